"""Cargo units, and where they are stowed."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from hullkit.core import limits
from hullkit.core.records import Count, NotNegative, Number, Positive, Record
from hullkit.ship.layout import Position
from hullkit.ship.through_cut import ThroughCut


class CargoUnit(Record):
    """A trailer, car or container. `gap` is between units in a lane; `vcg` is above its base."""

    name: str
    length: Positive
    width: Positive
    height: Positive
    mass: NotNegative
    vcg: NotNegative | None = None
    gap: NotNegative = 0.0
    lane_width: Positive | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.lane_width is not None and self.lane_width < self.width:
            raise ValueError(
                f"lane_width = {self.lane_width:g} is less than width = {self.width:g}. Widen it."
            )
        return self


class Stowage(Record):
    """Lanes of one unit on one deck: within a `hold`, or else in the hull or in the open."""

    through_cut = ThroughCut(rebuilt="name hold aft fwd", stays="deck unit y clearance tiers")

    name: str
    deck: str
    unit: str
    hold: str | None = None
    aft: Position | None = None
    fwd: Position | None = None
    y: tuple[Number, Number] | None = None
    clearance: NotNegative = 0.0
    tiers: Annotated[Count, Field(le=limits.TIERS.most)] = 1
