"""Every calculation that the service offers, in the order of its documents."""

from ductwise.calculations.equivalent_diameter import equivalent_diameter
from ductwise.calculations.fan_laws import fan_laws
from ductwise.calculations.fan_operating_point import fan_operating_point
from ductwise.calculations.fan_power import fan_power
from ductwise.calculations.fitting_loss import fitting_loss
from ductwise.calculations.friction_drop import friction_drop
from ductwise.calculations.static_regain import static_regain

CALCULATIONS = {
    calculation.name: calculation
    for calculation in (
        friction_drop,
        equivalent_diameter,
        fitting_loss,
        static_regain,
        fan_power,
        fan_laws,
        fan_operating_point,
    )
}
