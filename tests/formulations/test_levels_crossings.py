"""The formulation for levels. What may load HiGHS runs in a worker, apart from OR-Tools."""

from random import Random
from unittest.mock import patch

import level_jobs
import numpy as np
from level_crossings import random_levels
from level_jobs import by_levels, weighted

from uplanar import Instance
from uplanar.crossings.on_levels import LevelRoute
from uplanar.formulations.levels import parts, search
from uplanar.formulations.levels.one_level import solving
from uplanar.formulations.levels.one_level.linear_ordering import LinearOrdering
from uplanar.formulations.linear import branching
from uplanar.formulations.linear.branching import BinaryBranchAndCut
from uplanar.graph.level_crossings import crossed_pairs
from uplanar.runtime.limits import NEVER
from uplanar.runtime.workers import worker


def apart(function, *arguments):
    return worker.call(worker.entry_of(function), arguments, NEVER, True)


def test_it_agrees_with_brute_force_and_the_exact_model(effort):
    outcomes = apart(level_jobs.compare, range(80 * effort))
    assert outcomes["one free level", "proven"] > 20 and outcomes["many free levels", "proven"] > 10


def least_loss(gains):
    """By dynamic programming over the sets of items that come first."""
    n, loss = len(gains), np.maximum(0, gains).tolist()
    best = [0] * (1 << n)
    for chosen in range(1, 1 << n):
        items = [v for v in range(n) if chosen >> v & 1]
        best[chosen] = min(best[chosen ^ 1 << v] + sum(loss[v][u] for u in items) for v in items)
    return best[-1]


class Unaided:
    """Starts from a poor cost and takes only whole points, so that a false bound would show."""

    patience = 1

    def __init__(self, problem, most, ladders):
        self.urgency = problem.urgency
        self.costs, self._problem, self._best, self._ladders = problem.costs, problem, most, ladders

    def best(self):
        return self._best

    def cuts(self, point, thorough):
        return self._problem.cuts(point, self._ladders)

    def round(self, point):
        whole = point.round()
        if not len(self._problem.cuts(whole, False)):
            self._best = min(self._best, int(self.costs @ whole))


def solve_tournaments(count):
    rng, nodes = np.random.default_rng(0), []
    for i in range(count):
        n = int(rng.integers(8, 11))
        # Equal weights make the relaxation fractional, and very unequal ones make it slow.
        weights = 10 ** rng.integers(0, 7, (n, n)) if i % 3 == 0 else 1
        upper = np.triu(rng.choice([-1, 1], (n, n)) * weights, 1)
        truth = least_loss(gains := upper - upper.T)
        problem = LinearOrdering(gains, np.zeros((n, n), bool), [i % 2] * n, 0)
        unaided = Unaided(problem, truth - problem.fixed_loss + 2, ladders=i % 4 < 2)
        tree = BinaryBranchAndCut(unaided, 0)
        hasty = {"_ROOT_PATIENCE": 1, "_OPEN_TERMS": 2000 * (i % 5)}
        with patch.multiple(branching, **hasty):
            for _ in tree.steps():
                assert problem.fixed_loss + tree.least <= truth
        assert problem.fixed_loss + tree.least == truth
        nodes.append(tree._counts["nodes"])
    return nodes


def test_the_tree_finds_and_proves_the_best_order_with_no_heuristic(effort):
    assert max(apart(solve_tournaments, 24 * effort)) > 2


def solve_in_pieces(count):
    rng, short = Random(1), 0
    for i in range(count):
        if i % 2:
            instance = random_levels(rng, (9, 14), 35, pinned={0}, pins=0.1)
        else:
            instance = random_levels(rng, (4, 4, 4), 18, 0.1, pinned=rng.choice([(), {0}]))
        _, bound, best = by_levels(instance)
        with (
            patch.object(solving, "_MOST_ITEMS", 3),
            patch.object(search, "_LARGEST_MODEL", 60),
            patch.object(parts, "_MOST_EDGES", 8),
        ):
            _, lower, higher = by_levels(instance)
        assert lower <= bound <= min(best, higher) and (lower or bound < 8)
        short += lower < bound
    return short


def test_what_is_too_large_for_one_model_still_gets_an_order_and_a_true_bound(effort):
    assert apart(solve_in_pieces, 12 * effort)


def test_twins_of_a_complete_bipartite_graph_need_no_search():
    edges = [(u, v) for u in range(7) for v in range(7, 16)]
    problem, _, copies = weighted(
        Instance(edges=edges, positions={v: (None, int(v > 6)) for v in range(16)})
    )
    route = LevelRoute.of(problem, copies)
    *_, orders, bound = search.progress(route.graph, route.orders)
    assert bound == crossed_pairs(route.graph, orders) == 21 * 36
