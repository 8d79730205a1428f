"""The OpenAPI document, made from the declarations that the routes check requests with."""
