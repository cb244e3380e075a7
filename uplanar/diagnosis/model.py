"""A repair and its document."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from ..errors import InputError
from ..formats import jsontext
from ..formats.plain import pace
from ..model.drawing import Drawing
from ..model.instance import Instance, text_names
from ..model.reason import Reason
from ..model.witness import Refusal
from ..pictures.compose import Marks, compose, crossing_marks
from ..pictures.figure import Figure
from ..pictures.output import OUTPUTS, Pictured
from ..runtime.collector import collector_paused

INTERRUPTED = Refusal("interrupted", "the search was interrupted")


def check_output_kind(suffix: str | None, instance: Instance, minimize: str) -> None:
    """Raise ``InputError`` if such a repair cannot be saved with this suffix."""
    if suffix == pace.SOLUTION:
        if minimize != "crossings":
            raise InputError(f"a {suffix} file is for crossings, and not for {minimize}")
        pace.free_side(instance)


class Repair(Pictured):
    """Changes that give an instance a drawing, as :func:`uplanar.repair` returns them.

    Attributes
    ----------
    status : {"yes", "no", "unknown"}
        Whether a repair was found, there is none of this kind, or a limit came first.
    minimize : {"pins", "edges", "crossings"}
        The kind of change.
    changes : list
        The vertices to release, the edges to delete, or the pairs of edges that cross.
    lower_bound : int
        A number of changes that every repair needs.
    original, instance : Instance
        The instance as it was given, and without the released pins or deleted edges.
    drawing : Drawing or None
        With ``"yes"``, a drawing of ``instance``.
    reason : Reason or None
        Why there is no repair, or which limit was reached.
    method : str or None
        What answered: ``"levels"``, ``"search"`` or ``"ordering"`` for crossings, or the method of
        :func:`uplanar.solve` if none are needed, and ``"hitting-set"`` for pins and edges.
    seconds : float
        The time that it took.

    Examples
    --------
    >>> import uplanar
    >>> falling = uplanar.Instance(edges=[("a", "b")], positions={"a": (0, 1), "b": (0, 0)})
    >>> repair = uplanar.repair(falling, "pins")
    >>> repair.status, len(repair.changes), len(repair.instance.positions)
    ('yes', 1, 1)
    """

    method: str | None = None  # also for pickles of earlier releases
    _outputs = (*OUTPUTS, pace.SOLUTION)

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
        """The number of changes, or ``None`` if no repair was found.

        Examples
        --------
        >>> import uplanar
        >>> cycle = uplanar.Instance(edges=[(0, 1), (1, 2), (2, 0)])
        >>> uplanar.repair(cycle, "edges").cost
        1
        """
        return len(self.changes) if self.status == "yes" else None

    @property
    def optimal(self) -> bool:
        """Whether it is proven that no repair has fewer changes.

        Examples
        --------
        >>> import uplanar
        >>> cycle = uplanar.Instance(edges=[(0, 1), (1, 2), (2, 0)])
        >>> uplanar.repair(cycle, "edges").optimal
        True
        """
        return self.cost == self.lower_bound

    def __repr__(self) -> str:
        return f"<Repair: {self.status}, {self.minimize} {self.cost}, at least {self.lower_bound}>"

    def to_dict(self) -> dict[str, Any]:
        """Return the document of the format ``uplanar-repair/1``.

        Returns
        -------
        dict
            Vertex names stay as they are.

        Examples
        --------
        >>> import uplanar
        >>> cycle = uplanar.Instance(edges=[(0, 1), (1, 2), (2, 0)])
        >>> uplanar.repair(cycle, "edges").to_dict()["lower_bound"]
        1
        """
        return self._document({v: v for v in self.original.vertices})

    def to_json(self) -> str:
        """Return the text of a repair file, in which every vertex name is a string.

        Returns
        -------
        str

        Raises
        ------
        InputError
            If two names would become the same string.

        Examples
        --------
        >>> import uplanar
        >>> cycle = uplanar.Instance(edges=[(0, 1), (1, 2), (2, 0)])
        >>> "uplanar-repair/1" in uplanar.repair(cycle, "edges").to_json()
        True
        """
        return (
            jsontext.dumps(self._document(text_names(self.original.vertices), shared=True)) + "\n"
        )

    def _document(self, name: Mapping[Any, Any], shared: bool = False) -> dict[str, Any]:
        """With ``shared``, the pairs that an edge is in hold one and the same list for it."""

        def edge(ends: tuple[Any, ...]) -> list[Any]:
            return [name[ends[0]], name[ends[1]], *ends[2:]]

        paired = cache(edge) if shared else edge
        written: Any = {
            "pins": name.__getitem__,
            "edges": edge,
            "crossings": lambda pair: [paired(pair[0]), paired(pair[1])],
        }[self.minimize]
        with collector_paused(len(self.changes)):
            changes = list(map(written, self.changes))
        document: dict[str, Any] = {
            "format": "uplanar-repair/1",
            "minimize": self.minimize,
            "status": self.status,
            "cost": self.cost,
            "lower_bound": self.lower_bound,
            "optimal": self.optimal,
            "method": self.method,
            "seconds": round(self.seconds, 6),
            "changes": changes,
        }
        if self.drawing is not None:
            document["drawing"] = self.drawing._renamed(name).to_dict()
        if self.reason is not None:
            document["reason"] = self.reason._renamed(name)
        return document

    def _content(self, suffix: str, sources: str) -> str | bytes:
        if suffix != pace.SOLUTION:
            return super()._content(suffix, sources)
        check_output_kind(suffix, self.original, self.minimize)
        if self.drawing is None:
            raise ValueError(f"there is no order to write: the status is {self.status!r}")
        return pace.solution(self.original, self.drawing)

    def _figure(self, sources: str) -> Figure:
        assert self.drawing is not None
        if self.minimize == "pins":
            marks = Marks(vertices=set(self.changes), legend="released")
        elif self.minimize == "edges":
            marks = Marks(missing=[((sum(each[2:]), each[:2]), ()) for each in self.changes])
        else:
            marks = crossing_marks(self.changes, len(self.drawing.edges))
        return compose(self.instance, self.drawing, sources, marks)

    def _vertex_count(self) -> int:
        return len(self.original.vertices)
