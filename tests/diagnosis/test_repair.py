"""Repairs against exhaustive searches that share nothing with them."""

import json
import random
from collections import Counter
from itertools import combinations, count, permutations, product

import pytest
from brute_force import fewest_crossing_pairs, fewest_dropped
from generators import lines_clash, random_instance
from support import INSTANCES, arcs, run

import uplanar
from uplanar import DrawingError, InputError, Instance
from uplanar.runtime.limits import Deadline
from uplanar.runtime.workers import worker


def checked(instance, minimize, **options):
    found = uplanar.repair(instance, minimize, **options)
    if found.status == "yes":
        uplanar.verify(instance, json.loads(found.to_json()))
        assert found.to_svg()
    return found


@pytest.mark.parametrize(
    ("minimize", "kind"),
    [("pins", kind) for kind in ("pins", "levels", "combined", "sets")]
    + [("edges", kind) for kind in ("plain", "mixed-plane", "levels", "lists", "combined", "any")],
)
def test_deletions_are_optimal(minimize, kind, effort):
    costs = Counter()
    for seed in count():
        instance = Instance(**random_instance(random.Random(seed), kind, 5))
        if not uplanar.solve(instance):
            document = instance.to_dict()
            keys = ["positions"] if minimize == "pins" else ["edges", "undirected_edges"]
            found = checked(instance, minimize)
            assert found.cost == fewest_dropped(
                document, [key for key in keys if key in document]
            ), document
            assert found.optimal == (found.status == "yes")
            costs[found.cost] += 1
            if costs.total() == 10 * effort:
                break
    assert costs.keys() - {None}


def test_crossings_are_optimal(effort):
    costs = Counter()
    for seed in count():
        rng = random.Random(seed)
        edges = rng.sample(list(combinations(range(5), 2)), rng.randint(5, 7))
        loose, share = edges.pop(), rng.choice([0.5, 1])
        lists = {
            key: {
                v: own
                for v in range(5)
                if rng.random() < share
                for own in [[e[1 - i] for e in edges if e[i] == v]]
            }
            for i, key in enumerate(("outgoing", "incoming"))
        }
        heights = {v: (None, v) for v in range(5) if rng.random() < 0.8}
        instance = Instance(
            vertices=range(5), edges=edges, undirected_edges=[loose], positions=heights, **lists
        )
        if not uplanar.solve(instance):
            found = checked(instance, "crossings")
            assert (found.cost, found.optimal) == (fewest_crossing_pairs(instance), True)
            costs[found.cost] += 1
            if costs.total() == 15 * effort:
                break
    assert len(costs) > 1


def test_crossings_between_two_levels_are_the_fewest_inversions():
    for seed in range(15):
        rng = random.Random(seed)
        edges = rng.choices(list(product("abcd", "wxyz")), k=9)  # parallel copies too
        pins = {v: (i, 0) for i, v in enumerate("abcd")} | dict.fromkeys("wxyz", (None, 1))
        expected = min(
            sum(
                (a < b and top.index(x) > top.index(y)) for (a, x), (b, y) in permutations(edges, 2)
            )
            for top in permutations("wxyz")
        )
        instance = Instance(vertices=list(pins), edges=edges, positions=pins)
        assert checked(instance, "crossings").cost == expected


@pytest.mark.parametrize("kind", ["plain", "mixed", "pins", "lists", "combined", "any", "sets"])
def test_the_listed_crossings_are_those_that_naive_geometry_finds(kind, effort):
    drawn = 0
    for seed in range(80 * effort):
        instance = Instance(**random_instance(random.Random(seed), kind, 7) | {"outer_face": []})
        reason = uplanar.solve(instance).reason
        if reason and reason.kind != "partial-drawing" and drawn < 8 * effort:
            found = checked(instance, "crossings")
            if found.status == "no":
                assert reason.kind in (
                    "cycle",
                    "heights",
                    "rotation",
                    "direction",
                    "embedding",
                    "flip",
                    "infeasible",
                )
                continue
            at = found.drawing.positions
            lines = [(g, [at[u], *bends, at[v]]) for u, v, bends, g in found.drawing.edges]
            pairs = sum(g == h and lines_clash(a, b) for (g, a), (h, b) in combinations(lines, 2))
            assert pairs == found.cost == found.lower_bound > 0
            drawn += 1
    assert drawn


@pytest.mark.parametrize(("n", "crossings", "deletions"), [(4, 0, 0), (5, 1, 1), (6, 3, 3)])
def test_complete_graphs(n, crossings, deletions):
    instance = Instance(edges=list(combinations(range(n), 2)))
    assert checked(instance, "crossings").cost == crossings
    assert checked(instance, "edges").cost == deletions


def test_a_drawn_edge_can_be_crossed_and_stays_as_it_is():
    pins = {"a": (0, 0), "b": (0, 3), "u": (-1, 1), "v": (5, 2)}
    wall = [{"edge": ("a", "b"), "bends": [(2, "3/2")]}]
    found = checked(Instance(edges=arcs("ab uv uv"), positions=pins, drawn_edges=wall), "crossings")
    assert found.changes == [(("a", "b"), ("u", "v"))] * 2


@pytest.mark.parametrize("minimize", ["edges", "crossings"])
def test_a_limit_leaves_the_best_so_far_and_a_bound(minimize, monkeypatch):
    honest = worker.call

    def cut_short(entry, job, deadline, pulp=False, observer=None):
        """The time is up as soon as a solver has been heard from."""

        def hear(news):
            observer and observer.hear(news)
            Deadline(0).check()

        hear(honest(entry, job, deadline, pulp, worker.Observer(hear)))

    monkeypatch.setattr(worker, "call", cut_short)
    instance = Instance(edges=random.Random(1).sample(list(combinations(range(20), 2)), 50))
    if minimize == "crossings":  # only a solver closes the gap for this one
        instance = Instance(edges=list(combinations(range(8), 2)))
    found = checked(instance, minimize)
    assert (found.status, found.optimal, found.reason.kind) == ("yes", False, "time-limit")
    assert 0 < found.lower_bound < found.cost
    assert uplanar.repair(instance, minimize, time_limit=0).status == "unknown"


def test_what_no_repair_of_that_kind_can_mend():
    cycle = Instance(edges=arcs("ab bc ca"), positions={"a": (0, 0)})
    assert [checked(cycle, kind).status for kind in ("pins", "crossings", "edges")] == [
        "no",
        "no",
        "yes",
    ]
    with pytest.raises(InputError, match="did you mean 'pins'"):
        uplanar.repair(cycle, "pin")


@pytest.mark.parametrize("minimize", ["edges", "crossings"])
def test_the_command_and_the_check_of_its_document(minimize, tmp_path):
    source, target = INSTANCES / "planar-not-upward.json", tmp_path / "repair.json"
    done = run("repair", source, "--minimize", minimize, "-o", target)
    assert done.returncode == 0 and ": 1, which is optimal" in done.stdout
    assert run("verify", source, target).returncode == 0
    with pytest.raises(DrawingError):
        uplanar.verify(
            uplanar.read(source), json.loads(target.read_text()) | {"changes": [], "cost": 0}
        )
