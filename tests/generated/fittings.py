"""Writes the docs' catalogue of fittings from their declarations."""

import json
from itertools import groupby

import ductwise
from ductwise.engine.describe import show_default
from ductwise.engine.field import UNBOUNDED, Choice, Quantity, Whole
from ductwise.fittings import FITTINGS
from ductwise.fittings.codes import CODES, codes_of
from ductwise.fittings.describe import acoustics_in_words, family, is_required, settings_text

_HEAD = """\
<!-- Generated from the fittings' declarations by `make generate`. -->
# Fittings

`fitting-loss` gives the total pressure lost in a fitting: Δp = C ρ V² / 2, with V the velocity of the fitting's
`reference` leg. `GET /v1/fittings` lists the same catalogue as JSON, in any `units`.

```sh
curl 'http://127.0.0.1:8000/v1/fitting-loss?fitting=radius_elbow&radius_ratio=1&size=400x300&flow=800&units=metric'
```

- The request's section and flow are those of the duct that the fitting sits in: its inlet, or a junction's common leg.
- Give `pressure_drop` in place of the flow to find the flow. That does not work for junctions, or for fittings that
  lose nothing.
- `count` multiplies `pressure_drop` and `equivalent_length`; `loss_coefficient` stays that of one fitting.
- `fitting` is a name from this page or an [ASHRAE code](#ashrae-codes). An everyday name, such as `tee`, `reducer` or
  `louver`, gets an error that lists the fittings that it may mean.
- Outside a formula's range the answer comes with the warning `outside_range`, which gives the value and the range. A
  default that is only a guess at the product gets `assumed_value`. A parameter that the fitting does not use is \
refused.
- Each fitting names [its source](#sources). A table is interpolated linearly, and keeps its end values beyond its ends.
- A leg's section is written like the duct's, with a prefix: `outlet_diameter`, `outlet_width` with `outlet_height`,
  `outlet_size` or `outlet_area`, and `outlet_shape` for flat oval.
- Flexible duct is not a fitting: give `compression` to `friction-drop`.

"""

_CODES = """\
## ASHRAE codes

`fitting` also takes these codes of the ASHRAE Duct Fitting Database. **A code names our nearest fitting, and does not
promise the database's number**; the answer's `source` says so. ASHRAE often puts C on another leg's velocity, so \
compare
pressures and not coefficients.

- A code's second letter is its shape, `D` for round and `R` for rectangular, and a duct of another shape is refused.
  A transition may have that shape at either end.
- A parameter may repeat what the code fixes, but not contradict it. Give the other parameters as usual.
- `CR9-3` and `CR9-4` are those of the later editions: in 2001 they were `parallel_blade_damper` and
  `opposed_blade_damper`. `ED1-1` is flush with its wall; one that stands out is `reentrant_entry`.
- `vaned_elbow` cannot tell the `CR3-` designs apart. Their coefficients run from 0.11 to 0.33 with single vanes, and
  from 0.25 to 0.41 with double vanes.
- Where ASHRAE's value is far from ours, the warning `differs_from_ashrae` gives it. That applies to some of those vaned
  elbows and to `CD3-17`. It also applies to `CD3-12` outside 150 to 260 mm, to `ED5-9` unless each arm has half the
  stem's area and flow, and to `SD1-1` and `ER2-1` if `plenum_area` is under five times the duct's area.
- The `11-` codes are straight duct: use `friction-drop`.

| Code | Fitting | Fixes |
|---|---|---|"""

_SOURCES = """\
## Sources

No printed handbook was opened, and no drawing in one was seen. Each fitting has one of these standings, which says
how well its formula is supported:

| Standing | Meaning |
|---|---|
| confirmed | Seen in the text or open implementation that is named, which cites the original. |
| our own fit | A formula whose constants were fitted to the published tables that are named. Its errors are taken \
against those same tables, so they show that the formula reproduces them, and are not a new measurement. |
| derived | Put together for ductwise from confirmed parts. |
| design constants | Chosen within the spread of published values. |
| unconfirmed | Not seen in any source that was opened. |

"Within 15 %" means within 15 % or within 0.05 in C, whichever is more. [Validation](validation.md) has the agreement
by family, and where the handbooks disagree. Their tables are not shipped. They were read in these transcriptions:

| Cited as | Read in |
|---|---|
| ASHRAE Fundamentals 2001 | chapter 34 of the SI edition, in the Python package EnergySystemModels |
| ASHRAE, later editions | the Python package hvac-pressure, and transcriptions of the 2009 and 2021 chapters |
| ASHRAE Duct Fitting Database | chenhaoran89/DuctNetwork3v3, revised up to 2006, and the open program \
DuctPressureCalc |
| SMACNA Duct Design | *HVAC Systems Duct Design*, in TomLXXVI/python-hvac, whose names for the tables are used |
| ACCA Manual D | m-housh/swift-duct-calc |
| Idelchik | the Modelica Standard Library, FluidDissipation, CalculiX and the fluids library |
| Rennels and Hudson | the fluids library |

There is no correlation here for flat oval elbows and tees as such, saddle and spin-in taps as such, converging crosses,
close-coupled round elbows, goosenecks, bends in flexible duct, gate dampers, axial fans or inlet swirl. Give
`loss_coefficient` or `tabulated` for those.
"""

_TAIL = """\
## Adding a fitting

Write one function in a file of `service/ductwise/fittings/families/`, and its check values in that file's test under
`tests/fittings/`. `make generate` then rewrites this page, the OpenAPI document and the type stubs.

```python
{}```

`role`, from `fittings/roles.py`, says what a system does with the fitting. Its name decides nothing. Leave `role` out
for a plain loss, such as a screen's.

- `Junction(converges, path)` takes its other legs from the network. With no `path` here, its `path` parameter chooses.
- `Transition(grows, opposite)` takes its outlet from the network. `size` swaps it for `opposite` where the duct changes
  the other way. With `grows=None` it goes either way.
- `ENTRY`, `EXIT` and `TERMINAL` are the loss of an open end where the air enters, leaves, or does either.
- `Boot()` holds the change of size into the next section, so no taper is added there.
- `Elbow()` earns the warning `system_effect` close to a fan's outlet.
- `Damper(curve)` is turned by balancing, which reads its blade angle from `curve`. `OneWay()` shuts against reverse \
flow.
- `FanOutlet()` takes the size of the fan's outlet, if the fan gives one.

Write the formula with `ductwise.physics.elementwise`, and with no `if` on a number, so that batches can run it on
columns. The shared tests run every fitting's `example` through the routes, on columns and through the inverse. Give \
it a
sketch on the page, its everyday names in `also_called`, and any ASHRAE codes in `fittings/codes.py`.
"""

NEW_FITTING = '''\
@fitting(
    required(ANGLE.but("The angle of the hood.", plausible=(15, 45))),
    source="Where the formula was read",
    standing="confirmed",
    valid="Turbulent flow.",
    example={"angle": 30},
    role=ENTRY,
)
def made_up_hood(site: Site) -> Loss:
    """What it is: C = 1 + angle / 100."""
    return Loss(1 + site["angle"] / 100)
'''


def _bounds(field):
    if isinstance(field, Quantity):
        return field.show_range("si"), "" if field.plausible == UNBOUNDED else field.show_range("si", plausible=True)
    if isinstance(field, Whole):
        return "{} to {}".format(*field.hard), ""
    return ", ".join(f"`{choice}`" for choice in field.choices) if isinstance(field, Choice) else "", ""


def _rows(fitting):
    inputs = fitting.parameters
    for name, field in inputs.fields.items():
        group = inputs.group_of.get(name, "")
        rivals = next((rivals for rivals in inputs.rivals if (name,) in rivals.options), None)
        if group.endswith("_section"):
            leg = group.removesuffix("_section")
            if name == f"{leg}_diameter":
                yield f"`{leg}_` section", f"The {leg} leg's section.", "required" if rivals.required else "", "", ""
        elif field.default is not None:
            yield f"`{name}`", field.description, show_default(field), *_bounds(field)
        else:
            others = [option[0] for option in rivals.options if name not in option] if rivals else []
            need = "required" if is_required(fitting, name) else " ".join(f"or `{other}`" for other in others)
            yield f"`{name}`", field.description, need, *_bounds(field)


def _fitting(fitting):
    yield f"### `{fitting.name}`\n\n{fitting.description}\n"
    if fitting.parameters.fields:
        yield "| Parameter | Meaning | Default | Allowed | Warns outside |\n|---|---|---|---|---|"
        yield from (f"| {' | '.join(row)} |" for row in _rows(fitting))
        yield ""
    result = ductwise.fitting_loss(**fitting.example_request)
    coefficient = "" if result.loss_coefficient is None else f"C = {result.loss_coefficient:.4g} and "
    if fitting.everyday_names:
        yield f"- Also called: {', '.join(fitting.everyday_names)}."
    if codes := codes_of(fitting):
        yield f"- ASHRAE codes: {', '.join(code.code for code in codes)}."
    yield f"- Reference velocity: {fitting.reference}."
    yield f"- Range: {fitting.valid}"
    yield f"- Source: {fitting.source}."
    yield f"- Standing: {fitting.standing}."
    yield f"- Sound: {acoustics_in_words(fitting) or 'It has no acoustic data.'}"
    yield f"- Example: `{json.dumps(fitting.example_request)}` gives {coefficient}{result.pressure_drop:.4g} Pa.\n"


def catalogue():
    families = [(named, list(members)) for named, members in groupby(FITTINGS.values(), family)]
    lines = [_HEAD, "| Family | Fittings |\n|---|---|"]
    for (title, _), members in families:
        lines.append(f"| {title} | {', '.join(f'[`{fitting.name}`](#{fitting.name})' for fitting in members)} |")
    lines.append("")
    for (title, remarks), members in families:
        lines += [f"## {title}\n\n{remarks}\n", *(line for fitting in members for line in _fitting(fitting))]
    codes = (f"| {code} | `{coded.name}` | {settings_text(coded.ashrae)} |" for code, coded in CODES.items())
    return "\n".join([*lines, _CODES, *codes, "", _SOURCES, _TAIL.format(NEW_FITTING)])


FILES = {"docs/fittings.md": catalogue}
