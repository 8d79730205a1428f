"""Where a job's files are kept, from the first byte of its body until its answer is sent."""

import errno
import os
import shutil
import tempfile
import weakref
from contextlib import suppress
from pathlib import Path
from typing import ClassVar

from ductwise.jobs.pool import SMALL_BYTES


def _prefix(process: int) -> str:
    return f"ductwise-job-{process}-"


class JobFolder:
    """The folders of one process share one allowance, so that slow senders and readers cannot fill the disk."""

    _held: ClassVar[dict[Path, int]] = {}

    def __init__(self, allowance: int) -> None:
        self.path = Path(tempfile.mkdtemp(prefix=_prefix(os.getpid())))
        self._allowance = allowance
        self._finalizer = weakref.finalize(self, self._remove, self.path)  # should a reply be dropped unclosed

    def remove(self) -> None:
        self._finalizer()

    def reserve(self, size: int) -> None:
        """Count more of a body. A small one is always let in."""
        self.count(size)
        if self._held[self.path] > SMALL_BYTES and sum(self._held.copy().values()) > self._allowance:
            raise OSError(errno.EDQUOT, "The files of heavy jobs are at their allowance")

    def count(self, size: int) -> None:
        self._held[self.path] = self._held.get(self.path, 0) + size

    @classmethod
    def _remove(cls, path: Path) -> None:
        shutil.rmtree(path, ignore_errors=True)
        cls._held.pop(path, None)


def remove_folders_of(process: int) -> None:
    """What a killed worker left."""
    with suppress(OSError):
        for path in Path(tempfile.gettempdir()).glob(_prefix(process) + "*"):
            shutil.rmtree(path, ignore_errors=True)
