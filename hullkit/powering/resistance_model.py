"""What every resistance method shares. Velocities are in m/s and forces in kN."""

import math
from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from hullkit.core.constants import GRAVITY, KNOT, SEA_WATER_DENSITY, SEA_WATER_VISCOSITY
from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats, Numbers, not_negative, number_list, water_density, within
from hullkit.powering.correction import Correction
from hullkit.powering.friction import (
    NEW_HULL_ROUGHNESS,
    friction_coefficient,
    friction_warnings,
    roughness_allowance,
    water_viscosity,
)
from hullkit.powering.hull_form import HullForm
from hullkit.powering.ranges import outside
from hullkit.powering.resistance import Flags, Resistance

# Far beyond any displacement ship.
HIGHEST_FROUDE = 2.0
_AIR_DENSITY = 1.225e-3  # t/m³, ITTC 7.5-02-03-01.4
_STRONGEST_WIND = 150.0  # kn


class Components(NamedTuple):
    viscous: Floats
    appendage: Floats
    thruster: Floats
    correlation: Floats
    roughness: Floats
    wave: Floats
    residuary: Floats
    bulb: Floats
    transom: Floats

    @property
    def total(self) -> Floats:
        return sum(self[1:], self[0])


class ResistanceModel(ABC):
    """One hull in one water, ready to be evaluated at many velocities."""

    name: str
    wetted_surface: float
    correlation_allowance: float
    form_factor = 1.0
    entrance_angle: float | None = None
    # The speeds that the method covers, on `froude_length`, and how a warning names them.
    froude_range = (0.0, HIGHEST_FROUDE)
    range_name = ""

    def __init__(
        self,
        form: HullForm,
        density: float = SEA_WATER_DENSITY,
        viscosity: float = SEA_WATER_VISCOSITY,
    ) -> None:
        self.form = form
        self.density = water_density(density)
        self.viscosity = water_viscosity(viscosity)
        self.froude_velocity = math.sqrt(GRAVITY * form.lwl)
        self.froude_length = self.reynolds_length = form.lwl
        self.appendage_area = sum(a.wetted_area for a in form.appendages)
        self.appendage_drag_area = sum(a.wetted_area * a.form_factor for a in form.appendages)
        # Holtrop and Mennen write it as rho V² pi d² C, with no half.
        self.tunnel_drag_area = sum(2 * math.pi * t.diameter**2 * t.drag for t in form.thrusters)
        self.roughness_allowance = roughness_allowance(form.roughness_um or 0.0, form.lwl)
        self.faults: list[str] = []  # each puts the hull out of the method's range
        self.notes: list[str] = []
        if (form.roughness_um or NEW_HULL_ROUGHNESS) < NEW_HULL_ROUGHNESS:
            self.notes.append(
                f"roughness_um = {form.roughness_um:g} is under the {NEW_HULL_ROUGHNESS:g} µm "
                "of a new hull, and earns no reduction."
            )

    @abstractmethod
    def pressure_components(self, velocity: Floats) -> dict[str, Floats]:
        """Those of wave, residuary, bulb and transom that the method gives."""

    def bounds(self, velocity: Floats) -> tuple[Floats | None, Floats | None]:
        """What the method's own lowest and highest estimate add to the total."""
        return None, None

    def unsound(self, velocity: Floats) -> dict[str, Flags]:
        """Each way in which the formulas misbehave, and at which of these velocities."""
        return {}

    def checked_velocity(self, name: str, knots: Floats) -> Floats:
        not_negative(name, knots.min())
        highest = HIGHEST_FROUDE * self.froude_velocity / KNOT
        if knots.max() > highest:
            raise InputError(
                f"{name} = {knots.max():g} kn is above Fn {HIGHEST_FROUDE:g}, far beyond a "
                f"displacement ship. Give at most {highest:.3g} kn."
            )
        return knots * KNOT

    def froude(self, velocity: Floats) -> Floats:
        """On the method's own length."""
        return velocity / math.sqrt(GRAVITY * self.froude_length)

    def friction_coefficient(self, velocity: Floats) -> Floats:
        return friction_coefficient(velocity * (self.reynolds_length / self.viscosity))

    def components(self, velocity: Floats) -> Components:
        pressure = 0.5 * self.density * velocity**2
        friction = pressure * self.friction_coefficient(velocity)
        # CA is often quoted on the bare hull, but both of Holtrop's examples add the appendages.
        on_all = pressure * (self.wetted_surface + self.appendage_area)
        absent = dict.fromkeys(("wave", "residuary", "bulb", "transom"), 0 * velocity)
        return Components(
            viscous=friction * self.wetted_surface * self.form_factor,
            appendage=friction * self.appendage_drag_area,
            thruster=pressure * self.tunnel_drag_area,
            correlation=on_all * self.correlation_allowance,
            roughness=on_all * self.roughness_allowance,
            **absent | self.pressure_components(velocity),
        )

    def corrected(self, parts: Components, velocity: Floats, by: Correction | None) -> Floats:
        """What a correction adds to these components."""
        if by is None:
            return 0 * velocity
        return (by.at(velocity / self.froude_velocity) - 1) * (parts.total - parts.roughness)

    def in_range(self, velocity: Floats) -> Flags:
        froude, (low, high) = self.froude(velocity), self.froude_range
        sound = ~np.any([froude < low, froude > high, *self.unsound(velocity).values()], axis=0)
        return np.asarray((sound | (velocity == 0)) & (not self.faults))

    def warnings(self, velocity: Floats) -> list[str]:
        moving = self.froude(velocity[velocity > 0])
        extremes = dict.fromkeys((moving.min(), moving.max()) if moving.size else ())
        low, high = (round(limit, 3) for limit in self.froude_range)
        return [
            *self.faults,
            *self.notes,
            *(text for fn in extremes for text in outside("Fn", fn, low, high, self.range_name)),
            *(
                self.unsound_warning(fault, velocity[at])
                for fault, at in self.unsound(velocity).items()
                if at.any()
            ),
            *friction_warnings(velocity * self.reynolds_length / self.viscosity),
        ]

    def unsound_warning(self, fault: str, velocity: Floats) -> str:
        """For one key of `unsound`, and the velocities at which it holds."""
        knots = ", ".join(f"{v / KNOT:.3g}" for v in velocity[:5])
        return f"{self.name}: {fault} at {knots}{' and more' if len(velocity) > 5 else ''} kn."

    def correction_warnings(self, velocity: Floats, by: Correction | None) -> list[str]:
        if by is None:
            return []
        beyond = by.range_warnings(velocity / self.froude_velocity, self.froude_velocity / KNOT)
        return [*beyond, *by.size_warnings()]

    def result(
        self, speeds: Numbers, head_wind: float = 0.0, correction: Correction | None = None
    ) -> Resistance:
        if correction and correction.method != self.name:
            raise InputError(
                f"The correction is a factor on {correction.method}, not on {self.name}. "
                "Calibrate this method itself."
            )
        knots = number_list("speeds", speeds)
        velocity = self.checked_velocity("speeds", knots)
        parts, wind = self.components(velocity), self._wind(velocity, head_wind)
        added = self.corrected(parts, velocity, correction)
        total = parts.total + wind + added
        # The bounds are the scatter of the regression, which a measurement supersedes.
        below, above = (None, None) if correction else self.bounds(velocity)
        return Resistance(
            method=self.name,
            calibration=correction.source if correction else None,
            density=self.density,
            viscosity=self.viscosity,
            wetted_surface=self.wetted_surface,
            entrance_angle=self.entrance_angle,
            form_factor=self.form_factor,
            correlation_allowance=self.correlation_allowance,
            speeds=knots,
            froude=velocity / self.froude_velocity,
            friction_coefficient=self.friction_coefficient(velocity),
            **parts._asdict(),
            wind=wind,
            correction=added,
            total=total,
            lowest=None if below is None else total + below,
            highest=None if above is None else total + above,
            effective_power=total * velocity,
            in_range=self.in_range(velocity),
            warnings=(*self.warnings(velocity), *self.correction_warnings(velocity, correction)),
        )

    def _wind(self, velocity: Floats, head_wind: float) -> Floats:
        """Beyond the drag in still air, which the correlation allowance covers."""
        wind = KNOT * within("head_wind (kn)", head_wind, -_STRONGEST_WIND, _STRONGEST_WIND)
        if wind == 0:
            return 0 * velocity
        if self.form.frontal_area is None:
            raise InputError(
                f"head_wind = {wind / KNOT:g} kn needs frontal_area. "
                "Give the area above water seen from ahead, in m², with houses and cargo."
            )
        apparent = velocity + wind
        drag_area = self.form.frontal_area * self.form.air_drag
        return 0.5 * _AIR_DENSITY * drag_area * (apparent * np.abs(apparent) - velocity**2)
