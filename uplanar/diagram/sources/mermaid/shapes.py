"""For each of Mermaid's shapes, under all its names, the nearest that Graphviz can draw."""

from typing import NamedTuple

from ...styled import Attributes


class NodeShape(NamedTuple):
    attributes: Attributes
    labelled: bool = True  # Mermaid shows no text in the others
    alike: bool = True  # whether a reader would take it for the same shape
    # Beside the text: "|" for a line, or a brace. `band` is a line above it.
    left: str = ""
    right: str = ""
    band: bool = False


def _shape(name: str, **attributes: str) -> NodeShape:
    return NodeShape({"shape": name} | attributes)


def _symbol(name: str, width: float, height: float, **attributes: str) -> NodeShape:
    size = {"width": str(width), "height": str(height), "fixedsize": "true"}
    return NodeShape({"shape": name} | size | attributes, labelled=False)


def _unlike(shape: NodeShape) -> NodeShape:
    return shape._replace(alike=False)


_BOX, _ROUNDED, _TEXT = _shape("box"), _shape("box", style="rounded"), _shape("plaintext")
_SOLID = {"style": "filled", "fillcolor": "black"}
_SHAPES = {
    "rect proc process rectangle square class": _BOX,
    "rounded event stadium terminal pill state": _ROUNDED,
    "delay half-rounded-rectangle": _ROUNDED,
    "fr-rect subprocess subproc framed-rectangle subroutine": _BOX._replace(left="|", right="|"),
    "lin-rect lined-rectangle lined-process lin-proc shaded-process": _BOX._replace(left="|"),
    "div-rect div-proc divided-rectangle divided-process": _BOX._replace(band=True),
    "win-pane internal-storage window-pane": _BOX._replace(left="|", band=True),
    "browser console": _ROUNDED._replace(band=True),
    "st-rect procs processes stacked-rectangle": _shape("box3d"),
    "notch-rect card notched-rectangle tag-rect tagged-rectangle tag-proc tagged-process": _shape(
        "note"
    ),
    "doc document tag-doc tagged-document": _shape("note"),
    "docs documents st-doc stacked-document": _shape("note", peripheries="2"),
    "lin-doc lined-document": _shape("note")._replace(left="|"),
    "note": _shape("note", style="filled", fillcolor="#fff5ad"),
    "folder directory": _shape("folder"),
    "cyl db database cylinder h-cyl das horizontal-cylinder": _shape("cylinder"),
    "lin-cyl disk lined-cylinder datastore data-store bucket": _shape("cylinder"),
    "bow-rect stored-data bow-tie-rectangle": _shape("cylinder"),
    "circle circ": _shape("circle"),
    "dbl-circ double-circle doublecircle": _shape("doublecircle"),
    "ellipse": _shape("ellipse"),
    "diam decision diamond question": _shape("diamond"),
    "hex hexagon prepare curv-trap curved-trapezoid display": _shape("hexagon"),
    "notch-pent loop-limit notched-pentagon": _shape("octagon"),
    "lean-r lean-right in-out": _shape("parallelogram"),
    "lean-l lean-left out-in": _shape("polygon", skew="-0.6"),
    "sl-rect manual-input sloped-rectangle": _shape("polygon", distortion="0.3", orientation="90"),
    "trap-b priority trapezoid-bottom trapezoid": _shape("trapezium"),
    "trap-t manual trapezoid-top inv-trapezoid": _shape("invtrapezium"),
    "tri extract triangle": _shape("triangle"),
    "flip-tri manual-file flipped-triangle": _shape("invtriangle"),
    "odd": _shape("cds"),
    "text": _TEXT,
    "interface": _shape("plain"),
    "brace comment brace-l": _TEXT._replace(left="{"),
    "brace-r": _TEXT._replace(right="}"),
    "braces": _TEXT._replace(left="{", right="}"),
    "sm-circ start small-circle f-circ junction filled-circle": _symbol(
        "circle", 0.18, 0.18, **_SOLID
    ),
    "fr-circ stop framed-circle": _symbol("doublecircle", 0.14, 0.14, **_SOLID),
    "fork join": _symbol("box", 0.9, 0.1, **_SOLID),
    "choice": _symbol("diamond", 0.36, 0.36),
    "cross-circ summary crossed-circle": _unlike(_symbol("Mcircle", 0.5, 0.5)),
    "hourglass collate": _unlike(_symbol("invtriangle", 0.45, 0.45)),
    "bolt com-link lightning-bolt": _unlike(_symbol("polygon", 0.35, 0.6, skew="1")),
    "flag paper-tape": _unlike(_shape("polygon", skew="0.2")),
    "cloud": _unlike(_shape("ellipse")),
    "bang": _unlike(_shape("doubleoctagon")),
    "person": _unlike(_shape("egg")),
}
_BY_NAME = {name: shape for names, shape in _SHAPES.items() for name in names.split()}


def nearest(name: str, sideways: bool) -> NodeShape:
    """A bar lies across the flow, which may run ``sideways``."""
    if sideways and name in ("fork", "join"):
        return _symbol("box", 0.1, 0.9, **_SOLID)
    return _BY_NAME.get(name, _unlike(_BOX))
