"""Networks for `simulate`, as documents in SI. A seed gives the same one every time."""

import math
import random
from collections import defaultdict

DENSITY, FACTOR = 1.2, 0.02


def system(sections, node="fan", **fan):
    """With a given density and friction factor, so that every loss is `resistance` times flow squared."""
    return {"sections": list(sections), "fans": [{"node": node, **fan}], "density": DENSITY, "friction_factor": FACTOR}


def resistance(section):
    coefficient = FACTOR * section["length"] / section["diameter"] + section.get("loss_coefficient", 0)
    return coefficient * DENSITY / 2 / (math.pi / 4 * section["diameter"] ** 2) ** 2


def duct(name, start, end, diameter=0.3, length=10, **more):
    return {"id": name, "from_node": start, "to_node": end, "diameter": diameter, "length": length, **more}


def curve(*points):
    return [{"flow": flow, "total_pressure": pressure} for flow, pressure in points]


def diameter_for(flow, velocity):
    return min(max(math.sqrt(flow / velocity * 4 / math.pi), 0.06), 8.0)


def tree(rng, count, root="fan", prefix="s", reach=6, most_legs=3):
    """Round ducts at sane velocities, each hung on one of the last `reach` nodes; and the flow of each."""
    parents, legs = [-1], [0]
    for number in range(1, count):
        parent = rng.randrange(max(0, number - reach), number)
        parent = parent if legs[parent] < most_legs else number - 1
        parents.append(parent)
        legs[parent] += 1
        legs.append(0)
    flows = [0.0 if legs[number] else rng.uniform(0.03, 0.3) for number in range(count)]
    for number in range(count - 1, 0, -1):
        flows[parents[number]] += flows[number]
    sections = []
    for number, parent in enumerate(parents):
        start, size = root if parent < 0 else f"{prefix}{parent}", diameter_for(flows[number], rng.uniform(3, 8))
        section = duct(f"{prefix}{number}", start, f"{prefix}{number}", size, rng.uniform(1, 12))
        section["loss_coefficient"] = rng.uniform(0, 0.6) if legs[number] else rng.uniform(1, 6)
        sections.append(section if legs[number] else section | {"flow": flows[number]})
    return sections, flows


def cross_links(rng, sections, count, reach=30):
    """Ducts between inner nodes that lie near each other, drawn either way."""
    inner = [section["to_node"] for section in sections if "flow" not in section]
    links = []
    for number in range(count if len(inner) > 1 else 0):
        first = rng.randrange(len(inner) - 1)
        ends = [inner[first], inner[rng.randrange(first + 1, min(first + reach, len(inner)))]]
        rng.shuffle(ends)
        links.append(duct(f"x{sections[0]['id']}_{number}", *ends, rng.uniform(0.15, 0.4), rng.uniform(2, 20)))
    return links


def looped(seed, count, loops, pressure=400.0, reach=None):
    """A supply network with loops and one fixed pressure, in terms that pipe-network solvers share."""
    rng = random.Random(seed)
    sections, _ = tree(rng, count - loops, reach=reach or count)
    sections += cross_links(rng, sections, loops)
    for section in sections:
        section.pop("flow", None)
    return {"sections": sections, "fans": [{"node": "fan", "total_pressure": pressure}]}


def _fan(rng, node, flow):
    pressure, kind = 10 ** rng.uniform(1.5, 3.2), rng.random()
    if kind < 0.3:
        return {"node": node, "total_pressure": pressure * rng.choice([1, 1, 1, 1e-4, 1e-8, 0])}
    heights = rng.choice([(1, 0.97, 0.88, 0.7, 0.4, 0), (0.9, 0.95, 1, 0.85, 0.5, 0), (1, 0.7, 0.6, 0.85, 0.55, 0)])
    last = flow * rng.uniform(0.8, 4)
    fan = {"node": node, "curve": curve(*((last * at / 5, pressure * height) for at, height in enumerate(heights)))}
    return fan | ({"speed": 1000, "new_speed": rng.choice([0, 30, 600, 1200])} if kind > 0.9 else {})


def _roughen(rng, section, odds):
    terminal = "flow" in section
    if rng.random() < odds:
        angle = rng.choice([90, 90, 85, rng.uniform(0, 90)])
        section["fittings"] = [{"fitting": "butterfly_damper", "blade_angle": angle}]
    if rng.random() < odds:
        section["length"] = 0
        if not terminal and rng.random() < 0.5:
            section["loss_coefficient"] = 0
    if rng.random() < odds:
        section["temperature"] = rng.uniform(-20, 120)
    if rng.random() < odds:
        section["diameter"] *= rng.choice([0.4, 2.5])
    if rng.random() < odds:
        rating = {"rated_flow": 4 * section["diameter"] ** 2, "rated_pressure_drop": 40}
        section.setdefault("fittings", []).append({"fitting": "equipment", **rating, "exponent": rng.uniform(1, 2)})
    if terminal and rng.random() < odds:
        section["controlled"] = True
    if terminal and rng.random() < odds / 3:
        section["flow"] = 0


def _add_junctions(rng, sections, fans):
    """Wyes, tees and bullheads, wherever one section meets several with no fan there."""
    at = {"from_node": defaultdict(list), "to_node": defaultdict(list)}
    for section in sections:
        for end, nodes in at.items():
            nodes[section[end]].append(section)
    for kind, own, other in (("diverging", "from_node", "to_node"), ("converging", "to_node", "from_node")):
        for node, legs in at[own].items():
            if len(legs) > 1 and len(at[other].get(node, ())) == 1 and all(fan["node"] != node for fan in fans):
                bullhead, angle = rng.random() < 0.2, rng.choice([30, 45, 90])
                for leg in legs:
                    tee = {"fitting": f"{kind}_junction", "angle": angle, "path": "branch"}
                    tee |= {"path": "straight"} if leg is legs[0] else {}
                    leg.setdefault("fittings", []).append({"fitting": f"{kind}_bullhead"} if bullhead else tee)


def awkward(seed, largest=40):
    """Trees with loops, several fans, junctions, shut dampers, boxes, mixed air and sections that lose nothing."""
    rng = random.Random(seed)
    sections, flows = tree(rng, rng.randint(1, largest), reach=rng.choice([2, 6, 50]))
    fans, layout = [_fan(rng, "fan", flows[0])], rng.random()
    sections += cross_links(rng, sections, rng.choice([0, 0, 1, 3, largest // 4]))
    if layout < 0.25:
        for number in range(rng.randint(1, 3)):
            sections.append(duct(f"p{number}", f"fan{number}", sections[0]["from_node"] + "s", sections[0]["diameter"]))
            fans.append(
                _fan(rng, f"fan{number}", flows[0]) if rng.random() < 0.5 else fans[0] | {"node": f"fan{number}"}
            )
        sections[0]["from_node"] = "fans"
        sections.append(duct("p", "fan", "fans", sections[0]["diameter"]))
    elif layout < 0.5:
        booster = rng.randrange(len(flows))
        fans.append(_fan(rng, sections[booster]["to_node"], flows[booster]))
    elif layout < 0.75:
        back, _ = tree(rng, rng.randint(1, largest), prefix="r")
        back += cross_links(rng, back, rng.choice([0, 0, 2]))
        sections += [section | {"from_node": section["to_node"], "to_node": section["from_node"]} for section in back]
    odds = rng.choice([0, 0.05, 0.3])
    for section in sections:
        _roughen(rng, section, odds)
    if rng.random() < 0.25:
        sections = [
            section | {"from_node": section["to_node"], "to_node": section["from_node"]} for section in sections
        ]
    if rng.random() < 0.5:
        _add_junctions(rng, sections, fans)
    return {
        "sections": sections,
        "fans": fans,
        "auto_fittings": rng.random() < 0.5,
        "method": rng.choice(["colebrook", "colebrook", "altshul_tsal", "haaland", "chart"]),
    }


def grid(side):
    """A square mesh, fed at one corner, with an outlet at every node."""
    sections = [duct("feed", "fan", "0_0", 2.0)]
    for row in range(side):
        for column in range(side):
            node = f"{row}_{column}"
            sections.append(duct(f"t{node}", node, f"o{node}", 0.1, 1, loss_coefficient=30))
            if row + 1 < side:
                sections.append(duct(f"r{node}", node, f"{row + 1}_{column}", 1.0, 2))
            if column + 1 < side:
                sections.append(duct(f"c{node}", node, f"{row}_{column + 1}", 1.0, 2))
    return {"sections": sections, "fans": [{"node": "fan", "total_pressure": 500}]}


def manifold(outlets, star=False):
    """Outlets along one duct, so long that the last get next to nothing; or all at one node."""
    sections = []
    for number in range(outlets):
        if not (star and number):
            sections.append(duct(f"m{number}", f"n{number - 1}" if number else "fan", f"n{number}", 1.0, 1))
        sections.append(duct(f"t{number}", f"n{0 if star else number}", f"o{number}", 0.1, 1, loss_coefficient=3))
    return {"sections": sections, "fans": [{"node": "fan", "total_pressure": 500}]}
