"""The gateway's part of the contract. Keys are optional in it, so one document is true with them on and off."""

from ductwise.web.contract.openapi import Json
from ductwise.web.errors import MEDIA_TYPE
from ductwise.web.middleware import keys

_WHEN = "Needed only where the operator has set `DUCTWISE_API_KEYS`, and ignored elsewhere."
_SCHEMES = {
    "HeaderKey": {"type": "apiKey", "in": "header", "name": keys.HEADER, "description": f"An API key. {_WHEN}"},
    "BearerKey": {"type": "http", "scheme": "bearer", "description": f"The same key, as a bearer token. {_WHEN}"},
    "QueryKey": {
        "type": "apiKey",
        "in": "query",
        "name": keys.PARAMETER,
        "description": f"The same key, for a spreadsheet cell, which cannot set headers. {_WHEN}",
    },
}
_RESPONSES = {
    "NoKey": {
        "description": "The operator has set API keys, and the request has none of them.",
        "headers": {"WWW-Authenticate": {"description": "The scheme, `Bearer`.", "schema": {"type": "string"}}},
        "content": {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}},
    },
    "NotModified": {"description": "`If-None-Match` holds the `ETag` of this answer, so the caller has it already."},
}


def add_to(document: Json) -> Json:
    document["security"] = [{}, *({name: []} for name in _SCHEMES)]
    document["components"]["securitySchemes"] = _SCHEMES
    document["components"]["responses"] |= _RESPONSES
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            added: dict[str, str] = {}
            if keys.is_open(path):
                operation["security"] = []
            else:
                added |= {"400": "Malformed", "401": "NoKey"}
            if method == "get" and path.startswith("/v1/"):
                added["304"] = "NotModified"
            references = {status: {"$ref": f"#/components/responses/{name}"} for status, name in added.items()}
            operation["responses"] = dict(sorted((references | operation["responses"]).items()))
    return document
