"""The published figures of the lengthened Ro-Lo that its hull is fitted to, with their weights.

Source: J. Palazón Martínez-Portillo, Proyecto de alargamiento de un buque Ro-Lo, Universidad
Politécnica de Cartagena, 2020. Its y runs to starboard, so each TCG here has the other sign.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from scipy.interpolate import CubicSpline

import hullkit as hk

LPP, PLUG, CUT = 103.0, 25.6, 51.34
PROPELLER_X = 2.5  # assumed
# The ship file's garage, which stands between the top of the hull and the weather deck.
GARAGE_AREA, WEATHER_DECK = (76 + PLUG) * 18.35, 16.72
# The source uses both 1.025 and 1.026. Its 9350 t and 9113.06 m³ belong to the second.
DENSITY = 1.026

# Displacement, centre of gravity, and upright draughts at the AP and FP.
CONDITIONS = {
    1: (9349.665, (57.773, -0.095, 8.411), (6.173, 4.940)),
    2: (8129.572, (56.379, -0.006, 8.996), (5.906, 4.014)),
    3: (6720.575, (51.716, -0.131, 6.523), (5.972, 2.363)),
    4: (5966.25, (52.064, 0.150, 6.958), (5.518, 2.113)),
}
# Condition 1's items add up to the VCG above. Its GZ may belong to either, so both are fitted.
PRINTED_VCG = 8.441
# Condition 1 by heel: GZ, waterplane area and waterline breadth.
HEELED = {
    10: (0.041, 2164.31, 18.4),
    20: (0.183, 2168.01, 18.916),
    30: (0.387, 2214.13, 19.469),
    40: (0.599, 2235.61, 18.92),
    50: (0.825, 2341.61, 19.068),
    60: (1.064, 2233.8, 17.576),
}
# The four states with empty tanks: displacement, centre of gravity, and the figures named below.
# The LCGs of c and d are the sums of their items: the source prints 65.740 and 56.476.
STATES = {
    "a": (4056.7, (51.670, 0, 9.160), (1.80, 0.23, 0.32, 0.09, 0.62, 24.5)),
    "b": (4128.6, (51.873, 0, 9.004), (1.873, 0.2417, 0.3459, 0.1042, 0.682, 25.5)),
    "c": (6904.4, (56.292, 0, 9.248), (0.179, 0.056, 0.093, 0.038, 0.333, 65.5)),
    "d": (8052.4, (57.622, 0, 9.038), (0.337, 0.0557, 0.1055, 0.0506, 0.586, 63.6)),
}
CONDITION_1 = (0.814, 0.0635, 0.1496, 0.0861, 1.085, 63.6)
# Each figure, and the miss that costs one unit in the fit.
STABILITY_SCALES = {
    "GM, m": 0.02,
    "Area 0–30°, m rad": 0.004,
    "Area 0–40°, m rad": 0.005,
    "Area 30–40°, m rad": 0.002,
    "Largest GZ from 30°, m": 0.02,
    "Its angle, deg": 1.0,
}


class Target(NamedTuple):
    """`scale` is the miss that costs one unit in the fit."""

    name: str
    published: float
    ours: float
    scale: float


def lengthened(hull: hk.Hull) -> hk.Hull:
    return hk.lengthen(hull, by=PLUG, at=CUT)


def main_figures(ship: hk.Hull) -> Iterator[Target]:
    """What the lengthened `ship` has to meet, each scaled by a fifth of its tolerance."""
    mass, cog, (aft, forward) = CONDITIONS[1]
    state = hk.hydrostatics(ship, (aft + forward) / 2, trim=aft - forward)
    yield Target("Volume, m³", 9113.06, state.volume, 9.1)
    yield Target("Waterplane, m²", 2187.55, state.waterplane_area, 8.8)
    yield Target("Wetted surface, m²", 3000.86, state.wetted_surface, 12.0)
    yield Target("KM, m", 9.225, state.kmt, 0.02)
    for vcg in (cog[2], PRINTED_VCG):
        levers = hk.gz_curve(ship, mass, (*cog[:2], vcg), list(HEELED), density=DENSITY).gz
        for (heel, (published, _, _)), lever in zip(HEELED.items(), levers, strict=True):
            yield Target(f"GZ at {heel}°, VCG {vcg}", published, lever, 0.01)
    for number, (mass, cog, (aft, forward)) in CONDITIONS.items():
        afloat = hk.floating_position(ship, mass, cog, heel=0, density=DENSITY)
        yield Target(f"Condition {number}, draught AP, m", aft, afloat.draft_aft, 0.016)
        yield Target(f"Condition {number}, draught FP, m", forward, afloat.draft_fwd, 0.016)


def stability_figures(ship: hk.Hull) -> dict[str, list[Target]]:
    """GM and the measures of the GZ curve, in each state for which the source gives them."""
    states = {"Condition 1": (*CONDITIONS[1][:2], CONDITION_1)}
    states |= {f"State {letter}": state for letter, state in STATES.items()}
    return {
        state: [
            Target(name, value, ours, scale)
            for (name, scale), value, ours in zip(
                STABILITY_SCALES.items(), published, _stability(ship, mass, cog), strict=True
            )
        ]
        for state, (mass, cog, published) in states.items()
    }


def _stability(ship: hk.Hull, mass: float, cog: tuple[float, float, float]) -> tuple[float, ...]:
    """With the areas from upright, any negative part included, as the source takes them."""
    heels = np.arange(0, 76, 2.5)
    curve = hk.gz_curve(ship, mass, cog, heels, density=DENSITY)
    gz, fine = CubicSpline(heels, curve.gz), np.linspace(0, 75, 7501)
    areas = (np.radians(gz.integrate(*span)) for span in ((0, 30), (0, 40), (30, 40)))
    return curve.gm, *areas, gz(fine[fine >= 30]).max(), fine[gz(fine).argmax()]


def supporting_figures(ship: hk.Hull) -> Iterator[Target]:
    """Weaker evidence of the shape, which settles what the main figures leave open."""
    mass, cog, (aft, forward) = CONDITIONS[1]
    state = hk.hydrostatics(ship, (aft + forward) / 2, trim=aft - forward)
    yield Target("Waterline length, m", 135.717, state.lwl, 0.3)
    yield Target("Waterline breadth, m", 18.231, state.bwl, 0.05)
    yield Target("LCF, m", 56.16, state.lcf, 0.4)
    yield Target("Immersed transom, m²", 8.77, _immersed(ship, ship.bounds[0, 0] + 1e-3).area, 0.5)
    bulb = _immersed(ship, LPP + PLUG)
    yield Target("Bulb section at the FP, m²", 8.68, bulb.area, 0.2)
    yield Target("Bulb centroid, m", 2.9, bulb.centroid.y, 0.2)
    largest = max(_immersed(ship, x).area for x in range(25, 55, 5))
    yield Target("Largest section, m²", 94.3, largest, 0.6)
    yield Target("Hull over the propeller, m", 4.61, ship.station(PROPELLER_X).bounds[1], 0.03)
    end, _, stem, _ = ship.waterline(5.3975).bounds
    yield Target("Stem at z = 5.3975, x, m", 128.67, stem, 0.3)
    yield Target("Waterline length at z = 5.3975, m", 132.63, stem - end, 1.0)
    freeboard, main, shelter = (hk.hydrostatics(ship, z).volume for z in (5.3975, 6.35, 11.35))
    yield Target("Volume below z = 5.3975, m³", 8591.62, freeboard, 40.0)
    yield Target("Volume below the main deck, m³", 10697.86, main, 50.0)
    # The weights of these two volumes are set to keep the gross tonnage within its tolerance.
    yield Target("Volume, main to shelter deck, m³", 11750.5, shelter - main, 50.0)
    garage = GARAGE_AREA * (WEATHER_DECK - ship.bounds[1, 2])
    above = ship.volume - shelter + garage
    yield Target("Volume above it, with the forecastle, m³", 11282.8 + 507, above, 48.0)
    for heel, (_, area, breadth) in HEELED.items():
        state = hk.floating_position(ship, mass, cog, heel=heel, density=DENSITY).hydrostatics
        yield Target(f"Waterplane at {heel}°, m²", area, state.waterplane_area, 40.0)
        yield Target(f"Waterline breadth at {heel}°, m", breadth, state.bwl, 0.4)


def _immersed(ship: hk.Hull, x: float) -> shapely.Geometry:
    """The section at `x`, below condition 1's published waterline."""
    aft, forward = CONDITIONS[1][2]
    return ship.station(x) & shapely.box(-20, -1, 20, aft + (forward - aft) * x / (LPP + PLUG))
