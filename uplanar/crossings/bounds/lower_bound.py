"""Lower bounds on the pairs of edges that cross, without a solver (see docs/bounds.md)."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import count, pairwise
from math import isqrt
from random import Random

from ...graph.blocks import Block
from ...graph.proper import x_at
from ...graph.traversal import successors, topological_order
from ...model.packed import PackedConflicts, Pair
from ...model.problem import Problem
from ...model.witness import ranks
from ...runtime.kernels import running_compiled
from ...runtime.limits import Deadline, LimitReached
from .conflicts import ConflictFinder
from .counting import counted
from .regions import blocks_with_cycles, ordered_twins, pieces, with_levels_linked

# Edges in a piece and in a window. The kernel sees no clock, so its steps must be short.
_PIECE, _WINDOW = (800, 140) if running_compiled() else (150, 40)
_CYCLES = 16  # in a window, unless those hold no conflict
_SCALE = 1 << 21  # for a crossing of two edges of the usual weight
_HEAVIEST = 1 << 12  # more copies are not counted, or the kernel's numbers could overflow
_GAIN = 0.02  # crossings; a bound that rises by less has settled
# Searches without a gain, for each edge. The first finds most conflicts, the second the rare ones.
_PATIENCE, _THOROUGH_PATIENCE = 4, 25
_SEARCHING = 0.93  # of the time; the rest lets the shares settle
# A window's cycles vary by these factors, so that the windows differ. Now and then one is far
# larger, for the conflicts that no small window holds.
_NARROW, _WIDE, _WIDEST, _WIDEST_EVERY = 0.4, 1.1, 3, 16
_SHRINKING = 0.2  # cycles after each success, against 1 more after a failure: most should succeed
# Improvements of the shares before the last count and before the others: one for so many searches,
# and at most so many. The shares need a while without new conflicts to come close to their limit.
_LAST_SETTLING, _SETTLING = (2, 150), (20, 20)
_CHECKS = 6  # a count follows each such part of the searches so far, so that counting costs little


def quick_bound(problem: Problem, copies: Sequence[int], enough: float, deadline: Deadline) -> int:
    """What is known when the deadline passes or ``enough`` is reached, if not before."""
    return LowerBound(problem, copies).raise_to(enough, deadline)


class LowerBound:
    """``least`` is right at every moment. ``packed`` is the packing of conflicts behind it."""

    def __init__(
        self,
        problem: Problem,
        copies: Sequence[int],
        hear: Callable[[int], object] = int,
        twins: bool = True,
    ) -> None:
        """``hear`` is given each higher bound. The heights of ``twins`` may be put in order."""
        self._twins = twins
        self._problem, self._copies, self._hear = problem, copies, hear
        usual = min(_HEAVIEST, sorted(copies)[len(copies) // 2] if copies else 1)
        self.packed = PackedConflicts(max(16, _SCALE // usual**2))
        self.least = 0
        self._of_block: list[int] = []

    def raise_to(self, enough: float, deadline: Deadline, thorough: bool = False) -> int:
        """Returns the bound once it has settled, is ``enough``, or the deadline has passed.

        If ``thorough``, it waits longer for a gain, and fills ``packed``.
        """
        real = len(self._copies)
        problem = with_levels_linked(self._problem)
        copies = [*self._copies, *[0] * (len(problem.edges) - real)]
        with suppress(LimitReached):
            graphs = problem.edges_by_graph()
            blocks = [each for own in graphs for each in blocks_with_cycles(problem, own, deadline)]
            blocks.sort(key=lambda block: len(block.edges))
            self._of_block = [0] * len(blocks)
            for i, block in enumerate(blocks):
                own, earlier = [e for e in block.edge_ids if e < real], 0
                linked = len(own) < len(block.edges)
                for inner in blocks_with_cycles(problem, own, deadline) if linked else [block]:
                    lightest, most = min(copies[e] for e in inner.edge_ids), 0
                    for _, pairs in counted(len(inner.vertices), inner.edges, deadline):
                        most = max(most, pairs * lightest**2)
                        self._raise(i, earlier + most)
                    earlier += most
            if self._twins:
                self.packed.assumed = ordered_twins(self._problem, self._copies, deadline)
            patience = _THOROUGH_PATIENCE if thorough else _PATIENCE
            left = sum(len(block.edges) for block in blocks)
            for i, block in enumerate(blocks):
                earlier = 0
                for piece in pieces(problem, block, _PIECE, deadline):
                    if self.least >= enough:
                        return self.least
                    deadline.check()
                    packer = _Packer(problem, copies, piece, self.packed)
                    bound = 0
                    for bound in packer.bounds(deadline.part(len(piece.edges) / left), patience):
                        self._raise(i, earlier + bound)
                        if self.least >= enough:
                            return self.least
                    earlier, left = earlier + bound, left - len(piece.edges)
                    self.packed.conflicts += packer.conflicts() if thorough else ()
        return self.least

    def _raise(self, block: int, bound: int) -> None:
        if bound > self._of_block[block]:
            self.least += bound - self._of_block[block]
            self._of_block[block] = bound
            self._hear(self.least)


class _Packer:
    """Runs the kernel on one piece."""

    def __init__(
        self, problem: Problem, copies: Sequence[int], piece: Block, packed: PackedConflicts
    ) -> None:
        self._piece, self._scale = piece, packed.scale
        n, ends = len(piece.vertices), [v for edge in piece.edges for v in edge]
        weights = [min(copies[e], _HEAVIEST) for e in piece.edge_ids]
        self._finder = ConflictFinder(n, ends, weights, packed.scale, _WINDOW)
        number = {v: i for i, v in enumerate(piece.vertices)}
        arcs = [edge for e, edge in zip(piece.edge_ids, piece.edges) if problem.directed[e]]
        arcs += ((number[u], number[v]) for u, v in packed.assumed if u in number and v in number)
        # Vertices at one height can be moved slightly apart, in any order.
        fixed = [] if problem.any_direction else [v for v in number if v in problem.y]
        arcs += pairwise(number[v] for v in sorted(fixed, key=problem.y.__getitem__))
        after = successors(n, arcs)
        for u in reversed(topological_order(after)):
            for v in after[u]:
                self._finder.put_below(u, v)
        pins = [v for v in fixed if v in problem.x]
        pin_rank = dict(zip(pins, ranks([problem.x[v] for v in pins])))
        for v, level in zip(fixed, ranks([problem.y[v] for v in fixed])):
            self._finder.fix(number[v], level, pin_rank.get(v, -1))
        for f, e in enumerate(piece.edge_ids):
            for v in pins if (line := problem.drawn.get(e)) else ():
                if line and line[0][1] < problem.y[v] < line[-1][1]:
                    self._finder.put_beside(number[v], f, x_at(line, problem.y[v]) > problem.x[v])

    def bounds(self, deadline: Deadline, patience: int) -> Iterator[int]:
        """Bounds that never fall, until they have settled or the deadline has passed.

        They have once the later half of the searches, and ``patience`` for each edge, gain nothing.
        """
        finder, rng, searching = self._finder, Random(0), deadline.part(_SEARCHING)
        m = len(self._piece.edges)
        whole = m - len(self._piece.vertices) + 1
        cycles = float(_CYCLES)
        best = mark = last_gain = 0
        check = 1
        for searches in count(1):
            widest = _WIDE if searches % _WIDEST_EVERY else _WIDEST
            met = finder.search(int(cycles * rng.uniform(_NARROW, widest)))
            cycles = max(_CYCLES, cycles - _SHRINKING) if met else min(cycles + 1, 2 * whole)
            finder.balance()
            settled = searches > 2 * last_gain + (patience * m if best else m // 4)
            ended = settled or not searching.remaining()
            if searches >= check or ended:
                check = searches + 1 + searches // _CHECKS
                every, most = _LAST_SETTLING if ended else _SETTLING
                for _ in range(ended + min(searches // every, most)):
                    if deadline.remaining():
                        finder.improve()
                best = max(best, finder.total())
                if best > mark + _GAIN * self._scale:
                    mark, last_gain, settled = best, searches, False
                yield -(-best // self._scale)
                if settled or not searching.remaining():
                    return

    def conflicts(self) -> Iterator[tuple[int, list[Pair]]]:
        for share, pairs in self._finder.conflicts():
            yield share, list(map(self._edges_of, pairs))

    def _edges_of(self, pair: int) -> Pair:
        later = (1 + isqrt(1 + 8 * pair)) // 2
        e, f = self._piece.edge_ids[pair - later * (later - 1) // 2], self._piece.edge_ids[later]
        return min(e, f), max(e, f)
