"""The study: a ship before and after its lengthening."""

from functools import cached_property
from typing import Any

from hullkit.assessment.drive_train import fitted_propeller
from hullkit.assessment.propulsion import STAND_IN
from hullkit.assessment.resistance import study_speeds
from hullkit.conversion.analysis import Analysis
from hullkit.conversion.appraisal import Economics
from hullkit.conversion.comparison import comparison_tables
from hullkit.conversion.design import Design
from hullkit.conversion.economics import conversion_economics
from hullkit.conversion.lengthen import Conversion, as_ship, convert
from hullkit.conversion.pair import merged_warnings
from hullkit.conversion.part_load import part_load_notes
from hullkit.conversion.propeller_verdict import PropellerVerdict, propeller_verdict
from hullkit.conversion.repowering import cargo_notes
from hullkit.conversion.speed_loss import SpeedLoss, speed_loss
from hullkit.conversion.spiral import Spiral, settle, with_gear_recorded
from hullkit.conversion.verdict import verdict
from hullkit.conversion.verdict_results import Verdict
from hullkit.conversion.waivers import waiver_warnings
from hullkit.core.errors import HullkitError, InputError
from hullkit.core.inputs import finite, positive
from hullkit.core.omissions import Omission
from hullkit.core.results import Result, quantity, result, side_by_side
from hullkit.core.tables import Table
from hullkit.hull.cut import Cut
from hullkit.hull.hull import Hull
from hullkit.ship.loading import Condition
from hullkit.ship.ship import Ship
from hullkit.statics.hydrostatics import hydrostatics
from hullkit.statics.waterplane import refuse_draft_in_file_frame


@result
class Study(Result):
    """`after` is the ship as the spiral left it, with its new outfit and ballast aboard."""

    title = "Lengthening study"
    name: str = quantity("Ship")
    by: float = quantity("Added length", "m")
    cut: Cut = quantity("Cut")
    before: Design = quantity("Before")
    after: Design = quantity("After")
    spiral: Spiral = quantity("Design spiral")
    propeller: PropellerVerdict | None = quantity("The old propeller on the new hull")
    economics: Economics | None = quantity("Economics")
    not_assessed: tuple[Omission, ...] = quantity("Not assessed")
    equal_power: SpeedLoss | None = quantity("Speed at equal power and draught", default=None)

    @cached_property
    def verdict(self) -> Verdict:
        return verdict(self)

    def to_dict(self) -> dict[str, Any]:
        return {"verdict": self.verdict.to_dict()} | super().to_dict()

    def tables(self) -> list[Table]:
        own = (self.equal_power, self.propeller, self.spiral, self.economics, self.verdict)
        return [
            side_by_side(self.title, [self]),
            *self.cut.tables(),
            *comparison_tables(self.before, self.after),
            *(table for part in own if part for table in part.tables()),
        ]


def study(
    vessel: Hull | Ship,
    by: float | None = None,
    *,
    at: float | None = None,
    draft: float | None = None,
    kg: float | None = None,
    speed: float | None = None,
) -> Study:
    """Lengthen a ship or a bare hull, settle its outfit and ballast, and analyse both ships.

    `draft` and `speed` replace the ship's design values. `kg` adds a loading condition that floats
    level at the design draught.
    """
    ship = with_design_values(vessel, draft, kg, speed)
    conversion = convert(ship, by, at)
    return Original(ship).study(conversion)


class Original:
    """A ship analysed once, to be held against any number of its lengthenings."""

    def __init__(self, ship: Ship) -> None:
        analysis = Analysis(ship, study_speeds(ship), fitted_propeller(ship))
        self._notes = cargo_notes(ship)
        best = analysis.propulsion and analysis.propulsion.stand_in
        if analysis.propeller is None and best:
            analysis = Analysis(ship, analysis.speeds, best.propeller)
            self._notes.append(STAND_IN)
        self._speeds, self._propeller = analysis.speeds, analysis.propeller
        self.design = analysis.design()

    def study(self, conversion: Conversion, *, brief: bool = False) -> Study:
        before = self.design
        last, spiral = settle(
            Analysis(conversion.ship, self._speeds, self._propeller, before.outfit)
        )
        after = with_gear_recorded(last.design(brief=brief))
        loss = speed_loss((before.ship, after.ship), before.propulsion, after.propulsion)
        propeller = propeller_verdict(after.ship, before.propulsion, after.propulsion, loss)
        economics, omitted = None, []
        try:
            economics = conversion_economics(before, after, conversion.by, loss)
        except HullkitError as error:
            omitted.append(Omission(step="Economics", reason=str(error)))
        warnings = (
            *conversion.warnings,
            *self._notes,
            *spiral.warnings,
            *part_load_notes(before, after),
            *waiver_warnings(after.ship, (*before.checks, *after.checks)),
            *merged_warnings(before.warnings, after.warnings),
            *(
                warning
                for part in (loss, propeller, economics)
                if part
                for warning in part.warnings
            ),
        )
        return Study(
            name=before.ship.name,
            by=conversion.by,
            cut=conversion.cut,
            before=before,
            after=after,
            spiral=spiral,
            propeller=propeller,
            economics=economics,
            not_assessed=tuple(omitted),
            equal_power=loss,
            warnings=tuple(dict.fromkeys(warnings)),
        )


def with_design_values(
    vessel: Hull | Ship, draft: float | None, kg: float | None, speed: float | None
) -> Ship:
    ship = as_ship(vessel)
    if draft is not None:
        refuse_draft_in_file_frame(ship.hull, finite("draft", draft), zero_too=True)
    for name, value in (("draft", draft), ("speed", speed)):
        if value is not None:
            ship = ship.replace(**{name: positive(name, value)})
    if kg is not None:
        ship = ship.replace(conditions=(*ship.conditions, level_condition(ship, finite("kg", kg))))
    return ship


def level_condition(ship: Ship, kg: float) -> Condition:
    if ship.draft is None:
        raise InputError(f"kg = {kg:g} needs a draught to float at. Give --draft too.")
    state = hydrostatics(ship.hull, ship.draft, density=ship.density)
    return Condition(
        name=f"Level at {ship.draft:g} m, KG {kg:g} m",
        displacement=state.displacement,
        cog=(state.lcb, 0.0, kg),
    )
