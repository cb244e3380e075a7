"""What a ``no`` for the kernel of a part blames, in the vertices and edges of the whole problem."""

from dataclasses import replace
from math import inf

from ..model.problem import Problem
from ..model.witness import Refusal, impossible
from .planning import PlannedPart


def blamed_in_whole(refusal: Refusal, step: PlannedPart, whole: Problem) -> Refusal:
    whole_paths = refusal.kind == "infeasible" and refusal.edges and step.method.solver
    if whole_paths and step.part.problem.graphs == 1:  # the reduction of edge sets knows its paths
        refusal = _with_paths(refusal, step)
    else:
        refusal = step.reduction.blame(refusal)
    names = step.part.vertices
    if refusal == impossible() and len(names) < whole.n:
        message = f"for the part that holds {whole.labels[names[0]]}, {refusal.message}"
        return Refusal(refusal.kind, message, names)
    return refusal.renamed(names)


def _with_paths(refusal: Refusal, step: PlannedPart) -> Refusal:
    """In the part's numbers, with a path for each edge of the kernel that stands for one.

    So if the blamed edges of the kernel have no drawing, those of the part have none either.
    """
    part, reduction = step.part.problem, step.reduction
    names = reduction.blame(replace(refusal, vertices=range(reduction.kernel.n))).vertices
    kept, real = set(names), set(part.edges)
    edges: list[tuple[int, int]] = []
    for u, v in ((names[a], names[b]) for a, b in refusal.edges):
        edges += [(u, v)] if (u, v) in real else _rising_path(part, u, v, kept)
    vertices = {v for edge in edges for v in edge} - kept
    return replace(
        refusal, vertices=[*(names[v] for v in refusal.vertices), *sorted(vertices)], edges=edges
    )


def _rising_path(
    problem: Problem, start: int, end: int, avoided: set[int]
) -> list[tuple[int, int]]:
    came, reached, y = {start: -1}, [start], problem.y
    for v in reached:
        for e in problem.incident[v]:
            w = problem.other(e, v)
            rises = (
                problem.edges[e][0] == v if problem.directed[e] else y.get(v, inf) < y.get(w, -inf)
            )
            if rises and w not in came:
                came[w] = e
                reached += [w] * (w not in avoided)
    path = []
    while came.get(end, -1) >= 0:
        path.append(problem.edges[came[end]])
        end = problem.other(came[end], end)
    return path[::-1]
