"""Loading conditions."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hullkit.core.records import NotNegative, Number, Positive, Record, Share
from hullkit.ship.through_cut import ThroughCut
from hullkit.ship.weights import Weight

ALL_CARGO = "all"


def _slack_tanks(given: object) -> object:
    if isinstance(given, str):
        return given.lower() if given.lower() in ("worst", "none") else (given,)
    if not (isinstance(given, list | tuple) and all(isinstance(name, str) for name in given)):
        raise ValueError(f'{given!r} names no tanks. Give "worst", "none" or a list of names.')
    return tuple(given) or "none"


# The tanks that count with their greatest free surface, whatever their fill.
SlackTanks = Annotated[Literal["worst", "none"] | tuple[str, ...], BeforeValidator(_slack_tanks)]


class Filling(Record):
    """What a tank holds: a share of its capacity, or tonnes. A bare number is the share."""

    through_cut = ThroughCut(rebuilt="fill mass")

    fill: Share | None = None
    mass: NotNegative | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.fill is None) == (self.mass is None):
            raise ValueError("give either fill, from 0 to 1, or mass.")
        return self


_Filling = Annotated[
    Filling, BeforeValidator(lambda v: v if isinstance(v, dict | Filling) else {"fill": v})
]
_Cargo = Annotated[
    dict[str, Share], BeforeValidator(lambda v: v if isinstance(v, dict) else {ALL_CARGO: v})
]


class Condition(Record):
    """The lightship with `items`, `tanks` and `cargo`; or one total, `displacement` at `cog`.

    `tanks` is keyed by a tank, a pair or a fluid, the more specific winning. `cargo` is the share
    of each stowage that is taken up, or one number for all. `slack` replaces that of [stability].
    `tanks_after` are the fillings that change once the ship is lengthened. Unless `lightship` is
    given, items that are the lightship by their name and mass take the place of the ship's own.
    """

    through_cut = ThroughCut(
        rebuilt="items tanks cargo displacement cog slack tanks_after", stays="name lightship"
    )

    name: str
    items: tuple[Weight, ...] = ()
    tanks: dict[str, _Filling] = Field(default_factory=dict)
    cargo: _Cargo = Field(default_factory=dict)
    lightship: bool = True
    displacement: Positive | None = None
    cog: tuple[Number, Number, Number] | None = None
    slack: SlackTanks | None = None
    tanks_after: dict[str, _Filling] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.displacement is None) != (self.cog is None):
            raise ValueError(f"{'cog' if self.cog is None else 'displacement'} is missing. Add it.")
        if self.cog and (self.items or self.tanks or self.tanks_after or self.cargo):
            raise ValueError(
                "displacement is the whole ship's weight, so nothing can be added to it. "
                "Give either that total, or items, tanks and cargo."
            )
        return self
