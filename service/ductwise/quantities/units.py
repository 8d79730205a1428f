"""Units and their spellings. A caller's text is looked up in these tables, and is never evaluated as an expression."""

import itertools
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from ductwise.physics.elementwise import Num, remove_float_noise

# These are in m, kg, m3, Pa and N.
INCH, FOOT, POUND = 0.0254, 0.3048, 0.45359237
CUBIC_FOOT, US_GALLON = 0.028316846592, 0.003785411784
INCH_OF_WATER = 248.84  # at 60 °F
MM_OF_WATER = 9.80665  # conventional
POUND_FORCE = POUND * 9.80665
BTU_PER_HOUR = 1055.05585262 / 3600  # W, with the Btu of the International Table


@dataclass(frozen=True, slots=True, eq=False)
class Unit:
    """A unit of measure, defined by: SI value = (value − offset) × factor.

    "SI" means the units of the `si` system, which has temperatures in °C, angles in degrees and fan speeds in rpm.
    """

    symbol: str
    factor: float
    offset: float = 0.0

    def to_si(self, value: Num) -> Num:
        """Convert a value in this unit to SI."""
        if self.offset:
            value = value - self.offset
        return value if self.factor == 1 else remove_float_noise(value * self.factor)

    def from_si(self, value: Num) -> Num:
        """Convert an SI value to this unit."""
        if self.factor != 1:
            value = remove_float_noise(value / self.factor)
        return value + self.offset if self.offset else value


_IGNORED = str.maketrans({**dict.fromkeys(" .^()*·⋅-_°"), "⁄": "/"})
_TIMES = re.compile(r"(?<=[\w).]) ?[*·⋅] ?(?=[\w(])(?!h2o|hg|w\.?[gc])")  # In `in·H2O` the dot multiplies nothing.
_POWER = re.compile(r" ?(?:\^|\*\*) ?")
_NO_PLAIN_POWER = re.compile(r"\^(?!\(?[0-9])|(?<=[a-z])[ (]*[-−] ?[0-9]")  # m^m, or m-2
_BETWEEN_UNITS = re.compile(r"[ ()_-]+")


@lru_cache(maxsize=4096)
def normal_spelling(text: str) -> str:
    """The key under which a unit is looked up, which ignores case, spaces and most punctuation.

    `in. w.g.`, `in-wg` and `IN WG` share one key, and so do `m³/h` and `m^3/h`. A product or a negative power is not
    mere punctuation: `m*m` is no `mm`, and `m-2` is no `m2`.
    """
    text = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°")).lower()
    text = _TIMES.sub("×", _POWER.sub("^", text.replace(" per ", "/")))
    return text if _NO_PLAIN_POWER.search(text) else text.translate(_IGNORED) or text.strip()


class Dimension:
    """A physical dimension, such as length or pressure, with the units that measure it."""

    def __init__(self, name: str, *units: tuple[str, float, str] | tuple[str, float, str, float]) -> None:
        """Declare a dimension and add it to `DIMENSIONS`.

        Each unit is a tuple of its symbol, its factor to SI, its other spellings separated by spaces, and optionally
        its offset.
        """
        self.name = name
        self.units: dict[str, Unit] = {}
        self._spellings: dict[str, Unit] = {}
        for symbol, factor, spellings, *offset in units:
            unit = self.units[symbol] = Unit(symbol, factor, *offset)
            for spelling in (symbol, *spellings.split()):
                key = normal_spelling(spelling)
                self._spellings[key] = self._spellings[key.replace("×", "")] = unit  # `Pa*s` is also `Pa s`.
        DIMENSIONS.append(self)

    def spellings_of(self, unit: Unit) -> list[str]:
        """The keys under which a unit is found, with no sign between the factors of a product."""
        return [key for key, found in self._spellings.items() if found is unit and "×" not in key]

    def find(self, spelling: str) -> Unit | None:
        """The unit that is spelt this way, or None if this dimension has no such unit."""
        if unit := self.units.get(spelling):
            return unit
        unit = self._spellings.get(normal_spelling(spelling))
        parts = _BETWEEN_UNITS.split(spelling.strip(" ()")) if unit else ()
        is_said_twice = len(parts) > 1 and all(normal_spelling(part) in self._spellings for part in parts)  # `m m`
        return None if is_said_twice else unit


DIMENSIONS: list[Dimension] = []
_INCHES_OF_WATER = 'inH2O inwg inwc inw iwg iwc inAq inchwg inchwc inchesH2O inofwater inchesofwater "wg "wc "H2O'
_MM_OF_WATER = "mmH2O mmwg mmwc mmAq mmWS mmCE"


def _per(spellings: str, *denominators: str) -> str:
    """Every spelling over every denominator, as in `mmwg/m`, separated by spaces."""
    return " ".join(f"{top}/{bottom}" for top in spellings.split() for bottom in denominators)


def _products(template: str, *factors: str) -> str:
    """Every way to write a product of `factors`, in any order, put into `template` and separated by spaces.

    Each factor is its own spellings, separated by spaces.
    """
    choices = itertools.product(*(factor.split() for factor in factors))
    return " ".join(template.format("*".join(order)) for chosen in choices for order in itertools.permutations(chosen))


LENGTH = Dimension(
    "length",
    ("m", 1.0, "meter meters metre metres"),
    ("mm", 1e-3, "millimeter millimeters millimetre millimetres"),
    ("cm", 1e-2, "centimeter centimeters centimetre centimetres"),
    ("km", 1e3, ""),
    ("um", 1e-6, "µm micron microns"),
    ("in", INCH, "inch inches \" ''"),
    ("ft", FOOT, "foot feet '"),
)
AREA = Dimension(
    "area",
    ("m2", 1.0, "sqm"),
    ("cm2", 1e-4, "sqcm"),
    ("mm2", 1e-6, "sqmm"),
    ("ft2", 0.09290304, "sqft SF"),
    ("in2", 0.00064516, "sqin"),
)
VOLUME = Dimension(
    "volume",
    ("m3", 1.0, "cum cbm"),
    ("L", 1e-3, "liter liters litre litres"),
    ("ft3", CUBIC_FOOT, "cuft CF"),
)
FLOW = Dimension(
    "volume flow",
    ("m3/s", 1.0, "cms m3/sec"),
    ("L/s", 1e-3, "lps L/sec dm3/s"),
    ("m3/h", 1 / 3600, "cmh m3/hr m3h cbm/h"),
    ("m3/min", 1 / 60, "cmm"),
    ("L/min", 1e-3 / 60, "lpm"),
    ("L/h", 1e-3 / 3600, "L/hr lph"),
    ("cfm", CUBIC_FOOT / 60, "ft3/min acfm cuft/min"),
    ("ft3/s", CUBIC_FOOT, "cfs ft3/sec"),
    ("ft3/h", CUBIC_FOOT / 3600, "cfh ft3/hr"),
    ("gpm", US_GALLON / 60, "USgpm"),
)
MASS_FLOW = Dimension(
    "mass flow",
    ("kg/s", 1.0, ""),
    ("kg/min", 1 / 60, ""),
    ("kg/h", 1 / 3600, "kg/hr"),
    ("lb/s", POUND, "lbm/s lbs/s"),
    ("lb/min", POUND / 60, "lbm/min lbs/min"),
    ("lb/h", POUND / 3600, "lb/hr lbm/h lbm/hr lbs/h lbs/hr"),
)
MASS = Dimension("mass", ("kg", 1.0, ""), ("g", 1e-3, ""), ("lb", POUND, "lbs lbm"))
VELOCITY = Dimension(
    "velocity",
    ("m/s", 1.0, "mps m/sec"),
    ("m/min", 1 / 60, ""),
    ("km/h", 1 / 3.6, ""),
    ("fpm", 0.00508, "ft/min"),
    ("ft/s", FOOT, "fps ft/sec"),
)
PRESSURE = Dimension(
    "pressure",
    ("Pa", 1.0, "pascal pascals N/m2"),
    ("hPa", 100.0, ""),
    ("kPa", 1e3, ""),
    ("mbar", 100.0, ""),
    ("bar", 1e5, ""),
    ("atm", 101325.0, ""),
    ("inH2O", INCH_OF_WATER, _INCHES_OF_WATER),
    ("ftH2O", 12 * INCH_OF_WATER, "ftwg ftwc"),
    ("mmH2O", MM_OF_WATER, _MM_OF_WATER),
    ("inHg", 3386.39, '"Hg'),
    ("mmHg", 133.322387415, ""),
    ("psi", POUND_FORCE / INCH**2, ""),
    ("psf", POUND_FORCE / FOOT**2, "lbf/ft2"),
)
FRICTION_RATE = Dimension(
    "friction rate",
    ("Pa/m", 1.0, ""),
    ("Pa/100m", 0.01, ""),
    ("kPa/m", 1e3, ""),
    ("inH2O/100ft", INCH_OF_WATER / 30.48, _per(_INCHES_OF_WATER + ' in "', "100ft", "100'", "100feet")),
    ("mmH2O/m", MM_OF_WATER, _per(_MM_OF_WATER, "m")),
)
POWER = Dimension("power", ("W", 1.0, "watt watts"), ("kW", 1e3, ""), ("hp", 745.7, "bhp"))
SPECIFIC_FAN_POWER = Dimension(
    "specific fan power",
    ("W/(m3/s)", 1.0, ""),
    ("W/(L/s)", 1e3, "kW/(m3/s)"),
    ("W/cfm", 60 / CUBIC_FOOT, ""),
)
DENSITY = Dimension(
    "density",
    ("kg/m3", 1.0, ""),
    ("g/cm3", 1e3, "kg/L"),
    ("lb/ft3", POUND / CUBIC_FOOT, "lbm/ft3 lbs/ft3 pcf"),
)
VISCOSITY = Dimension(
    "dynamic viscosity",
    ("Pa*s", 1.0, "N*s/m2 kg/(m*s) kg/m/s"),
    ("cP", 1e-3, "mPa*s"),
    ("uPa*s", 1e-6, "µPa*s"),
    ("lb/(ft*s)", POUND / FOOT, "lbm/(ft*s) lb/ft/s"),
    ("lb/(ft*h)", POUND / FOOT / 3600, "lbm/(ft*h) lb/(ft*hr)"),
)
KINEMATIC_VISCOSITY = Dimension(
    "kinematic viscosity", ("m2/s", 1.0, ""), ("cSt", 1e-6, "mm2/s"), ("ft2/s", 0.09290304, "")
)
TEMPERATURE = Dimension(
    "temperature",
    ("degC", 1.0, "C celsius degreesC"),
    ("degF", 5 / 9, "F fahrenheit degreesF", 32.0),
    ("K", 1.0, "kelvin", 273.15),
)
HEAT_FLOW = Dimension("heat flow", ("W", 1.0, ""), ("kW", 1e3, ""), ("Btu/h", BTU_PER_HOUR, "Btu/hr Btuh"))
_KELVIN, _HOUR_FOOT_DEGREE = "K °C degC", ("h hr", "ft2", "F °F degF")
_IP_CONDUCTANCE = BTU_PER_HOUR / FOOT**2 * 1.8
THERMAL_CONDUCTANCE = Dimension(
    "heat transfer coefficient",
    ("W/(m2*K)", 1.0, "W/m2/K " + _products("W/{}", "m2", _KELVIN)),
    ("Btu/(h*ft2*degF)", _IP_CONDUCTANCE, "Btu/h/ft2/F Btuh/ft2*F " + _products("Btu/{}", *_HOUR_FOOT_DEGREE)),
)
THERMAL_RESISTANCE = Dimension(
    "thermal resistance",
    ("m2*K/W", 1.0, _products("{}/W", "m2", _KELVIN)),
    ("h*ft2*degF/Btu", 1 / _IP_CONDUCTANCE, _products("{}/Btu", *_HOUR_FOOT_DEGREE)),
)
THERMAL_CONDUCTIVITY = Dimension(
    "thermal conductivity",
    ("W/(m*K)", 1.0, "W/m/K " + _products("W/{}", "m", _KELVIN)),
    ("Btu*in/(h*ft2*degF)", _IP_CONDUCTANCE * INCH, _products("Btu*in/{}", *_HOUR_FOOT_DEGREE)),
    ("Btu/(h*ft*degF)", _IP_CONDUCTANCE * FOOT, _products("Btu/{}", "h hr", "ft", "F °F degF")),
)
TIME = Dimension(
    "time",
    ("s", 1.0, "sec second seconds"),
    ("min", 60.0, "minute minutes"),
    ("h", 3600.0, "hr hour hours"),
)
# The next five dimensions use their customary unit (h, kWh, 1/h, rpm and degrees) in every unit system, even `si`.
RUNNING_TIME = Dimension(
    "running time",
    ("h", 1.0, "hr hrs hour hours"),
    ("min", 1 / 60, "minute minutes"),
    ("s", 1 / 3600, "sec second seconds"),
    ("d", 24.0, "day days"),
)
ENERGY = Dimension("energy", ("kWh", 1.0, "kW*h"))
AIR_CHANGES = Dimension("air changes", ("1/h", 1.0, "/h 1/hr /hr ACH ACPH"))
SPEED = Dimension("rotational speed", ("rpm", 1.0, "r/min rev/min 1/min /min U/min"), ("rev/s", 60.0, "rps"))
FREQUENCY = Dimension("frequency", ("Hz", 1.0, "hertz"))
SOUND_LEVEL = Dimension("sound level", ("dB", 1.0, "decibel decibels"))
A_WEIGHTED_LEVEL = Dimension("A-weighted level", ("dB", 1.0, "decibel decibels dB(A)"))
ANGLE = Dimension("angle", ("deg", 1.0, "° degree degrees"), ("rad", 57.29577951308232, ""))
FRACTION = Dimension("fraction", ("1", 1.0, ""), ("%", 0.01, "percent %RH"), ("ppm", 1e-6, ""))
RATIO = Dimension("plain number", ("1", 1.0, ""))

_INCH_POUND = re.compile(r"in|in2|inH2O.*|inHg|.*ft.*|lb.*|.*cfm|gpm|fpm|psi|psf|hp|degF|.*Btu.*")


def is_inch_pound(units: str, unit: Unit | None) -> bool:
    """Whether the unit system or the unit is inch-pound. Where those are used, `1,200` means twelve hundred."""
    return units == "ip" or bool(unit and _INCH_POUND.fullmatch(unit.symbol))


def is_unit(text: str) -> bool:
    """Whether `text` spells a unit of any dimension. A blank or a dash counts, since tables write "no unit" so."""
    return text in ("", "-", "–", "—") or (text != "1" and any(dimension.find(text) for dimension in DIMENSIONS))
