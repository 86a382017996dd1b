"""Rows of cells that know their place in a table, and cells as numbers."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from hullkit.core.errors import InputError

_DASHES = str.maketrans(dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-"))
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_NUMBER = re.compile(
    r"'?(?P<sign>[-+]?) ?(?P<digits>[.,]?[0-9](?:[0-9.,'\u2019 ]*[0-9])?\.?)"
    r"(?P<exponent>[eE][-+]?[0-9]{1,3})? ?(?P<suffix>(?:%|[^\W\d])\D*)?"
)


@dataclass(frozen=True)
class Number:
    """A number as it is shown, with the text after it: 50 % is 50 and "%"."""

    value: float
    suffix: str = ""

    @property
    def rounding(self) -> float:
        """Half a unit in the last decimal place that is not zero."""
        return 0.5 * 10.0 ** -len(f"{self.value:.6f}".rstrip("0").partition(".")[2])


@dataclass(frozen=True, slots=True)
class Cell:
    """`stored` is a workbook's own number; `fault` says why the cell has no usable value."""

    row_place: str
    column: int
    text: str = ""
    stored: Number | None = None
    fault: str = ""

    @property
    def place(self) -> str:
        letters, rest = "", self.column + 1
        while rest:
            rest, letter = divmod(rest - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{self.row_place}, column {letters}"

    @property
    def blank(self) -> bool:
        return self.text.translate(_DASHES).strip("-").lower() in ("", "n/a")

    @property
    def numeric(self) -> bool:
        return bool(self.stored or readings_of(self.text))

    def error(self, problem: str) -> InputError:
        shown = self.text if len(self.text) <= 60 else f"{self.text[:57]}..."
        return InputError(f'{self.place}: "{shown}" {problem}')

    def number(self, mark: str | None) -> Number | None:
        """None if blank. `mark`, from `decimal_mark`, settles a number that reads two ways."""
        if self.fault:
            raise self.error(self.fault)
        if self.stored or self.blank:
            return self.stored
        readings = readings_of(self.text)
        if not readings:
            raise self.error("is not a number. Give a number, or leave the cell empty.")
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        if mark is None:
            low, high = sorted((number.value for number in readings.values()), key=abs)
            raise self.error(
                f"is ambiguous: it may be {low:g} or {high:g}, and the other numbers do not "
                f"settle which mark is the decimal one. Write {low:.4f} or {high:g}."
            )
        return readings[mark]


@dataclass(frozen=True)
class Row:
    """`indent` is the spaces before a text file's line, or the steps of a workbook's first cell."""

    place: str
    cells: tuple[Cell, ...]
    indent: int = 0

    def cell(self, column: int) -> Cell:
        """The cell in a column counted from 0: an empty one beyond the row's end."""
        return self.cells[column] if column < len(self.cells) else Cell(self.place, column)


@dataclass(frozen=True)
class Sheet:
    """The rows that hold anything. A text file has no `name`, and a workbook no `separator`.

    `margins` holds the place and text of each line of a worksheet's page header and footer, and
    `comments` the text of each comment as a cell in that place.
    """

    place: str
    rows: tuple[Row, ...]
    name: str = ""
    separator: str = ""
    margins: tuple[tuple[str, str], ...] = ()
    comments: tuple[Cell, ...] = ()


def decimal_mark(cells: Iterable[Cell], *, separator: str = "") -> str | None:
    """The decimal mark that these cells show, or None if they show neither or both."""
    texts = [cell.text for cell in cells if not cell.stored and cell.numeric]
    shown = {mark for found in map(readings_of, texts) if len(found) == 1 for mark in found}
    if not shown and separator == "," and not any("," in text for text in texts):
        return "."
    return shown.pop() if len(shown) == 1 else None


@lru_cache(maxsize=1 << 14)
def readings_of(text: str) -> dict[str, Number]:
    """The number that the text is, under each decimal mark that makes sense of it."""
    text = text.translate(_DASHES).translate(_FULL_WIDTH)
    if negative := re.fullmatch(r"\(([0-9.,' ]+)\)|([0-9.,' ]+)-", text):  # as in accounts
        text = f"-{negative[1] or negative[2]}"
    match = _NUMBER.fullmatch(text)
    if match is None:
        return {}
    readings = {}
    for mark, other in (".,", ",."):
        whole, _, fraction = match["digits"].partition(mark)
        grouped = rf"[1-9][0-9]{{0,2}}([{other}'\u2019 ])[0-9]{{3}}(\1[0-9]{{3}})*"
        if not match["exponent"] and re.fullmatch(grouped, whole):
            whole = re.sub(r"\D", "", whole)
        if (whole + fraction).isdigit():
            value = float(f"{match['sign']}{whole}.{fraction}{match['exponent'] or ''}")
            if math.isfinite(value):
                readings[mark] = Number(value, match["suffix"] or "")
    return readings


def tidy(text: str) -> str:
    return " ".join(_INVISIBLE.sub("", text).split())
