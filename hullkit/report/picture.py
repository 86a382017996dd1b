"""The figure that every drawing and plot is. Importing this imports matplotlib."""

import threading
from typing import TYPE_CHECKING, Any

import matplotlib
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.text import Text

from hullkit.core.captured_warnings import captured_warnings
from hullkit.report.fonts import further_families
from hullkit.report.plot_style import rendered

if TYPE_CHECKING:
    from hullkit.report.drawings.model import Drawing

_NOTEBOOK_PIXELS = 1800
# matplotlib's settings belong to the process: a second thread would put back those of the first.
_ONE_AT_A_TIME = threading.RLock()


class Picture(Figure):
    """It shows itself in a notebook, and its text stays text in SVG and PDF.

    `drawing` is what it was drawn from, if it is to scale.
    """

    drawing: "Drawing | None" = None

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with _ONE_AT_A_TIME, matplotlib.rc_context({"svg.fonttype": "none", "pdf.fonttype": 42}):
            if self.drawing:
                # A user's own setting must not crop the sheet.
                matplotlib.rcParams["savefig.bbox"] = None
            super().savefig(*arguments, **options)

    def draw(self, renderer: RendererBase) -> None:
        for text in self.findobj(Text):
            if further := further_families(text.get_text()):
                text.set_fontfamily(list(dict.fromkeys([*text.get_fontfamily(), *further])))
        # save_picture says so once, with the remedy.
        with captured_warnings(others="Glyph .* missing from"):
            super().draw(renderer)

    def _repr_png_(self) -> bytes:
        return rendered(self, "png", dpi=min(_NOTEBOOK_PIXELS / self.get_figwidth(), 110))
