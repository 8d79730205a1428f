"""Installed as a user installs it: in a new environment, away from the checkout, with no test dependency."""

import shutil
import subprocess
import sys

import pytest

from tests.support.places import ROOT, need_program
from tests.support.servers import running

pytestmark = pytest.mark.slow


def run(*command, cwd=None):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr


def wheel(source):
    run(sys.executable, "-m", "build", "--outdir", source / "dist", source)  # by way of the source archive
    return next((source / "dist").glob("*.whl"))


def git_url(source):
    git = (need_program("git"), "-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for step in (("init", "-q"), ("add", "."), ("commit", "-qm", "Copy")):
        run(*git, *step, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("requirement", [wheel, git_url])
def test_the_installed_service_answers(tmp_path, monkeypatch, requirement):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    source, home = tmp_path / "source", tmp_path / "home"
    shutil.copytree(ROOT / "service", source / "service", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, source)
    run(sys.executable, "-m", "venv", "--without-pip", home)
    pip = (sys.executable, "-m", "pip", "--python", home / "bin/python")
    run(*pip, "install", "--no-compile", "--constraint", ROOT / "requirements.lock", requirement(source))
    shutil.rmtree(source)
    with running((home / "bin/ductwise", "serve"), env={"PYTHONPATH": ""}, cwd=home) as server:
        reply = server.request("POST", "/v1/friction-drop", {"flow": 1, "diameter": 0.504627, "length": 40})
        assert reply.json["pressure_drop"] == pytest.approx(21.5847, rel=1e-5)
        assert server.request("GET", "/docs/swagger-ui-bundle.js").status == 200
        assert server.request("GET", "/openapi.json").body == (ROOT / "openapi/openapi.json").read_bytes()
