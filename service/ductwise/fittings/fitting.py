"""A fitting, declared once: its formula, parameters, range, reference velocity and source."""

import inspect
import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Field, Quantity, Whole
from ductwise.engine.group import Group, Inputs
from ductwise.engine.reading import Given
from ductwise.errors import Fault, NoAnswerError, listed
from ductwise.fittings.roles import FittingRole, Junction
from ductwise.physics.air import Air
from ductwise.physics.elementwise import Num, negate, sqrt, where
from ductwise.physics.friction import Wall
from ductwise.physics.geometry import Opening, Section, circle
from ductwise.vocabulary.section import require_section

REFERENCES = ("inlet", "outlet", "common", "branch", "straight")
ROUND_OFF = 1e-9  # a ratio that is this close to a bound is on it


def as_section(opening: Opening) -> Section:
    """The section itself, or the circle of a bare area, for terms in which the shape counts for little."""
    return opening if isinstance(opening, Section) else circle(sqrt(4 / math.pi * opening.area))


@dataclass(slots=True)
class Site:
    """Where a fitting sits: the duct at its inlet, or a junction's common leg, and the air in it."""

    given: Given
    diagnostics: Diagnostics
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

    @property
    def section(self) -> Section:
        """The section, where its shape matters. A bare area is refused."""
        return self.opening if isinstance(self.opening, Section) else require_section(self.given, self.diagnostics)

    @property
    def velocity(self) -> Num:
        return self.flow / self.duct.area

    def reynolds(self, velocity: Num, diameter: Num) -> Num:
        return self.air.density * velocity * diameter / self.air.viscosity

    def warn_outside(self, what: str, value: Num, low: float, high: float = math.inf, advice: str = "") -> None:
        """Warn where a plain number lies outside the formula's range. `what` begins the sentence."""
        self.diagnostics.warn(
            (value < low * (1 - ROUND_OFF)) | (value > high * (1 + ROUND_OFF)),
            "outside_range",
            "{what} is {value:ratio}, and the fitting's formula holds from {low:ratio}"
            + (" to {high:ratio}.{advice}" if high < math.inf else ".{advice}"),
            what=what,
            value=value,
            low=low,
            high=high,
            advice=advice and " " + advice,
        )

    def warn_if_slow(self, reynolds: Num, lowest: float, what: str = "The Reynolds number") -> None:
        """Still air loses nothing, so it earns no warning."""
        self.warn_outside(what, where(reynolds > 0, reynolds, lowest), lowest, advice="The real loss may be higher.")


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
    role: FittingRole | None
    needs_section: bool
    hints: Mapping[str, str]

    @property
    def junction(self) -> bool:
        return isinstance(self.role, Junction)

    @property
    def example_request(self) -> dict[str, Any]:
        """A whole request for `fitting-loss`."""
        section = {} if "size" in self.example or not self.needs_section else {"diameter": "400 mm"}
        return {"fitting": self.name, "flow": "1 m3/s", **section, **self.example}

    def check(self, given: Given, diagnostics: Diagnostics, every_parameter: Iterable[str]) -> None:
        """Refuse parameters that belong to other fittings, are missing, clash or are out of bounds."""
        own = self.parameters.fields
        sent = given.sent(every_parameter)
        faults = [
            Fault(name, "unused_field", f"`{self.name}` does not use `{name}`. {self._cure(name)}")
            for name in sent
            if name not in own
        ]
        for fault in self.parameters.faults(sent):
            hint = self.hints.get(fault.field or "") if fault.code == "missing" else None
            faults.append(Fault(fault.field, fault.code, f"{fault.message} {hint}") if hint else fault)
        if faults:
            raise NoAnswerError(*faults)
        for name, field in own.items():
            if name in given and field.base is not None:
                if isinstance(field, Quantity):
                    self._check_bounds(field, given[name], diagnostics)
                elif isinstance(field, Whole):
                    self._check_count(field, given[name], diagnostics)

    def _cure(self, unused: str) -> str:
        own = self.parameters.fields
        takes = f"It takes {listed(own, 'and')}." if own else f"It has no parameters: leave `{unused}` out."
        return self.hints.get(unused) or takes

    def _must_be(self, name: str, allowed: str) -> str:
        return f"for `{self.name}` it must be {allowed}. {self.hints.get(name, '')}".rstrip()

    def _check_count(self, field: Whole, value: Num, diagnostics: Diagnostics) -> None:
        low, high = field.hard
        message = f"`{field.name}` is {{value:.0f}}; {self._must_be(field.name, f'{low} to {high}')}"
        diagnostics.refuse((value < low) | (value > high), field.name, "out_of_range", message, value=value)

    def _check_bounds(self, field: Quantity, value: Num, diagnostics: Diagnostics) -> None:
        refused = negate(field.allows(value))
        if refused is not False:
            message = _found(field) + "; " + self._must_be(field.name, field.show_range(diagnostics.units))
            diagnostics.refuse(refused, field.name, "out_of_range", message, value=value)
        low, high = field.plausible
        outside = (value < low * (1 - ROUND_OFF)) | (value > high * (1 + ROUND_OFF))
        # The shared field's own usual range was checked when it was read.
        if outside is not False and isinstance(field.base, Quantity) and field.plausible != field.base.plausible:
            usual, hint = field.show_range(diagnostics.units, plausible=True), self.hints.get(field.name, "")
            message = f"{_found(field)}, outside the range of `{self.name}` ({usual}). {hint}".rstrip()
            diagnostics.warn(outside, "outside_range", message, value=value)


def _found(field: Quantity) -> str:
    return f"`{field.name}` is {{value:{field.kind.name}}}"


FITTINGS: dict[str, Fitting] = {}


def fitting(
    *parameters: Field | Group,
    reference: str = "inlet",
    source: str,
    standing: str,
    valid: str,
    example: Mapping[str, Any] | None = None,
    role: FittingRole | None = None,
    needs_section: bool = True,
    hints: Mapping[str, str] | None = None,
) -> Callable[[Formula], Fitting]:
    """Declare a fitting. The function's name is the fitting's, and its docstring describes it.

    `standing` says how far the source was confirmed, `valid` gives the range in words, and `example`
    holds parameters that work in a 400 mm duct with 1 m3/s, unless it brings a `size` of its own.
    `role` is the part that it plays in a system, as `roles.py` describes.
    `hints` gives, by a parameter's name, the cure to print when that parameter is refused or out of range.
    """

    def declare(formula: Formula) -> Fitting:
        name, description = formula.__name__, " ".join((inspect.getdoc(formula) or "").split())
        if name in FITTINGS:
            raise TypeError(f"There is a fitting named `{name}` already.")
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
            role=role,
            needs_section=needs_section,
            hints=hints or {},
        )
        FITTINGS[name] = made
        return made

    return declare
