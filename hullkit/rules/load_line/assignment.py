"""The freeboard calculation: each regulation in its turn."""

import math
from collections.abc import Callable, Sequence
from typing import get_args

from hullkit.core.checks import Check
from hullkit.core.errors import InputError
from hullkit.core.inputs import positive
from hullkit.rules.load_line import corrections, marks
from hullkit.rules.load_line.arrangement import Arrangement, arrange, total_length
from hullkit.rules.load_line.bow import BowHeight, ReserveBuoyancy, required_reserve_area
from hullkit.rules.load_line.corrections import Correction
from hullkit.rules.load_line.definitions import LEVEL, ConventionText, ShipType
from hullkit.rules.load_line.results import Freeboard, FreeboardStep
from hullkit.rules.load_line.sheer import sheer_correction
from hullkit.rules.load_line.ship import LoadLineShip


def freeboard(
    ship: LoadLineShip,
    *,
    ship_type: ShipType = "B",
    text: ConventionText = "amended",
    portable_covers: bool = False,
    tanker: bool = False,
    displacement: Callable[[float], float] | None = None,
    tpc: Callable[[float], float] | None = None,
    bow_profile_area: Callable[[float], float] | None = None,
    marked_draft: float | None = None,
) -> Freeboard:
    """The least freeboards that the Load Line Convention allows, with every step.

    `portable_covers`: hatchways in position 1 have portable covers and tarpaulins.
    `tanker`: an oil tanker, chemical tanker or gas carrier, which needs no reserve buoyancy.

    `marked_draft`: the summer draught in metres that the lines are set from, in place of the
    deepest allowed.

    The other three are functions of the moulded draught amidships in metres. `displacement` (t)
    and `tpc` (t/cm) are in salt water. `bow_profile_area` (m²) lies above that waterline and
    within 0.15 L abaft the FP, up to the deck at side, enclosed superstructures included.
    """
    _check_choice("ship_type", ship_type, get_args(ShipType))
    _check_choice("text", text, get_args(ConventionText))
    _check_functions(displacement=displacement, tpc=tpc, bow_profile_area=bow_profile_area)
    arrangement = arrange(ship)
    sheet = _Worksheet(corrections.freeboard_depth(ship, arrangement, text))
    fmin_mm = _add_geometric_steps(sheet, ship, arrangement, ship_type, text, portable_covers)
    floor_mm = marks.least_freeboard_mm(portable_covers)
    sheet.add("Floor", "reg. 40(2)", corrections.floor_correction(sheet.total_mm, floor_mm))

    limits: list[BowHeight | ReserveBuoyancy] = [BowHeight(ship, arrangement, text)]
    exempt = ship_type == "A" or tanker
    if text == "amended" and not exempt:
        limits += [ReserveBuoyancy(required_reserve_area(ship.length, fmin_mm), bow_profile_area)]
    for limit in limits:
        sheet.add(limit.name, limit.clause, limit.correction(sheet.draft()))
    if text == "amended" and exempt:
        sheet.add(ReserveBuoyancy.name, ReserveBuoyancy.clause, Correction(0.0, "not for tankers"))

    if marked_draft is not None:
        lighter_mm = 1000 * (sheet.draft() - positive("marked_draft", marked_draft))
        sheet.add("Marked draught", "reg. 6(6)", Correction(lighter_mm, f"{marked_draft:.3f} m"))

    # The waterline is now fixed, and the tropical floor too is measured from D.
    draft = sheet.draft()
    season_mm = marks.seasonal_allowance_mm(draft)
    tropical_deduction_mm = min(season_mm, sheet.total_mm - floor_mm)
    deck_line = corrections.deck_line_correction(sheet.depth, ship.deck_line_depth)
    sheet.add("Deck line", "reg. 32", deck_line)

    summer_mm = sheet.total_mm
    tropical_mm, winter_mm = summer_mm - tropical_deduction_mm, summer_mm + season_mm
    fresh_mm, fresh_basis = marks.fresh_water_allowance(draft, displacement, tpc)
    checks = (*(limit.check(draft) for limit in limits), *_damage_checks(ship.length, ship_type))
    return Freeboard(
        text=text,
        ship_type=ship_type,
        length=ship.length,
        breadth=ship.breadth,
        depth=sheet.depth,
        d1=ship.d1,
        cb=ship.cb,
        cwf=math.nan if ship.cwf is None else ship.cwf,
        superstructure_length=total_length(arrangement.enclosed),
        effective_length=arrangement.effective_length(arrangement.enclosed + arrangement.trunks),
        summer_draft=draft,
        summer_freeboard_mm=summer_mm,
        tropical_freeboard_mm=tropical_mm,
        winter_freeboard_mm=winter_mm,
        winter_north_atlantic_freeboard_mm=winter_mm
        + marks.north_atlantic_addition_mm(ship.length),
        fresh_freeboard_mm=summer_mm - fresh_mm,
        tropical_fresh_freeboard_mm=tropical_mm - fresh_mm,
        fresh_water_allowance_mm=fresh_mm,
        fresh_water_basis=fresh_basis,
        structures=arrangement.credited(),
        steps=tuple(sheet.steps),
        checks=checks,
        assigned_draft=draft,
        assigned_freeboard_mm=summer_mm,
        warnings=(*arrangement.warnings, *_warnings(ship, text, checks, tropical_mm - fresh_mm)),
    )


class _Worksheet:
    """The steps so far, and the freeboard that they add up to."""

    def __init__(self, depth: float) -> None:
        self.depth = depth
        self.total_mm = 0.0
        self.steps: list[FreeboardStep] = []

    def add(self, name: str, clause: str, correction: Correction) -> None:
        self.total_mm += correction.change_mm
        self.steps.append(
            FreeboardStep(
                name=name,
                clause=clause,
                change_mm=correction.change_mm + 0.0,  # no negative zero
                freeboard_mm=self.total_mm,
                working=correction.working,
            )
        )

    def draft(self) -> float:
        draft = self.depth - self.total_mm / 1000
        if draft <= LEVEL:
            step = [step for step in self.steps if step.change_mm > 0][-1]
            raise InputError(
                f'A freeboard of {self.total_mm:.0f} mm after the step "{step.name}" leaves no '
                f"draught at D = {self.depth:g} m. The ship needs more depth or a higher bow."
            )
        return draft


def _add_geometric_steps(
    sheet: _Worksheet,
    ship: LoadLineShip,
    arrangement: Arrangement,
    ship_type: ShipType,
    text: ConventionText,
    portable_covers: bool,
) -> float:
    """Regulations 27 to 38. Returns the Fmin that regulation 39(5) takes from them, in mm."""
    length = ship.length
    sheet.add("Tabular freeboard", "reg. 28", corrections.tabular_freeboard(length, ship_type))
    sheet.add("B-60 or B-100", "reg. 27", corrections.type_b_reduction(length, ship_type))
    tabular_mm = sheet.total_mm
    covers = corrections.portable_cover_increase(length, ship_type, portable_covers)
    sheet.add("Portable covers", "reg. 27", covers)
    sheet.add("Short ship", "reg. 29", corrections.short_ship_correction(arrangement, ship_type))
    block = corrections.block_correction(sheet.total_mm, ship.cb, text)
    sheet.add("Block coefficient", "reg. 30", block)
    depth = corrections.depth_correction(sheet.depth, arrangement)
    sheet.add("Depth", "reg. 31", depth)
    deduction = corrections.superstructure_deduction(arrangement, ship_type, text)
    sheet.add("Superstructures", "reg. 37", deduction)
    sheet.add("Sheer", "reg. 38", sheer_correction(ship.sheer, arrangement, text))
    if text == "amended":
        sheet.add("Deck recess", "reg. 32-1", corrections.recess_correction(ship))
    return tabular_mm * corrections.block_factor(ship.cb, text) + depth.change_mm


def _damage_checks(length: float, ship_type: ShipType) -> list[Check]:
    if ship_type == "B" or (ship_type == "A" and length <= 150):
        return []
    reason = f"type {ship_type} must survive flooding, which is not calculated"
    return [Check.not_assessed("Damage survival", "reg. 27", reason)]


def _warnings(
    ship: LoadLineShip, text: ConventionText, checks: Sequence[Check], highest_line_mm: float
) -> list[str]:
    warnings = [
        f"{check.name} was not assessed, and may call for more freeboard: {check.reason}."
        for check in checks
        if check.passed is None
    ]
    if text == "1966" and ship.recess_volume:
        warnings.append("recess_volume is not counted: the 1966 text has no rule for recesses.")
    if highest_line_mm < 0:
        warnings.append(
            f"The tropical fresh-water line lies {-highest_line_mm:.0f} mm above the deck line. "
            "The Convention sets no least freeboard in fresh water."
        )
    return warnings


def _check_choice(name: str, value: str, choices: Sequence[str]) -> None:
    if value not in choices:
        listed = ", ".join(f'"{choice}"' for choice in choices)
        raise InputError(f"{name} = {value!r} is not known. Give one of {listed}.")


def _check_functions(**functions: object) -> None:
    for name, function in functions.items():
        if function is not None and not callable(function):
            raise InputError(
                f"{name} = {function!r} is not a function. It depends on the summer draught, "
                "so give it as in lambda draft: ..."
            )
