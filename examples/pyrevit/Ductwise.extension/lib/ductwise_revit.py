"""Every call to the Revit API (2022 or later): ducts out in SI, results back in Revit's internal units."""

from __future__ import unicode_literals

from pyrevit import DB

import ductwise_friction
from ductwise_client import Refusal, read_settings

_BUILT_IN, _UNIT, _SPEC = DB.BuiltInParameter, DB.UnitTypeId, DB.SpecTypeId
SOURCES = {
    "flow": (_BUILT_IN.RBS_DUCT_FLOW_PARAM, _UNIT.CubicMetersPerSecond),
    "length": (_BUILT_IN.CURVE_ELEM_LENGTH, _UNIT.Meters),
    "diameter": (_BUILT_IN.RBS_CURVE_DIAMETER_PARAM, _UNIT.Meters),
    "width": (_BUILT_IN.RBS_CURVE_WIDTH_PARAM, _UNIT.Meters),
    "height": (_BUILT_IN.RBS_CURVE_HEIGHT_PARAM, _UNIT.Meters),
}
# Revit's own Velocity, Friction and Pressure Drop are read-only, so the results go to project parameters.
# Each is its name, its type, that type as Revit's dialog shows it, and the unit of our figure.
TARGETS = {
    "velocity": ("Ductwise Velocity", _SPEC.HvacVelocity, "HVAC Velocity", _UNIT.MetersPerSecond),
    "friction_rate": ("Ductwise Friction", _SPEC.HvacFriction, "HVAC Friction", _UNIT.PascalsPerMeter),
    "pressure_drop": ("Ductwise Pressure Drop", _SPEC.HvacPressure, "HVAC Pressure", _UNIT.Pascals),
    "notes": ("Ductwise Notes", _SPEC.String.Text, "Text", None),
}


def run(document, selected_ids, post):
    """Compute the selected ducts, write the results to all of them or to none, and return the text to show."""
    selected = [document.GetElement(element_id) for element_id in selected_ids]
    ducts = [element for element in selected if isinstance(element, (DB.Mechanical.Duct, DB.Mechanical.FlexDuct))]
    if not ducts:
        return "Select some ducts or flex ducts first."
    try:
        _check_parameters(ducts)
        results = ductwise_friction.results(post, read_settings(), [_row(document, duct) for duct in ducts])
        _write(document, ducts, results)
    except Refusal as refusal:
        return "Nothing was changed. " + refusal.args[0]
    noted = [(_label(duct), result["notes"]) for duct, result in zip(ducts, results)]
    return ductwise_friction.summary(noted, len(selected) - len(ducts))


def _label(duct):
    return "Duct " + duct.Id.ToString()


def _row(document, duct):
    duct_type = document.GetElement(duct.GetTypeId())
    row = {"roughness": DB.UnitUtils.ConvertFromInternalUnits(duct_type.Roughness, _UNIT.Meters)}
    sizes = ("diameter",) if duct_type.Shape == DB.ConnectorProfileType.Round else ("width", "height")
    if duct_type.Shape == DB.ConnectorProfileType.Oval:
        row["shape"] = "flat_oval"
    for field, (built_in, unit) in SOURCES.items():
        if field in sizes or field in ("flow", "length"):
            row[field] = DB.UnitUtils.ConvertFromInternalUnits(duct.get_Parameter(built_in).AsDouble(), unit)
    return row


def _check_parameters(ducts):
    """A parameter of another type would show our figure in the wrong unit."""
    wanted = set()
    for duct in ducts:
        for name, spec, shown, _ in TARGETS.values():
            parameter = duct.LookupParameter(name)
            if parameter is None or parameter.Definition.GetDataType() != spec:
                wanted.add("{} (type: {})".format(name, shown))
    if wanted:
        cure = "Under Manage > Project Parameters, give Ducts and Flex Ducts these instance parameters:"
        raise Refusal("\n".join([cure] + sorted(wanted)))  # noqa: RUF005


def _write(document, ducts, results):
    transaction = DB.Transaction(document, "ductwise friction")
    transaction.Start()
    try:
        for duct, result in zip(ducts, results):
            for output, (name, _, _, unit) in TARGETS.items():
                value = result[output] if unit is None else DB.UnitUtils.ConvertToInternalUnits(result[output], unit)
                _set(duct, name, value)
        if transaction.Commit() != DB.TransactionStatus.Committed:
            raise Refusal("Revit did not accept the change.")
    finally:
        if transaction.GetStatus() == DB.TransactionStatus.Started:
            transaction.RollBack()


def _set(duct, name, value):
    parameter = duct.LookupParameter(name)
    held = parameter.AsDouble() if isinstance(value, float) else parameter.AsString() or ""
    if parameter.HasValue and held == value:
        return
    if parameter.IsReadOnly or (not parameter.Set(value) and held != value):
        raise Refusal("{} does not let {} be written.".format(_label(duct), name))
