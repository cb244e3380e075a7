"""Mixed graphs: conditions, forced directions, and the orientation in a result."""

import random
from itertools import combinations

import networkx as nx
import pytest
from support import INSTANCES, arcs, strained

import uplanar
from uplanar import InputError, Instance
from uplanar.graph.embedding import Embedding
from uplanar.graph.plane.forcing import forced_ways
from uplanar.model.problem import normalise

K4 = arcs("ab ac ad bc bd cd")
OCTAHEDRON = [e for e in combinations("abcdef", 2) if "".join(e) not in ("ab", "cd", "ef")]


def test_the_orientation_is_a_digraph():
    instance = uplanar.read(INSTANCES / "mixed.json")
    result = uplanar.solve(instance)
    graph = result.orientation()
    assert type(graph) is nx.DiGraph and set(graph.edges) == set(result.drawing.to_networkx().edges)
    assert [(u, v) for u, v, chosen in graph.edges(data="oriented") if chosen] == [("t2", "m")]
    assert result.to_svg().count('class="edge oriented"') == 1
    with pytest.raises(ValueError, match="no drawing"):
        uplanar.solve(Instance(edges=arcs("aa"))).orientation()


def test_forced_directions_spread():
    instance = Instance(
        edges=arcs("ab bc cd"),
        undirected_edges=arcs("ac ad"),
        rotation={"a": list("bcd"), "c": list("dab")},
    )
    problem, _ = normalise(instance)
    assert forced_ways(problem, Embedding.prescribed(problem))[::2] == [1] * 5


def test_a_forced_direction_cannot_be_reversed():
    checked = 0
    for seed in range(60):
        rng = random.Random(seed)
        keys = strained(rng, "mixed-triangulation", 7)
        problem, _ = normalise(Instance(**keys))
        ways = forced_ways(problem, Embedding.prescribed(problem))
        for edge, way in zip(
            keys["undirected_edges"], ways[2 * len(keys["edges"]) :: 2] if ways else ()
        ):
            if way:
                checked += 1
                reversed_ = Instance(**keys | {"edges": [*keys["edges"], edge[::-way]]})
                assert not uplanar.solve(reversed_, "ordering")
    assert checked > 20


@pytest.mark.parametrize(
    ("method", "keys", "condition"),
    [
        ("mixed-3-tree", {"edges": K4[1:]}, "4 vertices and 5 edges"),
        ("mixed-3-tree", {"edges": OCTAHEDRON}, "no 3-tree"),
        ("mixed-3-tree", {"edges": K4, "rotation": {"a": list("bcd")}}, "that of 'b'"),
        ("mixed-forest", {"edges": K4[:3], "undirected_edges": K4[3:]}, "at 'b' form a cycle"),
        ("mixed-outerplane", {"edges": K4}, "needs a full rotation"),
    ],
)
def test_outside_its_class(method, keys, condition):
    with pytest.raises(InputError, match=condition):
        uplanar.solve(Instance(**keys), method)


def test_a_plane_graph_that_is_not_outerplane():
    with pytest.raises(InputError, match="no face meets every vertex"):
        uplanar.solve(uplanar.read(INSTANCES / "mixed-plane.json"), "mixed-outerplane")


@pytest.mark.parametrize("method", ["mixed-3-tree", "mixed-forest"])
def test_a_3_tree_that_is_not_planar(method):
    edges = arcs("ab ac bc ax bx cx ay by cy az bz cz")
    assert uplanar.solve(Instance(edges=edges), method).reason.kind == "not-planar"
