"""A figure in the formats that hold a graph with its layout: DOT and GraphML."""

from html import escape
from itertools import pairwise

from ..formats.languages import dot, graphml
from .figure import FONT_SIZE, INK, PAPER, Figure, Pixel


def as_dot(figure: Figure) -> str:
    """For ``neato -n2``, which then keeps every position and route."""

    def point(pixel: Pixel) -> str:
        return f"{pixel[0]:.2f},{figure.height - pixel[1]:.2f}"

    names = list(map(dot.quoted, figure.vertices))
    lines = [
        "digraph {",
        f'  node [shape=box, fixedsize=true, fontname="Helvetica", fontsize={FONT_SIZE}];',
        "  edge [arrowsize=0.8];",
    ]
    for name, box in zip(names, figure.vertices.values()):
        label = dot.label(box.title)
        lines.append(
            f'  {name} [pos="{point(box.centre)}", '
            + (f"label={label}" if figure.labels_inside else f'label="", xlabel={label}')
            + f", width={box.width / 72:.3f}, height={box.height / 72:.3f}, "
            f'style="{"rounded," * (box.rounding > 1)}filled", color="{box.colour}", '
            f'fillcolor="{box.fill}", fontcolor="{_ink(figure, box.fill)}"];'
        )
    for line, _, _ in figure.routes:
        # A straight piece is a Bezier curve whose control points are its ends.
        spline = [line.points[0], *(each for p, q in pairwise(line.points) for each in (p, q, q))]
        lines.append(
            f"  {names[line.ends[0]]} -> {names[line.ends[1]]} "
            f'[pos="e,{point(line.head[0])} {" ".join(map(point, spline))}", '
            f'color="{line.colour}", penwidth={line.width}{", style=dashed" * bool(line.dashes)}];'
        )
    return "\n".join([*lines, "}\n"])


def _ink(figure: Figure, fill: str) -> str:
    return PAPER if figure.labels_inside and fill != PAPER else INK


def as_graphml(figure: Figure) -> str:
    """With yEd's shapes, and plain ``x`` and ``y`` in which y grows upward."""
    names = list(map(graphml.quoted, figure.vertices))
    body = []
    for name, box in zip(names, figure.vertices.values()):
        x, y = box.centre
        outside = "" if figure.labels_inside else ' modelName="sides" modelPosition="e"'
        body.append(
            f'<node id={name}><data key="x">{x:.2f}</data>'
            f'<data key="y">{figure.height - y:.2f}</data><data key="shape"><y:ShapeNode>'
            f'<y:Geometry x="{x - box.width / 2:.2f}" y="{y - box.height / 2:.2f}" '
            f'width="{box.width:.2f}" height="{box.height}"/><y:Fill color="{box.fill}"/>'
            f'<y:BorderStyle color="{box.colour}"/>'
            f'<y:NodeLabel textColor="{_ink(figure, box.fill)}"{outside}>'
            f"{_plain(box.title)}</y:NodeLabel>"
            f'<y:Shape type="{"round" * (box.rounding > 1)}rectangle"/></y:ShapeNode></data></node>'
        )
    for line, bends, _ in figure.routes:
        path = "".join(f'<y:Point x="{x:.2f}" y="{y:.2f}"/>' for x, y in bends)
        body.append(
            f"<edge source={names[line.ends[0]]} target={names[line.ends[1]]}>"
            f'<data key="route"><y:PolyLineEdge><y:Path>{path}</y:Path>'
            f'<y:LineStyle color="{line.colour}" width="{line.width}"/>'
            '<y:Arrows source="none" target="standard"/></y:PolyLineEdge></data></edge>'
        )
    keys = [
        *graphml.COORDINATE_KEYS,
        '<key id="shape" for="node" yfiles.type="nodegraphics"/>',
        '<key id="route" for="edge" yfiles.type="edgegraphics"/>',
    ]
    return graphml.page(keys, body)


def _plain(label: str) -> str:
    """yEd would render a label that begins with <html>."""
    return escape("\u200b" * label.lower().startswith("<html") + label)
