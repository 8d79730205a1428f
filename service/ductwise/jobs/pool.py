"""The parent's side: a few warm children, bounded in number and time.

It is written with plain threads and pipes, which gevent makes cooperative and which also work on Windows.
"""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Iterator

from ductwise.jobs import Head
from ductwise.jobs.child import Order

SMALL_BYTES = 64 * 2**10
_WAIT_FOR_LARGE, _WAIT_FOR_CHILD = 0.25, 10.0


class BusyError(Exception):
    """Every place for such a job is taken."""


class OvertimeError(Exception):
    """The job ran past its time, and was ended."""


class CrashError(Exception):
    """The child died."""


class Pool:
    """`most` large jobs run at once. One more child is kept, so that small jobs are served meanwhile."""

    def __init__(self, most: int) -> None:
        self._large = threading.Semaphore(most)
        self._children = threading.Semaphore(most + 1)
        self._idle: list[subprocess.Popen[bytes]] = []

    def run(self, order: Order) -> Head:
        with contextlib.ExitStack() as places:
            if order.upload.path.stat().st_size > SMALL_BYTES:
                places.enter_context(_place(self._large, _WAIT_FOR_LARGE))
            places.enter_context(_place(self._children, _WAIT_FOR_CHILD))
            outcome = self._ask(self._child(), order)
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def _child(self) -> "subprocess.Popen[bytes]":
        while self._idle:
            child = self._idle.pop()
            if child.poll() is None:
                return child
            _end(child)
        command = [sys.executable, "-P", "-c", "from ductwise.jobs.child import main; main()"]
        environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
        return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)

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
            raise (OvertimeError if late.is_set() else CrashError) from None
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


def _end(child: "subprocess.Popen[bytes]") -> None:
    with contextlib.suppress(OSError), child:
        child.kill()
