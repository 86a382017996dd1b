"""A towing tank's curve from CSV or xlsx: a column of speeds, and one of resistance or power."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from hullkit.core.constants import KNOT
from hullkit.core.errors import InputError, naming, warn
from hullkit.files.cells import Cell, Row, Sheet, decimal_mark, readings_of
from hullkit.files.disk import beside
from hullkit.files.spreadsheet import read_sheets
from hullkit.files.table_notes import Note, holds_figures, listed, unused_columns
from hullkit.files.tank_curve_units import UNITS, units_stated

_HEADINGS = {
    "speeds": r"(ship )?speeds?( v ?s?)?|v ?s?",
    "resistance": r"(total )?resistance( r| r ?ts?)?|total|r|r ?ts?",
    "effective_power": r"effective power( p ?e)?|p ?e",
}
_MODEL_SCALE = re.compile(r"(?i)\bmodel[- ](scale|values|speeds?|resistance)\b(?![^a-z]*[0-9])")
# These only number the rows, or give the speed again.
_PASSED_OVER = re.compile(r"(?i)(f_?[nr]|froude( number| no)?|no|nr|run|run no|point|#)\W*")
_AGREEMENT = 0.02  # between two columns that say the same, for their rounding


class _Column(NamedTuple):
    key: str
    heading: Cell
    unit: str

    @property
    def at(self) -> int:
        return self.heading.column


class _Point(NamedTuple):
    speed: float
    value: float
    row: Row


def with_tank_curve(tables: dict[str, Any], path: Path) -> list[Path]:
    """Replace the `file` of a ship file's [resistance.tank] by its values; return that file."""
    table = tables.get("resistance")
    tank = table.get("tank") if isinstance(table, dict) else None
    if not isinstance(tank, dict) or "file" not in tank:
        return []
    with naming("resistance: tank"):
        name, sheet = tank.pop("file"), tank.pop("sheet", None)
        if not isinstance(name, str) or not isinstance(sheet, str | None):
            raise InputError(f"file = {name!r} and its sheet must be names in quotes. Quote them.")
        if tank.keys() & _HEADINGS.keys():
            raise InputError("it has both a file and values. Keep one of the two.")
        tank |= read_tank_curve(beside(path, name), sheet)
    return [beside(path, name).resolve()]


def read_tank_curve(path: Path, sheet: str | None = None) -> dict[str, list[float]]:
    """`speeds` in knots, rising, and `resistance` in kN or else `effective_power` in kW."""
    table, index, columns = _only_curve(path, read_sheets(path, sheet))
    header, below = table.rows[index], list(table.rows[index + 1 :])
    units = below.pop(0) if below and _is_unit_row(below[0], columns) else Row(header.place, ())
    rows = [row for row in below if _has_figure(row, columns)]
    texts = [*table.rows[:index], *(row for row in below if not _has_figure(row, columns))]
    columns = [_with_unit_under(column, units.cell(column.at)) for column in columns]
    notes = [Note(table.place, table.name), *map(Note._make, table.margins), *map(Note.of, texts)]
    notes += [
        Note(f"{cell.place}, comment", f"{column.key}: {cell.text}")
        for cell in table.comments
        for column in columns
        if (cell.row_place, cell.column) == (header.place, column.at)
    ]
    columns = _with_stated_units(columns, notes)
    mark = decimal_mark([r.cell(c.at) for r in rows for c in columns], separator=table.separator)
    points = [_Point(_value(r, columns[0], mark), _value(r, columns[1], mark), r) for r in rows]
    points = [point for point in points if point.speed or point.value]  # the origin says nothing
    if not points:
        raise columns[0].heading.error("has no numbers under it. Add a row to each speed.")
    _refuse_second_curve(points, below)
    for doubt in (
        *_columns_not_used(header, units, columns, points),
        *_rows_not_used(texts, columns),
    ):
        warn(doubt)
    points.sort(key=lambda point: point.speed)
    return {"speeds": [p.speed for p in points], columns[1].key: [p.value for p in points]}


def _only_curve(path: Path, sheets: list[Sheet]) -> tuple[Sheet, int, list[_Column]]:
    """Its sheet, the index of its header there, and its two columns."""
    found = [
        (each, index, columns)
        for each in sheets
        for index, row in enumerate(each.rows)
        if (columns := _columns(row))
    ]
    if not found:
        raise InputError(
            f'{path}: no row has the headings of a curve. Head one column "Speed (kn)", and '
            'another "Resistance (kN)" or "Effective power (kW)".'
        )
    # A note such as "Speed in m/s, resistance in N" reads as a header, but has no figures under it.
    ends = [later[1] if first[0] is later[0] else None for first, later in pairwise(found)]
    found = [
        (each, index, columns)
        for (each, index, columns), end in zip(found, [*ends, None], strict=True)
        if any(_has_figure(row, columns) for row in each.rows[index + 1 : end])
    ] or found[-1:]
    if len(found) > 1:
        places = " and ".join(each.rows[index].place for each, index, _ in found[:2])
        raise InputError(f"there are curves at {places}. Name the sheet, or keep one curve.")
    return found[0]


def _column(cell: Cell) -> _Column | None:
    text = unicodedata.normalize("NFKC", cell.text).lower()
    words = " ".join(re.sub(r"[()\[\],_]| in | / ", " ", text).split())
    for key, pattern in _HEADINGS.items():
        if match := re.fullmatch(rf"(?:{pattern})(?: (?P<unit>\S+))?", words):
            return _Column(key, cell, match["unit"] or "")
    return None


def _columns(row: Row) -> list[_Column]:
    """That of the speed and that of the values, if this row heads both."""
    found: dict[str, list[_Column]] = {}
    for column in filter(None, map(_column, row.cells)):
        found.setdefault(column.key, []).append(column)
    pair = [found.get("speeds", []), found.get("resistance") or found.get("effective_power", [])]
    if not all(pair):
        return []
    for alike in pair:
        # The same speed in two units is usual; two columns in one unit are two curves.
        known = [column for column in alike if column.unit in UNITS[column.key]]
        if len(alike) > 1 and len({column.unit for column in known}) < len(alike):
            raise alike[1].heading.error("is a second column of its kind. Rename one of the two.")
    return [alike[0] for alike in pair]


def _has_figure(row: Row, columns: list[_Column]) -> bool:
    """A row with no number in either column is a note."""
    return any(cell.numeric or cell.fault for cell in (row.cell(c.at) for c in columns))


def _unit_in(cell: Cell) -> str:
    return "" if cell.blank else cell.text.lower().strip("()[] ")


def _is_unit_row(row: Row, columns: list[_Column]) -> bool:
    """A lone title under the header, such as "Laden", is not."""
    speed, value = (_unit_in(row.cell(column.at)) for column in columns)
    words = len(f"{speed} {value}".split())
    alone = speed in UNITS["speeds"] or row.cell(columns[0].at).text.startswith(("(", "["))
    return not _has_figure(row, columns) and words <= 2 and bool(value or alone)


def _with_unit_under(column: _Column, cell: Cell) -> _Column:
    units, unit = UNITS[column.key], _unit_in(cell)
    if column.unit in units and unit in units and units[unit] != units[column.unit]:
        raise cell.error(f'is not the unit of "{column.heading.text}". Correct one of the two.')
    return column._replace(unit=column.unit or unit)


def _with_stated_units(columns: list[_Column], notes: list[Note]) -> list[_Column]:
    """A heading's own unit comes before that of a title, a footer or the sheet's name."""
    stated: dict[str, str] = {}
    by_key = {column.key: column for column in columns}
    for note in notes:
        if _MODEL_SCALE.search(note.text):
            warn(f"{note} speaks of the model, but the curve is taken as the full-size ship's.")
        for key, unit in units_stated(note.text):
            if (column := by_key.get(key)) is None:
                continue
            units, first = UNITS[key], column.unit or stated.get(key, unit)
            if unit in units and units.get(first) == units[unit]:
                stated[key] = first
            elif unit in units and column.unit:
                warn(f'{note} disagrees with "{column.heading.text}", which is followed.')
            elif unit in units:
                raise note.error(f'gives a second unit, after "{first}". Keep one of the two.')
            elif not column.unit:
                warn(
                    f'{note} seems to give the unit "{unit}", which is not understood and not '
                    f'applied. Head "{column.heading.text}" with one of {", ".join(units)}.'
                )
    return [column._replace(unit=column.unit or stated.get(column.key, "")) for column in columns]


def _refuse_second_curve(points: list[_Point], below: list[Row]) -> None:
    """Two conditions under one header would be shuffled into one curve."""
    order = {row.place: at for at, row in enumerate(below)}
    for before, point in pairwise(points):
        turns = (point.speed - before.speed) * (points[1].speed - points[0].speed) <= 0
        between = below[order[before.row.place] + 1 : order[point.row.place]]
        if turns and (titles := [row for row in between if not row.cell(0).numeric]):
            raise Note.of(titles[-1]).error(
                "starts a second curve, as the speeds begin again. Keep one curve to a sheet."
            )


def _columns_not_used(
    header: Row, units: Row, columns: list[_Column], points: list[_Point]
) -> list[str]:
    """A column that follows from the curve, as the power does, is checked against it."""
    unused = []
    width = max(len(point.row.cells) for point in points)
    for at in sorted(set(range(width)) - {column.at for column in columns}):
        cells = [point.row.cell(at) for point in points]
        if holds_figures(cells) and not _PASSED_OVER.fullmatch(header.cell(at).text):
            values = _following(header.cell(at), units.cell(at), columns[1].key, points)
            if not (values and all(map(_agrees, cells, values))):
                unused.append(header.cell(at))
    used = listed(column.heading.text for column in columns)
    return unused_columns(unused, f"The curve is that of {used} alone.")


def _following(heading: Cell, unit: Cell, key: str, points: list[_Point]) -> list[float]:
    """The figures that a column of speed, resistance or power would hold for this curve."""
    column = _column(heading)
    if column is None:
        return []
    values = [point.speed if column.key == "speeds" else point.value for point in points]
    if column.key not in ("speeds", key):
        values = [point.speed * KNOT * point.value for point in points]
    factor = UNITS[column.key].get(column.unit or _unit_in(unit), 1)
    return [value / factor for value in values]


def _agrees(cell: Cell, value: float) -> bool:
    numbers = [cell.stored] if cell.stored else readings_of(cell.text).values()
    return any(abs(n.value - value) <= n.rounding + _AGREEMENT * abs(value) for n in numbers)


def _rows_not_used(texts: list[Row], columns: list[_Column]) -> Iterator[str]:
    """A point above the header, or one whose figures stand in other columns."""
    for row in texts:
        figures = all(cell.numeric for cell in row.cells if not cell.blank)
        if figures and sum(cell.numeric for cell in row.cells) >= len(columns):
            yield f"{Note.of(row)} is not used. A point needs both its values, under the header."


def _value(row: Row, column: _Column, mark: str | None) -> float:
    cell, units = row.cell(column.at), UNITS[column.key]
    number = cell.number(mark)
    if number is None:
        raise cell.error("is empty. Give both values of the row, or remove it.")
    unit = number.suffix.lower() or column.unit or next(iter(units))
    if unit not in units:
        culprit = cell if number.suffix else column.heading
        raise culprit.error(f'has the unit "{unit}". Use one of {", ".join(units)}.')
    return number.value * units[unit]
