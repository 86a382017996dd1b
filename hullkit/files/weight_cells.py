"""The cells of a weight table, as numbers in hullkit's units and axes."""

import re
from dataclasses import dataclass, field, replace
from decimal import Decimal

from hullkit.files.cells import Cell, Number
from hullkit.files.weights.conventions import Scale
from hullkit.files.weights.headings import Column, words_of
from hullkit.files.weights.units import POSITIONS, UNITS, unit_list

SIDES = dict.fromkeys(("p", "ps", "port", "bb"), 1)
SIDES |= dict.fromkeys(("s", "sb", "stb", "stbd", "starboard"), -1)
_CENTRELINE = dict.fromkeys(("c", "cl", "centre", "center"), 0)
ENDS = {"f": 1, "fwd": 1, "forward": 1, "a": -1, "aft": -1}
_LETTERS = {"tcg": SIDES | _CENTRELINE, "lcg": ENDS, "aft": ENDS, "fwd": ENDS}


@dataclass(frozen=True)
class WeightRow:
    """One row in t, m and t·m, with `fill` from 0 to 1. What the row leaves out is None.

    `rounding` is that of its mass, in t. `in_lightship` marks a part of a group named so.
    """

    place: str
    name: str
    mass: float | None = None
    fill: float | None = None
    lcg: float | None = None
    tcg: float | None = None
    vcg: float | None = None
    aft: float | None = None
    fwd: float | None = None
    free_surface_moment: float | None = None
    rounding: float = field(default=0.0, compare=False)
    in_lightship: bool = False


def fill_scale(column: Column, cells: list[Cell], mark: str | None, doubts: list[str]) -> Scale:
    """That of those fills that carry no unit themselves."""
    bare = {n.value: cell for cell in cells if (n := cell.number(mark)) and not n.suffix}
    largest = max(bare, default=0)
    if column.unit:
        if UNITS["fill"][column.unit] < 1 and 0 < largest <= 1:
            doubts.append(
                f"{column.heading.place}: the heading says per cent, so no fill here is above "
                f'{largest:g} %. If they are fractions, head the column "fill (fraction)".'
            )
        return Scale(UNITS["fill"][column.unit])
    if set(bare) - {0} == {1}:
        raise bare[1].error(
            'is ambiguous: it may be full or 1 %. Head the column "fill (fraction)" or "fill (%)".'
        )
    return Scale(0.01 if largest > 1 else 1.0)


def number_in(cell: Cell, field: str, mark: str | None) -> Number | None:
    """The cell's number, with a side that stands before it moved behind it."""
    if field == "tcg" and cell.text.lower() in _CENTRELINE:
        return Number(0.0)
    letters = "|".join(_LETTERS.get(field, ()))
    if letters and (leading := re.fullmatch(rf"(?i)({letters}) ?([0-9.,].*)", cell.text)):
        cell = Cell(cell.row_place, cell.column, f"{leading[2]} {leading[1]}")
    elif letters and (behind := re.fullmatch(rf"(?i)(.*[0-9]) ?\(({letters})\)", cell.text)):
        cell = Cell(cell.row_place, cell.column, f"{behind[1]} {behind[2]}")
    return cell.number(mark)


def value_of(cell: Cell, field: str, scale: Scale, mark: str | None) -> float | None:
    """The cell in hullkit's unit and axes. A unit or a side in it comes before the column's."""
    number = number_in(cell, field, mark)
    if number is None:
        return None
    words, sign = words_of(number.suffix), scale.sign
    if words and words[-1] in _LETTERS.get(field, ()):
        sign = _LETTERS[field][words.pop()]
        if number.value < 0 or (number.value and not sign):
            raise cell.error("has a sign or size that its side contradicts. Give one of the two.")
        if field != "tcg" and not scale.has_origin:
            raise cell.error('is forward or aft of what? Head the column "LCG from midships", say.')
    unit = "".join(words)
    if unit and unit not in UNITS[field]:
        raise cell.error(f"has an unknown unit. Give {field} in {unit_list(field)}.")
    # In decimal arithmetic 35 % is 0.35 to the last digit, as if it had been typed so.
    origin, size, factor = (
        Decimal(repr(each))
        for each in (scale.origin, sign * number.value, UNITS[field].get(unit, scale.factor))
    )
    value = float(origin + size * factor) + 0.0
    if field == "fill" and not 0 <= value <= 1:
        raise cell.error(f"is a fill of {100 * value:g} %. Give one from 0 to 100 %.")
    return value


def bare_figures(cells: list[Cell], field: str, mark: str | None) -> list[float]:
    """The numbers that depend on their column for a unit and a direction."""
    numbers = filter(None, (number_in(cell, field, mark) for cell in cells))
    sided = SIDES if field in POSITIONS else {}
    return [n.value for n in numbers if not n.suffix or n.suffix.lower() in sided]


def with_end(end: Cell, cell: Cell, scale: Scale, mark: str | None) -> Cell:
    """The LCG with the F or A of another column written after it, unless its sign says the same."""
    letter, number = end.text.lower().strip("."), number_in(cell, "lcg", mark)
    if letter not in ENDS or number is None or (number.value < 0 and ENDS[letter] != scale.sign):
        return cell
    stored = Number(number.value, f"{number.suffix} {letter}".strip())
    return replace(cell, text=f"{cell.text} {end.text}", stored=stored)


def on_side(side: Cell, cell: Cell, tcg: float) -> float:
    """The TCG signed by a column of P and S."""
    if side.blank:
        return tcg
    sign = SIDES.get(side.text.lower().strip("."), 0)
    signed = bool(re.search("[-\u2212(]", cell.text)) or any(
        word in SIDES for word in re.findall("[a-z]+", cell.text.lower())
    )
    if not sign or (signed and sign * tcg < 0):
        raise side.error(
            f"is not the side of TCG {cell.text}. Give P or S, and a TCG with no sign."
        )
    return sign * abs(tcg)
