"""Faults on real processes, for `make stress`. It talks only to servers that it starts, on the loopback interface.

Each part has `run(quick)`, which prints its figures and says whether its targets were met.
"""

from tests.bench._rounds import report


def check_target(label, value, at_most, unit=""):
    if isinstance(value, int):
        print(f"{label}: {value:,}  (target: {at_most}; {'met' if value <= at_most else 'MISSED'})", flush=True)
    else:
        report(label, value, at_most=at_most, unit=unit)
    return value <= at_most
