"""A loading condition added up: its weights, their centre and their free surfaces."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from hullkit.core.errors import InputError, naming
from hullkit.core.inputs import list_of, require_kind, within
from hullkit.core.results import Result, quantity, result
from hullkit.ship.doubts import condition_doubts, tank_doubts
from hullkit.ship.loading import ALL_CARGO, Condition
from hullkit.ship.names import named
from hullkit.ship.own_lightship import item_for_lightship, lightship_warnings
from hullkit.ship.ship import Ship, require_ship
from hullkit.ship.weights import Spread, Weight
from hullkit.statics.keeping import kept
from hullkit.statics.liquids import FreeSurfaces
from hullkit.statics.slack_tanks import TAKEN_SLACK, FreeSurface, free_surface, tanks_taken_slack
from hullkit.statics.stowage import StowedCargo, shared_deck_warnings, stow
from hullkit.statics.tanks import BuiltTank, built_tanks
from hullkit.statics.weights import lightship, resultant

_EMPTY = 1e-8  # a fill under this is round-off


@result
class LoadItem(Result):
    title = "Weight"
    name: str = quantity("Item")
    kind: str = quantity("Kind")
    fill: float = quantity("Fill")
    mass: float = quantity("Mass", "t", 2)
    lcg: float = quantity("LCG", "m")
    tcg: float = quantity("TCG", "m")
    vcg: float = quantity("VCG", "m")
    free_surface_moment: float = quantity("FSM", "t·m", 1)
    free_surface: str = quantity("Free surface", default="")


@result
class Loading(Result):
    """G is that of the upright, level ship, with no correction for free surfaces.

    `taken_slack` names the tanks that count with their greatest free surface, whatever their fill.
    `parts` spreads the weights along the ship; it is empty for a condition given as one total.
    `free_surfaces` can be passed to `gz_curve` and `floating_position`.
    """

    title = "Loading"
    name: str = quantity("Condition")
    lightship: float = quantity("Lightship", "t", 1)
    fixed_ballast: float = quantity("Fixed ballast", "t", 1)
    liquids: float = quantity("Liquids", "t", 1)
    cargo: float = quantity("Cargo", "t", 1)
    other: float = quantity("Other items", "t", 1)
    displacement: float = quantity("Displacement", "t", 1)
    lcg: float = quantity("LCG", "m")
    tcg: float = quantity("TCG", "m")
    vcg: float = quantity("VCG", "m")
    free_surface_moment: float = quantity("Free-surface moment", "t·m", 1)
    items: tuple[LoadItem, ...] = quantity("Weights")
    taken_slack: tuple[str, ...] = quantity("Tanks taken slack", default=())
    parts: tuple[Spread, ...]
    free_surfaces: FreeSurfaces

    @property
    def cog(self) -> tuple[float, float, float]:
        return self.lcg, self.tcg, self.vcg


@dataclass(frozen=True)
class _Entry:
    name: str
    kind: str
    parts: Sequence[Spread]
    fill: float = math.nan
    surface: FreeSurface = FreeSurface()  # noqa: RUF009
    warnings: Sequence[str] = ()

    @cached_property
    def row(self) -> LoadItem:
        mass, (lcg, tcg, vcg) = resultant(self.parts)
        return LoadItem(
            name=self.name,
            kind=self.kind,
            fill=self.fill,
            mass=mass,
            lcg=lcg,
            tcg=tcg,
            vcg=vcg,
            free_surface_moment=self.surface.moment,
            free_surface=self.surface.basis,
        )


def loading(
    ship: Ship,
    condition: str | Condition,
    *,
    fills: Mapping[str, float] | None = None,
    extra: Iterable[Weight] = (),
) -> Loading:
    """Add up a condition. `fills` replaces those of single tanks, and `extra` adds weights."""
    require_ship(ship)
    condition = ship.condition_of(condition)
    require_kind("fills", fills, Mapping | None, 'each tank its share, as in {"FO 1": 0.5}')
    extra = list_of("extra", extra, Weight)
    with naming(f'condition "{condition.name}"'):
        entries = [*_entries(ship, condition, fills or {}), *(_item(ship, w) for w in extra)]
        parts = tuple(part for entry in entries for part in entry.parts)
        displacement, (lcg, tcg, vcg) = resultant(parts)
        if not displacement > 0:
            raise InputError(f"its weights add up to {displacement:g} t. Give it some.")
    rows, surfaces = tuple(entry.row for entry in entries), [entry.surface for entry in entries]

    def mass_of(kind: str) -> float:
        return math.nan if condition.cog else sum((r.mass for r in rows if r.kind == kind), 0.0)

    return Loading(
        name=condition.name,
        lightship=mass_of("lightship"),
        fixed_ballast=mass_of("fixed ballast"),
        liquids=mass_of("liquid"),
        cargo=mass_of("cargo"),
        other=mass_of("item"),
        displacement=displacement,
        lcg=lcg,
        tcg=tcg,
        vcg=vcg,
        free_surface_moment=sum((each.moment for each in surfaces), 0.0),
        items=rows,
        taken_slack=tuple(row.name for row in rows if row.free_surface == TAKEN_SLACK),
        parts=() if condition.cog else parts,
        free_surfaces=FreeSurfaces(
            liquids=tuple(each.liquid for each in surfaces if each.liquid),
            moment=sum(each.fixed_moment for each in surfaces),
        ),
        warnings=(
            *(warning for entry in entries for warning in entry.warnings),
            *_replaced_lightship(ship, condition),
            *condition_doubts(ship, condition),
            *(doubt for tank in ship.tanks for doubt in tank_doubts(ship, tank)),
        ),
    )


def _replaced_lightship(ship: Ship, condition: Condition) -> list[str]:
    item = item_for_lightship(ship, condition)
    return lightship_warnings(ship, item) if item else []


def filling_key(tank: BuiltTank, condition: Condition) -> str | None:
    """The name under which `condition` fills `tank`: its own, or else its pair's or its fluid's."""
    fluids = (key for key in condition.tanks if key.lower() == tank.data.fluid)
    return next((k for k in (tank.name, tank.pair, *fluids) if k in condition.tanks), None)


def fill_of(tank: BuiltTank, condition: Condition) -> float:
    """The share of `tank` that `condition` fills."""
    if condition.cog:
        return 0.0
    key = filling_key(tank, condition)
    if key is None:
        return tank.data.fill
    filling = condition.tanks[key]
    if filling.mass is None:
        return filling.fill or 0.0
    if key != tank.name:
        raise InputError(
            f'"{key}" may be several tanks, so a mass is ambiguous. Name each, or give a fill.'
        )
    if filling.mass > tank.full_mass * (1 + 1e-3):
        raise InputError(
            f'{filling.mass:g} t overfills tank "{tank.name}", which holds {tank.full_mass:.5g} t. '
            "Give that or less."
        )
    return min(filling.mass / tank.full_mass, 1.0)


def _entries(ship: Ship, condition: Condition, fills: Mapping[str, float]) -> Iterator[_Entry]:
    if condition.cog and condition.displacement:
        x = condition.cog[0]
        yield _Entry("Total", "total", [Spread(condition.displacement, *condition.cog, x, x)])
    elif condition.lightship:
        light = lightship(ship)
        yield _Entry("Lightship", "lightship", light.parts, warnings=light.warnings)
    tanks = built_tanks(ship) if fills or not condition.cog else []
    for name in fills:
        named("tank", name, tanks)
    given = {
        tank: within(tank.name, fills[tank.name], 0, 1)
        if tank.name in fills
        else fill_of(tank, condition)
        for tank in tanks
    }
    levels = {tank: fill if fill > _EMPTY else 0.0 for tank, fill in given.items()}
    slack = tanks_taken_slack(levels, condition.slack or ship.stability.slack)
    shifts = ship.stability.free_surface == "shift"
    for tank, fill in levels.items():
        if fill or tank in slack:
            yield _tank(tank, fill, taken_slack=tank in slack, shifts=shifts)
    yield from _cargo(ship, condition)
    yield from (_item(ship, item) for item in condition.items)


def _item(ship: Ship, item: Weight) -> _Entry:
    moment = item.free_surface_moment
    surface = FreeSurface("given" if moment else "", moment, moment)
    kind = "cargo" if item.is_cargo else "item"
    return _Entry(item.name, kind, [ship.spread(item)], surface=surface)


# A search loads the same condition many times over, with a tank or two changed.
@kept
def _tank(tank: BuiltTank, fill: float, *, taken_slack: bool, shifts: bool) -> _Entry:
    data, (aft, forward) = tank.data, tank.bounds[:, 0].tolist()
    centre = tank.surface(fill).centre
    parts = [Spread.over(fill * tank.full_mass, centre, aft, forward)] if fill else []
    kind = "cargo" if data.cargo else "fixed ballast" if data.solid else "liquid"
    surface = free_surface(tank, fill, taken_slack=taken_slack, shifts=shifts)
    unknown = bool(surface.basis) and not tank.has_known_surface
    note = f'Tank "{tank.name}" is slack, but its free surface is not counted. Give its inertia.'
    return _Entry(tank.name, kind, parts, fill, surface, [note] * unknown)


def _cargo(ship: Ship, condition: Condition) -> Iterator[_Entry]:
    loaded: list[StowedCargo] = []
    for stowage in ship.stowage:
        if share := condition.cargo.get(stowage.name, condition.cargo.get(ALL_CARGO, 0.0)):
            stowed = stow(ship, stowage)
            clashes = tuple(w for other in loaded for w in shared_deck_warnings([other, stowed]))
            yield _stowed(stowed, share, clashes)
            loaded.append(stowed)


@kept
def _stowed(stowed: StowedCargo, share: float, clashes: tuple[str, ...]) -> _Entry:
    half, mass = stowed.unit_length / 2, share * stowed.mass / max(len(stowed.positions), 1)
    parts = [Spread(mass, x, y, z, x - half, x + half) for x, y, z in stowed.positions.tolist()]
    return _Entry(stowed.name, "cargo", parts, share, warnings=(*stowed.warnings, *clashes))
