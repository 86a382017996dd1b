"""Which side of the centreplane a table of half sections is on, and that it keeps to it."""

from collections.abc import Sequence

import numpy as np

from hullgeom.fitting.ordering import is_closed
from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats
from hullkit.files.offsets.outlines import cell_place, outline
from hullkit.files.offsets.reading import Point

# A half-breadth that is negative by less than this share of the greatest is taken for zero.
STRAY = 0.02


def on_port_side(stations: Sequence[list[Point]]) -> list[list[Point]]:
    """Half sections with y >= 0, or an error where they cross. Whole sections stay as they are."""
    lines = [outline(station) for station in stations]
    y = np.concatenate(lines)[:, 0]
    slack = STRAY * np.abs(y).max()
    broad = [line for line in lines if np.abs(line[:, 0]).max() > slack]
    if 2 * sum(_is_half(line, slack) for line in broad) <= len(broad):
        return list(stations)
    side = 1 if (y > slack).sum() >= (y < -slack).sum() else -1
    for station in stations:
        worst = min(station, key=lambda point: side * point.y)
        if side * worst.y < -slack:
            raise InputError(
                f'{cell_place(worst)}: "{worst.cell.text}" lies across the centreplane from the '
                f"other half-breadths, at x = {worst.x:z.5g} and z = {worst.z:z.5g} m, so the side "
                "would pass through its mirror image. Give every half-breadth the same sign, or "
                "give both sides of every section."
            )
    return [[point._replace(y=side * point.y + 0.0) for point in station] for station in stations]


def _is_half(line: Floats, slack: float) -> bool:
    """Whether it keeps to one side of the centreline and meets it, or has one y to a height."""
    y, rise = line[:, 0], np.diff(line[:, 1])
    if is_closed(line):
        return False
    if min(y.max(), -y.min()) <= slack and np.abs(y).min() <= slack:
        return True
    rise = rise[(rise != 0) | (np.minimum(np.abs(y[1:]), np.abs(y[:-1])) > slack)]
    return bool((rise > 0).all() or (rise < 0).all())
