"""The copy of a graph that Graphviz gets: only looks, harmless links, and no names of files."""

import re
from dataclasses import replace

from ...errors import Notice
from ..styled import Attributes, Html, StyledGraph, edge_escapes, expanded, words

SCHEMES = ("http", "https", "ftp", "mailto")
FILES_LEFT_OUT, LINKS_LEFT_OUT = "files left out", "links left out"  # kinds of Notice
LABELS = ("label", "xlabel", "headlabel", "taillabel")

_PARTS = ("", "edge", "head", "tail", "label")
_LINKS = {part + key for part in _PARTS for key in ("URL", "href")}
_FILES = {"image", "shapefile", "imagepath", "fontpath", "stylesheet"}
_TEXTS = {*LABELS, "headport", "tailport", *(part + "tooltip" for part in _PARTS)}
# Graphviz copies some of these into SVG as they are.
_WORDS = {part + "target" for part in _PARTS} | words(
    """arrowhead arrowsize arrowtail bgcolor center class cluster color colorscheme decorate dir
    distortion dpi fillcolor fixedsize fontcolor fontname fontnames fontsize gradientangle height
    id imagepos imagescale labelfontcolor labelfontname labelfontsize labeljust labelloc landscape
    layer layerlistsep layers layerselect layersep margin nojustify orientation outputorder pad
    pencolor penwidth peripheries quantum radius rankdir regular resolution rotate shape sides size
    skew style truecolor width"""
)
# Of the others, these name files, hold drawing commands, or would misstate what Graphviz gets.
_NEVER_PASSED = {*_FILES, "_background", "charset", "comment", "layout", "showboxes", "linelength"}
# These would make Graphviz move or drop what has its place already.
_MOVING = words("concentrate inputscale normalize overlap pack packmode page ratio scale viewport")
_DOXYGEN_LINK = r"\\ref [\w:.~#/()-]+"  # which Doxygen replaces in the output
_NOT_IN_WORD = re.compile(r"""["'<>&\\\n\r\t]""")
_ASCII_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f]")
_OTHER_NOT_IN_XML = "[\ud800-\udfff\ufffe\uffff]"
_FONT_FILE = re.compile(r"[/\\]|\.(?:ttf|ttc|otf|pf[ab]|dfont)\b", re.IGNORECASE)
_ATTRIBUTE = r"""\s++([\w:-]++)\s*+=\s*+(?:"([^"<]*+)"|'([^'<]*+)')"""
_MARKUP = (
    rf"<!--(?:[^-]|-(?!->))*+-->|<(?P<end>/?)(?P<tag>[A-Za-z]++)"
    rf"(?P<attributes>(?:{_ATTRIBUTE})*+)\s*+(?P<empty>/?)>|[<>]"
)


def harmless(link: str) -> bool:
    """Whether it is relative or has one of the ``SCHEMES``. Browsers skip blanks in a scheme."""
    if link.startswith("\\ref ") and re.fullmatch(_DOXYGEN_LINK, link):
        return True
    scheme = re.match(r"([^/?#:]*):", re.sub(r"[\0- ]", "", link))
    return not scheme or scheme[1].lower() in SCHEMES


def legible(text: str) -> str:
    if not text.isascii():
        text = re.sub(_OTHER_NOT_IN_XML, "\ufffd", text)
    return _ASCII_NOT_IN_XML.sub("\ufffd", text)


def cleaned(graph: StyledGraph, allow_files: bool) -> tuple[StyledGraph, list[str]]:
    """The copy, and what was left out of it that would have shown."""
    cleaner = _Cleaner(allow_files)
    clean, name = cleaner.attributes, graph.name or ""
    copy = replace(
        graph,
        strict=False,
        attributes=clean(graph.attributes, {"G": name}),
        nodes={v: clean(_named(v, own), {"G": name, "N": v}) for v, own in graph.nodes.items()},
        edges=[
            replace(edge, attributes=clean(edge.attributes, edge_escapes(graph, edge)))
            for edge in graph.edges
        ],
        subgraphs=[
            replace(
                own,
                attributes=clean(own.attributes, {"G": own.name or ""}),
                node_defaults={},
                edge_defaults={},
            )
            for own in graph.subgraphs
        ],
        node_defaults={},
        edge_defaults={},
    )
    notes: list[str] = []
    if cleaner.files:
        note = f"files named by {', '.join(cleaner.files)} (--allow-files opens them)"
        notes.append(Notice(note, FILES_LEFT_OUT, ["allow_files=True"]))
    if cleaner.links:
        notes.append(Notice(f"links that are not relative or {', '.join(SCHEMES)}", LINKS_LEFT_OUT))
    return copy, notes


def with_other_attributes(
    clean: StyledGraph, graph: StyledGraph, placed: bool, comments: bool
) -> StyledGraph:
    """A cleaned graph with the attributes that do not paint: those of engines, and the user's.

    Graphviz copies ``comments`` as they are into every format but those that list attributes.
    """
    dropped = (_NEVER_PASSED | _MOVING if placed else _NEVER_PASSED) - (
        {"comment"} if comments else set()
    )

    def merged(kept: Attributes, given: Attributes) -> Attributes:
        return {legible(key): legible(v) for key, v in given.items() if key not in dropped} | kept

    return replace(
        clean,
        strict=graph.strict,
        attributes=merged(clean.attributes, graph.attributes),
        nodes={v: merged(own, graph.nodes[v]) for v, own in clean.nodes.items()},
        edges=[
            replace(own, attributes=merged(own.attributes, given.attributes))
            for own, given in zip(clean.edges, graph.edges)
        ],
        subgraphs=[
            replace(own, attributes=merged(own.attributes, given.attributes))
            for own, given in zip(clean.subgraphs, graph.subgraphs)
        ],
    )


def has_links(graph: StyledGraph) -> bool:
    owners = [graph.attributes, *graph.nodes.values()]
    owners += (each.attributes for each in graph.edges)
    owners += (each.attributes for each in graph.subgraphs)
    return any(
        value and (key in _LINKS or (isinstance(value, Html) and ' href="' in value.lower()))
        for own in owners
        for key, value in own.items()
    )


def _named(name: str, attributes: Attributes) -> Attributes:
    """Graphviz forgets a name that begins with %."""
    if not name.startswith("%"):
        return attributes
    return attributes | {"label": expanded(attributes.get("label", "\\N"), {"N": name})}


class _Cleaner:
    def __init__(self, allow_files: bool) -> None:
        self._allow_files = allow_files
        self.files: dict[str, None] = {}
        self.links = False

    def attributes(self, given: Attributes, escapes: dict[str, str]) -> Attributes:
        kept: Attributes = {}
        for key, value in given.items():
            if key in LABELS and isinstance(value, Html):
                kept[key] = self._markup(value, escapes)
            elif key in _TEXTS:
                kept[key] = legible(str(value))
            elif key in _LINKS:
                own = {"L": expanded(str(given.get("label", "")), escapes)}
                kept[key] = self._link(str(value), escapes | own)
            elif key in _FILES:
                if value and self._may_open(key):
                    kept[key] = _NOT_IN_WORD.sub("", legible(value).replace("\\", "/"))
            elif key.endswith("fontname") and key in _WORDS:
                kept[key] = self._font(value, key)
            elif key in _WORDS:
                kept[key] = _word(expanded(str(value), escapes))
        if given.get("shapefile") and not self._allow_files:
            kept["shape"] = "box"
        return kept

    def _may_open(self, key: str) -> bool:
        if not self._allow_files:
            self.files[key] = None
        return self._allow_files

    def _font(self, name: str, key: str) -> str:
        """In place of a file that may not be opened, the font of that name."""
        if _FONT_FILE.search(name) and not self._may_open(key):
            name = re.split(r"[/\\]", name)[-1].partition(".")[0]
        return _word(name)

    def _link(self, link: str, escapes: dict[str, str]) -> str:
        """Whatever Graphviz would expand or decode is dealt with before the check."""
        import html  # these are slow to load, and most graphs have no link
        from urllib.parse import quote

        link = expanded(link, escapes).strip()
        link = re.sub(r"&#?\w+;", lambda match: html.unescape(match[0]), link)
        if not harmless(link):
            self.links = True
            return ""
        if link.startswith("\\ref ") and re.fullmatch(_DOXYGEN_LINK, link):
            return link
        link = re.sub(r"(?<=&)(#?\w+);", r"\1%3B", legible(link))
        return re.sub(r"""["'<>\\\s]""", lambda match: quote(match[0]), link)

    def _markup(self, label: Html, escapes: dict[str, str]) -> Html:
        """Each tag is written anew, and any other < or > becomes text."""
        import html

        def rewritten(match: re.Match[str]) -> str:
            if not match["tag"]:
                return {"<": "&lt;", ">": "&gt;"}.get(match[0], "")
            if match["tag"].lower() == "img" and not self._may_open("<IMG>"):
                return ""
            pairs = ""
            for key, double, single in re.findall(_ATTRIBUTE, match["attributes"]):
                value = self._value(key.lower(), html.unescape(double or single), escapes)
                pairs += f' {key}="{html.escape(value)}"' * bool(value)
            return f"<{match['end']}{match['tag']}{pairs}{match['empty']}>"

        return Html(re.sub(_MARKUP, rewritten, legible(label)))

    def _value(self, key: str, value: str, escapes: dict[str, str]) -> str:
        if key == "href":
            return self._link(value, escapes)
        if key == "face":
            return self._font(value, "<FONT>")
        if key in ("title", "tooltip", "port"):
            return legible(value)
        return _word(value.replace("\\", "/") if key == "src" else expanded(value, escapes))


def _word(value: str) -> str:
    return _NOT_IN_WORD.sub(lambda match: " " * match[0].isspace(), legible(str(value)))
