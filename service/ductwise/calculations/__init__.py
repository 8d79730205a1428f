"""Every calculation that the service offers, in the order in which the docs list them.

Each file declares one with `@calculation`. Its function takes `given`, the inputs in SI, and returns its outputs in SI.
The function's docstring is published in the OpenAPI document, and `docs/methods.md` gives the formulas and sources.
"""

from ductwise.calculations.air_properties import air_properties
from ductwise.calculations.duct_heat import duct_heat
from ductwise.calculations.duct_leakage import duct_leakage
from ductwise.calculations.duct_size import duct_size
from ductwise.calculations.energy_balance import energy_balance
from ductwise.calculations.equivalent_diameter import equivalent_diameter
from ductwise.calculations.fan_energy_index import fan_energy_index
from ductwise.calculations.fan_laws import fan_laws
from ductwise.calculations.fan_operating_point import fan_operating_point
from ductwise.calculations.fan_power import fan_power
from ductwise.calculations.fan_power_limit import fan_power_limit
from ductwise.calculations.fan_reading import fan_reading
from ductwise.calculations.fitting_loss import fitting_loss
from ductwise.calculations.flow_measurement import flow_measurement
from ductwise.calculations.friction_drop import friction_drop
from ductwise.calculations.sheet_metal import sheet_metal
from ductwise.calculations.sound_rating import sound_rating
from ductwise.calculations.static_regain import static_regain
from ductwise.calculations.ventilation import ventilation

CALCULATIONS = {
    calculation.name: calculation
    for calculation in (
        friction_drop,
        equivalent_diameter,
        fitting_loss,
        static_regain,
        fan_power,
        fan_laws,
        duct_size,
        air_properties,
        energy_balance,
        sheet_metal,
        ventilation,
        flow_measurement,
        fan_operating_point,
        fan_energy_index,
        duct_leakage,
        fan_reading,
        duct_heat,
        fan_power_limit,
        sound_rating,
    )
}
