"""Carrying a whole ship through a lengthening."""

from typing import overload

from hullkit.conversion.carry_layout import LayoutCarrier
from hullkit.conversion.carry_resistance import carried_resistance
from hullkit.conversion.carry_weights import WeightCarrier
from hullkit.conversion.plug_remarks import plug_remarks
from hullkit.core.errors import InputError, naming, warn
from hullkit.core.results import Result, quantity, result
from hullkit.hull.cut import Cut
from hullkit.hull.hull import Hull
from hullkit.hull.lengthening import apply_splice, plan_splice
from hullkit.hull.splice import Splice
from hullkit.ship.plug import Lengthening
from hullkit.ship.ship import Ship
from hullkit.statics.particulars import Particulars, particulars
from hullkit.statics.tanks import built_tanks


@result
class Conversion(Result):
    """The new `ship`, and what was done to the old one."""

    title = "Lengthening"
    ship: Ship
    by: float = quantity("Added length", "m")
    added_volume: float = quantity("Added volume, whole hull", "m³", 1)
    cut: Cut = quantity("Cut")
    particulars: Particulars = quantity("The new hull")


@overload
def lengthen(vessel: Hull, by: float, *, at: float | None = None) -> Hull: ...
@overload
def lengthen(vessel: Ship, by: float | None = None, *, at: float | None = None) -> Ship: ...
def lengthen(
    vessel: Hull | Ship, by: float | None = None, *, at: float | None = None
) -> Hull | Ship:
    """A new hull or ship, with `by` metres of parallel body put in at x = `at`.

    The cut is by default at the largest section; a ship's file may give both values. A negative
    `by` takes parallel body out. Whatever deserves a second look is a `HullkitWarning`.
    """
    conversion = convert(as_ship(vessel), by, at)
    for message in conversion.warnings:
        warn(message)
    return conversion.ship if isinstance(vessel, Ship) else conversion.ship.hull


def as_ship(vessel: Hull | Ship) -> Ship:
    if isinstance(vessel, Ship):
        return vessel
    if not isinstance(vessel, Hull):
        raise InputError(f"{vessel!r} is not a hull or a ship. Use load_hull or load_ship first.")
    return Ship(name=vessel.name, hull=vessel)


def convert(ship: Ship, by: float | None, at: float | None) -> Conversion:
    proposal = ship.lengthening
    by = proposal.by if by is None else by
    if by is None:
        raise InputError(
            "The length to add is missing. Give it in metres, as --by 20, or as by = 20 under "
            "[lengthening] or in the call."
        )
    if at is None and proposal.at is not None:
        at = ship.x_of(proposal.at)
    splice, cut = plan_splice(ship.hull, by, at=at, draft=ship.draft)
    longer, notes = (ship, []) if splice.by == 0 else _carried_through(ship, splice)
    return Conversion(
        ship=longer,
        by=splice.by,
        added_volume=longer.hull.volume - ship.hull.volume,
        cut=cut,
        particulars=particulars(longer.hull),
        warnings=(*cut.warnings, *notes),
    )


def _carried_through(ship: Ship, splice: Splice) -> tuple[Ship, list[str]]:
    hull = apply_splice(ship.hull, splice)
    layout = LayoutCarrier(ship, splice)
    weights = WeightCarrier(layout, hull)
    measured, measured_notes = carried_resistance(ship)
    tables = layout.tables | weights.tables | measured
    # The plug's tanks are now the ship's own. Its steel and the owner's terms hold for another.
    steel, kind = ship.lengthening.steel, ship.lightship.estimate_steel
    terms = ship.lengthening.as_given(without=("by", "at", "steel", "tanks"))
    further = Lengthening(steel=steel or (kind and {"estimate": kind}), **terms)
    with naming("the lengthened ship"):
        longer = ship.replace(hull=hull, lengthening=further, **tables)
        if splice.by > 0 and ship.lengthening.tanks:
            # They may miss the hull or meet a stretched tank: say so before the ship is saved.
            built_tanks(longer)
    remarks = plug_remarks(ship, longer, splice)
    return longer, list(dict.fromkeys((*layout.notes, *weights.notes, *measured_notes, *remarks)))
