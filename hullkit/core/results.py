"""The form of every result: a frozen dataclass whose fields describe themselves."""

import html
import math
from collections.abc import Iterator, Sequence
from dataclasses import MISSING, dataclass, field, fields
from typing import Any, ClassVar, TypeVar, dataclass_transform

import numpy as np

from hullkit.core.tables import Numeral, Table, paragraph, printable

# These shrink so fast with scale that a model's values would print as zero.
_EXTENSIVE_UNITS = frozenset({"m²", "m³", "m⁴", "t", "t/cm", "t·m/cm", "kN", "kW", "kN·m"})
_SIGNIFICANT_DIGITS = 3
_ROUND_OFF = 1e-9


@dataclass(frozen=True)
class Quantity:
    """How a field is named and written, wherever it is shown."""

    label: str
    unit: str = ""
    digits: int = 3

    def format(self, value: object) -> str:
        """The value as a table cell; a dash where it has none."""
        if value is None or (isinstance(value, float) and not math.isfinite(value)):
            return Numeral("-")
        if isinstance(value, bool | np.bool_):
            return "yes" if value else "no"
        if isinstance(value, int | np.integer):
            return Numeral(str(value), int(value))
        if not isinstance(value, float):
            return str(value)
        digits = self.digits
        if self.unit in _EXTENSIVE_UNITS and abs(value) > _ROUND_OFF:
            digits = max(digits, _SIGNIFICANT_DIGITS - 1 - math.floor(math.log10(abs(value))))
        return Numeral(f"{value:z.{digits}f}", float(value))


def quantity(label: str, unit: str = "", digits: int = 3, *, default: Any = MISSING) -> Any:
    """Declare a result's field: a number, text, array or result, or a tuple of names or results."""
    return field(default=default, metadata={"quantity": Quantity(label, unit, digits)})


_Class = TypeVar("_Class")


@dataclass_transform(frozen_default=True, kw_only_default=True, field_specifiers=(quantity,))
def result(cls: type[_Class]) -> type[_Class]:
    """Class decorator for every subclass of `Result`."""
    return dataclass(frozen=True, kw_only=True, eq=False, repr=False)(cls)


@result
class Result:
    """Prints as tables and turns into a plain dict. A value that is undefined is NaN."""

    title: ClassVar[str] = ""
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    @classmethod
    def describe(cls) -> dict[str, Quantity]:
        """Label, unit and digits by field name."""
        return {f.name: f.metadata["quantity"] for f in fields(cls) if "quantity" in f.metadata}

    def to_dict(self) -> dict[str, Any]:
        """Field names to plain values that JSON can hold; undefined numbers become None."""
        return {name: _plain(getattr(self, name)) for name in [*self.describe(), "warnings"]}

    def tables(self) -> list[Table]:
        """Single values first, then the arrays side by side, then each result held."""
        columns, held = [], []
        for name, about in self.describe().items():
            value = getattr(self, name)
            if isinstance(value, Result):
                held += _retitled(value.tables(), about.label)
            elif isinstance(value, tuple) and value and isinstance(value[0], str):
                held.append(paragraph(about.label, ", ".join(value)))
            elif isinstance(value, tuple) and value:
                held.append(type(value[0]).rows_table(about.label, value))
            elif isinstance(value, np.ndarray) and value.ndim == 1:
                columns.append((about, value))
        own = [self.single_values_table(), *([columns_table("", columns)] if columns else [])]
        return _retitled([table for table in own if table.rows], self.title) + held

    def saved_tables(self) -> list[Table]:
        """As `tables`, for a spreadsheet, where width is no object."""
        return self.tables()

    def single_values_table(self) -> Table:
        return side_by_side(self.title, [self])

    @classmethod
    def rows_table(cls, title: str, rows: Sequence["Result"]) -> Table:
        """Several results of this kind, one to a row."""
        columns = [
            (about, [getattr(row, name) for row in rows]) for name, about in cls.describe().items()
        ]
        return columns_table(title, [c for c in columns if _is_single_values(c[1])])

    def _text_blocks(self) -> Iterator[str]:
        yield from (table.text() for table in self.tables())
        if self.warnings:
            yield "\n".join(f"Warning: {printable(warning)}" for warning in self.warnings)

    def __repr__(self) -> str:
        return "\n\n".join(self._text_blocks())

    def _repr_html_(self) -> str:
        notes = "".join(f"<p>Warning: {html.escape(warning)}</p>" for warning in self.warnings)
        return "".join(table.html() for table in self.tables()) + notes


def columns_table(title: str, columns: Sequence[tuple[Quantity, Any]]) -> Table:
    """Equally long sequences side by side, each under its label and unit."""
    headers = [[about.label for about, _ in columns], [about.unit for about, _ in columns]]
    cells = [[about.format(value) for value in values] for about, values in columns]
    text = [i for i, (_, values) in enumerate(columns) if isinstance(values[0], str)]
    return Table(title, [row for row in headers if any(row)], list(zip(*cells, strict=True)), text)


def side_by_side(
    title: str, results: Sequence[Result | None], headings: Sequence[str] = ()
) -> Table:
    """The single values of results of one kind, a column to each. None is a column of dashes."""
    rows = []
    for name, about in next(r for r in results if r is not None).describe().items():
        values = [getattr(each, name, None) for each in results]
        if _is_single_values(values) and any(value is not None for value in values):
            rows.append([about.label, *map(about.format, values), about.unit])
    return Table(title, [["", *headings, ""]] if headings else [], rows, (0, len(results) + 1))


def _is_single_values(values: Sequence[object]) -> bool:
    return not any(isinstance(value, Result | tuple | np.ndarray) for value in values)


def _retitled(tables: list[Table], title: str) -> list[Table]:
    if not tables:
        return []
    first = tables[0]
    return [Table(title, first.headers, first.rows, first.text_columns), *tables[1:]]


def _plain(value: Any) -> Any:
    if isinstance(value, Result):
        return value.to_dict()
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value
