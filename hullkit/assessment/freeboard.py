"""Measuring a ship as the Load Line Convention does, and assigning its freeboard."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from hullkit import rules
from hullkit.assessment.decks import freeboard_deck, strips
from hullkit.assessment.freeboard_structures import structures
from hullkit.assessment.raised_hull import steps_in
from hullkit.assessment.ship_service import load_line_applies, service_of
from hullkit.core.errors import InputError
from hullkit.hull.features import moulded
from hullkit.hull.hull import Hull
from hullkit.rules.load_line.arrangement import arrange
from hullkit.rules.load_line.definitions import LEVEL
from hullkit.rules.load_line.ship import covered_length
from hullkit.ship.ship import Ship, require_ship
from hullkit.statics.deck import aftermost_stem, appendages_on_deck, top_line, waterline_ends
from hullkit.statics.hydrostatics import hydrostatics
from hullkit.statics.keeping import kept
from hullkit.statics.recesses import bare_hull, recesses

_BOW_SHARE = 0.15  # of L: the part in which reserve buoyancy is measured
_STEP = 0.03  # of the depth: a deck that jumps by less is continuous


def freeboard(ship: Ship) -> rules.Freeboard:
    """The least load-line freeboard, with the sheer and superstructures of the ship's own model.

    Its `assigned_draft` also heeds the ship's marked and scantling draughts.
    """
    require_ship(ship)
    least = replace(_lines(ship, None), applies=load_line_applies(ship))
    draft, _ = shallowest_limit(ship, least) or (math.nan, "")
    return replace(
        least,
        assigned_draft=draft,
        assigned_freeboard_mm=least.summer_freeboard_mm + 1000 * (least.summer_draft - draft),
        warnings=(*least.warnings, *_assignment_notes(ship, least)),
    )


def marked_lines(ship: Ship, least: rules.Freeboard) -> rules.Freeboard:
    """The load lines as they are set from the assigned draught; `least` if that is no other."""
    if abs(least.assigned_draft - least.summer_draft) > LEVEL:
        marked = _lines(ship, least.assigned_draft)
        return replace(marked, warnings=(*marked.warnings, *_assignment_notes(ship, least)))
    return least


def shallowest_limit(ship: Ship, least: rules.Freeboard | None) -> tuple[float, str] | None:
    """The summer draught that is assigned, and what sets it; None if nothing limits it."""
    limits = (
        (ship.marked_draft, "marked summer draught"),
        (ship.strength.scantling_draft, "scantling draught"),
        (least.summer_draft if least and least.applies else None, "summer load line"),
    )
    return min(((draft, basis) for draft, basis in limits if draft), default=None)


def _assignment_notes(ship: Ship, least: rules.Freeboard) -> Iterator[str]:
    if not least.applies:
        kind = "fishing vessels" if service_of(ship) == "fishing" else "this ship"
        yield (
            f"The Load Line Convention does not cover {kind}, so this freeboard is only a guide. "
            "Ask the flag state for its own."
        )
    elif (ship.marked_draft or 0.0) > least.summer_draft + LEVEL:
        yield (
            f"summer_draft = {ship.marked_draft:g} is deeper than the load line allows, so the "
            f"ship is taken to be marked for {least.summer_draft:.3f} m."
        )


def _lines(ship: Ship, marked_draft: float | None) -> rules.Freeboard:
    measured, stem, notes = _measure(ship)
    data, hull = ship.load_line, ship.hull
    bow, step = strips(stem - _BOW_SHARE * measured.length, stem)
    bow_heights = freeboard_deck(ship, bow)
    from_ap = bow - (stem - measured.length)
    for part in arrange(measured).enclosed:
        bow_heights += part.height * ((part.aft <= from_ap) & (from_ap < part.forward))
    lines = rules.freeboard(
        measured,
        ship_type=data.type,
        text=data.text,
        portable_covers=data.portable_covers,
        tanker=data.tanker,
        displacement=lambda draft: hydrostatics(hull, draft).displacement,
        tpc=lambda draft: hydrostatics(hull, draft).tpc,
        bow_profile_area=lambda draft: float(np.maximum(bow_heights - draft, 0).sum() * step),
        marked_draft=marked_draft,
    )
    return replace(lines, warnings=(*notes, *lines.warnings))


def load_line_midships(ship: Ship) -> float:
    """x of the middle of the length L, where the mark goes."""
    measured, stem, _ = _measure(ship)
    return stem - measured.length / 2


def _measure(ship: Ship) -> tuple[rules.LoadLineShip, float, list[str]]:
    """The ship in the Convention's terms, the x of its FP, and what is assumed."""
    data, hull = ship.load_line, bare_hull(ship.hull)
    least_depth = _least_depth(ship)
    d1 = rules.rule_draft(least_depth)
    stern, stem = waterline_ends(hull, d1)
    if data.text == "amended":
        stem = aftermost_stem(hull, d1, least_depth - LEVEL)
    to_stock = None if data.rudder_stock is None else stem - data.rudder_stock
    length = rules.rule_length(stem - stern, stem_to_stock=to_stock)
    stations = stem - length + np.array(rules.sheer_stations(length))
    midships, deck = stations[3], freeboard_deck(ship, stations)
    below_deck = shapely.box(-length, -length, length, deck[3])
    section = moulded(hull).station(midships).intersection(below_deck)
    if section.is_empty:
        raise InputError(f"The hull has no section amidships, at x = {midships:.4g} m.")
    breadth = section.bounds[2] - section.bounds[0]
    at_d1 = hydrostatics(hull, d1)
    length = covered_length("length", length)
    superstructures, trunks, notes = structures(ship, stations, breadth)
    measured = rules.LoadLineShip(
        length=length,
        breadth=breadth,
        moulded_depth=deck[3],
        least_moulded_depth=min(least_depth, deck[3]),
        cb=at_d1.volume / (length * breadth * d1),
        cwf=_waterplane_ahead(hull, d1, float(midships)) / (breadth * length / 2),
        deck_thickness=data.deck_thickness,
        sheathing_thickness=data.sheathing_thickness,
        sheer=(deck - deck[3]).tolist(),
        superstructures=superstructures,
        trunks=trunks,
        recess_volume=data.recess_volume,
        waterplane_area=at_d1.waterplane_area,
        deck_line_depth=data.deck_line,
    )
    notes += [] if data.recess_volume else _recess_notes(ship)
    notes += _ramp_notes(hull) if data.deck is None else []
    notes += appendages_on_deck(ship.hull)
    if data.deck is None and not (ship.superstructures or superstructures):
        notes.append(
            f"The freeboard is that of a type {data.type} ship with no superstructure, whose "
            "freeboard deck is the top of the hull. Say otherwise under [load_line] and "
            "[[superstructures]]."
        )
    if to_stock is None and hull.lpp is not None and stem > length + LEVEL:
        notes.append(
            "The load-line length is 96 % of the waterline. If the ship has a rudder stock, give "
            f"rudder_stock under [load_line]: at x = 0 it makes L {stem:.2f} m, not {length:.2f}."
        )
    return measured, stem, notes


@kept
def _waterplane_ahead(hull: Hull, z: float, x: float) -> float:
    (_, starboard, _), (forward, port, _) = hull.bounds + np.array([[-1], [1]])
    return float(hull.waterline(z).intersection(shapely.box(x, starboard, forward, port)).area)


def _recess_notes(ship: Ship) -> list[str]:
    return [
        f'The cut-out "{recess.name}" is a recess in the freeboard deck, and no correction is '
        "made for it. Give recess_volume under [load_line]."
        for recess, (low, high) in recesses(ship.hull).items()
        if low[2] + LEVEL < freeboard_deck(ship, (low + high)[:1] / 2)[0] <= high[2] + LEVEL
    ]


def _least_depth(ship: Ship) -> float:
    """Also refuses a freeboard deck that is not one continuous deck of this hull."""
    stations, top, _ = top_line(ship.hull)
    deck = freeboard_deck(ship, stations)
    if deck.min() <= 0:
        raise InputError(f"The deck is at z = {deck.min():.4g} m. Put z = 0 on the baseline.")
    # Beyond the perpendiculars the hull may be lower, as a ducktail is.
    aft, forward = ship.hull.perpendiculars
    above = (deck - top) * ((aft <= stations) & (stations <= forward))
    if above.max() > _STEP * deck.min():
        raise InputError(
            f"The freeboard deck is {above.max():.3g} m above the hull at x = "
            f"{stations[above.argmax()]:.4g} m. Check its height and sheer."
        )
    rises = np.diff(deck)
    jumps = np.minimum(*(np.abs(rises - np.roll(rises, way)) for way in (1, -1)))
    if ship.load_line.deck is None and jumps[1:-1].max(initial=0) > _STEP * deck.min():
        step = 1 + int(jumps[1:-1].argmax())
        raise InputError(
            f"The hull's top steps by {abs(rises[step]):.2g} m near x = {stations[step]:.4g} m, so "
            "it is not one freeboard deck. Give the lowest as deck under [load_line]: what "
            "rises above it then counts as superstructure."
        )
    return float(deck.min())


def _ramp_notes(hull: Hull) -> Iterator[str]:
    stations, top, _ = top_line(hull)
    for first, last in steps_in(stations, top)[:1]:
        yield (
            f"The hull's top changes by {abs(top[last] - top[first]):.2g} m between x = "
            f"{stations[first]:.4g} and {stations[last]:.4g} m, and that is taken for sheer. If it "
            "is the end of a forecastle or poop, give the lower deck as deck under [load_line]."
        )
