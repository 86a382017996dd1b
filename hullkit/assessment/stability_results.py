"""The results of an intact stability assessment, and how they are laid out."""

from dataclasses import replace

from hullkit.assessment.worse_side import StabilityCheck
from hullkit.core.results import Quantity, Result, columns_table, quantity, result
from hullkit.core.tables import Table, paragraph
from hullkit.rules.intact import WeatherCriterion
from hullkit.statics.loading import Loading, LoadItem
from hullkit.statics.stability import GZCurve

_PRINTED_HEELS = [*range(0, 50, 5), *range(50, 91, 10)]
_SUMMARY = {
    "name": "Condition",
    "displacement": "Displacement",
    "draft": "Draught",
    "trim": "Trim",
    "heel": "List",
    "vcg": "KG",
    "gm": "GM",
    "max_gz": "Max GZ",
}


@result
class ConditionStability(Result):
    """Draughts are those of the ship held upright. `heel` is undefined if it capsizes.

    The curve is for heel towards `side`, the one that the ship lists to, and counts both heel and
    GZ as positive that way. It and its maximum take no account of openings; the checks do.
    The two angles of immersion are the lesser of the two sides', and infinite if over 90°.
    `passed` is None when nothing fails but something is not assessed.
    """

    title = "Loading condition"
    name: str = quantity("Condition")
    displacement: float = quantity("Displacement", "t", 1)
    lcg: float = quantity("LCG", "m")
    tcg: float = quantity("TCG", "m")
    vcg: float = quantity("VCG", "m")
    draft: float = quantity("Draught amidships", "m")
    draft_aft: float = quantity("Draught aft", "m")
    draft_fwd: float = quantity("Draught forward", "m")
    trim: float = quantity("Trim by the stern", "m")
    heel: float = quantity("List to starboard", "deg", 1)
    kmt: float = quantity("KMt", "m")
    gm_solid: float = quantity("GM, solid", "m")
    free_surface_correction: float = quantity("Free-surface correction", "m")
    gm: float = quantity("GM", "m")
    side: str = quantity("GZ for heel to")
    max_gz: float = quantity("Largest GZ", "m")
    heel_at_max_gz: float = quantity("Heel at largest GZ", "deg", 0)
    deck_edge_angle: float = quantity("Deck edge immerses at", "deg", 1)
    downflooding_angle: float = quantity("Downflooding angle", "deg", 1)
    downflooding_opening: str | None = quantity("Downflooding through")
    windage_area: float = quantity("Windage area A", "m²", 1)
    windage_lever: float = quantity("Windage lever Z", "m")
    weather_side: str | None = quantity("Worse side in weather")
    passed: bool | None = quantity("Criteria met")
    taken_slack: tuple[str, ...] = quantity("Tanks taken slack", default=())
    loading: Loading = quantity("Loading")
    curve: GZCurve = quantity("GZ curve")
    weather: WeatherCriterion | None = quantity("Weather criterion")
    checks: tuple[StabilityCheck, ...] = quantity("Checks")

    def tables(self) -> list[Table]:
        own, about = self.single_values_table(), self.curve.describe()
        levers = [
            (about[n], getattr(self.curve, n)[_PRINTED_HEELS]) for n in ("heels", "gz", "trim")
        ]
        tables = [
            replace(own, title=f"{self.title}: {self.name}", rows=own.rows[1:]),
            LoadItem.rows_table("Weights", self.loading.items),
            paragraph("Tanks taken slack (IS Code B 3.1)", ", ".join(self.taken_slack)),
            columns_table(f"GZ, heel to {self.side}", levers),
            *([self.weather.single_values_table()] if self.weather else []),
            StabilityCheck.rows_table("Checks", self.checks),
        ]
        return [table for table in tables if table.rows]


@result
class StabilityBooklet(Result):
    """`passed` is None when nothing fails but something is not assessed."""

    title = "Intact stability"
    name: str = quantity("Ship")
    passed: bool | None = quantity("Criteria met")
    conditions: tuple[ConditionStability, ...] = quantity("Loading conditions")

    def tables(self) -> list[Table]:
        about = ConditionStability.describe()
        columns = [
            (replace(about[name], label=label), [getattr(each, name) for each in self.conditions])
            for name, label in _SUMMARY.items()
        ]
        columns.append((Quantity("Criteria"), [_verdict(each) for each in self.conditions]))
        summary = columns_table(f"{self.title}: {self.name}", columns)
        return [summary, *(table for each in self.conditions for table in each.tables())]


def _verdict(condition: ConditionStability) -> str:
    verdicts = [check.passed for check in condition.checks]
    if condition.passed is False:
        return f"FAILS {verdicts.count(False)} of {len(verdicts)}"
    if condition.passed is None:
        return f"{verdicts.count(None)} of {len(verdicts)} not assessed" if verdicts else "none"
    return "passes"
