"""Single-source digraphs, over all embeddings or those that keep partial orders.

Each block has one source, the vertex nearest the graph's, so blocks are independent: side by side
at a cut vertex, each rises from it. A block is tested by building its UP-tree for at most three
leftmost edges, each in linear time.

With orders to keep, every edge at the source may have to be tried as the leftmost. That takes
O(d m) time for a source of degree d, and is Theorem 4 of Brückner, Himmel and Rutter.
"""

from uplanar.graph.blocks import Block, blocks
from uplanar.graph.plane.upward import Lists, Rings
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, impossible
from uplanar.runtime.limits import Deadline
from uplanar.runtime.settings import Settings

from .kernel import draw_single_source
from .refusals import drawn, is_acyclic, undrawable


def solve(problem: Problem, settings: Settings) -> Outcome:
    if not is_acyclic(problem):
        return impossible()
    deadline = settings.deadline
    if not problem.has_orders():
        finding, about = draw_single_source(
            problem.n, problem.edges, problem.sources(), deadline.check
        )
        if finding == "drawn":
            return drawn(about)
        return undrawable(problem, "block", about, "has no upward embedding")
    lists = Lists(problem)
    for block in blocks(problem, problem.sources(), deadline):
        deadline.check()
        rings = _keeping_orders(problem, block, deadline)
        if rings is None:
            why = "has no upward embedding that keeps the given orders"
            return undrawable(problem, "block", block.vertices, why)
        lists.add(block, rings)
    return lists.witness(deadline)


def _keeping_orders(problem: Problem, block: Block, deadline: Deadline) -> Rings | None:
    # These take longer to load than a hundred small digraphs without orders take to solve.
    from .uptree.builder import Builder
    from .uptree.constraints import Orders
    from .uptree.nodes import Node, rings_of

    orders, builder = Orders(problem, block, deadline), Builder(block, deadline)
    builder.exclude(orders.never_leftmost)
    for root in builder.roots():
        found = orders.chooser(root)
        if isinstance(found, Node):
            builder.confine(found)
        elif found is not None:
            return rings_of(root, found, deadline)
    return None
