"""Straight-line layouts, by naive geometry on the floats' exact values."""

from fractions import Fraction

import networkx as nx
import pytest
from generators import fits
from support import arcs

import uplanar
from uplanar import InputError, Instance, layouts
from uplanar.grid.straightening import floats


@pytest.mark.parametrize(
    "family", ["upt-general", "upt-dense", "upt-cut-vertices", "mixed-free", "mixed-plane", "level"]
)
def test_straight_edges_rise_and_do_not_cross(family, effort):
    for instance in uplanar.generate(family, 18, 6 * effort):
        layout = uplanar.layout(instance)
        assert {type(value) for point in layout.values() for value in point} == {float}
        at = {v: tuple(map(Fraction, point)) for v, point in layout.items()}
        lines = [[at[u], at[v]] for u, v in instance.edges]
        lines += (sorted((at[u], at[v]), key=lambda p: p[1]) for u, v in instance.undirected_edges)
        assert len(set(at.values())) == len(instance.vertices)
        assert all(fits(line, at.values(), lines[:i]) for i, line in enumerate(lines))
        assert all(at[v][1] == y for v, (_, y) in instance.positions.items())


def test_networkx_draws_it():
    figure = pytest.importorskip("matplotlib.figure").Figure()
    graph = nx.MultiDiGraph([*nx.grid_2d_graph(3, 3).edges, ((0, 0), (0, 1))])
    nx.draw(graph, uplanar.layout(graph), ax=figure.subplots())
    assert len(figure.axes[0].patches) == 13


@pytest.fixture
def one_embedding(monkeypatch):
    monkeypatch.setattr(layouts, "unwound", lambda *_: None)


def spiral(turns):
    """Each turn encloses the last, so that the area of most embeddings grows exponentially."""
    edges = [(("s", 0), ("t", 0))]
    for i in range(1, turns):
        s, t, low, high = ("s", i), ("t", i), ("s", i - 1), ("t", i - 1)
        edges += (s, low), (high, t), (low, t), (s, t), (s, high)
    return nx.DiGraph(edges)


@pytest.mark.parametrize(("turns", "fixed"), [(10, False), (14, False), (14, True), (25, False)])
def test_a_spiral_is_drawn_while_floats_can_hold_it(turns, fixed, one_embedding):
    graph = spiral(turns)
    levels = {(end, i): i + 1 if end == "t" else -i for end, i in graph} if fixed else None
    at = {v: tuple(map(Fraction, p)) for v, p in uplanar.layout(graph, levels=levels).items()}
    lines = [[at[u], at[v]] for u, v in graph.edges]
    assert all(fits(line, at.values(), lines[:i]) for i, line in enumerate(lines))
    assert all(at[v][1] == y for v, y in (levels or {}).items())


def test_two_wide_spirals_lie_one_above_the_other(monkeypatch, one_embedding):
    monkeypatch.setattr(floats, "relaxed", lambda *_: None)
    graph = nx.disjoint_union(spiral(10), spiral(10))
    at = {v: tuple(map(Fraction, p)) for v, p in uplanar.layout(graph).items()}
    lines = [[at[u], at[v]] for u, v in graph.edges]
    assert all(fits(line, at.values(), lines[:i]) for i, line in enumerate(lines))


def test_a_spiral_that_can_be_unwound_is_small():
    graph = spiral(6)
    at = {v: tuple(map(Fraction, p)) for v, p in uplanar.layout(graph).items()}
    lines = [[at[u], at[v]] for u, v in graph.edges]
    assert all(fits(line, at.values(), lines[:i]) for i, line in enumerate(lines))
    assert max(map(max, at.values())) < 40


def test_a_short_spiral_is_about_square(one_embedding):
    xs, ys = zip(*uplanar.layout(spiral(7)).values())
    assert max(xs) - min(xs) < 20_000 and max(ys) - min(ys) < 20_000


@pytest.mark.parametrize("family", ["upt-dense", "upt-cut-vertices", "mixed-plane", "level"])
def test_the_other_methods_can_stand_in_for_the_linear_program(
    family, effort, monkeypatch, one_embedding
):
    monkeypatch.setattr(floats, "_solved", lambda *_: None)
    if family != "upt-dense":
        monkeypatch.setattr(floats, "relaxed", lambda *_: None)
    test_straight_edges_rise_and_do_not_cross(family, effort)


def test_long_decimals_keep_to_the_time_limit(monkeypatch):
    monkeypatch.setattr(floats, "_solved", lambda *_: None)
    with pytest.raises(uplanar.UndecidedError, match="time limit"):
        uplanar.layout(spiral(500), time_limit=0.3)


def test_where_floats_cannot_hold_it_that_is_said():
    both = nx.union(spiral(14), spiral(14), rename="ab")
    height = {f"{k}{v}": v[1] + 1 if v[0] == "t" else -v[1] for k in "ab" for v in spiral(14)}
    for graph, levels in (
        (both, height),
        (nx.DiGraph(arcs("ab")), {"a": 10**20, "b": 10**20 + 1}),
    ):
        with pytest.raises(InputError, match="floats can hold"):
            uplanar.layout(graph, levels=levels)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"edges": arcs("ab ba")}, "directed cycle"),
        ({"vertices": [0], "positions": {0: (0, 0)}}, "pins"),
    ],
)
def test_refusals(keys, message):
    with pytest.raises(InputError, match=message):
        uplanar.layout(Instance(**keys))
