"""The Ro-Lo sample's hull and stability against its source, which `rolo_targets` cites."""

import hullkit as hk
from rolo_targets import (
    CONDITIONS,
    DENSITY,
    HEELED,
    PRINTED_VCG,
    main_figures,
    stability_figures,
    supporting_figures,
)
from validation.figures import FITTED, PREDICTED, Figure, Rows, grid, listed, of_kind, paired
from validation.sources import rolo_ships

# Condition 1 by heel: GZ, waterplane area and waterline breadth, which the fit never sees.
BEYOND_THE_FIT = {
    70: (1.017, 2029.97, 16.22),
    80: (0.721, 1884.86, 15.343),
    90: (0.296, 1817.39, 14.993),
}
# Nor these, from 10°: wetted surface, waterline length, and LCF from midships.
HEELED_UNSEEN = [
    (2996.66, 135.777, -6.77), (3008.87, 135.943, -5.805), (3028.15, 136.284, -5.062),
    (3053.89, 137.186, -4.146), (3124.25, 137.547, -3.01), (3185.15, 135.288, -1.289),
    (3168.22, 136.044, -2.063), (3160.27, 137.92, -2.588), (3157.8, 139.12, -2.817),
]  # fmt: skip


def upright() -> Rows:
    hull = rolo_ships()[1].hull
    targets = (*main_figures(hull), *supporting_figures(hull))
    return listed("Lengthened ship", (Figure(*t[:3], FITTED) for t in targets if "°" not in t.name))


def original() -> Rows:
    hull = rolo_ships()[0].hull
    state = hk.hydrostatics(hull, 5.68, trim=1.04)
    afloat = hk.floating_position(hull, 6826.51, (45.87, 0, 9.35), heel=0, density=DENSITY)
    values = {
        "Volume, m³": (6653.52, state.volume),
        "Waterplane, m²": (1732.035, state.waterplane_area),
        "Wetted surface, m²": (2377.11, state.wetted_surface),
        "Waterline length, m": (109.41, state.lwl),
        "LCB from midships, m": (-5.627, state.lcb - 51.5),
        "Draught AP at 6826.5 t, m": (6.2, afloat.draft_aft),
        "Draught FP at 6826.5 t, m": (5.16, afloat.draft_fwd),
    }
    return listed("Original ship", of_kind(PREDICTED, values))


def heeled() -> Rows:
    hull, (mass, cog, _) = rolo_ships()[1].hull, CONDITIONS[1]
    cases = {}
    for heel, (gz, area, breadth) in (HEELED | BEYOND_THE_FIT).items():
        levers = [
            hk.gz_curve(hull, mass, (*cog[:2], vcg), [heel], density=DENSITY).gz[0]
            for vcg in (cog[2], PRINTED_VCG)
        ]
        state = _heeled(heel)
        cases[f"{heel}°"] = paired(
            # GZ at 70° follows closely from the fitted peak of the curve, at 64°.
            FITTED if heel <= 70 else PREDICTED,
            ("GZ at VCG 8.411, m", "GZ at VCG 8.441, m", "Waterplane, m²", "Its breadth, m"),
            (gz, gz, area, breadth),
            (*levers, state.waterplane_area, state.bwl),
        )
    return grid("Heel", cases)


def heeled_unseen() -> Rows:
    names, cases = ("Wetted surface, m²", "Waterline length, m", "LCF from midships, m"), {}
    for heel, published in zip(HEELED | BEYOND_THE_FIT, HEELED_UNSEEN, strict=True):
        state = _heeled(heel)
        ours = (state.wetted_surface, state.lwl, state.lcf - 64.3)
        cases[f"{heel}°"] = paired(PREDICTED, names, published, ours)
    return grid("Heel", cases)


def criteria() -> Rows:
    states = stability_figures(rolo_ships()[1].hull)
    cases = {state: [Figure(*t[:3], FITTED) for t in targets] for state, targets in states.items()}
    return grid("Load", cases)


def _heeled(heel: float) -> hk.Hydrostatics:
    hull, (mass, cog, _) = rolo_ships()[1].hull, CONDITIONS[1]
    return hk.floating_position(hull, mass, cog, heel=heel, density=DENSITY).hydrostatics


TABLES = {
    "rolo upright": upright,
    "rolo original hull": original,
    "rolo heeled": heeled,
    "rolo heeled unseen": heeled_unseen,
    "rolo criteria": criteria,
}
