import pytest

from tests.validation import published
from tests.validation.figures import Api
from tests.validation.texts import TEXTS

OF_TEXTS = [problem for text in TEXTS.values() for problem in (*text.PROBLEMS, *text.FORMULAS)]


def _name(problem):
    return f"{problem.__module__.rpartition('.')[2]}.{problem.__name__}"


@pytest.mark.parametrize("problem", [*OF_TEXTS, *published.PUBLISHED, *published.BY_FORMULA], ids=_name)
def test_the_api_gives_the_independent_value(client, problem):
    figures = list(problem(Api(client)))
    assert figures
    for figure in figures:
        expected = figure.expected
        assert figure.ours == (expected if isinstance(expected, str) else pytest.approx(expected, rel=figure.rel)), (
            figure
        )


@pytest.mark.parametrize("problem", OF_TEXTS, ids=_name)
def test_a_printed_figure_holds_or_has_its_reason(client, problem):
    for figure in problem(Api(client)):
        if figure.printed and not figure.why:
            assert figure.ours == pytest.approx(float(figure.printed), rel=0.002), figure


def test_hectopascals_taken_for_pascals_are_refused(client):
    reply = client.post("/v1/friction-drop", json={"flow": 1, "diameter": 0.4, "barometric_pressure": 1021.14})
    assert reply.status_code == 422
    assert [error["field"] for error in reply.json["errors"]] == ["barometric_pressure"]
