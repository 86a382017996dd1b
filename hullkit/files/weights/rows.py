"""One row of a weight table as a weight."""

import re
from dataclasses import replace
from typing import Any

from hullkit.files.cells import Cell, Row
from hullkit.files.weight_cells import (
    WeightRow,
    bare_figures,
    fill_scale,
    number_in,
    on_side,
    value_of,
    with_end,
)
from hullkit.files.weights.conventions import Conventions, Facts, Scale, ShipContext
from hullkit.files.weights.headings import chosen_columns, words_of
from hullkit.files.weights.layout import Section
from hullkit.files.weights.totals import Entry
from hullkit.files.weights.units import MASSES, UNITS, unit_list
from hullkit.ship.lightship_names import is_lightship

_SHARE_OF_ROW_ABOVE = re.compile(r"(?i)\W*(of which|thereof|whereof|davon|dont)\b")


class RowReader:
    """Reads the rows of one section. `rows` are all of those under its header."""

    def __init__(
        self,
        section: Section,
        rows: list[Row],
        facts: Facts,
        mark: str | None,
        ship: ShipContext,
        doubts: list[str],
    ) -> None:
        self.section, self.mark, self.ship, self.doubts = section, mark, ship, doubts
        self.columns = chosen_columns(section.columns)
        items = [row for row in section.rows if not section.total_label(row)]
        figures = {
            field: bare_figures([row.cell(column.at) for row in items], field, mark)
            for field, column in self.columns.items()
            if field in UNITS
        }
        self.scales = Conventions(self.columns, facts, dict(figures), ship, doubts).scales()
        if "end" in self.columns and not self.scales["lcg"].origin:
            del self.columns["end"]  # beside an LCG from the AP, F and A only describe it
        listed = (row for row in rows if not section.total_label(row))
        self.coded = all(re.match(r"[0-9]{3}\b", self._label(row)) for row in listed)
        if fill := self.columns.get("fill"):
            cells = [row.cell(fill.at) for row in rows if not section.total_label(row)]
            self.scales["fill"] = fill_scale(fill, cells, mark, doubts)

    def entry(self, row: Row) -> Entry | None:
        """None if the row only says how much of another is what."""
        name, total = self._name(row), self.section.total_label(row)
        if _SHARE_OF_ROW_ABOVE.match(name.text):
            self.doubts.append(
                f'{row.place}: "{name.text}" is not counted, as a part of the row above it. If it '
                "is a weight of its own, rename it."
            )
            return None
        fields = list(self.scales)
        if total and not is_lightship(name.text):
            given = (f for f in ("mass", "free_surface_moment") if f in fields)
            fields = [f for f in given if f == "mass" or self._cell(row, f).numeric]
        scales = {field: self._scale(row, field) for field in fields}
        values: dict[str, Any] = {
            f: value_of(self._cell(row, f), f, scales[f], self.mark) for f in fields
        }
        if "lcg" in values and "end" in self.columns:
            lcg = with_end(self._cell(row, "end"), self._cell(row, "lcg"), scales["lcg"], self.mark)
            values["lcg"] = value_of(lcg, "lcg", scales["lcg"], self.mark)
        if tcg := values.get("tcg"):
            values["tcg"] = on_side(self._cell(row, "side"), self._cell(row, "tcg"), tcg)
        ends = [values.get("aft"), values.get("fwd")]
        if None not in ends and scales["aft"].sign < 0:  # "from" is then the forward end
            values["aft"], values["fwd"] = sorted(values[end] for end in ("aft", "fwd"))
        each = values.pop("unit_mass", None)
        weight = WeightRow(row.place, name.text, **values, rounding=self._rounding(row))
        marks = re.match(r"[->.•·–]+|\* ", name.text)
        indent = row.indent * (name.column == 0 and bool(name.text)) + len(
            marks[0] if marks else ""
        )
        return Entry(
            weight if total else self._counted(row, weight, each),
            total,
            (name.column, indent),
            _outline_number(self._label(row), coded=self.coded),
            is_tank=name.text.lower() in self.ship.tanks,
        )

    def _cell(self, row: Row, field: str) -> Cell:
        return row.cell(self.columns[field].at) if field in self.columns else Cell(row.place, 0)

    def _label(self, row: Row) -> str:
        return self._cell(row, "label").text or self._cell(row, "name").text

    def _name(self, row: Row) -> Cell:
        """Where the name is blank, a group's or a part's may stand in a column next to it."""
        name = self._cell(row, "name")
        if name.fault and name.text.startswith("="):
            raise name.error(name.fault)
        if name.text or "name" not in self.columns:
            return name
        first = min(self.columns[field].at for field in self.scales)
        others = (cell for cell in row.cells[:first] if not (cell.blank or cell.numeric))
        taken = {c.at for field, c in self.columns.items() if field != "label"}
        return next((cell for cell in others if cell.column not in taken), name)

    def _scale(self, row: Row, field: str) -> Scale:
        """A column of units gives each row's mass its own."""
        unit = self._cell(row, "unit")
        if "mass" not in field or unit.blank or unit.text.lower() in ("pc", "pcs", "ea", "set"):
            return self.scales[field]
        if not (factor := MASSES.get("".join(words_of(unit.text)))):
            raise unit.error(f"is an unknown unit. Give the mass in {unit_list(field)}.")
        if self.columns[field].unit and factor != self.scales[field].factor:
            heading = self.columns[field].heading.text
            raise unit.error(f'is not the unit of "{heading}". Correct one of the two.')
        return Scale(factor)

    def _rounding(self, row: Row) -> float:
        number = number_in(self._cell(row, "mass"), "mass", self.mark)
        if number is None:
            return 0.0
        own = MASSES.get("".join(words_of(number.suffix)))
        return number.rounding * (own or self._scale(row, "mass").factor)

    def _counted(self, row: Row, weight: WeightRow, each: float | None) -> WeightRow:
        """With the mass of all its pieces. A count in per cent is a tank's fill."""
        cell = self._cell(row, "count")
        count = cell.number(self.mark) if cell.numeric or each is not None else None
        pieces = count.value if count else 1.0
        if count and count.suffix == "%":
            pieces = count.value / 100
            if weight.fill is None:
                weight = replace(weight, fill=value_of(cell, "fill", Scale(), self.mark))
        if each is not None and weight.mass is None:
            return replace(weight, mass=pieces * each)
        if each is not None and weight.mass is not None:
            if abs(pieces * each - weight.mass) > weight.rounding + 0.01 * abs(weight.mass):
                self.doubts.append(
                    f'{row.place}: "{weight.name}" is {pieces:g} of {each:g} t each, but its mass, '
                    f"which is used, is {weight.mass:g} t. Correct one of them."
                )
        elif weight.mass and pieces != 1 and weight.fill is None:
            self._question_count(weight, pieces)
        return weight

    def _question_count(self, weight: WeightRow, pieces: float) -> None:
        count, mass = (self.columns[field].heading for field in ("count", "mass"))
        row = f'"{weight.name}"' if weight.name else weight.place.rpartition(", ")[2]
        start = f'{count.place}: "{count.text}" is not used'
        if "total" not in mass.text.lower() and not any(d.startswith(start) for d in self.doubts):
            self.doubts.append(
                f"{start}, and each mass is taken as that of the whole row: {row} is "
                f"{weight.mass:g} t in all, not {pieces:g} of {weight.mass:g} t each. If that is "
                'right, head the masses "Total mass"; to have them multiplied, "Unit mass".'
            )


def _outline_number(text: str, *, coded: bool) -> tuple[str, ...]:
    """The levels of "1.2" or "A.1"; if every row is `coded`, of 110, whose zeros mark a group."""
    found = re.match(r"([0-9]+|[A-Z](?![^\W\d]))(\.[0-9]+)*(?![0-9])", text)
    if not found:
        return ()
    if coded and found[0].isdigit():
        return tuple(found[0].rstrip("0"))
    return tuple(re.sub(r"(\.0+)+$", "", found[0]).split(".")) if "." in found[0] else (found[0],)
