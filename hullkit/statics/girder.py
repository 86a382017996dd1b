"""Shear force and bending moment along a loaded ship in still water."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from hullkit.core.constants import GRAVITY
from hullkit.core.errors import ConvergenceError, InputError, naming
from hullkit.core.inputs import Floats
from hullkit.core.results import Result, columns_table, quantity, result
from hullkit.core.tables import Table
from hullkit.hull.hull import Hull
from hullkit.ship.loading import Condition
from hullkit.ship.ship import Ship
from hullkit.ship.weights import Spread
from hullkit.statics.arrangement import arrangement_of
from hullkit.statics.equilibrium import Loaded
from hullkit.statics.floating import FloatingPosition, floating_position
from hullkit.statics.liquids import Liquid, surface_holding
from hullkit.statics.loading import Loading, loading
from hullkit.statics.slices import AFT, COLUMNS, MOMENTS, PER_METRE, volume_aft
from hullkit.statics.waterplane import Waterplane

PRINTED_STATIONS = 21
_STATIONS = 401
_HAIR = 1e-11  # of the length: how far to each side of a station a step is sought
_ROUND_OFF = 1e-7  # of the ship's weight, or of that times its length
_MUCH_AT_POINTS = 0.2  # of the weight
_FAR_OVERHANG = 0.1  # of the length
_LARGE_LIST = 5  # degrees


@result
class StillWaterLoads(Result):
    """Shear is the weight less the buoyancy aft of a station, so hogging is positive.

    `x` holds a station twice where a curve steps. `weight` leaves out the weights at points, which
    show as steps in `shear`. The residuals are what is left at the forward end, uncorrected.
    """

    title = "Still-water loads"
    name: str = quantity("Condition")
    displacement: float = quantity("Displacement", "t", 1)
    draft: float = quantity("Draught", "m")
    trim: float = quantity("Trim", "m")
    heel: float = quantity("List", "deg", 1)
    max_hogging: float = quantity("Largest hogging", "kN·m", 0)
    max_hogging_x: float = quantity("at x", "m", 2)
    max_sagging: float = quantity("Largest sagging", "kN·m", 0)
    max_sagging_x: float = quantity("at x", "m", 2)
    max_shear: float = quantity("Largest shear", "kN", 0)
    max_shear_x: float = quantity("at x", "m", 2)
    shear_residual: float = quantity("Shear left at the bow", "kN", 0)
    moment_residual: float = quantity("Moment left at the bow", "kN·m", 0)
    x: Floats = quantity("x", "m", 2)
    weight: Floats = quantity("Weight", "t/m", 2)
    buoyancy: Floats = quantity("Buoyancy", "t/m", 2)
    shear: Floats = quantity("Shear", "kN", 0)
    moment: Floats = quantity("Moment", "kN·m", 0)

    def tables(self) -> list[Table]:
        about, x = self.describe(), np.linspace(self.x[0], self.x[-1], PRINTED_STATIONS)
        columns = [(about["x"], x)]
        for name in ("weight", "buoyancy", "shear", "moment"):
            aft, forward = either_side(x, self.x, getattr(self, name))
            larger = np.where(np.abs(aft) > np.abs(forward), aft, forward)
            columns.append((about[name], without_round_off(larger)))
        return [self.single_values_table(), columns_table("", columns)]


def still_water_loads(ship: Ship, condition: str | Condition) -> StillWaterLoads:
    """The hull girder's loads with the ship floating freely, at its own trim and list."""
    weights = loading(ship, condition)
    with naming(f'condition "{weights.name}"'):
        if not weights.parts:
            raise InputError(
                "it is one total, which does not say where the weight lies along the ship. Build "
                "it from the lightship, items, tanks and cargo, giving aft and fwd for each weight."
            )
        hull = arrangement_of(ship).afloat
        position = _position(hull, weights, ship.density)
        water = Loaded.of(
            hull,
            weights.displacement,
            weights.cog,
            ship.density,
            None,
            free_surfaces=weights.free_surfaces,
        ).waterplane(position.heel)
    x, probes = _stations(hull, weights.parts)
    ahead, _, up = water.axes
    weight = _weight_aft(weights.parts, probes)
    for liquid in weights.free_surfaces.liquids:
        weight += _run_of(liquid, water, probes)
    buoyancy = ship.density * volume_aft(hull.tree, up, water.offset, probes)
    net = GRAVITY * (weight - buoyancy)
    # Levers are level, so they hold the couple of a trimmed ship's axial forces. Half the hull's
    # height stands in for the neutral axis.
    axis = np.tile(ship.hull.bounds.mean(axis=0), (len(x), 1))
    axis[:, 0] = probes
    moment = (net[:, AFT, None] * axis - net[:, MOMENTS]) @ ahead
    shear = net[:, AFT] * math.cos(water.pitch)
    curves = np.array([weight[:, PER_METRE], buoyancy[:, PER_METRE], shear, moment])
    length = float(x[-1] - x[0])
    least = _ROUND_OFF * weights.displacement * np.array([1 / length] * 2 + [1, length])
    keep = np.ones(len(x), dtype=bool)
    keep[::2] = (np.abs(curves[:, ::2] - curves[:, 1::2]) > least[:, None]).any(axis=0)
    hogging, hogging_x = _peak(x, moment, least[3])
    sagging, sagging_x = _peak(x, -moment, least[3])
    max_shear, shear_x = _peak(x, np.abs(shear), least[2])
    return StillWaterLoads(
        name=weights.name,
        displacement=weights.displacement,
        draft=position.draft,
        trim=position.trim,
        heel=position.heel,
        max_hogging=hogging,
        max_hogging_x=hogging_x,
        max_sagging=0.0 - sagging,
        max_sagging_x=sagging_x,
        max_shear=max_shear,
        max_shear_x=shear_x,
        shear_residual=float(shear[-1]),
        moment_residual=float(moment[-1]),
        x=x[keep],
        weight=curves[0, keep],
        buoyancy=curves[1, keep],
        shear=shear[keep],
        moment=moment[keep],
        warnings=(*weights.warnings, *position.warnings, *_doubts(hull, weights.parts, position)),
    )


def either_side(x: Floats, stations: Floats, curve: Floats) -> Floats:
    """(2, n): a stepped curve just aft of each x, and just forward of it."""
    return np.array([np.interp(-x, -stations[::-1], curve[::-1]), np.interp(x, stations, curve)])


def without_round_off(values: Floats) -> Floats:
    """For printing, where the remainder of a sum that cancels would take a dozen digits."""
    return np.where(np.abs(values) < 1e-6 * np.abs(values).max(), 0.0, values)


def _position(hull: Hull, weights: Loading, density: float) -> FloatingPosition:
    load, slack = (hull, weights.displacement, weights.cog), weights.free_surfaces
    try:
        return floating_position(*load, density=density, free_surfaces=slack)
    except ConvergenceError:
        held = floating_position(*load, heel=0, density=density, free_surfaces=slack)
    note = "The ship capsizes, so the loads are those of the ship held upright."
    return replace(held, warnings=(note, *held.warnings))


def _stations(hull: Hull, parts: Sequence[Spread]) -> tuple[Floats, Floats]:
    """Each station twice; and the points just aft and just forward of it at which it is read."""
    ends = [*hull.bounds[:, 0], *(x for part in parts for x in (part.aft, part.fwd))]
    x = np.union1d(ends, np.linspace(min(ends), max(ends), _STATIONS))
    hair = _HAIR * (x[-1] - x[0])
    apart = np.diff(x) > 4 * hair
    first, last = x[np.r_[True, apart]], x[np.r_[apart, True]]
    return first.repeat(2), np.column_stack([first - hair, last + hair]).ravel()


def _weight_aft(parts: Sequence[Spread], stations: Floats) -> Floats:
    """The table of `volume_aft`, in tonnes."""
    crossed, passed = np.zeros((2, len(stations), COLUMNS))
    for part in parts:
        first, beyond = stations.searchsorted((part.aft, part.fwd))
        passed[beyond, AFT:] += part.mass * np.array([1, part.lcg, part.tcg, part.vcg])
        if first < beyond:
            x, start = stations[first:beyond], part.per_metre(part.aft)
            run = x - part.aft
            here = start + (part.per_metre(part.fwd) - start) * run / (part.fwd - part.aft)
            mass = (start + here) / 2 * run
            moment = mass * part.aft + (start + 2 * here) / 6 * run**2
            crossed[first:beyond] += np.array(
                [here, mass, moment, mass * part.tcg, mass * part.vcg]
            ).T
    return np.asarray(crossed + passed.cumsum(axis=0))


def _run_of(liquid: Liquid, water: Waterplane, stations: Floats) -> Floats:
    """What a tank's table gains as its liquid runs from level in the ship to level with the sea."""
    tree, volume, density, _ = liquid
    run = surface_holding(tree, volume, heel=water.heel, pitch=water.pitch).offset
    level = surface_holding(tree, volume).offset
    return density * (
        volume_aft(tree, water.axes[2], run, stations)
        - volume_aft(tree, (0.0, 0.0, 1.0), level, stations)
    )


def _peak(x: Floats, values: Floats, least: float) -> tuple[float, float]:
    """The greatest value and its place; zero and no place if it is no more than `least`."""
    if values.max() <= least:
        return 0.0, math.nan
    # Of twin peaks the aft one, whichever round-off favours.
    return float(values.max()), float(x[(values >= values.max() * (1 - 1e-8)).argmax()])


def _doubts(hull: Hull, parts: Sequence[Spread], position: FloatingPosition) -> Iterator[str]:
    points = [part for part in parts if part.aft == part.fwd]
    share = sum(abs(part.mass) for part in points) / sum(abs(part.mass) for part in parts)
    if share > _MUCH_AT_POINTS:
        heaviest = max(points, key=lambda part: abs(part.mass))
        yield (
            f"{100 * share:.0f} % of the weight sits at points, the heaviest {heaviest.mass:g} t "
            f"at x = {heaviest.lcg:g} m. That exaggerates the loads there, and can hide hogging. "
            "Give the heavy weights their aft and fwd."
        )
    aft, forward = hull.bounds[:, 0]
    overhang = max(max(aft - part.aft, part.fwd - forward) for part in parts)
    if overhang > _FAR_OVERHANG * (forward - aft):
        yield (
            f"A weight reaches {overhang:.4g} m beyond the hull, which runs from x = {aft:z.5g} to "
            f"{forward:z.5g} m. Check its place."
        )
    if abs(position.heel) > _LARGE_LIST:
        yield (
            f"The ship lies at {abs(position.heel):.1f}° of list. The moment is about a level "
            "axis, so part of it bends the hull sideways."
        )
