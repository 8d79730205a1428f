import json
import re

import pytest

from tests.support.places import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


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


def test_the_readmes_request_gets_the_answer_that_it_shows(client):
    readme = PAGES[0].read_text(encoding="utf-8")
    answer = client.get(re.search(r"curl 'http://[^/]*(.*)'", readme)[1]).json
    shown = json.loads(re.search(r"```json(.*?)```", readme, re.DOTALL)[1].replace(", …", ""))
    assert shown.pop("units").items() <= answer["units"].items()
    assert (shown.pop("warnings"), shown.pop("regime")) == (answer["warnings"], answer["regime"])
    assert shown == pytest.approx({name: answer[name] for name in shown}, rel=1e-12)


def test_the_files_that_the_architecture_names_exist():
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    package = ROOT / "service/ductwise"
    paths = {f"/{path.relative_to(package).as_posix()}{'/' * path.is_dir()}" for path in package.rglob("*")}
    named = set(re.findall(r"[\w/]+\.(?:py|js)\b|(?<![\w/])[a-z_/]+/(?![\w])", page))
    assert len(named) > 30
    assert [name for name in named if not any(path.endswith(f"/{name}") for path in paths)] == []
