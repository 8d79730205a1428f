"""`POST /v1/tables/preview`: how each column of a file, or of a pasted text, is read."""

from flask import Blueprint, Response

from ductwise.engine.schema import schema_class
from ductwise.preview.contents import CONTENTS
from ductwise.preview.fields import HOLDS, QUERY
from ductwise.web.jobs import run_heavy
from ductwise.web.request import checked_query, current_settings, query_pairs

blueprint = Blueprint("table_preview", __name__)
PATH = "/v1/tables/preview"
_QUERY = schema_class("PreviewQuery", QUERY, (HOLDS.name,))()


@blueprint.post(PATH)
def preview_table() -> Response:
    """A file may be as large as a batch, and a pasted text as large as a single request."""
    settings = current_settings()
    query = checked_query(query_pairs(settings), _QUERY)
    limit = "max_body_bytes" if CONTENTS[query[HOLDS.name]].is_pasted else "max_batch_bytes"
    return run_heavy("ductwise.preview.job:run", settings, limit, query=query)
