"""Whole duct systems.

Each function takes a system document, as its HTTP route does, and keywords for what a query could set.
"""

from collections.abc import Mapping
from typing import Any

from ductwise.systems.input.overrides import with_overrides
from ductwise.systems.operations import OPERATIONS
from ductwise.systems.output.results import Row, Rows, SystemResult

__all__ = ["Row", "Rows", "SystemResult", "analyze", "simulate", "size"]


def _run(operation: str, document: Mapping[str, Any] | None, fields: Mapping[str, Any]) -> SystemResult:
    return OPERATIONS[operation].answer(with_overrides({} if document is None else document, fields)).result


def analyze(document: Mapping[str, Any] | None = None, /, **fields: Any) -> SystemResult:
    """Losses, pressures, the fan's duty and the balancing dampers of a tree at its design flows."""
    return _run("analyze", document, fields)


def size(document: Mapping[str, Any] | None = None, /, **fields: Any) -> SystemResult:
    """Sizes by the document's `sizing`. The result holds the sized `system` and its analysis."""
    return _run("size", document, fields)


def simulate(document: Mapping[str, Any] | None = None, /, **fields: Any) -> SystemResult:
    """The flows that a network of ducts, with or without loops, really delivers on its fans."""
    return _run("simulate", document, fields)
