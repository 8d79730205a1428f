"""Describes a field in words, with its unit, range and default, for the OpenAPI document and for `help()`."""

from ductwise.engine.field import Field, Quantity, Whole
from ductwise.quantities.kinds import UNIT_SYSTEMS


def _unit_sentence(field: Quantity) -> str:
    """The SI unit, and that of each unit system that has another: `Unit: Pa (ip: inH2O).`"""
    symbols = [field.kind.units[units].symbol for units in UNIT_SYSTEMS]
    if symbols[0] == "1":
        return "A fraction." if field.kind.name == "fraction" else "No unit."
    si, metric, ip = symbols
    others = [f"{units}: {symbol}" for units, symbol in (("metric", metric), ("ip", ip)) if symbol != si]
    return f"Unit: {si} ({'; '.join(others)})." if others else f"Unit: {si}."


def show_default(field: Field) -> str:
    """The field's default as text: a quantity in its SI unit, and anything else as JSON spells it."""
    if isinstance(field, Quantity):
        return field.kind.show(field.default, "si", 6)
    return f"`{str(field.default).lower() if isinstance(field.default, bool) else field.default}`"


def si_range(field: Quantity, plausible: bool = False) -> str:
    """The field's hard or plausible bounds in SI, with the unit said once: `0.05 to 5 m`."""
    return field.show_range("si", plausible).replace(f" {field.kind.units['si'].symbol} to ", " to ")


def input_facts(field: Field) -> list[str]:
    """Sentences that give an input's unit in each unit system, and its ranges and default in SI."""
    sentences = []
    if isinstance(field, Quantity):
        sentences += [_unit_sentence(field), f"Range: {si_range(field)}."]
        low, high = field.plausible
        if low > field.hard[0]:
            sentences.append(f"Warns outside: {si_range(field, plausible=True)}.")
        elif high < field.hard[1]:
            sentences.append(f"Warns above: {field.kind.show(high, 'si')}.")
    elif isinstance(field, Whole):
        sentences.append(f"No unit. Range: {field.hard[0]} to {field.hard[1]}.")
    if field.default is not None:
        sentences.append(f"Default: {show_default(field)}.")
    return sentences


def output_facts(field: Field, null: str) -> list[str]:
    """Sentences that give an output's unit, its sign and when it is null. `null` is the reader's word for null."""
    sentences = []
    if isinstance(field, Quantity):
        sentences += [_unit_sentence(field), "Range: any." if field.hard[0] < 0 else "Range: 0 or more."]
    if field.needs:
        sentences.append(f"{null} unless given {field.needs}.")
    if field.only_with:
        sentences.append(f"Left out unless the system has `{field.only_with}`.")
    return sentences


def describe_input(field: Field) -> str:
    """An input's description and its `input_facts`, as one paragraph."""
    return " ".join([field.description, *input_facts(field)])


def describe_output(field: Field, null: str = "Null") -> str:
    """An output's description and its `output_facts`, as one paragraph."""
    return " ".join([field.description, *output_facts(field, null)])
