"""Adds what holds for every route: API keys, and the 304 of a cached GET.

Keys are optional in the document, so that it is true whether or not the operator has set any.
"""

from ductwise.web.contract import Json
from ductwise.web.contract.responses import error_responses, text_headers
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
_NOT_MODIFIED = {"description": "`If-None-Match` holds the `ETag` of this answer, so the caller has it already."}


def add_keys_and_caching(document: Json) -> None:
    """Add the security schemes to a finished document, and to each operation the statuses that they bring."""
    components = document["components"]
    document["security"] = [{}, *({name: []} for name in _SCHEMES)]
    components["securitySchemes"] = _SCHEMES
    components["responses"]["NoKey"]["headers"] = text_headers({"WWW-Authenticate": "The scheme, `Bearer`."})
    components["responses"]["NotModified"] = _NOT_MODIFIED
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            responses = operation["responses"]
            if keys.is_open(path):
                operation["security"] = []
            else:
                responses |= error_responses(400, 401)
            if method == "get" and path.startswith("/v1/"):
                responses["304"] = {"$ref": "#/components/responses/NotModified"}
            operation["responses"] = dict(sorted(responses.items()))
