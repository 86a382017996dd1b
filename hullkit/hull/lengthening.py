"""Putting parallel body into a hull, and taking it out."""

from dataclasses import replace

import numpy as np

from hullgeom.base import SINGLE_PRECISION
from hullgeom.brep.stored import Brep
from hullgeom.mesh import Mesh
from hullgeom.splice import insert_prism, shorten_prism
from hullkit.core.errors import InputError, naming
from hullkit.core.inputs import Floats, finite
from hullkit.hull.cut import Cut, inspect_cut, perpendicular_notes, position_on
from hullkit.hull.features import modify, moulded
from hullkit.hull.hull import Hull
from hullkit.hull.parallel_body import body_around, body_to_shorten
from hullkit.hull.solid import load_cadquery
from hullkit.hull.splice import Splice, SpliceAbaftPerpendicular

# Past this many times its own length, the plug is taken for a slip of the unit.
_LONGEST_PLUG = 10


def plan_splice(
    hull: Hull, by: float, *, at: float | None = None, draft: float | None = None
) -> tuple[Splice, Cut]:
    """Settle where `by` metres go in or come out, and describe the hull's section there."""
    by = finite("by", by)
    length = float(np.ptp(hull.bounds[:, 0]))
    if by > _LONGEST_PLUG * length:
        raise InputError(f"by = {by:g} m for a hull {length:.4g} m long. Give it in metres.")
    if 0 < abs(by) < 10 * SINGLE_PRECISION * length:
        raise InputError(f"by = {by:g} m is too short to model. Give 0 or a real length.")
    if by >= 0:
        cut = inspect_cut(hull, at=at, draft=draft)
        return splice_at(hull, cut.at, by), cut if by else replace(cut, warnings=())
    near = None if at is None else position_on(hull, at)
    body = body_to_shorten(hull, -by, near, draft)
    wanted = (body.start + body.end + by) / 2 if near is None else near
    first = max(body.start, min(wanted, body.end + by))
    cut = inspect_cut(hull, at=first - by / 2, draft=draft)
    notes = (*body.notes, *perpendicular_notes(hull, first))
    return splice_at(hull, first, by), replace(cut, at=first, warnings=notes)


def splice_at(hull: Hull, at: float, by: float) -> Splice:
    """The splice of `hull` at x = `at` that leaves its aft perpendicular at x = 0."""
    return (SpliceAbaftPerpendicular if hull.lpp is not None and at < 0 else Splice)(at, by)


def apply_splice(hull: Hull, splice: Splice) -> Hull:
    """The hull after `splice`, with each point where `splice.moved` takes it."""
    at, by = splice
    if by == 0:
        return hull
    if hull.moulded is not None:
        with naming("a cut-out or appendage in the part removed"):
            cutouts = [region.after(splice) for region in hull.cutouts]
            appendages = [region.after(splice) for region in hull.appendages]
        return modify(apply_splice(moulded(hull), splice), cutouts=cutouts, appendages=appendages)
    position_on(hull, at - min(by, 0) / 2)
    with naming(hull.name):
        if by > 0:
            facets = insert_prism(hull.facets, at, by)
        else:
            start, end, _ = body_around(hull, at, -by)
            facets = shorten_prism(hull.facets, start, end, -by)
    return replace(
        _moved_along(replace(hull, facets=facets), splice.aft_shift),
        lid=None if hull.lid is None else _moved_points(hull.lid, splice),
        lpp=None if hull.lpp is None else splice.moved(hull.lpp),
        splices=() if hull.kind == "mesh" else splice.appended_to(hull.splices),
    )


def _moved_along(hull: Hull, shift: float) -> Hull:
    """The hull with its facets and its exact parent surface `shift` metres further forward."""
    if not shift:
        return hull
    step, plan, brep = np.array([shift, 0, 0]), hull.lines_plan, hull.brep
    if plan:
        plan = replace(plan, patches=tuple(p.with_points(p.points + step) for p in plan.patches))
    if brep:
        load_cadquery()
        brep = Brep.of(brep.shape().translate((shift, 0, 0)), is_solid=brep.is_solid)
    facets = Mesh(hull.facets.vertices + step, hull.facets.faces)
    return replace(hull, facets=facets, lines_plan=plan, brep=brep)


def _moved_points(points: Floats, splice: Splice) -> Floats:
    return np.column_stack([[splice.moved(x) for x in points[:, 0].tolist()], points[:, 1:]])
