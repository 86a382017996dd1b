"""The propeller to order for a ship: sought within every limit, rounded, and checked as fitted."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hullkit import powering
from hullkit.assessment.powering import designed_within, run_propeller, run_towing
from hullkit.assessment.propeller_checks import (
    POWER_TAKEN,
    advice_on,
    blade_checks,
    failing,
    in_words,
)
from hullkit.assessment.propeller_room import Stern
from hullkit.assessment.resistance_curve import ship_resistance_curve
from hullkit.assessment.resistance_methods import own_method
from hullkit.core.checks import Check
from hullkit.core.errors import HullkitError
from hullkit.core.results import Result, quantity, result
from hullkit.core.tables import Table, paragraph
from hullkit.powering.behind_hull import Running
from hullkit.powering.design import Designed
from hullkit.powering.design_duties import Duties
from hullkit.powering.propeller import rounded_down, rounded_up
from hullkit.powering.series import Series
from hullkit.ship.ship import Ship

# Of blade area and pull: more than the rounding of diameter and pitch takes.
_RESERVE = 0.005
_MOST_ENLARGEMENTS = 6
_NEARLY_ALL = 0.97  # of the service power


@result
class Recommendation(Result):
    """The best new propeller, to the figures printed, with the checks that it has once fitted.

    `passed` is whether it fails none of `checks` and `advice`. If it is False, no propeller of the
    series was found that passes, and `point` is the best found. `ballast_note` is the part of
    the `answer` that says where a light draught sets the diameter.
    """

    title = "New propeller"
    passed: bool = quantity("Passes every check")
    answer: str = quantity("Answer")
    point: powering.OperatingPoint = quantity("Running free")
    checks: tuple[Check, ...] = quantity("Checks")
    advice: tuple[Check, ...] = quantity("Advice")
    blade_checks: tuple[Check, ...] = ()
    ballast_note: str = ""

    def tables(self) -> list[Table]:
        checks = Check.rows_table(f"{self.title}: checks", (*self.checks, *self.advice))
        return [checks, paragraph(self.title, self.answer)]


def recommend_propeller(ship: Ship, stern: Stern, options: Running) -> Recommendation:
    """The fastest of the old one's kind on the ship's engine, or with no engine the one that needs
    least power at the design speed. If none fits every limit, those that are advice give way.
    """
    found, refusal = [], None
    for largest in dict.fromkeys(map(rounded_down, stern.largest_diameters)):
        try:
            found.append(_within(largest, ship, stern, options))
        except HullkitError as error:
            refusal = error
            continue
        if not failing(found[-1].checks) and not _underloaded(found[-1]):
            break
    if not found:
        assert refusal
        raise refusal
    # Any propeller passes for cavitation if it leaves enough of the power unused.
    best = min(
        found, key=lambda r: (_underloaded(r), len(failing(r.checks)), len(failing(r.advice)))
    )
    best = replace(best, ballast_note=_ballast_note(best.point.propeller, stern))
    return replace(best, answer=" ".join(_sentences(best, ship)))


def _within(largest: float, ship: Ship, stern: Stern, options: Running) -> Recommendation:
    designed = designed_within(largest, ship, stern, options, Duties(_RESERVE, light_running=True))
    exact = designed.point.propeller
    propeller = _resized(exact, min(rounded_up(exact.diameter), largest), exact.area_ratio)
    found = _as_fitted(propeller, ship, stern, options)
    # The search has a controllable pitch at its design value, where the engine may set another.
    for _ in range(_MOST_ENLARGEMENTS):
        larger = _enlarged(found.point.propeller, failing(found.blade_checks), largest)
        if larger is None:
            break
        found = _as_fitted(larger, ship, stern, options)
    point = Designed(found.point, designed.notes).with_notes()
    return replace(found, point=point, warnings=point.warnings)


def _resized(propeller: powering.Propeller, diameter: float, area: float) -> powering.Propeller:
    """To the figures printed. Pitch plus diameter is kept, and with it the power taken."""
    series = Series(propeller.blades, propeller.ducted)
    pitch = (1 + propeller.pitch_ratio) * propeller.diameter / diameter - 1
    low, high = series.pitch_ratios
    return replace(
        propeller,
        diameter=diameter,
        pitch_ratio=min(max(round(pitch, 3), low), high),
        area_ratio=min(rounded_up(area), series.area_ratios[1]),
    )


def _enlarged(
    propeller: powering.Propeller, failed: Sequence[Check], largest: float
) -> powering.Propeller | None:
    """More blade area or, where the series has no more, more diameter. None if neither is due."""
    if not failed:
        return None
    shortfall = max(max(c.required / c.attained, c.attained / c.required) for c in failed)
    diameter, area = propeller.diameter, propeller.area_ratio
    if area < Series(propeller.blades, propeller.ducted).area_ratios[1]:
        return _resized(propeller, diameter, shortfall * area)
    if diameter < largest:
        return _resized(propeller, min(rounded_up(shortfall * diameter), largest), area)
    return None


def _as_fitted(
    propeller: powering.Propeller, ship: Ship, stern: Stern, options: Running
) -> Recommendation:
    form = stern.form
    if own_method(ship, form) == "hollenbach" and not ship.resistance.trial:
        # His resistance depends on the diameter. A trial's holds for the propeller that it had.
        refitted = ship.replace(propeller=stern.data.replace(diameter=propeller.diameter))
        options = options | Running(resistance=ship_resistance_curve(refitted, form))
    checks, towed = [stern.clearance(propeller.diameter)], None
    if ship.towing:
        try:
            towed = run_towing(ship, form, propeller, options)
            checks += towed.checks
        except HullkitError as error:
            checks.append(Check.not_assessed("Towing", "", str(error).rstrip(".")))
    point = towed.free_running if towed else run_propeller(ship, form, propeller, options)
    checks = [point.keller, point.burrill, *checks]
    advice = advice_on(ship, form, point, towed, options, stern)
    return Recommendation(
        passed=not failing((*checks, *advice)),
        answer="",
        point=point,
        checks=tuple(checks),
        advice=advice,
        blade_checks=blade_checks(point, towed),
    )


def _underloaded(found: Recommendation) -> bool:
    return any(check.name == POWER_TAKEN for check in failing(found.advice))


def _ballast_note(propeller: powering.Propeller, stern: Stern) -> str:
    strict, laden, _ = map(rounded_down, stern.largest_diameters)
    if strict == laden or propeller.diameter < strict:
        return ""
    return (
        f'The draught aft in "{stern.lightest}" keeps a diameter of at most {strict:.2f} m under '
        f"water; with more ballast aft there is room for {laden:.2f} m."
    )


def _sentences(found: Recommendation, ship: Ship) -> Iterator[str]:
    propeller, checks = found.point.propeller, (*found.checks, *found.advice)
    if found.passed:
        made = sum(check.passed is not None for check in checks)
        yield f"{propeller.specification} passes all {made} checks made on it."
    else:
        series = Series(propeller.blades, propeller.ducted)
        yield (
            f"No propeller of the {series.name} with {series.blades} blades was found that passes "
            f"every check. The best found, {propeller.specification}, fails: "
            f"{in_words(failing(checks))}."
        )
    if found.ballast_note:
        yield found.ballast_note
    share = (found.point.power_fraction or 0) / ship.engine.service_rating if ship.engine else 1
    if share < _NEARLY_ALL and not _underloaded(found):
        yield f"At the {found.point.limit} it takes only {100 * share:.0f} % of the service power."
    if unknown := [f"{check.name} ({check.reason})" for check in checks if check.passed is None]:
        yield f"Not assessed: {'; '.join(unknown)}."
