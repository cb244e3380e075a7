"""The public function and its object."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import replace
from time import monotonic
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from ..api import settings_for
from ..errors import InputError, UndecidedError, suggestion
from ..formulations.backends import FALSE, TRUE
from ..formulations.open.libraries import UserModel, adapter_for
from ..formulations.open.messages import Cost, Incumbent
from ..model.instance import Instance, as_instance
from ..model.witness import Refusal
from ..results.result import reason_for
from ..runtime.accounting import Account
from ..runtime.collector import collector_paused
from ..runtime.limits import MEMORY_LIMIT, Deadline, LimitReached
from ..runtime.settings import Settings
from .encoded import Encoded
from .outside import solution_from
from .result import ModelResult
from .searching import ModelSearch, SolutionValues

if TYPE_CHECKING:
    import networkx as nx

    from ..model.drawing import Drawing

_ENCODINGS = ("ordering", "angles")
_GROWTH = 4  # from one batch of solutions to the next. Each batch loads the solver afresh.
_NO = Refusal("infeasible", "no drawing meets all the constraints of the model")

# What has been written into each model. A solve must keep all of it, whoever asks.
_written: WeakKeyDictionary[Any, tuple[UserModel, list[Encoded]]] = WeakKeyDictionary()


def formulate(
    instance: "Instance | nx.Graph[Any]",
    model: Any,
    *,
    crossings: bool = False,
    optional: Iterable[Iterable[Hashable]] = (),
    encoding: str = "ordering",
    complete: bool = False,
    memory_limit: float = MEMORY_LIMIT,
) -> "Formulation":
    """Write an instance into your own model, so that you can add constraints and an objective.

    Parameters
    ----------
    instance : Instance or networkx.Graph
        The graph and its constraints.
    model : cp_model.CpModel, pulp.LpProblem or pysat.formula.WCNF
        It gains variables and constraints. It may have some already, or hold other instances.
    crossings : bool
        Whether edges may cross. Any two then may, until you restrict ``may_cross``.
    optional : iterable of edges
        Edges that may be left out, together with their places in the instance's constraints.
    encoding : {"ordering", "angles"}
        ``"angles"`` is linear in size, and takes a graph whose only constraints are a full
        ``rotation`` and perhaps an ``outer_face``.
    complete : bool
        Whether to write all the transitivity, which is cubic in size. Any solver will then do.
    memory_limit : float
        Megabytes. A model that is expected to be larger is not written.

    Returns
    -------
    Formulation
        It has the terms, and solves the model.

    Raises
    ------
    InputError
        If an argument is ill formed, the encoding does not apply, or the model is too large.

    Examples
    --------
    >>> import uplanar
    >>> from ortools.sat.python import cp_model
    >>> model = cp_model.CpModel()
    >>> up = uplanar.formulate(uplanar.Instance(edges=[("s", "a"), ("s", "b")]), model)
    >>> _ = model.add(up.below("b", "a") == 1)
    >>> at = up.solve().drawing.positions
    >>> at["b"][1] < at["a"][1]
    True
    """
    adapter = adapter_for(model)
    if encoding not in _ENCODINGS:
        raise InputError(f"unknown encoding {encoding!r}; {suggestion(encoding, _ENCODINGS)}")
    for name, flag in (("crossings", crossings), ("complete", complete)):
        if flag not in (True, False):
            raise InputError(f"{name} must be True or False, not {flag!r:.80}")
    if isinstance(optional, str) or not isinstance(optional, Iterable):
        raise InputError(f"optional must be a list of edges, not {optional!r:.80}")
    settings = settings_for(adapter.backend, None, monotonic(), 1, memory_limit)
    encoded = Encoded(as_instance(instance), bool(crossings), optional)
    user, members = _written.get(model) or (adapter(model), [])
    with collector_paused(len(encoded.problem.edges) ** 2):
        encoded.write(user.recording, encoding, bool(complete), settings)
        user.flush()
    defined = complete and encoding == "ordering"
    user.reserve(0 if defined else encoded.encoding.most_late_variables())
    members.append(encoded)
    _written[model] = user, members
    return Formulation(model, encoded, memory_limit)


class Formulation:
    """An instance inside a model, as :func:`formulate` returns it.

    Its methods ``below``, ``left``, ``may_cross``, ``dropped`` and ``large`` return *terms*. A term
    is 0 or 1, in the model's own type: a CP-SAT literal, a PuLP expression or a signed integer.
    An edge is a pair of names, and may be ``(u, v, graph)`` in ``edge_sets``. Parallel copies are
    one edge. A vertex or edge that the instance lacks is an :class:`InputError`.

    Attributes
    ----------
    instance : Instance
    model : CpModel, LpProblem or WCNF

    Examples
    --------
    >>> import pulp, uplanar
    >>> model = pulp.LpProblem(sense=pulp.LpMaximize)
    >>> up = uplanar.formulate(uplanar.Instance(edges=[("a", "b"), ("c", "d")]), model)
    >>> model += up.below("b", "c") + up.below("d", "a")
    >>> up.solve().objective
    1
    """

    def __init__(self, model: Any, encoded: Encoded, memory_limit: float) -> None:
        self.instance, self.model = encoded.instance, model
        self._user, self._members = _written[model]
        self._encoded, self._names, self._memory_limit = encoded, encoded.names, memory_limit

    def __repr__(self) -> str:
        return f"<Formulation: {self._encoded.method}, in a {type(self.model).__name__}>"

    def _term(self, kind: str, *arguments: int) -> Any:
        literal = self._encoded.literal(kind, *arguments)
        self._user.flush()
        return self._user.term(literal)

    def below(self, u: Hashable, v: Hashable) -> Any:
        """Return the term "u is strictly lower than v".

        On an undirected edge this is its orientation. Two vertices share a height only if the
        instance fixes both at it, and the term is then 0 both ways.

        Parameters
        ----------
        u, v : names

        Returns
        -------
        term

        Examples
        --------
        >>> import uplanar
        >>> from pysat.formula import WCNF
        >>> up = uplanar.formulate(uplanar.Instance(undirected_edges=[("a", "b")]), WCNF())
        >>> up.below("a", "b") == -up.below("b", "a")
        True
        """
        return self._term("below", self._names.vertex(u, "below"), self._names.vertex(v, "below"))

    def left(self, e: Iterable[Hashable], f: Iterable[Hashable]) -> Any:
        """Return the term "e and f share some heights, and e is left of f at all of them".

        The heights of an edge are those strictly between its ends. So the term is 0 both ways if
        one edge ends before the other starts, if they cross, or if either is dropped.

        Parameters
        ----------
        e, f : edges
            With ``edge_sets``, of one set.

        Returns
        -------
        term

        Examples
        --------
        >>> import uplanar
        >>> from pysat.formula import WCNF
        >>> up = uplanar.formulate(uplanar.Instance(edges=[("s", "a"), ("s", "b")]), WCNF())
        >>> up.model.append([up.left(("s", "b"), ("s", "a"))])
        >>> up.solve().value(up.left(("s", "a"), ("s", "b")))
        0
        """
        pair, graph_of = self._names.pair(e, f, "left"), self._encoded.problem.graph_of
        if graph_of[pair[0]] != graph_of[pair[1]]:
            raise InputError(f"left: {e!r} and {f!r} are in different edge sets, and have no order")
        return self._user.term(FALSE) if pair[0] == pair[1] else self._term("left", *pair)

    def may_cross(self, e: Iterable[Hashable], f: Iterable[Hashable]) -> Any:
        """Return the term "e and f are allowed to cross". At 0 they do not.

        It needs ``crossings=True``. Edges of different ``edge_sets`` are always allowed to.

        Parameters
        ----------
        e, f : edges

        Returns
        -------
        term

        Examples
        --------
        >>> import uplanar
        >>> from pysat.formula import WCNF
        >>> edges = [("a", "c"), ("b", "d")]
        >>> up = uplanar.formulate(uplanar.Instance(edges=edges), WCNF(), crossings=True)
        >>> up.model.append([-up.may_cross(*edges)])
        >>> up.solve().crossings
        []
        """
        if not self._encoded.crossings:
            raise InputError("may_cross needs formulate(..., crossings=True)")
        first, second = sorted(self._names.pair(e, f, "may_cross"))
        if self._encoded.problem.graph_of[first] != self._encoded.problem.graph_of[second]:
            return self._user.term(TRUE)
        return self._user.term(FALSE) if first == second else self._term("may_cross", first, second)

    def dropped(self, e: Iterable[Hashable]) -> Any:
        """Return the term "e is left out".

        Parameters
        ----------
        e : edge
            One of those listed in ``optional``.

        Returns
        -------
        term

        Examples
        --------
        >>> import uplanar
        >>> from pysat.formula import WCNF
        >>> cycle = uplanar.Instance(edges=[(0, 1), (1, 0)])
        >>> up = uplanar.formulate(cycle, WCNF(), optional=[(1, 0)])
        >>> up.solve().value(up.dropped((1, 0)))
        1
        """
        if (edge := self._names.edge(e, "dropped")) not in self._encoded.optional:
            raise InputError(f"dropped: the edge {e!r} is not among those listed in optional")
        return self._term("dropped", edge)

    def large(self, v: Hashable, u: Hashable) -> Any:
        """Return the term "the angle at v, clockwise after its edge to u, is large".

        The large angles are the one under each source and the one over each sink. The term needs
        ``encoding="angles"``.

        Parameters
        ----------
        v, u : names
            The ends of an edge, in either order.

        Returns
        -------
        term

        Examples
        --------
        >>> import uplanar
        >>> from pysat.formula import WCNF
        >>> up = uplanar.formulate(uplanar.Instance(edges=[(0, 1)]), WCNF(), encoding="angles")
        >>> up.solve().value(up.large(0, 1))
        1
        """
        if self._encoded.method != "angles":
            raise InputError('large needs formulate(..., encoding="angles")')
        return self._term(
            "large", self._names.vertex(v, "large"), self._names.edge_at(v, u, "large")
        )

    def solve(
        self, time_limit: float | None = None, *, threads: int = 1, seed: int = 0
    ) -> ModelResult:
        """Find the best drawing that meets every constraint of the model.

        The model is not altered, so it can be added to and solved again. Ctrl-C ends the search
        like a time limit if there is a solution by then, and otherwise is raised as usual.

        Parameters
        ----------
        time_limit : float, optional
            Seconds after which to return the best solution so far, or else ``"unknown"``.
        threads : int
            How many workers CP-SAT may use. The other two solvers use one.
        seed : int
            Varies the search.

        Returns
        -------
        ModelResult

        Raises
        ------
        InputError
            If the model is invalid or its objective is unbounded.

        Examples
        --------
        >>> import uplanar
        >>> from pysat.formula import WCNF
        >>> up = uplanar.formulate(uplanar.Instance(edges=[("a", "b")]), WCNF())
        >>> up.solve(time_limit=60).status
        'yes'
        >>> up.model.append([up.below("b", "a")])
        >>> up.solve().status
        'no'
        """
        started = monotonic()
        settings = self._settings(time_limit, threads, seed)
        stopped = None
        with Account() as account:
            search = ModelSearch(self._user, self._members, ())
            try:
                search.run(1, settings)
            except LimitReached as limit:
                stopped = Refusal(*limit.args)
            except KeyboardInterrupt:
                if not search.finals and not search.best:
                    raise
                stopped = Refusal("interrupted", "the search was interrupted")
            if search.finals:
                found = self._yes(search, search.finals[0], search.finals[0].cost)
            elif search.best:
                assert stopped
                found = self._yes(search, search.best, search.bound)
                found.reason = reason_for(stopped, ())
            elif stopped:
                found = ModelResult(self._encoded, "unknown", stopped)
                found.bound = search.objective(search.bound)
            else:
                own = self._encoded.start
                found = ModelResult(self._encoded, "no", own if isinstance(own, Refusal) else _NO)
        return _with_figures(found, search, account, monotonic() - started)

    def solutions(
        self,
        terms: Iterable[Any],
        time_limit: float | None = None,
        *,
        threads: int = 1,
        seed: int = 0,
    ) -> Iterator[ModelResult]:
        """Yield one solution for each choice of values that these terms can have.

        They are those of the model as it is now. With an objective, each is the best with its
        values, and the better ones come first.

        Parameters
        ----------
        terms : iterable
            Terms, or your own variables if they are 0 or 1.
        time_limit : float, optional
            Seconds for the whole search. The time between solutions is yours, and does not count.
        threads, seed : int
            As for :meth:`solve`.

        Yields
        ------
        ModelResult

        Raises
        ------
        UndecidedError
            At a limit, once the solutions that were found have been yielded.

        Examples
        --------
        >>> import uplanar
        >>> from pysat.formula import WCNF
        >>> up = uplanar.formulate(uplanar.Instance(edges=[("a", "b")], vertices=["c"]), WCNF())
        >>> len(list(up.solutions([up.below("a", "c"), up.below("b", "c")])))
        3
        """
        settings = self._settings(time_limit, threads, seed)
        if not isinstance(terms, Iterable) or hasattr(terms, "constant"):
            raise InputError(f"solutions takes a list of terms, not {terms!s:.80}")
        keys = dict.fromkeys(map(self._user.boolean, list(terms)))
        search = ModelSearch(self._user, self._members, [key for key in keys if key is not None])
        return self._enumerate(search, settings, time_limit)

    def _enumerate(
        self, search: ModelSearch, settings: Settings, time_limit: float | None
    ) -> Iterator[ModelResult]:
        spent, wanted, stopped, account = 0.0, 1, None, Account()
        while not search.exhausted:
            given, started = len(search.finals), monotonic()
            try:
                with account:
                    deadline = Deadline(time_limit, started - spent)
                    search.run(wanted, replace(settings, deadline=deadline))
            except LimitReached as limit:
                stopped = limit
            spent, wanted = spent + monotonic() - started, wanted * _GROWTH
            for each in search.finals[given:]:
                found = self._yes(search, each, search.finals[0].cost)
                yield _with_figures(found, search, account, spent)
            if stopped:
                raise UndecidedError(f"there may be more solutions: {stopped.args[1]}")

    def _settings(self, time_limit: object, threads: object, seed: object) -> Settings:
        return settings_for(None, time_limit, monotonic(), threads, self._memory_limit, seed)

    def _yes(self, search: ModelSearch, best: Incumbent, bound: Cost) -> ModelResult:
        values = SolutionValues(search, best)
        solutions = {encoded: values.solution(encoded) for encoded in search.members}
        found = ModelResult(self._encoded, "yes", solutions[self._encoded])
        found._values, found.optimal = values, best.cost <= bound
        found.objective, found.bound = search.objective(best.cost), search.objective(bound)
        return found

    def drawing(self, value: Callable[[Any], Any]) -> "Drawing":
        """Return the drawing of a solution that you have found by your own means.

        Parameters
        ----------
        value : callable
            From a term to its value, such as ``solver.value`` or ``pulp.value``.

        Returns
        -------
        Drawing

        Raises
        ------
        InputError
            If the values describe no drawing. Without ``complete=True`` they seldom do.

        Examples
        --------
        >>> import uplanar
        >>> from ortools.sat.python import cp_model
        >>> model, solver = cp_model.CpModel(), cp_model.CpSolver()
        >>> up = uplanar.formulate(uplanar.Instance(edges=[("a", "b")]), model, complete=True)
        >>> solver.solve(model) == cp_model.OPTIMAL
        True
        >>> len(up.drawing(solver.value).edges)
        1
        """
        drawing = self.result(value).drawing
        assert drawing is not None
        return drawing

    def result(self, value: Callable[[Any], Any]) -> ModelResult:
        """Do as :meth:`drawing` does, but return a result, which can be saved as a picture.

        Parameters
        ----------
        value : callable
            From a term to its value. For a second instance in one model, pass ``found.value``.

        Returns
        -------
        ModelResult
            It knows nothing of the objective.

        Examples
        --------
        >>> import uplanar
        >>> from pysat.formula import WCNF
        >>> first = uplanar.formulate(uplanar.Instance(edges=[("a", "b")]), model := WCNF())
        >>> second = uplanar.formulate(uplanar.Instance(edges=[("c", "d")]), model)
        >>> second.result(first.solve().value).save("second.svg")
        """
        values = getattr(getattr(value, "__self__", None), "_values", None)
        if isinstance(values, SolutionValues) and values.covers(self._encoded):
            return ModelResult(self._encoded, "yes", values.solution(self._encoded))
        return ModelResult(self._encoded, "yes", solution_from(self._encoded, self._user, value))


def _with_figures(
    found: ModelResult, search: ModelSearch, account: Account, seconds: float
) -> ModelResult:
    size = dict(zip(("variables", "rows"), search.size))
    found._statistics = account.statistics.to_dict() | size
    found.seconds, found.processor_seconds = seconds, account.processor_seconds
    return found
