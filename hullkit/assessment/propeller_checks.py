"""The checks on a propeller that are the same for the one fitted and for a new one."""

from collections.abc import Iterable

from hullkit import powering
from hullkit.assessment.drive_train import fitted_engine
from hullkit.assessment.propeller_room import Stern
from hullkit.core.checks import Check
from hullkit.powering.behind_hull import BehindHull, Running
from hullkit.powering.light_running import light_running_check
from hullkit.ship.ship import Ship

POWER_TAKEN = "Service power taken"
# In percent, running free or towing. It is hullkit's own: what a propeller takes at the rated rpm
# with the largest light-running margin in use, 10 %.
_LEAST_POWER_TAKEN = 75


def advice_on(
    ship: Ship,
    form: powering.HullForm,
    point: powering.OperatingPoint,
    towed: powering.Towing | None,
    options: Running,
    stern: Stern | None,
) -> tuple[Check, ...]:
    """Designers' practice, which no rule demands of every ship: the gaps under and over the blade
    tips, the power taken and, for a fixed pitch, the light-running margin.
    """
    checks = stern.advice(point.propeller.diameter) if stern else []
    if ship.engine:
        taken = max(point.power_fraction or 0, towed.power_fraction if towed else 0)
        share = 100 * taken / ship.engine.service_rating
        checks.append(Check.at_least(POWER_TAKEN, "Advice", _LEAST_POWER_TAKEN, share, "%"))
    if ship.engine and not point.propeller.controllable:
        checks.append(light_running_check(BehindHull(form, options), point, fitted_engine(ship)))
    return tuple(checks)


def blade_checks(
    point: powering.OperatingPoint, towed: powering.Towing | None
) -> tuple[Check, ...]:
    """Cavitation and blade pressure, running free and towing: those that blade area mends."""
    return (point.keller, point.burrill, *(towed.blade_checks if towed else ()))


def failing(checks: Iterable[Check]) -> list[Check]:
    return [check for check in checks if check.passed is False]


def in_words(checks: Iterable[Check]) -> str:
    def described(check: Check) -> str:
        figures = f"{check.format(check.attained)} against {check.format(check.required)}"
        return f"{check.name} ({' '.join(filter(None, (figures, check.unit, check.reason)))})"

    return "; ".join(map(described, checks))
