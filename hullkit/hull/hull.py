"""The hull, an immutable value."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Self

import numpy as np
import shapely

from hullgeom.base import box_around
from hullgeom.brep.stored import Brep
from hullgeom.crossings import check_crossings
from hullgeom.mesh import Mesh
from hullgeom.repair import closed_mesh
from hullgeom.sections import section
from hullgeom.tessellate import UNFOLD_NET, tessellate
from hullgeom.tree import Tree, build_tree, enclosed_volume
from hullkit.core import limits
from hullkit.core.errors import InputError, naming, warn
from hullkit.core.inputs import Floats, finite, positive, within
from hullkit.hull.lines_plan import LinesPlan
from hullkit.hull.provenance import Provenance
from hullkit.hull.region import Region
from hullkit.hull.sketch import sketch
from hullkit.hull.splice import Splice

if TYPE_CHECKING:
    import trimesh

DEFAULT_TOLERANCE = 2e-4
# The finest gives some millions of triangles.
_TOLERANCE_RANGE = (2e-6, 0.05)


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Hull:
    """A closed hull in metres: x forward, y to port, z up.

    Get one from `load_hull`, `Hull.from_lines_plan` or `Hull.from_mesh`. A NURBS hull is its
    `lines_plan` after its `splices`, and one from CAD its `brep` after them; a mesh has none.
    """

    facets: Mesh  # what every calculation integrates
    name: str = "hull"
    lpp: float | None = None
    lines_plan: LinesPlan | None = None
    brep: Brep | None = None
    splices: tuple[Splice, ...] = ()
    tolerance: float | None = None
    cutouts: tuple[Region, ...] = ()
    appendages: tuple[Region, ...] = ()
    moulded: Mesh | None = None  # the facets without those two, where there are any
    lid: Floats | None = None  # (n, 3): points on the rim of a deck that was added to close it
    provenance: Provenance = field(default_factory=Provenance)
    sources: tuple[Path, ...] = ()  # files it was read from: never overwritten

    def __post_init__(self) -> None:
        if self.lpp is not None:
            object.__setattr__(self, "lpp", positive("lpp", self.lpp))
        for array in (*self.facets, *([] if self.lid is None else [self.lid])):
            array.flags.writeable = False

    @classmethod
    def from_lines_plan(
        cls,
        lines_plan: LinesPlan,
        *,
        lpp: float | None = None,
        tolerance: float = DEFAULT_TOLERANCE,
        name: str = "hull",
    ) -> Self:
        """A NURBS hull, meshed so that volume and waterplane err by less than `tolerance`."""
        tolerance = mesh_tolerance(tolerance)
        with naming(name):
            facets = tessellate(lines_plan.shell, tolerance)
            doubts = check_crossings(facets, UNFOLD_NET)
        for sentence in doubts:
            warn(f"{name}: {sentence}")
        return cls(facets=facets, name=name, lpp=lpp, lines_plan=lines_plan, tolerance=tolerance)

    @classmethod
    def from_mesh(
        cls, mesh: "trimesh.Trimesh", *, lpp: float | None = None, name: str = "hull"
    ) -> Self:
        """A mesh hull, mended, mirrored and closed as needed. Each repair is a `HullkitWarning`."""
        return cls.from_triangles(mesh.triangles, lpp=lpp, name=name)

    @classmethod
    def from_triangles(
        cls, triangles: Floats, *, lpp: float | None = None, name: str = "hull"
    ) -> Self:
        """As `from_mesh`, from the corners of each triangle: (m, 3, 3)."""
        with naming(name):
            try:
                corners = np.asarray(triangles, dtype=np.float64)
            except (TypeError, ValueError):
                raise InputError("the triangles are not numbers. Give (m, 3, 3).") from None
            limits.TRIANGLES.check(corners.size // 9)
            facets, found = closed_mesh(corners)
        for sentence in (*found.repairs, *found.left_out, *found.doubts):
            warn(f"{name}: {sentence}")
        return cls(
            facets=facets,
            name=name,
            lpp=lpp,
            lid=np.concatenate(found.lids) if found.lids else None,
            provenance=Provenance(repairs=tuple(found.repairs), left_out=tuple(found.left_out)),
        )

    def __repr__(self) -> str:
        size = " x ".join(f"{side:.5g}" for side in np.ptp(self.bounds, axis=0))
        return f"Hull({self.name!r}, {self.kind}, {size} m, {len(self.facets.faces):,} triangles)"

    def _repr_svg_(self) -> str:
        return sketch(self.tree, self.bounds, repr(self))

    @property
    def kind(self) -> str:
        """What its exact surface is: "NURBS", "B-rep", or no more than its "mesh"."""
        return "NURBS" if self.lines_plan else "B-rep" if self.brep else "mesh"

    @property
    def mesh(self) -> "trimesh.Trimesh":
        """A closed mesh, made anew on each use: changing it does not change the hull."""
        import trimesh

        return trimesh.Trimesh(self.facets.vertices.copy(), self.facets.faces.copy(), process=False)

    @cached_property
    def bounds(self) -> Floats:
        """(2, 3): the least and the greatest x, y and z."""
        bounds = box_around(self.facets.vertices)
        bounds.flags.writeable = False
        return bounds

    @cached_property
    def perpendiculars(self) -> tuple[float, float]:
        """x of the aft and forward perpendicular. Without `lpp` they are the hull's two ends."""
        if self.lpp is None:
            return float(self.bounds[0, 0]), float(self.bounds[1, 0])
        return 0.0, self.lpp

    @cached_property
    def volume(self) -> float:
        """The whole enclosed volume, m³."""
        return enclosed_volume(self.tree)

    @cached_property
    def tree(self) -> Tree:
        return build_tree(self.facets)

    def station(self, x: float) -> shapely.MultiPolygon:
        """The section at `x`, in (y, z)."""
        return section(self.tree, 0, finite("x", x))

    def buttock(self, y: float) -> shapely.MultiPolygon:
        """The section at `y`, in (x, z)."""
        return section(self.tree, 1, finite("y", y))

    def waterline(self, z: float) -> shapely.MultiPolygon:
        """The section at height `z`, in (x, y)."""
        return section(self.tree, 2, finite("z", z))


def mesh_tolerance(value: float) -> float:
    return within("tolerance (a fraction of the volume)", value, *_TOLERANCE_RANGE)


def require_hull(hull: object) -> None:
    if not isinstance(hull, Hull):
        remedy = "Pass ship.hull." if hasattr(hull, "hull") else "Get one from load_hull."
        raise InputError(f"A Hull is needed here, not a {type(hull).__name__}. {remedy}")
