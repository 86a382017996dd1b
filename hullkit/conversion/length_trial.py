"""One added length: the figures that a choice rests on, and what rules it out."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from hullkit.assessment.deepest_draft import assigned_draft
from hullkit.assessment.measured_form import hull_form
from hullkit.assessment.powering import run_propeller, running_options
from hullkit.assessment.propeller_checks import failing
from hullkit.assessment.ship_service import load_line_applies
from hullkit.assessment.worse_side import StabilityCheck
from hullkit.conversion.design import Design
from hullkit.conversion.study import Study
from hullkit.conversion.waivers import failures, is_waived
from hullkit.core.checks import Check
from hullkit.core.results import Result, quantity, result
from hullkit.powering import OperatingPoint
from hullkit.rules.load_line.ship import LONGEST
from hullkit.ship.plug import LengthLimits
from hullkit.statics.hydrostatics import hydrostatics

_NONE = math.nan
_NOTHING_TO_JUDGE_BY = (
    "stability that cannot be checked: give [[conditions]] or --kg, or set a limit to choose by"
)
# The steps that hold checks.
_CHECKING = ("Freeboard", "Strength", "Resistance", "Speed with the old propeller", "Towing")


@result
class LengthTrial(Result):
    """A figure that could not be assessed is NaN or None.

    Speed is with the old propeller, or with the best new one where the old one cavitates. It is
    in the first condition, or at the loaded draught if the income counts on the whole deadweight.
    `speed_loss` is the study's, at equal power and draught with the old propeller.
    `stability_margin` is the least of any criterion in any condition, as a share of what it asks.
    `bending_moment` is the largest amidships, in still water and waves together.
    `stopped_by` lists why this length will not do, and is empty if it will.
    """

    title = "Length"
    by: float = quantity("Added", "m")
    passed: bool = quantity("Passes")
    cargo_units: int | None = quantity("Units", default=None)
    cargo_mass: float = quantity("Cargo", "t", 0, default=_NONE)
    deadweight: float = quantity("Deadweight", "t", 0, default=_NONE)
    speed: float = quantity("Speed", "kn", 2, default=_NONE)
    speed_loss: float = quantity("Lost at equal power", "kn", 2, default=_NONE)
    ballast: float = quantity("Ballast added", "t", 0, default=_NONE)
    least_gm: float = quantity("Least GM", "m", default=_NONE)
    stability_margin: float = quantity("Stability margin", "%", 0, default=_NONE)
    bending_moment: float = quantity("Bending moment", "kN·m", 0, default=_NONE)
    section_modulus: float = quantity("Modulus needed", "m³", 2, default=_NONE)
    loa: float = quantity("Length overall", "m", 2, default=_NONE)
    draft: float = quantity("Deepest draught", "m", 2, default=_NONE)
    summer_freeboard_mm: float = quantity("Freeboard", "mm", 0, default=_NONE)
    gross_tonnage: int | None = quantity("GT", default=None)
    net_per_year: float = quantity("Net income a year", "", 0, default=_NONE)
    payback_years: float = quantity("Payback", "years", 1, default=_NONE)
    net_present_value: float = quantity("Net present value", "", 0, default=_NONE)
    unvalued: str = quantity("Why it has no income", default="")
    stopped_by: tuple[str, ...] = quantity("Stopped by")

    def has(self, figure: str) -> bool:
        value = getattr(self, figure)
        return value is not None and not math.isnan(value)


class Bound(NamedTuple):
    """The `figure` that a limit bounds, and what that `needs`."""

    figure: str
    needs: str


BOUNDS = {
    "max_speed_loss": Bound("speed_loss", "[propeller] and [engine]"),
    "min_speed": Bound("speed", "[propeller] and [engine]"),
    "max_loa": Bound("loa", "a hull"),
    "max_draft": Bound("draft", "[[conditions]]"),
    "min_gm": Bound("least_gm", "[[conditions]]"),
    "max_ballast": Bound("ballast", "[[conditions]]"),
    "max_section_modulus": Bound("section_modulus", "[[conditions]] built from their weights"),
    "max_gross_tonnage": Bound("gross_tonnage", "the tonnage"),
    "max_payback_years": Bound("payback_years", "a conversion cost under [economics]"),
}


def trial_of(study: Study, limits: LengthLimits) -> LengthTrial:
    figures = _figures(study)
    stops = (
        *_broken_limits(study.by, figures, limits),
        *_failed_checks(study),
        *_no_longer_assessed(study.before, study.after),
    )
    if not (study.after.ship.conditions or limits.as_given()):
        stops += (_NOTHING_TO_JUDGE_BY,)
    return LengthTrial(by=study.by, passed=not stops, stopped_by=stops, **figures)


def _figures(study: Study) -> dict[str, Any]:
    after, money = study.after, study.economics
    conditions, girder = after.conditions, after.strength
    speed = _speed(after, _replacement(after) or after.old_propeller)
    figures = {
        "cargo_units": after.cargo.units if after.cargo and after.cargo.stowage else None,
        "cargo_mass": after.cargo and after.cargo.mass,
        "deadweight": _deadweight(after),
        "speed": speed,
        "speed_loss": study.equal_power and study.equal_power.loss,
        "ballast": study.spiral.fixed_ballast + study.spiral.water_ballast if conditions else None,
        "least_gm": min((each.gm for each in conditions), default=None),
        "stability_margin": min(_margins(after), default=None),
        "bending_moment": girder and max(abs(girder.total_hogging), abs(girder.total_sagging)),
        "section_modulus": girder and girder.required_modulus,
        "loa": after.particulars.loa,
        "draft": max((max(c.draft_aft, c.draft_fwd) for c in conditions), default=None),
        "summer_freeboard_mm": after.freeboard and after.freeboard.assigned_freeboard_mm,
        "gross_tonnage": after.tonnage and after.tonnage.certified_gross_tonnage,
        "net_per_year": money and money.after.net_per_year,
        "payback_years": money.payback_years if money and study.by else None,
        "net_present_value": money and money.net_present_value,
        "unvalued": " ".join(each.reason for each in study.not_assessed),
    }
    return {name: value for name, value in figures.items() if value is not None}


def _deadweight(design: Design) -> float | None:
    """To the assigned draught, or else the design draught; fixed ballast counts as lightship."""
    ship = design.ship
    draft = assigned_draft(ship, design.freeboard).draft or ship.draft
    if not (draft and design.lightship):
        return None
    fixed = [each.loading.fixed_ballast for each in design.conditions if each.loading.parts]
    loaded = hydrostatics(ship.hull, draft)
    return loaded.displacement - design.lightship.mass - max(fixed, default=0.0)


def _replacement(design: Design) -> OperatingPoint | None:
    """A new propeller that cures the old one's cavitation and fails nothing new, advice apart."""
    driven = design.propulsion
    if not (driven and driven.overloaded_blades and (best := driven.recommendation)):
        return None
    others = {c.name for c in failing(driven.checks) if c not in driven.overloaded_blades}
    return best.point if all(check.name in others for check in failing(best.checks)) else None


def _speed(design: Design, point: OperatingPoint | None) -> float | None:
    """None without an engine, where the ship is only run at its design speed."""
    ship, economy = design.ship, design.propulsion and design.propulsion.economy
    if not (point and ship.engine):
        return None
    draft = economy.income.draft if economy and economy.income else None
    if not (draft and ship.voyage and ship.voyage.cargo == "deadweight"):
        return point.speed
    form = hull_form(ship, draft, 0.0)
    return run_propeller(ship, form, point.propeller, running_options(ship, form)).speed


def _margins(design: Design) -> Iterator[float]:
    for check in design.checks:
        binding = isinstance(check, StabilityCheck) and not is_waived(design.ship, check)
        if (
            binding
            and check.required
            and math.isfinite(share := check.margin / abs(check.required))
        ):
            yield 100 * share


def _broken_limits(by: float, figures: dict[str, Any], limits: LengthLimits) -> Iterator[str]:
    for key, bound in limits.as_given().items():
        if key == "max_payback_years" and by == 0:
            continue
        name, needs = BOUNDS[key]
        about, value = LengthTrial.describe()[name], figures.get(name, _NONE)
        if math.isnan(value):
            yield f"{key} = {bound:g} cannot be checked: it needs {needs}"
        elif value > bound if key.startswith("max") else value < bound:
            shown = f"{about.format(value)} {about.unit}" if math.isfinite(value) else "never"
            yield f"{key} = {bound:g} ({shown.strip()})"


def _failed_checks(study: Study) -> Iterator[str]:
    """Cavitation that a new propeller cures is a cost of the conversion, not a bar to it."""
    after, driven = study.after, study.after.propulsion
    cured = driven.overloaded_blades if driven and _replacement(after) else []
    for check in failures(after.ship, after.checks):
        if check not in cured:
            yield f'"{check.name}" ({_shortfall(check)})'
    if len(after.conditions) < len(after.ship.conditions):
        yield "a loading condition that cannot be solved"


def _no_longer_assessed(before: Design, after: Design) -> Iterator[str]:
    """A ship must not pass by outgrowing the method that would have failed it."""
    lacking = {each.step for each in before.not_assessed}
    # A freeboard that is only a guide may go missing, but no ship is screened beyond its tables.
    if not load_line_applies(after.ship) and after.particulars.loa <= LONGEST:
        lacking.add("Freeboard")
    for each in after.not_assessed:
        if each.step in _CHECKING and each.step not in lacking:
            yield f"{each.step.lower()}, which can no longer be assessed: {each.reason.rstrip('.')}"
    made = {check.name for check in before.checks if check.passed is not None}
    for check in after.checks:
        if check.passed is None and check.name in made and not is_waived(after.ship, check):
            yield f'"{check.name}" (can no longer be assessed: {check.reason.rstrip(".")})'


def _shortfall(check: Check) -> str:
    if math.isnan(check.attained):
        return check.reason
    attained, required = check.format(check.attained), check.format(check.required)
    return f"{attained} against {required} {check.unit}".strip()
