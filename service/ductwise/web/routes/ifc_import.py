"""`POST /v1/systems/import`: the duct systems of an IFC model, or of a plug-in's elements."""

from flask import Blueprint, Response

from ductwise.engine.field import Whole
from ductwise.engine.schema import schema_class
from ductwise.formats.media import IFC, JSON
from ductwise.ifc.from_file.source import CRASH
from ductwise.ifc.options import FIELDS, FORM_PARTS
from ductwise.systems.files import WRITERS
from ductwise.web.jobs import run_heavy
from ductwise.web.request import checked_query, current_settings, preferred_media_types, query_pairs

blueprint = Blueprint("ifc_import", __name__)
PATH = "/v1/systems/import"
SYSTEM = Whole("system", "Which of the systems a report is on, from 0. JSON holds them all.", (0, 10**6), default=0)
_QUERY = schema_class("ImportQuery", (*FIELDS, SYSTEM))()


@blueprint.post(PATH)
def import_ifc() -> Response:
    """The model's systems as JSON or, as `Accept` asks, a report on one of them or the model with its results."""
    settings = current_settings()
    query = checked_query(query_pairs(settings), _QUERY)
    return run_heavy(
        "ductwise.ifc.job:run",
        settings,
        "max_ifc_bytes",
        on_crash=CRASH,
        form_parts=FORM_PARTS,
        system=query.pop("system", SYSTEM.default),
        query=query,
        media_type=preferred_media_types([*WRITERS, IFC], fallback=JSON)[0],
    )
