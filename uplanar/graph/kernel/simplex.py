"""The network simplex method for a circulation of greatest gain.

The spanning tree stays strongly feasible (Cunningham, 1976), so the method cannot cycle. It is
here although OR-Tools has a minimum cost flow: that gave the same optima, but took six times as
long, after 0.2 s to import.
"""

from ...runtime.native import Ints, Memory
from ...runtime.native_arrays import indices, listed


class Simplex:
    memory: Memory
    arcs: int
    tail: Ints
    head: Ints
    gain: Ints
    capacity: Ints
    flow: Ints
    potential: Ints
    parent: Ints
    link: Ints  # the arc to the parent
    depth: Ints
    child: Ints  # the first, of a doubly linked list
    before: Ints
    behind: Ints
    cursor: int

    def __init__(self, start: list[int], arcs: list[list[int]]) -> None:
        """Each vertex hangs from a further one, the root, by an arc that never carries flow."""
        memory = self.memory = Memory()
        count: int = len(start)
        self.arcs, self.cursor = len(arcs[0]), 0
        self.tail = indices(memory, arcs[0] + list(range(count)), count, 0)
        self.head = indices(memory, arcs[1] + [count] * count, count + 1, 0)
        self.gain = memory.copy_of(arcs[2])
        self.capacity = memory.copy_of(arcs[3] + [1 << 60] * count)
        self.flow = memory.ints(self.arcs + count, 0)
        self.potential = memory.copy_of(start)
        self.parent, self.link = memory.ints(count + 1, -1), memory.ints(count + 1, -1)
        self.depth, self.child = memory.ints(count + 1, 1), memory.ints(count + 1, -1)
        self.before, self.behind = memory.ints(count + 1, -1), memory.ints(count + 1, -1)
        self.depth[count] = 0
        for v in range(count):
            self._hang(v, count, self.arcs + v)

    def _hang(self, v: int, parent: int, arc: int) -> None:
        self.parent[v], self.link[v] = parent, arc
        self.before[v], self.behind[v] = -1, self.child[parent]
        if self.child[parent] >= 0:
            self.before[self.child[parent]] = v
        self.child[parent] = v

    def _unhang(self, v: int) -> None:
        if self.before[v] >= 0:
            self.behind[self.before[v]] = self.behind[v]
        else:
            self.child[self.parent[v]] = self.behind[v]
        if self.behind[v] >= 0:
            self.before[self.behind[v]] = self.before[v]

    def _surplus(self, arc: int) -> int:
        return self.potential[self.tail[arc]] + self.gain[arc] - self.potential[self.head[arc]]

    def entering(self) -> int:
        """The most promising arc of the next block that has one, or -1."""
        best: int = -1
        most: int = 0
        for seen in range(self.arcs):
            arc = self.cursor
            self.cursor = arc + 1 if arc + 1 < self.arcs else 0
            promise = -self._surplus(arc) if self.flow[arc] else self._surplus(arc)
            if promise > most:
                best, most = arc, promise
            if best >= 0 and seen & 127 == 127:
                break
        return best

    def _room(self, arc: int, origin: int) -> int:
        return self.capacity[arc] - self.flow[arc] if self.tail[arc] == origin else self.flow[arc]

    def _push(self, arc: int, origin: int, amount: int) -> None:
        self.flow[arc] += amount if self.tail[arc] == origin else -amount

    def pivot(self, arc: int) -> None:
        origin = self.head[arc] if self.flow[arc] else self.tail[arc]
        goal = self.head[arc] + self.tail[arc] - origin
        u, v = origin, goal
        while u != v:
            if self.depth[u] > self.depth[v]:
                u = self.parent[u]
            else:
                v = self.parent[v]
        apex, amount, inner = u, self.capacity[arc], origin
        cut: int = -1
        u, v = origin, goal
        while u != apex:
            if self._room(self.link[u], self.parent[u]) < amount:
                amount, cut = self._room(self.link[u], self.parent[u]), u
            u = self.parent[u]
        while v != apex:
            if self._room(self.link[v], v) <= amount:
                amount, cut, inner = self._room(self.link[v], v), v, goal
            v = self.parent[v]
        self._push(arc, origin, amount)
        u, v = origin, goal
        while amount and u != apex:
            self._push(self.link[u], self.parent[u], amount)
            u = self.parent[u]
        while amount and v != apex:
            self._push(self.link[v], v, amount)
            v = self.parent[v]
        if cut >= 0:
            self._rehang(inner, origin + goal - inner, arc, cut)

    def _rehang(self, root: int, parent: int, arc: int, cut: int) -> None:
        """The subtree of ``cut`` gets this root, and hangs from ``parent`` by the arc."""
        shift = self._surplus(arc) if self.head[arc] == root else -self._surplus(arc)
        v = root
        while parent != cut:
            above, link = self.parent[v], self.link[v]
            self._unhang(v)
            self._hang(v, parent, arc)
            parent, v, arc = v, above, link
        v = root
        while True:
            self.potential[v] += shift
            self.depth[v] = self.depth[self.parent[v]] + 1
            if self.child[v] >= 0:
                v = self.child[v]
                continue
            while v != root and self.behind[v] < 0:
                v = self.parent[v]
            if v == root:
                break
            v = self.behind[v]


def best_circulation(start: list[int], arcs: list[list[int]]) -> list[int]:
    """The flow on each arc, from first potentials and the tails, heads, gains and capacities."""
    simplex: Simplex = Simplex(start, arcs)
    arc = simplex.entering()
    while arc >= 0:
        simplex.pivot(arc)
        arc = simplex.entering()
    return listed(simplex.flow, 0, simplex.arcs)
