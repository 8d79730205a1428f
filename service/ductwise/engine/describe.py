"""A field in words, for the contract and for `help()`."""

from ductwise.engine.field import UNBOUNDED, Field, Quantity, Whole
from ductwise.quantities.kinds import SYSTEMS


def _per_system(field: Quantity, texts: list[str]) -> str:
    if len({unit.symbol for unit in field.kind.units.values()}) == 1:
        return texts[0]
    return "; ".join(f"{system}: {text}" for system, text in zip(SYSTEMS, texts, strict=True))


def _unit(field: Quantity) -> str:
    symbols = [field.kind.units[system].symbol for system in SYSTEMS]
    if symbols[0] == "1":
        return "A fraction, with no unit." if field.kind.name == "fraction" else "No unit."
    return f"Unit: {symbols[0]} (si), {symbols[1]} (metric), {symbols[2]} (ip)."


def show_default(field: Field) -> str:
    if isinstance(field, Quantity):
        return field.kind.show(field.default, "si", 6)
    return f"`{str(field.default).lower() if isinstance(field.default, bool) else field.default}`"


def describe_input(field: Field) -> str:
    sentences = [field.description]
    if isinstance(field, Quantity):
        sentences += [_unit(field), f"Range: {_per_system(field, [field.show_range(one) for one in SYSTEMS])}."]
        if field.plausible != UNBOUNDED:
            sentences.append(f"Usual range, past which it warns: {field.show_range('si', plausible=True)}.")
    elif isinstance(field, Whole):
        sentences.append(f"No unit. Range: {field.hard[0]} to {field.hard[1]}.")
    if field.default is not None:
        sentences.append(f"Default: {show_default(field)}.")
    return " ".join(sentences)


def describe_output(field: Field) -> str:
    sentences = [field.description]
    if isinstance(field, Quantity):
        low = field.hard[0]
        sentences += [_unit(field), "Range: any number." if low < 0 else "Range: 0 or more."]
    if field.needs:
        sentences.append(f"Null unless the input has {field.needs}.")
    return " ".join(sentences)
