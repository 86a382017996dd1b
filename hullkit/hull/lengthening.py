"""Putting parallel body into a hull, and taking it out."""

from dataclasses import replace

import numpy as np

from hullgeom.base import SINGLE_PRECISION
from hullgeom.brep.stored import Brep
from hullgeom.mesh import Mesh
from hullgeom.prisms import exact_prisms, near_prism
from hullgeom.splice import insert_prism, shorten_prism
from hullkit.core.errors import InputError, naming
from hullkit.core.inputs import Floats, finite
from hullkit.hull.cut import Cut, inspect_cut, perpendicular_notes, position_on
from hullkit.hull.features import modify, moulded
from hullkit.hull.hull import Hull
from hullkit.hull.solid import load_cadquery
from hullkit.hull.splice import Splice, SpliceAbaftPerpendicular

# A mesh from CAD wanders about its parallel body. It may do so by this fraction of its breadth.
_WANDER = 5e-5
_ROUND_OFF = 1e-12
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
    start, end, notes = _parallel_body(hull, -by, near, draft)
    wanted = (start + end + by) / 2 if near is None else near
    first = max(start, min(wanted, end + by))
    cut = inspect_cut(hull, at=first - by / 2, draft=draft)
    notes += perpendicular_notes(hull, first)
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
            start, end, _ = _parallel_body(hull, -by, at - by / 2, None)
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


def _parallel_body(
    hull: Hull, length: float, at: float | None, draft: float | None
) -> tuple[float, float, tuple[str, ...]]:
    """The ends of a parallel body that can spare `length`: the one at `at`, or the longest."""
    overall, breadth, _ = np.ptp(hull.bounds, axis=0)
    slack = SINGLE_PRECISION * overall
    # Only a lines plan's facets are sure to run along its parallel body.
    is_regular = hull.kind == "NURBS"
    bodies = exact_prisms(hull.facets, _ROUND_OFF if is_regular else SINGLE_PRECISION)
    here = [(a, b) for a, b in bodies if at is None or a - slack <= at <= b + slack]
    start, end = max(here, key=lambda body: body[1] - body[0], default=(0.0, 0.0))
    notes = []
    if end - start + slack < length and not is_regular:
        near = inspect_cut(hull, draft=draft).at if at is None else at
        nearly = near_prism(
            hull.tree, near, hull.bounds[0, 0], hull.bounds[1, 0], _WANDER * breadth
        )
        if nearly[1] - nearly[0] >= length:
            start, end = nearly
            notes.append(
                f"The body from x = {start:.5g} to {end:.5g} m is parallel only to within "
                f"{1000 * _WANDER * breadth:.2g} mm. It was shortened evenly."
            )
    if end - start + slack < length:
        found = ", ".join(f"{b - a:.5g} m from x = {a:z.5g} to {b:z.5g}" for a, b in bodies[:4])
        raise InputError(
            f"by = {-length:g} needs {length:g} m of parallel body"
            + ("" if at is None else f" at x = {at:g}")
            + (f", but the hull has {found}. Remove less, or cut there." if bodies else "")
            + ("" if bodies else ", but the hull has none. It can only be lengthened.")
        )
    if overall - length <= slack:
        raise InputError(f"by = {-length:g} would leave nothing of the hull. Remove less.")
    return start, end, tuple(notes)
