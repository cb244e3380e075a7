"""Instances that have a drawing exactly if a formula can be satisfied.

The formulas are those of not-all-equal 3-SAT: each clause needs a true literal and a false one. A
literal is a variable's number, from 1, or minus that. Their answers come from a truth table, and so
owe nothing to any method.
"""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from itertools import accumulate, count, pairwise
from random import Random

from ...model.instance import Instance

Clause = tuple[int, int, int]
Edge = tuple[Hashable, Hashable]

# A clause takes three variables, and the answer is found by trying all assignments.
FEWEST_VARIABLES, MOST_VARIABLES = 3, 24
_UNIT = 2  # turns, so that the choice of the outer face cannot make up for a clause


def barely_unsatisfiable(rng: Random, variables: int) -> list[Clause]:
    """Random clauses that can all be satisfied but for the last one."""
    everything = (1 << (1 << variables)) - 1  # a bit for each assignment
    table = {}
    for i in range(variables):
        column, width = (1 << (1 << i)) - 1, 2 << i
        while width < 1 << variables:
            column, width = column | column << width, 2 * width
        table[i + 1], table[-i - 1] = column, everything ^ column
    clauses: list[Clause] = []
    left = everything
    while left:
        chosen = sorted(rng.sample(range(1, variables + 1), 3))
        a, b, c = (v * rng.choice([1, -1]) for v in chosen)
        # A clause that rules nothing out would only make the instance larger.
        if left != (left := left & ((table[a] ^ table[b]) | (table[a] ^ table[c]))):
            clauses.append((a, b, c))
    return clauses


def as_digraph(variables: int, clauses: list[Clause]) -> Instance:
    """A digraph without constraints, from the tendrils and wiggles of Garg and Tamassia.

    A rigid grid has a row of cells for each variable and a column for each clause. A *tendril* is
    a rigid spiral in place of an edge. It gives its turns to the face on one side and takes them
    from the other, and can be flipped. A *wiggle* is a zigzag path, which gives any number of turns
    up to its length, either way. In each cell the turns must cancel.

    The tendrils along a row are too long for wiggles to make up for one that is flipped alone, so
    they hold the variable's value. Where it occurs in a clause, their length changes by a unit,
    which is passed up that column by wiggles. The last of those can take one unit but not three.
    """
    edges: list[Edge] = []
    for i in range(variables):
        signs = [(i + 1 in clause) - (-i - 1 in clause) for clause in clauses]
        lengths = [0, *accumulate(signs)]
        for j, length in enumerate(lengths):
            turns = _UNIT * (3 + length - min(lengths))
            edges += _tendril(f"{i}.{j}", f"{i + 1}.{j}", turns)
    for j, clause in enumerate(clauses):
        for i in range(variables + 1):
            passed = sum(abs(literal) <= i for literal in clause)
            edges += _wiggle(f"{i}.{j}", f"{i}.{j + 1}", _UNIT * (0, 1, 2, 1)[passed])
    return Instance(edges=edges)


def _wiggle(u: str, v: str, turns: int, name: str = "w") -> Iterator[Edge]:
    path = [u, *(f"{u}{name}{k}" for k in range(2 * turns)), v]
    return ((b, a) if k % 2 else (a, b) for k, (a, b) in enumerate(pairwise(path)))


def _tendril(u: str, v: str, turns: int) -> Iterator[Edge]:
    """Two wiggles, with rungs that leave sources and sinks only on the outer one."""
    yield from _wiggle(u, v, turns, "o")
    yield from _wiggle(u, v, turns, "i")
    for k in range(2 * turns):
        inner, outer = f"{u}i{k}", f"{u}o{k}"
        yield (outer, inner) if k % 2 else (inner, outer)


def as_edge_sets(variables: int, clauses: list[Clause]) -> Instance:
    """Small digraphs that share one level, on which each keeps a vertex from between two others.

    A literal is true if it lies right of the vertex 0, which lies between it and its negation. A
    clause has a vertex between its first two literals, and 0 lies between that and the third.
    """
    triples = [(str(-v), "0", str(v)) for v in range(1, variables + 1)]
    for j, (a, b, c) in enumerate(clauses):
        triples += (str(a), f"c{j}", str(b)), (f"c{j}", "0", str(c))
    # The edge from the bottom passes the fork on one side, and so cannot end inside it.
    sets = [
        [("fork", middle), ("fork", end), ("bottom", other)]
        for first, middle, last in triples
        for end, other in ((first, last), (last, first))
    ]
    heights = {"bottom": 0, "fork": 1} | {v: 2 for triple in triples for v in triple}
    return Instance(edge_sets=sets, positions={v: (None, y) for v, y in heights.items()})


def as_ordered_levels(variables: int, clauses: list[Clause]) -> Instance:
    """A digraph with every vertex pinned and no edge drawn: ordered level planarity.

    Rising *walls* bound a column for each literal. A path from bottom to top must stay in one
    column. At heights of its own, each column has an edge that rises from its right wall and one
    that hangs from its left. Their tips are level and have passed each other, so only a path that
    rises, falls and rises again just there can get through.

    A variable's path does so for its two literals, and takes the column of the false one. A
    clause has a path for its literals and one for their negations. Two paths share a column only
    if the same one is higher at both turns: it is then the outer at one turn and the inner at the
    other. That holds for any two clauses. But a variable turns both highest and lowest.
    """
    literals = [sign * v for v in range(1, variables + 1) for sign in (1, -1)]
    columns = {f"x{v}": {v, -v} for v in range(1, variables + 1)}  # that each path may take
    for j, clause in enumerate(clauses):
        columns |= {f"c{j}": set(clause), f"not-c{j}": {-literal for literal in clause}}
    walls = [f"wall{i}" for i in range(len(literals) + 1)]
    paths: dict[str, list[str]] = {name: [] for name in (*walls, *columns)}
    positions: dict[str, tuple[int, int]] = {}
    heights = count()

    def level(*owners: str) -> list[str]:
        """A new level, with a vertex for each of these from left to right."""
        y = next(heights)
        positions.update((f"{owner}.{y}", (x, y)) for x, owner in enumerate(owners))
        return [f"{owner}.{y}" for owner in owners]

    def extend(*owners: str) -> None:
        for owner, v in zip(owners, level(*owners)):
            paths[owner].append(v)

    extend(*walls)
    for name in columns:
        extend(walls[0], name, walls[-1])
    edges: list[Edge] = []
    for literal, (left, right) in zip(literals, pairwise(walls)):
        variable, *others = (name for name, own in columns.items() if literal in own)
        extend(right)
        low = {name: level(name) for name in (variable, *others)}
        rising, hanging = level("rising", "hanging")
        for name in (*others, variable):
            paths[name] += level(name) + low[name]
        extend(left)
        edges += (paths[right][-1], rising), (hanging, paths[left][-1])
    for name in columns:
        extend(name)
    extend(*walls)
    for u, v in (pair for path in paths.values() for pair in pairwise(path)):
        edges.append((u, v) if positions[u][1] < positions[v][1] else (v, u))
    return Instance(edges=edges, positions=positions)


@dataclass(frozen=True)
class FormulaFamily:
    name: str
    about: str
    method: str
    reduce: Callable[[int, list[Clause]], Instance]

    def instance(self, rng: Random, variables: int, solvable: bool) -> Instance:
        clauses = barely_unsatisfiable(rng, variables)
        return self.reduce(variables, clauses[:-1] if solvable else clauses)


_ROWS = (
    FormulaFamily(
        "formula-upt", "digraphs that encode a formula in N variables", "spirality", as_digraph
    ),
    FormulaFamily("formula-simultaneous", "edge sets that do the same", "hybrid", as_edge_sets),
    FormulaFamily("formula-upe", "pinned digraphs that do the same", "hybrid", as_ordered_levels),
)
FORMULA_FAMILIES = {family.name: family for family in _ROWS}
