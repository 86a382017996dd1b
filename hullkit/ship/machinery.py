"""What the propulsion steps need beyond the hull's shape."""

from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from hullkit.core.records import Count, Fraction, NotNegative, Number, Positive, Record, Share
from hullkit.ship.through_cut import ThroughCut

_BurrillLine = Literal["2.5%", "5%", "10%", "20%", "30%", "trawler", "merchant", "warship"]

# The largest marine engines give about 80,000 kW, so more is in watts.
_RatedPower = Annotated[Positive, Field(le=150_000)]


class PropellerData(Record):
    """The propeller fitted, where it is known, and the room that a new one has."""

    through_cut = ThroughCut(
        stations="x",
        stays="count blades ducted controllable diameter pitch_ratio area_ratio max_diameter "
        "shaft_height y burrill factors wake thrust_deduction rotative_efficiency duct_allowance",
    )

    count: Annotated[Count, Field(le=2)] = 1
    blades: Annotated[Count, Field(ge=2, le=7)] = 4
    ducted: StrictBool = False
    controllable: StrictBool = False
    diameter: Positive | None = None
    pitch_ratio: Positive | None = None
    area_ratio: Positive | None = None
    max_diameter: Positive | None = None
    shaft_height: Number | None = None
    x: Number | str | None = None
    y: NotNegative | None = None
    burrill: _BurrillLine = "5%"
    factors: Literal["holtrop", "trawler"] = "holtrop"
    wake: Annotated[Number, Field(ge=-0.2, le=0.7)] | None = None
    thrust_deduction: Annotated[Number, Field(ge=0, le=0.5)] | None = None
    rotative_efficiency: Annotated[Number, Field(ge=0.8, le=1.2)] | None = None
    duct_allowance: Share = 0.0

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.pitch_ratio or (self.area_ratio and not self.ducted):
            keys = ("diameter", "pitch_ratio", "area_ratio")
            self._require("the fitted propeller", *keys[: 2 if self.ducted else 3])
        if self.x is not None:
            self._require("its position", "shaft_height", *(["y"] if self.count == 2 else []))
        if not (self.diameter or self.max_diameter or self.x is not None):
            raise ValueError("it has no size. Give diameter, or max_diameter or x for a new one.")
        if self.ducted and self.blades not in (4, 5):
            raise ValueError(f"blades = {self.blades} is not in the ducted series. Give 4 or 5.")
        return self

    def _require(self, purpose: str, *keys: str) -> None:
        for key in keys:
            if getattr(self, key) is None:
                raise ValueError(f"{key} is missing, and {purpose} needs it. Add it.")


class OtherEngine(Record):
    name: str = ""
    rated_power: _RatedPower
    rpm: Positive


class EngineData(Record):
    """One shaft line's engine: kW and rpm at its maximum continuous rating.

    `gear_ratios` and `alternatives` are the lists to choose from.
    """

    name: str = ""
    rated_power: _RatedPower
    rpm: Positive
    gear_ratio: Positive | None = None
    transmission_efficiency: Fraction = 0.97
    service_rating: Fraction = 1.0
    constant_rpm: StrictBool = False
    gear_ratios: tuple[Positive, ...] = ()
    alternatives: tuple[OtherEngine, ...] = ()


class TowingData(Record):
    """Knots, and the kN that the net or tow needs at that speed."""

    speed: Annotated[Number, Field(ge=0, le=8)]
    gear_resistance: Positive | None = None
