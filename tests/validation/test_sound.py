import pytest

from tests.validation import sound
from tests.validation.figures import Api


@pytest.mark.parametrize("rows", [sound.check_values, sound.published_examples])
def test_every_row_holds(client, rows):
    found = list(rows(Api(client)))
    assert found
    assert [(row.label, row.figures.round(2).tolist(), row.stated) for row in found if not row.holds] == []
