"""Left-to-right lists of edges, put together before it is known which way is left.

Node ``x`` of a PQ-tree has the two *sides* ``2 * x`` and ``2 * x + 1``. When two nodes become one,
their sides are identified. In the end, a side is the right one if its representative is odd.

A *rope* is an edge, or a pair of ropes with the side of the first on which the second lies.
"""

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE


class Ropes:
    memory: Memory
    edges: int
    count: int
    alias: Ints  # for each node, the side that its even side is identified with
    first: Ints
    second: Ints
    side: Ints
    stack: Ints

    def __init__(self, edges: int, pairs: int, nodes: int) -> None:
        self.memory, self.edges, self.count = Memory(), edges, edges
        self.alias = self.memory.ints(nodes, NONE)
        self.first = self.memory.ints(edges + pairs, NONE)
        self.second = self.memory.ints(edges + pairs, NONE)
        self.side = self.memory.ints(edges + pairs, 0)
        self.stack = self.memory.ints(pairs + 2, 0)

    def find(self, side: int) -> int:
        """The representative of a side. Each call halves the path that it walks."""
        while self.alias[side >> 1] != NONE:
            node, step = side >> 1, self.alias[side >> 1]
            if self.alias[step >> 1] != NONE:
                self.alias[node] = self.alias[step >> 1] ^ (step & 1)
            side = self.alias[node] ^ (side & 1)
        return side

    def identify(self, side: int, representative: int) -> None:
        self.alias[side >> 1] = representative ^ (side & 1)

    def pair(self, first: int, second: int, side: int) -> int:
        """Either part may be ``NONE``, the empty rope."""
        rope = self.count
        self.first[rope], self.second[rope], self.side[rope] = first, second, side
        self.count += 1
        return rope

    def put_between(self, pair: int, rope: int) -> None:
        self.second[pair] = self.pair(rope, self.second[pair], self.side[pair])

    def read(self, rope: int, edges: Ints) -> int:
        """Write the rope's edges from left to right, and return their number."""
        count, waiting = 0, 1
        self.stack[0] = rope
        while waiting:
            waiting -= 1
            rope = self.stack[waiting]
            if rope >= self.edges:
                right = self.find(self.side[rope]) & 1
                self.stack[waiting + right] = self.first[rope]
                self.stack[waiting + 1 - right] = self.second[rope]
                waiting += 2
            elif rope != NONE:
                edges[count] = rope
                count += 1
        return count
