"""The choice of engine and gear ratio from a list."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Unpack

from hullkit.core.errors import HullkitError, InputError
from hullkit.core.inputs import Numbers, number_list, positive
from hullkit.core.results import Result, quantity, result
from hullkit.core.tables import Table
from hullkit.powering.behind_hull import BehindHull, Running
from hullkit.powering.design import design_for_engine
from hullkit.powering.engine import Engine
from hullkit.powering.hull_form import HullForm
from hullkit.powering.operating_point import OperatingPoint
from hullkit.powering.propeller import Propeller
from hullkit.powering.speed import speed_on_engine

_SAME_SPEED = 1e-3
_Runs = list[tuple[Engine, OperatingPoint]]
# From an engine to the point that it runs at, and what is wrong there: empty if nothing is.
_Trial = Callable[[Engine], tuple[OperatingPoint, str]]


@result
class MachineryOption(Result):
    """One engine on one ratio. Where no propeller suits it, its figures are undefined."""

    title = "Machinery"
    name: str = quantity("Engine")
    rated_power: float = quantity("Rated", "kW", 0)
    gear_ratio: float = quantity("Ratio")
    rpm: float = quantity("Shaft", "rpm", 1, default=math.nan)
    diameter: float = quantity("D", "m", 2, default=math.nan)
    pitch_ratio: float = quantity("P/D", default=math.nan)
    area_ratio: float = quantity("AE/A0", default=math.nan)
    open_water_efficiency: float = quantity("Efficiency", default=math.nan)
    speed: float = quantity("Speed", "kn", 2, default=math.nan)
    torque_fraction: float = quantity("Torque", "", 2, default=math.nan)
    note: str = quantity("Note")


@result
class MachineryChoice(Result):
    """`sufficient` is whether the chosen engine gives the required speed; None if there is none."""

    title = "Choice of engine and gear ratio"
    required_speed: float | None = quantity("Required speed", "kn", 2)
    sufficient: bool | None = quantity("Reached")
    engine: Engine = quantity("Chosen")
    point: OperatingPoint = quantity("With that engine")
    options: tuple[MachineryOption, ...] = quantity("Engines and gear ratios")

    def tables(self) -> list[Table]:
        rows = [*self.single_values_table().rows, *self.engine.single_values_table().rows]
        chosen = Table(self.title, [], [row for row in rows if row[1]], (0, 2))
        return [chosen, MachineryOption.rows_table("Engines and gear ratios", self.options)]


def choose_machinery(
    form: HullForm,
    engines: Engine | Iterable[Engine],
    *,
    gear_ratios: Numbers | None = None,
    speed: float | None = None,
    propeller: Propeller | None = None,
    max_diameter: float | None = None,
    blades: int = 4,
    ducted: bool = False,
    controllable: bool = False,
    **options: Unpack[Running],
) -> MachineryChoice:
    """The smallest engine that gives `speed`, on its fastest ratio; with no `speed`, the fastest.

    Each pair gets its own best propeller within `max_diameter`, unless a `propeller` is to be kept.
    Without `gear_ratios` each engine keeps its own. Options as in `speed_on_engine`.
    """
    if (propeller is None) == (max_diameter is None):
        raise InputError("Give max_diameter for a new propeller, or the propeller to be kept.")
    BehindHull(form, options)  # a bad option is an error, and not a fault of every pair
    largest = 0.0 if max_diameter is None else positive("max_diameter", max_diameter)

    def run(engine: Engine) -> OperatingPoint:
        if propeller:
            return speed_on_engine(form, propeller, engine, **options)
        return design_for_engine(
            form,
            engine,
            max_diameter=largest,
            blades=blades,
            ducted=ducted,
            controllable=controllable,
            **options,
        )

    def trial(engine: Engine) -> tuple[OperatingPoint, str]:
        point = run(engine)
        return point, "cavitates" if point.cavitates else ""

    return choose_among(engines, gear_ratios, speed, trial)


def choose_among(
    engines: Engine | Iterable[Engine],
    gear_ratios: Numbers | None,
    speed: float | None,
    trial: _Trial,
) -> MachineryChoice:
    """As `choose_machinery`. A pair with a fault is chosen only if every pair has one."""
    required = None if speed is None else positive("speed", speed)
    rows, runs, sound = [], [], []
    for engine in _pairs(engines, gear_ratios):
        try:
            point, fault = trial(engine)
        except HullkitError as error:
            rows.append(_refused(engine, str(error)))
            continue
        rows.append(_row(engine, point, fault))
        runs.append((engine, point))
        sound += [] if fault else [(engine, point)]
    if not runs:
        raise InputError(f"No engine and ratio on the list will do. The first: {rows[0].note}")
    unsound = (
        [] if sound else ["No engine and ratio on the list passes every check: see the notes."]
    )
    sound = sound or runs
    enough = [each for each in sound if required and each[1].speed >= required]
    tied = _fastest(_smallest(enough) if enough else sound)
    engine, point = min(tied, key=lambda run: run[1].torque_fraction or 0)
    short = f"No engine on the list gives {required or 0:g} kn, so the fastest is chosen."
    return MachineryChoice(
        required_speed=required,
        sufficient=None if required is None else bool(enough),
        engine=replace(engine, gear_ratio=point.gear_ratio),
        point=point,
        options=tuple(rows),
        warnings=(
            *point.warnings,
            *unsound,
            *_tie_warnings(tied, point),
            *([short] if required and not enough else []),
        ),
    )


def _smallest(runs: _Runs) -> _Runs:
    least = min(engine.rated_power for engine, _ in runs)
    return [run for run in runs if run[0].rated_power == least]


def _fastest(runs: _Runs) -> _Runs:
    """A larger engine that is no faster, as at the rated rpm of a kept propeller, drops out."""
    fastest = max(point.speed for _, point in runs)
    return _smallest([run for run in runs if run[1].speed >= fastest * (1 - _SAME_SPEED)])


def _tie_warnings(tied: _Runs, chosen: OperatingPoint) -> list[str]:
    ratios = dict.fromkeys(f"{point.gear_ratio:.4g}" for _, point in tied)
    if len(ratios) == 1:
        return []
    return [
        f"The gear ratios {', '.join(ratios)} tie: their speeds are within "
        f"{100 * _SAME_SPEED:g} %. {chosen.gear_ratio:.4g} is chosen only for its lower torque."
    ]


def _pairs(engines: Engine | Iterable[Engine], gear_ratios: Numbers | None) -> list[Engine]:
    listed = [engines] if isinstance(engines, Engine) else list(engines)
    if not listed or not all(isinstance(each, Engine) for each in listed):
        raise InputError("engines must hold at least one Engine, and nothing else.")
    if gear_ratios is None:
        return listed
    ratios = number_list("gear_ratios", gear_ratios)
    return [replace(engine, gear_ratio=ratio) for engine in listed for ratio in ratios]


def _row(engine: Engine, point: OperatingPoint, fault: str) -> MachineryOption:
    return MachineryOption(
        name=engine.name,
        rated_power=engine.rated_power,
        gear_ratio=point.gear_ratio or math.nan,
        rpm=point.rpm,
        diameter=point.propeller.diameter,
        pitch_ratio=point.pitch_ratio,
        area_ratio=point.propeller.area_ratio,
        open_water_efficiency=point.open_water_efficiency,
        speed=point.speed,
        torque_fraction=point.torque_fraction or math.nan,
        note=f"at {point.limit}" + (f", {fault}" if fault else ""),
    )


def _refused(engine: Engine, reason: str) -> MachineryOption:
    return MachineryOption(
        name=engine.name,
        rated_power=engine.rated_power,
        gear_ratio=engine.gear_ratio or math.nan,
        note=reason,
    )
