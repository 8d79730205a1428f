"""Puts the OpenAPI document together."""

from functools import cache

import orjson

from ductwise.web.contract import batch, calculations, fittings, forms, gateway, health, ifc_import, metrics, systems
from ductwise.web.contract.catalogs import document_catalog
from ductwise.web.contract.openapi import new_spec
from ductwise.web.routes import kinds, materials, size_series


@cache
def contract() -> bytes:
    """The OpenAPI document, as it is served and as it is committed."""
    spec = new_spec()
    for module in (batch, calculations, fittings, forms, health, ifc_import):
        module.document(spec)
    document_catalog(spec, kinds.CATALOG)
    document_catalog(spec, materials.CATALOG)
    metrics.document(spec)
    document_catalog(spec, size_series.CATALOG)
    systems.document(spec)
    return orjson.dumps(gateway.add_to(spec.to_dict()), option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
