import importlib
import json
import subprocess
import sys

import pytest

from ductwise.formats.media import CSV, XLSX
from tests.support.places import ROOT

CALLS = [
    ("friction_drop", {"flow": "1 m3/s", "diameter": 0.504627, "length": 40}, "pressure_drop", 21.5847),
    ("equivalent_diameter", {"width": 0.6, "height": 0.3}, "equivalent_diameter", 0.457012),
    ("fitting_loss", {"loss_coefficient": 0.3, "count": 3, "flow": 0.5, "diameter": 0.315}, "pressure_drop", 22.3049),
    ("static_regain", {"inlet_velocity": 10, "outlet_velocity": 5, "density": 1.2}, "static_regain", 33.75),
    ("fan_power", {"flow": 1, "total_pressure": 210, "total_efficiency": "70 %"}, "shaft_power", 300),
    ("fan_laws", {"flow": 2, "speed": 1000, "new_speed": 1500}, "new_flow", 3),
]


@pytest.mark.slow
def test_a_client_made_from_the_committed_document_calls_the_six(server, tmp_path, monkeypatch):
    # The generator knows no table formats, and is told to send them as bytes.
    as_bytes = dict.fromkeys((CSV, XLSX), "application/octet-stream")
    (tmp_path / "config.yml").write_text(json.dumps({"post_hooks": [], "content_type_overrides": as_bytes}))
    made = subprocess.run(
        [
            *(sys.executable, "-m", "openapi_python_client", "generate", "--meta", "none", "--fail-on-warning"),
            *("--path", ROOT / "openapi/openapi.json", "--config", tmp_path / "config.yml"),
            *("--output-path", tmp_path / "made_client"),
        ],
        capture_output=True,
        text=True,
        check=False,
    )
    assert made.returncode == 0, made.stdout + made.stderr
    monkeypatch.syspath_prepend(tmp_path)
    models = importlib.import_module("made_client.models")
    with importlib.import_module("made_client").Client(server.url, httpx_args={"trust_env": False}) as client:
        for name, fields, output, expected in CALLS:
            request = getattr(models, name.title().replace("_", "") + "Request")
            post, get = (importlib.import_module(f"made_client.api.{name}.{name}{end}") for end in ("", "_get"))
            for result in (post.sync(client=client, body=request(**fields)), get.sync(client=client, **fields)):
                assert getattr(result, output) == pytest.approx(expected, rel=1e-5)
            assert post.sync(client=client, body=request()).errors[0].code == "missing"
