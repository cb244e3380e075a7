"""A figure in the formats that hold a graph with its layout: DOT and GraphML."""

from html import escape
from itertools import pairwise

from ..formats.languages import graphml
from ..formats.languages.dot_writing import DotWriter, literal
from .figure import FONT_SIZE, INK, PAPER, Figure, Pixel


def as_dot(figure: Figure) -> str:
    """For ``neato -n2``, which then keeps every position and route."""

    def point(pixel: Pixel) -> str:
        return f"{pixel[0]:.2f},{figure.height - pixel[1]:.2f}"

    writer, names = DotWriter(), list(figure.vertices)
    font = {"fontname": "Helvetica", "fontsize": str(FONT_SIZE)}
    writer.defaults("node", {"shape": "box", "fixedsize": "true"} | font)
    writer.defaults("edge", {"arrowsize": "0.8"})
    for name, box in figure.vertices.items():
        own = {"pos": point(box.centre), "label": ""}
        own["label" if figure.labels_inside else "xlabel"] = literal(box.title)
        own |= {"width": f"{box.width / 72:.3f}", "height": f"{box.height / 72:.3f}"}
        own |= {"style": "rounded," * (box.rounding > 1) + "filled", "color": box.colour}
        writer.node(name, own | {"fillcolor": box.fill, "fontcolor": _ink(figure, box.fill)})
    for line, _, _ in figure.routes:
        # A straight piece is a Bezier curve whose control points are its ends.
        spline = [line.points[0], *(each for p, q in pairwise(line.points) for each in (p, q, q))]
        own = {"pos": f"e,{point(line.head[0])} {' '.join(map(point, spline))}"}
        own |= {"color": line.colour, "penwidth": str(line.width)}
        own |= {"style": "dashed"} if line.dashes else {}
        writer.edge(names[line.ends[0]], names[line.ends[1]], own)
    return writer.text()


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
