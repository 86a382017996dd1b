"""The units and axes of each column of a weight table, from its heading and the notes around it."""

import dataclasses
import re
from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple

from hullkit.files.table_notes import Note, listed
from hullkit.files.weights.headings import Column, unknown_unit
from hullkit.files.weights.statements import AXES, UNUSABLE, statement_in
from hullkit.files.weights.units import LENGTHS, POSITIONS, TONS, UNITS, unit_list
from hullkit.hull.hull import Hull
from hullkit.ship.layout import Frames

_OWN_ORIGINS = ("AP", "CL", "base")
_DEFAULTS = "t and m, with x forward of the AP, y to port and z above the baseline"


@dataclasses.dataclass(frozen=True)
class ShipContext:
    """What the reader needs to know of the ship, and of the condition that it reads for."""

    hull: Hull | None = None
    frames: Frames | None = None
    condition: str = ""
    tanks: frozenset[str] = frozenset()  # the names of single tanks, in lower case


class Fact(NamedTuple):
    value: float | str
    note: Note

    @property
    def is_default(self) -> bool:
        return self.value == 1 or self.value in _OWN_ORIGINS


Facts = dict[str, Fact]


class Scale(NamedTuple):
    """A column's value in hullkit's units and axes is origin + sign × factor × its number."""

    factor: float = 1.0
    sign: float = 1.0
    origin: float = 0.0
    has_origin: bool = False  # whether the table names one


def facts_in(notes: Iterable[Note], doubts: list[str], labels: Container[Note] = ()) -> Facts:
    """What these notes say together. `labels` are those that name the rows that are being read."""
    facts: Facts = {}
    for note in notes:
        said = statement_in(note.text)
        if said.doubtful:
            doubts.append(
                f"{note} seems to give a unit, a sign or an origin that is not understood. Unless "
                f"it says otherwise, the table is read in {_DEFAULTS}. Reword it, as in "
                '"Weights in kg; LCG in mm from midships, positive aft", or delete it.'
            )
        for topic, value in said.facts + said.of_label * (note in labels):
            first = facts.setdefault(topic, Fact(value, note))
            if first.value == "tons":
                facts[topic] = Fact(value, note)
            elif value not in (first.value, "tons"):
                other = "itself" if first.note == note else f"({first.note})"
                raise note.error(
                    f"contradicts {other} on the {_spoken(topic)}. Keep one statement, or give "
                    "each column its own in its heading."
                )
    for axis in AXES.values():
        if way := facts.pop(f"{axis} way", None):
            facts.setdefault(f"{axis} sign", way)
    return facts


def facts_set_aside(note: Note, labels: Container[Note] = ()) -> Facts:
    """What the note says of something that may not be the weights."""
    said = statement_in(note.text)
    pairs = said.aside + said.of_label * (note not in labels)
    return {topic.replace(" way", " sign"): Fact(value, note) for topic, value in pairs}


def _spoken(topic: str) -> str:
    axis, _, aspect = topic.partition(" ")
    return f"{aspect.replace('way', 'sign')} of {axis}" if aspect else f"unit of {topic}"


def _topics(field: str) -> list[str]:
    """Those that give a field's unit, the more particular first."""
    if field in POSITIONS:
        return [field if field in AXES else "lcg", "length"]
    return ["mass" if field == "unit_mass" else field]


def unit_fact(field: str, facts: Facts) -> Fact | None:
    return next((facts[topic] for topic in _topics(field) if topic in facts), None)


def topics_left_open(columns: dict[str, Column], facts: Facts) -> set[str]:
    """The topics that bear on these columns, and that neither they nor `facts` settle."""
    topics = set()
    for field, column in columns.items():
        if field in UNITS and not column.unit and not unit_fact(field, facts):
            topics |= set(_topics(field))
        if field in POSITIONS:
            axis = AXES.get(field, "x")
            topics |= {f"{axis} origin", f"{axis} sign"} - _heading_facts(column).keys()
    return topics - facts.keys()


def _heading(column: Column) -> Note:
    return Note(column.heading.place, column.heading.text)


def _heading_facts(column: Column) -> Facts:
    text = f"{column.field if column.field in AXES else 'lcg'} {column.axes}"
    facts = facts_in([Note(column.heading.place, text)], [])
    return {t: Fact(fact.value, _heading(column)) for t, fact in facts.items() if " " in t}


@dataclasses.dataclass(frozen=True)
class Conventions:
    """`figures` holds, by field, the numbers that stand in each column with no unit or side."""

    columns: dict[str, Column]
    facts: Facts
    figures: dict[str, Sequence[float]]
    ship: ShipContext
    doubts: list[str]
    assumed: dict[str, list[Column]] = dataclasses.field(default_factory=dict)  # by unit

    def scales(self) -> dict[str, Scale]:
        fields = [field for field in self.columns if field in UNITS and field != "fill"]
        scales = {field: Scale(self._factor(field)) for field in fields}
        for unit, columns in self.assumed.items():
            self.doubts.append(
                f"{columns[0].heading.row_place}: no unit is given for "
                f"{listed(column.heading.text for column in columns)}, so {unit} is taken. Add "
                "the unit to each heading."
            )
        return scales | {f: self._placed(f, scales[f].factor) for f in fields if f in POSITIONS}

    def _overruled(self, fact: Fact, column: Column) -> None:
        if not statement_in(fact.note.text).yields:
            self.doubts.append(
                f'{fact.note} disagrees with the heading "{column.heading.text}", which is '
                "followed. Correct one of the two."
            )

    def _factor(self, field: str) -> float:
        column, fact = self.columns[field], unit_fact(field, self.facts)
        if own := UNITS[field].get(column.unit):
            if fact and fact.value != "tons" and fact.value != own:
                self._overruled(fact, column)
            return own
        if column.unit in TONS and not (
            fact and isinstance(fact.value, float) and fact.value > 0.9
        ):
            raise unknown_unit(column)
        if not any(self.figures[field]) and not (fact and isinstance(fact.value, float)):
            return 1.0
        if fact is None:
            return self._unstated(column)
        if isinstance(fact.value, float):
            return fact.value
        if fact.value == UNUSABLE or self._is_imperial():
            raise fact.note.error(
                f"gives a unit that is unknown or ambiguous. Give {field} in {unit_list(field)}."
            )
        self.doubts.append(
            f'{fact.note} is taken to mean tonnes. Write "tonnes", "long tons" or "short tons".'
        )
        return 1.0

    def _stated(self, field: str) -> float | str | None:
        """The unit that a column's heading or a note gives it."""
        if field not in self.columns:
            return None
        fact = unit_fact(field, self.facts)
        return UNITS[field].get(self.columns[field].unit) or (fact.value if fact else None)

    def _is_imperial(self) -> bool:
        metric = (1.0, LENGTHS["cm"], LENGTHS["mm"], "tons", None)
        return any(self._stated(field) not in metric for field in ("mass", "lcg", "aft"))

    def _unstated(self, column: Column) -> float:
        """The default, with a warning where the table's other units are not the default ones."""
        factor, unit, odd = 1.0, "t", self._is_imperial()
        if column.field in POSITIONS:
            unit, odd = "m", odd or any(self._stated(f) not in (1, None) for f in POSITIONS)
        elif column.field == "free_surface_moment":
            mass = self._stated("mass")
            unit, odd = "t·m", odd or mass not in (1, "tons", None)
            if odd and isinstance(mass, float) and ("mass" in self.facts or self._is_imperial()):
                feet = LENGTHS["ft"] in map(self._stated, POSITIONS)
                factor = mass * (LENGTHS["ft"] if feet else 1)
                unit = f"the unit of the masses times {'feet' if feet else 'metres'}"
        if odd:
            self.assumed.setdefault(unit, []).append(column)
        return factor

    def _placed(self, field: str, factor: float) -> Scale:
        column, axis = self.columns[field], AXES.get(field, "x")
        own = _heading_facts(column)
        for topic, fact in own.items():
            if topic in self.facts and self.facts[topic].value != fact.value:
                self._overruled(self.facts[topic], column)
        along = [
            c for c in self.columns.values() if axis == "x" and c.field in ("lcg", "aft", "fwd")
        ]
        facts = {t: f for other in along for t, f in _heading_facts(other).items()} | self.facts
        where = f"{axis} origin"
        if where in own and where in facts and facts[where].value != own[where].value:
            facts = {}  # its sign belongs with the other origin
        origin, sign = ((facts | own).get(topic) for topic in (where, f"{axis} sign"))
        wrong = origin if origin and origin.value == UNUSABLE else None
        if wrong := wrong or (sign if sign and axis == "z" and sign.value != 1 else None):
            raise wrong.note.error(
                f"measures {field} from a datum that is not read. Give x from the AP, the FP, "
                "midships or a frame, y from the centreline and z above the baseline."
            )
        if axis != "x":
            return Scale(factor, float(sign.value) if sign else 1.0)
        if origin is None:
            if sign and sign.value != 1:
                raise sign.note.error(
                    'does not say where x is measured from. Add "from midships" or "from the FP".'
                )
            return Scale(factor)
        forward = float(sign.value) if sign else self._direction(origin)
        return Scale(factor, forward, self._x_of(origin), has_origin=True)

    def _direction(self, origin: Fact) -> float:
        """The way in which x runs, where the table gives only its origin."""
        figures = [x for field in ("lcg", "aft", "fwd") for x in self.figures.get(field, ())]
        if origin.value in ("FP", "bow"):  # only one way leads into the ship
            return -1.0 if sum(figures) > 0 else 1.0
        at_stern = origin.value in ("AP", "stern") or re.search(r"\D0$", str(origin.value))
        if any(figures) and not at_stern and "end" not in self.columns:
            self.doubts.append(
                f"{origin.note} does not say which way is positive. It is taken to be forward. "
                'Add "positive forward" or "positive aft".'
            )
        return 1.0

    def _x_of(self, origin: Fact) -> float:
        name, hull = str(origin.value), self.ship.hull
        if name == "AP":
            return 0.0
        if frame := re.search(r"-?[0-9]+$", name):
            x = self.ship.frames.locate(f"#{frame[0]}") if self.ship.frames else None
            if x is None and int(frame[0]):
                raise origin.note.error("measures x from a frame. Give the ship its [frames].")
            return x or 0.0
        if hull is None:
            raise origin.note.error("has an unknown unit or reference: it needs the ship's hull.")
        ends = name in ("stern", "bow")
        aft, forward = hull.bounds[:, 0].tolist() if ends else hull.perpendiculars
        x = {"stern": aft, "midships": (aft + forward) / 2}.get(name, forward)
        if (ends and abs(x) > 1e-3) or (not ends and hull.lpp is None):
            remedy = "Measure from a perpendicular" if ends else "Give the hull its lpp"
            self.doubts.append(
                f"{origin.note} is measured from x = {x:.6g} m, going by the ends of the hull. "
                f"{remedy} if that is not the place."
            )
        return float(x)
