"""The public functions."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from operator import is_
from time import monotonic
from typing import TYPE_CHECKING, Any

from .answer_checks.book import check_book
from .answer_checks.drawing import checked_drawing
from .answer_checks.grid import check_grid, is_grid_document
from .dispatch import table
from .dispatch.direct import decide
from .dispatch.execution import Decision, obstacles
from .formats import flows
from .formats.objects import GraphLike, as_instance
from .model.drawing import Drawing
from .model.instance import Instance
from .model.problem import normalise
from .model.witness import Refusal
from .pictures.output import Pictured
from .registry import REGISTERED
from .results.result import Result
from .results.solution import Solution
from .runtime import exhaustion
from .runtime.accounting import Account
from .runtime.collector import collector_paused
from .runtime.limits import MEMORY_LIMIT, LimitReached
from .runtime.settings import BACKENDS as BACKENDS
from .runtime.settings import Settings
from .runtime.settings import settings_for as settings_for
from .runtime.workers import entries

if TYPE_CHECKING:
    import networkx as nx

    from .results.proof import Proof

# Checking the options takes a twentieth of a small solve, so that is done once for the defaults.
_DEFAULT_OPTIONS = None, None, 1, MEMORY_LIMIT, 0
_DEFAULT_SETTINGS = settings_for(None, None, 0)


def solve(
    instance: GraphLike,
    method: str = "auto",
    backend: str | None = None,
    time_limit: float | None = None,
    *,
    threads: int = 1,
    memory_limit: float = MEMORY_LIMIT,
    seed: int = 0,
    pos: Any = None,
    levels: Any = None,
    embedding: nx.PlanarEmbedding[Any] | None = None,
) -> Result:
    """Decide whether a graph can be drawn with every edge rising and no crossings.

    The drawing must keep all the instance's constraints. The answer is exact. The problem is
    NP-hard, so give a large instance a ``time_limit``.

    Parameters
    ----------
    instance : Instance, graph, path or open file
        The graph and its constraints. It is not altered.
        A graph may be one of NetworkX, graphviz, pydot, pygraphviz, igraph or rustworkx, a pandas
        table of edges, or a list of pairs.
    method : str
        ``"auto"`` simplifies the instance and chooses a method for each part. Any other name from
        :func:`methods` runs that method on the whole instance.
    backend : str, optional
        The solver, if one is needed: ``"sat"``, ``"cp-sat"``, ``"ilp"``, or ``"ilp:NAME"`` for a
        solver that PuLP finds installed. The default is the fastest for the method.
    time_limit : float, optional
        Seconds after which the status is ``"unknown"``.
    threads : int
        How many solvers, each with other settings, may run at once. The first answer is taken.
    memory_limit : float
        Megabytes. If a solver's model is expected to be larger, the status is ``"unknown"``.
    seed : int
        Varies a solver's search. With one thread, a seed gives the same result on every run.
    pos : mapping or str, optional
        For a NetworkX graph: the points at which to pin nodes, or the attribute that holds them.
    levels : mapping, str or list of lists, optional
        For a NetworkX graph: the heights of nodes, the attribute that holds them, or the nodes
        level by level from the bottom.
    embedding : networkx.PlanarEmbedding, optional
        For a NetworkX graph: the clockwise order of the neighbours round each node.

    Returns
    -------
    Result
        Its ``status`` is ``"yes"`` with a ``drawing``, or ``"no"`` or ``"unknown"`` with a
        ``reason``.

    Raises
    ------
    InputError
        If an argument is ill formed, or the method that was named does not apply.

    See Also
    --------
    explain : Find the part that is to blame for a ``no``.
    draw : Get a picture of any graph, with crossings if need be.

    Examples
    --------
    >>> import networkx as nx, uplanar
    >>> result = uplanar.solve(nx.DiGraph([("a", "b"), ("a", "c")]), pos={"b": (2, 1)})
    >>> result.status, result.drawing.positions["b"]
    ('yes', (2, 1))
    >>> uplanar.solve(nx.DiGraph([("a", "b"), ("b", "a")])).reason.kind
    'cycle'
    """
    if all(map(is_, (backend, time_limit, threads, memory_limit, seed), _DEFAULT_OPTIONS)):
        settings = _DEFAULT_SETTINGS
    else:
        settings = settings_for(backend, time_limit, monotonic(), threads, memory_limit, seed)
    if pos is not None or levels is not None or embedding is not None:
        instance = as_instance(instance, pos=pos, levels=levels, embedding=embedding)
    return solve_with(settings, as_instance(instance), method)


def solve_with(settings: Settings, instance: GraphLike, method: str) -> Result:
    if isinstance(method, str) and method in REGISTERED:
        given = as_instance(instance)
        return REGISTERED[method].solve(given, lambda: solve_with(settings, given, table.AUTO))
    started = monotonic()
    named = None if method == table.AUTO else table.by_name(method)
    instance = as_instance(instance)
    with Account() as account:
        try:
            check_installed(settings)
            settings.deadline.check()
            with exhaustion.AsLimit("solving"), collector_paused(len(instance.vertices)):
                problem, edge_of = normalise(instance, settings.deadline)
                decision = decide(problem, named, settings)
        except LimitReached as limit:
            decision = Decision(limit, named or table.PRESOLVE)
    outcome, name = decision.outcome, decision.method.name
    detail: Refusal | Solution
    if isinstance(outcome, LimitReached):
        status, detail = "unknown", Refusal(*outcome.args)
    elif isinstance(outcome, Refusal):
        status, detail = "no", outcome
        if outcome.kind != "cycle" and (advice := flows.advice(instance)):
            detail = replace(outcome, message=f"{outcome.message}; {advice}")
    else:
        status, detail = "yes", Solution(instance, problem, edge_of, outcome)
    result = Result(instance, status, name, decision.polynomial, monotonic() - started, detail)
    return result._costing(account)


def is_upward_planar(graph: GraphLike) -> bool:
    """Tell whether a graph has a drawing in which every edge rises and no two cross.

    Parameters
    ----------
    graph : Instance or networkx.Graph
        Undirected edges may rise either way. An instance's constraints must hold too.

    Returns
    -------
    bool

    Raises
    ------
    InputError
        If the argument is no graph.
    UndecidedError
        If the answer needs too much memory.

    See Also
    --------
    solve : The same question, with a drawing or a reason, and with a time limit.

    Examples
    --------
    >>> import networkx as nx, uplanar
    >>> uplanar.is_upward_planar(nx.DiGraph([(0, 1), (1, 2), (0, 2)]))
    True
    """
    return bool(solve(graph))


def verify(
    instance: GraphLike,
    drawing: Drawing | Pictured | Proof | Mapping[str, Any] | None,
) -> None:
    """Check that a drawing solves an instance, or that a proof shows that none does.

    The arithmetic is exact. The drawing or proof may come from any program. If it is right,
    nothing is returned.

    Parameters
    ----------
    instance : Instance or networkx.Graph
        The graph and its constraints.
    drawing : Drawing, Result, BookEmbedding, Repair, GridLayout, Proof or dict
        What to check. A ``dict`` is the JSON document of one of the others, or an entry for the
        Graph Drawing contest. On a grid, edges may cross.

    Raises
    ------
    DrawingError
        If the drawing is wrong. The message names the first fault.
    ProofError
        If the proof does not show that this instance has no drawing.
    InputError
        If the document is ill formed, or a proof is too much work to check.

    Examples
    --------
    >>> import uplanar
    >>> edge = uplanar.Instance(edges=[("a", "b")])
    >>> drawing = uplanar.solve(edge).drawing
    >>> uplanar.verify(edge, drawing)
    >>> uplanar.verify(uplanar.Instance(edges=[("b", "a")]), drawing)
    Traceback (most recent call last):
    uplanar.errors.DrawingError: ...
    """
    from .results.proof import Proof

    instance = as_instance(instance)
    document: Any = drawing.to_dict() if isinstance(drawing, Pictured | Proof) else drawing
    kind = isinstance(document, Mapping) and str(document.get("format")).partition("/")[0]
    if kind == "uplanar-book":
        check_book(instance, document)
    elif kind == "uplanar-proof":
        from .proof_checker.proof import check

        check(instance, document)
    elif kind == "uplanar-repair":
        from .answer_checks.repair import check_repair

        check_repair(instance, document)
    elif is_grid_document(document):
        grid_crossings(instance, document)
    else:
        with collector_paused(len(instance.vertices)):
            checked_drawing(instance, document)


def grid_crossings(instance: Instance, document: Mapping[str, Any]) -> int:
    """As ``verify``, for a drawing on a grid. It must fit the grid of the instance's file too."""
    from .formats.languages.contest import stated_side

    sides = stated_side(instance, "width"), stated_side(instance, "height")
    with collector_paused(len(instance.vertices)):
        return check_grid(instance, document, sides)


def methods(instance: GraphLike) -> list[str]:
    """List the methods that can decide an instance.

    Parameters
    ----------
    instance : Instance or networkx.Graph
        The graph and its constraints.

    Returns
    -------
    list of str
        Names for the ``method`` of :func:`solve`. The first is the automatic choice.

    Raises
    ------
    InputError
        If the argument is no graph.

    Examples
    --------
    >>> import networkx as nx, uplanar
    >>> "st-graph" in uplanar.methods(nx.DiGraph([("s", "a"), ("s", "t"), ("a", "t")]))
    True
    """
    instance = as_instance(instance)
    ours = obstacles(normalise(instance)[0])
    names = [method.name for method, obstacle in ours.items() if obstacle is None]
    return names + [name for name, method in REGISTERED.items() if method.takes(instance)]


def check_installed(settings: Settings) -> None:
    """A misspelt solver is an error even when this instance turns out not to need one."""
    _, colon, name = (settings.backend or "").partition(":")
    if colon:
        from .runtime.workers import worker  # slow to load, and most solves need none

        worker.call(entries.INSTALLED_ILP_SOLVER, (name,), settings.deadline, pulp=True)
