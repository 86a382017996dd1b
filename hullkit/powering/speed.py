"""What a given propeller does behind a given hull."""

import math
from collections.abc import Callable
from typing import Unpack

import numpy as np
from scipy.optimize import brentq

from hullkit.core.constants import KNOT
from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats
from hullkit.powering.behind_hull import BehindHull, Running
from hullkit.powering.engine import Engine, engine_loads, highest_load
from hullkit.powering.hull_form import HullForm
from hullkit.powering.operating_point import OperatingPoint, operating_point
from hullkit.powering.pitch_control import steady_balance
from hullkit.powering.propeller import Propeller

_SPEED_TOLERANCE = 1e-11  # relative


def speed_on_engine(
    form: HullForm, propeller: Propeller, engine: Engine, **options: Unpack[Running]
) -> OperatingPoint:
    """The speed at which the engine meets the first of service power, rated torque and rated rpm.

    Each of the `screws` has one such propeller and engine. `resistance` is a function from knots
    to calm-water kN, by default Holtrop's, and `sea_margin` the fraction added to it.
    `shaft_immersion`, in metres, lets cavitation be assessed. `Running` lists the other options.
    """
    return top_point(BehindHull(form, options), propeller, engine)


def power_at_speed(
    form: HullForm,
    propeller: Propeller,
    speed: float,
    *,
    engine: Engine | None = None,
    **options: Unpack[Running],
) -> OperatingPoint:
    """The power and rpm that `speed` knots needs, held against the `engine`'s limits if given.

    Options as in `speed_on_engine`.
    """
    ship = BehindHull(form, options)
    return operating_point(ship, propeller, ship.required_velocity(speed), engine)


def speed_on_power(
    ship: BehindHull, propeller: Propeller, delivered_power: float, engine: Engine | None
) -> OperatingPoint:
    """The speed on that many kW a shaft, whether or not the engine's torque and rpm allow it."""

    def overload(velocity: Floats) -> Floats:
        state = steady_balance(ship, velocity, propeller, engine)
        return np.log(state.delivered_power / delivered_power)

    source = f"{delivered_power:.0f} kW"
    velocity, warnings = _first_limit(ship, propeller, overload, source)
    return operating_point(ship, propeller, velocity, engine, warnings)


def top_point(ship: BehindHull, propeller: Propeller, engine: Engine) -> OperatingPoint:
    velocity, warnings = top_velocity(ship, propeller, engine)
    if engine.gear_ratio is None:
        warnings.append(
            "The engine has no gear_ratio, so its torque and rpm limits are not assessed. "
            "The ratio shown is the one that suits this propeller."
        )
    return operating_point(ship, propeller, velocity, engine, warnings, at_limit=True)


def top_velocity(ship: BehindHull, propeller: Propeller, engine: Engine) -> tuple[float, list[str]]:
    """The m/s at which a ship gathering way from rest meets a limit, and any warning."""

    def overload(velocity: Floats) -> Floats:
        state = steady_balance(ship, velocity, propeller, engine)
        highest = highest_load(engine, state.delivered_power, state.rpm)
        if not propeller.controllable:
            return np.log(highest)
        # The pitch holds torque or rpm level just inside its limit, which would stall the search.
        power = engine_loads(engine, state.delivered_power, state.rpm)["service power"]
        return np.log(np.where(highest > 1, highest, power))

    source = f"rated_power = {engine.rated_power:g} kW at {engine.rpm:g} rpm"
    return _first_limit(ship, propeller, overload, source)


def _first_limit(
    ship: BehindHull, propeller: Propeller, overload: Callable[[Floats], Floats], source: str
) -> tuple[float, list[str]]:
    scanned = ship.scanned_velocities
    beyond = overload(scanned) > 0
    if beyond[0] or not beyond.any():
        bound = "less" if beyond[0] else "more"
        raise InputError(
            f"{source} gives this hull "
            f"{bound} than {scanned[0 if beyond[0] else -1] / KNOT:.3g} kn with a propeller of "
            f"{propeller.diameter:.3g} m, and its resistance curve ends there. Check the units and "
            "the gear ratio, or extend the curve."
        )
    first = int(beyond.argmax())
    # Loads are close to powers of the speed, so in logarithms the root takes few steps.
    low, high = math.log(scanned[first - 1]), math.log(scanned[first])
    slack = 1e-9  # keeps a root that lies on a scanned speed within the bracket
    root = brentq(lambda x: overload(np.exp(x)), low - slack, high + slack, xtol=_SPEED_TOLERANCE)
    warnings = []
    if not beyond[first:].all():
        warnings.append(
            f"The engine could also hold {scanned[~beyond].max() / KNOT:.3g} kn, beyond a hump in "
            "the resistance curve that it cannot climb. The speed below the hump is given."
        )
    return math.exp(root), warnings
