"""A pool of child processes for heavy jobs, with limits on how many run and for how long.

It uses plain threads and pipes, which gevent makes cooperative and which also work on Windows. It is not pebble's
pool, which fails for good once an idle child is killed, and cannot replace only the children that have grown large.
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
from typing import TypeAlias

from ductwise.jobs import Head
from ductwise.jobs.child import LENGTH_BYTES, JobRequest
from ductwise.settings import variable

SMALL_BODY_BYTES = 64 * 2**10  # a job whose body is longer than this is a large job
MAX_QUEUED_JOBS = 32
_LARGE_JOB_WAIT_SECONDS = 0.25
_QUEUE_WAIT_SECONDS = 10.0
_STALLED_QUEUE_SECONDS = 3.0  # a queued job gives up early once no job has started for this long
_KILLED = -9  # the return code of a process that got SIGKILL

_Child: TypeAlias = "subprocess.Popen[bytes]"
_log = logging.getLogger("ductwise.jobs")


class BusyError(Exception):
    """The pool already runs or queues as many such jobs as it may."""


class OvertimeError(Exception):
    """The job ran past its time limit, and its child was killed."""


class CrashError(Exception):
    """The child died by itself. A child that the system kills, as it does for memory, gives a `MemoryError`."""


class Pool:
    """Runs up to `max_large_jobs` large jobs at once, and has one more child so that small jobs are served meanwhile.

    Children are started when they are first needed, and are reused.
    """

    def __init__(self, max_large_jobs: int) -> None:
        self._large_slots = threading.Semaphore(max_large_jobs)
        self._child_slots = threading.Semaphore(max_large_jobs + 1)
        self._running_or_queued_slots = threading.Semaphore(max_large_jobs + 1 + MAX_QUEUED_JOBS)
        self._idle_children: list[_Child] = []
        self._last_job_started = time.monotonic()

    def check_capacity(self, body_bytes: int) -> None:
        """Raise `BusyError` if a large job could not start now, so that its body need not be read.

        No slot is reserved, because a client that sends slowly could then hold it for a long time.
        """
        if body_bytes > SMALL_BODY_BYTES:
            with _slot(self._running_or_queued_slots, 0), _slot(self._large_slots, _LARGE_JOB_WAIT_SECONDS):
                pass

    def run(self, job: JobRequest) -> Head:
        """Run the job in a child and wait for it. An error in the child is raised here."""
        with contextlib.ExitStack() as cleanup:
            cleanup.enter_context(_slot(self._running_or_queued_slots, 0))
            if job.upload.path.stat().st_size > SMALL_BODY_BYTES:
                cleanup.enter_context(_slot(self._large_slots, _LARGE_JOB_WAIT_SECONDS))
            self._wait_for_child_slot()
            cleanup.callback(self._child_slots.release)
            cleanup.callback(_log_printed_output, job)
            outcome = self._run_in(self._idle_or_new_child(), job)
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def _wait_for_child_slot(self) -> None:
        deadline = time.monotonic() + _QUEUE_WAIT_SECONDS
        while not self._child_slots.acquire(timeout=_LARGE_JOB_WAIT_SECONDS):
            if time.monotonic() > min(deadline, self._last_job_started + _STALLED_QUEUE_SECONDS):
                raise BusyError
        self._last_job_started = time.monotonic()

    def _idle_or_new_child(self) -> _Child:
        with contextlib.suppress(IndexError):  # raised once no idle child is left
            while (child := self._idle_children.pop()).poll() is not None:
                _kill(child)  # it died while idle, and its pipes are still open
            return child
        return _start_child()

    def _run_in(self, child: _Child, job: JobRequest) -> Head | Exception:
        """Run the job under its time limit. The child then goes back among the idle ones, or is killed."""
        timed_out, reusable = threading.Event(), False

        def time_out() -> None:
            timed_out.set()
            child.kill()

        timer = threading.Timer(job.settings.heavy_seconds, time_out)
        timer.daemon = True
        timer.start()
        try:
            outcome, reusable = _send_and_receive(child, job)
        except (OSError, EOFError, pickle.UnpicklingError):
            with contextlib.suppress(subprocess.TimeoutExpired):
                child.wait(1)
            if timed_out.is_set():
                raise OvertimeError from None
            _log.error("%s ended its process, with code %s.", job.function, child.returncode)
            raise (MemoryError if child.returncode == _KILLED else CrashError) from None
        finally:
            timer.cancel()
            if reusable and not timed_out.is_set():
                self._idle_children.append(child)
            else:
                _kill(child)
        return outcome


@contextlib.contextmanager
def _slot(slots: threading.Semaphore, wait_seconds: float) -> Iterator[None]:
    if not slots.acquire(timeout=wait_seconds):
        raise BusyError
    try:
        yield
    finally:
        slots.release()


def _start_child() -> _Child:
    """Start a new interpreter that has this process's import path."""
    environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    environment.pop(variable("api_keys"), None)  # a child parses untrusted files, and has no use for the keys
    command = [sys.executable, "-P", "-c", "from ductwise.jobs.child import main; main()"]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)


def _send_and_receive(child: _Child, job: JobRequest) -> tuple[Head | Exception, bool]:
    """The job's result or error, and whether the child can take another job."""
    assert child.stdin is not None
    assert child.stdout is not None
    child.stdin.write(pickle.dumps(job))
    child.stdin.flush()
    length = int.from_bytes(child.stdout.read(LENGTH_BYTES))
    outcome, reusable = pickle.loads(child.stdout.read(length))
    return outcome, reusable


def _log_printed_output(job: JobRequest) -> None:
    with contextlib.suppress(OSError), job.printed_output.open("rb") as file:
        if printed := file.read(2000).decode(errors="replace").strip():
            _log.warning("%s printed: %s", job.function, printed)


def _kill(child: _Child) -> None:
    """Kill the child, close its pipes and wait for it."""
    with contextlib.suppress(OSError), child:
        child.kill()
