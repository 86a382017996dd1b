"""What the rules need to know beyond the ship's shape and weights."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, StrictBool

from hullkit.core.records import LOWER_CASE, Fraction, NotNegative, Number, Positive, Record
from hullkit.ship.layout import Level
from hullkit.ship.loading import SlackTanks
from hullkit.ship.through_cut import ThroughCut

_Thickness = Annotated[NotNegative, Field(le=0.3)]
_People = Annotated[int, Field(strict=True, ge=0, le=1_000_000)]
_Upper = BeforeValidator(lambda value: str(value).upper())
CriteriaName = Annotated[
    Literal["general", "weather", "fishing", "passenger", "wide ship"], LOWER_CASE
]


class LoadLineData(Record):
    """The freeboard deck is the top of the hull, unless `deck` is a lower one.

    `summer_draft` is the draught that the ship is marked for. The hull counts as superstructure up
    to its top, or to `enclosed_to`. `applies` is false for a ship outside the Convention.
    """

    through_cut = ThroughCut(
        stations="rudder_stock",
        stays="type text deck deck_thickness sheathing_thickness portable_covers tanker "
        "recess_volume deck_line summer_draft enclosed_to applies",
    )

    type: Annotated[Literal["A", "B", "B-60", "B-100"], _Upper] = "B"
    text: Annotated[Literal["1966", "amended"], LOWER_CASE] = "amended"
    deck: Level | None = None
    deck_thickness: _Thickness = 0.0
    sheathing_thickness: _Thickness = 0.0
    rudder_stock: Number | None = None
    portable_covers: bool = False
    tanker: bool = False
    recess_volume: NotNegative = 0.0
    deck_line: Positive | None = None
    summer_draft: Positive | None = None
    enclosed_to: Level | None = None
    applies: StrictBool | None = None


class TonnageData(Record):
    """The upper deck is the top of the hull, unless `upper_deck` is another."""

    through_cut = ThroughCut(stays="upper_deck")

    upper_deck: Level | None = None


class StabilityData(Record):
    """`deck_edge` is the deck whose immersion counts: by default the freeboard deck."""

    through_cut = ThroughCut(
        rebuilt="slack", stays="criteria free_surface bilge keel_area wind_pressure deck_edge"
    )

    criteria: tuple[CriteriaName, ...] = ("general", "weather")
    free_surface: Annotated[Literal["shift", "moment"], LOWER_CASE] = "shift"
    bilge: Annotated[Literal["round", "sharp"], LOWER_CASE] = "round"
    keel_area: NotNegative = 0.0
    wind_pressure: Positive | None = None
    deck_edge: Level | None = None
    slack: SlackTanks = "worst"


class Passengers(Record):
    """`crowding_lever` is how far across their centre moves when they crowd to one side."""

    through_cut = ThroughCut(stays="in_cabins others crowding_lever")

    in_cabins: _People = 0
    others: _People = 0
    crowding_lever: Positive | None = None

    @property
    def count(self) -> int:
        return self.in_cabins + self.others


class StrengthData(Record):
    """The midship section as built: moduli in m³, inertia in m⁴, and the draught it is for."""

    through_cut = ThroughCut(
        stays="material_factor deck_modulus keel_modulus inertia scantling_draft"
    )

    material_factor: Fraction = 1.0
    deck_modulus: Annotated[Positive, Field(le=1000)] | None = None
    keel_modulus: Annotated[Positive, Field(le=1000)] | None = None
    inertia: Annotated[Positive, Field(le=20_000)] | None = None
    scantling_draft: Positive | None = None
