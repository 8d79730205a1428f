"""The child process: it reads one pickled order after another from its parent, and ends when the parent does."""

import os
import pickle
import signal
import sys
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


def _run(order: Order) -> Head | Exception:
    try:
        with order.target.open("wb") as target:
            head: Head = resolve_name(order.job)(uploaded_file(order.upload), target, order.settings, **order.arguments)
    except DuctwiseError as error:
        return error
    except Exception:
        return RuntimeError(f"{order.job} failed:\n{traceback.format_exc()}")
    return head


def _has_grown(order: Order) -> bool:
    if sys.platform == "win32":
        return order.upload.path.stat().st_size > 4 * 2**20
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak * (1 if sys.platform == "darwin" else 1024) > _KEEP_BELOW_BYTES


def _alarm(seconds: int) -> None:
    """The parent ends a job that runs too long. This ends one whose parent was killed."""
    if sys.platform != "win32":
        signal.alarm(seconds)


def main() -> None:
    # A stop signal to the whole process group must leave the job in flight to finish.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    if sys.platform != "win32":
        os.nice(5)
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not land among the replies
    while True:
        try:
            order: Order = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        _alarm(order.settings.heavy_seconds + 5)
        outcome = _run(order)
        _alarm(0)
        retire = _has_grown(order)
        reply = pickle.dumps((outcome, retire))
        replies.write(len(reply).to_bytes(8) + reply)
        replies.flush()
        if retire:
            return
