"""From the names that a user gives to the numbers of the problem."""

from collections.abc import Hashable, Iterable
from typing import Any

from ..errors import InputError
from ..model.instance import Instance
from ..model.problem import Problem


class Names:
    def __init__(self, instance: Instance, problem: Problem, edge_of: list[int]) -> None:
        self._problem, self._sets = problem, bool(instance.edge_sets)
        self._vertices = {name: v for v, name in enumerate(instance.vertices)}
        # By its ends as they may be written, and then by graph.
        self._edges: dict[tuple[int, int], dict[int, int]] = {}
        for e, ends in enumerate(problem.edges):
            self._edges.setdefault(ends, {})[problem.graph_of[e]] = e
        for e in edge_of[len(edge_of) - len(instance.undirected_edges) :]:
            u, v = problem.edges[e]
            self._edges.setdefault((v, u), {0: e})

    def vertex(self, name: Any, where: str) -> int:
        try:
            return self._vertices[name]
        except (KeyError, TypeError):
            alike = [own for own in self._vertices if str(own) == str(name)]
            hint = f"; did you mean {alike[0]!r}?" if alike else ""
            raise InputError(f"{where}: the instance has no vertex {name!r:.80}{hint}") from None

    def edge(self, given: Any, where: str) -> int:
        found = self._by_graph(given, where)
        if len(found) > 1:
            raise _in_several(given, found, where)
        return next(iter(found.values()))

    def pair(self, first: Any, second: Any, where: str) -> tuple[int, int]:
        """An edge that is in several edge sets is taken from the one that has the other too."""
        es, fs = self._by_graph(first, where), self._by_graph(second, where)
        if len(shared := list(es.keys() & fs.keys())) == 1:
            return es[shared[0]], fs[shared[0]]
        return self.edge(first, where), self.edge(second, where)

    def edge_at(self, v: Hashable, u: Hashable, where: str) -> int:
        """The edge between the two, whichever way it points."""
        ends = self.vertex(v, where), self.vertex(u, where)
        if not (found := self._edges.get(ends) or self._edges.get((ends[1], ends[0]))):
            raise InputError(f"{where}: there is no edge between {v!r} and {u!r}")
        return found[0]

    def between(self, low: int, high: int, graph: int) -> int:
        return self._edges[low, high][graph]

    def _by_graph(self, given: Any, where: str) -> dict[int, int]:
        is_sequence = isinstance(given, Iterable) and not isinstance(given, str | bytes)
        parts = list(given) if is_sequence else []
        if not 2 <= len(parts) <= 2 + self._sets:
            shape = "(u, v) or (u, v, graph)" if self._sets else "(u, v)"
            raise InputError(f"{where}: expected an edge {shape}, not {given!r:.80}")
        u, v = (self.vertex(name, where) for name in parts[:2])
        found = self._edges.get((u, v), {})
        if parts[2:]:
            found = {graph: e for graph, e in found.items() if graph == parts[2]}
        if not found:
            place = f" in the edge set {parts[2]!r}" if parts[2:] else ""
            hint = ", only one the other way" if (v, u) in self._edges and not place else ""
            raise InputError(
                f"{where}: there is no edge from {parts[0]!r} to {parts[1]!r}{place}{hint}"
            )
        return found


def _in_several(given: Any, graphs: Iterable[int], where: str) -> InputError:
    sets = " and ".join(map(str, graphs))
    return InputError(f"{where}: {given!r} is in the edge sets {sets}; write it as (u, v, graph)")
