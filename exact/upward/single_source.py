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

from .refusals import is_acyclic, undrawable
from .uptree.builder import Builder
from .uptree.constraints import Orders
from .uptree.nodes import Node, first_choice, rings_of


def solve(problem: Problem, settings: Settings) -> Outcome:
    if not is_acyclic(problem):
        return impossible()
    lists = Lists(problem)
    constrained = bool(problem.rotation or problem.incoming or problem.outgoing)
    for block in blocks(problem, problem.sources(), settings.deadline):
        settings.deadline.check()
        orders = Orders(problem, block, settings.deadline) if constrained else None
        rings = _embed(block, orders, settings.deadline)
        if rings is None:
            why = "has no upward embedding" + " that keeps the given orders" * constrained
            return undrawable(problem, "block", block.vertices, why)
        lists.add(block, rings)
    return lists.witness(settings.deadline)


def _embed(block: Block, orders: Orders | None, deadline: Deadline) -> Rings | None:
    builder = Builder(block, deadline)
    if orders is None:
        root = builder.some_root()
        return rings_of(root, first_choice, deadline) if root else None
    builder.exclude(orders.never_leftmost)
    for root in builder.roots():
        found = orders.chooser(root)
        if isinstance(found, Node):
            builder.confine(found)
        elif found is not None:
            return rings_of(root, found, deadline)
    return None
