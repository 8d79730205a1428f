"""Fields that a query or a command line sets beside the document, as a table of sections needs."""

from collections.abc import Mapping
from typing import Any

from ductwise.engine.field import Field, ListOf
from ductwise.errors import Fault, NoAnswerError, printable
from ductwise.systems.input import fields

OVERRIDES: tuple[Field, ...] = (
    *fields.SETTING_INPUTS.fields.values(),
    *(
        field.renamed(f"{part}_{field.name}", f"{field.description} It sets `{field.name}` of {whose}.")
        for part, whose, record in (("sizing", "`sizing`", fields.SIZING), ("fan", "the one fan", fields.FAN))
        for field in record.fields
        if not isinstance(field, ListOf)
    ),
)


def with_overrides(document: Mapping[str, Any], overrides: Mapping[str, Any]) -> Mapping[str, Any]:
    """A copy of the document with these fields. One that it already sets to something else is refused."""
    if not overrides or not isinstance(document, Mapping):
        return document
    merged, faults = dict(document), []

    def put(target: Any, name: str, key: str) -> Any:
        if not isinstance(target, Mapping):
            return target  # for the schema to refuse
        value, there = overrides[key], target.get(name)
        if there is not None and not _same(there, value):
            theirs, ours = (printable(str(one), 60) for one in (there, value))
            faults.append(
                Fault(key, "clash", f"`{key}` is `{theirs}` in the document and `{ours}` beside it. Keep one.")
            )
        return {**target, name: value if there is None else there}

    for key, value in overrides.items():
        part, _, name = key.partition("_")
        if value is None:
            continue
        if part == "sizing" and name:
            merged["sizing"] = put({} if merged.get("sizing") is None else merged["sizing"], name, key)
        elif part == "fan" and name:
            fans = [{}] if merged.get("fans") in (None, []) else merged["fans"]
            if isinstance(fans, list | tuple) and len(fans) == 1:
                merged["fans"] = [put(fans[0], name, key)]
            else:
                faults.append(Fault(key, "clash", f"`{key}` is for a system with one fan. Set it in `fans`."))
        else:
            merged = put(merged, key, key)
    for part, key, there in (("sizing", "sizing_method", "sizing"), ("fan", "fan_node", "fans")):
        begun = any(name.startswith(f"{part}_") and value is not None for name, value in overrides.items())
        if begun and overrides.get(key) is None and not document.get(there) and not overrides.get(there):
            faults.append(
                Fault(key, "missing", f"The document has no `{there}`, so the `{part}_` fields need `{key}`.")
            )
    if faults:
        raise NoAnswerError(*faults)
    return merged


def _same(there: Any, value: Any) -> bool:
    """A query holds a number as text."""
    try:
        return bool(there == value or (not isinstance(there, str | bool) and float(there) == float(value)))
    except (TypeError, ValueError, OverflowError):
        return False
