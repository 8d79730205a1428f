"""ESLint and `tsc --checkJs` on the JavaScript, run in a copy so that the checkout stays as it is."""

import json
import shutil
import subprocess

import pytest

from tests.callers.support import npm
from tests.support.places import ROOT, need_program

CHECKS = "tests/page/checks"
STATIC = "service/ductwise/web/static"
SLIP = "/** @param {number} flow */\nexport function shout(flow) {\n  const unused = 1;\n  return flow.trim();\n}\n"


def check(script, root):
    done = subprocess.run([need_program("npm"), "run", script], cwd=root / CHECKS, capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


@pytest.mark.slow
def test_the_javascript_passes_both_checks_and_a_slip_does_not(tmp_path):
    for folder in (STATIC, "tests", "examples"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("node_modules", "*.py*"))
    npm("ci", cwd=tmp_path / CHECKS)
    for script in ("lint", "types"):
        status, printed = check(script, tmp_path)
        assert status == 0, printed

    (tmp_path / STATIC / "slip.js").write_text(SLIP)
    for script, finding in (("lint", "no-unused-vars"), ("types", "'trim' does not exist")):
        status, printed = check(script, tmp_path)
        assert status != 0
        assert finding in printed


def test_every_unchecked_file_exists():
    unchecked = json.loads((ROOT / CHECKS / "unchecked.json").read_text())
    assert [path for path in unchecked if not (ROOT / path).exists()] == []


def test_the_lock_file_names_no_registry():
    assert '"resolved"' not in (ROOT / CHECKS / "package-lock.json").read_text()
