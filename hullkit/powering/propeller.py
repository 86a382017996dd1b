"""A propeller and its open-water curves."""

import math

import numpy as np

from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats, Numbers, not_negative, number_list, positive, within
from hullkit.core.results import Result, quantity, result
from hullkit.core.tables import Table
from hullkit.powering.series import Screws, Series
from hullkit.powering.wageningen_b import MODEL_REYNOLDS

# A little beyond a series is allowed with a warning. Further out its sixth powers run away.
_USABLE_PITCH_EXCESS = 0.1
_USABLE_AREA_RATIOS = (0.25, 1.1)
_DIAGRAM_POINTS = 31


@result
class Propeller(Result):
    """A Wageningen B propeller or, if `ducted`, a Ka 4-70 or Ka 5-75 in nozzle 19A.

    A ducted one needs no `area_ratio`. If it is `controllable`, `pitch_ratio` is its design pitch.
    It carries a warning if outside the tested range.
    """

    title = "Propeller"
    blades: int = quantity("Blades")
    diameter: float = quantity("Diameter", "m")
    pitch_ratio: float = quantity("Pitch ratio P/D")
    area_ratio: float = quantity("Area ratio AE/A0", default=math.nan)
    ducted: bool = quantity("In nozzle 19A", default=False)
    controllable: bool = quantity("Controllable pitch", default=False)

    def __post_init__(self) -> None:
        series = Series.checked(self.blades, self.ducted)
        low, high = series.pitch_ratios
        pitches = round(low - _USABLE_PITCH_EXCESS, 9), round(high + _USABLE_PITCH_EXCESS, 9)
        given = None if self.area_ratio is math.nan else self.area_ratio
        vars(self).update(
            blades=series.blades,
            diameter=positive("diameter", self.diameter),
            pitch_ratio=within("pitch_ratio", self.pitch_ratio, *pitches),
            area_ratio=checked_area(series, given),
        )
        vars(self).update(warnings=tuple(series.warnings(self.pitch_ratio, self.area_ratio)))

    @property
    def designation(self) -> str:
        """Such as B4-55, or Ka 4-70 in nozzle 19A."""
        size = f"{self.blades}-{100 * self.area_ratio:.0f}"
        return f"Ka {size} in nozzle 19A" if self.ducted else f"B{size}"

    @property
    def specification(self) -> str:
        """The figures that it is ordered by, such as B4-55, 4.00 m, P/D 0.815."""
        return f"{self.designation}, {self.diameter:.2f} m, P/D {self.pitch_ratio:.3f}"


def rounded_up(size: float) -> float:
    """A diameter or an area ratio, to the hundredths of a specification."""
    return math.ceil(round(100 * size, 9)) / 100


def rounded_down(size: float) -> float:
    return math.floor(round(100 * size, 9)) / 100


def checked_area(series: Series, area_ratio: float | None) -> float:
    if area_ratio is None and not series.ducted:
        raise InputError("area_ratio is missing, and an open propeller needs it. Give AE/A0.")
    tested = series.area_ratios[0]
    area = tested if area_ratio is None else within("area_ratio", area_ratio, *_USABLE_AREA_RATIOS)
    if series.ducted and not math.isclose(area, tested):
        raise InputError(
            f"area_ratio = {area:g} is not in the ducted Ka series, which has only {tested:g} "
            f"with {series.blades} blades. Give that, or leave it out."
        )
    return tested if series.ducted else area


def screws_of(propeller: Propeller) -> Screws:
    sizes = np.array([propeller.diameter, propeller.pitch_ratio, propeller.area_ratio])
    return Screws(Series(propeller.blades, propeller.ducted), *sizes)


def propeller_of(screws: Screws, *, controllable: bool = False) -> Propeller:
    return Propeller(
        blades=screws.series.blades,
        ducted=screws.series.ducted,
        controllable=controllable,
        diameter=float(screws.diameter),
        pitch_ratio=float(screws.pitch_ratio),
        area_ratio=float(screws.area_ratio),
    )


@result
class OpenWater(Result):
    """Thrust and torque coefficients and efficiency, by advance ratio.

    `kt` includes the nozzle's part, `nozzle_kt`, which is None for an open propeller.
    """

    title = "Open water"
    name: str = quantity("Propeller")
    pitch_ratio: float = quantity("Pitch ratio P/D")
    advance_ratios: Floats = quantity("J")
    kt: Floats = quantity("KT", "", 4)
    nozzle_kt: Floats | None = quantity("KTN", "", 4)
    kq: Floats = quantity("KQ", "", 5)
    efficiency: Floats = quantity("Efficiency")


@result
class OpenWaterFamily(Result):
    """The curves of several pitches."""

    title = "Open water"
    curves: tuple[OpenWater, ...] = quantity("Open water")

    @classmethod
    def of(cls, curves: tuple[OpenWater, ...]) -> "OpenWaterFamily":
        return cls(curves=curves, warnings=tuple(w for each in curves for w in each.warnings))

    def tables(self) -> list[Table]:
        return [table for each in self.curves for table in each.tables()]


def open_water(
    propeller: Propeller, advance_ratios: Numbers | None = None, *, reynolds: float = MODEL_REYNOLDS
) -> OpenWater:
    """The curves at the given J, by default from bollard to zero thrust.

    `reynolds` is that of the blade section at 0.75 R; the default is the series' model scale.
    """
    scale = np.asarray(positive("reynolds", reynolds))
    screws = screws_of(propeller)
    curves = screws.curves()
    end = curves.zero_thrust(scale)
    doubts = screws.series.reynolds_warnings(float(scale))
    if propeller.ducted and scale != MODEL_REYNOLDS:
        doubts.append("The Ka series has no Reynolds correction. Its model curves are given.")
    if advance_ratios is None:
        advance_ratios = np.linspace(0, end, _DIAGRAM_POINTS)
    j = number_list("advance_ratios", advance_ratios)
    not_negative("advance_ratios", j.min())
    if j.max() > end:
        raise InputError(
            f"advance_ratios = {j.max():g} is beyond zero thrust, where the series ends. "
            f"Give values from 0 to {math.floor(end * 1e4) / 1e4}."
        )
    kt, kq = curves.kt_kq(j, scale)
    return OpenWater(
        name=propeller.designation,
        pitch_ratio=propeller.pitch_ratio,
        advance_ratios=j,
        kt=kt,
        nozzle_kt=curves.nozzle_kt(j) if propeller.ducted else None,
        kq=kq,
        efficiency=checked_efficiency(j, kt, kq, screws.series),
        warnings=(*propeller.warnings, *doubts),
    )


def checked_efficiency(j: Floats, kt: Floats, kq: Floats, series: Series) -> Floats:
    """Open-water efficiency, refused where the polynomials beat an ideal actuator disc."""
    # A nozzle keeps the race from contracting, which at best doubles the disc.
    disc = math.pi * (2 if series.ducted else 1)
    ideal_kq = kt * (j + np.sqrt(j**2 + 8 * np.maximum(kt, 0) / disc)) / (4 * math.pi)
    impossible = kq <= np.maximum(ideal_kq, 0)
    if impossible.any():
        raise InputError(
            f"The polynomials of the {series.name} give an impossible efficiency at J = "
            f"{np.extract(impossible, j)[0]:.3f}. Load the propeller more heavily, or give a "
            "pitch_ratio and an area_ratio well within the tested range."
        )
    return j * kt / (2 * math.pi * kq)
