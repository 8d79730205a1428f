"""The temporary folder that holds a job's files, from the first byte of its body until its answer is sent."""

import errno
import os
import shutil
import tempfile
import weakref
from contextlib import suppress
from pathlib import Path
from typing import ClassVar

from ductwise.jobs.pool import SMALL_BODY_BYTES


def _prefix(pid: int) -> str:
    return f"ductwise-job-{pid}-"


class JobFolder:
    """A new temporary folder.

    All the folders of a process share a quota of `quota_bytes`, so that slow clients cannot fill the disk.
    """

    _bytes_by_folder: ClassVar[dict[Path, int]] = {}

    def __init__(self, quota_bytes: int) -> None:
        self.path = Path(tempfile.mkdtemp(prefix=_prefix(os.getpid())))
        self._quota_bytes = quota_bytes
        self._finalizer = weakref.finalize(self, self._remove, self.path)  # in case a response is never closed

    def remove(self) -> None:
        """Delete the folder and free its share of the quota."""
        self._finalizer()

    def reserve(self, size: int) -> None:
        """Count `size` more bytes of a body, and raise `OSError` if that passes the quota. A small body never does."""
        self.count(size)
        used = self._bytes_by_folder.copy()  # other threads may change it during the sum
        if used[self.path] > SMALL_BODY_BYTES and sum(used.values()) > self._quota_bytes:
            raise OSError(errno.EDQUOT, "The files of heavy jobs have reached their quota")

    def count(self, size: int) -> None:
        """Count `size` more bytes against the quota, without checking it."""
        self._bytes_by_folder[self.path] = self._bytes_by_folder.get(self.path, 0) + size

    @classmethod
    def _remove(cls, path: Path) -> None:
        shutil.rmtree(path, ignore_errors=True)
        cls._bytes_by_folder.pop(path, None)


def remove_folders_of(pid: int) -> None:
    """Delete the job folders that a killed worker has left behind."""
    with suppress(OSError):
        for path in Path(tempfile.gettempdir()).glob(_prefix(pid) + "*"):
            shutil.rmtree(path, ignore_errors=True)
