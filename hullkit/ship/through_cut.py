"""How each key of a ship's records goes through a cut."""

from collections.abc import Iterator
from typing import Any, NamedTuple, TypeVar

from hullkit.core.records import Record
from hullkit.hull.splice import Splice

_Record = TypeVar("_Record", bound=Record)


class ThroughCut(NamedTuple):
    """A record's `through_cut`: each of its own keys stands in one of these, parted by spaces."""

    stations: str = ""  # an x, or a list of them
    points: str = ""  # a point that begins with its x, or a list of them
    tables: str = ""  # a record, or a list of them, whose own keys move
    rebuilt: str = ""  # split, stretched or renamed by the carriers in `conversion`
    stays: str = ""  # no part of it has a place along the ship


def keys_that(kind: type[Record], way: str) -> Iterator[str]:
    """Those that it, or a record that it derives from, lists under that field of `ThroughCut`."""
    for base in kind.__mro__:
        yield from getattr(vars(base).get("through_cut", ThroughCut()), way).split()


def moved(record: _Record, splice: Splice) -> _Record:
    """The record with its stations, points and tables where `splice` takes them."""
    changes = moved_values(record, splice)
    return record.replace(**changes) if changes else record


def moved_values(record: Record, splice: Splice) -> dict[str, Any]:
    """As `moved`, but only the keys that have a place, and not yet checked against the others."""
    movers = {"stations": moved_station, "points": _moved_points, "tables": _moved_tables}
    return {
        key: move(value, splice)
        for way, move in movers.items()
        for key in keys_that(type(record), way)
        if key in record.model_fields_set and (value := getattr(record, key)) not in (None, ())
    }


def moved_station(x: Any, splice: Splice) -> Any:
    """Frames and bulkheads move too, so a place that is given by one keeps its wording."""
    if isinstance(x, tuple):
        return tuple(moved_station(each, splice) for each in x)
    return x if isinstance(x, str) else splice.moved(x)


def _moved_points(value: Any, splice: Splice) -> Any:
    if isinstance(value[0], tuple):
        return tuple(_moved_points(point, splice) for point in value)
    return moved_station(value[0], splice), *value[1:]


def _moved_tables(value: Any, splice: Splice) -> Any:
    if isinstance(value, tuple):
        return tuple(moved(record, splice) for record in value)
    return moved(value, splice)
