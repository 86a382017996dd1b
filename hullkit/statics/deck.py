"""The deck at side and the ends of the hull, measured from its mesh.

The deck is that of the bare hull: the floor of a recess and the top of an appendage are not it.
"""

import math

import numpy as np
import shapely

from hullgeom.booleans import bounds_of
from hullgeom.mesh import Mesh, components
from hullgeom.sections import area_below, axis_outline
from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats
from hullkit.hull.features import feature_solids, moulded
from hullkit.hull.hull import Hull
from hullkit.statics.keeping import kept
from hullkit.statics.recesses import bare_hull

# Plating that faces within 35° of straight up may be deck.
_FACES_UP = math.cos(math.radians(35))
# A pointed end has no deck, so it is measured this fraction of the length further in.
_END_MARGIN = 1e-4
_LEAST_LEDGE = 1e-4  # of the area that faces up
_ABOVE = 0.01  # of the depth: decks that are nearer than this are level
# What makes a ledge a sponson. A higher deck covers this share of its length, and has this share of
# the ship's breadth. Under the ledge the side is hollow, by this share of its width times its
# height, within this share of the deck's breadth.
_COVERED, _NEARLY_WHOLE, _LEAST_HOLLOW, _SIDE_BAND = 0.9, 0.8, 0.05, 0.15
_STANDS_ON_DECK = 0.05  # of the depth: how far an appendage's top must rise above the deck
_APPENDAGE_STATIONS = 25
_STEM_HEIGHTS = 25
_TOP_STATIONS = 101


def deck_at_side(hull: Hull, stations: Floats) -> tuple[Floats, Floats]:
    """Height of the deck at side, on its lower side, and the deck's breadth, at each x.

    Beyond the deck's ends they are those of the ends. Where there is no deck, NaN and zero.
    """
    return _at_side(_deck_triangles(bare_hull(hull)), stations)


def highest_deck(hull: Hull, stations: Floats, set_in: float, rise: float) -> tuple[Floats, Floats]:
    """As `deck_at_side`, but of a deck over `rise` higher that is within `set_in` of each side."""
    return _at_side(_deck_triangles(bare_hull(hull)), stations, set_in, rise)


def appendages_on_deck(hull: Hull) -> list[str]:
    """A warning for each that is as wide as a house and stands above the deck."""
    warnings = []
    for _, name, solid in feature_solids(moulded(hull), (), hull.appendages):
        (aft, starboard, _), (forward, port, top) = bounds_of(solid)
        heights, breadths = deck_at_side(hull, np.linspace(aft, forward, _APPENDAGE_STATIONS))
        if top > (1 + _STANDS_ON_DECK) * heights.max() and port - starboard > breadths.max() / 2:
            warnings.append(
                f'The appendage "{name}" rises above the deck, but is not taken for one: it earns '
                "no freeboard, and houses do not stand on it. If it is a superstructure, list it "
                "under [[superstructures]] with buoyant = true."
            )
    return warnings


def _at_side(
    corners: Floats, stations: Floats, set_in: float = 0.0, rise: float = math.inf
) -> tuple[Floats, Floats]:
    if len(corners):
        stations = np.clip(stations, *_deck_ends(corners))
    following = np.roll(corners, -1, axis=1).reshape(-1, 3)
    sides = np.array([corners.reshape(-1, 3).T, following.T])
    heights, breadths = np.array([_deck_edges(sides, x, set_in, rise) for x in stations]).T
    return heights, breadths


@kept
def _deck_triangles(hull: Hull) -> Floats:
    """The plating that faces up, less the tops of a bulb, a dome, a sponson and the like."""
    vertices, faces = hull.facets
    areas = hull.facets.area_vectors()
    up = areas[:, 2] > _FACES_UP * np.linalg.norm(areas, axis=1)
    faces, areas, corners = faces[up], areas[up, 2], vertices[faces[up]]
    if not up.any():
        return np.empty((0, 3, 3))
    (aft, _, keel), (forward, _, _) = hull.bounds
    heights = corners[..., 2].mean(axis=1) - keel
    usual = np.quantile(heights, 0.5, weights=areas, method="inverted_cdf")
    regions = components(len(faces), Mesh(vertices, faces).face_pairs())
    top, start = np.zeros(regions.max() + 1), np.full(regions.max() + 1, np.inf)
    np.maximum.at(top, regions, heights)
    np.minimum.at(start, regions, corners[..., 0].min(axis=1))
    small = np.bincount(regions, areas) < 0.1 * areas.sum()
    at_the_bow = start > aft + 0.75 * (forward - aft)
    low = top < np.where(at_the_bow, 0.9, 0.5) * usual
    deck = ~(small & low)
    ledges = deck & (np.bincount(regions, areas) > _LEAST_LEDGE * areas.sum())
    for region in np.flatnonzero(ledges):
        higher = corners[(deck & (top > top[region] + _ABOVE * usual))[regions]]
        deck[region] = not (len(higher) and _is_sponson(hull, corners[regions == region], higher))
    return np.asarray(corners[deck[regions]])


def _is_sponson(hull: Hull, ledge: Floats, deck: Floats) -> bool:
    """Whether a ledge juts out of the side, under a `deck` of nearly the ship's whole breadth.

    The deck beside a trunk or a house does not: the side runs on down from its edge.
    """
    (aft, forward), (stern, bow) = _deck_ends(ledge), _deck_ends(deck)
    if min(forward, bow) - max(aft, stern) < _COVERED * (forward - aft):
        return False
    x = np.array([(aft + forward) / 2])
    (height,), (breadth,) = _at_side(ledge, x)[0], _at_side(deck, x)[1]
    section = hull.station(float(x[0]))
    starboard, keel, port, _ = section.bounds
    if not (height > keel and breadth >= _NEARLY_WHOLE * (port - starboard)):
        return False
    width = max((port - starboard - breadth) / 2, 0.0)
    band = width + _SIDE_BAND * breadth
    sides = [section & shapely.box(y, keel, y + band, height) for y in (starboard, port - band)]
    hollow = max(side.convex_hull.area - side.area for side in sides)
    return bool(hollow > _LEAST_HOLLOW * width * (height - keel) > 0)


def _deck_ends(corners: Floats) -> tuple[float, float]:
    x = corners[..., 0]
    margin = _END_MARGIN * float(np.ptp(x))
    return float(x.min()) + margin, float(x.max()) - margin


def _deck_edges(sides: Floats, x: float, set_in: float, rise: float) -> tuple[float, float]:
    """`sides` is (2, 3, n): the starts and the ends of the triangles' sides."""
    crosses = (sides[0, 0] > x) != (sides[1, 0] > x)
    if not crosses.any():
        return math.nan, 0.0
    start, end = sides[..., crosses].swapaxes(1, 2)
    _, y, z = (start + (end - start) * ((x - start[:, 0]) / (end[:, 0] - start[:, 0]))[:, None]).T
    reach = y.min() + set_in, y.max() - set_in
    while True:
        height = min(z[y.argmin()], z[y.argmax()])
        higher = z > height + rise
        if not (higher.any() and y[higher].min() <= reach[0] and y[higher].max() >= reach[1]):
            return height, float(np.ptp(y))
        y, z = y[higher], z[higher]


def top_line(hull: Hull) -> tuple[Floats, Floats, Floats]:
    """Stations along the hull's top; at each, the deck's height at side and its mean camber."""
    return _top_line(bare_hull(hull))


@kept
def _top_line(hull: Hull) -> tuple[Floats, Floats, Floats]:
    if len(_deck_triangles(hull)) == 0:
        raise InputError(f"{hull.name} has no deck. Check which way is up in its file.")
    stations = np.linspace(*_deck_ends(_deck_triangles(hull)), _TOP_STATIONS)
    heights, breadths = deck_at_side(hull, stations)
    found = breadths > 0
    stations, heights, breadths = stations[found], heights[found], breadths[found]
    crowns = [
        area_below(axis_outline(hull.tree, 0, x), (0.0, 0.0, -1.0), -z)[0]
        for x, z in zip(stations, heights, strict=True)
    ]
    # More than any camber is a house that is part of the hull.
    cambers = np.minimum(crowns / breadths, 0.03 * breadths)
    line = stations, heights.round(9), cambers.round(9)
    for values in line:
        values.flags.writeable = False
    return line


def waterline_ends(hull: Hull, z: float) -> tuple[float, float]:
    """x of the aft and the forward end of the level waterline at `z`."""
    x = axis_outline(hull.tree, 2, z)[..., 0]
    if x.size == 0:
        raise InputError(f"the hull has no waterline at z = {z:.4g} m. Check its baseline.")
    return float(x.min()), float(x.max())


@kept
def aftermost_stem(hull: Hull, low: float, high: float) -> float:
    """x of the stem's aftermost point between two heights: the neck above a bulb."""
    return min(waterline_ends(hull, z)[1] for z in np.linspace(low, high, _STEM_HEIGHTS))
