"""A hull's main dimensions."""

import math

import numpy as np

from hullkit.core.results import Result, quantity, result
from hullkit.hull.hull import Hull
from hullkit.statics.deck import deck_at_side


@result
class Particulars(Result):
    """`depth` is to the top of the hull, at side, midway between the perpendiculars."""

    title = "Particulars"
    loa: float = quantity("Length overall", "m")
    lpp: float = quantity("Length between perpendiculars", "m")
    beam: float = quantity("Breadth", "m")
    depth: float = quantity("Depth to the top of the hull", "m")
    volume: float = quantity("Volume of the whole hull", "m³", 1)


def moulded_breadth(hull: Hull) -> float:
    """The rules' B, to which bilge keels, fenders and other appendages add nothing."""
    return float(np.ptp((hull.moulded or hull.facets).vertices[:, 1]))


def particulars(hull: Hull) -> Particulars:
    loa, beam, _ = np.ptp(hull.bounds, axis=0).tolist()
    depth = deck_at_side(hull, np.array([sum(hull.perpendiculars) / 2]))[0][0]
    return Particulars(
        loa=loa, lpp=hull.lpp or math.nan, beam=beam, depth=float(depth), volume=hull.volume
    )
