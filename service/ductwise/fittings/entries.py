"""Where air enters or leaves a duct. All are losses of total pressure, on the duct's velocity."""

from ductwise.fittings.fitting import LESSON, Loss, Site, fitting

_OPENINGS = f"{LESSON}, section 37.5.1"


@fitting(source=_OPENINGS, standing="confirmed", valid="Turbulent flow.")
def abrupt_entry(site: Site) -> Loss:
    """A plain suction opening: C = 0.85."""
    return Loss(0.85)


@fitting(source=_OPENINGS, standing="confirmed", valid="Turbulent flow.")
def formed_entry(site: Site) -> Loss:
    """A well rounded suction opening: C = 0.03."""
    return Loss(0.03)


@fitting(source=_OPENINGS, standing="confirmed", valid="Turbulent flow.")
def exit(site: Site) -> Loss:
    """A free discharge, which throws its velocity pressure away: C = 1."""
    return Loss(1.0)
