"""The job that a child process runs for a request to `analyze`, `size` or `simulate`."""

from collections.abc import Mapping
from typing import Any, BinaryIO

from ductwise.jobs import Head, Upload
from ductwise.settings import Settings
from ductwise.systems.files import WRITERS, answer_upload
from ductwise.systems.operations import OPERATIONS


def run(
    upload: Upload, target: BinaryIO, settings: Settings, operation: str, overrides: Mapping[str, Any], media_type: str
) -> Head:
    """Writes the answer of the named `operation` into `target`. `overrides` is the checked query."""
    answer = answer_upload(OPERATIONS[operation], upload, overrides, settings)
    return WRITERS[media_type].write(answer, target)
