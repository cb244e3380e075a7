"""Quick reasons for a ``no``, each found in near-linear time."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import compress, pairwise
from operator import add

from ..graph import planarity
from ..graph.embedding import Embedding, incomplete_lists, neighbourhoods, unfixed_vertices
from ..graph.heights import heights
from ..graph.plane.upward import Lists, prescribed_faces
from ..graph.traversal import acyclic, find_cycle, successors, topological_order
from ..model.geometry import Clash
from ..model.problem import Problem
from ..model.witness import Refusal
from ..runtime.limits import Deadline


def unsound(problem: Problem, deadline: Deadline) -> Refusal | None:
    """The faults that no method is asked to cope with: see ``Problem``."""
    if (e := problem.once(neighbourhoods).opposed_edge()) >= 0:
        u, v = problem.edges[e]
        if u == v:
            return Refusal("cycle", f"the loop at {problem.labels[u]} cannot rise", [u], [(u, u)])
        return _cycle(problem, [u, v])
    for e in deadline.watch(sorted(problem.drawn)):
        u, v = problem.edges[e]
        if problem.directed[e] and problem.y[u] >= problem.y[v]:
            message = f"the drawn edge {problem.describe(e)} does not rise"
            return Refusal("partial-drawing", message, [u, v], [(u, v)])
    try:
        problem.arrangement(deadline)
    except Clash as clash:
        message = clash.explain(problem.labels.__getitem__, problem.describe)
        edges = [problem.edges[e] for e in clash.edges]
        return Refusal("partial-drawing", f"in the fixed part, {message}", clash.vertices, edges)
    return None


def refute(problem: Problem, deadline: Deadline) -> Refusal | None:
    """A reason why a sound problem has no drawing, if there is a simple one."""
    for test in (falling, _not_bimodal, _nonplanar_rotation, _unbalanced_angles, _nonplanar_graph):
        deadline.check()
        if refusal := test(problem, deadline):
            return refusal
    return None


def _path(problem: Problem, vertices: Sequence[int]) -> str:
    labels = [problem.labels[v] for v in vertices]
    return " -> ".join(labels if len(labels) <= 12 else [*labels[:6], "...", *labels[-4:]])


def _cycle(problem: Problem, cycle: list[int]) -> Refusal:
    closed = [*cycle, cycle[0]]
    message = f"the directed cycle {_path(problem, closed)} cannot rise all the way round"
    return Refusal("cycle", message, cycle, list(pairwise(closed)))


def falling(problem: Problem, deadline: Deadline) -> Refusal | None:
    """A directed cycle, or a path whose fixed ends do not let it rise."""
    arcs = list(compress(problem.edges, problem.directed))
    y, labels = problem.y, problem.labels
    fixed = bool(y) and not problem.any_direction
    if fixed and len(arcs) == len(problem.edges) and heights(problem) is not None:
        return None
    if not acyclic(problem.n, arcs):
        return _cycle(problem, find_cycle(successors(problem.n, arcs)))
    if not fixed:
        return None
    for e, (u, v) in enumerate(problem.edges):
        if u in y and v in y and y[u] == y[v]:
            message = f"both ends of the edge {problem.describe(e)} are fixed at height {y[u]}"
            return Refusal("heights", message, [u, v], [(u, v)])
    floor: dict[int, int] = {}  # the highest fixed vertex with a path to this one
    via: dict[int, int] = {}
    after = successors(problem.n, arcs)
    for v in deadline.watch(topological_order(after)):
        if v in y:
            if v in floor and y[floor[v]] >= y[v]:
                path = [v, via[v]]
                while path[-1] not in y:
                    path.append(via[path[-1]])
                path.reverse()
                u = path[0]
                message = (
                    f"{_path(problem, path)} must rise, but {labels[u]} is fixed at height {y[u]} "
                    f"and {labels[v]} at height {y[v]}"
                )
                return Refusal("heights", message, [u, v], list(pairwise(path)))
            floor[v] = v
        if v in floor:
            for w in after[v]:
                if w not in floor or y[floor[w]] < y[floor[v]]:
                    floor[w], via[w] = floor[v], v
    return None


def _not_bimodal(problem: Problem, deadline: Deadline) -> Refusal | None:
    """A rotation in which the incoming edges are not consecutive."""
    v = problem.once(neighbourhoods).alternating(problem.rotation, problem.directed)
    if v < 0:
        return None
    listed = problem.edges_to(v, problem.rotation[v])
    ring = [problem.edges[e] for e in listed if problem.directed[e]]
    turns = [e for i, e in enumerate(ring) if (e[0] == v) != (ring[i - 1][0] == v)]
    message = f"incoming and outgoing edges alternate in the rotation at {problem.labels[v]}"
    return Refusal("rotation", message, [v], turns[:4])


def _nonplanar_rotation(problem: Problem, deadline: Deadline) -> Refusal | None:
    """A component whose full rotation breaks Euler's formula."""
    if not problem.rotation:
        return None
    label = problem.components
    embedding = Embedding.prescribed(problem)
    alone = list(map(add, *problem.degrees)).count(0)
    if problem.n + alone - len(problem.edges) + embedding.count_faces() == 2 * (max(label) + 1):
        return None  # no component's sum is above 2, so none is below
    deadline.check()
    euler = Counter(label)
    euler.subtract(label[u] for u, _ in problem.edges)
    euler.update(label[embedding.origin[face[0]]] for face in embedding.faces())
    open_components = {label[v] for v in unfixed_vertices(problem)}
    for v in problem.rotation:
        if label[v] not in open_components and euler[label[v]] != 2:
            message = f"the rotation of the component of {problem.labels[v]} is not planar"
            return Refusal("rotation", message, [w for w, c in enumerate(label) if c == label[v]])
    return None


def _unbalanced_angles(problem: Problem, deadline: Deadline) -> Refusal | None:
    """Full left-to-right lists whose large angles do not fit their faces.

    That is a matter of counting, which clauses are poor at.
    """
    if not (problem.incoming or problem.outgoing):
        return None
    label = problem.components
    _, unlisted = Lists.prescribed(problem, deadline)
    loose = (u for (u, _), directed in zip(problem.edges, problem.directed) if not directed)
    open_components = {label[v] for v in (*unlisted, *loose)}
    embedding, faces = problem.once(prescribed_faces)
    origin = embedding.origin
    outer: Counter[int] = Counter()
    for angle, winding in deadline.watch(faces):
        component = label[origin[angle]]
        outer[component] += winding == 2
        if component not in open_components and (abs(winding) != 2 or outer[component] > 1):
            message = (
                f"the left-to-right lists wind the face at {problem.labels[origin[angle]]} in a "
                "way that no upward drawing does"
            )
            return Refusal("embedding", message, sorted({origin[a] for a in embedding.face(angle)}))
    lacking = {label[v] for v, _ in problem.edges}.difference(+outer, open_components)
    for v in (v for v in origin if label[v] in lacking) if lacking else ():
        message = f"the left-to-right lists of the component of {problem.labels[v]} are not planar"
        return Refusal("embedding", message, [v])
    return None


def _nonplanar_graph(problem: Problem, deadline: Deadline) -> Refusal | None:
    """A graph that is not planar whichever way its edges point."""
    if not unfixed_vertices(problem):
        return None  # it has only paths and cycles, or a rotation that has just been found planar
    if all(problem.directed) and problem.graphs == 1 and not any(incomplete_lists(problem)):
        return None  # as have its lists
    sets = [problem.edges]
    if problem.graphs > 1:
        sets = [[problem.edges[e] for e in members] for members in problem.edges_by_graph()]
    for graph, edges in enumerate(sets):
        if not planarity.is_planar(problem.n, edges, deadline):
            return not_planar("the graph" if problem.graphs == 1 else f"graph {graph}", edges)
    return None


def not_planar(subject: str, edges: planarity.Edges) -> Refusal:
    message = f"{subject} is not planar, whichever way its edges point"
    return Refusal("not-planar", message, find_edges=partial(planarity.obstruction, edges))
