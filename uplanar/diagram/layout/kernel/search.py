"""Simulated annealing over the moves, which keeps the first of the cheapest drawings it meets."""

from ....runtime.native import Ints, copy, log, whole
from .grid import RankGrid
from .moves import Mover
from .tuning import (
    CLUSTER_NOISE,
    CLUSTER_ONE_IN,
    FAR_ONE_IN,
    GROUP_DEGREE,
    GROUP_SPREAD,
    GROUP_TRIES,
    MORE_PLACED,
    MOVE_WORK,
    ONE_PLACED,
    ORDER_NOISE,
    PUSH_ONE_IN,
    RANK_SHIFT,
    SIDE_ROUNDS,
    SINGLE_ONE_IN,
)


class RowSearch:
    grid: RankGrid
    mover: Mover
    _best_cost: int
    _best_rows: Ints
    _best_size: Ints
    _best_rank: Ints
    _best_face: Ints
    _best_key: Ints
    _chosen: Ints
    _cluster_work: int

    def __init__(self, tables: dict[str, list[int]], rows: list[list[int]], seed: int) -> None:
        grid = self.grid = RankGrid(tables, len(rows))
        self.mover = Mover(grid, tables, seed)
        for r in range(grid.ranks):
            grid.size[r] = len(rows[r])
            for i in range(grid.size[r]):
                grid.put(r, i, rows[r][i])
        self._best_rows = grid.memory.ints(grid.ranks * grid.items, 0)
        self._best_size = grid.memory.ints(grid.ranks, 0)
        self._best_rank = grid.memory.ints(grid.nodes, 0)
        self._best_face = grid.memory.ints(grid.edges, 0)
        self._best_key = grid.memory.ints(2 * grid.edges, 0)
        self._chosen = grid.memory.ints(grid.nodes, 0)
        self._cluster_work = 0
        for _ in range(SIDE_ROUNDS):
            for dart in range(2 * grid.edges):
                self.mover.choose_side(dart)
        grid.commit()
        self.mover.cost = self.mover.prices.of_all()
        self._keep()

    def _keep(self) -> None:
        grid = self.grid
        self._best_cost = self.mover.cost
        for r in range(grid.ranks):
            copy(self._best_rows, r * grid.items, grid.rows, r * grid.items, grid.size[r])
        copy(self._best_size, 0, grid.size, 0, grid.ranks)
        copy(self._best_rank, 0, grid.rank, 0, grid.nodes)
        copy(self._best_face, 0, grid.face, 0, grid.edges)
        copy(self._best_key, 0, grid.key, 0, 2 * grid.edges)

    def return_to_best(self) -> None:
        grid = self.grid
        self.mover.cost = self._best_cost
        for r in range(grid.ranks):
            grid.size[r] = self._best_size[r]
            for i in range(grid.size[r]):
                grid.put(r, i, self._best_rows[r * grid.items + i])
        copy(grid.rank, 0, self._best_rank, 0, grid.nodes)
        copy(grid.face, 0, self._best_face, 0, grid.edges)
        copy(grid.key, 0, self._best_key, 0, 2 * grid.edges)
        grid.commit()

    def best_cost(self) -> int:
        return self._best_cost

    def work(self) -> int:
        return self.grid.work

    def recount(self) -> int:
        """The cost of the present drawing, worked out afresh."""
        return self.mover.prices.of_all()

    def counts(self) -> list[int]:
        """The crossings of the present drawing, and those within ordered lists."""
        prices = self.mover.prices
        prices.tally = 1
        prices.disorder += 1 << 32
        rise = prices.of_all() - self.mover.cost
        prices.tally = 0
        prices.disorder -= 1 << 32
        return [rise & ((1 << 32) - 1), rise >> 32]

    def rows(self) -> list[list[int]]:
        rows = []
        for r in range(self.grid.ranks):
            row = []
            for i in range(self.grid.size[r]):
                row.append(self.grid.item(r, i))
            rows.append(row)
        return rows

    def faces(self) -> list[int]:
        faces = []
        for e in range(self.grid.edges):
            faces.append(self.grid.face[e])
        return faces

    def run(self, work: int, temperature: float, enough: int) -> None:
        """Make moves for so much work, or until the best drawing costs ``enough``."""
        grid, mover = self.grid, self.mover
        end = grid.work + work
        while grid.work < end and self._best_cost > enough:
            before, started = mover.cost, grid.work
            most: int = before + whole(-temperature * log(mover.rng.fraction()))
            if temperature == 0:
                most = before - 1
            if grid.clusters > 1 and CLUSTER_ONE_IN * self._cluster_work < grid.work:
                noise = mover.prices.crossing * mover.rng.below(CLUSTER_NOISE)
                noise = 1 + noise * mover.rng.below(CLUSTER_NOISE)
                mover.move_cluster(
                    1 + mover.rng.below(grid.clusters - 1), mover.rng.below(2) == 1, noise
                )
                self._settle(mover.cost <= most, before)
                self._cluster_work += grid.work - started
            else:
                self._settle(self._move_nodes(most), before)

    def tidy(self) -> None:
        """Move each node toward its neighbours, and straighten its edges, where that is free."""
        grid, mover = self.grid, self.mover
        mover.tidy = True
        for v in range(grid.nodes):
            before = mover.cost
            mover.take_node(v)
            self._settle(mover.put_node(v, RANK_SHIFT, False, before), before)
        mover.tidy = False
        self._keep()

    def _settle(self, accept: bool, before: int) -> None:
        self.grid.work += MOVE_WORK + (self.grid.items >> 3)
        if not accept:
            self.grid.undo()
            self.mover.cost = before
            return
        self.grid.commit()
        if self.mover.cost < self._best_cost:
            self._keep()

    def _move_nodes(self, most: int) -> bool:
        """Take out a few nodes that hang together, and put them back one by one."""
        grid, mover, chosen = self.grid, self.mover, self._chosen
        wanted: int = 1
        if mover.rng.below(SINGLE_ONE_IN):
            wanted = 2 + mover.rng.below(2 + mover.rng.below(GROUP_SPREAD))
        chosen[0] = mover.rng.below(grid.nodes)
        mover.take_node(chosen[0])
        count: int = 1
        for _ in range(GROUP_TRIES * wanted):
            v = self._near(chosen[mover.rng.below(count)])
            if (
                count < wanted
                and grid.placed[v]
                and mover.rng.below(self._degree(v)) < GROUP_DEGREE
            ):
                mover.take_node(v)
                chosen[count] = v
                count += 1
        push: bool = mover.rng.below(PUSH_ONE_IN) == 0
        while count:
            k = self._best_attached(count)
            v = chosen[k]
            count -= 1
            chosen[k] = chosen[count]
            if not mover.put_node(v, 1 if push and count else RANK_SHIFT, push, most):
                return False
        return True

    def _degree(self, v: int) -> int:
        return self.grid.dart_start[v + 1] - self.grid.dart_start[v]

    def _near(self, v: int) -> int:
        """A random neighbour, or a random neighbour of one."""
        grid = self.grid
        for _ in range(1 + self.mover.rng.below(FAR_ONE_IN) // (FAR_ONE_IN - 1)):
            if self._degree(v):
                v = grid.ends[
                    grid.darts[grid.dart_start[v] + self.mover.rng.below(self._degree(v))] ^ 1
                ]
        return v

    def _best_attached(self, count: int) -> int:
        """Which chosen node goes back next: by chance, but rather one with placed neighbours."""
        grid = self.grid
        best: int = 0
        highest: int = -1
        for k in range(count):
            v = self._chosen[k]
            attached: int = 0
            for i in range(grid.dart_start[v], grid.dart_start[v + 1]):
                attached += grid.placed[grid.ends[grid.darts[i] ^ 1]]
            score = self.mover.rng.below(ORDER_NOISE)
            if attached:
                score += ONE_PLACED if attached == 1 else MORE_PLACED
            if score > highest:
                best, highest = k, score
        return best
