"""Our counts against two sequences of the On-Line Encyclopedia of Integer Sequences."""

from collections import Counter
from fractions import Fraction
from itertools import combinations

import networkx as nx
from pysat.formula import WCNF

import uplanar

A343161 = [1, 1, 1, 2, 3, 5, 8, 14, 24, 42, 72, 127]  # planar distributive lattices, by nodes
A363682 = [1, 1, 1, 2, 5, 12, 32, 93, 279, 872]  # plane bipolar posets, by edges


def posets(size, most):
    """The Hasse diagram of each, up to renaming. ``size`` must grow with each new element."""
    layer = [nx.DiGraph()]
    while layer:
        yield from layer
        larger = {}
        for poset in layer:
            for covered in nx.antichains(poset):
                grown = poset.copy()
                grown.add_node(len(poset))
                grown.add_edges_from((v, len(poset)) for v in covered)
                if size(grown) <= most:
                    degrees = sorted((grown.in_degree(v), grown.out_degree(v)) for v in grown)
                    alike = larger.setdefault(tuple(degrees), [])
                    if not any(nx.is_isomorphic(grown, other) for other in alike):
                        alike.append(grown)
        layer = [poset for alike in larger.values() for poset in alike]


def down_sets(poset):
    """By Birkhoff's theorem, these are the distributive lattices."""
    sets = [
        frozenset(top).union(*(nx.ancestors(poset, v) for v in top)) for top in nx.antichains(poset)
    ]
    return nx.DiGraph({a: [b for b in sets if a < b and len(b - a) == 1] for a in sets})


def bounded(poset):
    graph = poset.copy()
    graph.add_edges_from(("s", v) for v in poset if not poset.in_degree(v))
    graph.add_edges_from((v, "t") for v in poset if not poset.out_degree(v))
    return graph if poset else nx.DiGraph([("s", "t")])


def test_planar_distributive_lattices(effort):
    most = 10 if effort == 1 else len(A343161)
    lattices = map(down_sets, posets(lambda poset: len(list(nx.antichains(poset))), most))
    counts = Counter(len(lattice) for lattice in lattices if uplanar.is_upward_planar(lattice))
    assert [counts[n + 1] for n in range(most)] == A343161[:most]


def test_plane_bipolar_posets(effort):
    """No symmetry keeps an embedding, so each plane poset is counted once for each symmetry."""
    most, counts = 8 if effort == 1 else len(A363682), Counter()
    for graph in map(bounded, posets(lambda poset: len(bounded(poset).edges), most)):
        embeddings = uplanar.count_embeddings(graph)
        if len(graph.edges) <= most - 2:
            up = uplanar.formulate(graph, WCNF())
            fans = [fan(v) for v in graph for fan in (graph.in_edges, graph.out_edges)]
            terms = [up.left(*pair) for fan in fans for pair in combinations(fan, 2)]
            assert len(list(up.solutions(terms))) == embeddings
        symmetries = list(nx.isomorphism.DiGraphMatcher(graph, graph).isomorphisms_iter())
        counts[len(graph.edges)] += Fraction(embeddings, len(symmetries))
    assert [counts[m + 1] for m in range(most)] == A363682[:most]
