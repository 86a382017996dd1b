"""The balance of hull and propeller at a given speed, for whole arrays of propellers at once."""

import math
from collections.abc import Callable
from copy import copy
from functools import cached_property
from typing import NamedTuple, TypedDict

import numpy as np

from hullkit.core.constants import GRAVITY, KNOT, SEA_WATER_DENSITY, SEA_WATER_VISCOSITY
from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats, not_negative, positive, within
from hullkit.powering.cavitation import USUAL_BURRILL_LINE, Cavitation
from hullkit.powering.friction import water_viscosity
from hullkit.powering.given_curve import SCANNED_FROUDE, GivenCurve
from hullkit.powering.holtrop_propulsion import ABSURD_FRACTION, Factors, HoltropPropulsion
from hullkit.powering.holtrop_resistance import HoltropModel
from hullkit.powering.hull_form import HullForm
from hullkit.powering.resistance_model import HIGHEST_FROUDE
from hullkit.powering.series import Screws, Working, working
from hullkit.powering.trawler_factors import free_running_factors, trawler_warnings


class Running(TypedDict, total=False):
    """The options of every call that puts a propeller behind a hull; see docs/powering.md."""

    resistance: Callable[[float], float] | None
    screws: int
    sea_margin: float
    shaft_immersion: float | None
    burrill: str
    factors: str
    wake: float | None
    thrust_deduction: float | None
    rotative_efficiency: float | None
    duct_allowance: float
    density: float
    viscosity: float


class Growth(NamedTuple):
    """What fouling has added: to the friction coefficient, as a share of RT, and in µm."""

    friction: float = 0.0
    resistance: float = 0.0
    blade_roughness: float = 0.0


CLEAN = Growth()


class Balance(NamedTuple):
    """Resistance is the whole ship's; the rest is for one propeller."""

    calm_resistance: Floats
    resistance: Floats
    factors: Factors
    screws: Screws
    working: Working
    delivered_power: Floats

    @property
    def rpm(self) -> Floats:
        return self.working.rpm


class BehindHull:
    """A hull in service: everything about the balance except the propeller and the engine."""

    def __init__(self, form: HullForm, options: Running, growth: Growth = CLEAN) -> None:
        if unknown := sorted(options.keys() - Running.__optional_keys__):
            known = ", ".join(Running.__annotations__)
            raise InputError(f"{unknown[0]} is not an option here. The options are {known}.")
        if not isinstance(form, HullForm):
            raise InputError(f"A HullForm is needed here, not a {type(form).__name__}.")
        self.form, self.growth = form, growth
        self.cavitation = Cavitation.checked(
            options.get("shaft_immersion"),
            options.get("screws", 1),
            options.get("density", SEA_WATER_DENSITY),
            options.get("burrill", USUAL_BURRILL_LINE),
        )
        self.screws = self.cavitation.screws
        viscosity = water_viscosity(options.get("viscosity", SEA_WATER_VISCOSITY))
        self.water = (self.cavitation.density, viscosity)
        self.sea_margin = _fraction("sea_margin", options.get("sea_margin", 0.0))
        self._duct_allowance = _fraction("duct_allowance", options.get("duct_allowance", 0.0))
        curve = options.get("resistance")
        self._curve = None if curve is None else GivenCurve(curve, form.lwl)
        self._froude_velocity = math.sqrt(GRAVITY * form.lwl)
        self._set_factors(options)

    def _set_factors(self, options: Running) -> None:
        method = options.get("factors", "holtrop")
        if method not in ("holtrop", "trawler"):
            raise InputError(f'factors = {method!r} is unknown. Give "holtrop" or "trawler".')
        self._given = {
            name: within(name, value, *limits)
            for name, value, limits in (
                ("wake", options.get("wake"), (-0.2, 0.7)),
                ("thrust_deduction", options.get("thrust_deduction"), (0, 0.5)),
                ("rotative_efficiency", options.get("rotative_efficiency"), (0.8, 1.2)),
            )
            if value is not None
        }
        self._estimate = None if {"wake", "thrust_deduction"} <= self._given.keys() else method
        self._propulsion = None
        if self._estimate == "holtrop":
            try:
                self._propulsion = HoltropPropulsion(self.model, self.screws, self.growth.friction)
            except InputError as refusal:
                if self._curve is None:
                    raise
                raise InputError(
                    f"{refusal} Only the propeller needs it: give wake and thrust_deduction."
                ) from None

    def in_calm_water(self) -> "BehindHull":
        """The same hull without its sea margin."""
        calm = copy(self)
        calm.sea_margin = 0.0
        return calm

    @cached_property
    def model(self) -> HoltropModel:
        return HoltropModel(self.form, *self.water)

    @property
    def scanned_velocities(self) -> Floats:
        return self._curve.velocities if self._curve else SCANNED_FROUDE * self._froude_velocity

    def required_velocity(self, speed: float, name: str = "speed") -> float:
        """A speed in knots as m/s, if the ship can be said to be under way at it."""
        knots = positive(name, speed)
        slowest, fastest = SCANNED_FROUDE[[0, -1]] * self._froude_velocity / KNOT
        if knots > fastest:
            raise InputError(
                f"{name} = {knots:g} kn is above Fn {HIGHEST_FROUDE:g}, far beyond a displacement "
                f"ship. Give at most {fastest:.3g} kn."
            )
        if knots < slowest:
            raise InputError(
                f"{name} = {knots:g} kn is below Fn {SCANNED_FROUDE[0]:g}, too slow for the "
                "propulsion factors to hold. Give a speed under way."
            )
        return knots * KNOT

    def resistances(
        self, velocity: Floats, ducted: bool, *, towing: bool = False
    ) -> tuple[Floats, Floats]:
        """Clean in calm water, and in service. Each allowance is a share of the first."""
        if self._curve:
            calm = self._curve.carried_down(velocity) if towing else self._curve(velocity)
        else:
            calm = self.model.components(velocity).total
        calm = calm * (1 + self._duct_allowance * ducted)
        total = calm * (1 + self.sea_margin + self.growth.resistance)
        if self.growth.friction:
            surface = self.form.wetted_surface or self.model.hull.wetted_surface
            surface += sum(each.wetted_area for each in self.form.appendages)
            total = total + 0.5 * self.water[0] * velocity**2 * surface * self.growth.friction
        return calm, total

    def balance(self, velocity: Floats, screws: Screws) -> Balance:
        """The propeller's state when it holds the ship at `velocity` m/s."""
        calm, resistance = self.resistances(velocity, screws.series.ducted)
        factors = self._factors(velocity, screws)
        thrust = resistance / ((1 - factors.thrust_deduction) * self.screws)
        advance, diameter = velocity * (1 - factors.wake), screws.diameter
        curves = screws.curves(self.growth.blade_roughness)
        loading = thrust / (self.water[0] * (advance * diameter) ** 2)
        j = curves.advance_ratio(loading, advance, diameter, self.water[1])
        state = working(curves, diameter, advance, advance / (j * diameter), self.water)
        power = state.power / factors.rotative_efficiency
        return Balance(calm, resistance, factors, screws, state, power)

    def hull_warnings(self, velocity: Floats) -> list[str]:
        """Of the resistance curve, and of Holtrop's method wherever it has a part."""
        doubts = self._curve.warnings(velocity) if self._curve else []
        if self._propulsion or not self._curve:
            doubts += self.model.warnings(velocity)
        return doubts

    def warnings(self, velocity: float, state: Balance) -> list[str]:
        """Doubts about one balance. Factors that no ship has are refused."""
        screws, (wake, deduction, _) = state.screws, state.factors
        doubts = self.hull_warnings(np.array([velocity]))
        if self._propulsion:
            doubts += self._propulsion.review(float(wake), float(deduction), float(screws.diameter))
        if self._estimate == "trawler":
            doubts += trawler_warnings(self.form.cb, self.screws)
        return [
            *doubts,
            *screws.series.warnings(float(screws.pitch_ratio), float(screws.area_ratio)),
            *screws.series.reynolds_warnings(float(state.working.reynolds)),
            *self.cavitation.warnings(screws, state.working),
            *self._immersion_warnings(float(screws.diameter)),
        ]

    def _factors(self, velocity: Floats, screws: Screws) -> Factors:
        if self._propulsion:
            factors = self._propulsion.factors(velocity, *screws[1:])
        else:
            factors = Factors(*np.array([*free_running_factors(self.form), 1.0]))
        wake, deduction, rotative = factors._replace(
            **{name: np.asarray(value) for name, value in self._given.items()}
        )
        # A search must be able to pass through absurd factors; `warnings` refuses to end on them.
        return Factors(
            np.minimum(wake, ABSURD_FRACTION), np.minimum(deduction, ABSURD_FRACTION), rotative
        )

    def _immersion_warnings(self, diameter: float) -> list[str]:
        immersion, draft = self.cavitation.immersion, self.form.draft_aft
        if immersion is not None and diameter > 2 * immersion:
            fault = f"more than twice shaft_immersion = {immersion:.4g} m"
        elif diameter > draft:
            fault = f"more than draft_aft = {draft:.4g} m"
        else:
            return []
        return [
            f"diameter = {diameter:.4g} m is {fault}. "
            "The thrust lost by blades that leave the water is not counted."
        ]


def _fraction(name: str, value: float) -> float:
    number = not_negative(name, value)
    if number > 1:
        raise InputError(f"{name} = {number:g} is above 1. Give a fraction: 0.15 for 15 %.")
    return number
