"""A graph as another program's file has it: edges, and perhaps coordinates and labels."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal, localcontext
from typing import Any, NamedTuple
from unicodedata import normalize

from ..errors import InputError, Notice, reworded, suggestion
from ..model import rational
from ..model.instance import Instance, text_names
from ..model.rational import Number, Point
from .flows import upright
from .sizes import MOST_EDGES as MOST_EDGES
from .sizes import MOST_NESTING as MOST_NESTING

ONLY_DRAWN = "only drawn"  # the kind of a warning about what an instance loses and a diagram keeps
# What a node calls those that come before it and after it, in lower case and without _ or -.
PARENTS = {
    *("parent", "parents", "parentid", "parentids", "parentname", "pid", "pids"),
    *("manager", "managerid", "reportsto", "predecessors", "upstream"),
    *("dependson", "dependencies", "deps", "requires", "needs", "prerequisites"),
}
NO_PARENT = ("", "0", "-1", "#", "null", "none")  # as databases and jsTree mark a root
CHILDREN = {"children", "childids", "childrenids", "successors", "downstream"}


def advising(text: str, formats: str) -> Notice:
    """A message that advises ``--format`` with each of these, which spaces separate."""
    return Notice(text, keywords=[f'format="{name}"' for name in formats.split()])


def ambiguous(text: str, formats: str) -> InputError:
    return InputError(advising(text, formats))


class WrittenPosition(NamedTuple):
    """Coordinates as written. They are read, and so can be wrong, only if they are to pin."""

    place: str
    read: Callable[[], Point]


@dataclass
class ParsedGraph:
    kind: str = field(default="", init=False)  # the format
    vertices: dict[str, None] = field(default_factory=dict)
    edges: list[tuple[str, str, bool]] = field(default_factory=list)  # and whether it is directed
    coordinates: dict[str, WrittenPosition] = field(default_factory=dict)
    pinned: set[str] = field(default_factory=set)  # by the file itself
    captions: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)  # on how it was read
    warnings: list[str] = field(default_factory=list)  # of guesses
    title: str = ""  # of the format, if the content showed another than the suffix
    instance: Instance | None = None  # of an instance file, which has nothing of the above
    answer: object = None  # that a labelled case comes with
    grid: Mapping[str, Any] = field(default_factory=dict)  # its width and height, as written
    # The looks, which only `draw` wants. A reader may leave them out unless it is asked for them.
    graph_data: Mapping[str, Any] = field(default_factory=dict)  # attributes by name
    node_data: dict[str, Mapping[str, Any]] = field(default_factory=dict)  # of groups too
    edge_data: list[Mapping[str, Any]] = field(default_factory=list)  # for each edge, or for none
    turned: set[int] = field(default_factory=set)  # the edges that point from the file's target
    parents: dict[str, str] = field(default_factory=dict)  # the group of a node or of a group
    unhonoured: list[str] = field(default_factory=list)  # looks that no diagram keeps
    syntax: Any = None  # the reader's own record of the looks that are no named attributes

    def add_edge(self, u: str, v: str, directed: bool = True) -> None:
        self.vertices[u] = self.vertices[v] = None
        self.edges.append((u, v, directed))

    def add_coordinates(self, v: str, new: WrittenPosition) -> None:
        """If the vertex has coordinates already, the two must agree."""
        old = self.coordinates.get(v)

        def read() -> Point:
            if old and old.read() != new.read():
                raise ValueError(f"{old.place} gives it another")
            return new.read()

        self.coordinates[v] = WrittenPosition(new.place, read)

    def document(self, pin: bool | Collection[str], flow: str) -> dict[str, Any]:
        wanted = self.pinned.union(self._named(pin))
        positions = {}
        for v in (v for v in self.vertices if v in wanted):
            try:
                x, y = self.coordinates[v].read()
            except ValueError as error:
                cause = f"{self.coordinates[v].place}: the position of {v!r}: {error}"
                raise InputError(reworded(cause, *error.args)) from None
            positions[v] = upright((x, y), flow)
        if unused := len(self.coordinates) - len(positions):
            self.notes.append(f"{unused} more with coordinates, which --pin would keep")
        return {
            "vertices": list(self.vertices),
            "edges": [(u, v) for u, v, directed in self.edges if directed],
            "undirected_edges": [(u, v) for u, v, directed in self.edges if not directed],
            "positions": positions,
        }

    def _named(self, pin: bool | Collection[str]) -> Iterator[str]:
        if pin is True or (pin and list(pin) == ["all"] and "all" not in self.vertices):
            if not self.coordinates:
                raise InputError("no vertex has coordinates, so none can be pinned")
            yield from self.coordinates
            return
        by_caption: dict[str, list[str]] = {}
        for v, caption in self.captions.items():
            by_caption.setdefault(caption, []).append(v)
        for given in pin or ():
            for name in (
                [given] if given in self.vertices or given in by_caption else given.split(",")
            ):
                matches = [name] if name in self.vertices else by_caption.get(name, [])
                matches = matches or self._spelt_otherwise(name)
                if not matches:
                    near = suggestion(name, list(self.vertices)[:1000] + list(by_caption)[:1000])
                    raise InputError(f"there is no vertex {name!r} to pin; {near[:200]}")
                if len(matches) > 1:
                    raise InputError(f"cannot pin {name!r}: it is the label of {matches}")
                if matches[0] not in self.coordinates:
                    raise InputError(f"cannot pin {name!r}: it has no coordinates")
                yield matches[0]

    def _spelt_otherwise(self, name: str) -> list[str]:
        """A keyboard and a file may compose an accented letter differently."""
        wanted = normalize("NFC", name)
        texts = ((v, (v, self.captions.get(v, v))) for v in self.vertices)
        return [v for v, own in texts if wanted in (normalize("NFC", text) for text in own)]


class WritableGraph(NamedTuple):
    """What the writers of such files take from an instance."""

    vertices: list[str]
    edges: list[tuple[str, str, bool]]
    pins: dict[str, tuple[str, str]]  # as decimals
    captions: dict[str, str]

    @classmethod
    def of(cls, instance: Instance) -> "WritableGraph":
        name = text_names(instance.vertices)
        lists: Iterable[tuple[Any, bool]] = (
            *((edges, True) for edges in (instance.edges, *instance.edge_sets)),
            (instance.undirected_edges, False),
        )
        return cls(
            list(name.values()),
            [(name[u], name[v], directed) for edges, directed in lists for u, v in edges],
            {
                name[v]: (_decimal(x), _decimal(y))
                for v, (x, y) in instance.positions.items()
                if x is not None
            },
            {name[v]: caption for v, caption in instance._captions.items()},
        )


def _decimal(value: Number) -> str:
    """Exact if it ends, and otherwise as close as a float."""
    ends = pow(10, value.denominator.bit_length(), value.denominator) == 0
    with localcontext(prec=4 * rational.INSTANCE_DIGITS if ends else 17):
        return f"{Decimal(value.numerator) / value.denominator:f}"
