"""A graph with only undirected edges has an upward drawing exactly when it is planar.

Make an embedding biconnected, and orient it by an st-numbering with s and t adjacent (Lempel,
Even and Cederbaum; computed by Tarjan's list method). Linear after the planarity test.
"""

from uplanar.graph.embedding import Embedding
from uplanar.graph.planarity import planar_embedding
from uplanar.graph.plane.completion import witness_from_st_graph
from uplanar.graph.traversal import groups
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, impossible
from uplanar.runtime.limits import Deadline
from uplanar.runtime.settings import Settings

from .kernel import st_orientation


def solve(problem: Problem, settings: Settings) -> Outcome:
    embedding = planar_embedding(problem.n, problem.edges, settings.deadline)
    if embedding is None:
        return impossible()
    # A new edge (s, t), with every component hanging from s.
    some_angle = {v: dart for dart, v in enumerate(embedding.origin)}
    first = embedding.add_edge(~embedding.add_vertex(), ~embedding.add_vertex())
    for members in groups(problem.components):
        if members[0] in some_angle:
            embedding.add_edge(first, some_angle[members[0]])
    _biconnect(embedding, settings.deadline)
    rising = st_orientation(embedding.n, embedding.origin, first, settings.deadline.check)
    return witness_from_st_graph(
        embedding, rising, first, problem.n, len(problem.edges), settings.deadline
    )


def _biconnect(embedding: Embedding, deadline: Deadline) -> None:
    """Bridge each angle at a vertex that its face has met before, so every face is a cycle."""
    for face in deadline.watch(embedding.faces()):
        previous = face[0]
        seen = {embedding.origin[previous]}
        for i in range(1, len(face)):
            if embedding.origin[face[i]] in seen:
                following = (i + 1) % len(face)
                face[following] = embedding.add_edge(previous, face[following]) ^ 1
            else:
                previous = face[i]
                seen.add(embedding.origin[previous])
