"""The intact stability of a ship's loading conditions."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from hullkit.assessment.deepest_draft import deepest_draft
from hullkit.assessment.heeling import Heeled, Side, heel_both_ways
from hullkit.assessment.ship_service import criteria_of
from hullkit.assessment.stability_results import ConditionStability, StabilityBooklet
from hullkit.assessment.windage import Profile, carried, profile
from hullkit.assessment.worse_side import (
    Chosen,
    Criteria,
    StabilityCheck,
    all_passed,
    chosen_criteria,
    worse_checks,
    worse_weather,
)
from hullkit.core.errors import ConvergenceError, InputError, naming
from hullkit.hull.hull import Hull
from hullkit.rules import intact
from hullkit.rules.intact.verdicts import openings_warnings
from hullkit.ship.doubts import wind_doubts
from hullkit.ship.loading import Condition
from hullkit.ship.ship import Ship, require_ship
from hullkit.statics.arrangement import arrangement_of
from hullkit.statics.equilibrium import Load, Loaded, steep_trim_warnings
from hullkit.statics.floating import floating_position
from hullkit.statics.keeping import kept
from hullkit.statics.lid import lid_heel, lid_heel_warnings
from hullkit.statics.loading import Loading, loading
from hullkit.statics.stability import GZCurve
from hullkit.statics.waterplane import length_between_perpendiculars

_ROUND_OFF = 5e-4  # m
_LARGE_LIST = 5  # degrees
_LOW_DECK_EDGE = 20  # degrees: 80 % of less than this is a tighter limit than 16°
_ZERO_LEVER = 1e-9  # of the breadth


def stability(
    ship: Ship, condition: str | Condition, *, criteria: Criteria | None = None
) -> ConditionStability:
    """Float a condition, heel it to both sides and check it.

    `criteria` are names of sets and plain functions; by default those under `[stability]`.
    """
    require_ship(ship)
    if isinstance(condition, str):
        require_conditions(ship)
    condition, chosen = ship.condition_of(condition), chosen_criteria(ship, criteria)
    weights, outline = loading(ship, condition), profile(ship, carried(ship, condition))
    with naming(f'condition "{condition.name}"'):
        loaded = afloat(ship, weights)
        heeled = heel_both_ways(ship, loaded, outline)
    upright, wind, (starboard, port) = heeled.upright, heeled.windage, heeled.sides
    side = port if starboard.state.curve.at(0) > _ZERO_LEVER * upright.bwl else starboard
    curve, checks = _curve(loaded, side), worse_checks(heeled.sides, chosen)
    heel, at_rest = _list(loaded.hull, loaded.load)
    weather, weather_side = worse_weather(heeled.sides, chosen) or (None, None)
    floods = min(side, starboard, port, key=lambda each: round(each.state.flooding_limit, 5))
    edges = [each.state.deck_edge_angle for each in heeled.sides]
    if floods.state.flooding_limit == 0:
        at_rest += (f'Opening "{floods.opening}" is under water in the upright ship.',)
    notes = (
        *at_rest,
        *_overloaded(ship, upright.draft),
        *weights.warnings,
        *curve.warnings,
        *input_warnings(ship, heeled, outline, chosen),
        *check_warnings(heeled, checks),
    )
    return ConditionStability(
        name=condition.name,
        displacement=weights.displacement,
        lcg=weights.lcg,
        tcg=weights.tcg,
        vcg=weights.vcg,
        draft=upright.draft,
        draft_aft=upright.draft + upright.trim / 2,
        draft_fwd=upright.draft - upright.trim / 2,
        trim=upright.trim,
        heel=heel,
        kmt=upright.kmt,
        gm_solid=upright.kmt - weights.vcg,
        free_surface_correction=upright.kmt - weights.vcg - curve.gm
        if weights.free_surface_moment
        else 0.0,
        gm=curve.gm,
        side=side.name,
        max_gz=float(curve.gz.max()),
        heel_at_max_gz=float(curve.heels[curve.gz.argmax()]),
        deck_edge_angle=min((edge for edge in edges if edge is not None), default=math.nan),
        downflooding_angle=floods.state.flooding_limit if ship.openings else math.nan,
        downflooding_opening=floods.opening,
        windage_area=wind.area if wind else math.nan,
        windage_lever=wind.lever if wind else math.nan,
        weather_side=weather_side,
        passed=all_passed(check.passed for check in checks),
        taken_slack=weights.taken_slack,
        loading=weights,
        curve=curve,
        weather=weather,
        checks=checks,
        warnings=tuple(dict.fromkeys((*notes, *upright.warnings))),
    )


def stability_booklet(
    ship: Ship,
    conditions: str | Condition | Iterable[str | Condition] | None = None,
    *,
    criteria: Criteria | None = None,
) -> StabilityBooklet:
    """`stability` for each of `conditions`: by default, all the ship's."""
    require_ship(ship)
    if conditions is None:
        conditions = ship.conditions
    elif isinstance(conditions, str | Condition) or not isinstance(conditions, Iterable):
        conditions = [conditions]
    chosen = chosen_criteria(ship, criteria)
    results = tuple(stability(ship, each, criteria=chosen) for each in conditions)
    if not results:
        require_conditions(ship)
        raise InputError("conditions is empty. Name at least one, or leave it out for all.")
    return StabilityBooklet(
        name=ship.name,
        passed=all_passed(each.passed for each in results),
        conditions=results,
        warnings=booklet_warnings(results),
    )


def booklet_warnings(results: Sequence[ConditionStability]) -> tuple[str, ...]:
    """Once, if it holds for every condition; otherwise under each one's name."""
    every = dict.fromkeys(warning for each in results for warning in each.warnings)
    shared = [w for w in every if all(w in each.warnings for each in results)]
    own = [f'"{each.name}": {w}' for each in results for w in each.warnings if w not in shared]
    return (*shared, *own)


def require_conditions(ship: Ship) -> None:
    if not ship.conditions:
        raise InputError(
            f"{ship.name} has no loading conditions. Add one under [[conditions]]: a name with "
            "displacement and cog, or with its items, tanks and cargo and a [lightship]."
        )


def afloat(ship: Ship, weights: Loading) -> Loaded:
    """These weights on the hull with its buoyant erections, free to trim."""
    hull, slack = arrangement_of(ship).afloat, weights.free_surfaces
    return Loaded.of(
        hull, weights.displacement, weights.cog, ship.density, None, free_surfaces=slack
    )


def input_warnings(ship: Ship, heeled: Heeled, outline: Profile, criteria: Chosen) -> Iterator[str]:
    """What the ship's data leave out."""
    state = heeled.sides[0].state
    if not ship.openings:
        yield (
            "No openings are given, so downflooding is not limited: the ship is taken as "
            "watertight at any heel. List them under [[openings]]."
        )
    yield from outline.warnings
    yield from wind_doubts(ship)
    low_edge = state.deck_edge_angle is not None and state.deck_edge_angle < _LOW_DECK_EDGE
    windy = intact.weather in criteria or intact.fishing in criteria
    if windy and low_edge and state.complete_superstructure and ship.stability.deck_edge is None:
        yield (
            "The freeboard deck's edge limits the heel in a steady wind, though the ship is "
            "enclosed above it. If a higher deck may count, give deck_edge under [stability]."
        )
    if ship.outfit.service == "fishing" and "fishing" not in criteria_of(ship):
        yield 'This is a fishing vessel, but criteria under [stability] leaves out "fishing".'
    if intact.passenger in criteria and state.crowding_moment is None:
        yield "The heel from crowding needs a number of people and crowding_lever in [passengers]."


def check_warnings(heeled: Heeled, checks: Iterable[StabilityCheck]) -> list[str]:
    said = openings_warnings(heeled.sides[0].state)
    return [warning for check in checks for warning in check.warnings if warning not in said]


def _overloaded(ship: Ship, draft: float) -> Iterator[str]:
    """Against a draught that the ship file gives. The study checks the load line too."""
    given = ship.marked_draft or ship.strength.scantling_draft
    if given and draft > given and draft > (deepest := deepest_draft(ship).draft) + _ROUND_OFF:
        yield f"The ship draws {draft:.3f} m, and is assigned only {deepest:.3f} m."


def _curve(loaded: Loaded, side: Side) -> GZCurve:
    length, heels = length_between_perpendiculars(loaded.hull), np.asarray(side.state.heels)
    down = heels >= 0
    lid = lid_heel(loaded, heels[down] * (1 if side.name == "starboard" else -1))
    return GZCurve(
        displacement=loaded.displacement,
        lcg=loaded.cog[0],
        tcg=loaded.cog[1],
        vcg=loaded.cog[2],
        density=loaded.density,
        free_trim=True,
        trim_length=length,
        gm=side.state.gm,
        heels=heels[down],
        gz=np.asarray(side.state.gz)[down],
        trim=side.trim[down],
        lid_heel=abs(lid),
        warnings=(
            *steep_trim_warnings(np.arctan(side.trim[down] / length)),
            *lid_heel_warnings(lid),
        ),
    )


@kept
def _list(hull: Hull, load: Load) -> tuple[float, tuple[str, ...]]:
    """The heel at rest, which is NaN if the ship capsizes, and any warnings about it."""
    loaded = load.on(hull)
    try:
        resting = floating_position(
            loaded.hull,
            loaded.displacement,
            loaded.cog,
            density=loaded.density,
            free_surfaces=loaded.free_surfaces,
        )
    except ConvergenceError as capsize:
        return math.nan, (str(capsize),)
    large = (f"The ship lies at {abs(resting.heel):.1f}° of list.",)
    return resting.heel, resting.warnings + large * (abs(resting.heel) > _LARGE_LIST)
