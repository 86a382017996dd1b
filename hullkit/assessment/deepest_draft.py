"""How deep a ship may be loaded: the one summer draught that every rule and figure takes."""

from typing import NamedTuple

from hullkit.assessment.freeboard import freeboard, shallowest_limit
from hullkit.assessment.heeling import dimensions
from hullkit.core.constants import SEA_WATER_DENSITY
from hullkit.core.errors import HullkitError
from hullkit.rules import Freeboard
from hullkit.rules.load_line.marks import fresh_water_allowance
from hullkit.ship.ship import Ship
from hullkit.statics.hydrostatics import hydrostatics


class AssignedDraft(NamedTuple):
    """Moulded, amidships, in sea water. `basis` says what sets it, or why there is none."""

    draft: float | None
    basis: str


class DeepestDraft(NamedTuple):
    """Amidships. Where none is assigned, `unassigned` says why, and the deck stands in."""

    draft: float
    unassigned: str = ""


def assigned_draft(ship: Ship, load_line: Freeboard | None = None) -> AssignedDraft:
    """`load_line` is the ship's `freeboard`, if that is at hand."""
    reason = "The Load Line Convention does not apply to this ship."
    try:
        load_line = load_line or freeboard(ship)
    except HullkitError as error:
        reason = str(error)
    if limit := shallowest_limit(ship, load_line):
        return AssignedDraft(*limit)
    return AssignedDraft(None, f"{reason} To set a limit, give summer_draft under [load_line].")


def deepest_draft(ship: Ship, load_line: Freeboard | None = None) -> DeepestDraft:
    """The assigned draught, with the allowance for water lighter than the sea."""
    draft, basis = assigned_draft(ship, load_line)
    if draft is None:
        return DeepestDraft(dimensions(ship).depth or float(ship.hull.bounds[1, 2]), basis)
    if ship.density >= SEA_WATER_DENSITY:
        return DeepestDraft(draft)
    state = hydrostatics(ship.hull, draft)
    fresh_mm, _ = fresh_water_allowance(draft, lambda _: state.displacement, lambda _: state.tpc)
    lighter = (SEA_WATER_DENSITY - ship.density) / (SEA_WATER_DENSITY - 1)
    return DeepestDraft(draft + lighter * fresh_mm / 1000)
