"""The load-line mark, to the dimensions of Load Lines regulations 4 to 6."""

from typing import TYPE_CHECKING

import shapely

from hullkit.assessment.freeboard import freeboard, load_line_midships, marked_lines
from hullkit.conversion.lengthen import as_ship
from hullkit.core.tables import Table
from hullkit.hull.hull import Hull
from hullkit.report.drawings import layers
from hullkit.report.drawings.annotation import dimension
from hullkit.report.drawings.model import View
from hullkit.report.drawings.on_paper import figure_of
from hullkit.report.drawings.panels import Panel, notes
from hullkit.report.drawings.sheet import lay_out
from hullkit.rules import Freeboard
from hullkit.ship.ship import Ship

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Metres. Every level is the upper edge of its line.
_STROKE, _DECK_LINE, _RING, _BAR, _FORWARD, _LINE = 0.025, 0.3, 0.3, 0.45, 0.54, 0.23
_LETTERS = 0.05  # the regulations leave their height open
_LINES = {
    "TF": ("Tropical fresh water", "tropical_fresh_freeboard_mm"),
    "F": ("Fresh water", "fresh_freeboard_mm"),
    "T": ("Tropical", "tropical_freeboard_mm"),
    "S": ("Summer", "summer_freeboard_mm"),
    "W": ("Winter", "winter_freeboard_mm"),
    "WNA": ("Winter North Atlantic", "winter_north_atlantic_freeboard_mm"),
}
_POINTING_AFT = ("TF", "F")
_LEFT, _RIGHT = -_BAR / 2, _FORWARD + _STROKE + _LINE + 0.2
_DEEP = 1.2  # m: with more freeboard than this, the mark has a detail of its own
_LEGIBLE = 1000 / 10, 1000 / 50


def draw_load_line(vessel: Hull | Ship, *, paper: str | None = None) -> "Figure":
    """The deck line, ring and load lines at the assigned draught, to scale, seen from starboard."""
    ship = as_ship(vessel)
    least = freeboard(ship)
    assigned = marked_lines(ship, least)
    freeboards = {name: round(getattr(assigned, key)) for name, (_, key) in _LINES.items()}
    # Heights are from the centre of the ring.
    levels = {name: (freeboards["S"] - mm) / 1000 for name, mm in freeboards.items()}
    if levels["WNA"] == levels["W"]:
        del levels["WNA"]
    deck = freeboards["S"] / 1000
    low, high = min(*levels.values(), -_RING / 2) - _STROKE, max(*levels.values(), _RING / 2)
    margins = (18, 20, 22, 15)
    whole = View("STARBOARD SIDE", (_LEFT, low, _RIGHT, max(high, deck)), margins)
    detail = View("DETAIL", (_LEFT, low, _RIGHT, high), margins, smallest=10)
    deep = deck > _DEEP
    drawing = lay_out(
        "Load-line mark",
        ship.name,
        [[whole, detail] if deep else [whole]],
        _panels(assigned, least, freeboards, load_line_midships(ship)),
        legible=_LEGIBLE[deep],
        paper=paper,
    )
    for view in drawing.views:
        _mark(view, levels)
    _deck_line(whole, deck)
    _dimensions(detail if deep else whole, levels)
    return figure_of(drawing)


def _panels(
    assigned: Freeboard, least: Freeboard, freeboards: dict[str, int], midships: float
) -> list[Panel]:
    deck_line = assigned.summer_draft + freeboards["S"] / 1000
    rows = [
        [name, meaning, str(freeboards[name]), f"{deck_line - freeboards[name] / 1000:.3f}"]
        for name, (meaning, _) in _LINES.items()
    ]
    header = ["Line", "", "Freeboard, mm", "Moulded draught, m"]
    title = f"Freeboards: type {assigned.ship_type}, {assigned.text} text"
    remarks = [
        "Dimensions in millimetres, to Load Lines regulations 4 to 6. All lines are 25 wide, and "
        "each level is the upper edge of its line. The port side is the mirror image.",
        f"The ring's centre is at x = {midships:.3f} m, the middle of L = {assigned.length:.3f} m.",
        "The figures on the right are each line's height above S.",
        *["WNA is the same as W, so it is not marked."] * (freeboards["WNA"] == freeboards["W"]),
        f"{_basis(assigned, least)} The assigning authority sets the real ones, and its initials "
        "go beside the ring.",
        *(f"{check.name}: {check.verdict}." for check in assigned.checks if check.passed is False),
        *assigned.warnings,
    ]
    return [Panel(Table(title, [header], rows, (0, 1))), notes(*remarks)]


def _basis(assigned: Freeboard, least: Freeboard) -> str:
    if assigned is least:
        return "These are the least freeboards that the geometry allows."
    return (
        f"These freeboards are set from the assigned summer draught of {assigned.summer_draft:.3f} "
        f"m; the geometry allows {least.summer_draft:.3f} m."
    )


def _stroke(left: float, right: float, level: float) -> shapely.Geometry:
    return shapely.box(left, level - _STROKE, right, level)


def _mark(view: View, levels: dict[str, float]) -> None:
    outer, inner = (shapely.Point(0, 0).buffer(_RING / 2 - less, 64) for less in (0, _STROKE))
    view.add(layers.MARK, outer - inner, "ring")
    view.add(layers.MARK, _stroke(-_BAR / 2, _BAR / 2, 0), "bar")
    aft, forward = _FORWARD, _FORWARD + _STROKE
    stem = shapely.box(aft, min(levels.values()) - _STROKE, forward, max(levels.values()))
    view.add(layers.MARK, stem, "vertical line")
    for name, level in levels.items():
        if name in _POINTING_AFT:
            view.add(layers.MARK, _stroke(aft - _LINE, forward, level), name)
        else:
            view.add(layers.MARK, _stroke(aft, forward + _LINE, level), name)
    for way, names in ((-1, _POINTING_AFT), (1, [n for n in levels if n not in _POINTING_AFT])):
        # Lines that share a level, as S and T do at the least freeboard, share their lettering.
        by_level = {levels[n]: " ".join(k for k in names if levels[k] == levels[n]) for n in names}
        gaps = [abs(a - b) for a in by_level for b in by_level if a != b]
        height = min([_LETTERS, *(max(0.8 * gap, 0.02) for gap in gaps)])
        x = (aft if way < 0 else forward) + way * (_LINE + 0.015)
        for level, text in by_level.items():
            y, size = level - _STROKE / 2, height / view.mm
            view.write(layers.MARK, x, y, text, size, "right" if way < 0 else "left")


def _deck_line(view: View, deck: float) -> None:
    half, mm = _DECK_LINE / 2, view.mm
    view.add(layers.MARK, _stroke(-half, half, deck), "deck line")
    above = max(deck, _RING / 2)
    _measure(view, (-half, half), above + 6 * mm, (deck, deck))
    view.write(layers.TEXT, 0, above + 12 * mm, "DECK LINE", 2)
    _measure(view, (0, deck), _LEFT - 8 * mm, (_LEFT, -half), upright=True)
    view.line(layers.CENTRELINE, (0, view.bounds[1] - 2 * mm), (0, above + 3 * mm))


def _dimensions(view: View, levels: dict[str, float]) -> None:
    (_, bottom, right, _), mm = view.bounds, view.mm
    foot, end = min(levels.values()) - _STROKE, _FORWARD + _STROKE + _LINE
    _measure(view, (-_RING / 2, _RING / 2), bottom - 5 * mm, (0, 0))
    _measure(view, (-_BAR / 2, _BAR / 2), bottom - 11 * mm, (-_STROKE, -_STROKE))
    _measure(view, (0, _FORWARD), bottom - 17 * mm, (bottom - 11 * mm, foot))
    _measure(view, (_FORWARD + _STROKE, end), bottom - 17 * mm, (foot, foot))
    top = levels["TF"]
    _measure(view, (_FORWARD - _LINE, _FORWARD), top + 6 * mm, (top, top))
    # Each line's height above or below S, written on a leader clear of its neighbours'.
    y = None
    for name, level in sorted(levels.items(), key=lambda each: -each[1]):
        y = level if y is None else min(level, y - 3.5 * mm)
        view.line(layers.DIMENSIONS, (right - 2 * mm, level), (right, level), (right + 4 * mm, y))
        text = f"{name} {1000 * level:+.0f}".replace("-", "−") if level else f"{name} 0"
        view.write(layers.DIMENSIONS, right + 5 * mm, y, text, 2.2, "left")


def _measure(
    view: View,
    ends: tuple[float, float],
    at: float,
    feet: tuple[float, float],
    *,
    upright: bool = False,
) -> None:
    dimension(view, ends, at, f"{1000 * (ends[1] - ends[0]):.0f}", feet=feet, upright=upright)
