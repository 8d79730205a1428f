"""The contract of `/v1/fittings`, and each fitting's parameters."""

from apispec import APISpec

from ductwise.fittings import FITTINGS
from ductwise.fittings.describe import is_required
from ductwise.web.contract.catalogs import document_catalog
from ductwise.web.routes.fittings import CATALOG


def document(spec: APISpec) -> None:
    document_catalog(spec, CATALOG)
    choice = spec.components.schemas["FittingLossRequest"]["properties"]["fitting"]
    choice["x-fittings"] = {
        name: {
            "description": fitting.description,
            "parameters": list(fitting.parameters.fields),
            "required": [one for one in fitting.parameters.fields if is_required(fitting, one)],
            "reference": fitting.reference,
            "range": fitting.valid,
            "source": fitting.source,
            "standing": fitting.standing,
            "example": fitting.example_request,
        }
        for name, fitting in FITTINGS.items()
    }
