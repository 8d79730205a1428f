import pytest

from tests.generated import generated_files
from tests.support.places import ROOT

FILES = generated_files()


@pytest.mark.parametrize("path", FILES)
def test_committed_file_is_current(path):
    is_current = (ROOT / path).read_text(encoding="utf-8") == FILES[path]()
    assert is_current, f"{path} is stale: run `make generate`"
