"""Schemathesis hooks: the only failures that are let pass, each for its own requests alone."""

import schemathesis
from schemathesis.core.failures import AcceptedNegativeData
from schemathesis.openapi.checks import RejectedPositiveData


@schemathesis.hook
def filter_failure(context, failure, case, response):
    """True keeps the failure."""
    if isinstance(failure, RejectedPositiveData):
        # A request can fit the schema and have no answer. That the 422 is documented is checked apart.
        return response.status_code != 422
    if isinstance(failure, AcceptedNegativeData) and response.status_code == 200:
        return not (_is_error_as_text(case, response) or _has_bad_row(case, response))
    return True


def _is_error_as_text(case, response):
    return (case.query or {}).get("errors") in ("text", ["text"]) and response.text.startswith("#ERROR: ")


def _has_bad_row(case, response):
    is_json_batch = case.path.endswith("/batch") and response.headers["content-type"] == ["application/json"]
    return is_json_batch and any(row.get("errors") for row in response.json()["rows"])
