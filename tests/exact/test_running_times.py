"""The bounds that methods claim, by counting their steps, and the shortcuts that those rest on."""

import random
from collections import Counter
from itertools import permutations
from math import prod

import pytest
from blocks import planar
from support import strained

import uplanar
from uplanar import Instance
from uplanar.exact.upward import single_source
from uplanar.exact.upward.kernel import building, draw_single_source
from uplanar.exact.upward.spirality.bearings import Bearings
from uplanar.exact.upward.uptree import builder, permutation
from uplanar.exact.upward.uptree.permutation import CORE, LEFT, RIGHT, arrange
from uplanar.graph.blocks import blocks
from uplanar.model.problem import normalise
from uplanar.runtime.limits import NEVER


def rooted(rng):
    """A planar graph in which each vertex comes after a neighbour, so that it has one source."""
    graph = planar(rng)
    order = [rng.choice([0, max(graph, key=graph.degree)])]
    while fringe := [w for v in order for w in graph[v] if w not in order]:
        order.append(rng.choice(fringe))
    edges = [tuple(sorted(e, key=order.index)) for e in graph.subgraph(order).edges]
    return Instance(edges=rng.sample(edges, len(edges)))


def test_three_leftmost_edges_are_as_good_as_all(effort):
    seen = Counter()
    for seed in range(700 * effort):
        rng = random.Random(seed)
        planted = not seed % 8 and Instance(edges=strained(rng, "partial-embedding", 20)["edges"])
        problem, _ = normalise(planted or rooted(rng))
        for block in blocks(problem, problem.sources()):
            every = builder.Builder(block, NEVER)
            fits = [every.root(e) is not None for e in block.edges_at(0)]
            finding, _ = draw_single_source(len(block.vertices), block.edges, [0], NEVER.check)
            assert (finding == "drawn") == any(fits), seed
            seen[fits[0], any(fits)] += 1
    assert min(seen[False, True], seen[False, False]) > 25


def hub(spokes, drawable):
    """A wheel round its source, in which at most two faces can be the outer one."""
    edges = [("s", v) for v in range(spokes)] + [(v, v + 1) for v in range(spokes - 1)]
    edges += [(0, "a"), (spokes - 1, "a"), ("s", "a")]
    if not drawable:
        edges += [("a", "b"), (0, "b"), (spokes - 1, "b"), ("a", "c"), (0, "c"), ("s", "c")]
    return edges


def bundle(paths, drawable):
    """Parallel paths, of which only two can be leftmost, or none."""
    edges = [e for v in range(paths) for e in (("s", v), (v, "t"))]
    for i in range(2 if drawable else 3):
        a, b = f"a{i}", f"b{i}"
        edges += [("s", a), (a, "t"), ("t", b), (a, b), ("s", b)]
    return edges


@pytest.mark.parametrize("shape", [hub, bundle])
@pytest.mark.parametrize("drawable", [True, False])
def test_single_source_does_linear_work_whatever_the_degree(shape, drawable, monkeypatch):
    """The kernel's source runs here, since a compiled class cannot be watched."""
    sizes, honest = [], building.UpTrees._node_above
    monkeypatch.setattr(single_source, "draw_single_source", building.draw_single_source)
    monkeypatch.setattr(
        building.UpTrees, "_node_above", lambda *a: sizes.append(len(a[-1])) or honest(*a)
    )
    for seed in range(3):
        sizes.clear()
        edges = shape(300, drawable)
        random.Random(seed).shuffle(edges)
        assert bool(uplanar.solve(Instance(edges=edges), "single-source")) == drawable
        assert 0 < sum(sizes) <= 8 * len(edges)


def holds(order, chains, cycles, sides):
    place = {child: i for i, child in enumerate(order)}
    falls = [sum(place[a] > place[b] for a, b in zip(c, c[1:] + c[:1])) for c in cycles]
    sided = [sides[child] for child in order if child in sides]
    return (
        all(sorted(chain, key=place.get) == chain for chain in chains)
        and all(count == 1 for count in falls)
        and sided == sorted(sided)
    )


def some_orders(rng, count, disorder):
    """Taken from one order of the children, but for a few swaps."""
    hidden = rng.sample(range(count), count)

    def taken(least):
        places = sorted(rng.sample(range(count), rng.randint(least, max(least, count * 2 // 3))))
        order = [hidden[i] for i in places]
        return rng.sample(order, len(order)) if rng.random() < disorder else order

    chains = [taken(1) for _ in range(rng.choice([0, 0, 1, 2, 3]))]
    cycles = [
        c[i:] + c[:i]
        for _ in range(rng.randint(1, 3))
        for c in [taken(3)]
        for i in [rng.randrange(len(c))]
    ]
    core = rng.randrange(count)
    sides = {
        child: LEFT if (i < core) != (rng.random() < disorder / 2) else RIGHT
        for i, child in enumerate(hidden)
        if rng.random() < 0.5
    }
    return chains, cycles, sides | {hidden[core]: CORE} if rng.random() < 0.7 else {}


def test_arranging_a_p_node_agrees_with_trying_every_order(effort):
    answers = Counter()
    for seed in range(500 * effort):
        rng = random.Random(seed)
        wanted = some_orders(rng, count := rng.randint(3, 6), 0.5)
        found = arrange(count, *wanted, NEVER)
        if found is None:
            assert not any(holds(order, *wanted) for order in permutations(range(count))), seed
        else:
            assert sorted(found) == list(range(count)) and holds(found, *wanted), seed
        answers[found is None] += 1
    assert min(answers.values()) > 100


def test_a_wide_p_node_needs_few_cuts(monkeypatch, effort):
    tried, honest = [], permutation._placed
    monkeypatch.setattr(permutation, "_placed", lambda *a: tried.append(0) or honest(*a))
    for seed in range(400 * effort):
        tried.clear()
        rng, disorder = random.Random(seed), 0.2 * (seed % 2)
        wanted = some_orders(rng, count := rng.choice([8, 12, 20, 100]), disorder)
        found = arrange(count, *wanted, NEVER)
        assert holds(found, *wanted) if found else disorder, seed
        assert len(tried) <= 4 * 5 * 6


def test_forgetting_nodes_changes_no_partial_embedding(monkeypatch):
    cases = [Instance(**strained(random.Random(seed), "partial-embedding")) for seed in range(100)]
    expected = [uplanar.solve(case, "partial-embedding").status for case in cases]
    monkeypatch.setattr(builder, "MOST_STORED", 0)
    monkeypatch.setattr("uplanar.exact.upward.uptree.constraints.MOST_STORED", 0)
    assert [uplanar.solve(case, "partial-embedding").status for case in cases] == expected


def test_the_spirality_search_is_bounded_by_the_ranges_of_one_r_node(monkeypatch, effort):
    """Real graphs seldom make it branch. A test of ``decomposition`` has sets that do."""
    products, honest = Counter(), Bearings.search

    def search(self, bounds):
        before, found = self.branches, honest(self, bounds)
        product = prod(map(len, self.for_solver(bounds)[1].ranges))
        assert self.branches - before <= 10 * (product - 1)
        products[product > 1] += 1
        return found

    monkeypatch.setattr(Bearings, "search", search)
    for instance in uplanar.generate("upt-dense", 80, 6 * effort, boundary=True):
        uplanar.solve(instance, "spirality")
    assert products[False] and products[True]
