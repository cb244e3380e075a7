"""``verify`` on straight drawings on a grid, in our document and in the contest's."""

import io
import json
import random
from fractions import Fraction
from itertools import combinations

import pytest
from support import ROOT, arcs

import uplanar
from uplanar import api

CROSS = uplanar.Instance(edges=arcs("ad bc"))
POINTS = {"a": [0, 0], "b": [1, 0], "c": [0, 1], "d": [1, 1]}
OURS = {"format": "uplanar-grid/1", "crossings": 1, "width": 1, "height": 1, "positions": POINTS}


def entry(instance, points, **more):
    return {
        "nodes": [{"id": v, "x": x, "y": y} for v, (x, y) in points.items()],
        "edges": [{"source": u, "target": v} for u, v in instance.edges],
        **more,
    }


def by_pairs(edges, at):
    """The crossings, or ``None`` for a drawing with any other fault."""

    def x_at(edge, y):
        (x0, y0), (x1, y1) = at[edge[0]], at[edge[1]]
        return x0 + Fraction((x1 - x0) * (y - y0), y1 - y0)

    if len(set(at.values())) < len(at) or any(at[u][1] >= at[v][1] for u, v in edges):
        return None
    for e in edges:
        if any(at[e[0]][1] < y < at[e[1]][1] and x_at(e, y) == x for x, y in at.values()):
            return None
    count = 0
    for e, f in combinations(edges, 2):
        low, high = max(at[e[0]][1], at[f[0]][1]), min(at[e[1]][1], at[f[1]][1])
        count += low < high and (x_at(e, low) - x_at(f, low)) * (x_at(e, high) - x_at(f, high)) < 0
    return count


def test_the_count_and_the_faults_are_those_of_trying_every_pair(effort):
    seen = set()
    for seed in range(600 * effort):
        rng = random.Random(seed)
        at = {v: (rng.randint(0, 4), rng.randint(0, 4)) for v in range(rng.randint(2, 7))}
        pairs = [sorted(rng.sample(list(at), 2), key=lambda v: at[v][1]) for _ in range(9)]
        edges = [(u, v) for u, v in pairs if at[u][1] < at[v][1] or rng.random() < 0.05]
        instance = uplanar.Instance(vertices=at, edges=edges)
        try:
            count = api.grid_crossings(instance, entry(instance, at))
        except uplanar.DrawingError:
            count = None
        assert count == by_pairs(edges, at), seed
        seen.add(count)
    assert seen >= {None, 0, 1, 2, 3}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"crossings": 0}, "says that 0 pairs of edges cross, but 1 do"),
        ({"lower_bound": 2}, "lower_bound is above"),
        ({"area_bound": 5}, "area_bound is above"),
        ({"optimal": True, "lower_bound": 0, "area_bound": 4}, "does not reach its lower_bound"),
        ({"optimal": True, "lower_bound": 1, "area_bound": 3}, "does not reach its area_bound"),
        ({"width": 0}, "outside the grid of width 0"),
        ({"grid": [None, 0]}, "outside the grid of height 0"),
        ({"positions": POINTS | {"a": [-1, 0]}}, "outside the grid"),
        ({"positions": POINTS | {"a": ["1/2", 0]}}, "no grid point"),
        ({"positions": POINTS | {"e": [0, 0]}}, "'e' is not in the instance"),
        ({"positions": {"a": [0, 0]}}, "'d' is missing"),
    ],
)
def test_a_false_claim_is_named(change, message):
    uplanar.verify(CROSS, OURS)
    with pytest.raises(uplanar.DrawingError, match=message):
        uplanar.verify(CROSS, OURS | change)


@pytest.mark.parametrize(
    ("document", "message"),
    [
        (OURS | {"format": "uplanar-grid/2"}, "newer"),
        (OURS | {"positions": None, "status": "unknown"}, "no drawing to verify"),
        (OURS | {"crossings": None}, "expected a number"),
        (OURS | {"grid": 3}, "grid: expected"),
        (entry(CROSS, POINTS, width=1.5), "width: expected a whole number"),
        (entry(CROSS, POINTS) | {"nodes": [{"id": "a", "x": 0}]}, r"nodes\[0\]: the key 'y'"),
        (entry(CROSS, POINTS) | {"nodes": [{"id": "a", "x": 0, "y": 0}] * 2}, "given twice"),
    ],
)
def test_an_ill_formed_document_is_an_input_error(document, message):
    with pytest.raises(uplanar.InputError, match=message):
        uplanar.verify(CROSS, document)


def test_an_entry_must_have_the_graph_and_the_grid_of_the_task():
    task = io.StringIO(json.dumps(entry(CROSS, POINTS, width=1, height=1)))
    instance = api.as_instance(task)
    uplanar.verify(instance, entry(CROSS, POINTS))
    with pytest.raises(uplanar.DrawingError, match="outside the grid of width 1"):
        uplanar.verify(instance, entry(CROSS, POINTS | {"b": [2, 0]}, width=9, height=9))
    with pytest.raises(uplanar.DrawingError, match="is missing"):
        uplanar.verify(instance, entry(uplanar.Instance(edges=arcs("ad")), POINTS))


def test_constraints_are_checked_too():
    fork = {"a": [0, 0], "b": [0, 1], "c": [1, 1]}
    for keys in ({"outgoing": {"a": "cb"}}, {"positions": {"c": (None, 2)}}):
        keys = {key: {v: list(each) for v, each in table.items()} for key, table in keys.items()}
        instance = uplanar.Instance(edges=arcs("ab ac"), **keys)
        with pytest.raises(uplanar.DrawingError):
            uplanar.verify(instance, entry(instance, fork))


def test_the_released_files_are_accepted():
    folder = ROOT / "tests" / "released" / "1"
    instance = uplanar.read(folder / "grid.graph.json")
    for name in ("grid.json", "grid.contest.json"):
        assert api.grid_crossings(instance, json.loads((folder / name).read_text())) == 1
