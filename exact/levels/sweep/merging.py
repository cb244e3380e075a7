"""The test: a sweep that merges the PQ-trees of components, after Jünger, Leipert and Mutzel.

Vertices are numbered from the bottom up. The tree of a component holds exactly the orders in which
its edges can cross the sweep line. At a vertex, each component first joins its own edges into it.
Then the components are merged, starting with the one that reaches lowest. The next lies outside
those before it or in one of their open faces, next to an edge into the vertex.

It *fits* in a face exactly if the face's floor is below all of it. That is plainly needed. And it
is enough: cut along a curve in the face from its floor to the sweep line, and between those two
heights pull the two sides apart, until any drawing of the component has room between them.

An edge stays one leaf however many levels it passes, so long edges cost nothing.
"""

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE, root_of

from .forest import PQForest
from .reducing import Reducer


class LevelSweep:
    memory: Memory
    n: int
    m: int
    forest: PQForest
    reducer: Reducer
    first_out: Ints  # each vertex has a linked list of edges out, and one of edges in
    next_out: Ints
    first_in: Ints
    next_in: Ints
    lowest: Ints  # for each edge, the lowest vertex of its component just below its head
    arrived: Ints  # for each vertex, the rope of the edges in

    def __init__(self, n: int, tails: list[int], heads: list[int]) -> None:
        self.memory, self.n, self.m = Memory(), n, len(tails)
        self.forest = PQForest(n, self.m)
        self.reducer = Reducer(self.forest)
        self.first_out = self.memory.ints(n, NONE)
        self.next_out = self.memory.ints(self.m, NONE)
        self.first_in = self.memory.ints(n, NONE)
        self.next_in = self.memory.ints(self.m, NONE)
        self.lowest = self.memory.ints(self.m, NONE)
        self.arrived = self.memory.ints(n, NONE)
        tail, head = self.memory.copy_of(tails), self.memory.copy_of(heads)
        # Every index from here on comes from these numbers, and compiled code checks none.
        if len(heads) != self.m:
            raise ValueError("each edge needs a tail and a head")
        for edge in range(self.m):
            if not 0 <= tail[edge] < head[edge] < n:
                raise ValueError("each edge must rise between two of the vertices")
        _list_by(tail, self.m, self.first_out, self.next_out)
        _list_by(head, self.m, self.first_in, self.next_in)
        self._find_components(tail)
        self._sort_by_component(head)

    def advance(self, start: int, stop: int) -> int:
        """Pass these vertices. Returns the first that cannot be passed, or else ``stop``."""
        for v in range(start, stop):
            leaf, edge = NONE, self.first_in[v]
            while edge != NONE:
                count, lowest = 0, self.lowest[edge]
                while edge != NONE and self.lowest[edge] == lowest:
                    self.reducer.chosen[count] = edge
                    count += 1
                    edge = self.next_in[edge]
                own = self.reducer.reduce(count)
                leaf = own if NONE in (leaf, own) else self._merge(leaf, own, lowest)
                if leaf == NONE:
                    return v
            self._leave(v, leaf)
        return stop

    def _merge(self, leaf: int, other: int, lowest: int) -> int:
        """Join the leaf of a higher component to this one."""
        forest, reducer = self.forest, self.reducer
        if forest.up[other] == NONE and reducer.room[leaf] < lowest:
            # All its edges end here, so it can also lie between two that do.
            forest.ropes.put_between(reducer.gap[leaf], reducer.arrived[other])
            return leaf
        side = self._fitting_gap(leaf, lowest)
        if side == NONE:
            return NONE
        root = other
        while forest.up[root] != NONE:
            root = forest.parent(root)
        # The components still to come are higher, so they all fit where this one does.
        forest.insert(root, side, NONE)
        reducer.chosen[0], reducer.chosen[1] = leaf, other
        return reducer.reduce(2)

    def _fitting_gap(self, node: int, lowest: int) -> int:
        """The side of a leaf's ancestor at which to insert a tree that reaches down to ``lowest``.

        Floors only fall toward the root. So if a node has no gap beside it that is too shallow,
        both its sides will do, and a new Q-node keeps that choice open.
        """
        forest = self.forest
        while forest.up[node] != NONE:
            parent = forest.parent(node)
            if forest.is_p(parent):
                if parent - forest.first_p < lowest:
                    break
            else:
                gaps, deep, found = 0, 0, NONE
                for side in range(2 * node, 2 * node + 2):
                    if forest.link[side] != NONE:
                        gaps += 1
                        if forest.floor[side] < lowest:
                            deep, found = deep + 1, side
                if deep == gaps:
                    break
                if gaps == 2:
                    return found
            node = parent
        forest.wrap(node)
        return 2 * node

    def _leave(self, v: int, leaf: int) -> None:
        """Replace the leaf of the edges into ``v``, if it has any, by the edges out."""
        forest, edge = self.forest, self.first_out[v]
        if leaf != NONE:
            self.arrived[v] = self.reducer.arrived[leaf]
        if edge != NONE:
            fan = forest.start_fan(v)
            while edge != NONE:
                forest.add_to_fan(v, edge)
                edge = self.next_out[edge]
            if leaf != NONE:
                forest.replace(leaf, fan)
            forest.dissolve(fan)
        elif leaf != NONE and forest.up[leaf] != NONE:
            parent = forest.parent(leaf)
            forest.release(leaf, 0)
            forest.dissolve(parent)

    def _find_components(self, tail: Ints) -> None:
        leader, size = self.memory.ints(self.n, NONE), self.memory.ints(self.n, 1)
        bottom = self.memory.ints(self.n, NONE)
        for v in range(self.n):
            leader[v] = bottom[v] = v
            edge = self.first_in[v]
            while edge != NONE:
                self.lowest[edge] = bottom[root_of(leader, tail[edge])]
                edge = self.next_in[edge]
            edge = self.first_in[v]
            while edge != NONE:
                large, small = root_of(leader, tail[edge]), root_of(leader, v)
                if size[large] < size[small]:
                    large, small = small, large
                if large != small:
                    leader[small], bottom[large] = large, min(bottom[large], bottom[small])
                    size[large] += size[small]
                edge = self.next_in[edge]

    def _sort_by_component(self, head: Ints) -> None:
        """One bucket sort for all the lists of edges in."""
        first, following = self.memory.ints(self.n, NONE), self.memory.ints(self.m, NONE)
        _list_by(self.lowest, self.m, first, following)
        for v in range(self.n):
            self.first_in[v] = NONE
        for v in range(self.n - 1, -1, -1):
            edge = first[v]
            while edge != NONE:
                self.next_in[edge], self.first_in[head[edge]] = self.first_in[head[edge]], edge
                edge = following[edge]


def _list_by(key: Ints, count: int, first: Ints, following: Ints) -> None:
    for i in range(count):
        following[i], first[key[i]] = first[key[i]], i
