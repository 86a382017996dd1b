"""Propellers, speed, towing and service, before and after."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hullkit.assessment.propulsion import Propulsion
from hullkit.assessment.propulsion_tables import points_table
from hullkit.conversion.comparison.rows import SIDES, both, checks_table, each, rows_table
from hullkit.core.results import Result, columns_table
from hullkit.core.tables import Table
from hullkit.powering import Economy

_FOULED = ("top_speed", "brake_power", "fuel_per_day")
_AT_FULL_SPEED = {
    "fuel_per_day": "Fuel a day",
    "co2_per_day": "CO2 a day",
    "fuel_per_trip": "Fuel a round trip",
    "fuel_per_tonne": "Fuel a tonne carried",
    "fuel_per_tonne_mile": "Fuel a tonne-mile",
    "co2_per_tonne_mile": "CO2 a tonne-mile",
    "trips_per_year": "Round trips",
    "annual_cargo": "Cargo carried",
    "annual_fuel": "Fuel burnt",
    "cost_per_tonne": "Cost",
    "daily_result": "Result",
}


def propulsion_tables(pair: Sequence[Propulsion | None]) -> Iterator[Table]:
    yield points_table(
        {
            (side, kind): getattr(one, name, None)
            for side, one in zip(SIDES, pair, strict=True)
            for kind, name in (("old propeller", "old_propeller"), ("best new", "new_propeller"))
        }
    )
    yield from both("Room for the propeller", each(pair, "room"))
    yield checks_table("Propeller: advice", each(pair, "advice"))
    if best := each(pair, "recommendation")[-1]:
        yield from (replace(table, title=f"{table.title}, after") for table in best.tables())
    yield from both("Towing", each(pair, "towing"))
    yield from _columns("Pull", each(pair, "towing"), "speeds", ("pulls", "rpm"))
    yield from both("Fouling", each(pair, "fouling"))
    yield from _columns("Speed and fuel, fouled", each(pair, "fouling"), "months", _FOULED)
    yield from _economy(each(pair, "economy"))


def _columns(
    title: str, results: Sequence[Result | None], along: str, names: Sequence[str]
) -> Iterator[Table]:
    """Over the values of `along` that both have."""
    before, after = results
    if not (before and after):
        return
    about, ours, theirs = before.describe(), *(list(v) for v in each(results, along))
    shared = [value for value in ours if value in theirs]
    columns = [
        (
            replace(about[name], label=f"{about[name].label} {side.lower()}"),
            [getattr(one, name)[keys.index(value)] for value in shared],
        )
        for name in names
        for side, one, keys in zip(SIDES, results, (ours, theirs), strict=True)
        if getattr(one, name) is not None
    ]
    if shared:
        yield columns_table(title, [(about[along], shared), *columns])


def _economy(results: Sequence[Economy | None]) -> Iterator[Table]:
    if not any(results):
        return
    yield from both("Fuel and economy", results)
    about, rows = Economy.describe(), []
    for name, label in _AT_FULL_SPEED.items():
        values = [None if column is None else column[-1] for column in each(results, name)]
        if any(value is not None for value in values):
            rows.append([label, *map(about[name].format, values), about[name].unit])
    yield rows_table("At full speed", rows)
    names = ("fuel_per_day", "fuel_per_tonne_mile", "daily_result")
    yield from _columns("Slow steaming", results, "speeds", names)
