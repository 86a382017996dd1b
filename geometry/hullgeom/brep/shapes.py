"""Small operations on OpenCASCADE's shapes, which the other modules share."""

import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Curve2d
from OCP.BRepBuilderAPI import BRepBuilderAPI_GTransform, BRepBuilderAPI_Transform
from OCP.gp import gp_GTrsf, gp_Trsf
from OCP.Message import Message
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopExp import TopExp, TopExp_Explorer
from OCP.TopoDS import TopoDS

from hullgeom.base import SAME_POINT, Floats, GeometryError

# OpenCASCADE's printers and its translators' settings belong to the process.
_ONE_AT_A_TIME = threading.RLock()


@contextmanager
def guarded(fault: str) -> Iterator[None]:
    """Keep OpenCASCADE off standard output, and turn its exceptions into the error `fault`."""
    with _ONE_AT_A_TIME:
        messenger = Message.DefaultMessenger_s()
        printers = list(messenger.Printers())
        for printer in printers:
            messenger.RemovePrinter(printer)
        try:
            yield
        except Exception as error:
            # Its exceptions have no common base in Python; cadquery raises ValueError for them.
            theirs = type(error).__module__.startswith("OCP") or type(error) is ValueError
            if not theirs:
                raise
            raise GeometryError(fault) from error
        finally:
            for printer in printers:
                messenger.AddPrinter(printer)


def compound(shapes: Iterable[cq.Shape]) -> cq.Shape:
    return cq.Compound.makeCompound(list(shapes))


def explore(shape: Any, kind: Any) -> Iterator[Any]:
    """Each use of a sub-shape, with its orientation: a seam comes twice, and poles come too."""
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def transformed(shape: cq.Shape, matrix: Floats) -> cq.Shape:
    """A copy after the affine map whose first three rows are `matrix`."""
    values = np.asarray(matrix, dtype=np.float64)[:3]
    metric = values[:, :3].T @ values[:, :3]
    if np.allclose(metric, metric[0, 0] * np.eye(3), rtol=0, atol=SAME_POINT * metric[0, 0]):
        motion = gp_Trsf()
        motion.SetValues(*values.ravel())
        return cq.Shape.cast(BRepBuilderAPI_Transform(shape.wrapped, motion, True).Shape())
    stretch = gp_GTrsf()
    for (row, column), value in np.ndenumerate(values):
        stretch.SetValue(row + 1, column + 1, value)
    stretch.SetForm()
    return cq.Shape.cast(BRepBuilderAPI_GTransform(shape.wrapped, stretch, True).Shape())


def scaled(shape: cq.Shape, factor: float) -> cq.Shape:
    return shape if factor == 1 else transformed(shape, factor * np.eye(3, 4))


def mirrored(shape: cq.Shape, y: float) -> cq.Shape:
    return shape.mirror("XZ", (0, y, 0))


def points_at(curve: Any, parameters: Floats) -> Floats:
    """The points of a curve adaptor, in two dimensions or three."""
    return np.array([curve.Value(t).Coord() for t in parameters.tolist()])


def points_along(edge: cq.Edge, count: int = 17) -> Floats:
    """(count, 3), from the first of `ends_of` to the second."""
    curve = BRepAdaptor_Curve(edge.wrapped)
    return points_at(curve, np.linspace(curve.FirstParameter(), curve.LastParameter(), count))


def ends_of(edge: Any) -> tuple[cq.Vertex, cq.Vertex]:
    """In the order of the edge's parameter, whichever way the edge is used."""
    edge = TopoDS.Edge(edge)
    return cq.Vertex(TopExp.FirstVertex_s(edge)), cq.Vertex(TopExp.LastVertex_s(edge))


def trace_of(edge: Any, face: Any) -> Any:
    """An edge's curve in the parameters of a face."""
    trace = BRepAdaptor_Curve2d(edge, face)
    # OpenCASCADE would crash on evaluating one that is missing.
    if trace.Curve() is None:
        raise GeometryError("an edge does not lie on its face")
    return trace


def edges_around(wire: Any, face: Any) -> list[Any]:
    """The edges of one of a forward face's wires, each following on from the last."""
    rest = []
    for edge in map(TopoDS.Edge, explore(wire, TopAbs_EDGE)):
        if edge.Orientation() in (TopAbs_FORWARD, TopAbs_REVERSED):
            trace = trace_of(edge, face)
            uv = points_at(trace, np.array([trace.FirstParameter(), trace.LastParameter()]))
            sense = 1 if edge.Orientation() == TopAbs_FORWARD else -1
            rest.append((edge, ends_of(edge)[::sense], uv[::sense]))
    chain, rest = rest[:1], rest[1:]
    while rest:
        _, (_, joint), last = chain[-1]
        misses = [(ends[0] != joint, np.abs(uv[0] - last[1]).sum()) for _, ends, uv in rest]
        chain.append(rest.pop(misses.index(min(misses))))
    return [edge for edge, _, _ in chain]


def point_of(vertex: cq.Vertex) -> Floats:
    return np.array(BRep_Tool.Pnt_s(vertex.wrapped).Coord())


def extent_of(shape: cq.Shape) -> Floats:
    """(2, 3): the box around the shape's edges and the middles of its faces. Quick, not exact."""
    points = [points_along(edge, 5) for edge in shape.Edges()]
    for face in shape.Faces():
        u0, u1, v0, v1 = face.uvBounds()
        surface = BRep_Tool.Surface_s(face.wrapped)
        points.append(np.array([surface.Value((u0 + u1) / 2, (v0 + v1) / 2).Coord()]))
    stacked = np.concatenate(points)
    return np.array([stacked.min(axis=0), stacked.max(axis=0)])


def size_of_shape(shape: cq.Shape) -> float:
    return float(np.ptp(extent_of(shape), axis=0).max())


def flatness(points: Floats) -> tuple[float, Floats]:
    """How far `points` stray from the plane that fits them best, and that plane's normal."""
    centred = points - points.mean(axis=0)
    normal = np.linalg.eigh(centred.T @ centred)[1][:, 0]
    return float(np.abs(centred @ normal).max()), normal
