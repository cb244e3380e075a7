"""The answer to one solve of a user's model."""

from collections.abc import Hashable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..errors import InputError
from ..model.drawing import Drawing
from ..model.reason import Reason
from ..model.witness import Refusal
from ..results.result import Result
from .encoded import Encoded
from .searching import SolutionValues
from .solution import ModelSolution

if TYPE_CHECKING:
    from ..pictures.figure import Figure

Edge = tuple[Hashable, ...]


class ModelResult(Result):
    """What :meth:`Formulation.solve` has found. It is a :class:`Result`, and is saved like one.

    Its picture shows dropped edges and those that cross in red. At a limit, the best solution so
    far is a ``"yes"`` that is not ``optimal``, and ``reason`` names the limit.

    Attributes
    ----------
    status : {"yes", "no", "unknown"}
        Whether a drawing meets all the constraints of the model.
    objective : int, float or None
        Its value in this solution. ``None`` without a solution or an objective.
    bound : int, float or None
        No solution is better than this. ``None`` if no such number is known.
    optimal : bool
        Whether it is proven that no solution is better.
    instance : Instance
        What the drawing solves: the instance without the dropped edges.
    statistics : dict
        The ``variables`` and ``rows`` of the model. The other counts are sums over the solvers.

    Examples
    --------
    >>> import uplanar
    >>> from pysat.formula import WCNF
    >>> up = uplanar.formulate(uplanar.Instance(edges=[("a", "b")]), model := WCNF())
    >>> model.append([up.below("b", "a")], weight=3)
    >>> found = up.solve()
    >>> found.status, found.objective, found.bound, found.optimal
    ('yes', 3, 3, True)
    """

    objective: float | None = None
    bound: float | None = None
    optimal = False
    _values: SolutionValues | None = None

    def __init__(self, encoded: Encoded, status: str, detail: Refusal | ModelSolution) -> None:
        self.instance = encoded.instance if isinstance(detail, Refusal) else detail.instance
        super().__init__(self.instance, status, encoded.method, False, 0.0, detail)
        names, problem = encoded.instance.vertices, encoded.problem
        self._dropped = [
            (problem.graph_of[e], tuple(names[v] for v in problem.edges[e]))
            for e in (() if isinstance(detail, Refusal) else detail.dropped)
        ]

    def value(self, term: Any) -> Any:
        """Return the value of a term, or of a variable of the user's.

        Parameters
        ----------
        term : term, variable or linear expression
            In the model's own type. A term may also be one that was first named after the solve.

        Returns
        -------
        int or float
            A term or a literal is 0 or 1.

        Raises
        ------
        InputError
            If there is no solution, or the variable was not in the model when it was solved.

        Examples
        --------
        >>> import uplanar
        >>> from pysat.formula import WCNF
        >>> up = uplanar.formulate(uplanar.Instance(edges=[("a", "b")]), WCNF())
        >>> up.solve().value(up.below("a", "b"))
        1
        """
        if self.status != "yes":
            raise InputError(f"there are no values: the status is {self.status!r}")
        if self._values is None:
            raise InputError("this result has only its drawing; ask the solver that found it")
        return self._values.of(term)

    @property
    def dropped(self) -> list[Edge]:
        """The optional edges that are left out, each ``(u, v)`` or ``(u, v, graph)``.

        Examples
        --------
        >>> import uplanar
        >>> from pysat.formula import WCNF
        >>> cycle = uplanar.Instance(edges=[(0, 1), (1, 2), (2, 0)])
        >>> uplanar.formulate(cycle, WCNF(), optional=[(2, 0)]).solve().dropped
        [(2, 0)]
        """
        sets = bool(self.instance.edge_sets)
        return [(*ends, graph) if sets else ends for graph, ends in self._dropped]

    @property
    def crossings(self) -> list[tuple[Edge, Edge]]:
        """The pairs of edges that cross in the drawing, each edge from its lower end.

        Examples
        --------
        >>> import uplanar
        >>> from pysat.formula import WCNF
        >>> levels = {"a": (0, 0), "b": (1, 0), "c": (0, 1), "d": (1, 1)}
        >>> x = uplanar.Instance(edges=[("a", "d"), ("b", "c")], positions=levels)
        >>> uplanar.formulate(x, WCNF(), crossings=True).solve().crossings
        [(('a', 'd'), ('b', 'c'))]
        """
        if not isinstance(solution := self._detail, ModelSolution) or not solution.crossed:
            return []
        ends = [(u, v) if g is None else (u, v, g) for u, v, _, g in solution.draw().edges]
        return [(ends[e], ends[f]) for e, f in solution.crossed]

    def __repr__(self) -> str:
        figures = "" if self.objective is None else f", objective {self.objective}"
        if self.objective is not None:
            figures += ", optimal" if self.optimal else f", bound {self.bound}"
        return f"<ModelResult: {self.status}{figures}>"

    def __getstate__(self) -> dict[str, Any]:
        """The values stay behind, since they mean nothing without the user's model."""
        return self.__dict__ | {"_values": None}

    def _document(self, drawing: Drawing | None, reason: Reason | None) -> dict[str, Any]:
        figures = {"objective": self.objective, "bound": self.bound, "optimal": self.optimal}
        return super()._document(drawing, reason) | figures

    def _figure(self, sources: str) -> "Figure":
        from ..pictures.compose import compose, crossing_marks

        assert self.drawing is not None
        marks = crossing_marks(self.crossings, len(self.drawing.edges))
        marks = replace(marks, missing=[(edge, ()) for edge in self._dropped])
        return compose(self.instance, self.drawing, sources, marks)
