"""The room for a propeller: the hull's section in its plane, and the water over it."""

from dataclasses import dataclass, replace

import shapely

from hullkit import powering
from hullkit.assessment.drive_train import propeller_data
from hullkit.assessment.stability import afloat
from hullkit.core.checks import Check
from hullkit.core.errors import HullkitError, InputError
from hullkit.core.results import Result, quantity, result
from hullkit.powering.clearance import CLAUSE, SOLE_CLEARANCE, TABULATED_BLADES
from hullkit.ship.machinery import PropellerData
from hullkit.ship.ship import Ship
from hullkit.statics.loading import loading

_CHECK = "Propeller tip clearance"
_IMMERSION = ("Propeller tip under water", "Advice, after MARPOL I/18")


@result
class PropellerRoom(Result):
    """Distances are from the shaft's centre. `clearance` is the check on the propeller fitted.

    `to_surface` is the least in any loading condition, and `lightest` names that condition.
    """

    title = "Room for the propeller"
    to_hull: float | None = quantity("Shaft to hull", "m")
    to_sole: float | None = quantity("Shaft to sole piece", "m")
    clearance_ratio: float | None = quantity("Least tip clearance / D")
    max_diameter: float = quantity("Largest diameter", "m")
    limit: str = quantity("Set by")
    clearance: Check = quantity("Clearance")
    to_surface: float | None = quantity("Shaft under water, at least", "m", default=None)
    lightest: str | None = quantity("That is in", default=None)


@dataclass(frozen=True)
class Stern:
    """Measured once for any number of propellers. `power` is the rated kW of one shaft.

    `depths` is that of the shaft in each loading condition, and last at the waterline of `form`.
    """

    data: PropellerData
    form: powering.HullForm
    power: float | None
    to_hull: float | None
    to_sole: float | None
    depths: dict[str, float]
    notes: tuple[str, ...]

    @classmethod
    def of(cls, ship: Ship, form: powering.HullForm) -> "Stern":
        data = propeller_data(ship)
        x = None if data.x is None else ship.x_of(data.x)
        to_hull, to_sole = (None, None) if x is None else _distances(ship, data, x)
        height = data.shaft_height
        if x is not None and not data.max_diameter and not 0 < (height or 0) < form.draft_aft:
            raise InputError(
                f"propeller: shaft_height = {height:g} is not between the baseline and the "
                f"water, at {form.draft_aft:.3g} m. Check it, or give max_diameter."
            )
        drafts, notes = ({}, []) if height is None else _drafts_aft(ship, form, x)
        notes += [] if x is None else _rule_warnings(ship, data)
        depths = {name: draft - (height or 0) for name, draft in drafts.items()}
        power = ship.engine.rated_power if ship.engine else None
        return cls(data, form, power, to_hull, to_sole, depths, tuple(notes))

    @property
    def clearance_ratio(self) -> float | None:
        if self.to_hull is None:
            return None
        return powering.tip_clearance(
            length=self.form.lpp or self.form.lwl,
            cb=self.form.cb,
            power=self.power or 0,
            blades=self.data.blades,
            screws=self.data.count,
        )

    @property
    def lightest(self) -> str | None:
        return min(self.depths, key=lambda name: round(self.depths[name], 6), default=None)

    @property
    def _below(self) -> dict[str, float]:
        """The distance to what lies under the shaft. A max_diameter replaces the baseline."""
        height = 0 if self.data.max_diameter else self.data.shaft_height or 0
        distances = {"sole piece": self.to_sole or 0, "baseline": height}
        return {name: distance for name, distance in distances.items() if distance > 0}

    @property
    def limits(self) -> dict[str, float]:
        """The largest diameter by each rule."""
        data, limits = self.data, {}
        if data.max_diameter:
            limits["max_diameter"] = data.max_diameter
        elif data.x is None and data.diameter:
            limits["the diameter fitted"] = data.diameter
        if self.to_hull and self.clearance_ratio:
            limits["tip clearance"] = self.to_hull / (0.5 + self.clearance_ratio)
        limits |= {name: gap / (0.5 + SOLE_CLEARANCE) for name, gap in self._below.items()}
        # No diameter mends a shaft that is out of the water.
        if depths := [depth for depth in self.depths.values() if depth > 0]:
            limits["immersion"] = 2 * min(depths)
        return limits

    @property
    def largest_diameters(self) -> list[float]:
        """Within every limit; under water only at this waterline; and down to the baseline too."""
        limits = self.limits
        strict = min(limits.values())
        if "immersion" in limits:
            limits["immersion"] = max(2 * [*self.depths.values()][-1], limits["immersion"])
        laden = min(limits.values())
        if "baseline" in limits:
            limits["baseline"] = 2 * self._below["baseline"]
        return [strict, laden, min(limits.values())]

    def clearance(self, diameter: float | None) -> Check:
        ratio = self.clearance_ratio
        if not diameter:
            return Check.not_assessed(_CHECK, CLAUSE, "needs diameter")
        if not (self.to_hull and ratio):
            return Check.not_assessed(_CHECK, CLAUSE, "needs the propeller's x")
        if not self.power:
            return Check.not_assessed(_CHECK, CLAUSE, "needs [engine]")
        return Check.at_least(_CHECK, CLAUSE, ratio * diameter, self.to_hull - diameter / 2, "m")

    def advice(self, diameter: float) -> list[Check]:
        """The gaps under and over the blade tips."""
        least, radius = SOLE_CLEARANCE * diameter, diameter / 2
        checks = [
            Check.at_least(
                f"Propeller tip above the {name}", "Advice, after LR", least, gap - radius, "m"
            )
            for name, gap in self._below.items()
        ]
        if self.data.max_diameter and 0 < (height := self.data.shaft_height or 0) < radius:
            reason = f"max_diameter lets it reach {radius - height:.2f} m under the baseline"
            checks.append(Check.not_assessed("Propeller tip above the baseline", "Advice", reason))
        if self.lightest is None:
            return [*checks, Check.not_assessed(*_IMMERSION, "needs shaft_height")]
        cover = round(self.depths[self.lightest] - radius, 9)
        immersion = Check.at_least(*_IMMERSION, 0, cover, "m")
        reason = "" if immersion.passed else f'in "{self.lightest}"'
        return [*checks, replace(immersion, reason=reason)]

    def room(self, diameter: float | None) -> PropellerRoom:
        """With the clearance of a propeller of that diameter."""
        limits, lightest = self.limits, self.lightest
        limit = min(limits, key=limits.__getitem__)
        return PropellerRoom(
            to_hull=self.to_hull,
            to_sole=self.to_sole,
            clearance_ratio=self.clearance_ratio,
            max_diameter=limits[limit],
            limit=limit,
            clearance=self.clearance(diameter),
            to_surface=None if lightest is None else self.depths[lightest],
            lightest=lightest,
            warnings=self.notes,
        )


def propeller_room(ship: Ship, form: powering.HullForm) -> PropellerRoom:
    """With the clearance of the propeller that is fitted."""
    return Stern.of(ship, form).room(propeller_data(ship).diameter)


def _drafts_aft(
    ship: Ship, form: powering.HullForm, x: float | None
) -> tuple[dict[str, float], list[str]]:
    """The lesser of the draughts at the aft perpendicular and at the propeller, by condition."""
    aft, forward = ship.hull.perpendiculars
    places, drafts, notes = (aft, aft if x is None else x), {}, []
    for condition in ship.conditions:
        try:
            water = afloat(ship, loading(ship, condition)).waterplane(0.0)
        except HullkitError as error:
            notes.append(
                f'The propeller\'s immersion is not checked in "{condition.name}": {error}'
            )
            continue
        drafts[condition.name] = min(map(water.draft_at, places))
    slope = (form.draft_fwd - form.draft_aft) / (forward - aft)
    own = min(form.draft_aft + slope * (place - aft) for place in places)
    return drafts | {f"Draught {form.draft:.2f} m": own}, notes


def _distances(ship: Ship, data: PropellerData, x: float) -> tuple[float, float | None]:
    """To the hull, and to a sole piece: a part of the section that lies wholly below the shaft."""
    height = data.shaft_height or 0.0
    shaft, parts = shapely.Point(data.y or 0.0, height), list(ship.hull.station(x).geoms)
    above = [part.distance(shaft) for part in parts if part.bounds[3] >= height]
    below = [part.distance(shaft) for part in parts if part.bounds[3] < height]
    if not above:
        raise InputError(
            f"propeller: x = {x:g} has no hull above it, so the room cannot be measured. "
            "Check x, or leave it out and give max_diameter."
        )
    if min(above) == 0:
        raise InputError(
            f"propeller: x = {x:g}, y = {shaft.x:g} and shaft_height = {height:g} lie inside the "
            "hull. Give the centre of the propeller."
        )
    return min(above), min(below, default=None)


def _rule_warnings(ship: Ship, data: PropellerData) -> list[str]:
    warnings = []
    if not TABULATED_BLADES[0] <= data.blades <= TABULATED_BLADES[1]:
        warnings.append(
            f"The clearance table has no row for {data.blades} blades. The nearest is used."
        )
    if ship.engine is None:
        warnings.append("With no [engine], the tip clearance is the least that the rule allows.")
    return warnings
