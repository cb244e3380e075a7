"""DOT, which needs no translation."""

from collections.abc import Mapping

from ...formats.languages.dot_syntax import DotParser, Token
from ..styled import Attributes, Html, StyledEdge, StyledGraph, Subgraph


def styled(parser: DotParser, all_directed: bool = False) -> StyledGraph:
    graph = StyledGraph(
        parser.root.name,
        parser.directed,
        parser.strict,
        _values(parser.root.settings),
        {v: _values(own) for v, own in parser.nodes.items()},
        node_defaults=_values(parser.root.defaults["node"]),
        edge_defaults=_values(parser.root.defaults["edge"]),
    )
    for (u, v, tokens), place in zip(parser.edges, parser.edge_places):
        own = _values(tokens)
        directed = parser.directed or all_directed or own.get("dir") in ("forward", "back")
        graph.edges.append(StyledEdge(u, v, own, directed, place))
    if all_directed and not parser.directed:
        graph.restyle({}, {}, {"dir": "forward"})
    graph.subgraphs = [
        Subgraph(
            scope.name,
            scope.parent,
            _values(scope.settings),
            list(scope.members),
            _values(scope.defaults["node"]),
            _values(scope.defaults["edge"]),
        )
        for scope in parser.subgraphs
    ]
    return graph


def _values(tokens: Mapping[str, Token]) -> Attributes:
    return {key: Html(t.text) if t.kind == "html" else t.text for key, t in tokens.items()}
