"""CSS, and the statements of a chart that apply it or that give links."""

import re
from collections.abc import Iterator

from ....formats.languages.mermaid.chart import Chart
from ...styled import Attributes, literal
from ..assembly import Looks
from ..colours import add_style, colour, fill

# Properties that no attribute of Graphviz holds. They wait among those until the label is made.
OF_THE_TEXT = ("font-weight", "font-style", "text-decoration", "text-align", "white-space")
_WITHOUT_EFFECT = ("cursor", "pointer-events", "stroke-linecap", "stroke-linejoin")
_PROPERTY = re.compile(r"(?<![\w-])([\w-]++)\s*+:\s*+((?:[^,;(]|\([^()]*+\))*+)")
_NAMES = re.compile(r'"?((?:[^\s,"]++\s*+,\s*+)*+[^\s"]*+)"?\s*+(.*)', re.DOTALL)
_LINK = re.compile(r'(?:href\s+)?"([^"]*)"\s*(?:"([^"]*)")?')
_SIZE = re.compile(r"([0-9]{1,4}(?:\.[0-9]+)?|\.[0-9]+)(p[xt]|r?em|%|)")
FONT_SIZE = 14  # Graphviz's default


def properties(css: str) -> Iterator[tuple[str, str]]:
    for key, value in _PROPERTY.findall(css):
        yield key.lower(), value.replace("!important", "").strip()


def points(size: str, inherited: float = FONT_SIZE) -> float | None:
    """A pixel is taken for a point, as in the rest of the picture."""
    if not (match := _SIZE.fullmatch(size)):
        return None
    return float(match[1]) * {"em": inherited, "rem": FONT_SIZE, "%": inherited / 100}.get(
        match[2], 1
    )


def obey(chart: Chart, looks: Looks) -> None:
    """Classes come first, so that a ``style`` overrules them."""
    commands = [(word, *_names_and_rest(rest)) for word, rest in chart.commands]
    classes: dict[str, str] = {}
    for word, names, css in commands:
        for name in names if word == "classDef" else ():
            classes[name] = f"{classes.get(name, '')};{css}"
    lines = [edge.attributes for edge in looks.edges]
    named_lines = {link.name: own for link, own in zip(chart.links, lines) if link.name}
    owners = looks.nodes | looks.groups
    for own in looks.nodes.values():
        looks.unhonoured += _apply(own, classes.get("default", ""))
    for word, names, rest in sorted(commands, key=lambda c: c[0] not in ("class", "cssClass")):
        named = [owners[name] for name in names if name in owners]
        linked = [named_lines[name] for name in names if name in named_lines]
        if word == "linkStyle":
            places = [int(name) for name in names if re.fullmatch("[0-9]{1,9}", name)]
            named, linked = (
                [],
                lines if "default" in names else [lines[i] for i in places if i < len(lines)],
            )
        if word in ("class", "cssClass"):
            rest = ";".join(classes.get(name, "") for name in re.split(r"[\s,]+", rest))
        if word in ("class", "cssClass", "style", "linkStyle"):
            for own in named:
                looks.unhonoured += _apply(own, rest)
            for own in linked:
                looks.unhonoured += _apply(own, rest, filled=False)
        elif word in ("click", "link") and (link := _LINK.match(rest)):
            for own in named:
                own |= {"URL": link[1], "tooltip": literal(link[2] or link[1])}
        elif word in ("click", "callback"):
            looks.unhonoured.append("calls of JavaScript on a click")


def _names_and_rest(command: str) -> tuple[list[str], str]:
    match = _NAMES.fullmatch(command)
    assert match
    return [name.strip() for name in match[1].split(",")], match[2]


def _apply(own: Attributes, css: str, filled: bool = True) -> list[str]:
    """Returns what is not honoured."""
    left = []
    for key, value in properties(css):
        if key == "fill":
            fill(own, colour(value) if filled else None)
        elif key in ("stroke", "color") and (ink := colour(value)):
            own["color" if key == "stroke" else "fontcolor"] = ink
        elif key in ("stroke-width", "font-size") and (size := points(value)) is not None:
            own["penwidth" if key == "stroke-width" else "fontsize"] = f"{size:g}"
        elif key == "stroke-dasharray":
            add_style(own, "dashed" * (value.strip("0 ") not in ("", "none")))
        elif key in ("rx", "ry"):
            add_style(own, "rounded" * bool(points(value)))
        elif key == "font-family":
            own["fontname"] = value.strip("\"'")
        elif key in OF_THE_TEXT:
            own[key] = value
        elif key not in _WITHOUT_EFFECT:
            left.append(f"the style {key[:40]}")
    return left
