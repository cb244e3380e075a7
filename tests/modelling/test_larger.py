"""Instances too large for brute force, against methods that share no search with the open model."""

import random
from collections import Counter
from itertools import combinations

from generators import random_instance
from pysat.formula import WCNF

import uplanar


def test_exit_paths_keep_outer_faces_that_wind(effort):
    seen = Counter()
    for seed in range(4 * effort):
        keys = random_instance(rng := random.Random(seed), "plane", rng.randint(6, 10))
        edge = rng.choice(keys["edges"])
        faces = [edge[:: rng.choice([1, -1])]]
        instance = uplanar.Instance(**keys | {"outer_face": faces})
        up = uplanar.formulate(instance, WCNF(), optional=[edge])
        up.model.append([-up.dropped(edge)])
        status = up.solve().status
        assert status == uplanar.solve(instance).status, seed
        seen[status] += 1
    assert len(seen) == 2 or effort == 1


def test_the_fewest_crossings_and_dropped_edges_are_those_of_repair(effort):
    for seed in range(effort):
        edges = random.Random(seed).sample(list(combinations(range(8), 2)), 18)
        instance = uplanar.Instance(edges=edges)
        crossing = uplanar.formulate(instance, WCNF(), crossings=True)
        for pair in combinations(edges, 2):
            crossing.model.append([-crossing.may_cross(*pair)], weight=1)
        dropping = uplanar.formulate(instance, WCNF(), optional=edges)
        for edge in edges:
            dropping.model.append([-dropping.dropped(edge)], weight=1)
        for up, minimize in ((crossing, "crossings"), (dropping, "edges")):
            found, repair = up.solve(), uplanar.repair(instance, minimize)
            assert found.optimal and repair.optimal and found.objective == repair.cost, seed
            assert len(found.crossings) + len(found.dropped) == repair.cost
