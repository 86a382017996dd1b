"""Noticing that a hull given by sections ends in a full one, so that part of it may be missing.

Sections are compared over the lower half of the depth. A ship's transom, however wide, lies above
most of that, and so does the end of a barge's rake.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from hullkit.hull.hull import Hull

# Share of the largest section, low down. A bulb at the forward perpendicular has less, and so has
# the transom of a displacement hull.
_DEEP = 1 / 3
# Share of the whole of the largest section, for an end that cannot be a transom.
_BLUNT = 0.4
# An end at x = 0 is a transom, unless it is the largest section, to within this share.
_ALIKE = 0.98
# Nor is it one if it reaches the keel, has a bilge, and has over this share of the largest section.
_NEARLY = 0.9
# An end within this share of the length of a perpendicular reaches it; a stern may overhang more.
_REACHES, _OVERHANG = 0.02, 0.06
# A barge's sections fill this share of their rectangles, and keep this share of her breadth.
_BOXY, _BROAD = 0.9, 0.6
# A station is cut short if it runs from under the first share of its neighbour's depth to under
# the second.
_ON_KEEL, _CUT_SHORT = 0.05, 0.75
# A hard-chined section has these corners at most: keel, chines, spray rails and deck edges.
_CHINED_CORNERS = 8
_SAMPLES = 21


class _End(NamedTuple):
    x: float
    section: shapely.MultiPolygon
    cut_short: bool  # the station beyond this one is incomplete


def full_end_doubts(
    hull: Hull, stations: Sequence[float], *, bow: int, placed: bool, lpp: float | None
) -> list[str]:
    """A sentence for each end that is too full to be the ship's own.

    `stations` are the x of the given sections, rising, and `bow` is 1 or -1, its direction in x.
    `placed` says that x = 0 is the file's or the user's origin. `lpp` is one known from elsewhere
    than the stations' own span.
    """
    low, high = hull.bounds[:, 0].tolist()
    length = high - low
    aft, forward = sorted((bow * low, bow * high))
    sections = [hull.station(x) for x in np.linspace(low, high, _SAMPLES).tolist()]
    ends = [_end(hull, low, *stations[:2]), _end(hull, high, *stations[::-1][:2])][::bow]
    spans = lpp is not None and aft <= _REACHES * length and forward >= lpp - _REACHES * length
    complete = spans or _is_barge(sections)
    largest = max(sections, key=lambda section: section.area)
    _, keel, _, deck = largest.bounds
    starboard, port = hull.bounds[:, 1]
    lower = shapely.box(starboard, hull.bounds[0, 2], port, (keel + deck) / 2)
    most = max(section.intersection(lower).area for section in sections)
    doubts = []
    for name, end in zip(("aft", "forward"), ends, strict=True):
        share = min(end.section.area / (largest.area or np.inf), 1.0)
        may_be_transom = name == "aft" and not (placed and aft > _REACHES * length)
        is_deep = end.section.intersection(lower).area > _DEEP * most
        if not is_deep and (may_be_transom or share <= _BLUNT):
            continue
        at_origin = placed and aft > -_OVERHANG * length
        amidships = share >= _ALIKE or (round(share, 2) > _NEARLY and _has_bilge(end, keel, deck))
        is_transom = may_be_transom and ((at_origin and not amidships) or _is_chined(end.section))
        at = f"x = {end.x:z.5g} m, that has {100 * share:.0f} % of the largest one's area"
        if end.cut_short:
            doubts.append(
                f"its {name} end is a station that stops far below the deck, next to a full "
                f"section, at {at}. The file may be cut short: check that it has every station."
            )
        elif not complete and not is_transom:
            doubts.append(
                f"its {name} end is a full section, at {at}, and was closed flat. Part of the ship "
                "may be missing: check that the file has every station."
                + " If that end is the transom, give the other direction as --bow."
                * (name == "forward")
            )
    return doubts


def _end(hull: Hull, x: float, outer: float, inner: float) -> _End:
    """The section at the end `x`; or that at the `inner` station, if the `outer` is cut short."""
    vertices, beside = hull.facets.vertices, hull.station(inner)
    near = 1e-3 * abs(inner - outer)
    heights = vertices[np.abs(vertices[:, 0] - x) <= near, 2]
    _, keel, _, deck = beside.bounds
    foot, top = keel + _ON_KEEL * (deck - keel), keel + _CUT_SHORT * (deck - keel)
    if abs(x - outer) <= near and heights.min() < foot and heights.max() < top:
        return _End(inner, beside, cut_short=True)
    return _End(x, hull.station(x), cut_short=False)


def _has_bilge(end: _End, keel: float, deck: float) -> bool:
    """Whether it goes down to the keel and is rounded there, unlike the stern of a barge."""
    on_keel = end.section.bounds[1] < keel + _ON_KEEL * (deck - keel)
    return bool(on_keel and end.section.area < _ALIKE * end.section.envelope.area)


def _is_barge(sections: Sequence[shapely.MultiPolygon]) -> bool:
    """Whether it is a prism, or is broad and rectangular from end to end."""
    areas = np.array([section.area for section in sections])
    if areas.min() >= _ALIKE * areas.max():
        return True
    bounds = shapely.bounds([section for section in sections if section.area])
    breadths, depths = (bounds[:, 2:] - bounds[:, :2]).T
    is_boxy = (areas[areas > 0] >= _BOXY * breadths * depths).all()
    return bool(is_boxy and breadths.min() >= _BROAD * breadths.max())


def _is_chined(section: shapely.MultiPolygon) -> bool:
    """Whether it has deadrise and hard chines, as the deep transom of a planing boat does."""
    part = max(section.geoms, key=lambda each: each.area)
    corners = len(shapely.get_coordinates(part.simplify(2e-3 * part.length))) - 1
    return bool(corners <= _CHINED_CORNERS and part.area < _BOXY * part.envelope.area)
