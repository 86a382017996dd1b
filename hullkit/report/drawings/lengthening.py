"""The ship before and after its lengthening, one profile above the other."""

from typing import TYPE_CHECKING

import numpy as np

from hullkit.conversion.lengthen import as_ship, convert
from hullkit.core.errors import warn
from hullkit.hull.hull import Hull
from hullkit.hull.lengthening import splice_at
from hullkit.hull.splice import Splice
from hullkit.report.drawings import layers, profile, ship_views
from hullkit.report.drawings.annotation import dimension
from hullkit.report.drawings.model import View
from hullkit.report.drawings.on_paper import figure_of
from hullkit.report.drawings.sheet import lay_out
from hullkit.ship.ship import Ship
from hullkit.statics.stowage import cargo_plan

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LEGIBLE_LENGTH = 200.0  # mm


def draw_lengthening(
    vessel: Hull | Ship,
    by: float | None = None,
    *,
    at: float | None = None,
    paper: str | None = None,
) -> "Figure":
    """The profiles before and after `lengthen`, to scale, with the cut and the plug marked."""
    ship = as_ship(vessel)
    conversion = convert(ship, by, at)
    for message in conversion.warnings:
        warn(message)
    return draw_pair(
        ship, conversion.ship, splice_at(ship.hull, conversion.cut.at, conversion.by), paper
    )


def draw_pair(before: Ship, after: Ship, splice: Splice, paper: str | None = None) -> "Figure":
    ships, plug = (before, after), ship_views.plug_between(splice)
    corners = np.vstack([profile.profile_bounds(ship) for ship in ships])
    bounds = ship_views.seen_along(1, np.array([corners.min(axis=0), corners.max(axis=0)]))
    old, new = (View(title, bounds, (8, 10, 16, 9)) for title in ("BEFORE", "AFTER"))
    cargo = []
    if before.stowage and after.stowage:
        plans = [cargo_plan(ship) for ship in ships]
        cargo = [
            ["Cargo units", *(str(plan.units) for plan in plans), ""],
            ["Lane length", *(f"{plan.lane_metres:.1f}" for plan in plans), "m"],
        ]
    drawing = lay_out(
        "Shortening" if splice.by < 0 else "Lengthening",
        before.name,
        [[old], [new]],
        [ship_views.particulars_panel(ships, cargo, ("Before", "After"))],
        legible=_LEGIBLE_LENGTH / np.ptp(corners, axis=0).max(),
        paper=paper,
    )
    for view, ship, marked in ((old, before, None), (new, after, plug)):
        profile.draw_profile(view, ship, marked)
        profile.dimension_lengths(view, ship, 7)
    _mark_cut(old, splice)
    return figure_of(drawing)


def _mark_cut(view: View, splice: Splice) -> None:
    _, bottom, _, top = view.bounds
    if splice.by < 0:
        ends = (splice.at, splice.at - splice.by)
        ship_views.mark_plug(view, ends)
        dimension(view, ends, top + 5 * view.mm, f"REMOVED {-splice.by:.3f}", feet=(top, top))
    elif splice.by > 0:
        view.line(layers.PLUG, (splice.at, bottom - view.mm), (splice.at, top + 2 * view.mm))
        view.write(layers.PLUG, splice.at, top + 4.5 * view.mm, f"CUT AT x = {splice.at:.3f}")
