"""``pack`` and ``packmode``: Graphviz arranges a box for each part, as dot would the parts."""

import re
from functools import partial

from ...geometry.plane import Point, Size
from ..layout.model import Packer
from ..styled import Attributes, StyledGraph
from . import process, writing


def packer(attributes: Attributes) -> Packer | None:
    """``None`` unless the graph asks for packing."""
    pack = re.match("[0-9]{1,4}|[tT]", attributes.get("pack", ""))
    mode = re.match(r"node|clust|graph|array\w{0,12}", attributes.get("packmode", ""))
    asked = {key: found[0] for key, found in (("pack", pack), ("packmode", mode)) if found}
    return partial(_corners, asked) if asked else None


def _corners(settings: Attributes, sizes: list[Size]) -> list[Point]:
    box = {"shape": "box", "fixedsize": "true", "label": ""}
    nodes = {
        f"part{i}": box | {"width": f"{width / 72:f}", "height": f"{height / 72:f}"}
        for i, (width, height) in enumerate(sizes)
    }
    listing = process.run(
        writing.write(StyledGraph(attributes=settings, nodes=nodes)), "dot", "dot"
    )
    centres = re.findall(r'pos="([^,"]+),([^"]+)"', listing.content.decode())
    return [(float(x) - w / 2, float(y) - h / 2) for (x, y), (w, h) in zip(centres, sizes)]
