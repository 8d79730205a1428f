"""The words that the report has for the API's names: of fields, of choices and of fittings."""

# Any other name reads well enough with spaces for its underscores.
_WORDS = {
    "from_node": "start node",
    "to_node": "end node",
    "air_side": "side of the fan",
    "auto_fittings": "default fittings",
    "controlled": "flow-controlled",
    "balancing": "branch damper",
    "internal": "inside the air handler",
    "locked": "locked size",
    "resize": "resizing",
    "buildable": "buildable sizes",
    "margin": "safety margin",
    "new_speed": "running speed",
    "max_speed": "maximum speed",
    "curve_density": "air density of the curve",
    "basis": "diameter for friction",
    "sizes": "permitted sizes",
    "series": "size series",
    "max_velocity": "maximum velocity",
    "min_velocity": "minimum velocity",
    "min_size": "minimum size",
    "max_height": "maximum height",
    "max_aspect_ratio": "maximum aspect ratio",
    "hours": "running hours a year",
    "life_cycle_cost": "life-cycle cost",
    "wire_to_air_efficiency": "wire-to-air efficiency",
    "fanning_friction_factor": "Fanning friction factor",
    "equipment_pressure_drop": "equipment loss",
    "system_effect_pressure_drop": "system effect",
    "discharge_pressure_drop": "discharge loss",
    "path_pressure_drop": "loss from the fan",
    "excess_pressure": "pressure to throttle",
    "damper_loss_coefficient": "coefficient to add",
    "damper_blade_angle": "blade angle from open",
    "stack_pressure": "stack gain",
    "leakage_flow": "leakage",
    "leakage_fraction": "share of leakage",
    "mass": "sheet mass",
    "u_value": "U-value",
    "r_value": "R-value",
    "flow_ratio": "share of design flow",
    "surface_area": "sheet metal area",
    "energy": "energy a year",
    "pressure_residual": "the pressure balance",
    "max_nc": "highest NC",
    "max_nr": "highest NR",
    "max_dba": "highest dB(A)",
    "silencer_free_area": "silencer's free area",
    "open_end": "end reflection",
    "analyze": "the analysis",
    "simulate": "a simulation",
    "colebrook": "Colebrook-White",
    "haaland": "Haaland",
    "swamee_jain": "Swamee-Jain",
    "altshul_tsal": "Altshul-Tsal",
    "chart": "chart method",
    "en1505": "EN 1505",
    "en1506": "EN 1506",
    "en1506_preferred": "EN 1506, preferred sizes",
    "tabulated": "tabulated fitting",
    "takeoff_straight": "straight path past a take-off",
    "z_elbow": "Z-elbow",
    "curtain_a": "curtain A",
    "curtain_b": "curtain B",
    "curtain_c": "curtain C",
    "reentrant_entry": "re-entrant entry",
    "diverging_bullhead": "diverging bullhead tee",
    "converging_bullhead": "converging bullhead tee",
}


def words(name: str) -> str:
    """A name as it reads within a sentence."""
    return _WORDS.get(name) or name.replace("_", " ")


def capitalized(text: str) -> str:
    """The text with its first letter a capital, and the rest as it is."""
    return text[:1].upper() + text[1:]


def heading(name: str) -> str:
    """A name as it reads at the head of a column or a row."""
    return capitalized(words(name))
