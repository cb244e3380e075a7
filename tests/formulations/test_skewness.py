"""The linear program for planar subgraphs, against trying every set of edges."""

from itertools import combinations, count
from random import Random

import networkx as nx

import uplanar
from uplanar.crossings.bounds.deleting import raise_by_faces
from uplanar.graph.planarity import is_planar
from uplanar.runtime.limits import NEVER


def bound(edges):
    heard = [0]
    raise_by_faces(uplanar.Instance(edges=edges), NEVER, heard.append)
    return max(heard)


def skewness(n, edges):
    for size in count():
        for kept in combinations(edges, len(edges) - size):
            if is_planar(n, sorted(set(kept))):
                return size


def test_the_bound_is_true_and_mostly_met(effort):
    rng, pairs = Random(0), []
    for _ in range(8 * effort):
        edges = rng.sample(list(combinations(range(n := rng.randint(6, 8)), 2)), n + 8)
        edges += rng.sample(edges, 3)
        pairs.append((bound(edges), skewness(n, edges)))
    assert all(lower <= truth for lower, truth in pairs)
    assert sum(lower for lower, _ in pairs) > 0.8 * sum(truth for _, truth in pairs) > 0


def test_a_graph_without_short_cycles_has_few_faces():
    assert bound(list(nx.petersen_graph().edges)) == 2
    assert bound(list(nx.heawood_graph().edges)) == 3
