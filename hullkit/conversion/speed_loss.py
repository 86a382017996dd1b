"""The speed that a lengthening costs: both hulls at one waterline, on one power."""

from contextlib import suppress

from hullkit.assessment.drive_train import fitted_engine
from hullkit.assessment.measured_form import hull_form
from hullkit.assessment.powering import run_propeller, running_options
from hullkit.assessment.propulsion import Propulsion
from hullkit.conversion.pair import merged_warnings
from hullkit.core.errors import HullkitError
from hullkit.core.results import Result, quantity, result
from hullkit.powering import Propeller
from hullkit.powering.behind_hull import BehindHull
from hullkit.powering.speed import speed_on_power
from hullkit.ship.ship import Ship


@result
class SpeedLoss(Result):
    """Both ships with the old propeller and the sea margin, at the same draught, trim and power.

    The power is what the original ship takes there within her engine's limits or, with no engine,
    at her design speed. The longer ship is given it whatever rpm that needs.
    """

    title = "Speed at equal power and draught"
    draft: float = quantity("Draught", "m")
    trim: float = quantity("Trim by the stern", "m")
    delivered_power: float = quantity("Delivered power per shaft", "kW", 0)
    brake_power: float | None = quantity("Brake power per shaft", "kW", 0)
    speed_before: float = quantity("Speed before", "kn", 2)
    speed_after: float = quantity("Speed after", "kn", 2)
    loss: float = quantity("Speed lost", "kn", 2)

    @property
    def basis(self) -> str:
        """The power and the waterline, in words."""
        power = f"{self.brake_power or self.delivered_power:.0f} kW a shaft"
        trim = f", {self.trim:.2f} m trim" if round(self.trim, 2) else ""
        return f"{power}, {self.draft:.2f} m draught{trim}"


def speed_loss(
    ships: tuple[Ship, Ship],
    before: Propulsion | None,
    after: Propulsion | None,
    *,
    at_design_draft: bool = True,
) -> SpeedLoss | None:
    """Level at the design draught, which no loading condition's ballast or trim disturbs.

    Where that is not wanted or cannot be used, it is at the waterline of `before`. None unless both
    ships run on the old propeller.
    """
    if not (before and after and before.old_propeller and after.old_propeller):
        return None
    design, form = ships[0].draft, before.form
    waterlines = [(design, 0.0)] if design and at_design_draft else []
    for draft, trim in (*waterlines, (form.draft, form.draft_aft - form.draft_fwd)):
        with suppress(HullkitError):
            known = (*before.warnings, *after.warnings, *form.warnings, *after.form.warnings)
            return _at(ships, before.old_propeller.propeller, draft, trim, known)
    return None


def _at(
    ships: tuple[Ship, Ship],
    propeller: Propeller,
    draft: float,
    trim: float,
    known: tuple[str, ...],
) -> SpeedLoss:
    """Of the doubts, it keeps those that are not `known` already."""
    original, longer = ships
    old_form, new_form = (hull_form(ship, draft, trim) for ship in ships)
    was = run_propeller(original, old_form, propeller)
    engine = fitted_engine(longer) if longer.engine else None
    hull = BehindHull(new_form, running_options(longer, new_form))
    now = speed_on_power(hull, propeller, was.delivered_power, engine)
    doubts = merged_warnings(
        *(
            [warning for warning in (*form.warnings, *point.warnings) if warning not in known]
            for form, point in ((old_form, was), (new_form, now))
        )
    )
    # The same hull must lose nothing, whatever the solvers' round-off.
    loss = round(was.speed - now.speed, 5) + 0.0
    return SpeedLoss(
        draft=draft,
        trim=trim,
        delivered_power=was.delivered_power,
        brake_power=was.brake_power,
        speed_before=was.speed,
        speed_after=was.speed - loss,
        loss=loss,
        warnings=tuple(f"Speed at equal power: {doubt}" for doubt in doubts),
    )
