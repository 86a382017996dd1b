"""A sweep's CSV file: a line to a variant, written as each ends, and read again to resume."""

import csv
import io
import os
import re
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any

from hullkit.core.errors import InputError
from hullkit.files.disk import make_folder_for, replacing, writing
from hullkit.files.locks import locked
from hullkit.files.table_files import csv_text
from hullkit.sweeps.job import ERROR, MARK, NUMBER, WARNINGS, Row

_FORMAT = "v1"
_MARK = re.compile(r"(?P<format>v\d+)-(?P<release>.+)-(?P<digest>[0-9a-f]{12})")
_LAST = [ERROR, WARNINGS, MARK]
_ENCODING = "utf-8-sig"
_LONGEST_TEXT = 10_000  # characters, well inside what the csv module and Excel will read
_TEXTS = ("name", ERROR, WARNINGS)
# As Python writes them, and as a spreadsheet saves them again.
_WORDS = {"True": True, "False": False, "TRUE": True, "FALSE": False, "": None}
_NUMBER = re.compile(r"-?((0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+][0-9]+)?|inf)")


class ResultsFile:
    """Every line ends in a mark of its release and sweep, so one that lacks it was cut short."""

    def __init__(self, path: Path, digest: str, names: Sequence[str], count: int) -> None:
        self.path, self._digest, self._count = path, digest, count
        self._release = version("hullkit")
        self._releases_read: set[str] = set()
        self._columns = [NUMBER, *names, *_LAST]

    @contextmanager
    def claimed(self) -> Iterator[None]:
        """Keep other runs out, and drop a last line that an interruption left unfinished."""
        with ExitStack() as stack:
            with writing(self.path):
                make_folder_for(self.path, stack)
                real = self.path.resolve()
                try:
                    stack.enter_context(locked(real.with_name(f".{real.name}.lock"), 0))
                except TimeoutError:
                    raise InputError(
                        f"{self.path}: another sweep is writing it. Wait, or rename."
                    ) from None
                self._take_over()
            yield

    def add(self, row: Row) -> None:
        if new := [name for name in row if name not in self._columns]:
            self._rewrite([*self._columns[: -len(_LAST)], *new, *_LAST])
        cells = row | {MARK: f"{_FORMAT}-{self._release}-{self._digest}"}
        line = io.StringIO()
        csv.writer(line).writerow(_cell(cells.get(name)) for name in self._columns)
        try:
            _append(self.path, line.getvalue().encode("utf-8", "replace"))
        except OSError as error:
            raise InputError(
                f"{self.path}: cannot be written: {error.strerror}. Close any program that has it "
                "open, or make room, and run the sweep again: it will resume."
            ) from None

    def rows(self) -> Iterator[Row]:
        for cells in self._lines():
            pairs = zip(self._columns[:-1], cells, strict=False)
            yield {k: _text(v) if k in _TEXTS else _value(v) for k, v in pairs}

    def warnings(self) -> list[str]:
        others = ", ".join(sorted(self._releases_read - {self._release}))
        return [
            f"{self.path.name} has rows from hullkit {others}, and this is {self._release}. They "
            "are kept as they are: delete them to have them computed again."
        ] * bool(others)

    def _lines(self) -> Generator[list[str], None, None]:
        """The finished lines under the header."""
        seen = bytearray(self._count)
        with self.path.open(encoding=_ENCODING, errors="replace", newline="") as file:
            file.readline()
            for number, line in enumerate(file, start=2):
                cells, ended = _cells(line), line.endswith(("\n", "\r"))
                whole = len(cells) == len(self._columns) and cells[0].isdecimal()
                mark = _MARK.fullmatch(cells[-1]) if whole else None
                if mark and mark["format"] != _FORMAT:
                    raise self._foreign(f"is in a newer format, from hullkit {mark['release']}")
                if mark and mark["digest"] == self._digest:
                    if (variant := int(cells[0])) >= self._count or seen[variant]:
                        raise self._foreign(f"has a variant too many at line {number}")
                    seen[variant] = True
                    self._releases_read.add(mark["release"])
                    yield cells
                elif mark:
                    raise self._foreign(
                        "holds a different sweep: its variants, base or analyses differ"
                    )
                elif ended and line.strip(", \r\n"):
                    raise self._foreign(f"has been edited at line {number}")

    def _take_over(self) -> None:
        if self.path.is_dir():
            raise self._foreign("is a folder")
        if not self.path.exists() or not self.path.stat().st_size:
            self._rewrite(self._columns, keep=False)
            return
        with self.path.open(encoding=_ENCODING, errors="replace", newline="") as file:
            header = [name.removeprefix("'") for name in _cells(file.readline())]
        if header and header[0].startswith((f"{NUMBER};", f"{NUMBER}\t")):
            raise self._foreign("has been saved again with another separator than commas")
        if header[:1] != [NUMBER] or MARK not in header:
            raise self._foreign("exists already, and is not the results of a sweep")
        if header[-len(_LAST) :] != _LAST:
            raise self._foreign(f"has been edited: its last columns are not {', '.join(_LAST)}")
        fresh, self._columns = self._columns, header
        with closing(self._lines()) as lines:
            has_rows = next(lines, None) is not None
        self._rewrite(header if has_rows else fresh)

    def _rewrite(self, columns: list[str], *, keep: bool = True) -> None:
        with (
            replacing(self.path) as scratch,
            scratch.open("w", encoding=_ENCODING, newline="") as file,
        ):
            writer = csv.writer(file)
            writer.writerow(map(csv_text, columns))
            for cells in self._lines() if keep else ():
                by_name = dict(zip(self._columns, cells, strict=True))
                writer.writerow(by_name.get(name, "") for name in columns)
        self._columns = columns

    def _foreign(self, fault: str) -> InputError:
        return InputError(f"{self.path}: it {fault}. It is left as it is: choose another name.")


def _append(path: Path, line: bytes) -> None:
    """All of the line or, if the disk fills or the run is interrupted, none of it."""
    size = path.stat().st_size
    try:
        with path.open("ab") as file:
            file.write(line)
    except BaseException:
        with suppress(OSError):
            os.truncate(path, size)
        raise


def _cells(line: str) -> list[str]:
    with suppress(csv.Error):
        return next(csv.reader([line]), [])
    return []


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return csv_text(value[:_LONGEST_TEXT])
    return "" if value is None else repr(value)


def _value(cell: str) -> Any:
    if cell in _WORDS:
        return _WORDS[cell]
    # "007" is somebody's label: no number was written that way.
    if _NUMBER.fullmatch(cell):
        return int(cell) if cell.removeprefix("-").isdecimal() else float(cell)
    return _text(cell)


def _text(cell: str) -> str:
    return cell[1:] if csv_text(cell[1:]) == cell else cell
