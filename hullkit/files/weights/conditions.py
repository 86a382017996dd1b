"""Picking one loading condition from a sheet that holds several."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from hullkit.core.errors import InputError
from hullkit.files.cells import Cell, Row, readings_of
from hullkit.files.table_notes import Note, listed
from hullkit.files.weight_cells import WeightRow
from hullkit.files.weights.headings import Column, words_of
from hullkit.files.weights.layout import Section, is_condition, is_place
from hullkit.files.weights.statements import statement_in
from hullkit.files.weights.units import UNITS
from hullkit.ship.lightship_names import is_lightship

_CONTINUED = re.compile(r"(?i)\bcont(inued|d|'d)\b|\bpage [0-9]")
# The title of a part of one condition, whose items may well be named like another part's.
_PLACE = re.compile(r"(?i)\b(hold|deck|bay|tier|body|block|zone|section|module|room|side|hatch)\b")
USUAL_HEADING = re.compile(
    r"(?i)\b(tanks|cargo|consumables|liquids|items|weights|loads|holds|ballast|bunkers|fuel|oil"
    r"|water|payload|stores|deadweight|miscellaneous|others?|structure|machinery|outfit)"
    r"( \(.*\))?\W*$"
)
_WITHOUT = r"\b(no|not|non|without|w/o|excl|excluding|ohne|sans|sin)\W+(?=[^\W\d])"
_COMMON = ("all", "both", "common")


def best_named(place: str, name: str, titles: Sequence[str], doubts: list[str]) -> int | None:
    """The one title that is this name; failing that, with a warning, the one that holds it."""
    wanted, each = _key(name), [_key(title) for title in titles]
    same = [at for at, words in enumerate(each) if wanted and wanted == words]
    found = same or [at for at, words in enumerate(each) if wanted and wanted < words]
    if len(found) != 1:
        return None
    if not same:
        others = listed(title for at, title in enumerate(titles) if at != found[0])
        doubts.append(
            f'{place}: "{titles[found[0]]}" is read for the condition "{name}", and not {others}. '
            "If that is right, give the condition that title as its name."
        )
    return found[0]


def _key(title: str) -> set[str]:
    """Its words, in any order and without its units. "No ice" is one word, which is not "ice"."""
    title = re.sub(r"[(\[].*?[)\]]", lambda part: "" if statement_in(part[0]) else part[0], title)
    plain = re.sub(_WITHOUT, "un", title.casefold())
    short = {"dep": "departure", "arr": "arrival"}
    idle = ("loading", "condition", "cond", "no", "with")
    words = re.findall(r"[^\W\d_]+|[0-9]+", plain)
    return {short.get(word, word.lstrip("0") or word) for word in words if word not in idle}


def _pick(place: str, name: str, titles: Sequence[str], doubts: list[str]) -> int:
    if (found := best_named(place, name, titles, doubts)) is not None:
        return found
    remedy = "Give the condition the title of one as its name, or copy" if name else "Copy"
    raise InputError(
        f"{place} holds {len(titles)} conditions or lists: {listed(titles)}. {remedy} the one to "
        "read to a file or sheet of its own. If they are parts of one, list them under one header "
        "and one title."
    )


def label_of(title: Sequence[Row], name: str = "") -> Row | None:
    """The row of a title that names what follows it."""
    texts = [(row, Note.of(row).text) for row in reversed(title)]
    plain = [(row, text) for row, text in texts if not statement_in(text)]
    rows = [
        *(row for row, text in texts if is_named(text, name)),
        *(row for row, text in plain if is_condition(text)),
        *(row for row, text in texts if is_condition(text)),
        *(row for row, _ in plain),
    ]
    return rows[0] if rows else None


def one_condition(
    place: str, sections: list[Section], name: str, doubts: list[str]
) -> list[Section]:
    """The sections of the condition of that name; all of them if they are but one condition."""
    sections = _by_column(place, _side_by_side(place, sections, name, doubts), name, doubts)
    conditions = _stacked(sections, name, doubts)
    if len(conditions) == 1:
        return sections
    labels = [_title_of(each, name) for each in conditions]
    titles = [
        title or f"untitled, at {each[0].rows[0].place.rpartition(', ')[2]}"
        for each, (_, title) in zip(conditions, labels, strict=True)
    ]
    at = _pick(place, name, titles, doubts)
    chosen = conditions[at]
    own = _names(chosen)
    unlike = [t for t, each in zip(titles, conditions, strict=True) if not own & _names(each)]
    if unlike and is_named(titles[at], name):
        doubts.append(
            f'{place}: only "{titles[at]}" is read, and not {listed(unlike)}. If they are parts of '
            "one condition, list them under one title; if not, give each a sheet of its own."
        )
    if at + 1 < len(conditions):  # the text before the next one's title is this one's footer
        following = conditions[at + 1][0].title
        label = label_of(following, name)
        chosen[-1] = replace(chosen[-1], footer=following[: following.index(label) if label else 0])
    if at == 0:
        return chosen
    if label := label_of(chosen[0].title, name):
        chosen[0] = replace(chosen[0], title=chosen[0].title[chosen[0].title.index(label) :])
    # Rows above the first condition's title, such as the lightship, belong to every condition.
    common = conditions[0][: labels[0][0]]
    if common and not _names(common) & _names(chosen):
        doubts.append(
            f"{common[0].rows[0].place}: the rows above the first condition's title are counted "
            f'in "{titles[at]}" too. If they belong to one condition, move them under its title.'
        )
        return [*common, *chosen]
    return chosen


def _label(section: Section, name: str) -> str:
    row = label_of(section.title, name)
    return Note.of(row).text if row else ""


def is_named(label: str, name: str) -> bool:
    return bool(_key(name)) and _key(label) == _key(name)


def _title_of(sections: list[Section], name: str) -> tuple[int, str]:
    """Which of a condition's sections bears its title, and that title."""
    labels = [_label(section, name) for section in sections]
    titled = [at for at, label in enumerate(labels) if is_condition(label)]
    at = titled[-1] if titled else 0
    return at, labels[at]


def _names(sections: Sequence[Section]) -> set[str]:
    rows = [(each, row) for each in sections for row in each.rows]
    names = (each.cell(row, "name").text for each, row in rows if not each.total_label(row))
    return {item_key(name) for name in names if name}


def item_key(name: str) -> str:
    """One for "Stores 100%" and "Stores (10 %)", which are one item in two conditions."""
    return re.sub(r"\W*[0-9.]+ ?%\)?", "", name.casefold()).strip() or name


def _stacked(sections: list[Section], name: str, doubts: list[str]) -> list[list[Section]]:
    """A condition starts at a condition's title, or where the same items are listed again."""
    conditions = [[sections[0]]]
    seen, title, summed = _names(sections[:1]), _label(sections[0], name), is_summed(sections)
    # The title of a whole sheet, such as "Loading conditions", names none of them.
    general = re.search(r"(?i)\bconditions\b|\band\b|&", title) or not _key(title)
    titled = (is_condition(title) and not general) or _key(title) == {"ballast"}
    labels = [_label(section, name) for section in sections]
    one_of_them = not is_condition(name) and any(is_named(label, name) for label in labels)
    for before, section in pairwise(sections):
        label, names = _label(section, name), _names([section])
        again, new_title = names & seen, _key(label) != _key(title) and not _CONTINUED.search(label)
        repeated = 2 * len(again) >= min(len(names), len(seen)) > 0
        own_title = new_title and is_condition(label)
        apart = repeated and not (summed or _PLACE.search(label) or _CONTINUED.search(label))
        named = one_of_them or is_named(title, name) or is_named(label, name)
        if (
            (own_title and (titled or repeated))
            or any(map(is_lightship, again))
            or (apart and (section.headed or (named and not USUAL_HEADING.search(label) and label)))
        ):
            conditions.append([])
            seen, title, titled = set(), label, own_title
        elif apart or (not summed and _may_be_condition(before, section, label, title, name)):
            what = f"lists {listed(sorted(again))} again" if apart else "may be another condition"
            doubts.append(
                f"{section.rows[0].place}: the list that starts here {what}. Both lists are "
                'counted. If they are two conditions, give each a title such as "Condition 2"; if '
                "not, put them under one header, with a total of both at the end."
            )
        if own_title:
            title, titled = label, True
        conditions[-1].append(section)
        seen |= names
    return conditions


def is_summed(sections: list[Section]) -> bool:
    """Whether the last row is a total of them all."""

    def mass(section: Section, row: Row) -> float:
        readings = readings_of(section.cell(row, "mass").text).values()
        return min((number.value for number in readings), default=0.0)

    last = sections[-1]
    if not (last.rows and last.total_label(last.rows[-1])):
        return False
    items = sum(
        mass(each, row) for each in sections for row in each.rows if not each.total_label(row)
    )
    return mass(last, last.rows[-1]) >= 0.99 * items > 0


def _may_be_condition(before: Section, section: Section, label: str, title: str, name: str) -> bool:
    """A table with a title or a total of its own, which is not that of a usual part."""
    if USUAL_HEADING.search(label) or _PLACE.search(label) or _CONTINUED.search(label):
        return False
    new_title = bool(label) and _key(label) != _key(title)
    if section.headed and (new_title or _is_closed(before)):
        return True
    part = USUAL_HEADING.search(title) or _PLACE.search(title) or is_place(label)
    twins = new_title and before.subheadings and _is_closed(before) and _is_closed(section)
    return bool((title and is_named(label, name)) or (twins and not part))


def _is_closed(section: Section) -> bool:
    """Whether it ends in a plain "Total", which is not what the sum of a part is usually called."""
    total = section.total_label(section.rows[-1])
    return total is not None and words_of(total.text) == ["total"]


def listed_twice(rows: Sequence[WeightRow]) -> list[str]:
    """With no title between them, two conditions still show in most items being listed again."""
    first: dict[str, WeightRow] = {}
    again: dict[str, tuple[WeightRow, WeightRow]] = {}
    for row in rows:
        if row.name and (earlier := first.setdefault(item_key(row.name), row)) is not row:
            again.setdefault(item_key(row.name), (earlier, row))
    unmoved = any((a.lcg, a.tcg, a.vcg) == (b.lcg, b.tcg, b.vcg) for a, b in again.values())
    if not (unmoved and len(again) > 1 and 2 * len(again) >= len(first)):
        return []
    repeats = [row for _, row in again.values()]
    return [
        f"{repeats[0].place}: the list that starts here lists {listed(r.name for r in repeats)} "
        "again. Both lists are counted. If they are two conditions, give each a title such as "
        '"Condition 2"; if not, put a total of both at the end.'
    ]


def _by_column(place: str, sections: list[Section], name: str, doubts: list[str]) -> list[Section]:
    """Keep the rows of one condition, where a column says which each belongs to."""
    pairs = [(section, row) for section in sections for row in section.rows]
    texts = [section.cell(row, "condition").text for section, row in pairs]
    counts = Counter(text for text in texts if text and text.casefold() not in _COMMON)
    items = Counter(s.cell(row, "name").text for s, row in pairs if not s.total_label(row))
    known = (
        any(is_condition(text) or is_named(text, name) for text in counts)
        or max(items.values(), default=0) > 1
    )
    if len(counts) < 2 or not known:  # the column may say "new" and "used"
        return sections
    chosen = list(counts)[_pick(place, name, list(counts), doubts)]
    once = max(counts.values()) == 1  # each is written only beside its first row
    kept, current = set(), ""
    for (section, row), text in zip(pairs, texts, strict=True):
        current = text or (current if once or section.total_label(row) else "")
        if current == chosen or current not in counts:
            kept.add(row.place)
    return _with_rows([replace(s, rows=[r for r in s.rows if r.place in kept]) for s in sections])


def _with_rows(sections: list[Section]) -> list[Section]:
    return [section for section in sections if section.rows] or sections[:1]


def _side_by_side(
    place: str, sections: list[Section], name: str, doubts: list[str]
) -> list[Section]:
    """Keep the columns of one condition, under each header that has those of several."""
    parted = {id(s.columns): _parted(s) for s in reversed(sections)}
    titles = list(dict.fromkeys(title for each in reversed(parted.values()) for title in each))
    if not titles:
        return sections
    chosen, kept = titles[_pick(place, name, titles, doubts)], []
    for section in sections:
        tables = parted[id(section.columns)]
        if not tables:
            kept.append(section)
        elif columns := tables.get(chosen):
            own = {column.at for column in columns if column.field in UNITS and column.title}
            rows = [row for row in section.rows if not all(row.cell(at).blank for at in own)]
            title = [_titles_left(row, tables, chosen) for row in section.title]
            rows = [_masked(row, {column.at for column in columns}) for row in rows]
            header = [_masked(row, {column.at for column in columns}) for row in section.header]
            kept.append(replace(section, header=header, columns=columns, title=title, rows=rows))
    return _with_rows(kept)


def _masked(row: Row, kept: set[int]) -> Row:
    cells = (c if c.column in kept else Cell(row.place, c.column) for c in row.cells)
    return replace(row, cells=tuple(cells))


def _titles_left(row: Row, tables: dict[str, list[Column]], chosen: str) -> Row:
    others = [title for title in tables if title != chosen]
    return _masked(row, {cell.column for cell in row.cells if cell.text not in others})


def _parted(section: Section) -> dict[str, list[Column]]:
    """By title, the columns of each table under one header. Those that it shares have no title."""
    usable = [column for column in section.columns if column.usable]
    counts = Counter(column.field for column in usable)
    lead = max(("mass", "fill", "unit_mass"), key=lambda field: counts[field])
    number = counts[lead]
    if number < 2:
        return {}
    repeated = [
        [c for c in usable if c.field == field] for field in counts if counts[field] == number
    ]
    tables = [list(columns) for columns in zip(*repeated, strict=True)]
    starts = [min(column.at for column in table) for table in tables]
    titles = _titles(section, tables, starts)
    if not titles and len(repeated) == 1:
        return {}  # one mass in two units, say
    titles = titles or [f"untitled, at {t[0].heading.place.rpartition(', ')[2]}" for t in tables]
    owners = {column.at: k for k, table in enumerate(tables) for column in table}
    for column in section.columns:
        # A field that is given once is shared, unless each table has its own names.
        shared = column.usable and counts["name"] < number
        if column.at >= starts[0] and not shared:
            owners.setdefault(column.at, sum(start <= column.at for start in starts) - 1)
    return {
        title: [
            replace(column, title=title, loose=False) if column.at in owners else column
            for column in section.columns
            if owners.get(column.at, k) == k
        ]
        for k, title in enumerate(titles)
    }


def _titles(section: Section, tables: list[list[Column]], starts: list[int]) -> list[str]:
    """From their headings, or from the nearest row above that has a title over each."""
    found = [[next((column.title for column in table if column.title), "") for table in tables]]
    ends = [*starts[1:], len(section.columns)]
    for row in [*section.header[:-1], *reversed(section.title)]:
        spans = (row.cells[start:end] for start, end in zip(starts, ends, strict=True))
        found.insert(
            0 if row in section.header and all(row.cell(at).text for at in starts) else len(found),
            [next((cell.text for cell in span if cell.text), "") for span in spans],
        )
    found = [titles for titles in found if all(titles) and len(set(titles)) == len(titles)]
    return max(found, key=lambda titles: any(map(is_condition, titles)), default=[])
