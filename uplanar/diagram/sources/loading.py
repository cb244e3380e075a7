"""A styled graph from a file of any format, an instance or a library's graph.

A file is parsed once, by ``formats``, which decides what the vertices and edges are and reports the
faults. The modules here put its looks in Graphviz's terms, and each loads only for its own format.
"""

import os
from itertools import zip_longest

from ...errors import kind_of
from ...formats import reading, unpacking
from ...formats.parsed import ONLY_DRAWN, ParsedGraph
from ...formats.writing import Path
from ...model.digraph import AttributedGraph
from ...model.instance import Instance
from ..styled import StyledGraph
from .assembly import Looks, SourceEdge, assemble, turned
from .pins import add_pins


def from_object(graph: Instance | AttributedGraph) -> StyledGraph:
    if isinstance(graph, Instance):
        from . import instance

        return instance.styled(graph)
    from . import objects

    return objects.styled(graph)


def from_file(path: Path, options: reading.Options) -> StyledGraph:
    return from_bytes(unpacking.raw(path), os.fsdecode(path), options)


def from_bytes(content: bytes, name: str, options: reading.Options) -> StyledGraph:
    parsed = reading.parse(content, name, options, looks=True)
    if parsed.instance:
        graph = from_object(parsed.instance)
    elif parsed.kind == "dot":
        from . import dot

        graph = dot.styled(parsed.syntax, options.directed)
    elif parsed.kind == "mermaid":
        from .mermaid import charts

        graph = charts.styled(parsed.syntax, options.directed)
    else:
        graph = assemble(parsed.vertices, _looks(parsed, options.directed))
    if parsed.kind != "dot":  # whose parser has set them
        graph.restyle(
            {}, dict(options.defaults.get("node", {})), dict(options.defaults.get("edge", {}))
        )
    add_pins(graph, parsed, options)
    graph.warnings += (w for w in parsed.warnings if kind_of(w) != ONLY_DRAWN)
    return graph


def _looks(parsed: ParsedGraph, directed: bool) -> Looks:
    """From the named attributes, then from what yEd and OGDF write beside them."""
    from . import data

    looks = Looks(data.graph_looks(parsed.graph_data), unhonoured=parsed.unhonoured)
    for v, own in parsed.node_data.items():
        named = "name" in own and "Label" not in own
        data.add_node(looks, v, {"label": own["name"], **own} if named else own)
    for (u, v, way), given in zip_longest(parsed.edges, parsed.edge_data):
        attributes = data.edge_looks(given) if given else {}
        looks.edges.append(SourceEdge(u, v, way or directed, attributes))
    if parsed.syntax and parsed.kind == "gml":
        from . import gml

        gml.restyle(looks, parsed.syntax)
    elif parsed.syntax:
        from . import graphml

        graphml.restyle(looks, parsed.syntax)
    for i in parsed.turned:
        looks.edges[i] = looks.edges[i]._replace(attributes=turned(looks.edges[i].attributes))
    for v, group in parsed.parents.items():
        looks.parents[v], looks.groups[group] = group, data.as_group(looks.nodes[group])
    return looks
