"""What a choice of length rests on, plotted against the length added."""

import math
from typing import TYPE_CHECKING

import numpy as np

from hullkit.conversion.length_choice import LengthChoice
from hullkit.conversion.length_trial import BOUNDS
from hullkit.core.inputs import require_kind
from hullkit.report.plot_style import (
    AS_TYPED,
    COLOURS,
    INK,
    legend_below,
    lettering,
    rule_axes,
    sheet,
)

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_SHOWN = (
    *("cargo_mass", "deadweight", "speed", "speed_loss", "ballast", "least_gm", "stability_margin"),
    *("bending_moment", "summer_freeboard_mm", "gross_tonnage", "net_per_year"),
    "net_present_value",
)
_COLUMNS = 3
_PASSES, _FAILS, _CHOSEN = COLOURS[:3]


def plot_length_choice(choice: LengthChoice) -> "Figure":
    """A panel to each figure that is known, and to each that has a limit."""
    require_kind("choice", choice, LengthChoice, "the result of choose_length")
    bounds = {BOUNDS[key].figure: bound for key, bound in choice.limits.as_given().items()}
    wanted = dict.fromkeys((*_SHOWN, *bounds))
    names = [name for name in wanted if any(trial.has(name) for trial in choice.trials)] or ["loa"]
    rows, columns = math.ceil(len(names) / _COLUMNS), min(len(names), _COLUMNS)
    figure = sheet(
        max(3.5 * columns, 7), 2.3 * rows + 0.8, layout="constrained", label="Against added length"
    )
    figure.suptitle(lettering(choice.name, 80), size=11, x=0.01, ha="left", **AS_TYPED)
    entries: dict[str, Artist] = {}
    for number, name in enumerate(names, start=1):
        axes = figure.add_subplot(rows, columns, number)
        _panel(axes, choice, name, bounds.get(name))
        if number > len(names) - columns:
            axes.set_xlabel("Added length (m)", size=9)
        handles, labels = axes.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
    return legend_below(figure, entries)


def _panel(axes: "Axes", choice: LengthChoice, name: str, bound: float | None) -> None:
    from matplotlib.ticker import FuncFormatter

    about = choice.describe_trials()[name]
    x, y = (np.array([getattr(t, key) for t in choice.trials], float) for key in ("by", name))
    passed = np.array([trial.passed for trial in choice.trials])
    axes.plot(x, y, color="0.55", linewidth=1)
    for some, label, style in ((passed, "Passes", "o"), (~passed, "Ruled out", "X")):
        if some.any():
            colour = _PASSES if style == "o" else _FAILS
            axes.plot(x[some], y[some], style, color=colour, markersize=6, label=label)
    if bound is not None:
        axes.axhline(bound, color=_FAILS, linestyle="--", linewidth=1, label="Limit")
    if choice.recommended is not None:
        label = f"Recommended: {choice.recommended:g} m"
        axes.axvline(choice.recommended, color=_CHOSEN, linewidth=1.4, zorder=1, label=label)
    title = f"{about.label} ({about.unit})" if about.unit else about.label
    axes.set_title(lettering(title, 40), size=9.5, loc="left", color=INK, **AS_TYPED)
    axes.yaxis.set_major_formatter(FuncFormatter(lambda v, _: f"{v:z,.9g}".replace("-", "−")))
    axes.tick_params(labelsize=8)
    low, high = axes.get_ylim()
    if high - low < (least := 4 * 10.0**-about.digits):  # finer ticks would show only round-off
        axes.set_ylim((low + high - least) / 2, (low + high + least) / 2)
    rule_axes(axes)
