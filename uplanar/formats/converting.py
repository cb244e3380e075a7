"""Writing an instance in any format, and finding what was lost by reading it back."""

import json
import os
import warnings
from collections import Counter
from collections.abc import Iterator
from importlib import import_module
from typing import TYPE_CHECKING, Any

from ..errors import InputError, suggestion
from ..model.instance import Instance
from . import jsontext, kinds
from .languages import dot, gml, graph6, graphml, nodelink
from .objects import GraphLike, as_instance
from .parsed import WritableGraph
from .plain import edgelist, records
from .reading import Options, read_bytes
from .unpacking import PACKINGS
from .writing import Path, check_output, write_whole

if TYPE_CHECKING:
    pass

_WRITERS: dict[str, Any] = {
    "node-link": nodelink.write,
    "graphml": graphml.write,
    "gml": gml.write,
    "dot": dot.write,
    "edges": edgelist.write,
    "csv": lambda graph: records.write(graph, ","),
    "tsv": lambda graph: records.write(graph, "\t"),
    "graph6": lambda graph: graph6.write(graph, directed=False),
    "digraph6": lambda graph: graph6.write(graph, directed=True),
}
_CONSTRAINTS = ("drawn_edges", "incoming", "outgoing", "rotation", "outer_face", "edge_sets")


def write(instance: GraphLike, path: Path, *, format: str | None = None) -> None:
    """Write a graph or an instance to a file.

    Parameters
    ----------
    instance : Instance or networkx.Graph
        What to write. Only uplanar's own JSON holds every kind of constraint.
    path : str or path-like
        Its suffix chooses the format. A further ``.gz``, ``.bz2`` or ``.xz`` compresses the file.
    format : str, optional
        The format, such as ``"node-link"``, whatever the suffix.

    Raises
    ------
    InputError
        If the format is unknown or can only be read, or the file cannot be written.

    Warns
    -----
    UserWarning
        For each thing that the format does not keep.

    Examples
    --------
    >>> import networkx as nx, uplanar
    >>> uplanar.write(nx.DiGraph([("a", "b")]), "edge.graphml")
    >>> uplanar.read("edge.graphml").edges
    (('a', 'b'),)
    """
    name = os.fsdecode(path)
    kind = output_format(name, format)
    check_output(name, None)
    data, losses = serialised(as_instance(instance), kind)
    write_whole(name, packed(data, name))
    for loss in losses:
        warnings.warn(f"{name}: {loss}", stacklevel=2)


def output_format(name: str, chosen: str | None) -> str:
    kind = chosen or kinds.by_suffix(name)
    if kind is None:
        suffixes = " ".join(end for end, own in kinds.SUFFIXES.items() if own in kinds.WRITTEN)
        raise InputError(f"{name}: its suffix names no format; use one of {suffixes}")
    if kind not in kinds.FORMATS:
        raise InputError(f"unknown format {kind!r}; {suggestion(kind, kinds.FORMATS)}")
    return kind


def packed(data: bytes, name: str) -> bytes:
    suffix = os.path.splitext(name)[1].lower().replace(".graphmlz", ".gz")
    return import_module(PACKINGS[suffix][1]).compress(data) if suffix in PACKINGS else data


def serialised(instance: Instance, kind: str) -> tuple[bytes, list[str]]:
    """The file, and a line on each thing that it does not hold."""
    title = kinds.FORMATS[kind][0]
    if kind not in kinds.WRITTEN:
        raise InputError(f"{title} can be read but not written; DOT and GraphML can be both")
    if kind in ("json", "jsonl"):
        text = (jsontext.dumps if kind == "json" else json.dumps)(instance.to_dict()) + "\n"
        return text.encode(), [f"{title} does not keep labels"] * bool(instance._captions)
    graph = WritableGraph.of(instance)
    data = _WRITERS[kind](graph).encode(errors="backslashreplace")
    holds_pins = bool(graph.pins) and kind not in ("edges", *kinds.STREAMS)
    try:
        back = read_bytes(data, "", Options(pin=holds_pins, format=kind)).instance
    except InputError as error:
        raise InputError(
            f"cannot be written as {title}, which would not read back: {error}"
        ) from None
    losses = [f"{title} does not keep {what}" for what in _lost(instance, graph, back, kind)]
    if holds_pins and kind != "dot":
        losses.append(f"{title} keeps pins only as coordinates; read it with --pin")
    return data, losses


def _lost(instance: Instance, graph: WritableGraph, back: Instance, kind: str) -> Iterator[str]:
    name = dict(zip(graph.vertices, back.vertices if kind in kinds.STREAMS else graph.vertices))
    if kind in kinds.STREAMS and any(v != new for v, new in name.items()):
        yield "names; vertices are numbered in order"
    read = set(back.vertices)
    if changed := [v for v in graph.vertices if name[v] not in read]:
        yield f"{len(changed)} of the names as they are, such as {changed[0]!r}"
    else:
        ours = Counter(frozenset((name[u], name[v])) for u, v, _ in graph.edges)
        if ours != Counter(map(frozenset, back.edges + back.undirected_edges)):
            yield "loops and repeated edges"
        if kind == "graph6" and len(instance.undirected_edges) < len(graph.edges):
            yield "directions"
        if kind == "digraph6" and instance.undirected_edges:
            yield "undirected edges; each points from its first end to its second"
        pins = {str(v): p for v, p in instance.positions.items() if p[0] is not None}
        if pins != back.positions:
            yield "every digit of the pins" if back.positions else "pins"
    if len(graph.pins) < len(instance.positions):
        yield "fixed heights"
    yield from (key for key in _CONSTRAINTS if getattr(instance, key))
    if instance.direction == "any":
        yield 'direction "any"'
    if graph.captions and not back._captions:
        yield "labels"
