"""A ship: a hull, and the data that its shape cannot give."""

from pathlib import Path
from typing import Annotated, Protocol, Self

import numpy as np
from pydantic import AfterValidator, InstanceOf, model_validator

from hullkit.core.constants import SEA_WATER_DENSITY
from hullkit.core.errors import InputError
from hullkit.core.inputs import finite, water_density
from hullkit.core.records import Number, Positive, Record
from hullkit.core.service_data import Fouling, Fuel, Voyage
from hullkit.hull.hull import Hull
from hullkit.ship.cargo import CargoUnit, Stowage
from hullkit.ship.consistency import check_condition, check_ship
from hullkit.ship.economics import EconomicsData
from hullkit.ship.layout import Bulkhead, Deck, Frames, Opening, is_frame
from hullkit.ship.loading import Condition
from hullkit.ship.machinery import EngineData, PropellerData, TowingData
from hullkit.ship.names import named
from hullkit.ship.outfit import OutfitData
from hullkit.ship.own_lightship import settled
from hullkit.ship.plug import Lengthening
from hullkit.ship.resistance import ResistanceData
from hullkit.ship.rule_data import (
    LoadLineData,
    Passengers,
    StabilityData,
    StrengthData,
    TonnageData,
)
from hullkit.ship.spaces import Deckhouse, Hold, Room, Space, Superstructure, Tank
from hullkit.ship.through_cut import ThroughCut
from hullkit.ship.weights import Lightship, Spread, Weight


class Extended(Protocol):
    @property
    def aft(self) -> float | str | None: ...
    @property
    def fwd(self) -> float | str | None: ...


class Ship(Record):
    """Immutable. Its fields are the keys of a ship file, and plain dicts serve for its tables."""

    through_cut = ThroughCut(
        tables="bulkheads openings propeller load_line tonnage passengers strength outfit",
        rebuilt="hull frames decks tanks holds rooms superstructures deckhouses stowage lightship "
        "conditions lengthening resistance stability",
        stays="name draft speed density engine towing fuel voyage fouling economics cargo_units",
    )

    name: str
    hull: InstanceOf[Hull]
    draft: Positive | None = None
    speed: Positive | None = None
    density: Annotated[Number, AfterValidator(water_density)] = SEA_WATER_DENSITY
    frames: Frames | None = None
    decks: tuple[Deck, ...] = ()
    bulkheads: tuple[Bulkhead, ...] = ()
    openings: tuple[Opening, ...] = ()
    tanks: tuple[Tank, ...] = ()
    holds: tuple[Hold, ...] = ()
    rooms: tuple[Room, ...] = ()
    superstructures: tuple[Superstructure, ...] = ()
    deckhouses: tuple[Deckhouse, ...] = ()
    cargo_units: tuple[CargoUnit, ...] = ()
    stowage: tuple[Stowage, ...] = ()
    lightship: Lightship = Lightship()
    conditions: tuple[Condition, ...] = ()
    lengthening: Lengthening = Lengthening()
    resistance: ResistanceData = ResistanceData()
    propeller: PropellerData | None = None
    engine: EngineData | None = None
    towing: TowingData | None = None
    fuel: Fuel | None = None
    voyage: Voyage | None = None
    fouling: Fouling | None = None
    load_line: LoadLineData = LoadLineData()
    tonnage: TonnageData = TonnageData()
    stability: StabilityData = StabilityData()
    passengers: Passengers = Passengers()
    strength: StrengthData = StrengthData()
    outfit: OutfitData = OutfitData()
    economics: EconomicsData | None = None

    def __repr__(self) -> str:
        lists = ((key, value) for key, value in self if isinstance(value, tuple) and value)
        counts = "".join(f", {key}: {len(value)}" for key, value in lists)
        return f"Ship({self.name!r}, {self.hull!r}{counts})"

    def _repr_svg_(self) -> str:
        return self.hull._repr_svg_()

    @property
    def sources(self) -> tuple[Path, ...]:
        """The files that it was read from, which are never overwritten."""
        return self.hull.sources

    @property
    def marked_draft(self) -> float | None:
        """The summer draught that it is marked for, which [outfit] may give as well."""
        return self.load_line.summer_draft or self.outfit.summer_draft

    def x_of(self, position: float | str) -> float:
        """Metres, from metres, a frame or a bulkhead's name."""
        if not isinstance(position, str):
            return position
        if not is_frame(position):
            position = named("bulkhead", position, self.bulkheads).x
            if not isinstance(position, str):
                return position
        x = self.frames.locate(position) if self.frames else None
        if x is None:
            raise InputError(f'"{position}" must be a frame, and [frames] must give their spacing.')
        return x

    def ends_of(self, part: Extended) -> tuple[float, float]:
        """x of its aft and forward limit; infinite where it has none."""
        return (
            -np.inf if part.aft is None else self.x_of(part.aft),
            np.inf if part.fwd is None else self.x_of(part.fwd),
        )

    def extent_of(self, space: Space) -> tuple[float, float]:
        """As `ends_of`, within its plan and its profile."""
        aft, forward = self.ends_of(space)
        for polygon in filter(None, (space.plan, space.profile)):
            aft, forward = max(aft, min(polygon)[0]), min(forward, max(polygon)[0])
        return aft, forward

    def deck_at(self, level: float | str) -> Deck:
        """The deck of that name, or a flat one at that height."""
        if isinstance(level, str):
            return named("deck", level, self.decks)
        height = finite("deck", level)
        return Deck(name=f"z = {height:g}", height=height)

    def spread(self, weight: Weight) -> Spread:
        aft, fwd = (weight.lcg, weight.lcg) if weight.aft is None else self.ends_of(weight)
        assert aft is not None and fwd is not None  # noqa: PT018
        lcg = (aft + fwd) / 2 if weight.lcg is None else weight.lcg
        if weight.aft is not None and not aft < lcg < fwd:
            raise InputError(
                f"lcg = {lcg:g} is not between aft = {aft:g} and fwd = {fwd:g}. Move it."
            )
        return Spread.over(weight.mass, (lcg, weight.tcg, weight.vcg), aft, fwd)

    def each_tank(self) -> list[tuple[Tank, str]]:
        """Every single tank, with the name of its pair or, if it has none, its own."""
        return [(side, tank.name) for tank in self.tanks for side in tank.sides()]

    def condition_of(self, condition: object) -> Condition:
        """The one of that name; or the one given, once its tanks and stowage are known to exist."""
        if isinstance(condition, str):
            return named("condition", condition, self.conditions)
        if not isinstance(condition, Condition):
            raise InputError(
                f"condition = {condition!r} is not one. Give its name, or a Condition."
            )
        if any(condition is own for own in self.conditions):
            return condition
        check_condition(self, condition)
        return settled(self, condition)

    @model_validator(mode="after")
    def _check(self) -> Self:
        check_ship(self)
        self.__dict__["conditions"] = tuple(settled(self, each) for each in self.conditions)
        return self


def require_ship(ship: object) -> None:
    if not isinstance(ship, Ship):
        remedy = (
            "Make one: Ship(name=..., hull=hull)" if isinstance(ship, Hull) else "Use load_ship"
        )
        raise InputError(f"A Ship is needed here, not a {type(ship).__name__}. {remedy}.")
