"""How much longer should the ship be? The study at each of several lengths, and the best."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Literal

from hullkit.conversion.length_steps import natural_lengths
from hullkit.conversion.length_trial import LengthTrial, trial_of
from hullkit.conversion.lengthen import convert
from hullkit.conversion.part_load import part_load_notes
from hullkit.conversion.study import Original, Study, with_design_values
from hullkit.conversion.waivers import is_waived, own_name
from hullkit.core.errors import HullkitError, InputError, naming
from hullkit.core.inputs import Numbers, number_list, require_kind
from hullkit.core.limits import LENGTHS
from hullkit.core.results import Quantity, Result, columns_table, quantity, result
from hullkit.core.tables import Table, paragraph
from hullkit.hull.hull import Hull
from hullkit.ship.plug import LengthLimits
from hullkit.ship.ship import Ship

_STOPS_NAMED = 3
_MONEY = ("net_per_year", "net_present_value")
_TABLES = {
    "Against added length: cargo, speed and stability": (
        *("passed", "cargo_units", "cargo_mass", "deadweight", "speed", "speed_loss"),
        *("ballast", "least_gm", "stability_margin"),
    ),
    "Against added length: strength and rules": (
        *("loa", "draft", "bending_moment", "section_modulus", "summer_freeboard_mm"),
        "gross_tonnage",
    ),
    "Against added length: money": ("net_per_year", "payback_years", "net_present_value"),
}
# The first of these that is known decides among the lengths that pass.
_MERITS = {
    "net_present_value": "has the highest net present value",
    "net_per_year": "earns the most a year",
    "by": "is the longest",
}


@result
class LengthChoice(Result):
    """`study` is the whole study at the `recommended` length. Both are None if no length passes."""

    title = "Choice of length"
    name: str = quantity("Ship")
    recommended: float | None = quantity("Recommended added length", "m")
    reason: str = quantity("Why")
    currency: str = quantity("Currency")
    trials: tuple[LengthTrial, ...] = quantity("Lengths tried")
    study: Study | None = quantity("Study")
    ship: Ship
    limits: LengthLimits

    def tables(self) -> list[Table]:
        stops = [
            [f"{trial.by:g} m" * (not number), stop]
            for trial in self.trials
            for number, stop in enumerate(_first_few(trial.stopped_by))
        ]
        tables = [self._against_length(title, names) for title, names in _TABLES.items()]
        tables.append(Table("What rules a length out", [], stops, (1,)))
        return [*(table for table in tables if table.rows), paragraph(self.title, self.reason)]

    def describe_trials(self) -> dict[str, Quantity]:
        """As `LengthTrial.describe`, with money in the ship's currency."""
        about = LengthTrial.describe()
        return about | {name: replace(about[name], unit=self.currency) for name in _MONEY}

    def _against_length(self, title: str, names: Sequence[str]) -> Table:
        about = self.describe_trials()
        known = [name for name in names if any(trial.has(name) for trial in self.trials)]
        columns = [(about[n], [getattr(trial, n) for trial in self.trials]) for n in ("by", *known)]
        return columns_table(title, columns) if known else Table(title, [], [], ())


def choose_length(
    vessel: Hull | Ship,
    by: Numbers | Literal["auto"] = "auto",
    *,
    at: float | None = None,
    limits: Mapping[str, float] | None = None,
    draft: float | None = None,
    kg: float | None = None,
    speed: float | None = None,
    progress: bool = False,
) -> LengthChoice:
    """Run `study` at each length, and recommend the best that fails no check and breaks no limit.

    "auto" tries whole cargo slots or frame spaces, up to 0.4 Lpp. `limits`, such as
    `{"max_speed_loss": 1}`, go on top of those in the ship's file.
    """
    from tqdm import tqdm

    ship = with_design_values(vessel, draft, kg, speed)
    require_kind("limits", limits, Mapping | None, 'a dict, such as {"max_speed_loss": 1}')
    with naming("limits"):
        bounds = ship.lengthening.limits.replace(**(limits or {}))
    lengths, basis = _lengths(ship, by, at)
    original, trials, errors = Original(ship), [], []
    for length in tqdm(lengths, unit=" lengths", disable=not progress, leave=False):
        try:
            trial = trial_of(original.study(convert(ship, length, at), brief=True), bounds)
        except HullkitError as error:
            errors.append(error)
            trial = LengthTrial(by=length, passed=False, stopped_by=(str(error).rstrip("."),))
        trials.append(trial)
    if errors and not any(trial.by and trial.has("loa") for trial in trials):
        # No conversion could be studied, which says nothing in favour of the present length.
        raise errors[0]
    best, merit = _best(trials)
    study = None if best is None else original.study(convert(ship, best.by, at))
    reason = _why(best, merit, trials, study) if best and study else _why_none(trials)
    return LengthChoice(
        name=ship.name,
        recommended=best.by if best else None,
        reason="\n".join([*reason, *([f"The lengths tried are {basis}."] if basis else [])]),
        currency=ship.economics.currency if ship.economics else "",
        trials=tuple(trials),
        study=study,
        ship=ship,
        limits=bounds,
        warnings=study.warnings if study else original.design.warnings,
    )


def _lengths(ship: Ship, by: Numbers | str, at: float | None) -> tuple[list[float], str]:
    # A cut that misses the hull is a fault in the input, and not one of each length.
    cut = convert(ship, 0.0, at).cut
    if isinstance(by, str):
        if by.strip().lower() != "auto":
            raise InputError(f'by = {by!r} is unknown. Give a list of metres, or "auto".')
        return natural_lengths(ship, cut.at)
    lengths = sorted(set(number_list("by", by).tolist()))
    LENGTHS.check(len(lengths), "by")
    return lengths, ""


def _best(trials: Sequence[LengthTrial]) -> tuple[LengthTrial | None, str]:
    passing = [trial for trial in trials if trial.passed]
    for merit in _MERITS:
        if valued := [trial for trial in passing if trial.has(merit)]:
            return max(valued, key=lambda trial: getattr(trial, merit)), merit
    return None, ""


def _why(best: LengthTrial, merit: str, trials: Sequence[LengthTrial], study: Study) -> list[str]:
    verb = "Add" if best.by > 0 else "Take out"
    advice = f"{verb} {abs(best.by):g} m" if best.by else "Keep the present length"
    alone = sum(trial.passed for trial in trials) == 1
    unvalued = [trial for trial in trials if trial.passed and not trial.has(merit)]
    among = "pass and could be valued" if unvalued else "pass"
    lines = [
        f"{advice}: no other length passes."
        if alone
        else f"{advice}: of the lengths that {among}, it {_MERITS[merit]}."
    ]
    if not study.after.conditions:
        lines[0] += " Stability is NOT ASSESSED."
    if unvalued:
        lengths = ", ".join(f"{trial.by:g} m" for trial in unvalued)
        lines.append(f"{lengths} could not be valued, and may be better: {unvalued[0].unvalued}")
    longer = [trial for trial in trials if trial.by > best.by]
    stopped = next((trial for trial in longer if not trial.passed), None)
    if longer and longer[0].passed and longer[0].has(merit):
        worth = "is worth" if merit == "net_present_value" else "earns"
        lines.append(f"{longer[0].by:g} m passes too, but {worth} no more.")
    if stopped:
        lines.append(f"{stopped.by:g} m is stopped by {_listed(stopped.stopped_by)}.")
    elif not longer:
        lines.append("Nothing longer was tried, and no limit was reached: set one, or try more.")
    if merit == "net_present_value" and best.net_present_value < 0:
        lines.append("It does not pay: its net present value is negative.")
    elif merit != "net_present_value":
        lines.append(
            "What the conversion costs is not counted. That needs the income, and cost, years and "
            "discount_rate under [economics]."
        )
    if best.by and (loss := study.equal_power):
        lines.append(f"At equal power ({loss.basis}) the speed changes by {-loss.loss:+z.2f} kn.")
    return [*lines, *part_load_notes(study.before, study.after), *_left_open(study)]


def _left_open(study: Study) -> Iterable[str]:
    after = study.after
    waived = [own_name(c) for c in after.checks if c.passed is False and is_waived(after.ship, c)]
    unknown = [omission.step for omission in after.not_assessed]
    unknown += [own_name(check) for check in after.checks if check.passed is None]
    for label, names in (("Failing, but waived", waived), ("Not assessed, so no limit", unknown)):
        if names:
            yield f"{label}: {'; '.join(dict.fromkeys(names))}."


def _why_none(trials: Sequence[LengthTrial]) -> list[str]:
    nearest = min(trials, key=lambda trial: (not trial.has("loa"), len(trial.stopped_by)))
    causes = [{_cause(stop) for stop in trial.stopped_by} for trial in trials]
    always = [c for c in map(_cause, nearest.stopped_by) if all(c in each for each in causes)]
    lines = ["No length passes."]
    if always and len(trials) > 1:
        lines.append(f"Every one is stopped by {_listed(always)}.")
    lines.append(f"The nearest is {nearest.by:g} m, stopped by {_listed(nearest.stopped_by)}.")
    if any(cause.startswith('"') for cause in always):
        lines.append("If a failure is accepted, list the check's name in waive, in [lengthening].")
    return lines


def _cause(stop: str) -> str:
    """Without the figures, which differ from length to length."""
    return stop.rpartition(" (")[0] if stop.endswith(")") else stop


def _first_few(stops: Sequence[str]) -> list[str]:
    more = len(stops) - _STOPS_NAMED
    return [*stops[:_STOPS_NAMED], f"{more} more"] if more > 1 else list(stops)


def _listed(stops: Sequence[str]) -> str:
    return "; ".join(_first_few(stops))
