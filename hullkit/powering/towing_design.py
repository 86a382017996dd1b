"""A propeller for a ship that both tows and runs free, and the choices side by side."""

from dataclasses import replace
from typing import Unpack

import numpy as np
from scipy.optimize import brentq

from hullkit.core.errors import HullkitError, InputError
from hullkit.core.inputs import Floats, within
from hullkit.core.results import Result, quantity, result
from hullkit.powering.array_search import lowest
from hullkit.powering.behind_hull import Balance, BehindHull, Running
from hullkit.powering.cavitation import GREATEST_BLADE_PRESSURE, blade_pressure
from hullkit.powering.design import diameter_range, immersed
from hullkit.powering.engine import Engine
from hullkit.powering.hull_form import HullForm
from hullkit.powering.pitch_control import refuse_mismatch, steady_balance
from hullkit.powering.propeller import propeller_of, rounded_down, rounded_up
from hullkit.powering.series import Screws, Series
from hullkit.powering.speed import top_velocity
from hullkit.powering.tow import rated_revolutions, strongest_pitch, tow, towing_speed
from hullkit.powering.towing_pull import Towing, towing_behind
from hullkit.powering.wageningen_ka import AREA_RATIO

_DUTIES = ("towing", "between", "free running")


@result
class TowingOption(Result):
    """The two shares are of the rated power. `passed` covers blade pressure and cavitation.

    In a ship's choice of propeller, `fails` names each of the ship's checks that it would fail.
    """

    title = "Towing propeller"
    name: str = quantity("Propeller")
    duty: str = quantity("Pitch for")
    diameter: float = quantity("D", "m", 2)
    pitch_ratio: float = quantity("P/D")
    bollard_pull: float = quantity("Bollard", "kN", 1)
    pull: float = quantity("Pull", "kN", 1)
    power_fraction: float = quantity("Power towing", "", 2)
    free_speed: float = quantity("Free", "kn", 2)
    free_power_fraction: float = quantity("Power free", "", 2)
    passed: bool = quantity("Blades pass")
    fails: str | None = quantity("Fails", default=None)
    towing: Towing


@result
class TowingChoices(Result):
    title = "Propellers for towing"
    speed: float = quantity("Towing speed", "kn", 2)
    options: tuple[TowingOption, ...] = quantity("Open against ducted, and the pitch")


def design_for_towing(
    form: HullForm,
    engine: Engine,
    speed: float,
    *,
    max_diameter: float,
    duty: str | float = "towing",
    blades: int = 4,
    ducted: bool = False,
    controllable: bool = False,
    **options: Unpack[Running],
) -> Towing:
    """The diameter that pulls hardest at `speed` knots, with its pitch chosen for a `duty`.

    That is "towing", "free running", "between" (the same power in both), or the share of the rated
    rpm at which the tow is to take the rated torque. The blade area is the least, in hundredths,
    that passes in both conditions. Options as in `speed_on_engine`; `shaft_immersion` is needed.
    """
    refuse_mismatch(controllable, engine)
    designer = _Designer(immersed(form, options), engine, speed, max_diameter)
    return designer.design(Series.checked(blades, ducted), duty, controllable)


def towing_choices(
    form: HullForm,
    engine: Engine,
    speed: float,
    *,
    max_diameter: float,
    blades: int = 4,
    **options: Unpack[Running],
) -> TowingChoices:
    """`design_for_towing` for open and ducted, with three fixed pitches and a controllable one.

    Diameter and pitch are rounded as they are printed, and the checks are on those figures.
    """
    designer = _Designer(immersed(form, options), engine, speed, max_diameter, rounded=True)
    kinds = [Series.checked(blades), Series(blades if blades in AREA_RATIO else 4, True)]
    rows, warnings = [], []
    for series in kinds:
        for duty in (*_DUTIES, "controllable"):
            varies = duty == "controllable"
            try:
                found = designer.design(series, "towing" if varies else duty, varies)
            except HullkitError as error:
                warnings.append(f"{series.name}, {duty}: {error}")
                continue
            rows.append(_option(found, duty))
            warnings += found.warnings
    if not rows:
        raise InputError(warnings[0])
    return TowingChoices(
        speed=float(designer.knots), options=tuple(rows), warnings=tuple(dict.fromkeys(warnings))
    )


class _Designer:
    def __init__(
        self,
        ship: BehindHull,
        engine: Engine,
        speed: float,
        max_diameter: float,
        *,
        rounded: bool = False,
    ) -> None:
        rated_revolutions(engine)
        self.ship, self.given_engine, self.rounded = ship, engine, rounded
        self.engine = replace(engine, constant_rpm=False)
        self.knots = np.asarray(towing_speed("speed", speed))
        self.diameters = diameter_range(ship.form, max_diameter)
        self._strongest: dict[tuple[Series, float, float], Screws] = {}
        self._fastest: dict[tuple[Series, float, float, float | None], Balance] = {}

    def design(self, series: Series, duty: str | float, controllable: bool) -> Towing:
        if isinstance(duty, str) and duty not in _DUTIES:
            raise InputError(
                f'duty = {duty!r} is unknown. Give "towing", "between", "free running" or a share '
                "of the rated rpm."
            )
        share = 1.0 if isinstance(duty, str) else within("duty", duty, 0.4, 1)
        area, widest = series.area_ratios
        while True:
            screws = self._pitched(self._for_towing(series, area, share), duty)
            if self.rounded:
                screws = screws._replace(pitch_ratio=np.round(screws.pitch_ratio, 3))
            needed = self._needed_area(screws, controllable)
            if needed <= area or area == widest:
                break
            area = min(rounded_up(needed), widest)
        propeller = propeller_of(screws, controllable=controllable)
        engine = self.given_engine if controllable else self.engine
        found = towing_behind(self.ship, propeller, engine, float(self.knots))
        warnings = series.edge_warnings(propeller.pitch_ratio)
        if needed > area:
            warnings.append(
                f"{propeller.designation} of {propeller.diameter:.3g} m has less blade area than "
                f"it needs, and the {series.name} has no more."
            )
        return replace(found, warnings=tuple(dict.fromkeys((*found.warnings, *warnings))))

    def _for_towing(self, series: Series, area: float, share: float) -> Screws:
        if (series, area, share) not in self._strongest:
            # An engine with the same torque, whose rated rpm is the towing rpm.
            slowed = replace(
                self.engine,
                rpm=share * self.engine.rpm,
                rated_power=share * self.engine.rated_power,
                service_rating=min(self.engine.service_rating / share, 1),
            )

            def best(diameter: Floats) -> tuple[Floats, Floats]:
                screws = Screws(series, diameter, np.ones(()), np.asarray(area))
                return strongest_pitch(self.ship, self.knots, screws, slowed)

            diameter, _ = lowest(lambda d: -best(d)[1], *self.diameters, passes=2, points=33)
            if self.rounded:
                diameter = np.minimum(np.round(diameter, 2), rounded_down(self.diameters[1]))
            screws = Screws(series, diameter, best(diameter)[0], np.asarray(area))
            self._strongest[series, area, share] = screws
        return self._strongest[series, area, share]

    def _pitched(self, screws: Screws, duty: str | float) -> Screws:
        if duty not in _DUTIES[1:]:
            return screws
        towing_pitch, free_pitch = screws.pitch_ratio, self._free(screws, True).screws.pitch_ratio
        if duty == "free running":
            return screws._replace(pitch_ratio=free_pitch)

        def more_when_towing(pitch: float) -> float:
            trial = screws._replace(pitch_ratio=np.asarray(pitch))
            towed = tow(self.ship, self.knots, trial, self.engine).working.power
            return float(towed - self._free(trial, False).delivered_power)

        ends = float(towing_pitch), float(free_pitch)
        crosses = more_when_towing(ends[0]) * more_when_towing(ends[1]) < 0
        pitch = brentq(more_when_towing, *ends, xtol=1e-6) if crosses else sum(ends) / 2
        return screws._replace(pitch_ratio=np.asarray(pitch))

    def _free(self, screws: Screws, controllable: bool) -> Balance:
        propeller = propeller_of(screws, controllable=controllable)
        pitch = None if controllable else propeller.pitch_ratio
        key = (screws.series, propeller.diameter, propeller.area_ratio, pitch)
        if key not in self._fastest:
            velocity = np.asarray(top_velocity(self.ship, propeller, self.engine)[0])
            self._fastest[key] = steady_balance(self.ship, velocity, propeller, self.engine)
        return self._fastest[key]

    def _needed_area(self, screws: Screws, controllable: bool) -> float:
        towed, free = (
            tow(self.ship, self.knots, screws, self.engine),
            self._free(screws, controllable),
        )
        return max(
            float(area)
            for state in (towed, free)
            for area in (
                *self.ship.cavitation.least_areas(state.screws, state.working),
                blade_pressure(state.screws, state.working)
                * (screws.area_ratio / GREATEST_BLADE_PRESSURE),
            )
        )


def _option(found: Towing, duty: str) -> TowingOption:
    return TowingOption(
        name=found.propeller.designation,
        duty=duty,
        diameter=found.propeller.diameter,
        pitch_ratio=found.propeller.pitch_ratio,
        bollard_pull=found.bollard_pull,
        pull=found.pull,
        power_fraction=found.power_fraction,
        free_speed=found.free_speed,
        free_power_fraction=found.free_power_fraction,
        passed=all(check.passed for check in found.checks) and not found.free_running.cavitates,
        towing=found,
    )
