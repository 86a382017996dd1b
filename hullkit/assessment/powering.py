"""From a floating hull and a ship's machinery to its speed and pull, and the fastest propeller."""

from contextlib import suppress

from hullkit import powering
from hullkit.assessment.drive_train import fitted_engine, propeller_data, stern_options
from hullkit.assessment.propeller_room import Stern
from hullkit.assessment.resistance_curve import ResistanceCurve, ship_resistance_curve
from hullkit.assessment.resistance_methods import ship_water
from hullkit.core.errors import HullkitError, InputError
from hullkit.powering.behind_hull import Running
from hullkit.powering.design import Designed, fastest_propeller, immersed, least_power_propeller
from hullkit.powering.design_duties import Duties
from hullkit.powering.series import Series
from hullkit.ship.ship import Ship


def running_options(
    ship: Ship, form: powering.HullForm, curve: ResistanceCurve | None = None
) -> Running:
    """The ship in service, by default on its own resistance curve."""
    data, water = propeller_data(ship), ship_water(ship)
    if data.shaft_height is not None and data.shaft_height >= form.draft_aft:
        raise InputError(
            f"shaft_height = {data.shaft_height:g} is above the water, at {form.draft_aft:.3g} m."
        )
    return stern_options(data) | Running(
        resistance=curve or ship_resistance_curve(ship, form),
        sea_margin=ship.resistance.sea_margin,
        shaft_immersion=None if data.shaft_height is None else form.draft_aft - data.shaft_height,
        density=water.density,
        viscosity=water.viscosity,
    )


def run_propeller(
    ship: Ship,
    form: powering.HullForm,
    propeller: powering.Propeller | None,
    options: Running | None = None,
) -> powering.OperatingPoint:
    """The given propeller on the ship's engine or, where it has none, at its design speed."""
    if propeller is None:
        raise InputError("Needs [propeller] with diameter, pitch_ratio and area_ratio.")
    options = options or running_options(ship, form)
    if ship.engine:
        return powering.speed_on_engine(form, propeller, fitted_engine(ship), **options)
    return powering.power_at_speed(form, propeller, design_speed(ship), **options)


def design_propeller(
    ship: Ship, form: powering.HullForm, options: Running | None = None
) -> powering.OperatingPoint:
    """For a propeller that is not known: the fastest that fits, held to no advice or margin."""
    stern, options = Stern.of(ship, form), options or running_options(ship, form)
    return designed_within(stern.largest_diameters[-1], ship, stern, options, Duties()).with_notes()


def designed_within(
    largest: float, ship: Ship, stern: Stern, options: Running, free: Duties
) -> Designed:
    """If no propeller meets the tow's needs, the search goes without its pull, then without it."""
    if stern.data.shaft_height is None:
        raise InputError("Needs [propeller] with shaft_height.")
    data, hull = stern.data, immersed(stern.form, options)
    series = Series.checked(data.blades, data.ducted)
    if ship.engine is None:
        speed = design_speed(ship)
        return least_power_propeller(hull, speed, series, largest, data.controllable, free.reserve)
    problem = (hull, fitted_engine(ship), series, largest, data.controllable)
    if ship.towing:
        towing = free._replace(towing_speed=ship.towing.speed)
        for duties in dict.fromkeys((towing._replace(pull=ship.towing.gear_resistance), towing)):
            with suppress(HullkitError):
                if duties.may_tow(*problem):
                    return fastest_propeller(*problem, duties)
    return fastest_propeller(*problem, free)


def run_towing(
    ship: Ship, form: powering.HullForm, propeller: powering.Propeller, options: Running
) -> powering.Towing:
    assert ship.towing
    speed, gear = ship.towing.speed, ship.towing.gear_resistance
    engine = fitted_engine(ship)
    return powering.towing(form, propeller, engine, speed, gear_resistance=gear, **options)


def design_speed(ship: Ship) -> float:
    if ship.speed is None:
        raise InputError("Needs [engine] with rated_power and rpm, or a design speed.")
    return ship.speed
