"""The contract as it was released. openapi/RELEASED names its commit."""

import json
import subprocess

import pytest

from tests.support.places import ROOT, need_program

PIN, DOCUMENT = "openapi/RELEASED", "openapi/openapi.json"


def git(root, *arguments):
    """What git prints, or empty text if it fails."""
    done = subprocess.run([need_program("git"), "-C", root, *arguments], capture_output=True, encoding="utf-8")
    return done.stdout.strip() if done.returncode == 0 else ""


def released(root=ROOT):
    """The released document. The test skips if the history is cut off before it, and fails if the name is wrong."""
    commit = (root / PIN).read_text().strip()
    if not (root / ".git").exists():
        pytest.skip("this copy has no git history, so the released contract is out of reach")
    if text := git(root, "show", f"{commit}:{DOCUMENT}"):
        return json.loads(text)
    first = git(root, "rev-list", "--max-parents=0", "HEAD").split()
    copied = not first or git(root, "ls-tree", first[0], PIN)
    if copied or git(root, "rev-parse", "--is-shallow-repository") == "true":
        pytest.skip(f"the history stops short of {commit}; in a shallow clone, run `git fetch --unshallow`")
    pytest.fail(f"{PIN} names {commit}, which is not a commit with {DOCUMENT}")
