"""The forms that a system arrives in and that its answer leaves in. Route, job and command go by these alone."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, BinaryIO

import orjson

from ductwise.formats.strict_json import read_object
from ductwise.jobs import Head, Upload
from ductwise.settings import Settings
from ductwise.systems.operation import Answer
from ductwise.systems.overrides import with_overrides

JSON = "application/json"
TABLE_TYPES: tuple[str, ...] = ()  # the media types in which `sections` may come as a table


@dataclass(frozen=True)
class Writer:
    """`suffix` is that of a file in this form."""

    suffix: str
    description: str
    write: Callable[[Answer, BinaryIO], Head]


def read_document(upload: Upload, overrides: Mapping[str, Any], settings: Settings) -> Mapping[str, Any]:
    """The document that was sent, with what the query or the command line sets."""
    return with_overrides(read_object(upload.path.read_bytes(), settings), overrides)


def _write_json(answer: Answer, target: BinaryIO) -> Head:
    target.write(orjson.dumps(answer.result.to_dict()))
    return Head(JSON)


# By media type. The first is the default.
WRITERS = {JSON: Writer(".json", "The answer.", _write_json)}
