"""The rows of a condition that are the lightship or include it, which must be counted once."""

from collections.abc import Iterator, Sequence

import numpy as np

from hullkit.core.errors import InputError
from hullkit.files.weight_cells import WeightRow
from hullkit.ship.lightship_names import has_lightship_word, is_lightship
from hullkit.ship.loading import Condition
from hullkit.ship.own_lightship import LEAST_SHARE, item_for_lightship, lightship_warnings
from hullkit.ship.ship import Ship
from hullkit.ship.weights import Weight
from hullkit.statics.loading import loading
from hullkit.statics.weights import LightshipWeight, lightship

# Two figures for one ship's lightship differ by less than these shares of its mass and of its VCG,
# and of the ship's length in LCG.
_MASS, _VCG, _LCG = 0.1, 0.1, 0.025
# A sum agrees to within the first share of its mass; to within the second it is still suspect.
_SUM, _ROUGH_SUM = 0.002, 0.02
_SUM_CENTRE = 0.15  # m


def with_lightship_once(
    ship: Ship, condition: Condition, rows: Sequence[WeightRow], doubts: list[str]
) -> Condition:
    """`rows` are those of its table. What is settled here is saved with the ship."""
    item = item_for_lightship(ship, condition)
    if not item and rows and condition.lightship:
        try:
            own = lightship(ship)
            condition = _without_displacement(ship, condition, rows, own, doubts)
        except InputError:  # it is refused where it is needed
            return condition
        if "lightship" in condition.model_fields_set:
            return condition
        masses = {row.mass for row in rows}
        listed = [each for each in condition.items if each.mass in masses and not each.is_cargo]
        like = [each for each in listed if _is_like(ship, each, own)]
        item = next((each for each in like if has_lightship_word(each.name)), None)
        doubts += [] if item else _added_to_lightship(listed, like, rows, own)
    if not item:
        return condition
    row = _row_of(item, rows)
    place = row.place if row else f'conditions "{condition.name}"'
    doubts += [f"{place}: {warning}" for warning in lightship_warnings(ship, item)]
    return condition.replace(lightship=False)


def _row_of(item: Weight, rows: Sequence[WeightRow]) -> WeightRow | None:
    return next((r for r in rows if r.mass == item.mass and item.name.endswith(r.name)), None)


def _is_like(ship: Ship, item: Weight, own: LightshipWeight) -> bool:
    """The lightship under a name that is not known is still known by its mass and centre."""
    return abs(item.mass - own.mass) <= _MASS * own.mass and _is_near(ship, item, own.lcg, own.vcg)


def _is_near(ship: Ship, item: Weight, lcg: float, vcg: float) -> bool:
    reach = _LCG * float(np.ptp(ship.hull.bounds[:, 0]))
    return abs(item.vcg - vcg) <= _VCG * abs(vcg) and abs(ship.spread(item).lcg - lcg) <= reach


def _added_to_lightship(
    items: list[Weight], like: list[Weight], rows: Sequence[WeightRow], own: LightshipWeight
) -> Iterator[str]:
    for item in items:
        heavy, worded = item.mass >= LEAST_SHARE * own.mass, has_lightship_word(item.name)
        if item in like:
            reason = f"has about the mass and centre of the lightship, {own.mass:g} t"
        elif worded and (heavy or is_lightship(item.name)):
            reason = f"is named like the lightship, which is {own.mass:g} t"
        else:
            continue
        if row := _row_of(item, rows):
            yield (
                f'{row.place}: "{item.name}", {item.mass:g} t, {reason}, and is added to it. If '
                "the table includes the lightship, give the condition lightship = false; if not, "
                "lightship = true."
            )


def _without_displacement(
    ship: Ship,
    condition: Condition,
    rows: Sequence[WeightRow],
    own: LightshipWeight,
    doubts: list[str],
) -> Condition:
    """A first or last row such as "Ship as loaded" sums the others and the ship's own lightship."""
    row = max(rows[-1], rows[0], key=lambda each: each.mass or 0.0)
    item = next((i for i in condition.items if _row_of(i, [row]) and not i.is_cargo), None)
    others = [each for each in rows if each is not row]
    stated = own.mass + sum(each.mass or 0.0 for each in others)
    if not (item and others) or item.mass < (1 - _ROUGH_SUM) * stated:
        return condition
    weighed = len(rows) == len(condition.items) + len(condition.tanks) and all(
        each.mass is not None for each in others
    )
    if weighed and item.mass > (1 + _ROUGH_SUM) * stated:
        return condition
    without = condition.replace(items=[each for each in condition.items if each is not item])
    rest = loading(ship, without)
    error = min(abs(item.mass - mass) for mass in (stated, rest.displacement))
    off_centre = max(abs(ship.spread(item).lcg - rest.lcg), abs(item.vcg - rest.vcg))
    start = f'{row.place}: "{row.name}", {item.mass:g} t,'
    if error <= _SUM * item.mass + row.rounding and off_centre <= _SUM_CENTRE:
        doubts.append(
            f"{start} is not counted, as the sum of the lightship and the other rows. If so, "
            "delete the row. If it is a weight of its own, move it in among the others."
        )
        return without
    if error <= _SUM * item.mass + row.rounding or (
        error <= _ROUGH_SUM * item.mass and _is_near(ship, item, rest.lcg, rest.vcg)
    ):
        doubts.append(
            f"{start} is counted, though it is about the sum of the lightship and the other rows. "
            "If it is that, delete the row. If not, move it in among the others."
        )
    return condition
