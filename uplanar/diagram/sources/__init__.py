"""A styled graph from a file of any format, an instance or a NetworkX graph.

A format's reader decides what the vertices and edges are, and reports the faults. The modules here
add the looks, and each loads only for its own format.
"""

import os
from collections.abc import Hashable

from ...errors import InputError, kind_of
from ...formats import reading, unpacking
from ...formats.parsed import ONLY_DRAWN, ParsedGraph
from ...formats.writing import Path
from ...model.instance import Instance
from ...model.values import found
from ..styled import StyledGraph, literal
from .assembly import Looks, assemble
from .pins import add_pins


def from_object(graph: object) -> StyledGraph:
    if isinstance(graph, Instance):
        from . import instance

        return instance.styled(graph)
    import networkx as nx

    from . import objects

    if not isinstance(graph, nx.Graph):
        raise InputError(f"expected a path, an Instance or a NetworkX graph, {found(graph)}")
    return objects.styled(graph)


def from_file(path: Path, options: reading.Options) -> StyledGraph:
    file = reading.decoded(unpacking.raw(path), os.fsdecode(path), options)
    if file.kind != "dot":
        return _from_reading(file, options)
    from . import dot

    graph = dot.styled(file.content, options)
    graph.warnings += filter(None, [file.guess])
    return graph


def _from_reading(file: reading.Decoded, options: reading.Options) -> StyledGraph:
    plain = reading.Options(options.directed, format=options.format)
    read = reading.read_decoded(file, plain)
    if not (parsed := read.parsed):
        if options.pin or options.flow != "up":
            reading.read_decoded(file, options)  # which refuses them
        graph = from_object(read.instance)
    elif file.kind == "mermaid":
        from . import mermaid

        graph = mermaid.styled(file.content, options.directed)
        add_pins(graph, parsed, options)
    else:
        edges: list[tuple[Hashable, Hashable, bool]]
        edges = [(u, v, directed or options.directed) for u, v, directed in parsed.edges]
        graph = assemble(parsed.vertices, edges, _looks(file, parsed))
        add_pins(graph, parsed, options)
    graph.warnings += (w for w in read.warnings if kind_of(w) != ONLY_DRAWN)
    return graph


def _looks(file: reading.Decoded, parsed: ParsedGraph) -> Looks:
    if file.kind == "graphml":
        from .graphml import looks_of
    elif file.kind == "gml":
        from .gml import looks_of
    elif file.kind == "gexf":
        from .gexf import looks_of
    else:
        return _looks_of_data(parsed)
    return looks_of(file.content)


def _looks_of_data(parsed: ParsedGraph) -> Looks:
    from . import data

    looks = Looks(nodes={v: {"label": literal(text)} for v, text in parsed.captions.items()})
    for v, own in parsed.node_data.items():
        data.add_node(looks, v, {"label": parsed.captions.get(v), **own})
    for v, own in parsed.node_data.items():
        if (parent := data.text_of(own.get("parent"))) in parsed.node_data and parent != v:
            looks.parents[v], looks.groups[parent] = parent, data.as_group(looks.nodes[parent])
    looks.edges = [(u, v, data.edge_looks(own)) for u, v, own in parsed.edge_data]
    return looks
