"""The preconditions in the dispatcher's table. Each returns why it fails, or ``None``."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache
from operator import add

from ..graph.blocks import blocks
from ..graph.embedding import Embedding, incomplete_lists, neighbourhoods, unfixed_vertices
from ..graph.plane.stacking import unstack
from ..graph.traversal import core
from ..model.components import component_labels
from ..model.problem import Problem
from ..model.rational import Number
from ..runtime.limits import NEVER, Deadline

Condition = Callable[[Problem], str | None]

TINY = 8  # vertices; the exhaustive search tries their orders, and eight have 40,320
# The strips encoding has a copy of the graph for each height, so with more it is no smaller than
# the ordering encoding of the graphs that can be solved at all.
FEW_HEIGHTS = 32


def first_obstacle(
    conditions: Iterable[Condition], problem: Problem, deadline: Deadline = NEVER
) -> str | None:
    known = problem.obstacles
    for condition in conditions:
        if condition not in known:
            deadline.check()
            known[condition] = condition(problem)
        if obstacle := known[condition]:
            return obstacle
    return None


@cache
def only(*allowed: str) -> Condition:
    """No constraints but those under these keys."""

    def condition(problem: Problem) -> str | None:
        extra = [key for key in problem.once(_constraints) if key not in allowed]
        return f"it cannot keep {', '.join(extra)}" if extra else None

    return condition


def _constraints(problem: Problem) -> list[str]:
    present = {
        'direction "any"': problem.any_direction,
        "edge_sets": problem.graphs > 1,
        "positions": problem.y,
        "drawn_edges": problem.drawn,
        "incoming": problem.incoming,
        "outgoing": problem.outgoing,
        "rotation": problem.rotation,
        "outer_face": problem.outer_face,
    }
    return [key for key, value in present.items() if value]


def full_rotation(problem: Problem) -> str | None:
    for v in unfixed_vertices(problem):
        state = "incomplete" if v in problem.rotation else "not given in full"
        return f"it needs a full rotation, and that of {problem.labels[v]} is {state}"
    return None


def no_directed_edge(problem: Problem) -> str | None:
    if any(problem.directed):
        return f"the edge {problem.describe(problem.directed.index(True))} is directed"
    return None


def digraph(problem: Problem) -> str | None:
    if not all(problem.directed):
        return f"the edge {problem.describe(problem.directed.index(False))} is undirected"
    return None


def _one_each(problem: Problem, vertices: list[int], what: str) -> str | None:
    if len(vertices) > 1:
        label = problem.components
        first: dict[int, int] = {}
        for v in vertices:
            if (u := first.setdefault(label[v], v)) != v:
                return f"{problem.labels[u]} and {problem.labels[v]} are {what} of one component"
    return None


def single_source(problem: Problem) -> str | None:
    return _one_each(problem, problem.sources(), "two sources")


def single_sink(problem: Problem) -> str | None:
    return _one_each(problem, problem.sinks(), "two sinks")


def no_cut_vertex(problem: Problem) -> str | None:
    seen: set[int] = set()
    for block in blocks(problem):
        for v in seen.intersection(block.vertices):
            return f"{problem.labels[v]} is a cut vertex"
        seen.update(block.vertices)
    return None


def connected(problem: Problem) -> str | None:
    if not problem.edges:
        return "the graph has no edge"
    label = problem.components
    if any(label):
        return f"{problem.labels[0]} and {problem.labels[label.index(1)]} are not connected"
    return None


def series_parallel(problem: Problem) -> str | None:
    """All blocks are series-parallel exactly when vertices of degree two or less dissolve it."""
    if rigid := core(problem.n, problem.edges):
        v = min(map(min, rigid))
        return f"it is not series-parallel: {problem.labels[v]} is in a rigid part"
    return None


def triconnected(problem: Problem) -> str | None:
    """Each component, once its paths through vertices of degree two are taken for edges."""
    if not problem.edges:
        return "the graph has no edge"
    if 1 in (degrees := list(map(add, *problem.degrees))):
        return f"{problem.labels[degrees.index(1)]} has only one neighbour"
    if (e := problem.once(neighbourhoods).opposed_edge()) >= 0:
        return f"the edge {problem.describe(e)} is a loop or the reverse of another"
    if obstacle := first_obstacle([no_cut_vertex], problem):
        return obstacle
    for block in blocks(problem):
        kinds = block.tree(NEVER).kinds
        if "P" in kinds or kinds.count("R") != 1:
            v = problem.labels[block.vertices[0]]
            return f"the block of {v} is no triconnected graph, nor a subdivision of one"
    return None


def full_lists(problem: Problem) -> str | None:
    for key, v in incomplete_lists(problem):
        return f"it needs full lists, and {key} is not given in full at {problem.labels[v]}"
    return None


def degree_two(problem: Problem) -> str | None:
    for v, degree in enumerate(map(add, *problem.degrees)):
        if degree > 2:
            return f"it is no path or cycle: {problem.labels[v]} has {degree} neighbours"
    return None


def _alone_on_levels(problem: Problem, vertices: Iterable[int], how: str) -> str | None:
    first: dict[Number, int] = {}
    for v in vertices:
        if (u := first.setdefault(y := problem.y[v], v)) != v:
            return f"{problem.labels[u]} and {problem.labels[v]} are both {how} at height {y}"
    return None


def distinct_heights(problem: Problem) -> str | None:
    return _alone_on_levels(problem, problem.y, "fixed")


def unordered_levels(problem: Problem) -> str | None:
    return _alone_on_levels(problem, problem.x, "pinned")


def free_direction(problem: Problem) -> str | None:
    return None if problem.any_direction else 'its direction is not "any"'


def st_graphs(problem: Problem) -> str | None:
    if problem.graphs < 2:
        return "it has no edge_sets, or only one"
    for i, edges in enumerate(problem.edges_by_graph()):
        graph = problem.part(range(problem.n), edges)
        if obstacle := single_source(graph) or single_sink(graph):
            return f"in graph {i}, {obstacle}"
    return None


def all_heights(problem: Problem) -> str | None:
    missing = next((v for v in range(problem.n) if v not in problem.y), None)
    return None if missing is None else f"{problem.labels[missing]} has no fixed height"


def few_constraints(problem: Problem) -> str | None:
    if not any((problem.y, problem.incoming, problem.outgoing, problem.rotation)):
        return "it has no position, list or rotation to relax"
    if len(problem.y) > FEW_HEIGHTS:
        return f"it takes at most {FEW_HEIGHTS} positions, and there are {len(problem.y)}"
    return None


def all_pinned(problem: Problem) -> str | None:
    missing = next((v for v in range(problem.n) if v not in problem.x), None)
    return None if missing is None else f"{problem.labels[missing]} is not pinned"


def triangulation(problem: Problem) -> str | None:
    if problem.n < 3 or len(problem.edges) != 3 * problem.n - 6:
        return f"it is no triangulation: it has {problem.n} vertices and {len(problem.edges)} edges"
    return connected(problem) or (full_rotation(problem) if problem.rotation else None)


def three_tree(problem: Problem) -> str | None:
    gone = {v for v, _ in unstack(problem)}
    if len(gone) == problem.n - 3:
        return None
    v = next(v for v in range(problem.n) if v not in gone)
    return f"it is no 3-tree: {problem.labels[v]} is in a part with no vertex of degree three"


def undirected_forest(problem: Problem) -> str | None:
    loose = [edge for edge, directed in zip(problem.edges, problem.directed) if not directed]
    label = component_labels(problem.n, loose)
    sizes = Counter(label)
    for component, edges in Counter(label[u] for u, _ in loose).items():
        if edges >= sizes[component]:
            return f"the undirected edges at {problem.labels[label.index(component)]} form a cycle"
    return None


def outerplane(problem: Problem) -> str | None:
    """Which face meets every vertex does not matter."""
    embedding = Embedding.prescribed(problem)
    label = problem.components
    lacking = Counter(label)
    for face in embedding.faces():
        vertices = {embedding.origin[a] for a in face}
        if len(vertices) == lacking[component := label[embedding.origin[face[0]]]]:
            del lacking[component]
    for component in (c for c, size in lacking.items() if size > 1):
        v = problem.labels[label.index(component)]
        return f"it is not outerplane: no face meets every vertex of the component of {v}"
    return None


def tiny(problem: Problem) -> str | None:
    if problem.n > TINY:
        return f"it takes at most {TINY} vertices, and there are {problem.n}"
    return None


UP_TREE = (only(), digraph, connected, single_source, no_cut_vertex)
