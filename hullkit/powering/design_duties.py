"""What a new propeller must do besides running free, as limits for the search."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hullkit.core.inputs import Floats
from hullkit.powering.behind_hull import Balance, BehindHull
from hullkit.powering.cavitation import GREATEST_BLADE_PRESSURE, blade_pressure
from hullkit.powering.engine import Engine
from hullkit.powering.light_running import DESIGN_MARGIN, rpm_at_rated_power
from hullkit.powering.series import Screws, Series
from hullkit.powering.tow import absorbing_pitch, tow

_GRID = (12, 19, 5)  # diameters, pitch ratios, area ratios
# Between the grid's points a propeller may do better by this much.
_GRID_MISS = 0.02


class Duties(NamedTuple):
    """`light_running` and a tow at `towing_speed` knots, with `pull` kN, need a gear ratio.

    `reserve` is the share of blade area and pull kept in hand, for figures that will be rounded.
    """

    reserve: float = 0.0
    light_running: bool = False
    towing_speed: float | None = None
    pull: float | None = None

    def overloads(
        self, ship: BehindHull, engine: Engine, velocity: Floats, free: Balance, controllable: bool
    ) -> Iterator[Floats]:
        """A row to each limit, above zero where it is broken. `free` is the state running free."""
        if engine.gear_ratio is None:
            return
        screws = free.screws
        if self.light_running and not controllable:
            rpm = rpm_at_rated_power(ship, velocity, screws, engine) * engine.gear_ratio
            yield np.log((1 + DESIGN_MARGIN) * engine.rpm / rpm)
        if self.towing_speed is not None:
            yield blade_pressure(screws, free.working) / GREATEST_BLADE_PRESSURE - 1 + self.reserve
            yield from self._on_the_tow(ship, engine, screws, controllable)

    def may_tow(
        self, ship: BehindHull, engine: Engine, series: Series, largest: float, controllable: bool
    ) -> bool:
        """Whether any propeller comes near the tow's limits. A search for none is slow to fail."""
        if engine.gear_ratio is None:
            return False
        ranges = ((largest / 2, largest), series.pitch_ratios, series.area_ratios)
        axes = (np.linspace(*ends, count) for ends, count in zip(ranges, _GRID, strict=True))
        screws = Screws(series, *np.meshgrid(*axes, indexing="ij", sparse=True))
        rows = np.broadcast_arrays(*self._on_the_tow(ship, engine, screws, controllable))
        return bool(np.max(rows, axis=0).min() < _GRID_MISS)

    def _on_the_tow(
        self, ship: BehindHull, engine: Engine, screws: Screws, controllable: bool
    ) -> Iterator[Floats]:
        knots = np.asarray(self.towing_speed)
        if controllable:
            screws = screws._replace(pitch_ratio=absorbing_pitch(ship, knots, screws, engine))
        towed = tow(ship, knots, screws, engine)
        for area in ship.cavitation.least_areas(screws, towed.working):
            yield area / screws.area_ratio - 1 + self.reserve
        yield blade_pressure(screws, towed.working) / GREATEST_BLADE_PRESSURE - 1 + self.reserve
        if self.pull:
            yield 1 + self.reserve - towed.pull / self.pull
