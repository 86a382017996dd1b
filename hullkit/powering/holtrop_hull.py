"""The terms of Holtrop's method that depend on the hull alone, and the hulls that it can treat.

J. Holtrop, A statistical re-analysis of resistance and propulsion data, International
Shipbuilding Progress 31 (363), 1984, which revises Holtrop and Mennen, ibid. 29 (335), 1982.
"""

import math
from typing import NoReturn

from hullkit.core.errors import InputError
from hullkit.powering.hull_form import HullForm
from hullkit.powering.ranges import outside

_QUOTED = "the range of Holtrop's method"
_HIGHEST_BULB = 0.6  # of the forward draught
# The next six are not published: they mark where a formula nears a pole or leaves real ships.
_SHALLOW_BULB = 0.1  # of the forward draught
_LARGEST_BULB = 0.2  # of the midship section
_LARGEST_TRANSOM = 0.5  # of the midship section; it is a third in the example of 1984
_BLUNT_ENTRANCE = 60.0  # degrees
_WEAK_WAVE_DECAY = -0.7  # m1 is below this everywhere within the quoted ranges
_SHIP_LENGTHS = (10.0, 500.0)  # m


def refuse(fault: str, remedy: str = "Use model tests for this hull.") -> NoReturn:
    raise InputError(f"Holtrop's method cannot be used: {fault}. {remedy}")


class HoltropHull:
    """Raises InputError where a formula fails, and gathers `warnings` where one is doubtful."""

    def __init__(self, form: HullForm, year: int = 1984) -> None:
        if form.hulls > 1:
            refuse(
                "it is for one hull, and this waterplane is not one piece",
                "Use Michell's integral, or model tests.",
            )
        self.form = form
        self.warnings = _range_warnings(form)
        self.notes: list[str] = []
        self.run = length_of_run(form)
        self.wetted_surface = form.wetted_surface or estimate_wetted_surface(form)
        self.entrance_angle = form.entrance_angle or estimate_entrance_angle(form, self.run)
        self.form_factor = (form_factor_1984 if year == 1984 else _form_factor_1982)(form, self.run)
        self.total_surface = self.wetted_surface + sum(a.wetted_area for a in form.appendages)
        self.bulb_height = _bulb_height(form)
        self.bulb_immersion = form.draft_fwd - self.bulb_height - 0.25 * math.sqrt(form.bulb_area)
        self.c5 = 1 - 0.8 * form.transom_area / (form.beam * form.draft * form.cm)
        self.m1 = _m1(form)
        self._check_wave_terms()
        if form.bulb_area > 0:
            self._check_bulb()
        self.c2 = _c2(form)
        self.correlation_allowance = correlation_allowance(form)

    def _check_wave_terms(self) -> None:
        form = self.form
        if self.entrance_angle >= 90:
            refuse(
                f"the half angle of entrance is {self.entrance_angle:.4g}°, and wave resistance "
                "is infinite at 90°",
                "A square bow needs another method; for a round one, leave out the stem itself.",
            )
        if self.c5 <= 0:
            refuse(
                f"transom_area = {form.transom_area:g} m² is so far above the midship section's "
                "area that wave resistance is negative",
                "Give only the area immersed at rest.",
            )
        shallow = f"L/T = {form.lwl / form.draft:.4g} gives m1 = {self.m1:.2f}"
        if self.m1 >= 0:
            refuse(f"{shallow}, so wave resistance grows without bound as the ship slows")
        if self.m1 > _WEAK_WAVE_DECAY:
            self.warnings.append(
                f"{shallow}, above {_WEAK_WAVE_DECAY}: wave resistance at low speed is overstated."
            )
        self.warnings += outside(
            "entrance_angle",
            self.entrance_angle,
            0,
            _BLUNT_ENTRANCE,
            "and Holtrop's wave resistance rises to a pole at 90°",
        )

    def _check_bulb(self) -> None:
        form = self.form
        bulb = f"bulb_area = {form.bulb_area:g} m² at draft_fwd = {form.draft_fwd:g} m"
        if self.bulb_immersion <= 0:
            refuse(
                f"{bulb} is not immersed (TF - hB - 0.25 √ABT = {self.bulb_immersion:.3g} m)",
                "Give only the immersed part of the section, or bulb_area = 0.",
            )
        if self.bulb_immersion < _SHALLOW_BULB * form.draft_fwd:
            self.warnings.append(
                f"{bulb} is barely immersed (TF - hB - 0.25 √ABT = {self.bulb_immersion:.3g} m, "
                f"under {_SHALLOW_BULB} TF): bulb resistance at low speed is overstated."
            )
        if self.bulb_height < (form.bulb_height or 0.0):
            self.warnings.append(
                f"bulb_height = {form.bulb_height:.4g} m is above {_HIGHEST_BULB} of the forward "
                f"draught, Holtrop's limit. {self.bulb_height:.4g} m is used."
            )
        if self.bulb_height <= 0:
            self.notes.append(
                f"bulb_height = {self.bulb_height:.4g} m is not above the keel. "
                "Holtrop treats a dome as an appendage, not as a bulb."
            )


def _range_warnings(form: HullForm) -> list[str]:
    midship = form.beam * form.draft * form.cm
    return [
        *outside("Cp", form.cp, 0.55, 0.85, _QUOTED),
        *outside("L/B", form.lwl / form.beam, 3.9, 15, _QUOTED),
        *outside("B/T", form.beam / form.draft, 2.1, 4, _QUOTED),
        *outside("cm", form.cm, 0.5, 1, "the range of ordinary ships"),
        *outside("lcb_percent", form.lcb_percent, -5, 5, "the range of ordinary ships"),
        *outside("lwl", form.lwl, *_SHIP_LENGTHS, "and the correlation allowance is for ships"),
        *(
            warning
            for part, area, largest in (
                ("bulb", form.bulb_area, _LARGEST_BULB),
                ("transom", form.transom_area, _LARGEST_TRANSOM),
            )
            for warning in outside(
                f"{part}_area / midship area",
                area / midship,
                0,
                largest,
                f"so Holtrop's {part} term is outside its data",
            )
        ),
    ]


def length_of_run(form: HullForm) -> float:
    if not 0.25 < form.cp < 0.95:
        refuse(
            f"Cp = {form.cp:.3f}, and its formulas need a value between 0.25 and 0.95",
            "Check volume and cm; a barge or pontoon needs another method.",
        )
    if form.lwl / form.beam <= 2:
        refuse(f"L/B = {form.lwl / form.beam:.3g}, and its formulas need more than 2")
    run = form.lwl * (1 - form.cp + 0.06 * form.cp * form.lcb_percent / (4 * form.cp - 1))
    if run <= 0:
        refuse(
            f"lcb_percent = {form.lcb_percent:.3g} with Cp = {form.cp:.3f} leaves no length of run",
            "Give the LCB in percent of lwl, forward of its middle.",
        )
    return run


def estimate_wetted_surface(form: HullForm) -> float:
    beam, draft, cb, cm = form.beam, form.draft, form.cb, form.cm
    shape = 0.453 + 0.4425 * cb - 0.2862 * cm - 0.003467 * beam / draft + 0.3696 * form.cwp
    surface = form.lwl * (2 * draft + beam) * math.sqrt(cm) * shape + 2.38 * form.bulb_area / cb
    if surface < form.waterplane_area:
        refuse(
            f"its estimate of the wetted surface, {surface:.4g} m², is less than the waterplane",
            "Give wetted_surface.",
        )
    return surface


def estimate_entrance_angle(form: HullForm, run: float) -> float:
    fineness = 1 - form.cp - 0.0225 * form.lcb_percent
    if fineness <= 0 or form.cwp >= 1:
        refuse(
            f"it has no estimate of the entrance angle for Cp = {form.cp:.3f}, "
            f"lcb_percent = {form.lcb_percent:.3g} and cwp = {form.cwp:.3f}",
            "Give entrance_angle.",
        )
    exponent = (
        (form.lwl / form.beam) ** 0.80856
        * (1 - form.cwp) ** 0.30484
        * fineness**0.6367
        * (run / form.beam) ** 0.34574
        * (100 * form.volume / form.lwl**3) ** 0.16302
    )
    return 1 + 89 * math.exp(-exponent)


def _form_factor_1982(form: HullForm, run: float) -> float:
    t_l = form.draft / form.lwl
    c12 = t_l**0.2228446 if t_l > 0.05 else 48.20 * max(t_l - 0.02, 0) ** 2.078 + 0.479948
    c13 = 1 + 0.003 * form.stern
    afterbody = 1 - form.cp + 0.0225 * form.lcb_percent
    if afterbody <= 0:
        refuse(
            f"Cp = {form.cp:.3f} with lcb_percent = {form.lcb_percent:.3g} is too full aft for "
            "the form factor of 1982",
            "Use the method of 1984.",
        )
    shape: float = (form.beam / run) ** 0.92497 * (0.95 - form.cp) ** -0.521448 * afterbody**0.6906
    return float(c13 * (0.93 + c12 * shape))


def form_factor_1984(form: HullForm, run: float) -> float:
    c14 = 1 + 0.011 * form.stern
    shape: float = (
        (form.beam / form.lwl) ** 1.06806
        * (form.draft / form.lwl) ** 0.46106
        * (form.lwl / run) ** 0.121563
        * (form.lwl**3 / form.volume) ** 0.36486
        * (1 - form.cp) ** -0.604247
    )
    return 0.93 + 0.487118 * c14 * shape


def _m1(form: HullForm) -> float:
    """How fast wave resistance dies away as the ship slows."""
    cp, length = form.cp, form.lwl
    c16 = 8.07981 * cp - 13.8673 * cp**2 + 6.984388 * cp**3 if cp < 0.8 else 1.73014 - 0.7067 * cp
    return (
        0.0140407 * length / form.draft
        - 1.75254 * math.cbrt(form.volume) / length
        - 4.79323 * form.beam / length
        - c16
    )


def _bulb_height(form: HullForm) -> float:
    return min(form.bulb_height or 0.0, _HIGHEST_BULB * form.draft_fwd)


def _c2(form: HullForm) -> float:
    """The share of wave resistance that the bulb leaves."""
    if form.bulb_area == 0:
        return 1.0
    depth = 0.31 * math.sqrt(form.bulb_area) + form.draft_fwd - _bulb_height(form)
    c3 = 0.56 * form.bulb_area**1.5 / (form.beam * form.draft * depth)
    return math.exp(-1.89 * math.sqrt(c3))


def correlation_allowance(form: HullForm) -> float:
    """From model to trial, with still air and the roughness of a new hull."""
    c4 = min(form.draft_fwd / form.lwl, 0.04)
    light_bow = 0.003 * math.sqrt(form.lwl / 7.5) * form.cb**4 * _c2(form) * (0.04 - c4)
    allowance = 0.006 * math.pow(form.lwl + 100, -0.16) - 0.00205 + light_bow
    if allowance < 0:
        refuse(f"lwl = {form.lwl:g} m makes its correlation allowance negative", "Give metres.")
    return allowance
