"""Where each fitting sits: the legs that it takes from the network, and the defaults that `auto_fittings` adds."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ductwise.engine.columns import partition
from ductwise.engine.reading import Given
from ductwise.fittings import FITTINGS
from ductwise.fittings.evaluate import GIVEN_COEFFICIENT
from ductwise.fittings.fitting import Fitting
from ductwise.fittings.roles import Junction, OpenEnd, Transition
from ductwise.physics.elementwise import Array, Index, Mask
from ductwise.systems.diagnostics import Place, shown
from ductwise.systems.input.fields import FITTING_PARAMETERS
from ductwise.systems.model import System

DEFAULT_TAPER = 30.0  # degrees, included
SAME_AREA = 1e-9
_MOST_SPREAD = 1e3  # where the straight leg is capped
_LEGS: tuple[str, ...] = ("branch_flow", "branch_area", "straight_flow")
OWN, ADDED = -1, -2


@dataclass(frozen=True)
class Batch:
    """Fittings of one kind that are evaluated together, a row for each.

    `section` bears the loss. `site` is the section at the fitting's inlet, or a junction's common leg. `other` is
    a transition's outlet, or the junction's leg that is not `section`, whose area counts `spread` times.
    `line` is the row in `System.fittings`, or `OWN` for a section's own coefficient, or `ADDED`.
    """

    fitting: Fitting
    given: Given
    line: Index
    section: Index
    site: Index
    other: Index | None = None
    spread: Array | None = None

    @property
    def straight(self) -> bool:
        role = self.fitting.role
        return isinstance(role, Junction) and (role.path or self.given.get("path")) == "straight"

    @property
    def converges(self) -> bool:
        return isinstance(self.fitting.role, Junction) and self.fitting.role.converges

    @property
    def transition(self) -> Transition:
        assert isinstance(self.fitting.role, Transition)
        return self.fitting.role

    def take(self, rows: Index | Mask) -> "Batch":
        given = self.parameters()
        given.update((name, value[rows]) for name, value in self.given.items() if isinstance(value, np.ndarray))
        other = None if self.other is None else self.other[rows]
        spread = None if self.spread is None else self.spread[rows]
        return Batch(self.fitting, given, self.line[rows], self.section[rows], self.site[rows], other, spread)

    def parameters(self) -> Given:
        """A copy of `given`, to add the legs to."""
        given = Given(self.given.defaults)
        given.update(self.given)
        given.implied = self.given.implied
        return given

    def place(self, system: System) -> Place:
        return lambda at: f".fittings[{system.fittings.position[self.line[at]]}]" if self.line[at] >= 0 else ""


def place_fittings(system: System, weight: Array) -> list[Batch]:
    """Every loss coefficient of the system. `weight` says which leg of a junction has the most flow."""
    listed = list(_listed(system))
    system.diagnostics.stop_if_refused()
    junctions = _Junctions(system, weight).place([batch for batch in listed if batch.fitting.junction])
    loose = [batch for batch in listed if isinstance(batch.fitting.role, Transition) and not _has_outlet(batch)]
    plain = [batch for batch in listed if not batch.fitting.junction and not any(batch is one for one in loose)]
    transitions = _transitions(system, loose)
    system.diagnostics.stop_if_refused()
    own = system.columns.number("loss_coefficient", 0.0)
    plain.append(_unlisted(GIVEN_COEFFICIENT, own != 0, OWN, loss_coefficient=own[own != 0]))
    plain += _open_ends(system, own)
    _warn_of_open_fans(system)
    if system.given["auto_fittings"]:
        transitions += _default_transitions(system, [*transitions, *plain])
    shape = system.ducts.shape
    return [
        batch.take(rows)
        for batch in (*plain, *junctions, *transitions)
        for rows in partition(
            system.friction_group[batch.site], shape[batch.site if batch.other is None else batch.other]
        )
    ]


def _listed(system: System) -> Iterator[Batch]:
    fittings = system.fittings
    for rows, given in fittings.columns.groups(("fitting", "loss_coefficient", *FITTING_PARAMETERS)):
        fitting = FITTINGS[given.pop("fitting")] if "fitting" in given else GIVEN_COEFFICIENT
        batch = Batch(fitting, given, rows, fittings.section[rows], fittings.section[rows])
        # The network's legs stand in for the parameters that a single request would need.
        legs = [name for name in _LEGS if name in fitting.parameters.fields]
        legs += ["outlet_area"] * (isinstance(fitting.role, Transition) and not _has_outlet(batch))
        checked = batch.parameters()
        checked.update(dict.fromkeys(legs, 1.0))
        with system.diagnostics.about(batch.section, batch.place(system)) as checks:
            fitting.check(checked, checks, (*FITTING_PARAMETERS, *legs))
        yield batch


def _has_outlet(batch: Batch) -> bool:
    return any(name.startswith("outlet_") for name in batch.given)


def _unlisted(fitting: Fitting, sections: Mask, line: int = ADDED, **parameters: Any) -> Batch:
    rows, given = np.flatnonzero(sections), Given({})
    given.update(parameters)
    return Batch(fitting, given, np.full(len(rows), line), rows, rows)


def _marked(count: int, batches: list[Batch]) -> Index:
    """How many of these fittings each section bears."""
    return np.bincount(np.concatenate([np.zeros(0, np.intp), *(one.section for one in batches)]), minlength=count)


@dataclass(frozen=True)
class _Junctions:
    system: System
    weight: Array

    def place(self, listed: list[Batch]) -> list[Batch]:
        return [
            batch
            for converges in (False, True)
            for batch in self._side(converges, [one for one in listed if one.converges == converges])
        ]

    def _side(self, converges: bool, listed: list[Batch]) -> Iterator[Batch]:
        system, network, count = self.system, self.system.network, len(self.weight)
        node = network.end if converges else network.start
        common = np.where(system.at_fan[node], -1, network.after if converges else network.before)
        legs = (network.entering if converges else network.leaving)[node]
        if not listed and not (legs > 1).any():
            return
        named = _marked(count, listed)
        says_straight = _marked(count, [one for one in listed if one.straight]) > 0
        for batch in listed:
            self._check(batch, common, legs, named, np.bincount(node, says_straight)[node])
        bare = (legs > 1) & (common >= 0) & (named == 0)
        if system.given["auto_fittings"]:
            first, _ = self._leaders(node, says_straight * 2 + bare)
            straight = bare & (first == np.arange(count))
            fitting = FITTINGS["converging_junction" if converges else "diverging_junction"]
            listed = [*listed, _unlisted(fitting, bare & ~straight, path="branch")]
            listed.append(_unlisted(fitting, straight, path="straight"))
            says_straight |= straight
        self._warn(converges, node, common, legs, _marked(count, listed) > 0)
        first, second = self._leaders(node, says_straight.astype(np.intp))
        other = np.where(first == np.arange(count), second, first)
        # Seen from the straight leg, several branches are one, at the velocity of the largest.
        rest = np.bincount(node, self.weight)[node] - self.weight
        spread = np.where((legs > 2) & (self.weight[other] > 0), rest / self.weight[other], 1.0)
        # Seen from a converging branch, only the straight leg brings momentum along: all the other flow has just that
        # much in this many times its area.
        widened = np.where((legs > 2) & (rest > 0), np.minimum(rest / self.weight[other], _MOST_SPREAD) ** 2, 1.0)
        for batch in listed:
            rows, widens = batch.section, converges and (legs[batch.section] > 2).any()
            times = spread[rows] if batch.straight else widened[rows] if widens else None
            yield replace(batch, site=common[rows], other=other[rows], spread=times)

    def _leaders(self, node: Index, rank: Index) -> tuple[Index, Index]:
        """For each section, the first two of its node's legs by rank, then weight, then id."""
        order = np.lexsort((np.array(self.system.ids), -self.weight, -rank, node))
        first = np.searchsorted(node[order], node)
        return order[first], order[np.minimum(first + 1, len(order) - 1)]

    def _check(self, batch: Batch, common: Index, legs: Index, named: Index, straights: Any) -> None:
        rows = batch.section
        end, way, verb = ("to_node", "leave", "merges") if batch.converges else ("from_node", "enter", "splits")
        with self.system.diagnostics.about(rows, batch.place(self.system)) as checks:
            checks.refuse(
                (common[rows] < 0) | (legs[rows] < 2),
                "fitting",
                "no_junction",
                f"`{batch.fitting.name}` is listed on the leg that loses it, where the air {verb}. So one section "
                f"must {way} this section's `{end}`, with no fan there, and another leg must share that node. Move "
                "it to the branch, use the other kind of junction, or give a `loss_coefficient`.",
            )
            several = (named[rows] > 1) | (self.system.fittings.count[batch.line] > 1)
            checks.refuse(several, "fitting", "clash", "A leg passes its junction once. List one, with no `count`.")
            message = "Another leg of this junction is the straight one too. Make one of them `path=branch`."
            checks.refuse(batch.straight & (straights[rows] > 1), "path", "clash", message)

    def _warn(self, converges: bool, node: Index, common: Index, legs: Index, named: Mask) -> None:
        system, verb = self.system, "merges" if converges else "splits"
        none = (legs > 1) & (np.bincount(node, named)[node] == 0)
        system.diagnostics.warn(
            none & (common >= 0),
            "no_junction",
            f"The air {verb} here and no leg lists a junction, so none is counted. List `"
            + ("converging" if converges else "diverging")
            + "_junction` on each leg, or set `auto_fittings`, unless a `loss_coefficient` holds it.",
        )
        system.diagnostics.warn(
            none & (common < 0),
            "no_junction",
            f"The air {verb} at a fan or in a plenum, where no junction's formula applies and none is counted. "
            "Allow for the connection in `loss_coefficient`.",
        )
        system.diagnostics.warn(
            named & (legs > 2),
            "several_legs",
            "Its junction has {legs} legs besides the common one. Each branch counts as a junction of its own.",
            legs=legs,
        )


def transition_fits(system: System, rows: Index, grows: bool) -> tuple[Index, Index]:
    """How well one leads to the next section, and from the one before: 0 not at all, 1 with no change of area, or 2."""
    area, sign = system.ducts.area, 1 if grows else -1

    def fit(neighbour: Index, way: int) -> Index:
        change = way * (area[neighbour] / area[rows] - 1)  # NaN, which may yet fit, where a size is to be found
        return np.select([neighbour < 0, change < -SAME_AREA, change <= SAME_AREA], [0, 0, 1], 2)

    after, before = _neighbours(system)
    return fit(after[rows], sign), fit(before[rows], -sign)


def _neighbours(system: System) -> tuple[Index, Index]:
    """The only section after each, and the only one before it, with no fan between; or -1."""
    network, at_fan = system.network, system.at_fan
    return np.where(at_fan[network.end], -1, network.after), np.where(at_fan[network.start], -1, network.before)


def _transitions(system: System, loose: list[Batch]) -> list[Batch]:
    """A transition leads from its section to the next. Where that does not fit, it leads from the one before."""
    if not loose:
        return []
    (after, before), count = _neighbours(system), len(system.ids)
    choices = []
    for batch in loose:
        rows, grows = batch.section, batch.transition.grows
        scores = transition_fits(system, rows, grows)
        choices.append(scores)
        with system.diagnostics.about(rows, batch.place(system)) as checks:
            checks.refuse(
                np.maximum(*scores) == 0,
                "fitting",
                "no_transition",
                f"The duct gets no {'larger' if grows else 'smaller'} from this section to the only one after it, "
                "nor from the only one before it. Use the other kind of transition, or give its `outlet_` section. "
                "One from a fan goes on a section of `length` 0 with the size of the fan's outlet.",
            )
    # One that fits both ways gives way to the next section's, where that can only mean the joint between them.
    looks_back, either = np.zeros(count, bool), np.zeros(count, bool)
    for batch, (ahead, behind) in zip(loose, choices, strict=True):
        looks_back[batch.section[behind > ahead]] = True
        either[batch.section[(behind == ahead) & (ahead > 0)]] = True
    yields = np.zeros(count, bool)
    for start in np.flatnonzero(looks_back).tolist():
        section = start
        while (section := before[section]) >= 0 and either[section] and not yields[section] and after[section] >= 0:
            yields[section] = True
    placed = []
    for batch, (ahead, behind) in zip(loose, choices, strict=True):
        rows = batch.section
        back = (behind > ahead) | ((behind == ahead) & yields[rows])
        placed.append(replace(batch, site=np.where(back, before[rows], rows), other=np.where(back, rows, after[rows])))
    _warn_if_counted_twice(system, placed)
    return [*placed, *_turned(system, placed)]


def _turned(system: System, transitions: list[Batch]) -> Iterator[Batch]:
    """Where a size is yet to be found, the opposite kind waits too: a change the other way must not be free."""
    area = system.ducts.area
    for batch in transitions:
        if (unknown := np.isnan(area[batch.site] + area[batch.other])).any():
            twin = batch.take(unknown)
            yield replace(twin, fitting=FITTINGS[batch.transition.opposite], line=np.full(len(twin.line), ADDED))


def _warn_if_counted_twice(system: System, transitions: list[Batch]) -> None:
    joints = [batch.site * len(system.ids) + batch.other for batch in transitions if batch.other is not None]
    _, joint, counts = np.unique(np.concatenate(joints), return_inverse=True, return_counts=True)
    with system.diagnostics.about(np.concatenate([batch.section for batch in transitions])) as checks:
        message = "Its transition stands at the same joint as another, so that change of size is lost twice. Keep one."
        checks.warn(counts[joint] > 1, "counted_twice", message)


def _default_transitions(system: System, placed: list[Batch]) -> list[Batch]:
    """At each plain joint, borne by the section after it. Where a size is yet to be found, both kinds wait."""
    network, area = system.network, system.ducts.area
    before = network.before
    joint = (before >= 0) & (network.leaving[network.start] == 1) & ~system.at_fan[network.start]
    for batch in placed:
        if isinstance(batch.fitting.role, Transition):
            outlets = network.after[batch.section] if batch.other is None else batch.other
            joint[outlets[outlets >= 0]] = False
    change = area / area[before] - 1
    added = []
    for name, absent in (("gradual_enlargement", change <= SAME_AREA), ("gradual_contraction", change >= -SAME_AREA)):
        batch = _unlisted(FITTINGS[name], joint & ~absent, angle=DEFAULT_TAPER)
        added.append(replace(batch, site=before[batch.section], other=batch.section))
    return added


def _warn_of_open_fans(system: System) -> None:
    network = system.network
    for fan in (fan for fan in system.fans if not network.leaving[fan.node]):
        system.diagnostics.warn(
            True,
            "no_fan_discharge",
            "No section follows the fan at `{node}`, so the velocity pressure that it blows out is not counted as a "
            "loss. If it blows into the open, add a section with its outlet's size, its `flow` and an `exit`.",
            node=shown(network.nodes[fan.node]),
        )


def _open_ends(system: System, own: Array) -> Iterator[Batch]:
    fittings = system.fittings

    def listing(rows: Mask) -> Mask:
        found: Mask = np.bincount(fittings.section, rows, len(own)) > 0
        return found

    roles = {name: fitting.role for name, fitting in FITTINGS.items() if isinstance(fitting.role, OpenEnd)}
    exits, entries = [name for name in roles if roles[name].exit], [name for name in roles if roles[name].entry]
    for ends, names, default in ((system.discharges, exits, "exit"), (system.draws, entries, "abrupt_entry")):
        named = listing(np.any([fittings.columns.equals("fitting", name) for name in names], axis=0))
        bare = ends & ~named & ~system.columns.has("equipment_pressure_drop")
        if system.given["auto_fittings"]:
            yield _unlisted(FITTINGS[default], bare)
        else:
            system.diagnostics.warn(
                bare & (own == 0) & ~listing(fittings.columns.has("loss_coefficient")) & (system.flow != 0),
                "no_terminal_loss",
                f"Its open end lists no loss, so none is counted. Give `equipment_pressure_drop`, a "
                f"`loss_coefficient` or a fitting such as `{default}`, or set `auto_fittings`.",
            )
