"""Writes a batch's answer, part by part, as JSON, CSV or xlsx."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, BinaryIO

import orjson

from ductwise.batch.compute import Batch
from ductwise.batch.results import BatchResults
from ductwise.batch.source import Part, Source
from ductwise.errors import Fault, Notice
from ductwise.formats.cells import Cell, Row
from ductwise.formats.csv_writing import CsvWriter
from ductwise.formats.media import CSV, JSON
from ductwise.formats.xlsx_writing import XlsxWriter
from ductwise.quantities.numbers import COMMA
from ductwise.schedules.answer_layout import Ours, lay_out
from ductwise.schedules.table import NOTES_SHEET

Progress = Callable[[int, int], None]  # rows done, and rows in all


@dataclass
class Tally:
    answered: int = 0
    failed: int = 0
    passed: int = 0


class Reply:
    def __init__(self, source: Source, batch: Batch, outputs: Sequence[str], progress: Progress | None) -> None:
        self.tally = Tally()
        self._source, self._batch, self._outputs, self._progress = source, batch, outputs, progress

    def write(self, target: BinaryIO, media_type: str) -> None:
        if media_type == JSON:
            self._json(target)
        elif media_type == CSV:
            self._csv(target)
        else:
            self._xlsx(target)

    def _parts(self) -> Iterator[Part]:
        tally = self.tally
        for part in self._source.parts():
            yield part
            tally.failed += len(part.answers.errors)
            tally.passed += len(part.passed)
            tally.answered += part.answers.size - len(part.answers.errors) - len(part.passed)
            if self._progress:
                self._progress(tally.answered + tally.failed + tally.passed, self._source.size)

    def _json(self, target: BinaryIO) -> None:
        target.write(b'{"rows":[')
        names, separator = (*self._outputs, "warnings"), b""
        for part in self._parts():
            answers, echoes = part.answers, self._source.echoes(part)
            warnings: list[Sequence[Notice]] = [()] * answers.size
            for row, notices in answers.warnings().items():
                warnings[row] = notices
            values = zip(*(answers.column(name).tolist() for name in self._outputs), warnings, strict=True)
            for echo, outputs in zip(echoes, values, strict=True):
                if echo is not None:
                    echo.update(zip(names, outputs, strict=True))
            for row, faults in answers.errors.items():
                (echoes[row] or {})["errors"] = faults
            if rows := [echo for echo in echoes if echo is not None]:
                target.write(separator + orjson.dumps(rows)[1:-1])  # NaN is written as null
                separator = b","
        symbols = self._batch.calculation.symbols[self._batch.units]
        rest: dict[str, Any] = {"units": {name: symbols[name] for name in self._outputs if name in symbols}}
        rest["failed"] = self.tally.failed
        if reading := self._source.reading:
            columns = [{"heading": heading, "field": name} for name, heading in reading.columns.items()]
            rest |= {"columns": columns, "decimal": reading.decimal, "warnings": reading.notices}
        target.write(b"]," + orjson.dumps(rest)[1:])

    def _csv(self, target: BinaryIO) -> None:
        dialect, reading = self._source.frame().dialect, self._source.reading
        if self._batch.decimal == COMMA:
            dialect = replace(dialect, separator=";")
        writer = CsvWriter(target, dialect, reading.decimal if reading else self._batch.decimal)
        layout = self._layout()
        writer.rows(self._top(layout))
        for part in self._parts():
            writer.columns(self._columns(layout, part))

    def _xlsx(self, target: BinaryIO) -> None:
        frame, layout = self._source.frame(), self._layout()
        top = self._top(layout)
        widths = [min(max(len(str(cell)) + 2, 10), 40) for cell in top[frame.header_row]]
        with XlsxWriter(target) as writer:
            name = frame.sheet if frame.sheet.casefold()[:31] not in ("", NOTES_SHEET) else "results"
            writer.sheet(name, widths, len(top) if len(top) <= 6 else 0)
            writer.rows(top[: frame.header_row])
            writer.rows(top[frame.header_row :], bold=True)
            for part in self._parts():
                writer.columns(self._columns(layout, part))
            writer.sheet(NOTES_SHEET, (28, 80))
            writer.rows(self.notes())

    def notes(self) -> list[tuple[str, Cell]]:
        """How the rows were read and what came of them, in words."""
        batch, tally, reading = self._batch, self.tally, self._source.reading
        lines: list[tuple[str, Cell]] = [("calculation", batch.calculation.route), ("units", batch.units)]
        for name, value in batch.shared.items():
            lines.append((f"shared {name}", orjson.dumps(value).decode() if isinstance(value, list) else str(value)))
        if reading:
            lines += [(f"read as {name}", heading) for name, heading in reading.columns.items()]
            lines += [("kept and not read", heading) for heading in reading.kept]
            lines += [("decimal mark", reading.decimal)] if reading.decimal else []
            lines += [("warning", notice.message) for notice in reading.notices]
        counts = {"answered": tally.answered, "failed": tally.failed, "passed through": tally.passed}
        return lines + [(f"rows {what}", float(count)) for what, count in counts.items()]

    def _layout(self) -> list[int | Ours]:
        return lay_out(self._source.frame().header, self._batch.calculation, self._outputs, self._batch.units)

    def _top(self, layout: Sequence[int | Ours]) -> list[Row]:
        frame = self._source.frame()

        def cell(number: int, row: Row, place: int | Ours) -> Cell:
            if isinstance(place, Ours):
                return place.heading if number == frame.header_row else ""
            return row[place] if place < len(row) else ""

        return [[cell(number, row, place) for place in layout] for number, row in enumerate(frame.top)]

    def _columns(self, layout: Sequence[int | Ours], part: Part) -> list[Any]:
        cells = self._source.cells(part)
        return [_column(place.name, part.answers) if isinstance(place, Ours) else cells[place] for place in layout]


def _column(name: str, answers: BatchResults) -> Any:
    if name == "warnings":
        return _remarks(answers.warnings(), answers.size)
    if name == "errors":
        return _remarks(answers.errors, answers.size)
    return answers.column(name) if name in answers.symbols else answers.column(name, "").tolist()


def _remarks(by_row: Mapping[int, Iterable[Notice | Fault]], size: int) -> list[str]:
    texts = [""] * size
    for row, remarks in by_row.items():
        texts[row] = " | ".join([f"{remark.code}: {remark.message}" for remark in remarks])
    return texts
