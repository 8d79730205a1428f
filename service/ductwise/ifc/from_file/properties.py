"""The file's units, and the few properties that bear on a duct calculation, whichever set holds them."""

import math
import re
from functools import lru_cache
from typing import Any, NamedTuple

from ductwise.ifc.from_file.source import DAMAGE
from ductwise.quantities.numbers import UnreadableError
from ductwise.quantities.parse import read_quantity
from ductwise.quantities.units import FLOW, LENGTH, PRESSURE, Dimension

# Each fact's names, best first, without case, spaces, signs or a unit at the end.
_NAMES = {
    "flow": "sizingflow qvsizingflow designflow designairflow designairflowrate flow airflow airflowrate flowrate "
    "designflowrate supplyairflow returnairflow exhaustairflow extractairflow "
    "volumetricflowrate volumeflow volumeflowrate calcvolumeflow actualairflow nominalairflowrate volumenstrom "
    "luftmenge luftvolumenstrom luchtdebiet debiet débit débitdair flöde luftflöde luftmengde ilmavirta caudal portata "
    "расход расходвоздуха",
    "pressure_drop": "pressuredrop totalpressuredrop airpressuredrop dptot totalpressure nominalpressuredrop "
    "openpressuredrop finalresistance initialresistance druckverlust pertedecharge tryckfall",
    "diameter": "innerdiameter diameter nominaldiameter durchmesser diamètre диаметр",
    "width": "width nominalwidth nominaldiameterorwidth breite largeur ширина",
    "height": "height nominalheight höhe hauteur высота",
    "length": "length länge longueur длина netlength grosslength",
    "size": "size connectionsize größe размер",
    "shape": "shape",
    "angle": "bendangle angle winkel угол",
    "liner": "liningthickness",
    "radius": "centerradius centreradius centerlineradius centrelineradius bendradius bogenradius",
    "service": "airflowtype systemtype systemname systemclassification",
}
_FACTS = {name: (fact, rank) for fact, names in _NAMES.items() for rank, name in enumerate(names.split())}
_SUFFIXES = {"ls": "L/s", "lps": "L/s", "m3h": "m3/h", "m3s": "m3/s", "cfm": "cfm", "pa": "Pa", "mm": "mm", "m": "m"}
_SUFFIXES |= {"cmh": "m3/h", "cms": "m3/s"}
_DIMENSIONS = {"flow": FLOW, "pressure_drop": PRESSURE} | dict.fromkeys(
    ("diameter", "width", "height", "length", "liner", "radius"), LENGTH
)
_UNIT_TYPES = {"LENGTHUNIT": LENGTH, "VOLUMETRICFLOWRATEUNIT": FLOW, "PRESSUREUNIT": PRESSURE}
_PREFIXES = {"MEGA": 1e6, "KILO": 1e3, "HECTO": 1e2, "DECA": 1e1, "DECI": 1e-1, "CENTI": 1e-2, "MILLI": 1e-3}
_BARE = ("IfcReal", "IfcInteger", "IfcNumericMeasure", "IfcCountMeasure")


class Fact(NamedTuple):
    """A property. `value` is in SI, or text. `number` is as written, unless the property names a unit itself."""

    value: Any
    label: str
    rank: int
    number: float | None = None
    bare: bool = False
    system: str = "si"  # whose unit a size has that is written with none


def si_factor(unit: Any) -> float:
    if unit.is_a("IfcDerivedUnit"):
        return float(math.prod(si_factor(part.Unit) ** part.Exponent for part in unit.Elements))
    if unit.is_a("IfcConversionBasedUnit"):
        factor = unit.ConversionFactor
        return float(factor.ValueComponent.wrappedValue) * si_factor(factor.UnitComponent)
    power = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}.get(unit.Name, 1)
    return _PREFIXES.get(unit.Prefix, 1.0) ** power * (1e-3 if unit.Name == "GRAM" else 1.0)


def declared_units(model: Any) -> dict[Dimension, float]:
    """The SI value of each unit that the file declares. A library of products may have no project."""
    assignments = [project.UnitsInContext for project in model.by_type("IfcProject") if project.UnitsInContext]
    found = {}
    for assignment in (assignments or model.by_type("IfcUnitAssignment"))[:1]:
        for unit in assignment.Units:
            if dimension := _UNIT_TYPES.get(getattr(unit, "UnitType", "")):
                found[dimension] = si_factor(unit)
    if not all(0 < factor < math.inf for factor in found.values()):
        raise ValueError("a unit of no size")
    return found


@lru_cache(maxsize=8192)
def _meaning(name: str) -> tuple[str, int, float | None] | None:
    """The fact that a property's name stands for, its rank, and the factor of a unit in the name."""
    plain = re.sub(r"[\W_]", "", name.lower().replace("³", "3"))
    if plain in _FACTS:
        return *_FACTS[plain], None
    for suffix, symbol in _SUFFIXES.items():
        fact, rank = _FACTS.get(plain.removesuffix(suffix), ("", 0))
        if fact == "size":
            return fact, rank, 0.001 if symbol == "mm" else None
        if fact in _DIMENSIONS and symbol in _DIMENSIONS[fact].units:
            return fact, rank, float(_DIMENSIONS[fact].units[symbol].to_si(1.0))
    return None


def _angle(value: Any, label: str, rank: int) -> Fact | None:
    """In degrees. Exporters write either unit, whichever the file declares, and no fitting turns by only 3°."""
    number = float(value.strip("° ").replace(",", ".") if isinstance(value, str) else value)
    degrees = round(math.degrees(number) if number < 3.15 else number, 1)
    return Fact(degrees, label, rank) if 5 <= degrees <= 180 else None


class Properties:
    def __init__(self, model: Any) -> None:
        self.units = declared_units(model)
        self._by_revit = any("Revit" in str(one.get_argument(2)) for one in model.by_type("IfcApplication"))
        self._read: dict[int, dict[str, Fact]] = {}
        self._sets: dict[int, list[Any]] = {}
        for relation in model.by_type("IfcRelDefinesByProperties"):
            definition = relation.get_argument(5)
            if definition is None:
                continue
            if not isinstance(definition, tuple):
                definition = (definition,) if definition.id() else definition.wrappedValue
            for owner in relation.get_argument(4) or ():
                self._sets.setdefault(owner.id(), []).extend(definition)

    def set_names(self, entity: Any) -> str:
        return " ".join(str(one.get_argument(2)) for one in self._sets.get(entity.id(), ()))

    def of(self, entity: Any, type_sets: tuple[Any, ...] = ()) -> dict[str, Fact]:
        """An element's own value goes before its type's."""
        facts = self._best(self._sets.get(entity.id(), ()))
        return self._best(type_sets) | facts if type_sets else facts

    def _best(self, sets: Any) -> dict[str, Fact]:
        best: dict[str, Fact] = {}
        for one in sets:
            key = one.id()
            if key not in self._read:
                self._read[key] = self._facts_in(one)
            for name, fact in self._read[key].items():
                if name not in best or fact.rank < best[name].rank:
                    best[name] = fact
        return best

    def _facts_in(self, definition: Any) -> dict[str, Fact]:
        facts: dict[str, Fact] = {}
        index = {"IfcPropertySet": 4, "IfcElementQuantity": 5}.get(definition.is_a())
        for member in (definition.get_argument(index) or ()) if index else ():
            try:
                name = member.get_argument(0)
                if meaning := _meaning(name):
                    fact = self._fact(member, f"{definition.get_argument(2)}.{name}", *meaning)
                    if fact and (meaning[0] not in facts or fact.rank < facts[meaning[0]].rank):
                        facts[meaning[0]] = fact
            except DAMAGE:
                continue
        return facts

    def _fact(self, member: Any, label: str, name: str, rank: int, factor: float | None) -> Fact | None:
        """None for a blank, a range, and the zero that exporters write for what nobody entered."""
        kind, measure, unit = member.is_a(), "", None
        rank += 100 * ("PHistory" in label)  # a record of operation, not of design
        if kind == "IfcQuantityLength":
            value, unit = member.get_argument(3), member.get_argument(2)
        elif kind in ("IfcPropertySingleValue", "IfcPropertyEnumeratedValue") and (held := member.get_argument(2)):
            single = kind == "IfcPropertySingleValue"
            held, unit = (held, member.get_argument(3)) if single else (held[0], None)
            value, measure = held.get_argument(0), held.is_a()
        elif kind == "IfcPropertyBoundedValue" and len(member) > 5 and (held := member.SetPointValue):
            value, measure, unit = held.get_argument(0), held.is_a(), member.Unit
        else:
            return None
        dimension = _DIMENSIONS.get(name)
        if name == "angle":
            return _angle(value, label, rank)
        if dimension is None:
            imperial = factor is None and round(self.units.get(LENGTH, 1.0), 4) in (0.0254, 0.3048)
            return (
                Fact(value, label, rank, system="ip" if imperial else "si")
                if value and isinstance(value, str)
                else None
            )
        if isinstance(value, str):
            try:
                value, written = read_quantity(value[:100], dimension)
            except UnreadableError:
                return None
            measure, factor = _BARE[0], float(written.to_si(1.0)) if written else factor
        if isinstance(value, bool) or not 0 < value < math.inf:
            return None
        if factor is None and unit is not None:
            factor = si_factor(unit)
        if factor is not None:
            return Fact(value * factor, label, rank)
        bare = measure in _BARE  # exporters write these in their own internal units, so any other goes first
        if bare and dimension is PRESSURE and self._by_revit:  # no velocity would show that its unit is wrong
            return None
        return Fact(value * self.units.get(dimension, 1.0), label, rank + 200 * bare, value, bare)
