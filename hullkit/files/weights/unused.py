"""The columns and rows of a weight table that give no weight, each named in a warning."""

import re
from collections.abc import Iterable, Sequence

from hullkit.core.errors import InputError
from hullkit.files.cells import Row
from hullkit.files.table_notes import Note, holds_figures, listed, unused_columns
from hullkit.files.weight_cells import WeightRow, number_in
from hullkit.files.weights.conditions import USUAL_HEADING, is_named
from hullkit.files.weights.headings import CONDITION_WORDS, Column, suggestions, words_of
from hullkit.files.weights.layout import (
    TITLE_BLOCK,
    TOTAL,
    Section,
    is_condition,
    is_particular,
    is_place,
)
from hullkit.files.weights.statements import AXES, statement_in
from hullkit.files.weights.units import UNITS
from hullkit.files.weights.words import words_in
from hullkit.ship.lightship_names import is_lightship

_CHANGES = re.compile(
    r"(?i)\W*((weights?|items) (to (be |come |go )?)?(on|off|add(ed)?|removed?|deduct(ed)?)"
    r"|additions|removals|deductions)\W*"
)
_STATING = ("in", "length", "mass", "sign", "cue")
_ROUNDING = 0.01  # the share of a product that rounded masses and centres explain


def columns_not_used(
    section: Section,
    used: dict[str, Column],
    rows: Sequence[tuple[Row, WeightRow]],
    mark: str | None,
) -> list[str]:
    """Row numbers need no remark, and nor do figures that follow from the masses and centres."""
    read = {column.at for field, column in used.items() if field != "side" or "tcg" in used}
    width = max((len(row.cells) for row, _ in rows), default=0)
    known = {column.at: column for column in section.columns}
    hints, unused = suggestions(section.columns), []
    for at in sorted(set(range(width)) - read - hints.keys()):
        column = known.get(at) or Column(section.header[0].cell(at), "")
        if column.field == "label" or not holds_figures([row.cell(at) for row, _ in rows]):
            continue
        checked = column.moment and _moments_agree(column, used, rows, mark)
        if not (checked or _is_mass_per_length(column, rows, mark)):
            unused.append(column)
    advice = "If one is a mass, a fill or a centre, head it so: Mass, Fill, LCG, TCG, VCG or FSM."
    if any(column.moment for column in unused):
        advice += " A moment is only checked against the mass times its centre."
    return [
        *(f"{section.header[0].place}: {hint}" for hint in hints.values()),
        *unused_columns([column.heading for column in unused], advice),
    ]


def _moments_agree(
    column: Column,
    used: dict[str, Column],
    rows: Sequence[tuple[Row, WeightRow]],
    mark: str | None,
) -> bool:
    """Whether they are the masses times one of the centres, as written or in t and m."""

    def figure(row: Row, field: str, at: int) -> float:
        number = number_in(row.cell(at), field, mark)
        return number.value if number else 0.0

    try:
        moments = [abs(figure(row, "", column.at)) for row, _ in rows]
    except InputError:
        return False
    trials = [[0.0] * len(rows)]
    for field in AXES.keys() & used.keys() if "mass" in used else ():
        levers = [figure(row, field, used[field].at) for row, _ in rows]
        factor = UNITS[field].get(used[field].unit, 1.0)
        for masses in (
            [figure(row, "mass", used["mass"].at) for row, _ in rows],
            [weight.mass or 0.0 for _, weight in rows],
        ):
            products = [abs(mass * lever) for mass, lever in zip(masses, levers, strict=True)]
            trials += [products, [product * factor for product in products]]
    slack = _ROUNDING * max(moments)
    return any(
        all(abs(moment - product) <= slack for moment, product in zip(moments, trial, strict=True))
        for trial in trials
    )


def _is_mass_per_length(
    column: Column, rows: Sequence[tuple[Row, WeightRow]], mark: str | None
) -> bool:
    """Whether it is each mass over its extent, or over the spacing of a list of stations."""
    if not re.search(r"(?i)per.(length|m)|t/m\b", column.heading.text):
        return False
    places = [weight.lcg or 0.0 for _, weight in rows]
    spacing = (max(places) - min(places)) / max(len(places) - 1, 1)
    for row, weight in rows:
        cell, mass = row.cell(column.at), weight.mass or 0.0
        number = cell.number(mark or ".") if cell.numeric else None
        length = spacing if weight.aft is None or weight.fwd is None else weight.fwd - weight.aft
        if number and abs(number.value * length - mass) > _ROUNDING * abs(mass):
            return False
    return True


def rows_not_used(sections: Sequence[Section], above: Sequence[Row], condition: str) -> list[str]:
    """Those that may be weights. `above` holds the rows above the sheet's first header."""
    rows = [row for row in above if _is_weight(row, sections[0])]
    outside = {row.place for row in above}
    headed = sum(any(row.place not in outside for row in each.title) for each in sections)
    for section in sections:
        texts = [row for row in (*section.title, *section.footer) if row.place not in outside]
        for row in texts:
            if _has_number(row):
                label = next(cell.text for cell in row.cells if cell.text)
                rows += [] if is_particular(label) or is_condition(label) else [row]
            elif is_named(Note.of(row).text, condition):
                continue
            elif _is_bare_name(row, section) and not _is_heading(row, section, sections, headed):
                rows.append(row)
    return _named(rows)


def _named(rows: Iterable[Row]) -> list[str]:
    notes = [Note.of(row) for row in rows if not row.cell(0).text.startswith("#")]
    if not notes:
        return []
    names = listed(note.text[:60] for note in notes)
    return [
        f"{notes[0].place}: not counted, for want of a mass or a fill under the header: {names}. "
        "Give a weight its figures there, and begin a heading or a note with #."
    ]


def _has_number(row: Row) -> bool:
    return holds_figures([cell for cell in row.cells if cell.numeric])


def _is_weight(row: Row, section: Section) -> bool:
    """Whether a row outside the table has a weight's figures."""
    label = next(cell.text for cell in row.cells if cell.text)
    if is_lightship(label) and not section.cell(row, "name").blank:
        return _has_number(row)
    placed = any(section.cell(row, field).numeric for field in ("mass", "fill"))
    return placed and not TITLE_BLOCK.match(label) and not is_condition(label)


def _is_bare_name(row: Row, section: Section) -> bool:
    """A short text among the names, with no dash to say that its figures are left out."""
    name = section.cell(row, "name").text
    dashed = any(row.cell(c.at).text for c in section.columns if c.field in UNITS)
    noted = TOTAL.search(name) or is_particular(name) or statement_in(name) or ":" in name
    words = words_in(name)  # "Frame spacing in mm" is a note too
    other = any(w.meaning == "other" for w in words) and any(w.kind in _STATING for w in words)
    return 0 < len(words_of(name)) <= 5 and not (dashed or noted or other or name.endswith("."))


def _is_heading(row: Row, section: Section, sections: Sequence[Section], headed: int) -> bool:
    """Whether it heads the rows below it, and is not an item whose figures were forgotten."""
    name = section.cell(row, "name").text
    if row in section.footer:
        return bool(section.total_label(section.rows[-1]) or re.match(r"(?i)\W*end\b", name))
    if re.search(rf"(?i)\b({CONDITION_WORDS})\b", name) or name.isupper():
        return True
    if section.headed and section is not sections[0]:
        return True
    # "Deck 3" between weights named "Deck 2" and "Deck 4" is one of them.
    names = (each.cell(other, "name").text for each in sections for other in each.rows)
    if _CHANGES.fullmatch(name) or (is_place(name) and not any(map(is_place, names))):
        return True
    first = section.rows[0]
    closed = section.total_label(section.rows[-1]) and section is not sections[-1]
    throughout = headed > 1 and headed >= len(sections) - 1 and len(section.rows) > 1
    repeated = name.casefold() in Note.of(section.rows[-1]).text.casefold()
    marked = first.indent > row.indent or (
        USUAL_HEADING.search(name) and "stores" not in name.lower()
    )
    return bool(row is section.title[-1] and (closed or throughout or repeated or marked))
