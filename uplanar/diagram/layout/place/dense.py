"""The x of the cells of a dense part, without a linear program, in time linear in the cells."""

from itertools import count, groupby, pairwise

from ....graph.differences import from_both_sides
from ..kernel import relaxed
from ..tuning import geometry as tuning
from .layered_graph import Cell, LayeredGraph
from .x_coordinates import row_bounds


def place_densely(layered: LayeredGraph) -> None:
    """Halfway between the leftmost and the rightmost places, and then toward the neighbours."""
    fixed = 2 * len(layered.part.clusters)
    fresh = count(fixed)
    variable: dict[Cell, int] = {}
    for chain in layered.chains if layered.in_columns else ():
        if len(chain.cells) > 2:
            variable.update(dict.fromkeys(chain.cells[1:-1], next(fresh)))
    for row in layered.rows:
        for cell in row:
            if cell not in variable:
                variable[cell] = cell.index if cell.kind == "border" else next(fresh)
    bounds, variables = row_bounds(layered, variable), next(fresh)
    x = [(a - b) / 2 for a, b in zip(*from_both_sides(variables, bounds))]
    links = [
        link
        for chain in layered.chains
        for link in pairwise(dict.fromkeys(map(variable.__getitem__, chain.cells)))
    ]
    if layered.in_columns:
        runs = [sorted(range(fixed, variables), key=x.__getitem__)]
    else:
        runs = [
            [variable[cell] for cell in run]
            for row in layered.rows
            for is_border, run in groupby(row, lambda cell: cell.kind == "border")
            if not is_border
        ]
    x = relaxed(x, bounds, links, runs, tuning.DENSE_ROUNDS)
    for cell, v in variable.items():
        cell.x = x[v]
