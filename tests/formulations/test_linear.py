"""The wrapper of HiGHS. Its checks run in a worker, apart from the HiGHS inside OR-Tools."""

from itertools import permutations, product
from random import Random

import numpy as np

from uplanar.formulations.linear.duality import dual_bound
from uplanar.formulations.linear.rows import Inequalities, integers
from uplanar.formulations.linear.triples import violated_triples
from uplanar.runtime.limits import NEVER
from uplanar.runtime.workers import worker


def random_program(rng):
    n = rng.randint(1, 5)
    costs = [rng.randint(-9, 9) for _ in range(n)]
    rows = [
        ([(rng.randrange(n), rng.randint(-3, 3)) for _ in range(3)], rng.randint(-3, 1))
        for _ in range(rng.randint(0, 6))
    ]
    points = {
        point: sum(c * x for c, x in zip(costs, point))
        for point in product((0, 1), repeat=n)
        if all(sum(a * point[j] for j, a in terms) >= floor for terms, floor in rows)
    }
    return integers(costs), Inequalities.of(rows), points


def compare_with_enumeration(count):
    from uplanar.formulations.linear.program import LinearProgram

    rng, outcomes = Random(0), set()
    for _ in range(count):
        costs, rows, points = random_program(rng)
        program = LinearProgram()
        columns = program.add_columns(costs)
        program.add_rows(rows)
        outcomes.add(outcome := program.solve())
        if outcome == "infeasible":
            assert not points
        else:
            bound = program.bound()
            assert abs(bound.total / bound.scale - program.objective()) < 1e-6
            assert all(cost >= bound.least for cost in points.values())
        best = program.solve_in_integers(columns)
        assert (best is None) == (not points)
        if points:
            assert points[tuple(best)] == min(points.values())
            assert program.solve() == "optimal"
            before = program.iterations
            program.remove_rows(program.idle_rows(1))
            assert (program.solve(), program.iterations) == ("optimal", before)
    return outcomes


def test_programs_agree_with_enumeration_and_keep_their_basis():
    entry = worker.entry_of(compare_with_enumeration)
    assert worker.call(entry, (150,), NEVER, True) == {"optimal", "infeasible"}


def test_any_prices_give_a_true_bound():
    rng = Random(1)
    for _ in range(500):
        costs, rows, points = random_program(rng)
        odd = [0, -1, 1e-30, 1e17, 1e300, float("nan"), float("inf")]
        prices = [rng.choice(odd) if rng.random() < 0.2 else 3 * rng.random() for _ in rows.floors]
        bound = dual_bound(costs, 0 * costs, 0 * costs + 1, rows, np.array(prices))
        for point, cost in points.items():
            assert cost >= bound.least
            assert (integers(point) == (bound.reduced < 0))[bound.forced(cost)].all()


def test_a_violated_triple_is_found_whenever_there_is_one():
    rng, seen = np.random.default_rng(2), set()
    for n in [0, 1, 2, *[3, 4, 5] * 60]:
        upper = np.triu(rng.integers(0, 5, (n, n)) / 4, 1)
        before = upper + np.tril(1 - upper.T, -1)
        every = {
            (i, j, k)
            for i, j, k in permutations(range(n), 3)
            if before[i, j] + before[j, k] + before[k, i] > 2
        }
        found = set(map(tuple, violated_triples(before, 10).tolist()))
        assert found <= every and bool(found) == bool(every)
        seen.add(bool(found))
    assert seen == {False, True}
