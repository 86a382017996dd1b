"""What the rules make of the superstructures and trunks (regulations 33 to 36)."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

from hullkit.core.errors import InputError
from hullkit.rules.load_line.definitions import LEVEL, TOUCHING
from hullkit.rules.load_line.results import CreditedStructure
from hullkit.rules.load_line.ship import LoadLineShip, Superstructure, Trunk
from hullkit.rules.load_line.tables import standard_height

GREATEST_SET_IN = 0.04  # of B, inboard of the shell (regulation 3(10))
LEAST_SUPERSTRUCTURE_BREADTH = 1 - 2 * GREATEST_SET_IN
_LEAST_TRUNK_BREADTH = 0.6
LONG_TRUNK = 0.6  # of L: one this long counts with no superstructure to join (regulation 36)
# Of L. A structure that stops this near a perpendicular was probably meant to reach it.
_NEAR_MISS = 0.03


@dataclass(frozen=True)
class Part:
    """The piece of a superstructure or trunk that lies within L."""

    name: str
    aft: float
    forward: float
    height: float
    station_heights: tuple[float, ...]
    standard_height: float
    breadth_ratio: float
    enclosed: bool
    closing_appliances: bool
    raised_quarterdeck: bool

    @property
    def length(self) -> float:
        return self.forward - self.aft

    @property
    def height_ratio(self) -> float:
        return min(1.0, self.height / self.standard_height)

    def length_within(self, aft: float, forward: float) -> float:
        return max(0.0, min(self.forward, forward) - max(self.aft, aft))


# Parts that touch end to end, from aft forward: the rules treat them as one structure.
Run: TypeAlias = tuple[Part, ...]


def runs(parts: Iterable[Part]) -> list[Run]:
    """The parts, gathered into those that touch."""
    gathered: list[Run] = []
    for part in sorted(parts, key=lambda part: part.aft):
        if gathered and gathered[-1][-1].forward == part.aft:
            gathered[-1] += (part,)
        else:
            gathered.append((part,))
    return gathered


def run_over(parts: Iterable[Part], aft: float, forward: float) -> Run:
    """The run that covers the whole of a span, or an empty one."""
    covering = (
        run
        for run in runs(parts)
        if run[0].aft <= aft + TOUCHING and run[-1].forward >= forward - TOUCHING
    )
    return next(covering, ())


def total_length(parts: Iterable[Part]) -> float:
    return sum((part.length for part in parts), 0.0)


@dataclass(frozen=True)
class Arrangement:
    """The structures that the rules recognise, and a warning for each that they do not."""

    length: float
    superstructures: tuple[Part, ...]
    trunks: tuple[Part, ...]
    warnings: tuple[str, ...]

    @property
    def enclosed(self) -> tuple[Part, ...]:
        return tuple(part for part in self.superstructures if part.enclosed)

    @property
    def poop(self) -> Run:
        return run_over(self.enclosed, 0.0, 0.0)

    @property
    def forecastle(self) -> Run:
        run = run_over(self.enclosed, self.length, self.length)
        return tuple(part for part in run if not part.raised_quarterdeck)

    @property
    def detached_bridges(self) -> tuple[Part, ...]:
        return tuple(p for p in self.enclosed if p not in (*self.poop, *self.forecastle))

    def effective_length(self, parts: Iterable[Part]) -> float:
        """E of superstructures (regulation 35) and trunks (regulation 36)."""
        total = 0.0
        for part in parts:
            reach = 0.6 * self.length if part.raised_quarterdeck else self.length
            if part.enclosed:
                total += part.length_within(0, reach) * part.breadth_ratio * part.height_ratio
        return total

    def credited(self) -> tuple[CreditedStructure, ...]:
        return tuple(
            CreditedStructure(
                name=part.name,
                kind=self._kind(part),
                length=part.length,
                height=part.height,
                standard_height=part.standard_height,
                effective_length=self.effective_length([part]),
            )
            for part in sorted(self.superstructures + self.trunks, key=lambda part: part.aft)
        )

    def _kind(self, part: Part) -> str:
        if part in self.trunks:
            return "trunk"
        if not part.enclosed:
            return "not enclosed"
        if part.raised_quarterdeck:
            return "raised quarterdeck"
        if part in self.forecastle:
            return "full length" if part in self.poop else "forecastle"
        return "poop" if part in self.poop else "bridge"


def arrange(ship: LoadLineShip) -> Arrangement:
    """Clip the ship's structures to L, close up ends that touch, and drop what does not count."""
    superstructures: list[Part] = []
    trunks: list[Part] = []
    warnings = []
    last_end = 0.0
    structures: list[Superstructure | Trunk] = [*ship.superstructures, *ship.trunks]
    for structure in sorted(structures, key=lambda structure: structure.aft):
        aft = last_end if structure.aft <= last_end + TOUCHING else structure.aft
        forward = ship.length if structure.forward >= ship.length - TOUCHING else structure.forward
        if forward <= aft:
            warnings.append(f'"{structure.name}" lies outside L and is not counted.')
        elif reason := _too_narrow(structure, ship.breadth):
            warnings.append(f'"{structure.name}" is not counted: {reason}.')
        else:
            part = _part(structure, aft, forward, ship.length)
            (trunks if isinstance(structure, Trunk) else superstructures).append(part)
            last_end = forward
    if not superstructures:
        least = LONG_TRUNK * ship.length - TOUCHING
        short = [run for run in runs(trunks) if total_length(run) < least]
        for part in (part for run in short for part in run):
            trunks.remove(part)
            warnings.append(
                f'"{part.name}" is not counted: with no superstructure a trunk must be 0.6 L long.'
            )
    _check_quarterdecks(superstructures)
    warnings += _near_misses(superstructures, ship.length)
    return Arrangement(ship.length, tuple(superstructures), tuple(trunks), tuple(warnings))


def _too_narrow(structure: Superstructure | Trunk, breadth: float) -> str:
    """Why it is, or nothing."""
    ratio = structure.breadth_ratio
    if isinstance(structure, Superstructure) and structure.set_in is not None:
        most = GREATEST_SET_IN * breadth
        reason = f"its side is set in by {structure.set_in:.2f} m, and 4 % of B is {most:.2f} m"
        return reason if structure.set_in > most + LEVEL else ""
    least = _LEAST_TRUNK_BREADTH if isinstance(structure, Trunk) else LEAST_SUPERSTRUCTURE_BREADTH
    reason = f"breadth_ratio = {ratio:g}, and a {type(structure).__name__.lower()} needs {least:g}"
    return reason if ratio < least else ""


def _part(structure: Superstructure | Trunk, aft: float, forward: float, length: float) -> Part:
    decked = structure if isinstance(structure, Superstructure) else None
    quarterdeck = bool(decked and decked.raised_quarterdeck)
    return Part(
        name=structure.name,
        aft=aft,
        forward=forward,
        height=structure.height,
        station_heights=tuple((decked and decked.station_heights) or [structure.height] * 7),
        standard_height=standard_height(length, raised_quarterdeck=quarterdeck),
        breadth_ratio=structure.breadth_ratio,
        enclosed=decked is None or decked.enclosed,
        closing_appliances=bool(decked and decked.closing_appliances),
        raised_quarterdeck=quarterdeck,
    )


def _check_quarterdecks(superstructures: list[Part]) -> None:
    from_ap = run_over(superstructures, 0.0, 0.0)
    for part in superstructures:
        if part.raised_quarterdeck and part not in from_ap:
            raise InputError(
                f'"{part.name}": aft = {part.aft:g}, but a raised quarterdeck starts at the AP '
                "or at a poop. Extend it, or give raised_quarterdeck = False."
            )


def _near_misses(superstructures: list[Part], length: float) -> list[str]:
    if not superstructures:
        return []
    first, last = superstructures[0], superstructures[-1]
    ends = ((first, first.aft, "AP", "poop"), (last, length - last.forward, "FP", "forecastle"))
    return [
        f'"{part.name}" stops {gap:.2f} m short of the load-line {end}, so it is not a {kind}.'
        for part, gap, end, kind in ends
        if 0 < gap < _NEAR_MISS * length
    ]
