"""Evidence by angles: for each embedding, a matching of large angles to faces gets stuck."""

from collections.abc import Iterator, Sequence
from typing import Any

from ..proof_checker.angles import Face, cannot_be_outer, counted_faces, embeddings
from ..proof_checker.part import Edge, Part
from ..proof_checker.reading import StepLimit
from ..runtime.limits import Deadline


def ear_orders(edges: Sequence[Edge], deadline: Deadline) -> Iterator[list[Edge]]:
    """Each component's edges, the shortest ear first, so that few embeddings are open at a time."""
    around: dict[str, dict[str, Edge]] = {}
    for edge in edges:
        u, v, _ = edge
        around.setdefault(u, {})[v] = around.setdefault(v, {})[u] = edge
    for start in sorted(around, key=lambda v: -len(around[v])):
        inside = [start]
        order: list[Edge] = []
        while ear := _ear(around, inside):
            deadline.check()
            order += ear
            for u, v, _ in ear:
                del around[u][v], around[v][u]
                inside += u, v
            inside = [v for v in dict.fromkeys(inside) if around[v]]
        if order:
            yield order


def _ear(around: dict[str, dict[str, Edge]], inside: list[str]) -> list[Edge]:
    """The edges to the first cycle that a search from these vertices closes, or all it finds."""
    parent: dict[str, str | None] = dict.fromkeys(inside)

    def route(v: str) -> list[Edge]:
        found = []
        while (u := parent[v]) is not None:
            found.append(around[u][v])
            v = u
        return found[::-1]

    queue = inside[:]
    for v in queue:
        for w, edge in around[v].items():
            if w not in parent:
                parent[w] = v
                queue.append(w)
            elif w != parent[v]:
                return list(dict.fromkeys([*route(v), edge, *route(w)[::-1]]))
    return [around[v][u] for v in queue if (u := parent[v]) is not None]


def angle_evidence(part: Part, budget: StepLimit) -> dict[str, Any] | None:
    """``None`` if the angles of some embedding do add up."""
    sets: list[set[str]] = []
    for rings in embeddings(part, budget):
        faces = counted_faces(part, rings, budget)
        budget.spend(4 * len(sets) * (len(part.edges) + 10))
        possible = {i for i, face in enumerate(faces) if face.may_be_outer}
        for vertices in sets:
            possible -= cannot_be_outer(faces, vertices)
        matched: dict[str, int] = {}
        inner = [i for i, face in enumerate(faces) for _ in range(face.need)]
        stuck = _stuck(faces, inner, matched, budget) if possible else None
        while possible:
            if stuck is None:
                stuck = _stuck(faces, [min(possible)] * 2, dict(matched), budget)
            if stuck is None:
                return None
            sets.append(stuck)
            budget.spend(4 * len(part.edges))
            possible -= cannot_be_outer(faces, stuck)
            stuck = None
    return {"kind": "angles", "sets": [sorted(each) for each in sets]}


def _stuck(
    faces: Sequence[Face], wanting: list[int], matched: dict[str, int], budget: StepLimit
) -> set[str] | None:
    """Match one more vertex to each of these faces, or return all that a failed search reached."""
    for start in wanting:
        wanted_by: dict[str, int] = {}
        gives_up: dict[int, str | None] = {start: None}
        queue, free = [start], None
        for face in queue:
            budget.spend(10 * len(faces[face].givers))
            for v in sorted(faces[face].givers.difference(wanted_by)):
                wanted_by[v] = face
                if v not in matched:
                    free = v
                elif matched[v] not in gives_up:
                    gives_up[matched[v]] = v
                    queue.append(matched[v])
            if free is not None:
                break
        else:
            return set(wanted_by)
        while free is not None:
            matched[free] = wanted_by[free]
            free = gives_up[wanted_by[free]]
    return None
