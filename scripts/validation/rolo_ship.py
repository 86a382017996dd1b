"""The Ro-Lo sample's tanks, cargo, weights and tonnage against the source in `rolo_targets`."""

from collections import Counter

import numpy as np
import shapely

import hullkit as hk
from hullkit.assessment.windage import profile
from rolo_tank_table import PLUG_TANKS, TANKS
from rolo_targets import CONDITIONS, PRINTED_VCG
from validation.figures import (
    FITTED,
    PREDICTED,
    SAME_INPUTS,
    Figure,
    Rows,
    grid,
    listed,
    of_kind,
    paired,
    turned,
)
from validation.sources import rolo_ships

FAR = 0.5  # m: a tank whose centre is further than this from the published one is listed
# As printed, and the sums of the rows.
FREE_SURFACE_MOMENTS = ((0,), (43.38, 42.79), (0,), (42.382, 42.81))
# Units, LCG and VCG on each deck of the original ship; then the units after lengthening.
CARGO = ((30, 49.35, 4.18, 50), (70, 45.34, 8.7, 94), (66, 47.16, 15.0, 90), (80, 56.33, 17.5, 120))
LANE_METRES = ((164.7, 318.3), (448.5, 602.1), (454.8, 608.4), (633.6, 843.2))


def capacities() -> Rows:
    cases: dict[str, list[Figure]] = {}
    columns = {"Original, m³": TANKS, "Lengthened, m³": TANKS | PLUG_TANKS}
    for ship, (column, tanks) in zip(rolo_ships(), columns.items(), strict=True):
        published: Counter[str] = Counter()
        for tank in tanks.values():
            published[tank.fluid] += tank.volume * (1 + tank.pair)
        for fluid in hk.capacity_plan(ship).fluids:
            figure = Figure(column, round(published[fluid.name], 1), fluid.volume, FITTED)
            cases.setdefault(fluid.name.capitalize(), []).append(figure)
    return grid("Capacity", cases)


def tank_centres() -> Rows:
    ours = {t.name: (t.lcg, t.tcg, t.vcg) for t in hk.capacity_plan(rolo_ships()[0]).tanks}
    sides = {name + " P" * tank.pair: tank for name, tank in TANKS.items()}
    misses = {name: np.subtract(ours[name], tank.centre) for name, tank in sides.items()}
    far = {
        name: paired(FITTED, ("x, m", "y, m", "z, m"), sides[name].centre, ours[name])
        for name, miss in misses.items()
        if np.linalg.norm(miss) > FAR
    }
    counts = [1 + tank.pair for tank in TANKS.values()]
    mean = np.average(np.abs(list(misses.values())), axis=0, weights=counts)
    overall = [f"Mean miss, all {sum(counts)} tanks", *(f"{each:.2f}" for each in mean), FITTED]
    return [*grid("Centre", far), overall]


def cargo() -> Rows:
    plans = (hk.cargo_plan(ship).stowage for ship in rolo_ships())
    names = ("Original units", "Their LCG, m", "Their VCG, m", "Lengthened units")
    return grid(
        "Deck",
        {
            old.name: paired(FITTED, names, published, (old.units, old.lcg, old.vcg, new.units))
            for published, old, new in zip(CARGO, *plans, strict=True)
        },
    )


def lanes() -> Rows:
    plans = (hk.cargo_plan(ship).stowage for ship in rolo_ships())
    names = ("Lanes, original, m", "Lanes, lengthened, m")
    return grid(
        "Deck",
        {
            old.name: paired(PREDICTED, names, published, (old.lane_metres, new.lane_metres))
            for published, old, new in zip(LANE_METRES, *plans, strict=True)
        },
    )


def totals() -> Rows:
    before, after = (_totals(ship) for ship in rolo_ships())
    # The kind and the published figure, with any correction, for each ship.
    published = {
        "lightship, t": ((FITTED, 3559.18), (SAME_INPUTS, 4178.44)),
        "its LCG, m": ((FITTED, 40.62), (SAME_INPUTS, 51.67)),
        "its VCG, m": ((FITTED, 9.59), (SAME_INPUTS, 9.16, 9.178)),
        "cargo, t": ((FITTED, 2339.2), (FITTED, 3311)),
        "lane length, m": ((PREDICTED, 1701.6), (PREDICTED, 2372)),
        "gross tonnage": ((FITTED, 8507.4), (FITTED, 10767.51, 10750.8)),
        "cargo spaces, m³": (None, (PREDICTED, 26422.27)),
        "net tonnage": (None, (PREDICTED, 7621.23, 4122)),
        "summer draught, m": ((PREDICTED, 6.223), (PREDICTED, 6.26, 6.274)),
        "displacement there, t": ((PREDICTED, 8075), (FITTED, 10797)),
        "profile above it, m²": ((PREDICTED, 1581.79), (PREDICTED, 1827.395)),
    }
    figures = []
    for column, (ship, ours) in enumerate((("Original", before), ("Lengthened", after))):
        for (name, entries), value in zip(published.items(), ours, strict=True):
            if entry := entries[column]:
                figures += of_kind(entry[0], {f"{ship}: {name}": (*entry[1:], value)})
    return listed("Ship", figures)


def _totals(ship: hk.Ship) -> tuple[float, ...]:
    light, plan, tons = hk.lightship(ship), hk.cargo_plan(ship), hk.tonnage(ship)
    draft = hk.freeboard(ship).summer_draft
    afloat = hk.hydrostatics(ship.hull, draft, density=ship.density)
    above = profile(ship).outline & shapely.box(-50, draft, 200, 50)
    return (
        *(light.mass, light.lcg, light.vcg, plan.mass, plan.lane_metres),
        *(tons.gross_tonnage, tons.cargo_volume, tons.net_tonnage),
        *(draft, afloat.displacement, above.area),
    )


def conditions() -> Rows:
    longer, cases = rolo_ships()[1], {}
    for condition, (number, (mass, cog, drafts)), moment in zip(
        longer.conditions, CONDITIONS.items(), FREE_SURFACE_MOMENTS, strict=True
    ):
        load = hk.loading(longer, condition.replace(slack="none"))
        aft, forward = _drafts(longer, load)
        values = {
            "Displacement, t": (mass, load.displacement),
            "LCG, m": (cog[0], load.lcg),
            "TCG, m": (cog[1], load.tcg),
            "VCG, m": (*[PRINTED_VCG] * (number == 1), cog[2], load.vcg),
            "Free surfaces, t·m": (*moment, load.free_surface_moment),
            "Draught AP, m": (drafts[0], aft),
            "Draught FP, m": (drafts[1], forward),
        }
        cases[f"{number}: {condition.name}"] = of_kind(FITTED, values)
    return turned("Lengthened ship", cases)


def original_full_load() -> Rows:
    ship = rolo_ships()[0]
    water = {tank.name: 0 for tank, _ in ship.each_tank() if tank.fluid == "ballast water"}
    load = hk.loading(ship, ship.conditions[0], fills=water)
    values = {
        "Displacement, t": (6826.51, 6714.01, load.displacement),
        "LCG, m": (45.87, 41.22, load.lcg),
        "VCG, m": (9.35, load.vcg),
    }
    return grid("Original ship", {"With no ballast water": of_kind(FITTED, values)})


def _drafts(ship: hk.Ship, load: hk.Loading) -> tuple[float, float]:
    afloat = hk.floating_position(
        ship.hull, load.displacement, load.cog, heel=0, density=ship.density
    )
    return afloat.draft_aft, afloat.draft_fwd


TABLES = {
    "rolo capacities": capacities,
    "rolo tank centres": tank_centres,
    "rolo cargo": cargo,
    "rolo lanes": lanes,
    "rolo totals": totals,
    "rolo conditions": conditions,
    "rolo original load": original_full_load,
}
