"""The outcomes that these methods share."""

from collections.abc import Sequence
from itertools import compress

from uplanar.errors import InternalError
from uplanar.graph.traversal import acyclic
from uplanar.model.problem import Problem
from uplanar.model.witness import Refusal, Witness


def is_acyclic(problem: Problem) -> bool:
    return problem.once(_acyclic)


def _acyclic(problem: Problem) -> bool:
    if all(problem.directed):
        return acyclic(problem.n, problem.edges)
    return acyclic(problem.n, list(compress(problem.edges, problem.directed)))


def drawn(found: tuple[list[int], list[int]] | None) -> Witness:
    """From the heights and the order that a kernel has read off an upward embedding."""
    if found is None:
        raise InternalError("the large angles do not fit their faces")
    return Witness(found[0], [found[1]])


def unfitting(problem: Problem, v: int, outer_given: bool) -> Refusal:
    """For a fixed embedding, blames the component of this vertex."""
    label = problem.components
    vertices = [w for w, own in enumerate(label) if own == label[v]]
    which = "its" if outer_given else "any"
    why = f"cannot give each face its share of large angles, with {which} outer face"
    return undrawable(problem, "component", vertices, why)


def undrawable(problem: Problem, what: str, vertices: Sequence[int], why: str) -> Refusal:
    """Blames a block or a component, which the message names by a few of its vertices."""
    names = ", ".join(problem.labels[v] for v in vertices[:3]) + ", ..." * (len(vertices) > 3)
    return Refusal("infeasible", f"the {what} of {names} {why}", vertices)
