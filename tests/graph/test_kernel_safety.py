"""Kernels index raw memory unchecked. So their source must stay in bounds, and they must stop."""

import os
import random
import signal
import subprocess
import sys
from itertools import islice

import pytest
from edge_sets import several_sets
from support import ROOT, walks

import uplanar
from uplanar.answer_checks.kernel import WitnessSweep
from uplanar.dispatch.simultaneous import SimultaneousSearch
from uplanar.exact.extension.kernel import Dominance
from uplanar.exact.levels.sweep import break_ties
from uplanar.exact.mixed.kernel import ForestWays, StackedTriangles, draw_undirected
from uplanar.exact.upward.kernel import FaceSinkForest, MarkedSkeleton, draw_embedded
from uplanar.exact.upward.spirality.kernel import Offsets
from uplanar.graph import kernel
from uplanar.model.kernel import LineSweep, interleaved_heights, label_components
from uplanar.model.problem import normalise
from uplanar.presolve.refute import refute
from uplanar.runtime import native
from uplanar.runtime.limits import NEVER, Deadline, LimitReached
from uplanar.runtime.settings import Settings
from uplanar.workbench.generators.families import FAMILIES

SAMPLED = [
    *("upt-st", "undirected", "upt-single-source", "upt-single-source-embedded"),
    *("upt-fixed-embedding", "partial-embedding", "upt-triconnected", "upt-cut-vertices"),
    *("upt-dense", "upe-st", "upe-fue-st", "mixed-3-tree", "mixed-forest-triangulation"),
]


class Strict(list):
    """Refuses what Python would forgive and C would not: negative indices and short slices."""

    def _checked(self, index):
        if isinstance(index, slice):
            assert 0 <= index.start <= index.stop <= len(self)
        else:
            assert index >= 0
        return index

    def __getitem__(self, index):
        return super().__getitem__(self._checked(index))

    def __setitem__(self, index, value):
        assert isinstance(index, slice) or -(2**63) <= value < 2**63
        super().__setitem__(self._checked(index), value)


def outcomes(count):
    found = []
    for family in SAMPLED:
        for instance in islice(walks(family, 24), count):
            result = uplanar.solve(instance, FAMILIES[family].method)
            found.append((uplanar.solve(instance).status, result.reason or result._detail.witness))
    for seed in range(4 * count):
        problem, _ = normalise(uplanar.Instance(**several_sets(random.Random(seed), ties=0.7)))
        if not refute(problem, NEVER):
            found.append(SimultaneousSearch(problem, Settings()).go_on(0.005))
    return found


def strictly(count):
    native.Memory.ints = lambda _, size, fill: Strict([fill] * size)
    native.Memory.copy_of = lambda _, values: Strict(values)
    print(outcomes(count))


def test_the_source_stays_in_bounds_and_agrees_with_its_build(effort):
    script = "import sys; sys.path[:0] = sys.argv[1:]; import test_kernel_safety as t; "
    folders = ROOT / "tests", ROOT / "tests" / "graph"
    done = subprocess.run(
        [sys.executable, "-c", f"{script}t.strictly({5 * effort})", *folders],
        env=os.environ | {"UPLANAR_KERNELS": "python"},
        capture_output=True,
        text=True,
    )
    assert done.stdout == f"{outcomes(5 * effort)}\n", done.stderr


@pytest.mark.parametrize(
    "call",
    [
        lambda: kernel.LeftRight(2, [(0, 2)], NEVER.check),
        lambda: kernel.find_blocks(2, [(0, 1)], [-1], NEVER.check),
        lambda: kernel.spqr_nodes(3, [(0, 1), (1, 2)], NEVER.check),
        lambda: kernel.spqr_nodes(3, [(0, 1), (1, 2), (2, 0), (0, 1)], NEVER.check),
        lambda: kernel.walk_faces([0, 2]),
        lambda: kernel.rotation_of_fans([(0, 1)], [[], [1]], [[0], []]),
        lambda: kernel.Neighbourhoods(3, [(0, 1)]).rotation({3: [0]}),
        lambda: kernel.UpwardPlane(2, [0, 1], [0, 0], [True, False], (), NEVER.check),
        lambda: label_components(1, [(0, -1)]),
        lambda: LineSweep([0], [0, 0], [0, 1]).place([0], [2]),
        lambda: WitnessSweep([(0, 1)], [0, 2], NEVER.check),
        lambda: Dominance(2, [(0, 1)], [0]).is_left(0, 1),
        lambda: FaceSinkForest(1, [[1]]),
        lambda: StackedTriangles([(0, 1)], [True], [(3, [0, 1, 4])], [0, 1, 2], NEVER.check),
        lambda: draw_undirected(2, [(0, 2)], NEVER.check),
        lambda: ForestWays(2, [0, 1], [0, 2], [False], NEVER.check),
        lambda: ForestWays(2, [0, 1], [0, 1], [False], NEVER.check).orient([(0, 2)]),
        lambda: draw_embedded(2, [0, 1], [0, 1], [2], NEVER.check),
        lambda: interleaved_heights(2, [0], [0], [([0, 2], [0, 1])]),
        lambda: kernel.ranks_on_levels(2, [(0, 1)], [0], [1]),
        lambda: break_ties([0, 1], [(0, 2)]),
        lambda: Offsets(2, [0, 1], [1, 1], [0]),
        lambda: MarkedSkeleton(2, [0, 1], [1, 1], ["Muv"]),
    ],
)
def test_numbers_out_of_range_are_refused_at_the_border(call):
    with pytest.raises((IndexError, ValueError)):
        call()


def test_a_witness_with_any_numbers_in_its_order_is_judged_safely():
    passed = 0
    for seed in range(2000):
        rng = random.Random(seed)
        order = [rng.randint(-5, 2) for _ in range(rng.randint(0, 4))]
        sweep = WitnessSweep([(0, 1), (0, 2)], [0, 1, 2, 1], NEVER.check)
        complete = not sweep.arrange([0, 0], 0, order)
        assert complete == (sorted(order) == [~3, 0, 1])
        passed += complete
    assert passed


N = 20_000
LADDER = [(v, v + step) for v in range(N - 2) for step in (1, 2)] + [(N - 2, N - 1)]
LONG_LOOPS = [
    lambda check: kernel.LeftRight(N, LADDER, check).test(),
    lambda check: kernel.find_blocks(N, LADDER, (), check),
    lambda check: kernel.spqr_nodes(N, LADDER, check),
    lambda check: kernel.Dissolver(N, LADDER, [True] * len(LADDER)).run((), check),
    lambda check: (
        (s := LineSweep([*range(N)], [0] * N, [*range(N)])).place([], [])
        or s.run({}, {}, {}, check)
    ),
    lambda check: (
        (s := WitnessSweep([], range(N), check)).arrange([], 0, range(-N, 0)) or s.planar()
    ),
]


@pytest.mark.parametrize("loop", LONG_LOOPS)
def test_a_long_loop_stops_at_the_limit_and_at_ctrl_c(loop):
    with pytest.raises(LimitReached):
        loop(Deadline(0).check)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            loop(lambda: signal.raise_signal(signal.SIGINT))
    finally:
        signal.signal(signal.SIGINT, before)
