"""Recesses: cut-outs that leave part of the ship's breadth standing, as for a ramp or a door.

The floor of one is not the hull's top, so the deck is measured as if they were not there.
"""

from functools import lru_cache

import shapely

from hullgeom.base import SINGLE_PRECISION
from hullgeom.booleans import bounds_of, box, shadow
from hullkit.core.inputs import Floats
from hullkit.hull.features import modify, moulded
from hullkit.hull.hull import Hull
from hullkit.hull.region import Region
from hullkit.statics.keeping import kept


@lru_cache(maxsize=4)
def without_recesses(hull: Hull) -> Hull:
    """The hull with only those cut-outs that run from side to side, such as a well."""
    if not hull.appendages:
        return bare_hull(hull)
    if not recesses(hull):
        return hull
    return modify(bare_hull(hull), appendages=hull.appendages)


def bare_hull(hull: Hull) -> Hull:
    """The hull that decks and rules are measured on: with no recess, and no appendage."""
    return hull if hull.moulded is None else _bare_hull(hull)


@lru_cache(maxsize=4)
def _bare_hull(hull: Hull) -> Hull:
    bare, filled = moulded(hull), recesses(hull)
    across = [
        cutout
        for cutout in hull.cutouts
        if cutout not in filled and not cutout.solid(bare.bounds).is_empty()
    ]
    return modify(bare, cutouts=across)


def recesses(hull: Hull) -> dict[Region, Floats]:
    """The bounds of each, (2, 3)."""
    bare = moulded(hull)
    return {
        cutout: bounds_of(solid)
        for cutout in hull.cutouts
        if not (solid := cutout.solid(bare.bounds)).is_empty() and not _runs_across(bare, cutout)
    }


@kept
def _runs_across(bare: Hull, cutout: Region) -> bool:
    """Whether, halfway along, it takes the whole breadth of the ship at its own heights."""
    solid, slack = cutout.solid(bare.bounds), SINGLE_PRECISION * bare.volume ** (1 / 3)
    slab, x = bare.bounds.copy(), float(bounds_of(solid)[:, 0].mean())
    slab[:, 0] = x - slack, x + slack
    low, bottom, high, top = shadow(solid ^ box(slab), 0).bounds
    if not high > low:
        return False
    beside = bare.station(x) & shapely.box(slab[0, 1], bottom, slab[1, 1], top)
    return bool(low - slack <= beside.bounds[0] and beside.bounds[2] <= high + slack)
