"""Evidence by counting: in every embedding, some faces need more large angles than they can get.

Walk round a face of an upward drawing. If the walk turns k times from falling to rising, the face
has k - 1 angles of more than 180 degrees between two edges that both rise or both fall, or k + 1 if
it is the outer face (Bertolazzi, Di Battista, Liotta and Mannino, 1994). Only a source or a sink
has such a large angle, and it has one.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ..errors import ProofError
from .part import Dart, Part, faces
from .reading import StepLimit, fields, items, listing, names, require

Rings = dict[str, tuple[str, ...]]  # an embedding: the neighbours of each vertex, clockwise


class Face(NamedTuple):
    darts: list[Dart]
    need: int  # it has at least so many large angles, and two more if it is the outer face
    givers: frozenset[str]  # the vertices whose large angle could lie in it
    may_be_outer: bool


def angles(part: Part, evidence: Mapping[str, Any], budget: StepLimit) -> str:
    listed = fields(evidence, ("evidence",), "kind", "sets")["sets"]
    sets = [set(names(*item, budget)) for item in items(listed, ("evidence", "sets"), budget)]
    count, example = 0, ""
    for rings in embeddings(part, budget):
        found = counted_faces(part, rings, budget)
        budget.spend(4 * len(sets) * (len(part.edges) + 10))
        possible = {i for i, face in enumerate(found) if face.may_be_outer}
        for vertices in sets:
            if excluded := possible & cannot_be_outer(found, vertices):
                example = example or _in_words(found, vertices, min(excluded))
                possible -= excluded
        if possible:
            outer = _walk(found[min(possible)])
            raise ProofError(f"no set rules out an embedding with the outer face {outer}")
        count += 1
    given = any(len(row) > 1 for row in (*part.incoming.values(), *part.outgoing.values()))
    given = given or any(len(ring) > 2 for ring in part.rotation.values())
    kept = "the given orders and " * given + "the incoming edges of each vertex side by side"
    if not count:
        return f"it has no planar embedding that keeps {kept}"
    if count == 1:
        return f"one planar embedding keeps {kept}, and its angles cannot add up: {example}"
    return (
        f"{count:,} planar embeddings keep {kept}, and in none can the angles add up. "
        f"In the first, {example}"
    )


def cannot_be_outer(found: Sequence[Face], vertices: set[str]) -> set[int]:
    """The faces that depend on these vertices alone get at most one large angle from each."""
    dependent = {i for i, face in enumerate(found) if face.givers <= vertices}
    need = sum(found[i].need for i in dependent)
    if need > len(vertices):
        return set(range(len(found)))
    return dependent if need + 2 > len(vertices) else set()


def counted_faces(part: Part, rings: Rings, budget: StepLimit) -> list[Face]:
    budget.spend(60 * len(part.edges))
    may_be_large: set[Dart] = set()  # an angle is named by the dart that arrives at it
    for v, ring in rings.items():
        if all((w, v) not in part.arcs for w in ring) or all((v, w) not in part.arcs for w in ring):
            may_be_large.update((ring[i - 1], v) for i in _starts(part, v, ring, budget))
    found = []
    for darts in faces(rings):
        # However the undirected edges point, they can only add turns.
        rises = [
            (u, v) in part.arcs for u, v in darts if (u, v) in part.arcs or (v, u) in part.arcs
        ]
        turns = sum(rises[i] and not rises[i - 1] for i in range(len(rises)))
        givers = frozenset(v for u, v in darts if (u, v) in may_be_large)
        may_be_outer = not part.outer or not part.outer.isdisjoint(darts)
        found.append(Face(darts, max(turns - 1, 0), givers, may_be_outer))
    return found


def embeddings(part: Part, budget: StepLimit) -> Iterator[Rings]:
    """Every planar embedding that ``_starts`` allows, by adding the edges in every possible way."""
    part.only_graph()
    edges = [(u, v) for u, v, _ in part.edges]
    reached = {edges[0][0]}
    for u, v in edges:
        require(u != v and {u, v} & reached, "an edge is a loop, or touches no earlier edge")
        reached |= {u, v}
    pending: list[tuple[int, Rings]] = [(0, {edges[0][0]: ()})]
    while pending:
        done, rings = pending.pop()
        if done == len(edges):
            yield rings
        else:
            u, v = edges[done] if edges[done][0] in rings else edges[done][::-1]
            pending += ((done + 1, each) for each in _with_edge(part, rings, u, v, budget))


def _with_edge(part: Part, rings: Rings, u: str, v: str, budget: StepLimit) -> Iterator[Rings]:
    """The edge leaves u in any angle. It reaches a new vertex, or an angle of the same face."""
    for i in range(len(rings[u]) or 1):
        at_u = (*rings[u][: i + 1], v, *rings[u][i + 1 :])
        if _starts(part, u, at_u, budget):
            for j in _angles_at(v, rings, (rings[u][i], u), budget) if v in rings else [0]:
                at_v = (*rings.get(v, ())[: j + 1], u, *rings.get(v, ())[j + 1 :])
                if _starts(part, v, at_v, budget):
                    budget.spend(len(rings))
                    yield {**rings, u: at_u, v: at_v}


def _angles_at(v: str, rings: Rings, start: Dart, budget: StepLimit) -> Iterator[int]:
    """In the face left of a dart. Each is the place in v's ring of the neighbour before it."""
    a, b = start
    while True:
        budget.spend(5 + len(rings[b]))
        place = rings[b].index(a)
        if b == v:
            yield place
        a, b = b, rings[b][(place + 1) % len(rings[b])]
        if (a, b) == start:
            return


def _starts(part: Part, v: str, ring: tuple[str, ...], budget: StepLimit) -> list[int]:
    """The places in a ring that could come first, clockwise from due left.

    From there it has the outgoing edges from left to right, then the incoming from right to left.
    """
    rotation, outgoing, incoming = (
        orders.get(v, []) for orders in (part.rotation, part.outgoing, part.incoming)
    )
    budget.spend(len(ring) * (30 + 4 * (len(ring) + len(rotation) + len(outgoing) + len(incoming))))
    turned = [ring[i:] + ring[:i] for i in range(len(ring))]
    if not any(_keeps(each, rotation) for each in turned):
        return []
    found = []
    for i, each in enumerate(turned):
        enters = [(w, v) in part.arcs for w in each if (w, v) in part.arcs or (v, w) in part.arcs]
        if enters == sorted(enters) and _keeps(each, outgoing) and _keeps(each[::-1], incoming):
            found.append(i)
    return found


def _keeps(row: Sequence[str], order: Sequence[str]) -> bool:
    if not order:
        return True
    common = set(row).intersection(order)
    return [w for w in row if w in common] == [w for w in order if w in common]


def _walk(face: Face) -> str:
    return f"({listing([u for u, _ in face.darts], ' ')})"


def _in_words(found: Sequence[Face], vertices: set[str], outer: int) -> str:
    dependent = [face for face in found if face.givers <= vertices]
    need, case = sum(face.need for face in dependent), ""
    if need <= len(vertices):
        need, case = need + 2, f"with {_walk(found[outer])} as the outer face"
        case += ", to take one choice, " if sum(f.may_be_outer for f in found) > 1 else ", "
    shown = [_walk(face) for face in dependent if face.need or (case and face is found[outer])]
    listed = ", ".join(shown[:8]) + ", ..." * (len(shown) > 8)
    givers = f"only {listing(sorted(vertices))}" if vertices else "no vertex"
    return f"{case}the large angles in {listed} must number {need}, but {givers} can have one there"
