"""A ship's tanks as built, and their capacities."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeom.tree import HALF, Tree, enclosed_volume
from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats
from hullkit.core.results import Result, quantity, result
from hullkit.ship.doubts import tank_doubts
from hullkit.ship.ship import Ship, require_ship
from hullkit.ship.spaces import Tank
from hullkit.statics.arrangement import Arrangement, arrangement_of
from hullkit.statics.keeping import kept
from hullkit.statics.liquids import Surface, surface_holding

NOMINALLY_FULL = 0.98  # IS Code, B 3.1.2
_FILLS_TRIED = (0.02, *(tenths / 10 for tenths in range(1, 10)))


@dataclass(frozen=True, eq=False)
class BuiltTank:
    """One tank of a ship. `tree` is its shape, or None if only its volume and centre are known."""

    data: Tank
    pair: str
    tree: Tree | None

    @property
    def name(self) -> str:
        return self.data.name

    @cached_property
    def moulded_volume(self) -> float:
        return enclosed_volume(self.tree) if self.tree else self.data.volume or 0.0

    @cached_property
    def tonnes_per_m3(self) -> float:
        """For each m³ of its shape, of which structure takes a part."""
        return self.data.fluid_density * self.data.permeability

    @cached_property
    def full_mass(self) -> float:
        return self.moulded_volume * self.tonnes_per_m3

    @property
    def bounds(self) -> Floats:
        if self.tree is None:
            return np.array([self.data.centre] * 2)
        half = self.tree.nodes[1, HALF : HALF + 3]
        return np.array([self.tree.origin - half, self.tree.origin + half])

    def surface(self, fill: float) -> Surface:
        """Its contents in the upright, level ship."""
        if self.tree:
            return _level_surface(self, fill)
        x, y, z = self.bounds[0].tolist()
        inertia = (self.data.inertia or 0.0) * (0 < fill < 1)
        return Surface(math.nan, fill * self.moulded_volume, (x, y, z), math.nan, inertia, math.nan)

    @property
    def has_known_surface(self) -> bool:
        return self.tree is not None or self.data.solid or self.data.inertia is not None

    def greatest_inertia(self, fill: float = 1.0) -> float:
        """Of its upright surface at any level up to `fill`, m⁴."""
        highest = min(fill, NOMINALLY_FULL)
        levels = [highest, *(level for level in _FILLS_TRIED if level < highest)]
        return 0.0 if self.data.solid else max(self.surface(level).it for level in levels)


@kept
def _level_surface(tank: BuiltTank, fill: float) -> Surface:
    assert tank.tree
    return surface_holding(tank.tree, fill * tank.moulded_volume)


def built_tanks(ship: Ship) -> list[BuiltTank]:
    return list(_built_tanks(arrangement_of(ship))) if ship.tanks else []


@kept
def _built_tanks(built: Arrangement) -> tuple[BuiltTank, ...]:
    trees = built.tank_trees
    return tuple(BuiltTank(t, pair, trees.get(t.name)) for t, pair in built.ship.each_tank())


@result
class TankCapacity(Result):
    """A full tank. `volume` is net of structure."""

    title = "Tank"
    name: str = quantity("Tank")
    fluid: str = quantity("Contents")
    density: float = quantity("Density", "t/m³")
    aft: float = quantity("Aft", "m", 2)
    fwd: float = quantity("Fwd", "m", 2)
    volume: float = quantity("Volume", "m³", 2)
    mass: float = quantity("Mass", "t", 2)
    lcg: float = quantity("LCG", "m")
    tcg: float = quantity("TCG", "m")
    vcg: float = quantity("VCG", "m")
    free_surface_moment: float = quantity("Largest FSM", "t·m", 1)


@result
class FluidCapacity(Result):
    title = "Capacity"
    name: str = quantity("Contents")
    tanks: int = quantity("Tanks")
    volume: float = quantity("Volume", "m³", 1)
    mass: float = quantity("Mass", "t", 1)


@result
class CapacityPlan(Result):
    title = "Capacity plan"
    tanks: tuple[TankCapacity, ...] = quantity("Tanks")
    fluids: tuple[FluidCapacity, ...] = quantity("Totals")


def capacity_plan(ship: Ship) -> CapacityPlan:
    """Every tank full, and the total of each fluid."""
    require_ship(ship)
    if not ship.tanks:
        raise InputError(f"{ship.name} has no tanks. List them under [[tanks]].")
    rows = [_capacity(tank) for tank in built_tanks(ship)]
    by_fluid = defaultdict(list)
    for row in rows:
        by_fluid[row.fluid].append(row)
    totals = [
        FluidCapacity(
            name=fluid,
            tanks=len(group),
            volume=sum(row.volume for row in group),
            mass=sum(row.mass for row in group),
        )
        for fluid, group in by_fluid.items()
    ]
    doubts = tuple(doubt for tank in ship.tanks for doubt in tank_doubts(ship, tank))
    return CapacityPlan(tanks=tuple(rows), fluids=tuple(totals), warnings=doubts)


def _capacity(tank: BuiltTank) -> TankCapacity:
    lcg, tcg, vcg = tank.surface(1).centre
    aft, forward = tank.bounds[:, 0].tolist() if tank.tree else (math.nan, math.nan)
    inertia = tank.greatest_inertia() if tank.has_known_surface else math.nan
    return TankCapacity(
        name=tank.name,
        fluid=tank.data.fluid,
        density=tank.data.fluid_density,
        aft=aft,
        fwd=forward,
        volume=tank.moulded_volume * tank.data.permeability,
        mass=tank.full_mass,
        lcg=lcg,
        tcg=tcg,
        vcg=vcg,
        free_surface_moment=inertia * tank.tonnes_per_m3,
    )
