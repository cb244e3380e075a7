"""The reduction of a PQ-tree (Booth and Lueker), for leaves that are then joined into one.

The chosen leaves are *full*. Those that are siblings and can be neighbours are joined at once. The
nodes above the rest are *partial*, up to the *apex*, the lowest that is above them all. They must
form two paths at most, which are flattened into one Q-node, as Hsu and McConnell do.

Every step on such a path uses up a Q-node or a child of a P-node. There are O(m) of those in a
whole sweep, which therefore takes O(m) steps here.
"""

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE

from .forest import HIGH, PQForest


class Reducer:
    memory: Memory
    forest: PQForest
    chosen: Ints  # the caller puts the leaves here
    arrived: Ints  # for each leaf, the rope of the edges that were joined into it
    gap: Ints  # the pair in that rope with the lowest floor between its parts
    room: Ints  # that floor
    stamp: int
    mark: Ints  # the current stamp, on full and partial nodes
    full: Ints  # for each partial node, its full child
    partial: Ints  # and its partial children, two places for each
    queue: Ints

    def __init__(self, forest: PQForest) -> None:
        self.memory, self.forest, self.stamp = Memory(), forest, 0
        m, nodes = forest.first_p, forest.capacity
        self.chosen = self.memory.ints(m, NONE)
        self.arrived = self.memory.ints(m, NONE)
        self.gap = self.memory.ints(m, NONE)
        self.room = self.memory.ints(m, HIGH)
        self.mark = self.memory.ints(nodes, 0)
        self.full = self.memory.ints(nodes, NONE)
        self.partial = self.memory.ints(2 * nodes, NONE)
        self.queue = self.memory.ints(nodes, NONE)
        for leaf in range(m):
            self.arrived[leaf] = leaf

    def reduce(self, count: int) -> int:
        """The leaf that the chosen ones become, or ``NONE`` if they cannot be consecutive."""
        count = self._join_neighbours(count)
        if count > 1:
            apex = self._apex(count)
            if apex == NONE or not self._flatten(apex) or self._join_neighbours(count) > 1:
                return NONE
        return self.chosen[0]

    def _join_neighbours(self, count: int) -> int:
        """Returns how many leaves stay chosen."""
        self.stamp += 1
        for i in range(count):
            self._fill(self.chosen[i])
        left = 0
        for i in range(count):
            if self.mark[self.chosen[i]] == self.stamp:
                self.chosen[left] = self.chosen[i]
                left += 1
        return left

    def _fill(self, leaf: int) -> None:
        forest = self.forest
        self.mark[leaf] = self.stamp
        while forest.up[leaf] != NONE:
            parent = forest.parent(leaf)
            if forest.is_p(parent):
                other = self.full[parent]
                self.full[parent] = leaf
                if other != leaf and self._marked(other) and forest.parent(other) == parent:
                    self._join(leaf, other, 0, parent - forest.first_p)
                    self._bundle(leaf, other, 0)
                    forest.remove(other)
            else:
                for side in range(2 * leaf, 2 * leaf + 2):
                    back = forest.link[side]
                    if self._marked(back >> 1):
                        self._join(leaf, back >> 1, forest.facing(side), forest.floor[side])
                        forest.floor[back] = HIGH  # this face is closed, and adds nothing
                        forest.remove(back >> 1)
            if not forest.dissolve(parent):
                return

    def _marked(self, node: int) -> bool:
        return node != NONE and self.mark[node] == self.stamp

    def _join(self, leaf: int, other: int, side: int, floor: int) -> None:
        pair = self.forest.ropes.pair(self.arrived[leaf], self.arrived[other], side)
        self.arrived[leaf], self.mark[other] = pair, 0
        if floor < self.room[leaf]:
            self.room[leaf], self.gap[leaf] = floor, pair
        if self.room[other] < self.room[leaf]:
            self.room[leaf], self.gap[leaf] = self.room[other], self.gap[other]

    def _bundle(self, node: int, other: int, side: int) -> None:
        forest = self.forest
        forest.bundle[node] = forest.ropes.pair(forest.bundle[node], forest.bundle[other], side)

    def _apex(self, count: int) -> int:
        """Climbs from all leaves in turn, so it overshoots by no more than the paths are long."""
        for i in range(count):
            self.queue[i] = self.chosen[i]
        head, tail, top = 0, count, NONE
        while count > 1:
            node = self.queue[head]
            head += 1
            parent = self.forest.parent(node)
            if parent == NONE:
                top = node
                continue
            if self._marked(parent):
                count -= 1
            else:
                self.mark[parent], self.queue[tail] = self.stamp, parent
                self.full[parent] = self.partial[2 * parent] = self.partial[2 * parent + 1] = NONE
                tail += 1
            if not self._note_child(parent, node):
                return NONE
        if top == NONE:
            top = self.queue[head]
        while self.full[top] == NONE and self.partial[2 * top + 1] == NONE:
            top = self.partial[2 * top]
        return top

    def _note_child(self, parent: int, node: int) -> bool:
        if node < self.forest.first_p:
            vacant = self.full[parent] == NONE
            self.full[parent] = node
        else:
            vacant = self.partial[2 * parent + 1] == NONE
            self.partial[2 * parent + 1] = self.partial[2 * parent]
            self.partial[2 * parent] = node
        return vacant

    def _flatten(self, apex: int) -> bool:
        """Make all full leaves children of one Q-node, as near to each other as they can be."""
        forest = self.forest
        one, other = self.partial[2 * apex], self.partial[2 * apex + 1]
        if forest.is_p(apex):
            group = forest.wrap(one)
            self._move_into(group, self.full[apex], apex - forest.first_p)
            self._move_into(group, other, apex - forest.first_p)
            forest.dissolve(apex)
        inward = forest.facing(2 * one + self._marked(forest.link[2 * one + 1] >> 1))
        return self._unfold(one, inward) and self._unfold(other, inward ^ 1)

    def _move_into(self, group: int, node: int, floor: int) -> None:
        if node != NONE:
            self._bundle(group, node, 2 * group + 1)
            self.forest.remove(node)
            self.forest.insert(node, self.forest.end[2 * group + 1], floor)

    def _unfold(self, node: int, inward: int) -> bool:
        """Lift the full leaves under a child of the apex, and turn them to the side ``inward``."""
        forest = self.forest
        while node != NONE:
            full, partial = self.full[node], self.partial[2 * node]
            if self.partial[2 * node + 1] != NONE:
                return False
            if forest.is_p(node):
                self._lift(node, full, inward)
                self._lift(node, partial, inward)
                if forest.end[2 * node] == NONE:
                    forest.remove(node)
                else:
                    forest.dissolve(node)
            else:
                last = partial if full == NONE else full
                inner = 2 * node + (forest.end[2 * node] >> 1 != last)
                if forest.end[inner] >> 1 != last:
                    return False
                forest.splice(inner, forest.ropes.find(inward))
            node = partial
        return True

    def _lift(self, parent: int, node: int, inward: int) -> None:
        if node != NONE:
            forest = self.forest
            forest.release(node, inward)
            forest.insert(node, forest.toward(parent, inward), parent - forest.first_p)
