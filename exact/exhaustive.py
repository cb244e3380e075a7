"""Try every bottom-to-top sweep. Exponential; it exists to check the other methods.

It works from the definition and shares nothing with them. A state is the set of vertices placed
and, for each graph, the row of edges that have begun and not ended. A step places one free vertex,
or all the vertices of the next fixed height in some left-to-right order.
"""

from collections.abc import Iterator, Sequence
from functools import cmp_to_key
from itertools import combinations, pairwise, permutations, product

from uplanar.model.problem import Problem
from uplanar.model.rational import Number, Point, x_at
from uplanar.model.witness import Outcome, Witness, impossible
from uplanar.runtime.settings import Settings

Row = tuple[int, ...]  # edges, and while a level is being placed ``~v`` for its vertices
Step = tuple[tuple[int, ...], tuple[Row, ...], tuple[Row, ...]]  # vertices, rows at and above them


def solve(problem: Problem, settings: Settings) -> Outcome:
    for direction in _directions(problem) if problem.any_direction else [None]:
        search = _SweepSearch(problem.upright(direction), settings)
        steps = search.finish(frozenset(), ((),) * problem.graphs)
        if steps is not None:
            return _witness(problem, steps, direction)
    return impossible()


def _directions(problem: Problem) -> list[Point]:
    """One direction between each two in which two points are level."""
    level: set[Point] = {(0, 1), (1, 0), (0, -1), (-1, 0)}
    for u, v in combinations(range(problem.n), 2):
        dx, dy = problem.x[u] - problem.x[v], problem.y[u] - problem.y[v]
        level |= {(dy, -dx), (-dy, dx)}

    def compare(a: Point, b: Point) -> int:
        cross = a[0] * b[1] - a[1] * b[0]
        return (a > (0, 0)) - (b > (0, 0)) or (cross > 0) - (cross < 0)

    ring = sorted(level, key=cmp_to_key(compare))
    return [(a[0] + b[0], a[1] + b[1]) for a, b in pairwise([*ring, ring[0]])]


class _SweepSearch:
    def __init__(self, problem: Problem, settings: Settings) -> None:
        self.problem, self.deadline = problem, settings.deadline
        self.dead: set[tuple[frozenset[int], tuple[Row, ...]]] = set()
        self.neighbours = [
            [problem.other(e, v) for e in edges] for v, edges in enumerate(problem.incident)
        ]
        self.outer = [self.trace(*dart) for dart in problem.outer_face]

    def trace(self, u: int, v: int) -> tuple[set[int], set[tuple[int, int]]]:
        """The component of the walk from u to v, and the walks that share its face."""
        component = [u]
        for w in component:
            component += [z for z in self.neighbours[w] if z not in component]
        walks = set()
        while (u, v) not in walks:
            walks.add((u, v))
            ring = self.problem.rotation.get(v, self.neighbours[v])
            u, v = v, ring[(ring.index(u) + 1) % len(ring)]
        return set(component), walks

    def finish(self, placed: frozenset[int], rows: tuple[Row, ...]) -> list[Step] | None:
        if len(placed) == self.problem.n:
            return []
        if (placed, rows) in self.dead:
            return None
        for level in self.next_levels(placed):
            self.deadline.check()
            options = [self.place(level, placed, graph, row) for graph, row in enumerate(rows)]
            for choice in [(c,) for c in options[0]] if len(rows) == 1 else product(*options):
                self.deadline.check()
                at, above = zip(*choice)
                rest = self.finish(placed | set(level), above)
                if rest is not None:
                    return [(level, at, above), *rest]
        self.dead.add((placed, rows))
        return None

    def next_levels(self, placed: frozenset[int]) -> Iterator[tuple[int, ...]]:
        p = self.problem
        waiting = [v for v in range(p.n) if v not in placed]
        lowest = min((p.y[v] for v in waiting if v in p.y), default=None)
        levels = [[v] for v in waiting if v not in p.y]
        if lowest is not None:
            levels.append([v for v in waiting if p.y.get(v) == lowest])
        for level in levels:
            if all(
                p.other(e, v) in placed
                or (p.other(e, v) not in level and not (p.directed[e] and p.edges[e][1] == v))
                for v in level
                for e in p.incident[v]
            ):
                yield from permutations(level)

    def place(
        self, level: tuple[int, ...], placed: frozenset[int], graph: int, row: Row
    ) -> Iterator[tuple[Row, Row]]:
        """Every way to put the level into one graph's row: the row at it, and above it."""
        p = self.problem
        at = list(row)
        sources, fans = [], []
        for v in level:
            down = [e for e in row if v in p.edges[e]]
            if down:
                start = at.index(down[0])
                if at[start : start + len(down)] != down:
                    return
                at[start : start + len(down)] = [~v]
            else:
                sources.append(v)
            up = [e for e in p.incident[v] if p.graph_of[e] == graph and e not in down]
            orders = self.deadline.watch(permutations(up))
            fans.append([fan for fan in orders if self.keeps_orders(v, down, fan, placed)])
        for slots in combinations(range(len(at) + len(sources)), len(sources)):
            full = at[:]
            for slot, v in zip(slots, sources):
                full.insert(slot, ~v)
            if tuple(~item for item in full if item < 0) == level and self.keeps_pins(level, full):
                for chosen in product(*fans):
                    fan_of = dict(zip(level, chosen))
                    above = (e for item in full for e in (fan_of[~item] if item < 0 else [item]))
                    yield tuple(full), tuple(above)

    def keeps_pins(self, level: Sequence[int], row: Sequence[int]) -> bool:
        p = self.problem
        if level[0] not in p.y:
            return True
        xs: list[Number] = [
            x_at(p.drawn[item], p.y[level[0]]) if item >= 0 else p.x[~item]
            for item in row
            if item in p.drawn or ~item in p.x
        ]
        return all(a < b for a, b in pairwise(xs))

    def keeps_orders(
        self, v: int, down: Sequence[int], up: Sequence[int], placed: frozenset[int]
    ) -> bool:
        p = self.problem
        below, above = ([p.other(e, v) for e in edges] for edges in (down, up))
        for actual, wanted in ((below, p.incoming.get(v, [])), (above, p.outgoing.get(v, []))):
            if [w for w in actual if w in wanted] != wanted:
                return False
        if v in p.rotation:
            ring = [w for w in above + below[::-1] if w in p.rotation[v]]
            if not any(ring[i:] + ring[:i] == p.rotation[v] for i in range(len(ring))):
                return False
        # Left of the leftmost edge of a component's first vertex is its outer face.
        return all(
            (v, above[0]) in walks
            for component, walks in self.outer
            if v in component and component.isdisjoint(placed)
        )


def _witness(problem: Problem, steps: list[Step], direction: Point | None) -> Witness:
    height = [0] * problem.n
    orders: list[list[int]] = [[] for _ in range(problem.graphs)]
    for i, (level, rows_at, rows_above) in enumerate(steps):
        for v in level:
            height[v] = i
        for order, at, above in zip(orders, rows_at, rows_above):
            cursor = 0
            for item in at:
                if item >= 0:
                    cursor = order.index(item) + 1
                    continue
                own = set(problem.incident[~item])
                down = [place for place, e in enumerate(order) if e in own]
                cursor = down[-1] + 1 if down else cursor
                new = [e for e in above if e in own] or ([] if down else [item])
                order[cursor:cursor] = new
                cursor += len(new)
    return Witness(height, orders, direction)
