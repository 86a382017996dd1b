"""Where the weight tables of a sheet are: their headers, titles, rows and footers."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

from hullkit.core.errors import InputError
from hullkit.files.cells import Cell, Row, Sheet
from hullkit.files.table_notes import Note, holds_figures
from hullkit.files.weight_cells import ENDS, SIDES
from hullkit.files.weights.headings import (
    CONDITION_WORDS,
    Column,
    column_of,
    columns_under,
    words_of,
)
from hullkit.files.weights.statements import statement_in
from hullkit.files.weights.units import MASSES, UNITS
from hullkit.files.weights.words import PARTICULARS

TOTAL = re.compile(
    r"\b((sub|grand)?totals?|sum|displacement|(dead ?weight|dwt)(?! constant))\b", re.IGNORECASE
)
TITLE_BLOCK = re.compile(
    rf"(?i)\W*((mean|aft|fwd|forward|design|summer|water|sea ?water|frame|corrected|fluid|solid) )*"
    rf"({PARTICULARS}|notes?|remarks?|source|project|job|ship|vessel|yard|hull no|imo|doc|document"
    r"|sheet|version|issue|year|length|list|voyage|condition|load ?case|client|owner|[lbdt])\b"
)
_OF_PART = re.compile(
    r"(?i)^\W*(consumables|tanks|stores|items|fuel|bunkers|liquids)\b|\b(at|for|on|during) (the )?$"
)
_PLACEHOLDER = re.compile(
    r"(?i)tb[acd]|\?+|x+|unknown|to be \w+|see .{1,20}|(approx|abt|about|ca)\W* ?[0-9].*"
)
_PLACE = re.compile(
    r"(?i)\W*(((main|upper|lower|weather|'?tween|boat|bridge|poop|forecastle|car|trailer|sun"
    r"|\w) ?)?deck( \w{1,2})?|tank ?top|(port|starboard|stbd)( side)?|a?midships?|forward|fwd|aft"
    r"|(fore|aft|after|mid|forward) ?(body|ship|end|part)"
    r"|((items|weights|loads|cargo|tanks|positions|locations) )?((forward|fwd|aft) of|abaft|above"
    r"|below|under|on|from|between|about|(loaded|embarked) (in|at))\b.*)\W*"
)
_SIGN_HEADING = re.compile(r"(dir(ection)?|pos(ition)?|sign|side)?")
_MOST_CANDIDATES = 100  # rows that look like headers, in some other kind of list


@dataclass
class Section:
    """An unbroken run of rows with figures, and the rows of text above it.

    A section ends at a header, at a row of text and after a total. `headed` is true of the first
    one under each header. Only a sheet's last section has a `footer`, until its tables are parted.
    `subheadings` are those rows of its title that stand under the header.
    """

    header: list[Row]
    columns: list[Column]
    title: list[Row]
    rows: list[Row] = field(default_factory=list)
    headed: bool = False
    footer: list[Row] = field(default_factory=list)
    subheadings: list[Row] = field(default_factory=list)

    def cell(self, row: Row, name: str) -> Cell:
        """The row's cell for a field: an empty one if there is no such column."""
        at = next((c.at for c in self.columns if c.field == name and c.usable), None)
        return Cell(row.place, 0) if at is None else row.cell(at)

    def total_label(self, row: Row) -> Cell | None:
        """The cell that calls this row a total: its name, or any other cell if it has none."""
        name = self.cell(row, "name")
        cells = row.cells if name.blank else (name,)
        return next(
            (c for c in cells if not c.fault and TOTAL.search(c.text.replace("_", " "))), None
        )


def sections_of(sheet: Sheet, condition: str) -> list[Section]:
    """None if the sheet has no header; one without rows if no figures follow its header."""
    headers = [found for found in _candidates(sheet, condition) if _is_header(found[2])]
    ends = [at for at, _, _ in headers[1:]] + [len(sheet.rows)]
    # A title such as "Weight in kg, LCG in mm" reads as a header, but has no figures under it.
    headers = [
        (at, header, columns)
        for (at, header, columns), end in zip(headers, ends, strict=False)
        if any(
            _has_figures(row, columns) and not _is_text(row, columns, below=False)
            for row in sheet.rows[at + len(header) : end]
        )
    ] or headers[-1:]
    sections: list[Section] = []
    text = list(sheet.rows[: headers[0][0]]) if headers else []
    for (at, header, columns), (end, _, _) in pairwise([*headers, (len(sheet.rows), [], [])]):
        body = list(sheet.rows[at + len(header) : end])
        if sections and _repeats(header, sections[-1].header):
            header, columns = sections[-1].header, sections[-1].columns
        else:
            columns = _by_contents(columns, [row for row in body if _has_figures(row, columns)])
        sections.append(Section(header, columns, text, headed=True))
        text = _fill(sections, body)
        _refuse_shifted_rows(sheet, header, columns, body)
    if sections:
        sections[-1].footer = text
    return sections


def nearest_header(sheet: Sheet) -> tuple[Row, list[Column]] | None:
    """The row that is most like a header, to advise on."""
    found = [(header[0], columns) for _, header, columns in _candidates(sheet, "")]
    return max(found, key=lambda each: sum(column.usable for column in each[1]), default=None)


def _candidates(sheet: Sheet, condition: str) -> list[tuple[int, list[Row], list[Column]]]:
    found: list[tuple[int, list[Row], list[Column]]] = []
    known: list[Column] = []
    for at, row in enumerate(sheet.rows):
        if found and at < found[-1][0] + len(found[-1][1]) and known is found[-1][2]:
            continue
        if known and (_has_figures(row, known) or sum(not c.blank for c in row.cells) < 2):
            continue
        if not any(column_of(cell).field for cell in row.cells if not cell.numeric):
            continue
        header = [row, *(r for r in sheet.rows[at + 1 : at + 2] if _continues_header(row, r))]
        above = sheet.rows[at - 1] if at else None
        columns = columns_under(header, above=above, condition=condition)
        found.append((at, header, columns))
        if _is_header(columns):
            known = columns
        elif not known and len(found) == _MOST_CANDIDATES:
            break
    return found


def _is_header(columns: list[Column]) -> bool:
    """A title such as "Weight list" is no header: it has no heading that reads in full."""
    fields = {column.field for column in columns if column.field in (*UNITS, "name", "side")}
    weighs = len(fields) > 1 and bool(fields & {"mass", "unit_mass", "fill"})
    return weighs and any(column.usable and column.field in fields for column in columns)


def _repeats(header: list[Row], earlier: list[Row]) -> bool:
    texts, others = ([[c.text for c in row.cells] for row in rows] for rows in (header, earlier))
    return texts == others[: len(texts)]


def _has_figures(row: Row, columns: list[Column]) -> bool:
    cells = (row.cell(column.at) for column in columns if column.field in UNITS)
    return any(cell.numeric or cell.fault for cell in cells)


def _has_digit(cell: Cell) -> bool:
    return cell.numeric or bool(cell.fault) or bool(re.search(r"(?<![m^])[0-9]", cell.text))


def _continues_header(header: Row, row: Row) -> bool:
    """Whether the row holds units, or the second line of the headings."""
    if sum(not cell.blank for cell in header.cells) < 2 or any(c.numeric for c in header.cells):
        return False
    if any(cell.numeric for cell in row.cells):
        return False
    pairs = [(column_of(header.cell(c.column)).field, column_of(c).field, c) for c in row.cells]
    if any(top in UNITS and _has_digit(cell) for top, _, cell in pairs):
        return False
    if sum(top != "" and top == own for top, own, _ in pairs) > 1:
        return False
    if {"name", "mass"} <= {own for _, own, _ in pairs}:
        return False
    if any(
        top == "name" and statement_in(cell.text).facts
        for top, _, cell in pairs
        if " " in cell.text
    ):
        return False
    return any(
        not cell.blank and (top in UNITS or (top != "name" and own in UNITS))
        for top, own, cell in pairs
    )


def _fill(sections: list[Section], body: list[Row]) -> list[Row]:
    """Add the rows under one header to `sections`; return the text that follows the last."""
    text: list[Row] = []
    first = sections[-1]
    last = max((at for at, row in enumerate(body) if _has_figures(row, first.columns)), default=-1)
    weighed = [c for c in first.columns if c.field in ("mass", "unit_mass", "fill")]
    final = max((at for at, row in enumerate(body) if _has_figures(row, weighed)), default=None)
    # What follows the last total with no mass of its own is a result, such as the fluid VCG.
    end = final if final is not None and first.total_label(body[final]) else len(body)
    for at, row in enumerate(body):
        if at > end or _is_text(row, first.columns, below=0 <= last < at):
            text.append(row)
            continue
        section = sections[-1]
        if not section.rows:
            section.title, section.subheadings, text = [*section.title, *text], text, []
        elif not first.total_label(row) and (text or first.total_label(section.rows[-1])):
            section = Section(first.header, first.columns, text, subheadings=text)
            sections.append(section)
            text = []
        section.rows.append(row)
    return text


def _is_text(row: Row, columns: list[Column], *, below: bool) -> bool:
    """Whether it is a heading or a note. "Crane, tbd" is not: it is an item with a bad mass."""
    cells = [row.cell(column.at) for column in columns if column.field in UNITS]
    if all(cell.blank for cell in cells):
        return not any(c.field == "count" and "%" in row.cell(c.at).text for c in columns)
    if row.cell(0).text.startswith("#") and not any(map(_has_digit, row.cells[1:])):
        return True
    text, label = Note.of(row).text, next(cell.text for cell in row.cells if cell.text)
    if _has_figures(row, columns):
        figures = sum(cell.numeric or bool(cell.fault) for cell in cells)
        titled = is_condition(label) and "%" in text  # "Arrival, 10% stores"
        return figures == 1 and (titled or (len(cells) > 2 and is_particular(label)))
    if any(_PLACEHOLDER.fullmatch(cell.text) for cell in cells) and not is_particular(label):
        return False
    prose = below and len(words_of(text)) > 2 * sum(not cell.blank for cell in row.cells)
    return bool(prose or is_particular(label) or is_condition(text) or statement_in(text))


def is_particular(label: str) -> bool:
    """True of "Draught aft (m)" and "Note: ...", and false of "Ship stores"."""
    found = TITLE_BLOCK.match(label)
    rest = words_of(re.sub(r"\(.*\)|:.*|[0-9]", "", label[found.end() :])) if found else ["other"]
    return set(rest) <= {"aft", "fwd", "forward", "mean", "at", "ap", "fp", "m", "no", "by", "name"}


def is_condition(title: str) -> bool:
    """True of "Ballast arrival", and false of "Fuel at arrival", which is a part of a condition."""
    found = re.search(rf"(?i)\b({CONDITION_WORDS})\b", title)
    return bool(found and not _OF_PART.search(title[: found.start()]))


def is_place(title: str) -> bool:
    """True of "Main deck", "Aft of midships" and "Loaded in Rotterdam"."""
    return bool(_PLACE.fullmatch(title))


def _by_contents(columns: list[Column], rows: list[Row]) -> list[Column]:
    """Settle the headings that can mean two things, such as "No.", "Units" and "Item"."""
    names = [column for column in columns if column.field == "name"]
    masses = [column for column in columns if column.field == "mass" and column.usable]
    settled: list[Column] = []
    for column in columns:
        cells = [cell for row in rows if not (cell := row.cell(column.at)).blank]
        numbered = all(re.fullmatch(r"[0-9]+(\.[0-9]+)*\.?", cell.text) for cell in cells)
        kind = column.field
        if sign := _sign_field(column, columns, cells):
            column, kind = replace(column, unit="", loose=True), sign
        elif kind == "code":
            leading = bool(names) and column.at < names[0].at
            kind = "label" if not numbered or _in_order(cells, leading=leading) else "count"
        elif kind == "name" and numbered and cells and len(names) > 1:
            kind = "label"
        elif kind in ("count", "unit") and cells:
            weighed = any("".join(words_of(cell.text)) in MASSES for cell in cells)
            # In "Quantity, Unit" the unit is that of the quantity.
            weighed = weighed and not (settled and settled[-1].field == "count")
            kind = "unit" if weighed else "count" if holds_figures(cells) else ""
        elif not column.heading.text and cells and numbered and _in_order(cells, leading=False):
            kind = "label" if column.at == 0 else ""
        settled.append(replace(column, field=kind))
    totals = [column for column in masses if "total" in column.heading.text.lower()]
    if len(masses) == 2 and len(totals) == 1 and any(c.field == "count" for c in settled):
        each = next(column.at for column in masses if column not in totals)
        settled[each] = replace(settled[each], field="unit_mass")
    return settled


def _sign_field(column: Column, columns: list[Column], cells: list[Cell]) -> str:
    """A column of P and S is the "side" of the TCG, and one of F and A the "end" of the LCG.

    Its heading must say so, or else say nothing and stand next to that centre.
    """
    values, words = {cell.text.lower().strip(".") for cell in cells}, words_of(column.heading.text)
    for kind, centre, letters in (("side", "tcg", SIDES), ("end", "lcg", ENDS)):
        places = [other.at for other in columns if other.field == centre and other.usable]
        beside = any(abs(at - column.at) == 1 for at in places)
        headed = len(words) > 1 and set(words) <= {*letters, "or", "st", "b", "c"}
        middle = {"c", "cl", "m", "centre", "center"}
        fits = places and values - middle and values - middle <= letters.keys()
        if fits and (headed or (beside and _SIGN_HEADING.fullmatch("".join(words)))):
            return kind
    return ""


def _in_order(cells: list[Cell], *, leading: bool) -> bool:
    """Whether these number the rows. Before the names, any rising numbers do."""
    keys = [tuple(map(int, re.findall("[0-9]{1,9}", cell.text))) for cell in cells]
    if any(len(key) > 1 for key in keys) or (
        leading and len(keys) > 1 and keys == sorted(set(keys))
    ):
        return True
    numbers = [key[0] for key in keys]
    return all(b in (a + 1, 1, 0) for a, b in pairwise([0, *numbers]))


def _refuse_shifted_rows(
    sheet: Sheet, header: list[Row], columns: list[Column], body: list[Row]
) -> None:
    """An unquoted separator in a name or a number moves every later cell one column on."""
    if not sheet.separator:
        return
    width = max(len(header[0].cells), len(columns))
    named = max(column.at for column in columns if column.heading.text) + 1
    rows = [row for row in body if any(cell.numeric for cell in row.cells)]
    usual = max(width, min((len(row.cells) for row in rows), default=0))
    for row in rows:
        beyond = Note.of(Row(row.place, row.cells[width:])).text
        if beyond and not any(c.numeric for c in row.cells[width:]) and statement_in(beyond):
            continue  # a note beside the table
        if beyond or (len(row.cells) > usual and sheet.separator == ","):
            raise InputError(
                f"{row.place}: {len(row.cells)} cells under {named} headings. Put quotes around "
                f"a name or number that holds {sheet.separator!r}, or head every column."
            )
