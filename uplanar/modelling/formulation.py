"""An instance inside a model: solving it, and listing its solutions."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from time import monotonic
from typing import TYPE_CHECKING, Any

from ..api import settings_for
from ..errors import InputError, UndecidedError
from ..formulations.open.libraries import UserModel
from ..formulations.open.messages import Cost, Incumbent
from ..model.witness import Refusal
from ..results.result import reason_for
from ..runtime.accounting import MODEL_COUNTS, Account
from ..runtime.limits import Deadline, LimitReached
from ..runtime.settings import Settings
from .encoded import Encoded
from .outside import solution_from
from .result import ModelResult
from .searching import ModelSearch, SolutionValues
from .terms import TermSource

if TYPE_CHECKING:
    from ..model.drawing import Drawing

_GROWTH = 4  # from one batch of solutions to the next. Each batch loads the solver afresh.
_NO = Refusal("infeasible", "no drawing meets all the constraints of the model")


class Formulation(TermSource):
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

    def __init__(
        self, model: Any, user: UserModel, members: Sequence[Encoded], memory_limit: float
    ) -> None:
        """It is for the last of the model's ``members``, a list that may grow."""
        super().__init__(user, members[-1])
        self.instance, self.model = self._encoded.instance, model
        self._members, self._memory_limit = members, memory_limit

    def __repr__(self) -> str:
        return f"<Formulation: {self._encoded.method}, in a {type(self.model).__name__}>"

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
    found._statistics = dict.fromkeys(MODEL_COUNTS, 0) | account.statistics.to_dict() | size
    found.seconds, found.processor_seconds = seconds, account.processor_seconds
    return found
