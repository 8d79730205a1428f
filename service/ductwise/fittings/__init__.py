"""The fitting library. Each family's file declares its fittings, and importing the file adds them to `FITTINGS`.

To add a fitting, write a function under `@fitting` in its family's file, or in a new file here. The request's fields,
`/v1/fittings`, the OpenAPI document and the catalogue in the docs all follow from that declaration. The docstrings of a
family's file and of its fittings are published there. In them, C is the loss coefficient.
"""

import sys

from ductwise.discovery import modules_in
from ductwise.fittings.fitting import FITTINGS

modules_in(sys.modules[__name__])

__all__ = ["FITTINGS"]
