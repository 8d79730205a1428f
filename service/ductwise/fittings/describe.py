"""Describes the fitting library, as data and in words, for `/v1/fittings`, the OpenAPI document and the docs."""

import inspect
import math
import sys
from collections import defaultdict
from typing import Any

from ductwise.engine.describe import show_default, si_range
from ductwise.engine.field import UNBOUNDED, Choice, Field, ListOf, Quantity, Whole
from ductwise.engine.output import to_caller_units
from ductwise.errors import listed
from ductwise.fittings import FITTINGS
from ductwise.fittings.codes import codes_of
from ductwise.fittings.fitting import AshraeCode, Fitting

TYPES = ("quantity", "integer", "choice", "list", "text")


def family(fitting: Fitting) -> tuple[str, str]:
    """The title of the fitting's family and the text about it, from the docstring of the file that declares it."""
    title, _, remarks = (inspect.getdoc(sys.modules[fitting.formula.__module__]) or "").partition("\n\n")
    return title.rstrip("."), remarks


def is_required(fitting: Fitting, name: str) -> bool:
    """Whether the parameter `name` must be given, because no other parameter can take its place."""
    return any(rivals.required and rivals.options == ((name,),) for rivals in fitting.parameters.rivals)


def own_limits(field: Field) -> list[str]:
    """Phrases for the default and the ranges in which a fitting's `field` differs from the shared one, in SI."""
    base, phrases = field.base or field, []
    if field.default != base.default:
        phrases.append(f"default {show_default(field)}")
    if isinstance(field, Quantity) and isinstance(base, Quantity):
        if (field.hard, field.above) != (base.hard, base.above):
            phrases.append(f"must be {si_range(field)}")
        if field.plausible not in (base.plausible, UNBOUNDED):
            phrases.append(f"warns outside {si_range(field, plausible=True)}")
    elif isinstance(field, Whole) and isinstance(base, Whole) and field.hard != base.hard:
        phrases.append(f"must be {field.hard[0]} to {field.hard[1]}")
    elif isinstance(field, Choice) and isinstance(base, Choice) and field.choices != base.choices:
        phrases.append(f"must be {listed(field.choices)}")
    return phrases


def every_parameter() -> dict[str, Field]:
    """The parameters of all fittings, by name, as inputs for `fitting-loss`.

    Each has the bounds of the shared field, and a description that says what it means to each fitting that takes it.
    The fields of a leg's section go together, so only its diameter lists the fittings.
    Raises `TypeError` if two fittings declare different fields under one name.
    """
    fields: dict[str, Field] = {}
    uses: defaultdict[str, dict[str, list[str]]] = defaultdict(dict)
    for fitting in FITTINGS.values():
        for name, field in fitting.parameters.fields.items():
            base = fields.setdefault(name, field.base or field)
            if (field.base or field) is not base and name in _non_section_names(fitting):
                raise TypeError(f"`{fitting.name}` declares `{name}` anew. Narrow the shared field with `but`.")
            meaning = field.description[0].lower() + field.description[1:-1]
            phrases = [meaning] * (field.description != base.description) + own_limits(field)
            if phrases or name in _non_section_names(fitting) or name.endswith("_diameter"):
                uses[name].setdefault("; ".join(phrases), []).append(fitting.name)
    return {name: field.but(" ".join([field.description, *_sentences(uses[name])])) for name, field in fields.items()}


def _non_section_names(fitting: Fitting) -> set[str]:
    """The fitting's parameters, without those of its legs' sections, which `section_group` makes anew for each use."""
    groups = fitting.parameters.group_of
    return {name for name in fitting.parameters.fields if not groups.get(name, "").endswith("section")}


def _sentences(uses: dict[str, list[str]]) -> list[str]:
    """One sentence for each meaning of a parameter. `uses` maps a meaning to the fittings that share it."""
    return [f"For {listed(names, 'and')}{': ' if words else ''}{words}." for words, names in uses.items()]


def catalog_entry(fitting: Fitting, units: str) -> dict[str, Any]:
    """The fitting as `/v1/fittings` lists it, with its parameters' defaults and bounds in the unit system `units`."""
    return {
        "name": fitting.name,
        "family": family(fitting)[0],
        "description": fitting.description,
        "everyday_names": list(fitting.everyday_names),
        "codes": [_code(code) for code in codes_of(fitting)],
        "parameters": [_parameter(fitting, field, units) for field in fitting.parameters.fields.values()],
        "alternatives": [
            {"options": [list(option) for option in rivals.options], "required": rivals.required}
            for rivals in fitting.parameters.rivals
            if len(rivals.options) > 1
        ],
        "reference": fitting.reference,
        "needs_section": fitting.needs_section,
        "junction": fitting.junction,
        "range": fitting.valid,
        "source": fitting.source,
        "standing": fitting.standing,
        "acoustics": acoustics_in_words(fitting),
    }


def acoustics_in_words(fitting: Fitting) -> str | None:
    """What the fitting does to sound, or None if it has no acoustics."""
    return inspect.getdoc(fitting.acoustics) if fitting.acoustics else None


def settings_text(code: AshraeCode) -> str:
    """What an ASHRAE code fixes, as in `angle=90 pieces=5`. None of it has a unit that depends on the unit system."""
    return " ".join(f"{name}={value:{'' if isinstance(value, str) else 'g'}}" for name, value in code.settings.items())


def _code(code: AshraeCode) -> dict[str, Any]:
    return {"code": code.code, "shape": code.shape, "settings": settings_text(code)}


def _parameter(fitting: Fitting, field: Field, units: str) -> dict[str, Any]:
    types: dict[type, str] = {Quantity: "quantity", Whole: "integer", Choice: "choice", ListOf: "list"}
    numbers = [field.default, *(field.hard if isinstance(field, Quantity | Whole) else (None, None)), None, None]
    unit = field.kind.units[units] if isinstance(field, Quantity) else None
    if isinstance(field, Quantity) and unit:
        numbers[3:] = field.plausible
        numbers = [
            None if number is None or math.isinf(number) else to_caller_units(float(number), field.kind, units)
            for number in numbers
        ]
    return {
        "name": field.name,
        "description": field.description,
        "type": types.get(type(field), "text"),
        "unit": unit.symbol if unit else None,
        "required": is_required(fitting, field.name),
        **dict(zip(("default", "minimum", "maximum", "valid_minimum", "valid_maximum"), numbers, strict=True)),
        "above_minimum": isinstance(field, Quantity) and field.above,
        "choices": list(field.choices) if isinstance(field, Choice) else [],
    }
