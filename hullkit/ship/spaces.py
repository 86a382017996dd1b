"""Tanks, holds, other spaces, and what stands on deck."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, StrictBool, model_validator

from hullkit.core.records import Fraction, NotNegative, Number, Positive, Share
from hullkit.hull.region import Outline
from hullkit.ship.layout import Level, Position
from hullkit.ship.through_cut import ThroughCut

BALLAST_WATER = "ballast water"
COAMING = "hatch coaming"
# t/m³, where a tank gives none.
_DENSITIES = {BALLAST_WATER: 1.025, "fresh water": 1.0}
_DENSEST = 25
# Liquids that are not used up on a voyage, and tanks that are kept at a working level.
_NOT_CONSUMED = re.compile(
    r"ballast|cargo|(sea|salt|grey|gray|black|oily) ?water|sludge|bilge|sewage|slop|waste|dirty"
    r"|\b(wb|bw|sw|rsw)\b"
)
_WORKING_TANK = re.compile(
    r"(anti.?|\b)(roll|heel)|flume|stabili[sz](er|ing)|ballast", re.IGNORECASE
)
_SHAPE_KEYS = ("aft", "fwd", "bottom", "top", "y", "breadth", "plan", "section", "profile")

# The keys of a ship that list its spaces.
SPACE_TABLES = ("tanks", "holds", "rooms", "superstructures", "deckhouses")

AtCut = Literal["stretch", "split"]


def _in_tonnes(density: float) -> float:
    if density > _DENSEST:
        raise ValueError(f"density = {density:g} is not in t/m³. Fresh water is 1, not 1000.")
    return density


class Space(Outline):
    """A box or prism, cut to the ship. A limit that is left out is the shell."""

    through_cut = ThroughCut(
        rebuilt="name aft fwd plan profile",
        stays="bottom top y breadth section mirror permeability at_cut",
    )

    aft: Position | None = None
    fwd: Position | None = None
    bottom: Level | None = None
    top: Level | None = None
    permeability: Fraction = 1.0
    at_cut: AtCut = "stretch"

    def names(self) -> list[str]:
        """Its own and, for a pair, those of its two sides."""
        return [self.name, *(f"{self.name} {side}" for side in "PS" if self.mirror)]

    def is_topless(self) -> bool:
        return self.top is None and not self.section and not self.profile

    def _shape_keys(self) -> list[str]:
        return [key for key in _SHAPE_KEYS if getattr(self, key) is not None]


class Tank(Space):
    """A tank with a shape, or one known only by its `volume` and `centre`.

    `fill` holds in every condition that does not name it. `solid` contents, such as fixed ballast,
    do not shift. `inertia`, in m⁴, is the free surface of a tank with no shape.
    `pipe` is the (x, y) at which it is sounded: by default its centre's. `consumable` says whether
    its liquid is used up on a voyage, where its fluid and name would mislead.
    """

    through_cut = ThroughCut(
        points="centre pipe", stays="fluid density fill solid cargo volume inertia consumable"
    )

    fluid: Annotated[str, BeforeValidator(lambda v: v.lower() if isinstance(v, str) else v)]
    density: Annotated[Positive, AfterValidator(_in_tonnes)] | None = None
    fill: Share = 0.0
    solid: bool = False
    cargo: bool = False
    volume: Positive | None = None
    centre: tuple[Number, Number, Number] | None = None
    inertia: NotNegative | None = None
    pipe: tuple[Number, Number] | None = None
    at_cut: AtCut = "split"
    consumable: StrictBool | None = None

    @model_validator(mode="after")
    def _check_tank(self) -> Self:
        if self.density is None and self.fluid not in _DENSITIES:
            raise ValueError(f'the density of "{self.fluid}" is missing. Give it in t/m³.')
        shaped = bool(self._shape_keys())
        stated = [value is not None for value in (self.volume, self.centre, self.inertia)]
        if any(stated) if shaped else not all(stated[:2]):
            raise ValueError("give either its limits (aft, fwd, y ...), or its volume and centre.")
        return self

    @property
    def fluid_density(self) -> float:
        return self.density or _DENSITIES[self.fluid]

    @property
    def is_consumable(self) -> bool:
        if self.consumable is not None:
            return self.consumable
        kept = _NOT_CONSUMED.search(self.fluid) or _WORKING_TANK.search(self.name)
        return not (self.solid or self.cargo or kept)

    def _side(self) -> float:
        return self.centre[1] if self.centre else super()._side()

    def _image(self) -> dict[str, Any]:
        if self.centre:
            return {"centre": (self.centre[0], -self.centre[1], self.centre[2])}
        return super()._image() | {"pipe": self.pipe and (self.pipe[0], -self.pipe[1])}


class Hold(Space):
    """A cargo space. Tanks and rooms that reach into it are left out of it."""


class Room(Space):
    """Any other space, such as a casing. A `ramp` keeps cargo away but stays part of its hold."""

    through_cut = ThroughCut(stays="ramp")

    ramp: bool = False


class Erection(Space):
    """Something on deck, `height` high or up to `top`, within the outline of the hull's top."""

    through_cut = ThroughCut(stays="height buoyant")

    height: Positive | None = None
    buoyant: bool = False

    @property
    def on_freeboard_deck(self) -> bool:
        """If not, it stands on the hull's top or at its own `bottom`."""
        return False

    def _check_height(self) -> None:
        if (self.height is None) == (self.top is None):
            raise ValueError("give either its height or its top.")


class Superstructure(Erection):
    """It stands on the freeboard deck, and counts for freeboard, tonnage and windage.

    A hatch coaming stands as a deckhouse does, and earns nothing for freeboard. `gangways` says of
    a detached trunk that permanent ones join it to the superstructures.
    """

    through_cut = ThroughCut(stays="kind enclosed closing_appliances gangways")

    kind: Literal["superstructure", "raised quarterdeck", "trunk", "hatch coaming"] = (
        "superstructure"
    )
    enclosed: bool = True
    closing_appliances: bool = False
    gangways: StrictBool = False

    @property
    def on_freeboard_deck(self) -> bool:
        return self.kind != COAMING

    @model_validator(mode="after")
    def _check_superstructure(self) -> Self:
        self._check_height()
        shaped = self.bottom is not None or self.mirror or self.section or self.profile
        if shaped and self.on_freeboard_deck:
            raise ValueError(
                "it stands upright on the freeboard deck, so it takes no bottom, section, profile "
                "or mirror. Leave that out, or list it under [[deckhouses]]."
            )
        return self


class Deckhouse(Erection):
    """It stands on the hull's top, or at `bottom`, and counts for tonnage and windage.

    One known only by its `volume` counts for tonnage alone.
    """

    through_cut = ThroughCut(stays="volume")

    volume: Positive | None = None

    @model_validator(mode="after")
    def _check_deckhouse(self) -> Self:
        if self.volume is None:
            self._check_height()
        elif self._shape_keys() or self.height or self.buoyant:
            raise ValueError("give either its volume, or its limits and height.")
        return self
