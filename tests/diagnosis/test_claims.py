"""Each "optimal", "minimal" and bound against brute force, on graphs that are not simple."""

import json
import random
from collections import Counter
from itertools import combinations, count

import pytest
from brute_force import fewest_crossing_pairs, fewest_dropped, weakenings
from support import arcs, oracle, tidied

import uplanar
from uplanar import DrawingError, Instance, InternalError
from uplanar.crossings.bounds.deleting import edges_to_delete
from uplanar.diagnosis import deletions
from uplanar.runtime.limits import NEVER


def multigraph(rng, opposed, drawn=False):
    """Parallel and mixed copies, perhaps opposite ones and loops, and partial constraints."""
    n = rng.randint(3, 5)
    pairs = rng.sample(list(combinations(range(n), 2)), rng.randint(n - 1, min(2 * n - 3, 6)))
    edges, loose = [], []
    for pair in pairs + rng.choices(pairs, k=rng.randint(1, 3)):
        if rng.random() < 0.3:
            loose.append(pair[:: rng.choice([1, -1])])
        else:
            edges.append(pair[:: -1 if rng.random() < opposed else 1])
    while rng.random() < opposed:
        rng.choice([edges, loose]).append((rng.randrange(2),) * 2)
    scale, fixed, listed = rng.choice([1, 2]), rng.choice([0, 0.6, 1]), rng.choice([0, 0.6, 1])
    positions = {
        v: (
            rng.choice([None, *range(6)]),
            (rng.randrange(n) if rng.random() < opposed else v) // scale,
        )
        for v in range(n)
        if rng.random() < fixed
    }
    keys = {"vertices": range(n), "positions": positions}
    if rng.random() < 0.1:
        return Instance(**keys, edge_sets=[edges, loose])

    def orders(darts):
        around = {
            v: sorted({w for u, w in darts if u == v and rng.random() < listed}) for v in range(n)
        }
        return {v: rng.sample(own, len(own)) for v, own in around.items()}

    pinned = [e for e in pairs if all(positions.get(v, [None])[0] is not None for v in e)]
    return Instance(
        **keys,
        edges=edges,
        undirected_edges=loose,
        outgoing=orders(edges),
        incoming=orders([e[::-1] for e in edges]),
        rotation=orders([e[::way] for e in edges + loose for way in (1, -1) if rng.random() < 0.5]),
        drawn_edges=[{"edge": e} for e in pinned if drawn and rng.random() < 0.3],
    )


def unsolvable(total, *options):
    made = (multigraph(random.Random(seed), *options) for seed in count())
    return (instance for _, instance in zip(range(total), (i for i in made if oracle(i) == "no")))


def repaired(instance, minimize, optimum):
    found = uplanar.repair(instance, minimize)
    assert found.cost == optimum, instance.to_dict()
    if optimum is None:
        assert found.status == "no"
    else:
        assert found.optimal and found.lower_bound == optimum
        uplanar.verify(instance, json.loads(found.to_json()))
    return optimum


def test_the_fewest_edges(effort):
    costs = Counter()
    for instance in unsolvable(40 * effort, 0.25, True):
        if not instance.edge_sets:
            document = instance.to_dict()
            optimum = fewest_dropped(document, document.keys() & {"edges", "undirected_edges"})
            costs[repaired(instance, "edges", optimum)] += 1
            assert optimum is None or edges_to_delete(instance, NEVER) <= optimum
    assert {1, 2, 3} <= costs.keys()


def test_the_fewest_pins(effort):
    costs = Counter()
    for instance in unsolvable(60 * effort, 0.1, True):
        optimum = fewest_dropped(instance.to_dict(), ["positions"] * bool(instance.positions))
        costs[repaired(instance, "pins", optimum)] += 1
    assert {None, 1, 2} <= costs.keys()


def test_the_fewest_crossings(effort):
    costs = Counter()
    for instance in unsolvable(60 * effort, 0.02):
        points = [at for at in instance.positions.values() if at[0] is not None]
        if len(set(points)) == len(points):
            costs[repaired(instance, "crossings", fewest_crossing_pairs(instance))] += 1
    assert {None, 1, 2} <= costs.keys()


def test_a_conflict_needs_each_of_its_parts(effort):
    for instance in unsolvable(30 * effort, 0.25, True):
        conflict = uplanar.explain(instance)
        assert oracle(conflict) == "no"
        for weaker in weakenings(conflict.to_dict()):
            assert oracle(tidied(weaker)) == "yes", instance.to_dict()


@pytest.mark.parametrize(
    ("directed", "undirected"),
    [("xy yz zx", "yx yz xz"), ("xy yx yx", "yx yx"), ("xy yx", "xy yx")],
)
def test_undirected_copies_need_not_go_with_a_directed_edge(directed, undirected):
    repaired(Instance(edges=arcs(directed), undirected_edges=arcs(undirected)), "edges", 1)


def test_a_bound_above_the_cost_is_an_internal_error(monkeypatch):
    monkeypatch.setattr(deletions, "edges_to_delete", lambda *given: 3)
    with pytest.raises(InternalError, match="bound 3 is above the cost"):
        uplanar.repair(Instance(edges=arcs("ab bc ca")), "edges")
    document = uplanar.repair(path := Instance(edges=arcs("ab bc")), "edges").to_dict()
    with pytest.raises(DrawingError, match="bound 1 is above the cost"):
        uplanar.verify(path, document | {"lower_bound": 1})


@pytest.mark.parametrize("minimize", ["edges", "pins", "crossings"])
def test_a_repair_of_a_graph_whose_names_are_tuples_verifies(minimize):
    pins = {(x, y): (x, y) for x in range(2) for y in range(2)}
    repaired(Instance(edges=[((0, 0), (1, 1)), ((1, 0), (0, 1))], positions=pins), minimize, 1)
