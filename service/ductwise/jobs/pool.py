"""The parent's side: a few warm children, bounded in number and time.

It is written with plain threads and pipes, which gevent makes cooperative and which also work on Windows.
"""

import contextlib
import logging
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Iterator

from ductwise.jobs import Head
from ductwise.jobs.child import Order
from ductwise.settings import variable

SMALL_BYTES = 64 * 2**10
MOST_WAITING = 32
# In seconds. A small job queues only while the queue moves.
_WAIT_FOR_LARGE, _WAIT_FOR_CHILD, _STANDSTILL = 0.25, 10.0, 3.0

_log = logging.getLogger("ductwise.jobs")


class BusyError(Exception):
    """Every place for such a job is taken."""


class OvertimeError(Exception):
    """The job ran past its time, and was ended."""


class CrashError(Exception):
    """The child died by itself. One that the system kills, as it does for memory, is a `MemoryError`."""


def start_python(code: str) -> "subprocess.Popen[bytes]":
    """A child that imports from where this process does, with pipes for its input and output."""
    environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    environment.pop(variable("api_keys"), None)  # a child reads strangers' files, and has no use for the keys
    command = [sys.executable, "-P", "-c", code]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)


class Pool:
    """`most` large jobs run at once. One more child is kept, so that small jobs are served meanwhile."""

    def __init__(self, most: int) -> None:
        self._large = threading.Semaphore(most)
        self._children = threading.Semaphore(most + 1)
        self._admitted = threading.Semaphore(most + 1 + MOST_WAITING)
        self._idle: list[subprocess.Popen[bytes]] = []
        self._last_start = time.monotonic()

    def check_capacity(self, size: int) -> None:
        """Turn a large job away before its body is read. No place is kept for it: a slow sender could hold that."""
        if size > SMALL_BYTES:
            with _place(self._admitted, 0), _place(self._large, _WAIT_FOR_LARGE):
                pass

    def run(self, order: Order) -> Head:
        with contextlib.ExitStack() as places:
            places.enter_context(_place(self._admitted, 0))
            if order.upload.path.stat().st_size > SMALL_BYTES:
                places.enter_context(_place(self._large, _WAIT_FOR_LARGE))
            self._queue()
            places.callback(self._children.release)
            places.callback(_log_printed, order)
            outcome = self._ask(self._child(), order)
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def _queue(self) -> None:
        deadline = time.monotonic() + _WAIT_FOR_CHILD
        while not self._children.acquire(timeout=_WAIT_FOR_LARGE):
            if time.monotonic() > min(deadline, self._last_start + _STANDSTILL):
                raise BusyError
        self._last_start = time.monotonic()

    def _child(self) -> "subprocess.Popen[bytes]":
        with contextlib.suppress(IndexError):
            while (child := self._idle.pop()).poll() is not None:
                _end(child)
            return child
        return start_python("from ductwise.jobs.child import main; main()")

    def _ask(self, child: "subprocess.Popen[bytes]", order: Order) -> Head | Exception:
        assert child.stdin is not None
        assert child.stdout is not None
        late, retire = threading.Event(), True

        def stop() -> None:
            late.set()
            child.kill()

        timer = threading.Timer(order.settings.heavy_seconds, stop)
        timer.daemon = True
        timer.start()
        try:
            child.stdin.write(pickle.dumps(order))
            child.stdin.flush()
            reply = child.stdout.read(int.from_bytes(child.stdout.read(8)))
            answer: tuple[Head | Exception, bool] = pickle.loads(reply)
            outcome, retire = answer
        except (OSError, EOFError, pickle.UnpicklingError):
            with contextlib.suppress(subprocess.TimeoutExpired):
                child.wait(1)
            if late.is_set():
                raise OvertimeError from None
            _log.error("%s ended its process, with code %s.", order.job, child.returncode)
            raise (MemoryError if child.returncode == -9 else CrashError) from None
        finally:
            timer.cancel()
            if retire or late.is_set():
                _end(child)
            else:
                self._idle.append(child)
        return outcome


@contextlib.contextmanager
def _place(places: threading.Semaphore, wait: float) -> Iterator[None]:
    if not places.acquire(timeout=wait):
        raise BusyError
    try:
        yield
    finally:
        places.release()


def _log_printed(order: Order) -> None:
    with contextlib.suppress(OSError), order.printed.open("rb") as file:
        if printed := file.read(2000).decode(errors="replace").strip():
            _log.warning("%s printed: %s", order.job, printed)


def _end(child: "subprocess.Popen[bytes]") -> None:
    with contextlib.suppress(OSError), child:
        child.kill()
