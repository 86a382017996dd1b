"""The measurements of a ship that the freeboard rules use, validated. All are in metres."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from hullkit.core.errors import InputError
from hullkit.core.inputs import finite, not_negative, number_list, positive, within
from hullkit.rules.load_line.definitions import LEVEL, TOUCHING, rule_draft, sheer_stations

SHORTEST, LONGEST = 24.0, 365.0
# A box measured on 96 % of its waterline has coefficients above 1.
_COEFFICIENT_RANGE = (0.05, 1.5)
# Anything thicker was given in millimetres.
_THICKEST = 0.3


@dataclass(frozen=True, kw_only=True)
class _Structure:
    name: str
    aft: float
    """Forward of the load-line AP. Either end may lie outside L."""
    forward: float
    height: float
    """The least height at side above the freeboard deck."""
    breadth_ratio: float

    def __post_init__(self) -> None:
        owner = f'"{self.name}": '
        _clean(self, finite, "aft", "forward", owner=owner)
        _clean(self, positive, "height", owner=owner)
        # Round-off may leave a measured ratio a little over 1.
        ratio = round(finite(f"{owner}breadth_ratio", self.breadth_ratio), 6)
        object.__setattr__(self, "breadth_ratio", within(f"{owner}breadth_ratio", ratio, 0, 1))
        if self.aft >= self.forward:
            raise InputError(
                f"{owner}aft = {self.aft:g} does not lie aft of forward = {self.forward:g}. "
                "Give both in metres forward of the AP."
            )


@dataclass(frozen=True, kw_only=True)
class Trunk(_Structure):
    """An efficient trunk (regulation 36). `breadth_ratio` is its mean breadth over B."""


@dataclass(frozen=True, kw_only=True)
class Superstructure(_Structure):
    """A decked structure on the freeboard deck: a poop, bridge or forecastle by its extent."""

    breadth_ratio: float = 1.0
    """Its breadth over the ship's, both at its mid-length."""
    enclosed: bool = True
    raised_quarterdeck: bool = False
    closing_appliances: bool = False
    """Not enclosed, but with appliances approved for bow height under the 1966 text."""
    station_heights: Sequence[float] | None = None
    """Its height above the freeboard deck at the seven sheer stations, where its own deck has
    another sheer. Entries for stations outside it are not read."""
    set_in: float | None = None
    """How far its side lies inboard of the shell. By default (1 − `breadth_ratio`) B/2."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.set_in is not None:
            _clean(self, not_negative, "set_in", owner=f'"{self.name}": ')
        if self.station_heights is not None:
            heights = _ordinates(f'"{self.name}": station_heights', self.station_heights)
            object.__setattr__(self, "station_heights", heights)


@dataclass(frozen=True, kw_only=True)
class LoadLineShip:
    """A ship as the Load Line Convention measures it (regulation 3)."""

    length: float
    breadth: float
    moulded_depth: float
    """Amidships, from the top of the keel to the freeboard deck at side."""
    cb: float
    """Moulded volume at d1 over L B d1."""
    cwf: float | None = None
    """Waterplane area forward of amidships at d1, over B L/2."""
    least_moulded_depth: float | None = None
    """By default the moulded depth at the lowest sheer ordinate."""
    deck_thickness: float = 0.0
    sheathing_thickness: float = 0.0
    """Mean, on the exposed freeboard deck."""
    sheer: Sequence[float] = (0.0,) * 7
    """Freeboard deck at side above its level amidships, at the seven stations from AP to FP."""
    bow_sheer_length: float | None = None
    """How far abaft the FP the sheer begins. By default it is judged from the ordinates."""
    superstructures: Sequence[Superstructure] = ()
    trunks: Sequence[Trunk] = ()
    design_trim: float = 0.0
    """Over L, positive by the stern, from the line that the sheer is measured from."""
    recess_volume: float = 0.0
    """m³, of recesses in the freeboard deck that do not reach the sides."""
    waterplane_area: float | None = None
    """m², at d1. Needed only with a recess."""
    deck_line_depth: float | None = None
    """From the top of the keel to the upper edge of the deck line. By default D."""

    def __post_init__(self) -> None:
        _clean(self, covered_length, "length")
        _clean(self, positive, "breadth", "moulded_depth")
        _clean(self, _coefficient, "cb")
        _clean(self, _thickness, "deck_thickness", "sheathing_thickness")
        _clean(self, finite, "design_trim")
        _clean(self, not_negative, "recess_volume")
        for name, check in (
            ("cwf", _coefficient),
            ("least_moulded_depth", positive),
            ("bow_sheer_length", not_negative),
            ("waterplane_area", positive),
            ("deck_line_depth", positive),
        ):
            if getattr(self, name) is not None:
                _clean(self, check, name)
        object.__setattr__(self, "sheer", _ordinates("sheer", self.sheer))
        for name, kind in (("superstructures", Superstructure), ("trunks", Trunk)):
            object.__setattr__(self, name, _all_of(kind, name, getattr(self, name)))
        self._check_units()
        self._check_deck()
        self._check_overlaps()
        self._check_station_heights()

    @property
    def d1(self) -> float:
        """85 % of the least moulded depth."""
        return rule_draft(self.least_moulded_depth or self.moulded_depth + min(self.sheer))

    def _check_units(self) -> None:
        sizes = [
            ("breadth", self.breadth),
            ("moulded_depth", self.moulded_depth),
            ("design_trim", self.design_trim),
            ("deck_line_depth", self.deck_line_depth or 0.0),
            ("sheer", max(self.sheer, key=abs)),
            *((f'"{s.name}": height', s.height) for s in (*self.superstructures, *self.trunks)),
            *(
                (f'"{s.name}": station_heights', max(s.station_heights or [0.0]))
                for s in self.superstructures
            ),
        ]
        for name, size in sizes:
            if abs(size) > self.length:
                raise InputError(
                    f"{name} = {size:g} is more than the length of {self.length:g} m. "
                    "Give it in metres."
                )

    def _check_deck(self) -> None:
        if abs(self.sheer[3]) > LEVEL:
            raise InputError(
                f"sheer = {self.sheer[3]:g} amidships. Measure it from the deck at side "
                "amidships, so that the middle ordinate is 0."
            )
        if min(self.sheer) <= -self.moulded_depth:
            raise InputError(
                f"sheer = {min(self.sheer):g} puts the deck below the keel. Give it in metres."
            )
        if (self.least_moulded_depth or 0.0) > self.moulded_depth + LEVEL:
            raise InputError(
                f"least_moulded_depth = {self.least_moulded_depth:g} is more than "
                f"moulded_depth = {self.moulded_depth:g}. Swap them, or leave the first out."
            )
        if self.recess_volume and self.waterplane_area is None:
            raise InputError(
                f"recess_volume = {self.recess_volume:g} needs waterplane_area. "
                "Give the area at d1 in m²."
            )

    def _check_overlaps(self) -> None:
        structures = sorted((*self.superstructures, *self.trunks), key=lambda s: s.aft)
        for after, before in pairwise(structures):
            if before.aft < after.forward - TOUCHING:
                raise InputError(
                    f'"{after.name}" and "{before.name}" overlap from {before.aft:g} to '
                    f"{min(after.forward, before.forward):g} m. Give only what stands on the "
                    "freeboard deck, end to end; count an upper tier in the height of its part."
                )

    def _check_station_heights(self) -> None:
        for part in self.superstructures:
            for x, height in zip(
                sheer_stations(self.length), part.station_heights or (), strict=False
            ):
                inside = part.aft - TOUCHING <= x <= part.forward + TOUCHING
                if inside and height < part.height - LEVEL:
                    raise InputError(
                        f'"{part.name}": station_heights has {height:g} at x = {x:g} m, less than '
                        f"height = {part.height:g}. Give its least height as height."
                    )


def _clean(
    value: object, check: Callable[[str, float], float], *names: str, owner: str = ""
) -> None:
    """Replace fields of a frozen dataclass by their checked values."""
    for name in names:
        object.__setattr__(value, name, check(owner + name, getattr(value, name)))


def covered_length(name: str, value: float) -> float:
    length = positive(name, value)
    if not SHORTEST <= length <= LONGEST:
        raise InputError(
            f"{name} = {length:g} m: the Load Line Convention does not cover it. Its tables run "
            f"from {SHORTEST:g} to {LONGEST:g} m; ask the flag Administration for its rules."
        )
    return length


def _coefficient(name: str, value: float) -> float:
    return within(name, value, *_COEFFICIENT_RANGE)


def _thickness(name: str, value: float) -> float:
    return within(f"{name} (m)", value, 0, _THICKEST)


def _ordinates(name: str, values: Iterable[float]) -> tuple[float, ...]:
    ordinates = number_list(name, values)
    if len(ordinates) != 7:
        raise InputError(f"{name} has {len(ordinates)} values. Give seven, from AP to FP.")
    return tuple(ordinates.tolist())


def _all_of(kind: type, name: str, values: object) -> tuple[object, ...]:
    items = tuple(values) if isinstance(values, Iterable) else None
    if items is None or not all(isinstance(item, kind) for item in items):
        raise InputError(f"{name} = {values!r} cannot be used. Give a list of {kind.__name__}.")
    return items
