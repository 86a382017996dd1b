"""Meshing an exact shape as finely as a tolerance on its volume asks."""

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.GeomAbs import GeomAbs_Shape
from OCP.ShapeUpgrade import ShapeUpgrade_ShapeDivideContinuity

from hullgeom.base import SAME_POINT, Floats, GeometryError
from hullgeom.brep.mesher import LEAST_FRACTION, Mesher
from hullgeom.brep.shapes import (
    size_of_shape,
)
from hullgeom.crossings import find_crossing
from hullgeom.kernel import cut
from hullgeom.mesh import Mesh
from hullgeom.tree import build_tree

_LEVELS = 24
_MISCOUNTED = 2e-3
# The grids count every sliver against the least volume, and overstate the error about so much.
_MARGIN = 2.5
# The error is itself an estimate, so it has to come out this far under the tolerance.
_SURE = 0.8
_REFINEMENTS = 2
_MOST_TRIANGLES = 1_000_000


def _between_knuckles(shape: cq.Shape, size: float) -> cq.Shape:
    """The shape with its faces divided where they have a knuckle, which a grid would round off."""
    surfaces = (BRep_Tool.Surface_s(face.wrapped) for face in shape.Faces())
    if all(surface.Continuity() != GeomAbs_Shape.GeomAbs_C0 for surface in surfaces):
        return shape
    divider = ShapeUpgrade_ShapeDivideContinuity(shape.copy().wrapped)
    divider.SetBoundaryCriterion(GeomAbs_Shape.GeomAbs_C0)
    divider.SetPCurveCriterion(GeomAbs_Shape.GeomAbs_C0)
    divider.SetSurfaceCriterion(GeomAbs_Shape.GeomAbs_C1)
    divider.SetTolerance(SAME_POINT * size)
    divider.Perform()
    return cq.Shape.cast(divider.Result())


def solid_mesh(solid: cq.Shape, tolerance: float) -> tuple[Mesh, float]:
    """A mesh that aims at the fraction `tolerance`, and an estimate of the error that it has."""
    size = size_of_shape(solid)
    mesher = Mesher(_between_knuckles(solid, size), size)
    rough = mesher.mesh()
    # OpenCASCADE calls a solid valid without looking for faces that pass through each other.
    if (crossing := find_crossing(rough)) and crossing.share > _MISCOUNTED:
        raise GeometryError("its faces overlap or pass through one another")
    low, high = rough.vertices[:, 2].min(), rough.vertices[:, 2].max()
    # Off the round fractions of the depth, at which flats and knuckles tend to lie.
    heights = low + (high - low) * (np.arange(_LEVELS) + 0.618) / _LEVELS
    volumes = _measures(rough, heights)[0]
    deep = heights[volumes >= LEAST_FRACTION * volumes.max()]
    aim = _MARGIN * tolerance
    mesher.refine(heights, volumes, 4 * aim)
    before = _measures(mesher.mesh(), deep)
    for step in range(_REFINEMENTS + 1):
        mesher.refine(heights, volumes, aim / 4**step)
        mesh = mesher.mesh()
        after = _measures(mesh, deep)
        # A quarter of the error is left, which is a third of the change.
        change = np.abs(after - before) / np.maximum(after, LEAST_FRACTION * after.max(1)[:, None])
        error = max(change[0].max(), change[1].mean()) / 3
        if error <= _SURE * tolerance or 4 * len(mesh.faces) > _MOST_TRIANGLES:
            break
        before = after
    return mesh, float(error)


def surface_triangles(shape: cq.Shape, tolerance: float) -> Floats:
    """(m, 3, 3) for faces that enclose nothing yet, taking their body to fill half of their box."""
    size = size_of_shape(shape)
    mesher = Mesher(_between_knuckles(shape, size), size)
    points = mesher.mesh().vertices
    heights = np.linspace(points[:, 2].min(), points[:, 2].max(), _LEVELS)
    box = float(np.maximum(np.ptp(points, axis=0), 0.01 * size).prod())
    mesher.refine(heights, np.linspace(0, box / 2, _LEVELS), tolerance)
    mesh = mesher.mesh()
    return mesh.vertices[mesh.faces]


def _measures(mesh: Mesh, heights: Floats) -> Floats:
    """(2, n): the volume below each height, and the section's area there."""
    tree = build_tree(mesh)
    cuts = [cut(tree, (0.0, 0.0, 1.0), z - tree.origin[2], (1.0, 0.0, 0.0)) for z in heights]
    return np.array([[each.volume for each in cuts], [each.area for each in cuts]])
