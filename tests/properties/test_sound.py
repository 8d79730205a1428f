"""Sound on random trees."""

import random
from collections import defaultdict
from copy import deepcopy

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from ductwise.systems import size, sound
from tests.sound.support import total
from tests.systems.trees import trees

SOME = settings(max_examples=settings.default.max_examples // 2)
LIMITS = ({"max_nc": (35, 70)}, {"max_nr": (35, 70)}, {"max_dba": (40, 75)}, {"max_nc": (40, 70), "max_dba": (45, 75)})


def spectrum(rng, low, high):
    return [rng.uniform(low, high) for _ in range(8)]


@st.composite
def designs(draw):
    """A sized tree with liners, flexible duct, silencers, boxes and rooms, and the source of its randomness."""
    rng = random.Random(draw(st.integers(0, 2**32)))
    tree = draw(trees(most=16, shapes=("round", "rectangular", "flat_oval")))
    sized = size(tree, sizing={"method": "velocity", "velocity": rng.uniform(2, 7)}).system
    rooms = [{"id": f"room {number}", "volume": rng.uniform(30, 400)} for number in range(rng.randint(1, 3))]
    for room in rooms:
        room |= {name: rng.uniform(*bounds) for name, bounds in rng.choice(LIMITS).items()}
        room |= rng.choice([{}, {"reverberation_time": 0.6}, {"ceiling_height": 3}])
    for one in sized["sections"]:
        one["length"] *= rng.choice([0.1, 1])
        one |= rng.choice([{}, {}, {"liner": 0.025}, {"liner": 0.05}, {"material": "flexible"}])
        one |= rng.choice(
            [{}, {}, {}, {"insertion_loss": spectrum(rng, 0, 20)}, {"sound_power": spectrum(rng, 10, 60)}]
        )
        one |= rng.choice([{}, {}, {}, {"controlled": True}, {"balancing": True}])
        if "flow" in one:
            one["room"] = rng.choice(rooms)["id"]
    fans = [{"node": "fan", "sound_power": spectrum(rng, 70, 110)}]
    return {"sections": sized["sections"], "fans": fans, "rooms": rooms}, rng


def levels(document):
    return np.array([room.sound_pressure for room in sound(document).rooms if room.sound_pressure])


def with_more_loss(section, more):
    section["insertion_loss"] = np.add(section.get("insertion_loss", 0), more).tolist()


@SOME
@given(designs())
def test_more_insertion_loss_never_makes_a_room_louder(design):
    document, rng = design
    before = levels(document)
    with_more_loss(rng.choice(document["sections"]), spectrum(rng, 0, 30))
    assert (levels(document) <= before + 1e-9).all()


@SOME
@given(designs())
def test_cutting_a_duct_in_two_changes_nothing(design):
    """The junction stays at the end towards the fan, and all else at the other."""
    document, rng = design
    before = levels(document)
    for far in list(document["sections"]):
        near = {
            name: far[name] for name in ("shape", "diameter", "width", "height", "liner", "material") if name in far
        }
        near["length"] = far["length"] * rng.uniform(0.05, 0.95)
        far["length"] -= near["length"]
        listed = far.get("fittings", [])
        near["fittings"] = [one for one in listed if "junction" in one["fitting"]]
        far["fittings"] = [one for one in listed if one not in near["fittings"]]
        inner, outer = ("from_node", "to_node") if far["id"].startswith("s") else ("to_node", "from_node")
        near |= {"id": f"{far['id']} near", inner: far[inner], outer: f"{far['id']} cut"}
        far[inner] = near[outer]
        document["sections"].append(near)
    assert levels(document) == approx(before, abs=1e-6)


@SOME
@given(designs())
def test_the_required_insertion_loss_is_just_enough_and_none_is_where_it_is_null(design):
    document, _ = design

    def with_silencer(loss, row):
        silenced = deepcopy(document)
        for one in silenced["sections"]:
            if "fan" in (one["from_node"], one["to_node"]):
                with_more_loss(one, loss)
        return sound(silenced).rooms[row]

    for row, room in enumerate(sound(document).rooms):
        if room.required_insertion_loss:
            assert with_silencer(room.required_insertion_loss, row).within_limits
            if not room.within_limits:
                assert with_silencer(room.required_insertion_loss, row).limit_excess == approx(0, abs=1e-6) or (
                    {"max_nc", "max_dba"} <= document["rooms"][row].keys()
                )
        elif room.sound_pressure:
            assert not with_silencer([150] * 8, row).within_limits


def heard(document, result):
    """What each source gives in each room, by a plain walk from every terminal back to the fan."""
    sent, rooms = {one["id"]: one for one in document["sections"]}, defaultdict(lambda: defaultdict(list))
    for terminal in result.terminals:
        inner, outer = ("from_node", "to_node") if terminal.side == "supply" else ("to_node", "from_node")
        label, gain = terminal.id, np.subtract(terminal.sound_pressure, terminal.sound_power)
        while label:
            elements = list(enumerate(result.sections[label].elements))
            stages = {"junction": 0, "open_end": 2, "terminal": 2}
            for stage in (2, 1, 0):
                here = [(place, one) for place, one in elements if stages.get(one.cause, 1) == stage]
                for place, one in (pair for pair in here if pair[1].noise):
                    rooms[terminal.room][label, one.cause, place].append(one.noise + gain)
                gain = gain - sum(np.array(one.attenuation) for _, one in here)
            node = sent[label][inner]
            label = node != "fan" and next(one["id"] for one in sent.values() if one[outer] == node)
        rooms[terminal.room]["fan", "fan", 0].append(document["fans"][0]["sound_power"] + gain)
    return {room: {source: total(paths) for source, paths in sources.items()} for room, sources in rooms.items()}


@SOME
@given(designs(), st.sampled_from([0, 60]))
def test_a_rooms_level_and_its_loudest_source_are_those_of_a_plain_walk(design, quieter):
    document, _ = design
    document["fans"][0]["sound_power"] = [level - quieter for level in document["fans"][0]["sound_power"]]
    result = sound(document)
    for label, sources in heard(document, result).items():
        room = result.rooms[label]
        assert room.sound_pressure == approx(total(list(sources.values())))
        band = [63, 125, 250, 500, 1000, 2000, 4000, 8000].index(room.governing_band)
        named = [
            part[band] for source, part in sources.items() if source[:2] == (room.loudest_source, room.loudest_cause)
        ]
        assert max(named) == approx(max(part[band] for part in sources.values()))
