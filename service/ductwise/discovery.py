"""Finds the modules of a package, so that a route, a command or a family of fittings is added by adding a file."""

import importlib
import pkgutil
from types import ModuleType


def modules_in(package: ModuleType) -> list[ModuleType]:
    """Import and return the modules of `package` in alphabetical order, except those whose names start with `_`."""
    names = sorted(module.name for module in pkgutil.iter_modules(package.__path__))
    return [importlib.import_module(f"{package.__name__}.{name}") for name in names if not name.startswith("_")]
