"""What every kind of chart comes to, and the syntax that they have in common."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ....errors import InputError, reworded
from ...parsed import MOST_NESTING
from ..conventions import line_at
from .markup import as_html

COMMENT = r"%%\{(?s:(?:(?!\}%%|%%\{).)*+)\}%%|%%[^\n]*+"
GAP = re.compile(rf"(?:\s++|{COMMENT})*+")
STOP = re.compile(r"[^\S\n]*+(?=[;\n]|%%|\Z)")
_BETWEEN = re.compile(rf"(?:[\s;]++|{COMMENT})*+")
_DESCRIPTION = re.compile(r"acc(?:Title|Descr)[ \t]*+:[^\n]*+|accDescr\s*+\{[^}]*+\}")
_CLASS = re.compile(r"[^\S\n]*+:::(\w++(?:-\w++)*+)")
_DIRECTION = re.compile(r"direction[^\S\n]++(TB|TD|BT|LR|RL)\b", re.IGNORECASE)
_LINE = re.compile(r'(?:"[^"\n]*+"|(?!%%)[^\n;])*+')


class ChartLink(NamedTuple):
    """Its ends are as written, since Mermaid ranks the first before the second."""

    first: str
    second: str
    way: str  # as an edge: "forward", "back", "none", or "" if it is no edge
    line: str = "solid"  # or "dashed", "dotted", "thick" or "invisible"
    heads: tuple[str, str] = ("", "")  # at each end, such as "arrow" or "composition"
    text: str = ""
    end_texts: tuple[str, str] = ("", "")
    length: int = 1  # in ranks
    name: str = ""


@dataclass
class Chart:
    """Every text is HTML, as ``markup.as_html`` makes it."""

    labels: dict[str, str | None] = field(default_factory=dict)  # of every node
    links: list[ChartLink] = field(default_factory=list)
    subgraphs: dict[str, str] = field(default_factory=dict)  # with their titles
    parents: dict[str, str] = field(default_factory=dict)  # the subgraph of a node or subgraph
    shapes: dict[str, str] = field(default_factory=dict)  # by Mermaid's names, of subgraphs too
    annotations: dict[str, list[str]] = field(default_factory=dict)  # the lines above a label
    compartments: dict[str, list[list[str]]] = field(default_factory=dict)  # and those below it
    notes: set[str] = field(default_factory=set)  # the nodes that are remarks on the graph
    direction: str = ""
    directions: dict[str, str] = field(default_factory=dict)  # of subgraphs that state their own
    title: str = ""
    settings: str = ""  # the front matter and the directives
    commands: list[tuple[str, str]] = field(default_factory=list)  # a keyword and what follows it
    unhonoured: list[str] = field(default_factory=list)


class ChartParser:
    """Reads the statements from ``start`` to ``end``. Each kind of chart has a subclass."""

    def __init__(self, text: str, start: int, end: int) -> None:
        self.chart = Chart()
        self.text, self.at, self._end = text, start, end
        self.open: list[tuple[str, int]] = []  # each enclosing subgraph, and where it begins
        self._doubts: dict[str, tuple[int, str, int]] = {}  # the first of a kind, and how many
        self._numbers: dict[str, int] = {}

    def statement(self) -> None:
        raise NotImplementedError

    def read(self) -> None:
        while self.take(_BETWEEN) and self.at < self._end:
            if direction := self.take(_DIRECTION):
                if self.open:
                    self.chart.directions[self.open[-1][0]] = direction[1].upper()
                else:
                    self.chart.direction = direction[1].upper()
            elif not self.take(_DESCRIPTION):
                self.statement()

    def enter(self, subgraph: str) -> None:
        if len(self.open) >= MOST_NESTING:
            raise self.fault(f"groups are nested deeper than the limit of {MOST_NESTING}")
        self.open.append((subgraph, self.at))

    def check_closed(self, cause: str) -> None:
        if self.open:
            self.at = self.open[-1][1]
            raise self.fault(cause)

    def sees(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self.text, self.at, self._end)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.at, self._end):
            self.at = match.end()
        return match

    def need(self, pattern: re.Pattern[str], what: str) -> re.Match[str]:
        if not (match := self.take(pattern)):
            raise self.expected(what)
        return match

    def command(self, keyword: str) -> None:
        """One that gives styles or links, which only a diagram obeys."""
        self.chart.commands.append((keyword, self.need(_LINE, "")[0].strip()))

    def classed(self, name: str) -> None:
        while given := self.take(_CLASS):
            self.chart.commands.append(("class", f"{name} {given[1]}"))

    def add_unnamed(self, shape: str, label: str) -> str:
        """A node without an id, such as a note."""
        self._numbers[shape] = number = self._numbers.get(shape, 0) + 1
        name = f"[{shape} {number}]"
        self.chart.labels[name], self.chart.shapes[name] = label, shape
        return name

    def add_note(self, text: str) -> str:
        self.chart.notes.add(name := self.add_unnamed("note", as_html(text, markdown=True)))
        return name

    def fault(self, cause: str) -> InputError:
        return InputError(f"line {line_at(self.text, self.at)}: {cause}")

    def expected(self, what: str) -> InputError:
        rest = self.text[self.at : self._end].lstrip(" \t")[:40].partition("\n")[0]
        return self.fault(f"expected {what}; found {repr(rest) if rest else 'nothing'}")

    def doubt(self, kind: str, cause: str) -> None:
        """Where Mermaid's reading may not be the author's."""
        at, cause, count = self._doubts.get(kind, (self.at, cause, 0))
        self._doubts[kind] = at, cause, count + 1

    def warnings(self) -> list[list[str]]:
        """Those that are alike, together."""
        return [
            [reworded(f"line {line_at(self.text, at)}: {cause}", cause)] * count
            for at, cause, count in self._doubts.values()
        ]
