"""Array types, the package's error, and the tolerances that its modules share."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Vector: TypeAlias = tuple[float, float, float]

# Tolerances are fractions of a model's longest side, so that a dinghy and a tanker fare alike.

# Points closer than this are one point: far above round-off, far below any real feature.
SAME_POINT = 1e-8
# Single precision, in which STL stores points, cannot tell apart what is much closer than this.
SINGLE_PRECISION = 4e-7


class GeometryError(ValueError):
    """Geometry that cannot be used. The text says where the fault lies and what to do."""


def box_around(points: Floats) -> Floats:
    """(2, 3): the least and the greatest x, y and z of `points`, (..., 3)."""
    # numpy reduces along rows ten times faster than across them.
    columns = np.ascontiguousarray(points.reshape(-1, 3).T)
    return np.array([columns.min(axis=1), columns.max(axis=1)])


def size_of(points: Floats) -> float:
    """The longest side of the box around `points`, (..., 3)."""
    return float(np.ptp(box_around(points), axis=0).max())


def place(point: Floats) -> str:
    """A point as it is written in a message."""
    return "({:z.6g}, {:z.6g}, {:z.6g})".format(*np.round(point, 6))


def between(points: Floats) -> str:
    """The box around `points`, (..., 3), as it is written in a message."""
    digits = 3 - int(np.floor(np.log10(size_of(points) or 1.0)))
    corners = np.round(box_around(points), digits)
    return "between {} and {}".format(*("({:z.7g}, {:z.7g}, {:z.7g})".format(*c) for c in corners))
