"""A table's points sorted into sections: padding and gaps settled, and typing slips caught."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from hullgeom.mesh import Flags
from hullkit.core.inputs import Floats
from hullkit.files.offsets.reading import Point, Reading

# Points whose x agree within this fraction of the length are on one station.
_SAME_STATION = 1e-6
# A half-breadth is a spike if it stands this fraction of the usual largest clear of its neighbours.
_SPIKE = 0.06
_LISTED = 5


def by_station(points: Sequence[Point]) -> list[list[Point]]:
    """In rising x. Each station's points keep the table's order."""
    x = np.array([point.x for point in points])
    order = np.argsort(x, kind="stable")
    cuts = np.flatnonzero(np.diff(x[order]) > _SAME_STATION * np.ptp(x)) + 1
    return [[points[index] for index in np.sort(group)] for group in np.split(order, cuts)]


def without_blanks(reading: Reading, stations: Sequence[list[Point]]) -> list[list[Point]]:
    """An empty cell under or over a section is no hull; one within it is a missing value."""
    widest = np.nanmax([abs(point.y) for station in stations for point in station] + [0])
    real = [index for index, station in enumerate(stations) if any(abs(p.y) > 0 for p in station)]
    missing, settled = [], []
    for index, station in enumerate(stations):
        if all(np.isnan(point.y) for point in station) and real and real[0] < index < real[-1]:
            missing += station
            continue
        if any(np.isnan(point.y) for point in station):
            station = sorted(station, key=lambda point: point.z)
        held = [i for i, point in enumerate(station) if abs(point.y) > 0] or [len(station)]
        foot, body, head = (
            station[: held[0]],
            station[held[0] : held[-1] + 1],
            station[held[-1] + 1 :],
        )
        missing += [point for point in body if np.isnan(point.y)]
        body = [point for point in body if not np.isnan(point.y)]
        if head and _is_above_deck(body, head, widest):
            head = []
        zeros = [[point._replace(y=0.0) for point in part] for part in (foot, head)]
        settled.append([*zeros[0], *body, *zeros[1]])
    if missing:
        reading.repairs.append(
            f"The surface was faired across empty cells within the hull: {_listed(missing)}."
        )
    return settled


def _is_above_deck(body: Sequence[Point], head: Sequence[Point], widest: float) -> bool:
    """Cells over a section that is still near its widest are above its deck, not round a bulb."""
    last, rising = body[-1], all(a.z <= b.z for a, b in pairwise([*body, *head]))
    if not rising or abs(last.y) < 0.8 * max(abs(point.y) for point in body):
        return False
    if np.isnan(head[0].y):
        return True
    # One zero, a little above the deck edge, is the crown of the camber.
    crown = len(head) == 1 and head[0].z - last.z < 0.1 * abs(last.y)
    return abs(last.y) > widest / 2 and not crown


def without_spikes(reading: Reading, stations: Sequence[list[Point]]) -> list[list[Point]]:
    """Leave out each half-breadth that juts, the same way, from its section and its waterline."""
    lines = [outline(station) for station in stations]
    least = _SPIKE * np.median([line[:, 0].max() for line in lines])
    rising = [
        len(y) > 3 and (np.diff(z) >= 0).all() and y.min() >= 0 for y, z in map(np.transpose, lines)
    ]
    kept = [list(station) for station in stations]
    for index, line in enumerate(lines):
        beside = [i for i in (index - 1, index + 1) if 0 <= i < len(lines)]
        if len(lines) < 5 or not all(rising[i] for i in (index, *beside)):
            continue
        along = np.array(
            [np.interp(line[:, 1], lines[i][:, 1], lines[i][:, 0], np.nan, np.nan) for i in beside]
        )
        for number in np.flatnonzero(_spikes(line, along, least))[::-1]:
            point = kept[index].pop(number)
            reading.left_out.append(
                f'{cell_place(point)}: "{point.cell.text}" is a spike, far out of line with the '
                "half-breadths on every side of it. It was taken for a typing slip, and left out."
            )
            if number in (0, len(line) - 1):
                # The section must still reach its keel and its deck.
                kept[index].insert(number, point._replace(y=_end_breadth(lines, index, number)))
    return kept


def _spikes(line: Floats, along: Floats, least: float) -> Flags:
    """`along` holds the half-breadths of the stations either side, at the heights of `line`."""
    y, z = line.T
    # Past the top, the section is taken to go on as it was.
    beyond = y[-2] + (y[-2] - y[-3]) * (z[-1] - z[-2]) / ((z[-2] - z[-3]) or np.inf)
    around = np.vstack([along, np.append(y[1], y[:-1]), np.append(y[1:], beyond)])
    wide, narrow = y - around.max(axis=0) > least, around.min(axis=0) - y > least
    # The foot is narrower than what is above it anyway, and an end station than the next.
    narrow[0] = False
    narrow &= len(along) == 2
    # A dome or a boss is small, and the hull beside it has no breadth at that height.
    wide &= (along > 0).all(axis=0) | (y > least / _SPIKE / 2)
    # The edge of a cambered deck juts too, but lies in line with the side that rises to it.
    rise = np.diff(z)
    in_line = y[1:-1] + np.diff(y)[:-1] * rise[1:] / np.where(rise[:-1] > 0, rise[:-1], np.inf)
    wide[2:] &= np.abs(y[2:] - in_line) > least
    alone = (np.diff(z, prepend=-np.inf) > 0) & (np.diff(z, append=np.inf) > 0)
    return np.asarray((wide | narrow) & alone)


def _end_breadth(lines: Sequence[Floats], index: int, number: int) -> float:
    """At a section's foot or top: the breadth next to it, changed as its neighbours' change."""
    line = lines[index]
    inner = line[1 if number == 0 else -2]
    heights = [inner[1], line[number, 1]]
    pairs = [
        np.interp(heights, *each.T[::-1])
        for each in lines[max(index - 1, 0) : index + 2]
        if each is not line
    ]
    before, after = np.sum(pairs, axis=0)
    return float(inner[0] * after / before if before else inner[0])


def outline(station: Sequence[Point]) -> Floats:
    return np.array([(point.y, point.z) for point in station])


def cell_place(point: Point) -> str:
    """Without the file's name, which the warning gives."""
    place = point.cell.place
    start = min(place.rfind(word) for word in (", line ", ", sheet ") if word in place) + 2
    return place[start].upper() + place[start + 1 :]


def _listed(points: Sequence[Point]) -> str:
    places = [(place := cell_place(point))[0].lower() + place[1:] for point in points[:_LISTED]]
    return "; ".join(places) + f"; and {len(points) - _LISTED} more" * (len(points) > _LISTED)
