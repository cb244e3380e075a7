"""Mermaid's flowcharts. Mermaid's own parser needs JavaScript."""

import re
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from ....errors import InputError, Notice, reworded
from ...parsed import MOST_EDGES, ONLY_DRAWN, ParsedGraph
from ..conventions import line_at, settle_groups, warn, without_markup

_FENCE = re.compile(
    r"^[ \t]*+(`{3,}+|~{3,}+)[ \t]*+mermaid\b[^\n]*+\n(.*?)(?:^[ \t]*+\1|\Z)", re.M | re.S
)
_FRONT_MATTER = re.compile(r"\s*+---[ \t]*+\n(?:[^\n]*+\n)*?[ \t]*+---[ \t]*+\n")
_TITLE = re.compile(r"^\s*---[ \t\r]*\n(?:(?!---)[^\n]*\n)*?title:[ \t]*([^\r\n]*)", re.MULTILINE)
_HEADER = re.compile(
    r"(?:flowchart(?:-elk|-v2)?|graph)(?:[ \t]++(?:TB|TD|BT|LR|RL|BR|[<>^v]))?(?![^\s;])"
)
_COMMENT = r"%%\{(?s:(?:(?!\}%%|%%\{).)*+)\}%%|%%[^\n]*+"
_GAP = re.compile(rf"(?:\s++|{_COMMENT})*+")
_BETWEEN = re.compile(rf"(?:[\s;]++|{_COMMENT})*+")
_STOP = re.compile(r"[^\S\n]*+(?=[;\n]|%%|\Z)")

_NAME = r"(?:[\w!#$&'*+.`?\\/,]|[^\x00-\xbf\s\u2010-\u2bff]|%(?!%)|:(?!::)|-(?![->.])|=(?![=>]))++"
_ID = re.compile(_NAME)
_CLASS = re.compile(f":::{_NAME}")
_AND = re.compile(r"[^\S\n]*+&[^\S\n]*+")
_DATA = re.compile(r"""@\{((?:"[^"]*+"|[^"}])*+)\}""")
_LABEL = re.compile(
    r"""(?:^|,)\s*+label\s*+:\s*+(?:"([^"]*+)"|'([^']*+)'|([^,\n]*+))""", re.MULTILINE
)
_TEXT = r'(?:"[^"]*+"|[^"\[\](){}])'
_SHAPES = [
    re.compile(rf"[^\S\n]*+{opening}({_TEXT}*?){closing}")
    for opening, closing in (
        (r"\[\[", r"\]\]"),
        (r"\[\(", r"\)\]"),
        (r"\[[/\\]", r"[/\\]\]"),
        (r"\[", r"\]"),
        (r"\(\(\(", r"\)\)\)"),
        (r"\(\(", r"\)\)"),
        (r"\(\[", r"\]\)"),
        (r"\(-", r"-\)"),
        (r"\(", r"\)"),
        (r"\{\{", r"\}\}"),
        (r"\{", r"\}"),
        (">", r"\]"),
    )
]
_OPENING = re.compile(r"[^\S\n]*+[\[({>]")

_LINK_ID = re.compile(r'([^\s"\[\](){}|@;<>]++)@(?=[-=~.<xo])')
_LINE = r"(?:-{2,}+[xo>]|-{3,}+|={2,}+[xo>]|={3,}+|-?\.++-[xo>]?)"
_LINK = re.compile(rf"([xo<]?)({_LINE}|~{{3,}}+)")
_TEXT_LINKS = [
    re.compile(rf'([xo<]?){start}((?:"[^"]*+"|(?!{stop})[^"])*+)(?={stop})({_LINE})')
    for start, stop in (("--", "--"), ("==", "=="), (r"-\.", r"(?<!\.)-?\.++-"))
]
_PIPES = re.compile(r'\|(?:"[^"]*+"|[^"|\n]|\n(?![^\n|]*?(?:--|==|-\.)))*+\|')
_ANY_LINK = re.compile(r"--[->]|==[=>]|\.->|-\.-|~~~|--[xo]\s")

# A word is a keyword only if no link follows it.
_KEYWORD = re.compile(
    r"(subgraph|style|classDef|class|linkStyle|click|direction)"
    r"(?:[^\S\n]++(?!&\s|[xo<]?(?:--|==|-\.|~~~))|(?<=subgraph)(?=[;\n]|\Z))"
)
_END = re.compile(r"end(?![^\s;%])")
_DESCRIPTION = re.compile(r"acc(?:Title|Descr)[ \t]*+:[^\n]*+|accDescr\s*+\{[^}]*+\}")
_REST = re.compile(rf'(?:"[^"]*+"|\[{_TEXT}*+\]|\([^()\n]*+\)|(?!%%)[^;\n"])*+')
_TITLED = re.compile(r"([^\[]*+)\[(.*)\]", re.DOTALL)


class _Link(NamedTuple):
    source: str
    target: str
    kind: str  # "arrow", "line" with a head at neither end or at both, or "invisible"
    offset: int
    written: str  # without its text, as in "<-.->"
    text: str


@dataclass
class Chart:
    labels: dict[str, str | None] = field(default_factory=dict)  # of every node
    links: list[_Link] = field(default_factory=list)
    subgraphs: dict[str, str] = field(default_factory=dict)  # with their titles
    direction: str = ""
    title: str = ""
    shapes: dict[str, str] = field(default_factory=dict)  # the brackets, or the data in @{ }
    parents: dict[str, str] = field(default_factory=dict)  # the subgraph of a node or subgraph
    commands: list[tuple[str, str]] = field(default_factory=list)  # a keyword and what follows it
    # Where Mermaid's reading may not be the author's, by kind: the offset, and what was read.
    doubts: dict[str, list[tuple[int, str]]] = field(default_factory=dict)


def parse(text: str, looks: bool = False) -> ParsedGraph:
    title, text = _TITLE.search(text), _diagram(text)
    chart = _Parser(text).chart
    chart.title = title[1].strip("\"' ") if title else ""
    parsed = ParsedGraph(dict.fromkeys(chart.labels), syntax=chart)
    labels = chart.labels | chart.subgraphs
    parsed.captions = {v: _caption(label) for v in chart.labels if (label := labels[v])}
    for u, v, kind, offset, *_ in chart.links:
        if kind == "invisible":
            cause: str = Notice(
                f"the invisible link from {u!r} to {v!r} is not read as an edge", ONLY_DRAWN
            )
            chart.doubts.setdefault(kind, []).append((offset, cause))
        else:
            parsed.edges.append((u, v, kind == "arrow"))
    for (offset, cause), *more in chart.doubts.values():
        warn(parsed, [reworded(f"line {line_at(text, offset)}: {cause}", cause)] * (1 + len(more)))
    settle_groups(parsed, chart.subgraphs)
    return parsed


def _diagram(text: str) -> str:
    """Without the Markdown round it or its front matter, but on the same lines."""
    text = re.sub(r"\r\n?", "\n", text)
    start, end = 0, len(text)
    for i, fence in enumerate(_FENCE.finditer(text)):
        if i:
            line = line_at(text, fence.start())
            raise InputError(f"line {line}: a second diagram; put each in a file of its own")
        start, end = fence.span(2)
    if front := _FRONT_MATTER.match(text, start, end):
        start = front.end()
    return "\n" * text.count("\n", 0, start) + text[start:end]


def _caption(label: str) -> str:
    return without_markup(as_html(label))


def as_html(label: str) -> str:
    label = label.strip()
    if label.startswith('"`'):
        label = re.sub(r"(\*\*?|\b__?)([^*_]++)\1", r"\2", label.replace("`", ""))
    return re.sub(r"(?<!&)#(?:([0-9]{1,7})|([A-Za-z]\w*+));", _reference, label.replace('"', ""))


def _reference(match: re.Match[str]) -> str:
    return f"&#{match[1]};" if match[1] else f"&{match[2]};"


class _Parser:
    def __init__(self, text: str) -> None:
        self.chart = Chart()
        self._text, self._at = text, 0
        self._link_ids: set[str] = set()
        self._open: list[int] = []  # where each enclosing subgraph begins
        self._members: list[list[str]] = []  # of each of those, after its own name
        self._take(_GAP)
        if not (header := self._take(_HEADER)):
            raise self._expected("'flowchart' or 'graph', the one kind of Mermaid that is read")
        self.chart.direction = "".join(header[0].split()[1:])
        self._stop("a direction such as TD, or the end of the line")
        while self._take(_BETWEEN) and self._at < len(text):
            self._statement()
        if self._open:
            self._at = self._open[-1]
            raise self._fault("this subgraph has no 'end'")

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self._text, self._at):
            self._at = match.end()
        return match

    def _fault(self, cause: str) -> InputError:
        return InputError(f"line {line_at(self._text, self._at)}: {cause}")

    def _expected(self, what: str) -> InputError:
        rest = self._text[self._at :].lstrip(" \t")[:40].partition("\n")[0]
        return self._fault(f"expected {what}; found {repr(rest) if rest else 'nothing'}")

    def _doubt(self, kind: str, cause: str) -> None:
        self.chart.doubts.setdefault(kind, []).append((self._at, cause))

    def _stop(self, what: str) -> None:
        if not self._take(_STOP):
            raise self._expected(what)

    def _statement(self) -> None:
        if self._take(_END):
            if not self._open:
                raise self._fault("this 'end' closes no subgraph")
            self._open.pop()
            own, *members = self._members.pop()
            for member in (member for member in members if member != own):
                self.chart.parents.setdefault(member, own)
        elif keyword := self._take(_KEYWORD):
            self._command(keyword[1])
        elif not self._take(_DESCRIPTION):
            self._chain()

    def _command(self, keyword: str) -> None:
        start = self._at
        match = self._take(_REST)
        rest = match[0].strip() if match else ""
        self._stop("a closing quote")
        if _ANY_LINK.search(re.sub(rf'"[^"]*+"|\[{_TEXT}*+\]', "", rest)):
            raise self._fault(f"a link cannot follow {keyword!r}; put it on a line of its own")
        self.chart.commands.append((keyword, rest))
        if keyword == "subgraph":
            self._open.append(start)
            titled = _TITLED.fullmatch(rest)
            name, title = titled.groups() if titled else (rest, rest)
            self.chart.subgraphs[name := name.strip().strip('"')] = title
            self._mention(name)
            self._members.append([name])
        elif keyword == "style" and (styled := _ID.match(rest)) and styled[0] not in self._link_ids:
            self.chart.labels.setdefault(styled[0], None)  # Mermaid draws it, linked or not

    def _mention(self, name: str) -> None:
        if self._members:
            self._members[-1].append(name)

    def _chain(self) -> None:
        tails = self._nodes()
        while link := self._link():
            start, heads = self._at, self._nodes()
            if len(self.chart.links) + len(tails) * len(heads) > MOST_EDGES:
                raise self._fault(f"more edges than the limit of {MOST_EDGES:,}")
            pairs = product(tails, heads)
            self.chart.links += (_Link(u, v, link[0], start, *link[1:]) for u, v in pairs)
            tails = heads
        self._stop("a link such as -->, or the end of the line")

    def _nodes(self) -> list[str]:
        names = [self._node()]
        while self._take(_AND):
            names.append(self._node())
        return names

    def _node(self) -> str:
        if not (match := self._take(_ID)) or match[0] == "&":
            raise self._expected("a node's id")
        name, label = match[0], None
        if name == "end":
            raise self._fault("'end' closes a subgraph, so it cannot be an id; write 'End'")
        if ("&" in name or "," in name) and name not in self.chart.labels:
            self._doubt("list", f"{name!r} is one node, as in Mermaid; for two, write 'a & b'")
        if _OPENING.match(self._text, self._at):
            if not (shape := next(filter(None, map(self._take, _SHAPES)), None)):
                raise self._fault(
                    f"the text of {name!r} is never closed, or has brackets and needs quotes"
                )
            label = shape[1]
            opening, closing = self._text[shape.start() : shape.start(1)], shape[0][-2:]
            self.chart.shapes[name] = opening.strip() + closing[0] * (opening[-1] in "/\\")
        self._classed(name)
        if data := self._take(_DATA):
            if name in self._link_ids and _STOP.match(self._text, self._at):
                return name  # a link's settings
            if given := _LABEL.search(data[1]):
                label = given[given.lastindex or 0]
            self.chart.shapes[name] = self.chart.shapes.get(name, "") + data[0]
            self._classed(name)
        self.chart.labels[name] = label or self.chart.labels.get(name)
        self._mention(name)
        return name

    def _classed(self, name: str) -> None:
        if given := self._take(_CLASS):
            self.chart.commands.append(("class", f"{name} {given[0][3:]}"))

    def _link(self) -> tuple[str, str, str] | None:
        """The kind, line and text of the link that comes next, on this line or a later one."""
        start = self._at
        self._take(_GAP)
        new_line = "\n" in self._text[start : self._at]
        named = None if _LINK.match(self._text, self._at) else self._take(_LINK_ID)
        match = self._take(_LINK) or next(filter(None, map(self._take, _TEXT_LINKS)), None)
        if not match:
            self._at = start
            return None
        tail, line = match[1], match[match.lastindex or 0]
        head = line[-1] if line[-1] in "xo>" else ""
        both = tail + head in ("xx", "oo", "<>")
        if new_line and tail in ("x", "o") and not both and not named:
            self._doubt(
                "letter",
                f"{tail!r} is read as a node, though Mermaid takes it for part of the link; "
                "put a space after it",
            )
            self._at = start
            return None
        if named:
            self._link_ids.add(named[1])
        if tail and not both:
            self._doubt(
                "tail", f"the {tail!r} of {match[0][:40]!r} is ignored, as Mermaid ignores it"
            )
        if head in ("x", "o") and (glued := _ID.match(self._text, self._at)):
            self._doubt(
                "head",
                f"{head + glued[0][:40]!r} is read as an arrowhead and the node {glued[0][:40]!r}, "
                f"as in Mermaid; put a space before or after the {head!r}",
            )
        if match.re is not _LINK and "\n" in re.sub('"[^"]*"', "", match[2]).strip():
            self._doubt(
                "text", f"{match[2].strip()[:40]!r} is read as one link's text, as in Mermaid"
            )
        self._take(_GAP)
        text = "" if match.re is _LINK else match[2]
        if piped := self._take(_PIPES):
            text = piped[0][1:-1]
            self._take(_GAP)
        kind = "invisible" if line[0] == "~" else "arrow" if head and not both else "line"
        return kind, tail * both + line, text
