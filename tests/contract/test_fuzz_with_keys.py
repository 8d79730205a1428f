"""The one contract is also true with API keys on. Keys are checked before any route, so a few routes show it."""

import pytest

from tests.contract.test_fuzz import fuzz
from tests.support.servers import running


@pytest.mark.slow
def test_the_service_keeps_its_contract_with_keys_on(tmp_path):
    (tmp_path / "schemathesis.toml").write_text('headers = { "X-API-Key" = "fuzz" }')
    with running(env={"DUCTWISE_API_KEYS": "fuzz"}) as server:
        done = fuzz(server.url, ["/v1/air-properties", "/v1/materials", "/healthz", "/metrics"], tmp_path)
        assert done.returncode == 0, done.stdout + done.stderr
        assert '"path":"/v1/air-properties","status":200' in server.log()
