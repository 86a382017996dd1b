"""The conditions of a ship file, and the rows that they came from, held against the built ship."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

import numpy as np

from hullkit.core.errors import InputError, warn
from hullkit.files.weight_cells import WeightRow
from hullkit.files.weights.lightship_rows import with_lightship_once
from hullkit.ship.ship import Ship
from hullkit.statics.stowage import stow
from hullkit.statics.tanks import NOMINALLY_FULL, BuiltTank, built_tanks

_FILL_ROUNDING = 0.005  # half of one per cent
_CAPACITY_ERROR = 0.01  # of the mass: a rounded density, and a hull modelled anew
_MOMENT_ERROR = 0.1


def checked_against_ship(ship: Ship, rows: Mapping[str, Sequence[WeightRow]]) -> Ship:
    """Warn of what the ship contradicts. `rows` holds each condition's table, by its name."""
    conditions = []
    for condition in ship.conditions:
        table, doubts = rows.get(condition.name, ()), list[str]()
        conditions.append(with_lightship_once(ship, condition, table, doubts))
        with suppress(InputError):  # a space that cannot be built is refused where it is needed
            doubts += [doubt for row in table for doubt in _against_capacity(ship, row)]
        for doubt in doubts:
            warn(doubt)
    same = all(new is old for new, old in zip(conditions, ship.conditions, strict=True))
    return ship if same else ship.replace(conditions=conditions)


def _against_capacity(ship: Ship, row: WeightRow) -> Iterator[str]:
    key = row.name.lower()
    both = row.fill is not None and row.mass is not None
    placed = (row.lcg, row.tcg, row.vcg, row.free_surface_moment) != (None,) * 4
    named = [
        tank.name
        for tank, pair in (ship.each_tank() if both or placed else ())
        if key in (tank.name.lower(), pair.lower(), tank.fluid)
    ]
    if named:
        tanks = [tank for tank in built_tanks(ship) if tank.name in named]
        yield from _against_mass(
            row, sum(tank.full_mass for tank in tanks), single=key == named[0].lower()
        )
        if len(tanks) == 1 and (row.fill or row.mass):
            yield from _against_tank(row, tanks[0])
    elif both and (stowage := next((s for s in ship.stowage if s.name.lower() == key), None)):
        yield from _against_mass(row, stow(ship, stowage).mass, single=False)


def _against_mass(row: WeightRow, full: float, *, single: bool) -> Iterator[str]:
    """Only a `single` tank can be filled by its mass."""
    if row.fill is None or row.mass is None:
        return
    mass = row.fill * full
    other = ", or leave the fill empty to have the mass used" if single else ""
    if abs(mass - row.mass) > row.rounding + _FILL_ROUNDING * full + _CAPACITY_ERROR * mass:
        yield (
            f'{row.place}: "{row.name}" is {100 * row.fill:g} % full, which is {mass:.1f} t of the '
            f"{full:.1f} t that it holds, but its mass is given as {row.mass:g} t. The fill is "
            f"used. Correct one of them{other}."
        )


def _against_tank(row: WeightRow, tank: BuiltTank) -> Iterator[str]:
    """A tank's centre and free surface come from the ship, whatever its row says."""
    reach = 0.5 if tank.tree else 0.5 + np.cbrt(tank.moulded_volume) / 2
    fill = row.fill if row.fill is not None else min((row.mass or 0.0) / tank.full_mass, 1.0)
    if not fill > 1e-6:
        return
    stated = zip(("LCG", "TCG", "VCG"), (row.lcg, row.tcg, row.vcg), *tank.bounds, strict=True)
    for axis, (label, value, low, high) in enumerate(stated):
        if value is not None and not low - reach <= value <= high + reach:
            yield (
                f'{row.place}: the {label} of "{row.name}", {value:g} m, lies outside that tank. '
                f"The tank's own, {tank.surface(fill).centre[axis]:z.2f} m, is used. Check the "
                "table's axes, and the tank in the ship file."
            )
    if moment := row.free_surface_moment:
        own = tank.surface(min(fill, NOMINALLY_FULL)).it * tank.tonnes_per_m3
        if moment > (1 + _MOMENT_ERROR) * own + 1:
            yield (
                f'{row.place}: the free-surface moment of "{row.name}", {moment:g} t·m, is not '
                f"used: the tank's own is, which is {own:.1f} t·m at that fill. To add the "
                "difference, give it in an item of no mass."
            )
