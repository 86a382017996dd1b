"""The text around a table, and the columns of figures that its reader has no use for."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, Self

from hullkit.core.errors import InputError
from hullkit.files.cells import Cell, Row, readings_of

_MOST_LISTED = 12


class Note(NamedTuple):
    """A title, a footer, a heading or a sheet's name."""

    place: str
    text: str

    @classmethod
    def of(cls, row: Row) -> Self:
        """The row's cells together, since a CSV file splits a sentence at its commas."""
        return cls(row.place, ", ".join(cell.text for cell in row.cells if cell.text))

    def __str__(self) -> str:
        return f'{self.place}: "{self.text if len(self.text) <= 120 else self.text[:117] + "..."}"'

    def error(self, problem: str) -> InputError:
        return InputError(f"{self} {problem}")


def listed(names: Iterable[str]) -> str:
    """In quotes. A long list is cut short, with the number that it leaves out."""
    quoted = [f'"{name}"' for name in names]
    rest = len(quoted) - _MOST_LISTED
    return ", ".join(quoted[:_MOST_LISTED]) + (f" and {rest} more" if rest > 0 else "")


def holds_figures(cells: Sequence[Cell]) -> bool:
    """Whether a column is one of numbers, and not of remarks such as "2 per side"."""
    filled = [cell for cell in cells if not cell.blank]
    readings = (
        [cell.stored] if cell.stored else readings_of(cell.text).values() for cell in filled
    )
    numbers = [next(iter(each)) for each in readings if each]
    with_unit = [number for number in numbers if len(number.suffix.split()) == 1]
    return any(not number.suffix for number in numbers) or 2 * len(with_unit) > len(filled)


def unused_columns(headings: Sequence[Cell], advice: str) -> list[str]:
    """One warning for these columns of figures, leaving out those marked with #."""
    unmarked = [heading for heading in headings if not heading.text.startswith("#")]
    if not unmarked:
        return []
    names = (f'"{h.text}"' if h.text else h.place.rpartition(", ")[2] for h in unmarked)
    return [
        f"{unmarked[0].row_place}: the figures under {', '.join(names)} are not used. {advice} "
        "To leave a column out without this warning, begin its heading with #."
    ]
