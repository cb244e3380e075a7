"""Mixed-integer programs on HiGHS, against trying every point."""

import random
from itertools import product
from math import inf

import pytest

from uplanar.runtime.limits import NEVER
from uplanar.runtime.workers import worker


def beside_highs(function):
    """HiGHS can clash with OR-Tools, which other tests load into this process."""
    return worker.call(worker.entry_of(function), (), NEVER, pulp=True)


def random_programs():
    from uplanar.formulations.linear.mixed import MixedProgram

    outcomes = []
    for seed in range(40):
        rng, program = random.Random(seed), MixedProgram()
        costs = [rng.uniform(-2, 2) for _ in range(4)]
        program.add_columns(costs, -1, 2)
        rows = [
            ({c: rng.uniform(-2, 2) for c in range(4)}, low, low + rng.choice([0.4, inf]))
            for low in [rng.uniform(-3, 1) for _ in range(4)]
        ]

        def violated(point, rows=rows):
            sums = [sum(w * point[c] for c, w in terms.items()) for terms, _, _ in rows]
            return [row for row, s in zip(rows, sums) if not row[1] - 1e-6 <= s <= row[2] + 1e-6]

        def cost(point, costs=costs):
            return sum(w * x for w, x in zip(costs, point))

        bounds, heard = [], []
        options = {"separate": violated, "hear": heard.append, "hear_bound": bounds.append}
        while (ending := program.solve(start={0: 1}, **options)) == "optimal":
            if not program.add_rows(violated(program.values)):
                break
        feasible = [p for p in product(range(-1, 3), repeat=4) if not violated(p)]
        best = min(map(cost, feasible), default=inf)
        assert ending == ("optimal" if feasible else "infeasible")
        assert all(bound <= best + 1e-6 for bound in bounds)
        if feasible:
            assert cost(heard[-1]) == pytest.approx(best) == program.bound
        outcomes.append(ending)
    return outcomes


def other_endings():
    from uplanar.formulations.linear.mixed import MixedProgram

    empty, endless = MixedProgram(), MixedProgram()
    empty.add_rows([({}, 1, 2)])
    endless.add_columns([-1, 0], 0, [inf, 5], [False, True])
    endings = [MixedProgram().solve(), empty.solve(), endless.solve()]
    endless.add_rows([({1: 2}, 3, 3)])
    endings.append(endless.solve())
    rng, hard = random.Random(0), MixedProgram()
    hard.add_columns([-rng.randint(900, 999) for _ in range(60)])
    hard.add_rows(({c: rng.randint(1, 99) for c in range(60)}, -inf, 1500) for _ in range(15))
    endings.append(hard.solve(hear=lambda values: True))
    assert hard.values is not None and -60_000 < hard.bound < 0
    endings.append(hard.solve(seconds=0))
    assert hard.bound < -20_000
    return endings


def test_the_optimum_is_that_of_all_points():
    assert set(beside_highs(random_programs)) == {"optimal", "infeasible"}


def test_every_way_to_end():
    expected = ["optimal", "infeasible", "unbounded", "infeasible", "stopped", "stopped"]
    assert beside_highs(other_endings) == expected
