"""A loaded ship heeled to both sides, and measured for the intact criteria."""

import math
from typing import NamedTuple

import numpy as np

from hullkit.assessment.decks import extent
from hullkit.assessment.immersion import deck_edge_points, first_immersed, opening_points
from hullkit.assessment.windage import Profile, Windage
from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats
from hullkit.hull.hull import Hull
from hullkit.rules import rule_draft, rule_length
from hullkit.rules.intact import StabilityState
from hullkit.rules.intact.state import with_kg
from hullkit.rules.load_line.arrangement import LEAST_SUPERSTRUCTURE_BREADTH
from hullkit.ship.ship import Ship
from hullkit.statics.arrangement import Arrangement, arrangement_of
from hullkit.statics.deck import top_line, waterline_ends
from hullkit.statics.equilibrium import Load, Loaded
from hullkit.statics.hydrostatics import Hydrostatics, hydrostatics_at
from hullkit.statics.keeping import kept
from hullkit.statics.particulars import moulded_breadth
from hullkit.statics.recesses import bare_hull
from hullkit.statics.solver import GM, GZ, OFFSET, PITCH
from hullkit.statics.waterplane import Waterplane, length_between_perpendiculars

_HEELS, _ROUGH_STEP = np.arange(-90.0, 91.0), 5
_PASSENGER_MASS = 0.075  # t
_SAME_SIDES = 1e-7  # metres of GZ, and degrees
_SUPERSTRUCTURE_HEIGHT = 1.8  # m: the Load Line Convention's least standard height


class Side(NamedTuple):
    """Heel runs from -90° to 90°, counted positive towards this side. `trim` is at each."""

    name: str
    state: StabilityState
    trim: Floats
    opening: str | None  # the first to immerse


class Heeled(NamedTuple):
    sides: tuple[Side, ...]  # starboard, then port
    upright: Hydrostatics
    windage: Windage | None

    def unlike_sides(self) -> "Heeled":
        """With one side only where the other is its image, which halves the work of a search."""
        first, second = (
            np.r_[side.state.gz, side.state.flooding_limit, side.state.deck_edge_angle or 0.0]
            for side in self.sides
        )
        alike = np.allclose(first, second, rtol=0, atol=_SAME_SIDES)
        return self._replace(sides=self.sides[:1]) if alike else self

    def with_kg(self, kg: float) -> tuple[Side, ...]:
        """The sides with G at another height, on the same waterplanes."""
        return tuple(side._replace(state=with_kg(side.state, kg)) for side in self.sides)


class Dimensions(NamedTuple):
    """As the IS Code defines them. Those that need a deck are None without one."""

    beam: float
    depth: float | None = None
    length: float | None = None
    complete_superstructure: bool = False


def heel_both_ways(ship: Ship, loaded: Loaded, profile: Profile, *, rough: bool = False) -> Heeled:
    """GZ at every degree; or, for the early part of a search, roughly and at every fifth."""
    heels = _HEELS[::_ROUGH_STEP] if rough else _HEELS
    table = _settled(loaded.hull, loaded.load, rough=rough)
    middle = len(heels) // 2
    level = table[middle].tolist()
    water = Waterplane(loaded.hull, 0.0, level[PITCH], level[OFFSET])
    upright = hydrostatics_at(water, loaded.density, loaded.cog[2])
    wind, size, data = profile.windage(water), dimensions(ship), ship.stability
    (names, openings), edge = opening_points(ship), deck_edge_points(ship)
    sides = []
    for name, sign in (("starboard", 1), ("port", -1)):
        rows = table[::sign]
        outwards = (sign * heels[middle:], rows[middle:])
        flooding, first = first_immersed(loaded, openings, *outwards)
        state = StabilityState(
            heels=heels,
            gz=sign * rows[:, GZ],
            gm=level[GM],
            displacement=loaded.displacement,
            draft=_if_positive(upright.draft),
            kg=loaded.cog[2],
            lwl=_if_positive(upright.lwl),
            length=size.length,
            beam=size.beam,
            depth=size.depth,
            cb=_if_positive(upright.cb),
            downflooding_angle=flooding if names else None,
            deck_edge_angle=first_immersed(loaded, edge, *outwards)[0] if len(edge) else None,
            windage_area=wind.area if wind else None,
            windage_lever=wind.lever if wind else None,
            windage_height=wind.height if wind else None,
            wind_pressure=data.wind_pressure,
            bilge=data.bilge,
            keel_area=data.keel_area,
            speed=ship.speed,
            crowding_moment=_crowding_moment(ship),
            complete_superstructure=size.complete_superstructure,
        )
        trim = length_between_perpendiculars(loaded.hull) * np.tan(rows[:, PITCH])
        sides.append(Side(name, state, trim, None if first is None else names[first]))
    return Heeled(tuple(sides), upright, wind)


@kept
def _settled(hull: Hull, weight: Load, *, rough: bool) -> Floats:
    """A study asks again for many a curve: its searches start from the same conditions."""
    heels = _HEELS[::_ROUGH_STEP] if rough else _HEELS
    table = weight.on(hull).settle(heels, rough=rough)
    table.flags.writeable = False
    return table


def dimensions(ship: Ship) -> Dimensions:
    return _dimensions(arrangement_of(ship), ship.load_line.rudder_stock)


@kept
def _dimensions(built: Arrangement, rudder_stock: float | None) -> Dimensions:
    ship, hull = built.ship, built.ship.hull
    beam = moulded_breadth(hull)
    try:
        stations, top, _ = top_line(hull)
        level = ship.load_line.deck
        deck = top if level is None else ship.deck_at(level).heights(stations)
        stern, stem = waterline_ends(bare_hull(hull), rule_draft(float(deck.min())))
        to_stock = None if rudder_stock is None else stem - rudder_stock
        length = rule_length(stem - stern, stem_to_stock=to_stock)
    except InputError:
        return Dimensions(beam)
    covered = top - deck >= _SUPERSTRUCTURE_HEIGHT
    for part in ship.superstructures:
        set_in = (part.breadth or math.inf) < LEAST_SUPERSTRUCTURE_BREADTH * beam
        narrow = part.y or part.plan or set_in
        if part.kind == "superstructure" and part.enclosed and not narrow:
            aft, forward = extent(ship, part)
            covered |= (aft <= stations) & (stations <= forward)
    depth = float(np.interp(sum(hull.perpendiculars) / 2, stations, deck))
    within_length = (stem - length <= stations) & (stations <= stem)
    return Dimensions(beam, _if_positive(depth), length, bool(covered[within_length].all()))


def _crowding_moment(ship: Ship) -> float | None:
    count, lever = ship.passengers.count, ship.passengers.crowding_lever
    return _PASSENGER_MASS * count * lever if count and lever else None


def _if_positive(value: float) -> float | None:
    return value if value > 0 else None
