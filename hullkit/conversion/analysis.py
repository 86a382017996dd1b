"""The steps of one ship's design, each run when it is first needed."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

from hullkit import powering, rules
from hullkit.assessment.ballast import least_ballast
from hullkit.assessment.ballast_results import Ballast
from hullkit.assessment.deepest_draft import deepest_draft
from hullkit.assessment.drive_train import fitted_propeller
from hullkit.assessment.freeboard import freeboard
from hullkit.assessment.limiting_kg import limiting_kg
from hullkit.assessment.measured_form import hull_form
from hullkit.assessment.outfit import Outfit, outfit
from hullkit.assessment.propulsion import Propulsion, propulsion_at
from hullkit.assessment.resistance import HullResistance, resistance
from hullkit.assessment.stability import booklet_warnings, stability
from hullkit.assessment.stability_results import ConditionStability
from hullkit.assessment.strength import strength
from hullkit.assessment.tonnage import tonnage
from hullkit.conversion.design import Design
from hullkit.conversion.waivers import binding_criteria, failures
from hullkit.core.checks import Check
from hullkit.core.errors import ConvergenceError, HullkitError
from hullkit.core.inputs import Floats
from hullkit.core.omissions import Omission
from hullkit.core.results import Result
from hullkit.rules.intact.roll import OUTSIDE_TABLES
from hullkit.ship.doubts import doubts
from hullkit.ship.ship import Ship
from hullkit.statics.hydrostatics import Hydrostatics, hydrostatics
from hullkit.statics.particulars import particulars
from hullkit.statics.spaces import list_spaces
from hullkit.statics.stability import cross_curves
from hullkit.statics.stowage import cargo_plan
from hullkit.statics.tanks import capacity_plan
from hullkit.statics.weights import lightship, lightship_items

_Result = TypeVar("_Result", bound=Result)
_NO_DRAFT = "Needs a draught (--draft, or draft in the ship file) or a loading condition."


class Analysis:
    """A step that lacks data, or whose method does not apply, is None, and its reason is kept.

    `original` is the outfit of the ship before its conversion.
    """

    def __init__(
        self,
        ship: Ship,
        speeds: Floats,
        propeller: powering.Propeller | None,
        original: Outfit | None = None,
    ) -> None:
        self.ship, self.speeds, self.propeller, self.original = ship, speeds, propeller, original
        self._omissions: list[Omission] = []
        self._warnings = doubts(ship)
        # Spaces that overlap or miss the ship are an input error, which no step may pass over.
        self._spaces = list_spaces(ship)
        self._leave_out_weightless_conditions()

    def of(self, ship: Ship) -> "Analysis":
        """The same analysis of another ship."""
        return Analysis(ship, self.speeds, self.propeller, self.original)

    @cached_property
    def conditions(self) -> tuple[ConditionStability, ...]:
        """One that sinks the ship is an input error; one that cannot be solved is left out."""
        if not self.ship.conditions:
            self._omit(
                "GM and GZ", "Needs a centre of gravity: --kg with a draught, or [[conditions]]."
            )
        solved = []
        for condition in self.ship.conditions:
            try:
                solved.append(stability(self.ship, condition))
            except ConvergenceError as error:
                self._omit("GM and GZ", str(error))
        self._warnings += _condition_warnings(solved)
        return tuple(solved)

    @property
    def needs_ballast(self) -> bool:
        return any(failures(self.ship, each.checks) for each in self.conditions)

    @cached_property
    def form(self) -> powering.HullForm | None:
        if not self._waterlines:
            self._omit("Resistance", _NO_DRAFT)
            return None
        return self._attempt("Resistance", lambda ship: hull_form(ship, *self._waterlines[-1]))

    @cached_property
    def propulsion(self) -> Propulsion | None:
        """The ship running with the old propeller, and with the best new one."""
        form, first = self.form, next(iter(self.ship.conditions), None)
        step = "Propeller and speed"
        if not (form and self._resistance(compare=False)):
            self._omit(step, "Needs the resistance, [propeller] and [engine].")
            return None
        driven = self._attempt(step, lambda ship: propulsion_at(ship, form, self.propeller, first))
        self._omissions += driven.not_assessed if driven else ()
        if driven and (old := driven.old_propeller) and not fitted_propeller(self.ship):
            # It only stands in, so its cavitation says nothing of the one that is fitted.
            own = (old.keller, old.burrill)
            kept = tuple(c for c in driven.checks if c not in own)
            return replace(driven, checks=kept, advice=())
        return driven

    @cached_property
    def outfit(self) -> Outfit | None:
        return self._attempt(
            "Outfit",
            lambda ship: outfit(
                ship, original=self.original, freeboard=self._load_line, tonnage=self._tonnage
            ),
        )

    @cached_property
    def _load_line(self) -> rules.Freeboard | None:
        return self._attempt("Freeboard", freeboard)

    @cached_property
    def _tonnage(self) -> rules.Tonnage | None:
        return self._attempt("Tonnage", tonnage)

    def design(self, *, brief: bool = False) -> Design:
        """Every step. A `brief` design goes without those that no check depends on."""
        ship, conditions = self.ship, self.conditions
        tanks, cargo = self._attempt("Tanks", capacity_plan), self._attempt("Cargo", cargo_plan)
        light, state = self._attempt("Lightship", lightship), self._hydrostatics()
        limits = kn = fixed = water = None
        if not state:
            self._omit("Limiting KG", _NO_DRAFT)
        elif not brief:
            limits = self._attempt("Limiting KG", limiting_kg)
        if state and not ship.conditions:
            load = state.displacement
            kn = self._attempt("KN", lambda _: cross_curves(ship.hull, load, density=ship.density))
        if self.needs_ballast and not brief:
            fixed, water = self._least_ballast()
        girder = self._attempt("Strength", strength)
        towed, driven = self._resistance(compare=not brief), self.propulsion
        load_line, measured, equipment = self._load_line, self._tonnage, self.outfit
        return Design(
            ship=ship,
            particulars=particulars(ship.hull),
            hydrostatics=state,
            spaces=self._spaces,
            tanks=tanks,
            cargo=cargo,
            lightship=light,
            conditions=conditions,
            cross_curves=kn,
            limiting_kg=limits,
            fixed_ballast=fixed,
            water_ballast=water,
            strength=girder,
            form=self.form,
            resistance=towed,
            propulsion=driven,
            freeboard=load_line,
            tonnage=measured,
            outfit=equipment,
            checks=(
                *(
                    replace(c, name=f"{one.name}: {c.name}")
                    for one in conditions
                    for c in one.checks
                ),
                *(girder.checks if girder else ()),
                *(driven.checks if driven else ()),
                *self._load_line_checks(load_line),
            ),
            not_assessed=tuple({(o.step, o.reason): o for o in self._omissions}.values()),
            warnings=tuple(dict.fromkeys(self._warnings)),
        )

    @property
    def _waterlines(self) -> list[tuple[float, float]]:
        """Draught and trim: by design, then in the first condition."""
        designed = [(self.ship.draft, 0.0)] if self.ship.draft else []
        return designed + [(each.draft, each.trim) for each in self.conditions[:1]]

    def _hydrostatics(self) -> Hydrostatics | None:
        if not self._waterlines:
            self._omit("Hydrostatics", _NO_DRAFT)
            return None
        draft, trim = self._waterlines[0]
        state = hydrostatics(self.ship.hull, draft, trim=trim, density=self.ship.density)
        self._warnings += state.warnings
        return state

    def _resistance(self, *, compare: bool) -> HullResistance | None:
        if not (form := self.form):
            return None
        trim = form.draft_aft - form.draft_fwd
        return self._attempt(
            "Resistance",
            lambda ship: resistance(
                ship, self.speeds, draft=form.draft, trim=trim, compare=compare
            ),
        )

    def _least_ballast(self) -> tuple[Ballast | None, Ballast | None]:
        known, criteria = len(self._warnings), binding_criteria(self.ship)
        fixed = self._attempt(
            "Least fixed ballast", lambda ship: least_ballast(ship, "fixed", criteria=criteria)
        )
        water = self._attempt(
            "Least water ballast", lambda ship: least_ballast(ship, "water", criteria=criteria)
        )
        earlier, own = self._warnings[:known], self._warnings[known:]
        # Those of single conditions echo the ship's own, and stay with each ballast's result.
        named = tuple(f'"{each.name}": ' for each in self.ship.conditions)
        own = [one for one in own if one not in earlier and not one.startswith(named)]
        self._warnings = earlier + [f"With ballast: {one}" for one in own]
        return fixed, water

    def _load_line_checks(self, least: rules.Freeboard | None) -> Iterator[Check]:
        """Outside the Convention, only a draught that the ship itself gives is a limit."""
        binding = least is not None and least.applies
        yield from least.checks if least and binding else ()
        drafts = {"Design draught": self.ship.draft} if self.ship.draft else {}
        drafts |= {f"Draught, {each.name}": each.draft for each in self.conditions}
        deepest, unassigned = deepest_draft(self.ship, least)
        clause = "Load Lines art. 12" if binding else "The ship's own limit"
        for name, draft in () if unassigned else drafts.items():
            yield Check.at_most(name, clause, deepest, draft, "m")
        if least and unassigned and max(drafts.values(), default=0) > least.summer_draft:
            self._warnings.append(
                f"The ship draws {max(drafts.values()):.3f} m, and a load line would allow it "
                f"{least.summer_draft:.3f} m. The Convention does not apply, so that is no failure."
            )

    def _leave_out_weightless_conditions(self) -> None:
        """Those that build on a lightship that is not given."""
        ship = self.ship
        built = [each for each in ship.conditions if each.lightship and not each.cog]
        if not built or lightship_items(ship)[0]:
            return
        for each in built:
            self._omit(
                f"Condition {each.name}",
                "Needs items under [lightship], or lightship = false if its own include that.",
            )
        kept = [each for each in ship.conditions if each not in built]
        # The plug's tanks may name those conditions.
        self.ship = ship.replace(conditions=kept, lengthening=ship.lengthening.replace(tanks=()))

    def _omit(self, step: str, reason: str) -> None:
        self._omissions.append(Omission(step=step, reason=reason))

    def _attempt(self, step: str, run: Callable[[Ship], _Result]) -> _Result | None:
        try:
            done = run(self.ship)
        except HullkitError as error:
            self._omit(step, str(error))
            return None
        self._warnings += done.warnings
        return done


def _condition_warnings(solved: Sequence[ConditionStability]) -> list[str]:
    """Most ships are outside the roll tables when light, so several such remarks become one."""
    rest = [
        replace(one, warnings=tuple(w for w in one.warnings if not w.startswith(OUTSIDE_TABLES)))
        for one in solved
    ]
    names = [f'"{a.name}"' for a, b in zip(solved, rest, strict=True) if a.warnings != b.warnings]
    if len(names) < 2:
        return list(booklet_warnings(solved))
    remark = f"{OUTSIDE_TABLES}: {', '.join(names)}. The stability command gives the figures."
    return [*booklet_warnings(rest), remark]
