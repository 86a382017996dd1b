"""Which of a sheet's titles, footers and remarks hold for each part of its weight table."""

import re
from collections.abc import Iterable, Iterator, Sequence

from hullkit.core.errors import InputError
from hullkit.files.cells import Sheet
from hullkit.files.table_notes import Note
from hullkit.files.weights.conventions import Facts, facts_in, topics_left_open, unit_fact
from hullkit.files.weights.headings import chosen_columns, column_of
from hullkit.files.weights.layout import Section
from hullkit.files.weights.units import UNITS
from hullkit.files.weights.words import words_in

_FOR_ALL = re.compile(r"(?i)\W*(note\W+)?(all|units)\b")
_OF_MANY = re.compile(
    r"(?i)\b(all|units|weights|masses|cent(re|er)s?|co?g|dimensions|levers?|arms?|positive"
    r"|positions?|co-?ordinates|[ltv]cg)\b"
)
_COVER = re.compile(r"(?i)\b(notes?|info\w*|cover|read ?me|general|units|legend|conventions?)\b")


def workbook_notes(sheet: Sheet, others: Iterable[Sheet]) -> list[Note]:
    """The sheet's name, and what a sheet of notes beside it says."""
    covers = [other for other in others if _COVER.search(other.name)]
    return [Note(sheet.place, sheet.name), *(Note.of(row) for each in covers for row in each.rows)]


def facts_of(
    chosen: Sequence[Section], every: Sequence[Section], outer: list[Note], doubts: list[str]
) -> list[Facts]:
    """For each of the `chosen` sections, out of `every` one on the sheet.

    A heading among the rows holds for its own section, and a title or a footer for its own table.
    What is left open is taken from the sheet's first title and last footer, then from `outer`.
    """
    top = [note for note in map(Note.of, every[0].title) if _is_general(note)]
    first, last = facts_in(top, doubts), facts_in(map(Note.of, every[-1].footer), doubts)
    agreed = {t: f for t, f in (last | first).items() if last.get(t, f).value == f.value}
    general = facts_in(outer, doubts) | agreed
    found = []
    for table in _tables(chosen):
        rows = [*table[0].title, *table[-1].footer]
        own = general | facts_in([*map(Note.of, rows), *_remarks(table, doubts)], doubts)
        found += [own, *(own | _section_facts(each, doubts) for each in table[1:])]
    elsewhere = [facts_in([Note.of(row)], []) for each in every for row in each.title + each.footer]
    for section, facts in zip(chosen, found, strict=True):
        left_open = topics_left_open(chosen_columns(section.columns), facts)
        for topic, fact in (pair for each in [*found, *elsewhere] for pair in each.items()):
            if topic in left_open and not fact.is_default:
                doubts.append(
                    f"{fact.note} is not applied to the other tables and sections of the sheet. "
                    "If it holds for all, put it in the first title; if not, give each its own."
                )
    return found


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


def _section_facts(section: Section, doubts: list[str]) -> Facts:
    facts = facts_in(map(Note.of, section.title), doubts)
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
                doubts.append(
                    f"{note} is not applied to the row's figures. Write a unit or a side in the "
                    'cell itself, as in "450 kg", or a general note above the header.'
                )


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
    try:
        facts = facts_in([Note("", text)], [])
    except InputError:
        return True
    return any(not fact.is_default for fact in facts.values())
