"""Mermaid's flowcharts."""

import re
from itertools import product

from ....errors import Notice
from ...parsed import MOST_EDGES, ONLY_DRAWN
from .chart import GAP, STOP, ChartLink, ChartParser
from .markup import as_html

_DIRECTION = re.compile(r"(?:[ \t]++(TB|TD|BT|LR|RL|BR|[<>^v])(?![^\s;%]))?")
_NAME = r"(?:[\w!#$&'*+.`?\\/,]|[^\x00-\xbf\s\u2010-\u2bff]|%(?!%)|:(?!::)|-(?![->.])|=(?![=>]))++"
_ID = re.compile(_NAME)
_AND = re.compile(r"[^\S\n]*+&[^\S\n]*+")
_DATA = re.compile(r"""@\{((?:"[^"]*+"|[^"}])*+)\}""")
# A key and its value, in as much of YAML as is in use there.
_SETTING = re.compile(
    r"""(?<!\w)(\w++)["']?\s*+:[ \t]*+(?:"([^"]*+)"|'((?:[^']|'')*+)'"""
    r"|[|>][-+]?[ \t]*+((?:\n(?![ \t]*+(?:shape|icon|img):)[^\n]*+)++)|([^,\n]*+))"
)
_TEXT = r'(?:"[^"]*+"|[^"\[\](){}])'
_SHAPES = [
    (re.compile(rf"[^\S\n]*+{opening}({_TEXT}*?){closing}"), name)
    for opening, closing, name in (
        (r"\[(?![\[(/\\])", r"\]", "rect"),  # the usual one first
        (r"\[\[", r"\]\]", "subroutine"),
        (r"\[\(", r"\)\]", "cylinder"),
        (r"\[/", r"/\]", "lean-r"),
        (r"\[/", r"\\\]", "trap-b"),
        (r"\[\\", r"\\\]", "lean-l"),
        (r"\[\\", r"/\]", "trap-t"),
        (r"\[", r"\]", "rect"),
        (r"\(\(\(", r"\)\)\)", "dbl-circ"),
        (r"\(\(", r"\)\)", "circle"),
        (r"\(\[", r"\]\)", "stadium"),
        (r"\(-", r"-\)", "ellipse"),
        (r"\(", r"\)", "rounded"),
        (r"\{\{", r"\}\}", "hexagon"),
        (r"\{", r"\}", "diamond"),
        (">", r"\]", "odd"),
    )
]
_OPENING = re.compile(r"[^\S\n]*+[\[({>]")

_LINK_ID = re.compile(r'([^\s"\[\](){}|@;<>]++)@(?=[-=~.<xo])')
_LINK_START = re.compile(rf"[xo<]?[-=~.]|{_LINK_ID.pattern}")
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
_REST = re.compile(rf'(?:"[^"]*+"|\[{_TEXT}*+\]|\([^()\n]*+\)|(?!%%)[^;\n"])*+')
_TITLED = re.compile(r"([^\[]*+)\[(.*)\]", re.DOTALL)
_HEADS = {">": "arrow", "<": "arrow", "o": "circle", "x": "cross", "": ""}


def _label(written: str) -> str:
    """It is Markdown only between backticks within quotes."""
    text = written.strip()
    if text.startswith('"`') and text.endswith('`"'):
        return as_html(text[2:-2].replace('"', ""), markdown=True)
    return as_html(text.replace('"', ""))


class FlowchartParser(ChartParser):
    def read(self) -> None:
        self._link_ids: set[str] = set()
        self._members: list[list[str]] = []  # of each enclosing subgraph
        self.chart.direction = self.need(_DIRECTION, "")[1] or ""
        self.need(STOP, "a direction such as TD, or the end of the line")
        super().read()
        self.check_closed("this subgraph has no 'end'")

    def statement(self) -> None:
        if self.take(_END):
            if not self.open:
                raise self.fault("this 'end' closes no subgraph")
            own, _ = self.open.pop()
            for member in (member for member in self._members.pop() if member != own):
                self.chart.parents.setdefault(member, own)
        elif keyword := self.take(_KEYWORD):
            self._command(keyword[1])
        else:
            self._chain()

    def _command(self, keyword: str) -> None:
        rest = self.need(_REST, "")[0].strip()
        self.need(STOP, "a closing quote")
        if _ANY_LINK.search(re.sub(rf'"[^"]*+"|\[{_TEXT}*+\]', "", rest)):
            raise self.fault(f"a link cannot follow {keyword!r}; put it on a line of its own")
        self.chart.commands.append((keyword, rest))
        if keyword == "subgraph":
            rest, _, style = (rest, "", "") if rest.endswith(('"', "]")) else rest.partition(":::")
            titled = _TITLED.fullmatch(rest)
            name, title = titled.groups() if titled else (rest, rest)
            self.chart.subgraphs[name := name.strip().strip('"')] = _label(title)
            self.chart.commands += [("class", f"{name} {style}")] * bool(style)
            self._mention(name)
            self.enter(name)
            self._members.append([])
        elif keyword == "style" and (styled := _ID.match(rest)) and styled[0] not in self._link_ids:
            self.chart.labels.setdefault(styled[0], None)  # Mermaid draws it, linked or not

    def _mention(self, name: str) -> None:
        if self._members:
            self._members[-1].append(name)

    def _chain(self) -> None:
        tails = self._nodes()
        while link := self._link():
            heads = self._nodes()
            if len(self.chart.links) + len(tails) * len(heads) > MOST_EDGES:
                raise self.fault(f"more edges than the limit of {MOST_EDGES:,}")
            for u, v in product(tails, heads):
                self.chart.links.append(ChartLink(u, v, *link[2:]))
                if not link.way:
                    cause = f"the invisible link from {u!r} to {v!r} is not read as an edge"
                    self.doubt("invisible", Notice(cause, ONLY_DRAWN))
            tails = heads
        self.need(STOP, "a link such as -->, or the end of the line")

    def _nodes(self) -> list[str]:
        names = [self._node()]
        while self.take(_AND):
            names.append(self._node())
        return names

    def _node(self) -> str:
        if not (match := self.take(_ID)) or match[0] == "&":
            raise self.expected("a node's id")
        name, label = match[0], None
        if name == "end":
            raise self.fault("'end' closes a subgraph, so it cannot be an id; write 'End'")
        if ("&" in name or "," in name) and name not in self.chart.labels:
            self.doubt("list", f"{name!r} is one node, as in Mermaid; for two, write 'a & b'")
        if self.sees(_OPENING):
            label = self._bracketed(name)
        self.classed(name)
        if self.text.startswith("@", self.at) and (data := self.take(_DATA)):
            if name in self._link_ids and self.sees(STOP):
                self.chart.unhonoured.append("the animation or curve of a link")
                return name
            label = self._configured(name, data[1]) or label
            self.classed(name)
        self.chart.labels[name] = label or self.chart.labels.get(name)
        self._mention(name)
        return name

    def _bracketed(self, name: str) -> str:
        """The label. The brackets give the shape."""
        for pattern, shape in _SHAPES:
            if match := self.take(pattern):
                self.chart.shapes[name] = shape
                return _label(match[1]) or " " * bool(match[1])
        raise self.fault(f"the text of {name!r} is never closed, or has brackets and needs quotes")

    def _configured(self, name: str, data: str) -> str:
        """The label among the settings in ``@{ }``, where it is Markdown."""
        given = {found[1]: found[found.lastindex or 0] for found in _SETTING.finditer(data)}
        if shape := given.pop("shape", "").strip():
            self.chart.shapes[name] = shape
        label, markdown = given.pop("label", None), given.pop("labelType", "") != "text"
        pictured = given.keys() & {"icon", "img"}
        self.chart.unhonoured += (f"a node's {key}" for key in sorted(pictured or given))
        if label is None:
            return ""
        return as_html(re.sub(r"(?s)\A`(.*)`\Z", r"\1", label.strip()), markdown) or " "

    def _link(self) -> ChartLink | None:
        """The one that comes next, on this line or a later one, without its ends."""
        start = self.at
        self.take(GAP)
        if not self.sees(_LINK_START):
            self.at = start
            return None
        new_line = "\n" in self.text[start : self.at]
        named = None if self.sees(_LINK) else self.take(_LINK_ID)
        match = self.take(_LINK) or next(filter(None, map(self.take, _TEXT_LINKS)), None)
        if not match:
            self.at = start
            return None
        tail, line = match[1], match[match.lastindex or 0]
        head = line[-1] if line[-1] in "xo>" else ""
        both = tail + head in ("xx", "oo", "<>")
        if new_line and tail in ("x", "o") and not both and not named:
            self.doubt(
                "letter",
                f"{tail!r} is read as a node, though Mermaid takes it for part of the link; "
                "put a space after it",
            )
            self.at = start
            return None
        if named:
            self._link_ids.add(named[1])
        if tail and not both:
            self.doubt(
                "tail", f"the {tail!r} of {match[0][:40]!r} is ignored, as Mermaid ignores it"
            )
        if head in ("x", "o") and (glued := self.sees(_ID)):
            self.doubt(
                "head",
                f"{head + glued[0][:40]!r} is read as an arrowhead and the node {glued[0][:40]!r}, "
                f"as in Mermaid; put a space before or after the {head!r}",
            )
        if match.re is not _LINK and "\n" in re.sub('"[^"]*"', "", match[2]).strip():
            self.doubt(
                "text", f"{match[2].strip()[:40]!r} is read as one link's text, as in Mermaid"
            )
        self.take(GAP)
        text = "" if match.re is _LINK else match[2]
        if piped := self.take(_PIPES):
            text = piped[0][1:-1]
            self.take(GAP)
        way = "" if line[0] == "~" else "forward" if head and not both else "none"
        stroke = "dashed" if "." in line else {"~": "invisible", "=": "thick"}.get(line[0], "solid")
        heads, length = (_HEADS[tail * both], _HEADS[head]), line.count(".") or len(line) - 2
        own = named[1] if named else ""
        return ChartLink("", "", way, stroke, heads, text and _label(text), ("", ""), length, own)
