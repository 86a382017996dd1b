"""The parts of a hull that stand above its freeboard deck: its own poop, forecastle or tiers."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hullkit.assessment.decks import freeboard_deck, hull_top
from hullkit.core.inputs import Floats
from hullkit.rules.load_line.arrangement import GREATEST_SET_IN
from hullkit.rules.load_line.tables import standard_height
from hullkit.ship.ship import Ship
from hullkit.statics.deck import deck_at_side, highest_deck
from hullkit.statics.particulars import moulded_breadth

# A top that slopes less than this is sheer, and one that slopes more is an end (regulation 34).
_STEEPEST_SHEER = math.tan(math.radians(15))
LEAST_RISE = 0.3  # m: less is the gap between a deck as it is typed and as it is modelled
_STATIONS, _FINER, _REFINEMENTS = 201, 30, 3


class RaisedPart(NamedTuple):
    """`heights` are above the freeboard deck, at the stations `x`."""

    x: Floats
    heights: Floats

    def least_height(self, aft: float, forward: float) -> float:
        return float(np.interp(np.clip(self.x, aft, forward), self.x, self.heights).min())


def enclosed_top(ship: Ship, stations: Floats) -> Floats:
    """The height at side, at each x, up to which the hull is enclosed."""
    top, limit = _highest_deck(ship, stations)[0], ship.load_line.enclosed_to
    if np.isnan(top).any():
        top = hull_top(ship, stations)  # which says where the hull has no deck
    return top if limit is None else np.minimum(top, ship.deck_at(limit).heights(stations))


def breadth_ratio(ship: Ship, x: float) -> float:
    """The breadth of the enclosed top at `x` over the ship's there."""
    at = np.array([x])
    (top,), (own,) = _highest_deck(ship, at)
    whole = deck_at_side(ship.hull, at)[1][0]
    return 1.0 if enclosed_top(ship, at)[0] < top or not whole else float(own / whole)


def _highest_deck(ship: Ship, stations: Floats) -> tuple[Floats, Floats]:
    set_in = GREATEST_SET_IN * moulded_breadth(ship.hull)
    return highest_deck(ship.hull, stations, set_in, LEAST_RISE)


def raised_parts(ship: Ship, aft: float, forward: float) -> list[RaisedPart]:
    """From aft, between the load-line perpendiculars. A sloping end is left out of its part."""
    x, top = _top_with_sharp_ends(ship, aft, forward)
    heights = top - freeboard_deck(ship, x)
    ends = []
    for first, last in steps_in(x, top):
        low, high = sorted((first, last), key=lambda index: top[index])
        ends.append((high, heights[low], low < high))
        heights[first + 1 : last] = heights[low]
    parts: list[RaisedPart] = []
    for (start, abaft, rises), (end, ahead, climbs) in pairwise(
        [(0, 0.0, True), *ends, (len(x) - 1, 0.0, False)]
    ):
        # At a step the deck has two heights, and each level takes its own.
        own = heights[start : end + 1].copy()
        own[0], own[-1] = own[0] if rises else abaft, ahead if climbs else own[-1]
        parts += _on_one_level(x[start : end + 1], own, standard_height(forward - aft))
    return parts


def steps_in(x: Floats, top: Floats) -> list[tuple[int, int]]:
    """The first and the last station of each rise or fall that is too steep for sheer."""
    slopes = np.diff(top) / np.diff(x)
    runs = (run for way in (1, -1) for run in _runs(way * slopes > _STEEPEST_SHEER))
    return sorted((first, last) for first, last in runs if abs(top[last] - top[first]) > LEAST_RISE)


def _top_with_sharp_ends(ship: Ship, aft: float, forward: float) -> tuple[Floats, Floats]:
    """Stations, closer together where a step begins or ends, and the enclosed top at each."""
    x = np.linspace(aft, forward, _STATIONS)
    top = enclosed_top(ship, x)
    for _ in range(_REFINEMENTS):
        corners = {index for step in steps_in(x, top) for index in step}
        gaps = sorted({gap for i in corners for gap in (i - 1, i) if 0 <= gap < len(x) - 1})
        if not gaps:
            break
        added = np.concatenate([np.linspace(x[i], x[i + 1], _FINER)[1:-1] for i in gaps])
        order = np.argsort(np.r_[x, added])
        x, top = np.r_[x, added][order], np.r_[top, enclosed_top(ship, added)][order]
    return x, top


def _on_one_level(x: Floats, heights: Floats, standard: float) -> Iterator[RaisedPart]:
    """Where the hull fades into the deck, the part with the greatest effective length counts."""
    least = float(heights.min())
    if least <= LEAST_RISE:
        levels = np.unique(np.minimum(heights[heights > LEAST_RISE], standard))
        lower = np.minimum(heights[:-1], heights[1:])
        least = max(levels, key=lambda z: z * np.diff(x)[lower >= z].sum(), default=math.inf)
    for first, after in _runs(heights >= least):
        if after - first > 1:
            yield RaisedPart(x[first:after], heights[first:after])


def _runs(flags: NDArray[np.bool_]) -> list[tuple[int, int]]:
    """Where each run of true flags starts, and the index after its last."""
    edges = np.flatnonzero(np.diff(np.r_[False, flags, False])).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))
