"""What ``draw`` returns."""

from __future__ import annotations

import os
import warnings
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from ..errors import InputError, for_python, kind_of, printable, reworded, suggestion
from ..formats.writing import Path, check_output, write_whole
from ..geometry.plane import Box, Point, Size
from . import document, rendering
from .graphviz import offered, safety, writing
from .layout.model import LayoutResult
from .placement import Placement, placed, upside_down, with_sizes
from .styled import StyledGraph

if TYPE_CHECKING:
    import networkx as nx

_PICTURES, _DOCUMENTS = ("svg", "png", "pdf"), ("html", "dot", "gv", "json")
_OWN_FORMATS = (*_PICTURES, *_DOCUMENTS)  # the others are whatever Graphviz has
_LARGEST_SHOWN = 2_000  # nodes, in a notebook


class Route(NamedTuple):
    """An edge as it is drawn in a :class:`uplanar.Diagram`.

    Attributes
    ----------
    source, target : hashable
        Its ends, as in the input.
    curve : tuple of points
        The 3k + 1 control points of k cubic Bézier pieces.
    source_tip, target_tip : point or None
        An arrowhead reaches from that end of the curve to this point.
    label : tuple or None
        The box of its label.
    turned : bool
        Whether it runs against the other edges.

    Examples
    --------
    >>> import uplanar
    >>> diagram = uplanar.draw(uplanar.Instance(edges=[("a", "b")]))
    >>> route = diagram.routes[0]
    >>> route.source, route.source_tip, route.turned
    ('a', None, False)
    """

    source: Hashable
    target: Hashable
    curve: tuple[Point, ...]
    source_tip: Point | None
    target_tip: Point | None
    label: Box | None
    turned: bool


class Diagram:
    """A finished picture, as :func:`uplanar.draw` returns it. It shows itself in Jupyter.

    Lengths are in points, 72 to the inch, and y grows upward. A box is
    ``(left, bottom, right, top)``.

    Attributes
    ----------
    positions, sizes : dict
        The centre of each node, and its width and height.
    routes : list of :class:`~uplanar.diagram.result.Route`
        The curve, arrowheads and label of each edge, in the input's order.
    clusters : dict
        The box of each cluster, by name.
    box : tuple
        The box of the whole picture.
    crossings : int
        The crossings between visible edges.
    proven_fewest : bool
        Whether no picture with the same edges turned has fewer.
    unhonoured : list of str
        What the input asks for, but the picture does not show.

    Examples
    --------
    >>> import uplanar
    >>> diagram = uplanar.draw(uplanar.Instance(edges=[(0, 1), (1, 2), (2, 0)]))
    >>> diagram
    <Diagram: 3 nodes, 3 edges; 0 crossings (proven fewest), 1 edge turned>
    """

    _notices: Sequence[str] = ()  # `unhonoured` with its kinds, which older pickles lack

    def __init__(
        self,
        graph: StyledGraph,
        cleaned: StyledGraph,
        placement: Placement,
        layout: LayoutResult,
        unhonoured: list[str],
        allow_files: bool,
        source: str | None,
    ) -> None:
        self._graph, self._cleaned, self._placement = graph, cleaned, placement
        self._allow_files, self._source = allow_files, source
        key = {v: graph.keys.get(v, v) for v in graph.nodes}
        self.positions: dict[Hashable, Point] = dict(zip(key.values(), placement.positions))
        self.sizes: dict[Hashable, Size] = dict(zip(key.values(), placement.sizes))
        self.routes: list[Route] = []
        turned = set(layout.turned)
        for i, edge in enumerate(graph.edges):
            line = placement.line(i)
            curve, (start, end) = tuple(line.curve), line.tips
            label = placement.labels.get(("edge", i, "label"))
            route = Route(key[edge.tail], key[edge.head], curve, start, end, label, i in turned)
            self.routes.append(route)
        names = document.cluster_names(graph, placement)
        self.clusters: dict[str, Box] = {name: placement.clusters[i] for i, name in names.items()}
        self.box: Box = placement.box
        self.crossings = layout.crossings
        self.proven_fewest = layout.fewest
        self.unhonoured = list(map(str, unhonoured))
        self._notices = unhonoured

    def __repr__(self) -> str:
        size = f"{_counted(len(self.positions), 'node')}, {_counted(len(self.routes), 'edge')}"
        return f"<Diagram: {size}; {self._summary()}>"

    def _summary(self) -> str:
        proof = "proven fewest" if self.proven_fewest else "not proven fewest"
        turned = _counted(sum(route.turned for route in self.routes), "edge")
        return f"{_counted(self.crossings, 'crossing')} ({proof}), {turned} turned"

    def to_dict(self) -> dict[str, Any]:
        """Return the document of the format ``uplanar-diagram/1``.

        Returns
        -------
        dict
            Names are strings in it.

        Examples
        --------
        >>> import uplanar
        >>> diagram = uplanar.draw(uplanar.Instance(edges=[("a", "b")]))
        >>> [node["id"] for node in diagram.to_dict()["nodes"]]
        ['a', 'b']
        """
        turned = [route.turned for route in self.routes]
        return {
            "format": "uplanar-diagram/1",
            "crossings": self.crossings,
            "proven_fewest": self.proven_fewest,
            "unhonoured": list(self.unhonoured),
            **document.geometry(self._graph, self._placement, turned),
        }

    def to_json(self) -> str:
        """Return the document as JSON text.

        Returns
        -------
        str

        Examples
        --------
        >>> import uplanar
        >>> diagram = uplanar.draw(uplanar.Instance(edges=[("a", "b")]))
        >>> "uplanar-diagram/1" in diagram.to_json()
        True
        """
        from ..formats import jsontext  # slow to load

        return jsontext.dumps(self.to_dict()) + "\n"

    def to_networkx(self) -> nx.DiGraph[Any]:
        """Return the graph with its geometry.

        Returns
        -------
        networkx.DiGraph
            A ``MultiDiGraph`` if an edge repeats. Nodes have ``pos`` and ``size``, and edges have
            the fields of their routes.

        Examples
        --------
        >>> import uplanar
        >>> diagram = uplanar.draw(uplanar.Instance(edges=[("a", "b")]))
        >>> sorted(diagram.to_networkx().nodes["a"])
        ['pos', 'size']
        """
        from ..model.digraph import digraph

        return digraph(
            {v: {"pos": at, "size": self.sizes[v]} for v, at in self.positions.items()},
            [(*route[:2], dict(zip(Route._fields[2:], route[2:]))) for route in self.routes],
        )

    def to_svg(self) -> str:
        """Return the picture as SVG.

        Returns
        -------
        str

        Examples
        --------
        >>> import uplanar
        >>> diagram = uplanar.draw(uplanar.Instance(edges=[("a", "b")]))
        >>> diagram.to_svg()[:4]
        '<svg'
        """
        return self.to_bytes("svg").decode()

    def to_bytes(self, format: str) -> bytes:
        """Return what a file of the picture would hold.

        Parameters
        ----------
        format : str
            ``"svg"``, ``"png"``, ``"pdf"``, ``"html"``, ``"dot"``, ``"json"``, or any other that
            ``uplanar-dot -T?`` lists, such as ``"eps"``, ``"cmapx"`` or ``"png:gd"``.

        Returns
        -------
        bytes

        Raises
        ------
        InputError
            If the format is unknown, or Graphviz fails.

        Warns
        -----
        UserWarning
            If Graphviz could not paint all that the graph asks for.

        Examples
        --------
        >>> import uplanar
        >>> diagram = uplanar.draw(uplanar.Instance(edges=[("a", "b")]))
        >>> diagram.to_bytes("pdf")[:4]
        b'%PDF'
        """
        content, notes = self._content(format)
        if notes:
            warnings.warn(for_python(complaint(notes)), stacklevel=2)
        return content

    def save(self, path: Path) -> None:
        """Write the picture to a file.

        Parameters
        ----------
        path : str or path-like
            Its suffix chooses among the formats of :meth:`to_bytes`.

        Raises
        ------
        InputError
            If the suffix is unknown, or the file is the input or cannot be written.

        Warns
        -----
        UserWarning
            If Graphviz could not paint all that the graph asks for.

        Examples
        --------
        >>> import uplanar
        >>> diagram = uplanar.draw(uplanar.Instance(edges=[("a", "b")]))
        >>> diagram.save("edge.png")
        """
        name = os.fsdecode(path)
        kind = format_of(name)
        check_output(name, None, *filter(None, [self._source]))
        write_whole(name, self.to_bytes(kind))

    def _content(self, output_format: str) -> tuple[bytes, list[str]]:
        """With what only shows to be amiss in rendering."""
        output_format = checked_format(output_format)
        if output_format == "json":
            return self.to_json().encode(), []
        if output_format in ("dot", "gv"):
            graph = placed(self._graph, self._placement)
            return writing.encoded(with_sizes(graph, self._placement, every=False)), []
        return self._as_graphviz(output_format)

    def _as_graphviz(self, output_format: str, y_down: bool = False) -> tuple[bytes, list[str]]:
        """What dot means by the format."""
        kind, graph = offered.family(output_format), self._cleaned
        if kind == "canon":
            return writing.encoded(self._graph), []
        if kind in ("dot", "gv"):
            found = upside_down(self._placement) if y_down else self._placement
            return writing.encoded(with_sizes(placed(self._graph, found), found, every=True)), []
        if kind in rendering.DATA_FORMATS:
            graph = safety.with_other_attributes(graph, self._graph, placed=True, comments=True)
        renderer = rendering.Renderer(self._allow_files, switches=("Y_invert",) * y_down)
        content, notes = renderer.render(placed(graph, self._placement), self.box, output_format)
        known = set(map(kind_of, self._notices)) - {""}
        return content, [note for note in notes if kind_of(note) not in known]

    def _repr_svg_(self) -> str | None:
        return self.to_svg() if len(self.positions) <= _LARGEST_SHOWN else None


def complaint(unhonoured: Sequence[str]) -> str:
    more = f"; and {len(unhonoured) - 12} more" * (len(unhonoured) > 12)
    text = printable(f"not honoured: {'; '.join(unhonoured[:12])}{more}")
    return reworded(text, *unhonoured[:12])


def checked_format(name: object) -> str:
    """In lower case. One of ours loses a renderer that Graphviz lacks, as it did in ``png:x``."""
    lower = str(name).lower()
    kind = offered.family(lower)
    if lower in _OWN_FORMATS or kind in _DOCUMENTS:
        return kind
    if not (others := offered.instead_of(lower)):
        return lower
    if kind in _OWN_FORMATS:
        return kind
    near = suggestion(lower, others if ":" in others[0] else sorted({*others, *_OWN_FORMATS}))
    raise InputError(f"unknown output format {name!r}; {near}")


def format_of(path: str) -> str:
    """The one that the name's suffix stands for."""
    kind = os.path.splitext(path)[1].lower()[1:]
    if kind in _OWN_FORMATS or (kind and ":" not in kind and not offered.instead_of(kind)):
        return kind
    suffixes = " ".join(f".{each}" for each in dict.fromkeys([*_OWN_FORMATS, *offered.formats()]))
    raise InputError(f"{path}: the output's name must end in one of {suffixes}")


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
