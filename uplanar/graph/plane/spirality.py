"""Measuring the upward spirality of a component in a drawing.

This is Formula 2 of Didimo, Giordano and Liotta: the turn number of the component's right path,
plus a term for each pole. Angles are those within the component's block.
"""

from fractions import Fraction

from ...errors import InputError
from ...model.problem import Problem
from ...model.witness import Witness
from ..blocks import blocks


def upward_spirality(
    problem: Problem, witness: Witness, component: set[int], u: int, v: int
) -> Fraction:
    block = next((set(b.edge_ids) for b in blocks(problem) if component <= set(b.edge_ids)), None)
    if not component or block is None:
        raise InputError("a component is one or more edges of a single block")
    inside, outside = (
        {w for e in edges for w in problem.edges[e]} for edges in (component, block - component)
    )
    if inside & outside != {u, v}:
        met = ", ".join(problem.labels[w] for w in sorted(inside & outside)) or "no vertex"
        raise InputError(f"the edges meet the rest of their block in {met}, not in the poles")
    down, up = witness.fans(problem)
    rings = {w: [e for e in up[w] + down[w][::-1] if e in block] for w in inside}

    def angle(w: int, i: int) -> int:
        """0, 1 or 2 for the small, flat or large angle clockwise before the ring's edge ``i``."""
        ring = rings[w]
        if (ring[i] in up[w]) != (ring[i - 1] in up[w]):
            return 1
        return 2 if i == 0 else 0

    def pole(w: int) -> tuple[int, Fraction]:
        """The place of the component's last edge clockwise, and the pole's term."""
        own = [e in component for e in rings[w]]
        starts = [i for i in range(len(own)) if own[i] and not own[i - 1]]
        if len(starts) > 1:
            raise InputError(f"the edges are not consecutive round {problem.labels[w]}")
        places = [(starts[0] + i) % len(own) for i in range(sum(own) + 1)]
        before, *within, after = (angle(w, i) for i in places)
        left, right = (before, after) if w == u else (after, before)
        # The spines stop at a pole that the component meets as one edge would, unless the
        # large angle comes just before it.
        counts = sum(within) or before == 2
        return places[-2], Fraction(left - right + sum(within), 2) if counts else Fraction()

    (last, first_term), (_, second_term) = pole(u), pole(v)
    turns = 0
    e = rings[u][last]
    w = problem.other(e, u)
    while w != v:
        i = rings[w].index(e)
        turns += 1 - angle(w, i)
        e = rings[w][i - 1]
        w = problem.other(e, w)
    return turns + first_term + second_term
