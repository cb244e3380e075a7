"""Counting and listing upward embeddings: by UP-trees where they apply, or else with a solver."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from time import monotonic
from typing import TYPE_CHECKING

from ..api import settings_for
from ..dispatch.conditions import UP_TREE, first_obstacle
from ..errors import InputError, UndecidedError
from ..exact.upward.uptree import counting
from ..formats.objects import GraphLike, as_instance
from ..graph.plane.upward import Fans
from ..model.instance import Instance
from ..model.problem import Problem, normalise
from ..presolve.refute import refute, unsound
from ..runtime.limits import NEVER, LimitReached
from ..runtime.workers import entries, worker

if TYPE_CHECKING:
    pass

NamedLists = dict[str, dict[Hashable, list[Hashable]]]


def count_embeddings(instance: GraphLike, *, time_limit: float | None = None) -> int:
    """Count the upward embeddings that keep an instance's constraints.

    Two drawings have the same upward embedding if, at every vertex, the incoming edges are in the
    same order from left to right, and so are the outgoing ones.

    Parameters
    ----------
    instance : Instance or networkx.Graph
        A biconnected digraph with one source and no constraints takes polynomial time. For any
        other instance a solver lists the embeddings, which suits only small ones.
    time_limit : float, optional
        Seconds after which to give up.

    Returns
    -------
    int

    Raises
    ------
    UndecidedError
        If a limit is reached first.

    References
    ----------
    Brückner, Himmel and Rutter, "An SPQR-Tree-Like Embedding Representation for Upward Planarity".

    Examples
    --------
    >>> import uplanar
    >>> uplanar.count_embeddings(uplanar.Instance(edges=[("s", "a"), ("s", "b"), ("s", "c")]))
    6
    """
    deadline = settings_for(None, time_limit, monotonic()).deadline
    try:
        problem, _ = normalise(as_instance(instance), deadline)
        if unsound(problem, deadline) or refute(problem, deadline):
            return 0
        if first_obstacle(UP_TREE, problem, deadline):
            return int(worker.call(entries.COUNT_EMBEDDINGS, (problem,), deadline))
        return counting.count(problem, deadline)
    except LimitReached as limit:
        raise UndecidedError(f"the count is unknown: {limit.args[1]}") from None


def embeddings(instance: GraphLike) -> Iterator[NamedLists]:
    """List the upward embeddings that :func:`count_embeddings` counts, as they are asked for.

    Parameters
    ----------
    instance : Instance or networkx.Graph
        The graph and its constraints.

    Returns
    -------
    iterator of dict
        Each has the ``"incoming"`` and ``"outgoing"`` neighbours of each vertex, from left to
        right. An undirected edge is listed the way that it rises.

    Raises
    ------
    InputError
        If the instance has several ``edge_sets``.
    UndecidedError
        If memory runs out on the way.

    Examples
    --------
    >>> import uplanar
    >>> fork = uplanar.Instance(edges=[("s", "a"), ("s", "b")])
    >>> sorted(embedding["outgoing"]["s"] for embedding in uplanar.embeddings(fork))
    [['a', 'b'], ['b', 'a']]
    """
    instance = as_instance(instance)
    problem, _ = normalise(instance)
    if problem.graphs > 1:
        raise InputError("edge_sets: one pair of lists cannot describe several graphs")
    if unsound(problem, NEVER) or refute(problem, NEVER):
        return iter(())
    lister = _by_solver if first_obstacle(UP_TREE, problem) else counting.embeddings
    return (named_lists(instance, problem, fans) for fans in lister(problem))


def named_lists(instance: Instance, problem: Problem, fans: Fans) -> NamedLists:
    names = instance.vertices
    return {
        key: {names[v]: [names[problem.other(e, v)] for e in f] for v, f in enumerate(side) if f}
        for key, side in zip(("incoming", "outgoing"), fans)
    }


def _by_solver(problem: Problem) -> Iterator[Fans]:
    """In growing batches, so that no solver is kept waiting on the caller."""
    seen = set()
    limit = 8
    while True:
        try:
            witnesses = worker.call(entries.FIRST_EMBEDDINGS, (problem, limit), NEVER)
        except LimitReached as reached:
            raise UndecidedError(f"the list is incomplete: {reached.args[1]}") from None
        for witness in witnesses:
            fans = witness.fans(problem)
            if (key := repr(fans)) not in seen:
                seen.add(key)
                yield fans
        if len(witnesses) < limit:
            return
        limit *= 4
