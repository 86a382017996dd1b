"""A ship's freeboard deck and its erections, placed on its hull."""

import numpy as np

from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats
from hullkit.ship.ship import Ship
from hullkit.ship.spaces import Erection, Superstructure
from hullkit.statics.deck import deck_at_side

_STRIPS = 200


def deck_heights(ship: Ship, level: float | str | None, stations: Floats) -> Floats:
    """Height at side, at each x, of the deck with that name or height, or of the hull's top."""
    return hull_top(ship, stations) if level is None else ship.deck_at(level).heights(stations)


def freeboard_deck(ship: Ship, stations: Floats) -> Floats:
    return deck_heights(ship, ship.load_line.deck, stations)


def height_of(ship: Ship, part: Superstructure, stations: Floats) -> Floats:
    """Above the freeboard deck, at each x."""
    if part.top is None:
        return np.full(len(stations), part.height)
    return deck_heights(ship, part.top, stations) - freeboard_deck(ship, stations)


def hull_top(ship: Ship, stations: Floats) -> Floats:
    heights = deck_at_side(ship.hull, stations)[0]
    if np.isnan(heights).any():
        raise InputError(
            f"The hull has no deck at x = {stations[np.isnan(heights)][0]:.4g} m. "
            "Give the freeboard deck's height as deck, under [load_line]."
        )
    return heights


def extent(ship: Ship, part: Erection) -> tuple[float, float]:
    """x of its two ends, within the hull's."""
    (aft, forward), (stern, bow) = ship.extent_of(part), ship.hull.bounds[:, 0].tolist()
    return max(aft, stern), min(forward, bow)


def strips(aft: float, forward: float) -> tuple[Floats, float]:
    """The middles of equal strips from `aft` to `forward`, and their length."""
    step = (forward - aft) / _STRIPS
    return aft + step * (np.arange(_STRIPS) + 0.5), step
