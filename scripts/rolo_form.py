"""The Ro-Lo's surface: a parent net of control points, and the few parameters that reshape it.

Columns run from the transom to the stem, and the twelve rows from the keel to the deck edge. Each
parameter moves many points smoothly, so that no fit can buy a figure with a bump.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import BPoly

import hullkit as hk
from hullkit.core.inputs import Floats

HALF_BREADTH = 9.175
DEADRISE = 0.75 / HALF_BREADTH
PARENT_TOP = 15.2
TRANSOM_X = -7.1
RUN_X = (TRANSOM_X, -4.6, -0.9, 2.6, 5.8, 9.0, 12.5, 16.5, 21.5, 27.5, 35.0)
# Four equal columns make one cubic span a prism: from the second to the third.
PARALLEL_X = (42.5, 48.34, 54.34, 60.5)

# The lowest three rows of the run's columns: x, y, and z as a fraction of the bottom's height
# there. Down the sternpost they fan out around the propeller aperture.
SKEG = {
    4: [(5.5, 0, 0.98), (5.6, 0.3, 0.98), (5.7, 1.0, 0.99)],
    5: [(5.2, 0, 0.72), (5.6, 0.3, 0.73), (7.6, 0.9, 0.84)],
    6: [(3.2, 0, 0.48), (3.8, 0.45, 0.48), (8.8, 1.2, 0.55)],
    7: [(5.4, 0, 0.00), (6.0, 0.5, 0.02), (11.5, 1.5, 0.18)],
    8: [(13.0, 0, 0.00), (14.0, 1.0, 0.03), (17.5, 1.9, 0.15)],
    9: [(24.0, 0, 0.00), (24.5, 1.0, 0.10), (26.0, 2.0, 0.20)],
}

# The entrance, a column to a line. The last is the stem, and the one before it rounds the stem.
ENTRANCE_X = [
    [68.0, 68.0, 68.0, 68.0, 68.0, 68.0, 68.0, 68.2, 68.5, 69.0, 69.5, 70.0],
    [76.0, 76.0, 76.0, 76.0, 76.0, 76.0, 76.0, 76.3, 76.8, 77.6, 79.0, 81.0],
    [85.0, 85.0, 85.0, 85.0, 85.0, 85.0, 85.2, 85.6, 86.2, 87.2, 89.0, 91.5],
    [92.0, 92.5, 93.0, 93.2, 93.3, 93.3, 93.3, 93.5, 94.0, 95.0, 97.2, 99.8],
    [97.0, 98.5, 99.7, 100.5, 100.5, 100.0, 99.3, 99.0, 99.4, 100.5, 102.9, 105.7],
    [100.0, 102.6, 105.0, 106.8, 106.9, 105.2, 103.2, 102.4, 103.2, 104.3, 106.4, 109.1],
    [101.0, 103.0, 105.2, 106.8, 106.9, 105.3, 103.3, 102.55, 103.3, 104.35, 106.4, 109.1],
]
ENTRANCE_Y = [
    [0, 1.0, 2.0, 3.1, 4.6, 6.3, 7.7, 8.5, 9.14, 9.175, 9.175, 9.175],
    [0, 0.85, 1.7, 2.6, 3.7, 5.1, 6.4, 7.65, 8.62, 8.95, 9.175, 9.175],
    [0, 0.6, 1.3, 2.0, 2.8, 3.7, 4.7, 5.7, 6.55, 7.4, 8.5, 9.175],
    [0, 0.45, 1.0, 1.6, 2.1, 2.45, 2.8, 3.2, 3.75, 4.6, 6.1, 8.0],
    [0, 0.35, 0.9, 1.45, 1.7, 1.45, 1.15, 1.15, 1.45, 2.1, 3.3, 5.1],
    [0, 0.2, 0.65, 1.15, 1.35, 0.95, 0.3, 0.12, 0.17, 0.35, 0.8, 1.6],
    [0] * 12,
]
ENTRANCE_Z = [
    [0, 0.082, 0.163, 0.27, 0.44, 0.7, 1.25, 3.15, 5.85, 7.8, 11.2, PARENT_TOP],
    [0, 0.07, 0.17, 0.37, 0.75, 1.3, 2.1, 3.6, 5.8, 7.8, 11.2, PARENT_TOP],
    [0, 0.05, 0.25, 0.65, 1.25, 2.05, 3.0, 4.15, 5.75, 7.8, 11.2, PARENT_TOP],
    [0, 0.05, 0.4, 1.1, 2.0, 2.9, 3.8, 4.7, 5.8, 7.9, 11.2, PARENT_TOP],
    [0, 0.15, 0.85, 2.0, 3.15, 3.95, 4.4, 4.9, 5.95, 8.0, 11.2, PARENT_TOP],
    [0.1, 0.55, 1.3, 2.45, 3.8, 4.45, 4.45, 4.65, 5.9, 8.0, 11.2, PARENT_TOP],
    [0.25, 0.6, 1.3, 2.45, 3.8, 4.45, 4.45, 4.65, 5.9, 8.0, 11.2, PARENT_TOP],
]


class Shape(NamedTuple):
    """Departures from the parent, in metres unless noted."""

    top: float = 0.0  # of the watertight envelope
    bilge: float = 0.0  # slacker
    flare: float = 0.0  # of the side amidships, in metres of half-breadth per metre of height
    knuckle: float = 0.0  # the height at which that flare ends
    transom_height: float = 0.0
    transom_vee: float = 0.0  # deeper, as a fraction
    transom_width: float = 0.0  # at the waterline
    quarter: float = 0.0  # half-breadth of the transom at the deck
    taper: float = 0.0  # added to the power of the waterlines' law aft
    run_inner: float = 0.0  # where the bottom starts to rise, by the skeg
    run_outer: float = 0.0  # and at the bilge
    buttock_inner: float = 0.0  # added to the law of that rise halfway along, by the skeg
    buttock_outer: float = 0.0  # and at the bilge
    skeg: float = 0.0  # thicker, as a fraction
    shoulder_keel: float = 0.0  # the fore shoulder moved forward, at four heights
    shoulder_bilge: float = 0.0
    shoulder_waterline: float = 0.0
    shoulder_deck: float = 0.0
    bow_keel: float = 0.0  # the bow sections moved forward, likewise
    bow_bilge: float = 0.0
    bow_waterline: float = 0.0
    bow_deck: float = 0.0
    bow_flare: float = 0.0  # of the topsides, as a fraction of their breadth at the deck
    bulb: float = 0.0  # wider, as a fraction


# The move of each parameter that costs one unit in the fit.
LATITUDE = Shape(
    top=2.0,
    bilge=0.25,
    flare=0.02,
    knuckle=0.25,
    transom_height=0.15,
    transom_vee=0.2,
    transom_width=0.4,
    quarter=0.15,
    taper=0.4,
    run_inner=3.0,
    run_outer=4.0,
    buttock_inner=0.15,
    buttock_outer=0.15,
    skeg=0.2,
    shoulder_keel=1.5,
    shoulder_bilge=1.5,
    shoulder_waterline=1.5,
    shoulder_deck=1.0,
    bow_keel=1.0,
    bow_bilge=1.0,
    bow_waterline=1.0,
    bow_deck=0.7,
    bow_flare=0.1,
    bulb=0.2,
)


def lines_plan(shape: Shape) -> hk.LinesPlan:
    """The port side as one cubic patch, with its points rounded to the millimetre."""
    body = [np.insert(_midship(shape), 0, x, axis=1) for x in PARALLEL_X]
    net = np.concatenate([_run(shape), body, _entrance(shape)])
    return hk.LinesPlan((hk.Patch(net.round(3)),))


def _midship(shape: Shape) -> Floats:
    """y and z of each row: six on the deadrise, one at the bilge, and five on the side.

    The side flares in a straight line up to a soft knuckle, and is vertical above it. The bilge's
    point lies inside the corner of side and bottom, so the section is convex.
    """
    flare, knuckle = 0.16 + shape.flare, 5.9 + shape.knuckle
    corner = (HALF_BREADTH - flare * knuckle) / (1 - flare * DEADRISE)
    bottom = np.outer([0, 1, 2, 3.2, 5, 6.7 - shape.bilge], [1, DEADRISE])
    inset = 0.15 + shape.bilge / 5
    bilge = [(corner - inset, corner * DEADRISE + inset)]
    heights = np.array([3.0, knuckle, 7.8, 11.2, PARENT_TOP + shape.top])
    side = np.c_[HALF_BREADTH - flare * np.maximum(knuckle - heights, 0), heights]
    return np.concatenate([bottom, bilge, side])


def _transom(shape: Shape) -> Floats:
    y = np.array([0, 0.4, 1.1, 2.6, 4.3, 5.9, 7.2, 7.9, 8.25, 8.45, 8.55, 8.55])
    y += shape.transom_width * np.array([0, 0, 0, 0.1, 0.4, 0.8, 1, 0.9, 0.6, 0.3, 0.1, 0])
    y += shape.quarter * np.array([0, 0, 0, 0, 0, 0, 0, 0.1, 0.4, 0.7, 0.9, 1])
    z = np.array([5.5, 5.506, 5.52, 5.55, 5.6, 5.68, 5.85, 6.8, 8.2, 10, 12.4, PARENT_TOP])
    z[:8] += shape.transom_height + shape.transom_vee * np.minimum(z[:8] - z[0], z[6] - z[0])
    z[-1] += shape.top
    return np.stack([y, z], axis=1)


def _run(shape: Shape) -> Floats:
    """A buttock-flow stern, with the skeg drawn out of its lowest rows."""
    net = _bare_run(shape, np.outer(RUN_X, np.ones(12)))
    skeg = np.array(list(SKEG.values()))
    skeg[..., 1] *= 1 + shape.skeg * np.linspace(1, 0, len(skeg))[:, None]
    skeg[..., 2] *= _bare_run(shape, np.pad(skeg[..., 0], [(0, 0), (0, 9)]))[:, :3, 2]
    skeg[..., 2] = np.maximum(skeg[..., 2], DEADRISE * skeg[..., 1])
    net[list(SKEG), :3] = skeg
    return net


def _bare_run(shape: Shape, x: Floats) -> Floats:
    """Each row's point at `x` (any, 12), on its way from the midship section to the transom."""

    def along(start: float) -> Floats:
        return np.maximum((start - x) / (start - TRANSOM_X), 0)

    midship, transom = _midship(shape), _transom(shape)
    # The bottom's rise, as a fraction of that at the transom: by the skeg, and at the bilge.
    inner = _bezier([0, 0, 0.2, 1.1 + shape.buttock_inner, 0.85, 1], along(24 + shape.run_inner))
    outer = _bezier([0, 0, 0.15, 0.9 + shape.buttock_outer, 0.88, 1], along(30 + shape.run_outer))
    outboard = np.minimum(midship[:, 0] / 8, 1)
    rise = inner + outboard * (outer - inner)
    taper = along(PARALLEL_X[0]) ** (3 + shape.taper)
    # The inner rows close in early, to carry the root of the skeg.
    taper[:, :5] = _bezier([0, 0, 0.5, 1, 1], along(PARALLEL_X[0]))[:, :5]
    return np.dstack([x, midship + np.dstack([taper, rise]) * (transom - midship)])


def _entrance(shape: Shape) -> Floats:
    net = np.dstack([np.array(table) for table in (ENTRANCE_X, ENTRANCE_Y, ENTRANCE_Z)])
    net[:, -1, 2] += shape.top
    bilge_change = _midship(shape) - _midship(Shape(top=shape.top))
    net[:3, :, 1:] += np.multiply.outer([1, 0.6, 0.2], bilge_change)
    # Cubics up the rows, through the values at the keel, the bilge, the waterline and the deck.
    rows, levels = np.arange(12), (0, 5, 8, 11)
    shoulder, bow = (
        np.polyval(np.polyfit(levels, shifts, 3), rows)
        for shifts in (
            (
                shape.shoulder_keel,
                shape.shoulder_bilge,
                shape.shoulder_waterline,
                shape.shoulder_deck,
            ),
            (shape.bow_keel, shape.bow_bilge, shape.bow_waterline, shape.bow_deck),
        )
    )
    net[..., 0] += shoulder * np.c_[[0.6, 1, 0.7, 0.25, 0, 0, 0]]
    net[..., 0] += bow * np.c_[[0, 0.3, 0.8, 1, 0.4, 0, 0]]
    net[3:6, 9:, 1] *= 1 + shape.bow_flare * np.outer([0.6, 1, 1], [0.3, 0.8, 1])
    net[4:6, :7, 1] *= 1 + shape.bulb
    return net


def _bezier(ordinates: ArrayLike, along: Floats) -> Floats:
    return np.asarray(BPoly(np.c_[ordinates], [0, 1])(along))
