"""Loading and exporting, with the format chosen by the file's extension."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from hullkit.conversion.lengthen import as_ship
from hullkit.core.errors import InputError, warn
from hullkit.core.results import Result
from hullkit.files import ship_file
from hullkit.files.disk import (
    PathLike,
    as_path,
    folders_locked,
    refuse_overwriting,
    together,
    unchanged,
)
from hullkit.files.frame import FileOptions
from hullkit.files.ghs import write_ghs
from hullkit.files.gltf import write_gltf
from hullkit.files.hull_file import write_hull_file
from hullkit.files.hulls import read_hull, read_object
from hullkit.files.iges import write_iges
from hullkit.files.obj import write_obj
from hullkit.files.offsets.writer import write_offsets
from hullkit.files.ply import write_ply
from hullkit.files.rhino import write_rhino
from hullkit.files.step import write_step
from hullkit.files.stl import write_stl
from hullkit.files.table_files import write_result
from hullkit.hull.hull import Hull
from hullkit.ship.doubts import doubts
from hullkit.ship.ship import Ship

if TYPE_CHECKING:
    import cadquery
    import trimesh

_Solid: TypeAlias = "cadquery.Shape | cadquery.Workplane | cadquery.Assembly"
Source: TypeAlias = "PathLike | trimesh.Trimesh | trimesh.Scene | _Solid"

_WRITERS: dict[str, Callable[[Hull, Path], None]] = {
    ".hull": write_hull_file,
    ".step": write_step,
    ".stp": write_step,
    ".iges": write_iges,
    ".igs": write_iges,
    ".3dm": write_rhino,
    ".stl": write_stl,
    ".obj": write_obj,
    ".ply": write_ply,
    ".glb": write_gltf,
    ".gltf": write_gltf,
    ".gf": write_ghs,
    ".csv": write_offsets,
    ".xlsx": write_offsets,
}


def load_ship(path: Source, **options: Any) -> Ship:
    """Read a ship file. A bare hull file gives a ship with no other data.

    `options` are those of `load_hull`, and replace the ones in the ship file.
    """
    given = FileOptions(**{key: value for key, value in options.items() if value is not None})
    if not isinstance(path, str | os.PathLike):
        return as_ship(read_object(path, given))
    path = Path(path)
    try:
        if path.suffix.lower() == ship_file.SUFFIX:
            with unchanged(path):
                ship = ship_file.read_ship_file(path, given)
        else:
            ship = as_ship(read_hull(path, given))
    except MemoryError:
        raise InputError(
            f"{path}: there is not enough memory to read it. Give a coarser hull."
        ) from None
    for doubt in doubts(ship):
        warn(doubt)
    return ship


def load_hull(path: Source, **options: Any) -> Hull:
    """Read a hull file of any format, the hull of a ship file, or a trimesh or cadquery object.

    Options, applied in this order:
        units: "m" (the default), "cm", "mm", "ft" or "in".
        scale: a further factor, as from a model to the ship.
        bow, up: the file's axes that point forward and up: "+x" (default), "-x", ... "+z".
        baseline: the z that becomes 0, or "keel".
        ap: the x that becomes 0, or "stern".
        lpp: the length between perpendiculars.
        tolerance: for NURBS and CAD, the error allowed in the mesh's volume, as a fraction.
        parts: the names of the layers or parts to read.
        station_spacing, waterline_spacing: metres, for offsets that are only numbered.

    Nothing is moved or scaled unasked. A frame that looks wrong is a `HullkitWarning`.
    """
    return load_ship(path, **options).hull


def export(
    vessel: Hull | Ship | Result, path: PathLike, *, spaces: bool = False
) -> tuple[Path, ...]:
    """Write CAD, a mesh or `.hull`; or a `.toml` ship file, with its hull's file beside it.

    CAD is `.step`, `.iges` or `.3dm`. A mesh is `.stl`, `.obj`, `.ply`, `.glb` or `.gltf`.
    Offsets are `.csv` or `.xlsx`, and GHS sections `.gf`.
    With `spaces`, a STEP file also holds the ship's tanks and spaces as named solids.

    A result's tables are written as `.csv` or `.xlsx`.

    Returns the files written. One that `vessel` was read from is never overwritten.
    """
    path = as_path(path)
    if spaces and _WRITERS.get(path.suffix.lower()) is not write_step:
        raise InputError(f"{path}: only a STEP file holds spaces. End the name in .step.")
    if isinstance(vessel, Result):
        write_result(vessel, path)
        return (path,)
    ship = as_ship(vessel)
    files = _files_of(ship, path)
    if files[-1].suffix.lower() not in _WRITERS:
        raise InputError(
            f'{path}: hullkit does not write "{path.suffix}" files. '
            f"End the name in {', '.join(_WRITERS)} or {ship_file.SUFFIX}."
        )
    for file in files:
        refuse_overwriting(file, ship.sources)
    if len(files) > 1:
        _refuse_replacing_another_hull(*files)
    if spaces:
        write_step(ship.hull, path, spaces_of=ship)
        return files
    return write_model(ship, path)


def _refuse_replacing_another_hull(path: Path, hull_file: Path) -> None:
    if not os.path.exists(hull_file):  # noqa: PTH110
        return
    # Another export to `path` may have put its hull in place, and not yet its ship file.
    with folders_locked([path]):
        if os.path.exists(hull_file) and not os.path.exists(path):  # noqa: PTH110
            raise InputError(
                f"{hull_file}: it exists already, and the hull of {path.name} would replace it. "
                "Choose another name."
            )


def write_model(ship: Ship, path: Path) -> tuple[Path, ...]:
    """As `export`, over whatever is there."""
    files = _files_of(ship, path)
    write_hull = _WRITERS[files[-1].suffix.lower()]
    if len(files) == 1:
        write_hull(ship.hull, path)
        return files
    with together():
        write_hull(ship_file.hull_beside(ship.hull)[0], files[-1])
        ship_file.write_ship_file(ship, path, files[-1].name)
    return files


def _files_of(ship: Ship, path: Path) -> tuple[Path, ...]:
    """The last holds the hull."""
    if path.suffix.lower() != ship_file.SUFFIX:
        return (path,)
    return path, path.with_suffix(ship_file.hull_beside(ship.hull)[1])
