"""The units of a weight table, in lower case and without spaces, as t, m and t·m."""

from hullkit.core.constants import METRES_PER_UNIT

_POUND = 0.45359237e-3
POSITIONS = ("lcg", "tcg", "vcg", "aft", "fwd")
TONS = ("ton", "tons")  # long, short or metric


def _spelt(*units: tuple[float, str]) -> dict[str, float]:
    return {word: factor for factor, words in units for word in words.split()}


MASSES = {"t": 1.0} | _spelt(
    (1e-3, "kg kgs kgf kilo kilos kilogram kilograms kilogramme kilogrammes kilogramm"),
    (1e-3, "кг 千克 公斤"),
    (1.0, "tonne tonnes tonnen toneladas te mt mton mtons metricton metrictons metrictonnes"),
    (_POUND, "lb lbs lbf pound pounds"),
    (1000 * _POUND, "kip kips"),
    (2240 * _POUND, "lt lton ltons longton longtons tonslong imperialtons"),
    (2000 * _POUND, "st ston stons shortton shorttons tonsshort ustons"),
)
LENGTHS = METRES_PER_UNIT | _spelt(
    (1.0, "metre metres meter meters metern metros"),
    (METRES_PER_UNIT["cm"], "centimetre centimetres centimeter centimeters"),
    (METRES_PER_UNIT["mm"], "millimetre millimetres millimeter millimeters мм 毫米"),
    (METRES_PER_UNIT["ft"], "foot feet"),
    (METRES_PER_UNIT["in"], "inch inches"),
)
_MOMENTS = {"tm": 1.0, "kgm": 1e-3} | {
    spelling: MASSES[mass] * LENGTHS[length]
    for mass in MASSES
    for length in LENGTHS
    for spelling in (mass + length, length + mass)
    if length != "in"
}
UNITS = {
    "mass": MASSES,
    "unit_mass": MASSES,
    "fill": {"%": 0.01, "fraction": 1.0, "percent": 0.01, "pct": 0.01, "percentage": 0.01},
    **dict.fromkeys(POSITIONS, LENGTHS),
    "free_surface_moment": _MOMENTS,
}


def unit_list(field: str) -> str:
    if field in POSITIONS:
        return "m, mm or ft"
    return "t, kg, lb, LT or ST" if "mass" in field else " or ".join(list(UNITS[field])[:2])
