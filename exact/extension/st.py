"""UPE for st-graphs, in O(m log m) time (Theorem 5).

All upward embeddings arise from one by flipping R-nodes and reordering P-nodes of the SPQR-tree.
Which of two things is on the left is settled in their lowest common node alone. So each pair that
the fixed part or a left-to-right list orders fixes one flip, or is an arc in one order.
"""

from collections.abc import Iterator
from itertools import chain, pairwise

from uplanar.graph.heights import heights
from uplanar.graph.kernel import st_edge_order
from uplanar.graph.spqr import SPQRTree
from uplanar.graph.traversal import find_cycle, successors, topological_ranks
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, Refusal, Witness, impossible
from uplanar.runtime.settings import Settings

from .kernel import Choices, Dominance
from .sides import Pair, conflict, describe_pair, pairs


def solve(problem: Problem, settings: Settings) -> Outcome:
    deadline, n, m = settings.deadline, problem.n, len(problem.edges)
    height = heights(problem)
    if height is None:
        return impossible()
    # A path from the source to the sink through a new vertex closes the graph to a block.
    closed = [*problem.edges, (height.index(min(height)), n), (n, height.index(max(height)))]
    order = st_edge_order(n + 1, closed, m, deadline.check)
    if order is None:
        return impossible()
    reference = Dominance(n, problem.edges, order)
    tree = SPQRTree(n + 1, closed, deadline)
    choices = Choices(reference, tree.ends, tree.kinds, tree.skeletons, tree.homes, deadline.check)
    nodes = len(tree.ends)
    del tree, order  # what follows can use their memory

    wanted = [*pairs(problem, deadline), *deadline.watch(_listed(problem))]
    arcs: dict[tuple[int, int], int] = {}
    if opposed := choices.require(wanted, arcs):
        return _opposite_flips(problem, [wanted[i] for i in opposed])
    rank = topological_ranks(nodes, list(arcs))
    if rank is None:
        cycle = find_cycle(successors(nodes, arcs))
        return _cyclic(problem, [wanted[arcs[step]] for step in pairwise([*cycle, cycle[0]])])
    deadline.check()
    return Witness(height, [Dominance(n, problem.edges, choices.leaves(rank)).left_to_right()])


def _listed(problem: Problem) -> Iterator[Pair]:
    for v, neighbours in chain(problem.incoming.items(), problem.outgoing.items()):
        yield from pairwise(problem.edges_to(v, neighbours))


def _opposite_flips(problem: Problem, blamed: list[Pair]) -> Refusal:
    one, other = (describe_pair(problem, pair) for pair in blamed)
    message = f"a rigid part would have to be flipped one way to have {one}, and the other way"
    return conflict(problem, "flip", f"{message} to have {other}", blamed)


def _cyclic(problem: Problem, blamed: list[Pair]) -> Refusal:
    demands = ", and ".join(describe_pair(problem, pair) for pair in blamed[:6])
    more = f", and {len(blamed) - 6} more" if len(blamed) > 6 else ""
    message = f"no order of some parallel parts has {demands}{more}"
    return conflict(problem, "parallel-order", message, blamed)
