"""Loading conditions."""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from hullkit.core.records import NotNegative, Number, Positive, Record, Share
from hullkit.ship.lightship_names import is_lightship
from hullkit.ship.weights import Weight

ALL_CARGO = "all"


class Filling(Record):
    """What a tank holds: a share of its capacity, or tonnes. A bare number is the share."""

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
    of each stowage that is taken up, or one number for all. An item named as the lightship takes
    the place of the ship's own, unless `lightship` is given.
    """

    name: str
    items: tuple[Weight, ...] = ()
    tanks: dict[str, _Filling] = Field(default_factory=dict)
    cargo: _Cargo = Field(default_factory=dict)
    lightship: bool = True
    displacement: Positive | None = None
    cog: tuple[Number, Number, Number] | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.displacement is None) != (self.cog is None):
            raise ValueError(f"{'cog' if self.cog is None else 'displacement'} is missing. Add it.")
        if self.cog and (self.items or self.tanks or self.cargo):
            raise ValueError(
                "displacement is the whole ship's weight, so nothing can be added to it. "
                "Give either that total, or items, tanks and cargo."
            )
        if item_for_lightship(self):
            # It is not marked as given, so a copy with other items is judged afresh.
            self.__dict__["lightship"] = False
        return self


def item_for_lightship(condition: Condition) -> Weight | None:
    """The item that takes the place of the ship's own lightship by its name alone."""
    if "lightship" in condition.model_fields_set:
        return None
    return next((item for item in condition.items if is_lightship(item.name)), None)


def replaced_lightship_warning(item: Weight) -> str:
    return (
        f'"{item.name}" is used in place of the ship\'s own lightship. If it is a further weight, '
        "give the condition lightship = true; if not, lightship = false."
    )
