"""The rows of a weight table as a ship's items, tank fillings and cargo."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from hullkit.core.errors import InputError, naming
from hullkit.files.disk import beside
from hullkit.files.weight_cells import WeightRow
from hullkit.files.weight_table import read_weight_table
from hullkit.files.weights.conventions import ShipContext
from hullkit.hull.hull import Hull
from hullkit.ship.layout import Frames
from hullkit.ship.lightship_names import is_lightship
from hullkit.ship.weights import Weight

_ITEM_KEYS = ("mass", "lcg", "tcg", "vcg", "aft", "fwd", "free_surface_moment")


def with_weight_tables(
    tables: dict[str, Any], path: Path, hull: Hull
) -> tuple[list[Path], dict[str, list[WeightRow]]]:
    """Replace each `file` key in a ship file's tables by that file's rows.

    Return those files, and the rows of each condition by its name.
    """
    read: list[Path] = []
    rows: dict[str, list[WeightRow]] = {}
    tanks, stowage = (_names(tables.get(key)) for key in ("tanks", "stowage"))
    singles = [
        str(tank.get("name")) for tank in _tables(tables.get("tanks")) if not tank.get("mirror")
    ]
    singles += [name for name in tanks.values() if name.endswith((" P", " S"))]

    def rows_of(table: dict[str, Any], condition: str) -> list[WeightRow]:
        name, sheet = table.pop("file"), table.pop("sheet", None)
        if not isinstance(name, str) or not isinstance(sheet, str | None):
            raise InputError(f"file = {name!r} and its sheet must be names in quotes. Quote them.")
        with naming("frames"):
            frames = Frames(**given) if isinstance(given := tables.get("frames"), dict) else None
        ship = ShipContext(hull, frames, condition, frozenset(map(str.lower, singles)))
        found = read_weight_table(beside(path, name), sheet, ship)
        read.append(beside(path, name).resolve())
        return found

    for table in _naming_a_file([tables.get("lightship")]):
        with naming("lightship"):
            vcg = table.pop("vcg", None)
            _extend(table, "items", [_item(row, vcg) for row in rows_of(table, "")])
    for table in _naming_a_file(tables.get("conditions")):
        condition = str(table.get("name"))
        with naming(f'conditions "{condition}"'):
            rows[condition] = rows_of(table, condition)
            for row in rows[condition]:
                _add_row(table, row, tanks, stowage)
    return read, rows


def _tables(value: object) -> list[dict[str, Any]]:
    return [table for table in value if isinstance(table, dict)] if isinstance(value, list) else []


def _naming_a_file(value: object) -> list[dict[str, Any]]:
    return [table for table in _tables(value) if "file" in table]


def _names(value: object) -> dict[str, str]:
    """What a row may call each tank, pair, fluid or stowage, in lower case, and its real name."""
    names = []
    for table in _tables(value):
        name = str(table.get("name"))
        names += [name, *(f"{name} {side}" for side in "PS" if table.get("mirror"))]
        names += [str(table["fluid"]).lower()] if "fluid" in table else []
    return {name.lower(): name for name in names}


def _add_row(
    table: dict[str, Any],
    row: WeightRow,
    tanks: dict[str, str],
    stowage: dict[str, str],
) -> None:
    key = row.name.lower()
    if key in tanks and (row.fill is not None or row.mass is not None):
        filling = {"mass": row.mass} if row.fill is None else row.fill
        _put(table, "tanks", tanks[key], filling, row)
    elif key in stowage and row.fill is not None:
        _put(table, "cargo", stowage[key], row.fill, row)
    else:
        if row.in_lightship and not is_lightship(row.name):
            row = replace(row, name=f"Lightship: {row.name}")
        _extend(table, "items", [_item(row, None)])


def _item(row: WeightRow, vcg: float | None) -> Weight:
    given = {key: getattr(row, key) for key in _ITEM_KEYS if getattr(row, key) is not None}
    with naming(f'{row.place}: "{row.name}"' if row.name else row.place):
        if row.mass is None and row.fill is not None:
            raise InputError(
                "it has a fill, but is no tank or stowage of this ship. Check its name."
            )
        return Weight(name=row.name, **({} if vcg is None else {"vcg": vcg}) | given)


def _extend(table: dict[str, Any], key: str, items: list[Weight]) -> None:
    if not isinstance(table.setdefault(key, []), list):
        raise InputError(f"{key} = {table[key]!r} is not a list. Put it in [square brackets].")
    table[key] += items


def _put(table: dict[str, Any], key: str, name: str, value: object, row: WeightRow) -> None:
    if not isinstance(table.setdefault(key, {}), dict) or name in table[key]:
        raise InputError(f'{row.place}: "{name}" is given twice. Keep one of the two.')
    table[key][name] = value
