"""The points read from a table, placed in hullkit's frame and made into a hull."""

from collections.abc import Sequence

import numpy as np

from hullgeom.fitting.ordering import crosses_itself, in_order, is_closed, shortest_order
from hullgeom.fitting.regions import region_of
from hullgeom.fitting.sections import Section
from hullkit.core import limits
from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats
from hullkit.files.offsets.outlines import by_station, outline, without_blanks, without_spikes
from hullkit.files.offsets.reading import Point, Reading
from hullkit.files.offsets.sides import STRAY, on_port_side
from hullkit.hull.fairing import from_half_sections, from_regions, on_hull
from hullkit.hull.hull import Hull

# Sections of so few points are hard-chined, unless they share that many waterlines.
_FEW_POINTS, _LEAST_WATERLINES = 5, 4


def built(reading: Reading) -> tuple[Hull, list[float]]:
    """The hull, and the x of its stations."""
    options = reading.options
    if not reading.points:
        raise InputError("there are no points under its headings. Add them.")
    limits.OFFSETS.check(len(reading.points))
    if not any(abs(point.y) > 0 for point in reading.points):
        raise InputError("every half-breadth is zero or empty. Check that it holds offsets.")
    given = np.array([point[:3] for point in reading.points])
    turned = np.nan_to_num(given) @ options.rotation().T
    turned[np.isnan(given[:, 1]), 1] = np.nan
    if not (turned[:, 1] > 0).any():
        turned[:, 1] = np.abs(turned[:, 1])
    points = [
        Point(x, y, z, point.cell)
        for (x, y, z), point in zip(_tidy(turned).tolist(), reading.points, strict=True)
    ]
    stations = without_blanks(reading, by_station(points))
    profile = np.insert(np.reshape(reading.profile, (-1, 2)), 1, 0, axis=1) @ options.rotation().T
    stations, profile = _split_off_profile(stations, profile[:, ::2])
    most = limits.STATIONS.most
    if not 1 < len(stations) <= most or 2 * len(stations) > sum(map(len, stations)) + 2:
        raise InputError(
            f"its {len(points):,} points lie on {len(stations):,} values of x. Give from 2 to "
            f"{most:,} stations, each with several points at the same x."
        )
    lines = [outline(station) for station in without_spikes(reading, on_port_side(stations))]
    x = np.array([station[0].x for station in stations])
    _refuse_stray_profile(x, profile)
    origin = options.origin(_lowest(x, lines, profile))
    x, profile = _tidy(x - origin[0]).tolist(), profile - origin[::2]
    lines = [_tidy(line - origin[1:]) for line in lines]
    widest = max(line[:, 0].max() for line in lines)
    if min(line[:, 0].min() for line in lines) < -STRAY * widest:
        if not all(map(_is_mirrored, lines)):
            regions = [(at, region_of(_ring(line))) for at, line in zip(x, lines, strict=True)]
            return from_regions(regions, straight=False, tolerance=options.tolerance), x
        lines = [np.unique(line[line[:, 0] >= 0], axis=0) for line in lines]
        lines = [shortest_order(line) for line in lines]
    lines, rearranged = in_order([np.maximum(line, (0, -np.inf)) for line in lines])
    if rearranged:
        reading.repairs.append("The points of each section were put in order from the keel up.")
    if _is_chined(lines):
        lines = [np.repeat(line, 2, axis=0)[int(line[0, 0] == 0) : -1] for line in lines]
    sections = list(map(Section, x, lines))
    return from_half_sections(sections, profile=profile, tolerance=options.tolerance), x


def _tidy(values: Floats) -> Floats:
    """Without round-off, so that a draught typed as the top waterline's is exactly that."""
    return np.round(values, 10) + 0.0


def _split_off_profile(
    stations: list[list[Point]], profile: Floats
) -> tuple[list[list[Point]], Floats]:
    """Lone points on the centreline, each at an x of its own, trace the stem or the stern."""
    middle = (stations[0][0].x + stations[-1][0].x) / 2
    for way in (1, -1):
        lone = [
            s
            for s in stations
            if way * (s[0].x - middle) > 0 and len(s) <= 2 and not any(p.y for p in s)
        ]
        # One alone, beyond all the others, is a section: the point in which the hull ends.
        tip = lone == [stations[-(way > 0)]] and not (way * (profile[:, 0] - middle) > 0).any()
        if lone and not tip:
            profile = np.concatenate([profile, [(p.x, p.z) for station in lone for p in station]])
            stations = [station for station in stations if station not in lone]
    return stations, profile


def _refuse_stray_profile(x: Floats, profile: Floats) -> None:
    reach = 0.25 * np.ptp(x)
    if len(profile) and (profile[:, 0].min() < x[0] - reach or profile[:, 0].max() > x[-1] + reach):
        raise InputError(
            f"its profile runs from x = {profile[:, 0].min():z.5g} to {profile[:, 0].max():z.5g} "
            "m, far beyond its stations. Give it in their unit, and from their origin."
        )


def _lowest(x: Floats, lines: Sequence[Floats], profile: Floats) -> Floats:
    """The least x and z of the hull, without the table's padding."""
    real = np.flatnonzero([line[:, 0].any() for line in lines])
    heights = np.concatenate([*map(on_hull, lines), profile])[:, 1]
    return np.array([min([x[max(real[0] - 1, 0)], *profile[:, 0]]), 0, heights.min()])


def _is_mirrored(line: Floats) -> bool:
    """Whether both sides are given alike, as points that need not be in any order."""
    sides = [np.unique(np.round(each, 6) + 0.0, axis=0) for each in (line, line * (-1, 1))]
    return not is_closed(line) and np.array_equal(sides[0], sides[1])


def _ring(line: Floats) -> Floats:
    """Both sides of a section as one closed line."""
    if len(line) < 4 or (is_closed(line) and not crosses_itself(line)):
        return line
    sides = [line[way * line[:, 0] >= 0] * (way, 1) for way in (1, -1)]
    port, starboard = (shortest_order(side) if len(side) else side for side in sides)
    return np.concatenate([port, starboard[::-1] * (-1, 1)])


def _is_chined(lines: Sequence[Floats]) -> bool:
    if max(len(np.unique(line, axis=0)) for line in lines) > _FEW_POINTS:
        return False
    heights = np.concatenate([np.unique(line[:, 1]) for line in lines])
    shared = np.unique(heights, return_counts=True)[1] > len(lines) / 2
    return bool(shared.sum() < _LEAST_WATERLINES)
