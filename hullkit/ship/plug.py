"""The lengthening that a ship's file proposes, and what its plug brings."""

from typing import Literal, Self

from pydantic import Field, model_validator

from hullkit.core.records import NotNegative, Number, Positive, Record, Share
from hullkit.ship.layout import Position
from hullkit.ship.spaces import Tank
from hullkit.ship.steel import SteelType
from hullkit.ship.through_cut import ThroughCut


class PlugSteel(Record):
    """The plug's own weight: `mass_per_metre` at `vcg`, or that type's regression for steel."""

    mass_per_metre: Positive | None = None
    vcg: Number | None = None
    estimate: SteelType | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        stated = [value is not None for value in (self.mass_per_metre, self.vcg)]
        if any(stated) if self.estimate else not all(stated):
            raise ValueError("give either mass_per_metre and vcg, or estimate.")
        return self


class PlugTank(Tank):
    """A tank in the plug, over the part `along` of its length. `fills` is keyed by condition."""

    through_cut = ThroughCut(rebuilt="along fills")

    along: tuple[Share, Share] = (0.0, 1.0)
    fills: dict[str, Share] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _check_in_plug(self) -> Self:
        placed = (self.aft, self.fwd, self.plan, self.profile, self.centre, self.pipe)
        if any(value is not None for value in placed):
            raise ValueError(
                "it grows with the plug, so it takes no aft, fwd, plan, profile, centre or pipe. "
                "Give along = [0, 0.5] for the aft half."
            )
        if self.along[0] >= self.along[1]:
            raise ValueError(f"along = {list(self.along)} does not run forward. Swap its ends.")
        return self


class LengthLimits(Record):
    """What the owner will accept of a lengthened ship: knots, metres, tonnes, m³ and years."""

    max_speed_loss: NotNegative | None = None
    min_speed: Positive | None = None
    max_loa: Positive | None = None
    max_draft: Positive | None = None
    min_gm: Positive | None = None
    max_ballast: NotNegative | None = None
    max_section_modulus: Positive | None = None
    max_gross_tonnage: Positive | None = None
    max_payback_years: Positive | None = None


class Lengthening(Record):
    """Defaults for `by` and `at`, and the contents of a plug of any length.

    `ballast` is the kind that a study may add. Checks named in `waive` are still reported, but
    call for no ballast and rule out no length.
    """

    through_cut = ThroughCut(rebuilt="by at tanks", stays="steel ballast waive limits")

    by: Number | None = None
    at: Position | None = None
    steel: PlugSteel | None = None
    tanks: tuple[PlugTank, ...] = ()
    ballast: Literal["any", "fixed", "water", "none"] = "any"
    waive: tuple[str, ...] = ()
    limits: LengthLimits = LengthLimits()
