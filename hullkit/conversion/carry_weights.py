"""Carrying a ship's lightship and loading conditions through a splice."""

from collections.abc import Iterator, Sequence
from typing import Any

from hullkit.conversion.carry_layout import HALVES, LayoutCarrier
from hullkit.core.errors import InputError, naming
from hullkit.hull.hull import Hull
from hullkit.ship.loading import Condition
from hullkit.ship.weights import Lightship, Weight
from hullkit.statics.floating import floating_position, gravity_over_buoyancy
from hullkit.statics.hydrostatics import hydrostatics
from hullkit.statics.loading import fill_of, filling_key
from hullkit.statics.tanks import built_tanks
from hullkit.statics.weights import estimate_steel, lightship_items, resultant

# A weight at one point that is more than this share of the rest is likely a lump of many.
_LUMP = 0.2
_NEARLY = 0.999


class WeightCarrier:
    """`tables` holds the new ship's keys, and `notes` what had to be assumed."""

    def __init__(self, layout: LayoutCarrier, hull: Hull) -> None:
        self.layout, self.hull = layout, hull
        self.ship, self.splice = layout.ship, layout.splice
        self.items, estimated = lightship_items(self.ship)
        self.notes = list(estimated)
        light = (
            [*self._moved(self.items, "lightship", 0), *self._plug(self.items)]
            if self.items
            else []
        )
        self.tables: dict[str, Any] = {
            "lightship": Lightship(items=light),
            "conditions": [self._condition(each) for each in self.ship.conditions],
        }

    def _moved(self, items: Sequence[Weight], owner: str, others: float) -> Iterator[Weight]:
        total = others + sum(item.mass for item in items)
        for item in items:
            spread = self.ship.spread(item)
            if spread.aft == spread.fwd and item.mass > _LUMP * total:
                self.notes.append(
                    f'{owner}: "{item.name}", {item.mass:g} t, is given at one point, so all of it '
                    "stays on one side of the cut. If it spans the cut, give its aft and fwd."
                )
            if spread.fwd <= self.splice.at and not self.splice.aft_shift:
                yield item
                continue
            parts = spread.after(self.splice)
            for half, part in zip(HALVES, parts, strict=False):
                place: dict[str, Any] = (
                    {} if part.aft == part.fwd else {"aft": part.aft, "fwd": part.fwd}
                )
                if len(parts) == 2:
                    share = part.mass / item.mass if item.mass else 0.5
                    place |= {"name": f"{item.name} {half}".strip()}
                    place |= {"free_surface_moment": share * item.free_surface_moment}
                yield item.replace(mass=part.mass, lcg=part.lcg, **place)

    def _plug(self, items: Sequence[Weight]) -> list[Weight]:
        """The plug's own weight. What a removal takes has gone with the items that lay there."""
        by, (aft, forward) = self.splice.by, self.splice.joints
        if by < 0:
            return []
        per_metre, vcg = self._plug_steel(items)
        return [Weight(name="Plug", mass=per_metre * by, vcg=vcg, aft=aft, fwd=forward)]

    def _plug_steel(self, items: Sequence[Weight]) -> tuple[float, float]:
        ship, (at, by), given = self.ship, self.splice, self.ship.lengthening.steel
        if given and given.mass_per_metre and given.vcg is not None:
            return given.mass_per_metre, given.vcg
        if kind := given.estimate if given else ship.lightship.estimate_steel:
            old, new = (estimate_steel(ship, hull, kind) for hull in (ship.hull, self.hull))
            self.notes += [
                f"The plug's steel, {new.mass - old.mass:.0f} t, is the regression's rise with "
                "length, which includes heavier scantlings for the old hull.",
                *new.warnings,
            ]
            return (new.mass - old.mass) / by, new.vcg
        crossing = [part for part in map(ship.spread, items) if part.aft <= at < part.fwd]
        per_metre, (_, _, vcg) = resultant([p._replace(mass=p.per_metre(at)) for p in crossing])
        if not per_metre > 0:
            raise InputError(
                "The plug's weight is unknown. Under [lengthening], give "
                'steel = { mass_per_metre = ..., vcg = ... } or steel = { estimate = "ro-ro" }.'
            )
        self.notes.append(
            f"The plug is taken to weigh what the ship does at the cut: {per_metre:.4g} t/m at "
            f"z = {vcg:.2f} m. Give steel under [lengthening] to say otherwise."
        )
        return per_metre, vcg

    def _condition(self, condition: Condition) -> Condition:
        owner = f'condition "{condition.name}"'
        with naming(owner):
            if condition.displacement and condition.cog:
                return self._at_same_draughts(condition, condition.displacement, condition.cog)
            # They are drawn up for the proposed plug: a shorter ship may still need her ballast.
            proposed = max(self.ship.lengthening.by or 0.0, 0.0)
            if condition.tanks_after and self.splice.by > proposed * _NEARLY:
                condition = self._with_tanks_after(condition)
            light = sum(item.mass for item in self.items) * condition.lightship
            items = [*self._moved(condition.items, owner, light)]
            items += [] if condition.lightship else self._plug(condition.items)
            renamed = self.layout.stowage_successors
            cargo = {
                new: share
                for key, share in condition.cargo.items()
                for new in renamed.get(key, [key])
            }
            tanks, slack = self._fillings(condition), self.layout.slack(condition.slack)
            used: dict[str, Any] = {"tanks_after": {}} if condition.tanks_after else {}
            return condition.replace(items=items, tanks=tanks, cargo=cargo, **slack, **used)

    def _with_tanks_after(self, condition: Condition) -> Condition:
        """Each of them wins over all that `tanks` says of the same tank, by whatever name."""
        after = Condition(name=condition.name, tanks=condition.tanks_after)
        fills = {
            tank.name: fill_of(tank, after)
            for tank in built_tanks(self.ship)
            if filling_key(tank, after)
        }
        return condition.replace(tanks=condition.tanks | fills)

    def _fillings(self, condition: Condition) -> dict[str, Any]:
        successors = self.layout.successors
        fluids = {tank.fluid for tank in self.layout.tables["tanks"]}
        gone = {tank.fluid for tank in self.ship.tanks} - fluids
        fillings: dict[str, Any] = {
            key: filling
            for key, filling in condition.tanks.items()
            if key not in successors and key.lower() not in gone
        }
        fillings |= self._resized(condition)
        if any(successors.get(tank.name) for tank in self.ship.tanks):
            for tank in built_tanks(self.ship):
                if halves := successors.get(tank.name):
                    fillings |= dict.fromkeys(halves, fill_of(tank, condition))
        for plugged in self.ship.lengthening.tanks if self.splice.by > 0 else ():
            if condition.name in plugged.fills:
                fillings[plugged.name] = plugged.fills[condition.name]
        return fillings

    def _resized(self, condition: Condition) -> dict[str, float]:
        """The fill of each tank that is given tonnes, and that the cut stretches or shrinks."""
        at, by = self.splice
        weighed = {key for key, filling in condition.tanks.items() if filling.mass is not None}
        weighed -= self.layout.successors.keys()
        return {
            tank.name: fill_of(tank, condition)
            for tank in (built_tanks(self.ship) if weighed else ())
            if tank.name in weighed and tank.tree
            if tank.bounds[0, 0] < at - min(by, 0) and at < tank.bounds[1, 0]
        }

    def _at_same_draughts(
        self, condition: Condition, mass: float, cog: Sequence[float]
    ) -> Condition:
        ship = self.ship
        self.notes.append(
            f'condition "{condition.name}" is one total, so the ship is taken to keep its draughts '
            "and KG. Build it from the lightship and its items to have the plug's weight counted."
        )
        old = floating_position(ship.hull, mass, cog, heel=0, density=ship.density)
        new = hydrostatics(self.hull, old.draft, trim=old.trim, density=ship.density)
        # The plug's load is on the centreline, so the heeling moment stays as it was.
        tcg = old.tcg * old.displacement / new.displacement
        lcg = gravity_over_buoyancy(self.hull, new, old.vcg)
        slack = self.layout.slack(condition.slack)
        return condition.replace(displacement=new.displacement, cog=(lcg, tcg, old.vcg), **slack)
