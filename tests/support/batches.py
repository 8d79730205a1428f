"""Batches with no server and no child process."""

import io
import json
import os

from ductwise.batch.job import media_type_of, prepare
from ductwise.batch.options import query_schema
from ductwise.calculations import CALCULATIONS
from ductwise.formats.cells import JSON
from ductwise.settings import Settings


def rounds(usual):
    return usual * 30 if os.environ.get("FUZZ") == "long" else usual


def answer_to(body, name="friction_drop", accept=None, settings=None, **query):
    """The answer's bytes, in the body's format unless `accept` names another. A dict is sent as JSON."""
    body = json.dumps(body) if isinstance(body, dict) else body
    data, calculation, answer = body.encode() if isinstance(body, str) else body, CALCULATIONS[name], io.BytesIO()
    reply, _ = prepare(calculation, data, "", query_schema(calculation).check(query), settings or Settings())
    reply.write(answer, accept or media_type_of(data, ""))
    return answer.getvalue()


def json_answer(body, name="friction_drop", **query):
    return json.loads(answer_to(body, name, JSON, **query))
