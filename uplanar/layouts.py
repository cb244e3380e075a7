"""``layout``: positions for straight edges. ``grid/straightening/floats.py`` finds them."""

from __future__ import annotations

from collections.abc import Hashable
from math import inf, prod
from time import monotonic
from typing import TYPE_CHECKING, Any

from . import api
from .errors import InputError, UndecidedError
from .formats.objects import GraphLike, as_instance
from .grid.problem import grid_area
from .grid.straightening.floats import is_upward_planar, straight_points
from .grid.straightening.relaxing import FloatPoint
from .grid.unwinding import unwound
from .model.instance import Instance
from .model.problem import Problem
from .model.witness import Witness
from .runtime.limits import Deadline, LimitReached

if TYPE_CHECKING:
    import networkx as nx

_WOUND = 8  # times n^2: so much area suggests a spiral, and another embedding is worth a second


def layout(
    graph: GraphLike,
    *,
    levels: Any = None,
    embedding: nx.PlanarEmbedding[Any] | None = None,
    time_limit: float | None = None,
) -> dict[Hashable, tuple[float, float]]:
    """Find positions for ``networkx.draw`` in which straight edges all rise and none cross.

    Parameters
    ----------
    graph : Instance or networkx.Graph
        It may have constraints, but no pins and no ``edge_sets``, which can force edges to bend.
    levels, embedding : optional
        For a NetworkX graph, as in :func:`solve`.
    time_limit : float, optional
        Seconds after which to give up.

    Returns
    -------
    dict
        A pair of floats for each vertex. Their exact values have been verified.

    Raises
    ------
    InputError
        If there is no such drawing, or none was found that floats can hold.
    UndecidedError
        If a limit is reached first.

    References
    ----------
    Pach and Tóth, "Monotone Drawings of Planar Graphs".

    Examples
    --------
    >>> import networkx as nx, uplanar
    >>> uplanar.layout(nx.DiGraph([("a", "b")]))
    {'a': (0.0, 0.0), 'b': (0.0, 1.0)}
    """
    instance = as_instance(graph, levels=levels, embedding=embedding)
    if instance.edge_sets or any(x is not None for x, _ in instance.positions.values()):
        raise InputError("pins and edge_sets can force edges to bend; use solve(...).drawing")
    settings = api.settings_for(None, time_limit, monotonic())
    result = api.solve_with(settings, instance, "auto")
    if result.reason is not None:
        failure = InputError if result.status == "no" else UndecidedError
        raise failure(f"there is no layout: {result.reason.message}")
    solution = result._solution()
    try:
        points = _points(instance, solution.problem, solution.shown, settings.deadline)
    except LimitReached as limit:
        raise UndecidedError(f"there is no layout: {limit.args[1]}") from None
    if points is not None:
        return dict(zip(instance.vertices, points))
    raise InputError(
        "the graph is upward planar, but no straight-line drawing was found that floats can hold; "
        "some need exponential width. solve(...).drawing has an exact one with bends"
    )


def _points(
    instance: Instance, problem: Problem, witness: Witness, deadline: Deadline
) -> list[FloatPoint] | None:
    points = straight_points(instance, problem, witness, deadline)
    area = prod(max(values) - min(values) for values in zip(*points)) if points else inf
    if not (problem.n and problem.is_unconstrained() and area > _WOUND * problem.n**2):
        return points
    if not (whole := unwound(problem, deadline)) or grid_area(whole) >= area:
        return points
    other = [(float(x), float(y)) for x, y in whole]
    upward = problem.rising([y for _, y in whole])
    ends = [
        e if directed else up for e, up, directed in zip(problem.edges, upward, problem.directed)
    ]
    return other if is_upward_planar(instance, ends, other) else points
