"""Parameters that fittings of several families share. A fitting may narrow their bounds with `Field.but`."""

from ductwise.engine.field import Quantity
from ductwise.quantities import kinds
from ductwise.vocabulary import fields
from ductwise.vocabulary.section import section_group

ANGLE = Quantity("angle", "The fitting's angle.", kinds.ANGLE, (0, 180))
RADIUS_RATIO = Quantity("radius_ratio", "A radius over the duct's size.", kinds.RATIO, (0, 100))
LENGTH = fields.LENGTH.renamed("length", "The fitting's length along its axis.", hard=(0, 100), plausible=(0, 20))
THICKNESS = Quantity("thickness", "The thickness of the sheet or plate.", kinds.SIZE, (0, 1), (0, 0.3))
OUTLET = section_group("outlet_", required=True)
