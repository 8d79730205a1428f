"""No input gives a 500, NaN or infinity.

Few of Schemathesis's requests get past the schema to the physics. These start from one that works, and it
and some of its changed copies must be answered, so a service that only refuses cannot pass.
"""

import json
import math
import re

import flask
import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample

from ductwise.calculations import CALCULATIONS
from ductwise.engine.field import Choice, Flag, Quantity, SizeText, Whole
from ductwise.errors import Fault, NoAnswerError
from ductwise.fittings import FITTINGS
from ductwise.settings import Settings
from ductwise.web.app import create_app

TEXT_START = {"flow": 1, "size": "300"}
STARTS = {name: (name, calculation.example) for name, calculation in CALCULATIONS.items()} | {
    name: ("fitting_loss", fitting.example_request) for name, fitting in FITTINGS.items()
}
TYPED = st.text(" 0123456789.,-+e/'\"xøm%ftin½°", max_size=12) | st.text(max_size=5)


def values(field):
    if isinstance(field, Quantity):
        low, high = (min(max(end, -1e12), 1e12) for end in field.hard)
        edges = [
            low,
            high,
            math.nextafter(low, high),
            math.nextafter(high, low),
            0,
            5e-324,
            1e-310,
            1e-200,
            1e-155,
            1e-9,
            1,
        ]
        return st.sampled_from(edges) | st.floats(low, high) | st.floats(0, 2) | st.sampled_from([*field.words, 0.3])
    if isinstance(field, Choice):
        return st.sampled_from(field.choices)
    if isinstance(field, Whole):
        return st.integers(*field.hard)
    if isinstance(field, SizeText):
        return st.sampled_from(["300x200", "Ø315", "400/200", "1x20000"])
    return st.booleans() if isinstance(field, Flag) else st.none()


@st.composite
def changed(draw, calculation, start):
    """`start` with a few fields set anew, each displacing its rivals."""
    body, fields = dict(start), calculation.inputs.fields
    for _ in range(draw(st.integers(1, 4))):
        name = draw(st.sampled_from(list(body)) | st.sampled_from(list(fields)))
        for rivals in calculation.inputs.rivals:
            if mine := next((option for option in rivals.options if name in option), None):
                body |= {other: None for option in rivals.options if option != mine for other in option}
                body |= {other: draw(values(fields[other])) for other in mine if rivals.complete}
        body[name] = draw(values(fields[name]))
    return body


def refuse_constant(name):
    raise AssertionError(f"the reply holds {name}")


def checked_outputs(client, calculation, body):
    """Send a request and check its answer or its refusal. Returns the outputs, or None if it was refused."""
    reply = client.post(f"/v1/{calculation.route}", json=body)
    assert reply.status_code in (200, 400, 422), reply.text
    result = json.loads(reply.text, parse_constant=refuse_constant)
    if reply.status_code == 200:
        # orjson would write a NaN as null, so a null must be one that the contract allows.
        assert [name for name, field in calculation.outputs.items() if result[name] is None and not field.needs] == []
        assert list(result) == [*calculation.outputs, "units", "warnings"]
    else:
        assert result["errors"]
        assert all(error["message"] for error in result["errors"])
    if not any(re.search("inf|nan", value) for value in body.values() if isinstance(value, str)):
        for reported in result.get("errors") or result["warnings"]:
            assert not re.search(r"\b(inf|nan)\b", reported["message"]), reported
    return {name: result[name] for name in calculation.outputs} if reply.status_code == 200 else None


def check_requests(client, calculation, start, bodies, count):
    """Check `count` requests drawn from `bodies`, and that `bodies` holds requests that reach the physics."""
    first = checked_outputs(client, calculation, start)
    assert first, "the request that should work was refused"

    @settings(max_examples=count)
    @given(bodies)
    def run(body):
        checked_outputs(client, calculation, body)

    run()
    # This raises NoSuchExample if every changed request is refused, or is answered just as `start` is.
    search = settings(max_examples=500, phases=[Phase.generate])
    find(bodies, lambda body: checked_outputs(client, calculation, body) not in (None, first), settings=search)


@pytest.mark.parametrize("start", STARTS)
def test_any_numbers_get_an_answer_or_a_refusal(client, start):
    name, body = STARTS[start]
    count = settings().max_examples * (8 if name == start else 2) // 4
    check_requests(client, CALCULATIONS[name], body, changed(CALCULATIONS[name], body), count)


def test_any_text_gets_an_answer_or_a_refusal(client):
    bodies = st.builds(
        lambda name, text, decimal: TEXT_START | {name: text, "decimal": decimal},
        st.sampled_from(["flow", "size", "length", "temperature"]),
        TYPED,
        st.sampled_from([None, "point", "comma"]),
    )
    check_requests(client, CALCULATIONS["friction_drop"], TEXT_START, bodies, settings().max_examples * 5)


@pytest.mark.parametrize(
    ("spared", "failure"),
    [([], AssertionError), ([CALCULATIONS["friction_drop"].example, TEXT_START], NoSuchExample)],
    ids=["everything", "everything but the starting requests"],
)
def test_a_service_that_refuses_does_not_pass(spared, failure):
    app = create_app(Settings())

    @app.before_request
    def refuse():
        if flask.request.json not in spared:
            raise NoAnswerError(Fault("flow", "out_of_range", "Give another flow."))

    with pytest.raises(failure):
        test_any_numbers_get_an_answer_or_a_refusal(app.test_client(), "friction_drop")
    with pytest.raises(failure):
        test_any_text_gets_an_answer_or_a_refusal(app.test_client())
