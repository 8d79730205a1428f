"""Wall materials and their absolute roughness.

Where a source gives a range and no design value, the upper end is used, so that a fan is not undersized.
"""

from dataclasses import dataclass

from ductwise.physics.elementwise import remove_float_noise

_ASHRAE = "ASHRAE Handbook, Fundamentals, chapter 21, table 1 (read in a transcription)"
_ASHRAE_OLDER = "ASHRAE Handbook, Fundamentals, an earlier roughness table (seen at second hand)"
_LESSON = "Lesson 37, Transmission of Air in Air Conditioning Ducts, table 37.1"
_TOOLBOX = "The HVAC ToolBox, Major loss in Ducts or Tubes"


@dataclass(frozen=True, slots=True)
class Material:
    """A wall material. `roughness` is the value used, and the other two are the ends of the source's range, in m."""

    name: str
    description: str
    roughness: float
    min_roughness: float
    max_roughness: float
    source: str


def _mm(name: str, description: str, source: str, *range_mm: float, design: float | None = None) -> Material:
    """A material from its source's roughness in mm, which is one value or the two ends of a range."""
    low, high = range_mm[0], range_mm[-1]
    used, low, high = (float(remove_float_noise(mm / 1000)) for mm in (design or high, low, high))
    return Material(name, description, used, low, high, source)


DEFAULT_MATERIAL = "galvanized_steel"
FLEXIBLE = "flexible"

MATERIALS = {
    material.name: material
    for material in (
        _mm(DEFAULT_MATERIAL, "Galvanized sheet with closely spaced joints", f"{_LESSON}; {_TOOLBOX}", 0.15),
        _mm("galvanized_spiral", "Spiral duct; the ASHRAE chart's wall", _ASHRAE, 0.061, 0.12, design=0.09),
        _mm("galvanized_corrugated", "Corrugated spiral duct", _ASHRAE, 0.54, 0.91, design=0.9),
        _mm("aluminium", "Round aluminium duct with slip joints", _ASHRAE, 0.037, 0.061, design=0.046),
        _mm("pvc", "PVC duct", _ASHRAE, 0.009, 0.046),
        _mm("phenolic", "Foil-faced phenolic duct, flanged every 1.5 m", _ASHRAE, 0.149, 0.391),
        _mm("duct_board", "Rigid fibrous glass duct; a tentative value", _ASHRAE, 0.9),
        _mm("fibrous_liner", "Fibrous glass liner with a facing", _ASHRAE, 1.52),
        _mm("fibrous_liner_sprayed", "Fibrous glass liner, spray coated", _ASHRAE, 4.57),
        _mm(FLEXIBLE, "Non-metallic flexible duct on a wire helix, stretched", _ASHRAE, 0.09, 0.9),
        _mm("flexible_metal", "Corrugated metal flexible duct, stretched", _ASHRAE, 1.2, 2.1),
        _mm("flexible_fabric", "Fabric on wire, stretched; not a textile diffuser", _ASHRAE_OLDER, 3.0),
        _mm("concrete", "Concrete of unknown finish", _LESSON, 0.3, 3),
        _mm("riveted_steel", "Riveted steel", _LESSON, 0.9, 9),
        _mm("cast_iron", "Cast iron", _LESSON, 0.26),
        _mm("commercial_steel", "Commercial steel or wrought iron", _ASHRAE, 0.046),
        _mm("drawn_metal", "New copper, lead, brass or aluminium tube", _TOOLBOX, 0.001, 0.002),
        _mm("plastic_pipe", "Smooth PVC or other plastic pipe", _TOOLBOX, 0.0015, 0.007),
        _mm("epoxy_pipe", "Epoxy, vinyl ester or isophthalic pipe", _TOOLBOX, 0.005),
        _mm("stainless_steel", "Stainless steel", _TOOLBOX, 0.015),
        _mm("steel_pipe", "Commercial steel pipe", _TOOLBOX, 0.045, 0.09),
        _mm("stretched_steel", "Stretched steel", _TOOLBOX, 0.015),
        _mm("welded_steel", "Welded steel", _TOOLBOX, 0.045),
        _mm("rusted_steel", "Corroded steel", _TOOLBOX, 0.15, 4),
        _mm("new_cast_iron", "New cast iron", _TOOLBOX, 0.25, 0.8),
        _mm("worn_cast_iron", "Worn cast iron", _TOOLBOX, 0.8, 1.5),
        _mm("rusty_cast_iron", "Rusty cast iron", _TOOLBOX, 1.5, 2.5),
        _mm("asphalted_cast_iron", "Sheet or asphalted cast iron", _TOOLBOX, 0.01, 0.015),
        _mm("smoothed_cement", "Smoothed cement", _TOOLBOX, 0.3),
        _mm("ordinary_concrete", "Ordinary concrete", _TOOLBOX, 0.3, 1),
        _mm("coarse_concrete", "Coarse concrete", _TOOLBOX, 0.3, 5),
        _mm("planed_wood", "Well planed wood", _TOOLBOX, 0.18, 0.9),
        _mm("ordinary_wood", "Ordinary wood", _TOOLBOX, 5),
    )
}
