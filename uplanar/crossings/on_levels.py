"""Between a problem with heights and the formulation for levels, which runs in a worker."""

from collections import Counter, deque
from collections.abc import Callable, Sequence
from dataclasses import replace
from math import inf

from ..graph.level_orders import by_barycentres
from ..graph.proper import LevelGraph, LevelOrders, OrderedLevels
from ..model.problem import Problem
from ..model.wiring import BORDER, Wiring
from ..runtime.settings import Settings
from ..runtime.workers import entries, worker
from .search.start import ordered_fans

_MOST_ITEMS = 500_000  # on all levels; one pass over so many takes Python about a second


class LevelRoute:
    """``orders`` are the best that the formulation has reported."""

    def __init__(self, problem: Problem, graph: LevelGraph, whole: bool) -> None:
        """Unless the graph is the ``whole`` problem, it gives a bound and no drawing."""
        self._problem, self.graph, self.whole = problem, graph, whole
        self.orders = by_barycentres(graph)

    @classmethod
    def of(cls, problem: Problem, copies: Sequence[int]) -> "LevelRoute | None":
        """The problem must be sound, and its edges able to rise."""
        if problem.any_direction or problem.graphs > 1 or len(problem.y) < 2:
            return None
        whole = len(problem.y) == problem.n
        graph = LevelGraph.of(*((problem, copies) if whole else _with_heights(problem, copies)))
        # A bound from under half of the edges seldom beats the bounds from all of them.
        if 2 * len(graph.ends) < len(copies) or graph.size() > _MOST_ITEMS:
            return None
        return cls(problem, graph, whole)

    def is_exact(self) -> bool:
        """Whether the formulation counts just what a drawing of its orders costs."""
        problem, graph = self._problem, self.graph
        if not self.whole or problem.rotation or problem.drawn or problem.outer_face:
            return False
        return graph.has_separate_levels() and all(
            len(order) == len(graph.fans[side][v])
            for side, lists in enumerate((problem.outgoing, problem.incoming))
            for v, order in lists.items()
        )

    def run(
        self,
        settings: Settings,
        hear: Callable[[int], object],
        known: float = inf,
        nodes: float = inf,
    ) -> None:
        """``hear`` is given each higher bound. Raises ``LimitReached`` at the deadline."""

        def note(news: int | LevelOrders) -> None:
            if isinstance(news, int):
                hear(news)
            else:
                self.orders = news

        job = replace(self.graph), self.orders, known, nodes, settings.seed
        worker.call(entries.LEVELS, job, settings.deadline, True, worker.Observer(note))

    def ordered(self) -> OrderedLevels | None:
        """With the edges round each vertex in order, unless its lists and rotation clash."""
        problem, graph = self._problem, self.graph
        place = [{item: i for i, item in enumerate(row)} for row in self.orders]
        constrained = {*problem.incoming, *problem.outgoing, *problem.rotation}
        constrained.update(v for e in problem.drawn for v in problem.edges[e])

        def fan(v: int, side: int) -> list[int]:
            beside = graph.level[v] + 1 - 2 * side
            return sorted(graph.fans[side][v], key=lambda e: place[beside][graph.item(e, beside)])

        found = OrderedLevels(self.orders, [], [])
        for v in range(problem.n):
            fans = fan(v, 1), fan(v, 0)
            if (kept := ordered_fans(problem, v, *fans) if v in constrained else fans) is None:
                return None
            found.entering.append(kept[0])
            found.leaving.append(kept[1])
        return found


def to_wiring(levels: OrderedLevels) -> Wiring:
    """Between two levels, just the pairs that change their order cross."""
    events: list[tuple[int, int]] = []
    row: list[int] = []
    for level, items in enumerate(levels.orders):
        rank = {e: i for i, e in enumerate(levels.edges_beside(level, above=False))}
        for at, e in enumerate(row):
            while at and rank[row[at - 1]] > rank[e]:
                events.append((row[at - 1], e))
                row[at - 1], row[at] = e, row[at - 1]
                at -= 1
        row = []
        for item in items:
            if item < 0:
                events.append((item, row[-1] if row else BORDER))
            row += levels.leaving[~item] if item < 0 else [item]
    return Wiring(events, levels.leaving)


def _with_heights(problem: Problem, copies: Sequence[int]) -> tuple[Problem, list[int]]:
    """The vertices that have heights, with the edges and some directed paths between them.

    The paths share no inner vertex, so two of them cross only where two of their edges do.
    """
    number = {v: i for i, v in enumerate(problem.y)}
    direct: dict[tuple[int, int], int] = {}
    drawn = {}
    for e, (u, v) in enumerate(problem.edges):
        if u in number and v in number:
            if e in problem.drawn:
                drawn[len(direct)] = problem.drawn[e]
            direct[(u, v) if problem.y[u] < problem.y[v] else (v, u)] = copies[e]
    weights: Counter[tuple[int, int]] = Counter()
    seen: set[int] = set()
    for start in number:
        # Each free vertex is searched once, so the time is linear.
        waiting = deque([(start, start, inf)])
        used: set[int] = set()
        while waiting:
            v, branch, weight = waiting.popleft()
            for e in problem.incident[v]:
                if problem.directed[e] and (w := problem.edges[e][1]) != v and branch not in used:
                    if w not in number and w not in seen:
                        seen.add(w)
                        waiting.append((w, w if v == start else branch, min(weight, copies[e])))
                    elif w in number and v != start:
                        used.add(branch)
                        weights[start, w] += int(min(weight, copies[e]))
    edges = [*direct.items(), *(each for each in weights.items() if each[0] not in direct)]
    part = Problem(
        [""] * len(number),
        [(number[u], number[v]) for (u, v), _ in edges],
        [True] * len(edges),
        [0] * len(edges),
        x={number[v]: x for v, x in problem.x.items()},
        y={number[v]: y for v, y in problem.y.items()},
        drawn=drawn,
    )
    return part, [weight for _, weight in edges]
