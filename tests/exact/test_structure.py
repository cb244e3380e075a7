"""The structural methods against the encodings."""

import random
from collections import Counter
from itertools import count, islice

import networkx as nx
import pytest
from blocks import general, oriented, two_tree
from support import answer, arcs, walks

import uplanar
from uplanar import InputError, Instance
from uplanar.runtime.workers import worker

HARD = arcs("am bm ax ay bx by mx my")
# For each method, its family and the largest size to try.
GRAPH_ROUTES = {
    "st-graph": ("upt-st", 20),
    "face-sink": ("upt-single-source-embedded", 16),
    "fixed-embedding": ("upt-fixed-embedding", 16),
    "single-source": ("upt-single-source", 26),
    "partial-embedding": ("partial-embedding", 22),
    "triconnected": ("upt-triconnected", 14),
    "series-parallel": ("upt-series-parallel", 26),
    "spirality": ("upt-dense", 16),
}
MIXED = {
    "mixed-forest": ("mixed-forest-triangulation", 16),
    "mixed-3-tree": ("mixed-3-tree", 16),
    "mixed-outerplane": ("mixed-outerplane", 24),
}
ROUTES = {
    **GRAPH_ROUTES,
    **MIXED,
    "undirected": ("undirected", 9),
    "embedded-st-extension": ("upe-fue-st", 16),
    "st-extension": ("upe-st", 16),
    "path-extension": ("upe-path-cycle", 16),
    "embedded-path-extension": ("upe-fue-path-cycle", 16),
    "level": ("level", 45),
    "hanani-tutte": ("level", 20),
    "point-set": ("point-set", 18),
    "simultaneous-st": ("simultaneous-st", 12),
}


def instances(method):
    for seed, instance in zip(count(), walks(*ROUTES[method])):
        if method in MIXED and method != "mixed-outerplane" and not seed % 5:
            instance = Instance.from_networkx(instance.to_networkx())
        elif method == "spirality" and seed % 2:
            instance = Instance(**general(random.Random(seed)))
        yield instance


@pytest.mark.parametrize("method", ROUTES)
def test_a_route_agrees_with_the_encodings(method, effort):
    share = effort * (2 if method == "level" else 1)
    wanted = Counter(yes=30 * share, no=20 * share)
    for seed, instance in enumerate(instances(method)):
        result = uplanar.solve(instance, method)
        if wanted[result.status]:
            wanted[result.status] -= 1
            assert result.polynomial == (method != "spirality")
            others = ["auto"] + ["ordering"] * (method not in MIXED or len(instance.vertices) <= 9)
            others += ["angles"] * ("angles" in uplanar.methods(instance))
            if method in MIXED and not instance.rotation:
                embedded = nx.check_planarity(instance.to_networkx().to_undirected())[1].get_data()
                twin = Instance.from_networkx(instance.to_networkx(), rotation=embedded)
                assert uplanar.solve(twin, "angles").status == result.status
            assert {uplanar.solve(instance, other).status for other in others} == {result.status}, (
                seed,
                instance.to_dict(),
            )
            if result and not wanted["yes"] % 4:
                uplanar.verify(instance, result.drawing)
        if not wanted.total():
            break


@pytest.mark.parametrize("method", ROUTES)
def test_a_route_needs_no_solver(method, monkeypatch):
    monkeypatch.setattr(worker, "call", None)
    monkeypatch.setattr(worker, "solve", None)
    for instance in islice(instances(method), 12):
        result = uplanar.solve(instance)
        assert result.polynomial or method == "spirality"
        assert result.method == uplanar.methods(instance)[0]
        assert answer(instance, result.method) == answer(instance, method) == result.status


@pytest.mark.parametrize(
    ("method", "keys", "condition"),
    [
        ("st-graph", {"edges": arcs("sa sb")}, "'a' and 'b' are two sinks"),
        ("st-graph", {"undirected_edges": arcs("sa")}, "'s' -- 'a' is undirected"),
        ("single-source", {"edges": HARD}, "'a' and 'b' are two sources"),
        ("single-source", {"edges": arcs("sa"), "positions": {"s": (0, 0)}}, "keep positions"),
        ("face-sink", {"edges": arcs("at bt")}, "two sources"),
        ("fixed-embedding", {"edges": HARD}, "needs a full rotation"),
        ("partial-embedding", {"edges": arcs("sa ab")}, "'a' is a cut vertex"),
        ("triconnected", {"edges": arcs("sa sb st at bt")}, "no triconnected graph"),
        ("triconnected", {"edges": [*HARD, ("m", "a")]}, "reverse of another"),
        ("series-parallel", {"edges": HARD}, "not series-parallel"),
        ("spirality", {"edges": arcs("sa sb"), "outgoing": {"s": ["a", "b"]}}, "keep outgoing"),
        ("parts", {"edges": HARD}, "no other method"),
    ],
)
def test_outside_its_class_a_method_names_the_condition(method, keys, condition):
    with pytest.raises(InputError, match=condition):
        uplanar.solve(Instance(**keys), method)


@pytest.mark.parametrize("method", GRAPH_ROUTES)
def test_a_named_route_finds_cycles_and_crossings_itself(method):
    cyclic = "ab bc ca" + " ad bd cd" * (method == "triconnected")
    assert answer(Instance(edges=arcs(cyclic)), method) == "no"
    if method != "series-parallel":
        rotation = {v: sorted(set("abcde") - {v}) for v in "abcde"}
        keys = {"rotation": rotation} if method in ("face-sink", "fixed-embedding") else {}
        assert answer(Instance(edges=arcs("ab ac ad ae bc bd be cd ce de"), **keys), method) == "no"


def test_triconnected_digraphs_with_several_sources_are_polynomial():
    for instance in uplanar.generate("upt-triconnected", 80, 4, boundary=True):
        graph = instance.to_networkx()
        assert nx.node_connectivity(graph.to_undirected()) >= 3
        assert sum(not degree for _, degree in graph.in_degree) > 1
        result = uplanar.solve(instance)
        assert (result.method, result.polynomial) == ("triconnected", True)
        assert result.status == uplanar.solve(instance, "spirality").status


def test_subdividing_edges_leaves_one_embedding(effort):
    answers = Counter()
    for seed, instance in enumerate(islice(walks("upt-triconnected", 12), 100 * effort)):
        rng, edges = random.Random(seed), []
        for u, v in instance.edges:
            w = f"{u} {v}"
            edges += rng.choice([[(u, v)]] * 6 + [[(u, w), (v, w)], [(w, u), (w, v)]])
        status = uplanar.solve(Instance(edges=edges), "triconnected").status
        assert status == uplanar.solve(Instance(edges=edges), "spirality").status
        answers[status] += 1
    assert min(answers["yes"], answers["no"]) > 5


def test_a_kernel_in_an_easier_class_takes_its_route():
    instance = Instance(edges=arcs("sa sb st ab at bt xa"))
    result = uplanar.solve(instance)
    assert (result.method, result.polynomial) == ("parts", True)
    assert uplanar.methods(instance)[0] == "parts"


@pytest.mark.parametrize("method", ["single-source", "series-parallel", "spirality"])
def test_deep_and_wide_trees(method):
    fan = [(0, v) for v in range(1, 1500)] + [(v, v + 1) for v in range(1, 1499)]
    bundle = [e for v in range(2, 1500) for e in ((0, v), (1, v))] + [(0, 1)]
    assert uplanar.solve(Instance(edges=fan), method)
    assert uplanar.solve(Instance(edges=bundle), method)


def test_a_long_alternating_cycle():
    edges = [(v, (v + step) % 3000) for v in range(0, 3000, 2) for step in (1, -1)]
    assert uplanar.solve(Instance(edges=edges), "series-parallel")


def test_spirality_of_a_cycle_in_two_halves():
    """Lemma 12: an edge and the rest of the graph differ by 2."""
    result = uplanar.solve(Instance(edges=arcs("sa sb at bt"), outgoing={"s": ["a", "b"]}))
    assert result.spirality(arcs("sa at"), ("s", "t")) == 1
    assert result.spirality(arcs("sb bt"), ("s", "t")) == -1
    with pytest.raises(InputError, match="meet the rest of their block in 's', 'a'"):
        result.spirality(arcs("sa"), ("s", "t"))


def test_spirality_adds_up_in_series():
    """Lemma 7, on two series-parallel graphs in a row, closed by two paths."""
    values = set()
    for seed in range(300):
        rng = random.Random(seed)
        first = nx.relabel_nodes(two_tree(rng), lambda v: "uw"[v] if v < 2 else f"a{v}")
        second = nx.relabel_nodes(two_tree(rng), lambda v: "wv"[v] if v < 2 else f"b{v}")
        graph = nx.compose_all([first, second, nx.cycle_graph("uxvy")])
        if result := uplanar.solve(Instance(**oriented(rng, graph))):
            total = result.spirality([*first.edges, *second.edges], "uv")
            assert total == result.spirality(first.edges, "uw") + result.spirality(
                second.edges, "wv"
            )
            values.add(total)
    assert len(values) > 5 and {value.denominator for value in values} == {1, 2}
