"""The looks in a Mermaid flowchart: shapes, lines, texts, subgraphs, classes and styles."""

import re

from ...formats.languages.conventions import from_markup
from ...formats.languages.mermaid.flowchart import Chart, as_html
from ..styled import Attributes, StyledGraph, literal
from . import data
from .assembly import Looks, SourceEdge, assemble
from .colours import add_style, colour, fill

_DIRECTIONS = {"BT": "BT", "LR": "LR", "RL": "RL", "^": "BT", ">": "LR", "<": "RL"}
_BRACKETS = {
    **{"[": "box", "(": "rounded", "([": "rounded", "[[": "subroutine", "[(": "cylinder"},
    **{"((": "circle", "(((": "doublecircle", "(-": "ellipse", "{": "diamond", "{{": "hexagon"},
    **{">": "cds", "[//": "parallelogram", "[\\\\": "lean-l", "[/\\": "trapezium"},
    "[\\/": "invtrapezium",
}
_NAMED = {
    **{
        "proc": "box",
        "event": "rounded",
        "pill": "rounded",
        "terminal": "rounded",
        "circ": "circle",
    },
    **{"question": "diamond", "prepare": "hexagon", "lean-r": "parallelogram", "tri": "triangle"},
    **{"trap-b": "trapezium", "trap-t": "invtrapezium", "dbl-circ": "doublecircle", "odd": "cds"},
    **{"doc": "note", "document": "note", "docs": "note", "subproc": "subroutine"},
    **{"fr-rect": "subroutine", "flip-tri": "invtriangle", "sm-circ": "circle", "start": "circle"},
}
_COMPOSED = {
    "subroutine": {"shape": "box", "peripheries": "2"},
    "lean-l": {"shape": "polygon", "skew": "-0.6"},
}
_HEADS = {">": "normal", "<": "normal", "o": "dot", "x": "tee"}
_FONT = {"fontname": "Helvetica"}


def styled(chart: Chart, directed: bool) -> StyledGraph:
    looks = Looks(_FONT | {"rankdir": _DIRECTIONS.get(chart.direction, "TB")})
    if chart.title:
        looks.graph |= {"label": literal(chart.title), "labelloc": "t"}
    for v, label in chart.labels.items():
        looks.nodes[v] = _FONT | _shape(chart.shapes.get(v, "["))
        if label:
            looks.nodes[v]["label"] = _label(label)
    for group, label in chart.subgraphs.items():
        looks.groups[group] = _FONT | {"label": _label(label)}
    looks.parents = dict(chart.parents.items())
    for link in chart.links:
        # Mermaid ranks every link from its first end to its second.
        own = _link(link.written, link.text, directed)
        looks.edges.append(SourceEdge(link.source, link.target, True, own))
    _obey(chart, looks)
    return assemble(chart.labels, looks)


def _label(text: str) -> str:
    markup = re.sub(r"\bfa[bklrs]?:fa-[\w-]+\s*", "", as_html(text))
    return literal(from_markup(re.sub(r"\n|\\n", "<br>", markup)))


def _shape(written: str) -> Attributes:
    named = re.search(r"\bshape\s*:\s*[\"']?([\w-]+)", written)
    name = (
        _NAMED.get(named[1], named[1]) if named else _BRACKETS.get(written.partition("@")[0], "box")
    )
    own = dict(_COMPOSED.get(name, {}))
    if not own:
        data.set_shape(own, name)
    return own


def _link(written: str, text: str, directed: bool) -> Attributes:
    own = _FONT | {"label": _label(text)} if text.strip() else {}
    tail, head = _HEADS.get(written[0]), _HEADS.get(written[-1], "normal" if directed else None)
    own["dir"] = "both" if tail else "forward" if head else "none"
    own |= {key: end for key, end in (("arrowtail", tail), ("arrowhead", head)) if end}
    add_style(own, "invis" if "~" in written else "dashed" if "." in written else "")
    if "=" in written:
        own["penwidth"] = "2.5"
    length = written.count(".") or len(written.lstrip("<xo")) - 2
    return own | ({"minlen": str(length)} if length > 1 else {})


def _obey(chart: Chart, looks: Looks) -> None:
    """Classes come first, so that a ``style`` overrules them."""
    commands = [(word, *[*rest.split(None, 1), "", ""][:2]) for word, rest in chart.commands]
    classes = {
        n: css for word, names, css in commands if word == "classDef" for n in names.split(",")
    }
    owners = looks.nodes | looks.groups
    for own in looks.nodes.values():
        _apply(own, classes.get("default", ""))
    for word, names, rest in sorted(commands, key=lambda command: command[0] != "class"):
        named = [owners[name] for name in names.split(",") if name in owners]
        if word in ("class", "style"):
            for own in named:
                _apply(own, classes.get(rest.strip(), "") if word == "class" else rest)
        elif word == "linkStyle":
            chosen = names.split(",")
            for i, (*_, own) in enumerate(looks.edges):
                if str(i) in chosen or names == "default":
                    _apply(own, re.sub(r"\bfill\s*:", "unused:", rest))
        elif word == "click" and (
            link := re.match(r'(?:href\s+)?"([^"]*)"\s*(?:"([^"]*)")?', rest)
        ):
            for own in named:
                own |= {"URL": link[1], "tooltip": literal(link[2] or link[1])}
        elif word == "direction" and _DIRECTIONS.get(names, "TB") != looks.graph["rankdir"]:
            looks.unhonoured.append("the direction of a subgraph")


def _apply(own: Attributes, css: str) -> None:
    for key, value in re.findall(r"([\w-]++)\s*+:\s*+((?:[^,;(]|\([^()]*+\))*+)", css):
        value = value.replace("!important", "").strip()
        if key == "fill":
            fill(own, colour(value))
        elif key in ("stroke", "color") and (ink := colour(value)):
            own["color" if key == "stroke" else "fontcolor"] = ink
        elif key in ("stroke-width", "font-size") and re.fullmatch("[0-9.]+(?:p[xt])?", value):
            own["penwidth" if key == "stroke-width" else "fontsize"] = value.rstrip("pxt")
        elif key == "stroke-dasharray" and value.strip("0 ") not in ("", "none"):
            add_style(own, "dashed")
