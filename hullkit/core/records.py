"""Validated, immutable records of users' data, with errors that say where and what to do."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self, get_args

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from hullkit.core import limits
from hullkit.core.errors import InputError, warn
from hullkit.core.inputs import bounded_list, did_you_mean, shown

if TYPE_CHECKING:
    from pydantic._internal._model_construction import ModelMetaclass
else:
    ModelMetaclass = type(BaseModel)


def _not_huge(value: float) -> float:
    if abs(value) > limits.LARGEST_NUMBER:
        raise ValueError(f"{shown(value)} is too large. Check the value and its unit.")
    return value


def _not_tiny(value: float) -> float:
    if value < limits.SMALLEST_POSITIVE:
        raise ValueError(f"{value:g} is too small. Check the value and its unit.")
    return value


_NOT_HUGE, _NOT_TINY = AfterValidator(_not_huge), AfterValidator(_not_tiny)
# Strict, so that `true` or "1,5" is never taken for a number.
Number = Annotated[float, Field(strict=True), _NOT_HUGE]
Positive = Annotated[float, Field(strict=True, gt=0), _NOT_HUGE, _NOT_TINY]
NotNegative = Annotated[float, Field(strict=True, ge=0), _NOT_HUGE]
Fraction = Annotated[float, Field(strict=True, gt=0, le=1), _NOT_TINY]
Share = Annotated[float, Field(strict=True, ge=0, le=1)]
LOWER_CASE = BeforeValidator(lambda value: str(value).lower())
Count = Annotated[int, Field(strict=True, gt=0), _NOT_HUGE]


class _Checked(ModelMetaclass):
    def __call__(cls, /, **values: Any) -> Any:
        for key, value in values.items():
            if isinstance(value, Iterator | range):
                values[key] = bounded_list(key, value)
            elif isinstance(value, list | tuple):
                limits.VALUES.check(len(value), key)
        try:
            return super().__call__(**values)
        except ValidationError as error:
            raise InputError(_explain(cls, error, values)) from None


class Record(BaseModel, metaclass=_Checked):
    """Built from keywords; whatever is wrong with them is an `InputError`."""

    # Each validator is built on first use: most runs need few, and every worker imports them all.
    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        arbitrary_types_allowed=True,
        defer_build=True,
    )
    # A ship's records say here how their keys go through a lengthening.
    through_cut: ClassVar[Any]

    def replace(self, /, **changes: Any) -> Self:
        """A copy with `changes`, checked like a new record.

        A dict given for a table replaces all of it, with a warning if that drops a key.
        """
        given = {name: getattr(self, name) for name in self.model_fields_set}
        changed = type(self)(**{**given, **changes})
        for key, new in changes.items():
            old = given.get(key)
            if new and isinstance(new, Mapping) and isinstance(old, Record):
                _warn_of_dropped_keys(key, old, getattr(changed, key))
        return changed

    def updated(self, /, **changes: Any) -> Self:
        """As `replace`, but a dict given for a table changes only the keys that it names."""
        for key, new in changes.items():
            old = getattr(self, key, None)
            if isinstance(new, Mapping) and isinstance(old, Record):
                changes[key] = old.updated(**new)
            elif isinstance(new, Mapping) and isinstance(old, Mapping):
                changes[key] = {**old, **new}
        return self.replace(**changes)

    def as_given(self, *, without: Iterable[str] = ()) -> dict[str, Any]:
        """The keys that were set, as plain values that a file can hold."""
        return self.model_dump(
            mode="json", exclude=set(without), exclude_unset=True, exclude_none=True
        )


def _warn_of_dropped_keys(table: str, old: Record, new: Record) -> None:
    left_out = old.model_fields_set - new.model_fields_set
    if dropped := [key for key, value in old if key in left_out and value != getattr(new, key)]:
        warn(
            f"replace({table}=...) sets the whole table, and so drops its {', '.join(dropped)}. "
            f"To change some keys and keep the rest, use updated({table}=...)."
        )


def refuse_repeated_names(what: str, records: Iterable[Any]) -> None:
    for name, count in Counter(record.name for record in records).items():
        if count > 1:
            raise ValueError(f'{count} {what} are named "{name}". Give each its own name.')


def _explain(model: Any, error: ValidationError, values: Mapping[str, Any]) -> str:
    # A misspelt key also leaves the right one missing, and is the one to report.
    fault = min(error.errors(), key=lambda each: each["type"] != "extra_forbidden")
    place, key, known = _locate(model, values, fault["loc"])
    problem = fault["msg"].removeprefix("Value error, ")
    if fault["type"] == "extra_forbidden":
        remedy = did_you_mean(key, known) or f"The keys are {', '.join(known)}."
        return f'{place}unknown key "{key}". {remedy}'
    if fault["type"] == "missing" and isinstance(fault["loc"][-1], str):
        return f"{place}{key} is missing. Add it."
    if fault["type"] == "value_error":
        return place + (problem if problem.startswith(key) else f"{key}: {problem}")
    problem = {
        "float_type": "Give a number, without quotes or a unit",
        "missing": "The list is too short: add what it lacks",
        "int_type": "Give a whole number, without quotes",
        "model_type": f"Give a table, under a [{key}] heading",
        "tuple_type": f"Give a list: in [square brackets], or tables under [[{key}]] headings",
    }.get(fault["type"], problem.replace("Input should", "It should").replace("Tuple", "The list"))
    return f"{place}{key} = {shown(fault['input'])}. {problem}."


def _locate(model: Any, data: Any, steps: tuple[int | str, ...]) -> tuple[str, str, list[str]]:
    """The tables that lead to a fault, the faulty key, and the keys that are allowed beside it."""
    names: list[str] = []
    known: list[str] = []
    for step in steps:
        try:
            data = data[step]
        except (LookupError, TypeError):
            data = None
        if isinstance(step, str):
            names.append(step)
            fields = getattr(model, "model_fields", {})
            known = list(fields)
            model = _record_in(fields[step].annotation) if step in fields else None
        elif isinstance(data, Mapping):
            name = data.get("name")
            names[-1] += f' "{name}"' if isinstance(name, str) else f" no. {step + 1}"
    return "".join(f"{name}: " for name in names[:-1]), "".join(names[-1:]), known


def _record_in(annotation: Any) -> Any:
    if isinstance(annotation, type) and issubclass(annotation, Record):
        return annotation
    return next(filter(None, map(_record_in, get_args(annotation))), None)
