"""What names say where the classes of a model do not, in the languages of the commonest exporters."""

import re
from functools import lru_cache

from ductwise.ifc.elements.model import NO_SERVICE, Service


def _any(words: str) -> re.Pattern[str]:
    """`<` and `>` mark the edges of a word, which an underscore or a digit makes too."""
    return re.compile(words.replace("<", r"(?<![^\W\d_])").replace(">", r"(?![^\W\d_])"), re.IGNORECASE)


DUCT = _any("<ducts?>|<duct(?:segment|fitting)|luftkanal|lüftung|wickelfalz|воздуховод|<gaine|luchtkanaal")
NOT_DUCT = _any("<pipe|<cable|conduit|<tray|kabel|<bus ?duct|duct ?bank|труб|лоток")
FLEXIBLE = _any("flex|гибк")
CAP = _any("<cap>|end ?cap|<plug|boden|deckel|заглушк|bouchon|<lock>|tulppa")
BEND = _any("elbow|<bend|bogen|отвод|coude|bocht|<böj|käyrä")
OTHER_FITTING = _any("<tee>|<wye>|transition|reducer|union|t-stück|übergang|тройник|переход")
TAP = _any("<tap>|take ?-?off|stutzen|<saddle|врезк")
FAN = _any("<fan>|<ahu>|<rtu>|air ?handl|rooftop|ventilator|lüftungsgerät|вентилятор|<cta>")
DAMPER = _any("damper|klappe|spjäll|spjeld|клапан|заслонк|clapet|<klep")
MITRE = _any("miter|mitre|<knie|<winkel>")
VANES = _any("vane|leitblech")
DEGREES = re.compile(r"(?<![\d.,])(\d{2,3}(?:\.\d)?) ?(?:°|deg|grad)", re.IGNORECASE)
OUTDOOR_OPENING = _any("louvre|louver|wetterschutz|roof (?:hood|cowl)|dachhaube")

_SERVICES = (
    (_any("outdoor|outside|fresh|intake|<oda>|<oa>|au(?:ß|ss)enluft|uteluft|ulkoilma|air neuf|наружн"), Service(1, -1)),
    (_any("<eha>|fortluft|avluft|avkast|jäteilma|relief|<rejet|выброс"), Service(-1, 1)),
    (
        _any(
            "return|extract|exhaust|<eta>|<ra>|<ea>|abluft|frånluft|avtrekk|udsug|poisto|reprise|retour|afvoer|"
            "retorno|ripresa|вытяж|отработ|рециркул"
        ),
        Service(-1, -1),
    ),
    (
        _any("supply|<sup>|<sa>|zuluft|tilluft|indblæs|tuloilma|soufflage|toevoer|impulsi|mandata|приточ"),
        Service(1, 1),
    ),
)


@lru_cache(maxsize=4096)
def service_in(text: str) -> Service:
    return next((service for words, service in _SERVICES if words.search(text)), NO_SERVICE)
