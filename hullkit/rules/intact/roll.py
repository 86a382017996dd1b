"""The angle of roll to windward in the weather criterion (2008 IS Code, part A, 2.3.4)."""

import math
from typing import NamedTuple

import numpy as np

from hullkit.rules.intact.state import StabilityState

ROLL_INPUTS = ("lwl", "beam", "draft", "cb", "kg", "bilge")

# Each table is its arguments, then its values. The end values hold outside it.
_X1_BY_BEAM_OVER_DRAFT = (
    (2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.3, 3.4, 3.5),
    (1.00, 0.98, 0.96, 0.95, 0.93, 0.91, 0.90, 0.88, 0.86, 0.84, 0.82, 0.80),
)
_X2_BY_CB = ((0.45, 0.50, 0.55, 0.60, 0.65, 0.70), (0.75, 0.82, 0.89, 0.95, 0.97, 1.00))
_K_BY_KEEL_PERCENT = (
    (0.0, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0),
    (1.00, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.70),
)
_S_BY_PERIOD = (
    (6.0, 7.0, 8.0, 12.0, 14.0, 16.0, 18.0, 20.0),
    (0.100, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035),
)
_K_SHARP_BILGE = 0.7
OUTSIDE_TABLES = "Outside the range of the weather criterion's roll tables"


class Roll(NamedTuple):
    angle: float = math.nan
    c: float = math.nan
    period: float = math.nan
    x1: float = math.nan
    x2: float = math.nan
    k: float = math.nan
    r: float = math.nan
    s: float = math.nan
    warnings: tuple[str, ...] = ()


def roll_to_windward(state: StabilityState) -> Roll:
    """φ1 and its factors; all NaN if one of `ROLL_INPUTS` is unknown."""
    lwl, beam, draft, cb, kg = state.lwl, state.beam, state.draft, state.cb, state.kg
    if lwl is None or beam is None or draft is None or cb is None or kg is None or not state.bilge:
        return Roll()
    c = 0.373 + 0.023 * beam / draft - 0.043 * lwl / 100
    # The period grows without bound as GM falls to zero.
    period = 2 * c * beam / math.sqrt(state.gm) if state.gm > 0 else math.inf
    x1 = float(np.interp(beam / draft, *_X1_BY_BEAM_OVER_DRAFT))
    x2 = float(np.interp(cb, *_X2_BY_CB))
    keel_percent = 100 * (state.keel_area or 0.0) / (lwl * beam)
    sharp = state.bilge == "sharp"
    k = _K_SHARP_BILGE if sharp else float(np.interp(keel_percent, *_K_BY_KEEL_PERCENT))
    r = max(0.73 + 0.6 * (kg - draft) / draft, 0.0)
    s = float(np.interp(period, *_S_BY_PERIOD))

    warnings = _range_warnings(beam / draft, kg / draft - 1, period)
    if not sharp and state.keel_area is None:
        warnings.append("No keel_area is given, so bilge keels get no credit: k = 1.")
    angle = 109 * k * x1 * x2 * math.sqrt(r * s)
    return Roll(angle, c, period, x1, x2, k, r, s, tuple(warnings))


def _range_warnings(beam_ratio: float, height_ratio: float, period: float) -> list[str]:
    ranges = (
        ("B/d", beam_ratio, beam_ratio < 3.5, "under 3.5"),
        ("KG/d − 1", height_ratio, -0.3 <= height_ratio <= 0.5, "from −0.3 to 0.5"),
        ("roll period", period, period < 20, "under 20 s"),
    )
    outside = ", ".join(
        f"{name} = {value:.3g} (valid {span})"
        for name, value, inside, span in ranges
        if not inside and math.isfinite(value)
    )
    return [f"{OUTSIDE_TABLES}: {outside}."] * bool(outside)
