"""The shipped nginx configuration, with only its addresses and its folder changed."""

import contextlib
import os
import subprocess
import tempfile
from pathlib import Path

from tests.support.places import ROOT, need_program
from tests.support.servers import Server, _wait_until_ready, free_port


@contextlib.contextmanager
def nginx(first_port, second_port):
    program, port = need_program("nginx"), free_port()
    with tempfile.TemporaryDirectory() as folder, open(f"{folder}/output.log", "ab") as output:
        os.chmod(folder, 0o755)  # started by root, its workers run as nobody
        text = (ROOT / "deploy/nginx.conf").read_text()
        changes = {
            "/tmp/": f"{folder}/",
            "listen 8080": f"listen 127.0.0.1:{port}",
            "ductwise-1:8000": f"127.0.0.1:{first_port}",
            "ductwise-2:8000": f"127.0.0.1:{second_port}",
        }
        for old, new in changes.items():
            assert old in text
            text = text.replace(old, new)
        Path(folder, "nginx.conf").write_text(text)
        command = [program, "-e", "stderr", "-c", f"{folder}/nginx.conf", "-g", "daemon off;"]
        server = Server(subprocess.Popen(command, stdout=output, stderr=output), port, output)
        try:
            _wait_until_ready(server)
            yield server
        finally:
            server.process.terminate()
            server.process.wait()
