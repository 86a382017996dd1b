"""A hull from its sections: a faired lines plan where one can hold it, and otherwise a mesh."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from hullgeom.base import SINGLE_PRECISION, GeometryError, place
from hullgeom.booleans import Solid, to_mesh
from hullgeom.crossings import NOTICEABLE, check_crossings, find_crossing
from hullgeom.fitting.distance import farthest
from hullgeom.fitting.loft import loft
from hullgeom.fitting.ordering import is_closed
from hullgeom.fitting.profile import with_profile
from hullgeom.fitting.regions import both_sides, mirrored
from hullgeom.fitting.ruled import ruled_solid
from hullgeom.fitting.sections import Section, half_outline
from hullgeom.tessellate import tessellate
from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats
from hullkit.hull.hull import DEFAULT_TOLERANCE, Hull, mesh_tolerance
from hullkit.hull.lines_plan import LinesPlan
from hullkit.hull.provenance import Provenance

# Fractions of half-breadth plus depth: the deviation aimed at, and that at which a fit has failed.
_AIM, _FAILED = 7e-4, 0.02
# Sections are symmetric if this fraction of their area, or less, lacks an image.
_LOPSIDED = 1e-3
# Fairing may change the volume of a hull that is defined by straight lines by this fraction.
_MOST_CHANGE = 5e-3
# A fitted surface has many knots. It is meshed more coarsely, up to this, to keep the count down.
_COARSEST, _TRIANGLES = 1e-3, 150_000
_LONGEST = 200  # times its breadth or its depth


def meshed(plan: LinesPlan, tolerance: float | None) -> Hull:
    if tolerance is None:
        needed = _COARSEST * len(tessellate(plan.shell, _COARSEST).faces) / _TRIANGLES
        tolerance = min(max(round(needed, 4), DEFAULT_TOLERANCE), _COARSEST)
    tolerance = mesh_tolerance(tolerance)
    facets = tessellate(plan.shell, tolerance)
    if not facets.is_manifold():
        raise GeometryError("the surface touches its mirror image between keel and deck.")
    if (found := find_crossing(facets)) and found.share > NOTICEABLE:
        raise GeometryError(f"the fitted {found.described()}.")
    return Hull(facets=facets, lines_plan=plan, tolerance=tolerance)


def from_half_sections(
    sections: Sequence[Section],
    *,
    profile: Floats | None = None,
    straight: bool = False,
    tolerance: float | None = None,
) -> Hull:
    """`profile` is (x, z) on the stem and stern. `straight` says that straight lines between the
    points define the hull, so that fairing must not change it much. `tolerance` is the mesh's.
    """
    given = np.concatenate([_placed(x, on_hull(points)) for x, points in sections])
    size = _checked_size(given, sections[-1].x - sections[0].x)
    if profile is not None and len(profile):
        sections = with_profile(sections, profile)
        given = np.concatenate([given, np.insert(profile, 1, 0, axis=1)])
    regions = [(x, both_sides(points)) for x, points in sections]
    lid = _lid(sections, _AIM * size)
    reason = "its sections do not reach the centreline."
    off_centre = any(is_closed(points) and points[:, 0].min() > 0 for _, points in sections)
    for smooth in () if off_centre else (True, False):
        try:
            patch, camber = loft(sections, _AIM * size, smooth=smooth)
            hull = meshed(LinesPlan((patch,), camber=camber), tolerance)
        except GeometryError as error:
            reason = str(error)
            continue
        deviation, where = farthest(hull.tree, given)
        reason = f"the nearest that one comes to {place(where)} is {deviation:.3g} m."
        if deviation > _FAILED * size:
            continue
        if (
            smooth
            and straight
            and abs(hull.volume / ruled_solid(regions).volume() - 1) > _MOST_CHANGE
        ):
            continue
        notes = [
            f"A lines plan was {'faired' if smooth else 'fitted, with straight lines,'} through "
            f"{len(given):,} points. The largest deviation is {1000 * deviation:.3g} mm, at "
            f"{place(np.round(where, 3))}.",
            *_deck_note(lid),
        ]
        found = Provenance(
            repairs=tuple(notes), deviation=deviation, deviation_at=tuple(where.tolist())
        )
        return replace(hull, lid=lid, provenance=found)
    hull = from_solid(ruled_solid(regions), reason.partition(". ")[0].rstrip("."), tolerance)
    notes = [*hull.provenance.repairs, *_deck_note(lid)]
    return replace(hull, lid=lid, provenance=Provenance(repairs=tuple(notes)))


def from_regions(
    regions: Sequence[tuple[float, shapely.Geometry]], *, straight: bool, tolerance: float | None
) -> Hull:
    """From whole sections, (x, region) in rising x."""
    given = np.concatenate([_placed(x, shapely.get_coordinates(region)) for x, region in regions])
    speck = _AIM * _checked_size(given, regions[-1][0] - regions[0][0])
    if not symmetric([region for _, region in regions]):
        return from_solid(ruled_solid(regions), "it is not symmetric about y = 0", tolerance)
    halves = [half_outline(region, speck) for _, region in regions]
    sections = [
        Section(x, half) for (x, _), half in zip(regions, halves, strict=True) if half is not None
    ]
    if len(sections) < len(regions):
        return from_solid(
            ruled_solid(regions), "it has parts or holes off the centreline", tolerance
        )
    return from_half_sections(sections, straight=straight, tolerance=tolerance)


def symmetric(regions: Sequence[shapely.Geometry], share: float = _LOPSIDED) -> bool:
    odd = sum(region.symmetric_difference(mirrored(region)).area for region in regions)
    return bool(odd <= share * sum(region.area for region in regions))


def from_solid(solid: Solid, reason: str, tolerance: float | None) -> Hull:
    """A mesh hull, with the `reason` why it is not a lines plan."""
    if tolerance is not None:
        raise InputError(f"tolerance sets how NURBS are meshed, but {reason}. Leave it out.")
    if solid.volume() <= 0:
        raise InputError("its sections enclose no volume. Check their half-breadths and heights.")
    size = np.ptp(np.reshape(solid.bounding_box(), (2, 3)), axis=0).max()
    note = f"The sections were joined by flat facets, as a mesh and not a lines plan: {reason}."
    facets = to_mesh(solid.as_original().simplify(SINGLE_PRECISION * size))
    doubts = check_crossings(facets, "Check the sections there, or add one between them.")
    return Hull(facets=facets, provenance=Provenance(repairs=(note, *doubts)))


def _placed(x: float, points: Floats) -> Floats:
    return np.insert(points, 0, x, axis=1)


def on_hull(points: Floats) -> Floats:
    """A section's points without the zero breadths that pad it: those beside no real one."""
    real = np.pad(points[:, 0] != 0, 1)
    return np.asarray(points[real[:-2] | real[1:-1] | real[2:]])


def _checked_size(points: Floats, length: float) -> float:
    if not points[:, 1].any():
        raise InputError("every half-breadth is zero. Check that it holds a hull's offsets.")
    breadth, depth = 2 * float(np.abs(points[:, 1]).max()), float(np.ptp(points[:, 2]))
    if (
        max(length, breadth, depth) > _LONGEST * min(length, breadth, depth)
        or breadth > 10 * length
    ):
        raise InputError(
            f"read as offsets it is {length:.4g} long, {breadth:.4g} wide and {depth:.4g} deep, "
            "which is no hull. If lengths, heights and half-breadths are in different units, "
            'name each in its heading, as in "x (m)" and "half-breadth (mm)".'
        )
    return breadth / 2 + depth


def _lid(sections: Sequence[Section], near: float) -> Floats | None:
    """The top of each section that is left open, on both sides."""
    tops = [(x, *p[-1]) for x, p in sections if p[-1, 0] > near and not is_closed(p)]
    return np.concatenate([tops, np.multiply(tops, (1, -1, 1))]) if tops else None


def _deck_note(lid: Floats | None) -> list[str]:
    if lid is None:
        return []
    low, high = (f"{z:z.5g}" for z in (lid[:, 2].min(), lid[:, 2].max()))
    heights = low if low == high else f"{low} to {high}"
    return [f"The sections are open at the top, z = {heights} m, and were closed by a flat deck."]
