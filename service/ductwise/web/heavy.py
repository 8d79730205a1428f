"""Hands a request's body to a job in a child process, and sends back what the job wrote."""

import contextlib
import logging
import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from flask import Response, current_app, request
from werkzeug.exceptions import HTTPException

from ductwise.errors import DuctwiseError, Fault, NoAnswerError
from ductwise.jobs import Upload
from ductwise.jobs.child import Order
from ductwise.jobs.folders import Folder
from ductwise.jobs.pool import BusyError, CrashError, OvertimeError, Pool
from ductwise.settings import Settings, variable
from ductwise.web.gateway import gateway_of
from ductwise.web.incoming import body_chunks
from ductwise.web.metrics import HEAVY_IN_FLIGHT, Outcome
from ductwise.web.problems import problem
from ductwise.web.reply import PIECE_BYTES, give_way

_HELD_WHOLE_BYTES = 2**20
_pools: dict[tuple[int, int], Pool] = {}


def _pool(most: int) -> Pool:
    """Made on first use, in the worker: after the fork, and after gevent has patched threads and pipes."""
    key = os.getpid(), most
    return _pools.get(key) or _pools.setdefault(key, Pool(most))


def run_heavy(job: str, settings: Settings, limit: str, *, on_crash: Fault | None = None, **arguments: Any) -> Response:
    """Run `job` (`module:function`, as `ductwise.jobs` describes it) on the body of the current request.

    `limit` names the setting that bounds the body. `on_crash` is the 422 to give where a crash is the
    file's fault; without it a crash is a 503.
    """
    metrics = gateway_of(current_app).metrics
    metrics.add(HEAVY_IN_FLIGHT, 1)
    outcome: Outcome = "failed"
    try:
        response = _run(job, settings, limit, arguments)
        outcome = "answered"
        return response
    except (DuctwiseError, HTTPException):
        outcome = "refused"
        raise
    except BusyError:
        outcome, most = "busy", f"{settings.heavy_jobs} heavy jobs ({variable('heavy_jobs')})"
        message = f"This worker already runs its limit of {most}. Try again shortly."
    except OvertimeError:
        outcome, most = "too_slow", f"{settings.heavy_seconds} s ({variable('heavy_seconds')})"
        message = f"The work ran past the limit of {most}. Send it in smaller parts."
    except (CrashError, MemoryError) as error:
        outcome, message = "job_died", "The work was cut off, perhaps for want of memory. Try again, or split it."
        if on_crash and isinstance(error, CrashError):
            raise NoAnswerError(on_crash) from None
    except OSError as error:
        logging.getLogger("ductwise.jobs").error("A heavy job has no room: %s", error)
        outcome, most = "no_space", variable("heavy_disk_bytes")
        message = f"The service has no room for this work now (its temporary folder, or {most}). Try again shortly."
    finally:
        metrics.heavy_ended(outcome)
    response = problem(503, Fault(None, outcome, message))
    response.headers["Retry-After"] = "5"
    return response


def _run(job: str, settings: Settings, limit: str, arguments: dict[str, Any]) -> Response:
    pool, declared = _pool(settings.heavy_jobs), request.content_length or 0
    if declared <= getattr(settings, limit):  # a body over its limit is a 413, however busy the worker is
        pool.expect(declared)
    with contextlib.ExitStack() as cleanup:
        folder = Folder(max(settings.heavy_disk_bytes, getattr(settings, limit)))
        cleanup.callback(folder.remove)
        upload, answer = Upload(folder.path / "body", request.content_type or ""), folder.path / "answer"
        with upload.path.open("wb") as body:
            for chunk in body_chunks(request.environ, settings, limit):
                folder.take(len(chunk))
                body.write(chunk)
                give_way()
        head = pool.run(Order(job, upload, answer, replace(settings, api_keys=()), arguments))
        size = answer.stat().st_size
        if size <= _HELD_WHOLE_BYTES:
            return Response(answer.read_bytes(), headers=head.headers, content_type=head.content_type)
        folder.count(size)
        response = Response(_pieces(answer), headers=head.headers, content_type=head.content_type)
        response.content_length = size
        response.call_on_close(cleanup.pop_all().close)
        return response


def _pieces(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        while piece := file.read(4 * PIECE_BYTES):
            yield piece
