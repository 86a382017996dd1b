"""The study's answer: what is gained, what fails, what to replace, and what was not assessed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from hullkit.assessment.drive_train import fitted_propeller
from hullkit.assessment.worse_side import StabilityCheck
from hullkit.conversion.design import Design
from hullkit.conversion.verdict_results import Action, Change, Failure, Verdict
from hullkit.conversion.waivers import is_waived
from hullkit.core.checks import Check
from hullkit.core.omissions import Omission
from hullkit.core.results import Result

if TYPE_CHECKING:
    from hullkit.conversion.study import Study


# Each figure of the summary, and the path to it from a design.
_FIGURES = {
    "Length overall": "particulars.loa",
    "Cargo units": "cargo.units",
    "Lane length": "cargo.lane_metres",
    "Cargo in tanks": "cargo.cargo_tank_mass",
    "Displacement, design draught": "hydrostatics.displacement",
    "Lightship": "lightship.mass",
    "GM, first condition": "conditions.gm",
    "Largest GZ, first condition": "conditions.max_gz",
    "Required section modulus": "strength.required_modulus",
    "Speed, old propeller": "old_propeller.speed",
    "Speed, best new propeller": "new_propeller.speed",
    "Pull at the towing speed": "propulsion.towing.pull",
    "Economic speed": "propulsion.economy.economic_speed",
    "Summer freeboard": "freeboard.assigned_freeboard_mm",
    "Summer draught": "freeboard.assigned_draft",
    "Deepest draught that the load line allows": "freeboard.summer_draft",
    "Gross tonnage": "tonnage.certified_gross_tonnage",
    "Net tonnage": "tonnage.certified_net_tonnage",
}


def verdict(study: "Study") -> Verdict:
    """Never a pass while a check or a step is missing."""
    earlier = {check.name: check for check in study.before.checks}
    failed = {name for name, check in earlier.items() if check.passed is False}
    checks = study.after.checks
    failures = [
        Failure(
            after=check,
            before=earlier.get(check.name),
            failed_before=check.name in failed,
            waived=is_waived(study.after.ship, check),
        )
        for check in checks
        if check.passed is False
    ]
    mended = tuple(check.name for check in checks if check.passed and check.name in failed)
    actions, omitted = tuple(_actions(study)), _omissions(study)
    complete = all(check.passed for check in checks) and not omitted
    passed = False if failures else True if complete and checks else None
    omitted += study.not_assessed  # the economics, which are no check and so bar no pass
    sentences = [_outcome(checks, failures, passed)]
    if 0 < (waived := sum(each.waived for each in failures)) < len(failures):
        sentences.append(f"The ship file waives {waived}.")
    if mended:
        sentences.append(f"It passes {_counted(len(mended), 'check')} that the old ship fails.")
    if actions:
        sentences.append(f"{_counted(len(actions), 'item')} must be replaced or added.")
    if omitted:
        sentences.append(f"{_counted(len(omitted), 'point')} could not be assessed.")
    return Verdict(
        passed=passed,
        answer=" ".join(sentences),
        changes=tuple(_changes(study)),
        payback=_payback(study),
        failures=tuple(sorted(failures, key=lambda each: each.failed_before)),
        mended=mended,
        actions=actions,
        not_assessed=omitted,
    )


def _outcome(checks: Sequence[Check], failures: Sequence[Failure], passed: bool | None) -> str:
    made = _counted(sum(check.passed is not None for check in checks), "check")
    if passed:
        return f"The new ship passes all {made}."
    if all(check.passed is None for check in checks):
        return "This is NOT A PASS: no check could be made."
    if not failures:
        return f"This is NOT A PASS: the new ship fails none of {made} made, but there are gaps."
    count, old = len(failures), sum(each.failed_before for each in failures)
    share = "none" if old == 0 else "all" if old == count else str(old)
    history = f"The old ship fails {share} of these."
    if count == 1:
        history = "The old ship fails it too." if old else "This failure is new."
    if all(each.waived for each in failures):
        passes = sum(check.passed is True for check in checks)
        return (
            f"The new ship passes {passes} of {made} made, and fails {count} that the ship file "
            f"waives. {history}"
        )
    return f"The new ship FAILS {count} of {made} made. {history}"


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def _changes(study: "Study") -> Iterator[Change]:
    for name, path in _FIGURES.items():
        if path == "old_propeller.speed":
            yield from _speed_at_equal_power(study)
        *owners, field = path.split(".")
        old, new = (_follow(design, owners) for design in (study.before, study.after))
        if not study.before.ship.draft:
            name = name.replace("design draught", "first condition")
        if old and new and not all(_says_nothing(path, one) for one in (old, new)):
            yield from _change(name, old, new, field)
    if money := study.economics:
        point = study.after.old_propeller
        if not (point and math.isclose(point.speed, money.after.speed, abs_tol=0.005)):
            yield from _change("Speed on the route", money.before, money.after, "speed")
        for each in _change("Net income", money.before, money.after, "net_per_year"):
            yield replace(each, unit=f"{money.currency} a year".strip())


def _says_nothing(path: str, found: Any) -> bool:
    """Of a kind of cargo that the ship does not carry, or a limit that is not another draught."""
    if path == "freeboard.summer_draft":
        return not found.applies or found.summer_draft == found.assigned_draft
    return path.startswith("cargo.") and not getattr(found, path.removeprefix("cargo."))


def _speed_at_equal_power(study: "Study") -> Iterator[Change]:
    """The headline. The speeds that follow it are those that the engine's limits allow."""
    if loss := study.equal_power:
        yield Change(
            about=loss.describe()["loss"],
            name=f"Speed at equal power ({loss.basis})",
            before=loss.speed_before,
            after=loss.speed_after,
            change=loss.speed_after - loss.speed_before,
            unit="kn",
        )


def _payback(study: "Study") -> str:
    money = study.economics
    if not (money and money.cost is not None and money.payback_years is not None):
        return ""
    cost = f"{money.cost:,.0f} {money.currency}".strip()
    years = money.payback_years
    pays = f"pays back in {years:.1f} years" if math.isfinite(years) else "never pays back"
    sentence = f"The conversion costs {cost} and {pays}."
    if money.net_present_value is None:
        return sentence
    worth = f"{money.net_present_value:z,.0f} {money.currency}".strip()
    return f"{sentence} Its net present value is {worth}."


def _follow(found: Any, names: Sequence[str]) -> Any:
    """Down through the fields of those names; of several results, to the first."""
    for name in names:
        found = found and getattr(found, name)
        found = next(iter(found), None) if isinstance(found, tuple) else found
    return found


def _change(name: str, old: Result, new: Result, field: str) -> Iterator[Change]:
    before, after, about = getattr(old, field), getattr(new, field), new.describe()[field]
    if before is not None and after is not None and math.isfinite(change := after - before):
        yield Change(
            about=about, name=name, before=before, after=after, change=change, unit=about.unit
        )


def _actions(study: "Study") -> Iterator[Action]:
    spiral = study.spiral
    for item, mass, where in (
        ("Fixed ballast", _fixed_ballast_added(study), "for good"),
        ("Water ballast", spiral.water_ballast, "in the condition that needs most"),
    ):
        if mass:
            action = f"add {mass:.1f} t {where}: the new ship's figures count on it"
            yield Action(item=item, action=action, clause="")
    yield from _propeller(study)
    for each in study.after.outfit.items if study.after.outfit else ():
        if each.keep is False:
            notes = ["rule value unconfirmed"] * bool(each.unconfirmed)
            notes += ["check what is installed"] * each.assumed
            action = f"{each.action} ({'; '.join(notes)})" if notes else each.action
            yield Action(item=each.name, action=action, clause=each.clause)


def _fixed_ballast_added(study: "Study") -> float:
    """The plug's own as well as the spiral's. A condition that is one total does not list it."""
    before, after = (
        max((each.loading.fixed_ballast for each in design.conditions), default=0.0)
        for design in (study.before, study.after)
    )
    return max(study.spiral.fixed_ballast, round(after - before, 1))


def _propeller(study: "Study") -> Iterator[Action]:
    driven, old, new = study.after.propulsion, study.after.old_propeller, study.after.new_propeller
    if not (driven and old and fitted_propeller(study.before.ship)):
        return
    reasons = (each.reason for each in driven.not_assessed if each.step == "New propeller")
    best, order = driven.recommendation, new and f"replace with {new.propeller.specification}"
    remark = (best.ballast_note if new else best.answer) if best else next(reasons, "")
    if driven.overloaded_blades:
        fault = "the old one is over the cavitation limit"
        if not old.cavitates:
            fault = "the old one fails the blade checks for towing"
        action, clause = f"{order}: {fault}" if order else fault, "Keller, Burrill"
    elif study.propeller and study.propeller.overloads:
        slow = f"keep to {old.rpm:.1f} rpm: it overloads the engine"
        action, clause = f"{order}, or {slow}" if order else slow, ""
    else:
        return
    yield Action(item="Propeller", action=f"{action}. {remark}".rstrip(". "), clause=clause)


def _omissions(study: "Study") -> tuple[Omission, ...]:
    before, after = _omitted(study.before), _omitted(study.after)
    steps = {step for step, _ in after}
    found = [*after, *((f"{step}, before", why) for step, why in before if step not in steps)]
    if study.after.old_propeller and not fitted_propeller(study.before.ship):
        why = "It is not given, so the fastest for the old ship stands in. Add it to [propeller]."
        found.append(("The propeller fitted", why))
    found += _outfit_left_open(study.after)
    return tuple(Omission(step=step, reason=why) for step, why in found)


def _outfit_left_open(design: Design) -> Iterator[tuple[str, str]]:
    items = design.outfit.items if design.outfit else ()
    if unknown := [item.name for item in items if item.keep is None]:
        why = f"{'; '.join(unknown)}. The outfit's table says what each needs."
        yield f"Outfit, {len(unknown)} of {len(items)} items", why
    if assumed := [item.name for item in items if item.keep and item.assumed]:
        why = (
            f"{'; '.join(assumed)}. What is installed is not given under [outfit], so each is "
            "kept only if the old ship has what it needs."
        )
        yield f"Outfit as installed, {_counted(len(assumed), 'item')}", why


def _omitted(design: Design) -> list[tuple[str, str]]:
    """Steps and checks, with why. A criterion that several conditions lack is there once."""
    checks = [check for condition in design.conditions for check in condition.checks]
    others = [check for check in design.checks if not isinstance(check, StabilityCheck)]
    omitted = [(omission.step, omission.reason) for omission in design.not_assessed]
    omitted += [(c.name, c.reason) for c in (*checks, *others) if c.passed is None]
    return list(dict.fromkeys(omitted))
