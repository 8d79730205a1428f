"""Settles a table's decimal mark, once, from the numbers that can be read in only one way."""

import re
from collections.abc import Collection, Iterable

from ductwise.formats.cells import text_of
from ductwise.quantities.numbers import COMMA, POINT
from ductwise.quantities.units import is_unit
from ductwise.schedules.headings import Heading, dimension_of, split_unit
from ductwise.schedules.table import Table

MIXED = "mixed"
EITHER_WAY = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9.,eE])")


def _proof(mark: str, other: str) -> re.Pattern[str]:
    ways = (
        rf"(?:0[0-9]*|[0-9]{{4,}})?{mark}[0-9]+",  # 0,500 and 1234,500
        rf"[0-9]+{mark}(?:[0-9]{{1,2}}|[0-9]{{4,}}|[0-9]{{3}}(?=[eE][-+0-9]))",  # 12,5
        rf"[0-9]{{1,3}}(?:[{other} \xa0\u202f'][0-9]{{3}})+{mark}[0-9]+",  # 1.234,500
        rf"[0-9]{{1,3}}(?:{other}[0-9]{{3}}){{2,}}",  # 1.234.500
    )
    return re.compile(rf"(?<![0-9.,a-wyzA-WYZ])(?:{'|'.join(ways)})(?![0-9.,])")


_PROOFS = {POINT: (".", _proof(r"\.", ",")), COMMA: (",", _proof(",", r"\."))}
_NUMBER_THEN_REST = re.compile(r"^ ?-?([0-9][0-9.,]{0,30}) ?([^\n]{0,20})$", re.MULTILINE)


def _marks(text: str, known: set[str]) -> set[str]:
    repeated = {POINT: ",", COMMA: "."}
    return {
        mark
        for mark, (sign, proof) in _PROOFS.items()
        if mark not in known
        and (sign in text or re.search(rf"\{repeated[mark]}[0-9]{{3}}\{repeated[mark]}", text))
        and proof.search(text)
    }


def settle_decimal(
    table: Table,
    read: Iterable[Heading],
    skip: Collection[int] = (),
    results: Collection[int] = (),
    ours: Collection[int] = (),
) -> str | None:
    """`point`, `comma`, `mixed` where the file has both, or None where nothing in it tells.

    The columns that are read speak first, and then the file's own `results`. The numbers of an earlier answer,
    `ours`, can tell only of a comma, since a point is what we write when nothing tells. The others, apart from
    those in `skip`, are asked only where a `1,200` needs them, and a bare `1.2` in one (it may be a section's
    number) only if the separator agrees.
    """
    numeric = [heading.index for heading in read if dimension_of(heading.field)]
    marks: set[str] = set()
    needed = False
    for block in table.blocks():
        for index in numeric:
            text = text_of(block.columns[index])
            marks |= _marks(text, marks)
            needed = needed or (not marks and ("," in text or "." in text) and bool(EITHER_WAY.search(text)))
    for indexes, wanted in ((results, {POINT, COMMA}), (ours, {COMMA})):
        for block in table.blocks() if indexes and not marks else ():
            for index in indexes:
                marks |= _marks(text_of(block.columns[index]), marks | (set(_PROOFS) - wanted))
    if needed and not marks:
        others = [index for index in range(len(table.header)) if index not in numeric and index not in skip]
        usual = {",": {POINT}, ";": {COMMA}}.get(table.dialect.separator, set()) if not table.sheet else set()
        for block in table.blocks():
            for index in others:
                spelling = split_unit(table.header[index])[1]
                found = set(_NUMBER_THEN_REST.findall(text_of(block.columns[index])))
                units = {unit for unit in {rest or spelling for _, rest in found} if unit and is_unit(unit)}
                marks |= _marks("\n".join(number for number, rest in found if (rest or spelling) in units), marks)
                marks |= _marks("\n".join(number for number, rest in found if not rest), marks) & usual
    return MIXED if len(marks) > 1 else next(iter(marks), None)
