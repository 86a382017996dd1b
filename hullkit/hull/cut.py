"""Where to cut a hull, and how far from parallel its shell is there."""

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from hullgeom.base import SINGLE_PRECISION
from hullgeom.polygons import area_vectors
from hullgeom.sections import area_below, axis_outline
from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats, finite, positive
from hullkit.core.results import Result, quantity, result
from hullkit.hull.hull import Hull, require_hull

# Plating is faired over a smaller kink than this, in degrees; a larger one shows as a shoulder.
_KINK_THAT_MATTERS = 2.0
# The share of the girth that may exceed the kink reported: one odd facet does not make a kink.
_ODD_GIRTH = 0.01
_STATIONS = 101
# Sections within this fraction of the largest count as equally large.
_AS_LARGE = 2e-5


@result
class Cut(Result):
    """A hull's section at `at`. A kink is the shell's angle to the x axis, which a plug follows."""

    title = "Cut"
    at: float = quantity("Cut at x", "m")
    draft: float = quantity("Draught", "m")
    section_area: float = quantity("Section area, whole", "m²", 2)
    immersed_area: float = quantity("Section area, immersed", "m²", 2)
    kink: float = quantity("Largest kink", "deg", 2)
    immersed_kink: float = quantity("Largest kink under water", "deg", 2)
    mean_kink: float = quantity("Mean kink around the girth", "deg", 2)


def inspect_cut(hull: Hull, *, at: float | None = None, draft: float | None = None) -> Cut:
    """Describe a cut at x = `at`, by default at the largest section below `draft`.

    Without a draught, the water is taken at half the depth amidships.
    """
    require_hull(hull)
    draft = _half_depth(hull) if draft is None else positive("draft", draft)
    at = _largest_section(hull, draft) if at is None else position_on(hull, at)
    # The two sides of the cut differ where it lies on a knuckle or a row of vertices.
    step = 2 * SINGLE_PRECISION * float(np.ptp(hull.bounds, axis=0).max())
    sides = [_slopes(hull, x) for x in (at - step, at + step)]
    if not all(len(girths) for _, girths, _ in sides):
        raise InputError(f"at = {at:g} misses the hull: there is no section there. Move the cut.")
    kink, where = max((_largest(*side) for side in sides), key=lambda found: found[0])
    wet = [[values[side[2][:, 2] < draft] for values in side] for side in sides]
    warnings = []
    if kink > _KINK_THAT_MATTERS:
        warnings.append(
            f"The hull is not parallel at x = {at:g} m: the plug meets it at a kink of up to "
            f"{kink:.1f}°, near y = {abs(where[1]):.3g}, z = {where[2]:z.3g} m. The figures are "
            "those of the kinked hull. Cut where it is parallel, or allow for fairing the joint."
        )
    return Cut(
        at=at,
        draft=draft,
        section_area=_area(hull, at + step, hull.bounds[1, 2] + step),
        immersed_area=_area(hull, at + step, draft),
        kink=kink,
        immersed_kink=max(_largest(*side)[0] if len(side[0]) else 0.0 for side in wet),
        mean_kink=max(float(np.average(angles, weights=girths)) for angles, girths, _ in sides),
        warnings=(*warnings, *perpendicular_notes(hull, at)),
    )


def perpendicular_notes(hull: Hull, at: float) -> tuple[str, ...]:
    """A warning for a cut at x = `at` that lies abaft the aft perpendicular."""
    if hull.lpp is None or at >= 0:
        return ()
    return (
        f"The cut at x = {at:g} m is abaft the aft perpendicular, which stays at x = 0. The stern "
        "moves instead of the bow, and length added or removed abaft x = 0 does not change Lpp.",
    )


def position_on(hull: Hull, at: float) -> float:
    at = finite("at", at)
    aft, forward = hull.bounds[:, 0]
    margin = 4 * SINGLE_PRECISION * (forward - aft)
    if not aft + margin < at < forward - margin:
        raise InputError(
            f"at = {at:g} lies outside the hull. Cut between x = {aft:z.6g} and {forward:z.6g} m."
        )
    return at


def _area(hull: Hull, x: float, draft: float) -> float:
    return area_below(axis_outline(hull.tree, 0, x), (0.0, 0.0, 1.0), draft)[0]


def _half_depth(hull: Hull) -> float:
    heights = axis_outline(hull.tree, 0, hull.bounds[:, 0].mean())[..., 2]
    heights = heights if heights.size else hull.bounds[:, 2]
    return float(heights.min() + heights.max()) / 2


def _largest_section(hull: Hull, draft: float) -> float:
    """The middle of the stretch over which the immersed section is at its largest."""
    stations = np.linspace(hull.bounds[0, 0], hull.bounds[1, 0], _STATIONS)
    areas = np.array([_area(hull, x, draft) for x in stations])
    if areas.max() <= 0:
        raise InputError(f"draft = {draft:g} leaves the hull dry. Give a deeper one.")
    best = int(areas.argmax())
    peak = minimize_scalar(
        lambda x: -_area(hull, x, draft),
        bounds=stations[[max(best - 1, 0), min(best + 1, _STATIONS - 1)]],
        options={"xatol": 1e-5 * (stations[1] - stations[0])},
    )
    top = peak.x if -peak.fun > areas[best] else stations[best]
    level = (1 - _AS_LARGE) * max(-peak.fun, areas[best])
    smaller = stations[areas < level]
    ends = [
        brentq(lambda x: _area(hull, x, draft) - level, top, beyond[0], rtol=1e-7)
        if len(beyond)
        else limit
        for beyond, limit in (
            (smaller[smaller < top][::-1], stations[0]),
            (smaller[smaller > top], stations[-1]),
        )
    ]
    digits = 4 - int(np.floor(np.log10(stations[-1] - stations[0])))
    return round(float(np.mean(ends)), digits)


def _slopes(hull: Hull, x: float) -> tuple[Floats, Floats, Floats]:
    """For each face across `x`: its angle to the x axis, its girth there, and where it crosses."""
    vertices, faces = hull.facets
    ahead = (vertices[:, 0] > x)[faces]
    corners = vertices[faces[ahead.any(axis=1) & ~ahead.all(axis=1)]]
    following = np.roll(corners, -1, axis=1)
    crosses = (corners[..., 0] > x) != (following[..., 0] > x)
    start, end = corners[crosses], following[crosses]
    points = start + (end - start) * ((x - start[:, 0]) / (end[:, 0] - start[:, 0]))[:, None]
    normals = area_vectors(corners)
    angles = np.degrees(np.arctan2(np.abs(normals[:, 0]), np.hypot(normals[:, 1], normals[:, 2])))
    first, second = points[::2], points[1::2]
    return angles, np.linalg.norm(second - first, axis=1), (first + second) / 2


def _largest(angles: Floats, girths: Floats, places: Floats) -> tuple[float, Floats]:
    order = np.argsort(-angles)
    face = order[np.searchsorted(np.cumsum(girths[order]), _ODD_GIRTH * girths.sum())]
    return float(angles[face]), places[face]
