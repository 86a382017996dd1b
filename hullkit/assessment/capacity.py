"""The cargo that a ship can take, within its load line, and the sizes that ports charge it by."""

import math
from typing import NamedTuple

import numpy as np

from hullkit import powering
from hullkit.assessment.deepest_draft import deepest_draft
from hullkit.assessment.tonnage import tonnage
from hullkit.core.errors import InputError, naming
from hullkit.core.service_data import Capacity, UnitCapacity, Voyage
from hullkit.ship.loading import ALL_CARGO, Condition
from hullkit.ship.names import named
from hullkit.ship.ship import Ship
from hullkit.statics.hydrostatics import hydrostatics
from hullkit.statics.loading import loading
from hullkit.statics.stowage import stow
from hullkit.statics.tanks import built_tanks
from hullkit.statics.weights import lightship

_DEADWEIGHT, _VOLUME = "deadweight", "cargo spaces' volume"
_ROUND_OFF = 1e-6


class Laden(NamedTuple):
    """`basis` says where the cargo comes from. `draft` is set where it is not the one given."""

    capacity: Capacity
    basis: str
    draft: float | None
    warnings: list[str]


def laden(
    ship: Ship, voyage: Voyage, condition: Condition | None, form: powering.HullForm
) -> Laden:
    """For a ship that floats as `form` has it, in `condition` if it has one."""
    with naming("voyage: units"):
        for trade in voyage.units:
            named("cargo unit", trade.name, ship.cargo_units)
    itemised = condition if condition and not condition.cog else None
    found, others = _in_condition(ship, itemised) if itemised else _without_condition(ship, voyage)
    if itemised and voyage.cargo and not found.mass:
        # Its ballast, or a cargo under another name, would not be aboard together with this one.
        itemised, (found, others) = None, _without_condition(ship, voyage)
    deepest, draft, trim = deepest_draft(ship), None, form.draft_aft - form.draft_fwd
    basis, warnings = "loading condition" if itemised else "stowage", []
    if isinstance(voyage.cargo, float):
        found, basis = Capacity(tonnes=voyage.cargo), "given"
    elif voyage.cargo or not (itemised or ship.stowage or math.isnan(others)):
        if voyage.cargo:
            draft, trim = _loaded_draft(ship, *deepest), 0.0
        floated = _displacement(ship, draft or form.draft, trim)
        tonnes, basis = _deadweight(ship, voyage, floated - others)
        found = Capacity(units=_units(ship, {}), tonnes=tonnes)
        warnings += _deadweight_notes(voyage, itemised, basis)
    if voyage.stowage_factor and basis not in (_DEADWEIGHT, _VOLUME):
        warnings.append('stowage_factor is not used: it is for cargo = "deadweight".')
    if voyage.stores is not None and itemised:
        warnings.append(f'stores is not used: "{itemised.name}" gives the weights aboard.')
    if found.mass and (deepest.unassigned or math.isnan(others)):
        why = deepest.unassigned or "That needs [lightship]."
        warnings.append(f"The cargo is not held against a load line. {why}")
    elif found.mass:
        allowed = _left_for_cargo(_displacement(ship, deepest.draft, trim) - others)
        if found.mass > allowed * (1 + _ROUND_OFF):
            warnings.append(
                f"The load line allows {allowed:.0f} t of the {found.mass:.0f} t of cargo. Only "
                "that is counted, with every kind cut alike."
            )
            found, basis = _scaled(found, allowed / found.mass), f"{basis}, cut to the load line"
    return Laden(_with_sizes(ship, voyage, found), basis, draft, warnings)


def _in_condition(ship: Ship, condition: Condition) -> tuple[Capacity, float]:
    """Its cargo, in units or by the tonne, and the tonnes of all else."""
    loaded, units = loading(ship, condition), _units(ship, condition.cargo)
    loose = round(loaded.cargo - Capacity(units=units).mass, 6)
    return Capacity(units=units, tonnes=max(loose, 0.0)), loaded.displacement - loaded.cargo


def _without_condition(ship: Ship, voyage: Voyage) -> tuple[Capacity, float]:
    """Every stowage full, and the tonnes of all else: NaN if there is no lightship."""
    stowed = Capacity(units=_units(ship, {ALL_CARGO: 1.0}))
    if not (ship.lightship.items or ship.lightship.estimate_steel):
        return stowed, math.nan
    tanks = built_tanks(ship) if any(tank.fill for tank in ship.tanks) else []
    standing = sum(tank.data.fill * tank.full_mass for tank in tanks if not tank.data.cargo)
    return stowed, lightship(ship).mass + standing + (voyage.stores or 0)


def _units(ship: Ship, shares: dict[str, float]) -> list[UnitCapacity]:
    taken = [(each, shares.get(each.name, shares.get(ALL_CARGO, 0.0))) for each in ship.stowage]
    stowed = [(stow(ship, each), share) for each, share in taken if share]
    return [
        UnitCapacity(
            name=unit.name,
            mass=unit.mass,
            count=sum(share * one.units for one, share in stowed if one.unit == unit.name),
            lane_metres=sum(
                share * one.lane_metres for one, share in stowed if one.unit == unit.name
            ),
        )
        for unit in ship.cargo_units
    ]


def _loaded_draft(ship: Ship, deepest: float, unassigned: str) -> float:
    """The marked draught; or else the design draught, within the load line."""
    if ship.draft is None and unassigned:
        raise InputError(f'cargo = "deadweight" needs a draught: give draft. {unassigned}')
    return deepest if ship.marked_draft else min(ship.draft or math.inf, deepest)


def _displacement(ship: Ship, draft: float, trim: float) -> float:
    return hydrostatics(ship.hull, draft, trim=trim, density=ship.density).displacement


def _deadweight(ship: Ship, voyage: Voyage, tonnes: float) -> tuple[float, str]:
    if math.isnan(tonnes):
        raise InputError('cargo = "deadweight" needs the ship\'s own weight. Give [lightship].')
    room = math.inf
    if voyage.stowage_factor:
        room = (tonnage(ship).cargo_volume or 0) / voyage.stowage_factor
        if not room:
            raise InputError("stowage_factor needs a volume. Give [[holds]] or cargo tanks.")
    elif not ship.holds and any(tank.cargo for tank in ship.tanks):
        room = sum(tank.full_mass for tank in built_tanks(ship) if tank.data.cargo)
    tonnes = _left_for_cargo(tonnes)
    return min(room, tonnes), _VOLUME if room < tonnes else _DEADWEIGHT


def _left_for_cargo(tonnes: float) -> float:
    if tonnes <= 0:
        raise InputError(
            f"With no cargo the ship is already {-tonnes:.0f} t past its loaded draught. Check "
            "its weights, draft and [load_line]."
        )
    return tonnes


def _deadweight_notes(voyage: Voyage, condition: Condition | None, basis: str) -> list[str]:
    notes = [
        f"The cargo is taken from the {basis}. Stability and strength with it are not checked."
    ]
    if condition is None and voyage.stores is None:
        notes.append("Nothing is kept back for fuel, water and stores. Give stores under [voyage].")
    return notes


def _scaled(capacity: Capacity, share: float) -> Capacity:
    units = [
        unit.replace(count=share * unit.count, lane_metres=share * (unit.lane_metres or 0))
        for unit in capacity.units
    ]
    return Capacity(units=units, tonnes=share * capacity.tonnes)


def _with_sizes(ship: Ship, voyage: Voyage, capacity: Capacity) -> Capacity:
    if not any(port.charges for port in voyage.ports):
        return capacity
    measured = tonnage(ship)
    return capacity.replace(
        gross_tonnage=measured.certified_gross_tonnage or None,
        net_tonnage=measured.certified_net_tonnage or None,
        length=float(np.ptp(ship.hull.bounds[:, 0])),
    )
