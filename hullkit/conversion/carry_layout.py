"""Carrying a ship's decks, bulkheads, spaces and stowage through a splice."""

from collections.abc import Sequence
from typing import Any, TypeVar

from hullkit.hull.splice import Splice
from hullkit.ship.cargo import Stowage
from hullkit.ship.layout import Deck
from hullkit.ship.loading import SlackTanks
from hullkit.ship.outfit import OutfitData
from hullkit.ship.plug import PlugTank
from hullkit.ship.ship import Extended, Ship
from hullkit.ship.spaces import SPACE_TABLES, Deckhouse, Space, Tank
from hullkit.ship.through_cut import moved, moved_station, moved_values

_Space = TypeVar("_Space", bound=Space)
HALVES = ("aft", "fwd")


class LayoutCarrier:
    """`tables` holds the new ship's keys. `successors` maps a space's name that no longer stands
    to those of what became of it, two if it was split and none if removed; likewise for stowage.
    """

    def __init__(self, ship: Ship, splice: Splice) -> None:
        self.ship, self.splice = ship, splice
        self.successors: dict[str, list[str]] = {}
        self.stowage_successors: dict[str, list[str]] = {}
        self.notes: list[str] = []
        self.tables: dict[str, Any] = {
            table: [new for space in getattr(ship, table) for new in self._space(space)]
            for table in SPACE_TABLES
        }
        if splice.by > 0:
            self.tables["tanks"] += map(self._plug_tank, ship.lengthening.tanks)
        self.tables |= moved_values(ship, splice) | {
            "frames": ship.frames and ship.frames.after(splice),
            "decks": [self._deck(deck) for deck in ship.decks],
            "stowage": [new for stowage in ship.stowage for new in self._stowage(stowage)],
        }
        if ship.outfit.bilge_branches:
            self.tables["outfit"] = self._with_branches(self.tables["outfit"])
        if isinstance(ship.stability.slack, tuple):
            self.tables["stability"] = ship.stability.replace(**self.slack(ship.stability.slack))

    def slack(self, tanks: SlackTanks | None) -> dict[str, SlackTanks]:
        """The key `slack`, if it names tanks, with the names of what became of them."""
        if not isinstance(tanks, tuple):
            return {}
        names = tuple(new for name in tanks for new in self.successors.get(name, [name]))
        return {"slack": names or "worst"}

    def _ends(self, part: Extended) -> dict[str, float | str]:
        given = {key: getattr(part, key) for key in HALVES if getattr(part, key) is not None}
        ends = {key: moved_station(position, self.splice) for key, position in given.items()}
        if self.ship.ends_of(part)[0] == self.splice.at:
            ends["aft"] = self.splice.moved_start(self.splice.at)
        return ends

    def _is_removed(self, aft: float, forward: float) -> bool:
        return self.splice.at <= aft and forward <= self.splice.at - self.splice.by

    def _space(self, space: _Space) -> Sequence[_Space]:
        at, by = self.splice
        if isinstance(space, Deckhouse | Tank) and space.volume is not None:
            return [moved(space, self.splice)]
        aft, forward = self.ship.extent_of(space)
        if self._is_removed(aft, forward):
            self._succeed(space, [])
            self.notes.append(
                f'"{space.name}" lay in the part taken out, and goes with all it held.'
            )
            return []
        changes: dict[str, Any] = self._ends(space) | space.polygons_after(self.splice)
        changes |= moved_values(space, self.splice)
        if isinstance(space, Tank) and space.pipe and aft == at >= space.pipe[0]:
            changes["pipe"] = space.pipe[0] + self.splice.joints[1] - at, space.pipe[1]
        if by < 0 or space.at_cut == "stretch" or not aft < at < forward:
            return [space.replace(**changes)]
        changes |= {"pipe": None} if "pipe" in changes else {}
        aft_joint, forward_joint = self.splice.joints
        halves = [
            space.replace(**changes | {"name": f"{space.name} aft", "fwd": aft_joint}),
            space.replace(**changes | {"name": f"{space.name} fwd", "aft": forward_joint}),
        ]
        self._succeed(space, halves)
        return halves

    def _succeed(self, space: Space, halves: Sequence[Space]) -> None:
        self.successors[space.name] = [half.name for half in halves]
        for index, side in enumerate(space.sides()):
            self.successors[side.name] = [half.sides()[index].name for half in halves]

    def _plug_tank(self, tank: PlugTank) -> Tank:
        aft, forward = (self.splice.joints[0] + share * self.splice.by for share in tank.along)
        return Tank(**tank.as_given(without=("along", "fills")), aft=aft, fwd=forward)

    def _deck(self, deck: Deck) -> Deck:
        sheer = (
            {"sheer": list(dict(self.splice.moved_line(deck.sheer)).items())} if deck.sheer else {}
        )
        return deck.replace(**self._ends(deck), **sheer)

    def _with_branches(self, outfit: OutfitData) -> OutfitData:
        """Both halves of a space that is split have the bore of its bilge branch."""
        branches = [
            branch.replace(name=new)
            for branch in outfit.bilge_branches
            for new in self.successors.get(branch.name, [branch.name])
        ]
        return outfit.replace(bilge_branches=branches)

    def _stowage(self, stowage: Stowage) -> list[Stowage]:
        holds = self.successors.get(stowage.hold or "")
        if self._is_removed(*self.ship.ends_of(stowage)):
            holds = []
        if holds is None:
            return [stowage.replace(**self._ends(stowage))]
        halves = [
            stowage.replace(**self._ends(stowage), name=f"{stowage.name} {half}", hold=hold)
            for half, hold in zip(HALVES, holds, strict=False)
        ]
        self.stowage_successors[stowage.name] = [half.name for half in halves]
        return halves
