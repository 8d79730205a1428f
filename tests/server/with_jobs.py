"""`ductwise serve` with one more route, which runs the jobs of jobs.py. WAITRESS=1 hides gunicorn from it."""

import os
import sys

from ductwise import server
from ductwise.cli import main
from tests.server.jobs import with_job_route

if __name__ == "__main__":
    if os.environ.get("WAITRESS"):
        sys.modules["gunicorn"] = None
    server.create_app = with_job_route
    sys.exit(main(["serve", *sys.argv[1:]]))
