"""A hull from a CAD model, whatever its format: its parts chosen, placed and made solid."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from hullgeom.base import GeometryError
from hullgeom.brep.stored import Brep
from hullgeom.crossings import check_crossings
from hullgeom.repair.bodies import doubt_plating
from hullgeom.repair.findings import Findings
from hullkit.core import limits
from hullkit.core.constants import METRES_PER_UNIT
from hullkit.core.errors import InputError, naming, warn
from hullkit.core.inputs import Floats, metres_per
from hullkit.files.frame import FileOptions, at_origin
from hullkit.files.isolation import at_most, isolated
from hullkit.files.parts import listed, matching
from hullkit.files.turning import mended_hull
from hullkit.hull.hull import DEFAULT_TOLERANCE, Hull, mesh_tolerance
from hullkit.hull.provenance import Provenance
from hullkit.hull.solid import load_cadquery

if TYPE_CHECKING:
    import cadquery

    from hullgeom.brep.model import Model, Part

_Source = TypeVar("_Source")

# The assembly that a ship's spaces are written into.
SPACES = "Tanks and spaces"
_NOT_HULL = re.compile(
    r"(.*::)?(water([ _-]?(plane|line|surface|level))?|sea|dwl"
    r"|free[ _-]?surface|(fluid[ _-]?)?domain)[ _\d]*",
    re.IGNORECASE,
)
# No model's coordinates reach this many metres, and OpenCASCADE's arithmetic fails beyond it.
_FARTHEST = 1e8


def read_cad(
    parse: Callable[[_Source], "Model"],
    source: _Source,
    kind: str,
    path: Path,
    options: FileOptions,
) -> Hull:
    """The hull in `parse(source)`, where `source` is the contents of `path` or a copy of it."""
    allowance = 1 + path.stat().st_size / 1e6
    seconds = (limits.CAD_PARSING_SECONDS * allowance, limits.CAD_CLOSING_SECONDS * allowance)
    return isolated(path, _read, parse, source, kind, path, options, seconds)


def _read(
    parse: Callable[[_Source], "Model"],
    source: _Source,
    kind: str,
    path: Path,
    options: FileOptions,
    seconds: tuple[float, float],
) -> Hull:
    load_cadquery()
    with at_most(seconds[0]), naming(path):
        model = parse(source)
    with at_most(seconds[1]):
        return cad_hull(model, kind, path, options)


def cad_hull(model: "Model", kind: str, subject: Path | str, options: FileOptions) -> Hull:
    """`kind` names the format, and `subject` begins each message."""
    from hullgeom.brep.domain import without_domain
    from hullgeom.brep.shapes import guarded

    names = tuple(dict.fromkeys(name for part in model.parts for name in part.names))
    unit = _unit_name(model.unit)
    with naming(subject):
        for option in ("station_spacing", "waterline_spacing"):
            if getattr(options, option) is not None:
                raise InputError(f"{option} applies to offsets, not to {kind}. Leave it out.")
        tolerance = mesh_tolerance(options.tolerance or DEFAULT_TOLERANCE)
        parts, left_out = _chosen(model, names, options.parts)
        with guarded("its faces cannot be read. Export it again."):
            shape, triangles = _placed(parts, model, options)
            if shape is not None:
                shape = without_domain(shape, Findings(left_out=left_out))
    if options.units and model.unit and not np.isclose(metres_per(options.units), model.unit):
        warn(f"{subject}: it declares {unit}, but was read in {options.units} as asked.")
    if not options.units and not model.unit and isinstance(subject, Path):
        assumed = _unit_name(model.scale)
        warn(f"{subject}: it declares no unit, and was read in {assumed}. If wrong, pass --units.")
    for sentence in (*left_out, *model.notes):
        warn(f"{subject}: {sentence}")
    try:
        hull = _solid_hull(shape, triangles, tolerance, str(subject), options)
    except InputError as error:
        if len(names) < 2 or options.parts:
            raise
        raise InputError(f"{error} --parts chooses among {listed(names)}.") from None
    provenance = Provenance(
        format=kind,
        unit=unit,
        parts=names,
        left_out=(*left_out, *hull.provenance.left_out),
        repairs=(*model.notes, *hull.provenance.repairs),
    )
    name = subject.stem if isinstance(subject, Path) else subject
    return at_origin(replace(hull, name=name, provenance=provenance), options)


def _unit_name(metres: float | None) -> str:
    known = (name for name, size in METRES_PER_UNIT.items() if np.isclose(size, metres or 0))
    return next(known, f"{metres:g} m" if metres else "")


def _chosen(
    model: "Model", names: Sequence[str], wanted: Sequence[str]
) -> tuple[list["Part"], list[str]]:
    """The parts that are asked for, or else those that may be hull; and what that leaves out."""
    others = ", ".join(f"{kind} ({count:,})" for kind, count in model.others.items())
    if not model.parts:
        raise InputError(
            f"it holds no surfaces{f', only {others}' if others else ''}. "
            "Export the hull as surfaces or a solid."
        )
    parts, left_out = model.parts, [f"These were left out: {others}."] if others else []
    asked = matching(wanted, names) if wanted else set()
    tests: dict[str, Callable[[Part], bool]] = {
        "What was not chosen": lambda part: bool(asked) and asked.isdisjoint(part.names),
        "A ship's tanks and spaces": lambda part: SPACES in part.names,
        "What is named as water": lambda part: any(map(_NOT_HULL.fullmatch, part.names)),
        "What is hidden": lambda part: part.hidden,
    }
    for what, unwanted in tests.items():
        kept = [part for part in parts if not unwanted(part)]
        # A name that was asked for is never emptied by a rule.
        if kept and len(kept) < len(parts) and asked <= {n for part in kept for n in part.names}:
            taken = {name for part in kept for name in part.names}
            gone = dict.fromkeys(n for part in parts for n in part.names if n not in taken)
            count = len(parts) - len(kept)
            which = listed([*gone]) or f"{count:,} object{'s' * (count > 1)}"
            left_out.append(
                f"{what} {'was' if what.startswith('What') else 'were'} left out: {which}."
            )
            parts = kept
    return parts, left_out


def _placed(
    parts: Sequence["Part"], model: "Model", options: FileOptions
) -> tuple["cadquery.Shape | None", Floats]:
    """The exact faces and the triangles, in metres and hullkit's frame."""
    from hullgeom.brep.shapes import compound, extent_of, transformed

    declared = model.unit or model.scale
    turn = options.factor(declared) * model.scale / declared * options.rotation()
    meshes = [part.body for part in parts if isinstance(part.body, np.ndarray)]
    shape = compound(part.body for part in parts if not isinstance(part.body, np.ndarray))
    triangles = np.concatenate([np.empty((0, 3, 3)), *meshes])
    has_faces = bool(shape.Faces())
    points = np.concatenate([triangles.reshape(-1, 3), *([extent_of(shape)] if has_faces else [])])
    if not len(points) or not np.abs(points).max() * np.abs(turn).max() < _FARTHEST:
        raise InputError("its points are missing, endless or not numbers. Export it again.")
    origin = options.origin((points @ turn.T).min(axis=0))
    placed = transformed(shape, np.column_stack([turn, -origin])) if has_faces else None
    return placed, triangles @ turn.T - origin


def _solid_hull(
    shape: "cadquery.Shape | None",
    triangles: Floats,
    tolerance: float,
    name: str,
    options: FileOptions,
) -> Hull:
    from hullgeom.brep.assembly import assemble
    from hullgeom.brep.meshing import solid_mesh, surface_triangles
    from hullgeom.brep.shapes import guarded

    if shape is None:
        return mended_hull(triangles, name, options)
    faces, found = Brep.of(shape, is_solid=False), Findings()
    try:
        if len(triangles):
            raise GeometryError("it holds meshes as well as surfaces")
        with guarded("OpenCASCADE cannot join its faces"):
            solid = assemble(shape, found)
            facets, error = solid_mesh(solid, tolerance)
            doubt_plating(facets, found)
    except GeometryError as fault:
        with naming(name), guarded("its faces cannot be meshed. Export it again."):
            heap = np.concatenate([surface_triangles(faces.shape(), tolerance), triangles])
        note = f"No exact solid could be made: {str(fault).rstrip('.')}. It was closed as a mesh."
        warn(f"{name}: {note}")
        hull = mended_hull(heap, name, options)
        provenance = replace(hull.provenance, repairs=(note, *hull.provenance.repairs))
        hull = replace(hull, provenance=provenance)
        return hull if len(triangles) else replace(hull, brep=faces, tolerance=tolerance)
    with naming(name):
        found.doubts += check_crossings(facets)
    if error > 2 * tolerance:
        found.doubts.append(f"Its mesh errs by about {error:.1g} of the volume, not {tolerance:g}.")
    for sentence in (*found.repairs, *found.left_out, *found.doubts):
        warn(f"{name}: {sentence}")
    return Hull(
        facets=facets,
        brep=Brep.of(solid, is_solid=True),
        tolerance=tolerance,
        lid=np.concatenate(found.lids) if found.lids else None,
        provenance=Provenance(repairs=tuple(found.repairs), left_out=tuple(found.left_out)),
    )
