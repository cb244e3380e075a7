"""PNG and PDF, through Matplotlib, which is optional."""

import io
import warnings
from collections.abc import Callable
from importlib.util import find_spec
from typing import Any

from ..errors import InputError
from .figure import FONT_SIZE, Figure

# 160 MB of pixels, and a side within what Matplotlib's rasteriser takes.
_MOST_PIXELS, _LONGEST_SIDE = 40e6, 30_000
_ALIGNMENTS = {"start": "left", "middle": "center", "end": "right"}
# Names are text, whatever the user's own Matplotlib settings say; and equal input, equal file.
_SETTINGS = {
    "text.parse_math": False,
    "text.usetex": False,
    "svg.hashsalt": "uplanar",
    "pdf.fonttype": 42,
}
_UNDATED = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}


def need_matplotlib() -> None:
    if find_spec("matplotlib") is None:
        raise InputError(
            "this needs Matplotlib: install uplanar's extra, as in pip install '.[plot]'"
        )


def painted(
    kind: str, inches: tuple[float, float], dpi: float, paint: Callable[[Any], None]
) -> bytes:
    """The file of a Matplotlib figure, once ``paint`` has filled it."""
    need_matplotlib()
    import matplotlib.figure
    import matplotlib.style

    with matplotlib.style.context(["default", _SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("once", "Glyph .* missing")
        canvas = matplotlib.figure.Figure(figsize=inches, dpi=dpi)
        paint(canvas)
        canvas.savefig(file := io.BytesIO(), format=kind, metadata=_UNDATED.get(kind))
    return file.getvalue()


def render(figure: Figure, kind: str) -> bytes:
    def paint(canvas: Any) -> None:
        from matplotlib.collections import LineCollection, PatchCollection, PolyCollection
        from matplotlib.patches import FancyBboxPatch
        from matplotlib.patheffects import withStroke

        axes = canvas.add_axes((0, 0, 1, 1), xlim=(0, figure.width), ylim=(figure.height, 0))
        axes.set_axis_off()
        lines, arrows = figure.lines, [line for line in figure.lines if line.head]
        boxes = [
            FancyBboxPatch(
                (box.centre[0] - box.width / 2, box.centre[1] - box.height / 2),
                box.width,
                box.height,
                f"round,pad=0,rounding_size={box.rounding}",
                facecolor=box.fill,
                edgecolor=box.colour,
                linewidth=1.5,
            )
            for box in figure.boxes
        ]
        strokes = LineCollection(
            [line.points for line in lines],
            colors=[line.colour for line in lines],
            linewidths=[line.width for line in lines],
            linestyles=[(0, line.dashes or None) for line in lines] or "-",
        )
        heads = PolyCollection(
            [line.head for line in arrows], facecolors=[line.colour for line in arrows]
        )
        for layer, items in enumerate(
            (strokes, heads, PatchCollection(boxes, match_original=True))
        ):
            items.set_zorder(layer)
            axes.add_collection(items, autolim=False)
        for text in figure.texts:
            axes.text(
                text.at[0],
                text.at[1] + 4,
                text.text,
                color=text.colour,
                size=FONT_SIZE * 0.95,
                horizontalalignment=_ALIGNMENTS[text.anchor],
                path_effects=[withStroke(linewidth=3, foreground="white")] * text.halo,
            )

    longer, area = max(figure.width, figure.height), figure.width * figure.height
    zoom = min(2, _LONGEST_SIDE / longer, (_MOST_PIXELS / area) ** 0.5)
    return painted(kind, (figure.width / 72, figure.height / 72), 72 * zoom, paint)
