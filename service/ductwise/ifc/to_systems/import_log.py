"""Everything that the answer says beside its systems."""

from collections import Counter
from typing import Any

from ductwise.errors import Fault, NoAnswerError, Notice, printable
from ductwise.ifc.elements.model import Element
from ductwise.ifc.options import Options
from ductwise.quantities.kinds import Kind

Json = dict[str, Any]


class Ledger:
    """`system` is the place in `systems` of the one being written."""

    def __init__(self, options: Options) -> None:
        self.options = options
        self.system = 0
        self.warnings = list(options.warnings)
        self.choices: list[Json] = []
        self.missing: list[Json] = []
        self.assumptions: list[Json] = []
        self.skipped: list[Json] = []
        self.doubtful_flows: dict[str, list[str]] = {}  # by their likely unit
        self._used: set[tuple[str, str]] = set()

    def number(self, value: float, kind: Kind) -> float:
        """An SI value in the caller's units, without the noise of converting it twice."""
        return float(f"{kind.units[self.options.units].from_si(float(value)):.9g}")

    def asks(self, option: str, element: Element) -> bool:
        """Whether the caller named an element in one of the options, which now counts as heeded."""
        named = element.id in getattr(self.options, option)
        if named:
            self._used.add((option, element.id))
        return named

    def choose(self, element: Element, code: str, message: str, override: str) -> None:
        self.choices.append(self._about(element) | {"code": code, "message": message, "override": override})

    def lack(self, element: Element, field: str, message: str) -> None:
        self.missing.append(self._about(element) | {"field": field, "message": message})

    def skip(self, element: Element, code: str, reason: str) -> None:
        entry = {"id": element.global_id, "name": element.name, "ifc_class": element.ifc_class}
        self.skipped.append(entry | {"code": code, "reason": reason})

    def record_assumptions(self, element: Element) -> None:
        for code, message in element.assumptions:
            self.assumptions.append(self._about(element) | {"code": code, "message": message})

    def _about(self, element: Element) -> Json:
        return {"system": self.system, "id": element.id, "name": element.name}

    def refuse_unheeded(self) -> None:
        wanted = {
            "flows": "a terminal or an open end",
            "closed": "a terminal, an open end, or one element of each loop",
            "pressure_drops": "a section",
            "fan": "equipment or the end of a run, one for each system",
            "reverse": "an element of a system",
        }
        faults = [
            Fault(option, "unknown_element", f"`{option}` names '{printable(name, 60)}'. It must name {what}.")
            for option, what in wanted.items()
            for name in sorted(getattr(self.options, option))
            if (option, name) not in self._used
        ]
        if faults:
            raise NoAnswerError(*faults[:100])

    def sum_up(self) -> None:
        """Warnings for what most changes the fan's duty, so that it is not lost in the lists."""
        for unit, found in self.doubtful_flows.items():
            more = f" The same holds for {len(found) - 1} more." if found[1:] else ""
            cure = f"It is likely in {unit}: if so, send `flow_unit={unit}`." if unit else "Check it, or give `flows`."
            self.warnings.append(Notice("implausible_flow", f"{found[0]} {cure}{more}"))
        assumed = Counter(entry["code"] for entry in self.assumptions)
        counts = assumed + Counter(entry["code"] for entry in self.choices)
        counts["missing_facts"], counts["skipped_elements"] = len(self.missing), len(self.skipped)
        for code, message in _SUMMARIES.items():
            if counts[code]:
                self.warnings.append(Notice(code, message.format(counts[code])))


_SUMMARIES = {
    "missing_facts": "Facts that the file lacks and an analysis needs: {}. See `missing`.",
    "skipped_elements": "Duct elements that are in no system: {}. See `skipped`.",
    "default_flow": "Terminals and open ends that have the default flow, not a designed one: {}.",
    "no_loss": "Pieces of equipment with no pressure drop: {}. The fan's pressure leaves them out; "
    "give `pressure_drops`.",
    "plain_opening": "Terminals with no pressure drop, taken as plain openings: {}. Give `pressure_drops`.",
    "open_end": "Open ends that stand as terminals: {}. See `choices`.",
    "mixed_streams": "Terminals whose air runs against what their systems are named for: {}. See `assumptions`.",
    "loop_cut": "Loops that were cut open, since an analysis takes only trees: {}. See `choices`.",
    "bare_pressure_drop": "Pressure drops that are plain numbers, read in the file's unit: {}. Check them: some "
    "exporters write these in units of their own.",
    "no_air": "Systems that can pass no air, since every end on one side of the fan is shut: {}. Give `flows`.",
}
