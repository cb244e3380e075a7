"""Validation of an instance's keys: everything that separates an error from a ``no``."""

from collections.abc import Callable, Hashable, Mapping
from functools import cached_property
from typing import Any
from unicodedata import normalize

from .components import component_labels
from .rational import Number, Point
from .values import Place, as_list, as_number, as_object, as_pair, as_points, fault, found

Name = Hashable
Edge = tuple[Name, Name]

KEYS = (
    "vertices",
    "edges",
    "undirected_edges",
    "positions",
    "drawn_edges",
    "incoming",
    "outgoing",
    "rotation",
    "outer_face",
    "direction",
    "edge_sets",
)
_ONE_UPRIGHT_GRAPH = (
    "undirected_edges",
    "drawn_edges",
    "incoming",
    "outgoing",
    "rotation",
    "outer_face",
)


def validate(keys: Mapping[str, Any], name: Callable[[object, Place], Name]) -> dict[str, Any]:
    """The value of every field of an ``Instance``. ``name`` reads one vertex name."""
    return _Validator(keys, name).fields()


class _Validator:
    def __init__(self, keys: Mapping[str, Any], name: Callable[[object, Place], Name]) -> None:
        self.keys = keys
        self.name = name
        listed = as_list(keys.get("vertices", ()), ("vertices",), "a list of names")
        # Equal names, such as 1 and 1.0, are one vertex. It is always spelt as it first was, since
        # files and proofs know it by its text.
        names = dict.fromkeys(name(v, ("vertices", i)) for i, v in enumerate(listed))
        self.vertices: dict[Name, Name] = dict(zip(names, names))
        self.edges = self.edge_list(keys.get("edges", ()), ("edges",))
        self.undirected = self.edge_list(keys.get("undirected_edges", ()), ("undirected_edges",))
        sets = as_list(keys.get("edge_sets", ()), ("edge_sets",), "a list of edge lists")
        self.edge_sets = tuple(self.edge_list(s, ("edge_sets", i)) for i, s in enumerate(sets))

    def fields(self) -> dict[str, Any]:
        direction = self.keys.get("direction", "up")
        if not isinstance(direction, str) or direction not in ("up", "any"):
            raise fault(("direction",), f'expected "up" or "any", {found(direction)}')
        if self.edge_sets:
            self.exclude("edge_sets", ("edges", *_ONE_UPRIGHT_GRAPH), "vertices and positions")
        positions = self.positions()
        if direction == "any":
            self.exclude(
                'direction "any"', ("edge_sets", *_ONE_UPRIGHT_GRAPH), "edges and positions"
            )
            for v in self.vertices:
                if positions.get(v, (None,))[0] is None:
                    raise fault(
                        ("positions",), f'direction "any" needs an [x, y] for the vertex {v!r}'
                    )
        rotation = self.orders("rotation")
        return {
            "vertices": tuple(self.vertices),
            "edges": self.edges,
            "undirected_edges": self.undirected,
            "positions": positions,
            "drawn_edges": self.drawn_edges(positions),
            "incoming": self.orders("incoming"),
            "outgoing": self.orders("outgoing"),
            "rotation": rotation,
            "outer_face": self.outer_face(rotation),
            "direction": direction,
            "edge_sets": self.edge_sets,
        }

    def exclude(self, subject: str, keys: tuple[str, ...], allowed: str) -> None:
        for key in keys:
            if self.keys.get(key):
                raise fault((key,), f"has no meaning with {subject}, which goes with {allowed}")

    def edge_list(self, value: object, place: Place) -> tuple[Edge, ...]:
        edges = []
        for i, edge in enumerate(as_list(value, place, "a list of edges")):
            first, second = as_pair(edge, (*place, i), "an edge [u, v]")
            u, v = self.name(first, (*place, i, 0)), self.name(second, (*place, i, 1))
            edges.append((self.vertices.setdefault(u, u), self.vertices.setdefault(v, v)))
        return tuple(edges)

    @cached_property
    def arcs(self) -> set[Edge]:
        return set(self.edges)

    @cached_property
    def neighbours(self) -> dict[Name, dict[Name, None]]:
        around: dict[Name, dict[Name, None]] = {v: {} for v in self.vertices}
        for u, v in self.edges + self.undirected:
            around[u][v] = around[v][u] = None
        return around

    def vertex(self, value: object, place: Place) -> Name:
        v = self.name(value, place)
        if v not in self.vertices:
            cause = "it is in no edge and not in 'vertices'"
            for w in self.vertices:
                if str(w) != str(v) and normalize("NFC", str(w)) == normalize("NFC", str(v)):
                    cause = f"{v!a} and {w!a} are different Unicode spellings; use one"
            raise fault(place, f"unknown vertex {v!r}: {cause}")
        return self.vertices[v]

    def known_edge(self, value: object, place: Place) -> Edge:
        first, second = as_pair(value, place, "an edge [u, v]")
        u, v = self.vertex(first, (*place, 0)), self.vertex(second, (*place, 1))
        if v not in self.neighbours[u]:
            raise fault(place, f"there is no edge between {u!r} and {v!r}")
        return u, v

    def by_vertex(self, key: str) -> dict[Name, Any]:
        table: dict[Name, Any] = {}
        for raw, value in as_object(self.keys.get(key, {}), (key,), "an object by vertex").items():
            v = self.vertex(raw, (key,))
            if v in table:
                raise fault((key,), f"the vertex {v!r} is given twice")
            table[v] = value
        return table

    def positions(self) -> dict[Name, tuple[Number | None, Number]]:
        positions = {}
        for v, value in self.by_vertex("positions").items():
            place = ("positions", v)
            x, y = as_pair(value, place, "[x, y] or [null, y]")
            if y is None:
                raise fault(place, "y cannot be null; leave the vertex out to let it move freely")
            positions[v] = (
                None if x is None else as_number(x, (*place, 0)),
                as_number(y, (*place, 1)),
            )
        return positions

    def drawn_edges(
        self, positions: Mapping[Name, tuple[Number | None, Number]]
    ) -> dict[Edge, tuple[Point, ...]]:
        drawn: dict[Edge, tuple[Point, ...]] = {}
        entries = as_list(self.keys.get("drawn_edges", ()), ("drawn_edges",), "a list")
        for i, value in enumerate(entries):
            place = ("drawn_edges", i)
            entry = as_object(value, place, '{"edge": [u, v], "bends": [...]}', ("edge", "bends"))
            if "edge" not in entry:
                raise fault(place, "the key 'edge' is missing")
            u, v = self.known_edge(entry["edge"], (*place, "edge"))
            for end in (u, v):
                if positions.get(end, (None,))[0] is None:
                    raise fault(place, f"its end {end!r} needs an [x, y] in 'positions'")
            if (u, v) in drawn or (v, u) in drawn:
                raise fault(place, f"the edge between {u!r} and {v!r} is drawn twice")
            drawn[u, v] = as_points(entry.get("bends", ()), (*place, "bends"))
        return drawn

    def orders(self, key: str) -> dict[Name, tuple[Name, ...]]:
        orders = {}
        for v, value in self.by_vertex(key).items():
            order: dict[Name, None] = {}
            for i, raw in enumerate(as_list(value, (key, v), "a list of neighbours")):
                place = (key, v, i)
                w = self.vertex(raw, place)
                if w in order:
                    raise fault(place, f"{w!r} is listed twice")
                if key != "rotation":
                    tail, head = (w, v) if key == "incoming" else (v, w)
                    if (tail, head) not in self.arcs:
                        raise fault(place, f"there is no directed edge from {tail!r} to {head!r}")
                elif w not in self.neighbours[v]:
                    raise fault(place, f"{w!r} is not a neighbour of {v!r}")
                order[w] = None
            orders[v] = tuple(order)
        return orders

    def outer_face(self, rotation: Mapping[Name, tuple[Name, ...]]) -> tuple[Edge, ...]:
        entries = as_list(self.keys.get("outer_face", ()), ("outer_face",), "a list of edges")
        if not entries:
            return ()
        darts = tuple(self.known_edge(e, ("outer_face", i)) for i, e in enumerate(entries))
        index = {v: i for i, v in enumerate(self.vertices)}
        labels = component_labels(
            len(index), [(index[u], index[v]) for u, v in self.edges + self.undirected]
        )
        entry_of: dict[int, int] = {}
        for i, (u, _) in enumerate(darts):
            first = entry_of.setdefault(labels[index[u]], i)
            if first != i:
                raise fault(("outer_face", i), f"outer_face[{first}] is in the same component")
        for v, around in self.neighbours.items():
            listed = rotation.get(v, ())
            if labels[index[v]] in entry_of and len(around) > max(2, len(listed)):
                missing = next(w for w in around if w not in listed)
                raise fault(
                    ("outer_face", entry_of[labels[index[v]]]),
                    f"needs its component's full rotation, but that of {v!r} lacks {missing!r}",
                )
        return darts
