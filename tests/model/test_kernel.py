"""The model's compiled passes, against their plain definitions."""

import random
from fractions import Fraction

import pytest

from uplanar import Instance
from uplanar.model.kernel import part_edges, ranks
from uplanar.model.problem import normalise


@pytest.mark.parametrize("reach", [3, 10**4, 2**40, 2**61 - 1, 2**61, 2**63, 2**200])
@pytest.mark.parametrize("count", [1, 7, 3000])
def test_ranks_of_integers_of_any_size(reach, count):
    rng = random.Random(count)
    keys = rng.choices(
        [-reach, reach, *(rng.randint(-reach, reach) for _ in range(count))], k=count
    )
    rank = {key: i for i, key in enumerate(sorted(set(keys)))}
    assert ranks(keys) == ranks([Fraction(key, 3) for key in keys]) == [rank[key] for key in keys]


def test_repeated_edges_merge_and_an_undirected_one_joins_either_direction():
    for seed in range(200):
        rng = random.Random(seed)
        directed, loose = ([tuple(rng.sample(range(6), 2)) for _ in range(k)] for k in (12, 8))
        instance = Instance(vertices=range(6), edges=directed, undirected_edges=loose)
        problem, edge_of = normalise(instance)
        assert [problem.edges[e] for e in edge_of[:12]] == directed
        assert [{*problem.edges[e]} for e in edge_of[12:]] == list(map(set, loose))
        added = set(map(frozenset, loose)) - set(map(frozenset, directed))
        assert problem.directed == [True] * len(set(directed)) + [False] * len(added)


@pytest.mark.parametrize("n", [10, 1000])
def test_a_part_is_renumbered_alike_whatever_its_share(n):
    edges = [(7, 2), (0, 1), (2, 9)]
    assert part_edges(n, edges, [9, 7, 2], [2, 0]) == [(2, 0), (1, 2)]
    with pytest.raises(KeyError):
        part_edges(n, edges, [9, 7, 2], [1])
