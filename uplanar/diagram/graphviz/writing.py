"""A styled graph as DOT: which statements say it, and in what order."""

import re
from dataclasses import replace

from ...formats.languages.dot_writing import DotWriter, codec_of
from ..styled import Attributes, Html, StyledGraph

_BLANK_FIELD = r"(?:\A|(?<!\\)[|{])\s*+(?:<[^<>]*+>\s*+)?(?=\\[nlr])"


def _with_label(node: Attributes) -> Attributes:
    """The fields of a record need the same care as labels, and there a plain space is dropped."""
    label = node.get("label", "\\N")
    if node.get("shape") in ("record", "Mrecord") and not isinstance(label, Html):
        label = re.sub(_BLANK_FIELD, r"\g<0>&#32;", label)
    return node | {"label": label}


def _beyond(own: Attributes, inherited: Attributes) -> Attributes:
    """What to write to get ``own``. To Graphviz, an empty value is the same as none."""
    undone = {key: "" for key, value in inherited.items() if value and key not in own}
    return undone | {
        key: value
        for key, value in own.items()
        if value != inherited.get(key) or type(value) is not type(inherited[key])
    }


def write(graph: StyledGraph) -> str:
    """Nodes and edges stay in their order, on which ``ordering`` and the painting depend."""
    return _Statements(graph).dot.text()


def encoded(graph: StyledGraph) -> bytes:
    """In the ``charset`` that the graph states, if that can hold it."""
    if codec := codec_of(graph.attributes.get("charset", "utf-8")):
        try:
            return write(graph).encode(codec)
        except UnicodeError:
            graph = replace(graph, attributes=graph.attributes | {"charset": "UTF-8"})
    return write(graph).encode(errors="replace")


class _Statements:
    def __init__(self, graph: StyledGraph) -> None:
        self._graph = graph
        self._open: list[int] = []
        self._written: set[int] = set()
        self._children: dict[int | None, list[int]] = {}
        for i, subgraph in enumerate(graph.subgraphs):
            self._children.setdefault(subgraph.parent, []).append(i)
        # One without a name cannot be opened twice, so it waits for its edges.
        holding = {i for own in {edge.subgraph for edge in graph.edges} for i in self._path(own)}
        self._waiting = {i for i in holding if graph.subgraphs[i].name is None}
        self.dot = DotWriter(graph.name, graph.directed, graph.strict, as_dot=True)
        defaults = {"label": "\\N"} | graph.node_defaults
        self._settings(graph.attributes, defaults, graph.edge_defaults)
        for name, attributes in graph.nodes.items():
            self.dot.node(name, _beyond(_with_label(attributes), defaults))
        self._subgraphs(None)
        self._edges()

    def _settings(self, *lists: Attributes) -> None:
        for kind, attributes in zip(("graph", "node", "edge"), lists):
            self.dot.defaults(kind, attributes)

    def _path(self, i: int | None) -> list[int]:
        path = []
        while i is not None:
            path.append(i)
            i = self._graph.subgraphs[i].parent
        return path[::-1]

    def _edges(self) -> None:
        graph = self._graph
        scope, defaults = None, graph.edge_defaults
        for edge in graph.edges:
            if edge.subgraph != scope:
                scope, defaults = edge.subgraph, dict(graph.edge_defaults)
                self._move(self._path(scope))
                for i in self._open:
                    defaults |= graph.subgraphs[i].edge_defaults
            self.dot.edge(edge.tail, edge.head, _beyond(edge.attributes, defaults))
        self._move([])

    def _move(self, path: list[int]) -> None:
        while self._open != path[: len(self._open)]:
            self._leave()
        for i in path[len(self._open) :]:
            if self._enter(i):
                self._subgraphs(i)

    def _subgraphs(self, parent: int | None) -> None:
        """Write those inside this one, at all depths, but not yet their edges."""
        todo: list[int | None] = [*self._children.get(parent, [])[::-1]]
        while todo:
            if (i := todo.pop()) is None:
                self._leave()
            elif i not in self._waiting:
                self._enter(i)
                todo += [None, *self._children.get(i, [])[::-1]]

    def _enter(self, i: int) -> bool:
        """Whether it is for the first time."""
        graph, own = self._graph, self._graph.subgraphs[i]
        self.dot.open_subgraph(own.name)
        self._open.append(i)
        if i in self._written:
            return False
        self._written.add(i)
        outer = graph if own.parent is None else graph.subgraphs[own.parent]
        attributes = _beyond(own.attributes, outer.attributes)
        self._settings(attributes, own.node_defaults, own.edge_defaults)
        inner = {v for child in self._children.get(i, ()) for v in graph.subgraphs[child].members}
        for v in own.members:
            if v not in inner:
                self.dot.node(v, {})
        return True

    def _leave(self) -> None:
        self._open.pop()
        self.dot.close_subgraph()
