"""The graphs of other Python libraries, in one form. No library is imported for that.

An object of a class exists only if its module is loaded, so ``sys.modules`` tells enough.
"""

import reprlib
import sys
import warnings
from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any, NamedTuple

from ..errors import InputError
from ..model import values
from ..model.digraph import AttributedGraph, Data


class GraphText(NamedTuple):
    """What a file would hold."""

    content: bytes
    name: str = ""
    encoding: str | None = None  # if it was text already
    format: str | None = None


def taken(value: Any) -> AttributedGraph | GraphText | None:
    """``None`` if it is no graph of a known kind."""
    if _is_a(value, "networkx", "Graph"):
        return AttributedGraph.from_networkx(value)
    if _is_a(value, "graphviz", "Graph", "Digraph", "Source"):
        return _dot(value.source)
    if _is_a(value, "pydot", "Graph") or _is_a(value, "pydotplus", "Graph"):
        return _dot(value.to_string())
    if _is_a(value, "pygraphviz", "AGraph"):
        return _dot(value.to_string())
    if _is_a(value, "igraph", "Graph"):
        return _igraph(value, None)
    if _is_a(value, "igraph", "VertexClustering"):
        return _igraph(value.graph, value.membership)
    if _is_a(value, "rustworkx", "PyGraph", "PyDiGraph"):
        return _rustworkx(value)
    if _is_a(value, "pandas", "DataFrame"):
        return _table(value)
    if callable(getattr(value, "read", None)) and not isinstance(value, type):
        return _open_file(value)
    if _is_a(value, "numpy", "ndarray"):
        return _pairs(value.tolist()) if value.ndim == 2 and value.shape[1] == 2 else None
    if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping):
        items: Any = values.ordered(value) if isinstance(value, set | frozenset) else value
        return _pairs(items)
    return None


def _is_a(value: object, module: str, *classes: str) -> bool:
    known = (getattr(sys.modules.get(module), name, None) for name in classes)
    return any(isinstance(each, type) and isinstance(value, each) for each in known)


def _dot(source: str) -> GraphText:
    return GraphText(source.encode(errors="replace"), "", "utf-8", "dot")


def _open_file(file: Any) -> GraphText:
    """From where it stands. It stays open."""
    name = name if isinstance(name := getattr(file, "name", ""), str) else ""
    try:
        content = file.read()
    except (OSError, ValueError, EOFError) as error:
        advice = "; open it with 'rb'" * isinstance(error, UnicodeError)
        raise InputError(f"{name or 'the open file'}: cannot be read: {error}{advice}") from None
    if isinstance(content, str):
        return GraphText(content.encode(errors="replace"), name, "utf-8")
    if not isinstance(content, bytes | bytearray):
        raise InputError(f"expected text or bytes from the open file, {values.found(content)}")
    return GraphText(bytes(content), name)


def _given(attributes: Mapping[Any, Any]) -> dict[Any, Any]:
    """igraph and pandas give every row every column, and fill the gaps."""
    return {key: value for key, value in attributes.items() if not _is_gap(value)}


def _is_gap(value: object) -> bool:
    if isinstance(value, float):
        return value != value
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def _igraph(graph: Any, membership: list[int | None] | None) -> AttributedGraph:
    """A vertex is known by its ``name`` if all have different ones, and otherwise by its index."""
    data = [_given(vertex.attributes()) for vertex in graph.vs]
    names = [own.get("name") for own in data]
    is_named = all(isinstance(v, str | int) for v in names) and len(set(names)) == len(names)
    keys = names if is_named else list(range(len(data)))
    for i, own in enumerate(data):
        if "name" in own and not is_named:
            own.setdefault("label", own["name"])
        for theirs, ours in (("frame_color", "border"), ("label_color", "fontcolor")):
            if theirs in own:
                own.setdefault(ours, own[theirs])
        if membership and membership[i] is not None:
            own["cluster"] = membership[i]
    edges = [(keys[e.source], keys[e.target], _given(e.attributes())) for e in graph.es]
    settings = {key: graph[key] for key in graph.attributes()}
    return AttributedGraph(dict(zip(keys, data)), edges, graph.is_directed(), settings)


def _rustworkx(graph: Any) -> AttributedGraph:
    """A node is known by its index, as in rustworkx's own layouts."""

    def data(payload: object, is_label: bool) -> Data:
        if isinstance(payload, Mapping):
            return {"label": payload["name"], **payload} if "name" in payload else payload
        return {"label": str(payload)} if is_label else {}

    return AttributedGraph(
        {i: data(graph[i], graph[i] is not None) for i in graph.node_indices()},
        [(u, v, data(own, isinstance(own, str))) for u, v, own in graph.weighted_edge_list()],
        _is_a(graph, "rustworkx", "PyDiGraph"),
        graph.attrs if isinstance(graph.attrs, Mapping) else {},
    )


def _table(frame: Any) -> AttributedGraph:
    """The headings are those of a CSV file. The other columns are attributes of the edges."""
    from .plain.headings import table_roles

    columns = list(frame.columns)
    roles = table_roles(list(map(str, columns)))
    if "source" in roles and "target" in roles:
        ends = [roles.index("source"), roles.index("target")]
    elif len(columns) < 2:
        raise InputError("a table of edges needs two columns, such as 'source' and 'target'")
    elif _is_matrix(frame):
        raise InputError(
            "the table looks like an adjacency matrix; name its columns 'source' and 'target' if "
            "it lists edges, or else pass networkx.from_pandas_adjacency(table, networkx.DiGraph)"
        )
    else:
        ends = [0, 1]
        if len(columns) > 2 or roles[0] == "target" or roles[1] == "source":
            warnings.warn(
                f"the edges are read from the column {columns[0]!r} to {columns[1]!r}; "
                "to choose others, name them 'source' and 'target'",
                stacklevel=5,
            )
    rows = []
    # Column by column, since a row would turn whole numbers beside a weight into floats.
    for index, *row in zip(frame.index, *(column.tolist() for _, column in frame.items())):
        for i in ends:
            if _is_gap(row[i]):
                raise InputError(f"row {index!r} of the table has no {columns[i]!r}")
        own = _given({columns[i]: cell for i, cell in enumerate(row) if i not in ends})
        for key in [key for key in own if roles[columns.index(key)] == "type"]:
            if values.truth(own[key]) is not None:
                own.setdefault("directed", own[key])
        rows.append((row[ends[0]], row[ends[1]], own))
    return _pairs(rows)


def _is_matrix(frame: Any) -> bool:
    is_square = len(frame.index) == len(frame.columns) and set(frame.index) == set(frame.columns)
    return is_square and all(dtype.kind in "biuf" for dtype in frame.dtypes)


def _pairs(items: Iterable[Any]) -> AttributedGraph:
    """Each is directed, and may be followed by its attributes, as NetworkX lists them."""
    nodes: dict[Hashable, Data] = {}
    edges = []
    for i, item in enumerate(items):
        is_row = isinstance(item, Iterable) and not isinstance(item, str | bytes | Mapping | Set)
        row = list(item) if is_row else []
        own = row.pop() if len(row) == 3 and isinstance(row[2], Mapping) else {}
        try:
            u, v = row
            nodes[u] = nodes[v] = {}
        except (ValueError, TypeError):
            raise InputError(
                f"edge {i} of the list: expected two hashable names, and perhaps a dict of "
                f"attributes, found {reprlib.repr(item)}"
            ) from None
        edges.append((u, v, own))
    return AttributedGraph(nodes, edges, True, {})
