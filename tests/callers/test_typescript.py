import os
import shutil
import subprocess

import pytest

from tests.callers.support import API_KEY, EXAMPLES, friction, npm, run
from tests.support.places import ROOT, need_program

EXAMPLE = EXAMPLES / "typescript"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """The example, built as its docs say, in a copy that has the contract in the same place."""
    root = tmp_path_factory.mktemp("typescript")
    shutil.copytree(ROOT / "openapi", root / "openapi")
    left_out = shutil.ignore_patterns("node_modules", "build")
    folder = shutil.copytree(EXAMPLE, root / "examples/typescript", ignore=left_out)
    npm("ci", cwd=folder)
    npm("run", "build", cwd=folder)
    return folder


def test_the_lock_file_names_no_registry():
    assert '"resolved"' not in (EXAMPLE / "package-lock.json").read_text()


@pytest.mark.slow
def test_the_generated_client_calls_the_service(built, locked_server):
    environment = {**os.environ, "DUCTWISE_URL": locked_server.url, "DUCTWISE_API_KEY": API_KEY}
    single, refused, riser, unsized = run(need_program("node"), built / "build/main.js", env=environment).splitlines()
    assert single == f"single: {friction(1, 40, diameter=0.5)[2]:.2f} Pa"
    assert refused.startswith("refused diameter: ")
    assert riser == f"riser: {friction(0.6, 10, sides=(0.4, 0.3))[2]:.2f} Pa"
    assert unsized.startswith("unsized: ")
    assert "`diameter`" in unsized


@pytest.mark.slow
def test_a_misspelt_name_does_not_compile(built):
    slips = {"data.pressure_drop": "data.presure_drop", 'units: "metric"': 'units: "metrik"'}
    source = (built / "main.ts").read_text()
    for right, wrong in slips.items():
        source = source.replace(right, wrong)
    (built / "slips.ts").write_text(source)
    compiler = (need_program("node"), "node_modules/typescript/bin/tsc", "--noEmit", "--skipLibCheck")
    complaints = subprocess.run(compiler, cwd=built, capture_output=True, text=True, check=False).stdout
    assert "presure_drop" in complaints
    assert "metrik" in complaints
