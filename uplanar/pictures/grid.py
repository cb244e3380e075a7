"""A straight-line drawing as a figure, on cells that show its coordinates."""

from collections.abc import Iterator

from ..model.drawing import Drawing
from ..model.instance import Instance
from ..model.rational import clamped
from .compose import Composer, Marks
from .figure import Figure, Pixel, Stroke
from .pixels import crowded

_RULING = "#e4e4e4"
_CELLS = (60, 76, 96, 128)  # pixels, tried in turn until the names fit inside the vertices
_DOT_CELLS = 44, 96  # pixels at least and at most, where the names stand beside dots
_BESIDE_NAME = 24  # pixels more than a name's box in a cell, so that it is plain whose name it is
_SIDE, _SIDE_PER_ROOT = 700, 130  # pixels at most: the one, or the other times the root of n
# A least drawing has long edges that pass close to vertices. Cells are square unless such an edge
# would touch a dot; then they are stretched by these factors in turn.
_STRETCHES = (1, 1.5, 2, 3, 4)
_FINEST_RULING = 7  # pixels; closer lines would only be a grey background
_FLATTEST = 6  # of an unruled picture's sides to each other, past which its edges run together


def compose_on_grid(instance: Instance, drawing: Drawing, sources: str, marks: Marks) -> Figure:
    return _GridComposer(instance, drawing, sources, marks).figure()


class _GridComposer(Composer):
    def _choose_scale(self) -> bool:
        side = max(_SIDE, _SIDE_PER_ROOT * len(self.shares) ** 0.5)
        cells = max(self.view.wide, self.view.tall)
        # A long and thin drawing, such as that of a path, may take a long picture.
        thinness = clamped(cells // (min(self.view.wide, self.view.tall) + 1), 1, len(self.shares))
        side *= max(1, thinness**0.5 / 2)
        for cell in _CELLS:
            if cells <= side / cell or cell == _CELLS[0]:
                self._scale(cell, side)
                if self._is_clear(inside=True):
                    return True
        typical = sorted(self.widths)[len(self.widths) // 2]
        for stretch in _STRETCHES:
            self._scale(clamped(round(typical) + _BESIDE_NAME, *_DOT_CELLS), side, stretch)
            if self._is_clear(inside=False):
                break
        return False

    def _is_clear(self, inside: bool) -> bool:
        lines = [(edge.ends, self._pixels(edge.shares)) for edge in self.edges]
        return not crowded(list(self._boxes(inside)), lines)

    def _scale(self, cell: float, side: float, stretch: float = 1) -> None:
        """The shorter side is stretched, but not beyond the longer."""
        view = self.view
        cells = max(view.wide, view.tall, 1)
        longer = min(side, cell * clamped(cells, 0, side))
        self._ruled = cells <= longer / _FINEST_RULING
        least = 0 if self._ruled else 1 / _FLATTEST
        view.across, view.along = (
            longer * min(1, stretch * max(extent / cells, least * bool(extent)))
            for extent in (view.wide, view.tall)
        )

    def _background(self, origin: Pixel) -> Iterator[Stroke]:
        if not self._ruled:
            return
        counts = int(self.view.wide), int(self.view.tall)
        columns, rows = counts[::-1] if self.sources == "left" else counts
        ends = [[(i / (columns or 1), 0.0), (i / (columns or 1), 1.0)] for i in range(columns + 1)]
        ends += ([(0.0, i / (rows or 1)), (1.0, i / (rows or 1))] for i in range(rows + 1))
        for shares in ends:
            yield Stroke(self._pixels(shares, origin), _RULING, 1)
