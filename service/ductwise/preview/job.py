"""The job that a child process runs for a request to preview a table."""

from collections.abc import Mapping
from typing import Any, BinaryIO

import orjson

from ductwise.formats.media import JSON, declared_charset
from ductwise.jobs import Head, Upload
from ductwise.preview.answer import describe
from ductwise.preview.contents import CONTENTS
from ductwise.preview.pasted_text import cut_text
from ductwise.schedules.column_choice import open_file
from ductwise.schedules.fields import TableOptions
from ductwise.settings import Settings


def run(upload: Upload, target: BinaryIO, settings: Settings, query: Mapping[str, Any]) -> Head:
    """Writes the preview of the uploaded table into `target`."""
    answer = preview(upload.path.read_bytes(), query, settings, declared_charset(upload.content_type))
    target.write(orjson.dumps(answer))
    return Head(JSON)


def preview(data: bytes, query: Mapping[str, Any], settings: Settings, charset: str = "") -> dict[str, Any]:
    """How the table in `data` is read. `query` has passed its schema."""
    contents = CONTENTS[query["holds"]]
    options = TableOptions(
        units=query.get("units") or "si",
        decimal=query.get("decimal") or None,
        ignore=_names(query.get("ignore", "")),
        sheet=query.get("sheet") or None,
        charset=charset,
        shared=dict.fromkeys(_names(query.get("shared", ""))),
        columns=query.get("columns", ""),
    )
    if not contents.is_pasted:
        table = open_file(data, contents.fields, options, settings, any_headings=True)
        of_file = {"separator": None, "transposed": False, "sheet": table.sheet or None, "sheets": table.sheets}
        return describe(table, contents, options, settings) | of_file
    layout = {name: query[name] for name in ("separator", "transposed", "headed") if query.get(name, "") != ""}
    pasted = cut_text(data, contents.fields.inputs, settings, charset=charset, **layout)
    answer = describe(pasted.table, contents, options, settings)
    answer |= {"sheet": None, "sheets": []}
    warnings = [*pasted.warnings, *answer["warnings"]]
    return answer | {"separator": pasted.separator, "transposed": pasted.transposed, "warnings": warnings}


def _names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",") if name.strip()]
