"""A document's flows by EPANET 2.2, the US EPA's solver for pipe networks, as WNTR ships it.

It takes round ducts with a `loss_coefficient`, in the default air, and fans at the ends of the network. Its
Darcy-Weisbach losses use Swamee and Jain's factor. A curve is read as straight lines between its points.
"""

from collections import Counter
from contextlib import contextmanager

DENSITY, VISCOSITY, ROUGHNESS_MM = 1.2041, 1.8134e-5, 0.15
_PASCALS_PER_METRE = DENSITY * 32.2 * 0.3048  # its own gravity
_VISCOSITY_OF_WATER = 1.1e-5 * 0.3048**2
_FLOW = 8


def _input_file(document, accuracy):
    sections, fans = document["sections"], {fan["node"]: fan for fan in document["fans"]}
    degree = Counter(section[end] for section in sections for end in ("from_node", "to_node"))
    parts = {name: [] for name in ("JUNCTIONS", "RESERVOIRS", "PIPES", "PUMPS", "CURVES")}
    for node, count in degree.items():
        fan = fans.get(node, {})
        if "curve" in fan:
            parts["RESERVOIRS"].append(f"{node}_in 0")
            parts["PUMPS"].append(f"{node}_pump {node}_in {node} HEAD {node}")
            for point in fan["curve"]:
                parts["CURVES"].append(f"{node} {point['flow'] * 1000} {point['total_pressure'] / _PASCALS_PER_METRE}")
        if "curve" in fan or (count > 1 and not fan):
            parts["JUNCTIONS"].append(f"{node} 0 0")
        else:
            parts["RESERVOIRS"].append(f"{node} {fan.get('total_pressure', 0) / _PASCALS_PER_METRE}")
    parts["PIPES"] = [
        f"{section['id']} {section['from_node']} {section['to_node']} "
        f"{section['length']} {section['diameter'] * 1000} {ROUGHNESS_MM} "
        f"{section.get('loss_coefficient', 0)}"
        for section in sections
    ]
    viscosity = VISCOSITY / DENSITY / _VISCOSITY_OF_WATER
    parts["OPTIONS"] = ["UNITS LPS", "HEADLOSS D-W", f"VISCOSITY {viscosity}", f"ACCURACY {accuracy}"]
    return "".join(f"[{name}]\n" + "\n".join(lines) + "\n" for name, lines in parts.items()) + "[END]\n"


class Epanet:
    def __init__(self, toolkit, count):
        self.toolkit, self.count = toolkit, count

    def solve(self):
        """All that the C solver does: ordering, first guess and iterations."""
        self.toolkit.ENopenH()
        self.toolkit.ENinitH(10)
        self.toolkit.ENrunH()
        self.toolkit.ENcloseH()
        assert not self.toolkit.Warnflag, self.toolkit.errcodelist

    def flows(self):
        self.solve()
        return [self.toolkit.ENgetlinkvalue(link + 1, _FLOW) / 1000 for link in range(self.count)]


@contextmanager
def epanet(document, folder, accuracy=1e-5):
    from wntr.epanet.toolkit import ENepanet

    (folder / "network.inp").write_text(_input_file(document, accuracy))
    toolkit = ENepanet()
    toolkit.ENopen(str(folder / "network.inp"), str(folder / "network.rpt"), "")
    try:
        yield Epanet(toolkit, len(document["sections"]))
    finally:
        toolkit.ENclose()
