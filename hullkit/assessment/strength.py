"""A ship's still-water loads and the rule waves, held against its midship section."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from hullkit import rules
from hullkit.assessment.deepest_draft import assigned_draft
from hullkit.assessment.strength_results import LoadEnvelope, Strength
from hullkit.core.checks import Check
from hullkit.core.errors import InputError, naming
from hullkit.core.inputs import Floats
from hullkit.rules.girder import MIDSHIP_PART, unassessed_checks
from hullkit.ship.loading import Condition
from hullkit.ship.ship import Ship, require_ship
from hullkit.statics.arrangement import arrangement_of
from hullkit.statics.deck import waterline_ends
from hullkit.statics.floating import floating_position
from hullkit.statics.girder import StillWaterLoads, either_side, still_water_loads
from hullkit.statics.hydrostatics import hydrostatics
from hullkit.statics.loading import loading
from hullkit.statics.particulars import moulded_breadth, particulars
from hullkit.statics.recesses import bare_hull

# Every corner of the rule's distributions is at a twentieth of L.
_RULE_STATIONS = np.linspace(0, 1, 21)
_LEAST_LENGTH = 12.0  # m: anything shorter is a boat or a model
_DEEPER = 1.005  # times the scantling draught


def strength(ship: Ship, conditions: Iterable[str | Condition] | None = None) -> Strength:
    """Longitudinal strength by IACS UR S11 and S7, for `conditions` or else all of the ship's."""
    require_ship(ship)
    if conditions is None:
        conditions = ship.conditions
    elif isinstance(conditions, str | Condition) or not isinstance(conditions, Iterable):
        conditions = [conditions]
    chosen = [ship.condition_of(each) for each in conditions]
    loads = tuple(still_water_loads(ship, each) for each in chosen if not each.cog)
    still = Strength(
        still_water_hogging=max((each.max_hogging for each in loads), default=math.nan),
        still_water_sagging=min((each.max_sagging for each in loads), default=math.nan),
        still_water_shear=max((each.max_shear for each in loads), default=math.nan),
        conditions=loads,
        envelope=_envelope(loads, np.empty(0)) if loads else None,
        warnings=tuple(_loading_warnings(chosen, loads)),
    )
    try:
        return _assess(ship, _measure(ship, still, chosen))
    except InputError as error:
        return replace(
            still,
            checks=unassessed_checks("the rule's wave loads are not known"),
            warnings=(*still.warnings, f"No wave loads or required modulus: {error}"),
        )


def _measure(ship: Ship, still: Strength, chosen: Sequence[Condition]) -> Strength:
    """With the rule's dimensions added."""
    draft, basis = _scantling_draft(ship, chosen)
    hull = bare_hull(ship.hull)
    stern, stem = waterline_ends(hull, draft)
    stock = ship.load_line.rudder_stock
    length = rules.girder_length(
        stem - stern, stem_to_stock=None if stock is None else stem - stock
    )
    if length < _LEAST_LENGTH:
        raise InputError(f"L = {length:.3g} m is far too short for UR S11, which starts at 90 m.")
    breadth = moulded_breadth(ship.hull)
    deeper = [
        f'condition "{each.name}" floats at {each.draft:.3f} m, deeper than the scantling draught '
        f"of {draft:.3f} m ({basis})."
        for each in still.conditions
        if each.draft > _DEEPER * draft
    ]
    return replace(
        still,
        draft=draft,
        draft_basis=basis,
        length=length,
        aft_end=stem - length,
        breadth=breadth,
        cb=hydrostatics(hull, draft).volume / (length * breadth * draft),
        warnings=(*still.warnings, *deeper),
    )


def _scantling_draft(ship: Ship, chosen: Sequence[Condition]) -> tuple[float, str]:
    if ship.strength.scantling_draft:
        return ship.strength.scantling_draft, "as given"
    assigned, basis = assigned_draft(ship)
    if assigned:
        return assigned, basis
    if ship.draft is not None:
        return ship.draft, "design draught"
    drafts = [_draft_in(ship, each) for each in (*ship.conditions, *chosen)]
    if not max(drafts, default=0) > 0:
        raise InputError("the ship has no load line, design draught or condition. Give its draft.")
    return max(drafts), "deepest condition"


def _draft_in(ship: Ship, condition: Condition) -> float:
    weights, hull = loading(ship, condition), arrangement_of(ship).afloat
    with naming(f'condition "{condition.name}"'):
        return floating_position(
            hull, weights.displacement, weights.cog, heel=0, density=ship.density
        ).draft


def _assess(ship: Ship, measured: Strength) -> Strength:
    """With the wave loads added, and what they need of the section."""
    loads, length, built = measured.conditions, measured.length, ship.strength
    x = measured.aft_end + length * _RULE_STATIONS
    rule = rules.wave_loads(
        length=length, breadth=measured.breadth, cb=measured.cb, stations=length * _RULE_STATIONS
    )
    waves = LoadEnvelope(
        x=x,
        hogging=rule.hogging,
        sagging=rule.sagging,
        positive_shear=rule.positive_shear,
        negative_shear=rule.negative_shear,
    )
    envelope, depth = _envelope(loads, x), particulars(ship.hull).depth
    girder = rules.girder_strength(
        length=length,
        breadth=measured.breadth,
        cb=measured.cb,
        depth=depth if depth > 0 else None,
        stations=envelope.x - measured.aft_end,
        hogging=envelope.hogging,
        sagging=envelope.sagging,
        material_factor=built.material_factor,
        deck_modulus=built.deck_modulus,
        keel_modulus=built.keel_modulus,
        inertia=built.inertia,
    )
    *moduli, inertia = girder.checks
    if not loads:
        moduli = [_without_loads(check, girder.minimum_modulus) for check in moduli]
    known = replace(
        measured,
        cb=girder.cb,
        wave_coefficient=girder.wave_coefficient,
        wave_hogging=girder.wave_hogging,
        wave_sagging=girder.wave_sagging,
        wave_shear=float(max(waves.positive_shear.max(), -waves.negative_shear.min())),
        permissible_stress=girder.permissible_stress,
        minimum_modulus=girder.minimum_modulus,
        minimum_inertia=girder.minimum_inertia,
        permissible_hogging=girder.permissible_hogging,
        permissible_sagging=girder.permissible_sagging,
        waves=waves,
        checks=(*moduli, inertia),
        warnings=(*measured.warnings, *girder.warnings),
    )
    if not loads:
        return known
    hogs = girder.total_hogging >= -girder.total_sagging
    name, worst_x = _worst(measured, envelope.x, waves, sign=1 if hogs else -1)
    by_loads = girder.load_modulus > girder.minimum_modulus
    return replace(
        known,
        total_hogging=girder.total_hogging,
        total_sagging=girder.total_sagging,
        hogging_modulus=max(girder.total_hogging, 0.0) / (1000 * girder.permissible_stress),
        sagging_modulus=max(-girder.total_sagging, 0.0) / (1000 * girder.permissible_stress),
        required_modulus=girder.required_modulus,
        governed_by=("hogging" if hogs else "sagging") if by_loads else "rule minimum",
        governing_condition=name,
        governing_x=worst_x,
        modulus_margin=min((c.margin for c in moduli if c.passed is not None), default=math.nan),
        envelope=envelope,
    )


def _envelope(loads: Sequence[StillWaterLoads], also: Floats) -> LoadEnvelope:
    """At every station of `loads`, and at `also`. With no loads it is zero."""
    x = np.unique(np.concatenate([also, *(each.x for each in loads)]))
    moments = np.vstack([either_side(x, each.x, each.moment) for each in loads] or [0 * x])
    shears = np.vstack([either_side(x, each.x, each.shear) for each in loads] or [0 * x])
    return LoadEnvelope(
        x=x,
        hogging=moments.max(axis=0),
        sagging=moments.min(axis=0),
        positive_shear=shears.max(axis=0),
        negative_shear=shears.min(axis=0),
    )


def _worst(measured: Strength, x: Floats, waves: LoadEnvelope, *, sign: int) -> tuple[str, float]:
    """The condition and the station amidships where the total moment of that sign is greatest."""
    aft, forward = (measured.aft_end + share * measured.length for share in MIDSHIP_PART)
    x = np.unique(np.clip(x, aft, forward))
    wave = np.interp(x, waves.x, waves.hogging if sign > 0 else waves.sagging)
    totals = np.array(
        [(sign * (either_side(x, c.x, c.moment) + wave)).max(axis=0) for c in measured.conditions]
    )
    condition, station = np.unravel_index(totals.argmax(), totals.shape)
    return measured.conditions[int(condition)].name, float(x[station])


def _without_loads(check: Check, minimum: float) -> Check:
    """A section below the rule minimum fails whatever the loads; one above it is not yet safe."""
    if check.attained < minimum * (1 - 1e-9):
        return Check.at_least(check.name, check.clause, minimum, check.attained, check.unit)
    reason = check.reason or "it meets the rule minimum, but the still-water loads are not known"
    unknown = Check.not_assessed(check.name, check.clause, reason, unit=check.unit)
    return replace(unknown, attained=check.attained)


def _loading_warnings(
    chosen: Sequence[Condition], loads: Sequence[StillWaterLoads]
) -> Iterator[str]:
    for total in (each for each in chosen if each.cog):
        yield (
            f'condition "{total.name}" is left out of the strength: it is one total, which does '
            "not say where the weight lies. Build it from the lightship, items, tanks and cargo."
        )
    if not chosen:
        yield "There is no loading condition, so no still-water loads. Add [[conditions]]."
    for warning in dict.fromkeys(warning for each in loads for warning in each.warnings):
        names = [f'"{each.name}"' for each in loads if warning in each.warnings]
        yield (
            warning if len(names) == len(loads) > 1 else f"condition {', '.join(names)}: {warning}"
        )
