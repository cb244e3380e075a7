"""XML as a stream of elements, for the formats that are written in it.

Expat gives line numbers and never opens anything that a document points to. Its own handling of
namespaces would refuse a prefix that is not declared, as in a fragment pasted from yEd.
"""

import re
from typing import TYPE_CHECKING, Any, ClassVar
from xml.parsers import expat

from ...errors import InputError
from ..parsed import MOST_NESTING, ParsedGraph
from .conventions import counted, warn

if TYPE_CHECKING:
    from xml.etree.ElementTree import TreeBuilder

# With an unread external DTD, expat would drop unknown entities from names without a word.
_EXTERNAL_DTD = re.compile(
    r"""(<!DOCTYPE\s+[\w:]+)(\s+(?:SYSTEM|PUBLIC)(?:\s+(?:"[^"<]*"|'[^'<]*')){1,2})"""
)

Attributes = dict[str, str]


class GraphReader:
    """Follows the elements that make up a graph, and lets none be skipped in silence.

    A subclass says where each may stand, and is told of them by ``enter`` and ``leave``. It is
    told of every other element by ``detail``.
    """

    root: str
    namespace: re.Pattern[str]  # of the format's own elements, in any version
    parents: ClassVar[dict[str, tuple[str, ...]]]
    details: tuple[str, ...]  # the format's other elements, whose content is no part of the graph

    def __init__(self, looks: bool) -> None:
        self.looks = looks
        self.tree: TreeBuilder | None = None  # if there is one, it is told of everything
        self.element: Any = None  # the last one in it
        self.parsed = ParsedGraph()
        self.open: list[str] = []  # the enclosing elements, as far as they are in `parents`
        self.below: list[str] = []  # the others that are open, without their prefixes
        self.text: list[str] | None = None  # where text goes, until the next tag
        self.nodes: dict[str, int] = {}  # with their lines
        self._graphs = 0
        self._scopes: list[dict[str, str]] = [{"": ""}]  # the namespace of each prefix
        self._own = {""}
        self._in_detail = False
        self._skipped: list[str] = []
        self._foreign = 0
        self._blank_lines = 0
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.EntityDeclHandler = self._refuse_entity
        self._parser.CharacterDataHandler = self._characters

    def enter(self, tag: str, attributes: Attributes) -> None:
        raise NotImplementedError

    def leave(self, tag: str) -> None:
        raise NotImplementedError

    def detail(self, tag: str, attributes: Attributes) -> None:
        raise NotImplementedError

    def read(self, text: str) -> None:
        body = text.lstrip()
        self._blank_lines = text.count("\n", 0, len(text) - len(body))
        body = _EXTERNAL_DTD.sub(lambda m: m[1] + re.sub(r"\S", " ", m[2]), body, count=1)
        try:
            self._parser.Parse(body, True)
        except expat.ExpatError as error:
            raise InputError(
                f"line {error.lineno + self._blank_lines}, column {error.offset + 1}: "
                f"not valid XML: {expat.ErrorString(error.code)}"
            ) from None
        if not self._graphs:
            raise self.fault("there is no <graph> element")
        self.parsed.vertices = dict.fromkeys(self.nodes)
        warn(self.parsed, self._skipped)
        if self._foreign:
            self.parsed.notes.append(
                f"{counted(self._foreign, 'element')} of other namespaces skipped"
            )

    @property
    def line(self) -> int:
        return self._parser.CurrentLineNumber + self._blank_lines

    def fault(self, cause: str) -> InputError:
        return InputError(f"line {self.line}: {cause}")

    def required(self, attributes: Attributes, tag: str, key: str) -> str:
        if key not in attributes:
            raise self.fault(f"<{tag}> has no {key!r}")
        return attributes[key]

    def choice(self, attributes: Attributes, key: str, words: tuple[str, ...]) -> str | None:
        """The attribute's value, which is one of these. Case does not matter in either."""
        for own, value in attributes.items():
            if own.lower() == key:
                if (word := value.strip().lower()) not in words:
                    raise self.fault(f"{own}={value[:40]!r}; expected one of {', '.join(words)}")
                return word
        return None

    def new_node(self, attributes: Attributes) -> str:
        name = self.required(attributes, "node", "id")
        if name in self.nodes:
            raise self.fault(f"the node {name!r} is already on line {self.nodes[name]}")
        self.nodes[name] = self.line
        return name

    def check_ends(self, u: str, v: str, line: int) -> None:
        for end in (u, v):
            if end not in self.nodes:
                raise InputError(f"line {line}: the edge's end {end!r} is no <node>")

    def _refuse_entity(self, name: str, *_: object) -> None:
        raise self.fault(f"declares the entity {name!r}; entity declarations are not read")

    def _characters(self, text: str) -> None:
        if self.text is not None:
            self.text.append(text)
        if self.tree:
            self.tree.data(text)

    def _start(self, qualified: str, attributes: Attributes) -> None:
        if len(self._scopes) > MOST_NESTING + 1:
            raise self.fault(f"elements are nested deeper than the limit of {MOST_NESTING}")
        self.text = None
        prefix, _, tag = qualified.rpartition(":")
        if self.tree:
            self.element = self.tree.start(tag, attributes)
        if self.below and self._in_detail:
            self._scopes.append(self._scopes[-1])
        elif self._is_own(prefix, attributes):
            if self._structural(tag):
                self.enter(tag, attributes)
                self.open.append(tag)
                return
        elif not self.below:
            self._in_detail = False
            self._foreign += tag in self.parents
            if tag == "include":
                self._skipped.append(f"line {self.line}: what <{qualified}> names is not read")
        self.detail(tag, attributes)
        self.below.append(tag)

    def _is_own(self, prefix: str, attributes: Attributes) -> bool:
        scope = self._scopes[-1]
        for key, value in attributes.items():
            if key.startswith("xmlns") and key[5:6] in ":":
                scope = dict(scope) if scope is self._scopes[-1] else scope
                scope[key[6:]] = value
        self._scopes.append(scope)
        namespace = scope.get(prefix, prefix)
        if not self.open:
            self._own.add(namespace)
        return namespace in self._own or bool(self.namespace.fullmatch(namespace))

    def _structural(self, tag: str) -> bool:
        """Whether this element is one of those that make up the graph, which have their places."""
        if not self.open:
            if tag != self.root:
                raise self.fault(f"expected <{self.root}>, found <{tag}>")
            return True
        parent = (self.below or self.open)[-1]
        if tag not in self.parents:
            if tag.lower() in self.parents:
                raise self.fault(f"<{tag}> must be written <{tag.lower()}>")
            if not self.below:
                self._in_detail = tag in self.details
                if not self._in_detail:
                    self._skipped.append(f"line {self.line}: <{tag}> is unknown, and is skipped")
            return False
        if self.below or parent not in self.parents[tag]:
            raise self.fault(f"<{tag}> cannot stand directly inside <{parent}>")
        self._graphs += tag == "graph" and parent == self.root
        if self._graphs > 1:
            raise self.fault("a second <graph>; put each graph in a file of its own")
        return True

    def _end(self, qualified: str) -> None:
        if self.tree:
            self.tree.end(qualified.rpartition(":")[2])
        self.text = None
        self._scopes.pop()
        if self.below:
            self.below.pop()
        else:
            self.leave(self.open.pop())
