"""Finding the parallel body that a shortening comes out of, or saying what the hull has instead."""

import math
from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from hullgeom.base import SINGLE_PRECISION
from hullgeom.prisms import exact_prisms, near_prism
from hullkit.core.errors import InputError
from hullkit.hull.cut import inspect_cut
from hullkit.hull.features import moulded
from hullkit.hull.hull import Hull

# A mesh from CAD wanders about its parallel body. It may do so by this fraction of its breadth.
_WANDER = 5e-5
_ROUND_OFF = 1e-12
_STATIONS = 100
_MOST_LISTED = 3
# Any fair hull is nearly parallel around its largest section, for up to this share of its length.
_NEARLY_PARALLEL_ANYWAY = 0.02


class ParallelBody(NamedTuple):
    """From x = `start` to `end`, the sections are alike to within `wander` metres."""

    start: float
    end: float
    wander: float = 0.0

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def notes(self) -> tuple[str, ...]:
        if not self.wander:
            return ()
        return (
            f"The body from x = {self.start:.5g} to {self.end:.5g} m is parallel only to within "
            f"{1000 * self.wander:.2g} mm. It was shortened evenly.",
        )


def body_to_shorten(
    hull: Hull, length: float, at: float | None, draft: float | None
) -> ParallelBody:
    """A parallel body that can spare `length`: the one at x = `at`, or else the longest."""
    slack, found = _slack(hull), []
    for body in _bodies(hull, at, draft):
        found.append(body)
        is_here = at is None or body.start - slack <= at <= body.end + slack
        if min(body.length + slack, length) + slack >= np.ptp(hull.bounds[:, 0]):
            raise InputError(f"by = {-length:g} would leave nothing of the hull. Remove less.")
        if is_here and body.length + slack >= length:
            return body
    place = "" if at is None else f" at x = {at:g}"
    raise InputError(
        f"by = {-length:g} needs {length:g} m of parallel body{place}, but the hull has "
        f"{_description(hull, found, at)}{_other_ways(hull, found, length, draft)}"
    )


def body_around(hull: Hull, start: float, length: float) -> ParallelBody:
    """The parallel body that holds a removal of `length` from x = `start` on."""
    middle = start + length / 2
    try:
        return body_to_shorten(hull, length, middle, None)
    except InputError:
        # The removal may have been planned around another section. Those that are all within the
        # wander of that one are within twice the wander of each other.
        body = _nearly_parallel(hull, middle, 2 * _WANDER)
        if hull.kind == "NURBS" or body.length + _slack(hull) < length:
            raise
        return body


def _slack(hull: Hull) -> float:
    return SINGLE_PRECISION * float(np.ptp(hull.bounds[:, 0]))


def _slight_length(hull: Hull) -> float:
    return _NEARLY_PARALLEL_ANYWAY * float(np.ptp(hull.bounds[:, 0]))


def _bodies(hull: Hull, at: float | None, draft: float | None) -> Iterator[ParallelBody]:
    """The exact ones from the longest down, and then those that take more work to find."""
    # Only a lines plan's facets are sure to run along its parallel body.
    is_regular = hull.kind == "NURBS"
    exact = exact_prisms(hull.facets, _ROUND_OFF if is_regular else SINGLE_PRECISION)
    yield from _longest_first(ParallelBody(*ends) for ends in exact)
    if not is_regular:
        yield from _nearly_parallel_bodies(hull, at, draft)


def _nearly_parallel_bodies(
    hull: Hull, at: float | None, draft: float | None
) -> Iterator[ParallelBody]:
    if at is not None:
        yield _nearly_parallel(hull, at)
    yield _nearly_parallel(hull, inspect_cut(hull, draft=draft).at)
    # A dome or a sponson can put the largest section outside the parallel body.
    for run in _runs_of_like_sections(hull)[:_MOST_LISTED]:
        yield _nearly_parallel(hull, (run.start + run.end) / 2)


def _nearly_parallel(hull: Hull, at: float, share: float = _WANDER) -> ParallelBody:
    (stern, bow), wander = hull.bounds[:, 0], share * float(np.ptp(hull.bounds[:, 1]))
    return ParallelBody(*near_prism(hull.tree, at, stern, bow, wander), wander)


def _runs_of_like_sections(hull: Hull) -> list[ParallelBody]:
    stations = np.linspace(hull.bounds[0, 0], hull.bounds[1, 0], _STATIONS + 1)[1:-1].tolist()
    wander = _WANDER * np.ptp(hull.bounds[:, 1])
    alike = [
        aft.symmetric_difference(forward).area < wander * aft.length
        for aft, forward in pairwise(map(hull.station, stations))
    ]
    runs = [list(run) for like, run in groupby(range(len(alike)), alike.__getitem__) if like]
    return _longest_first(ParallelBody(stations[run[0]], stations[run[-1] + 1]) for run in runs)


def _longest_first(bodies: Iterable[ParallelBody]) -> list[ParallelBody]:
    return sorted(bodies, key=lambda body: -body.length)


def _description(hull: Hull, found: list[ParallelBody], at: float | None) -> str:
    """The longest of the bodies that do not overlap, and the shortening that would succeed."""
    listed: list[ParallelBody] = []
    # An exact body is also nearly parallel a little beyond its ends, and is named as it is.
    for body in sorted(found, key=lambda one: bool(one.wander) * _slight_length(hull) - one.length):
        apart = all(body.end <= other.start or other.end <= body.start for other in listed)
        slight = body.wander and body.length < _slight_length(hull)
        if apart and _spare(hull, body) and not (slight and listed):
            listed.append(body)
    if not listed:
        return "none that is exactly parallel."
    longest = listed[0]
    is_here = at is None or longest.start <= at <= longest.end
    move = "" if is_here else f", with the cut at x = {(longest.start + longest.end) / 2:z.5g}"
    extents = ", and ".join(_extent(hull, body) for body in listed[:_MOST_LISTED])
    return f"{extents}. Remove at most {_spare(hull, longest):g} m{move}."


def _other_ways(hull: Hull, found: list[ParallelBody], length: float, draft: float | None) -> str:
    """A longer parallel body that the hull would have in another form, or else that none does."""
    longest = max((_spare(hull, body) for body in found), default=0.0)
    if longest >= length:
        return ""
    worth_naming = longest + _slight_length(hull)
    bare = [] if hull.moulded is None else _longest_first(_bodies(moulded(hull), None, draft))
    if bare and bare[0].length > worth_naming:
        return f" Without its cut-outs and appendages it has {_extent(hull, bare[0])}."
    if hull.kind == "NURBS":
        body = _longest_first(_nearly_parallel_bodies(hull, None, draft))[0]
        if body.length > worth_naming and (body.length > length or not longest):
            return (
                f" From x = {body.start:z.5g} to {body.end:z.5g} it is parallel to within "
                f"{1000 * body.wander:.2g} mm, which is enough for a mesh: to shorten it there, "
                "export it as .stl first."
            )
    return "" if longest else " It can only be lengthened."


def _extent(hull: Hull, body: ParallelBody) -> str:
    within = f" (parallel to within {1000 * body.wander:.2g} mm)" if body.wander else ""
    return f"{_spare(hull, body):g} m from x = {body.start:z.5g} to {body.end:z.5g}{within}"


def _spare(hull: Hull, body: ParallelBody) -> float:
    """Its length, rounded down to the millimetre so that all of it can be asked for."""
    return math.floor(1000 * (body.length + _slack(hull) / 2)) / 1000
