"""Plane graphs as lists of faces, which is the easy form in which to put things inside a face."""

from collections.abc import Iterator, Sequence

from ..embedding import Embedding

Face = list[int]  # its vertices, walking with the face on the left


def vertices_of(embedding: Embedding, angles: Sequence[int]) -> Face:
    return [embedding.origin[a] for a in angles]


def cut_into_cycles(face: Face, fresh: Iterator[int]) -> list[Face]:
    """Cut off each repeated visit to a vertex with a new vertex, leaving only cycles.

    This is Lemma 1 of Frati, Kaufmann, Pach, Tóth and Wood. The last face is what remains.
    """
    cut = []
    rest: Face = []
    seen = set()
    for i, v in enumerate(face):
        if v in seen:
            new = next(fresh)
            cut.append([rest[-1], v, face[(i + 1) % len(face)], new])
            v = new
        seen.add(v)
        rest.append(v)
    return [*cut, rest]


def embedding_of(
    n: int, edges: Sequence[tuple[int, int]], faces: Sequence[Face]
) -> tuple[Embedding, dict[tuple[int, int], int]]:
    """The embedding, with the faces' further edges after these, and the dart of each step."""
    dart: dict[tuple[int, int], int] = {}
    steps = ((face[i - 1], v) for face in faces for i, v in enumerate(face))
    for group in (edges, steps):
        for u, v in group:
            if (u, v) not in dart:
                dart[u, v], dart[v, u] = len(dart), len(dart) + 1
    following = [0] * len(dart)
    for face in faces:
        for i, w in enumerate(face):
            following[dart[face[i - 1], face[i - 2]]] = dart[face[i - 1], w]
    return Embedding(n, [u for u, _ in dart], following), dart
