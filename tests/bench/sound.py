"""What `sound` costs beside `analyze`, and how that scales, in CPU time."""

import os
import statistics
from functools import partial

from ductwise.systems import analyze, sound
from ductwise.systems.output.results import write_json
from tests.bench._rounds import alternate, cpu_seconds, median_ratio, report
from tests.systems.trees import big_tree, chain, section

COUNT = 10_000


def comb(count):
    """One long main with a terminal at every joint."""
    sections = []
    for number in range(count // 2):
        start, carried = f"n{number - 1}" if number else "fan", 0.02 * (count // 2 - number)
        sections.append(
            section(f"m{number}", start, f"n{number}", diameter=round(0.4 * carried**0.5, 3) + 0.05, length=0.3)
        )
        sections.append(section(f"t{number}", f"n{number}", f"e{number}", diameter=0.1, length=2, flow=0.02))
    return {"sections": sections}


NETWORKS = {"a tree with junctions": partial(big_tree, junctions=True, branching=2), "a comb": comb, "a chain": chain}


def with_sound(document):
    """Every other terminal has a maker's spectrum of its own, and every four share a room. A third is lined."""
    terminals = [one for one in document["sections"] if "flow" in one]
    for number, one in enumerate(terminals):
        one |= {"room": f"room {number // 4}", "equipment_pressure_drop": 20}
        if number % 2:
            one["sound_power"] = [30 + number / 1000 - 2 * band for band in range(8)]
    for one in document["sections"][::3]:
        one["liner"] = 0.025
    rooms = [{"id": f"room {number}", "volume": 120, "max_nc": 35} for number in range((len(terminals) + 3) // 4)]
    return document | {"rooms": rooms, "fans": [{"node": "fan", "sound_power": [95, 93, 90, 87, 83, 78, 72, 65]}]}


def answering(operation, document, as_json):
    def written():
        with open(os.devnull, "wb") as target:
            write_json(operation(document), target)

    return written if as_json else partial(operation, document)


def run():
    for name, network in NETWORKS.items():
        for as_json in (False, True):
            print(f"{COUNT:,} sections, {name}, {'to the JSON of the answer' if as_json else 'as a Python call'}:")
            contenders = {
                "analyze": answering(analyze, with_sound(network(COUNT)), as_json),
                "bare": answering(analyze, network(COUNT), as_json),
                "sound": answering(sound, with_sound(network(COUNT)), as_json),
                "a tenth": answering(sound, with_sound(network(COUNT // 10)), as_json),
            }
            times = alternate(contenders, 7, cpu_seconds)
            report("  sound", statistics.median(times["sound"]), unit="s")
            report("    over analyze of the same document", median_ratio(times["sound"], times["analyze"]), at_most=4)
            report("    over analyze with nothing about sound", median_ratio(times["sound"], times["bare"]))
            report(f"    over {COUNT // 10:,} sections", median_ratio(times["sound"], times["a tenth"]), at_most=15)
