"""What the views of a ship share: their extent, datum lines, waterline, plug and particulars."""

import math
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
import shapely

from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats, number_list
from hullkit.core.results import Quantity
from hullkit.core.round_numbers import round_step
from hullkit.core.tables import Table
from hullkit.hull.hull import Hull
from hullkit.hull.splice import Splice
from hullkit.report.drawings import layers
from hullkit.report.drawings.annotation import dimension, multiples
from hullkit.report.drawings.model import View
from hullkit.report.drawings.panels import Panel
from hullkit.ship.ship import Ship
from hullkit.statics.hydrostatics import hydrostatics
from hullkit.statics.particulars import particulars

Plug: TypeAlias = tuple[float, float]
AXES_NOTE = "Dimensions in metres: x forward from the origin, y to port, z up from the baseline."
_OVERRUN = 4.0  # mm by which a datum line passes the hull
_MOST_FRAMES = 2000


def plug_between(splice: Splice) -> Plug | None:
    return splice.joints if splice.by > 0 else None


def plug_of(hull: Hull, plug: Plug | None) -> Plug | None:
    """The one given, or else the last that the hull remembers."""
    if plug is None:
        return plug_between(hull.splices[-1]) if hull.splices else None
    ends, (stern, bow) = number_list("plug", plug).tolist(), hull.bounds[:, 0]
    if len(ends) != 2 or not stern <= ends[0] < ends[1] <= bow:
        raise InputError(
            f"plug = {ends} is not a part of the hull. Give its aft x and then its forward x, "
            f"between {stern:z.5g} and {bow:z.5g} m."
        )
    return ends[0], ends[1]


def extent(hull: Hull, bounds: Floats | None = None) -> Floats:
    """`bounds`, by default the hull's, grown to hold the perpendiculars."""
    low, high = np.array(hull.bounds if bounds is None else bounds)
    low[0], high[0] = min(low[0], hull.perpendiculars[0]), max(high[0], hull.perpendiculars[1])
    return np.array([low, high])


def seen_along(axis: int, bounds: Floats) -> tuple[float, float, float, float]:
    left, bottom, right, top = np.delete(bounds, axis, axis=1).ravel().tolist()
    return left, bottom, right, top


def level_line(view: View, layer: layers.Layer, y: float, name: str) -> None:
    """Across the view, with its name on the right."""
    left, bottom, right, top = view.bounds
    if bottom - _OVERRUN * view.mm <= y <= top + _OVERRUN * view.mm:
        ends = [(left - 1.5 * view.mm, y), (right + _OVERRUN * view.mm, y)]
        view.add(layer, shapely.LineString(ends))
        view.write(layer, right + (_OVERRUN + 1) * view.mm, y, name, 2, "left")


def centreline(view: View) -> None:
    """Upright, in a view along the ship."""
    left, bottom, right, top = view.bounds
    if left <= 0 <= right:
        view.line(layers.CENTRELINE, (0, bottom - 2 * view.mm), (0, top + 2 * view.mm))


def water_and_base(view: View, draft: float | None) -> None:
    level_line(view, layers.BASELINE, 0.0, "BL")
    if draft is not None:
        level_line(view, layers.DESIGN_WATERLINE, draft, "DWL" if draft > 3 * view.mm else "")


def mark_plug(view: View, plug: Plug | None, body: shapely.Geometry | None = None) -> None:
    """Its two joints, and its part of `body` shaded."""
    if plug is None:
        return
    _, bottom, _, top = view.bounds
    if body is None:
        view.add(layers.PLUG, shapely.MultiLineString([[(x, bottom), (x, top)] for x in plug]))
    else:
        view.add(layers.PLUG, body & shapely.box(plug[0], bottom, plug[1], top), "plug")


def dimension_plug(view: View, plug: Plug | None, outline: shapely.Geometry) -> None:
    """Just above the ship's `outline`."""
    if plug is not None:
        _, bottom, _, top = view.bounds
        top = np.fmin((outline & shapely.box(plug[0], bottom, plug[1], top)).bounds[3], top)
        text = f"PLUG {plug[1] - plug[0]:.3f}"
        dimension(view, plug, top + 5 * view.mm, text, feet=(top, top))


def ruler(view: View, ship: Ship, drop: float) -> None:
    """Metres along the ship, `drop` mm under the view; above them its frames, if it has any."""
    (left, _, right, _), mm = view.bounds, view.mm
    y, step = view.bounds[1] - drop * mm, round_step(2.5 * mm)
    view.line(layers.DIMENSIONS, (left, y), (right, y))
    every = round(round_step(4.5 * step) / step)
    for x in multiples(step, left - step / 50, right + step / 50).tolist():
        numbered = round(x / step) % every == 0
        view.line(layers.DIMENSIONS, (x, y), (x, y - (2 if numbered else 1) * mm))
        view.write(layers.DIMENSIONS, x, y - 4 * mm, f"{x:z.6g}" * numbered, 2)
    view.write(layers.DIMENSIONS, right + 5 * mm, y - 4 * mm, "m", 2, "left")
    if ship.frames is None:
        return
    least = min([ship.frames.spacing, *(spacing for _, spacing in ship.frames.changes)])
    reach = min(math.ceil((right - left + abs(ship.frames.zero)) / least), _MOST_FRAMES)
    every = max(round(round_step(10 * mm / least)), 5)
    for frame in range(-reach, reach + 1):
        x, numbered = ship.x_of(f"#{frame}"), frame % every == 0
        if left <= x <= right and (numbered or least > mm):
            view.line(layers.DIMENSIONS, (x, y), (x, y + (2 if numbered else 1) * mm))
            view.write(layers.DIMENSIONS, x, y + 3.6 * mm, str(frame) * numbered, 1.8)
    view.write(layers.DIMENSIONS, right + 5 * mm, y + 3.6 * mm, "Frame", 1.8, "left")


def particulars_panel(
    ships: Sequence[Ship], more: Sequence[Sequence[str]] = (), headings: Sequence[str] = ()
) -> Panel:
    """A column for each ship, at its design draught. `more` rows follow."""
    columns = [_particulars(ship) for ship in ships]
    rows = [
        [about.label, *(about.format(column[about]) for column in columns), about.unit]
        for about in columns[0]
        if all(math.isfinite(column.get(about, math.nan)) for column in columns)
    ]
    headers = [["", *headings, ""]] if headings else []
    return Panel(Table("Main particulars", headers, [*rows, *more], (0, len(ships) + 1)))


def _particulars(ship: Ship) -> dict[Quantity, float]:
    sizes = particulars(ship.hull)
    found = {sizes.describe()[key]: getattr(sizes, key) for key in ("loa", "lpp", "beam", "depth")}
    if ship.draft is not None:
        state = hydrostatics(ship.hull, ship.draft, density=ship.density)
        found |= {
            Quantity("Design draught", "m"): state.draft,
            Quantity(
                f"Displacement, in water of {ship.density:g} t/m³", "t", 1
            ): state.displacement,
            Quantity("Block coefficient, on the waterline"): state.cb,
            Quantity("LCB, from x = 0", "m"): state.lcb,
        }
    return found
