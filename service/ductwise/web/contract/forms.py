"""The extensions of a calculation's request schema by which a client, such as our web page, lays out a form."""

from ductwise.engine.calculation import Calculation
from ductwise.fittings import FITTINGS
from ductwise.fittings.describe import is_required
from ductwise.web.contract import Json
from ductwise.web.contract.questions import QUESTIONS

# The calculations of each family in the page's menu. A form first shows the fields of the calculation's example, and
# those that are named here.
FAMILIES: dict[str, dict[str, tuple[str, ...]]] = {
    "Ducts": {
        "duct_size": ("velocity", "diameter"),
        "friction_drop": ("material",),
        "fitting_loss": ("count",),
        "equivalent_diameter": ("equivalent_diameter", "flow"),
        "static_regain": ("regain_factor",),
        "duct_leakage": ("length",),
        "duct_heat": (),
        "sheet_metal": (),
    },
    "Fans": {
        "fan_operating_point": ("fixed_pressure", "speed", "new_speed"),
        "fan_power": ("drive_efficiency",),
        "fan_laws": ("total_pressure",),
        "fan_energy_index": (),
        "fan_reading": ("measured_power", "motor_efficiency"),
        "fan_power_limit": ("credits", "nameplate_power"),
    },
    "Air": {
        "air_properties": (),
        "flow_measurement": ("pitot_coefficient",),
        "energy_balance": ("total_pressure",),
        "ventilation": ("initial_concentration", "supply_concentration"),
    },
    "Sound": {"sound_rating": ()},
}


def add_form_layout(request: Json, calculation: Calculation) -> None:
    """Add `x-group` to the fields of a request schema, and `x-rivals`, `x-family`, `x-main` and `x-questions` to it."""
    inputs, properties = calculation.inputs, request["properties"]
    for name, group in inputs.group_of.items():
        properties[name]["x-group"] = group
    request["x-rivals"] = [rivals.options for rivals in inputs.rivals if len(rivals.options) > 1]
    for family, members in FAMILIES.items():
        if calculation.name in members:
            main = {*calculation.example, *members[calculation.name]}
            request |= {"x-family": family, "x-main": [name for name in inputs.fields if name in main]}
    if calculation.name in QUESTIONS:
        request["x-questions"] = [question._asdict() for question in QUESTIONS[calculation.name]]
    if "fitting" in properties:
        properties["fitting"]["x-fittings"] = _fittings()


def _fittings() -> Json:
    """For each fitting, the request's fields that it takes, and what a form says about it.

    The description is cut to its first sentence. `/v1/fittings` has the rest, with the formula.
    """
    return {
        name: {
            "description": fitting.description.partition(". ")[0].rstrip(".") + ".",
            "parameters": list(fitting.parameters.fields),
            "required": [parameter for parameter in fitting.parameters.fields if is_required(fitting, parameter)],
            "reference": fitting.reference,
            "range": fitting.valid,
            "source": fitting.source,
            "standing": fitting.standing,
            "example": fitting.example_request,
        }
        for name, fitting in FITTINGS.items()
    }
