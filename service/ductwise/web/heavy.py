"""Hands a request's body to a job in a child process, and sends back what the job wrote."""

import os
import shutil
import tempfile
import time
from functools import cache
from pathlib import Path
from typing import Any

from flask import Response, request
from werkzeug.wsgi import wrap_file

from ductwise.errors import Fault, NoAnswerError
from ductwise.jobs import Head, Upload
from ductwise.jobs.child import Order
from ductwise.jobs.pool import BusyError, CrashError, OvertimeError, Pool
from ductwise.settings import Settings, variable
from ductwise.web.incoming import body_chunks
from ductwise.web.problems import problem


@cache
def _pool(process: int, most: int) -> Pool:
    """Made on first use, in the worker: after the fork, and after gevent has patched threads and pipes."""
    return Pool(most)


def run_heavy(job: str, settings: Settings, limit: str, *, on_crash: Fault | None = None, **arguments: Any) -> Response:
    """Run `job` (`module:function`, as `ductwise.jobs` describes it) on the body of the current request.

    `limit` names the setting that bounds the body. `on_crash` is the 422 to give where a crash is the
    file's fault; without it a crash is a 503.
    """
    folder = Path(tempfile.mkdtemp(prefix="ductwise-"))
    try:
        upload = Upload(folder / "body", request.content_type or "")
        with upload.path.open("wb") as body:
            for chunk in body_chunks(request.environ, settings, limit):
                body.write(chunk)
                time.sleep(1e-6)  # lets the worker's other requests in
        order = Order(job, upload, folder / "answer", settings, arguments)
        return _send(_pool(os.getpid(), settings.heavy_jobs).run(order), order.target)
    except BusyError:
        most = f"{settings.heavy_jobs} heavy jobs ({variable('heavy_jobs')})"
        return _unavailable("busy", f"This worker already runs its limit of {most}. Try again shortly.")
    except OvertimeError:
        most = f"{settings.heavy_seconds} s ({variable('heavy_seconds')})"
        return _unavailable("too_slow", f"The work ran past the limit of {most}. Send it in smaller parts.")
    except CrashError:
        if on_crash:
            raise NoAnswerError(on_crash) from None
        return _unavailable("job_died", "The work was cut off, perhaps for want of memory. Try again, or split it.")
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _send(head: Head, answer: Path) -> Response:
    """The open file outlives its folder. Windows deletes no open file, so there the answer is read whole."""
    size = answer.stat().st_size
    whole = size <= 2**20 or os.name == "nt"
    content = answer.read_bytes() if whole else wrap_file(request.environ, answer.open("rb"), 2**18)
    response = Response(content, headers=head.headers, content_type=head.content_type, direct_passthrough=not whole)
    response.content_length = size
    return response


def _unavailable(code: str, message: str) -> Response:
    response = problem(503, Fault(None, code, message))
    response.headers["Retry-After"] = "5"
    return response
