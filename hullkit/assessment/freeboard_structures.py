"""A ship's superstructures and trunks, listed or part of its hull, in the Convention's terms."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypedDict, TypeVar

import numpy as np
import shapely

from hullkit import rules
from hullkit.assessment.decks import extent, freeboard_deck, height_of
from hullkit.assessment.raised_hull import RaisedPart, breadth_ratio, enclosed_top, raised_parts
from hullkit.core.inputs import Floats
from hullkit.rules.load_line.arrangement import LONG_TRUNK
from hullkit.rules.load_line.definitions import LEVEL, TOUCHING
from hullkit.ship.ship import Ship
from hullkit.ship.spaces import COAMING, Superstructure
from hullkit.statics.deck import deck_at_side
from hullkit.statics.recesses import bare_hull

_HULL = "Hull above the freeboard deck"
_HEIGHT_STATIONS = 61
_SAME_HEIGHT = 0.05  # m, between a deck as it is typed and as it is modelled
_MOST_OF_IT = 0.9
_BULWARK = 1.5  # m: a part of the hull that is lower than this may be one

_Structure = TypeVar("_Structure", rules.Superstructure, rules.Trunk)


class Structures(NamedTuple):
    superstructures: list[rules.Superstructure]
    trunks: list[rules.Trunk]
    warnings: list[str]


class _Place(TypedDict):
    name: str
    aft: float
    forward: float
    height: float


def structures(ship: Ship, stations: Floats, breadth: float) -> Structures:
    """`stations` are the seven of the sheer, from the load-line AP to the FP."""
    listed = [part for part in ship.superstructures if part.kind != COAMING]
    decked = [_superstructure(ship, p, stations, breadth) for p in listed if p.kind != "trunk"]
    trunks = [_trunk(ship, part, stations, breadth) for part in listed if part.kind == "trunk"]
    own = list(_of_the_hull(ship, stations, decked))
    length = stations[-1] - stations[0]
    decked = [*own, *(piece for part in decked for piece in _outside(part, own, length))]
    trunks = [piece for part in trunks for piece in _outside(part, own, length)]
    with_gangways = {part.name for part in listed if part.gangways}
    detached = _detached(trunks, decked, with_gangways, length)
    warnings = [*_bulwark_warnings(own), *_detached_warnings(detached)]
    return Structures(decked, [trunk for trunk in trunks if trunk not in detached], warnings)


def _place(ship: Ship, part: Superstructure, stations: Floats) -> tuple[_Place, Floats]:
    """With its heights at the seven stations."""
    aft, forward = extent(ship, part)
    # The hull's very ends may have no deck to measure from, and lie outside L.
    within_l = np.clip([aft, forward], stations[0], stations[-1])
    along = np.linspace(within_l[0], within_l[1], _HEIGHT_STATIONS)
    heights = height_of(ship, part, np.clip(stations, along[0], along[-1]))
    least = float(min(height_of(ship, part, along).min(), heights.min()))
    place = _Place(
        name=part.name, aft=aft - stations[0], forward=forward - stations[0], height=least
    )
    return place, heights


def _superstructure(
    ship: Ship, part: Superstructure, stations: Floats, breadth: float
) -> rules.Superstructure:
    place, heights = _place(ship, part, stations)
    own, local, set_in = _across(ship, part, breadth)
    return rules.Superstructure(
        **place,
        breadth_ratio=own / local,
        enclosed=part.enclosed,
        raised_quarterdeck=part.kind == "raised quarterdeck",
        closing_appliances=part.closing_appliances,
        station_heights=heights.tolist() if np.ptp(heights) > LEVEL else None,
        set_in=set_in,
    )


def _trunk(ship: Ship, part: Superstructure, stations: Floats, breadth: float) -> rules.Trunk:
    ratio = min(_across(ship, part, breadth)[0] / breadth, 1.0)
    return rules.Trunk(**_place(ship, part, stations)[0], breadth_ratio=ratio)


def _across(ship: Ship, part: Superstructure, breadth: float) -> tuple[float, float, float]:
    """At its mid-length: its breadth, the deck's, and how far its inner side is from the shell."""
    x = sum(extent(ship, part)) / 2
    local = float(deck_at_side(ship.hull, np.array([x]))[1][0]) or breadth
    centre = float(bare_hull(ship.hull).bounds[:, 1].mean())
    shell = centre - local / 2, centre + local / 2
    limits = [shell]
    limits += [(min(part.y), max(part.y))] if part.y else []
    limits += [(-part.breadth / 2, part.breadth / 2)] if part.breadth else []
    if part.plan:
        across = shapely.Polygon(part.plan) & shapely.LineString([(x, y) for y in shell])
        limits.append((centre, centre) if across.is_empty else across.bounds[1::2])
    starboard, port = max(low for low, _ in limits), min(high for _, high in limits)
    return max(port - starboard, 0.0), local, max(starboard - shell[0], shell[1] - port)


def _of_the_hull(
    ship: Ship, stations: Floats, listed: Sequence[rules.Superstructure]
) -> Iterator[rules.Superstructure]:
    """The hull above the freeboard deck is a superstructure (regulation 3(9))."""
    heights = enclosed_top(ship, stations) - freeboard_deck(ship, stations)
    for raised in raised_parts(ship, stations[0], stations[-1]):
        ratio = breadth_ratio(ship, float(raised.x[0] + raised.x[-1]) / 2)
        raised = raised._replace(x=raised.x - stations[0])
        within = (raised.x[0] <= stations - stations[0]) & (stations - stations[0] <= raised.x[-1])
        least = float(raised.heights.min())
        part = rules.Superstructure(
            name=_HULL,
            aft=raised.x[0],
            forward=raised.x[-1],
            height=least,
            breadth_ratio=ratio,
            set_in=0.0,
            station_heights=np.where(within, np.maximum(heights, least), least).tolist(),
        )
        others = [each for each in listed if _stands_for(each, raised)]
        yield from _outside(part, others, stations[-1] - stations[0])


def _stands_for(listed: rules.Superstructure, raised: RaisedPart) -> bool:
    """Whether a listed part describes that of the hull, or rises above it, where the two meet."""
    aft, forward = max(listed.aft, raised.x[0]), min(listed.forward, raised.x[-1])
    if forward <= aft:
        return False
    above = listed.height - raised.least_height(aft, forward)
    if not listed.enclosed:
        return abs(above) <= _SAME_HEIGHT
    whole = forward - aft >= _MOST_OF_IT * np.ptp(raised.x)
    full_breadth = (listed.set_in or 0.0) <= TOUCHING
    return full_breadth and bool(above > _SAME_HEIGHT or (whole and above >= -_SAME_HEIGHT))


def _outside(
    part: _Structure, others: Iterable[rules.Superstructure], length: float
) -> list[_Structure]:
    """What is left of it, within L, beside `others`. One wholly outside L stays as it is."""
    pieces = [(max(part.aft, 0.0), min(part.forward, length))]
    if pieces[0][0] >= pieces[0][1]:
        return [part]
    for other in others:
        pieces = [
            piece
            for aft, forward in pieces
            for piece in ((aft, min(forward, other.aft)), (max(aft, other.forward), forward))
            if piece[1] - piece[0] > TOUCHING
        ]
    return [replace(part, aft=aft, forward=forward) for aft, forward in pieces]


def _detached(
    trunks: Sequence[rules.Trunk],
    decked: Sequence[rules.Superstructure],
    with_gangways: set[str],
    length: float,
) -> list[rules.Trunk]:
    """Those that give no platform to walk fore and aft on (regulation 36(1))."""
    runs: list[list[rules.Trunk]] = []
    for trunk in sorted(trunks, key=lambda trunk: trunk.aft):
        if runs and trunk.aft <= runs[-1][-1].forward + TOUCHING:
            runs[-1].append(trunk)
        else:
            runs.append([trunk])

    def is_reached(aft: float, forward: float) -> bool:
        joined = any(p.aft - TOUCHING <= forward and aft <= p.forward + TOUCHING for p in decked)
        return joined or min(forward, length) - max(aft, 0) >= LONG_TRUNK * length - TOUCHING

    apart = (run for run in runs if not is_reached(run[0].aft, run[-1].forward))
    return [trunk for run in apart for trunk in run if trunk.name not in with_gangways]


def _detached_warnings(detached: Sequence[rules.Trunk]) -> Iterator[str]:
    if names := ", ".join(dict.fromkeys(f'"{trunk.name}"' for trunk in detached)):
        yield (
            f"No deduction is made for {names}: a trunk under 0.6 L long must be joined to a "
            f'superstructure (regulation 36). Give kind = "{COAMING}" for a hatch, or gangways = '
            "true if permanent gangways join it."
        )


def _bulwark_warnings(own: Sequence[rules.Superstructure]) -> Iterator[str]:
    if low := [part.height for part in own if part.height < _BULWARK]:
        yield (
            f"The hull stands as little as {min(low):.2f} m above the freeboard deck, and counts "
            "as a superstructure there. If that is a bulwark, give the freeboard deck as "
            "enclosed_to under [load_line]; if it is sheer, give the deck its sheer."
        )
