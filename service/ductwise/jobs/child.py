"""The child process: it reads one pickled order after another from its parent, and ends when the parent does."""

import errno
import faulthandler
import os
import pickle
import signal
import sys
import threading
import time
import traceback
from dataclasses import dataclass
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from ductwise.errors import DuctwiseError
from ductwise.jobs import Head, Upload
from ductwise.jobs.forms import uploaded_file
from ductwise.settings import Settings

_KEEP_BELOW_BYTES = 300 * 2**20


@dataclass(frozen=True)
class Order:
    """`job` is `module:function`, so that the parent need not import it."""

    job: str
    upload: Upload
    target: Path
    settings: Settings
    arguments: dict[str, Any]

    @property
    def printed(self) -> Path:
        """What the job's libraries printed, kept out of the service's JSON log until it is made a line of it."""
        return self.target.with_name("printed")


def _print_to(path: Path | str) -> None:
    for stream in filter(None, (sys.stdout, sys.stderr)):
        stream.flush()
    with open(path, "wb") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)


def _run(order: Order) -> Head | Exception:
    try:
        _print_to(order.printed)
        with order.target.open("wb") as target:
            head: Head = resolve_name(order.job)(uploaded_file(order.upload), target, order.settings, **order.arguments)
    except DuctwiseError as error:
        return error
    except MemoryError:
        return MemoryError()
    except Exception as error:
        if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
            return OSError(error.errno, error.strerror)
        return RuntimeError(f"{order.job} failed:\n{traceback.format_exc()}")
    finally:
        _print_to(os.devnull)  # Windows deletes no open file
    return head


def _has_grown(order: Order) -> bool:
    if sys.platform == "win32":
        return sum(file.stat().st_size for file in order.target.parent.iterdir()) > 4 * 2**20
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak * (1 if sys.platform == "darwin" else 1024) > _KEEP_BELOW_BYTES


def _alarm(seconds: int) -> None:
    """The parent ends a job that runs too long. This ends one that has lost its parent and hangs in C code."""
    if sys.platform != "win32":
        signal.alarm(seconds)


def _end_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)


def main() -> None:
    # A stop signal to the whole process group must leave the job in flight to finish.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    if sys.platform == "win32":
        signal.signal(signal.SIGBREAK, signal.SIG_IGN)
    else:
        os.nice(5)
        threading.Thread(target=_end_with, args=(os.getppid(),), daemon=True).start()
    replies = os.fdopen(os.dup(1), "wb")
    _print_to(os.devnull)  # what a library prints must not land among the replies
    faulthandler.enable(2)
    while True:
        try:
            order: Order = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        _alarm(order.settings.heavy_seconds + 5)
        outcome = _run(order)
        _alarm(0)
        retire = isinstance(outcome, MemoryError) or _has_grown(order)
        reply = pickle.dumps((outcome, retire))
        replies.write(len(reply).to_bytes(8) + reply)
        replies.flush()
        if retire:
            return
