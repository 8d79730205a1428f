"""`simulate` and `analyze` from Python against pandapipes and EPANET, and how `simulate` scales.

ductwise is timed from the document to the result, checks included. The others are timed on a network that they have
already built or read. All use Swamee and Jain's friction factor and the same constant air.
"""

import logging
import math
import os
import statistics
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np

from ductwise.systems import analyze, simulate
from tests.bench._rounds import alternate, median_ratio, report
from tests.simulation.epanet import DENSITY, ROUGHNESS_MM, VISCOSITY, epanet
from tests.simulation.networks import grid, looped
from tests.support.places import ROOT
from tests.support.servers import memory_mb

SECTIONS, MOST = 10_000, 50_000


def network(count, loops):
    return looped(1, count, loops) | {"method": "swamee_jain"}


def pandapipes_solver(document, demands=None):
    """A function that solves and gives the flows. The open ends are at the room's pressure, or draw `demands`."""
    import pandapipes
    from pandapipes.pf.friction_factor_model import SwameeJain

    logging.getLogger("pandapipes").setLevel(logging.ERROR)
    sections, (fan,) = document["sections"], document["fans"]
    degree = Counter(one[end] for one in sections for end in ("from_node", "to_node"))
    number = {node: at for at, node in enumerate(degree)}
    air = {"density": DENSITY, "viscosity": VISCOSITY, "heat_capacity": 1006.0}
    net = pandapipes.create_empty_network(fluid=pandapipes.create_constant_fluid("air", "liquid", **air))
    pandapipes.create_junctions(net, len(number), fan["total_pressure"] / 2e5, 293.15)
    pandapipes.create_pipes_from_parameters(
        net,
        *([number[one[end]] for one in sections] for end in ("from_node", "to_node")),
        length_km=[one["length"] / 1000 for one in sections],
        inner_diameter_mm=[one["diameter"] * 1000 for one in sections],
        k_mm=ROUGHNESS_MM,
        loss_coefficient=[one.get("loss_coefficient", 0.0) for one in sections],
    )
    pandapipes.create_ext_grid(net, number[fan["node"]], fan["total_pressure"] / 1e5, 293.15)
    if demands:
        pandapipes.create_sinks(net, [number[node] for node in demands], [DENSITY * one for one in demands.values()])
    else:
        ends = [number[node] for node, count in degree.items() if count == 1 and node != fan["node"]]
        pandapipes.create_ext_grids(net, ends, 0.0, 293.15)

    def solve():
        pandapipes.pipeflow(net, friction_model=SwameeJain(), max_iter_hyd=100)
        return net.res_pipe["mdot_from_kg_per_s"].to_numpy() / DENSITY

    return solve


def compare(title, loops):
    document = network(SECTIONS, loops)
    result = simulate(document)
    flows = np.array(result.sections.column("flow"))
    terminals = {one.id: one.flow for one in result.terminals}
    contenders = {"simulate": lambda: simulate(document), "pandapipes": pandapipes_solver(document)}
    if not loops:
        sections = [one | {"flow": terminals.get(one["id"])} for one in document["sections"]]
        demands = {one["to_node"]: one["flow"] for one in sections if one["flow"]}
        contenders["analyze, every row made"] = lambda: analyze(document | {"sections": sections}).to_dict()
        contenders["analyze, results as columns"] = lambda: analyze(document | {"sections": sections})
        contenders["pandapipes, the terminals' flows given"] = pandapipes_solver(document, demands)
    with tempfile.TemporaryDirectory() as folder, epanet(document, Path(folder)) as solver:
        turbulent = np.array(result.sections.column("reynolds")) > 10_000
        differences = {
            name: np.abs(theirs / flows - 1)[turbulent].max()
            for name, theirs in (("pandapipes", contenders["pandapipes"]()), ("EPANET", solver.flows()))
        }
        times = alternate(contenders | {"EPANET's C solver": solver.solve}, 9)
    print(f"{title}:")
    for name, rounds in times.items():
        report(f"  {name}", 1000 * statistics.median(rounds), unit="ms")
    for name, difference in differences.items():
        report(f"  largest difference from {name} in a flow over Re 10,000", 100 * difference, unit="%")
    report("  pandapipes / simulate", median_ratio(times["pandapipes"], times["simulate"]), at_least=5)
    if not loops:
        theirs = times["pandapipes, the terminals' flows given"]
        for name, least in (("analyze, every row made", 3), ("analyze, results as columns", None)):
            report(f"  pandapipes with the flows given / {name}", median_ratio(theirs, times[name]), at_least=least)
    report("  pandapipes / EPANET's C solver", median_ratio(times["pandapipes"], times["EPANET's C solver"]))


def peak_memory():
    simulate(network(MOST, MOST // 20)).to_dict()
    print(memory_mb(os.getpid(), "VmHWM"))


def run():
    compare(f"A tree of {SECTIONS:,} sections", 0)
    compare(f"{SECTIONS:,} sections with {SECTIONS // 20} loops", SECTIONS // 20)
    shapes = {
        "a tree": lambda count: network(count, 0),
        "a tree with junction fittings": lambda count: network(count, 0) | {"auto_fittings": True},
        "a loop in every 20 sections": lambda count: looped(1, count, count // 20, reach=30),
        "a square mesh": lambda count: grid(math.isqrt(count // 3)),
        "loops between random places": lambda count: network(count, count // 20),
    }
    for title, make in shapes.items():
        documents = {count: make(count) for count in (MOST // 10, MOST)}
        times = alternate({count: lambda one=one: simulate(one) for count, one in documents.items()})
        report(f"simulate, {title}, {MOST:,} sections", 1000 * statistics.median(times[MOST]), unit="ms")
        report(f"  over {MOST // 10:,} sections", median_ratio(times[MOST], times[MOST // 10]), at_most=15)
    code = "from tests.bench.simulation import peak_memory; peak_memory()"
    memory = float(subprocess.check_output([sys.executable, "-c", code], cwd=ROOT))
    report(f"peak memory, {MOST:,} sections, every row made", memory, at_most=1000, unit="MB")
