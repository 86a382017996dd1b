"""The rows of a weight table that are totals or groups, which must not be counted as items."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from hullkit.core.errors import InputError
from hullkit.files.cells import Cell
from hullkit.files.table_notes import listed
from hullkit.files.weight_cells import WeightRow
from hullkit.files.weights.headings import words_of
from hullkit.files.weights.layout import is_condition
from hullkit.ship.lightship_names import is_lightship

_SAME_CENTRE = 0.06  # m: the rounding of two centres given to one decimal
_SPREAD = 0.5  # m: parts further apart than this do not share a centre by chance
_CATEGORY = re.compile(
    r"(?i)\W*(all )?((deck )?cargo|payload|consumables|tanks|liquids|bunkers|structure|machinery"
    r"|outfit)\W*"
)
_BUILT = re.compile(
    r"(?i)steel(?! (coil|slab|plate|pipe|billet|cargo|product))|hull|structur|machinery|engine"
    r"|outfit|equipment|alumin|stahl"
)
_CENTRE = re.compile(r"(?i)\b(cent(re|er)|cl?)\b")
_POSITION = r"\b(p|s|c|cl|ps|sb|port|stbd|starboard|cent(re|er)|aft|fwd|forward|no|[a-z])\b"


@dataclass(eq=False)
class Entry:
    """A row with figures, and what its layout says of its rank.

    `depth` is its name's column and indent. `code` is its outline number: ("1", "2") for 1.2.
    """

    row: WeightRow
    total: Cell | None = None  # the cell that calls it a total
    depth: tuple[int, int] = (0, 0)
    code: tuple[str, ...] = ()
    is_tank: bool = False
    parts: Sequence["Entry"] = ()


def items_of(entries: list[Entry], doubts: list[str]) -> list[WeightRow]:
    """The rows that are weights of their own."""
    for entry in entries:
        light = entry.total and is_lightship(entry.row.name)
        if light and not (_parts_of_total(entry, entries) or _is_itemised(entry, entries)):
            entry.total = None  # "Light displacement", with no parts beside it
    rows = [entry for entry in entries if not entry.total and entry.row.mass]
    while _find_groups(rows, step=1) + _find_groups(rows, step=-1):
        pass
    if groups := [entry for entry in rows if entry.parts]:
        names = listed(each.row.name or each.row.place.rpartition(", ")[2] for each in groups)
        doubts.append(
            f"{groups[0].row.place}: not counted, as the sum of the rows next to it: {names}. If "
            'so, put "total" in the name. If it is a weight of its own, move it from those rows.'
        )
    _question_sums([entry for entry in rows if not entry.parts], doubts)
    for entry in entries:
        if entry.total and entry.row.mass:
            entry.parts = _parts_of_total(entry, entries) or _refuse_total(entry, entries)
        if entry.parts:
            _pass_to_parts(entry, doubts)
    _refuse_summed_conditions(entries)
    items = [entry for entry in entries if not (entry.total or entry.parts)]
    totals = [entry for entry in entries if entry.total]
    if totals == entries[-1:] and totals and words_of(totals[0].row.name) == ["total"]:
        _question_only_total(totals[0], items, doubts)
    return [entry.row for entry in items]


def _question_only_total(total: Entry, items: list[Entry], doubts: list[str]) -> None:
    """What it leaves out, the lightship apart, may be a group that was not recognised."""
    summed = set(total.parts)
    rows = (entry.row for entry in items if summed and entry not in summed and entry.row.mass)
    if names := [row.name for row in rows if not (is_lightship(row.name) or row.in_lightship)]:
        doubts.append(
            f"{total.row.place}: the total leaves out {listed(names)}, which is counted. If "
            'that is right, name the row "Subtotal"; if not, delete what is counted twice.'
        )


def _refuse_summed_conditions(entries: list[Entry]) -> None:
    """Two conditions may be told apart only by the rows that sum them."""
    sums = [entry for entry in entries if entry.parts and is_condition(entry.row.name)]
    if any(set(sums[0].parts).isdisjoint(other.parts) for other in sums[1:]) and not any(
        {*sums[0].parts, *sums[-1].parts} <= set(entry.parts) for entry in entries
    ):
        raise InputError(
            f"{sums[0].row.place}: the table holds several conditions: "
            f"{listed(entry.row.name for entry in sums)}. Put each one's name alone in a row above "
            "it, or copy the one to read to a file or sheet of its own."
        )


def are_lightship_parts(names: Iterable[str]) -> bool:
    return any(_BUILT.search(name) for name in names)


def _is_itemised(light: Entry, entries: Sequence[Entry]) -> bool:
    """Whether steel, machinery and the like in other rows make up most of this lightship."""
    others = (e.row for e in entries if not (e is light or e.total or e.parts))
    built = sum(row.mass or 0.0 for row in others if _BUILT.search(row.name))
    return 0.7 * (light.row.mass or 0.0) < built < 1.1 * (light.row.mass or 0.0)


def _pass_to_parts(group: Entry, doubts: list[str]) -> None:
    if is_lightship(group.row.name):
        for part in group.parts:
            part.row = replace(part.row, in_lightship=True)
    moment = group.row.free_surface_moment
    if moment and not any(part.row.free_surface_moment or part.is_tank for part in group.parts):
        doubts.append(
            f'{group.row.place}: the free-surface moment of "{group.row.name}", {moment:g} t·m, is '
            "not used, since that row is a sum. Give it in the row of an item."
        )


def _run(whole: Entry, beside: Iterable[Entry], *, least: int = 1) -> list[Entry]:
    """The nearest of `beside` that add up to `whole`, within their rounding and 0.1 %."""
    target, mass, rounding, run = whole.row.mass or 0.0, 0.0, whole.row.rounding, []
    for entry in beside:
        run.append(entry)
        mass, rounding = mass + (entry.row.mass or 0.0), rounding + entry.row.rounding
        if abs(mass - target) <= min(rounding, 1e-3 * abs(target)) and len(run) >= least:
            return run
        if abs(mass) > 2 * abs(target) and not whole.total:
            break
    return []


def _beside(entries: Sequence[Entry], at: int, step: int) -> Iterator[Entry]:
    """The items below a row, or with a step of -1 above it, the nearest first."""
    others = (entries[k] for k in range(at + step, len(entries) if step > 0 else -1, step))
    return (e for e in others if not (e.total or e.parts) and e.row.mass is not None)


def _parts_of_total(total: Entry, entries: list[Entry]) -> list[Entry]:
    """A total is the sum of an unbroken run of items just above it, or else just below it."""
    at, name = entries.index(total), total.total.text if total.total else ""
    deadweight = re.search(r"(?i)dead ?weight|dwt", name)
    for step in (-1, 1):
        items = (
            entry
            for entry in _beside(entries, at, step)
            if not (deadweight and (is_lightship(entry.row.name) or entry.row.in_lightship))
        )
        run = _run(total, items)
        names = [entry.row.name for entry in run]
        if run and (
            not is_lightship(name) or are_lightship_parts(names) or _is_centred(total, run)
        ):
            return run
    return []


def _refuse_total(total: Entry, entries: list[Entry]) -> list[Entry]:
    assert total.total
    above = sum(entry.row.mass or 0.0 for entry in _beside(entries, entries.index(total), -1))
    raise total.total.error(
        f"gives {total.row.mass:.10g} t, which is not a sum of the rows above it (they come to "
        f"{above:.10g} t) or below it. Correct or delete the row; if it is an item, rename it."
    )


def _find_groups(rows: list[Entry], *, step: int) -> int:
    """Give its parts to each row that stands above them, or below them; the inner groups first."""
    found = 0
    for at in range(len(rows))[::-step]:
        entry = rows[at]
        if entry.parts or entry.is_tank:
            continue
        parts = _run(entry, _beside(rows, at, step))
        if parts and _judge(entry, parts) == "group":
            entry.parts, found = parts, found + 1
    return found


def _question_sums(rows: list[Entry], doubts: list[str]) -> None:
    """A group with nothing to mark it, or one that is badly added, would be counted twice."""
    whole = sum(abs(entry.row.mass or 0.0) for entry in rows)
    for at, entry in enumerate(rows):
        row = entry.row
        if entry.is_tank or abs(row.mass or 0.0) < 1e-3 * whole:
            continue
        if is_lightship(row.name) and _is_itemised(entry, rows):
            doubts.append(
                f'{row.place}: "{row.name}", {row.mass:g} t, is counted beside rows that look like '
                "its parts but do not add up to it. If they are, correct them or delete this row."
            )
        under = []
        for other in _beside(rows, at, 1):
            if not _ranks_above(entry, other):
                break
            under.append(other.row.mass or 0.0)
        if len(under) > 1:
            doubts.append(
                f'{row.place}: "{row.name}", {row.mass:g} t, looks like a group of the '
                f"{len(under)} rows below it, but they come to {sum(under):g} t. All are counted. "
                "If it is a group, correct or delete it; if not, set those rows level with it."
            )
        for step, side in ((-1, "above"), (1, "below")):
            parts = _run(entry, _beside(rows, at, step), least=2)
            problem = f"{row.place}: {row.mass:g} t is the sum of the rows {side}"
            if parts and not row.name and all(part.row.name for part in parts):
                raise InputError(
                    f'{problem}, and has no name. Name it "Total", or as the item it is.'
                )
            every = len(parts) == len(rows) - 1 > 2 and step < 0
            if every or (parts and _judge(entry, parts) == "doubtful"):
                doubts.append(
                    f'{problem}, but "{row.name}" is counted as an item. If it is a total, name it '
                    '"Total"; if not, move it from those rows.'
                )


def _judge(whole: Entry, parts: list[Entry]) -> Literal["group", "doubtful", "item"]:
    """Masses often add up by chance, so the centres, the names or the layout must agree too."""
    name, names = whole.row.name, [part.row.name for part in parts]
    centred, several = _is_centred(whole, parts), len(parts) > 1
    spread = any(max(each) - min(each) > _SPREAD for _, each in _centres(whole, parts))
    if all(_ranks_above(whole, part) for part in parts):
        return "group"
    outranked = any(_ranks_above(part, whole) for part in parts)
    if not _is_among(whole, parts) or (outranked and not (centred and spread)):
        return "item"
    if is_lightship(name) and (all(map(is_lightship, names)) or are_lightship_parts(names)):
        return "group"
    words = words_of(name)
    if centred and words and all(_extends(words_of(each), words) for each in names):
        return "group" if several else "item"
    if not (name or any(names)):
        return "doubtful" if centred and spread else "item"
    if name and _stem(name) in map(_stem, names):
        return "item"  # "Hold 3" beside "Hold 1" and "Hold 2"
    capitals = name.isupper() and len(name) > 4 and not all(map(str.isupper, names))
    if capitals and (centred or several) and not is_lightship(name):
        return "group"
    category = bool(_CATEGORY.fullmatch(name))
    if not several:
        return "group" if centred and category and not _CATEGORY.fullmatch(names[0]) else "item"
    # A centre tank may well hold as much as the two wing tanks beside it.
    alike = len(set(map(_stem, names))) == 1 and _stem(names[0]) and not _CENTRE.search(name)
    if not centred:
        return "doubtful" if category else "item"
    unplaced = _x(whole.row) is None and all(_x(part.row) is not None for part in parts)
    if is_lightship(name) and not spread:
        return "doubtful"
    return "group" if category or alike or unplaced or spread else "doubtful"


def _ranks_above(upper: Entry, lower: Entry) -> bool:
    size = len(upper.code)
    numbered = 0 < size < len(lower.code) and lower.code[:size] == upper.code
    return numbered or upper.depth < lower.depth


def _extends(words: list[str], start: list[str]) -> bool:
    return len(words) > len(start) and words[: len(start)] == start


def _stem(name: str) -> str:
    """What is left of a name without its number and its side."""
    return " ".join(re.sub(_POSITION, " ", re.sub(r"[\W\d_]+", " ", name.casefold())).split())


def _x(row: WeightRow) -> float | None:
    if row.lcg is None and row.aft is not None and row.fwd is not None:
        return (row.aft + row.fwd) / 2
    return row.lcg


def _centres(whole: Entry, parts: list[Entry]) -> Iterator[tuple[float, list[float]]]:
    """The row's LCG with those of its parts, and likewise its VCG, where all are given."""
    rows = [whole.row, *(part.row for part in parts)]
    for values in ([_x(row) for row in rows], [row.vcg for row in rows]):
        given = [value for value in values if value is not None]
        if len(given) == len(rows):
            yield given[0], given[1:]


def _is_centred(whole: Entry, parts: list[Entry]) -> bool:
    """Whether it lies at the centre of gravity of its parts."""
    masses = [part.row.mass or 0.0 for part in parts]
    return all(
        abs(sum(mass * (value - own) for mass, value in zip(masses, values, strict=True)))
        <= _SAME_CENTRE * abs(sum(masses))
        for own, values in _centres(whole, parts)
    )


def _is_among(whole: Entry, parts: list[Entry]) -> bool:
    return _is_centred(whole, parts) or all(
        min(values) - _SPREAD <= own <= max(values) + _SPREAD
        for own, values in _centres(whole, parts)
    )
