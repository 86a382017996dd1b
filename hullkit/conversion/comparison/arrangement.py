"""Spaces, tanks, cargo and lightship, before and after."""

from collections.abc import Iterator

from hullkit.conversion.comparison.rows import Pair, both, by_name, each, fields_table
from hullkit.core.tables import Table
from hullkit.statics.spaces import PlateSize, SpaceSize
from hullkit.statics.stowage import CargoPlan, StowedCargo
from hullkit.statics.tanks import FluidCapacity, TankCapacity

_SAME_VOLUME = 1e-6


def arrangement_tables(pair: Pair) -> Iterator[Table]:
    spaces, tanks, cargo = (each(pair, name) for name in ("spaces", "tanks", "cargo"))
    yield fields_table("Decks", by_name(each(spaces, "decks")), PlateSize, ["area"])
    yield fields_table("Bulkheads", by_name(each(spaces, "bulkheads")), PlateSize, ["position"])
    dry = [[space for space in one.spaces if space.kind != "tank"] for one in spaces]
    yield fields_table("Spaces", by_name(dry), SpaceSize, ["volume", "lcg"])
    fluids = by_name(each(tanks, "fluids"))
    yield fields_table("Tank capacity", fluids, FluidCapacity, ["tanks", "volume", "mass"])
    changed = {
        name: [old, new]
        for name, (old, new) in by_name(each(tanks, "tanks")).items()
        if not (old and new and abs(new.volume - old.volume) <= _SAME_VOLUME * old.volume)
    }
    yield fields_table("Tanks that change", changed, TankCapacity, ["volume", "mass", "lcg"])
    stowage = by_name(each(cargo, "stowage"))
    yield fields_table("Cargo", stowage, StowedCargo, ["units", "lane_metres", "mass", "vcg"])
    if any(one and one.cargo_tank_volume for one in cargo):
        keys = ["cargo_tank_volume", "cargo_tank_mass"]
        yield fields_table("Cargo in tanks", {"All": cargo}, CargoPlan, keys)
    yield from both("Lightship", each(pair, "lightship"))
