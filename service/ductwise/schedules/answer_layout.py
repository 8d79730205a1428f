"""Where our columns stand in an answer, and how they are known again in a file that comes back."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ductwise.engine.calculation import Calculation
from ductwise.quantities.kinds import SYSTEMS
from ductwise.schedules.headings import FieldNames, key_of, split_unit

PREFIX = "result_"
REMARKS = ("warnings", "errors")
_OURS = re.compile(rf"({PREFIX})?([a-z0-9_]+)(?: \[(.+)\])?")


def our_columns(header: Sequence[str], calculation: Calculation) -> dict[int, str]:
    """The columns of an earlier answer, each with the output or the remarks that it holds."""
    prefixed: dict[int, str] = {}
    plain: dict[int, str] = {}
    for index, text in enumerate(header):
        match = _OURS.fullmatch(text)
        if match is None or (name := match[2]) not in (*calculation.outputs, *REMARKS):
            continue
        symbols = [calculation.symbols[system].get(name) for system in SYSTEMS]
        if match[1]:
            prefixed[index] = name
        elif name not in calculation.inputs.fields and match[3] in symbols:
            plain[index] = name
    if not prefixed and not set(REMARKS) <= set(plain.values()):
        return {}
    # Beside a `result_` column, the one under the plain name is the file's own.
    return prefixed | {index: name for index, name in plain.items() if name not in prefixed.values()}


@dataclass(frozen=True)
class Ours:
    name: str
    heading: str


def lay_out(header: Sequence[str], calculation: Calculation, outputs: Sequence[str], system: str) -> list[int | Ours]:
    """The answer's columns: the input's by their index, and ours, each in the place that it had or at the end."""
    earlier = our_columns(header, calculation)
    names = FieldNames(calculation.outputs.values())
    theirs = [text for index, text in enumerate(header) if index not in earlier]
    taken = {named.field.name for named in map(names.find, theirs) if named and not named.by_alias}
    taken |= {key_of(split_unit(text)[0]) for text in theirs} & set(REMARKS)

    def ours(name: str, was: str = "") -> Ours:
        apart = name in calculation.inputs.fields or name in taken or was.startswith(PREFIX)
        symbol = calculation.symbols[system].get(name)
        return Ours(name, PREFIX * apart + name + (f" [{symbol}]" if symbol else ""))

    layout: list[int | Ours] = [ours(earlier[at], text) if at in earlier else at for at, text in enumerate(header)]
    remarks_at = min((at for at, name in earlier.items() if name in REMARKS), default=len(layout))
    layout[remarks_at:remarks_at] = [ours(name) for name in outputs if name not in earlier.values()]
    return layout + [ours(name) for name in REMARKS if name not in earlier.values()]
