"""Which tanks have a free surface, and how much, by the 2008 IS Code, part B, 3.1."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from hullgeom.base import SINGLE_PRECISION
from hullkit.ship.loading import SlackTanks
from hullkit.statics.liquids import Liquid, surface_holding
from hullkit.statics.tanks import NOMINALLY_FULL, BuiltTank

TAKEN_SLACK = "taken slack"
_CARGO_HEEL = math.radians(5)
_FURTHEST_SHIFT = 0.5  # the fill at which a liquid runs furthest before it meets the top or bottom
_ROUND_OFF = 1e-9
# Two tanks with no shape are abreast if their centres are this near, as a share of their spacing.
_ABREAST = 0.25
_OFF_CENTRE = 0.25  # of that spacing: how far one of a pair may reach across the centreline


class FreeSurface(NamedTuple):
    """`moment`, in t·m, is what GM loses. Of that, `fixed_moment` acts on GZ by the moment method,
    and the rest by the shift of `liquid`.
    """

    basis: str = ""
    moment: float = 0.0
    fixed_moment: float = 0.0
    liquid: Liquid | None = None


def tanks_taken_slack(fills: Mapping[BuiltTank, float], choice: SlackTanks) -> list[BuiltTank]:
    """The worst pair or single tank of each consumable (3.1.4), unless `choice` names others."""
    if choice == "none":
        return []
    names = () if choice == "worst" else choice
    chosen = [tank for tank in fills if tank.name in names or tank.pair in names]
    settled = {tank.data.fluid for tank in chosen if tank.data.is_consumable}
    by_fluid = defaultdict(list)
    for tank, fill in fills.items():
        if fill and tank.data.is_consumable and tank.data.fluid not in settled:
            by_fluid[tank.data.fluid].append(tank)
    return chosen + [tank for tanks in by_fluid.values() for tank in _worst(tanks, fills)]


def free_surface(tank: BuiltTank, fill: float, *, taken_slack: bool, shifts: bool) -> FreeSurface:
    """That of one tank. With `shifts`, the liquid of a slack tank really moves with the heel."""
    nominally_full = fill >= NOMINALLY_FULL - _ROUND_OFF
    if tank.data.solid:
        return FreeSurface()
    if taken_slack:
        # Its level varies, so the greatest effect at any level counts (3.1.3.2).
        greatest = _greatest_moment(tank, fill)
        if nominally_full or not (fill and shifts and tank.tree):
            return FreeSurface(TAKEN_SLACK, greatest, greatest)
        shifting = _at_level(tank, min(fill, _FURTHEST_SHIFT), shifts=True)
        return FreeSurface(TAKEN_SLACK, greatest, greatest - shifting.moment, shifting.liquid)
    if not nominally_full:
        return _at_level(tank, fill, shifts=shifts)
    return _full_cargo_tank(tank) if tank.data.cargo else FreeSurface()


def _at_level(tank: BuiltTank, fill: float, *, shifts: bool) -> FreeSurface:
    surface = tank.surface(fill)
    moment = surface.it * tank.tonnes_per_m3
    if not (shifts and tank.tree):
        return FreeSurface("slack", moment, moment)
    return FreeSurface("slack", moment, 0.0, Liquid(tank.tree, surface.volume, tank.tonnes_per_m3))


def _full_cargo_tank(tank: BuiltTank) -> FreeSurface:
    """At 98 %: GM loses the inertia of the surface at 5° of heel, and GZ the real shift (3.1.2)."""
    if tank.tree is None:
        return _at_level(tank, NOMINALLY_FULL, shifts=False)
    volume = NOMINALLY_FULL * tank.moulded_volume
    inertia = max(surface_holding(tank.tree, volume, heel=way * _CARGO_HEEL).it for way in (1, -1))
    liquid = Liquid(tank.tree, volume, tank.tonnes_per_m3, inertia)
    return FreeSurface("98 % at 5°", inertia * tank.tonnes_per_m3, 0.0, liquid)


def _greatest_moment(tank: BuiltTank, fill: float) -> float:
    """As the tank is drawn down from `fill`; or, if it is empty, as it is filled."""
    return tank.greatest_inertia(fill or 1.0) * tank.tonnes_per_m3


def _worst(tanks: Sequence[BuiltTank], fills: Mapping[BuiltTank, float]) -> list[BuiltTank]:
    """A larger tank whose surface is unknown may be worse still, so it is taken as well."""
    moments = {tank: _greatest_moment(tank, fills[tank]) for tank in tanks}
    groups = [[a, b] for a, b in combinations(tanks, 2) if _are_abreast(a, b)]
    groups += [[tank] for tank in tanks]
    totals = [sum(moments[tank] for tank in group) for group in groups]
    worst = next(
        group
        for group, total in zip(groups, totals, strict=True)
        if total >= (1 - SINGLE_PRECISION) * max(totals)
    )
    largest = max(tank.moulded_volume for tank in worst)
    return worst + [t for t in tanks if not t.has_known_surface and t.moulded_volume > largest]


def _are_abreast(first: BuiltTank, second: BuiltTank) -> bool:
    """Whether they are a transverse pair: one to each side, over the same part of the length."""
    if first.pair == second.pair:
        return True
    bounds = np.array([first.bounds, second.bounds])
    starboard, port = sorted(bounds[:, :, 1].tolist())
    spacing = (sum(port) - sum(starboard)) / 2
    across_centreline = max(starboard[1], -port[0]) > _OFF_CENTRE * spacing
    if across_centreline or not sum(starboard) < 0 < sum(port):
        return False
    shared = bounds[:, 1, 0].min() - bounds[:, 0, 0].max()
    shorter = np.ptp(bounds[:, :, 0], axis=1).min()
    return bool(shared > (shorter / 2 if shorter else -_ABREAST * spacing))
