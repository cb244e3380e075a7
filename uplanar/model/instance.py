"""The instance: a graph and what is fixed about its drawing."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Never

from ..errors import InputError
from . import schema, values
from .rational import Number, Point, point_to_json, to_json
from .schema import Edge

if TYPE_CHECKING:
    import networkx as nx

    from .digraph import AttributedGraph

Coordinate = Number | float | str | Decimal

_EMPTY: Mapping[Any, Any] = MappingProxyType({})


@dataclass(frozen=True, init=False, repr=False)
class Instance:
    """A graph, and what is already fixed about its drawing.

    Every argument is optional, and is a key of the instance format. A vertex's name is anything
    hashable. A number is an ``int``, a ``Fraction``, a ``Decimal``, a string such as ``"3/2"``, or
    a ``float``, which counts as the decimal that it prints as. y grows upward.

    Parameters
    ----------
    vertices : iterable of names
        Needed only for vertices without edges. A set is sorted, here and for edges.
    edges : iterable of pairs
        Edges that must rise from their first end to their second.
    undirected_edges : iterable of pairs
        Edges that may rise either way.
    positions : mapping from names to pairs
        ``(x, y)`` pins a vertex, and ``(None, y)`` fixes only its height.
    drawn_edges : iterable of mappings
        Edges between pins whose course is given, each ``{"edge": (u, v), "bends": [(x, y), ...]}``.
    incoming, outgoing : mapping from names to lists of names
        Some or all of a vertex's neighbours along directed edges, from left to right.
    rotation : mapping from names to lists of names
        Some or all of a vertex's neighbours, in clockwise order.
    outer_face : iterable of pairs
        At most one ``(u, v)`` for each component: its outer face is on the left from u to v.
    direction : {"up", "any"}
        With ``"any"`` the solver chooses which way is up, and every vertex needs a pin.
    edge_sets : iterable of lists of pairs
        In place of ``edges``: several digraphs that are to share their vertices' positions.

    Raises
    ------
    InputError
        If a keyword is unknown, or the values describe no instance.

    Notes
    -----
    Each argument is also a read-only attribute, with numbers as ``int`` or ``Fraction``. The
    attribute ``drawn_edges`` maps ``(u, v)`` to the bends.

    Examples
    --------
    >>> import uplanar
    >>> fork = uplanar.Instance(edges=[(0, 1), (0, 2)], positions={1: (0.1, 1), 2: (None, 1)})
    >>> fork
    <Instance: 3 vertices, 2 directed edges, 1 pin, 1 fixed height>
    >>> fork.positions[1]
    (Fraction(1, 10), 1)
    """

    vertices: tuple[Hashable, ...]
    edges: tuple[Edge, ...]
    undirected_edges: tuple[Edge, ...]
    positions: Mapping[Hashable, tuple[Number | None, Number]]
    drawn_edges: Mapping[Edge, tuple[Point, ...]]
    incoming: Mapping[Hashable, tuple[Hashable, ...]]
    outgoing: Mapping[Hashable, tuple[Hashable, ...]]
    rotation: Mapping[Hashable, tuple[Hashable, ...]]
    outer_face: tuple[Edge, ...]
    direction: str
    edge_sets: tuple[tuple[Edge, ...], ...]

    def __init__(
        self,
        *,
        vertices: Iterable[Hashable] = (),
        edges: Iterable[Iterable[Hashable]] = (),
        undirected_edges: Iterable[Iterable[Hashable]] = (),
        positions: Mapping[Any, Sequence[Coordinate | None]] = _EMPTY,
        drawn_edges: Iterable[Mapping[str, Any]] = (),
        incoming: Mapping[Any, Iterable[Hashable]] = _EMPTY,
        outgoing: Mapping[Any, Iterable[Hashable]] = _EMPTY,
        rotation: Mapping[Any, Iterable[Hashable]] = _EMPTY,
        outer_face: Iterable[Iterable[Hashable]] = (),
        direction: str = "up",
        edge_sets: Iterable[Iterable[Iterable[Hashable]]] = (),
        **unknown: Never,  # taken only to say which keyword was meant
    ) -> None:
        values.as_object(unknown, (), "keywords", schema.KEYS)
        keys = {
            "vertices": list(vertices)
            if isinstance(vertices, str | bytes | Mapping)
            else values.ordered(vertices),
            "edges": values.ordered(edges),
            "undirected_edges": values.ordered(undirected_edges),
            "positions": positions,
            "drawn_edges": drawn_edges,
            "incoming": incoming,
            "outgoing": outgoing,
            "rotation": rotation,
            "outer_face": outer_face,
            "direction": direction,
            "edge_sets": edge_sets,
        }
        self.__dict__.update(schema.validate(keys, values.any_name))

    @classmethod
    def from_dict(cls, document: Mapping[str, Any]) -> Instance:
        """Make an instance from a parsed JSON document.

        Parameters
        ----------
        document : mapping
            In the format ``uplanar-instance/1``. Names become strings.

        Returns
        -------
        Instance

        Raises
        ------
        InputError
            If the document describes no instance. The message names the place.

        Examples
        --------
        >>> import uplanar
        >>> uplanar.Instance.from_dict({"edges": [[1, 2]]}).edges
        (('1', '2'),)
        """
        # The version comes first: a newer format may well have keys that this one lacks.
        values.check_format(values.as_object(document, (), "a JSON object"), "instance")
        values.as_object(document, (), "a JSON object", ("format", *schema.KEYS))
        instance = cls.__new__(cls)
        instance.__dict__.update(schema.validate(document, values.text_name))
        return instance

    @classmethod
    def from_networkx(cls, graph: nx.Graph[Any], **constraints: Any) -> Instance:
        """Make an instance from a NetworkX graph and constraints. Nodes stay as they are.

        Parameters
        ----------
        graph : networkx.Graph
            An edge is undirected if the graph is, or if its attribute ``directed`` is false:
            ``False``, NumPy's ``False_``, ``0``, ``"false"``, ``"no"`` or ``"undirected"``.
        **constraints
            The keywords of :class:`Instance`, and ``pos``, ``levels`` and ``embedding`` as in
            :func:`solve`.

        Returns
        -------
        Instance

        Raises
        ------
        InputError
            If a constraint is ill formed, or an edge's ``directed`` is neither true nor false.

        Examples
        --------
        >>> import networkx as nx, uplanar
        >>> graph = nx.DiGraph([("a", "b"), ("b", "c", {"directed": 0})])
        >>> uplanar.Instance.from_networkx(graph).undirected_edges
        (('b', 'c'),)
        """
        import networkx as nx

        from .digraph import AttributedGraph

        if not isinstance(graph, nx.Graph):
            raise InputError(f"expected an Instance or a NetworkX graph, {values.found(graph)}")
        return from_attributed(AttributedGraph.from_networkx(graph), constraints, cls)

    def to_dict(self) -> dict[str, Any]:
        """Return the JSON document, which :meth:`from_dict` reads back.

        Returns
        -------
        dict
            Names become strings.

        Raises
        ------
        InputError
            If two vertices have the same name as text.

        Examples
        --------
        >>> import uplanar
        >>> uplanar.Instance(edges=[(1, 2)]).to_dict()
        {'format': 'uplanar-instance/1', 'vertices': ['1', '2'], 'edges': [['1', '2']]}
        """
        text = text_names(self.vertices)

        def names(vertices: Iterable[Hashable]) -> list[str]:
            return [text[v] for v in vertices]

        document = {
            "format": "uplanar-instance/1",
            "vertices": names(self.vertices),
            "edges": list(map(names, self.edges)),
            "undirected_edges": list(map(names, self.undirected_edges)),
            "positions": {
                text[v]: [None if x is None else to_json(x), to_json(y)]
                for v, (x, y) in self.positions.items()
            },
            "drawn_edges": [
                {"edge": names(edge), "bends": list(map(point_to_json, bends))}
                for edge, bends in self.drawn_edges.items()
            ],
            **{
                key: {text[v]: names(order) for v, order in getattr(self, key).items()}
                for key in ("incoming", "outgoing", "rotation")
            },
            "outer_face": list(map(names, self.outer_face)),
            "direction": self.direction if self.direction != "up" else None,
            "edge_sets": [list(map(names, edges)) for edges in self.edge_sets],
        }
        return {key: value for key, value in document.items() if value}

    def to_networkx(self) -> nx.DiGraph[Any]:
        """Return the graph without its constraints.

        Returns
        -------
        networkx.DiGraph
            Undirected edges have ``directed=False``. With ``edge_sets``, each edge has its
            ``graph``. Repeated edges make it a ``MultiDiGraph``.

        Examples
        --------
        >>> import uplanar
        >>> list(uplanar.Instance(undirected_edges=[(1, 2)]).to_networkx().edges(data=True))
        [(1, 2, {'directed': False})]
        """
        from .digraph import digraph

        edges: list[tuple[Hashable, Hashable, dict[str, Any]]] = [(*e, {}) for e in self.edges]
        edges += [(*e, {"directed": False}) for e in self.undirected_edges]
        edges += [(*e, {"graph": i}) for i, each in enumerate(self.edge_sets) for e in each]
        return digraph({v: {} for v in self.vertices}, edges)

    @property
    def _captions(self) -> Mapping[Hashable, str]:
        """Labels from a file, which pictures and messages show. They are no part of the problem."""
        captions: Mapping[Hashable, str] = self.__dict__.get("captions", {})
        return captions

    def _caption(self, captions: Mapping[Any, str]) -> Instance:
        self.__dict__["captions"] = {v: captions[v] for v in self.vertices if v in captions}
        return self

    def __repr__(self) -> str:
        return f"<Instance: {summary(self)}>"


def from_attributed(
    graph: AttributedGraph, constraints: Mapping[str, Any], kind: type[Instance] = Instance
) -> Instance:
    from .digraph import edge_lists, translated

    keys: dict[str, Any] = {"vertices": list(graph.nodes), **edge_lists(graph)}
    for key in keys.keys() & constraints.keys():
        raise InputError(f"{key}: comes from the graph, so it cannot be given as well")
    return kind(**keys, **translated(graph, constraints))


def text_names(vertices: Iterable[Hashable]) -> dict[Hashable, str]:
    """The string that stands for each vertex in a file."""
    owner: dict[str, Hashable] = {}
    for v in vertices:
        if str(v) in owner:
            raise InputError(f"{owner[str(v)]!r} and {v!r} would have the same name in a file")
        owner[str(v)] = v
    return {v: text for text, v in owner.items()}


def summary(instance: Instance) -> str:
    """What the instance holds, in a line, so that no misreading of a file is silent."""
    pins = sum(x is not None for x, _ in instance.positions.values())
    counts = [
        (len(instance.vertices), "vertex", "vertices"),
        (len(instance.edges) + sum(map(len, instance.edge_sets)), "directed edge", ""),
        (len(instance.undirected_edges), "undirected edge", ""),
        (len(instance.edge_sets), "edge set", ""),
        (pins, "pin", ""),
        (len(instance.positions) - pins, "fixed height", ""),
        (len(instance.drawn_edges), "drawn edge", ""),
        (len(instance.incoming) + len(instance.outgoing), "left-to-right list", ""),
        (len(instance.rotation), "rotation", ""),
        (len(instance.outer_face), "outer face", ""),
    ]
    parts = [f"{k} {one if k == 1 else many or one + 's'}" for k, one, many in counts if k]
    if instance.direction == "any":
        parts.append("any direction")
    return ", ".join(parts) or "0 vertices"
