"""Loading conditions, limiting KG and ballast, before and after."""

from collections.abc import Iterator
from dataclasses import replace

from hullkit.assessment.ballast_results import BallastedCondition
from hullkit.conversion.comparison.rows import (
    SIDES,
    Pair,
    by_name,
    checks_table,
    each,
    row,
    rows_table,
)
from hullkit.core.results import Quantity, side_by_side
from hullkit.core.tables import Table, paragraph

_HEEL_STEP = 10
_WEIGHTS = ("lightship", "fixed_ballast", "liquids", "cargo", "other")


def stability_tables(pair: Pair) -> Iterator[Table]:
    yield from _conditions(pair)
    yield from _cross_curves(pair)
    for side, limits in zip(SIDES, each(pair, "limiting_kg"), strict=True):
        if limits:
            yield replace(limits.tables()[-1], title=f"Limiting KG: {side.lower()}")
    for kind in ("fixed", "water"):
        yield from _ballast(pair, kind)


def _conditions(pair: Pair) -> Iterator[Table]:
    lever = Quantity("GZ", "m")
    for name, states in by_name(each(pair, "conditions")).items():
        table = side_by_side(f"Stability: {name}", states, SIDES)
        loads, curves = each(states, "loading"), each(states, "curve")
        known = next(load for load in loads if load)
        weights = [row(known.describe()[n].label, loads, n) for n in _WEIGHTS] * bool(known.parts)
        levers = [
            [f"GZ at {heel}°", *(lever.format(c and c.gz[heel]) for c in curves), lever.unit]
            for heel in range(0, 91, _HEEL_STEP)
        ]
        yield replace(table, rows=[*weights, *table.rows[1:], *levers])
        slack = [
            f"{side}: {', '.join(load.taken_slack)}"
            for side, load in zip(SIDES, loads, strict=True)
            if load and load.taken_slack
        ]
        yield paragraph(f"Tanks taken slack: {name}", "\n".join(slack))
        yield checks_table(f"Criteria: {name}", each(states, "checks"))


def _cross_curves(pair: Pair) -> Iterator[Table]:
    curves, lever = each(pair, "cross_curves"), Quantity("KN", "m")
    if all(curves):
        rows = [
            [f"KN at {heel:g}°", *(lever.format(curve.kn[0, index]) for curve in curves), "m"]
            for index, heel in enumerate(curves[0].heels)
            if heel and heel % _HEEL_STEP == 0
        ]
        yield rows_table("Cross curves at that displacement: GZ = KN − KG sin(heel)", rows)


def _ballast(pair: Pair, kind: str) -> Iterator[Table]:
    for side, found in zip(SIDES, each(pair, f"{kind}_ballast"), strict=True):
        if found:
            title = f"Least {kind} ballast for every condition to pass: {side.lower()}"
            if found.possible:
                yield BallastedCondition.rows_table(title, found.conditions)
            else:
                yield paragraph(title, f"None will do. {found.reason}")
