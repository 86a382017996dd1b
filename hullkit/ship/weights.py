"""Weights, and how they are spread along the ship."""

from typing import NamedTuple, Self

from pydantic import StrictBool, model_validator

from hullkit.core.records import NotNegative, Number, Record
from hullkit.hull.splice import Splice
from hullkit.ship.layout import Position
from hullkit.ship.steel import SteelType
from hullkit.ship.through_cut import ThroughCut


class Weight(Record):
    """Tonnes at `lcg`, or spread from `aft` to `fwd`: evenly, or tapered to have that `lcg`.

    A negative mass is something taken away. Unless `cargo` says, an item of a loading condition is
    cargo if its name begins with that word.
    """

    through_cut = ThroughCut(
        rebuilt="name mass lcg aft fwd free_surface_moment", stays="tcg vcg cargo"
    )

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

    through_cut = ThroughCut(rebuilt="items estimate_steel")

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
        """Its parts after a splice: what was abaft the cut, and what was forward of it."""
        if self.aft == self.fwd:
            x = splice.moved(self.lcg)
            return [self._replace(lcg=x, aft=x, fwd=x)]
        at, by = splice
        behind, beyond = self.part(self.aft, at), self.part(at - min(by, 0), self.fwd)
        parts = ((behind, splice.aft_shift), (beyond, splice.forward_shift))
        return [
            part._replace(lcg=part.lcg + shift, aft=part.aft + shift, fwd=part.fwd + shift)
            for part, shift in parts
            if part
        ]
