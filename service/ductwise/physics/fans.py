"""The fan laws (affinity laws), and the compressibility coefficient Kp."""

from ductwise.physics.elementwise import Num, divide, expm1, log1p

_GAMMA_TERM = 0.4 / 1.4  # (γ − 1)/γ for air

# Each law holds the powers of the density, the speed and the impeller's diameter to which a quantity is proportional.
FLOW_LAW = (0, 1, 3)
MASS_FLOW_LAW = (1, 1, 3)
PRESSURE_LAW = (1, 2, 2)
POWER_LAW = (1, 3, 5)
SPEED_LAW = (0, 1, 0)

Law = tuple[int, int, int]


def scale(law: Law, density_ratio: Num, speed_ratio: Num, size_ratio: Num) -> Num:
    """The factor by which a quantity changes between two similar duties. Each ratio is the new value over the old."""
    return density_ratio ** law[0] * speed_ratio ** law[1] * size_ratio ** law[2]


def speed_ratio_for(law: Law, ratio: Num, density_ratio: Num, size_ratio: Num) -> Num:
    """The speed ratio that changes a quantity by the factor `ratio`, given the ratios of density and size."""
    speed_ratio: Num = (ratio / scale(law, density_ratio, 1.0, size_ratio)) ** (1 / law[1])
    return speed_ratio


def compressibility_from_work(total_pressure: Num, work_per_volume: Num, inlet_pressure: Num) -> Num:
    """Kp from the fan total pressure, the shaft power over the inlet flow, and the inlet's absolute total pressure.

    All three are in Pa. The form is that of ORNL's AMO-Tools-Suite: Kp = ln(1 + x)/x · z/ln(1 + z). There x is the fan
    total pressure, and z is (γ − 1)/γ times the work per volume, each over the inlet's pressure.
    """
    return _kp(total_pressure / inlet_pressure, _GAMMA_TERM * work_per_volume / inlet_pressure)


def compressibility_from_efficiency(total_pressure: Num, total_efficiency: Num, inlet_pressure: Num) -> Num:
    """Kp from the fan total pressure, the total efficiency, and the inlet's absolute total pressure.

    Both pressures are in Pa. It takes no iteration, since efficiency = Q Pt Kp / H, where H is the shaft power,
    rearranges to (γ − 1)/γ · ln(1 + x)/ln(1 + z).
    """
    x = total_pressure / inlet_pressure
    return _kp(x, expm1(divide(_GAMMA_TERM * log1p(x), total_efficiency)))


def _kp(x: Num, z: Num) -> Num:
    return divide(log1p(x), x, 1.0) * divide(z, log1p(z), 1.0)
