"""GraphML as published: with or without a namespace, an ``edgedefault`` or a DOCTYPE.

Expat gives line numbers and never opens anything that a document points to. NetworkX's reader
refuses mixed graphs, and takes a file without ``edgedefault`` as undirected.
"""

import re
from fractions import Fraction
from functools import partial
from html import escape
from xml.parsers import expat

from .. import rational
from ..errors import InputError
from .sketch import MOST_NESTING, Outline, Sketch, Spot, spot

# With an unread external DTD, expat would drop unknown entities from names without a word.
_EXTERNAL_DTD = re.compile(
    r"""(<!DOCTYPE\s+[\w:]+)(\s+(?:SYSTEM|PUBLIC)(?:\s+(?:"[^"<]*"|'[^'<]*')){1,2})"""
)
_PARENTS = {
    "graph": ("graphml", "node", "edge"),
    "node": ("graph",),
    "edge": ("graph",),
    "hyperedge": ("graph",),
    "locator": ("graph", "node"),
}
_DIRECTED = {"directed": True, "undirected": False}
_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
COORDINATE_KEYS = [f'<key id="{k}" for="node" attr.name="{k}" attr.type="double"/>' for k in "xy"]


def parse(text: str) -> Sketch:
    """Nested graphs are flattened."""
    return _Reader().read(text)


class _Reader:
    def __init__(self) -> None:
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.EntityDeclHandler = self.refuse_entity
        self.parser.CharacterDataHandler = self.characters
        self.skipped_lines = 0
        self.open: list[str] = []  # the enclosing elements; "" for those we do not read
        self.defaults = [True]  # whether edges are directed, for each enclosing graph
        self.graphs = 0
        self.nodes: dict[str, int] = {}
        self.edges: list[tuple[str, str, bool, int]] = []
        self.sketch = Sketch()
        self.keys: dict[str, str] = {}  # what each <key> is called
        self.within: list[str] = []  # the enclosing nodes
        self.data: dict[tuple[str, str], list[str]] = {}  # by node and name, the text
        self.text: list[str] | None = None  # where text goes at the moment

    def read(self, text: str) -> Sketch:
        body = text.lstrip()
        self.skipped_lines = text.count("\n", 0, len(text) - len(body))
        body = _EXTERNAL_DTD.sub(lambda m: m[1] + re.sub(r"\S", " ", m[2]), body, count=1)
        try:
            self.parser.Parse(body, True)
        except expat.ExpatError as error:
            raise InputError(
                f"line {error.lineno + self.skipped_lines}, column {error.offset + 1}: "
                f"not valid XML: {expat.ErrorString(error.code)}"
            ) from None
        if not self.graphs:
            raise self.fault("there is no <graph> element")
        for u, v, _, line in self.edges:
            for end in (u, v):
                if end not in self.nodes:
                    raise InputError(f"line {line}: the edge's end {end!r} is no <node>")
        sketch = self.sketch
        sketch.vertices = dict.fromkeys(self.nodes)
        sketch.edges = [(u, v, directed) for u, v, directed, _ in self.edges]
        data = {key: "".join(parts) for key, parts in self.data.items()}
        for (v, name), value in data.items():
            if name == "label":
                sketch.captions[v] = value
            elif name == "x" and (v, "y") in data:
                # yEd moves a node's shape, and leaves other data as it was.
                sketch.spots.setdefault(v, spot(f"line {self.nodes[v]}", value, data[v, "y"]))
        return sketch

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self.skipped_lines

    def fault(self, cause: str) -> InputError:
        return InputError(f"line {self.line}: {cause}")

    def refuse_entity(self, name: str, *_: object) -> None:
        raise self.fault(f"declares the entity {name!r}; entity declarations are not read")

    def start(self, qualified: str, attributes: dict[str, str]) -> None:
        tag = qualified.rpartition(":")[2]
        if len(self.open) > MOST_NESTING:
            raise self.fault(f"elements are nested deeper than the limit of {MOST_NESTING}")
        self.decoration(tag, attributes)
        if not self.open:
            if tag != "graphml":
                raise self.fault(f"expected <graphml>, found <{qualified}>")
        elif tag not in _PARENTS or not self.open[-1]:
            if self.open[-1] and tag.lower() in _PARENTS:
                raise self.fault(f"<{tag}> must be written <{tag.lower()}>")
            tag = ""
        elif self.open[-1] not in _PARENTS[tag]:
            raise self.fault(f"<{tag}> cannot stand directly inside <{self.open[-1]}>")
        elif tag == "graph":
            self.graphs += self.open[-1] == "graphml"
            if self.graphs > 1:
                raise self.fault("a second <graph>; put each graph in a file of its own")
            self.defaults.append(self.flag(attributes, "edgedefault", _DIRECTED))
        elif tag == "node":
            name = self.required(attributes, tag, "id")
            if name in self.nodes:
                raise self.fault(f"the node {name!r} is already on line {self.nodes[name]}")
            self.nodes[name] = self.line
            self.within.append(name)
        elif tag == "edge":
            u, v = (self.required(attributes, tag, key) for key in ("source", "target"))
            self.edges.append((u, v, self.flag(attributes, "directed", _BOOLEANS), self.line))
        else:
            raise self.fault(f"<{tag}> is not supported")
        self.open.append(tag)

    def end(self, _: str) -> None:
        self.text = None
        tag = self.open.pop()
        if tag == "graph":
            self.defaults.pop()
        elif tag == "node":
            self.within.pop()

    def decoration(self, tag: str, attributes: dict[str, str]) -> None:
        """Note a node's coordinates and label, as plain data or as yEd has them."""
        self.text = None
        if tag == "key":
            self.keys[attributes.get("id", "")] = attributes.get("attr.name", "").lower()
        if next(filter(None, reversed(self.open)), "") != "node":
            return
        v, key = self.within[-1], attributes.get("key", "")
        name = "label" if tag == "NodeLabel" else tag == "data" and (self.keys.get(key) or key)
        if name in ("x", "y", "label") and not "".join(self.data.get((v, name), ())).strip():
            self.text = self.data[v, name] = []
        elif tag == "Geometry" and attributes.keys() >= {"x", "y"}:
            place = f"line {self.line}"
            self.sketch.spots.setdefault(v, Spot(place, partial(_centre, attributes)))

    def characters(self, text: str) -> None:
        if self.text is not None:
            self.text.append(text)

    def required(self, attributes: dict[str, str], tag: str, key: str) -> str:
        if key not in attributes:
            raise self.fault(f"<{tag}> has no {key!r}")
        return attributes[key]

    def flag(self, attributes: dict[str, str], key: str, meaning: dict[str, bool]) -> bool:
        if key not in attributes:
            return self.defaults[-1]
        word = attributes[key].strip().lower()
        if word not in meaning:
            raise self.fault(f"{key}={attributes[key]!r}; expected one of {', '.join(meaning)}")
        return meaning[word]


def _centre(geometry: dict[str, str]) -> rational.Point:
    """yEd gives a shape's top left corner, with y growing downward."""
    x, y, width, height = (
        rational.parse(geometry.get(k, 0)) for k in ("x", "y", "width", "height")
    )
    return rational.tidy(x + Fraction(width, 2)), rational.tidy(-y - Fraction(height, 2))


def _text(text: str) -> str:
    text = escape(_NOT_XML.sub(lambda match: ascii(match[0])[1:-1], text))
    return re.sub("[\t\n\r]", lambda match: f"&#{ord(match[0])};", text)


def quoted(name: str) -> str:
    return f'"{_text(name)}"'


def page(keys: list[str], body: list[str], directed: bool = True) -> str:
    return "\n".join(
        [
            '<?xml version="1.0" encoding="UTF-8"?>',
            '<graphml xmlns="http://graphml.graphdrawing.org/xmlns" '
            'xmlns:y="http://www.yworks.com/xml/graphml">',
            *keys,
            f'<graph edgedefault="{"directed" if directed else "undirected"}">',
            *body,
            "</graph>\n</graphml>\n",
        ]
    )


def write(graph: Outline) -> str:
    body = []
    for v in graph.vertices:
        data = dict(zip("xy", graph.pins.get(v, ())))
        if v in graph.captions:
            data["label"] = _text(graph.captions[v])
        inner = "".join(f'<data key="{key}">{value}</data>' for key, value in data.items())
        body.append(f"<node id={quoted(v)}>{inner}</node>")
    directed = any(directed for _, _, directed in graph.edges)
    for u, v, own in graph.edges:
        loose = ' directed="false"' * (own != directed)
        body.append(f"<edge source={quoted(u)} target={quoted(v)}{loose}/>")
    label = '<key id="label" for="node" attr.name="label" attr.type="string"/>'
    keys = COORDINATE_KEYS * bool(graph.pins) + [label] * bool(graph.captions)
    return page(keys, body, directed)
