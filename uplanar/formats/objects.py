"""From whatever a public function is given as a graph to an instance."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from contextlib import AbstractContextManager, nullcontext
from typing import IO, TYPE_CHECKING, Any, Protocol

from ..errors import InputError, for_python, printable
from ..model import instance, values
from ..model.instance import Instance

if TYPE_CHECKING:
    from ..model.digraph import AttributedGraph
    from .libraries import GraphText
    from .reading import Options


class _OtherGraph(Protocol):
    """Of a library whose types may not be installed. Any object fits; ``content_of`` decides."""


GraphLike = Instance | str | os.PathLike[str] | IO[Any] | Iterable[Any] | _OtherGraph

_OTHERS = (
    "or a graph of graphviz, pydot, pygraphviz, igraph or rustworkx, a pandas table of edges, "
    "a list of pairs, or an open file"
)


def as_instance(value: GraphLike, **constraints: Any) -> Instance:
    """``constraints`` are ``pos``, ``levels`` and ``embedding``, each of which may be ``None``."""
    given = content_of(value, "an Instance or a NetworkX graph, a path")
    if isinstance(given, Instance):
        for key in (key for key, each in constraints.items() if each is not None):
            cause = "goes with a NetworkX graph; an Instance has its own constraints"
            raise InputError(f"{key}: {cause}")
        return given
    from ..model.digraph import AttributedGraph

    if isinstance(given, AttributedGraph):
        return instance.from_attributed(given, constraints)
    found = _read(given)
    if all(each is None for each in constraints.values()):
        return found
    edges: list[tuple[Any, Any, Any]] = [(u, v, {}) for u, v in found.edges]
    edges += [(u, v, {"directed": False}) for u, v in found.undirected_edges]
    plain = AttributedGraph({v: {} for v in found.vertices}, edges, True, {})
    if instance.from_attributed(plain, {}) != found:
        raise InputError("the file has constraints of its own, so no more can be given with it")
    return instance.from_attributed(plain, constraints)._caption(found._captions)


def content_of(value: object, usual: str) -> Instance | AttributedGraph | GraphText:
    """``usual`` names the likeliest kinds, for an error."""
    if isinstance(value, Instance):
        return value
    from . import libraries

    if isinstance(value, str | os.PathLike):
        from . import reading, unpacking

        with reading.blame(value):
            return libraries.GraphText(unpacking.raw(value), os.fsdecode(value))
    if (given := libraries.taken(value)) is None:
        advice = "; for a file's content, pass io.BytesIO(content)" * isinstance(value, bytes)
        raise InputError(f"expected {usual}, {_OTHERS}; {values.found(value)}{advice}")
    return given


def options_for(text: GraphText, chart: int | None = None) -> Options:
    from .reading import Options

    return Options(format=text.format, encoding=text.encoding, chart=chart)


def blame(text: GraphText) -> AbstractContextManager[None]:
    from . import reading

    return reading.blame(text.name) if text.name else nullcontext()


def _read(text: GraphText) -> Instance:
    from . import reading

    try:
        with blame(text):
            found = reading.read_bytes(text.content, text.name, options_for(text))
    except InputError as error:
        raise InputError(for_python(error.args[0])) from None
    for warning in found.warnings:
        named = f"{text.name}: " * bool(text.name) + for_python(warning)
        warnings.warn(printable(named), stacklevel=4)
    return found.instance
