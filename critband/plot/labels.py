"""Labels that keep clear of each other, at whatever size the figure is drawn."""

from collections.abc import Sequence

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from .._data.checks import Array
from .style import LITERAL

_GAP = 6  # points


class SpreadLabels(Artist):
    """Adds the labels to `ax`, and moves them just before each drawing, when their sizes are known.

    A label that would cover a neighbour goes up a line, or else down one, and so on.
    """

    zorder = 0

    def __init__(self, ax: Axes, texts: Sequence[str], x: Array, y: Array) -> None:
        super().__init__()
        self.set_in_layout(False)
        self._frame = ax
        plate = {"boxstyle": "square,pad=0.1", "color": "white", "alpha": 0.7, "lw": 0}
        self._labels = [
            ax.annotate(
                text,
                (at, height),
                (0, _GAP),
                textcoords="offset points",
                ha="center",
                fontsize="small",
                bbox=plate,
                in_layout=False,
                **LITERAL,
            )
            for text, at, height in zip(texts, x, y, strict=True)
        ]

    def draw(self, renderer: RendererBase) -> None:
        frame, per_point = self._frame.bbox, self._frame.figure.dpi / 72
        taken: list[Bbox] = []
        for label in self._labels:
            label.xyann = (0, _GAP)
            box = label.get_window_extent(renderer).padded(per_point)
            inward = max(frame.x0 - box.x0, 0) + min(frame.x1 - box.x1, 0)
            ceiling = frame.y1 - 2 * box.height  # the legend's line
            rises = [lines * 1.05 * box.height for lines in range(len(self._labels) + 1)]
            moves = [rise for rise in rises if not rise or box.y1 + rise < ceiling]
            moves += [-rise - 1.5 * box.height for rise in rises]
            free = (m for m in moves if not box.translated(inward, m).count_overlaps(taken))
            move = next(free, 0.0)
            taken.append(box.translated(inward, move))
            label.xyann = (inward / per_point, _GAP + move / per_point)


class ThinTickLabels(Artist):
    """Hides each label of the x axis that would touch the one before it, just before drawing."""

    zorder = 0

    def __init__(self, ax: Axes) -> None:
        super().__init__()
        self.set_in_layout(False)
        self._frame = ax
        self._hidden: list[Text] = []

    def draw(self, renderer: RendererBase) -> None:
        while self._hidden:
            self._hidden.pop().set_visible(True)
        axis, (low, high) = self._frame.xaxis, sorted(self._frame.get_xlim())
        labels = [*axis.get_majorticklabels(), *axis.get_minorticklabels()]
        taken: list[Bbox] = []
        for label in labels:
            if label.get_text() and low <= label.get_position()[0] <= high:
                box = label.get_window_extent(renderer).padded(self._frame.figure.dpi / 72)
                if box.count_overlaps(taken):
                    label.set_visible(False)
                    self._hidden.append(label)
                else:
                    taken.append(box)
