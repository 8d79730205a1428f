"""The page speaks of what is on the screen, and never of the API."""

import ast
import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

import ductwise
from ductwise.calculations import CALCULATIONS
from ductwise.engine.field import Choice, ListOf, Quantity, SizeText
from ductwise.fittings import FITTINGS

pytestmark = pytest.mark.slow

API_WORDS = re.compile(
    r"[\w`]=[\w`…]|\b[Ss]en[dt]\b|\b(POST|GET|null|DUCTWISE_\w+)\b|/v1/|/docs|/batch|the query|--[a-z]|\{\""
    r"|\w\[\d+\]|command line"
)
FIELD_NAME = re.compile(r"\b[a-z]+_[a-z_]+\b")

TABLES = [
    ("friction-drop/batch", "Flow;Diameter;Weight\n1,200;0.4;3\n1.5;0,4;4"),
    ("friction-drop/batch", "Flow,Diameter,Length\n1200,400,10\n900,355,12\n400,250,3"),
    ("friction-drop/batch", "Flow,Flow,Diameter\n1,2,0.4"),
    ("friction-drop/batch?length=3", "Flow,Diameter,Length\n1,0.4,10"),
    ("friction-drop/batch", "a,b\n1,2"),
    ("systems/analyze", "id,flow,length\nA,1,10"),
    ("systems/analyze", "id,flow,length,diameter,fittings\nA,1,10,0.4,elbwo"),
    ("systems/analyze", "id,flow,length,diameter\nA,1,10,0.4\nB,2,10,0.4"),
    ("systems/analyze", "id,from,to,flow,length,diameter\nA,1,2,1,10,0.4\nB,3,4,2,10,0.4"),
    ("systems/size", "id,flow,length\nA,1,10"),
    ("systems/size?sizing_method=velocity", "id,flow,length\nA,1,10"),
    ("systems/simulate", "id,from,to,length,diameter\nA,1,2,10,0.4"),
    ("systems/import", "id,flow"),
]

SOURCE = Path(ductwise.__file__).parent
# The page cannot provoke these: they are about HTTP, the command line, Python's arrays, or JSON that is malformed.
NOT_FOR_THE_PAGE = re.compile(
    r"^(web|server|commands|jobs|cli|settings|functions|discovery|systems/output/html|engine/(describe|docstrings)"
    r"|formats/strict_json|batch/(from_arrays|from_json|job|options))"
)
# The text that is given to these describes a field of the contract, and is no message.
DECLARATIONS = {"Quantity", "Text", "Choice", "Flag", "Whole", "ListOf", "Record", "but", "renamed", "compile"}


def sentences_in(node):
    """The sentences in a piece of source, with `flow` for each value that is put into one."""
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return
    if isinstance(node, ast.Call) and ast.unparse(node.func).split(".")[-1] in DECLARATIONS:
        return
    if isinstance(node, ast.JoinedStr | ast.Constant):
        parts = node.values if isinstance(node, ast.JoinedStr) else [node]
        text = "".join(str(part.value) if isinstance(part, ast.Constant) else "{}" for part in parts)
        if re.search(r"[a-z] [a-z]+ [a-z`]", text):
            # A value that starts a name is a prefix, such as `outlet_`.
            yield re.sub(r"\{[\w:.]*\}", "flow", re.sub(r"`\{\}(?=[a-z])", "`outlet_", text))
        return
    for child in ast.iter_child_nodes(node):
        yield from sentences_in(child)


IN_PAGE_WORDS = """async messages => {
    const { plainWords } = await import('./static/messages.js');
    return messages.map(one => plainWords(one));
}"""


def in_page_words(desk, messages):
    return desk.page.evaluate(IN_PAGE_WORDS, list(messages))


def test_no_message_in_the_source_keeps_the_apis_words(desk):
    """A new message that fails this needs other words, or a rule in `web/static/cures.js`."""
    paths = [path for path in SOURCE.rglob("*.py") if not NOT_FOR_THE_PAGE.match(path.relative_to(SOURCE).as_posix())]
    sentences = [one for path in paths for one in sentences_in(ast.parse(path.read_text(encoding="utf-8")))]
    # Formulas have equals signs too, but no backticks.
    worded = [one for one in sentences if API_WORDS.search(one if "`" in one else one.replace("=", ""))]
    assert len(worded) > 60
    assert [one for one in in_page_words(desk.open("sheet-metal"), worded) if API_WORDS.search(one)] == []


def spoiled(example, fields):
    """The example with each field left out, and with wrong and unlikely values in each field and in a list's cell."""
    for name, field in fields.items():
        yield {other: value for other, value in example.items() if other != name}
        if isinstance(field, Choice):
            yield from (example | {name: value} for value in (*field.choices[:3], "tee piece"))
        elif isinstance(field, ListOf) and name in example:
            first, *rest = example[name]
            wrong = dict.fromkeys(first, "1,200") if isinstance(first, dict) else "1,200"
            yield from (example | {name: items} for items in ([first], [*rest, wrong], [*rest, first]))
        elif isinstance(field, Quantity | SizeText):
            yield from (example | {name: value} for value in ("1,200", "400/200", "3 kg", "0.5", "75", "-1e9"))


def test_real_errors_and_warnings_name_only_labels(desk, client):
    messages, paths = set(), client.get("/openapi.json").json["paths"]
    for calculation in CALCULATIONS.values():
        messages.add(paths[f"/v1/{calculation.route}"]["post"]["description"])
        for body in spoiled(calculation.example, calculation.inputs.fields):
            answer = client.post(f"/v1/{calculation.route}", json=body).json
            messages |= {one["message"] for one in answer.get("errors") or answer["warnings"]}
    for path, table in TABLES:
        answer = client.post(f"/v1/{path}", data=table, content_type="text/csv", headers={"Accept": "application/json"})
        found = set(re.findall(r'"message": ?("(?:[^"\\]|\\.)*")', answer.text))
        assert found, table
        messages |= set(map(json.loads, found))
    assert len(messages) > 800
    # A fitting's description is the caption of its sketch.
    messages |= {FITTINGS["tabulated"].description}
    said = in_page_words(desk.open("sheet-metal"), messages)
    assert [one for one in said if API_WORDS.search(one) or FIELD_NAME.search(one)] == []


def test_a_message_names_the_cell_and_leaves_the_users_text_alone(desk):
    desk.open("fan-operating-point").page.get_by_label("Flow, row 2").fill("1,200")
    expect(desk.notes("curve")).to_have_text(
        "Curve, point 2, flow is '1,200', which could be 1200 or 1.200. Write one of those."
    )
    typed = "send `flow=1` or 10' 6"
    expect(desk.fill(system_flow=typed).notes("system_flow")).to_contain_text(f"System flow is '{typed}',")
    assert in_page_words(
        desk, ["Sections `branch` and `flow` meet the fan at `fan`: give `air_side`, not `my_id`."]
    ) == ["Sections branch and flow meet the fan at fan: give Air side, not my_id."]
