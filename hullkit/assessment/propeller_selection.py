"""The choice of a new propeller for a ship, and of its gear ratio and engine."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from hullkit import powering
from hullkit.assessment.drive_train import fitted_engine, fitted_propeller
from hullkit.assessment.powering import running_options
from hullkit.assessment.propeller_checks import advice_on, blade_checks, failing
from hullkit.assessment.propeller_recommendation import Recommendation, recommend_propeller
from hullkit.assessment.propeller_room import PropellerRoom, Stern, propeller_room
from hullkit.assessment.resistance import resistance
from hullkit.assessment.resistance_curve import ship_resistance_curve
from hullkit.core.checks import Check
from hullkit.core.errors import HullkitError, InputError
from hullkit.core.inputs import Numbers, number_list
from hullkit.core.results import Result, quantity, result
from hullkit.core.tables import Table
from hullkit.powering.behind_hull import Running
from hullkit.powering.machinery_choice import choose_among
from hullkit.powering.towing_design import TowingOption
from hullkit.powering.towing_pull import pull_check
from hullkit.ship.loading import Condition
from hullkit.ship.ship import Ship, require_ship


@result
class PropellerSelection(Result):
    """`best` is the fastest on the engine fitted that passes the checks in `recommendation`, and
    `open_water` its model-scale curves.

    `machinery` is there if the engine lists ratios or alternatives, and `towing` if the ship tows.
    `best` is None where no propeller passes on the engine fitted; `recommendation` and `open_water`
    are then those of the best found, if there is one.
    """

    title = "Choice of propeller"
    room: PropellerRoom = quantity("Room for the propeller")
    best: powering.OperatingPoint | None = quantity("Best propeller")
    open_water: powering.OpenWater | None = quantity("Open water")
    machinery: powering.MachineryChoice | None = quantity("Choice of engine and gear ratio")
    towing: powering.TowingChoices | None = quantity("Propellers for towing")
    recommendation: Recommendation | None = quantity("New propeller", default=None)

    def tables(self) -> list[Table]:
        parts = (self.best, self.machinery, self.towing, self.recommendation)
        others = (table for part in parts if part for table in part.tables())
        return [self.room.single_values_table(), *others]


def select_propeller(
    ship: Ship,
    *,
    draft: float | None = None,
    trim: float | None = None,
    condition: str | Condition | None = None,
    blades: int | None = None,
    ducted: bool | None = None,
    controllable: bool | None = None,
    screws: int | None = None,
    max_diameter: float | None = None,
    burrill: str | None = None,
    gear_ratios: Numbers | None = None,
    keep_propeller: bool = False,
) -> PropellerSelection:
    """The room that the stern gives, the best propeller in it, and the machinery that suits.

    The waterline is chosen as in `resistance`. The other options replace the ship's values. With
    `keep_propeller`, engine and gear ratio are chosen for the propeller fitted.
    """
    require_ship(ship)
    form = resistance(ship, draft=draft, trim=trim, condition=condition).form
    # A sea trial was run on the propeller fitted, so the resistance is found before that changes.
    curve = ship_resistance_curve(ship, form)
    kind = {"blades": blades, "ducted": ducted, "controllable": controllable, "count": screws}
    notes = _shaft_notes(ship, screws)
    ship = _refitted(ship, kind | {"max_diameter": max_diameter, "burrill": burrill}, gear_ratios)
    options, stern = running_options(ship, form, curve), Stern.of(ship, form)
    room = propeller_room(ship, form)
    machinery = _machinery(ship, stern, options, keep_propeller)
    best, towing = None, _towing_choices(ship, stern, options)
    try:
        best = recommend_propeller(ship, stern, options)
    except HullkitError as error:
        if not (machinery or towing):
            raise
        notes.append(f"No propeller was found for running free on the engine fitted: {error}")
    parts = [part for part in (form, room, best, machinery, towing) if part]
    return PropellerSelection(
        room=room,
        best=best.point if best and best.passed else None,
        open_water=powering.open_water(best.point.propeller) if best else None,
        machinery=machinery,
        towing=towing,
        recommendation=best,
        warnings=tuple(dict.fromkeys((*notes, *(w for part in parts for w in part.warnings)))),
    )


def _shaft_notes(ship: Ship, screws: int | None) -> list[str]:
    if not (ship.engine and ship.propeller) or screws in (None, ship.propeller.count):
        return []
    return [
        f"Each shaft has its own engine of {ship.engine.rated_power:g} kW, so screws = {screws} "
        "changes the power installed. Change rated_power to compare at the same total."
    ]


def _refitted(ship: Ship, options: Mapping[str, object], gear_ratios: Numbers | None) -> Ship:
    changes = {key: value for key, value in options.items() if value is not None}
    if changes:
        own = ship.propeller.as_given() if ship.propeller else {}
        series = {key: getattr(ship.propeller, key, None) for key in ("blades", "ducted")}
        if any(changes.get(key, value) != value for key, value in series.items()):
            own = {k: v for k, v in own.items() if k not in ("pitch_ratio", "area_ratio")}
        ship = ship.replace(propeller=own | changes)
    if gear_ratios is None:
        return ship
    if ship.engine is None:
        raise InputError("gear_ratios are given, but no engine. Add [engine] to the ship.")
    ratios = number_list("gear_ratios", gear_ratios).tolist()
    return ship.replace(engine=ship.engine.replace(gear_ratios=ratios))


def _towing_choices(ship: Ship, stern: Stern, options: Running) -> powering.TowingChoices | None:
    if ship.towing is None:
        return None
    if stern.data.shaft_height is None:
        raise InputError("Needs [propeller] with shaft_height.")
    gear = ship.towing.gear_resistance

    def checked(option: TowingOption) -> TowingOption:
        free = option.towing.free_running
        checks = (
            *blade_checks(free, option.towing),
            *([pull_check(gear, option.pull)] if gear else []),
            stern.clearance(option.diameter),
            *advice_on(ship, stern.form, free, option.towing, options, stern),
        )
        return replace(option, fails=_names(failing(checks)))

    choices = powering.towing_choices(
        stern.form,
        fitted_engine(ship),
        ship.towing.speed,
        max_diameter=stern.largest_diameters[0],
        blades=stern.data.blades,
        **options,
    )
    return replace(choices, options=tuple(map(checked, choices.options)))


def _names(checks: Iterable[Check]) -> str:
    return "; ".join(check.name for check in checks)


def _machinery(
    ship: Ship, stern: Stern, options: Running, keep_propeller: bool
) -> powering.MachineryChoice | None:
    data, kept = ship.engine, fitted_propeller(ship)
    if not (data and (data.gear_ratios or data.alternatives)):
        if keep_propeller:
            raise InputError("There is nothing to choose. Give gear_ratios or alternatives.")
        return None
    own = fitted_engine(ship)
    engines = [own, *(replace(own, **dict(other)) for other in data.alternatives)]
    engines.sort(key=lambda engine: engine.rated_power)
    ratios = data.gear_ratios or None

    def with_new_propeller(engine: powering.Engine) -> tuple[powering.OperatingPoint, str]:
        keys = {key: getattr(engine, key) for key in ("name", "rated_power", "rpm", "gear_ratio")}
        repowered = ship.replace(engine=data.replace(**keys))
        found = recommend_propeller(repowered, replace(stern, power=engine.rated_power), options)
        failed = _names(failing((*found.checks, *found.advice)))
        return found.point, failed and f"fails: {failed}"

    if not keep_propeller:
        return choose_among(engines, ratios, ship.speed, with_new_propeller)
    if kept is None:
        raise InputError("There is no propeller to keep. Give its diameter and pitch_ratio.")
    return powering.choose_machinery(
        stern.form, engines, gear_ratios=ratios, speed=ship.speed, propeller=kept, **options
    )
