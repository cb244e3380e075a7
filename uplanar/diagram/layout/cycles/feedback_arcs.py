"""An order of a digraph's vertices against which few arcs run: a feedback arc set.

The order of a depth-first search is kept unless a better one is found. Each strong component is
improved by moving single vertices, and then by branch and bound for a fixed amount of work.
"""

from collections import deque
from collections.abc import Iterable
from random import Random

from ....graph.strong import strong_components
from ....graph.traversal import find_cycle, groups, least_first, successors
from ..tuning import layering as tuning

Arcs = dict[tuple[int, int], int]  # with their weights

FIRM = 1 << 30  # the weight of an arc that is turned only if such arcs form a cycle


def forward_order(count: int, arcs: Arcs, rng: Random | None = None) -> list[int]:
    """The place of each vertex. Arcs of weight 0 only guide the first order.

    With an ``rng``, a shorter search begins from a random order, and may find another as good.
    """
    place = places(finishing_order(count, arcs, range(count))[::-1], count)
    if all(place[u] < place[v] for (u, v), weight in arcs.items() if weight):
        return place
    start = rng.sample(range(count), count) if rng else place
    firm = least_first(successors(count, (arc for arc in arcs if arcs[arc] >= FIRM)), start)
    if len(firm) == count:
        start = places(firm, count)
    # One of two opposite arcs runs backward in any order, so only their difference counts.
    net = {(u, v): w - arcs.get((v, u), 0) for (u, v), w in arcs.items() if w > arcs.get((v, u), 0)}
    after = successors(count, net)
    search, turned = (
        _FeedbackSearch(tuning.RETRY_ARC_WORK if rng else tuning.FEEDBACK_ARC_WORK),
        set(),
    )
    for members in sorted(groups(strong_components(count, list(net))), key=len):
        if len(members) > 1:
            members.sort(key=start.__getitem__)
            number = {v: i for i, v in enumerate(members)}
            inner = {
                (number[u], number[v]): net[u, v] for u in members for v in after[u] if v in number
            }
            turned |= {(members[u], members[v]) for u, v in search.fewest(len(members), inner)}
    after = successors(count, (arc for arc in net if arc not in turned))
    return places(least_first(after, place), count)


def places(order: list[int], count: int) -> list[int]:
    place = [0] * count
    for i, v in enumerate(order):
        place[v] = i
    return place


def finishing_order(count: int, arcs: Iterable[tuple[int, int]], roots: Iterable[int]) -> list[int]:
    """The vertices as a depth-first search finishes them."""
    after, seen, order = successors(count, arcs), [False] * count, []
    for root in (root for root in roots if not seen[root]):
        stack, seen[root] = [(root, iter(after[root]))], True
        while stack:
            v = next((v for v in stack[-1][1] if not seen[v]), None)
            if v is None:
                order.append(stack.pop()[0])
            else:
                seen[v] = True
                stack.append((v, iter(after[v])))
    return order


def _sifted(count: int, arcs: Arcs) -> list[float]:
    """Move each vertex to its best place among its neighbours, until none gains."""
    pulls: list[list[tuple[int, int]]] = [[] for _ in range(count)]
    for (u, v), weight in arcs.items():
        pulls[u].append((v, weight))
        pulls[v].append((u, -weight))
    place, moved = [float(v) for v in range(count)], True
    while moved:
        moved = False
        for v in range(count):
            near = sorted((place[u], u, weight) for u, weight in pulls[v])
            now = sum(weight for at, u, weight in near if (at, u) < (place[v], v))
            cost, best, target = 0, 0, near[0][0] - 0.5
            for i, (at, _, weight) in enumerate(near):
                if (cost := cost + weight) < best:
                    best, target = (
                        cost,
                        (at + (near[i + 1][0] if i + 1 < len(near) else at + 1)) / 2,
                    )
            if best < now and all(target != at for at, _, _ in near):
                place[v], moved = target, True
        place = [*map(float, places(sorted(range(count), key=place.__getitem__), count))]
    return place


class _FeedbackSearch:
    def __init__(self, work: int) -> None:
        self._work = work  # that is left

    def fewest(self, count: int, arcs: Arcs) -> frozenset[tuple[int, int]]:
        """Branch on which arc of a short cycle is the first to be turned."""
        place = _sifted(count, arcs)
        best = frozenset((u, v) for u, v in arcs if place[u] > place[v])
        least = sum(arcs[arc] for arc in best)
        kept_weight = sum(arcs.values())
        stack: list[tuple[frozenset[tuple[int, int]], list[tuple[int, int]]]] = [(frozenset(), [])]
        while stack and self._work > 0:
            turned, kept = stack.pop()
            spent = sum(arcs[arc] for arc in turned)
            rest = {arc: weight for arc, weight in arcs.items() if arc not in turned}
            rest.update(dict.fromkeys(kept, kept_weight))
            bound, cycle = self._packed_cycles(count, rest, least - spent)
            if spent + bound >= least:
                continue
            if not cycle:
                best, least = turned, spent
            free = [arc for arc in cycle if arc not in kept]
            stack += ((turned | {arc}, kept + free[:i]) for i, arc in enumerate(free))
        return best

    def _packed_cycles(
        self, count: int, arcs: Arcs, enough: int
    ) -> tuple[int, list[tuple[int, int]]]:
        """A lower bound from cycles that share out the arcs' weights, and the shortest of them."""
        bound = 0
        shortest: list[tuple[int, int]] = []
        while bound < enough and self._work > 0 and (cycle := self._cycle(count, arcs)):
            shortest = min(shortest or cycle, cycle, key=len)
            share = min(arcs[arc] for arc in cycle)
            bound += share
            for arc in cycle:
                arcs[arc] -= share
                if not arcs[arc]:
                    del arcs[arc]
        return (bound if self._work > 0 else enough), shortest

    def _cycle(self, count: int, arcs: Arcs) -> list[tuple[int, int]]:
        """A cycle that is the shortest through one of its vertices."""
        self._work -= len(arcs) + count
        after = successors(count, arcs)
        if not (found := find_cycle(after)):
            return []
        root = found[0]
        parent: dict[int, int] = {}
        queue = deque([root])
        while root not in parent:
            for v in after[u := queue.popleft()]:
                if v not in parent:
                    parent[v] = u
                    queue.append(v)
        cycle = [(parent[root], root)]
        while (v := cycle[-1][0]) != root:
            cycle.append((parent[v], v))
        return cycle
