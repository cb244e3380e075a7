"""A PQ-tree for each component below the sweep line, whose leaves are the edges that cross it.

Leaf ``e`` is edge ``e``. The P-node ``m + v`` holds what is still free to permute in the fan out of
vertex ``v``. Later nodes are Q-nodes, whose children can only be reversed.

Siblings are linked by their sides (see ``ropes``), so a list has no direction and is reversed for
nothing. Each gap between two siblings has a *floor*: the lowest vertex of the face that is open
there. That does not depend on the drawing. It is the highest level above which the two edges beside
the gap are still connected, since the face's boundary connects them and no path can cross the face.
"""

from typing import Final

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE

from .ropes import Ropes

HIGH: Final[int] = 1 << 60  # above every vertex


class PQForest:
    memory: Memory
    ropes: Ropes
    first_p: int
    first_q: int
    count: int
    capacity: int
    up: Ints  # for each node, the side of its parent that its even side faces
    link: Ints  # for each side, the side of the sibling there
    floor: Ints  # for each side with a sibling
    end: Ints  # for each side, the side of the child that is outermost there
    weight: Ints  # for union by size
    bundle: Ints  # for a child of a P-node, the rope of the fan's edges that lead to it
    fan: Ints  # for each vertex, the rope of the edges out
    innermost: Ints  # for each vertex, the pair in that rope whose first part is still to come

    def __init__(self, n: int, m: int) -> None:
        self.memory, self.first_p, self.first_q, self.count = Memory(), m, m + n, m + n
        # Each Q-node is made to join two leaves, which leaves one fewer.
        self.capacity = nodes = 2 * m + n
        self.ropes = Ropes(m, 2 * m + n, nodes)
        self.up = self.memory.ints(nodes, NONE)
        self.link = self.memory.ints(2 * nodes, NONE)
        self.floor = self.memory.ints(2 * nodes, 0)
        self.end = self.memory.ints(2 * nodes, NONE)
        self.weight = self.memory.ints(nodes, 1)
        self.bundle = self.memory.ints(nodes, NONE)
        self.fan = self.memory.ints(n, NONE)
        self.innermost = self.memory.ints(n, NONE)

    def is_p(self, node: int) -> bool:
        return self.first_p <= node < self.first_q

    def parent(self, node: int) -> int:
        return NONE if self.up[node] == NONE else self.ropes.find(self.up[node]) >> 1

    def facing(self, side: int) -> int:
        """The side of the parent that this side of a child faces."""
        return self.ropes.find(self.up[side >> 1]) ^ (side & 1)

    def toward(self, node: int, side: int) -> int:
        """The side of the node that faces this side of its parent."""
        return 2 * node + (self.facing(2 * node) ^ self.ropes.find(side))

    def start_fan(self, v: int) -> int:
        self.fan[v] = self.innermost[v] = self.ropes.pair(NONE, NONE, 0)
        return self.first_p + v

    def add_to_fan(self, v: int, edge: int) -> None:
        node = self.first_p + v
        self.bundle[edge] = edge
        if self.end[2 * node] == NONE:
            self._adopt(node, edge)
        else:
            self.insert(edge, self.end[2 * node + 1], v)

    def insert(self, node: int, side: int, floor: int) -> None:
        """Put a root on this side of another node, with a new gap between the two."""
        outer = 2 * node + (side & 1)
        self.up[node] = self.up[side >> 1]
        self._take_over(outer, side)
        self.link[side], self.link[outer ^ 1] = outer ^ 1, side
        self.floor[side] = self.floor[outer ^ 1] = floor

    def remove(self, node: int) -> None:
        """Make the node a root. The gaps beside it become one."""
        floor = min(self.floor[2 * node], self.floor[2 * node + 1])
        for side in range(2 * node, 2 * node + 2):
            near, far = self.link[side], self.link[side ^ 1]
            if near == NONE:
                self.end[self.facing(side)] = far
            else:
                self.link[near], self.floor[near] = far, floor
        self.up[node] = NONE

    def replace(self, old: int, new: int) -> None:
        self.up[new], self.bundle[new] = self.up[old], self.bundle[old]
        if self.up[old] != NONE:
            self._take_over(2 * new, 2 * old)
            self._take_over(2 * new + 1, 2 * old + 1)
            self.up[old] = NONE

    def wrap(self, node: int) -> int:
        """A new Q-node in the node's place, with the node as its only child."""
        new = self.count
        self.count += 1
        self.replace(node, new)
        self._adopt(new, node)
        return new

    def release(self, node: int, side: int) -> None:
        """Remove a child, whose place is on this side of all the siblings that it leaves."""
        parent = self.parent(node)
        if self.is_p(parent):
            v, pair = parent - self.first_p, self.ropes.pair(NONE, self.bundle[node], side)
            self.ropes.first[self.innermost[v]] = pair
            self.innermost[v] = pair
        self.remove(node)

    def dissolve(self, node: int) -> bool:
        """If the node has one child, put that in its place."""
        child = self.end[2 * node] >> 1
        if child != self.end[2 * node + 1] >> 1:
            return False
        self.release(child, 0)
        self.replace(node, child)
        return True

    def splice(self, inner: int, outer: int) -> None:
        """Replace a Q-node by its children, with its side ``inner`` on the parent's ``outer``."""
        node, parent = inner >> 1, outer >> 1
        side = self.toward(node, outer)
        self._take_over(self.end[inner], side)
        self._take_over(self.end[inner ^ 1], side ^ 1)
        weight = self.weight[node] + self.weight[parent]
        if self.weight[node] > self.weight[parent]:
            self.end[inner], self.end[inner ^ 1] = self.end[outer], self.end[outer ^ 1]
            self.replace(parent, node)
            self.ropes.identify(outer, inner)
        else:
            self.ropes.identify(inner, outer)
        self.weight[node] = self.weight[parent] = weight

    def _adopt(self, parent: int, only: int) -> None:
        self.up[only] = 2 * parent
        self.link[2 * only] = self.link[2 * only + 1] = NONE
        self.end[2 * parent], self.end[2 * parent + 1] = 2 * only, 2 * only + 1

    def _take_over(self, new: int, old: int) -> None:
        """Give one side the sibling and the gap of another."""
        self.link[new], self.floor[new] = self.link[old], self.floor[old]
        if self.link[old] == NONE:
            self.end[self.facing(old)] = new
        else:
            self.link[self.link[old]] = new
