"""Counting and listing the embeddings of one UP-tree, and of those for all leftmost edges."""

from collections.abc import Iterator, Sequence
from math import prod

from uplanar.graph.blocks import Block, blocks
from uplanar.graph.plane.upward import Fans, Lists
from uplanar.model.problem import Problem
from uplanar.runtime.limits import NEVER, Deadline

from .builder import Builder
from .nodes import Choice, Chooser, Node, Root, rings_of


def count(problem: Problem, deadline: Deadline) -> int:
    """The number of upward embeddings of an acyclic problem that has UP-trees."""
    (block,) = blocks(problem, problem.sources(), deadline)
    return sum(map(count_choices, Builder(block, deadline).roots()))


def embeddings(problem: Problem) -> Iterator[Fans]:
    (block,) = blocks(problem, problem.sources())
    for root in Builder(block, NEVER).roots():
        for choose in all_choices(root):
            yield fans_of(problem, block, root, choose)


def count_choices(root: Root) -> int:
    return prod(node.choices for node in root.nodes())


def fans_of(problem: Problem, block: Block, root: Root, choose: Chooser) -> Fans:
    lists = Lists(problem)
    lists.add(block, rings_of(root, choose, NEVER))
    return lists.down, lists.up


def all_choices(root: Root) -> Iterator[Chooser]:
    """An odometer. Each chooser is good until the next is asked for."""
    sizes = {node: node.choices for node in root.nodes()}
    digits = dict.fromkeys(sizes, 0)

    def choose(node: Node, _: bool) -> Choice:
        if node.kind == "P":
            return _permutation(len(node.children), digits[node])
        return node.layouts[digits[node]]

    while True:
        yield choose
        for node, size in sizes.items():
            digits[node] = (digits[node] + 1) % size
            if digits[node]:
                break
        else:
            return


def _permutation(count: int, number: int) -> Sequence[int]:
    order = list(range(count))
    for i in range(1, count):
        number, back = divmod(number, i + 1)
        order[i], order[i - back] = order[i - back], order[i]
    return order
