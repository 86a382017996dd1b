"""The economics of a lengthening, from each ship's own cargo, tonnage, speed and fuel."""

import math
from collections.abc import Iterator
from dataclasses import replace

from hullkit.conversion.appraisal import Economics, appraise
from hullkit.conversion.design import Design
from hullkit.conversion.pair import merged_warnings
from hullkit.conversion.speed_loss import SpeedLoss
from hullkit.conversion.waivers import failures
from hullkit.core.errors import InputError, naming
from hullkit.core.service_data import Voyage
from hullkit.powering.income import Income
from hullkit.powering.payload import BY_THE_TONNE

_WORTH_SAYING = 0.01  # of the net income
_FLATTERED = 0.02  # of the gain
# In the order in which one's failure explains the next one's.
_STEPS = (
    "Speed on the engine",
    "Fuel and economy",
    "Speed with the old propeller",
    "New propeller",
)


def conversion_economics(
    before: Design, after: Design, by: float, loss: SpeedLoss | None = None
) -> Economics:
    """Net income before and after `by` metres are added, and whether that pays."""
    old = _income(before)
    with naming("the lengthened ship"):
        new = _income(after)
    voyage, terms = before.ship.voyage, before.ship.economics
    assert voyage
    found = appraise(old, new, by=by, **(terms.as_given() if terms else {}))
    warnings = [
        *merged_warnings([*_doubts(before, old)], [*_doubts(after, new)]),
        *(_assumptions(voyage, old, new) if by > 0 else ()),
        *(_speed_notes(voyage, old, new, loss) if loss and by > 0 else ()),
        *found.warnings,
    ]
    return replace(found, warnings=tuple(warnings))


def _income(design: Design) -> Income:
    """The very figures that the ship's economic speed is found from."""
    ship, driven = design.ship, design.propulsion
    tables = {
        "[voyage] with distance and freight": ship.voyage,
        "[fuel] with consumption and price": ship.fuel,
        "[propeller]": ship.propeller,
        "[engine] with rated_power and rpm": ship.engine,
    }
    if missing := [name for name, table in tables.items() if table is None]:
        raise InputError(f"Needs {'; '.join(missing)}.")
    if driven is None:
        raise InputError("Needs the ship's speed, and its resistance or propeller is not assessed.")
    if driven.economy is None:
        reasons = {each.step: each.reason for each in driven.not_assessed}
        raise InputError(next((reasons[s] for s in _STEPS if s in reasons), "Needs the speed."))
    if driven.economy.income is None:
        raise InputError(f"Needs {'; '.join(driven.economy.lacks)}.")
    return driven.economy.income


def _doubts(design: Design, income: Income) -> Iterator[str]:
    yield from income.warnings
    assert design.propulsion and design.propulsion.economy and design.ship.voyage  # noqa: PT018
    economy, net = design.propulsion.economy, income.net_per_year
    best = (economy.best_daily_result or 0) * income.days_in_service
    if (
        design.ship.voyage.speed is None
        and economy.economic_speed
        and best - net > _WORTH_SAYING * abs(net)
    ):
        yield (
            f"The income is at full speed. At {economy.economic_speed:.2f} kn it would be "
            f'{best - net:.0f} a year more: give speed = "economic" under [voyage] to count that.'
        )
    for condition in design.conditions[:1]:
        if failures(design.ship, condition.checks):
            yield (
                f'The income is that of "{condition.name}", which fails its stability criteria. '
                "Ballast or less cargo would change it."
            )


def _speed_notes(voyage: Voyage, old: Income, new: Income, loss: SpeedLoss) -> Iterator[str]:
    """Where the gain leans on a difference of waterline or power between the two ships."""
    slower = old.speed - loss.loss
    if voyage.speed is not None or not 0 < slower < new.speed:
        return
    # The new ship at that speed, on the old one's power.
    added = new.speed / slower - 1
    hours = new.trip_hours + added * new.sea_hours
    trips = min(24 * new.days_in_service / hours, new.trips_per_year)
    burnt = new.main_fuel * (1 + added) * old.brake_power / new.brake_power
    net = new.net_per_trip - (burnt - new.main_fuel) * new.fuel_price
    less = new.net_per_trip * new.trips_per_year - net * trips
    if less > _FLATTERED * abs(new.net_per_year - old.net_per_year):
        yield (
            f"The income is at each ship's own waterline and engine limit: {old.speed:.2f} kn "
            f"before and {new.speed:.2f} kn after. With the change of {-loss.loss:+z.2f} kn "
            "found at equal power and draught, the gain would be about "
            f"{float(f'{less:.2g}'):.0f} a year less."
        )


def _assumptions(voyage: Voyage, old: Income, new: Income) -> Iterator[str]:
    """Those that flatter or hide the gain, unless the ship file makes them on purpose."""
    loose = all(each.name == BY_THE_TONNE for each in old.consignments)
    same = math.isclose(old.cargo, new.cargo, rel_tol=1e-6)
    if voyage.cargo is None and loose and same:
        yield (
            "Both ships have room for the same cargo. If it should grow with the ship, give "
            'cargo = "deadweight" under [voyage].'
        )
    if new.cargo > old.cargo and not same:
        limited = voyage.demand_per_year or any(u.demand_per_leg is not None for u in voyage.units)
        if not (limited or "load_factor" in voyage.model_fields_set):
            yield (
                "Cargo is taken to be on offer for all the added room. Give load_factor or "
                "demand_per_year under [voyage] if it is not."
            )
        if not new.handling_hours:
            yield (
                "The larger cargo is taken to need no more time in port. Give tonnes_per_hour "
                "under [voyage], or per_hour for its units, if it does."
            )
    if voyage.port_costs and not new.charges:
        yield "Both ships pay the same port_costs. Give [[voyage.ports]] to charge by tonnage."
    for was, now in zip(old.charges, new.charges, strict=True):
        if was.factor != now.factor:
            yield (
                f"{now.port}, {now.name}: the number of calls moves its factor from "
                f"{was.factor:g} to {now.factor:g}, which puts a step in the gain."
            )
