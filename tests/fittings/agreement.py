"""How far the library is from published loss coefficients, family by family, for the validation page.

The published values belong to their publishers and are not committed, so the page is written from `FAMILIES`. A test
measures them again where the file of values is at hand.
"""

import statistics
from collections import defaultdict

import ductwise
from tests.validation import ashrae_office

# For each family: its name, how many values there are, how many are within 15 %, and the median and worst miss in %.
FAMILIES = [
    ("gored elbow", 12, 12, 3, 6),
    ("pleated elbow", 5, 5, 1, 6),
    ("stamped elbow", 6, 6, 2, 10),
    ("round radius elbow", 3, 3, 0, 0),
    ("rectangular radius elbow", 10, 10, 1, 3),
    ("mitred elbow", 12, 12, 0, 1),
    ("mitred elbow, changing width", 5, 5, 5, 11),
    ("splitter vanes", 18, 17, 2, 31),
    ("Z and close-coupled elbows", 12, 12, 4, 13),
    ("offset and dip", 1, 1, 0, 0),
    ("diverging, round main, plain tee", 11, 11, 0, 0),
    ("diverging, round main, plain wye", 11, 11, 2, 4),
    ("diverging, round main, conical", 12, 12, 1, 7),
    ("diverging, rectangular main, plain", 12, 12, 0, 5),
    ("diverging, rectangular main, shoe", 10, 10, 0, 1),
    ("diverging, round main, shoe", 1, 1, 4, 4),
    ("diverging, rectangular main, conical", 8, 8, 5, 9),
    ("diverging, rectangular main, radius", 9, 6, 12, 80),
    ("diverging, straight path, round main", 10, 10, 3, 6),
    ("diverging, straight path, rectangular main", 9, 9, 1, 2),
    ("diverging cross", 8, 8, 0, 1),
    ("converging, round main, branch path", 18, 16, 7, 177),
    ("converging, round main, straight path", 18, 17, 2, 16),
    ("converging, rectangular main", 8, 6, 11, 23),
    ("diverging bullhead", 12, 12, 1, 4),
    ("converging bullhead", 11, 7, 8, 37),
    ("symmetrical wye", 12, 8, 6, 36),
    ("dovetail", 2, 2, 0, 0),
    ("enlargement, cone", 6, 6, 2, 3),
    ("contraction", 12, 12, 2, 11),
    ("enlargement, one side grows", 7, 7, 2, 8),
    ("enlargement, pyramid or change of shape", 12, 12, 3, 11),
    ("diffuser exit", 12, 12, 3, 11),
    ("entry from a plenum", 12, 12, 0, 1),
    ("stack and cowls", 11, 11, 2, 10),
    ("butterfly damper, rectangular", 4, 3, 8, 17),
    ("other dampers", 5, 1, 17, 32),
    ("fire damper", 2, 2, 0, 0),
    ("backdraft damper", 1, 1, 1, 1),
    ("register boot", 2, 2, 0, 1),
    ("obstruction", 2, 2, 1, 2),
    ("fan outlet", 18, 17, 5, 21),
    ("fan diffuser", 8, 8, 2, 10),
    ("fan inlet", 12, 10, 4, 27),
]


def measure(points):
    """The rows of `FAMILIES`, from published points that each have a request and the loss that it should give."""
    misses = defaultdict(list)
    for point in points:
        error = abs(ductwise.fitting_loss(**point["body"]).pressure_drop - point["pressure_drop"])
        misses[point["family"]].append(100 * error / point["velocity_pressure"] / max(abs(point["published"]), 1 / 3))
    return [
        (family, len(found), sum(miss <= 15 for miss in found), round(statistics.median(found)), round(max(found)))
        for family, found in misses.items()
    ]


_FITTINGS = """\
## Fittings against published duct data

**{close} of {count} published loss coefficients ({share:.0%}) are within 15 % of ours.** They are spot values from the
ASHRAE Handbook, its Duct Fitting Database, SMACNA's *HVAC Systems Duct Design*, Manual D and one maker's sheet, \
drawn at
random from each table's practical range, and read in [third-party transcriptions](fittings.md#sources). A miss is the
error in the coefficient C, divided by the published C or by 1/3, whichever is larger. So "within 15 %" means within
15 % or within 0.05 in C.

**Most of the formulas were fitted to these same tables.** The agreement therefore shows that a few constants can
reproduce each table. It is not a new measurement, and the handbooks themselves
[differ by 10 to 40 %](#where-the-handbooks-disagree).

| Family | Values | Within 15 % | Median miss | Worst miss |
|---|---|---|---|---|
{rows}

Trust least the `radius` tap, converging branches and symmetrical junctions. "Other dampers" are the round butterfly and
the two multi-blade dampers, whose loss grows tenfold in about 25°, so that 2° of blade angle is a miss of 20 %. No
published value checks `weather_louvre`.

## Whole systems

| System | Published | ductwise | Difference |
|---|---|---|---|
| The 19-section office of the ASHRAE Handbook: the fan's total pressure, from the handbook's own tables | \
{handbook} Pa | {ours:.1f} Pa | {difference:+.1f} % |

Five of its fittings are given as the handbook's coefficients: a 45° round mitre, a fan diffuser, a Z, a mitre that \
widens
and a pyramidal exit. The rest are ours. The solver that finds a network's flows is [held against \
EPANET](simulation.md).

## More on fittings

### Where the handbooks disagree

ductwise follows ASHRAE. These tables are not in the figures above.

| Table | Our median miss | Note |
|---|---|---|
| SMACNA A-11A, round diverging branch | 9 to 16 % | Idelchik's formula matches it; ASHRAE's is from tests of sheet \
metal |
| SMACNA A-11N, A-11P and A-11S: shoe, plain and round taps on a rectangular main | 9, 17 and 25 % | ours is higher \
on the last two |
| SMACNA A-10A and A-10B: round converging branch at 45° and 90° | 42 and 23 % | ours is higher |
| SMACNA A-13C and A-13D: plane and pyramid exits | 7 and 17 % | ours is higher |
| ASHRAE CD3-17, a round 45° mitre | | 0.67 to 0.87, against SMACNA's 0.34; here ours follows SMACNA, and warns |
| ASHRAE CD9-1, an open round butterfly | | 0.19 in 2001, which ours follows, and 0.60 in later editions |

On a round main ASHRAE charges about 0.13 of a velocity pressure at every tap that the air passes, where Idelchik and
SMACNA charge almost nothing. Ten taps add more than one velocity pressure.
"""


def section():
    count, close = (sum(family[column] for family in FAMILIES) for column in (1, 2))
    rows = "\n".join("| {} | {} | {} | {} % | {} % |".format(*family) for family in FAMILIES)
    ours, handbook = ashrae_office.total_pressure(), ashrae_office.HANDBOOK_PRESSURE
    difference = 100 * (ours / handbook - 1)
    return _FITTINGS.format(
        close=close, count=count, share=close / count, rows=rows, ours=ours, handbook=handbook, difference=difference
    )
