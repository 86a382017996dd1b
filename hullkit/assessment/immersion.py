"""The heels at which the deck edge and the openings reach the water."""

import math

import numpy as np

from hullgeom.base import SINGLE_PRECISION
from hullgeom.sections import axis_outline
from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats
from hullkit.ship.ship import Ship
from hullkit.statics.arrangement import Arrangement, arrangement_of
from hullkit.statics.deck import top_line
from hullkit.statics.equilibrium import Loaded
from hullkit.statics.keeping import kept
from hullkit.statics.recesses import without_recesses
from hullkit.statics.solver import OFFSET, UP

_STEEPEST_DECK = math.tan(math.radians(35))


def opening_points(ship: Ship) -> tuple[list[str], Floats]:
    """Their names and their places, (n, 3). A pair is named with P and S."""
    names, points = [], []
    for opening in ship.openings:
        x, y, z = opening.position
        for side, across in ((" P", abs(y)), (" S", -abs(y))) if opening.mirror else (("", y),):
            names.append(opening.name + side)
            points.append((ship.x_of(x), across, z))
    return names, np.array(points, dtype=float).reshape(-1, 3)


def deck_edge_points(ship: Ship) -> Floats:
    """Points along both edges of the deck whose immersion counts, (n, 3); none without a deck."""
    level = ship.load_line.deck if ship.stability.deck_edge is None else ship.stability.deck_edge
    return _deck_edge(arrangement_of(ship), level)


def first_immersed(
    loaded: Loaded, points: Floats, heels: Floats, table: Floats
) -> tuple[float, int | None]:
    """The size of the first heel that wets a point, and that point's index; or infinity and None.

    `heels` run outwards from upright, and `table` is `loaded.settle(heels)`.
    """
    clearances = points @ table[:, UP].T - table[:, OFFSET]
    wet = np.flatnonzero((clearances <= 0).any(axis=0))
    if len(wet) == 0:
        return math.inf, None
    if wet[0] == 0:
        return 0.0, int(clearances[:, 0].argmin())
    step = slice(wet[0] - 1, wet[0] + 1)
    (dry, under), (above, below) = heels[step], clearances[:, step].T
    # Each clearance is nearly linear over a step, so one more waterplane mends what is left.
    heel, (before, after) = _crossing(dry, under, above, below)[0], table[step]
    near = before + (after - before) * (heel - dry) / (under - dry)
    row = loaded.settle(np.array([heel]), near=near)[0]
    there = points @ row[UP] - row[OFFSET]
    if there.min() > 0:
        heel, first = _crossing(heel, under, there, below)
    else:
        heel, first = _crossing(dry, heel, above, there)
    return abs(heel), first


def _crossing(dry: float, under: float, above: Floats, below: Floats) -> tuple[float, int]:
    """Between two heels, where the first point's clearance falls to zero; and that point."""
    wet = np.flatnonzero(below <= 0)
    shares = above[wet] / (above[wet] - below[wet])
    return float(dry + shares.min() * (under - dry)), int(wet[shares.argmin()])


@kept
def _deck_edge(built: Arrangement, level: float | str | None) -> Floats:
    ship, hair = built.ship, SINGLE_PRECISION * built.size
    hull = without_recesses(ship.hull)
    try:
        along, tops, _ = top_line(ship.hull)
    except InputError:
        return np.empty((0, 3))
    stations, heights = along, tops
    if level is not None:
        deck = ship.deck_at(level)
        stations = np.unique(np.clip([*along, *(x for x, _ in deck.sheer)], along[0], along[-1]))
        stations = np.unique(np.clip(stations, *ship.ends_of(deck)))
        tops, heights = np.interp(stations, along, tops), deck.heights(stations)
    points = []
    for x, top, z in zip(stations, tops, heights, strict=True):
        sides = axis_outline(hull.tree, 0, x)[..., 1:]
        found = _on_top(sides, top - hair) if z > top - hair else _at_height(sides, z)
        if len(found):
            edges = found[[found[:, 0].argmin(), found[:, 0].argmax()]]
            points += [(x, y, own if level is None else z) for y, own in edges]
    return np.array(points, dtype=float).reshape(-1, 3)


def _on_top(sides: Floats, lowest: float) -> Floats:
    """The (y, z) of a section's deck plating, which runs to starboard in an anticlockwise ring."""
    across, rise = (sides[:, 0] - sides[:, 1]).T
    deck = (np.abs(rise) < _STEEPEST_DECK * across) & (sides[..., 1].max(axis=1) >= lowest)
    return np.asarray(sides[deck].reshape(-1, 2))


def _at_height(sides: Floats, z: float) -> Floats:
    """The (y, z) at which a section's shell crosses that height."""
    start, end = sides[(sides[:, 0, 1] < z) != (sides[:, 1, 1] < z)].swapaxes(0, 1)
    return np.asarray(start + (end - start) * ((z - start[:, 1:]) / (end - start)[:, 1:]))
