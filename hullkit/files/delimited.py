"""A CSV or TXT file as a sheet, whatever separates its columns."""

import csv
import io
import re
from pathlib import Path

from hullkit.core import limits
from hullkit.core.errors import InputError
from hullkit.files.cells import Cell, Row, Sheet, readings_of, tidy
from hullkit.files.disk import read_text

_SEPARATORS = "\t;,|"  # the earlier wins a tie
# A cell between spaces: "WL 2", "x = 5", "half breadth" and "z (mm)" are each one.
_WORD = re.compile(
    r'"[^"]*"|(?:(?:wl|stn?\.?|sta\.?|half|deck) (?=\w))?'
    r"\S+(?: [=\\/] \S+|(?<==) \S+| [(\[][^)\]]*[)\]])*",
    re.IGNORECASE,
)


def read_delimited(path: Path, *, blanks: bool) -> Sheet:
    text = read_text(path, limits.TABLE_BYTES)
    if "\0" in text:
        raise InputError(f"{path}: this is not a text file. Save it as CSV or xlsx.")
    declared = re.match(r'"?sep=(.)"?[,;\t ]*\n', text, re.IGNORECASE)
    separator = declared[1] if declared else max(_SEPARATORS, key=lambda s: _fit(text, s))
    if blanks and not declared and _is_crowded(text, separator):
        return _read_spaced(path, text)
    limits.CELLS.check(text.count(separator) + text.count("\n"), path)
    text = re.sub(rf'" +(?={re.escape(separator)}|$)', '"', text, flags=re.MULTILINE)
    # Strict, or an unclosed quote would swallow the rows after it.
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    rows, line, lines = [], 1, text.split("\n")
    try:
        for fields in reader:
            place = f"{path.name}, line {line}"
            texts = [tidy(field) for field in fields]
            if any(texts) and not (declared and line == 1):
                cells = tuple(Cell(place, *each) for each in enumerate(texts))
                start = lines[line - 1].removeprefix('"')
                rows.append(Row(place, cells, len(start) - len(start.lstrip(" \u00a0"))))
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            f"{path.name}, line {line}: cannot be split into cells ({error}). Check its quotes."
        ) from None
    return Sheet(path.name, tuple(rows), separator=separator)


def _is_crowded(text: str, separator: str) -> bool:
    """Whether `separator` leaves several numbers in one cell on most lines of figures."""
    crowded = []
    for line in text[:20_000].split("\n"):
        fields = [tidy(field) for field in line.split(separator)]
        counts = [sum(bool(readings_of(word)) for word in field.split()) for field in fields]
        if sum(counts) > 1:
            pairs = zip(fields, counts, strict=True)
            crowded.append(
                any(n > 1 and (len(fields) == 1 or not readings_of(f)) for f, n in pairs)
            )
    return 2 * sum(crowded) > len(crowded)


def _read_spaced(path: Path, text: str) -> Sheet:
    limits.CELLS.check(len(text.split(maxsplit=limits.CELLS.most)), path)
    limits.CELLS.check(text.count("\n"), path)
    rows = []
    for number, line in enumerate(text.split("\n"), start=1):
        place = f"{path.name}, line {number}"
        words = [word.strip('"') for word in _WORD.findall(tidy(line))]
        if words:
            rows.append(Row(place, tuple(Cell(place, *each) for each in enumerate(words))))
    return Sheet(path.name, tuple(rows), separator=" ")


def _fit(text: str, separator: str) -> int:
    """The right separator splits the lines, frees numbers and leaves no tab or semicolon."""
    score = 0
    for line in text[:20_000].split("\n"):
        fields = [field.strip() for field in re.sub(r'"[^"]*"', "0", line).split(separator)]
        score += (len(fields) > 1) * (1 + sum(bool(readings_of(field)) for field in fields))
        score -= sum(";" in field or "\t" in field for field in fields)
    return score
