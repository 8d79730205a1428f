"""Groups of fields, and the rule that only one of several rivals is given."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from ductwise.engine.field import Field
from ductwise.errors import Fault, listed


@dataclass(frozen=True, eq=False)
class Rivals:
    """Ways to say one thing. An option is the names that go together, all of them if `complete`."""

    options: tuple[tuple[str, ...], ...]
    required: bool = False
    complete: bool = True

    def describe(self) -> str:
        *rest, last = (" with ".join(f"`{name}`" for name in option) for option in self.options)
        return f"{', '.join(rest)} or {last}" if rest else last

    def faults(self, present: Collection[str]) -> Iterator[Fault]:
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


@dataclass(frozen=True, eq=False)
class Group:
    """Fields that belong together. `name` is published as their `x-group`."""

    name: str
    fields: tuple[Field, ...]
    rivals: tuple[Rivals, ...] = ()


def one_of(name: str, *options: Field | tuple[Field, ...], required: bool = False) -> Group:
    ways = [option if isinstance(option, tuple) else (option,) for option in options]
    rivals = Rivals(tuple(tuple(field.name for field in way) for way in ways), required)
    return Group(name, tuple(field for way in ways for field in way), (rivals,))


def required(field: Field) -> Group:
    return one_of("", field, required=True)


class Inputs:
    """Fields and groups, flattened."""

    def __init__(self, parts: Iterable[Field | Group]) -> None:
        groups = [part if isinstance(part, Group) else Group("", (part,)) for part in parts]
        self.fields = {field.name: field for group in groups for field in group.fields}
        self.group_of = {field.name: group.name for group in groups for field in group.fields if group.name}
        self.rivals = tuple(rivals for group in groups for rivals in group.rivals)
        self.defaults = {name: field.default for name, field in self.fields.items() if field.default is not None}
        self._sound: set[frozenset[str]] = set()

    def faults(self, present: Iterable[str]) -> list[Fault]:
        """Every clash and gap among the names given."""
        names = frozenset(present)
        if names in self._sound:
            return []
        faults = [fault for rivals in self.rivals for fault in rivals.faults(names)]
        if not faults and len(self._sound) < 512:
            self._sound.add(names)
        return faults
