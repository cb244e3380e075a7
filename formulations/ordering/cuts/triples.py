"""Transitivity as the two-sided rows 1 <= ab + bc + ca <= 2, separated from the relaxation."""

from collections.abc import Sequence
from itertools import combinations

from ...backends.branching import BranchAndCut, truth
from ...linear.rows import Reals, integers
from ...linear.triples import violated_triples
from ..transitivity import forbid_cycle

_FEW_ITEMS = 10  # their 120 triples are quicker looked up in a pool than searched for
_TRIPLES_PER_ROUND = 100  # as many as the linear program takes at a time


def keep_transitive(model: BranchAndCut, before: Sequence[Sequence[int]]) -> None:
    """``before[a][b]`` is the literal "a precedes b", and is false on the diagonal."""
    table = integers(before)

    def forbid(a: int, b: int, c: int) -> None:
        forbid_cycle(model, (before[a][b], before[b][c], before[c][a]))

    def separate(point: Reals) -> None:
        for triple in violated_triples(truth(point, table), _TRIPLES_PER_ROUND).tolist():
            forbid(*triple)

    if len(before) > _FEW_ITEMS:
        model.separators.append(separate)
    else:
        for triple in combinations(range(len(before)), 3):
            forbid(*triple)
