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
    shutil.copytree(ROOT / "openapi", source / "openapi")
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, source)
    run(sys.executable, "-m", "venv", "--without-pip", home)
    pip = (sys.executable, "-m", "pip", "--python", home / "bin/python")
    run(*pip, "install", "--no-compile", "--constraint", ROOT / "requirements.lock", requirement(source))
    shutil.rmtree(source)
    with running((home / "bin/ductwise", "serve"), env={"PYTHONPATH": ""}, cwd=home) as server:
        reply = server.request("POST", "/v1/friction-drop", {"flow": 1, "diameter": 0.504627, "length": 40})
        assert reply.json["pressure_drop"] == pytest.approx(21.5847, rel=1e-5)
        for path in ("/", "/static/main.js", "/docs/swagger-ui-bundle.js"):
            assert server.request("GET", path).status == 200
        system = (ROOT / "examples/office/office.xlsx").read_bytes()
        report = server.request("POST", "/v1/systems/analyze?fan_node=fan", system, {"Accept": "text/html"})
        assert b"Pressure grade line" in report.body
        assert b"ductwise[ifc]" in server.request("POST", "/v1/systems/import", b"ISO-10303-21;").body
        assert server.request("GET", "/openapi.json").body == (ROOT / "openapi/openapi.json").read_bytes()
    locked = {"PYTHONPATH": "", "DUCTWISE_API_KEYS": "0123456789abcdef0123456789abcdef"}
    with running((home / "bin/ductwise", "serve"), env=locked, cwd=home) as server:
        assert server.request("GET", "/v1/materials").status == 401
        assert "/v1/systems/analyze" in server.request("GET", "/openapi.json?tag=systems").json["paths"]
