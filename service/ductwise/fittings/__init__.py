"""The fitting library. Each family's file declares its fittings, which enter `FITTINGS` as it is imported.

To add a fitting, write a function under `@fitting` in its family's file, or in a new file here. The request's
fields, `/v1/fittings`, the OpenAPI document and the docs' catalogue follow from that declaration.
"""

import sys

from ductwise.discovery import modules_in
from ductwise.fittings.fitting import FITTINGS

modules_in(sys.modules[__name__])

__all__ = ["FITTINGS"]
