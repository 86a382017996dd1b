"""How far the liquid in a ship's tanks moves its centre of gravity, compiled for the solver."""

import math
from typing import NamedTuple

from hullgeom.base import Floats, Indices, Vector
from hullgeom.compiled import compiled, dot, minus, plus, times
from hullgeom.kernel import cut_to_volume, section_centre, section_inertias
from hullgeom.tree import Tree, vector_at

# Columns of `Tanks.contents`. Points and moments are relative to the origin of the tank's tree.
VOLUME = 0
DENSITY = 1
RULE_INERTIA = 2  # for GM, in place of the surface's own; NaN for that
LEVEL_MOMENT = 3  # of the volume, in the upright and untrimmed ship
LEVEL_SURFACE = 6  # a point in the surface then
CONTENTS = 9  # how many


class Tanks(NamedTuple):
    """Several trees end to end, since compiled code takes arrays far faster than lists."""

    triangles: Floats
    nodes: Floats
    starts: Indices  # (n + 1, 2): each tree's first row in `triangles` and in `nodes`
    contents: Floats  # (n, CONTENTS)


class Weight(NamedTuple):
    """A ship's weight during one solve."""

    volume: float  # that it displaces
    mass: float
    cog: Vector  # with every liquid level in the upright and untrimmed ship
    tanks: Tanks
    surfaces: Floats  # (n, 3): where each surface last had its centre, to start the next search


@compiled
def shifted(weight: Weight, up: Vector, ahead: Vector, nudge: float) -> tuple[Vector, float, float]:
    """G with every surface square to `up`; and the transverse and longitudinal GM they cost.

    G is NaN if a surface was not found. `nudge` is that of `cut_to_volume`.
    """
    triangles, nodes, starts, contents = weight.tanks
    surfaces = weight.surfaces
    moment, transverse, longitudinal = (0.0, 0.0, 0.0), 0.0, 0.0
    for tank in range(len(contents)):
        tree = Tree(
            triangles[starts[tank, 0] : starts[tank + 1, 0]],
            nodes[starts[tank, 1] : starts[tank + 1, 1]],
            (0.0, 0.0, 0.0),
        )
        # A small rotation about the surface's centre leaves the volume as it was.
        guess = dot(vector_at(surfaces, tank, 0), up)
        offset, below = cut_to_volume(tree, up, guess, ahead, contents[tank, VOLUME], nudge)
        if math.isnan(offset):
            return (math.nan, math.nan, math.nan), math.nan, math.nan
        centre = section_centre(below, up, offset, ahead)
        for axis in range(3):
            surfaces[tank, axis] = centre[axis]
        share = contents[tank, DENSITY] / weight.mass
        moved = minus(below.moment, vector_at(contents, tank, LEVEL_MOMENT))
        along, across = section_inertias(below)
        if not math.isnan(contents[tank, RULE_INERTIA]):
            across = contents[tank, RULE_INERTIA]
        moment = plus(moment, times(moved, share))
        transverse += share * across
        longitudinal += share * along
    return plus(weight.cog, moment), transverse, longitudinal
