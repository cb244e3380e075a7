"""Rows from the fact that two closed curves cross an even number of times.

Two cycles of a drawing can cross only at the vertices that they share, and whether they do there
is a sum of the rings' literals modulo 2. Adding up such equations is how {0, 1/2}-cuts are
found (Caprara and Fischetti). Here Gaussian elimination shows which triples of edges must turn the
same way, and that is an equation in whole numbers. With c independent cycles and p pairs of
adjacent edges, this takes O(c^2 p) operations on p-bit numbers at worst.

A sum modulo 2 is a number with a bit for each variable in it. Bit 0 is the constant 1.
"""

from collections.abc import Iterable, Iterator
from itertools import combinations

from ...backends import FALSE, TRUE
from .echelon import Echelon
from .rings import RingLiterals

Triple = tuple[int, int, int]

# A vertex of this degree has 280,000 triples. Beyond it the rows may miss some equations.
_MOST_FOR_ALL_TRIPLES = 120


def add_parity_rows(rings: RingLiterals) -> None:
    model = rings.model
    variables = sorted({abs(literal) for row in rings.before for literal in row.values()} | {TRUE})
    bits = _with_negations({v: 1 << i for i, v in enumerate(variables)})
    system = Echelon()
    for total in sorted({*_of_cycles(rings, bits), *_of_rotations(rings, bits)}):
        system.add(total)
    if 0 in system.pivots:
        model.clause()
        return
    solved = _with_negations(dict(zip(variables, system.solved(len(variables)))))
    # The search starts from the solution in which the free variables keep their targets.
    start = sum(bits[v] for v in variables if model.target[v])
    model.aim([literal for literal, total in solved.items() if (total & start).bit_count() % 2])

    odd = {0: FALSE}  # by a sum of free bits, the literal that equals it
    aims = []
    for total, triples in _alike(rings, bits, solved, len(system.pivots)).items():
        if total not in odd:
            plain = [-sum(triple) for triple in triples if TRUE in triple and FALSE in triple]
            odd[total] = plain[0] if plain else rings.embedding_variable()
            aims.append(odd[total] if (total & start).bit_count() % 2 else -odd[total])
        for triple in triples:
            # Of a triple's literals, one or two hold.
            model.equation([(1, literal) for literal in (*triple, odd[total])], 2)
    model.aim(aims)


def _with_negations(sums: dict[int, int]) -> dict[int, int]:
    return sums | {-v: total ^ 1 for v, total in sums.items()}


def _alike(
    rings: RingLiterals, bits: dict[int, int], solved: dict[int, int], rank: int
) -> dict[int, list[Triple]]:
    """By a sum of free bits, triples of literals that add up to it; just enough to say all."""
    first: dict[int, Triple] = {0: (TRUE, TRUE, FALSE)}
    alike: dict[int, list[Triple]] = {}
    said = Echelon()
    for darts in _triples(rings):
        if len(said.pivots) == rank:
            break
        a, b, c = rings.cycle(*darts)
        if (total := solved[a] ^ solved[b] ^ solved[c]) & 1:
            a, b, c, total = -a, -b, -c, total ^ 1
        p, q, r = first.setdefault(total, (a, b, c))
        if said.add(bits[a] ^ bits[b] ^ bits[c] ^ bits[p] ^ bits[q] ^ bits[r]):
            alike.setdefault(total, [(p, q, r)]).append((a, b, c))
    return alike


def _triples(rings: RingLiterals) -> Iterable[Triple]:
    """First a triple for each pair of darts, if possible one whose other literals are known."""
    for darts in rings.darts:
        leaving = {rings.rises[dart]: dart for dart in darts}
        for b, c in combinations(darts, 2):
            if (a := leaving.get(-rings.rises[b], darts[0])) not in (b, c):
                yield a, b, c
    for darts in sorted(rings.darts, key=len):
        if len(darts) <= _MOST_FOR_ALL_TRIPLES:
            yield from combinations(darts, 3)


def _of_cycles(rings: RingLiterals, bits: dict[int, int]) -> Iterator[int]:
    """One for each two fundamental cycles of a breadth-first forest."""
    origin = rings.origin
    path: dict[int, set[int]] = {}  # the edges from the root to each vertex
    tree: list[int] = []  # darts, each leading away from the root
    for root in range(len(rings.darts)):
        reached = [] if root in path else [root]
        path.setdefault(root, set())
        for v in reached:
            for dart in rings.darts[v]:
                if (w := origin[dart ^ 1]) not in path:
                    path[w] = path[v] | {dart >> 1}
                    reached.append(w)
                    tree.append(dart)
    chords = sorted(set(range(len(rings.edges))) - {dart >> 1 for dart in tree})
    for i, chord in enumerate(chords):
        crossings = [0] * len(rings.edges)  # of this cycle with each edge
        for e in path[origin[2 * chord]] ^ path[origin[2 * chord + 1]] | {chord}:
            # A second cycle that runs beside e comes after it at one end, and before at the other.
            crossings[e] ^= 1
            for dart in (2 * e, 2 * e + 1):
                for other, literal in rings.before[dart].items():
                    crossings[other >> 1] ^= bits[literal]
        so_far = [0] * len(rings.darts)  # with the path to each vertex
        for dart in tree:
            so_far[origin[dart ^ 1]] = so_far[origin[dart]] ^ crossings[dart >> 1]
        for e in chords[:i]:
            yield so_far[origin[2 * e]] ^ so_far[origin[2 * e + 1]] ^ crossings[e]


def _of_rotations(rings: RingLiterals, bits: dict[int, int]) -> Iterator[int]:
    for v, neighbours in rings.graph.rotation.items():
        dart = {rings.origin[d ^ 1]: d for d in rings.darts[v]}
        first, *others = (dart[w] for w in neighbours)
        for pair in combinations(others, 2):
            a, b, c = rings.cycle(first, *pair)
            yield bits[a] ^ bits[b] ^ bits[c]
