"""Gross and net tonnage by the International Convention on Tonnage Measurement of Ships, 1969."""

import math
from collections.abc import Mapping
from dataclasses import replace

from hullkit.core.errors import InputError
from hullkit.core.inputs import not_negative, positive
from hullkit.core.results import Result, quantity, result

_LEAST_LENGTH = 24.0  # m, article 4
_LEAST_TABULATED_VOLUME = 10.0  # m³, where the Convention's table of K1 starts
_LEAST_PASSENGERS = 13  # regulation 4


@result
class EnclosedSpace(Result):
    """One of the spaces that make up the total volume, or the cargo volume."""

    title = "Enclosed space"
    name: str = quantity("Space")
    volume: float = quantity("Volume", "m³", 1)


@result
class Tonnage(Result):
    """Gross and net tonnage, pure numbers, and the working behind them.

    The fields from `cargo_volume` on are None, or empty, when net tonnage is not assessed.
    """

    title = "Tonnage"
    total_volume: float = quantity("Enclosed volume V", "m³", 1)
    k1: float = quantity("K1", digits=5)
    gross_tonnage: float = quantity("Gross tonnage", digits=2)
    certified_gross_tonnage: int = quantity("Gross tonnage, as certified")
    spaces: tuple[EnclosedSpace, ...] = quantity("Enclosed spaces")
    cargo_volume: float | None = quantity("Cargo volume Vc", "m³", 1, default=None)
    k2: float | None = quantity("K2", digits=5, default=None)
    draft_factor: float | None = quantity("Draught factor (4d/3D)²", digits=5, default=None)
    draft_factor_capped: bool | None = quantity("Draught factor cut to 1", default=None)
    cargo_term: float | None = quantity("Cargo term", digits=2, default=None)
    cargo_term_floored: bool | None = quantity("Cargo term raised to 0.25 GT", default=None)
    k3: float | None = quantity("K3", digits=5, default=None)
    passenger_term: float | None = quantity("Passenger term", digits=2, default=None)
    passengers_ignored: bool | None = quantity("Under 13 passengers, taken as 0", default=None)
    net_tonnage: float | None = quantity("Net tonnage", digits=2, default=None)
    net_tonnage_floored: bool | None = quantity("Net tonnage raised to 0.30 GT", default=None)
    certified_net_tonnage: int | None = quantity("Net tonnage, as certified", default=None)
    cargo_spaces: tuple[EnclosedSpace, ...] = quantity("Cargo spaces", default=())
    depth: float | None = quantity("Moulded depth D", "m", default=None)
    draft: float | None = quantity("Moulded draught d", "m", default=None)


def tonnage(
    volumes: Mapping[str, float],
    *,
    cargo_volumes: Mapping[str, float] | None = None,
    depth: float | None = None,
    draft: float | None = None,
    cabin_passengers: int = 0,
    other_passengers: int = 0,
    length: float | None = None,
) -> Tonnage:
    """GT (regulation 3) and NT (regulation 4), from moulded volumes in m³ by name.

    `volumes` is all enclosed space, and `cargo_volumes` the part of it that is for cargo: None if
    unknown, which leaves NT not assessed, and {} if there is none. `depth` is to the upper deck,
    and `draft` is 0.75 of it unless given. Cabin passengers are those in cabins of at most eight
    berths. `length` serves only to warn of a ship too short for the Convention.
    """
    gross = _gross(_spaces("volumes", volumes), length)
    factor = _draft_factor(depth, draft)
    cabin = _head_count("cabin_passengers", cabin_passengers)
    other = _head_count("other_passengers", other_passengers)
    if cargo_volumes is None:
        return _without_net(gross, "the cargo spaces are not given")
    cargo = _spaces("cargo_volumes", cargo_volumes)
    if math.isnan(factor) and any(space.volume for space in cargo):
        return _without_net(gross, "draft is given without depth, the depth to the upper deck")
    net = _with_net(gross, cargo, factor, cabin, other)
    if depth is None:
        return net
    return replace(net, depth=float(depth), draft=float(draft or 0.75 * float(depth)))


def _gross(spaces: tuple[EnclosedSpace, ...], length: float | None) -> Tonnage:
    total = positive("total enclosed volume", sum(space.volume for space in spaces))
    k1 = _coefficient(total)
    return Tonnage(
        total_volume=total,
        k1=k1,
        gross_tonnage=k1 * total,
        certified_gross_tonnage=_certified(k1 * total),
        spaces=spaces,
        warnings=_range_warnings(total, length),
    )


def _without_net(gross: Tonnage, reason: str) -> Tonnage:
    return replace(gross, warnings=(*gross.warnings, f"Net tonnage is not assessed: {reason}."))


def _with_net(
    gross: Tonnage, cargo: tuple[EnclosedSpace, ...], factor: float, cabin: int, other: int
) -> Tonnage:
    """NT = K2 Vc (4d/3D)² + K3 (N1 + N2/10), with the limits of regulation 4."""
    gt, volume = gross.gross_tonnage, math.fsum(space.volume for space in cargo)
    if volume > gross.total_volume and not math.isclose(volume, gross.total_volume, rel_tol=1e-6):
        raise InputError(
            f"cargo_volumes add up to {volume:g} m³, more than the {gross.total_volume:g} m³ "
            "enclosed. Count the cargo spaces in volumes too."
        )
    k2 = _coefficient(volume) if volume else math.nan
    k3 = 1.25 * (gt + 10_000) / 10_000
    capped_factor = 1.0 if factor > 1 else factor
    by_volume = k2 * volume * capped_factor if volume else 0.0
    cargo_term = max(by_volume, 0.25 * gt)
    passenger_term = k3 * (cabin + other / 10) if cabin + other >= _LEAST_PASSENGERS else 0.0
    net = max(cargo_term + passenger_term, 0.30 * gt)
    return replace(
        gross,
        cargo_volume=volume,
        k2=k2,
        draft_factor=capped_factor,
        draft_factor_capped=round(factor, 12) > 1,
        cargo_term=cargo_term,
        cargo_term_floored=cargo_term > by_volume,
        k3=k3,
        passenger_term=passenger_term,
        passengers_ignored=0 < cabin + other < _LEAST_PASSENGERS,
        net_tonnage=net,
        net_tonnage_floored=net > cargo_term + passenger_term,
        certified_net_tonnage=_certified(net),
        cargo_spaces=cargo,
    )


def _coefficient(volume: float) -> float:
    """K1 of the enclosed volume, or K2 of the cargo volume."""
    return 0.2 + 0.02 * math.log10(volume)


def _certified(figure: float) -> int:
    # Round-off must not take a unit off a whole number.
    return math.floor(round(figure, 6))


def _draft_factor(depth: float | None, draft: float | None) -> float:
    """(4d/3D)² before its cap; NaN for a draught with no depth."""
    depth = math.nan if depth is None else positive("depth", depth)
    if draft is None:
        return 1.0
    draft = positive("draft", draft)
    if draft > depth:
        raise InputError(
            f"draft = {draft:g} m is more than depth = {depth:g} m. "
            "Give the moulded depth to the upper deck."
        )
    return (4 * draft / (3 * depth)) ** 2


def _spaces(parameter: str, volumes: Mapping[str, float]) -> tuple[EnclosedSpace, ...]:
    if not isinstance(volumes, Mapping):
        raise InputError(
            f"{parameter} = {volumes!r} has no names. Give them as in {{'aft': 800, 'fore': 500}}."
        )
    return tuple(
        EnclosedSpace(name=str(name), volume=not_negative(f'volume of "{name}"', volume))
        for name, volume in volumes.items()
    )


def _head_count(name: str, value: int) -> int:
    count = not_negative(name, value)
    if not count.is_integer():
        raise InputError(f"{name} = {count:g} is not a whole number. Give the number of people.")
    return int(count)


def _range_warnings(volume: float, length: float | None) -> tuple[str, ...]:
    warnings = []
    if length is not None and positive("length", length) < _LEAST_LENGTH:
        warnings.append(
            f"length = {float(length):g} m: the Tonnage Convention applies from "
            f"{_LEAST_LENGTH:g} m, and national rules below that."
        )
    if volume < _LEAST_TABULATED_VOLUME:
        warnings.append(
            f"enclosed volume = {volume:g} m³: the Tonnage Convention tabulates K1 from "
            f"{_LEAST_TABULATED_VOLUME:g} m³."
        )
    return tuple(warnings)
