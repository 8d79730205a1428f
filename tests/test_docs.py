import json
import re
import subprocess
from decimal import Decimal

import pytest

from tests.support.places import ROOT, need_program

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
ADDRESS = "http://127.0.0.1:8000"
# A curl command or a Python program whose output is the very next block.
EXAMPLE = re.compile(
    r"^```(sh(?=\ncurl)|python)\n((?:(?!```).)*)```\n\n```(json|text)\n(.*?)```", re.DOTALL | re.MULTILINE
)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), anchor


def test_the_readme_links_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def examples(page):
    return EXAMPLE.findall(page.read_text(encoding="utf-8"))


def assert_shows(shown, actual):
    """An object may leave keys out, and a number is right to its last printed digit."""
    if isinstance(shown, dict):
        for name, value in shown.items():
            assert_shows(value, actual[name])
    elif isinstance(shown, list):
        for value, item in zip(shown, actual, strict=True):
            assert_shows(value, item)
    elif isinstance(shown, Decimal):
        assert actual == pytest.approx(float(shown), rel=1e-12, abs=10 ** shown.as_tuple().exponent / 2)
    else:
        assert actual == shown


@pytest.mark.parametrize(
    ("language", "code", "form", "shown"),
    [pytest.param(*one, id=f"{page.name}-{place}") for page in PAGES for place, one in enumerate(examples(page))],
)
def test_an_example_gives_the_answer_that_it_shows(server, capsys, language, code, form, shown):
    code = code.replace(ADDRESS, server.url)
    if language == "python":
        exec(code, {})
        printed = capsys.readouterr().out
    else:
        need_program("curl")
        assert server.url in code
        printed = subprocess.run(["sh", "-c", code], cwd=ROOT, capture_output=True, encoding="utf-8", check=True).stdout
    if form == "json":
        assert_shows(json.loads(shown.replace(", …", ""), parse_float=Decimal), json.loads(printed))
    else:
        assert printed == shown


@pytest.mark.parametrize(("page", "count"), [("README.md", 2), ("docs/backend.md", 1), ("docs/elements.md", 1)])
def test_the_first_examples_are_among_those_that_are_run(page, count):
    assert len(examples(ROOT / page)) >= count


def test_the_files_that_the_architecture_names_exist():
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    package = ROOT / "service/ductwise"
    paths = {f"/{path.relative_to(package).as_posix()}{'/' * path.is_dir()}" for path in package.rglob("*")}
    named = set(re.findall(r"[\w/]+\.(?:py|js)\b|(?<![\w/])[a-z_/]+/(?![\w])", page))
    assert len(named) > 30
    assert [name for name in named if not any(path.endswith(f"/{name}") for path in paths)] == []
