"""Mixed triangulations whose undirected edges form a forest (Theorem 6).

Count the angles between an incoming and an outgoing edge. Each of the 2n - 4 faces has one, or
three if it is a directed cycle. If two vertices have none and no other has more than two, that
is all there can be, so no face is a cycle and Theorem 2 holds. Only conditions at single vertices
remain, and on a forest one pass from the leaves and one from the roots decide those. Separating
triangles play no part.

With the outer face given this is linear. With it free, each edge that could join the source to the
sink costs a pass over their trees.
"""

from collections.abc import Iterable
from itertools import permutations

from uplanar.graph.embedding import Embedding
from uplanar.graph.plane.forcing import given_ways, keep_bimodal
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome
from uplanar.runtime.limits import Deadline
from uplanar.runtime.settings import Settings

from .triangulations import solve_triangulation


def solve(problem: Problem, settings: Settings) -> Outcome:
    return solve_triangulation(problem, settings.deadline, _orient)


def _orient(
    problem: Problem, embedding: Embedding, outer: list[int] | None, deadline: Deadline
) -> list[bool] | None:
    rings, origin, ways = embedding.rings(), embedding.origin, given_ways(problem)
    trees: dict[int, list[int]] = {}  # for each vertex, its tree with parents first
    for root in deadline.watch(range(problem.n)):
        if root not in trees:
            tree = trees[root] = [root]
            for v in tree:
                for dart in rings[v]:
                    if not ways[dart] and origin[dart ^ 1] not in trees:
                        trees[origin[dart ^ 1]] = tree
                        tree.append(origin[dart ^ 1])

    def passes(vertices: Iterable[int]) -> bool:
        return all(keep_bimodal(rings[v], ways) is not None for v in deadline.watch(vertices))

    def fix(darts: Iterable[int], way: int) -> None:
        for dart in darts:
            ways[dart], ways[dart ^ 1] = way, -way

    order = list(trees)
    if not (passes(reversed(order)) and passes(order)):
        return None
    # Every open edge can now go either way, so a vertex can be the source if nothing enters it.
    present = [{ways[dart] for dart in ring} for ring in deadline.watch(rings)]
    pairs = permutations(outer, 2) if outer else ((v, origin[d ^ 1]) for d, v in enumerate(origin))
    for source, sink in deadline.watch(pairs):
        if -1 in present[source] or 1 in present[sink]:
            continue
        deadline.check()
        involved = trees[source] + (trees[sink] if trees[sink] is not trees[source] else [])
        undecided = [dart for v in involved for dart in rings[v] if not ways[dart]]
        fix(rings[source], 1)
        fix(rings[sink], -1)
        if passes(reversed(involved)):
            break
        fix(undecided, 0)
    else:
        return None
    for v in deadline.watch(order):
        # Continuing the run before it adds no change of direction.
        way = next((ways[dart] for dart in reversed(rings[v]) if ways[dart]), 1)
        for dart in rings[v]:
            way = ways[dart] or way
            ways[dart], ways[dart ^ 1] = way, -way
    return [way > 0 for way in ways]
