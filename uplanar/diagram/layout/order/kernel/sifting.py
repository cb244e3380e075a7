"""Global sifting (Bachmaier, Brandenburg, Brunner and Hübner, 2010), extended to clusters.

A *block* is a node, a border, or all that lies between the ends of an edge. One order of the blocks
gives every row, so a long edge is a column that crosses others only at its ends. A move takes one
block past all others in its cluster, and leaves it where it costs least. That takes time linear in
the blocks, however many ranks they span, plus the pairs of segments that share a gap with its ends.
"""

from .....runtime.native import Ints, Memory
from .....runtime.native_arrays import counting, indices, sort_by
from .....runtime.native_random import RandomNumbers


class BlockOrder:
    """Blocks are numbered as the items of ``layout/kernel/grid.py``.

    *Side* ``2b`` of a block faces the earlier ranks, and ``2b + 1`` the later ones. A *link* is a
    segment from one block to another, and has a dart at each.
    """

    memory: Memory
    rng: RandomNumbers
    nodes: int
    borders: int  # the first of them
    count: int  # of the blocks in the order
    _work: int
    _gain: int
    _turn: int
    _linger: int
    _trespass: int
    order: Ints
    place: Ints
    _waiting: Ints  # the blocks, in the order of their turns
    top: Ints
    bottom: Ints
    weight: Ints  # of a block, for a link that crosses it
    home: Ints  # by node or edge: the innermost cluster that it has to be in
    after: Ints
    ends: Ints
    link_side: Ints  # by dart
    link_weight: Ints  # by link
    darts: Ints
    start: Ints  # by side
    lean: Ints  # by side: the weight of its links to the right, less that of those to the left
    _step: Ints  # by side: the weight of its links to the block that is moving

    def __init__(self, tables: dict[str, list[int]], seed: int) -> None:
        memory = self.memory = Memory()
        self.rng = RandomNumbers(seed)
        blocks: int = len(tables["top"])
        links: int = len(tables["link_weight"])
        self.nodes, self._linger, self._trespass = tables["numbers"]
        self.borders, self.count = len(tables["home"]), len(tables["order"])
        self._work, self._gain, self._turn = 0, 0, 0
        self.order = indices(memory, tables["order"], blocks, 0)
        self._waiting = indices(memory, tables["order"], blocks, 0)
        self.place = memory.ints(blocks, 0)
        for i in range(self.count):
            self.place[self.order[i]] = i
        self.top, self.bottom = memory.copy_of(tables["top"]), memory.copy_of(tables["bottom"])
        self.weight, self.after = memory.copy_of(tables["weight"]), memory.copy_of(tables["after"])
        self.home = indices(memory, tables["home"], len(tables["after"]), 0)
        self.ends = indices(memory, tables["ends"], self.nodes, 0)
        self.link_side = indices(memory, tables["link_side"], 2 * blocks, 0)
        self.link_weight = memory.copy_of(tables["link_weight"])
        self.darts = memory.ints(2 * links, 0)
        every = counting(memory, 2 * links)
        self.start = sort_by(memory, every, 2 * links, self.link_side, 2 * blocks, self.darts)
        self.lean, self._step = memory.ints(2 * blocks, 0), memory.ints(2 * blocks, 0)
        for i in range(self.count):
            self._add_leans(self.order[i], 1, False)

    def work(self) -> int:
        return self._work

    def gain(self) -> int:
        """By how much the cost has fallen."""
        return self._gain

    def rounds(self) -> int:
        """How often every block has had its turn."""
        return self._turn // self.count

    def rows(self, ranks: int) -> list[list[int]]:
        rows: list[list[int]] = [[] for _ in range(ranks)]
        for i in range(self.count):
            block = self.order[i]
            for r in range(self.top[block], self.bottom[block] + 1):
                rows[r].append(block)
        return rows

    def run(self, work: int) -> None:
        """Move blocks for so much work, or to the end of the round."""
        end = self._work + work
        while self._work < end:
            i = self._turn % self.count
            k = i + self.rng.below(self.count - i)
            self._waiting[i], self._waiting[k] = self._waiting[k], self._waiting[i]
            self._sift(self._waiting[i])
            self._turn += 1
            if i + 1 == self.count:
                break

    def _add_leans(self, block: int, factor: int, both_ends: bool) -> None:
        for k in range(self.start[2 * block], self.start[2 * block + 2]):
            dart = self.darts[k]
            other = self.link_side[dart ^ 1]
            lean = factor * self.link_weight[dart >> 1]
            if self.place[other >> 1] < self.place[block]:
                lean = -lean
            self.lean[self.link_side[dart]] += lean
            if both_ends:
                self.lean[other] -= lean

    def _mark_links(self, block: int, factor: int) -> None:
        for k in range(self.start[2 * block], self.start[2 * block + 2]):
            dart = self.darts[k]
            self._step[self.link_side[dart ^ 1]] += factor * self.link_weight[dart >> 1]

    def _sift(self, block: int) -> None:
        """Of equally cheap places it takes a random one, which opens new moves for the others."""
        here = self.place[block]
        best = here
        least: int = 0
        ties: int = 1
        top, bottom, weight = self.top[block], self.bottom[block], self.weight[block]
        order, tops, bottoms, leans = self.order, self.top, self.bottom, self.lean
        self._mark_links(block, 2)
        for way in range(-1, 2, 2):
            above, below = way * leans[2 * block], way * leans[2 * block + 1]  # ahead, less behind
            cost: int = 0
            depth: int = 0  # of clusters that a node has entered, and cannot stay in
            at: int = here + way
            while 0 <= at < self.count:
                other = order[at]
                first, last = tops[other], bottoms[other]
                if other >= self.borders or block >= self.borders:
                    if self._is_barred(block, other):
                        break
                    cost += way * self._of_box(block, other)
                    if block < self.nodes:
                        depth += -way if (other - self.borders) & 1 else way
                if first <= bottom and top <= last:
                    if first < top:
                        cost -= above * self.weight[other]
                    elif first > top:
                        cost += way * weight * leans[2 * other]
                    else:
                        cost += way * self._of_links(2 * block, 2 * other)
                    if last > bottom:
                        cost -= below * self.weight[other]
                    elif last < bottom:
                        cost += way * weight * leans[2 * other + 1]
                    else:
                        cost += way * self._of_links(2 * block + 1, 2 * other + 1)
                else:
                    above -= self._step[2 * other + 1]
                    below -= self._step[2 * other]
                if cost <= least and not depth:
                    ties = 1 if cost < least else ties + 1
                    if ties == 1 or not self.rng.below(ties):
                        best, least = at, cost
                at += way
            self._work += way * (at - here)
        self._mark_links(block, -2)
        self._gain -= least
        self._move(block, best)

    def _is_barred(self, block: int, other: int) -> bool:
        """Whether the two cannot trade places, where one is a border."""
        border = max(block, other)
        passing = min(block, other)
        if passing >= self.borders or (block == border and passing < self.nodes):
            return True
        return self._holds((border - self.borders) >> 1, passing)

    def _holds(self, c: int, block: int) -> bool:
        return c <= self.home[block] < self.after[c]

    def _of_box(self, block: int, other: int) -> int:
        """What an edge's ranks in a box add as ``block`` gets to the right of ``other``."""
        border = max(block, other)
        edge = min(block, other)
        if edge < self.nodes:
            return 0
        c, dart = (border - self.borders) >> 1, 2 * (edge - self.nodes)
        price = self._trespass
        if self._holds(c, self.ends[dart]) or self._holds(c, self.ends[dart + 1]):
            price = self._linger
        ranks = min(self.bottom[edge], self.bottom[border]) - max(self.top[edge], self.top[border])
        price *= self.weight[edge] * max(ranks + 1, 0)
        return -price if ((border - self.borders) & 1 == 1) == (block == edge) else price

    def _of_links(self, side: int, other: int) -> int:
        """What their crossings add as the first of two sides on one rank gets to the right."""
        total: int = 0
        for i in range(self.start[side], self.start[side + 1]):
            own = self.place[self.link_side[self.darts[i] ^ 1] >> 1]
            for k in range(self.start[other], self.start[other + 1]):
                there = self.place[self.link_side[self.darts[k] ^ 1] >> 1]
                if own != there:
                    both = (
                        self.link_weight[self.darts[i] >> 1] * self.link_weight[self.darts[k] >> 1]
                    )
                    total += both if own < there else -both
            self._work += self.start[other + 1] - self.start[other]
        return total

    def _move(self, block: int, to: int) -> None:
        self._add_leans(block, -1, True)
        at = self.place[block]
        way: int = 1 if to > at else -1
        while at != to:
            self.order[at] = self.order[at + way]
            self.place[self.order[at]] = at
            at += way
        self.order[to], self.place[block] = block, to
        self._add_leans(block, 1, True)
