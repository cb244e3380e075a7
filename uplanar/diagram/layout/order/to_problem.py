"""An acyclic graph as a ``Problem`` for the searches that need no ranks.

A flat edge gets a *joint*, a further vertex above or below its ends. Clusters are left out.
"""

from dataclasses import dataclass, field

from ....graph.traversal import successors, topological_order
from ....model.problem import Problem
from ....model.wiring import Wiring
from .tables import Tables


@dataclass
class MappedProblem:
    """The vertices are the nodes, and then the joints."""

    problem: Problem
    copies: list[int] = field(default_factory=list)
    items: list[list[int]] = field(default_factory=list)  # by edge: what it is in a row
    faces: dict[int, int] = field(default_factory=dict)  # by flat bundle: a wire to its joint

    def joint(self) -> int:
        self.problem.labels.append("")
        return self.problem.n - 1

    def add(self, u: int, v: int, items: list[int], copies: int = 0, directed: bool = True) -> int:
        self.problem.edges.append((u, v))
        self.problem.directed.append(directed)
        self.problem.graph_of.append(0)
        self.copies.append(copies)
        self.items.append(items)
        return len(self.items) - 1

    def crossings(self, wiring: Wiring) -> int:
        return sum(self.copies[e] * self.copies[f] for e, f in wiring.events if e >= 0)


def to_problem(tables: Tables, visible_only: bool = False) -> MappedProblem:
    """The tiers that constraints name keep the order that they have on the shortest ranks."""
    acyclic, rank, n = tables.acyclic, tables.shortest, len(tables.shortest)
    mapped = MappedProblem(
        Problem([""] * n, [], [], [], y={v: rank[v] for v in sorted(acyclic.fixed)})
    )
    edges: dict[tuple[int, int], list[int]] = {}
    for i, bundle in enumerate(acyclic.bundles):
        u, v = sorted((bundle.tail, bundle.head), key=lambda v: (rank[v], v))
        is_flat = rank[u] == rank[v] and acyclic.fixed.issuperset((u, v))
        if visible_only and not bundle.copies:
            continue
        if (u, v) not in edges and is_flat:
            joint = mapped.joint()
            edges[u, v] = [mapped.add(joint, end, [], directed=False) for end in (u, v)]
        elif (u, v) not in edges:
            edges[u, v] = [
                mapped.add(*(tables.ends[i] if rank[u] == rank[v] else (u, v)), [], directed=False)
            ]
        for e in edges[u, v]:
            mapped.copies[e] += bundle.copies
            if is_flat:
                mapped.faces[i] = e
            else:
                mapped.items[e].append(n + i)
                mapped.problem.directed[e] |= tables.flips[i] < 0 and rank[u] != rank[v]
    _add_lists(mapped, tables, rank)
    _add_places(mapped.problem, tables)
    if not visible_only:
        _add_extremes(mapped, tables, rank)
    return mapped


def _add_lists(mapped: MappedProblem, tables: Tables, rank: list[int]) -> None:
    """Of the edges at a node, one for each key has to keep the order of the keys.

    A list says nothing of the other edges at its port, so those are left out.
    """
    problem, n = mapped.problem, len(rank)
    key, port, order = map(tables.table, ("key", "port_key", "order"))
    fans: dict[tuple[int, int], dict[int, int]] = {}  # the neighbour at each dart
    for e, items in enumerate(mapped.items):
        if items and problem.directed[e]:
            for end, v in enumerate(problem.edges[e]):
                dart = 2 * (items[0] - n) + (tables.ends[items[0] - n][0] != v)
                fans.setdefault((v, end), {})[dart] = problem.edges[e][1 - end]
    for (v, end), fan in fans.items():
        listed = {port[dart] for dart in fan if order[dart] >= 0}
        kept = {key[d]: fan[d] for d in reversed(fan) if order[d] >= 0 or port[d] not in listed}
        if len(kept) > 1:
            (problem.incoming if end else problem.outgoing)[v] = [kept[k] for k in sorted(kept)]


def _add_places(problem: Problem, tables: Tables) -> None:
    """Pin the nodes of a fixed rank that have to keep an order, unless the orders conflict."""
    pairs = [
        (u, v) for u, v in tables.ordered_pairs if problem.y.get(u, -1) == problem.y.get(v, -2)
    ]
    order = topological_order(successors(problem.n, pairs))
    if len(order) == problem.n:
        named = {v for pair in pairs for v in pair}
        problem.x = {v: x for x, v in enumerate(order) if v in named}


def _add_extremes(mapped: MappedProblem, tables: Tables, rank: list[int]) -> None:
    """Invisible edges keep the sources after a first rank, and the sinks before a last."""
    problem, taken = mapped.problem, set(mapped.problem.edges)
    for c, kind, members in tables.acyclic.part.ranks:
        if kind != "same":
            first, anchor = kind in ("min", "source"), members[0]
            led = {edge[first] for edge, way in zip(problem.edges, problem.directed) if way}
            for v in tables.acyclic.part.contents(c):
                arc = (anchor, v) if first else (v, anchor)
                if v not in led and rank[arc[0]] < rank[arc[1]] and arc not in taken:
                    taken.add(arc)
                    mapped.add(*arc, [])
