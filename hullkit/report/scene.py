"""Both ships as light meshes and lines, for the report's 3D view."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import cycle
from typing import Literal

import numpy as np
import shapely

from hullgeom.base import GeometryError, Indices
from hullgeom.booleans import Solid, to_mesh, to_solid
from hullgeom.mesh import Mesh, tidy
from hullgeom.sections import enclosed
from hullkit.conversion.design import Design
from hullkit.conversion.study import Study
from hullkit.core.inputs import Floats
from hullkit.hull.hull import Hull
from hullkit.hull.lengthening import splice_at
from hullkit.report.drawings.ship_views import plug_between
from hullkit.statics.arrangement import arrangement_of
from hullkit.statics.waterplane import Waterplane

_SHELL, _PLUG, _WATER, _LINES = "#8c9aa6", "#e69f00", "#0050c8", "#56626d"
_FLUIDS = ("#009e73", "#a6341b", "#56b4e9", "#cc79a7", "#6a51a3", "#7fbf3f", "#444444")
# A surface may stray by this share of the ship's size, which is under a pixel on a screen.
_STRAY = 2e-4
_MOST_FACES = 12_000  # to a part
_STATIONS = 11


@dataclass(frozen=True)
class Part:
    """A surface, or a line broken at each NaN. The view's key has one entry to a `group`."""

    name: str
    group: str
    colour: str
    kind: Literal["shell", "tank", "line"]
    points: Floats
    faces: Indices | None = None
    weight: float = 1.0  # a surface's opacity, or a line's width


@dataclass(frozen=True)
class Scene:
    """The new ship lies to starboard of the old, with their origins abreast."""

    parts: list[Part]
    labels: dict[str, Floats]
    size: float

    @property
    def bounds(self) -> Floats:
        points = np.concatenate([*(part.points for part in self.parts), [*self.labels.values()]])
        return np.array([np.nanmin(points, axis=0), np.nanmax(points, axis=0)])

    @property
    def key(self) -> dict[str, str]:
        colours: dict[str, str] = {}
        for part in self.parts:
            colours.setdefault(part.group, part.colour)
        return colours


def scene_of(study: Study) -> Scene:
    extent = np.ptp(study.after.ship.hull.bounds, axis=0)
    size = float(extent.max())
    fluids = dict.fromkeys(t.fluid for d in (study.after, study.before) for t in d.ship.tanks)
    colours = dict(zip(fluids, cycle(_FLUIDS)))
    plug = plug_between(splice_at(study.before.ship.hull, study.cut.at, study.by))
    parts, labels = [], {}
    for side, design, across, span in (
        ("Before", study.before, 1, None),
        ("After", study.after, -1, plug),
    ):
        shift = np.array([0, across * (0.7 * extent[1] + 1.2 * extent[2]), 0])
        hull = design.ship.hull
        own = [*_tanks(design, colours, size), *_shell(design, span, size), *_lines(design, size)]
        parts += [_moved(part, shift) for part in own]
        labels[side] = shift + np.array(
            [hull.bounds[1, 0] + 0.05 * size + 0.3 * extent[1], *hull.bounds[:, 1:].mean(axis=0)]
        )
    order = ("shell", "line", "tank")
    return Scene(sorted(parts, key=lambda part: order.index(part.kind)), labels, size)


def _moved(part: Part, shift: Floats) -> Part:
    return replace(part, points=part.points + shift)


def _shell(design: Design, plug: tuple[float, float] | None, size: float) -> Iterator[Part]:
    hull = design.ship.hull
    try:
        whole = to_solid(hull.facets)
    except GeometryError:
        # A surface that touches itself cannot be cut, but its faces can be sorted.
        x = hull.facets.vertices[hull.facets.faces, 0].mean(axis=1)
        inside = (plug[0] < x) & (x < plug[1]) if plug else np.zeros(len(x), dtype=bool)
        old, new = (_clustered(hull.facets.having(faces), size) for faces in (~inside, inside))
    else:
        aft, forward = plug or (0.0, 0.0)
        slab = whole.trim_by_plane((1, 0, 0), aft).trim_by_plane((-1, 0, 0), -forward)
        if plug:
            whole = whole.trim_by_plane((-1, 0, 0), -aft) + whole.trim_by_plane((1, 0, 0), forward)
        old, new = _light(whole, size), _light(slab, size)
    yield Part("Hull", "Hull", _SHELL, "shell", *old, weight=0.22)
    if plug:
        yield Part("Plug", "Plug", _PLUG, "shell", *new, weight=0.4)
    for name, solid in arrangement_of(design.ship).erections.items():
        if not solid.is_empty():
            yield Part(name, "Hull", _SHELL, "shell", *_light(solid, size), weight=0.22)


def _tanks(design: Design, colours: dict[str, str], size: float) -> Iterator[Part]:
    solids = arrangement_of(design.ship).tanks
    for tank, _ in design.ship.each_tank():
        if tank.name in solids:
            mesh = _light(solids[tank.name], size)
            yield Part(tank.name, f"Tanks: {tank.fluid}", colours[tank.fluid], "tank", *mesh)


def _lines(design: Design, size: float) -> Iterator[Part]:
    hull, state = design.ship.hull, design.hydrostatics
    yield Part("Stations", "Hull", _LINES, "line", _stations(hull, size))
    if state:
        water = Waterplane.at(hull, state.draft, state.trim)
        plan = _rings(enclosed(water.waterline[:, :, :2]), size)
        points = np.column_stack([plan, [water.draft_at(x) for x in plan[:, 0]]])
        yield Part("Waterline", "Waterline", _WATER, "line", points, weight=4.0)


def _stations(hull: Hull, size: float) -> Floats:
    places = np.linspace(hull.bounds[0, 0], hull.bounds[1, 0], _STATIONS)[1:-1]
    return np.concatenate([np.insert(_rings(hull.station(x), size), 0, x, axis=1) for x in places])


def _rings(region: shapely.Geometry, size: float) -> Floats:
    rings = shapely.get_rings(shapely.get_parts(region.simplify(_STRAY * size)))
    gap = np.full((1, 2), np.nan)
    return np.concatenate(
        [gap, *(p for ring in rings for p in (shapely.get_coordinates(ring), gap))]
    )


def _light(solid: Solid, size: float) -> Mesh:
    whole = solid.as_original()
    for doubling in range(6):
        simple = whole.simplify(_STRAY * size * 2**doubling)
        if simple.num_tri() <= _MOST_FACES:
            break
    return to_mesh(solid if simple.is_empty() else simple)


def _clustered(mesh: Mesh, size: float) -> Mesh:
    """With the vertices in each cell of a grid made one, the grid as fine as can be afforded."""
    light, cell = tidy(mesh), _STRAY * size
    while len(light.faces) > _MOST_FACES:
        cell *= 1.5
        cells = np.round(mesh.vertices / cell)
        _, first, groups = np.unique(cells, axis=0, return_index=True, return_inverse=True)
        light = tidy(Mesh(mesh.vertices[first], groups.ravel()[mesh.faces]))
    return light
