"""The pull of a given propeller from the bollard to trawling speed, and its speed running free."""

import math
from typing import Unpack

import numpy as np

from hullkit.core.checks import Check
from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats, Numbers, number_list, positive
from hullkit.core.results import Result, quantity, result
from hullkit.core.tables import Table
from hullkit.powering.behind_hull import BehindHull, Running
from hullkit.powering.cavitation import GREATEST_BLADE_PRESSURE, blade_pressure
from hullkit.powering.engine import Engine, limit_met
from hullkit.powering.hull_form import HullForm
from hullkit.powering.operating_point import OperatingPoint
from hullkit.powering.pitch_control import refuse_mismatch, steady_balance
from hullkit.powering.propeller import Propeller, screws_of
from hullkit.powering.speed import top_point
from hullkit.powering.tow import Tow, rated_revolutions, strongest_pitch, tow, towing_speed
from hullkit.powering.trawler_factors import FASTEST_TOW, trawler_warnings

_PAPER = "Santarelli and Núñez"


@result
class Towing(Result):
    """Pull is the ship's, on the warps, after its own resistance. Thrust and power are per shaft.

    `gear_speed` is where the pull meets the gear's resistance, which grows as the speed squared.
    """

    title = "Towing"
    speed: float = quantity("Towing speed", "kn", 2)
    bollard_pull: float = quantity("Bollard pull", "kN", 1)
    pull: float = quantity("Pull at the towing speed", "kN", 1)
    limit: str = quantity("Set by")
    rpm_fraction: float = quantity("Share of rated rpm")
    power_fraction: float = quantity("Share of rated power")
    advance_ratio: float = quantity("Advance ratio J")
    kq: float = quantity("KQ", "", 5)
    open_water_efficiency: float = quantity("Open-water efficiency")
    gear_speed: float | None = quantity("Top speed with the gear", "kn", 2)
    free_speed: float = quantity("Speed running free", "kn", 2)
    free_power_fraction: float = quantity("Share of rated power running free")
    speeds: Floats = quantity("Speed", "kn", 2)
    wake: Floats = quantity("w")
    thrust_deduction: Floats = quantity("t")
    pitch_ratio: Floats = quantity("P/D")
    rpm: Floats = quantity("Shaft", "rpm", 1)
    brake_power: Floats = quantity("Brake", "kW", 0)
    thrust: Floats = quantity("Thrust", "kN", 1)
    resistance: Floats = quantity("Hull", "kN", 1)
    pulls: Floats = quantity("Pull", "kN", 1)
    blade_pressure: Floats = quantity("Blade pressure", "kPa", 1)
    propeller: Propeller = quantity("Propeller")
    checks: tuple[Check, ...] = quantity("Towing checks")
    free_running: OperatingPoint = quantity("Running free")
    blade_checks: tuple[Check, ...] = ()

    def tables(self) -> list[Table]:
        return super().tables()[: -len(self.free_running.tables())]


def towing(
    form: HullForm,
    propeller: Propeller,
    engine: Engine,
    speed: float,
    *,
    speeds: Numbers | None = None,
    gear_resistance: float | None = None,
    **options: Unpack[Running],
) -> Towing:
    """The pull at `speed` knots, and at `speeds`: by default from 0 to half as fast again.

    `gear_resistance` is the kN that the net or tow needs at `speed`. Options as in
    `speed_on_engine`; those for wake and thrust deduction hold only when running free.
    """
    return towing_behind(
        BehindHull(form, options), propeller, engine, speed, speeds, gear_resistance
    )


def towing_behind(
    ship: BehindHull,
    propeller: Propeller,
    engine: Engine,
    speed: float,
    speeds: Numbers | None = None,
    gear_resistance: float | None = None,
) -> Towing:
    refuse_mismatch(propeller.controllable, engine)
    speed, rated = towing_speed("speed", speed), rated_revolutions(engine)
    free = top_point(ship, propeller, engine)
    if speed >= free.speed:
        raise InputError(
            f"speed = {speed:g} kn is more than the {free.speed:.3g} kn that the ship makes with "
            "no tow. Give a lower towing speed."
        )

    def at(knots: Floats) -> Tow:
        screws = screws_of(propeller)
        if propeller.controllable:
            screws = screws._replace(pitch_ratio=strongest_pitch(ship, knots, screws, engine)[0])
        return tow(ship, knots, screws, engine)

    knots = _speeds(speeds, speed, free.speed)
    curve, point, bollard = at(knots), at(np.asarray(speed)), at(np.zeros(()))
    state, blades, gear_speed = point.working, _checks(ship, point, free, engine), None
    checks = list(blades)
    if gear_resistance is not None:
        needed = positive("gear_resistance", gear_resistance)
        checks.append(pull_check(needed, float(point.pull)))
        if speed > 0:
            trials = np.linspace(0, min(FASTEST_TOW, free.speed), 81)
            short = needed * (trials / speed) ** 2 - at(trials).pull
            gear_speed = float(np.interp(0, short, trials, right=math.nan))
    brake = engine.transmission_efficiency
    return Towing(
        speed=speed,
        bollard_pull=float(bollard.pull),
        pull=float(point.pull),
        limit=limit_met(engine, state.power, state.rpm),
        rpm_fraction=float(state.revolutions) / rated,
        power_fraction=float(state.power) / brake / engine.rated_power,
        advance_ratio=float(state.advance_ratio),
        kq=float(state.kq),
        open_water_efficiency=float(state.advance_ratio * state.kt / (2 * math.pi * state.kq)),
        gear_speed=gear_speed,
        free_speed=free.speed,
        free_power_fraction=free.power_fraction or math.nan,
        speeds=knots,
        wake=curve.wake,
        thrust_deduction=curve.thrust_deduction,
        pitch_ratio=curve.screws.pitch_ratio + 0 * knots,
        rpm=curve.working.rpm,
        brake_power=curve.working.power / brake,
        thrust=curve.working.thrust,
        resistance=curve.resistance,
        pulls=curve.pull,
        blade_pressure=blade_pressure(curve.screws, curve.working),
        propeller=propeller,
        checks=tuple(checks),
        free_running=free,
        blade_checks=tuple(blades),
        warnings=tuple(dict.fromkeys((*_warnings(ship, point, propeller), *free.warnings))),
    )


def pull_check(gear_resistance: float, pull: float) -> Check:
    return Check.at_least("Pull", "The gear", gear_resistance, pull, "kN")


def _speeds(speeds: Numbers | None, speed: float, free: float) -> Floats:
    if speeds is not None:
        return np.array([towing_speed("speeds", each) for each in number_list("speeds", speeds)])
    fastest = min(max(1.5 * speed, 4), FASTEST_TOW, free)
    return np.union1d(np.arange(0, fastest + 1e-9, 1.0 if fastest > 3 else 0.25), [speed])


def _checks(ship: BehindHull, point: Tow, free: OperatingPoint, engine: Engine) -> list[Check]:
    velocity = np.asarray(ship.required_velocity(free.speed))
    running = steady_balance(ship, velocity, free.propeller, engine)
    pressures = {
        "towing": blade_pressure(point.screws, point.working),
        "running free": blade_pressure(running.screws, running.working),
    }
    return [
        *(
            Check.at_most(
                f"Blade pressure, {duty}", _PAPER, GREATEST_BLADE_PRESSURE, float(p), "kPa"
            )
            for duty, p in pressures.items()
        ),
        *ship.cavitation.checks(point.screws, point.working, ", towing"),
    ]


def _warnings(ship: BehindHull, point: Tow, propeller: Propeller) -> list[str]:
    series, pitch = point.screws.series, float(point.screws.pitch_ratio)
    return [
        *trawler_warnings(ship.form.cb, ship.screws),
        *ship.cavitation.warnings(point.screws, point.working),
        *(series.edge_warnings(pitch) if propeller.controllable else ()),
    ]
