"""Small systems for the tests of sound, in SI."""

import numpy as np

from ductwise.systems import sound

FAN = [92.0, 91.0, 88.0, 85.0, 81.0, 76.0, 72.0, 68.0]
NC_30 = np.array([57, 48, 41, 35, 32, 29, 28, 27])
A_WEIGHTS = np.array([-26.2, -16.1, -8.6, -3.2, 0, 1.2, 1.0, -1.1])


def figures(text):
    return np.array(text.split(), float)


def total(levels, axis=0):
    """The sum of levels by their energy."""
    return 10 * np.log10(np.sum(10 ** (np.array(levels) / 10), axis=axis))


def with_fan(sections, **more):
    return {"sections": sections, "fans": [{"node": "fan", "sound_power": FAN}], **more}


def of_run(*sections, **more):
    return sound({"sections": list(sections), "fans": [{"sound_power": FAN}], **more})


def elements(result, row, cause):
    return [element for element in result.sections[row].elements if element.cause == cause]


def two_grilles(**room):
    """A fan, a silencer in a lined main, and two quiet grilles in one room."""
    main = {"id": "main", "from_node": "fan", "to_node": "a", "width": 0.6, "height": 0.4, "length": 1.5}
    main |= {"liner": 0.025, "insertion_loss": [4, 7, 12, 18, 20, 16, 10, 6]}
    grille = {"from_node": "a", "width": 0.4, "height": 0.3, "length": 6, "flow": 0.08, "room": "office"}
    grille |= {"sound_power": [0] * 8, "equipment_pressure_drop": 10}
    sections = [main, *({"id": name, "to_node": name, "distance": far, **grille} for name, far in (("e", 2), ("w", 3)))]
    return with_fan(sections, rooms=[{"id": "office", "volume": 80, **room}])
