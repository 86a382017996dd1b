"""Frames, decks and bulkheads: what the rest of a ship is placed by."""

import re
from itertools import pairwise
from typing import Annotated, Self

import numpy as np
from pydantic import AfterValidator, PlainValidator

from hullkit.core.inputs import Floats, finite
from hullkit.core.records import Number, Positive, Record
from hullkit.hull.splice import Points, Splice
from hullkit.ship.through_cut import ThroughCut

_NUMBER = r"\d{1,9}(?:\.\d+)?"
_FRAME = re.compile(
    rf"(?:#|fr(?:ame|\.)?)\s*(-?{_NUMBER})\s*(?:([+-])\s*({_NUMBER}))?", re.IGNORECASE
)


def _number_or_name(value: object) -> float | str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or not isinstance(value, int | float | np.number):
        raise ValueError(f"{value!r} is neither a number nor a name in quotes. Give one.")
    return finite("it", float(value))


def _rising(points: Points) -> Points:
    for (first, _), (second, _) in pairwise(points):
        if second <= first:
            raise ValueError(f"it has {second:g} after {first:g}. List it from aft.")
    return points


# Metres, a frame such as "#12" or "#12+0.3", or a bulkhead's name.
Position = Annotated[float | str, PlainValidator(_number_or_name)]
# Metres, or a deck's name.
Level = Position
_FromAft = Annotated[tuple[tuple[Number, Number], ...], AfterValidator(_rising)]


class Frames(Record):
    """Frame 0 is at x = `zero`. `changes` lists (frame, spacing forward of it).

    Frames keep their numbers through a lengthening: `splices` lists each (at, by) since.
    """

    through_cut = ThroughCut(rebuilt="zero splices", stays="spacing changes")

    spacing: Positive
    zero: Number = 0.0
    changes: _FromAft = ()
    splices: tuple[tuple[Number, Number], ...] = ()

    def locate(self, text: str) -> float | None:
        """The x of a frame as it is written; None if `text` is not a frame."""
        found = _FRAME.fullmatch(text.strip())
        if found is None:
            return None
        return self._x(float(found[1]), float(found[2] + found[3]) if found[2] else 0.0)

    def after(self, splice: Splice) -> Self:
        zero = {"zero": self.zero + splice.aft_shift} if splice.aft_shift else {}
        return self.replace(splices=splice.appended_to(self.splices), **zero)

    def spacing_at(self, x: float) -> float:
        """That of the frames just forward of `x`."""
        aft = [spacing for start, spacing in self.changes if self._x(start) <= x]
        return aft[-1] if aft else self.spacing

    def _x(self, frame: float, offset: float = 0.0) -> float:
        x = round(self.zero + self._run(frame) - self._run(0.0) + offset, 9)
        for at, by in self.splices:
            # Rounded, so that a frame on the cut stays on one side of it.
            x = round(Splice(round(at, 9), by).moved(x), 9)
        return x

    def _run(self, frame: float) -> float:
        run, spacing = frame * self.spacing, self.spacing
        for start, changed in self.changes:
            run, spacing = run + max(frame - start, 0) * (changed - spacing), changed
        return run


def is_frame(text: str) -> bool:
    return _FRAME.fullmatch(text.strip()) is not None


class Deck(Record):
    """Its height at side, plus any `sheer`: (x, rise) points, level beyond the first and last."""

    through_cut = ThroughCut(rebuilt="sheer aft fwd", stays="name height")

    name: str
    height: Number
    sheer: _FromAft = ()
    aft: Position | None = None
    fwd: Position | None = None

    def heights(self, stations: Floats) -> Floats:
        x, rise = zip(*(self.sheer or [(0.0, 0.0)]), strict=True)
        return np.asarray(self.height + np.interp(stations, x, rise))


class Bulkhead(Record):
    """A transverse bulkhead, cut to the hull."""

    through_cut = ThroughCut(stations="x", stays="name bottom top")

    name: str
    x: Position
    bottom: Level | None = None
    top: Level | None = None


class Opening(Record):
    """A point, (x, y, z), through which the ship floods. With `mirror` there is one each side."""

    through_cut = ThroughCut(points="position", stays="name mirror")

    name: str
    position: tuple[Position, Number, Number]
    mirror: bool = False
