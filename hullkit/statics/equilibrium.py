"""A hull carrying a given weight, held at given heels."""

import math
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from hullgeom.base import Vector
from hullkit.core.errors import ConvergenceError, InputError
from hullkit.core.inputs import (
    Floats,
    Numbers,
    number_list,
    positive,
    require_kind,
    water_density,
    within,
)
from hullkit.hull.hull import Hull, require_hull
from hullkit.statics.liquids import FreeSurfaces, Liquid
from hullkit.statics.solver import EXACT, GM, GZ, OFFSET, PITCH, ROUGH, UP, settle_at_heels
from hullkit.statics.waterplane import Waterplane, pitch_of

# No ship is meant to trim by more degrees than this.
_STEEP_TRIM = 10
_NO_FREE_SURFACES = FreeSurfaces()


@dataclass(frozen=True)
class Loaded:
    """A checked weight on a hull. Trim is free where `trim` is None.

    `cog` is the whole ship's, with every liquid level in the upright and untrimmed ship.
    """

    hull: Hull
    displacement: float
    cog: Vector
    density: float
    trim: float | None
    free_surfaces: FreeSurfaces = _NO_FREE_SURFACES

    @classmethod
    def of(
        cls,
        hull: Hull,
        displacement: float,
        cog: Numbers,
        density: float,
        trim: float | None,
        *,
        free_surfaces: FreeSurfaces | None = None,
    ) -> Self:
        require_hull(hull)
        density, displacement = water_density(density), positive("displacement", displacement)
        most = density * hull.volume
        if displacement > most * (1 + 1e-12):
            raise InputError(
                f"displacement = {displacement:g} t sinks the hull: it floats at most "
                f"{most:,.6g} t in water of {density:g} t/m³. Check the weight and the hull's unit."
            )
        if displacement < 1e-8 * most:
            raise InputError(
                f"displacement = {displacement:g} t barely wets a hull that can float "
                f"{most:,.6g} t. Check the weight and the hull's unit."
            )
        centre = number_list("cog", cog).tolist()
        if len(centre) != 3:
            raise InputError(f"cog = {centre} has {len(centre)} numbers. Give three: x, y and z.")
        require_kind("free_surfaces", free_surfaces, FreeSurfaces | None, "a FreeSurfaces")
        slack = free_surfaces or _NO_FREE_SURFACES
        if slack.mass > displacement * (1 + 1e-12):
            raise InputError(
                f"displacement = {displacement:g} t is less than the {slack.mass:g} t of liquid in "
                "free_surfaces. Include the liquids in it, and give their densities in t/m³."
            )
        return cls(hull, displacement, (centre[0], centre[1], centre[2]), density, trim, slack)

    @property
    def load(self) -> "Load":
        slack = self.free_surfaces
        liquids = tuple((id(liquid.tree), *liquid[1:]) for liquid in slack.liquids)
        weight = self.displacement, self.cog, self.density, self.trim
        return Load(*weight, slack.moment, liquids, slack.liquids)

    def settle(self, heels: Floats, *, near: Floats | None = None, rough: bool = False) -> Floats:
        """The solver's table for `heels`, in degrees. Raises unless every one is in equilibrium.

        `near` is a row close to that of the least heel. `rough` leaves GZ out by up to about 1e-6
        of the hull's length, for the early part of a search.
        """
        if np.abs(heels).max() > 180:
            within("heel", heels[np.abs(heels).argmax()], -180, 180)
        rising = len(heels) == 1 or bool((heels[1:] > heels[:-1]).all())
        distinct = heels if rising else np.unique(heels)
        tree, angles = self.hull.tree, np.radians(distinct)
        (x, y, z), origin = self.cog, tree.origin
        start = math.nan, math.nan
        if near is not None:
            start = float(near[PITCH]), float(near[OFFSET] - near[UP] @ origin)
        table = settle_at_heels(
            tree,
            angles,
            self.displacement,
            self.density,
            (x - origin[0], y - origin[1], z - origin[2]),
            self.free_surfaces.packed,
            math.nan if self.trim is None else pitch_of(self.hull, self.trim),
            start,
            ROUGH if rough else EXACT,
        )
        if math.isnan(table[-1, OFFSET] + table[-1, GZ]):
            heel = distinct[len(table) - 1]
            if self.free_surfaces.liquids and math.isnan(table[-1, GZ]):
                raise ConvergenceError(
                    f"The liquid in a tank finds no level at {heel:g}° of heel. Check "
                    "that every tank's mesh is closed."
                )
            aft, forward = self.hull.bounds[:, 0]
            raise ConvergenceError(
                f"No equilibrium at {heel:g}° of heel for {self.displacement:g} t with "
                f"G at ({x:g}, {y:g}, {z:g}): the hull trims until it stands on end. It runs from "
                f"x = {aft:z.5g} to {forward:z.5g} m; check the weight and its centre."
            )
        if self.free_surfaces.moment:
            rise = self.free_surfaces.moment / self.displacement
            table[:, GZ] -= rise * np.sin(angles)
            table[:, GM] -= rise
        return table if rising else table[distinct.searchsorted(heels)]

    def waterplane(self, heel: float) -> Waterplane:
        row = self.settle(np.array([heel]))[0].tolist()
        return Waterplane(self.hull, math.radians(heel), row[PITCH], row[OFFSET])

    def waterplanes(self, heels: Numbers) -> tuple[Floats, Floats]:
        """Normals (n, 3) and offsets (n,): a point is under water where p · normal < offset."""
        table = self.settle(number_list("heels", heels))
        return table[:, UP], table[:, OFFSET]


@dataclass(frozen=True)
class Load:
    """A `Loaded` without its hull or its packed tanks: a light key under which to keep a result."""

    displacement: float
    cog: Vector
    density: float
    trim: float | None
    moment: float
    contents: tuple[tuple[object, ...], ...]  # `liquids`, with each tree as its identity
    liquids: tuple[Liquid, ...] = field(compare=False)

    def on(self, hull: Hull) -> Loaded:
        slack = FreeSurfaces(self.liquids, self.moment)
        return Loaded(hull, self.displacement, self.cog, self.density, self.trim, slack)


def steep_trim_warnings(pitch: float | Floats) -> tuple[str, ...]:
    steepest = math.degrees(np.abs(pitch).max())
    if steepest <= _STEEP_TRIM:
        return ()
    return (f"The hull trims by as much as {steepest:.0f}°. Check the weight and its LCG.",)
