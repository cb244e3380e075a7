"""Cheapest ways for a wire through the gaps of the rows, in near-linear time for each rank."""

from ....runtime.native import Ints
from .grid import NEVER, RankGrid
from .prices import MovePrices


class Paths:
    grid: RankGrid
    prices: MovePrices
    stride: int
    cost: Ints  # by rank and gap: of the cheapest way there
    _line: Ints
    _rise: Ints
    _kept: Ints
    _next: Ints
    _gap: Ints  # by rank

    def __init__(self, grid: RankGrid, prices: MovePrices) -> None:
        self.grid, self.prices, self.stride = grid, prices, grid.items + 2
        self.cost = grid.memory.ints(grid.ranks * self.stride, 0)
        self._line = grid.memory.ints(self.stride, 0)
        self._rise = grid.memory.ints(self.stride, 0)
        self._kept = grid.memory.ints(self.stride, 0)
        self._next = grid.memory.ints(self.stride, 0)
        self._gap = grid.memory.ints(grid.ranks, 0)

    def _fan(self, e: int, r: int, point: int, s: int, out: Ints, at: int) -> None:
        """The price of the segment from one point of rank ``r`` to each gap of ``s``."""
        prices = self.prices
        gaps = self.grid.size[s] + 1
        prices.gather(e, r, s)
        for g in range(gaps):
            out[at + g] = 0
        for k in range(prices.count):
            side = prices.side(prices.wire[k], prices.source[k], e, r, point)
            if side < 0:
                out[at] += prices.price[k]
                out[at + prices.target[k] + 1] -= prices.price[k]
            elif side > 0:
                out[at + prices.target[k] + 1] += prices.price[k]
        for g in range(1, gaps):
            out[at + g] += out[at + g - 1]

    def _add_arches(self, e: int, r: int, s: int) -> None:
        prices = self.prices
        for k in range(prices.flat_count):
            f = prices.flats[k]
            if self.grid.face[f] == s - r and prices.is_flat_on(f, r):
                price = prices.of_pair(e, f)
                for g in range(prices.left_end(f, r) + 1, prices.right_end(f, r) + 1):
                    self.cost[r * self.stride + g] += price
        self.grid.work += prices.flat_count >> 2

    def reach(self, e: int, u: int, s: int) -> None:
        """Begin at the node ``u``, and find the cost of each gap of the next rank ``s``."""
        r = self.grid.rank[u]
        point = 2 * self.grid.place(r, u) + 1
        self._fan(e, r, point, s, self.cost, s * self.stride)
        if self.prices.flat_count:
            price = self.prices.of_arches(e, r, s, point)
            for g in range(self.grid.size[s] + 1):
                self.cost[s * self.stride + g] += price
            self._add_arches(e, s, r)

    def _leave(self, e: int, r: int, s: int) -> None:
        """Add what it costs to pass through each gap of ``r`` toward ``s``."""
        grid = self.grid
        self._add_arches(e, r, s)
        if grid.clusters > 1 and e < grid.edges:
            c: int = 0
            price = self.prices.of_trespass(e, c)
            self.cost[r * self.stride] += price
            for i in range(grid.size[r]):
                if grid.item(r, i) >= grid.border(0):
                    c = grid.beyond(grid.item(r, i), c)
                    price = self.prices.of_trespass(e, c)
                self.cost[r * self.stride + i + 1] += price

    def advance(self, e: int, r: int, s: int) -> None:
        """From the costs on rank ``r``, find those on its neighbour ``s``.

        As the gap on ``s`` moves right past a segment, every start left of that segment gets dearer
        and every other cheaper. So a start that is no better than one to its right can be dropped
        for good. The kept ones form a list of rising cost, and the first is the best.
        """
        prices, line, rise, kept = self.prices, self._line, self._rise, self._kept
        self._leave(e, r, s)
        prices.gather(e, r, s)
        gaps = self.grid.size[r] + 1
        for g in range(gaps):
            line[g] = 0
        for k in range(prices.count):
            line[prices.source[k] + 1] += prices.price[k]
        for g in range(1, gaps):
            line[g] += line[g - 1]
        first = gaps - 1
        best = line[first] + self.cost[r * self.stride + first]
        kept[first], rise[first] = first, NEVER << 12
        for g in range(gaps - 2, -1, -1):
            value = line[g] + self.cost[r * self.stride + g]
            kept[g] = g if value < best else g - 1
            if value < best:
                rise[g], self._next[g] = best - value, first
                first, best = g, value
        j: int = 0
        for g in range(self.grid.size[s] + 1):
            while j < prices.count and prices.target[j] < g:
                best -= prices.price[j]
                if prices.source[j] >= first:
                    excess = 2 * prices.price[j]
                    start = self._kept_before(prices.source[j])
                    while excess >= rise[start] and start != first:
                        excess -= rise[start]
                        kept[start] = start - 1
                        following = self._next[start]
                        start = self._kept_before(start)
                        self._next[start] = following
                    if excess < rise[start]:
                        rise[start] -= excess
                        best += 2 * prices.price[j]
                    else:
                        best += 2 * prices.price[j] - excess + rise[start]
                        first = self._next[start]
                j += 1
            self.cost[s * self.stride + g] = min(best, NEVER)
        self._add_arches(e, s, r)

    def _kept_before(self, g: int) -> int:
        kept = self._kept
        root = g
        while kept[root] != root:
            root = kept[root]
        while g != root:
            following = kept[g]
            kept[g] = root
            g = following
        return root

    def trace(self, e: int, r: int, point: int, s: int, aim: int) -> int:
        """The gap of ``s`` from which a point of ``r`` is cheapest, and nearest to ``aim``."""
        line = self._line
        self._fan(e, r, point, s, line, 0)
        best: int = 0
        for g in range(self.grid.size[s] + 1):
            line[g] += self.cost[s * self.stride + g]
            if line[g] < line[best] or (line[g] == line[best] and abs(g - aim) < abs(best - aim)):
                best = g
        return best

    def share(self, r: int, point: int) -> int:
        """How far along its row a point lies, of 65,536."""
        return ((point + 1) << 15) // (self.grid.size[r] + 1)

    def route(self, dart: int) -> int:
        """Put an edge in by its cheapest way, and return what that adds to the cost."""
        grid, prices = self.grid, self.prices
        e, u, v = dart >> 1, grid.ends[dart], grid.ends[dart ^ 1]
        start, end = grid.rank[u], grid.rank[v]
        if abs(end - start) < 2:
            total = prices.of_edge(e)
            grid.routed[e] = 1
            return total
        step: int = 1 if end > start else -1
        self.reach(e, u, start + step)
        r = start + step
        while r + step != end:
            self.advance(e, r, r + step)
            r += step
        self._leave(e, r, end)
        point = 2 * grid.place(end, v) + 1
        total = prices.of_span(e, grid.rank[grid.ends[2 * e]], grid.rank[grid.ends[2 * e + 1]])
        total += prices.of_arches(e, end, r, point)
        goal = self.share(start, 2 * grid.place(start, u) + 1)
        while r != start:
            share = self.share(r + step, point)
            share += (goal - share) // (abs(r - start) + 1)
            self._gap[r] = self.trace(e, r + step, point, r, (share * (grid.size[r] + 1)) >> 16)
            if r + step == end:
                total += self._line[self._gap[r]]
            point = 2 * self._gap[r]
            r -= step
        for r in range(min(start, end) + 1, max(start, end)):
            grid.insert(r, self._gap[r], grid.nodes + e)
        grid.routed[e] = 1
        return total

    def along_row(self, dart: int) -> None:
        """Estimate a flat edge from the dart's node to each gap of the same row."""
        grid, prices, line = self.grid, self.prices, self._line
        e, r = dart >> 1, grid.rank[grid.ends[dart]]
        at, here = r * self.stride, grid.place(r, grid.ends[dart])
        for face in range(-1, 2, 2):
            line[0] = 0
            for i in range(grid.size[r]):
                line[i + 1] = prices.detour[e] if grid.item(r, i) < grid.nodes else 0
            if 0 <= r + face < grid.ranks:
                prices.gather(e, r + face, r)
                for k in range(prices.count):
                    line[prices.target[k] + 1] += prices.price[k]
            for i in range(grid.size[r]):
                line[i + 1] += line[i]
            for g in range(grid.size[r] + 1):
                price = line[here] - line[g] + prices.lean[dart]
                if g > here:
                    price = line[g] - line[here + 1] + prices.lean[dart ^ 1]
                self.cost[at + g] = price if face < 0 else min(price, self.cost[at + g])
