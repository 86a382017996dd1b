"""A hull from a table of offsets."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile
from pathlib import Path

from hullkit.core.errors import InputError, naming, warn
from hullkit.files.cells import Row, Sheet, decimal_mark
from hullkit.files.disk import require_file
from hullkit.files.frame import FileOptions
from hullkit.files.full_ends import full_end_doubts
from hullkit.files.offsets.building import built
from hullkit.files.offsets.grid import read_grid
from hullkit.files.offsets.points import read_blocks, read_points, read_profile
from hullkit.files.offsets.reading import PROFILE, Reading, figures, filled, plain, words
from hullkit.files.spreadsheet import read_sheets
from hullkit.hull.hull import Hull

_LAYOUTS = (
    "Give a row for each point under the headings x, y, z; or half-breadths with a row for each "
    "station and a column for each waterline"
)
_OTHER_TABLES = {
    "a hydrostatic or stability table": r"disp(l|lacement)?|vol(ume)?|lcb|lcf|v?kb|vcb|"
    r"km[tl]?|bm[tl]?|tpc|mct|gz|kn|heel|trim|awp?",
    "a list of weights": r"mass|weight|item|lcg|vcg|tcg|fsm|tonnes",
}
_NOT_HALF_BREADTHS = re.compile(
    r"\b(full|whole|total)[- ]breadths|non-? ?dimensional"
    r"|\b(breadths?|offsets|ordinates)\b[^0-9]{0,30}(\bfractions?|\bper ?cent(ages?)?|%) of\b"
)
_EIGHTHS = re.compile(r"[0-9]+-[0-9]{1,2}-[0-7][+-]?")


def read_offsets(path: Path, options: FileOptions) -> Hull:
    sheets = read_sheets(path, blanks=True)
    names = tuple(sheet.name for sheet in sheets if sheet.name)
    reading = _chosen(path, sheets, options)
    with naming(path):
        for option in ("station_spacing", "waterline_spacing"):
            if getattr(options, option) and option not in reading.spacings_used:
                raise InputError(f"it gives positions, so {option} has no use. Leave it out.")
        hull, stations = built(reading)
    declared = ", ".join(sorted(reading.declared))
    if options.units and declared and declared != options.units.lower():
        reading.repairs.append(f"It declares {declared}, but was read in {options.units} as asked.")
    repairs = (*reading.repairs, *hull.provenance.repairs)
    placed = options.ap is None and options.bow == "+x"
    named_lpp = reading.lpp if placed else None
    # Numbered stations that were spread over the given length span it, however many are missing.
    spread = "station_spacing" in reading.spacings_used and not options.station_spacing
    lpp = named_lpp or (None if spread else options.lpp)
    doubts = full_end_doubts(hull, stations, bow=1, placed=options.ap != "stern", lpp=lpp)
    for sentence in (*reading.left_out, *repairs, *doubts):
        warn(f"{path}: {sentence}")
    found = replace(
        hull.provenance,
        format="offsets",
        unit=declared,
        parts=names,
        left_out=tuple(reading.left_out),
        repairs=repairs,
    )
    return replace(hull, name=path.stem, lpp=named_lpp, provenance=found)


def refuse_kindred(path: Path) -> None:
    """Say what to do with the formats, not read, in which offsets are often kept."""
    suffix = path.suffix.lower()
    if suffix in (".xls", ".xlsb", ".ods"):
        read_sheets(path)  # which refuses them
    if suffix in (".ftm", ".fbm", ".fef"):
        require_file(path)
        raise InputError(
            f"{path}: a FREE!ship file holds a subdivision net, not the hull's surface, and is "
            "not read. Open it in FREE!ship or DELFTship and export IGES, STL or OBJ."
        )


def _chosen(path: Path, sheets: Sequence[Sheet], options: FileOptions) -> Reading:
    """The one sheet that holds offsets, with those that hold its profile."""
    if options.parts:
        sheets = [sheet for name in options.parts for sheet in read_sheets(path, name)]
    ends = [sheet for sheet in sheets if PROFILE.search(plain(sheet.name)) and len(sheets) > 1]
    tables = [sheet for sheet in sheets if sheet not in ends and sheet.rows]
    found, errors = [], []
    for sheet in tables:
        try:
            found.append((sheet, _read(sheet, options)))
        except _NotOffsets as error:
            errors.append(error)
        except InputError as error:
            if len(tables) > 1:
                raise InputError(
                    f"{error} (If that sheet is not the hull, choose one with --part.)"
                ) from None
            raise
    if not found:
        raise InputError(str(errors[0]) if errors else f"{path}: it holds no offsets. {_LAYOUTS}.")
    if len(found) > 1:
        listed = ", ".join(f'"{sheet.name}"' for sheet, _ in found)
        raise InputError(f"{path}: sheets {listed} each hold offsets. Choose one with --part.")
    used, reading = found[0]
    for sheet in ends:
        read_profile(reading, sheet.rows)
    reading.left_out += [
        f'Sheet "{s.name}" holds no offsets, and was left out.' for s in tables if s is not used
    ]
    return reading


class _NotOffsets(InputError):
    """The sheet is some other table, and not offsets with a fault."""


def _read(sheet: Sheet, options: FileOptions) -> Reading:
    cells = [cell for row in sheet.rows for cell in filled(row)]
    _refuse_other_tables(sheet)
    eighths = [cell for cell in cells if _EIGHTHS.fullmatch(cell.text)]
    if len(eighths) > 3:
        raise eighths[0].error(
            "is in feet, inches and eighths, which are not read. Give decimal numbers, a row for "
            'each station, under headings such as "x (in)", "keel height", "chine height", "chine '
            'half-breadth", "deck height" and "deck half-breadth", with heights measured upward.'
        )
    reading = Reading(options, decimal_mark(cells, separator=sheet.separator))
    _heed_preamble(reading, sheet.rows)
    rows, ends = _split_at_profile(sheet.rows)
    if not read_points(reading, rows):
        if not (read_blocks(reading, rows) or read_grid(reading, sheet, rows)):
            raise _NotOffsets(f"{sheet.place}: no table of offsets was found in it. {_LAYOUTS}.")
        if options.bow[1] != "x" or options.up != "+z":
            raise InputError(
                f"{sheet.place}: its stations are along x, with z up. Leave out --up, and give "
                "--bow as +x or -x."
            )
    read_profile(reading, ends)
    return reading


def _heed_preamble(reading: Reading, rows: Sequence[Row]) -> None:
    """Titles and flags that change what the figures under them mean."""
    for row in takewhile(lambda row: len(figures(row)) < 3, rows[:20]):
        if _NOT_HALF_BREADTHS.search(words([row])):
            raise filled(row)[0].error(
                "says that the figures are not half-breadths as lengths. Convert them to "
                "half-breadths in metres, and change this line."
            )
    flags = [row.cells[0].text for row in takewhile(lambda row: len(figures(row)) == 1, rows[:7])]
    if len(flags) == 7 and flags[0].isdecimal() and set(flags[2:]) <= {"0", "1"}:
        raise InputError(
            f"{rows[0].place}: it opens with the counts and flags of DELFTship's table of offsets, "
            "which is not read. Export Stations, IGES or STL from DELFTship."
        )
    if flags == ["1"] and words(rows[-1:]) == "eof" and not reading.options.units:
        reading.repairs.append(
            "It was read in metres, but a first line of 1 may mean feet. If so, pass --units ft."
        )


def _refuse_other_tables(sheet: Sheet) -> None:
    """By a row of headings that has figures under it."""
    for row, below in zip(sheet.rows[:20], sheet.rows[1:], strict=False):
        if figures(row) or len(filled(row)) < 2 or len(filled(below)) < 2:
            continue
        for kind, pattern in _OTHER_TABLES.items():
            hits = [c.text for c in row.cells if re.match(rf"({pattern})(?![a-z])", plain(c.text))]
            if len(hits) >= min(2, len(filled(row)) / 4) and len(hits) > (sheet.separator == " "):
                raise _NotOffsets(
                    f'{row.place}: with a column "{hits[0]}", this is {kind} and not a hull. '
                    "Give the hull's offsets, or its surface."
                )


def _split_at_profile(rows: Sequence[Row]) -> tuple[Sequence[Row], Sequence[Row]]:
    """A table of the stem and stern may follow the offsets, under a title that names it."""
    seen = 0
    for index, row in enumerate(rows):
        titled = not figures(row) and not any(cell.blank for cell in filled(row))
        if seen > 2 and titled and PROFILE.search(words([row])):
            return rows[:index], rows[index:]
        seen += len(figures(row)) > 1
    return rows, ()
