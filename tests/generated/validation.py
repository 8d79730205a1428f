"""Writes `docs/validation.md` from the answers of the HTTP API."""

from ductwise.settings import Settings
from ductwise.web.app import create_app
from tests.fittings import agreement, comparisons
from tests.validation import published, sound
from tests.validation.figures import Api
from tests.validation.texts import TEXTS

_HEAD = """\
# Validation

Use this page to judge how far to trust an answer. It compares ductwise with published data and worked examples.
`make generate` writes it from the answers of the HTTP API, and its figures are also tests, in `tests/validation/` and
`tests/fittings/`. [Methods](methods.md) and [fittings](fittings.md) have the formulas.
"""
_TEXTS = """\
## Worked examples and problems

Every numerical example and problem of four reference texts is here. Several printed answers are wrong, so the tests
hold each row within one part in a million of a value from a closed form, `fluids` or SciPy. A dash means that the
text prints no answer.

- **Lesson**: Lesson 37, *Transmission of Air in Air Conditioning Ducts*.
- **Major loss**: The HVAC ToolBox, *Major loss in Ducts or Tubes*.
- **Fans**: Zahraa AlKhafaji, *Refrigeration and Air Conditioning Engineering*, lecture 14.
- **Textbook**: a solved louvre problem from a fluid mechanics textbook, and five unsolved ones from its chapter.
"""
_FORMULAS = """\
## Printed formulas and tables

These rows show where ductwise departs from a formula or a table in those texts. Each uses a duty that was chosen to
show the difference. The column Printed has what the printed formula gives at that duty.
"""
_PUBLISHED = """\
## Published results

These come from other tools and handbooks, whose air and rounding differ a little from ours.
"""
_BY_FORMULA = """\
## Common slips

These are not published results: each is checked against its formula. A test also checks that a
`barometric_pressure` of 1021.14 in `si` is refused, since that is hectopascals mistaken for pascals.
"""


def _ours(figure):
    if isinstance(figure.ours, str):
        return figure.ours
    return f"{figure.ours:.0f}" if abs(figure.ours) >= 1e5 else f"{figure.ours:.5g}".replace("e-0", "e-")


_CELLS = {
    "Figure": lambda figure: figure.label + (f", {figure.unit}".replace("*", "·") if figure.unit else ""),
    "Route": lambda figure: f"`{figure.route}`",
    "Printed": lambda figure: figure.printed or "–",
    "By the formula": lambda figure: f"{figure.expected:.5g}",
    "ductwise": _ours,
    "Difference": lambda figure: f"{round(100 * (figure.ours / figure.expected - 1), 2) + 0.0:+.2f} %",
    "Note": lambda figure: figure.why,
}


def _table(api, problems, *columns):
    """`problems` are pairs of a title and a function that yields figures."""
    columns = ("Figure", "Route", *columns)
    rows = [("Problem", *columns), ("---",) * (len(columns) + 1)]
    for title, problem in problems:
        for index, figure in enumerate(problem(api)):
            rows.append(("" if index else title, *(_CELLS[column](figure) for column in columns)))
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def _titled(problems):
    return [(problem.__doc__, problem) for problem in problems]


def page():
    api = Api(create_app(Settings()).test_client())
    problems = [
        (f"**{name}.** {problem.__doc__}", problem) for name, text in TEXTS.items() for problem in text.PROBLEMS
    ]
    formulas = _titled(formula for text in TEXTS.values() for formula in text.FORMULAS)
    parts = [
        _HEAD,
        agreement.section(),
        comparisons.section(),
        _PUBLISHED,
        _table(api, _titled(published.PUBLISHED), "Printed", "ductwise", "Difference", "Note"),
        _TEXTS,
        _table(api, problems, "Printed", "ductwise", "Note"),
        _FORMULAS,
        _table(api, formulas, "Printed", "ductwise", "Note"),
        _BY_FORMULA,
        _table(api, _titled(published.BY_FORMULA), "By the formula", "ductwise"),
        sound.section(api),
    ]
    return "\n".join(parts)


FILES = {"docs/validation.md": page}
