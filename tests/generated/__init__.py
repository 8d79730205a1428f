"""Committed files that follow from the code. `make generate` writes them, and a test fails when one is stale.

Each module here has `FILES`: a path in the repository to a function that gives its text.
"""

import sys

from ductwise.discovery import modules_in


def generated_files():
    return {path: make for module in modules_in(sys.modules[__name__]) for path, make in module.FILES.items()}
