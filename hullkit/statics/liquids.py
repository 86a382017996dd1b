"""Liquid in tanks: its surface at any attitude, and the free surfaces that a ship carries."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hullgeom.base import Vector
from hullgeom.kernel import Cut, cut, cut_to_volume, section_centre, section_inertias
from hullgeom.tree import COLUMNS, Tree, enclosed_volume
from hullkit.core.errors import ConvergenceError, InputError
from hullkit.core.inputs import finite, not_negative, positive
from hullkit.statics.shifting import CONTENTS, Tanks
from hullkit.statics.solver import water_axes

# Within this fraction of its volume of empty or of full, a tank is so: the rest is round-off.
_SLIVER = 1e-9


class Liquid(NamedTuple):
    """The contents of a tank. Separate bodies of one tree share a level, as if joined by pipes."""

    tree: Tree
    volume: float  # of the tank's shape below the surface, m³
    density: float  # tonnes in each m³ of that volume, so with permeability folded in
    inertia: float | None = None  # m⁴ that GM loses, where a rule sets aside the upright surface's


class Surface(NamedTuple):
    """The plane p · up = offset in the ship's frame, and the liquid below it.

    An empty tank and a full one have no free surface: `area`, `it` and `il` are zero.
    """

    offset: float
    volume: float
    centre: Vector  # of the volume; NaN when there is none
    area: float
    it: float  # about the surface's own centroid, in its own plane
    il: float


@dataclass(frozen=True, eq=False)
class FreeSurfaces:
    """A ship's slack tanks. Each belongs in `liquids` or in `moment`, never in both.

    `liquids` really shift with heel and trim. `moment`, in t·m, acts by the IS Code's moment
    method: it takes moment sin(heel) / displacement from GZ and leaves the trim alone.
    """

    liquids: tuple[Liquid, ...] = ()
    moment: float = 0.0

    def __post_init__(self) -> None:
        liquids = tuple(
            Liquid(
                tree,
                _held(f"liquids[{index}].volume", volume, tree),
                positive(f"liquids[{index}].density", density),
                inertia,
            )
            for index, (tree, volume, density, inertia) in enumerate(self.liquids)
        )
        object.__setattr__(self, "liquids", liquids)
        object.__setattr__(self, "moment", not_negative("moment", self.moment))

    @cached_property
    def mass(self) -> float:
        """Of `liquids`, in tonnes."""
        return math.fsum(liquid.volume * liquid.density for liquid in self.liquids)

    @cached_property
    def packed(self) -> Tanks:
        """The liquids that have room to move, as the solver takes them."""
        slack = [liquid for liquid in self.liquids if _is_slack(liquid.tree, liquid.volume)]
        trees = [liquid.tree for liquid in slack]
        sizes = [(0, 0), *((len(tree.triangles), len(tree.nodes)) for tree in trees)]
        return Tanks(
            np.concatenate([np.empty((0, 9)), *(tree.triangles for tree in trees)]),
            np.concatenate([np.empty((0, COLUMNS)), *(tree.nodes for tree in trees)]),
            np.cumsum(sizes, axis=0),
            np.array([_contents(liquid) for liquid in slack]).reshape(-1, CONTENTS),
        )


def surface_at_offset(
    tree: Tree, offset: float, *, heel: float = 0.0, pitch: float = 0.0
) -> Surface:
    """The liquid below the plane p · up = `offset`. Angles are in radians, as in `water_axes`."""
    up, ahead = water_axes(finite("heel", heel), finite("pitch", pitch))
    offset = finite("offset", offset)
    below = cut(tree, up, offset - float(np.dot(up, tree.origin)), ahead)
    whole = enclosed_volume(tree)
    if below.volume <= _SLIVER * whole:
        return _empty(offset)
    if below.volume >= (1 - _SLIVER) * whole:
        return _full(tree, offset)
    return _slack(tree, offset, below)


def surface_holding(tree: Tree, volume: float, *, heel: float = 0.0, pitch: float = 0.0) -> Surface:
    """The surface with `volume` below it. Angles are in radians, as in `water_axes`.

    It passes through the lowest point of an empty tank, and the highest of a full one.
    """
    up, ahead = water_axes(finite("heel", heel), finite("pitch", pitch))
    volume, datum = _held("volume", volume, tree), float(np.dot(up, tree.origin))
    if not _is_slack(tree, volume):
        heights = tree.triangles.reshape(-1, 3) @ up + datum
        if volume < enclosed_volume(tree) / 2:
            return _empty(float(heights.min()))
        return _full(tree, float(heights.max()))
    offset, below = _level(tree, volume, up, ahead)
    return _slack(tree, offset + datum, below)._replace(volume=volume)


def _level(tree: Tree, volume: float, up: Vector, ahead: Vector) -> tuple[float, Cut]:
    offset, below = cut_to_volume(tree, up, 0.0, ahead, volume, 0.0)
    if math.isnan(offset):
        raise ConvergenceError(
            f"No level holds {volume:g} m³ in a tank of {enclosed_volume(tree):g} m³. Check that "
            "the tank's mesh is closed."
        )
    return offset, below


def _contents(liquid: Liquid) -> tuple[float, ...]:
    """Its row of `Tanks.contents`."""
    up, ahead = water_axes(0.0, 0.0)
    offset, below = _level(liquid.tree, liquid.volume, up, ahead)
    inertia = math.nan if liquid.inertia is None else liquid.inertia
    centre = section_centre(below, up, offset, ahead)
    return liquid.volume, liquid.density, inertia, *below.moment, *centre


def _held(name: str, volume: float, tree: Tree) -> float:
    volume, whole = not_negative(name, volume), enclosed_volume(tree)
    if volume > (1 + _SLIVER) * whole:
        raise InputError(
            f"{name} = {volume:.10g} m³ overfills a tank of {whole:.10g} m³. Give that or less."
        )
    return volume


def _is_slack(tree: Tree, volume: float) -> bool:
    whole = enclosed_volume(tree)
    return _SLIVER * whole < volume < (1 - _SLIVER) * whole


def _empty(offset: float) -> Surface:
    return Surface(offset, 0.0, (math.nan, math.nan, math.nan), 0.0, 0.0, 0.0)


def _full(tree: Tree, offset: float) -> Surface:
    above_all = 2 * float(np.abs(tree.triangles).max())
    whole = cut(tree, (0.0, 0.0, 1.0), above_all, (1.0, 0.0, 0.0))
    return Surface(offset, enclosed_volume(tree), _centre(tree, whole), 0.0, 0.0, 0.0)


def _slack(tree: Tree, offset: float, below: Cut) -> Surface:
    il, it = section_inertias(below)
    return Surface(offset, below.volume, _centre(tree, below), max(below.area, 0.0), it, il)


def _centre(tree: Tree, below: Cut) -> Vector:
    x, y, z = (o + m / below.volume for o, m in zip(tree.origin, below.moment, strict=True))
    return x, y, z
