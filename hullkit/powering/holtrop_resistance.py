"""Resistance by Holtrop (1984) and by Holtrop and Mennen (1982), in m/s and kN."""

import math

import numpy as np

from hullkit.core.constants import GRAVITY, KNOT, SEA_WATER_DENSITY, SEA_WATER_VISCOSITY
from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats, Numbers
from hullkit.powering.correction import Correction
from hullkit.powering.holtrop_hull import HoltropHull
from hullkit.powering.hull_form import HullForm
from hullkit.powering.resistance import Flags, Resistance
from hullkit.powering.resistance_model import ResistanceModel

# Negative powers of Fn overflow towards rest; no ship makes waves this slowly.
_WAVELESS_FROUDE = 1e-3
# The range quoted for 1984 is about 0.8, and that paper's own example goes to 0.813.
_FASTEST = {1982: 0.45, 1984: 0.82}
# Holtrop gives no range for these two terms, which are corrections to the resistance of the hull.
# These shares of the total are hullkit's own limits. In his two examples the bulb's is under 0.1 %
# and the transom's under 4 %. At their design draughts the KVLCC2's bulb reaches 9 %, the DTC's
# just under 15 %, and a ro-ro's transom 15 % at low speed.
_GREATEST_SHARES = {"bulb": 0.15, "transom": 0.25}
_SHARE_FROUDE = np.linspace(0.01, 0.8, 159)


def holtrop(
    form: HullForm,
    speeds: Numbers,
    *,
    year: int = 1984,
    density: float = SEA_WATER_DENSITY,
    viscosity: float = SEA_WATER_VISCOSITY,
    head_wind: float = 0.0,
    correction: Correction | None = None,
) -> Resistance:
    """Trial resistance in deep water at each speed in knots, by the paper of 1984 or of 1982.

    `head_wind` is the true wind in knots, negative from astern. `correction` is from `calibrate`.
    """
    return HoltropModel(form, density, viscosity, year).result(speeds, head_wind, correction)


class HoltropModel(ResistanceModel):
    def __init__(self, form: HullForm, density: float, viscosity: float, year: int = 1984) -> None:
        if year not in _FASTEST:
            raise InputError(f"year = {year!r} is not one of Holtrop's papers. Give 1982 or 1984.")
        super().__init__(form, density, viscosity)
        self.name = f"Holtrop {year}"
        self.hull = hull = HoltropHull(form, year)
        self.wetted_surface, self.entrance_angle = hull.wetted_surface, hull.entrance_angle
        self.form_factor, self.correlation_allowance = hull.form_factor, hull.correlation_allowance
        self.faults += hull.warnings
        self.notes += hull.notes
        # The fuller ship types were tested only at the lower speeds.
        fastest = 0.24 if form.cp > 0.75 else 0.30 if form.cp > 0.67 else _FASTEST[year]
        self.froude_range = (0.0, fastest)
        self.range_name = f"the range of Holtrop's method at Cp = {form.cp:.3f}"
        waves = _Waves(hull, self.density)
        self._wave = waves.of_1984 if year == 1984 else waves.of_1982

    def viscous_coefficient(self, velocity: Floats) -> Floats:
        """CV, with the form factor of hull and appendages together."""
        drag_area = self.form_factor * self.wetted_surface + self.appendage_drag_area
        allowance = self.correlation_allowance + self.roughness_allowance
        return drag_area / self.hull.total_surface * self.friction_coefficient(velocity) + allowance

    def pressure_components(self, velocity: Floats) -> dict[str, Floats]:
        froude = velocity / self.froude_velocity
        wave = self._wave(np.maximum(froude, _WAVELESS_FROUDE))
        return {
            "wave": np.where(froude > _WAVELESS_FROUDE, wave, 0.0),
            "bulb": self._bulb(velocity),
            "transom": 0.5 * self.density * velocity**2 * transom_drag_area(self.form, velocity),
        }

    def unsound(self, velocity: Floats) -> dict[str, Flags]:
        parts = self.components(velocity)
        return {
            term: np.asarray(getattr(parts, term) > share * parts.total)
            for term, share in _GREATEST_SHARES.items()
        }

    def unsound_warning(self, fault: str, velocity: Floats) -> str:
        """It covers all speeds, so that it reads the same in every step that uses this hull."""
        form, limit = self.form, _GREATEST_SHARES[fault]
        scanned = _SHARE_FROUDE * self.froude_velocity
        parts = self.components(scanned)
        shares = getattr(parts, fault) / parts.total
        over = np.append(scanned[shares > limit], velocity if shares.max() <= limit else []) / KNOT
        cause = {
            "bulb": f"a bulb of {form.bulb_area:.3g} m² lies near the surface at draft_fwd = "
            f"{form.draft_fwd:.2f} m",
            "transom": f"a transom of {form.transom_area:.3g} m² is immersed and does not run dry",
        }
        return (
            f"Holtrop's {fault} term is outside its data: {cause[fault]}. The term is over "
            f"{100 * limit:.0f} % of the resistance from about {over.min():.0f} to "
            f"{over.max():.0f} kn, and reaches {100 * shares.max():.0f} %. The total is probably "
            "too high: compare the other methods, or calibrate on a tank curve or a trial."
        )

    def _bulb(self, velocity: Floats) -> Floats:
        area = self.form.bulb_area
        if area == 0:
            return 0 * velocity
        inverse_pb = (self.form.draft_fwd - 1.5 * self.hull.bulb_height) / (0.56 * math.sqrt(area))
        fni = velocity / np.sqrt(GRAVITY * self.hull.bulb_immersion + 0.15 * velocity**2)
        weight = math.pow(area, 1.5) * self.density * GRAVITY
        return 0.11 * math.exp(-3 * inverse_pb * inverse_pb) * weight * fni**3 / (1 + fni**2)


def transom_drag_area(form: HullForm, velocity: Floats) -> Floats:
    """Of the dead water behind a transom, which is gone once the transom runs dry."""
    if form.transom_area == 0:
        return 0 * velocity
    breadth = form.beam * (1 + form.cwp)
    fnt = velocity * math.sqrt(breadth / (2 * GRAVITY)) / math.sqrt(form.transom_area)
    c6 = 0.2 * np.maximum(1 - 0.2 * fnt, 0)
    return np.asarray(form.transom_area * c6)


class _Waves:
    def __init__(self, hull: HoltropHull, density: float) -> None:
        form = hull.form
        b_l, t_b = form.beam / form.lwl, form.draft / form.beam
        slenderness = form.lwl / math.cbrt(form.volume)
        c7 = 0.229577 * b_l**0.33333 if b_l < 0.11 else b_l if b_l <= 0.25 else 0.5 - 0.0625 / b_l
        c1 = 2223105 * c7**3.78613 * t_b**1.07961 * (90 - hull.entrance_angle) ** -1.37565
        c17 = 6919.3 * form.cm**-1.3346 * slenderness ** (-3 * 2.00977) * (1 / b_l - 2) ** 1.40692
        m3 = -7.2035 * b_l**0.326869 * t_b**0.605375
        scale = hull.c2 * hull.c5 * form.volume * density * GRAVITY
        self._slow = (c1 * scale, hull.m1)
        self._fast = (c17 * scale, m3)
        self._cp = form.cp
        self._c15 = min(-1.69385 + max(slenderness - 8, 0) / 2.36, 0)
        self._lambda = 1.446 * form.cp - 0.03 * min(1 / b_l, 12)

    def of_1982(self, froude: Floats) -> Floats:
        scale, m1 = self._slow
        m2 = self._c15 * self._cp**2 * np.exp(-0.1 / froude**2)
        return np.asarray(scale * np.exp(m1 * froude**-0.9 + m2 * np.cos(self._lambda / froude**2)))

    def of_1984(self, froude: Floats) -> Floats:
        """One formula up to Fn 0.40, another from 0.55, and a straight line between them."""
        slow = self._formula(*self._slow, np.minimum(froude, 0.40))
        fast = self._formula(*self._fast, np.maximum(froude, 0.55))
        share: Floats = np.minimum(np.maximum((10 * froude - 4) / 1.5, 0), 1)
        return np.asarray((1 - share) * slow + share * fast)

    def _formula(self, scale: float, decay: float, froude: Floats) -> Floats:
        m4 = 0.4 * self._c15 * np.exp(-0.034 * froude**-3.29)
        curve: Floats = np.exp(decay * froude**-0.9 + m4 * np.cos(self._lambda / froude**2))
        return scale * curve
