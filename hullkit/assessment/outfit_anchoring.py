"""A ship's equipment number, its anchoring and mooring gear, and the mass of renewing it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hullkit.assessment.decks import hull_top
from hullkit.assessment.outfit_basis import Basis, left_out
from hullkit.assessment.outfit_measures import moulded_displacement, side_area, tiers
from hullkit.core.errors import InputError
from hullkit.rules.outfit import anchoring, chain_gear, mooring
from hullkit.rules.outfit.equipment_table import EquipmentRow, equipment_row
from hullkit.rules.outfit.items import Figures, OutfitItem, OutfitStep, step
from hullkit.ship.outfit import OutfitData, Place, Towline
from hullkit.ship.weights import Weight
from hullkit.statics.arrangement import arrangement_of
from hullkit.statics.recesses import bare_hull

_ITEMS = ("Anchors", "Chain", "Windlass", "Tow line", "Mooring lines")
_USUAL_GRADE = 2
# Where the file places neither: abaft the stem as a share of L, and up as a share of the bow.
_ANCHOR_PLACE, _CHAIN_PLACE = (0.0, 0.95), (0.03, 0.8)


class Gear(NamedTuple):
    items: list[OutfitItem]
    number: float | None = None
    steps: tuple[OutfitStep, ...] = ()
    weight_changes: tuple[Weight, ...] = ()
    renewed: OutfitData | None = None


def gear(basis: Basis) -> Gear:
    if basis.service == "fishing":
        return Gear(left_out(_ITEMS, anchoring.CLAUSE, "fishing vessels have a table of their own"))
    try:
        number, area, steps = _equipment_number(basis)
    except InputError as error:
        return Gear(left_out(_ITEMS, anchoring.CLAUSE, str(error)))
    try:
        row = equipment_row(number)
    except InputError as error:
        return Gear(left_out(_ITEMS, anchoring.CLAUSE, str(error)), number, steps)
    data = basis.ship.outfit
    needed = anchoring.anchors(row, high_holding_power=data.high_holding_power)
    anchors = basis.by_list(needed, "anchors", "kg")
    chain, new_chain = _chain(basis, row)
    items = [
        anchors,
        chain,
        *_chain_gear(basis, anchors, chain, new_chain),
        *_lines(basis, row, number, area),
    ]
    if data.funnel_area:
        items = [_doubted(item, "the funnel's term in the equipment number") for item in items]
    changes = _weight_changes(basis, anchors, chain, new_chain)
    return Gear(items, number, steps, changes, _renewed(data, anchors, chain, new_chain))


def _equipment_number(basis: Basis) -> tuple[float, float, tuple[OutfitStep, ...]]:
    """EN, the side area in it, and its working."""
    ship, data, (aft, forward) = basis.ship, basis.ship.outfit, basis.ends
    displacement = moulded_displacement(ship.hull, basis.draft)
    freeboard = basis.depth - basis.draft
    stack = tiers(arrangement_of(ship), basis.breadth, (aft + forward) / 2)
    height = freeboard + sum(tier.height for tier in stack) + data.added_height
    area = side_area(ship, basis.breadth, basis.draft, basis.ends) + data.added_area
    number = anchoring.equipment_number(displacement, basis.breadth, height, area, data.funnel_area)
    basis.notes.extend(_left_out_of_number(basis, height))
    front = f"{height:.2f} × {basis.breadth:.2f}"
    front = f"({front} + {data.funnel_area:g} of funnel)" if data.funnel_area else front
    higher = f", and {data.added_height:g} m added" if data.added_height else ""
    larger = f", and {data.added_area:g} m² added" if data.added_area else ""
    steps = (
        step("Displacement Δ", displacement, "t", f"moulded, at {basis.draft:.3f} m in sea water"),
        step("Freeboard", freeboard, "m", f"{basis.depth:.3f} − {basis.draft:.3f}, amidships"),
        *(step(f"Tier: {tier.name}", tier.height, "m", "wider than B/4") for tier in stack),
        step("Height h", height, "m", f"the freeboard and the tiers{higher}"),
        step("Side area A", area, "m²", f"from x = {aft:z.2f} to {forward:.2f} m{larger}"),
        step("EN", number, "", f"{displacement:.1f}^(2/3) + 2 × {front} + {area:.1f} / 10"),
    )
    return number, area, steps


def _left_out_of_number(basis: Basis, height: float) -> Iterator[str]:
    ship = basis.ship
    top, counted = bare_hull(ship.hull).bounds[1, 2], basis.draft + height
    standard_sheer = 0.05 * (basis.length / 3 + 10)
    if top > counted + standard_sheer:
        yield (
            f"The hull's model rises to z = {top:.2f} m, and the equipment number counts it only "
            f"to {counted:.2f} m. List a house that is part of it under [[superstructures]], or "
            "give added_height under [outfit]."
        )
    elif not (ship.superstructures or ship.deckhouses or ship.outfit.added_height):
        yield (
            "The equipment number counts the hull alone. Add [[superstructures]] and "
            "[[deckhouses]]."
        )
    if shapeless := [f'"{house.name}"' for house in ship.deckhouses if house.volume is not None]:
        yield (
            "The equipment number leaves out the deckhouses known only by volume, so it may be too "
            f"small: {', '.join(shapeless)}. Give their limits and height."
        )


def _chain(basis: Basis, row: EquipmentRow) -> tuple[OutfitItem, Figures]:
    """The item, and the chain that is aboard once it has been acted on."""
    given = basis.ship.outfit.chain
    need = anchoring.chain(row, given.grade if given else _USUAL_GRADE)
    item = basis.judge(need, given.as_given() if given else None, "chain")
    if item.keep is not False:
        return item, item.fitted or item.figures
    longer = {**item.fitted, "length": row.chain_length}
    if need.is_met_by(longer):
        # Thick enough, so more shots will do.
        added = row.chain_length - item.fitted["length"]
        action = f"replace with {need.wording.format(**longer)}: add {added:g} m to it"
        return replace(item, action=action), longer
    return item, item.figures


def _chain_gear(
    basis: Basis, anchors: OutfitItem, chain: OutfitItem, aboard: Figures
) -> list[OutfitItem]:
    """Each is sized for the anchors and chain that will be aboard."""
    data, diameter, grade = basis.ship.outfit, aboard["diameter"], int(aboard["grade"])
    mass = (anchors.fitted if anchors.keep else anchors.figures)["each"]
    given, depth = data.chain_locker, data.anchoring_depth
    locker = chain_gear.locker(diameter, aboard["length"], given.floor_area if given else None)
    bolster = chain_gear.bolster(mass, stockless=not data.high_holding_power)
    old_size = dict.fromkeys(("diameter", "largest"), data.chain.diameter) if data.chain else None
    if data.windlass_power is not None and data.windlass_pull is None:
        power = chain_gear.windlass_power(diameter, mass, depth, data.windlass_efficiency)
        windlass = basis.by_key(power, "windlass_power")
    else:
        windlass = basis.by_key(chain_gear.windlass_pull(diameter, grade, depth), "windlass_pull")
    brake = chain_gear.windlass_brake(diameter, grade, stopper=data.chain_stopper)
    items = [
        basis.judge(locker, {"volume": given.volume} if given else None, "chain_locker"),
        basis.by_key(chain_gear.hawse_pipe(diameter), "hawse_pipe"),
        basis.judge(bolster, anchors.fitted if data.anchors else None, "anchors"),
        windlass,
        basis.by_key(brake, "windlass_brake"),
        basis.judge(chain_gear.cable_lifters(diameter), old_size, "chain"),
    ]
    # What is sized for a chain taken from the table is no surer than that chain.
    doubt = "" if chain.keep and not chain.assumed else chain.unconfirmed
    return [item if item.name == bolster.name else _doubted(item, doubt) for item in items]


def _doubted(item: OutfitItem, doubt: str) -> OutfitItem:
    return replace(item, unconfirmed="; ".join(filter(None, (item.unconfirmed, doubt))))


def _lines(basis: Basis, row: EquipmentRow, number: float, area: float) -> list[OutfitItem]:
    data = basis.ship.outfit
    if data.mooring_guidance == "2005":
        lines = mooring.lines_2005(row)
    else:
        loaded = side_area(basis.ship, basis.breadth, basis.draft, basis.ends, with_cargo=True)
        cargo = loaded + data.added_area - area
        number += cargo / 10
        try:
            row = equipment_row(number)
        except InputError as error:
            return left_out(_ITEMS[-2:], mooring.CLAUSES["2020"], str(error))
        bulk = basis.service in ("tanker", "bulk carrier")
        lines = mooring.lines_2020(row, number, area + cargo, data.mooring_side_area, bulk=bulk)
        loaded_number = step("EN", number, "", f"with {cargo:z.1f} m² of deck cargo in A")
        lines = replace(lines, steps=[loaded_number, *lines.steps])
    towline, tow, moor = (
        mooring.towline(row, data.mooring_guidance),
        data.towline,
        data.mooring_lines,
    )
    moored = {"count": moor.number, **_line(moor)} if moor else None
    return [
        basis.judge(towline, _line(tow) if tow else None, "towline"),
        basis.judge(lines, moored, "mooring_lines"),
        basis.by_key(mooring.bitts("Towing bitts", towline), "towing_bitts"),
        basis.by_key(mooring.bitts("Mooring bitts", lines), "mooring_bitts"),
    ]


def _line(line: Towline) -> Figures:
    return {"length": line.length, "load": line.breaking_load}


def _weight_changes(
    basis: Basis, anchors: OutfitItem, chain: OutfitItem, new_chain: Figures
) -> tuple[Weight, ...]:
    """New less old. No rule gives the mass of any other item."""
    data, changes = basis.ship.outfit, []
    if anchors.keep is False:
        count = int(anchors.figures["count"])
        old = sorted(data.anchors or [anchors.fitted["each"]] * count)[-count:]
        added = count * anchors.figures["each"] - sum(old)
        changes.append(_placed(basis, "anchor", added, data.anchor_place, _ANCHOR_PLACE))
    if chain.keep is False:
        new_mass, old_mass = (
            anchoring.chain_mass(each["diameter"], each["length"])
            for each in (new_chain, chain.fitted)
        )
        changes.append(_placed(basis, "chain", new_mass - old_mass, data.chain_place, _CHAIN_PLACE))
    return tuple(changes)


def _renewed(
    data: OutfitData, anchors: OutfitItem, chain: OutfitItem, new_chain: Figures
) -> OutfitData:
    """With the anchors and chain that `_weight_changes` weighs. A spare anchor stays."""
    if anchors.keep is False:
        count = int(anchors.figures["count"])
        spare = sorted(data.anchors or ())[:-count]
        data = data.replace(anchors=(*spare, *[anchors.figures["each"]] * count))
    if chain.keep is False:
        size = {key: new_chain[key] for key in ("length", "diameter")}
        data = data.replace(chain=size | {"grade": int(new_chain["grade"])})
    return data


def _placed(
    basis: Basis, what: str, kilograms: float, place: Place | None, usual: tuple[float, float]
) -> Weight:
    if place is None:
        aft, stem = basis.ends
        x = stem - usual[0] * (stem - aft)
        z = usual[1] * float(hull_top(basis.ship, np.array([x]))[0])
        basis.notes.append(
            f"The change of {what} mass is assumed to lie at x = {x:.1f}, z = {z:.1f} m. "
            f"Give {what}_place under [outfit]."
        )
    else:
        x, z = basis.ship.x_of(place[0]), place[1]
    return Weight(name=f"New {what} mass, less the old", mass=kilograms / 1000, lcg=x, vcg=z)
