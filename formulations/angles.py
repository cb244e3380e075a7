"""The angles encoding: a fixed planar embedding, in linear size.

Each angle is small, flat or large, and counts 0, 1 or 2. It is flat exactly when one of its edges
enters and the other leaves. The angles round a vertex sum to 2, those of an inner face with k
angles to k - 2, and those of an outer face to k + 2. This is the characterisation of Bertolazzi,
Di Battista, Liotta and Mannino with the edges' directions as variables. Those that bimodality and
acyclic faces force are fixed first.
"""

from typing import NamedTuple

from uplanar.graph.embedding import Embedding, outer_angles
from uplanar.graph.plane.completion import witness_from_angles
from uplanar.graph.plane.forcing import forced_ways
from uplanar.graph.traversal import groups
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, Witness, impossible
from uplanar.runtime.settings import Settings

from . import backends
from .backends import FALSE, TRUE, Assignment, Backend
from .backends.memory import admit

# CP-SAT is the faster once loaded, but up to here CaDiCaL is done before that.
_SAT_EDGES = 150
_BYTES_PER_EDGE = {"sat": 55_000, "cp-sat": 7_500, "ilp": 4_000}


class AngleLiterals(NamedTuple):
    embedding: Embedding
    rising: list[int]  # by dart
    large: list[int]  # by angle
    outer: dict[int, int]  # for one angle of each face

    def witness(self, value: Assignment) -> Witness:
        return witness_from_angles(
            self.embedding,
            [value[literal] for literal in self.rising],
            [a for a, literal in enumerate(self.large) if value[literal]],
            [a for a, literal in self.outer.items() if value[literal]],
        )


def solve(problem: Problem, settings: Settings) -> Outcome:
    name = "sat" if len(problem.edges) <= _SAT_EDGES else "cp-sat"
    admit(len(problem.edges), _BYTES_PER_EDGE, name, settings)
    model = backends.create(name, settings)
    literals = encode(model, problem)
    value = model.solve()
    return impossible() if value is None else literals.witness(value)


def encode(model: Backend, problem: Problem) -> AngleLiterals:
    embedding = Embedding.prescribed(problem)
    ways = forced_ways(problem, embedding)
    if ways is None:
        model.clause()
        return AngleLiterals(embedding, [], [], {})
    faces = embedding.faces()
    rising: list[int] = []
    for way in ways[::2]:
        forward = way * TRUE or model.variable()
        rising += forward, -forward
    flat = [model.choice(rising[a], -rising[b], rising[b]) for a, b in enumerate(embedding.next)]
    large = [FALSE] * len(flat)
    for angles in groups(embedding.origin):
        directions = {rising[a] for a in angles}
        if not {TRUE, FALSE} <= directions:
            for a in angles:
                large[a] = model.variable()
                model.clause(-large[a], -flat[a])
        if angles:
            model.equation(_sizes(angles, flat, large), 2)
    outer = _outer_faces(model, problem, embedding, faces)
    for face, is_outer in zip(faces, outer):
        model.equation([*_sizes(face, flat, large), (4, -is_outer)], len(face) + 2)
    return AngleLiterals(embedding, rising, large, {f[0]: lit for f, lit in zip(faces, outer)})


def _sizes(angles: list[int], flat: list[int], large: list[int]) -> list[tuple[int, int]]:
    return [term for a in angles for term in ((1, flat[a]), (2, large[a]))]


def _outer_faces(
    model: Backend, problem: Problem, embedding: Embedding, faces: list[list[int]]
) -> list[int]:
    """A literal for each face, true for exactly one in each component."""
    label = problem.components
    given = {label[embedding.origin[a]]: a for a in outer_angles(problem)}
    outer = [FALSE] * len(faces)
    for component, members in enumerate(groups([label[embedding.origin[f[0]]] for f in faces])):
        for i in members:
            if component not in given:
                outer[i] = model.variable()
            elif given[component] in faces[i]:
                outer[i] = TRUE
        if members:
            model.equation([(1, outer[i]) for i in members], 1)
    return outer
