"""What the parts of a drawing cost. A *point* of a row is 2g for gap g, and 2i + 1 for item i."""

from ....runtime.native import Ints
from .grid import LIST_BITS, NEVER, RankGrid


class MovePrices:
    grid: RankGrid
    crossing: int
    adjacent: int  # for a crossing of two edges that share a node
    disorder: int  # for a crossing of two edges of one ordered list
    border: int  # for an edge that crosses the side of a box
    trespass: int  # for each rank on which an edge is in a box that holds neither end
    linger: int  # for each rank on which it is in a box that holds one end
    stray: int  # for each rank on which it is outside the box that holds both
    guides: int  # for a crossing of two invisible edges
    over_guide: int  # for one of an invisible edge with a visible one
    tally: int  # a further price for each crossing that is seen, by which they are counted
    drift: Ints  # by node: for each rank between it and its home
    copies: Ints  # by edge: how many visible edges it stands for
    heft: Ints  # how many its crossings count for, or -1 if it is an invisible edge
    within: Ints  # the innermost cluster that holds both its ends
    family: Ints  # by item: the nodes or left borders that it has an order with, or -1
    turn: Ints  # its place in that order
    inversion: Ints  # for each of them on the wrong side of it
    length: Ints
    minlen: Ints
    flip: Ints  # for a head on an earlier rank than the tail, or -1 if that is forbidden
    detour: Ints  # by flat edge: for each node between its ends
    lean: Ints  # by dart of a flat edge: for this being the right end
    order: Ints  # by dart: its ordered list, or -1
    home: Ints
    flats: Ints  # the edges that may be flat
    flat_count: int
    count: int  # of the segments that were gathered, which the next four describe
    source: Ints
    target: Ints
    price: Ints
    wire: Ints

    def __init__(self, grid: RankGrid, tables: dict[str, list[int]]) -> None:
        self.grid = grid
        memory = grid.memory
        self.crossing, self.adjacent, self.disorder = tables["prices"][:3]
        self.border, self.trespass, self.stray = tables["prices"][3:6]
        self.guides, self.over_guide, self.linger = tables["prices"][6:]
        self.tally = 0
        self.drift = memory.copy_of(tables["drift"])
        self.heft = memory.copy_of(tables["heft"])
        self.within = memory.copy_of(tables["within"])
        self.family = memory.copy_of(tables["family"])
        self.turn = memory.copy_of(tables["turn"])
        self.inversion = memory.copy_of(tables["inversion"])
        self.copies = memory.copy_of(tables["copies"])
        self.length = memory.copy_of(tables["length"])
        self.minlen = memory.copy_of(tables["minlen"])
        self.flip = memory.copy_of(tables["flip"])
        self.detour = memory.copy_of(tables["detour"])
        self.lean = memory.copy_of(tables["lean"])
        self.order = memory.copy_of(tables["order"])
        self.home = memory.copy_of(tables["home"])
        self.flats = memory.copy_of(tables["flats"])
        self.flat_count, self.count = len(tables["flats"]), 0
        self.source = memory.ints(grid.items, 0)
        self.target = memory.ints(grid.items, 0)
        self.price = memory.ints(grid.items, 0)
        self.wire = memory.ints(grid.items, 0)

    def of_pair(self, e: int, f: int) -> int:
        """For a crossing of the wire ``e`` with the edge ``f``."""
        if e >= self.grid.edges:
            return self.crossing * self.copies[f]
        ends = self.grid.ends
        u, v = ends[2 * e], ends[2 * e + 1]
        heft, seen = self.heft[e] * self.heft[f], self.tally * self.copies[e] * self.copies[f]
        if u != ends[2 * f] and u != ends[2 * f + 1] and v != ends[2 * f] and v != ends[2 * f + 1]:
            if heft < 0:
                return self.over_guide
            return self.guides * heft if self.heft[e] < 0 else self.crossing * heft + seen
        price = self.adjacent * self.copies[e] * self.copies[f] + seen
        for dart in range(2 * e, 2 * e + 2):
            order = self.order[dart]
            if order >= 0 and (order == self.order[2 * f] or order == self.order[2 * f + 1]):
                price += self.disorder
        return price

    def of_span(self, e: int, tail_rank: int, head_rank: int) -> int:
        span = abs(head_rank - tail_rank)
        if span < self.minlen[e] or (head_rank < tail_rank and self.flip[e] < 0):
            return NEVER
        return span * self.length[e] + (self.flip[e] if head_rank < tail_rank else 0)

    def _note(self, f: int, source: int, target: int, price: int) -> None:
        if price:
            k = self.count
            self.source[k], self.target[k], self.price[k], self.wire[k] = source, target, price, f
            self.count = k + 1

    def gather(self, e: int, r: int, s: int) -> None:
        """List the segments from rank ``r`` to its neighbour ``s``, in their order on ``s``."""
        grid = self.grid
        self.count = 0
        for i in range(grid.size[s]):
            item = grid.item(s, i)
            f = item - grid.nodes
            if f < 0:
                for k in range(grid.dart_start[item], grid.dart_start[item + 1]):
                    dart = grid.darts[k]
                    f = dart >> 1
                    other = grid.ends[dart ^ 1]
                    if grid.routed[f] and f != e and (grid.rank[other] - s) * (r - s) > 0:
                        there = other if grid.rank[other] == r else grid.nodes + f
                        self._note(f, grid.place(r, there), i, self.of_pair(e, f))
            elif f < grid.edges:
                if grid.routed[f] and f != e:
                    self._note(f, grid.place(r, grid.passing(f, r)), i, self.of_pair(e, f))
            elif grid.top[(f - grid.edges) >> 1] <= r <= grid.bottom[(f - grid.edges) >> 1]:
                price = self.border * self.copies[e] if e < grid.edges else NEVER >> 8
                self._note(f, grid.place(r, item), i, price)
        grid.work += grid.size[s] + self.count + 8

    def side(self, f: int, at: int, e: int, r: int, point: int) -> int:
        """Negative if ``f``, at this place of rank ``r``, is left of ``e`` at this point."""
        if 2 * at + 1 != point:
            return 2 * at + 1 - point
        grid = self.grid
        v = grid.item(r, at)
        mine = 2 * e + (1 if grid.ends[2 * e] != v else 0)
        other = 2 * f + (1 if grid.ends[2 * f] != v else 0)
        if self.order[mine] == self.order[other]:
            return grid.key[other] - grid.key[mine]
        return (grid.key[other] >> LIST_BITS) - (grid.key[mine] >> LIST_BITS)

    def is_flat_on(self, f: int, r: int) -> bool:
        grid = self.grid
        return grid.routed[f] != 0 and grid.first_rank(f) == r and grid.last_rank(f) == r

    def left_end(self, f: int, r: int) -> int:
        grid = self.grid
        return min(grid.place(r, grid.ends[2 * f]), grid.place(r, grid.ends[2 * f + 1]))

    def right_end(self, f: int, r: int) -> int:
        grid = self.grid
        return max(grid.place(r, grid.ends[2 * f]), grid.place(r, grid.ends[2 * f + 1]))

    def _spans(self, f: int, r: int, point: int) -> bool:
        if not self.is_flat_on(f, r):
            return False
        return 2 * self.left_end(f, r) + 1 < point < 2 * self.right_end(f, r) + 1

    def of_arches(self, e: int, r: int, s: int, point: int) -> int:
        """For the flat edges that ``e`` crosses as it leaves this point of ``r`` toward ``s``."""
        total: int = 0
        for k in range(self.flat_count):
            f = self.flats[k]
            if self.grid.face[f] == s - r and self._spans(f, r, point):
                total += self.of_pair(e, f)
        self.grid.work += self.flat_count >> 2
        return total

    def of_node(self, v: int) -> int:
        grid = self.grid
        r = grid.rank[v]
        total = self.drift[v] * abs(r - self.home[v])
        total += self._of_inversions(v, r, 0, grid.size[r])
        for k in range(self.flat_count):
            f = self.flats[k]
            if self._spans(f, r, 2 * grid.place(r, v) + 1):
                total += self.detour[f]
        return total

    def _of_inversions(self, item: int, r: int, start: int, end: int) -> int:
        """For those of its family in this stretch of its row that are on its wrong side."""
        grid = self.grid
        if self.family[item] < 0:
            return 0
        total: int = 0
        here = grid.place(r, item)
        for i in range(start, end):
            other = grid.item(r, i)
            if (
                self.family[other] == self.family[item]
                and (self.turn[other] - self.turn[item]) * (i - here) < 0
                and (item < grid.nodes or self._begins_before(other, item))
            ):
                total += self.inversion[item]
        grid.work += (end - start) >> 2
        return total

    def _begins_before(self, border: int, other: int) -> bool:
        """A pair of clusters counts once, on the first rank of the later one."""
        grid = self.grid
        top, later = (
            grid.top[(border - grid.border(0)) >> 1],
            grid.top[(other - grid.border(0)) >> 1],
        )
        return top < later or (top == later and border < other)

    def add_inversions(self, item: int, r: int, out: Ints, at: int) -> None:
        """Add to each gap of a row what the order of its family would cost an item there."""
        grid = self.grid
        if self.family[item] < 0:
            return
        price: int = 0
        for i in range(grid.size[r]):
            other = grid.item(r, i)
            if self.family[other] == self.family[item] and self.turn[other] < self.turn[item]:
                price += self.inversion[item]
        out[at] += price
        for i in range(grid.size[r]):
            other = grid.item(r, i)
            if self.family[other] == self.family[item]:
                if self.turn[other] < self.turn[item]:
                    price -= self.inversion[item]
                elif self.turn[other] > self.turn[item]:
                    price += self.inversion[item]
            out[at + i + 1] += price
        grid.work += grid.size[r] >> 1

    def of_trespass(self, e: int, c: int) -> int:
        grid = self.grid
        if not self.within[e] <= c < grid.after[self.within[e]]:
            return self.stray * self.copies[e]
        if grid.holds(c, grid.ends[2 * e]) or grid.holds(c, grid.ends[2 * e + 1]):
            return 0 if c == self.within[e] else self.linger * self.copies[e]
        return self.trespass * self.copies[e]

    def of_edge(self, e: int) -> int:
        """All that an edge adds to the cost of the rest."""
        grid = self.grid
        total = self.of_span(e, grid.rank[grid.ends[2 * e]], grid.rank[grid.ends[2 * e + 1]])
        first, last = grid.first_rank(e), grid.last_rank(e)
        if first == last:
            return total + self._of_flat(e, first)
        for r in range(first, last):
            upper = 2 * grid.place(r, grid.passing(e, r)) + 1
            lower = 2 * grid.place(r + 1, grid.passing(e, r + 1)) + 1
            total += self.of_arches(e, r, r + 1, upper) + self.of_arches(e, r + 1, r, lower)
            self.gather(e, r, r + 1)
            for k in range(self.count):
                before = self.side(self.wire[k], self.source[k], e, r, upper)
                if before * self.side(self.wire[k], self.target[k], e, r + 1, lower) < 0:
                    total += self.price[k]
            if r > first and grid.clusters > 1:
                c: int = 0
                for i in range(upper >> 1):
                    c = grid.beyond(grid.item(r, i), c)
                total += self.of_trespass(e, c)
        return total

    def _of_flat(self, e: int, r: int) -> int:
        grid = self.grid
        left, right = self.left_end(e, r), self.right_end(e, r)
        total = self.lean[2 * e + (1 if grid.item(r, right) != grid.ends[2 * e] else 0)]
        for i in range(left + 1, right):
            if grid.item(r, i) < grid.nodes:
                total += self.detour[e]
        if 0 <= r + grid.face[e] < grid.ranks:
            self.gather(e, r + grid.face[e], r)
            for k in range(self.count):
                if left < self.target[k] < right and self.wire[k] < grid.edges:
                    total += self.price[k]
        for k in range(self.flat_count):
            f = self.flats[k]
            if f != e and grid.face[f] == grid.face[e] and self.is_flat_on(f, r):
                start, end = self.left_end(f, r), self.right_end(f, r)
                if left < start < right < end or start < left < end < right:
                    total += self.of_pair(e, f)
        return total

    def of_all(self) -> int:
        grid = self.grid
        total: int = 0
        for e in range(grid.edges):
            grid.routed[e] = 0
        for v in range(grid.nodes):
            r = grid.rank[v]
            total += self.drift[v] * abs(r - self.home[v])
            total += self._of_inversions(v, r, 0, grid.place(r, v))
        for c in range(1, grid.clusters):
            total += self._of_inversions(grid.border(c), grid.top[c], 0, grid.size[grid.top[c]])
        for e in range(grid.edges):
            total += self.of_edge(e)
            grid.routed[e] = 1
        return total
