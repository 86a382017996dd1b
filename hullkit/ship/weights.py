"""Weights, and how they are spread along the ship."""

from typing import NamedTuple, Self

from pydantic import StrictBool, model_validator

from hullkit.core.records import NotNegative, Number, Record
from hullkit.hull.splice import Splice
from hullkit.ship.layout import Position
from hullkit.ship.steel import SteelType


class Weight(Record):
    """Tonnes at `lcg`, or spread from `aft` to `fwd`: evenly, or tapered to have that `lcg`.

    A negative mass is something taken away. Unless `cargo` says, an item of a loading condition is
    cargo if its name begins with that word.
    """

    name: str = ""
    mass: Number
    lcg: Number | None = None
    tcg: Number = 0.0
    vcg: Number
    aft: Position | None = None
    fwd: Position | None = None
    free_surface_moment: NotNegative = 0.0
    cargo: StrictBool | None = None

    @property
    def is_cargo(self) -> bool:
        return self.name.lower().startswith("cargo") if self.cargo is None else self.cargo

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.aft is None) != (self.fwd is None) or (self.aft is None and self.lcg is None):
            raise ValueError("it has no place along the ship. Give lcg, or both aft and fwd.")
        return self


class Lightship(Record):
    """The sum of `items` and, with `estimate_steel`, of that type's regression for hull steel."""

    items: tuple[Weight, ...] = ()
    estimate_steel: SteelType | None = None


class Spread(NamedTuple):
    """A placed weight: linear from `aft` to `fwd`, or at a point where the two are equal."""

    mass: float
    lcg: float
    tcg: float
    vcg: float
    aft: float
    fwd: float

    @classmethod
    def over(cls, mass: float, cog: tuple[float, float, float], aft: float, fwd: float) -> Self:
        """A trapezoid with that centre. One nearer an end than a third becomes a triangle."""
        x = cog[0]
        return cls(mass, *cog, max(aft, min(3 * x - 2 * fwd, x)), min(fwd, max(3 * x - 2 * aft, x)))

    def per_metre(self, x: float) -> float:
        """t/m at `x`, which lies within its extent."""
        length, middle = self.fwd - self.aft, (self.aft + self.fwd) / 2
        return self.mass / length * (1 + 12 * (self.lcg - middle) * (x - middle) / length**2)

    def part(self, aft: float, fwd: float) -> Self | None:
        """What of an extended weight lies between two stations."""
        aft, fwd = max(aft, self.aft), min(fwd, self.fwd)
        if fwd - aft <= 1e-9 * (self.fwd - self.aft):
            return None
        first, last = self.per_metre(aft), self.per_metre(fwd)
        share = min(max((first + 2 * last) / (3 * (first + last)), 0), 1) if first + last else 0.5
        mass = (first + last) / 2 * (fwd - aft)
        return self._replace(mass=mass, lcg=aft + share * (fwd - aft), aft=aft, fwd=fwd)

    def after(self, splice: Splice) -> list[Self]:
        """Its parts after a splice: what is aft stays, and what is forward moves."""
        if self.aft == self.fwd:
            x = splice.moved(self.lcg)
            return [self._replace(lcg=x, aft=x, fwd=x)]
        at, by = splice
        behind, beyond = self.part(self.aft, at), self.part(at - min(by, 0), self.fwd)
        if beyond:
            beyond = beyond._replace(lcg=beyond.lcg + by, aft=beyond.aft + by, fwd=beyond.fwd + by)
        return [part for part in (behind, beyond) if part]
