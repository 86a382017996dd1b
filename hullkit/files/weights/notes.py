"""Which of a sheet's titles, footers and remarks hold for each part of its weight table."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from hullkit.core.errors import InputError
from hullkit.files.cells import Cell, Row, Sheet
from hullkit.files.table_notes import Note
from hullkit.files.weights.conventions import (
    Facts,
    facts_in,
    facts_set_aside,
    topics_left_open,
    unit_fact,
)
from hullkit.files.weights.headings import chosen_columns, column_of
from hullkit.files.weights.layout import Section, is_place
from hullkit.files.weights.statements import AXES
from hullkit.files.weights.units import UNITS
from hullkit.files.weights.words import words_in

_FOR_ALL = re.compile(r"(?i)\W*(note\W+)?(all|units)\b")
_OF_MANY = re.compile(
    r"(?i)\b(all|units|weights|masses|cent(re|er)s?|co?g|dimensions|levers?|arms?|positive"
    r"|positions?|co-?ordinates|[ltv]cg)\b"
)
_SUBJECTS = {field: field.upper() for field in AXES} | {
    "mass": "Mass",
    "unit_mass": "Mass",
    "aft": "LCG",
    "fwd": "LCG",
    "free_surface_moment": "FSM",
}
_COVER = re.compile(r"(?i)\b(notes?|info\w*|cover|read ?me|general|units|legend|conventions?)\b")


def workbook_notes(sheet: Sheet, others: Iterable[Sheet]) -> list[Note]:
    """The sheet's name, its page header and footer, and what a sheet of notes beside it says."""
    covers = [other for other in others if _COVER.search(other.name)]
    return [
        Note(sheet.place, sheet.name),
        *map(Note._make, sheet.margins),
        *(Note.of(row) for each in covers for row in each.rows),
    ]


def facts_of(
    chosen: Sequence[Section],
    every: Sequence[Section],
    outer: list[Note],
    comments: Sequence[Cell],
    doubts: list[str],
) -> list[Facts]:
    """For each of the `chosen` sections, out of `every` one on the sheet.

    A heading among the rows holds for its own section, and a title or a footer for its own table.
    What is left open is taken from the sheet's first title and last footer, then from `outer`,
    whose first note is the sheet's name.
    """
    top = [note for note in map(Note.of, every[0].title) if _is_general(note)]
    first, last = facts_in(top, doubts), facts_in(map(Note.of, every[-1].footer), doubts)
    agreed = {t: f for t, f in (last | first).items() if last.get(t, f).value == f.value}
    labels = {*outer[:1], *(Note.of(row) for each in every for row in each.title[-1:])}
    labels |= {Note.of(row) for each in every for row in _above_header(each)[-1:]}
    general = facts_in(outer, doubts, labels) | agreed
    found, notes = [], [*outer, *top, *map(Note.of, every[-1].footer)]
    for table in _tables(chosen):
        rows = [*table[0].title, *table[-1].footer]
        remarks = [*_remarks(table, doubts), *_comments(table, comments, doubts)]
        own = general | facts_in([*map(Note.of, rows), *remarks], doubts, labels)
        found += [own, *(own | _section_facts(each, labels, doubts) for each in table[1:])]
        notes += [*remarks, *map(Note.of, table[-1].footer)]
    elsewhere = [
        facts_in([Note.of(row)], [], labels) for each in every for row in each.title + each.footer
    ]
    subheadings = {Note.of(row) for each in every for row in each.subheadings if len(every) > 1}
    for section, facts in zip(chosen, found, strict=True):
        left_open = topics_left_open(chosen_columns(section.columns), facts)
        for topic, fact in (pair for each in [*found, *elsewhere] for pair in each.items()):
            if topic in left_open and not fact.is_default:
                doubts.append(
                    f"{fact.note} is not applied to the other tables and sections of the sheet. "
                    "If it holds for all, put it in the first title; if not, give each its own."
                )
        doubts += _set_aside([*notes, *map(Note.of, section.title)], subheadings, labels, left_open)
    return found


def _above_header(section: Section) -> list[Row]:
    return [row for row in section.title if row not in section.subheadings]


def _set_aside(
    notes: list[Note], subheadings: set[Note], labels: set[Note], left_open: set[str]
) -> Iterator[str]:
    """Quote what would have changed the figures. "Aft of midships" over one part is its place."""
    for note in notes:
        if note in subheadings and is_place(note.text):
            continue
        facts = facts_set_aside(note, labels)
        if any(topic in left_open and not fact.is_default for topic, fact in facts.items()):
            yield (
                f"{note} is not applied, as it may not be about the table's weights or their "
                'centres. If it is, reword it, as in "All weights in kg" or "LCG from midships, '
                'positive aft"; if not, give each heading its unit and axis, or delete the note.'
            )


def _is_general(note: Note) -> bool:
    """A title such as "Stores (kg)" speaks only for what it heads, unlike "Weights in kg"."""
    kinds = {word.kind for word in words_in(note.text)}
    return bool(kinds & {"subject", "all", "sign", "origin"}) or "word" not in kinds


def _tables(sections: Sequence[Section]) -> list[list[Section]]:
    """A header with no title only repeats that of the table above it."""
    tables = [[sections[0]]]
    for section in sections[1:]:
        if section.headed and section.title:
            tables.append([])
        tables[-1].append(section)
    return tables


def _section_facts(section: Section, labels: set[Note], doubts: list[str]) -> Facts:
    facts = facts_in(map(Note.of, section.title), doubts, labels)
    for field, column in chosen_columns(section.columns).items():
        fact = unit_fact(field, facts) if field in UNITS and column.unit else None
        if fact and fact.value not in ("tons", UNITS[field].get(column.unit)):
            raise fact.note.error(
                f'disagrees with the heading "{column.heading.text}". Write the unit in each cell '
                "that it holds for, or give those rows a header of their own."
            )
    return facts


def _remarks(table: list[Section], doubts: list[str]) -> Iterator[Note]:
    """Statements in the header and beside the rows. One about a single row is only warned of."""
    for section in table:
        yield from _header_notes(section)
        texts = {column.at: column for column in section.columns if column.field in ("", "name")}
        for cell in (cell for row in section.rows for cell in row.cells if " " in cell.text):
            beyond = cell.column > section.columns[-1].at
            if not (beyond or cell.column in texts):
                continue
            note = Note(cell.place, cell.text)
            aside = beyond or not texts[cell.column].heading.text or _FOR_ALL.match(cell.text)
            if aside and any(w.kind in ("subject", "sign", "all") for w in words_in(cell.text)):
                yield note
            elif _changes_row(cell.text):
                doubts.append(_not_applied_to_row(note))


def _not_applied_to_row(note: Note) -> str:
    return (
        f"{note} is not applied to the row's figures. Write a unit or a side in the cell itself, "
        'as in "450 kg", or a general note above the header.'
    )


def _comments(table: list[Section], comments: Sequence[Cell], doubts: list[str]) -> Iterator[Note]:
    """A comment on a heading is about its column. One on a row is only warned of."""
    for section, cell in product(table, comments):
        note = Note(f"{cell.place}, comment", cell.text)
        field = next((c.field for c in section.columns if c.at == cell.column), "")
        if any(row.place == cell.row_place for row in section.rows):
            doubts += [_not_applied_to_row(note)] * _changes_row(cell.text)
        elif any(row.place == cell.row_place for row in section.title):
            yield note
        elif any(row.place == cell.row_place for row in section.header):
            named = any(w.kind == "subject" and w.meaning != "units" for w in words_in(cell.text))
            if field in _SUBJECTS and not named:
                yield Note(note.place, f"{_SUBJECTS[field]}: {cell.text}")
            elif named or field == "name":
                yield note


def _header_notes(section: Section) -> Iterator[Note]:
    """A heading that spans the centres, heads the names, or has nothing under it."""
    for column in section.columns:
        top = section.header[0].cell(column.at)
        spans = column.field in UNITS and not column_of(top).field
        idle = all(row.cell(column.at).blank for row in section.rows) and not column.field
        if (spans or idle or column.field == "name") and _OF_MANY.search(top.text):
            yield Note(top.place, top.text)


def _changes_row(text: str) -> bool:
    """Whether a name or a remark gives the row a unit or an origin of its own."""
    if not re.search(r"(?i)\b(kgs?|lbs?|tons?|lt|mm|ft|feet|[ltv]cg|positive)\b", text):
        return False
    note = Note("", text)
    try:
        facts = facts_in([note], []) | facts_set_aside(note)
    except InputError:
        return True
    return any(not fact.is_default for fact in facts.values())
