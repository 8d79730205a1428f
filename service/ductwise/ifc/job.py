"""The import as a heavy job, so that a crash or a hang in the parser ends only a child process."""

from typing import BinaryIO

import orjson

from ductwise.ifc.importer import import_model
from ductwise.ifc.options import Options
from ductwise.jobs import Head, Upload
from ductwise.settings import Settings


def run(upload: Upload, target: BinaryIO, settings: Settings, options: Options) -> Head:
    with upload.path.open("rb") as stream:
        target.write(orjson.dumps(import_model(stream, options, settings)))
    return Head("application/json")
