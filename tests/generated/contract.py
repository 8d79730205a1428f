from ductwise.web.app import contract

FILES = {"openapi/openapi.json": lambda: contract().decode()}
