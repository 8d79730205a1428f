"""A fitting, declared once: its formula, parameters, range, reference velocity and source."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ductwise.engine.field import Field, Quantity
from ductwise.engine.group import Group, Inputs
from ductwise.engine.notes import Notes
from ductwise.engine.reading import Given
from ductwise.errors import Fault, NoAnswerError, listed
from ductwise.physics.air import Air
from ductwise.physics.elementwise import Num, negate
from ductwise.physics.friction import Wall
from ductwise.physics.geometry import Opening

REFERENCES = ("inlet", "outlet", "common", "branch", "straight")
LESSON = "Lesson 37, Transmission of Air in Air Conditioning Ducts"


@dataclass(slots=True)
class Site:
    """Where a fitting sits: the duct at its inlet, or a junction's common leg, and the air in it."""

    given: Given
    notes: Notes
    defaults: Mapping[str, Any]
    air: Air
    wall: Wall
    opening: Opening | None
    flow: Num

    def __getitem__(self, parameter: str) -> Any:
        """A parameter in SI, or this fitting's default for it."""
        return self.given[parameter] if parameter in self.given else self.defaults[parameter]

    @property
    def duct(self) -> Opening:
        """The section, for a fitting that `needs_section`."""
        assert self.opening is not None
        return self.opening


@dataclass(slots=True)
class Loss:
    """A coefficient, on the velocity of the site's own duct unless `leg` and `flow` name another."""

    coefficient: Num
    leg: Opening | None = None
    flow: Num | None = None


@dataclass(slots=True)
class RatedLoss:
    """A pressure drop that comes from no coefficient."""

    pressure_drop: Num


Formula = Callable[[Site], Loss | RatedLoss]


@dataclass(frozen=True, eq=False)
class Fitting:
    """`parameters` may narrow a shared field: its `hard` bounds refuse, and its `plausible` ones warn."""

    name: str
    description: str
    formula: Formula
    parameters: Inputs
    reference: str
    source: str
    standing: str
    valid: str
    example: Mapping[str, Any]
    junction: bool
    needs_section: bool

    def check(self, given: Given, notes: Notes, every_parameter: Iterable[str]) -> None:
        """Refuse parameters that belong to other fittings, are missing, clash or are out of bounds."""
        own = self.parameters.fields
        takes = f"It takes {listed(own, 'and')}." if own else "It has no parameters."
        sent = given.sent(every_parameter)
        faults = [
            Fault(name, "unused_field", f"`{self.name}` does not use `{name}`. {takes}")
            for name in sent
            if name not in own
        ]
        faults += self.parameters.faults(sent)
        if faults:
            raise NoAnswerError(*faults)
        for name, field in own.items():
            if name in given and isinstance(field, Quantity) and field.base is not None:
                self._check_bounds(field, given[name], notes)

    def _check_bounds(self, field: Quantity, value: Num, notes: Notes) -> None:
        found = f"`{field.name}` is {{value:{field.kind.name}}}"
        allowed, usual = (field.show_range(notes.system, plausible) for plausible in (False, True))
        message = f"{found}; for `{self.name}` it must be {allowed}."
        notes.refuse(negate(field.allows(value)), field.name, "out_of_range", message, value=value)
        message = f"{found}, outside the range of `{self.name}` ({usual})."
        notes.warn((value < field.plausible[0]) | (value > field.plausible[1]), "outside_range", message, value=value)


FITTINGS: dict[str, Fitting] = {}


def fitting(
    *parameters: Field | Group,
    reference: str = "inlet",
    source: str,
    standing: str,
    valid: str,
    example: Mapping[str, Any] | None = None,
    junction: bool = False,
    needs_section: bool = True,
) -> Callable[[Formula], Fitting]:
    """Declare a fitting. The function's name is the fitting's, and its docstring describes it.

    `standing` says how far the source was confirmed, `valid` gives the range in words, and `example`
    holds parameters that work in a 400 mm duct with 1 m3/s.
    """

    def declare(formula: Formula) -> Fitting:
        name, description = formula.__name__, " ".join((inspect.getdoc(formula) or "").split())
        made = Fitting(
            name=name,
            description=description,
            formula=formula,
            parameters=Inputs(parameters),
            reference=reference,
            source=source,
            standing=standing,
            valid=valid,
            example=example or {},
            junction=junction,
            needs_section=needs_section,
        )
        FITTINGS[name] = made
        return made

    return declare
