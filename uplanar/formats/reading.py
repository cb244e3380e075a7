"""From a file to an instance, with the file's name on every error."""

import os
import re
import warnings
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

from ..errors import InputError, for_python, printable, reworded, suggestion
from ..model.instance import Instance
from ..runtime.collector import collector_paused
from . import flows, jsontext, kinds, normalization, text, unpacking
from .flows import FLOWS
from .languages import json_forms, nodelink
from .parsed import ParsedGraph
from .writing import Path


@dataclass(frozen=True)
class Options:
    directed: bool = False
    pin: bool | Collection[str] = False
    flow: str = "up"
    format: str | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.pin, bool):
            names = [self.pin] if isinstance(self.pin, str) else self.pin
            object.__setattr__(self, "pin", list(map(str, names)))
        if self.format not in (None, *kinds.FORMATS):
            near = suggestion(self.format, kinds.FORMATS)
            raise InputError(f"unknown format {self.format!r}; {near}")
        if self.flow not in FLOWS:
            raise InputError(f"unknown flow {self.flow!r}; {suggestion(self.flow, FLOWS)}")


class Reading(NamedTuple):
    instance: Instance
    manner: str  # the format, and what was made of the file
    warnings: list[str]
    answer: object = None  # that a labelled case comes with
    parsed: ParsedGraph | None = None  # none for an instance file


class Decoded(NamedTuple):
    content: str
    kind: str
    name: str
    guess: str | None  # a warning about the encoding


def read(
    path: Path,
    *,
    directed: bool = False,
    pin: bool | Collection[str] = False,
    flow: str = "up",
    format: str | None = None,
    encoding: str | None = None,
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
        reading = read_file(path, Options(directed, pin, flow, format, encoding))
    except InputError as error:
        raise InputError(for_python(error.args[0])) from None
    for warning in reading.warnings:
        warnings.warn(printable(f"{display_name(path)}: {for_python(warning)}"), stacklevel=2)
    return reading.instance


def read_file(path: Path, options: Options) -> Reading:
    with blame(path):
        return read_bytes(unpacking.raw(path), os.fsdecode(path), options)


def read_bytes(data: bytes, name: str, options: Options) -> Reading:
    return read_decoded(decoded(data, name, options), options)


def decoded(data: bytes, name: str, options: Options) -> Decoded:
    data, name = unpacking.unpacked(data, name)
    with unpacking.within_memory():
        content, guess = _text(data, options.encoding)
        return Decoded(content, options.format or kinds.detect(content, name), name, guess)


def read_decoded(file: Decoded, options: Options) -> Reading:
    content, kind, name, guess = file
    with unpacking.within_memory():
        if kind in kinds.STREAMS:
            from .plain.tokens import lines

            (_, content), *more = islice(lines(content), 2)
            for line, _ in more:
                _parse(content, kind, name, Options())  # the first line may be no graph at all
                raise InputError(f"line {line}: a second graph; 'uplanar batch' solves them all")
        with collector_paused(len(content) // 20):
            reading = _parse(content, kind, name, options)
    doubts = [*reading.warnings, *normalization.about_twins(reading.instance.vertices), guess]
    if flows.remembered(reading.instance):
        doubts.append(flows.advice(reading.instance))
    return reading._replace(
        manner=printable(reading.manner),
        warnings=[reworded(printable(doubt), doubt) for doubt in doubts if doubt],
    )


def _parse(content: str, kind: str, name: str, options: Options) -> Reading:
    found: Any
    answer = None
    if kind in ("json", "jsonl", "node-link"):
        found = jsontext.loads(content)
        if kind == "jsonl" and isinstance(found, Mapping) and "instance" in found:
            found, answer = found["instance"], found.get("answer")
        if json_forms.recognise(found):
            kind, found = "node-link", nodelink.parse(found)
    elif kind in kinds.PLAIN:
        from .plain import detection

        stated = options.format is not None
        found = detection.parse(content, kind, name, stated, options.directed)
        if not (found.edges or found.title or stated or kinds.by_suffix(name)):
            raise InputError("is in no known format: as a list of edges, no edge was found")
    else:
        found = _parse_language(content, kind)
    parsed = found if isinstance(found, ParsedGraph) else ParsedGraph()
    if parsed is not found and (options.pin or options.flow != "up"):
        raise InputError("an instance file says itself what is pinned; leave out --pin and --flow")
    document = parsed.document(options.pin, options.flow) if parsed is found else found
    instance = Instance.from_dict(document)
    if options.directed and instance.undirected_edges:
        edges = instance.edges + instance.undirected_edges
        instance = Instance.from_dict({**document, "edges": edges, "undirected_edges": []})
    captions = ((v, " ".join(label.split())) for v, label in parsed.captions.items())
    instance._caption({v: caption for v, caption in captions if caption not in ("", v)})
    if parsed is found and instance.positions:
        flows.remember(instance, options.flow)
    title = parsed.title or kinds.FORMATS[kind][0]
    manner = "; ".join([title, *parsed.notes])
    return Reading(instance, manner, parsed.warnings, answer, parsed if parsed is found else None)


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
    name = display_name(path)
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


def _parse_language(content: str, kind: str) -> ParsedGraph:
    """Only the parser that is needed is imported, to keep start-up short."""
    if kind == "graphml":
        from .languages.graphml import parse
    elif kind == "gml":
        from .languages.gml import parse
    elif kind == "dot":
        from .languages.dot import parse
    elif kind == "gexf":
        from .languages.gexf import parse
    elif kind == "mermaid":
        from .languages.mermaid.flowchart import parse
    else:
        assert kind in kinds.STREAMS, kind
        from .languages.graph6 import parse
    return parse(content)
