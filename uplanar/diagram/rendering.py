"""A placed graph in each of the formats that Graphviz renders, and as a page."""

import os
import re
from dataclasses import replace
from math import sqrt
from typing import NamedTuple

from ..geometry.plane import Box
from .graphviz import process, safety, svg, writing
from .graphviz.offered import family
from .styled import Attributes, StyledGraph, edge_escapes, number

# Those that list the graph's own attributes, and so need more of them than a picture does.
DATA_FORMATS = (
    *("dot", "gv", "canon", "xdot", "xdot1.2", "xdot1.4"),
    *("json", "json0", "dot_json", "xdot_json"),
)
RASTER_FORMATS = ("png", "gif", "jpg", "jpe", "jpeg", "gd", "gd2", "wbmp", "bmp", "tif", "tiff")
_MAP_FORMATS = ("cmap", "cmapx", "cmapx_np", "imap", "imap_np", "ismap")
_PROGRAM_FORMATS = ("ps", "ps2", "eps", "fig", "pic", "pov", "tk", "vrml", "ismap")
_MOST_PIXELS, _LONGEST_SIDE = 100_000_000, 32_000  # the second is Cairo's limit
_PDF_DATE = rb"/CreationDate \(D:[-+0-9Z']+\)"
_PDF_MARGIN = "0.5"  # inches, which Graphviz gives a PDF but not a map
_PAGE_STYLE = """
.focus .edge:not(.lit), .focus .node:not(.lit) { opacity: 0.25 }
.node ellipse, .node polygon, .node path { pointer-events: visible }
"""


class Renderer(NamedTuple):
    allow_files: bool
    engine: str = process.PLACED
    switches: tuple[str, ...] = ()

    def render(
        self, graph: StyledGraph, box: Box | None, output_format: str
    ) -> tuple[bytes, list[str]]:
        """The content, and what is amiss in it. ``graph`` must be a cleaned one."""
        kind, notes = family(output_format), []
        if kind in ("svg", "svgz", "svg_inline", "html") and ":cairo" not in output_format:
            return self._svg(graph, kind)
        # A map has to shrink with the image that it belongs to.
        is_sampled = kind in RASTER_FORMATS or kind in _MAP_FORMATS
        if box and is_sampled and (dpi := _lowered_dpi(graph.attributes, box)):
            graph = replace(graph, attributes=graph.attributes | {"dpi": f"{dpi:.9f}"})
            notes.append(f"the size of the {kind.upper()}, which is lowered to {dpi:.1f} dpi")
        if kind == "pdf":
            content, messages = self._pdf(graph, output_format)
        elif kind in _PROGRAM_FORMATS and ":cairo" not in output_format:
            content, messages = self._program(graph, output_format)
        else:
            content, messages = self._run(graph, output_format)
        if kind not in RASTER_FORMATS and kind != "pdf":  # such formats only name an image
            messages = [each for each in messages if not each.startswith("No loadimage")]
        return content, notes + messages

    def _run(
        self, graph: StyledGraph, output_format: str, folder: str | None = None
    ) -> process.Output:
        text, searches = writing.write(graph), self.engine != process.PLACED
        return process.run(text, output_format, self.engine, self.switches, folder, searches)

    def _svg(self, graph: StyledGraph, kind: str) -> process.Output:
        marked, items = _marked(graph, hooks=kind == "html")
        content, messages = self._run(marked, "svg")
        text = svg.rewritten(content, items, self.allow_files)
        if kind == "html":
            from ..pictures.page import page

            title = graph.name or "Diagram"
            text = page(text[text.index("<svg") :], title, _PAGE_STYLE, self.allow_files)
        if kind == "svgz":
            import gzip

            return process.Output(gzip.compress(text.encode(), mtime=0), messages)
        return process.Output(text.encode(), messages)

    def _pdf(self, graph: StyledGraph, output_format: str) -> process.Output:
        content, messages = self._run(graph, output_format)
        content = re.sub(_PDF_DATE, lambda date: b" " * len(date[0]), content)  # keeps the offsets
        if not safety.has_links(graph) or b"/Subtype /Link" in content:
            return process.Output(content, messages)
        from .graphviz import pdf

        own = graph.attributes
        page = {"margin": own.get("margin") or _PDF_MARGIN}
        page["dpi"] = own.get("dpi") or own.get("resolution") or "72"
        areas = self._run(replace(graph, attributes=own | page), "cmapx").content
        linked = pdf.with_links(content, areas.decode(errors="replace"))
        return process.Output(linked or content, messages + ["links in PDF"] * (not linked))

    def _program(self, graph: StyledGraph, output_format: str) -> process.Output:
        from .graphviz import programs

        kind = family(output_format)
        graph = programs.tamed(graph, kind)
        if kind == "vrml":
            return self._vrml(graph, output_format)
        content, messages = self._run(graph, output_format)
        return process.Output(programs.requoted(content, kind), messages)

    def _vrml(self, graph: StyledGraph, output_format: str) -> process.Output:
        """Graphviz writes an image of each node into its working folder. They are embedded."""
        from base64 import b64encode
        from tempfile import TemporaryDirectory

        def embedded(name: re.Match[bytes]) -> bytes:
            with open(os.path.join(folder, name[1].decode()), "rb") as file:
                return b'url "data:image/png;base64,%b"' % b64encode(file.read())

        with TemporaryDirectory() as folder:
            content, messages = self._run(graph, output_format, folder)
            texture = rb'(?m)(?<=^    texture ImageTexture \{ )url "(node[0-9]+\.png)"'
            return process.Output(re.sub(texture, embedded, content), messages)


def _marked(graph: StyledGraph, hooks: bool) -> tuple[StyledGraph, dict[str, svg.DrawnItem]]:
    items = {"": svg.DrawnItem(graph.name or "", {})}
    index = {v: i for i, v in enumerate(graph.nodes)}

    def mark(attributes: Attributes, title: str, hook: str, value: object) -> Attributes:
        key = str(len(items))
        items[key] = svg.DrawnItem(title, {hook: str(value)} if hooks else {})
        return attributes | {"class": f"{attributes.get('class', '')} {svg.MARK}{key}".strip()}

    nodes = {v: mark(own, v, "data-vertex", index[v]) for v, own in graph.nodes.items()}
    edges = []
    for edge in graph.edges:
        title, ends = edge_escapes(graph, edge)["E"], f"{index[edge.tail]} {index[edge.head]}"
        edges.append(replace(edge, attributes=mark(edge.attributes, title, "data-ends", ends)))
    return replace(graph, nodes=nodes, edges=edges), items


def _lowered_dpi(attributes: Attributes, box: Box) -> float | None:
    """The resolution at which the picture just fits in memory, if its own is higher."""
    pad, most, margin = (_inches(attributes, key) for key in ("pad", "size", "margin"))
    sides = [(box[i + 2] - box[i] + 8) / 72 + 2 * pad[i] for i in (0, 1)]
    scale = min(most[0] / sides[0], most[1] / sides[1]) or 1
    if not attributes.get("size", "").endswith("!"):
        scale = min(scale, 1)
    width, height = (sides[i] * scale + 2 * margin[i] for i in (0, 1))
    dpi = number(attributes, "dpi", number(attributes, "resolution", 96, 0, 1e9), 0, 1e9) or 96
    highest = min(_LONGEST_SIDE / max(width, height), sqrt(_MOST_PIXELS / (width * height)))
    return highest if dpi > highest else None


def _inches(attributes: Attributes, key: str) -> list[float]:
    """A width and a height, or one number for both."""
    first, _, second = attributes.get(key, "").partition(",")
    return [number({key: text}, key, 0, 0, 1e9) for text in (first, second or first)]
