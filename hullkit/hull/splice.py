"""A splice, and where it takes the things that have a place along the ship."""

from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple, TypeAlias

Points: TypeAlias = tuple[tuple[float, float], ...]


class Splice(NamedTuple):
    """A prism of length `by` put in at x = `at`; or, when negative, taken out from there on.

    `at` is a place on the old hull. What lies abaft it stays, and what lies forward of it moves.
    """

    at: float
    by: float

    @property
    def aft_shift(self) -> float:
        """How far forward everything abaft the cut moves."""
        return 0.0

    @property
    def forward_shift(self) -> float:
        """How far forward everything ahead of the cut moves."""
        return self.by + self.aft_shift

    @property
    def joints(self) -> tuple[float, float]:
        """x of the plug's two ends on the new hull. A shortening has one joint, given twice."""
        aft = self.at + self.aft_shift
        return aft, self.at + self.forward_shift if self.by > 0 else aft

    def moved(self, x: float) -> float:
        """Where a point at `x` goes. One in a part that is removed goes to the joint."""
        return max(x + self.forward_shift, self.joints[0]) if x > self.at else x + self.aft_shift

    def moved_start(self, x: float) -> float:
        """Where the aft end of something goes: what starts on the cut lies forward of it."""
        return self.joints[1] if x == self.at else self.moved(x)

    def moved_line(self, points: Sequence[tuple[float, float]]) -> Points:
        """A line through (x, value) points, with a level piece where it crosses the plug."""
        if min(x for x, _ in points) >= self.at - min(self.by, 0):
            return tuple((x + self.forward_shift, value) for x, value in points)
        ends = list(zip((self.at, self.at - min(self.by, 0)), self.joints, strict=True))
        line = [(self.moved(points[0][0]), points[0][1])]
        for (x0, v0), (x1, v1) in pairwise(points):
            for old, new in ends if x1 > x0 else ends[::-1]:
                if (x0 > old) != (x1 > old):
                    line.append((new, v0 + (v1 - v0) * (old - x0) / (x1 - x0)))
            line.append((self.moved(x1), v1))
        return tuple(point for point, _ in groupby(line))

    def appended_to(self, earlier: Iterable[tuple[float, float]]) -> tuple["Splice", ...]:
        """`earlier` and then this one, as they act on a parent that was moved by `aft_shift`."""
        return tuple(Splice(at + self.aft_shift, by) for at, by in (*earlier, self))


class SpliceAbaftPerpendicular(Splice):
    """One that begins abaft the aft perpendicular, which is to stay at x = 0: the stern moves."""

    __slots__ = ()

    @property
    def aft_shift(self) -> float:
        return -max(self.by, self.at)
