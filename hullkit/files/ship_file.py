"""Ship files: a ship's data as TOML, naming the file that holds its hull."""

import os
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import numpy as np
import tomlkit

from hullkit.core import limits
from hullkit.core.captured_warnings import captured_warnings
from hullkit.core.errors import InputError, naming, reworded, warn
from hullkit.core.inputs import Floats
from hullkit.files.disk import beside, write_bytes
from hullkit.files.frame import FileOptions
from hullkit.files.hulls import read_hull
from hullkit.files.lid import LidPoints, lid_array
from hullkit.files.meshes import with_default_up
from hullkit.files.option_keys import as_keys
from hullkit.files.parametric_table import read_parametric_table
from hullkit.files.tank_curve import with_tank_curve
from hullkit.files.toml_files import read_toml
from hullkit.files.weights.checks import checked_against_ship
from hullkit.files.weights.lists import with_weight_tables
from hullkit.hull.features import modify, moulded
from hullkit.hull.hull import DEFAULT_TOLERANCE, Hull
from hullkit.hull.region import Region
from hullkit.ship.ship import Ship

VERSION = 1
SUFFIX = ".toml"


class _HullTable(FileOptions):
    file: str
    lid: LidPoints | None = None
    cutouts: tuple[Region, ...] = ()
    appendages: tuple[Region, ...] = ()


def read_ship_file(path: Path, overrides: FileOptions) -> Ship:
    """File options in `overrides` replace those under the file's own [hull]."""
    tables = read_toml(path, "ship", VERSION)
    with naming(path):
        for key, value in tables.items():
            if isinstance(value, list):
                limits.SHIP_ENTRIES.check(len(value), key)
        given = tables.get("hull")
        if not isinstance(given, dict):
            close = get_close_matches("hull", tables.keys() - {"hull"}, n=1)
            raise InputError(
                f'unknown key "{close[0]}". Did you mean "hull"?'
                if close
                else 'it names no hull. Add a [hull] table with file = "name.stl".'
            )
        with naming("hull"):
            keys = given | overrides.model_dump(exclude_unset=True)
            if "parametric" in keys:
                hull, draft = read_parametric_table(keys, path.stem)
                tables = {"draft": draft, **tables}
            else:
                options = _HullTable(**keys)
                # Whoever gave options beside the file is best answered in those.
                with reworded(str if overrides.model_fields_set else as_keys):
                    hull = read_hull(beside(path, options.file), options)
                if options.lid is not None:
                    hull = replace(hull, lid=_lid(path, _HullTable(**given), options, hull))
                hull = modify(hull, cutouts=options.cutouts, appendages=options.appendages)
        moving = sorted(overrides.model_fields_set - {"lpp", "tolerance"})
        if moving and tables.keys() - {"name", "hull"}:
            warn(f"{path}: {', '.join(moving)} acts on the hull alone, not on the ship's data.")
        read, rows = with_weight_tables(tables, path, hull)
        read += with_tank_curve(tables, path)
        hull = replace(hull, sources=(path.resolve(), *read, *hull.sources))
        return checked_against_ship(Ship(**{"name": path.stem, **tables, "hull": hull}), rows)


def _lid(path: Path, own: _HullTable, used: _HullTable, hull: Hull) -> Floats:
    """The lid as the file's `own` options place the hull, moved to where the `used` ones do."""
    file, lid = beside(path, own.file), np.array(own.lid)
    if used.model_copy(update={"lpp": own.lpp, "tolerance": own.tolerance}) == own:
        return lid
    with captured_warnings():
        first = read_hull(file, own).bounds
    turn = with_default_up(file, own).rotation() @ with_default_up(file, used).rotation().T
    scale = np.ptp(hull.bounds, axis=0).max() / np.ptp(first, axis=0).max()
    moved: Floats = scale * (lid - first.mean(axis=0)) @ turn + hull.bounds.mean(axis=0)
    return moved


def hull_beside(hull: Hull) -> tuple[Hull, str]:
    """What goes into the file beside a ship file, and how that file's name ends."""
    if hull.kind == "NURBS":
        return hull, ".hull"
    suffix = ".step" if hull.brep and hull.brep.is_solid else ".stl"
    # Cut-outs and appendages stay in the ship file, so this is not the file of the whole hull.
    return moulded(hull), suffix if hull.moulded is None else f".moulded{suffix}"


def write_ship_file(ship: Ship, path: Path, hull_file: str) -> None:
    """`hull_file`, beside it, holds the ship's hull in hullkit's own frame."""
    hull: dict[str, Any] = {"file": hull_file}
    if ship.hull.kind != "NURBS" and ship.hull.lpp is not None:
        hull["lpp"] = ship.hull.lpp
    if ship.hull.kind != "NURBS" and ship.hull.lid is not None:
        hull["lid"] = lid_array(ship.hull.lid)
    if hull_file.endswith(".step") and ship.hull.tolerance != DEFAULT_TOLERANCE:
        hull["tolerance"] = ship.hull.tolerance
    if ship.hull.kind != "NURBS":
        for key in ("cutouts", "appendages"):
            if regions := getattr(ship.hull, key):
                hull[key] = [region.as_given() for region in regions]
    data = _without_empty(ship.as_given(without=["hull"]))
    document = {"format": f"hullkit ship {VERSION}", "hull": hull, **data}
    write_bytes(path, tomlkit.dumps(document).encode())


def _without_empty(value: Any) -> Any:
    if isinstance(value, list):
        return [_without_empty(item) for item in value]
    if isinstance(value, dict):
        kept = {key: _without_empty(item) for key, item in value.items()}
        return {key: item for key, item in kept.items() if item not in ([], {})}
    return value


def relative_name(hull_file: Path, ship_file: Path) -> str:
    """How a ship file refers to its hull, so that the two can be moved together."""
    try:
        return Path(os.path.relpath(hull_file.resolve(), ship_file.resolve().parent)).as_posix()
    except ValueError:  # on another drive
        return hull_file.resolve().as_posix()
