"""The sheets of an xlsx workbook."""

import io
import math
import re
import zipfile
from decimal import Decimal
from pathlib import Path
from typing import Any

from hullkit.core import limits
from hullkit.core.captured_warnings import ANY_TEXT, captured_warnings
from hullkit.core.errors import InputError
from hullkit.files.cells import Cell, Number, Row, Sheet, tidy
from hullkit.files.weights.units import LENGTHS, MASSES
from hullkit.files.workbook_notes import with_notes

# By row number: each cell with its saved value, and with its formula.
_Grid = dict[int, list[tuple[Any, Any]]]


def read_workbook(path: Path, data: bytes, sheet: str | None) -> list[Sheet]:
    import openpyxl

    try:
        # openpyxl warns of styles and extensions, which hold no values.
        with zipfile.ZipFile(io.BytesIO(data)) as archive, captured_warnings(others=ANY_TEXT):
            size = sum(part.file_size for part in archive.infolist())
            limits.TABLE_BYTES.check(size, f"{path}, unzipped")
            uncalculated = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=cached)
                for cached in (True, False)
            )
            sheets, count = [], 0
            for name in _sheet_names(path, values, sheet):
                grid = _grid(path, values[name], formulas[name], count)
                count += max(grid, default=0) + sum(len(pairs) - 1 for pairs in grid.values())
                sheets.append(_worksheet(path, name, grid, uncalculated=uncalculated))
            return with_notes(sheets, archive)
    except (InputError, MemoryError):
        raise
    except Exception:  # openpyxl reports a damaged part by whatever error it runs into
        raise InputError(
            f"{path}: this is not an xlsx workbook, or it is damaged. Save it again as xlsx; "
            "if it is text, name it .csv."
        ) from None


def _sheet_names(path: Path, book: Any, sheet: str | None) -> list[str]:
    if sheet is None:
        return [each.title for each in book.worksheets if each.sheet_state == "visible"]
    names = [each.title for each in book.worksheets]
    alike = [name for name in names if tidy(name).casefold() == tidy(sheet).casefold()]
    if sheet not in names and len(alike) != 1:
        listed = ", ".join(f'"{name}"' for name in names)
        raise InputError(f'{path}: there is no sheet "{sheet}". Name one of {listed}.')
    return [sheet] if sheet in names else alike


def _grid(path: Path, values: Any, formulas: Any, count: int) -> _Grid:
    """`count` cells have been read from other sheets. An empty row counts as one."""
    # Some programs record too small a size, which would cut the table short.
    values.reset_dimensions()
    formulas.reset_dimensions()
    rows = {}
    for number, row in enumerate(values.iter_rows(), start=1):
        if row:
            rows[number] = row
        if (count := count + (len(row) or 1)) > limits.CELLS.most:
            limits.CELLS.check(count, f'{path}, up to row {number} of sheet "{values.title}"')
    sources = filter(None, formulas.iter_rows())
    return {
        number: list(zip(row, source, strict=True))
        for (number, row), source in zip(rows.items(), sources, strict=True)
    }


def _worksheet(path: Path, name: str, grid: _Grid, *, uncalculated: bool) -> Sheet:
    # A program that cannot calculate may save 0 for every formula and ask for recalculation.
    placeholders = uncalculated and not any(
        cell.value for pairs in grid.values() for cell, source in pairs if source.data_type == "f"
    )
    sheet_place, rows = f'{path.name}, sheet "{name}"', []
    for number, pairs in grid.items():
        place = f"{sheet_place}, row {number}"
        cells = tuple(
            _workbook_cell(place, column, cell, source, placeholders=placeholders)
            for column, (cell, source) in enumerate(pairs)
        )
        if any(cell.text for cell in cells):
            first = next(pair[0] for pair, cell in zip(pairs, cells, strict=True) if cell.text)
            rows.append(Row(place, cells, int(first.alignment.indent) if first.alignment else 0))
    return Sheet(sheet_place, tuple(rows), name=name)


def _workbook_cell(place: str, column: int, cell: Any, source: Any, *, placeholders: bool) -> Cell:
    value = cell.value
    if source.data_type == "f" and (placeholders or value is None) and cell.data_type != "str":
        fault = "is a formula with no saved value. Recalculate it in a spreadsheet, and save."
        return Cell(place, column, getattr(source.value, "text", source.value) or "=", fault=fault)
    if cell.is_date and value is not None:
        fault = "is a date or time. Format the cell as a number, and type it again."
        return Cell(place, column, str(value), fault=fault)
    if type(value) not in (int, float) or not math.isfinite(value):
        return Cell(place, column, "" if value is None else tidy(str(value)))
    style = cell.number_format or ""
    if "%" in re.sub(r'"[^"]*"|[\\_*].', "", style):
        stored = Number(float(Decimal(repr(value)) * 100), "%")
    else:
        # A quoted % sign is shown after the number without scaling it.
        stored = Number(float(value), "%" if "%" in re.sub(r"[_*].", "", style) else _unit(style))
    return Cell(place, column, f"{stored.value:.15g}{stored.suffix}", stored)


def _unit(style: str) -> str:
    """The unit of mass or length that a number format shows after the number, as 0 "kg" does."""
    shown = re.findall(r'"([^"]*)"|\\(.)', style.partition(";")[0])
    unit = "".join(quoted + escaped for quoted, escaped in shown).strip(" .")
    return unit if unit.lower() in MASSES or unit.lower() in LENGTHS else ""
