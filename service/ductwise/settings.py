"""The service's settings, each read from a `DUCTWISE_*` variable and checked at start-up."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Self

from ductwise.errors import printable

PREFIX = "DUCTWISE_"


class SettingError(ValueError):
    """A setting that the service cannot start with."""


def _whole(default: int, low: int, high: int) -> Any:
    def parse(text: str) -> int:
        if not (text.isascii() and text.isdigit() and len(text) < 20 and low <= int(text) <= high):
            raise ValueError(f"a whole number from {low} to {high}")
        return int(text)

    return field(default=default, metadata={"parse": parse})


def _text(default: str) -> Any:
    return field(default=default, metadata={"parse": str})


@dataclass(frozen=True)
class Settings:
    host: str = _text("127.0.0.1")
    port: int = _whole(8000, 0, 65535)
    workers: int = _whole(0, 0, 1024)  # 0: one for each CPU that the process may use
    client_timeout: int = _whole(75, 1, 3600)
    max_body_bytes: int = _whole(2**20, 1, 2**40)
    max_json_depth: int = _whole(32, 1, 200)
    max_request_line: int = _whole(8190, 64, 8190)
    max_quantity_length: int = _whole(100, 1, 300)
    max_batch_rows: int = _whole(500_000, 1, 10**9)
    max_batch_bytes: int = _whole(64 * 2**20, 1, 2**40)
    max_unpacked_bytes: int = _whole(512 * 2**20, 1, 2**40)
    max_sections: int = _whole(50_000, 1, 10**9)
    max_system_bytes: int = _whole(64 * 2**20, 1, 2**40)
    max_ifc_bytes: int = _whole(256 * 2**20, 1, 2**40)
    heavy_jobs: int = _whole(2, 1, 256)  # at once, for each worker
    heavy_seconds: int = _whole(300, 1, 86_400)

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> Self:
        values, faults = {}, []
        for setting in fields(cls):
            text = environment.get(variable(setting.name), "").strip()
            # Kubernetes sets DUCTWISE_PORT=tcp://… in every pod beside a Service named ductwise.
            if not text or (setting.name == "port" and text.startswith("tcp://")):
                continue
            try:
                values[setting.name] = setting.metadata["parse"](text)
            except ValueError as wanted:
                faults.append(f"{variable(setting.name)} is '{printable(text)}'; it must be {wanted}.")
        if faults:
            raise SettingError(" ".join(faults))
        return cls(**values)


def variable(setting: str) -> str:
    """The environment variable of a setting."""
    return PREFIX + setting.upper()
