"""The light-running margin of a fixed-pitch propeller.

After MAN Energy Solutions, Basic Principles of Ship Propulsion, which advises 4 to 7 %. The margin
keeps the engine's power within its torque limit once hull and propeller have fouled.
"""

import math

import numpy as np

from hullkit.core.checks import Check
from hullkit.core.constants import KNOT
from hullkit.core.inputs import Floats
from hullkit.powering.behind_hull import BehindHull
from hullkit.powering.engine import Engine
from hullkit.powering.operating_point import OperatingPoint
from hullkit.powering.propeller import screws_of
from hullkit.powering.series import Screws

LEAST_MARGIN, DESIGN_MARGIN = 0.04, 0.05
_CHECK, _CLAUSE = "Light-running margin", "Engine maker's advice"


def rpm_at_rated_power(
    ship: BehindHull, velocity: Floats, screws: Screws, engine: Engine
) -> Floats:
    """The shaft's rpm at `velocity` m/s in calm water, carried to rated power by the cube law."""
    state = ship.in_calm_water().balance(velocity, screws)
    rated = engine.rated_power * engine.transmission_efficiency
    rpm: Floats = state.rpm * np.cbrt(rated / state.delivered_power)
    return rpm


def light_running_check(ship: BehindHull, point: OperatingPoint, engine: Engine) -> Check:
    """How far that rpm lies above the rated one, for the propeller of `point` at its speed."""
    velocity, screws = np.asarray(point.speed * KNOT), screws_of(point.propeller)
    share = float(rpm_at_rated_power(ship, velocity, screws, engine)) / engine.rpm
    if engine.gear_ratio is None:
        ratio = math.ceil(1000 * (1 + DESIGN_MARGIN) / share) / 1000
        reason = f"needs gear_ratio; {ratio:g} would give {100 * DESIGN_MARGIN:g} %"
        return Check.not_assessed(_CHECK, _CLAUSE, reason, required=100 * LEAST_MARGIN, unit="%")
    margin = share * engine.gear_ratio - 1
    return Check.at_least(_CHECK, _CLAUSE, 100 * LEAST_MARGIN, 100 * margin, "%")
