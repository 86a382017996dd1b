"""Everything that a ship's propeller and engine give: speed, pull, fouling and fuel."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import TypeVar

import numpy as np

from hullkit import powering
from hullkit.assessment.drive_train import NO_ENGINE, fitted_engine, fitted_propeller
from hullkit.assessment.in_service import ship_economy, speeds_up_to
from hullkit.assessment.powering import design_propeller, run_propeller, run_towing, running_options
from hullkit.assessment.propeller_checks import advice_on, blade_checks, failing
from hullkit.assessment.propeller_recommendation import (
    Recommendation,
    recommend_propeller,
)
from hullkit.assessment.propeller_room import PropellerRoom, Stern
from hullkit.assessment.propulsion_tables import points_table
from hullkit.assessment.resistance import resistance
from hullkit.core.checks import Check
from hullkit.core.errors import HullkitError, InputError
from hullkit.core.inputs import Numbers, not_negative, number_list, require_kind
from hullkit.core.omissions import Omission
from hullkit.core.results import Result, quantity, result
from hullkit.core.tables import Table
from hullkit.powering.behind_hull import Running
from hullkit.ship.loading import Condition
from hullkit.ship.ship import Ship, require_ship

_Result = TypeVar("_Result", bound=Result)
STAND_IN = "The old propeller is not given, so the fastest for the original ship stands in."
_CURVE_SHARES = (0.5, 1.1)  # of the speed reached


@result
class Propulsion(Result):
    """Curve, towing, fouling and economy are with the old propeller, or else with `stand_in`.

    A step that the ship has no table for is None. One that could not run is in `not_assessed` too.
    `checks` and `advice` are on the old one, and only a failure in `checks` fails the ship.
    `new_propeller` is None where no propeller passes both: `recommendation` then says why.
    `stand_in` is for a ship whose propeller is not given: the fastest that fits, with no margins.
    """

    title = "Propulsion"
    form: powering.HullForm
    options: Running
    room: PropellerRoom | None = quantity("Room for the propeller")
    old_propeller: powering.OperatingPoint | None = quantity("With the old propeller")
    new_propeller: powering.OperatingPoint | None = quantity("With the best new propeller")
    curve: powering.PowerCurve | None = quantity("Power by speed")
    towing: powering.Towing | None = quantity("Towing")
    fouling: powering.FoulingHistory | None = quantity("Fouling")
    economy: powering.Economy | None = quantity("Fuel and economy")
    checks: tuple[Check, ...] = quantity("Checks")
    not_assessed: tuple[Omission, ...] = quantity("Not assessed")
    advice: tuple[Check, ...] = quantity("Advice", default=())
    recommendation: Recommendation | None = quantity("New propeller", default=None)
    stand_in: powering.OperatingPoint | None = quantity("With a stand-in", default=None)

    @property
    def overloaded_blades(self) -> list[Check]:
        """The checks of cavitation and blade pressure that the old propeller fails."""
        return failing(blade_checks(self.old_propeller, self.towing)) if self.old_propeller else []

    def tables(self) -> list[Table]:
        points = {
            "Old propeller": self.old_propeller,
            "Stand-in": self.stand_in,
            "Best new": self.new_propeller,
        }
        tables = [points_table({(heading,): point for heading, point in points.items()})]
        tables += [self.room.single_values_table()] if self.room else []
        tables += self.curve.tables() if self.curve else []
        tables += self.towing.tables()[:2] if self.towing else []
        for part in (self.fouling, self.economy):
            tables += part.tables() if part else []
        tables += [Check.rows_table("Checks", self.checks)] if self.checks else []
        tables += [Check.rows_table("Propeller: advice", self.advice)] if self.advice else []
        tables += self.recommendation.tables() if self.recommendation else []
        omitted = [[each.step, each.reason] for each in self.not_assessed]
        return [t for t in (*tables, Table("Not assessed", [], omitted, (0, 1))) if t.rows]


def propulsion(
    ship: Ship,
    speeds: Numbers | None = None,
    *,
    draft: float | None = None,
    trim: float | None = None,
    condition: str | Condition | None = None,
    propeller: powering.Propeller | None = None,
) -> Propulsion:
    """The ship's speed, and its power at `speeds`; its pull, fouling and fuel where it has them.

    The waterline is chosen as in `resistance`. A `propeller` replaces the one fitted.
    """
    require_ship(ship)
    require_kind("propeller", propeller, powering.Propeller | None, "a powering.Propeller")
    if speeds is not None:
        speeds = number_list("speeds", speeds)
        not_negative("speeds", speeds.min())
    form = resistance(ship, draft=draft, trim=trim, condition=condition).form
    if condition is None and draft is None and trim is None:
        condition = next(iter(ship.conditions), None)
    loaded = None if condition is None else ship.condition_of(condition)
    found = propulsion_at(ship, form, propeller or fitted_propeller(ship), loaded, speeds)
    if not (found.old_propeller or found.stand_in or found.new_propeller):
        reasons = {each.step: each.reason for each in found.not_assessed}
        given = propeller or fitted_propeller(ship)
        raise InputError(reasons["Speed with the old propeller" if given else "New propeller"])
    return replace(found, warnings=tuple(dict.fromkeys((*form.warnings, *found.warnings))))


def propulsion_at(
    ship: Ship,
    form: powering.HullForm,
    propeller: powering.Propeller | None,
    condition: Condition | None,
    speeds: Numbers | None = None,
) -> Propulsion:
    """Each step that the ship's data allow, on a hull already measured."""
    omissions: list[Omission] = []
    warnings = _trial_notes(ship)
    options = running_options(ship, form) if ship.propeller else Running()

    def attempt(step: str, run: Callable[[], _Result]) -> _Result | None:
        try:
            done = run()
        except HullkitError as error:
            omissions.append(Omission(step=step, reason=str(error)))
            return None
        warnings.extend(done.warnings)
        return done

    room, stern = None, cache(lambda: Stern.of(ship, form))
    if ship.propeller:
        # A propeller that only stands in says nothing of the clearance of the one fitted.
        size = (
            propeller.diameter if propeller and fitted_propeller(ship) else ship.propeller.diameter
        )
        room = attempt("Room for the propeller", lambda: stern().room(size))
    old = attempt(
        "Speed with the old propeller", lambda: run_propeller(ship, form, propeller, options)
    )
    best = attempt("New propeller", lambda: recommend_propeller(ship, stern(), options))
    stand_in = None
    if not propeller and room:
        stand_in = attempt("New propeller", lambda: design_propeller(ship, form, options))
    if ship.engine is None:
        omissions.append(Omission(step="Speed on the engine", reason=NO_ENGINE))
    curve = towed = fouled = economy = None
    advice: tuple[Check, ...] = ()
    if point := old or stand_in:
        duties = _Duties(ship, form, point, options)
        curve = attempt("Power by speed", lambda: duties.curve(speeds))
        if ship.towing:
            towed = attempt("Towing", lambda: run_towing(ship, form, point.propeller, options))
        if old:
            advice = advice_on(ship, form, old, towed, options, stern() if room else None)
        fouled = attempt("Fouling", duties.fouling) if ship.fouling else None
        if ship.fuel or ship.voyage:
            economy = attempt(
                "Fuel and economy",
                lambda: ship_economy(ship, form, point.propeller, condition, options),
            )
    return Propulsion(
        form=form,
        options=options,
        room=room,
        old_propeller=old,
        new_propeller=best.point if best and best.passed else None,
        curve=curve,
        towing=towed,
        fouling=fouled,
        economy=economy,
        checks=(
            *((old.keller, old.burrill) if old else ()),
            *([room.clearance] if room and ship.propeller and ship.propeller.diameter else ()),
            *(towed.checks if towed else ()),
        ),
        not_assessed=tuple({(o.step, o.reason): o for o in omissions}.values()),
        advice=advice,
        recommendation=best,
        stand_in=stand_in,
        warnings=tuple(dict.fromkeys(warnings)),
    )


def _trial_notes(ship: Ship) -> list[str]:
    trial = ship.resistance.trial
    if not (trial and trial.propulsive_efficiency and fitted_propeller(ship)):
        return []
    return [
        f"The sea trial was turned into resistance at propulsive_efficiency = "
        f"{trial.propulsive_efficiency:g}. The powers here use the propeller's own efficiency, so "
        "they will not match the trial's. Leave propulsive_efficiency out to have them match."
    ]


class _Duties:
    """What one propeller does besides running at full speed."""

    def __init__(
        self, ship: Ship, form: powering.HullForm, point: powering.OperatingPoint, options: Running
    ) -> None:
        self.ship, self.form, self.options = ship, form, options
        self.propeller, self.speed = point.propeller, point.speed

    def curve(self, speeds: Numbers | None) -> powering.PowerCurve:
        if speeds is None:
            low, high = (share * self.speed for share in _CURVE_SHARES)
            speeds = np.union1d(speeds_up_to(low, high), [self.speed])
        engine = fitted_engine(self.ship) if self.ship.engine else None
        return powering.power_curve(
            self.form, self.propeller, speeds, engine=engine, **self.options
        )

    def fouling(self) -> powering.FoulingHistory:
        assert self.ship.fouling
        return powering.fouling_history(
            self.form,
            self.propeller,
            fitted_engine(self.ship),
            self.ship.fouling,
            fuel=self.ship.fuel,
            **self.options,
        )
