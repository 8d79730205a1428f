"""Parameters that fittings of several families share. A fitting narrows one with `but`."""

from ductwise.engine.field import Quantity
from ductwise.quantities import kinds
from ductwise.vocabulary.section import section_group

ANGLE = Quantity("angle", "The fitting's angle.", kinds.ANGLE, (0, 180))
OUTLET = section_group("outlet_", required=True)
