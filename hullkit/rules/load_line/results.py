"""What a freeboard calculation returns."""

import math

from hullkit.core.checks import Check
from hullkit.core.results import Result, quantity, result


@result
class FreeboardStep(Result):
    """One regulation applied: what it adds, and the freeboard after it."""

    title = "Freeboard step"
    name: str = quantity("Step")
    clause: str = quantity("Clause")
    change_mm: float = quantity("Change", "mm", 1)
    freeboard_mm: float = quantity("Freeboard", "mm", 1)
    working: str = quantity("Working")


@result
class CreditedStructure(Result):
    """A superstructure or trunk as the rules count it."""

    title = "Structure"
    name: str = quantity("Name")
    kind: str = quantity("Counts as")
    length: float = quantity("Length S", "m", 2)
    height: float = quantity("Height", "m", 2)
    standard_height: float = quantity("Standard height", "m", 2)
    effective_length: float = quantity("Effective length E", "m", 2)


@result
class Freeboard(Result):
    """The least freeboards that the Convention allows, measured down from the deck line.

    `assigned_draft` is the summer draught that the other rules take: `summer_draft`, or the ship's
    marked or scantling draught if that is less. Where the Convention does not apply, the freeboards
    are only a guide, and no draught is assigned unless the ship gives one.
    """

    title = "Load line"
    text: str = quantity("Convention text")
    ship_type: str = quantity("Type")
    length: float = quantity("Length L", "m")
    breadth: float = quantity("Breadth B", "m")
    depth: float = quantity("Depth for freeboard D", "m")
    d1: float = quantity("Draught d1", "m")
    cb: float = quantity("Block coefficient at d1")
    cwf: float = quantity("Forward waterplane coefficient at d1")
    superstructure_length: float = quantity("Enclosed superstructure length S", "m", 2)
    effective_length: float = quantity("Effective length E", "m", 2)
    summer_draft: float = quantity("Summer draught, moulded", "m")
    summer_freeboard_mm: float = quantity("Summer freeboard S", "mm", 0)
    tropical_freeboard_mm: float = quantity("Tropical T", "mm", 0)
    winter_freeboard_mm: float = quantity("Winter W", "mm", 0)
    winter_north_atlantic_freeboard_mm: float = quantity("Winter North Atlantic WNA", "mm", 0)
    fresh_freeboard_mm: float = quantity("Fresh water F", "mm", 0)
    tropical_fresh_freeboard_mm: float = quantity("Tropical fresh water TF", "mm", 0)
    fresh_water_allowance_mm: float = quantity("Fresh-water allowance", "mm", 0)
    fresh_water_basis: str = quantity("Allowance from")
    structures: tuple[CreditedStructure, ...] = quantity("Superstructures and trunks")
    steps: tuple[FreeboardStep, ...] = quantity("Steps")
    checks: tuple[Check, ...] = quantity("Checks")
    applies: bool = quantity("The Convention applies", default=True)
    assigned_draft: float = quantity("Assigned summer draught", "m", default=math.nan)
    assigned_freeboard_mm: float = quantity("Assigned summer freeboard", "mm", 0, default=math.nan)
