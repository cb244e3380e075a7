"""Taking out nodes, edges and clusters, and putting them back where they cost least."""

from ....runtime.native import Ints, copy
from ....runtime.native_random import RandomNumbers
from .grid import NEVER, RankGrid
from .paths import Paths
from .prices import MovePrices
from .tuning import SIDE_ONE_IN, TIE_RANGE


class Mover:
    grid: RankGrid
    prices: MovePrices
    paths: Paths
    cost: int
    tidy: bool  # of equally cheap gaps, take the one nearest to the neighbours
    rng: RandomNumbers
    _lowest: Ints  # by node: the ranks that it may take
    _highest: Ints
    _fixed_face: Ints
    _key_sum: Ints  # by dart: of its two keys, which differ if its port has a choice of sides
    _total: Ints  # by rank and gap
    _rank_price: Ints
    _lifted: Ints  # by rank: the stretch of the row that a cluster took up
    _lifted_size: Ints
    _loose: Ints

    def __init__(self, grid: RankGrid, tables: dict[str, list[int]], seed: int) -> None:
        self.grid, self.prices = grid, MovePrices(grid, tables)
        self.paths = Paths(grid, self.prices)
        self.cost, self.tidy, self.rng = 0, False, RandomNumbers(seed)
        memory = grid.memory
        self._lowest = memory.copy_of(tables["lowest"])
        self._highest = memory.copy_of(tables["highest"])
        self._fixed_face = memory.copy_of(tables["fixed_face"])
        self._key_sum = memory.copy_of(tables["key_sum"])
        self._total = memory.ints(grid.ranks * self.paths.stride, 0)
        self._rank_price = memory.ints(grid.ranks, 0)
        self._lifted = memory.ints(grid.ranks * grid.items if grid.clusters > 1 else 0, 0)
        self._lifted_size = memory.ints(grid.ranks, 0)
        self._loose = memory.ints(grid.edges, 0)

    def _unroute(self, e: int) -> None:
        grid = self.grid
        grid.routed[e] = 0
        for r in range(grid.first_rank(e) + 1, grid.last_rank(e)):
            grid.remove(r, grid.nodes + e)

    def take_edge(self, e: int) -> None:
        if self.grid.routed[e]:
            self.cost -= self.prices.of_edge(e)
            self._unroute(e)

    def put_edge(self, e: int) -> None:
        grid = self.grid
        if grid.first_rank(e) == grid.last_rank(e) and not self._fixed_face[e]:
            grid.face[e] = 1
            other = self.prices.of_edge(e)
            grid.face[e] = -1
            if other < self.prices.of_edge(e):
                grid.face[e] = 1
        for dart in range(2 * e, 2 * e + 2):
            if self._key_sum[dart] != 2 * grid.key[dart] and self.rng.below(SIDE_ONE_IN) == 0:
                grid.key[dart] = self._key_sum[dart] - grid.key[dart]
        self.cost += self.paths.route(2 * e + self.rng.below(2))
        self.choose_side(2 * e)
        self.choose_side(2 * e + 1)

    def choose_side(self, dart: int) -> None:
        """Let an edge leave its port by the other side of the node, if it may and that gains."""
        key = self.grid.key[dart]
        if self._key_sum[dart] != 2 * key:
            before = self.prices.of_edge(dart >> 1)
            self.grid.key[dart] = self._key_sum[dart] - key
            change = self.prices.of_edge(dart >> 1) - before
            if change < 0:
                self.cost += change
            else:
                self.grid.key[dart] = key

    def take_node(self, v: int) -> None:
        grid = self.grid
        for k in range(grid.dart_start[v], grid.dart_start[v + 1]):
            self.take_edge(grid.darts[k] >> 1)
        self.cost -= self.prices.of_node(v)
        grid.remove(grid.rank[v], v)
        grid.placed[v] = 0

    def _price_of_rank(self, v: int, r: int, push: bool) -> int:
        """With ``push``, the neighbours that are still out will have to make way."""
        grid, prices = self.grid, self.prices
        total = prices.drift[v] * abs(r - prices.home[v])
        for k in range(grid.dart_start[v], grid.dart_start[v + 1]):
            dart = grid.darts[k]
            u = grid.ends[dart ^ 1]
            there = grid.rank[u]
            price = prices.of_span(dart >> 1, there if dart & 1 else r, r if dart & 1 else there)
            if grid.placed[u] or (price == NEVER and not push):
                total += price
        return min(total, NEVER)

    def _add_ways(self, dart: int, first: int, last: int) -> None:
        """Add the cost of an edge from the dart's node to each gap of these ranks."""
        grid, paths = self.grid, self.paths
        start = grid.rank[grid.ends[dart]]
        if first <= start <= last and self._rank_price[start] < NEVER:
            paths.along_row(dart)
            self._add_row(start, first, last)
        for step in range(-1, 2, 2):
            r = start + step
            while (r <= last) if step > 0 else (r >= first):
                if r == start + step:
                    paths.reach(dart >> 1, grid.ends[dart], r)
                else:
                    paths.advance(dart >> 1, r - step, r)
                self._add_row(r, first, last)
                r += step

    def _add_row(self, r: int, first: int, last: int) -> None:
        if first <= r <= last:
            at = r * self.paths.stride
            for g in range(at, at + self.grid.size[r] + 1):
                self._total[g] += self.paths.cost[g]

    def _open_gaps(self, r: int, cluster: int, price: int) -> None:
        """Give the gaps of one cluster this price, and forbid the others."""
        grid = self.grid
        c: int = 0
        for g in range(grid.size[r] + 1):
            self._total[r * self.paths.stride + g] = price if c == cluster else NEVER
            if g < grid.size[r]:
                c = grid.beyond(grid.item(r, g), c)
        grid.work += grid.size[r]

    def put_node(self, v: int, shift: int, push: bool, most: int) -> bool:
        """Put a node within ``shift`` ranks of where it was. False if that costs over ``most``."""
        grid, paths = self.grid, self.paths
        c = grid.cluster[v]
        first, last = grid.ranks, -1
        lowest = max(self._lowest[v], grid.top[c], grid.rank[v] - shift)
        for r in range(lowest, min(self._highest[v], grid.bottom[c], grid.rank[v] + shift) + 1):
            self._rank_price[r] = self._price_of_rank(v, r, push)
            if self._rank_price[r] < NEVER:
                first, last = min(first, r), r
        for r in range(first, last + 1):
            self._open_gaps(r, c, self._rank_price[r])
            self.prices.add_inversions(v, r, self._total, r * paths.stride)
        if last < 0:
            return False
        start, degree = grid.dart_start[v], grid.dart_start[v + 1] - grid.dart_start[v]
        shares: int = 0
        count: int = 0
        for k in range(start, start + degree):
            u = grid.ends[grid.darts[k] ^ 1]
            if grid.placed[u]:
                self._add_ways(grid.darts[k] ^ 1, first, last)
                shares += paths.share(grid.rank[u], 2 * grid.place(grid.rank[u], u) + 1)
                count += 1
        best = self._best_gap(first, last, shares // max(count, 1))
        if self.cost + self._total[best] > most:
            return False
        grid.rank[v], grid.placed[v] = best // paths.stride, 1
        grid.insert(grid.rank[v], best % paths.stride, v)
        self.cost += self.prices.of_node(v)
        turn = self.rng.below(degree)
        for k in range(degree):
            dart = grid.darts[start + (k + turn) % degree]
            if grid.placed[grid.ends[dart ^ 1]]:
                self.put_edge(dart >> 1)
        return self.cost <= most

    def _best_gap(self, first: int, last: int, aim: int) -> int:
        best = first * self.paths.stride
        nearest: int = NEVER
        for r in range(first, last + 1):
            for g in range(self.grid.size[r] + 1):
                at = r * self.paths.stride + g
                if self._total[at] <= self._total[best]:
                    away = (
                        abs(self.paths.share(r, 2 * g) - aim)
                        if self.tidy
                        else self.rng.below(TIE_RANGE)
                    )
                    if self._total[at] < self._total[best] or away < nearest:
                        best, nearest = at, away
        return best

    def _loosen(self, c: int) -> int:
        """Take out the edges that are partly in a cluster, list them, and return their number."""
        grid = self.grid
        count: int = 0
        for e in range(grid.edges):
            inside: int = 0
            first, last = grid.first_rank(e), grid.last_rank(e)
            for r in range(max(first + 1, grid.top[c]), min(last, grid.bottom[c] + 1)):
                left, right = grid.place(r, grid.border(c)), grid.place(r, grid.border(c) + 1)
                if left < grid.place(r, grid.nodes + e) < right:
                    inside += 1
            for dart in range(2 * e, 2 * e + 2):
                if grid.holds(c, grid.ends[dart]):
                    inside += 1
            if inside == max(last - first + 1, 2):
                grid.routed[e] = 0
            elif inside:
                self._unroute(e)
                self._loose[count] = e
                count += 1
        return count

    def move_cluster(self, c: int, mirror: bool, noise: int) -> None:
        """Move a cluster as one piece to where its edges to the rest cost least."""
        grid, paths = self.grid, self.paths
        count = self._loosen(c)
        top, bottom, wire = grid.top[c], grid.bottom[c], grid.border(c) - grid.nodes
        for r in range(top, bottom + 1):
            left = grid.place(r, grid.border(c))
            size = self._lifted_size[r] = grid.place(r, grid.border(c) + 1) - left + 1
            copy(self._lifted, r * grid.items, grid.rows, r * grid.items + left, size)
            grid.resize(r, left, -size)
            self._open_gaps(r, grid.parent[c], 0)
            self._rank_price[r] = 0
        self.prices.add_inversions(grid.border(c), top, self._total, top * paths.stride)
        for k in range(2 * count):
            dart = 2 * self._loose[k >> 1] + (k & 1)
            member = grid.ends[dart ^ 1]
            if grid.holds(c, member) and not grid.holds(c, grid.ends[dart]):
                self._add_ways(dart, grid.rank[member], grid.rank[member])
        for r in range(top, bottom + 1):
            if r > top:
                paths.advance(wire, r - 1, r)
            for g in range(r * paths.stride, r * paths.stride + grid.size[r] + 1):
                self._total[g] += self.rng.below(noise) + (paths.cost[g] if r > top else 0)
                paths.cost[g] = self._total[g]
        gap = self._best_gap(bottom, bottom, 0) % paths.stride
        for r in range(bottom, top - 1, -1):
            above = paths.trace(wire, r, 2 * gap, r - 1, gap) if r > top else 0
            self._set_down(r, gap, mirror)
            gap = above
        for e in range(grid.edges):
            grid.routed[e] = 1
        for k in range(count):
            grid.routed[self._loose[k]] = 0
        turn = self.rng.below(count)
        for k in range(count):
            self.put_edge(self._loose[(k + turn) % count])
        self.cost = self.prices.of_all()

    def _set_down(self, r: int, gap: int, mirror: bool) -> None:
        grid, size = self.grid, self._lifted_size[r]
        grid.resize(r, gap, size)
        for i in range(size):
            item = self._lifted[r * grid.items + (size - 1 - i if mirror else i)]
            if mirror and item >= grid.border(0):
                item = grid.border(0) + ((item - grid.border(0)) ^ 1)
            grid.put(r, gap + i, item)
