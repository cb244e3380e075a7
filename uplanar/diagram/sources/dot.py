"""DOT, which needs no translation."""

from collections.abc import Mapping

from ...errors import InputError
from ...formats.languages import dot
from ...formats.languages.conventions import warn
from ...formats.languages.dot_syntax import Parser, Token
from ...formats.reading import Options
from ..styled import Attributes, Html, StyledEdge, StyledGraph, Subgraph
from .pins import add_pins


def styled(text: str, options: Options) -> StyledGraph:
    try:
        parser = Parser(text, lenient=True)
    except InputError:
        parser = Parser(text)  # which names the first fault, and not what followed from it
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
        directed = parser.directed or options.directed or own.get("dir") in ("forward", "back")
        graph.edges.append(StyledEdge(u, v, own, directed, place))
    if options.directed and not parser.directed:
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
    parsed = dot.graph_of(parser)
    add_pins(graph, parsed, options)
    warn(parsed, parser.doubts[:-1])
    graph.warnings += parsed.warnings + parser.doubts[-1:]  # the last may be of a second graph
    return graph


def _values(tokens: Mapping[str, Token]) -> Attributes:
    return {key: Html(t.text) if t.kind == "html" else t.text for key, t in tokens.items()}
