"""The best propeller of a series behind a hull: for an engine, or for a speed."""

import math
from dataclasses import replace
from typing import NamedTuple, Unpack

import numpy as np

from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats, positive
from hullkit.powering.behind_hull import Balance, BehindHull, Running
from hullkit.powering.design_duties import Duties
from hullkit.powering.engine import Engine, engine_loads
from hullkit.powering.hull_form import HullForm
from hullkit.powering.operating_point import OperatingPoint, operating_point
from hullkit.powering.pitch_control import refuse_mismatch
from hullkit.powering.propeller import Propeller
from hullkit.powering.propeller_search import best_propeller
from hullkit.powering.series import Screws, Series
from hullkit.powering.speed import top_velocity

# Of the diameter limit, or of the draught aft if that is less.
_SMALLEST_DIAMETER = 0.1
# Keeps the search's round-off on the passing side of the least blade area.
_AREA_CUSHION = 1e-7
_AT_AREA_LIMIT = 1e-6
# Roughly the power of the speed with which service power, torque and rpm rise. Like the guess at
# the propulsive efficiency, these only guide the search and do not move its answer.
_LOAD_EXPONENTS = (3.5, 2.3, 1.15)
_GUESSED_EFFICIENCY = 0.6


class Designed(NamedTuple):
    """`notes` are the search's own remarks on the propeller, which the point's warnings lack."""

    point: OperatingPoint
    notes: tuple[str, ...]

    def with_notes(self) -> OperatingPoint:
        return replace(self.point, warnings=(*self.point.warnings, *self.notes))


def design_for_engine(
    form: HullForm,
    engine: Engine,
    *,
    max_diameter: float,
    blades: int = 4,
    ducted: bool = False,
    controllable: bool = False,
    **options: Unpack[Running],
) -> OperatingPoint:
    """The fastest propeller within `max_diameter` and Keller's and Burrill's blade areas.

    If the engine has no gear ratio the propeller's rpm is free, and the result holds the ratio that
    puts the engine at its rated rpm. Options as in `speed_on_engine`; `shaft_immersion` is needed.
    """
    ship, series = immersed(form, options), Series.checked(blades, ducted)
    found = fastest_propeller(ship, engine, series, max_diameter, controllable, Duties())
    return found.with_notes()


def fastest_propeller(
    ship: BehindHull,
    engine: Engine,
    series: Series,
    max_diameter: float,
    controllable: bool,
    duties: Duties,
) -> Designed:
    refuse_mismatch(controllable, engine)
    diameters = diameter_range(ship.form, max_diameter)

    def overloads(log_velocity: Floats, candidates: Screws) -> Floats:
        state = ship.balance(np.exp(log_velocity), candidates)
        loads = engine_loads(engine, state.delivered_power, state.rpm).values()
        rows = [np.log(load) / power for load, power in zip(loads, _LOAD_EXPONENTS, strict=False)]
        if engine.constant_rpm:
            rows.append(-rows[-1] - _AREA_CUSHION)
        rows += _area_overloads(ship, state, duties.reserve)
        rows += duties.overloads(ship, engine, np.exp(log_velocity), state, controllable)
        return np.array(np.broadcast_arrays(*rows))

    slowest, fastest = np.log(ship.scanned_velocities[[0, -1]])
    guess = math.log(_guess_velocity(ship, engine, series.ducted))
    propeller = best_propeller(overloads, guess, (slowest, fastest), series, diameters)
    # At its design point a controllable propeller is the fixed one.
    governed = replace(engine, constant_rpm=False)
    velocity, warnings = top_velocity(ship, propeller, governed)
    point = operating_point(ship, propeller, velocity, governed, warnings, at_limit=True)
    # Where the largest, widest propeller is at Keller's limit, cavitation has set the speed and not
    # the engine: any pitch that passes does so only by wasting the power or failing to absorb it.
    widest = _widest(series, duties.reserve)
    capped = propeller.diameter == diameters[1] and point.keller.required > widest
    if capped or point.cavitates:
        raise too_loaded(diameters[1], series, "this engine", "a lower service_rating")
    return _finished(point, diameters, controllable, duties.reserve)


def design_for_speed(
    form: HullForm,
    speed: float,
    *,
    max_diameter: float,
    blades: int = 4,
    ducted: bool = False,
    controllable: bool = False,
    **options: Unpack[Running],
) -> OperatingPoint:
    """The propeller that needs the least power at `speed` knots, with its rpm free.

    Limits and options as in `design_for_engine`.
    """
    ship, series = immersed(form, options), Series.checked(blades, ducted)
    return least_power_propeller(ship, speed, series, max_diameter, controllable, 0.0).with_notes()


def least_power_propeller(
    ship: BehindHull,
    speed: float,
    series: Series,
    max_diameter: float,
    controllable: bool,
    reserve: float,
) -> Designed:
    """`reserve` is the share of blade area kept in hand."""
    diameters = diameter_range(ship.form, max_diameter)
    velocity = ship.required_velocity(speed)

    def overloads(saving: Floats, candidates: Screws) -> Floats:
        state = ship.balance(np.asarray(velocity), candidates)
        power = np.log(state.delivered_power / reference) / 3 + saving
        return np.array(np.broadcast_arrays(power, *_area_overloads(ship, state, reserve)))

    pitches = np.linspace(*series.pitch_ratios, 19)
    size, area = np.array([diameters[1], series.area_ratios[1]])
    largest = ship.balance(np.asarray(velocity), Screws(series, size, pitches, area))
    if np.maximum(*_area_overloads(ship, largest, reserve)).min() > 0:
        raise too_loaded(diameters[1], series, f"{speed:g} kn", "a lower speed")
    reference = largest.delivered_power.min()
    propeller = best_propeller(overloads, 0.0, (-1.0, 5.0), series, diameters)
    point = operating_point(ship, propeller, velocity, None)
    return _finished(point, diameters, controllable, reserve)


def immersed(form: HullForm, options: Running) -> BehindHull:
    if options.get("shaft_immersion") is None:
        raise InputError(
            "shaft_immersion is missing, and the blade area depends on it. "
            "Give the depth of the shaft in metres."
        )
    return BehindHull(form, options)


def diameter_range(form: HullForm, max_diameter: float) -> tuple[float, float]:
    largest = positive("max_diameter", max_diameter)
    if largest > 2 * form.draft_aft:
        raise InputError(
            f"max_diameter = {largest:g} m is more than twice draft_aft = {form.draft_aft:g} m. "
            "Give the largest diameter that fits the stern, in metres."
        )
    return _SMALLEST_DIAMETER * min(largest, form.draft_aft), largest


def too_loaded(max_diameter: float, series: Series, duty: str, remedy: str) -> InputError:
    return InputError(
        f"max_diameter = {max_diameter:g} m is too small for {duty}: it would need an area ratio "
        f"above {series.area_ratios[1]:g}, where the {series.name} with {series.blades} blades "
        f"ends. Give a larger diameter, another number of blades or screws, or {remedy}."
    )


def _widest(series: Series, reserve: float) -> float:
    """A propeller that needs more blade area than this is at the series' limit."""
    return series.area_ratios[1] * math.exp(-reserve) - _AT_AREA_LIMIT


def _finished(
    point: OperatingPoint, diameters: tuple[float, float], controllable: bool, reserve: float
) -> Designed:
    series = Series(point.propeller.blades, point.propeller.ducted)
    notes = _edge_warnings(point.propeller, diameters)
    if max(point.keller.required, point.burrill.required) > _widest(series, reserve):
        notes.append(
            f"Cavitation shapes this design: it needs all the blade area that the {series.name} "
            "has, and may leave power unused. A larger diameter or another rpm may do better."
        )
    propeller = replace(point.propeller, controllable=controllable)
    return Designed(replace(point, propeller=propeller), tuple(notes))


def _guess_velocity(ship: BehindHull, engine: Engine, ducted: bool) -> float:
    velocities = ship.scanned_velocities
    needed = ship.resistances(velocities, ducted)[1] * velocities
    available = _GUESSED_EFFICIENCY * engine.service_power * ship.screws
    return float(np.interp(available, np.maximum.accumulate(needed), velocities))


def _area_overloads(ship: BehindHull, state: Balance, reserve: float) -> tuple[Floats, Floats]:
    keller, burrill = (
        np.log(needed / state.screws.area_ratio) + _AREA_CUSHION + reserve
        for needed in ship.cavitation.least_areas(state.screws, state.working)
    )
    return keller, burrill


def _edge_warnings(propeller: Propeller, diameters: tuple[float, float]) -> list[str]:
    if math.isclose(propeller.diameter, diameters[0]):
        return [
            f"The best diameter = {propeller.diameter:.3g} m is the smallest searched. "
            "Another gear ratio or type of propeller may do better."
        ]
    return Series(propeller.blades, propeller.ducted).edge_warnings(propeller.pitch_ratio)
