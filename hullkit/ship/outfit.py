"""What is installed in a ship, and what the outfit rules need to know of its service."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from hullkit.core.records import (
    LOWER_CASE,
    Count,
    Fraction,
    NotNegative,
    Number,
    Positive,
    Record,
    refuse_repeated_names,
)
from hullkit.ship.layout import Position
from hullkit.ship.through_cut import ThroughCut

_Amount = Annotated[int, Field(strict=True, ge=0)]
# The bounds catch a value in the wrong unit: metres for millimetres, or tonnes for kilograms.
_Bore = Annotated[Number, Field(ge=10, le=2500)]
_AnchorMass = Annotated[Number, Field(ge=50, le=100_000)]
_Range = Annotated[Positive, Field(le=30)]
_Pumps = Annotated[tuple[Positive, ...], Field(min_length=1)]
Place = tuple[Position, Number]  # (x, z)
_Lights = Annotated[tuple[Place, ...], Field(min_length=1, max_length=2)]
_Service = Literal["cargo", "bulk carrier", "tanker", "passenger", "fishing", "other"]
_ONE_PLACE = ("anchor_place", "chain_place", "sidelights")
_PLACES = ("masthead_lights", "anchor_lights")


class BilgeBranch(Record):
    """`name` is that of its compartment, and `bore` is in mm."""

    through_cut = ThroughCut(rebuilt="name", stays="bore")

    name: str
    bore: _Bore


class Chain(Record):
    """Stud-link chain: `length` in m for both anchors together, and `diameter` in mm."""

    length: Annotated[Number, Field(ge=50)]  # not in shots
    diameter: Annotated[Number, Field(ge=6, le=250)]
    grade: Annotated[int, Field(strict=True, ge=1, le=3)]


class ChainLocker(Record):
    """Each of the two, in m³ and m²."""

    volume: Positive
    floor_area: Positive


class Towline(Record):
    """In m and kN."""

    length: Positive
    breaking_load: Annotated[Positive, Field(le=10_000)]


class MooringLines(Towline):
    number: Count


class OutfitData(Record):
    """Bores are in mm, pumps in m³/h, anchors in kg, loads in kN, and places are (x, z)."""

    through_cut = ThroughCut(
        stations="survival_craft_at",
        points=" ".join((*_ONE_PLACE, *_PLACES)),
        rebuilt="bilge_branches",
        stays="""service summer_draft bilge_main bilge_pumps bilge_water_speed bilge_pump_shortfall
            bilge_pump_numeral holds_drain_inboard fire_pumps emergency_fire_pump fire_pumps_apart
            fire_main fire_water_speed hydrant_pressure fire_hoses dangerous_goods added_height
            added_area funnel_area anchors high_holding_power chain chain_locker chain_stopper
            hawse_pipe windlass_pull windlass_power windlass_efficiency windlass_brake
            anchoring_depth mooring_guidance mooring_side_area towline mooring_lines towing_bitts
            mooring_bitts persons survival_craft lifeboat_capacity liferaft_capacity
            transferable_rafts end_rafts rescue_boats lifebuoys lifejackets immersion_suits
            parachute_flares line_throwers vhf_radios locating_devices stern_trim masthead_range
            sidelight_range stern_light_range all_round_range""",
    )

    service: Annotated[_Service, LOWER_CASE] | None = None
    summer_draft: Positive | None = None

    bilge_main: _Bore | None = None
    bilge_branches: tuple[BilgeBranch, ...] = ()
    bilge_pumps: _Pumps | None = None
    bilge_water_speed: Annotated[Number, Field(ge=2, le=5)] = 2.0
    bilge_pump_shortfall: Annotated[Number, Field(ge=0, le=0.5)] = 0.0
    bilge_pump_numeral: Positive | None = None
    holds_drain_inboard: bool | None = None

    fire_pumps: _Pumps | None = None
    emergency_fire_pump: NotNegative | None = None
    fire_pumps_apart: bool = False
    fire_main: _Bore | None = None
    fire_water_speed: Annotated[Number, Field(ge=1, le=6)] = 3.0
    hydrant_pressure: Annotated[Positive, Field(le=1.5)] | None = None
    fire_hoses: _Amount | None = None
    dangerous_goods: bool = False

    added_height: Annotated[NotNegative, Field(le=100)] = 0.0
    added_area: NotNegative = 0.0
    funnel_area: NotNegative = 0.0
    anchors: Annotated[tuple[_AnchorMass, ...], Field(min_length=1)] | None = None
    high_holding_power: bool = False
    anchor_place: Place | None = None
    chain: Chain | None = None
    chain_place: Place | None = None
    chain_locker: ChainLocker | None = None
    chain_stopper: bool = True
    hawse_pipe: _Bore | None = None
    windlass_pull: Annotated[Positive, Field(le=5000)] | None = None
    windlass_power: Annotated[Positive, Field(le=2000)] | None = None
    windlass_efficiency: Fraction = 0.6
    windlass_brake: Annotated[Positive, Field(le=30_000)] | None = None
    anchoring_depth: Annotated[Positive, Field(le=400)] = 82.5

    mooring_guidance: Annotated[Literal["2005", "2020"], LOWER_CASE] = "2005"
    mooring_side_area: Positive | None = None
    towline: Towline | None = None
    mooring_lines: MooringLines | None = None
    towing_bitts: Annotated[Positive, Field(le=10_000)] | None = None
    mooring_bitts: Annotated[Positive, Field(le=10_000)] | None = None

    persons: Count | None = None
    survival_craft: Annotated[Literal["davit", "free fall", "rafts only"], LOWER_CASE] | None = None
    survival_craft_at: tuple[Position, ...] = ()
    lifeboat_capacity: _Amount | None = None
    liferaft_capacity: _Amount | None = None
    transferable_rafts: bool = False
    end_rafts: _Amount | None = None
    rescue_boats: _Amount | None = None
    lifebuoys: _Amount | None = None
    lifejackets: _Amount | None = None
    immersion_suits: _Amount | None = None
    parachute_flares: _Amount | None = None
    line_throwers: _Amount | None = None
    vhf_radios: _Amount | None = None
    locating_devices: _Amount | None = None

    masthead_lights: _Lights | None = None
    sidelights: Place | None = None
    anchor_lights: _Lights | None = None
    stern_trim: Annotated[NotNegative, Field(le=20)] = 0.0
    masthead_range: _Range | None = None
    sidelight_range: _Range | None = None
    stern_light_range: _Range | None = None
    all_round_range: _Range | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        refuse_repeated_names("bilge_branches", self.bilge_branches)
        for key in ("lifeboat_capacity", "liferaft_capacity", "lifejackets", "immersion_suits"):
            if getattr(self, key) is not None and self.persons is None:
                raise ValueError(f"{key} is held against the number aboard. Add persons.")
        if self.lifeboat_capacity and self.survival_craft in (None, "rafts only"):
            raise ValueError(
                'lifeboat_capacity needs the kind of boat. Give survival_craft = "davit" or '
                '"free fall".'
            )
        return self

    def places(self) -> Iterator[tuple[str, float | str, float | None]]:
        """The key, x and any z of everything that has a place along the ship."""
        for key in _ONE_PLACE:
            if place := getattr(self, key):
                yield key, place[0], place[1]
        yield from ((key, x, z) for key in _PLACES for x, z in getattr(self, key) or ())
        yield from (("survival_craft_at", x, None) for x in self.survival_craft_at)
