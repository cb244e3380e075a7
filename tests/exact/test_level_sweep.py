"""The PQ-tree sweep for level planarity, against the Hanani-Tutte test."""

import random
from collections import Counter
from itertools import islice, permutations, product

import level_graphs
import pytest
from level_graphs import agreed, every_graph, every_levelling, every_tree, near_misses
from support import answer, arcs

import uplanar
from uplanar import Instance
from uplanar.exact.levels import level_planarity
from uplanar.exact.levels.level_planarity import draw
from uplanar.exact.levels.sweep import LevelSweep, faces, merging
from uplanar.runtime.limits import NEVER, Deadline, LimitReached
from uplanar.runtime.native import Memory

SHAPES = [level_graphs.scattered, level_graphs.tree, level_graphs.swept, level_graphs.fans]


def test_every_small_level_graph(effort):
    answers = Counter(
        agreed(height, edges)
        for height in every_levelling(5 if effort == 1 else 6)
        for edges in every_graph(height)
    )
    assert answers[True] > answers[False] > 100


def test_every_small_graph_on_distinct_heights(effort):
    height = list(range(5 if effort < 50 else 7))
    assert {agreed(height, edges) for edges in every_graph(height)} == {True, False}


def test_every_small_tree_on_distinct_heights(effort):
    """The smallest that have no drawing have eight vertices."""
    n = 6 if effort == 1 else 8
    answers = Counter(agreed(list(range(n)), edges) for edges in every_tree(n))
    assert answers.total() == n ** (n - 2) and bool(answers[False]) == (n == 8)


@pytest.mark.parametrize("shape", SHAPES)
def test_random_graphs_and_near_misses(shape, effort):
    answers = Counter(islice(near_misses(shape), 1000 * effort))
    assert min(answers[True], answers[False]) > 200 * effort


@pytest.mark.parametrize("method", ["level", "hanani-tutte"])
def test_a_component_fits_only_in_a_face_that_reaches_below_it(method):
    """Three paths leave b, and the source beside the middle one must lie above b."""
    edges = arcs("bx by bz px qy rz xt yu zv")
    for order, status in (("pqbrxyztuv", "yes"), ("pqrbxyztuv", "no")):
        heights = {v: (None, y) for y, v in enumerate(order)}
        assert answer(Instance(edges=edges, positions=heights), method) == status


def test_the_sweep_looks_at_the_clock():
    with pytest.raises(LimitReached):
        draw([0, 1], [(0, 1)], Deadline(0))


def test_the_kernel_refuses_edges_that_it_could_not_index():
    for tails, heads in ([0], [3]), ([-1], [1]), ([1], [1]), ([2], [1]), ([0, 1], [2]):
        with pytest.raises(ValueError, match="each edge"):
            LevelSweep(3, tails, heads)


class Checked(list):
    """A plain list takes a negative index, which compiled code would read before the array."""

    def __getitem__(self, i):
        assert i >= 0
        return list.__getitem__(self, i)

    def __setitem__(self, i, value):
        assert i >= 0
        list.__setitem__(self, i, value)


def test_no_index_leaves_its_array_and_the_compiled_form_agrees(monkeypatch, effort):
    graphs = [shape(random.Random(seed)) for shape in SHAPES for seed in range(60 * effort)]
    graphs += ((height, edges) for height in every_levelling(4) for edges in every_graph(height))
    graphs = [(height, level_graphs.rising(height, edges)) for height, edges in graphs]
    expected = [draw(*graph, NEVER) for graph in graphs]
    monkeypatch.setattr(Memory, "ints", lambda _, count, fill: Checked([fill] * count))
    monkeypatch.setattr(Memory, "copy_of", lambda _, values: Checked(values))
    monkeypatch.setattr(level_planarity, "LevelSweep", merging.LevelSweep)
    monkeypatch.setattr(level_planarity, "FaceCompletion", faces.FaceCompletion)
    assert [draw(*graph, NEVER) for graph in graphs] == expected


def frontiers(forest, node):
    """The orders of leaves that a PQ-tree allows."""
    if node < forest.first_p:
        return {(node,)}
    children, side = [], forest.end[2 * node]
    while side >= 0:
        children.append(frontiers(forest, side >> 1))
        side = forest.link[side ^ 1]
    ways = permutations(children) if forest.is_p(node) else (children, children[::-1])
    return {sum(parts, ()) for way in ways for parts in product(*way)}


def rows_above(vertices, edges):
    """The orders in which edges can leave these vertices behind, by trying every drawing."""
    rows = {()}
    for v in sorted(vertices):
        down = {e for e, (_, head) in enumerate(edges) if head == v}
        fans = list(permutations(e for e, (tail, _) in enumerate(edges) if tail == v))
        rows = {
            row[:i] + fan + row[i + len(down) :]
            for row in rows
            for i in range(len(row) - len(down) + 1)
            if down.issuperset(row[i : i + len(down)])
            for fan in fans
        }
    return rows


def test_each_tree_holds_exactly_the_orders_of_its_component(effort):
    """A tree that loses an order shows here, even if the graph still has another drawing."""
    ends = Counter()
    for seed in range(200 * effort):
        height, edges = level_graphs.narrow(random.Random(seed), 6 + (seed % 10 == 9))
        sweep = merging.LevelSweep(len(height), [u for u, _ in edges], [v for _, v in edges])
        component = {}
        for v in height:
            own = {v}.union(*(component[u] for u, head in edges if head == v))
            component.update(dict.fromkeys(own, own))
            rows = rows_above(own, edges)
            assert (sweep.advance(v, v + 1) > v) == bool(rows), (seed, v)
            if not rows:
                break
            if rows != {()}:
                root = min(rows)[0]
                while sweep.forest.parent(root) >= 0:
                    root = sweep.forest.parent(root)
                assert frontiers(sweep.forest, root) == rows, (seed, v)
        ends[bool(rows)] += 1
    assert ends[True] > ends[False] > 0


def test_crosscheck_holds_the_two_methods_against_each_other():
    instances = [
        instance
        for family in ("level", "upe-distinct-heights")
        for instance in uplanar.generate(family, 30, 4, boundary=True)
    ]
    agreement = uplanar.crosscheck(instances, backends=[])
    assert agreement
    assert agreement.table["level"] == agreement.table["hanani-tutte"] == Counter(yes=4, no=4)
