"""Fields that a query or a command line sets beside the document, as a table of sections needs."""

from collections.abc import Mapping
from typing import Any

from ductwise.engine.field import Field, ListOf
from ductwise.engine.merging import IN_JSON, merge_fields
from ductwise.errors import Fault, NoAnswerError
from ductwise.physics.sound.bands import BANDS
from ductwise.systems.input import fields
from ductwise.systems.input.run import is_run
from ductwise.systems.input.sound_fields import FAN_SPECTRA, FAN_TYPE
from ductwise.vocabulary.sound import SpectrumText, is_spectrum, split_spectrum

_FAN_SPECTRA = {field.name for field in FAN_SPECTRA}


def override_name(name: str, prefix: str) -> str:
    """The name beside the document of a field of `sizing` or of the fan. `fan_type` has its prefix already."""
    return prefix + name.removeprefix(prefix)


def _of_part(field: Field, prefix: str) -> Field:
    """A field of `sizing` or of the fan under its name beside the document. There a spectrum is text."""
    name = override_name(field.name, prefix)
    if is_spectrum(field):
        return SpectrumText(name, "Eight levels in dB, from 63 Hz to 8 kHz, between semicolons or spaces.")
    return field.renamed(name, field.description)


OVERRIDES: tuple[Field, ...] = (
    *fields.SETTING_INPUTS.fields.values(),
    *(
        _of_part(field, prefix)
        for prefix, record in (("sizing_", fields.SIZING), ("fan_", fields.FAN))
        for field in record.fields
        if is_spectrum(field) or not isinstance(field, ListOf)
    ),
)


def with_overrides(
    document: Mapping[str, Any], overrides: Mapping[str, Any], clash: str = IN_JSON
) -> Mapping[str, Any]:
    """A copy of the document with these fields. A field that it already sets to something else is refused."""
    if not overrides or not isinstance(document, Mapping):
        return document
    given = {key: value for key, value in overrides.items() if value is not None}
    of_fan = [name for name in given if name.startswith("fan_")]
    sizing, fan = _take_prefixed(given, "sizing_"), _take_prefixed(given, "fan_")
    fan |= {
        name: _spectrum_in(text, name) for name, text in fan.items() if name in _FAN_SPECTRA and isinstance(text, str)
    }
    merged, faults = merge_fields(document, given, clash=clash)
    if sizing:
        faults += _missing_key(merged, "sizing", "sizing_", "method", sizing)
        own = {} if merged.get("sizing") is None else merged["sizing"]
        merged["sizing"] = _merge_into(own, sizing, "sizing_", clash, faults)
    if fan:
        if not is_run(merged.get("sections")):
            faults += _missing_key(merged, "fans", "fan_", "node", fan)
        fans = [{}] if merged.get("fans") in (None, []) else merged["fans"]
        if isinstance(fans, list | tuple) and len(fans) == 1:
            merged["fans"] = [_merge_into(fans[0], fan, "fan_", clash, faults)]
        else:
            advice = "is for a system with one fan. Set it in `fans`."
            faults += [Fault(name, "clash", f"`{name}` {advice}") for name in of_fan]
    if faults:
        raise NoAnswerError(*faults)
    return merged


def _spectrum_in(text: str, name: str) -> list[float | str] | None:
    """The fan's spectrum of this name. Blank text is unset, as a blank cell is."""
    levels = split_spectrum(text)
    if levels and len(levels) != len(BANDS):
        message = (
            f"`fan_{name}` needs eight levels, from 63 Hz to 8 kHz, and has {len(levels)}. Put spaces between them."
        )
        raise NoAnswerError(Fault(f"fan_{name}", "wrong_length", message))
    return levels or None


def _take_prefixed(given: dict[str, Any], prefix: str) -> dict[str, Any]:
    """Remove the fields whose names begin with `prefix`, and return them without it. `fan_type` keeps its name."""
    keys = [key for key in given if key.startswith(prefix) and key != prefix]
    return {key if key == FAN_TYPE.name else key.removeprefix(prefix): given.pop(key) for key in keys}


def _missing_key(
    document: Mapping[str, Any], part: str, prefix: str, key: str, given: Mapping[str, Any]
) -> list[Fault]:
    """Where the document lacks a `part`, the overrides make a new one, which needs its one required field."""
    if key in given or document.get(part):
        return []
    message = f"The document has no `{part}`, so the `{prefix}` fields need `{prefix}{key}`."
    return [Fault(prefix + key, "missing", message)]


def _merge_into(part: Any, given: Mapping[str, Any], prefix: str, clash: str, faults: list[Fault]) -> Any:
    """Clashes are added to `faults`. A part that is no object is left as it is, for the schema to refuse."""
    if not isinstance(part, Mapping):
        return part
    merged, clashes = merge_fields(part, given, prefix, clash)
    faults += clashes
    return merged
