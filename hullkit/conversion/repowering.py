"""A ship's propulsion before and after its lengthening."""

from dataclasses import replace
from functools import partial

from hullkit.assessment.drive_train import fitted_propeller
from hullkit.assessment.propulsion import STAND_IN, Propulsion, propulsion
from hullkit.conversion.comparison.propulsion import propulsion_tables
from hullkit.conversion.comparison.rows import SIDES, checks_table
from hullkit.conversion.lengthen import convert
from hullkit.conversion.pair import merged_warnings
from hullkit.conversion.propeller_verdict import PropellerVerdict, propeller_verdict
from hullkit.conversion.speed_loss import SpeedLoss, speed_loss
from hullkit.core.errors import naming
from hullkit.core.inputs import Numbers
from hullkit.core.results import Result, quantity, result
from hullkit.core.tables import Table
from hullkit.ship.ship import Ship, require_ship


@result
class PropulsionChange(Result):
    title = "Propulsion, before and after"
    before: Propulsion = quantity("Before")
    after: Propulsion = quantity("After")
    verdict: PropellerVerdict | None = quantity("The old propeller on the new hull")
    equal_power: SpeedLoss | None = quantity("Speed at equal power and draught", default=None)

    def tables(self) -> list[Table]:
        pair = dict(zip(SIDES, (self.before, self.after), strict=True))
        omitted = [
            [f"{each.step}, {side.lower()}", each.reason]
            for side, one in pair.items()
            for each in one.not_assessed
        ]
        tables = [
            *propulsion_tables(list(pair.values())),
            *(
                Table(f"{side}: {table.title}", table.headers, table.rows)
                for side, one in pair.items()
                for table in (one.curve.tables() if one.curve else ())
            ),
            checks_table("Checks", [self.before.checks, self.after.checks]),
            Table("Not assessed", [], omitted, (0, 1)),
            *(self.equal_power.tables() if self.equal_power else ()),
            *(self.verdict.tables() if self.verdict else ()),
        ]
        return [table for table in tables if table.rows]


def propulsion_change(
    ship: Ship,
    by: float | None = None,
    *,
    at: float | None = None,
    speeds: Numbers | None = None,
    draft: float | None = None,
    trim: float | None = None,
    condition: str | None = None,
) -> PropulsionChange:
    """Lengthen the ship, as `lengthen` does, and run its old propeller on both hulls.

    The speed loss is at equal power, with both ships at the design draught. If `draft`, `trim` or
    `condition` is given, both are at the original ship's waterline there.
    """
    require_ship(ship)
    conversion = convert(ship, by, at)
    run = partial(propulsion, speeds=speeds, draft=draft, trim=trim, condition=condition)
    propeller, before, notes = fitted_propeller(ship), run(ship), cargo_notes(ship)
    if propeller is None and before.stand_in:
        propeller = before.stand_in.propeller
        before = run(ship, propeller=propeller)
        notes.append(STAND_IN)
    with naming("the lengthened ship"):
        after = run(conversion.ship, propeller=propeller)
    if fitted_propeller(ship) is None:
        before, after = replace(before, advice=()), replace(after, advice=())
    unasked = draft is None and trim is None and condition is None
    loss = speed_loss((ship, conversion.ship), before, after, at_design_draft=unasked)
    verdict = propeller_verdict(conversion.ship, before, after, loss)
    notes += merged_warnings(before.warnings, after.warnings)
    notes += [warning for part in (loss, verdict) if part for warning in part.warnings]
    return PropulsionChange(
        before=before,
        after=after,
        verdict=verdict,
        equal_power=loss,
        warnings=tuple(dict.fromkeys((*conversion.warnings, *notes))),
    )


def cargo_notes(ship: Ship) -> list[str]:
    if not (ship.fuel and ship.voyage and isinstance(ship.voyage.cargo, float)):
        return []
    return [
        f"Both ships carry the {ship.voyage.cargo:g} t given under [voyage]. Leave cargo out there "
        "to take each ship's own from its loading condition."
    ]
