"""Reconstruct the 103 m Ro-Lo hull from the published figures of its lengthened form.

    .venv/bin/python scripts/fit_rolo.py    # rewrites samples/rolo.hull

docs/rolo.md describes the method.
"""

import tomllib
from itertools import chain
from pathlib import Path

import numpy as np
from scipy.optimize import lsq_linear

import hullkit as hk
from hullkit.core.inputs import Floats
from hullkit.hull.hull import DEFAULT_TOLERANCE
from rolo_form import LATITUDE, Shape, lines_plan
from rolo_targets import LPP, lengthened, main_figures, stability_figures, supporting_figures

ROOT = Path(__file__).resolve().parents[1]
SAMPLE = ROOT / "samples" / "rolo.hull"
SHIP = ROOT / "samples" / "rolo.toml"
STEPS = 5
# In latitudes. A longer step from the parent can fold the surface.
LONGEST_STEP = 1.5
COARSE_TOLERANCE = 2e-3


def hull_of(moves: Floats, tolerance: float = DEFAULT_TOLERANCE) -> hk.Hull:
    """The parent, with each parameter moved by a multiple of its latitude."""
    plan = lines_plan(Shape(*moves * LATITUDE))
    return hk.Hull.from_lines_plan(plan, lpp=LPP, tolerance=tolerance, name="Ro-Lo")


def recessed(hull: hk.Hull) -> hk.Hull:
    """With the ship file's cut-outs. The published GZ is for heel towards the ramp's side."""
    cutouts = tomllib.loads(SHIP.read_text(encoding="utf-8"))["hull"]["cutouts"]
    return hk.modify(hull, cutouts=[hk.Region(**each) for each in cutouts])


def misses(moves: Floats, tolerance: float = DEFAULT_TOLERANCE) -> Floats:
    """Each fitted figure's scaled miss, and then the moves, which hold the hull to its parent."""
    ship = lengthened(recessed(hull_of(moves, tolerance)))
    stability = chain.from_iterable(stability_figures(ship).values())
    figures = (*main_figures(ship), *stability, *supporting_figures(ship))
    return np.array([*((f.ours - f.published) / f.scale for f in figures), *moves])


def fit() -> hk.Hull:
    """Gauss-Newton steps.

    Remeshing and rounding make the misses rough on a small scale, which would stall scipy's
    solvers. Wide differences and a fixed number of steps pass over that.
    """
    moves = np.zeros(len(LATITUDE))
    for _ in range(STEPS):
        slopes = [
            misses(moves + half, COARSE_TOLERANCE) - misses(moves - half, COARSE_TOLERANCE)
            for half in np.eye(len(moves)) / 2
        ]
        moves += lsq_linear(np.transpose(slopes), -misses(moves), (-LONGEST_STEP, LONGEST_STEP)).x
    return hull_of(moves)


def main() -> None:
    hk.export(fit(), SAMPLE)


if __name__ == "__main__":
    main()
