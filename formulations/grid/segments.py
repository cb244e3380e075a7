"""A drawing in one small box with at most so many crossings, or the proof that there is none.

Each vertex takes one grid point. A *segment* joins two grid points at different heights, and is
used if they hold the ends of an edge. No vertex lies inside a used segment. If no crossing is
allowed, two segments that cross exclude each other. Otherwise, or if there are too many, each
vertex is left or right of each edge by the sign of a determinant, and those signs say which edges
cross. A box of p points takes O(m p^2) clauses, and the pairs of segments O(p^4).
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, product
from math import gcd, inf

from ortools.sat.python import cp_model

from uplanar.errors import InternalError
from uplanar.model.problem import Problem
from uplanar.runtime.limits import LimitReached

Cell = tuple[int, int]
Segment = tuple[Cell, Cell]  # the lower end first

_MOST_SEGMENTS = 1_000  # for a clause on each crossing pair, whose writing then takes half a second


def solve(
    problem: Problem, copies: Sequence[int], box: Cell, most: float, effort: float
) -> tuple[tuple[list[Cell], int] | None, float]:
    """The points and their crossings, or ``None``; and how much of the effort that took.

    The effort is in CP-SAT's counted seconds. Raises ``LimitReached`` if it is not enough.
    """
    encoding = _BoxEncoding(problem, copies, box)
    if most == 0 and len(encoding.used) <= _MOST_SEGMENTS:
        encoding.forbid_crossings()
    elif most < inf:
        encoding.limit_crossings(int(most))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1  # the same answer on every run
    solver.parameters.catch_sigint_signal = False
    solver.parameters.linearization_level = 0
    solver.parameters.cp_model_presolve = False  # it made no box quicker
    solver.parameters.cp_model_probing_level = 0
    solver.parameters.symmetry_level = 0
    solver.parameters.max_deterministic_time = max(effort, 0)
    status = solver.solve(encoding.model)
    if status == cp_model.INFEASIBLE:
        return None, solver.deterministic_time
    if status == cp_model.UNKNOWN:
        raise LimitReached("search-limit", "the solver's effort is spent")
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise InternalError(f"CP-SAT ended with the status {solver.status_name(status)}")
    points = [next(p for p, here in own.items() if solver.value(here)) for own in encoding.at]
    lines = [(points[u], points[v]) for u, v in problem.edges]
    pairs = combinations(zip(lines, copies), 2)
    crossings = sum(i * j for (one, i), (other, j) in pairs if _cross(one, other))
    return (points, crossings), solver.deterministic_time


class _BoxEncoding:
    def __init__(self, problem: Problem, copies: Sequence[int], box: Cell) -> None:
        self.model = model = cp_model.CpModel()
        self._problem, self._copies, self._box = problem, copies, box
        self.at = [{p: model.new_bool_var("") for p in own} for own in self._places()]
        self.used: dict[Segment, cp_model.IntVar] = {}
        taken = {p: model.new_bool_var("") for p in product(range(box[0] + 1), range(box[1] + 1))}
        for own in self.at:
            model.add_exactly_one(own.values())
        for p, held in taken.items():
            model.add_exactly_one([~held, *(own[p] for own in self.at if p in own)])
        for (u, v), directed in zip(problem.edges, problem.directed):
            self._add_edge(u, v, directed)
        for segment, used in self.used.items():
            for p in _inside(segment):
                model.add_implication(used, ~taken[p])
        self._break_symmetries(taken)

    def _places(self) -> list[list[Cell]]:
        """Where each vertex may lie, by what is fixed and by the paths below and above it."""
        problem, (width, height) = self._problem, self._box
        low = [int(problem.y.get(v, 0)) for v in range(problem.n)]
        high = [int(min(problem.y.get(v, height), height)) for v in range(problem.n)]
        arcs = [edge for edge, directed in zip(problem.edges, problem.directed) if directed]
        for _, (u, v) in product(range(problem.n), arcs):
            low[v], high[u] = max(low[v], low[u] + 1), min(high[u], high[v] - 1)
        return [
            [(x, y) for x in range(width + 1) if problem.x.get(v, x) == x for y in range(a, b + 1)]
            for v, (a, b) in enumerate(zip(low, high))
        ]

    def _add_edge(self, u: int, v: int, directed: bool) -> None:
        model = self.model
        for (p, one), (q, other) in product(self.at[u].items(), self.at[v].items()):
            if p[1] < q[1] or (p[1] > q[1] and not directed):
                segment = (p, q) if p[1] < q[1] else (q, p)
                if segment not in self.used:
                    self.used[segment] = model.new_bool_var("")
                model.add_bool_or(~one, ~other, self.used[segment])
            else:
                model.add_bool_or(~one, ~other)

    def _coordinate(self, v: int, weights: Cell) -> cp_model.LinearExpr:
        own = self.at[v]
        values = [weights[0] * x + weights[1] * y for x, y in own]
        return cp_model.LinearExpr.weighted_sum(list(own.values()), values)

    def _break_symmetries(self, taken: dict[Cell, cp_model.IntVar]) -> None:
        """Any drawing meets these once it is mirrored, shifted, and its twins are sorted, in this
        order. Shifting left keeps the chosen vertex in the left half, and that vertex has no twin.
        """
        problem, model, (width, _) = self._problem, self.model, self._box
        twins: dict[object, list[int]] = {}
        for v, own in enumerate(problem.incident):
            leaves = {e: problem.edges[e][0] == v if problem.directed[e] else None for e in own}
            edges = frozenset((problem.other(e, v), leaves[e], self._copies[e]) for e in own)
            twins.setdefault((edges, problem.x.get(v), problem.y.get(v)), []).append(v)
        for alike in twins.values():
            for u, v in pairwise(alike):
                model.add(self._coordinate(u, (1, width + 1)) < self._coordinate(v, (1, width + 1)))
        for axis, fixed in enumerate((problem.x, problem.y)):
            if not fixed:
                model.add_bool_or(held for p, held in taken.items() if not p[axis])
        single = [alike[0] for alike in twins.values() if len(alike) == 1]
        if single and not problem.x:
            chosen = max(single, key=lambda v: len(problem.incident[v]))
            model.add_bool_and(~here for (x, _), here in self.at[chosen].items() if 2 * x > width)

    def forbid_crossings(self) -> None:
        segments = list(self.used.items())
        for i, (one, used) in enumerate(segments):
            crossed = [~also for other, also in segments[:i] if _cross(one, other)]
            self.model.add_bool_and(crossed).only_enforce_if(used)

    def limit_crossings(self, most: int) -> None:
        """No vertex lies on an edge. So two edges cross exactly if each has one end of the other
        strictly on its left and one not: a vertex on an edge's line lies beyond the edge's ends.
        """
        model, edges, (width, height) = self.model, self._problem.edges, self._box
        x, y = ([model.new_int_var(0, side, "") for _ in self.at] for side in self._box)
        for v, own in enumerate(self.at):
            for (column, row), here in own.items():
                model.add(x[v] == column).only_enforce_if(here)
                model.add(y[v] == row).only_enforce_if(here)
        times = {}
        for u, v in product(range(len(x)), repeat=2):
            times[u, v] = model.new_int_var(0, width * height, "")
            model.add_multiplication_equality(times[u, v], [x[u], y[v]])
        left = {}
        for (a, b), v in product(edges, range(len(x))):
            if v not in (a, b):
                area = sum(times[p, q] - times[q, p] for p, q in ((a, b), (b, v), (v, a)))
                left[a, b, v] = is_left = model.new_bool_var("")
                model.add(area > 0).only_enforce_if(is_left)
                model.add(area <= 0).only_enforce_if(~is_left)
        crossings = []
        for ((a, b), i), ((c, d), j) in combinations(zip(edges, self._copies), 2):
            if len({a, b, c, d}) == 4:
                crossings.append(i * j * (crossing := model.new_bool_var("")))
                for (p, q), (r, s) in product(((c, d), (d, c)), ((a, b), (b, a))):
                    parted = ~left[a, b, p], left[a, b, q], ~left[c, d, r], left[c, d, s]
                    model.add_bool_or(*parted, crossing)
        model.add(sum(crossings) <= most)


def _inside(segment: Segment) -> Iterator[Cell]:
    (ax, ay), (bx, by) = segment
    steps = gcd(bx - ax, by - ay)
    return ((ax + (bx - ax) * i // steps, ay + (by - ay) * i // steps) for i in range(1, steps))


def _cross(one: Segment, other: Segment) -> bool:
    (ax, ay), (bx, by) = one
    (cx, cy), (dx, dy) = other
    ux, uy, vx, vy = bx - ax, by - ay, dx - cx, dy - cy
    return (ux * (cy - ay) - uy * (cx - ax)) * (ux * (dy - ay) - uy * (dx - ax)) < 0 and (
        vx * (ay - cy) - vy * (ax - cx)
    ) * (vx * (by - cy) - vy * (bx - cx)) < 0
