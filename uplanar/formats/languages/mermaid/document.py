"""The charts in a file, which may be Markdown, and the graph of the one that is chosen."""

import re

from ....errors import InputError, Notice
from ...parsed import ParsedGraph
from ..conventions import MERMAID_FENCE, counted, line_at, settle_groups, warn, without_markup
from .chart import GAP, ChartParser

_BLOCK = re.compile(rf"{MERMAID_FENCE}[^\n]*+\n(.*?)(?:^[ \t]*+\1|\Z)", re.M | re.S)
_QUOTED_FENCE = re.compile(r"^[ \t]*+>[ \t>]*+(?:```|~~~)", re.MULTILINE)
_FRONT_MATTER = re.compile(r"\s*+---[ \t]*+\n((?:[^\n]*+\n)*?)[ \t]*+---[ \t]*+\n")
_TITLE = re.compile(r"^[ \t]*+title:([^\n]*+)", re.MULTILINE)
_DIRECTIVE = re.compile(r"%%\{((?:(?!\}%%|%%\{).)*+)\}%%", re.DOTALL)
_KIND = re.compile(r"[\w-]*+")
_TITLES = {
    **dict.fromkeys(("flowchart", "flowchart-elk", "flowchart-v2", "graph"), "flowchart"),
    **dict.fromkeys(("stateDiagram", "stateDiagram-v2"), "state diagram"),
    **dict.fromkeys(("classDiagram", "classDiagram-v2"), "class diagram"),
}
_MOST_TRIED = 1_000  # each refusal counts the lines from the top of the file
_READ = "'flowchart', 'graph', 'stateDiagram' or 'classDiagram', the kinds of Mermaid that are read"


class _OtherKind(InputError):
    """A chart that is no graph, such as a Gantt chart."""


def parse(text: str, number: int | None) -> ParsedGraph:
    """The chart with this number, counting from 1, or else the first that can be read."""
    text = re.sub(r"\r\n?", "\n", text)
    if _QUOTED_FENCE.search(text):
        text = re.sub(r"(?m)^[ \t]*+>[ \t>]*+", "", text)
    blocks = [block.span(2) for block in _BLOCK.finditer(text)] or [(0, len(text))]
    if number is not None and number > len(blocks):
        raise InputError(f"has no chart {number}, only {counted(len(blocks), 'chart')}")
    if number is not None or len(blocks) == 1:
        return _graph(text, *blocks[(number or 1) - 1])
    refusals: list[InputError] = []
    for start, end in blocks[:_MOST_TRIED]:
        try:
            parsed = _graph(text, start, end)
        except InputError as error:
            refusals.append(error)
            continue
        chosen = f"chart {len(refusals) + 1}, on line {line_at(text, start)},"
        advice = f"has {len(blocks)} charts, and only {chosen} is read; --chart N chooses another"
        if refusals:
            advice += f". Those before it cannot be read: {_weightiest(refusals)}"
        parsed.warnings.insert(0, Notice(advice, keywords=["chart=N"]))
        return parsed
    tried = "first " * (len(refusals) < len(blocks)) + str(len(refusals))
    raise InputError(f"none of its {tried} charts can be read; {_weightiest(refusals)}")


def _weightiest(refusals: list[InputError]) -> InputError:
    """A fault in a chart of a kind that is read says more than that another kind is not."""
    return min(refusals, key=lambda error: isinstance(error, _OtherKind))


def _graph(text: str, start: int, end: int) -> ParsedGraph:
    front = _FRONT_MATTER.match(text, start, end)
    header = ChartParser(text, front.end() if front else start, end)
    header.take(GAP)
    if not (word := header.sees(_KIND)) or word[0] not in _TITLES:
        raise _OtherKind(*header.expected(_READ).args)
    parser = _parser(_TITLES[word[0]])(text, word.end(), end)
    parser.read()
    chart = parser.chart
    matter = front[1] if front else ""
    if title := _TITLE.search(matter):
        chart.title = title[1].strip("\"' \t")
    chart.settings = "\n".join([_TITLE.sub("", matter), *_DIRECTIVE.findall(text, start, end)])
    vertices = dict.fromkeys(v for v in chart.labels if v not in chart.notes)
    parsed = ParsedGraph(vertices, title=f"a Mermaid {_TITLES[word[0]]}", syntax=chart)
    labels = chart.labels | chart.subgraphs
    parsed.captions = {v: without_markup(label) for v in vertices if (label := labels[v])}
    parsed.edges = [
        (v, u, True) if way == "back" else (u, v, way == "forward")
        for u, v, way, *_ in chart.links
        if way
    ]
    for alike in parser.warnings():
        warn(parsed, alike)
    parsed.notes += [f"{counted(len(chart.notes), 'note')} left out"] * bool(chart.notes)
    settle_groups(parsed, chart.subgraphs)
    return parsed


def _parser(kind: str) -> type[ChartParser]:
    """Only the one that is needed is imported."""
    if kind == "state diagram":
        from .states import StateParser

        return StateParser
    if kind == "class diagram":
        from .classes import ClassParser

        return ClassParser
    from .flowchart import FlowchartParser

    return FlowchartParser
