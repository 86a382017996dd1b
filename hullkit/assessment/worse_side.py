"""The intact criteria applied to both sides of a ship, the worse counting for each check."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import fields, replace
from typing import TypeAlias

from hullkit.assessment.heeling import Side
from hullkit.assessment.ship_service import criteria_of
from hullkit.core.checks import Check
from hullkit.core.errors import InputError
from hullkit.core.results import Result, quantity, result
from hullkit.core.tables import Table
from hullkit.rules import intact
from hullkit.rules.intact.fishing import fishing_wind_pressure
from hullkit.ship.ship import Ship

Criteria: TypeAlias = str | intact.Criterion | Iterable[str | intact.Criterion]
Chosen: TypeAlias = tuple[str | intact.Criterion, ...]

AT_REST = "Stable at rest"
_SAME_MARGIN = 5e-5  # the sides differ by less than is printed


@result
class StabilityCheck(Check):
    """A check on its worse side: "port", "starboard", or "both" where they are alike."""

    side: str = quantity("Side", default="both")

    @classmethod
    def rows_table(cls, title: str, rows: Sequence[Result]) -> Table:
        labelled = [
            replace(row, name=f"{row.name}, to {row.side}")
            if isinstance(row, cls) and row.side != "both"
            else row
            for row in rows
        ]
        return Check.rows_table(title, labelled)


def chosen_criteria(ship: Ship, criteria: Criteria | None) -> Chosen:
    """Each as its function, with the sets that a passenger ship must meet as well."""
    given = criteria_of(ship) if criteria is None else criteria
    listed = [given] if isinstance(given, str) or not isinstance(given, Iterable) else given
    chosen = [intact.CRITERIA.get(c.lower(), c) if isinstance(c, str) else c for c in listed]
    if intact.passenger in chosen and intact.fishing not in chosen:
        if intact.weather not in chosen:
            chosen.insert(chosen.index(intact.passenger), intact.weather)
        if intact.general not in chosen and intact.wide_ship not in chosen:
            chosen.insert(0, intact.general)
    return tuple(chosen)


def require_criteria(criteria: Chosen) -> Chosen:
    if not criteria:
        raise InputError('criteria is empty, so there is nothing to meet. Name a set: "general".')
    return criteria


def worse_checks(sides: Sequence[Side], criteria: Chosen) -> tuple[StabilityCheck, ...]:
    """Whatever the criteria, a ship that lolls, capsizes or floods at rest fails one more."""
    by_name: dict[str, list[tuple[Check, str]]] = {}
    for side in sides:
        for check in intact.assess(side.state, criteria):
            by_name.setdefault(check.name, []).append((check, side.name))
    return (*map(_worse, by_name.values()), *_at_rest(sides))


def checks_by_name(sides: Sequence[Side], criteria: Chosen) -> dict[str, Check]:
    """As `worse_checks`, for a search, which has no use for the sides' names."""
    worse: dict[str, Check] = {}
    for side in sides:
        for check in intact.assess(side.state, criteria):
            if check.name not in worse or _rank(check) < _rank(worse[check.name]):
                worse[check.name] = check
    return worse | {check.name: check for check in _at_rest(sides)}


def worse_weather(
    sides: Sequence[Side], criteria: Chosen
) -> tuple[intact.WeatherCriterion, str] | None:
    """The working, and its side: the one with less to spare in area b. None if not applied."""
    states = [side.state for side in sides]
    if intact.weather not in criteria:
        pressure = fishing_wind_pressure(states[0]) if intact.fishing in criteria else None
        if pressure is None:
            return None
        states = [replace(state, wind_pressure=pressure) for state in states]
    workings = {
        s.name: intact.weather_working(state) for s, state in zip(sides, states, strict=True)
    }
    side = _worse([(each.checks[-1], name) for name, each in workings.items()]).side
    return workings.get(side) or workings[sides[0].name], side


def all_passed(verdicts: Iterable[bool | None]) -> bool | None:
    """False if one fails; None if none does, but one is not assessed or there are none."""
    found = set(verdicts)
    return False if False in found else True if found == {True} else None


def unassessed_warnings(checks: Iterable[Check]) -> list[str]:
    """For a search, which can only look for where nothing fails."""
    return [
        f'"{check.name}" is not assessed, so it sets no limit: {check.reason}.'
        for check in checks
        if check.passed is None
    ]


def _rank(check: Check) -> tuple[int, float]:
    return (False, None, True).index(check.passed), check.margin


def _worse(found: Sequence[tuple[Check, str]]) -> StabilityCheck:
    check, side = min(found, key=lambda each: _rank(each[0]))
    alike = len(found) > 1 and all(
        other.passed == check.passed and not abs(other.margin - check.margin) > _SAME_MARGIN
        for other, _ in found
    )
    values = {field.name: getattr(check, field.name) for field in fields(Check)}
    return StabilityCheck(**values, side="both" if alike else side)


def _at_rest(sides: Sequence[Side]) -> list[StabilityCheck]:
    states = [side.state for side in sides]
    if any(state.vanishing_angle == 0 and state.equilibrium_heel > 0 for state in states):
        reason = "the ship capsizes"
    elif any(state.flooding_limit == 0 or state.equilibrium_heel == math.inf for state in states):
        reason = "an opening is under water with the ship at rest"
    elif states[0].gm < 0:
        reason = "GM is negative, so the ship lolls"
    else:
        return []
    return [replace(StabilityCheck.not_assessed(AT_REST, "", reason), passed=False)]
