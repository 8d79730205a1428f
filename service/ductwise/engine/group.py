"""Groups of fields, and the rules about which fields can be given together."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from ductwise.engine.field import Field
from ductwise.errors import Fault, listed
from ductwise.physics.elementwise import Mask

if TYPE_CHECKING:
    from ductwise.engine.columns import Columns

# Given some rows and the fields that they share, this names each shared field that does not suit some of the rows,
# together with those rows. See `engine.inheritance`.
Conflicts: TypeAlias = Callable[["Columns", Mapping[str, Any]], Iterable[tuple[str, Mask]]]


@dataclass(frozen=True, eq=False)
class Rivals:
    """Different ways to say one thing, such as `diameter`, or `width` with `height`. Only one may be given.

    Each option is the names that go together. If `complete`, an option needs all of its names.
    """

    options: tuple[tuple[str, ...], ...]
    required: bool = False
    complete: bool = True

    def describe(self) -> str:
        """The options as a sentence lists them."""
        *rest, last = map(_together, self.options)
        return f"{', '.join(rest)} or {last}" if rest else last

    def faults(self, present: Collection[str]) -> Iterator[Fault]:
        """The errors of a request that gives the fields in `present`."""
        used = [option for option in self.options if any(name in present for name in option)]
        if len(used) > 1:
            names = [name for option in used for name in option if name in present]
            for name in names:
                yield Fault(name, "clash", f"{listed(names, 'and')} clash. Give just one of {self.describe()}.")
        elif used and self.complete:
            given = [name for name in used[0] if name in present]
            verb, them = ("need", "them") if len(given) > 1 else ("needs", "it")
            for name in used[0]:
                if name not in present:
                    yield Fault(name, "missing", f"{listed(given, 'and')} {verb} `{name}` beside {them}.")
        elif self.required and not used:
            yield Fault(self.options[0][0], "missing", f"Give {self.describe()}.")


def _together(names: tuple[str, ...]) -> str:
    """Names that go together. A long series, such as the bands of a spectrum, is given by its ends."""
    return f"all of `{names[0]}` to `{names[-1]}`" if len(names) > 4 else " with ".join(f"`{name}`" for name in names)


@dataclass(frozen=True, eq=False)
class Group:
    """Fields that belong together. `name` is published as their `x-group`."""

    name: str
    fields: tuple[Field, ...]
    rivals: tuple[Rivals, ...] = ()
    conflicts: Conflicts | None = None


def one_of(name: str, *options: Field | tuple[Field, ...], required: bool = False) -> Group:
    """A group whose options are rivals. An option is one field, or several that go together."""
    ways = [option if isinstance(option, tuple) else (option,) for option in options]
    rivals = Rivals(tuple(tuple(field.name for field in way) for way in ways), required)
    return Group(name, tuple(field for way in ways for field in way), (rivals,))


def required(field: Field) -> Group:
    """A field that must be given."""
    return one_of("", field, required=True)


class Inputs:
    """Everything that a calculation or a record takes: its fields by name, their defaults and their rules."""

    def __init__(self, parts: Iterable[Field | Group]) -> None:
        groups = [part if isinstance(part, Group) else Group("", (part,)) for part in parts]
        self.fields = {field.name: field for group in groups for field in group.fields}
        self.group_of = {field.name: group.name for group in groups for field in group.fields if group.name}
        self.rivals = tuple(rivals for group in groups for rivals in group.rivals)
        self.conflicts = tuple(group.conflicts for group in groups if group.conflicts)
        self.defaults = {name: field.default for name, field in self.fields.items() if field.default is not None}
        self._valid: set[frozenset[str]] = set()  # These combinations of names are known to have no errors.

    def faults(self, present: Iterable[str]) -> list[Fault]:
        """An error for each field that clashes with another in `present`, and for each that is missing from it."""
        names = frozenset(present)
        if names in self._valid:
            return []
        faults = [fault for rivals in self.rivals for fault in rivals.faults(names)]
        if not faults and len(self._valid) < 512:
            self._valid.add(names)
        return faults
