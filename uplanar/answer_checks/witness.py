"""The check on every ``yes``: one sweep over the witness, in O(m log m) time."""

from collections.abc import Callable, Sequence

from ..errors import DrawingError, InternalError
from ..model.problem import Problem
from ..model.witness import Witness, ranks
from ..runtime.limits import NEVER, Deadline
from .kernel import PinSweep, WitnessSweep
from .orders import check_outer_faces


def check_witness(problem: Problem, witness: Witness, deadline: Deadline = NEVER) -> None:
    """Raise ``InternalError`` unless the witness proves that the problem has a drawing."""
    try:
        _require(len(witness.height) == problem.n, "not one height for each vertex")
        _require(len(witness.orders) == problem.graphs, "not one order for each graph")
        _require((witness.direction is not None) == problem.any_direction, "wrong direction")
        problem = problem.upright(witness.direction)
        height = ranks(witness.height)
        sweep = WitnessSweep(problem.edges, height, deadline.check)
        _refuse(sweep.rises(problem.directed))
        if problem.y:
            _check_fixed_heights(problem, height)
        rows = []
        for graph, order in enumerate(witness.orders):
            _refuse(sweep.arrange(problem.graph_of, graph, order) or sweep.planar())
            if problem.x:
                deadline.check()
                _check_pins(problem, sweep)
            _check_orders(problem, sweep, height)
            if problem.graphs > 1:
                rows.append(sweep.in_order())
        _require(all(row == rows[0] for row in rows), "the graphs order a level differently")
    except DrawingError as error:
        raise InternalError(f"a witness failed its check: {error}") from error


def check_digraph_witness(
    edges: Sequence[tuple[int, int]], height: list[int], order: list[int], check: Callable[[], None]
) -> None:
    """The same for a digraph without constraints, given a height for each of its vertices."""
    sweep, m = WitnessSweep(edges, ranks(height), check), len(edges)
    if fault := sweep.rises([True] * m) or sweep.arrange([0] * m, 0, order) or sweep.planar():
        raise InternalError(f"a witness failed its check: {fault}")


def _require(condition: bool, fault: str) -> None:
    if not condition:
        raise DrawingError(fault)


def _refuse(fault: str) -> None:
    _require(not fault, fault)


def _check_fixed_heights(problem: Problem, height: Sequence[int]) -> None:
    given = ranks([height[v] for v in problem.y])
    _require(given == ranks(list(problem.y.values())), "fixed heights are out of order")


def _check_pins(problem: Problem, sweep: WitnessSweep) -> None:
    lines = problem.drawn.values()
    xs, ys = problem.corners
    pins = PinSweep(sweep, list(problem.x), xs, ys, ranks(ys))
    _refuse(pins.draw(list(problem.drawn), list(map(len, lines))) or pins.run())


def _check_orders(problem: Problem, sweep: WitnessSweep, height: Sequence[int]) -> None:
    for key in ("incoming", "outgoing", "rotation"):
        if orders := getattr(problem, key):
            _refuse(sweep.keeps(key, orders))
    if problem.outer_face:
        check_outer_faces(problem, _Fans(sweep, 0), _Fans(sweep, 1), height.__getitem__)


class _Fans(dict[int, list[int]]):
    """The neighbours below (0) or above (1) each vertex, fetched for those on an outer face."""

    def __init__(self, sweep: WitnessSweep, side: int) -> None:
        self._sweep, self._side = sweep, side

    def __missing__(self, v: int) -> list[int]:
        self[v] = self._sweep.neighbours(2 * v + self._side)
        return self[v]
