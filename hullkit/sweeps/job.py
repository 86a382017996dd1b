"""What a sweep does to each variant, checked before it starts."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from hullkit.core.captured_warnings import ANY_TEXT, captured_warnings
from hullkit.core.errors import HullkitError, InputError
from hullkit.core.inputs import did_you_mean
from hullkit.core.results import Result
from hullkit.core.unforeseen import print_traceback_if_asked, step_of
from hullkit.ship.ship import Ship
from hullkit.sweeps.analyses import ANALYSES
from hullkit.sweeps.plans import Parameters
from hullkit.sweeps.variant import (
    TRANSFORMS,
    Base,
    Variant,
    known_names,
    refuse_unfollowed,
    required_names,
    unread,
)

Step: TypeAlias = str | Callable[[Variant], Any]
Row: TypeAlias = dict[str, Any]

NUMBER, ERROR, WARNINGS, MARK = "variant", "error", "warnings", "sweep"
RESERVED = (NUMBER, ERROR, WARNINGS, MARK)


@dataclass(frozen=True)
class Job:
    base: Base
    steps: tuple[Step, ...]
    names: tuple[str, ...]

    def __post_init__(self) -> None:
        if not self.steps:
            raise InputError(f"There is no analysis. Choose from {', '.join(ANALYSES)}.")
        for step in self.steps:
            if not callable(step):
                _refuse_unknown("analysis", str(step), ANALYSES)
        for name in set(self.names) & set(RESERVED):
            raise InputError(
                f'"{name}" is a column of the results. Give the parameter another name.'
            )
        refuse_unfollowed(self.base, self.names)
        own = any(map(callable, self.steps))
        if not own and (known := known_names(self.base)):
            for name in self.names:
                _refuse_unknown("parameter", name, known)
        named = [step for step in self.steps if isinstance(step, str)]
        needs = {name: step for step in named for name in ANALYSES[step].needs}
        needs |= dict.fromkeys(required_names(self.base) if named else (), "the hull")
        for name, user in needs.items():
            if name not in self.names and not self._base_supplies(name):
                raise InputError(f"{user} needs {name}. Give it among the parameters.")

    def _base_supplies(self, name: str) -> bool:
        if isinstance(self.base, Ship):
            if name == "kg":
                return bool(self.base.conditions) and set(self.names).isdisjoint(TRANSFORMS)
            return bool(getattr(self.base, name))
        return callable(self.base) and name not in required_names(self.base)

    def row(self, number: int, parameters: Parameters) -> Row:
        """A failure is the row's `error`, and the steps before it keep their columns."""
        variant, error = Variant(number, parameters, self.base), ""
        values: Row = {}
        notes: list[str] = []
        with captured_warnings(others=ANY_TEXT) as raised:
            try:
                for step in self.steps:
                    found = step(variant) if callable(step) else ANALYSES[step].run(variant.ship)
                    notes += found.warnings if isinstance(found, Result) else ()
                    values |= self._columns(step, found, values)
            except HullkitError as fault:
                error = str(fault)
            except (Exception, SystemExit) as fault:
                print_traceback_if_asked(fault)
                error = f"{type(fault).__name__}: {fault}"
                if doing := step_of(fault):
                    error += f" (while {doing})"
                elif isinstance(step, str):
                    error += f" (in the {step} analysis)"
        notes += raised
        notes += [
            f"Nothing used {name}: check its spelling." for name in unread(variant) if not error
        ]
        said = " | ".join(dict.fromkeys(notes))
        return {NUMBER: number, **parameters, **values, ERROR: error, WARNINGS: said}

    def _columns(self, step: Step, found: Any, taken: Row) -> Row:
        title = (
            step if isinstance(step, str) else getattr(step, "__name__", "").strip("<>") or "own"
        )
        if isinstance(found, Result):
            found = {k: v for k, v in found.to_dict().items() if not isinstance(v, list | dict)}
        elif not isinstance(found, Mapping):
            found = {} if found is None else {title: found}
        columns = {}
        for key, value in found.items():
            name = str(key)
            while name in (*RESERVED, *self.names, *taken) or (name == key and step == title):
                name = f"{title}.{name}"
            columns[name] = _single(name, value)
        return columns


def _single(name: str, value: Any) -> Any:
    value = value.item() if getattr(value, "size", 0) == 1 else value
    if not isinstance(value, float | int | str | None):
        raise InputError(f'"{name}" is a {type(value).__name__}. Return one number or text for it.')
    return None if value != value else value


def _refuse_unknown(kind: str, name: str, known: Iterable[str]) -> None:
    known = list(dict.fromkeys(known))
    if name not in known:
        remedy = did_you_mean(name, known) or f"Choose from {', '.join(known)}."
        raise InputError(f'There is no {kind} "{name}" in this sweep. {remedy}')
