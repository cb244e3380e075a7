"""Repairs where vertices have heights, as users get them."""

import json
import pickle
from collections import Counter
from random import Random

import pytest
from level_crossings import random_levels, small_levels
from level_jobs import by_solver, weighted

import uplanar
from uplanar import Instance
from uplanar.cli import main
from uplanar.crossings import minimizing
from uplanar.crossings.bounds.lower_bound import quick_bound
from uplanar.crossings.on_levels import LevelRoute
from uplanar.runtime.limits import NEVER
from uplanar.runtime.settings import Settings


def loosened(rng):
    """Some vertices lose their heights, and some edges between pins are drawn."""
    document = small_levels(rng).to_dict()
    at = {v: point for v, point in document["positions"].items() if rng.random() < 0.85}
    pinned = [e for e in document["edges"] if all(at.get(v, [None])[0] is not None for v in e)]
    drawn = [
        {"edge": [u, v], "bends": [[rng.choice([-0.5, 0.5, 3.5]), (at[u][1] + at[v][1]) / 2]]}
        for u, v in pinned[:1]
    ]
    return Instance.from_dict(document | {"positions": at, "drawn_edges": drawn})


def test_bounds_hold_and_see_pins_where_only_some_vertices_have_them(effort):
    rng, met = Random(0), Counter()
    for _ in range(60 * effort):
        instance = loosened(rng)
        try:
            found = uplanar.repair(instance, "crossings")
        except uplanar.InputError:  # the drawn edge runs through a pin
            continue
        truth, (problem, _, copies) = by_solver(instance), weighted(instance)
        bounds = [0]
        if route := LevelRoute.of(problem, copies):
            route.run(Settings(), bounds.append)
        packed = quick_bound(problem, copies, truth + 1, NEVER)
        assert max(packed, *bounds) <= truth == found.cost == found.lower_bound
        met.update(all=truth, packed=packed, levels=max(bounds))
    assert met["packed"] > 0.6 * met["all"] and met["levels"] > 0.4 * met["all"]


def test_two_edges_between_pins_in_opposite_orders_are_a_conflict():
    at = {"a": (0, 0), "b": (1, 0), "c": (0, 1), "d": (1, 1)}
    problem, _, copies = weighted(Instance(edges=[*map(tuple, ["ad", "ad", "bc"])], positions=at))
    assert quick_bound(problem, copies, 9, NEVER) == 2


def banded(rng, n, lists):
    edges = [(min(n - 1, v + rng.randrange(25)), n + v) for v in range(n) for _ in range(3)]
    listed = {v: sorted({w for u, w in edges if u == v}, reverse=True) for v in range(0, n, 9)}
    return Instance(
        edges=edges,
        positions={v: (v, 0) if v < n else (None, 1) for v in range(2 * n)},
        vertices=range(2 * n),
        outgoing=listed if lists else {},
    )


@pytest.mark.parametrize("lists", [False, True])
def test_a_large_free_level_is_proven_and_drawn(lists, monkeypatch):
    monkeypatch.setattr(minimizing, "_MOST_SPRINGS", 0 if lists else 10**6)
    instance = banded(Random(2), 190, lists)
    found = uplanar.repair(instance, "crossings")
    assert found.optimal and found.cost > 1000 and found.method == "levels"
    uplanar.verify(instance, document := json.loads(found.to_json()))
    assert document["method"] == pickle.loads(pickle.dumps(found)).method == "levels"


def test_many_levels_with_many_crossings_are_proven():
    found = uplanar.repair(random_levels(Random(3), (5, 6, 6, 5), 70, 0.1), "crossings")
    assert found.optimal and found.cost > 40


def test_a_limit_before_the_first_report_leaves_a_drawing(monkeypatch):
    def late(self, settings, hear):
        raise settings.deadline.reached()

    monkeypatch.setattr(LevelRoute, "run", late)
    found = uplanar.repair(banded(Random(2), 190, False), "crossings", time_limit=60)
    assert (found.status, found.optimal, found.reason.kind) == ("yes", False, "time-limit")


def test_too_many_crossings_to_list_are_refused():
    found = uplanar.repair(banded(Random(2), 190, False), "crossings", memory_limit=0.1)
    assert (found.status, found.reason.kind) == ("unknown", "memory")


def test_ctrl_c_ends_the_command_with_the_best_so_far(monkeypatch, tmp_path, capsys):
    def interrupted(self, settings, hear):
        hear(7)
        raise KeyboardInterrupt

    monkeypatch.setattr(LevelRoute, "run", interrupted)
    instance = banded(Random(2), 190, False)
    uplanar.write(instance, graph := tmp_path / "graph.json")
    order = tmp_path / "order.sol"
    assert main(["repair", str(graph), "--minimize", "crossings", "-o", str(order)]) == 130
    assert "at least 7; the search was interrupted" in capsys.readouterr().out
    assert sorted(map(int, order.read_text().split())) == list(range(190, 380))
    with pytest.raises(KeyboardInterrupt):
        uplanar.repair(instance, "crossings")
