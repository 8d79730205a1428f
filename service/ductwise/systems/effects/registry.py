"""Every effect, in the order in which they act. Their fields and output columns are in this order too."""

from ductwise.systems.effects.effect import Effect
from ductwise.systems.effects.equipment import EquipmentEffect
from ductwise.systems.effects.fittings import FittingEffect
from ductwise.systems.effects.friction import FrictionEffect
from ductwise.systems.effects.junctions import JunctionEffect

EFFECTS: tuple[type[Effect], ...] = (FrictionEffect, FittingEffect, JunctionEffect, EquipmentEffect)
