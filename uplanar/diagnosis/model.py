"""A repair, its document, and the check of one."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from ..checks.drawing import check_drawing
from ..drawing.model import Drawing
from ..errors import DrawingError
from ..formats import jsontext, shapes
from ..formats.results import entry, parse_drawing
from ..instance import Instance, text_names
from ..pictures.compose import Marks, compose
from ..pictures.figure import Figure
from ..pictures.output import Pictured
from ..result import Reason
from . import elements


class Repair(Pictured):
    """What :func:`uplanar.repair` returns. ``status`` says whether a repair was found."""

    def __init__(self, original: Instance, minimize: str) -> None:
        self.original = self.instance = original
        self.minimize = minimize
        self.status = "unknown"
        self.changes: list[Any] = []
        self.lower_bound = 0
        self.drawing: Drawing | None = None
        self.reason: Reason | None = None
        self.seconds = 0.0

    @property
    def cost(self) -> int | None:
        return len(self.changes) if self.status == "yes" else None

    @property
    def optimal(self) -> bool:
        return self.cost == self.lower_bound

    def __repr__(self) -> str:
        return f"<Repair: {self.status}, {self.minimize} {self.cost}, at least {self.lower_bound}>"

    def to_dict(self) -> dict[str, Any]:
        """The repair document. Vertex names stay as they are."""
        return self._document({v: v for v in self.original.vertices})

    def to_json(self) -> str:
        """The text of a repair file, in which every vertex name is a string."""
        return jsontext.dumps(self._document(text_names(self.original.vertices))) + "\n"

    def _document(self, name: Mapping[Any, Any]) -> dict[str, Any]:
        def edge(ends: tuple[Any, ...]) -> list[Any]:
            return [name[ends[0]], name[ends[1]], *ends[2:]]

        written: Any = {
            "pins": name.__getitem__,
            "edges": edge,
            "crossings": lambda pair: list(map(edge, pair)),
        }[self.minimize]
        document: dict[str, Any] = {
            "format": "uplanar-repair/1",
            "minimize": self.minimize,
            "status": self.status,
            "cost": self.cost,
            "lower_bound": self.lower_bound,
            "optimal": self.optimal,
            "seconds": round(self.seconds, 6),
            "changes": list(map(written, self.changes)),
        }
        if self.drawing is not None:
            document["drawing"] = self.drawing._renamed(name).to_dict()
        if self.reason is not None:
            document["reason"] = self.reason._renamed(name)
        return document

    def _figure(self, sources: str) -> Figure:
        if self.minimize == "pins":
            marks = Marks(vertices=set(self.changes), legend="released")
        elif self.minimize == "edges":
            marks = Marks(missing=[((sum(each[2:]), each[:2]), ()) for each in self.changes])
        else:
            crossed = {(sum(each[2:]), each[:2]) for pair in self.changes for each in pair}
            marks = Marks(edges=crossed, legend="crossed")
        assert self.drawing is not None
        return compose(self.instance, self.drawing, sources, marks)

    def _vertex_count(self) -> int:
        return len(self.original.vertices)


def check_repair(instance: Instance, document: Mapping[str, Any]) -> None:
    """The drawing must solve the instance after the listed changes. The bound is not checked."""
    shapes.check_format(document, "repair")
    drawing = parse_drawing({**document, "format": "uplanar-result/1"}, instance.vertices)
    changes = shapes.as_list(entry(document, "changes", ()), ("changes",), "a list")
    if entry(document, "cost", ()) != len(changes):
        raise DrawingError(f"the cost is {document['cost']!r}, but {len(changes)} are listed")

    def text(value: object) -> Any:
        return tuple(map(text, value)) if isinstance(value, list | tuple) else str(value)

    minimize = entry(document, "minimize", ())
    listed = Counter(map(text, changes))
    if minimize == "crossings":
        ends = [text((u, v) if g is None else (u, v, g)) for u, v, _, g in drawing.edges]
        for e, f in check_drawing(instance, drawing, crossings=True):
            pair = (ends[e], ends[f]) if listed[ends[e], ends[f]] else (ends[f], ends[e])
            if not listed[pair]:
                raise DrawingError(f"the edges {ends[e]} and {ends[f]} cross, but are not listed")
            listed[pair] -= 1
    elif minimize in ("pins", "edges"):
        dropped = []
        candidates = (elements.positions if minimize == "pins" else elements.edges)(instance)
        for each in sorted(candidates, key=lambda each: each.key):
            key = text(each.vertices + (each.graph,) * (each.key == "edge_sets"))
            if listed[key := key[0] if minimize == "pins" else key]:
                listed[key] -= 1
                dropped.append(each)
        check_drawing(elements.without(instance, dropped), drawing)
    else:
        raise shapes.fault(("minimize",), f"expected pins, edges or crossings, found {minimize!r}")
    for change in +listed:
        raise DrawingError(f"the listed change {change!r} does not fit the instance and drawing")
