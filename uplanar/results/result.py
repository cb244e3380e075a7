"""The answer to one solve."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Self

from ..errors import InputError, UndecidedError
from ..formats import jsontext
from ..model.drawing import Drawing
from ..model.instance import Instance, text_names
from ..model.reason import Reason
from ..model.witness import Refusal
from ..pictures.output import Pictured
from ..runtime.accounting import Account
from .solution import Solution

if TYPE_CHECKING:
    import networkx as nx

    from ..pictures.figure import Figure


def reason_for(refusal: Refusal, names: Sequence[Hashable]) -> Reason:
    reason = Reason(kind=refusal.kind, message=refusal.message)
    if refusal.vertices:
        reason["vertices"] = [names[v] for v in refusal.vertices]
    if edges := refusal.find_edges() if refusal.find_edges else refusal.edges:
        reason["edges"] = [[names[u], names[v]] for u, v in edges]
    return reason


class Result(Pictured):
    """The answer that :func:`solve` returns.

    It is true if the status is ``"yes"`` and false if it is ``"no"``. Otherwise asking for its
    truth raises :class:`UndecidedError`. Jupyter shows a ``yes`` as a picture, up to 2,000
    vertices.

    Attributes
    ----------
    status : {"yes", "no", "unknown"}
        ``"unknown"`` means that a limit was reached.
    method : str
        The method that decided.
    polynomial : bool
        True only if no solver and no exponential search had a part in the answer.
    seconds : float
        The time taken to decide and to check the answer, without drawing it.
    processor_seconds : float or None
        The processor time for the same, with that of every solver's process. It is ``None`` if
        the answer was found elsewhere.

    Examples
    --------
    >>> import uplanar
    >>> result = uplanar.solve(uplanar.Instance(edges=[("a", "b")]))
    >>> result.status, result.polynomial, bool(result)
    ('yes', True, True)
    """

    _obstacle: Reason | None = None  # to drawing a `yes`
    processor_seconds: float | None = None
    _statistics: Mapping[str, Any] = MappingProxyType({})

    def __init__(
        self,
        instance: Instance,
        status: str,
        method: str,
        polynomial: bool,
        seconds: float,
        detail: Refusal | Solution,
    ) -> None:
        self.status = status
        self.method = method
        self.polynomial = polynomial
        self.seconds = seconds
        self._instance = instance
        self._detail = detail

    def _costing(self, account: Account) -> Self:
        self.processor_seconds = account.processor_seconds
        if account.charged:
            self._statistics = account.statistics.to_dict()
        return self

    @property
    def statistics(self) -> dict[str, Any]:
        """What the solvers were given and what they did. It is empty if none was needed.

        It has the ``solver``, the number of ``models``, their ``variables``, ``rows`` and
        ``rounds``, and the solver's own counts, such as ``conflicts``. Each is a sum over the
        models. After a time limit they are those that were known by then.

        Examples
        --------
        >>> import uplanar
        >>> fork = uplanar.Instance(edges=[("s", "a"), ("s", "b")])
        >>> figures = uplanar.solve(fork, "ordering").statistics
        >>> figures["solver"], figures["models"], figures["conflicts"]
        ('cadical', 1, 0)
        """
        return dict(self._statistics)

    @cached_property
    def drawing(self) -> Drawing | None:
        """The :class:`Drawing` of a ``yes``, or else ``None``.

        It is built and verified on first use, outside the time limit.

        Raises
        ------
        InputError
            If it is too large to build.

        Examples
        --------
        >>> import uplanar
        >>> pinned = uplanar.Instance(edges=[("a", "b")], positions={"b": (3, 4)})
        >>> uplanar.solve(pinned).drawing.positions["b"]
        (3, 4)
        """
        return None if isinstance(self._detail, Refusal) else self._detail.draw()

    @cached_property
    def reason(self) -> Reason | None:
        """The :class:`Reason` for a ``no`` or an ``unknown``, or else ``None``.

        Examples
        --------
        >>> import uplanar
        >>> uplanar.solve(uplanar.Instance(edges=[(0, 1), (1, 0)])).reason.kind
        'cycle'
        """
        detail = self._detail
        return reason_for(detail, self._instance.vertices) if isinstance(detail, Refusal) else None

    def orientation(self) -> nx.DiGraph[Any]:
        """Return the graph with every edge pointing up, without building coordinates.

        Returns
        -------
        networkx.DiGraph
            An edge has ``oriented=True`` if it was undirected. Repeated edges make it a
            ``MultiDiGraph``.

        Raises
        ------
        ValueError
            Unless the status is ``"yes"``.

        Examples
        --------
        >>> import uplanar
        >>> mixed = uplanar.Instance(edges=[(0, 1), (1, 2)], undirected_edges=[(2, 0)])
        >>> uplanar.solve(mixed).orientation().edges[0, 2]["oriented"]
        True
        """
        return self._solution().orientation()

    def including_st_graph(self, graph: int = 0) -> nx.DiGraph[Any]:
        """Add edges until the graph has one source s, one sink t and the edge (s, t).

        It stays planar and acyclic. Such a graph shows that the original is upward planar.

        Parameters
        ----------
        graph : int
            Which of the ``edge_sets`` to complete. The union of all the completed graphs is
            acyclic, which shows that they can share their points.

        Returns
        -------
        networkx.DiGraph
            On the same vertices. New edges have ``added=True``.

        Raises
        ------
        ValueError
            Unless the status is ``"yes"``.

        References
        ----------
        Giordano, Liotta and Whitesides, "Embeddability Problems for Upward Planar Digraphs",
        Lemma 1.

        Examples
        --------
        >>> import uplanar
        >>> fork = uplanar.solve(uplanar.Instance(edges=[("s", "a"), ("s", "b")]))
        >>> fork.including_st_graph().number_of_edges()
        3
        """
        return self._solution().including_st_graph(graph)

    def _solution(self) -> Solution:
        if isinstance(self._detail, Refusal):
            raise ValueError(f"there is no drawing: the status is {self.status!r}")
        return self._detail

    def spirality(
        self, edges: Iterable[tuple[Hashable, Hashable]], poles: tuple[Hashable, Hashable]
    ) -> Fraction:
        """Measure how far a part of the graph winds in this result's drawing.

        Parameters
        ----------
        edges : iterable of pairs
            The edges of the part. It must meet the rest of its block in both poles and nowhere
            else.
        poles : pair of names
            The two vertices at which the part begins and ends.

        Returns
        -------
        fractions.Fraction
            The upward spirality: right turns less left turns on the way from the first pole to the
            second. It is a multiple of one half.

        Raises
        ------
        ValueError
            Unless the status is ``"yes"`` and the edges form such a part.

        References
        ----------
        Didimo, Giordano and Liotta, "Upward Spirality and Upward Planarity Testing", Formula 2.

        Examples
        --------
        >>> import uplanar
        >>> cycle = [("s", "a"), ("a", "b"), ("b", "t"), ("s", "t")]
        >>> uplanar.solve(uplanar.Instance(edges=cycle)).spirality([("a", "b")], poles=("a", "b"))
        Fraction(0, 1)
        """
        return self._solution().spirality(edges, poles)

    def __bool__(self) -> bool:
        if self.status == "unknown" and self.reason is not None:
            raise UndecidedError(f"the answer is unknown: {self.reason.message}")
        return self.status == "yes"

    def __repr__(self) -> str:
        return f"<Result: {self.status}, by {self.method}>"

    def to_dict(self) -> dict[str, Any]:
        """The result document. Vertex names stay as they are.

        Returns
        -------
        dict
            A ``yes`` whose drawing is too large to build has a ``reason`` in place of it.

        Examples
        --------
        >>> import uplanar
        >>> uplanar.solve(uplanar.Instance(edges=[(0, 1)])).to_dict()["status"]
        'yes'
        """
        if obstacle := self._undrawn():
            return self._document(None, obstacle)
        return self._document(self.drawing, self.reason)

    def to_json(self) -> str:
        """The text of a result file, in which every vertex name is a string.

        Returns
        -------
        str
            The document of :meth:`to_dict`, as JSON.

        Raises
        ------
        InputError
            If two vertices have the same name as text.

        Examples
        --------
        >>> import json, uplanar
        >>> text = uplanar.solve(uplanar.Instance(edges=[(0, 1)])).to_json()
        >>> list(json.loads(text)["drawing"]["positions"])
        ['0', '1']
        """
        if obstacle := self._undrawn():
            return jsontext.dumps(self._document(None, obstacle)) + "\n"
        text = text_names(self._instance.vertices)
        drawing = None if self.drawing is None else self.drawing._renamed(text)
        reason = None if self.reason is None else Reason(self.reason._renamed(text))
        return jsontext.dumps(self._document(drawing, reason)) + "\n"

    def _undrawn(self) -> Reason | None:
        if self._obstacle is None:
            try:
                _ = self.drawing
            except InputError as error:
                self._obstacle = Reason(kind="drawing-size", message=str(error))
        return self._obstacle

    def _forgo_drawing(self, why: Reason) -> bool:
        if self.status == "yes":
            self._obstacle = why
        return self.status == "yes"

    def _figure(self, sources: str) -> Figure:
        from ..pictures.compose import compose

        assert self.drawing is not None
        return compose(self._instance, self.drawing, sources)

    def _vertex_count(self) -> int:
        return len(self._instance.vertices)

    def _document(self, drawing: Drawing | None, reason: Reason | None) -> dict[str, Any]:
        document: dict[str, Any] = {
            "format": "uplanar-result/1",
            "status": self.status,
            "method": self.method,
            "polynomial": self.polynomial,
            "seconds": round(self.seconds, 6),
        }
        if self.processor_seconds is not None:
            document["processor_seconds"] = round(self.processor_seconds, 6)
        if self._statistics:
            document["statistics"] = self.statistics
        if drawing is not None:
            document["drawing"] = drawing.to_dict()
        if reason is not None:
            document["reason"] = dict(reason)
        return document


def undecided(reason: Reason, method: str, seconds: float) -> Result:
    """An ``unknown`` for a limit that was reached outside the solve, with no instance at hand."""
    detail = Refusal(reason.kind, reason.message)
    return Result(Instance(), "unknown", method, False, seconds, detail)
