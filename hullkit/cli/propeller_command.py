"""The command for a propeller: from plain numbers, or for a ship."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import Annotated, Any

from cyclopts import Parameter

import hullkit as hk
from hullkit.cli import options as opt
from hullkit.cli.options import (
    AFLOAT,
    AS_IT_IS,
    AS_TABLES,
    Reading,
    Showing,
    Waterline,
    any_fails,
    given,
    parse_list,
)
from hullkit.cli.output import Outcome
from hullkit.cli.subject import NO_PLUG, Plug

_SHIP_KEYS = ("blades", "ducted", "controllable", "max_diameter", "burrill", "screws")


@Parameter(name="*", group="The propeller")
@dataclass(frozen=True, kw_only=True)
class _Kind:
    blades: Annotated[int | None, Parameter(help="2 to 7. Default: 4.")] = None
    ducted: Annotated[bool | None, Parameter(help="Ka 4-70 or 5-75 in nozzle 19A.")] = None
    controllable: Annotated[bool | None, Parameter(help="Controllable pitch, for a ship.")] = None
    area_ratio: Annotated[float | None, Parameter(help="AE/A0.")] = None
    max_diameter: Annotated[float | None, Parameter(help="The largest that fits, m.")] = None
    screws: Annotated[int | None, Parameter(help="1 or 2.")] = None
    burrill: Annotated[str | None, Parameter(help="Burrill's line, such as 10% or trawler.")] = None


@Parameter(name="*", group="Open water")
@dataclass(frozen=True, kw_only=True)
class _Diagram:
    pitch_ratio: Annotated[str | None, Parameter(help="P/D, or a list of them.")] = None
    advance_ratios: Annotated[str | None, Parameter(help="J, as a list.")] = None
    reynolds: Annotated[float | None, Parameter(help="At 0.75 R. Default: 2e6.")] = None


@Parameter(name="*", group="Optimum")
@dataclass(frozen=True, kw_only=True)
class _Duty:
    power: Annotated[float | None, Parameter(help="In open water, kW.")] = None
    thrust: Annotated[float | None, Parameter(help="kN.")] = None
    advance_speed: Annotated[float | None, Parameter(help="Knots; 0 at the bollard.")] = None
    rpm: Annotated[float | None, Parameter(help="Of the propeller.")] = None
    diameter: Annotated[float | None, Parameter(help="Metres.")] = None
    shaft_immersion: Annotated[float | None, Parameter(help="Metres, for cavitation.")] = None


_ANY_KIND, _NO_DIAGRAM, _NO_DUTY = _Kind(), _Diagram(), _Duty()


def propeller(
    file: Annotated[
        Path | None, Parameter(help="A ship file. Leave out for plain numbers.")
    ] = None,
    /,
    *,
    kind: _Kind = _ANY_KIND,
    diagram: _Diagram = _NO_DIAGRAM,
    duty: _Duty = _NO_DUTY,
    gear_ratios: Annotated[str | None, Parameter(help="A list to choose from.")] = None,
    keep_propeller: Annotated[bool, Parameter(help="Choose machinery for the one fitted.")] = False,
    density: opt.Density = None,
    plot: Annotated[Path | None, Parameter(help="Save the open-water diagram.")] = None,
    plot_pull: opt.PullPlot = None,
    strict: opt.Strict = False,
    waterline: Waterline = AFLOAT,
    plug: Plug = NO_PLUG,
    showing: Showing = AS_TABLES,
    reading: Reading = AS_IT_IS,
) -> Outcome:
    """Open-water curves, an optimum propeller, or a ship's best propeller, gear and engine."""
    sizes = given(kind)
    if file is not None:
        extra = {key: value for key, value in sizes.items() if key not in _SHIP_KEYS}
        _refuse(extra | given(diagram) | given(duty), "is for plain numbers, with no ship file")
        ship = reading.load(file, density)
        ratios = parse_list("--gear-ratios", gear_ratios)
        select = partial(
            hk.select_propeller,
            gear_ratios=ratios,
            keep_propeller=keep_propeller,
            **sizes,
            **asdict(waterline),
        )
        outcome = plug.run(select, ship, showing, fails=lambda found: strict and _fails(found))
        return _with_ship_plots(outcome, plug, ship, plot, plot_pull)
    for_ship = {
        "gear_ratios": gear_ratios,
        "plot_pull": plot_pull,
        "keep_propeller": keep_propeller or None,
        "controllable": kind.controllable,
    }
    _refuse(for_ship | given(plug) | given(waterline) | given(reading), "needs a ship file")
    if given(duty):
        _refuse(given(diagram), "is for open-water curves, and an optimum finds its own pitch")
        water = {} if density is None else {"density": density}
        return _optimum(sizes | given(duty) | water, plot, strict, showing)
    unused = {key: sizes.get(key) for key in ("max_diameter", "screws", "burrill")}
    _refuse(unused | {"density": density}, "is for an optimum, which needs --power or --thrust")
    return _open_water({"blades": 4} | sizes, diagram, plot, showing)


def _open_water(
    sizes: dict[str, Any], diagram: _Diagram, plot: Path | None, showing: Showing
) -> Outcome:
    from hullkit.powering.propeller import OpenWaterFamily

    if diagram.pitch_ratio is None:
        raise hk.InputError(
            "Give a ship file; or --pitch-ratio and --area-ratio for open-water curves; or --power "
            "or --thrust, --advance-speed, and --rpm or --diameter for an optimum."
        )
    ratios = parse_list("--advance-ratios", diagram.advance_ratios)
    scale = {} if diagram.reynolds is None else {"reynolds": diagram.reynolds}
    curves = tuple(
        hk.powering.open_water(
            hk.powering.Propeller(**sizes, diameter=1, pitch_ratio=pitch),
            ratios,
            **scale,
        )
        for pitch in parse_list("--pitch-ratio", diagram.pitch_ratio)
    )
    named = {f"{each.name}, P/D {each.pitch_ratio:g}": each for each in curves}
    outcome = showing.of(curves[0] if len(curves) == 1 else OpenWaterFamily.of(curves))
    return outcome.with_picture(plot, lambda: hk.plot_open_water(named))


def _optimum(values: dict[str, Any], plot: Path | None, strict: bool, showing: Showing) -> Outcome:
    if "advance_speed" not in values:
        raise hk.InputError("An optimum needs --advance-speed, in knots: V (1 - w).")
    found = hk.powering.optimum_propeller(**values)
    return showing.of(found, failed=strict and any_fails(found.checks)).with_picture(
        plot, lambda: hk.plot_open_water(hk.powering.open_water(found.propeller))
    )


def _with_ship_plots(
    outcome: Outcome, plug: Plug, ship: hk.Ship, plot: Path | None, plot_pull: Path | None
) -> Outcome:
    """The diagram is of both ships, if there are two; the pulls are the last one's."""
    pair = plug.sides(outcome.result)
    curves = {
        f"{side} {c.name}, P/D {c.pitch_ratio:.3f}".strip(): c
        for side, each in pair.items()
        if (c := each.open_water)
    }
    pulls = [*pair.values()][-1].towing
    if plot_pull and pulls is None:
        raise hk.InputError("--plot-pull has no pull to show. Add [towing] to the ship file.")
    outcome = outcome.with_picture(plot, lambda: hk.plot_open_water(curves), ship.sources)
    return outcome.with_picture(plot_pull, lambda: hk.plot_pull(pulls), ship.sources)


def _fails(found: hk.PropellerSelection) -> bool:
    short = found.machinery is not None and found.machinery.sufficient is False
    unmet = found.recommendation is not None and any_fails(found.recommendation.checks)
    return short or unmet or found.room.clearance.passed is False


def _refuse(options: dict[str, Any], why: str) -> None:
    for name, value in options.items():
        if value is not None:
            raise hk.InputError(f"--{name.replace('_', '-')} {why}. Leave it out.")
