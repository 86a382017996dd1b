"""A study's drawings and plots, keyed by file stem. Each figure's label is its title."""

from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING

from hullkit.assessment.stability_results import ConditionStability
from hullkit.conversion.design import Design
from hullkit.conversion.study import Study
from hullkit.core.errors import ConvergenceError, InputError, warn
from hullkit.hull.lengthening import splice_at
from hullkit.powering import open_water
from hullkit.report.criteria_plot import plot_criteria
from hullkit.report.drawings.arrangement import draw_arrangement
from hullkit.report.drawings.lengthening import draw_pair
from hullkit.report.drawings.lines_plan import draw_lines_plan
from hullkit.report.drawings.load_line import draw_load_line
from hullkit.report.drawings.ship_views import plug_between
from hullkit.report.drawings.tank_plan import draw_tank_plan
from hullkit.report.girder_plot import plot_strength
from hullkit.report.gz_plot import plot_gz, plot_kn
from hullkit.report.hydrostatic_plot import plot_hydrostatics
from hullkit.report.propulsion_plots import plot_engine_envelope, plot_open_water, plot_pull
from hullkit.report.resistance_plot import plot_resistance
from hullkit.report.ship_curves import hydrostatic_curves, ship_cross_curves
from hullkit.statics.stability import GZCurve

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def study_drawings(study: Study) -> dict[str, "Figure"]:
    """The lengthened ship to scale, in those drawings that its data allow."""
    after, splice = study.after, splice_at(study.before.ship.hull, study.cut.at, study.by)
    ship, plug = after.ship, plug_between(splice)
    wanted: dict[str, tuple[object, Callable[[], Figure]]] = {
        "lengthening": (study.by, lambda: draw_pair(study.before.ship, ship, splice)),
        "lines-plan": (True, lambda: draw_lines_plan(ship, plug=plug)),
        "arrangement": (True, lambda: draw_arrangement(ship, plug=plug)),
        "tank-plan": (after.tanks, lambda: draw_tank_plan(ship, plug=plug)),
        "load-line": (after.freeboard, lambda: draw_load_line(ship)),
    }
    figures: dict[str, Figure] = {}
    for stem, (has_data, draw) in wanted.items():
        try:
            figures |= {stem: draw()} if has_data else {}
        except InputError as error:
            warn(f'The drawing "{stem}" was left out: {error}')
    return figures


def study_plots(study: Study) -> dict[str, "Figure"]:
    """Before and after, in those plots that the ship's data allow."""
    designs = {"Before": study.before, "After": study.after}
    figures = {}
    # A hull whose origin is misplaced has no draughts to plot, and the study has said so.
    with suppress(InputError, ConvergenceError):
        tables = {label: hydrostatic_curves(d.ship) for label, d in designs.items()}
        figures["hydrostatic-curves"] = plot_hydrostatics(tables)
        figures["kn-curves"] = plot_kn({k: ship_cross_curves(d.ship) for k, d in designs.items()})
    figures |= _stability_plots(designs)
    girders = {label: d.strength for label, d in designs.items() if d.strength}
    if any(girder.conditions for girder in girders.values()):
        figures["strength"] = plot_strength(girders)
    curves = {label: d.resistance for label, d in designs.items() if d.resistance}
    if curves:
        figures["resistance"] = plot_resistance(curves)
    return figures | _propulsion_plots(study)


def _stability_plots(designs: dict[str, Design]) -> dict[str, "Figure"]:
    """All the curves together, and then each condition with its criteria."""
    panels: dict[str, dict[str, GZCurve]] = {}
    judged: dict[str, dict[str, ConditionStability]] = {}
    for label, design in designs.items():
        for condition in design.conditions:
            side = "" if condition.side == "starboard" else " (heel to port)"
            panels.setdefault(condition.name + side, {})[label] = condition.curve
            judged.setdefault(condition.name, {})[f"{label}: {condition.name}"] = condition
    return ({"gz-curves": plot_gz(panels)} if panels else {}) | {
        f"gz-criteria-{number}": plot_criteria(pair)
        for number, pair in enumerate(judged.values(), start=1)
    }


def _propulsion_plots(study: Study) -> dict[str, "Figure"]:
    sides = {"Before": study.before.propulsion, "After": study.after.propulsion}
    curves = {side: each.curve for side, each in sides.items() if each and each.curve}
    pulls = {side: each.towing for side, each in sides.items() if each and each.towing}
    points = {"Old": study.after.old_propeller, "Best new": study.after.new_propeller}
    diagrams = {
        f"{kind}: {p.propeller.designation}, P/D {p.propeller.pitch_ratio:.3f}": p.propeller
        for kind, p in points.items()
        if p
    }
    figures = {"engine": plot_engine_envelope(curves)} if curves else {}
    # Narrow blades can be usable at their working point and not near zero thrust.
    with suppress(InputError):
        figures["open-water"] = plot_open_water({k: open_water(p) for k, p in diagrams.items()})
    return figures | ({"pull": plot_pull(pulls)} if pulls else {})
