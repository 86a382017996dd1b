"""The particulars on which a ship's outfit is sized, and the means to judge each item."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullkit import rules
from hullkit.assessment.decks import freeboard_deck
from hullkit.assessment.deepest_draft import assigned_draft
from hullkit.assessment.freeboard import freeboard as ship_freeboard
from hullkit.assessment.ship_service import service_of
from hullkit.assessment.tonnage import tonnage as ship_tonnage
from hullkit.core.errors import InputError
from hullkit.rules.outfit.items import Figures, OutfitItem, Requirement, Service, judge
from hullkit.ship.ship import Ship
from hullkit.statics.deck import waterline_ends
from hullkit.statics.particulars import moulded_breadth
from hullkit.statics.recesses import bare_hull


@dataclass(frozen=True)
class Basis:
    """`length` is the load-line length. `ends` are those of the equipment length."""

    ship: Ship
    service: Service
    length: float
    breadth: float
    depth: float
    draft: float
    ends: tuple[float, float]
    gross_tonnage: float | None
    originals: dict[str, OutfitItem]
    notes: list[str]

    def judge(
        self, need: Requirement, installed: Figures | None, key: str, shown: str = ""
    ) -> OutfitItem:
        return judge(need, installed, key, original=self.originals.get(need.name), shown=shown)

    def by_key(self, need: Requirement, key: str) -> OutfitItem:
        """An item of one figure, which that key of [outfit] gives."""
        given = getattr(self.ship.outfit, key)
        return self.judge(need, None if given is None else dict.fromkeys(need.figures, given), key)

    def by_list(
        self, need: Requirement, key: str, unit: str, least_extra: float = math.inf
    ) -> OutfitItem:
        """Pumps or anchors. Any past the number required add to the total from `least_extra` up."""
        sizes = sorted(getattr(self.ship.outfit, key) or (), reverse=True)
        if not sizes or need.reason:
            return self.judge(need, None, key)
        counted = sizes[: int(need.figures["count"])]
        total = sum(counted) + sum(size for size in sizes[len(counted) :] if size >= least_extra)
        figures = {"count": len(sizes), "each": counted[-1], "total": total}
        return self.judge(need, figures, key, f"{' + '.join(f'{s:g}' for s in sizes)} {unit}")


def left_out(names: Sequence[str], clause: str, reason: str) -> list[OutfitItem]:
    return [judge(Requirement.not_assessed(name, clause, reason), None, "") for name in names]


def basis_of(
    ship: Ship,
    originals: Sequence[OutfitItem],
    freeboard: rules.Freeboard | None,
    tonnage: rules.Tonnage | None,
) -> Basis:
    notes: list[str] = []
    try:
        freeboard = freeboard or ship_freeboard(ship)
    except InputError as error:
        notes.append(f"The outfit is sized without a load line. {error}")
    try:
        tonnage = tonnage or ship_tonnage(ship)
    except InputError as error:
        notes.append(f"The outfit is sized without a tonnage. {error}")
    draft = _summer_draft(ship, freeboard, notes)
    stern, stem = waterline_ends(bare_hull(ship.hull), draft)
    stock = ship.load_line.rudder_stock
    length = rules.girder_length(
        stem - stern, stem_to_stock=None if stock is None else stem - stock
    )
    return Basis(
        ship=ship,
        service=service_of(ship),
        length=freeboard.length if freeboard else length,
        breadth=freeboard.breadth if freeboard else moulded_breadth(ship.hull),
        depth=float(freeboard_deck(ship, np.array([stem - length / 2]))[0]),
        draft=draft,
        ends=(stem - length, stem),
        gross_tonnage=tonnage.certified_gross_tonnage if tonnage else None,
        originals={item.name: item for item in originals},
        notes=notes,
    )


def _summer_draft(ship: Ship, freeboard: rules.Freeboard | None, notes: list[str]) -> float:
    """With none assigned, the design draught, or else that of a load line that is only a guide."""
    assigned, marked = assigned_draft(ship, freeboard).draft, ship.marked_draft
    if assigned is None:
        if draft := ship.draft or (freeboard and freeboard.summer_draft):
            return draft
        raise InputError(
            "The outfit needs a summer draught, and no freeboard can be assigned to this ship. "
            "Give draft in the ship file, or summer_draft under [load_line]."
        )
    if marked is not None and marked > assigned:
        notes.append(
            f"summer_draft = {marked:g} is deeper than the load line allows, so the outfit is "
            f"sized at {assigned:.3f} m."
        )
    if marked is None and ship.draft is not None and ship.draft < 0.95 * assigned:
        notes.append(
            f"The outfit is sized at the deepest summer draught allowed, {assigned:.2f} m, and not "
            f"at the design draught of {ship.draft:g} m. If the ship is marked for less, give "
            "summer_draft under [load_line]."
        )
    return assigned
