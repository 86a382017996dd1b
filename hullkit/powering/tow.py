"""A ship on a tow with its engine at a limit, for whole arrays of propellers at once."""

import math
from typing import NamedTuple

import numpy as np

from hullkit.core.constants import KNOT
from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats, not_negative
from hullkit.powering.array_search import crossing, lowest
from hullkit.powering.behind_hull import BehindHull
from hullkit.powering.engine import Engine, highest_load
from hullkit.powering.series import Screws, Working, working
from hullkit.powering.trawler_factors import FASTEST_TOW, towing_factors

_SLOWEST_SHARE = 0.02  # of the rated rpm


class Tow(NamedTuple):
    """`pull` and `resistance` are the whole ship's, in kN."""

    screws: Screws
    working: Working
    wake: Floats
    thrust_deduction: Floats
    resistance: Floats
    pull: Floats


def rated_revolutions(engine: Engine) -> float:
    if engine.gear_ratio is None:
        raise InputError(
            "gear_ratio is missing, and the torque when towing depends on it. Give it."
        )
    return engine.rpm / engine.gear_ratio / 60


def towing_speed(name: str, knots: float) -> float:
    speed = not_negative(name, knots)
    if speed > FASTEST_TOW:
        raise InputError(
            f"{name} = {speed:g} kn is above {FASTEST_TOW:g} kn, where the towing wake and thrust "
            "deduction end. Give a lower speed."
        )
    return speed


def tow(ship: BehindHull, knots: Floats, screws: Screws, engine: Engine) -> Tow:
    """The shaft turns as fast as rated rpm, rated torque and service power all allow."""
    wake, deduction = towing_factors(ship.form.cb, knots)
    advance, curves = knots * KNOT * (1 - wake), screws.curves()
    rated = rated_revolutions(engine)

    def turning(log_share: Floats) -> Working:
        return working(curves, screws.diameter, advance, rated * np.exp(log_share), ship.water)

    def overload(log_share: Floats) -> Floats:
        state = turning(log_share)
        return highest_load(engine, state.power, state.rpm + 0 * state.power) - 1

    state = turning(crossing(overload, math.log(_SLOWEST_SHARE), 0))
    _, resistance = ship.resistances(knots * KNOT, screws.series.ducted, towing=True)
    pull = ship.screws * (1 - deduction) * state.thrust - resistance
    return Tow(screws, state, wake, deduction, resistance, pull)


def absorbing_pitch(ship: BehindHull, knots: Floats, screws: Screws, engine: Engine) -> Floats:
    """The pitch that takes the service power at the rated rpm."""
    advance = knots * KNOT * (1 - towing_factors(ship.form.cb, knots)[0])
    rated = np.asarray(rated_revolutions(engine))

    def excess(pitch: Floats) -> Floats:
        curves = screws.series.curves(pitch, screws.area_ratio)
        power = working(curves, screws.diameter, advance, rated, ship.water).power
        return power / (engine.transmission_efficiency * engine.service_power) - 1

    return crossing(excess, *screws.series.pitch_ratios)


def strongest_pitch(
    ship: BehindHull, knots: Floats, screws: Screws, engine: Engine
) -> tuple[Floats, Floats]:
    """The pitch that pulls hardest, and its pull."""
    series, diameter, _, area = screws

    def lost(pitches: Floats) -> Floats:
        trials = Screws(series, np.asarray(diameter)[..., None], pitches, area)
        state = tow(ship, np.asarray(knots)[..., None], trials, engine)
        if not engine.constant_rpm:
            return -state.pull
        lag = 1 - state.working.revolutions / rated_revolutions(engine)
        return -state.pull + 100 * lag * state.working.thrust

    pitch, least = lowest(lost, *series.pitch_ratios, passes=5, points=33)
    return pitch, -least
