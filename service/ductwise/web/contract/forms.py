"""What a client needs to lay out a form: each request's `x-family`, and in `x-main` the fields to show first."""

from apispec import APISpec

from ductwise.calculations import CALCULATIONS

# The main fields are those of a calculation's example, and those named here.
FAMILIES = {
    "Ducts": {
        "duct_size": ("velocity", "diameter"),
        "friction_drop": ("material",),
        "fitting_loss": ("count",),
        "equivalent_diameter": ("equivalent_diameter", "flow"),
        "static_regain": ("regain_factor",),
        "duct_leakage": ("length",),
        "sheet_metal": (),
    },
    "Fans": {
        "fan_operating_point": ("fixed_pressure", "speed", "new_speed"),
        "fan_power": ("drive_efficiency",),
        "fan_laws": ("total_pressure",),
        "fan_energy_index": (),
    },
    "Air": {
        "air_properties": (),
        "flow_measurement": (),
        "energy_balance": ("total_pressure",),
        "ventilation": ("initial_concentration", "supply_concentration"),
    },
}


def document(spec: APISpec) -> None:
    for family, members in FAMILIES.items():
        for name, others in members.items():
            calculation = CALCULATIONS[name]
            main = [field for field in calculation.inputs.fields if field in calculation.example or field in others]
            spec.components.schemas[f"{calculation.title}Request"] |= {"x-family": family, "x-main": main}
