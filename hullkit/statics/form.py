"""The features of the ends that resistance depends on: entrance, bulb and transom."""

import math
from typing import NamedTuple

import numpy as np

from hullgeom.base import SINGLE_PRECISION
from hullgeom.mesh import Mesh, components
from hullgeom.sections import axis_outline, enclosed
from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats
from hullkit.statics.deck import aftermost_stem, deck_at_side
from hullkit.statics.waterplane import Waterplane

# The entrance is measured out to this fraction of the breadth, clear of the stem's local shape.
_ENTRANCE_OFFSET = 0.1
# A transom faces within 50° of dead aft, and is nearly flat: a round stern gives 0.9 here.
_FACES_AFT = math.cos(math.radians(50))
_FLATNESS = 0.97
# Fractions of the waterline length: how near its end the transom starts; what makes a bulb.
_AT_THE_END = 0.02
_PROTRUSION = 0.005
_NECK_HEIGHTS = 100
# A piece of the waterplane with this share of the largest one's area is another hull.
_ANOTHER_HULL = 0.05
# The bulb's section is this share of the length ahead of the waterline, and counts from this share
# of the breadth squared.
BULB_STATION, LEAST_BULB_AREA = 1e-6, 1e-4


class Ends(NamedTuple):
    """Metres, m² and degrees. `aft` and `forward` are the x of the waterline's ends.

    `nose` is the x of the foremost point under water, and `transom_front` that of the transom's.
    `lanes` are the y between which each hull abreast cuts the water, from starboard to port.
    """

    aft: float
    forward: float
    nose: float
    lanes: list[tuple[float, float]]
    hulls: int
    entrance_angle: float
    bulb_area: float
    bulb_height: float | None
    transom_area: float
    transom_front: float | None
    bulb_pierces: bool


def measure_ends(water: Waterplane) -> Ends:
    """Measure an upright hull that has a waterline."""
    pieces = sorted(enclosed(water.waterline[..., :2]).geoms, key=lambda piece: -piece.area)
    if not pieces:
        raise InputError("The hull has no waterline there. Check the draught.")
    # A bulb's top that just breaks the surface is an island, and no part of the waterline.
    hulls = np.array([each.bounds for each in pieces if each.area > _ANOTHER_HULL * pieces[0].area])
    aft, starboard = hulls[:, :2].min(axis=0).tolist()
    forward, port = hulls[:, 2:].max(axis=0).tolist()
    length = forward - aft
    reach = water.waterline[..., 0].max(axis=1)
    waterline = water.waterline[reach <= forward + SINGLE_PRECISION * length]
    area, moment = water.section(forward + BULB_STATION * length)
    has_bulb = area > LEAST_BULB_AREA * (port - starboard) ** 2
    vertices = water.hull.facets.vertices
    wet = vertices @ water.axes[2] < water.offset
    transom_area, transom_front = _transom(water, aft, length)
    return Ends(
        aft=aft,
        forward=forward,
        nose=float(vertices[wet, 0].max(initial=forward)),
        lanes=_lanes(hulls[:, 1::2]),
        hulls=len(hulls),
        entrance_angle=_entrance_angle(waterline, forward),
        bulb_area=area if has_bulb else 0.0,
        bulb_height=moment / area if has_bulb else None,
        transom_area=transom_area,
        transom_front=transom_front,
        bulb_pierces=_has_neck(water, forward, length),
    )


def _lanes(spans: Floats) -> list[tuple[float, float]]:
    """Spans of y in order, with those that overlap made one."""
    lanes: list[tuple[float, float]] = []
    for low, high in sorted(spans.tolist()):
        if lanes and low <= lanes[-1][1]:
            lanes[-1] = (lanes[-1][0], max(lanes[-1][1], high))
        else:
            lanes.append((low, high))
    return lanes


def _entrance_angle(waterline: Floats, stem: float) -> float:
    """Of the chord from the stem to where the waterline is a tenth of the breadth off centre."""
    x, y = waterline[..., 0], waterline[..., 1]
    offset = _ENTRANCE_OFFSET * np.ptp(y)
    beyond = y - (y.min() + y.max()) / 2 - offset
    crosses = (beyond[:, 0] < 0) != (beyond[:, 1] < 0)
    if not crosses.any():
        return math.nan
    (x0, x1), (y0, y1) = x[crosses].T, beyond[crosses].T
    return math.degrees(math.atan2(offset, stem - (x0 + (x1 - x0) * y0 / (y0 - y1)).max()))


def _has_neck(water: Waterplane, stem: float, length: float) -> bool:
    """Whether the stem falls back from the waterline's end, in the lower half of the freeboard."""
    draft, behind = water.draft_at(stem), stem - _PROTRUSION * length
    # One section settles most bows, without the search for the deck.
    spans = np.sort(axis_outline(water.hull.tree, 0, behind)[..., 2], axis=1)
    heights = np.linspace(draft, (draft + water.hull.bounds[1, 2]) / 2, _NECK_HEIGHTS)[:, None]
    if ((spans[:, 0] <= heights) & (heights <= spans[:, 1])).any(axis=1).all():
        return False
    deck = deck_at_side(water.hull, np.array([stem - 0.1 * length]))[0][0]
    return bool(deck > draft and aftermost_stem(water.hull, draft, (draft + deck) / 2) < behind)


def _transom(water: Waterplane, aft: float, length: float) -> tuple[float, float | None]:
    """The flat aft-facing plating that the waterline ends on: its wet area from aft, and front."""
    vertices, faces = water.hull.facets
    limit = aft + _AT_THE_END * length
    wet_stern = (vertices[:, 0] < aft + length / 4) & (vertices @ water.axes[2] < water.offset)
    faces = faces[wet_stern[faces[:, 0]] | wet_stern[faces[:, 1]] | wet_stern[faces[:, 2]]]
    areas = Mesh(vertices, faces).area_vectors()
    sizes = np.linalg.norm(areas, axis=1)
    facing = areas[:, 0] < -_FACES_AFT * sizes
    if not facing.any():
        return 0.0, None
    faces, areas, sizes = faces[facing], areas[facing], sizes[facing]
    regions = components(len(faces), Mesh(vertices, faces).face_pairs())
    corners = vertices[faces]
    heights = corners @ water.axes[2] - water.offset
    at_waterline = heights.max(axis=1) >= 0
    total, fronts = 0.0, []
    for region in np.unique(regions[at_waterline & (corners[..., 0].min(axis=1) < limit)]):
        wet = regions == region
        if np.linalg.norm(areas[wet].sum(axis=0)) > _FLATNESS * sizes[wet].sum():
            total += float(-areas[wet, 0] @ _wet_share(heights[wet]))
            fronts.append(_foremost_wet(corners[wet, :, 0], heights[wet]))
    return total, max(fronts, default=None)


def _foremost_wet(x: Floats, heights: Floats) -> float:
    """The greatest x under water of triangles, from the x and height of their corners."""
    next_x, next_heights = np.roll(x, 1, axis=1), np.roll(heights, 1, axis=1)
    crosses = (heights < 0) != (next_heights < 0)
    share = heights[crosses] / (heights - next_heights)[crosses]
    return float(np.r_[x[heights < 0], x[crosses] + share * (next_x - x)[crosses]].max())


def _wet_share(heights: Floats) -> Floats:
    """The share of each triangle that is below zero, from its corners' heights."""
    low, middle, high = np.sort(heights, axis=1).T
    with np.errstate(divide="ignore", invalid="ignore"):
        tip_wet = low**2 / ((middle - low) * (high - low))
        tip_dry = 1 - high**2 / ((high - middle) * (high - low))
    return np.select([high <= 0, middle < 0], [1.0, tip_dry], tip_wet)
