"""GML, as igraph, NetworkX, OGDF, yEd and Gephi write it."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ...errors import InputError
from ...model.values import truth
from ..parsed import ParsedGraph, WritableGraph, WrittenPosition
from . import gml_syntax
from .conventions import Arrows, located, settle_groups, shown, warn
from .gml_syntax import Block

_HEADS = {
    "none": (False, False),
    "first": (True, False),
    "last": (False, True),
    "both": (True, True),
}
_COORDINATES = ("x", "y", "z", "X", "Y", "Z", "pos", "position")


class Blocks(NamedTuple):
    """The ``syntax`` of a graph in GML."""

    nodes: dict[str, Block]
    edges: list[Block]
    clusters: Block  # OGDF's outermost one
    names: dict[str, str]  # by id


def parse(text: str, looks: bool = False) -> ParsedGraph:
    file, warnings = gml_syntax.parse(text)
    graphs = blocks(file, "graph")
    if len(graphs) != 1:
        raise InputError(f"expected one graph [ ... ], found {len(graphs)}")
    (graph,) = graphs
    parsed = ParsedGraph(warnings=warnings)
    warn(parsed, list(_overlooked(graph)))
    nodes: dict[str, Block] = {}
    for i, node in enumerate(blocks(graph, "node"), 1):
        if nodes.setdefault(own := id_of(node, "id", f"node {i}"), node) is not node:
            raise InputError(f"node {i}: the id {own[:40]!r} is taken")
    name = _names(parsed, nodes)
    for v, node in nodes.items():
        parsed.vertices[name[v]] = None
        if position := _position(parsed, f"node id {_legible(v)}", node):
            parsed.coordinates[name[v]] = position
        if "gid" in node and v != (group := plain_id(word_of(node, "gid") or "")) in nodes:
            parsed.parents[name[v]] = name[group]
    _add_edges(parsed, file, graph, name)
    filled, named = set(parsed.parents.values()), dict(zip(name.values(), nodes.values()))
    groups = [v for v in named if v in filled and truth(word_of(named[v], "isGroup"))]
    settle_groups(parsed, groups)
    if looks:
        edges, clusters = blocks(graph, "edge"), inner(file, "rootcluster")
        parsed.graph_data, parsed.edge_data = words_of(graph), list(map(words_of, edges))
        parsed.node_data = {v: words_of(node) for v, node in named.items()}
        parsed.syntax = Blocks(named, edges, clusters or inner(graph, "rootcluster"), name)
    return parsed


def _overlooked(graph: Block) -> Iterator[str]:
    """Lists under other keys that look like nodes or edges."""
    for key in sorted(graph.keys() - {"node", "edge"}):
        for entry in graph[key]:
            like_node = key in ("nodes", "vertex") and "id" in entry
            if isinstance(entry, dict) and (like_node or {"source", "target"} <= entry.keys()):
                yield f"{key[:40]} [ ... ] is not read; only node [ ... ] and edge [ ... ] are"


def _legible(own: str) -> str:
    return repr(own[:40])[1:-1]


def blocks(block: Block, key: str) -> list[Block]:
    entries = block.get(key, [])
    for i, entry in enumerate(entries, 1):
        if isinstance(entry, str):
            raise InputError(f"{key} {i}: expected [ ... ], found {entry[:40]!r}")
    return entries


def word_of(block: Block, key: str) -> str | None:
    """The key's first value that is no list."""
    return next((value for value in block.get(key, ()) if isinstance(value, str)), None)


def words_of(block: Block) -> dict[str, str]:
    return {key: str(word) for key in block if (word := word_of(block, key)) is not None}


def inner(block: Block, key: str) -> Block:
    """The key's lists as one, since some programs write ``graphics`` in parts."""
    merged: Block = {}
    for part in block.get(key, ()):
        for own, values in part.items() if isinstance(part, dict) else ():
            merged.setdefault(own, []).extend(values)
    return merged


def plain_id(text: str) -> str:
    """``007`` and ``+7`` are the id 7."""
    return text.lstrip("+").lstrip("0") or "0" if re.fullmatch(r"\+?[0-9]+", text) else text


def id_of(block: Block, key: str, place: str) -> str:
    values = block.get(key, ())
    if len(values) != 1 or not isinstance(values[0], str):
        raise InputError(f"{place}: expected one {key}")
    own = values[0]
    return plain_id(own) if own[:1] in "+0" and not isinstance(own, gml_syntax.Quoted) else str(own)


def _names(parsed: ParsedGraph, nodes: dict[str, Block]) -> dict[str, str]:
    """The vertex for each id: its label, if every node has one of its own."""
    labels = {
        v: str(own) for v, node in nodes.items() if (own := word_of(node, "label")) is not None
    }
    if len(set(labels.values())) == len(nodes):
        parsed.captions = {own: text for own in labels.values() if (text := shown(own)) != own}
        return labels
    parsed.notes += ["named by id, since labels repeat or are missing"] * bool(labels)
    for v, node in nodes.items():
        # igraph writes name, and yEd may write only LabelGraphics.
        label = (
            labels.get(v) or word_of(node, "name") or word_of(inner(node, "labelgraphics"), "text")
        )
        if label:
            parsed.captions[v] = shown(str(label))
    return {v: v for v in nodes}


def _position(parsed: ParsedGraph, place: str, node: Block) -> WrittenPosition | None:
    graphics = inner(node, "graphics")
    for block, downward in (
        (graphics, True),
        (inner(graphics, "center"), True),
        (node, False),
        (inner(node, "viz"), False),  # from GEXF, by way of NetworkX
    ):
        if block and (position := located(parsed, place, _coordinates(block), downward)):
            return position
    return None


def _coordinates(block: Block, outermost: bool = True) -> dict[str, Any]:
    """A key that repeats gives a list, which is how NetworkX writes one."""
    found: dict[str, Any] = {}
    for key in block.keys() & _COORDINATES:
        first, *more = values = block[key]
        if not more and isinstance(first, dict) and outermost:
            first = _coordinates(first, False)
        found[key] = values if more else first
    return found


def _directed(block: Block, place: str) -> bool | None:
    values = block.get("directed") or block.get("Directed") or block.get("DIRECTED")
    if not values:
        return None
    meanings = {truth(value) for value in values}
    if len(meanings) > 1 or None in meanings:
        found = " and ".join(repr(str(value)[:40]) for value in values[:3])
        raise InputError(f"{place}: directed must be 0 or 1, not {found}")
    return meanings.pop()


def _add_edges(parsed: ParsedGraph, file: Block, graph: Block, name: dict[str, str]) -> None:
    # OGDF used to write the key before the graph.
    inside, outside = _directed(graph, "graph"), _directed(file, "outside the graph")
    if outside is not None and inside not in (None, outside):
        parsed.warnings.append(
            f"'directed {outside:d}' outside graph [ ] is overruled by 'directed {inside:d}' inside"
        )
    default = outside if inside is None else inside
    edges = blocks(graph, "edge")
    looks = [inner(edge, "graphics") for edge in edges]
    # It also wrote this on every edge of a digraph, unless told otherwise.
    if default and looks and all(word_of(look, "arrow") == "none" for look in looks):
        parsed.notes.append("directed as declared, though no edge has an arrowhead")
        looks = [{} for _ in looks]
    yed = (word_of(file, "Creator") or "").startswith("yFiles")
    arrows = Arrows(parsed)
    for i, (edge, look) in enumerate(zip(edges, looks), 1):
        place = f"edge {i}"
        u, v = id_of(edge, "source", place), id_of(edge, "target", place)
        for end in (u, v):
            if end not in name:
                raise InputError(f"{place}: no node has the id {_legible(end)}")
        own = _directed(edge, place)
        heads = _heads(look, yed) if look and own is None else None
        arrows.add(name[u], name[v], bool(default if own is None else own), heads)
    arrows.report()
    if default is None and not all(directed for _, _, directed in parsed.edges):
        parsed.notes.append("no 'directed 1', so see --directed")


def _heads(graphics: Block, yed: bool) -> tuple[bool, bool] | None:
    """yEd names only the arrowheads that are there."""
    general = _HEADS.get((word_of(graphics, "arrow") or "").lower())
    source, target = word_of(graphics, "sourceArrow"), word_of(graphics, "targetArrow")
    if source is None and target is None and not yed:
        return general
    first, last = general or (False, False)
    return source != "none" if source else first, target != "none" if target else last


def write(graph: WritableGraph) -> str:
    number = {v: i for i, v in enumerate(graph.vertices)}
    directed = any(directed for _, _, directed in graph.edges)
    lines = ["graph [", f"  directed {directed:d}"]
    pairs = {(u, v) if directed else frozenset((u, v)) for u, v, _ in graph.edges}
    lines += ["  multigraph 1"] * (len(pairs) < len(graph.edges))
    for v, i in number.items():
        label = re.sub('[^ -~]|["&]', lambda match: f"&#{ord(match[0])};", v)
        graphics = ""
        if v in graph.pins:
            x, y = graph.pins[v]
            graphics = f" graphics [ x {x} y {('-' + y).removeprefix('--')} ]"
        lines.append(f'  node [ id {i} label "{label}"{graphics} ]')
    for u, v, own in graph.edges:
        loose = " directed 0" * (own != directed)
        lines.append(f"  edge [ source {number[u]} target {number[v]}{loose} ]")
    return "\n".join([*lines, "]\n"])
