"""A set of places in a row, with logarithmic time for each operation."""

from ...runtime.native import Ints, Memory
from ...runtime.native_arrays import NONE


class PlaceSet:
    """A complete binary tree, in which a node is marked if some place under it is in the set."""

    leaves: int
    marked: Ints

    def __init__(self, memory: Memory, count: int) -> None:
        self.leaves = 1
        while self.leaves < count:
            self.leaves *= 2
        self.marked = memory.ints(2 * self.leaves, 0)

    def add(self, place: int) -> None:
        marked, node = self.marked, self.leaves + place
        while node and not marked[node]:
            marked[node] = 1
            node >>= 1

    def remove(self, place: int) -> None:
        marked, node = self.marked, self.leaves + place
        marked[node] = 0
        while node > 1 and not marked[node ^ 1]:
            node >>= 1
            marked[node] = 0

    def nearest(self, place: int, right: int) -> int:
        """The next in the set on the right of this place (1) or on its left (0), or -1."""
        marked, node = self.marked, self.leaves + place
        while node > 1 and (node & 1 == right or not marked[node ^ 1]):
            node >>= 1
        if node == 1:
            return NONE
        node ^= 1
        while node < self.leaves:
            node = 2 * node + 1 - right
            if not marked[node]:
                node ^= 1
        return node - self.leaves
