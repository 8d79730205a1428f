"""The sizes of least life-cycle cost: sheet metal, plus the energy for the pressure of the worst path.

First all sizes are taken as continuous. The price of a pascal at the fan is shared among the terminals, each section
takes the size at which its sheet and its loss, at the price that it bears, cost least, and the shares are moved until
the paths that bear any price lose the same. Then standard sizes are searched around that answer.
"""

import math
from functools import cached_property

import numpy as np

from ductwise.physics.elementwise import Array, Mask
from ductwise.systems.analysis.pressures import open_terminals
from ductwise.systems.effects.fans import install_fan
from ductwise.systems.model import Ducts
from ductwise.systems.sizing.costs import Prices
from ductwise.systems.sizing.search import cheapest_choices
from ductwise.systems.sizing.task import Task
from ductwise.systems.state import uniform_state

_EXPONENT = 5.0  # a loss goes roughly with size to the minus fifth; this sets the steps and not the answer
_STEP = 1e-6
_MOST_STEPS = 80
_NO_LENGTH = 1.0  # m: what a section of no length is priced as, or it would grow without end
_SMALL = 200  # sections; up to here a search is repeated
_EFFORT = 400_000  # the points that a search may visit, beyond the few that every section gets


class LifeCycle:
    def __init__(self, task: Task, prices: Prices) -> None:
        self.task = task
        system, tree, flow = task.system, task.tree, task.flows.design
        self._fan = install_fan(system, tree.fan, uniform_state(system, flow))
        self._liner = system.columns.number("liner", 0.0)
        self._per_perimeter = prices.per_area * np.where(system.length > 0, system.length, _NO_LENGTH)
        self._per_pascal = prices.per_watt * self._fan.design_flow
        self._sides = [open_terminals(tree, side, flow) for side in (tree.supply, ~tree.supply) if side.any()]
        self._ends: Mask = np.any(self._sides, axis=0)

    def sheet(self, ducts: Ducts) -> Array:
        return self._per_perimeter * ducts.around(self._liner).perimeter

    def drop(self, own: Ducts, parents: Ducts, others: Ducts) -> Array:
        state = self.task.losses(own, parents, others)
        return state.pressure_drop + self._fan.system_effect_by_section(state)

    def cost(self, ducts: Ducts, drop: Array | None = None) -> float:
        paths = self.task.tree.from_fan(self.drop(ducts, ducts, ducts) if drop is None else drop)
        return float(self.sheet(ducts).sum() + self._per_pascal * sum(paths[side].max() for side in self._sides))

    def cheapest(self) -> Array:
        room = self.task.room
        if not (room.low < room.high).any():
            return room.low
        girth, price, settled = self._relax()
        if not (room.stepped & (room.low < room.high)).any():
            return girth if settled or len(girth) > _SMALL else self._polish(girth, price)
        best = room.held(room.up(girth))
        least = self.cost(room.at(best))
        steps = range(-3, 3) if len(girth) <= 60 else range(-2, 2) if len(girth) <= 1000 else range(-1, 1)
        for _ in range(4 if len(girth) <= _SMALL else 1):
            girth = self._search(girth, price, steps, 1.02)
            cost = self.cost(room.at(girth))
            if not cost < least:
                break
            best, least = girth, cost
        return best

    def _polish(self, best: Array, price: Array) -> Array:
        """Steps do not settle where a transition turns from one kind to the other: there, equal sizes are tried."""
        room, parent, sizes = self.task.room, self.task.parent, best.tolist()
        for section in self.task.order:
            if parent[section] >= 0 and abs(sizes[section] / sizes[parent[section]] - 1) < 0.03:
                sizes[section] = sizes[parent[section]]
        girth, least = room.held(np.array(sizes)), self.cost(room.at(best))
        for halvings in range(9):
            girth = self._search(girth, price, range(-1, 2), 1 + 0.04 / 2**halvings)
            if (cost := self.cost(room.at(girth))) < least:
                best, least = girth, cost
        return best

    @cached_property
    def _coupled(self) -> bool:
        return any(placed.other is not None for placed in self.task.model.fittings)

    def _shared_out(self, shares: Array) -> Array:
        """So that each side's terminals bear the price of one pascal."""
        scaled = np.zeros(len(shares))
        for side in self._sides:
            scaled[side] = np.maximum(shares[side] / shares[side].sum(), 1e-14) * self._per_pascal
        return scaled

    def _relax(self) -> tuple[Array, Array, bool]:
        """The best continuous girths, the price of a pascal in each section, and whether the steps settled."""
        room, tree, count = self.task.room, self.task.tree, len(self.task.parent)
        girth = room.held(room.reach(room.velocity, np.full(count, 6.0)))
        shares = self._shared_out(self.task.flows.summed + 1e-12)
        best, least, calm = (girth, tree.beyond(shares)), math.inf, 0
        pace, last = np.ones(count), np.zeros(count)
        for _ in range(_MOST_STEPS):
            ducts, price = room.at(girth), tree.beyond(shares)
            drop = self.drop(ducts, ducts, ducts)
            cost = self.cost(ducts, drop)
            calm = calm + 1 if abs(cost - least) < (1e-9 if count <= _SMALL else 1e-5) * abs(cost) else 0
            if cost < least:
                best, least = (girth, price), cost
            if calm == 4:
                break
            saving, outlay = self._slopes(girth, ducts, drop, price)

            def step(price: Array, girth: Array = girth, ratio: Array = saving / outlay) -> Array:
                change = np.log(np.maximum(price * ratio, 1e-300)) / (_EXPONENT + 1)
                return np.log(room.held(girth * np.exp(np.clip(change, -0.4, 0.4))) / girth)

            change = step(price)
            slope = saving * np.exp(-_EXPONENT * change)
            expected = tree.from_fan(drop + (slope - saving) / _EXPONENT)
            bound = (girth * np.exp(change) <= room.low * (1 + 1e-9)) | (
                girth * np.exp(change) >= room.high * (1 - 1e-9)
            )
            give = np.maximum(np.where(bound, 0.2, 1.0) * slope, 1e-4 * np.abs(drop).max() + 1e-12) / (_EXPONENT + 1)
            shift = self._balance(expected, give / np.maximum(price, 1e-300))
            shares = self._shared_out(shares * np.exp(np.clip(shift / np.maximum(shares, 1e-300), -1.0, 1.0)))
            change = step(tree.beyond(shares))
            # A size that swings, as it does across a kink in a junction's formula, takes shorter steps.
            pace = np.where(change * last < 0, pace * 0.6, np.minimum(pace * 1.2, 1.0))
            girth, last = room.held(girth * np.exp(pace * change)), change
        return *best, calm == 4

    def _slopes(self, girth: Array, ducts: Ducts, drop: Array, price: Array) -> tuple[Array, Array]:
        """By the logarithm of each girth: the pascals saved, in its neighbours too, and the sheet spent."""
        room = self.task.room
        step = np.where(girth * (1 + _STEP) > room.last, -_STEP, _STEP)
        larger = room.at(np.clip(girth * (1 + step), room.first, room.last))
        saved = drop - self.drop(larger, ducts, ducts)
        if self._coupled:
            saved = saved + self._saved_nearby(ducts, larger, price) / np.maximum(price, 1e-300)
        outlay = (self.sheet(larger) - self.sheet(ducts)) / step
        return np.maximum(saved / step, 0.0), np.maximum(outlay, 1e-300)

    def _saved_nearby(self, ducts: Ducts, larger: Ducts, price: Array) -> Array:
        """What each section saves by growing, at their price, in the junctions and transitions that others bear."""
        task, saved = self.task, np.zeros(len(price))
        trials = ((ducts, ducts), (larger, ducts), (ducts, larger))
        for now, by_parent, by_other in zip(
            *(task.losses(ducts, *trial).fitting_losses for trial in trials), strict=True
        ):
            placed = now.placed
            for legs in () if placed.other is None else (placed.site, placed.other):
                is_parent = legs == task.tree.parent[placed.section]
                change = now.pressure_drop - np.where(is_parent, by_parent.pressure_drop, by_other.pressure_drop)
                np.add.at(saved, legs, np.where(legs == placed.section, 0.0, price[placed.section] * change))
        return saved

    def _balance(self, paths: Array, resistance: Array) -> Array:
        """The shift of price to each terminal that levels the `paths`, were each loss to fall by `resistance` times it.

        It is the current in a tree of resistors, with each path's loss as the voltage at its end.
        """
        task, count = self.task, len(paths)
        parent = np.where(task.tree.root, count + task.tree.supply, task.tree.parent).tolist()
        ohms, volts, ends = resistance.tolist(), paths.tolist(), self._ends.tolist()
        siemens, amps = [0.0] * (count + 2), [0.0] * (count + 2)
        for section in reversed(task.order):
            if siemens[section]:
                volts[section] = amps[section] / siemens[section]
                ohms[section] += 1 / siemens[section]
            elif not ends[section]:
                ohms[section] = math.inf
            siemens[parent[section]] += 1 / ohms[section]
            amps[parent[section]] += volts[section] / ohms[section]
        shift = [0.0] * (count + 2)
        for section in task.order:
            above = parent[section]
            if siemens[above]:
                shift[section] = (volts[section] - (amps[above] - shift[above]) / siemens[above]) / ohms[section]
        return np.array(shift[:count])

    def _search(self, girth: Array, price: Array, steps: range, factor: float) -> Array:
        """The cheapest mix of the sizes so many `steps` from `girth`: rungs of a ladder, or powers of `factor`."""
        room, count = self.task.room, len(girth)
        options = [room.held(np.where(room.stepped, room.up(girth, step), girth * factor**step)) for step in steps]
        ducts, present = [room.at(option) for option in options], room.at(girth)
        drops = [[self.drop(own, above, present) for own in ducts] for above in (ducts if self._coupled else [present])]
        width = max(_EFFORT // (count * len(drops) * len(ducts)), 12)
        sheets, sizes = np.array([self.sheet(own) for own in ducts]), np.array(options)
        repeats = np.diff(sizes, axis=0, prepend=0.0) == 0
        chosen = cheapest_choices(
            self.task, np.where(repeats, math.inf, sheets), np.array(drops), price, self._ends, self._per_pascal, width
        )
        return np.asarray(sizes[chosen, np.arange(count)])
