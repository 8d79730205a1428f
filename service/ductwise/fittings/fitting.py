"""The `@fitting` decorator, and the checks of a fitting's parameters."""

import dataclasses
import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ductwise.engine.diagnostics import Diagnostics
from ductwise.engine.field import Choice, Field, Quantity, Whole
from ductwise.engine.group import Group, Inputs
from ductwise.engine.reading import Given
from ductwise.errors import Fault, NoAnswerError, listed
from ductwise.fittings.acoustics import FittingAcoustics
from ductwise.fittings.roles import FittingRole, Junction
from ductwise.fittings.site import ROUND_OFF, Loss, RatedLoss, Site
from ductwise.physics.elementwise import Num, magnitude, negate

REFERENCES = ("inlet", "outlet", "common", "branch", "straight")

Formula = Callable[[Site], Loss | RatedLoss]


@dataclass(frozen=True)
class AshraeCode:
    """A code of the ASHRAE Duct Fitting Database, such as `CD3-9`, which stands for one of our fittings.

    Attributes:
        settings: The parameters that the code fixes, in SI.
        shape: The shape of duct that it is for, or None for any.
        needs_outlet: Whether an `outlet_` section must be given, though the fitting itself can do without.
    """

    code: str
    settings: Mapping[str, Any]
    shape: str | None
    needs_outlet: bool = False


@dataclass(frozen=True, eq=False)
class Fitting:
    """A declared fitting. The `fitting` decorator makes it, and describes its attributes.

    `ashrae` is set on the copy of a fitting that an ASHRAE code names.
    """

    name: str
    description: str
    formula: Formula
    parameters: Inputs
    source: str
    standing: str
    reference: str = "inlet"
    valid: str = ""
    example: Mapping[str, Any] = dataclasses.field(default_factory=dict)
    role: FittingRole | None = None
    acoustics: FittingAcoustics | None = None
    needs_section: bool = True
    hints: Mapping[str, str] = dataclasses.field(default_factory=dict)
    everyday_names: tuple[str, ...] = ()
    guessed: tuple[str, ...] = ()
    ashrae: AshraeCode | None = None

    @property
    def junction(self) -> bool:
        """Whether flows merge or split in it."""
        return isinstance(self.role, Junction)

    @property
    def settings(self) -> Mapping[str, Any]:
        """The parameters that its ASHRAE code fixes."""
        return self.ashrae.settings if self.ashrae else {}

    @cached_property
    def defaults(self) -> Mapping[str, Any]:
        """The value of each parameter that need not be given."""
        return {**self.parameters.defaults, **self.settings}

    @cached_property
    def citation(self) -> str:
        """The `source` of an answer: where the number comes from, and how far that was confirmed."""
        cited = f"{self.source} ({self.standing})"
        if self.ashrae is None:
            return cited
        return (
            f"ductwise's `{self.name}`, which stands in for ASHRAE {self.ashrae.code}: the number is ours, and not "
            f"the database's. {cited}"
        )

    @property
    def example_request(self) -> dict[str, Any]:
        """A complete request for `fitting-loss` that uses this fitting."""
        section = {} if "size" in self.example or not self.needs_section else {"diameter": "400 mm"}
        return {"fitting": self.name, "flow": "1 m3/s", **section, **self.example}

    def check(self, given: Given, diagnostics: Diagnostics, every_parameter: Iterable[str]) -> None:
        """Refuse parameters that belong to other fittings, are missing, clash or are out of bounds.

        `every_parameter` names the parameters of all the fittings in the library.
        """
        own = self.parameters.fields
        sent = given.sent(every_parameter)
        errors = [
            Fault(name, "unused_field", f"`{self.name}` does not use `{name}`. {self._advice_on_unused(name)}")
            for name in sent
            if name not in own
        ]
        for error in self.parameters.faults([*sent, *self.settings]):
            hint = self.hints.get(error.field or "") if error.code == "missing" else None
            errors.append(Fault(error.field, error.code, f"{error.message} {hint}") if hint else error)
        if errors:
            raise NoAnswerError(*errors)
        if self.ashrae:
            self._check_code(self.ashrae, given, diagnostics)
        for name, field in own.items():
            if name in given and field.base is not None:
                if isinstance(field, Quantity):
                    self._check_bounds(field, given[name], diagnostics)
                elif isinstance(field, Whole):
                    self._check_count(field, given[name], diagnostics)
                elif isinstance(field, Choice) and given[name] not in field.choices:
                    message = f"`{name}` is `{given[name]}`; {self._must_be(name, listed(field.choices))}"
                    diagnostics.fail(name, "out_of_range", message)

    def warn_of_parameters(self, given: Given, diagnostics: Diagnostics) -> None:
        """Warn of parameters that are outside this fitting's range, and of those whose default is a guess."""
        for name, field in self.parameters.fields.items():
            if name in given and isinstance(field, Quantity):
                self._warn_if_outside(field, given[name], diagnostics)
        for name in self.guessed:
            self._warn_if_guessed(self.parameters.fields[name], given, diagnostics)

    def _advice_on_unused(self, unused: str) -> str:
        own = self.parameters.fields
        takes = f"It takes {listed(own, 'and')}." if own else f"It has no parameters: leave `{unused}` out."
        return self.hints.get(unused) or takes

    def _must_be(self, name: str, allowed: str) -> str:
        return f"for `{self.name}` it must be {allowed}. {self.hints.get(name, '')}".rstrip()

    def _check_code(self, ashrae: AshraeCode, given: Given, diagnostics: Diagnostics) -> None:
        """A parameter may repeat what the code says, but not contradict it."""
        for name, fixed in ashrae.settings.items():
            if name in given:
                differs = given[name] != fixed if isinstance(fixed, str) else magnitude(given[name] - fixed) > 1e-6
                shown = fixed if isinstance(fixed, str) else f"{fixed:g}"
                message = f"`{ashrae.code}` has `{name}={shown}`. Leave `{name}` out, or use `{self.name}` by name."
                diagnostics.refuse(differs, name, "clash", message)
        if ashrae.needs_outlet and not has_outlet(given):
            message = f"`{ashrae.code}` changes the duct's width. Give `outlet_size`, or use `{self.name}` by name."
            diagnostics.fail("outlet_size", "missing", message)

    def _warn_if_guessed(self, field: Field, given: Given, diagnostics: Diagnostics) -> None:
        ways = next((rivals.options for rivals in self.parameters.rivals if (field.name,) in rivals.options), None)
        names = [name for option in ways for name in option] if ways else [field.name]
        if field.name not in self.settings and not any(name in given for name in names):
            shown = (
                field.kind.show(field.default, diagnostics.output_units)
                if isinstance(field, Quantity)
                else field.default
            )
            message = (
                f"`{self.name}` takes `{field.name}` as {shown}, and its loss turns on that. Give {listed(names)}."
            )
            diagnostics.warn(True, "assumed_value", message)

    def _check_count(self, field: Whole, value: Num, diagnostics: Diagnostics) -> None:
        low, high = field.hard
        message = f"`{field.name}` is {{value:.0f}}; {self._must_be(field.name, f'{low} to {high}')}"
        diagnostics.refuse((value < low) | (value > high), field.name, "out_of_range", message, value=value)

    def _check_bounds(self, field: Quantity, value: Num, diagnostics: Diagnostics) -> None:
        refused = negate(field.allows(value))
        if refused is not False:
            message = _value_phrase(field) + "; " + self._must_be(field.name, field.show_range(diagnostics.units))
            diagnostics.refuse(refused, field.name, "out_of_range", message, value=value)

    def _warn_if_outside(self, field: Quantity, value: Num, diagnostics: Diagnostics) -> None:
        low, high = field.plausible
        outside = (value < low * (1 - ROUND_OFF)) | (value > high * (1 + ROUND_OFF))
        # The shared field's plausible range was checked when it was read, so only a narrowed range is checked here.
        if outside is not False and isinstance(field.base, Quantity) and field.plausible != field.base.plausible:
            usual, hint = field.show_range(diagnostics.output_units, plausible=True), self.hints.get(field.name, "")
            message = f"{_value_phrase(field)}, outside the range of `{self.name}` ({usual}). {hint}".rstrip()
            diagnostics.warn(outside, "outside_range", message, value=value)


def has_outlet(given: Given) -> bool:
    """Whether an `outlet_` section was given."""
    return any(name.startswith("outlet_") for name in given)


def _value_phrase(field: Quantity) -> str:
    """The start of a message template that shows the field's value, which is passed as `value`."""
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
    acoustics: FittingAcoustics | None = None,
    needs_section: bool = True,
    hints: Mapping[str, str] | None = None,
    also_called: str = "",
    guessed: tuple[str, ...] = (),
) -> Callable[[Formula], Fitting]:
    """Declare a fitting. The decorated function is its formula, and gives it its name and its description.

    `parameters` are the fields that it takes. A shared field may be narrowed with `but`: a value outside its `hard`
    bounds or its `choices` is refused, and one outside its `plausible` range gets a warning. `guessed` names those
    whose default is only a guess at the product, so that leaving one out gets a warning.

    `reference` is the leg, one of `REFERENCES`, whose velocity the coefficient refers to. `source` cites the formula,
    `standing` says how far that source was confirmed, and `valid` gives the formula's range in words.

    `example` holds parameters that work with 1 m3/s in a 400 mm duct, or with its own `flow` and `size`. `role` is the
    part that the fitting plays in a system, as `roles.py` describes. `needs_section` is false if the formula uses no
    duct size. `hints` maps a parameter's name to advice, which is added to errors and warnings about that parameter.
    `also_called` has its everyday names, between commas. Whoever types one of them is led to this fitting.
    `acoustics` is what it does to sound, as `acoustics.py` describes. Leave it out if no source tells that.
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
            acoustics=acoustics,
            needs_section=needs_section,
            hints=hints or {},
            everyday_names=tuple(also_called.split(", ")) if also_called else (),
            guessed=guessed,
        )
        FITTINGS[name] = made
        return made

    return declare
