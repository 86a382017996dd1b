"""The figure for each choice of `hullkit draw`."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, TypeVar

import hullkit as hk
from hullkit.assessment.stability import require_conditions
from hullkit.cli.subject import AS_CUT
from hullkit.conversion.lengthen import convert
from hullkit.conversion.pair import merged_warnings
from hullkit.core.errors import warn
from hullkit.core.results import Result
from hullkit.hull.lengthening import splice_at
from hullkit.report.drawings.ship_views import plug_between
from hullkit.report.ship_curves import hydrostatic_curves, ship_cross_curves

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_Result = TypeVar("_Result", bound=Result)


def drawing(
    what: str, ship: hk.Ship, by: float | None, at: float | None, paper: str | None
) -> "Figure":
    if what == "lengthening":
        return hk.draw_lengthening(ship, by, at=at, paper=paper)
    plug = None
    if by is not None or at is not None:
        conversion = convert(ship, by, at)
        _pass_on(conversion)
        ship, plug = (
            conversion.ship,
            plug_between(splice_at(ship.hull, conversion.cut.at, conversion.by)),
        )
    if what == "load-line":
        return hk.draw_load_line(ship, paper=paper)
    if what == "tanks":
        return hk.draw_tank_plan(ship, plug=plug, paper=paper)
    if what == "lines":
        return hk.draw_lines_plan(ship, plug=plug, paper=paper)
    return hk.draw_arrangement(ship, plug=plug, paper=paper)


def plot(
    what: str, ship: hk.Ship, by: float | None, at: float | None, condition: str | None
) -> "Figure":
    ships = {ship.name: ship}
    if by is not None or at is not None:
        ships = {"Before": ship, "After": hk.lengthen(ship, by, at=at)}
        if what in ("gz", "strength"):
            warn(AS_CUT)

    def of_each(analysis: Callable[[hk.Ship], _Result]) -> dict[str, _Result]:
        found = {label: analysis(each) for label, each in ships.items()}
        _pass_on(*found.values())
        return found

    if what == "hydrostatics":
        return hk.plot_hydrostatics(of_each(hydrostatic_curves))
    if what == "kn":
        return hk.plot_kn(of_each(ship_cross_curves))
    if what == "strength":
        return hk.plot_strength(of_each(lambda each: hk.strength(each, condition)))
    require_conditions(ship)
    names = [each.name for each in ship.conditions] if condition is None else [condition]
    return hk.plot_criteria(
        {
            f"{label}: {name}": found
            for name in names
            for label, found in of_each(partial(hk.stability, condition=name)).items()
        }
    )


def _pass_on(*found: Result) -> None:
    """A picture has no room for the warnings of what it shows: one ship, or before and after."""
    for message in merged_warnings(found[0].warnings, found[-1].warnings):
        warn(message)
