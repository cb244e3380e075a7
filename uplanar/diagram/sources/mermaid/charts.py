"""A chart's shapes and lines, then its styles, and last its labels, which depend on those."""

import re

from ....formats.languages.conventions import without_markup
from ....formats.languages.mermaid.chart import Chart, ChartLink
from ....formats.languages.mermaid.markup import as_text
from ...styled import Attributes, StyledGraph, literal
from ..assembly import Looks, SourceEdge, assemble
from . import shapes, styles
from .labels import Labeller

_DIRECTIONS = {"BT": "BT", "LR": "LR", "RL": "RL", "^": "BT", ">": "LR", "<": "RL"}
_HEADS = {
    **{"arrow": "normal", "circle": "dot", "cross": "tee", "inheritance": "onormal"},
    **{"dependency": "vee", "composition": "diamond", "aggregation": "odiamond"},
    "lollipop": "odot",
}
_LINES: dict[str, Attributes] = {
    "solid": {},
    "dashed": {"style": "dashed"},
    "dotted": {"style": "dotted"},
    "thick": {"penwidth": "2.5"},
    "invisible": {"style": "invis"},
}
_GROUPS = {"rounded": {"style": "rounded"}, "region": {"style": "dashed", "color": "gray50"}}
_FONT = {"fontname": "Helvetica"}
_WRAPPING_WIDTH, _FONT_SIZE = 200, 16  # Mermaid's defaults, in pixels
# A key with a value, which no further table of keys is.
_SETTING = re.compile(r"""(?<![\w-])(\w++)["']?[ \t]*+:[ \t]*+["']?([^\s"'{},][^\n"'{},]*+)""")
_NOT_ABOUT_LOOKS = ("htmlLabels", "securityLevel", "startOnLoad", "useMaxWidth", "logLevel")


def styled(chart: Chart, directed: bool) -> StyledGraph:
    rankdir = _DIRECTIONS.get(chart.direction, "TB")
    looks = Looks(_FONT | {"rankdir": rankdir}, unhonoured=list(chart.unhonoured))
    if chart.title:
        looks.graph |= {"label": literal(chart.title), "labelloc": "t"}
    shape_of = {
        v: shapes.nearest(chart.shapes.get(v, "rect"), rankdir in ("LR", "RL"))
        for v in chart.labels
        if v not in chart.subgraphs
    }
    looks.nodes = {v: _FONT | shape.attributes for v, shape in shape_of.items()}
    if unlike := {chart.shapes[v][:40]: None for v, shape in shape_of.items() if not shape.alike}:
        looks.unhonoured.append(f"the outline of {', '.join(list(unlike)[:12])}")
    looks.groups = {g: _FONT | _GROUPS.get(chart.shapes.get(g, ""), {}) for g in chart.subgraphs}
    for group in chart.subgraphs.keys() & chart.directions.keys():
        looks.groups[group]["direction"] = _DIRECTIONS.get(chart.directions[group], "TB")
    looks.parents = dict(chart.parents.items())
    # Mermaid ranks every link from its first end to its second.
    looks.edges = [SourceEdge(k.first, k.second, True, _line(k, directed)) for k in chart.links]
    styles.obey(chart, looks)
    width = _wrapping_width(chart, looks.unhonoured)
    for v, shape in shape_of.items():
        _label_node(chart, v, shape, looks, width)
    for group, title in chart.subgraphs.items():
        own = looks.groups[group]
        own["label"] = Labeller(own, None, looks.unhonoured).label(title)
    for link, (*_, own) in zip(chart.links, looks.edges):
        labeller = Labeller(own, width, looks.unhonoured)
        texts = zip(("label", "taillabel", "headlabel"), (link.text, *link.end_texts))
        own |= {key: labeller.label(text) for key, text in texts if text}
    looks.unhonoured = list(dict.fromkeys(looks.unhonoured))
    return assemble(chart.labels, looks)


def _line(link: ChartLink, directed: bool) -> Attributes:
    tail, head = map(_HEADS.get, link.heads)
    if directed and link.way == "none" and not head:
        head = "normal"
    own = _LINES[link.line] | (_FONT if link.text or any(link.end_texts) else {})
    own["dir"] = ("none", "forward", "back", "both")[2 * bool(tail) + bool(head)]
    own |= {key: end for key, end in (("arrowtail", tail), ("arrowhead", head)) if end}
    return own | ({"minlen": str(link.length)} if link.length > 1 else {})


def _label_node(
    chart: Chart, v: str, shape: shapes.NodeShape, looks: Looks, width: float | None
) -> None:
    own, markup = looks.nodes[v], chart.labels[v] or as_text(v)
    is_class = chart.shapes.get(v) == "class"
    if width and v in chart.notes and "<br>" in markup:
        width *= 2  # its author has broken the lines already
    labeller = Labeller(own, None if is_class else width, looks.unhonoured)
    if not shape.labelled:
        own["label"] = ""
        if chart.labels[v]:
            own.setdefault("tooltip", literal(without_markup(markup)))
    elif v in chart.compartments:
        heading = [*chart.annotations.get(v, ()), f"<b>{markup}</b>" if is_class else markup]
        labeller.divide("<br>".join(heading), chart.compartments[v])
    elif shape.left or shape.right or shape.band:
        labeller.decorate(markup, shape)
    elif (label := labeller.label(markup)) != v:
        own["label"] = label


def _wrapping_width(chart: Chart, unhonoured: list[str]) -> float | None:
    """In points. It is the one setting that is honoured."""
    settings = {key: value.strip() for key, value in _SETTING.findall(chart.settings)}
    pixels = styles.points(settings.pop("wrappingWidth", "")) or _WRAPPING_WIDTH
    wraps = settings.pop("markdownAutoWrap", "") != "false"
    if others := [key[:40] for key in settings if key not in _NOT_ABOUT_LOOKS]:
        unhonoured.append(
            f"Mermaid's settings {', '.join(others[:6])}" + ", ..." * (len(others) > 6)
        )
    return pixels * styles.FONT_SIZE / _FONT_SIZE if wraps else None
