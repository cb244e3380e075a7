"""A drawing as a figure: a panel for each graph, with names in boxes where those fit."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from math import atan2, cos, sin
from typing import Any, NamedTuple

from ..coordinates import names
from ..model.drawing import Drawing
from ..model.instance import Instance
from ..model.rational import Point, clamped
from . import styles
from .figure import (
    ALERT,
    DOTTED,
    FAINT,
    GUIDE,
    INK,
    PAPER,
    Box,
    EdgeStroke,
    Figure,
    Pixel,
    Stroke,
    Text,
)
from .labels import placed_labels
from .pixels import bowed, crowded, filleted, leaving
from .viewport import Viewport

_MARGIN, _ROW = 20, names.ROW
# Vertices. Each stretch that is tried tests every box against the edges.
_MOST_STRETCHED, _MOST_BOXES = 3_000, 20_000
# Factors across and along, tried in turn until the boxes fit.
_STRETCHES = ((1, 1), (1, 1.1), (1, 1.25), (1.25, 1.25), (1, 1.6), (1.5, 1.5), (1.25, 2.2), (2, 2))
_MORE_STRETCHES = ((1.25, 3), (2, 3), (3, 3))  # while the picture stays smaller than _LARGE
_LARGE = 2_500  # pixels; a longer side does not fit on a screen
_MOST_FILLETS = 20_000  # bends; with more, round corners are too small to see and swell the file
_ALWAYS_MARKED = 6  # edges that cross

Key = tuple[int, Sequence[Hashable]]  # an edge's graph and ends


@dataclass(frozen=True)
class Marks:
    """What to show in red. ``missing`` edges are not in the drawing, and may have a course."""

    vertices: Collection[Hashable] = ()
    edges: Collection[Key] = ()
    missing: Sequence[tuple[Key, Sequence[Point]]] = ()
    legend: str = ""
    faded: bool = False  # whether all else is grey
    crossings: bool = False  # whether edges cross, which takes more room between fixed levels


def crossing_marks(pairs: Iterable[Iterable[tuple[Any, ...]]], edges: int) -> Marks:
    """For a drawing with so many edges. Each in a pair is ``(u, v)`` or ``(u, v, graph)``."""
    crossed = {(sum(e[2:]), e[:2]) for e in set(chain.from_iterable(pairs))}
    # Red helps to find a few crossings. On many edges it would only hide the graph.
    few = len(crossed) <= max(_ALWAYS_MARKED, edges // 4)
    return Marks(edges=crossed if few else (), legend="crossed", crossings=bool(crossed))


class _ShownEdge(NamedTuple):
    kind: str
    ends: tuple[int, int]
    graph: int | None
    shares: list[Pixel]  # its course in a picture of size 1 by 1
    tint: str


def compose(
    instance: Instance, drawing: Drawing, sources: str, marks: Marks | None = None
) -> Figure:
    return Composer(instance, drawing, sources, marks or Marks()).figure()


class Composer:
    def __init__(self, instance: Instance, drawing: Drawing, sources: str, marks: Marks) -> None:
        self.instance, self.drawing, self.sources, self.marks = instance, drawing, sources, marks
        self.view = Viewport(drawing, sources, (p for _, bends in marks.missing for p in bends))
        self.number = {v: i for i, v in enumerate(drawing.positions)}
        self.shares = list(map(self.view.share, drawing.positions.values()))
        self.labels = [instance._captions.get(v, v) for v in drawing.positions]
        self.widths = list(map(names.box_width, self.labels))
        self.edges = list(self._edges())
        self.inside = self._choose_scale()
        self.round = self.inside and sum(len(e.bends) for e in drawing.edges) <= _MOST_FILLETS

    def _tint(self, marked: bool) -> str:
        return ALERT if marked else FAINT if self.marks.faded else ""

    def _edges(self) -> Iterator[_ShownEdge]:
        def made(
            kind: str, u: Hashable, v: Hashable, bends: Sequence[Point], graph: int | None
        ) -> _ShownEdge:
            ends = self.number[u], self.number[v]
            course = [self.shares[ends[0]], *map(self.view.share, bends), self.shares[ends[1]]]
            marked = any((graph or 0, pair) in self.marks.edges for pair in ((u, v), (v, u)))
            return _ShownEdge(kind, ends, graph, course, self._tint(marked))

        directed = Counter(self.instance.edges)
        drawn = {frozenset(edge) for edge in self.instance.drawn_edges}
        for u, v, bends, graph in self.drawing.edges:
            kind = "routed" if graph is not None or directed[u, v] > 0 else "oriented"
            directed[u, v] -= 1
            if frozenset((u, v)) in drawn:  # the first copy is the one on the given course
                drawn.remove(frozenset((u, v)))
                kind = "drawn"
            yield made(kind, u, v, bends, graph)
        for (graph, (u, v)), course in self.marks.missing:
            yield made("missing", u, v, course, graph if self.instance.edge_sets else None)

    def _choose_scale(self) -> bool:
        """Whether the names can go inside the vertices."""
        view, sideways = self.view, self.sources == "left" and not self.drawing.direction
        typical = sorted(self.widths or [0])[len(self.widths) * 3 // 4]
        view.fit(*((_ROW, typical + 36) if sideways else (max(_ROW, typical + 16), _ROW)))
        roomy = view.across, view.along
        if not self.instance.positions:  # the coordinates were chosen with the names in mind
            view.across = clamped(view.wide, 0, 1e9) * names.UNIT
            view.along = clamped(view.tall, 0, 1e9) * (
                max(self.widths or [0]) + 32 if sideways else _ROW
            )
        elif self.marks.crossings and not self.drawing.direction:
            view.along = max(view.along, min(1.5 * view.along, _LARGE / 4))
        natural = view.across, view.along
        more = [(a, b) for a, b in _MORE_STRETCHES if max(natural[0] * a, natural[1] * b) < _LARGE]
        tried = (*_STRETCHES, *more) if len(self.shares) <= _MOST_STRETCHED else _STRETCHES[:1]
        for across, along in tried if len(self.shares) <= _MOST_BOXES else ():
            if across == along or not self.drawing.direction:
                view.across, view.along = natural[0] * across, natural[1] * along
                lines = [
                    (e.ends, self._pixels(e.shares)) for e in self.edges if e.kind != "missing"
                ]
                if not crowded(list(self._boxes(inside=True)), lines):
                    return True
        view.across, view.along = roomy
        return False

    def _pixels(self, shares: Sequence[Pixel], origin: Pixel = (0, 0)) -> list[Pixel]:
        width, height = self.view.size
        return [(origin[0] + x * width, origin[1] + y * height) for x, y in shares]

    def _boxes(self, inside: bool, origin: Pixel = (0, 0)) -> Iterator[Box]:
        for (v, i), centre in zip(self.number.items(), self._pixels(self.shares, origin)):
            fixed = self.instance.positions.get(v)
            kind = "placed" if fixed is None else "fixed-height" if fixed[0] is None else "pinned"
            box = styles.vertex(
                kind, centre, self.widths[i] * inside, self._tint(v in self.marks.vertices)
            )
            yield box._replace(title=names.legible(self.labels[i]), number=i)

    def figure(self) -> Figure:
        instance, (width, height) = self.instance, self.view.size
        reach = [w / 2 if self.inside else w for w in self.widths]
        xs = [x * width for x, _ in self.shares]
        margin = _MARGIN + 30 * bool(self.marks.missing)
        left = margin + max([0, *(r - x for x, r in zip(xs, reach))])
        panel = left + max([width, *(x + r for x, r in zip(xs, reach))]) + margin
        top = margin + 12 + 26 * bool(instance.edge_sets or self.drawing.direction)
        graphs: Sequence[int | None] = range(len(instance.edge_sets)) or [None]
        figure = Figure(panel * len(graphs), top + height + margin + 12, labels_inside=self.inside)
        boxes = list(self._boxes(self.inside, (left, top)))
        lines = [self._line(edge, boxes, (left, top)) for edge in self.edges]
        for i, graph in enumerate(graphs):
            self._panel(figure, graph, (i * panel + left, top), lines if graph is None else [])
            if graph is not None:
                figure.texts.append(Text(((i + 0.5) * panel, 18), f"graph {graph}", "middle"))
        figure.vertices = dict(zip(map(str, self.number), boxes))
        for edge, line in zip(self.edges, lines):
            if edge.kind != "missing":
                bends = self._pixels(edge.shares[1:-1], (left, top))
                figure.routes.append(EdgeStroke(line, bends, edge.graph))
        if self.drawing.direction:
            self._compass(figure, self.drawing.direction)
        kinds = {box.kind.split()[1] for box in boxes} | {edge.kind for edge in self.edges}
        alert = self.marks.legend if self.marks.vertices or self.marks.edges else ""
        styles.add_legend(figure, kinds, alert, self.marks.faded)
        return figure

    def _panel(self, figure: Figure, graph: int | None, origin: Pixel, lines: list[Stroke]) -> None:
        """``lines`` are those of its edges, if they have been made already."""
        boxes = list(self._boxes(self.inside, origin))
        figure.lines += self._background(origin)
        (x0, y0), (x1, y1) = self._pixels([(0, 0), (1, 1)], origin)
        sideways = self.sources == "left"
        for at in sorted(
            {b.centre[not sideways] for b in boxes if b.kind.endswith("fixed-height")}
        ):
            guide = [(at, y0 - 18), (at, y1 + 18)] if sideways else [(x0 - 18, at), (x1 + 18, at)]
            figure.lines.append(Stroke(guide, GUIDE, 1, DOTTED))
        lines = lines or [self._line(e, boxes, origin) for e in self.edges if e.graph == graph]
        figure.lines += lines
        figure.boxes += boxes
        labels = list(zip(boxes, map(names.shown, self.labels)))
        if self.inside:
            for box, label in labels:
                colour = INK if box.fill == PAPER else PAPER
                figure.texts.append(Text(box.centre, label, "middle", colour, halo=False))
        else:
            at_dots = [(box.centre, label) for box, label in labels]
            figure.texts += placed_labels(at_dots, [line.points for line in lines])

    def _background(self, origin: Pixel) -> Iterable[Stroke]:
        return ()

    def _line(self, edge: _ShownEdge, boxes: Sequence[Box], origin: Pixel) -> Stroke:
        low, high = (boxes[i] for i in edge.ends)
        points = self._pixels(edge.shares, origin)
        if edge.kind == "missing" and len(points) == 2:
            points = bowed(*points)
        points = leaving(high, leaving(low, points)[::-1], 1)[::-1]
        if self.round and edge.kind in ("routed", "oriented"):
            points = filleted(points)
        line = styles.edge(edge.kind, points, edge.tint)
        return line._replace(title=f"{low.title} \u2192 {high.title}", ends=edge.ends)

    def _compass(self, figure: Figure, up: Point) -> None:
        longer = max(*up, -up[0], -up[1])
        angle = atan2(-up[1] / longer, up[0] / longer)
        x, y = cos(angle), sin(angle)
        x, y = {"bottom": (x, y), "top": (-x, -y), "left": (-y, x)}[self.sources]
        arrow = styles.edge("routed", [(24 + r * x, 22 + r * y) for r in (-14, 16)])
        figure.lines.append(arrow._replace(kind="legend"))
        figure.texts.append(Text((46, 22), "up"))
