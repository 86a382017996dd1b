"""Where to put the grid lines on a shell's patches, for a given error in volume.

A chord leaves out a sliver whose mean thickness is two thirds of its sag. The sags are measured on
a coarse probe grid, and lines are spread to meet the error allowed with as few as possible: their
density goes with the cube root of the error. A sliver counts against the volume that lies below
it, so the tolerance holds for the part under a low level too, not only for the whole.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from hullgeom.base import SAME_POINT, Floats, Indices
from hullgeom.mesh import components
from hullgeom.patch import SAME_KNOT
from hullgeom.shell import Shell

_PROBES_PER_SPAN = 4
_LEAST_PROBES = 16
# The smallest part of the volume for which the tolerance is to hold.
_LEAST_FRACTION = 0.1
# Alternating diagonals cancel a twisted cell's error to first order; this much is allowed for.
_TWIST_SHARE = 0.1
# An outline turns by at most this many radians a chord, times the root of the tolerance.
_TURN = 6.0


def grid_lines(shell: Shell, tolerance: float) -> list[tuple[Floats, Floats]]:
    """The u and v of the lines for each patch. Neighbours get the same lines along their seam."""
    strips = strip_labels(shell)
    breaks = _breaks(shell, strips)
    probes = [_probe(values) for values in breaks]
    grids = [
        patch.evaluate(*(_with_midpoints(probes[strip]) for strip in strips[index, :, 0]))
        for index, patch in enumerate(shell.patches)
    ]
    errors = [np.sum(parts, axis=0) for parts in _gather(strips, _errors(grids), np.flip)]
    short = SAME_POINT * shell.size
    bends = [_turns(grid.swapaxes(0, axis), short) for grid in grids for axis in (0, 1)]
    turns = [np.max(parts, axis=0) for parts in _gather(strips, bends, np.flip)]

    # A strip appears twice, once each way; only one of the two is counted and spaced.
    leading = np.unique(strips.min(axis=2))
    scale = np.sqrt(sum(np.cbrt(errors[strip]).sum() for strip in leading) / tolerance)
    lines = {}
    for strip in leading:
        density = np.maximum(scale * np.cbrt(errors[strip]), turns[strip] / _TURN / tolerance**0.5)
        lines[strip] = _spread(breaks[strip], probes[strip], density)

    def lines_of(forward: int, backward: int) -> Floats:
        return lines[forward] if forward <= backward else 1 - lines[backward][::-1]

    return [(lines_of(*along_u), lines_of(*along_v)) for along_u, along_v in strips]


def probe_lines(shell: Shell) -> list[tuple[Floats, Floats]]:
    """As `grid_lines`, but a few to each span whatever its shape: they do not need a volume."""
    strips = strip_labels(shell)
    probes = [_probe(values) for values in _breaks(shell, strips)]
    return [(probes[u], probes[v]) for u, v in strips[..., 0]]


def strip_labels(shell: Shell) -> Indices:
    """(patch, axis, reversed) -> a label common to the directions that must share their lines."""
    nodes = np.arange(4 * len(shell.patches)).reshape(-1, 2, 2)
    links = [
        (nodes[first.index, first.axis, way], nodes[second.index, second.axis, way ^ opposed])
        for first, second, opposed in shell.seams()
        for way in (0, 1)
    ]
    return components(nodes.size, np.array(links, dtype=np.intp).reshape(-1, 2))[nodes]


def _gather(
    strips: Indices, values: Sequence[Floats], reverse: Callable[[Floats], Floats]
) -> list[list[Floats]]:
    """Sort `values`, one for each patch and axis, by strip."""
    gathered: list[list[Floats]] = [[] for _ in range(strips.max() + 1)]
    for (forward, backward), value in zip(strips.reshape(-1, 2), values, strict=True):
        gathered[forward].append(value)
        gathered[backward].append(reverse(value))
    return gathered


def _breaks(shell: Shell, strips: Indices) -> list[Floats]:
    """For each strip, the knots of all its patches."""
    knots = [np.unique(knots) for patch in shell.patches for knots in patch.knots]
    return [_distinct(parts) for parts in _gather(strips, knots, lambda k: 1 - k)]


def _distinct(knots: Sequence[Floats]) -> Floats:
    values = np.sort(np.concatenate(knots))
    return values[np.diff(values, prepend=-1) > SAME_KNOT]


def _probe(breaks: Floats) -> Floats:
    spans = len(breaks) - 1
    steps = spans * max(_PROBES_PER_SPAN, -(-_LEAST_PROBES // spans))
    return np.interp(np.linspace(0, spans, steps + 1), np.arange(spans + 1), breaks)


def _with_midpoints(values: Floats) -> Floats:
    return np.interp(np.arange(2 * len(values) - 1) / 2, np.arange(len(values)), values)


def _errors(grids: Sequence[Floats]) -> list[Floats]:
    """For each patch and axis, the relative error that each probe step would cause alone."""
    centres = [grid[1::2, 1::2] for grid in grids]
    areas = [
        np.cross(g[2::2, 1::2] - g[:-1:2, 1::2], g[1::2, 2::2] - g[1::2, :-1:2]) for g in grids
    ]
    heights = np.concatenate([centre[..., 2].ravel() for centre in centres])
    slices = np.concatenate([(c * a)[..., 1].ravel() for c, a in zip(centres, areas, strict=True)])
    order = np.argsort(heights)
    below = np.maximum(np.cumsum(slices[order]), _LEAST_FRACTION * slices.sum())
    errors = []
    for grid, centre, area in zip(grids, centres, areas, strict=True):
        weight = 2 / 3 / np.interp(centre[..., 2], heights[order], below)
        twist = (grid[:-1:2, :-1:2] - grid[2::2, :-1:2] + grid[2::2, 2::2] - grid[:-1:2, 2::2]) / 4
        sags = (
            (grid[:-1:2, 1::2] + grid[2::2, 1::2]) / 2 - centre,
            (grid[1::2, :-1:2] + grid[1::2, 2::2]) / 2 - centre,
        )
        for axis, sag in enumerate(sags):
            sliver = np.abs(np.vecdot(sag, area)) + _TWIST_SHARE * np.abs(np.vecdot(twist, area))
            errors.append((weight * sliver).sum(axis=1 - axis))
    return errors


def _turns(grid: Floats, short: float) -> Floats:
    """The angle through which the two edges along the first axis turn in each probe step."""
    chords = np.diff(grid[:, [0, -1]], axis=0)
    first, second = chords[::2], chords[1::2]
    angles = np.arctan2(np.linalg.norm(np.cross(first, second), axis=2), np.vecdot(first, second))
    real = np.minimum(*(np.linalg.norm(half, axis=2) for half in (first, second))) > short
    return np.asarray(2 * (angles * real).max(axis=1))


def _spread(breaks: Floats, probes: Floats, density: Floats) -> Floats:
    """Lines on every knot, and between them as many as `density` asks of each probe step."""
    steps = len(density) // (len(breaks) - 1)
    total = np.concatenate([[0], np.cumsum(density + 1e-9)])
    marks = []
    for low, high in pairwise(total[::steps]):
        # An even count lets the alternating diagonals cancel, and puts a line mid-span.
        count = 1 if high - low <= 1 else 2 * int(np.ceil((high - low) / 2))
        marks.append(np.linspace(low, high, count, endpoint=False))
    return np.append(np.interp(np.concatenate(marks), total, probes), 1.0)
