"""Turns the rows of the sections' `fittings` into groups of fittings, and checks their parameters."""

from collections.abc import Iterator
from dataclasses import replace

from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.group import Inputs
from ductwise.engine.reading import Given
from ductwise.fittings.acoustics import Branching, FittingAcoustics, Grille
from ductwise.fittings.evaluate import GIVEN_COEFFICIENT
from ductwise.fittings.fitting import Fitting
from ductwise.fittings.names import BY_NAME
from ductwise.fittings.roles import TERMINAL, FittingRole, StandIn
from ductwise.fittings.site import RatedLoss
from ductwise.systems.effects.placement.placed import PlacedFittings
from ductwise.systems.input.fitting_fields import FITTING_PARAMETERS, UNLISTED_LEG
from ductwise.systems.model import System

# The effect that evaluates this gives it its section's `friction_rate`.
GIVEN_LENGTH = Fitting(
    name="equivalent_length",
    description="A length of the section's own duct.",
    formula=lambda site: RatedLoss(site["equivalent_length"] * site["friction_rate"]),
    parameters=Inputs(()),
    source="The caller's length, at the section's own friction rate",
    standing="the caller's own data",
)
_ROLES: dict[str, FittingRole] = {
    "junction": StandIn("junction"),
    "transition": StandIn("transition"),
    "terminal": TERMINAL,
}
_ACOUSTICS: dict[str, FittingAcoustics] = {"junction": Branching(), "terminal": Grille()}
_JUNCTION_LEGS = ("branch_flow", "branch_area", "straight_flow")


def listed_fittings(system: System) -> Iterator[PlacedFittings]:
    """The listed fittings in groups that are alike, each still on its own section."""
    fittings = system.fittings
    kinds = ("fitting", "loss_coefficient", "equivalent_length", "role")
    describes_leg = fittings.columns.has(*UNLISTED_LEG)
    for rows, given in fittings.columns.groups((*kinds, *FITTING_PARAMETERS), describes_leg):
        group = PlacedFittings(GIVEN_COEFFICIENT, given, rows, fittings.section[rows], fittings.section[rows])
        with system.diagnostics.about(group.section, group.place(system)) as checks:
            group = replace(group, fitting=_fitting(given, checks))
            if describes_leg[rows[0]] and not group.fitting.junction:
                name = next(name for name in fittings.columns.sent(int(rows[0])) if name in UNLISTED_LEG)
                checks.fail(name, "unused_field", f"`{name}` is for a junction, and this is none. Leave it out.")
            # A single request would have to give these parameters. Here the network will, so any value passes.
            legs = [name for name in _JUNCTION_LEGS if name in group.fitting.parameters.fields]
            legs += ["outlet_area"] if group.needs_outlet else []
            checked = group.parameters()
            checked.update(dict.fromkeys(legs, 1.0))
            group.fitting.check(checked, checks, (*FITTING_PARAMETERS, *legs))
        yield group


def _fitting(given: Given, checks: Diagnostics) -> Fitting:
    """The fitting that these rows name, or the stand-in for their own coefficient or length."""
    role = given.pop("role", None)
    if "fitting" in given:
        name = given.pop("fitting")
        if role:
            checks.fail(
                "role", "unused_field", f"`role` is for a bare coefficient. `{name}` has its own: leave it out."
            )
        return BY_NAME[name]
    own = GIVEN_LENGTH if "equivalent_length" in given else GIVEN_COEFFICIENT
    return replace(own, role=_ROLES[role], acoustics=_ACOUSTICS.get(role)) if role else own
