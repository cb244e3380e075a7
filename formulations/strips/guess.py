"""Where the solver starts. Any guess is right; one near a drawing saves most of the search."""

from cmath import exp, phase, pi
from collections.abc import Mapping
from itertools import combinations, pairwise
from math import isqrt
from random import Random
from typing import NamedTuple

from uplanar.graph.embedding import Embedding, outer_angles
from uplanar.model.problem import Problem
from uplanar.model.witness import Witness

from .levels import Levels
from .line import heights_round

_DIRECTIONS = 24  # tried as "up", one in each 15 degrees; a guess needs no finer choice
_MOST_PAIRS = 30  # of fixed vertices, whose own directions are tried as well


class Guess(NamedTuple):
    height: list[float]
    large: set[int]
    outer: int  # an angle of that face


def from_witness(problem: Problem, witness: Witness) -> Guess:
    """A drawing that ignores the constraints, and may have a slightly different embedding."""
    last = {}
    for v, (down, up) in enumerate(zip(*witness.fans(problem))):
        if not (down and up):
            e = up[-1] if up else down[0]
            last[v] = 2 * e + (problem.edges[e][0] != v)
    lowest = min(last, key=witness.height.__getitem__)
    height = [h + v / problem.n for v, h in enumerate(witness.height)]
    return Guess(height, set(last.values()), [*outer_angles(problem), last[lowest]][0])


def from_springs(problem: Problem, embedding: Embedding, seed: int) -> Guess:
    """Tutte's straight-line drawing, turned so that it breaks as few constraints as may be.

    Where no edge is directed, every direction gives an upward drawing, and three vertices that are
    not on one line can be had in any order.
    """
    origin, faces = embedding.origin, embedding.faces()
    given = outer_angles(problem)
    outer = embedding.face(given[0]) if given else max(faces, key=len)
    rim, rng = [origin[a] for a in outer], Random(seed)
    rows = ([~item for item in row if item < 0] for row in Levels(problem).ordered)
    row = max(rows, key=len, default=[])
    line = len(row) > 2 and not any(problem.directed) and heights_round(problem, row, rim)
    circle = {v: exp(-2j * pi * i / len(rim)) for i, v in enumerate(rim)}
    fixed: Mapping[int, complex] = line or circle
    point = _tutte(problem, embedding, [face for face in faces if outer[0] not in face], fixed)
    point = [p + complex(rng.random(), rng.random()) * 1e-9 for p in point]
    turn = 1 if line else _best_turn(problem, point, rng)
    height = [(p * turn).real for p in point]
    some_angle = {v: a for a, v in enumerate(origin)} | {origin[a]: a for a in outer}
    sides = [
        {height[problem.other(e, v)] > height[v] for e in edges}
        for v, edges in enumerate(problem.incident)
    ]
    return Guess(height, {a for v, a in some_angle.items() if len(sides[v]) == 1}, outer[0])


def _best_turn(problem: Problem, point: list[complex], rng: Random) -> complex:
    pairs = [(u, v) for u, v in combinations(problem.y, 2) if problem.y[u] != problem.y[v]]
    pairs = [(u, v) if problem.y[u] < problem.y[v] else (v, u) for u, v in pairs]
    steps = [point[v] - point[u] for u, v in pairs]
    arcs = [point[v] - point[u] for (u, v), d in zip(problem.edges, problem.directed) if d]
    critical = sorted((phase(s) + way) % (2 * pi) for s in steps[:_MOST_PAIRS] for way in (0, pi))
    critical += [angle + 2 * pi for angle in critical[:1]]
    angles = [(a + b) / 2 - pi / 2 for a, b in pairwise(critical)]
    angles += (2 * pi * (i + rng.random()) / _DIRECTIONS for i in range(_DIRECTIONS))

    def faults(turn: complex) -> float:
        fallen = sum((arc * turn).real <= 0 for arc in arcs)
        return fallen + isqrt(problem.n) * sum((step * turn).real <= 0 for step in steps)

    return min((exp(-1j * angle) for angle in angles), key=faults)


def _tutte(
    problem: Problem, embedding: Embedding, faces: list[list[int]], fixed: Mapping[int, complex]
) -> list[complex]:
    """Each vertex that is not fixed lies near the mean of its neighbours. The faces are inner."""
    origin = embedding.origin
    around = [[problem.other(e, v) for e in edges] for v, edges in enumerate(problem.incident)]
    # A vertex in each long face keeps the parts that hang on one or two vertices from collapsing.
    for face in faces:
        if len(face) > 3:
            for a in face:
                around[origin[a]].append(len(around))
            around.append([origin[a] for a in face])
    point = [fixed.get(v, 0j) for v in range(len(around))]
    inner = [(v, near) for v, near in enumerate(around) if v not in fixed]
    side = isqrt(problem.n) + 1
    step, at = 2 / (1 + 4 / side), point.__getitem__  # successive over-relaxation
    for _ in range(20 + 3 * side):
        for v, near in inner:
            point[v] += max(step, 1) * (sum(map(at, near)) / len(near) - point[v])
    return point[: problem.n]
