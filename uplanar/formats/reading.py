"""From a file to an instance, with the file's name on every error."""

import os
import re
import warnings
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

from ..errors import InputError, for_python, printable, reworded, suggestion, whole_number
from ..model.instance import Instance
from ..runtime.collector import collector_paused
from . import flows, jsontext, kinds, normalization, text, unpacking
from .flows import FLOWS
from .languages import graph6
from .parsed import ParsedGraph
from .writing import Path


@dataclass(frozen=True)
class Options:
    directed: bool = False
    pin: bool | Collection[str] = False
    flow: str = "up"
    format: str | None = None
    encoding: str | None = None
    chart: int | None = None
    # In drawing: the attributes of -N and -E, under "node" and "edge".
    defaults: Mapping[str, Mapping[str, str]] = field(default_factory=dict, compare=False)

    def __post_init__(self) -> None:
        if not isinstance(self.pin, bool):
            names = [self.pin] if isinstance(self.pin, str) else self.pin
            object.__setattr__(self, "pin", list(map(str, names)))
        if self.format not in (None, *kinds.FORMATS):
            near = suggestion(self.format, kinds.FORMATS)
            raise InputError(f"unknown format {self.format!r}; {near}")
        if self.chart is not None:
            whole_number(self.chart, "the number of a chart", 1)
        if self.flow not in FLOWS:
            raise InputError(f"unknown flow {self.flow!r}; {suggestion(self.flow, FLOWS)}")


class Reading(NamedTuple):
    instance: Instance
    manner: str  # the format, and what was made of the file
    warnings: list[str]
    answer: object = None  # that a labelled case comes with


def read(
    path: Path,
    *,
    directed: bool = False,
    pin: bool | Collection[str] = False,
    flow: str = "up",
    format: str | None = None,
    encoding: str | None = None,
    chart: int | None = None,
) -> Instance:
    """Read the graph or instance in a file of any supported format, compressed or not.

    Parameters
    ----------
    path : str or path-like
        The file, or ``"-"`` for standard input.
    directed : bool
        Make edges that the file calls undirected point from their first end to their second.
    pin : bool or collection of str
        Keep the coordinates of all vertices, or of those with these names or labels.
    flow : {"up", "down", "right"}
        The way that edges point in the file's coordinates.
    format : str, optional
        The format, such as ``"edges"``, ``"adjlist"`` or ``"matrix"``, instead of detecting it.
    encoding : str, optional
        The file's code page, unless it has a byte-order mark.
    chart : int, optional
        Which Mermaid chart of a Markdown file, counting from 1. By default it is the first that
        can be read.

    Returns
    -------
    Instance

    Raises
    ------
    InputError
        If the file cannot be read, or can as well be read in two ways.

    Warns
    -----
    UserWarning
        For each guess, such as of a code page.

    Examples
    --------
    >>> import pathlib, uplanar
    >>> _ = pathlib.Path("graph.txt").write_text("a -> b -> c")
    >>> uplanar.read("graph.txt").edges
    (('a', 'b'), ('b', 'c'))
    """
    try:
        reading = read_file(path, Options(directed, pin, flow, format, encoding, chart))
    except InputError as error:
        raise InputError(for_python(error.args[0])) from None
    for warning in reading.warnings:
        warnings.warn(printable(f"{display_name(path)}: {for_python(warning)}"), stacklevel=2)
    return reading.instance


def read_file(path: Path, options: Options) -> Reading:
    with blame(path):
        return read_bytes(unpacking.raw(path), os.fsdecode(path), options)


def read_bytes(data: bytes, name: str, options: Options) -> Reading:
    parsed = parse(data, name, options)
    with unpacking.within_memory(), collector_paused(len(parsed.edges)):
        instance = parsed.instance or _instance(parsed, options)
    if flows.remembered(instance) and (advice := flows.advice(instance)):
        parsed.warnings.append(advice)
    manner = "; ".join([parsed.title or kinds.FORMATS[parsed.kind][0], *parsed.notes])
    return Reading(instance, printable(manner), parsed.warnings, parsed.answer)


def parse(data: bytes, name: str, options: Options, looks: bool = False) -> ParsedGraph:
    """The one pass over a file. With ``looks`` it is to be drawn, so that its styles count."""
    data, name = unpacking.unpacked(data, name)
    with unpacking.within_memory():
        content, guess = _text(data, options.encoding)
        kind = options.format or kinds.detect(content, name)
        if kind in kinds.STREAMS:
            from .plain.tokens import lines

            (_, content), *more = islice(lines(content), 2)
            for line, _ in more:
                _parse(content, kind, name, Options(), looks)  # the first may be no graph at all
                raise InputError(f"line {line}: a second graph; 'uplanar batch' solves them all")
        with collector_paused(len(content) // 20):
            parsed = _parse(content, kind, name, options, looks)
    twins = normalization.about_twins((parsed.instance or parsed).vertices)
    parsed.warnings = [reworded(printable(w), w) for w in (*parsed.warnings, *twins, guess) if w]
    return parsed


def _parse(content: str, kind: str, name: str, options: Options, looks: bool) -> ParsedGraph:
    """Only the reader that is needed is imported, to keep start-up short."""
    if options.chart is not None and kind != "mermaid":
        raise InputError("has no Mermaid chart, so none can be chosen")
    if kind in ("json", "jsonl", "node-link"):
        return _parse_json(jsontext.loads(content), kind, options)
    if kind in kinds.PLAIN:
        parsed = _parse_plain(content, kind, name, options)
    elif kind in kinds.STREAMS:
        parsed = graph6.parse(content)
    elif kind == "pace":
        from .plain import pace

        if options.pin or options.flow != "up":
            raise InputError("a PACE graph says itself what is pinned; leave out --pin and --flow")
        parsed = pace.parse(content)
    elif kind == "mermaid":
        from .languages.mermaid import document

        parsed = document.parse(content, options.chart)
    elif kind == "dot":
        from .languages import dot

        parsed = dot.parse(content, looks, options.defaults)
    elif kind == "gml":
        from .languages import gml

        parsed = gml.parse(content, looks)
    elif kind == "gexf":
        from .languages import gexf

        parsed = gexf.parse(content, looks)
    else:
        from .languages import graphml

        parsed = graphml.parse(content, looks)
    parsed.kind = kind
    return parsed


def _parse_plain(content: str, kind: str, name: str, options: Options) -> ParsedGraph:
    from .plain import detection

    stated = options.format is not None
    try:
        parsed = detection.parse(content, kind, name, stated, options.directed)
        if not (parsed.edges or parsed.title or stated or kinds.by_suffix(name)):
            raise InputError("is in no known format: as a list of edges, no edge was found")
    except InputError as error:
        if stated or not name.lower().endswith(kinds.MARKDOWN):
            raise
        cause = f"has no ```mermaid block, and is no graph in plain text either: {error}"
        raise InputError(reworded(cause, *error.args)) from None
    return parsed


def _parse_json(document: Any, kind: str, options: Options) -> ParsedGraph:
    from .languages import nodelink

    answer = None
    if kind == "jsonl" and isinstance(document, Mapping) and "instance" in document:
        document, answer = document["instance"], document.get("answer")
    if parsed := nodelink.parse(document):
        kind = "node-link"
    elif options.pin or options.flow != "up":
        raise InputError("an instance file says itself what is pinned; leave out --pin and --flow")
    else:
        parsed = ParsedGraph(instance=_from_document(document, options.directed))
    parsed.kind, parsed.answer = kind, answer
    return parsed


def _instance(parsed: ParsedGraph, options: Options) -> Instance:
    instance = _from_document(parsed.document(options.pin, options.flow), options.directed)
    captions = ((v, " ".join(label.split())) for v, label in parsed.captions.items())
    instance._caption({v: caption for v, caption in captions if caption not in ("", v)})
    if instance.positions:
        flows.remember(instance, options.flow)
    if parsed.grid:
        from .languages import contest

        contest.remember(instance, parsed.grid)
    return instance


def _from_document(document: Any, directed: bool) -> Instance:
    instance = Instance.from_dict(document)
    if directed and instance.undirected_edges:
        edges = instance.edges + instance.undirected_edges
        return Instance.from_dict({**document, "edges": edges, "undirected_edges": []})
    return instance


def read_text(path: Path) -> str:
    return as_text(read_unpacked(path))


def read_unpacked(path: Path) -> bytes:
    return unpacking.unpacked(unpacking.raw(path), "")[0]


def as_text(data: bytes) -> str:
    return _text(data, None, flag=False)[0]


def read_json(path: Path) -> Any:
    return jsontext.loads(read_text(path))


def display_name(path: Path) -> str:
    return "standard input" if path == "-" else os.fsdecode(path)


@contextmanager
def blame(path: Path) -> Iterator[None]:
    """Name the file in any input error raised inside."""
    name = unpacking.shortened(display_name(path))
    try:
        yield
    except InputError as error:
        raise InputError(reworded(f"{name}: {error}", *error.args)) from None


def _text(data: bytes, encoding: str | None, flag: bool = True) -> tuple[str, str | None]:
    content, guess = text.decode(data, encoding, flag)
    content = content.removesuffix("\x1a")  # the end of a file, to DOS
    if not re.search(r"\S", content):
        raise InputError("is empty")
    if "\0" in content:
        line = content.count("\n", 0, content.index("\0")) + 1
        raise InputError(f"line {line}: has a zero byte, so it is no text file")
    return content, guess
