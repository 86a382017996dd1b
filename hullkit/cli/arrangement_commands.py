"""Commands that measure what is in a ship."""

from __future__ import annotations

import re
from functools import partial
from typing import Annotated

from cyclopts import Parameter

import hullkit as hk
from hullkit.cli import options as opt
from hullkit.cli.options import AS_IT_IS, AS_TABLES, Reading, Showing, parse_list
from hullkit.cli.output import Outcome
from hullkit.cli.subject import NO_PLUG, Plug


def spaces(
    file: opt.File,
    /,
    *,
    plug: Plug = NO_PLUG,
    showing: Showing = AS_TABLES,
    reading: Reading = AS_IT_IS,
) -> Outcome:
    """Decks, bulkheads and spaces, as cut to the hull."""
    return plug.run(hk.list_spaces, reading.load(file), showing)


def tanks(
    file: opt.File,
    /,
    *,
    tank: Annotated[str | None, Parameter(help="The tank, or pair, to sound.")] = None,
    soundings: Annotated[str | None, Parameter(help="Metres, as a list; needs --tank.")] = None,
    step: Annotated[float | None, Parameter(help="Metres between soundings.")] = None,
    trim: Annotated[float | None, Parameter(help="Metres, positive by the stern.")] = None,
    heel: Annotated[float | None, Parameter(help="Degrees, positive with starboard down.")] = None,
    plug: Plug = NO_PLUG,
    showing: Showing = AS_TABLES,
    reading: Reading = AS_IT_IS,
) -> Outcome:
    """The capacity plan; with --tank, --step, --trim or --heel, sounding and ullage tables."""
    depths = parse_list("--soundings", soundings)
    if depths and tank is None:
        raise hk.InputError("--soundings is for one tank. Give --tank, or --step for them all.")
    ship = reading.load(file)
    if tank is None and step is None and trim is None and heel is None:
        return plug.run(hk.capacity_plan, ship, showing)
    trim, heel = trim or 0.0, heel or 0.0
    if tank is None:
        return plug.run(
            partial(hk.sounding_booklet, step=step, trim=trim, heel=heel), ship, showing
        )
    table = partial(hk.sounding_table, soundings=depths, step=step, trim=trim, heel=heel)

    def sound(each: hk.Ship) -> hk.SoundingTable | hk.SoundingBooklet:
        tables = tuple(table(each, name) for name in _tanks_called(each, tank))
        return tables[0] if len(tables) == 1 else hk.SoundingBooklet(tanks=tables)

    return plug.run(sound, ship, showing)


def _tanks_called(ship: hk.Ship, name: str) -> list[str]:
    """That tank; or else both sides of that pair, and the parts into which a cut has split it."""
    names = [tank.name for tank, _ in ship.each_tank()]
    base, side = (name[:-2], name[-2:]) if name.endswith((" P", " S")) else (name, "( [PS])?")
    pattern = f"{re.escape(base)}( aft| fwd)*{side}( aft| fwd)*"
    parts = [each for each in names if re.fullmatch(pattern, each)]
    return [name] if name in names or not parts else parts


def cargo(
    file: opt.File,
    /,
    *,
    plug: Plug = NO_PLUG,
    showing: Showing = AS_TABLES,
    reading: Reading = AS_IT_IS,
) -> Outcome:
    """Units, lane metres, mass and centre of each stowage, and the cargo in tanks."""
    return plug.run(hk.cargo_plan, reading.load(file), showing)


def weights(
    file: opt.File,
    /,
    *,
    condition: Annotated[str | None, Parameter(help="A loading condition to add up.")] = None,
    plug: Plug = NO_PLUG,
    showing: Showing = AS_TABLES,
    reading: Reading = AS_IT_IS,
) -> Outcome:
    """The lightship's weights, or those of a loading condition."""
    ship = reading.load(file)
    if condition is None:
        return plug.run(hk.lightship, ship, showing)
    return plug.run(partial(hk.loading, condition=condition), ship, showing)
