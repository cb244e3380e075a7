"""DOT's syntax: nodes, edges and subgraphs with their attributes, whatever those mean.

The parser is here because neither library will do. pydot takes seconds for a thousand edges.
Graphviz's own, through PyGraphviz, reports errors only on the process's standard error, silently
drops a second graph and deep nesting, and loses names that begin with %.
"""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

from ...errors import InputError
from ..sizes import MOST_EDGES, MOST_NESTING

# A to Z, _ and all beyond ASCII. As complements, these classes are far quicker to compile.
_LETTER, _LETTER_OR_DIGIT = r"[^\0-@\[-^`{-\x7f]", r"[^\0-/:-@\[-^`{-\x7f]"
_TOKEN = re.compile(
    rf"""(?P<space>[ \t\r\n\f\v\ufeff]+|//[^\r\n]*|\#[^\r\n]*|/\*.*?\*/)
    |(?P<mark>->|--|[][{{}};,=:+<])
    |(?P<word>{_LETTER}{_LETTER_OR_DIGIT}*)
    |(?P<number>-?(?:\.[0-9]+|[0-9]+\.?[0-9]*))(?P<glued>{_LETTER}|\.)?
    |"(?P<string>(?:[^"\\]++|\\.)*+)"
    """,
    re.VERBOSE | re.DOTALL,
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_NAMES = ("word", "number", "string", "html")
_BRACKET = re.compile("[<>]")
# To Graphviz these are letters: spaces, dashes, quotes and arrows from a word processor.
_TYPOGRAPHY = "[\xa0\u2000-\u200b\u2010-\u201f\u202f\u2190-\u21ff\u27f5-\u27ff\u3000]"


class Token(NamedTuple):
    kind: str  # one of _NAMES, "end", or else the keyword or mark itself
    text: str
    line: int


Attributes = dict[str, Token]
Given = Mapping[str, Mapping[str, str]]
_End = tuple[str, Token | None]  # a vertex, and perhaps a port of it


def tokens(text: str, doubts: list[str] | None = None) -> Iterator[Token]:
    """Given a list for ``doubts``, a name such as 2nd is split in two, as Graphviz splits it."""
    start, line = 0, 1
    newline = "\r" if text.count("\r") > text.count("\n") else "\n"
    while start < len(text):
        match = _TOKEN.match(text, start)
        if match is None:
            if text.startswith(('"', "/*"), start):
                raise InputError(f"line {line}: a string or comment is never closed")
            raise InputError(f"line {line}: a name with {text[start]!r} needs quotes round it")
        kind, end = str(match.lastgroup), match.end()
        value = match[kind]
        if kind == "glued":
            cause = f"line {line}: a name that begins {match[0]!r} needs quotes round it"
            if doubts is None:
                raise InputError(cause)
            doubts.append(f"{cause}; it is read as two names, as Graphviz reads it")
            kind, value, end = "number", match["number"], match.end("number")
        if kind == "string":
            if "\\" in value:
                value = re.sub(r"\\(\r\n|.)", _unescaped, value, flags=re.DOTALL)
        elif value == "<":
            kind, end = "html", _closing(text, start, line)
            value = text[start + 1 : end - 1]
        elif kind == "mark" or (kind == "word" and value.lower() in _KEYWORDS):
            kind = value.lower()
        if kind != "space":
            yield Token(kind, value, line)
        start, line = end, line + text.count(newline, start, end)
    while True:
        yield Token("end", "", line)


def _unescaped(match: re.Match[str]) -> str:
    return {'"': '"', "\n": "", "\r\n": "", "\r": ""}.get(match[1], match[0])


def _closing(text: str, start: int, line: int) -> int:
    depth = 0
    for bracket in _BRACKET.finditer(text, start):
        depth += 1 if bracket[0] == "<" else -1
        if not depth:
            return bracket.end()
    raise InputError(f"line {line}: a < is never closed")


@dataclass(eq=False, repr=False)
class Scope:
    """A graph or subgraph: its own defaults, its vertices, and its subgraphs by name."""

    name: str | None = None
    place: int | None = None  # in the list of subgraphs, as is its parent
    parent: int | None = None
    settings: Attributes = field(default_factory=dict)  # with its parent's, as they were at first
    defaults: dict[str, Attributes] = field(default_factory=lambda: {"node": {}, "edge": {}})
    members: dict[str, _End] = field(default_factory=dict)
    inner: dict[str, "Scope"] = field(default_factory=dict)


class DotParser:
    """A ``lenient`` one reads whatever Graphviz would draw, and lists its ``doubts``.

    ``given`` has the attributes of dot's -G, -N and -E, under ``graph``, ``node`` and ``edge``.
    They beat the graph's defaults, but not those of a subgraph, nor a node's or edge's own.
    """

    def __init__(self, text: str, lenient: bool = False, given: Given | None = None) -> None:
        self._start(text, lenient, given)
        self._graph()
        last_line = self._next.line
        try:
            self._end()
        except InputError:
            if not lenient:
                raise
            self.doubts.append(f"line {last_line}: the graph ends here, and the rest is not read")

    @classmethod
    def each(cls, text: str, given: Given) -> Iterator["DotParser"]:
        """One for each graph of the text, leniently. Each is good until the next is asked for."""
        self = cls.__new__(cls)
        self._start(text, True, given)
        while self._next.kind != "end":
            self._graph()
            yield self
            self.doubts.clear()
            self._take("}")
            while self._take(";"):
                pass

    def _start(self, text: str, lenient: bool, given: Given | None) -> None:
        self.doubts: list[str] = []
        self._stream = tokens(text, self.doubts if lenient else None)
        self._next = next(self._stream)
        self._given = {
            kind: {key: _token(value) for key, value in (given or {}).get(kind, {}).items()}
            for kind in ("graph", "node", "edge")
        }

    def _graph(self) -> None:
        self.root = Scope()
        for kind, attributes in self._given.items():
            self.root.defaults.get(kind, self.root.settings).update(attributes)
        self.subgraphs: list[Scope] = []
        self._scopes = [self.root]
        self.nodes: dict[str, Attributes] = {}
        self.edges: list[tuple[str, str, Attributes]] = []
        self.edge_places: list[int | None] = []  # the subgraph in which each is written
        self._known: dict[tuple[str, str, str], tuple[str, Attributes]] = {}
        self._named = 0  # edges, counting those that are merged
        self.ranked = False
        self.odd_names: list[Token] = []
        self.strict = bool(self._take("strict"))
        self.directed = self._expect("graph", "digraph").kind == "digraph"
        if self._next.kind in _NAMES:
            self.root.name = self._name().text
        self._body()

    def _set(self, kind: str, attributes: Attributes) -> None:
        scope = self._scopes[-1]
        if scope is self.root:
            attributes |= self._given[kind]
        scope.defaults.get(kind, scope.settings).update(attributes)

    def _end(self) -> None:
        self._take("}")
        while self._take(";"):
            pass
        if self._next.kind in ("strict", "graph", "digraph"):
            raise self._fault("a second graph; put each graph in a file of its own")
        self._expect("end")

    def _fault(self, cause: str) -> InputError:
        return InputError(f"line {self._next.line}: {cause}")

    def _take(self, *kinds: str) -> Token | None:
        token = self._next
        if token.kind not in kinds:
            return None
        self._next = next(self._stream)
        return token

    def _expect(self, *kinds: str) -> Token:
        if token := self._take(*kinds):
            return token
        said = {"end": "the end of the file"}
        wanted = "a name" if kinds == _NAMES else " or ".join(said.get(k, repr(k)) for k in kinds)
        found = said.get(self._next.kind, repr(self._next.text[:40]))
        raise self._fault(f"expected {wanted}, found {found}")

    def _name(self) -> Token:
        token = self._expect(*_NAMES)
        parts = [token.text]
        while token.kind in ("string", "html") and self._take("+"):
            parts.append(self._expect("string", "html").text)
        return token._replace(text="".join(parts)) if len(parts) > 1 else token

    def _attributes(self) -> Attributes:
        found = {}
        while self._take("["):
            while not self._take("]"):
                key = self._name().text
                self._expect("=")
                found[key] = self._name()
                self._take(",", ";")
        self.ranked |= "rank" in found
        return found

    def _defaults(self, kind: str) -> Attributes:
        return {key: value for scope in self._scopes for key, value in scope.defaults[kind].items()}

    def _body(self) -> None:
        """Up to its closing brace, which is left to take."""
        self._expect("{")
        while self._next.kind != "}":
            if self._next.kind == "end":
                self._expect("}")
            if keyword := self._take("graph", "node", "edge"):
                if self._next.kind != "[":
                    self._expect("[")
                self._set(keyword.kind, self._attributes())
            elif not self._take(";"):
                self._statement()

    def _statement(self) -> None:
        first = self._name() if self._next.kind in _NAMES else None
        if first and self._take("="):
            self._set("graph", {first.text: self._name()})
            self.ranked |= first.text == "rank"
            return
        groups = [self._group(first)]
        while self._next.kind in ("->", "--"):
            if (self._next.kind == "->") != self.directed:
                kind = "digraph" if self.directed else "graph"
                raise self._fault(f"{self._next.kind} cannot join vertices in a {kind}")
            self._take("->", "--")
            groups.append(self._group(None))
        attributes = self._attributes()
        if len(groups) == 1:
            for v, _ in groups[0] if first else ():
                self.nodes[v].update(attributes)
            return
        defaults = self._defaults("edge")
        for tails, heads in pairwise(groups):
            self._named += len(tails) * len(heads)
            if self._named > MOST_EDGES:
                raise self._fault(f"more edges than the limit of {MOST_EDGES:,}")
            for tail, head in product(tails, heads):
                self._edge(tail, head, defaults, attributes)

    def _edge(self, tail: _End, head: _End, defaults: Attributes, own: Attributes) -> None:
        (u, _), (v, _) = tail, head
        attributes = defaults | _ports(tail, head) | own
        if self.strict or "key" in own:
            key = "" if self.strict else own["key"].text
            ends = (u, v) if self.directed else (min(u, v), max(u, v))
            first, earlier = self._known.setdefault((*ends, key), (u, attributes))
            if earlier is not attributes:
                earlier |= (_ports(tail, head) if first == u else _ports(head, tail)) | own
                return
        self.edges.append((u, v, attributes))
        self.edge_places.append(self._scopes[-1].place)

    def _group(self, first: Token | None) -> Collection[_End]:
        """The vertices on one side of an edge: a list of them, or a subgraph."""
        if first or self._next.kind not in ("subgraph", "{"):
            listed = [self._vertex(first or self._name())]
            while self._take(","):
                listed.append(self._vertex(self._name()))
            return listed
        outer = self._scopes[-1]
        name = self._name().text if self._take("subgraph") and self._next.kind in _NAMES else None
        if name is None or not (scope := outer.inner.get(name)):
            scope = Scope(name, len(self.subgraphs), outer.place, dict(outer.settings))
            self.subgraphs.append(scope)
            if name is not None:
                outer.inner[name] = scope
        if len(self._scopes) > MOST_NESTING:
            raise self._fault(f"subgraphs are nested deeper than the limit of {MOST_NESTING}")
        self._scopes.append(scope)
        self._body()
        self._take("}")
        return self._scopes.pop().members.values()

    def _vertex(self, name: Token) -> _End:
        port = self._name() if self._take(":") else None
        if port and self._take(":"):
            port = Token("string", f"{port.text}:{self._name().text}", port.line)
        if name.text not in self.nodes:
            self.nodes[name.text] = self._defaults("node")
            if (
                name.kind == "word"
                and not name.text.isascii()
                and re.search(_TYPOGRAPHY, name.text)
            ):
                self.odd_names.append(name)
        for scope in reversed(self._scopes):
            if name.text in scope.members:
                break
            scope.members[name.text] = name.text, None
        return name.text, port


def _token(value: str) -> Token:
    return Token("string", value, 1)


def _ports(tail: _End, head: _End) -> Attributes:
    return {key: port for key, port in (("tailport", tail[1]), ("headport", head[1])) if port}
