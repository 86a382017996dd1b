"""Loading conditions and lightship lists, read from a CSV or xlsx table."""

import re
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from hullkit.core.errors import InputError, warn
from hullkit.files.cells import Row, Sheet, decimal_mark
from hullkit.files.spreadsheet import read_sheets
from hullkit.files.table_notes import Note, listed
from hullkit.files.weight_cells import WeightRow
from hullkit.files.weights.conditions import (
    USUAL_HEADING,
    best_named,
    is_named,
    is_summed,
    listed_twice,
    one_condition,
)
from hullkit.files.weights.conventions import ShipContext
from hullkit.files.weights.headings import suggestions
from hullkit.files.weights.layout import Section, is_condition, nearest_header, sections_of
from hullkit.files.weights.marks import headings_not_applied, marks_not_used
from hullkit.files.weights.notes import facts_of, workbook_notes
from hullkit.files.weights.rows import RowReader
from hullkit.files.weights.totals import Entry, are_lightship_parts, items_of
from hullkit.files.weights.units import UNITS
from hullkit.files.weights.unused import columns_not_used, rows_not_used
from hullkit.ship.lightship_names import is_lightship

_NO_SHIP = ShipContext()


def read_weight_table(
    path: Path, sheet: str | None = None, ship: ShipContext = _NO_SHIP
) -> list[WeightRow]:
    """The table's weights, without its titles, section headings, groups and totals."""
    doubts: list[str] = []
    table, every, outer = _only_table(path, read_sheets(path, sheet), ship.condition, doubts)
    sections = one_condition(table.place, every, ship.condition, doubts)
    cells = (
        row.cell(column.at)
        for section in every
        for column in section.columns
        if column.usable and column.field in UNITS
        for row in section.rows
    )
    mark = decimal_mark(cells, separator=table.separator)
    entries: list[Entry] = []
    summed = is_summed(sections)
    paired = zip(sections, facts_of(sections, every, outer, table.comments, doubts), strict=True)
    for _, alike in groupby(paired, key=lambda pair: pair[0].columns):
        under = list(alike)
        rows = [row for section, _ in under for row in section.rows]
        weights: list[tuple[Row, WeightRow]] = []
        for section, facts in under:
            reader = RowReader(section, rows, facts, mark, ship, doubts)
            found = [(row, entry) for row in section.rows if (entry := reader.entry(row))]
            entries += _marking_lightship(section, [entry for _, entry in found])
            own = [(row, entry.row) for row, entry in found if not entry.total]
            doubts += headings_not_applied(section, own)
            doubts += [] if summed else listed_twice([weight for _, weight in own])
            weights += own
        doubts += marks_not_used(under[0][0], reader.columns, weights, ship)
        doubts += columns_not_used(under[0][0], reader.columns, weights, mark)
    items = items_of(entries, doubts)
    if not items:
        raise InputError(f"{every[0].header[0].place}: no weights follow this header. Add a row.")
    above = list(table.rows[: table.rows.index(every[0].header[0])])
    for doubt in dict.fromkeys([*doubts, *rows_not_used(sections, above, ship.condition)]):
        warn(doubt)
    return items


def _marking_lightship(section: Section, entries: list[Entry]) -> list[Entry]:
    """Steel and machinery under the heading "Lightship" are its parts."""
    heading = Note.of(section.title[-1]).text if section.title else ""
    named = is_lightship(heading) and not re.search(r"(?i)condition", heading)
    if named and are_lightship_parts(entry.row.name for entry in entries[:1]):
        for entry in entries:
            entry.row = replace(entry.row, in_lightship=are_lightship_parts([entry.row.name]))
    return entries


def _parts_left_out(path: Path, names: list[str], at: int) -> list[str]:
    """Sheets such as "Tanks" may be parts of one condition. "Ballast" is also a whole one."""
    parts = [name for name in names if USUAL_HEADING.search(name) and not is_condition(name)]
    left = [name for name in parts if name != names[at]]
    if not left or all(is_named(name, "ballast") for name in parts):
        return []
    return [
        f'{path.name}: only the sheet "{names[at]}" is read, and not {listed(left)}. If they are '
        "parts of one condition, list them on one sheet; if not, name the sheet to read."
    ]


def _only_table(
    path: Path, sheets: list[Sheet], condition: str, doubts: list[str]
) -> tuple[Sheet, list[Section], list[Note]]:
    """The sheet to read, its sections, and the notes that the workbook holds for it."""
    found = [(sheet, sections_of(sheet, condition)) for sheet in sheets]
    tables = [(sheet, sections) for sheet, sections in found if sections]
    tables = [(sheet, sections) for sheet, sections in tables if sections[0].rows] or tables
    names = [sheet.name for sheet, _ in tables]
    at = 0 if len(tables) == 1 else best_named(path.name, condition, names, doubts)
    if at is not None:
        doubts += _parts_left_out(path, names, at) if is_named(names[at], condition) else []
        others = [sheet for sheet, sections in found if not sections]
        return *tables[at], workbook_notes(tables[at][0], others)
    if tables:
        raise InputError(
            f"{path}: sheets {listed(names)} each hold a table. Name the sheet to read."
        )
    header = next(filter(None, map(nearest_header, sheets)), None)
    hints = suggestions(header[1]).values() if header else ()
    remedy = " ".join(hints) or "Head the columns such as: item, mass, LCG, TCG, VCG."
    raise InputError(
        f"{header[0].place if header else path}: no header with a mass or fill beside a name or "
        f"centre. {remedy}"
    )
