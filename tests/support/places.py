"""What tests need from outside the repository: system programs, and other people's files."""

import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def need_program(*names):
    """The path of the first of these programs that is installed. Without one the test skips; in CI it fails."""
    search = os.pathsep.join([os.environ.get("PATH", ""), "/usr/sbin"])
    for name in names:
        if path := shutil.which(name, path=search):
            return path
    if os.environ.get("REQUIRE_PROGRAMS"):
        pytest.fail(f"{names[0]} is not installed, and REQUIRE_PROGRAMS is set")
    pytest.skip(f"{names[0]} is not installed")


def outside_file(name):
    """A real file that belongs to someone else and so is not committed. The test skips without it."""
    path = Path(os.environ.get("OUTSIDE_DATA") or ROOT.parent / "shared" / "data") / name
    if not path.exists():
        pytest.skip(f"{name} is not in the folder that OUTSIDE_DATA names")
    return path
