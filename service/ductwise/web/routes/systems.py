"""`POST /v1/systems/<operation>` for every operation on a duct system, and `POST /v1/systems/convert`."""

from functools import partial

from flask import Blueprint, Response

from ductwise.engine.schema import schema_class
from ductwise.systems import conversion
from ductwise.systems.files import OPTIONS, WRITERS
from ductwise.systems.operations import OPERATIONS
from ductwise.web.jobs import run_heavy
from ductwise.web.request import checked_query, current_settings, preferred_media_types, query_pairs

blueprint = Blueprint("systems", __name__)
_QUERY = schema_class("SystemQuery", OPTIONS)()


def _run_operation(operation: str) -> Response:
    settings = current_settings()
    overrides = checked_query(query_pairs(settings), _QUERY)
    media_type = preferred_media_types(list(WRITERS))[0]
    return run_heavy(
        "ductwise.systems.job:run",
        settings,
        "max_system_bytes",
        operation=operation,
        overrides=overrides,
        media_type=media_type,
    )


@blueprint.post("/v1/systems/convert", endpoint="convert")
def _convert() -> Response:
    settings = current_settings()
    options = checked_query(query_pairs(settings), conversion.SCHEMA)
    media_type = preferred_media_types(list(conversion.MEDIA_TYPES))[0]
    return run_heavy(
        "ductwise.systems.conversion:run", settings, "max_system_bytes", options=options, media_type=media_type
    )


for _name in OPERATIONS:
    blueprint.add_url_rule(f"/v1/systems/{_name}", _name, partial(_run_operation, _name), methods=["POST"])
