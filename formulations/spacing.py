"""The linear program behind straight-line drawings, for OR-Tools' GLOP."""

from collections.abc import Sequence

from ortools.linear_solver import pywraplp

_WIDTH = 0.2  # what a unit of total width costs, for each edge


def solve(
    n: int,
    gaps: Sequence[tuple[Sequence[tuple[int, float]], float]],
    edges: Sequence[tuple[int, int]],
) -> list[float] | None:
    """Numbers whose weighted sums reach the gaps, with short and evenly slanted edges."""
    solver = pywraplp.Solver.CreateSolver("GLOP")
    x = [solver.NumVar(0, solver.infinity(), "") for _ in range(n)]

    def at_least(least: float, *terms: tuple[object, float]) -> None:
        row = solver.Constraint(least, solver.infinity())
        for variable, weight in terms:
            row.SetCoefficient(variable, weight)

    def costing(price: float) -> object:
        variable = solver.NumVar(0, solver.infinity(), "")
        solver.Objective().SetCoefficient(variable, price)
        return variable

    for terms, least in gaps:
        at_least(least, *((x[v], weight) for v, weight in terms))
    width = costing(_WIDTH * len(edges) ** 0.5 + 1)
    for variable in x:
        at_least(0, (width, 1), (variable, -1))
    for u, v in edges:
        # Above the tangents of a parabola, so that two small slants are cheaper than one large.
        slant = costing(1)
        for touch in (-2, -0.75, -0.25, 0.25, 0.75, 2):
            at_least(-touch * touch, (slant, 1), (x[u], 2 * touch), (x[v], -2 * touch))
    if solver.Solve() not in (solver.OPTIMAL, solver.FEASIBLE):
        return None
    values = [variable.solution_value() for variable in x]
    left = min(values, default=0)
    return [round(value - left, 4) + 0.0 for value in values]
