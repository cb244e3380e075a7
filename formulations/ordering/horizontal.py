"""The variables "e is left of f", made on first use and merged before the solver sees them."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from uplanar.graph.parity import Equivalences
from uplanar.model.problem import Problem
from uplanar.model.witness import Witness

from ..backends import FALSE, TRUE, Assignment, Backend
from .guess import horizontal_keys
from .transitivity import Cycle, forbid_cycle, insert


class Horizontal:
    """Orders *items*: the edges, and after them a post for each vertex in each graph in which
    it has no edge. Only items of one graph are compared.

    Until ``left`` is first called, ``pair`` and ``merge`` work on a union-find with signs.
    """

    def __init__(self, model: Backend, problem: Problem, start: Witness | None = None) -> None:
        self._model, self._problem = model, problem
        self.names = list(range(len(problem.edges)))  # what a witness calls each item
        self.at: list[list[list[int]]] = []  # by graph and vertex, its items
        for edges in problem.edges_by_graph():
            at: list[list[int]] = [[] for _ in range(problem.n)]
            for e in edges:
                for v in problem.edges[e]:
                    at[v].append(e)
            for v, items in enumerate(at):
                if not items:
                    items.append(len(self.names))
                    self.names.append(~v)
            self.at.append(at)
        self._rank = horizontal_keys(problem, self.names, model.seed, start)
        self._pairs: list[dict[int, int]] = [{} for _ in self.names]
        self._classes = Equivalences()
        self._variable = {TRUE: TRUE}
        self._literals: list[dict[int, int]] = [{} for _ in self.names]

    def pair(self, a: int, b: int) -> int:
        """The signed node of "a is left of b"."""
        node = self._pairs[a].get(b)
        if node is None:
            # Solvers try "true" first, which then describes one consistent order.
            node = self._classes.new() * (1 if self._rank[a] < self._rank[b] else -1)
            self._pairs[a][b], self._pairs[b][a] = node, -node
        return node

    def merge(self, first: int, second: int) -> None:
        """Two nodes, either of which may be a constant, are equivalent."""
        if not self._classes.merge(first, second):
            self._model.clause()

    def left(self, a: int, b: int) -> int:
        literal = self._literals[a].get(b)
        if literal is None:
            root = self._classes.find(self.pair(a, b))
            if abs(root) not in self._variable:
                self._variable[abs(root)] = self._model.variable()
            literal = self._variable[root] if root > 0 else -self._variable[-root]
            self._literals[a][b], self._literals[b][a] = literal, -literal
        return literal

    def literals(self) -> Iterator[tuple[int, int, int]]:
        """Each ``(a, b, left(a, b))`` with a < b that has been asked for."""
        for a, others in enumerate(self._literals):
            yield from ((a, b, literal) for b, literal in others.items() if a < b)

    def most_triples(self) -> int:
        """About how many ``triples`` there are, if items that meet one item meet each other."""
        return sum(len(others) ** 2 for others in self._pairs) // 6

    def triples(self) -> Iterator[Cycle]:
        """Every triple of items whose three pairs the rules have mentioned."""
        for a, others in enumerate(self._pairs):
            for b, c in combinations([b for b in others if b > a], 2):
                if c in self._pairs[b]:
                    yield self.left(a, b), self.left(b, c), self.left(c, a)

    def read(self, value: Assignment, levels: Sequence[Sequence[int]]) -> list[list[int]] | None:
        """The witness's orders; or ``None``, after forbidding the cycles in the solution.

        Only items that share a height need be transitive: if each level is in order, the items
        can be drawn as disjoint rising curves, and those always have one left-to-right order.
        """
        cycles: list[Cycle] = []
        orders = [self._sweep(at, value, levels, cycles) for at in self.at]
        for cycle in dict.fromkeys(cycles):
            forbid_cycle(self._model, cycle)
        return None if cycles else orders

    def _sweep(
        self,
        at: list[list[int]],
        value: Assignment,
        levels: Sequence[Sequence[int]],
        cycles: list[Cycle],
    ) -> list[int]:
        order: list[int] = []
        row: list[int] = []
        ending: set[int] = set()

        def before(a: int, b: int) -> int:
            # A vertex's incoming edges count as left of its outgoing ones, where they meet.
            if a in ending and b in own and b not in ending:
                return TRUE
            if b in ending and a in own and a not in ending:
                return FALSE
            return self.left(a, b)

        for level in levels:
            alive = set(row)
            done = set()
            for v in level:
                own = set(at[v])
                ending = own & alive
                for item in at[v]:
                    if item not in alive:
                        cycles += insert(row, item, before, value)
                        place = row.index(item)
                        order.insert(order.index(row[place - 1]) + 1 if place else 0, item)
                    if item in alive or self.names[item] < 0:
                        done.add(item)
                if len(level) > 1:
                    # From here on one item speaks for the vertex, so `before` meets no other
                    # pair of an incoming and an outgoing edge.
                    spare = ending if ending != own else set()
                    row[:] = [item for item in row if item not in spare]
            row[:] = [item for item in row if item not in done]
        return [self.names[item] for item in order]
