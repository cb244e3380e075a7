"""A SAT solver's proof that the checker's plain encoding has no solution."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice

from pysat.solvers import Glucose4

from uplanar.errors import InternalError
from uplanar.proof_checker.formula import Clause, before, transitive

Triple = tuple[int, int, int]

_FEW_THINGS = 36  # up to which an order gets all its triples at the start
_CONFLICTS_AT_A_TIME = 10_000  # between calls the worker can see that its parent has died
_CYCLES_PER_THING = 100  # in one round


def refute(
    clauses: Sequence[Clause], orders: Sequence[Sequence[int]], conflicts: int
) -> tuple[list[Triple], list[str]] | None:
    """The triples whose transitivity was added, and the lines of a DRUP proof.

    ``orders`` has the sets of things that are compared. ``None`` means that the conflicts ran out.
    Glucose is used because unit propagation alone confirms each of its lemmas.
    """
    triples: list[Triple] = []
    new = [
        triple
        for things in orders
        if len(things) <= _FEW_THINGS
        for i, j, k in combinations(things, 3)
        for triple in ((i, j, k), (k, j, i))
    ]
    with Glucose4(bootstrap_with=clauses, with_proof=True) as solver:
        while solver.accum_stats()["conflicts"] < conflicts:
            solver.append_formula([transitive(*triple) for triple in new])
            triples += new
            solver.conf_budget(_CONFLICTS_AT_A_TIME)
            status = solver.solve_limited()
            if status is False:
                return triples, solver.get_proof()
            new = []
            if status:
                true = {literal for literal in solver.get_model() if literal > 0}
                new = [each for things in orders for each in _cycles(things, true)]
                if not new:
                    raise InternalError("the plain encoding of a part with no drawing is solvable")
    return None


def _cycles(things: Sequence[int], true: set[int]) -> Iterator[Triple]:
    """Some of the triples that a solution puts in a circle, each in both directions."""
    later, earlier = [0] * len(things), [0] * len(things)
    for a, b in combinations(range(len(things)), 2):
        first, second = (a, b) if before(things[a], things[b]) in true else (b, a)
        later[first] |= 1 << second
        earlier[second] |= 1 << first
    for a, i in enumerate(things):
        beyond = -2 << a  # so that a circle is found only from its first member
        found = (
            (b, c) for b in _bits(later[a] & beyond) for c in _bits(later[b] & earlier[a] & beyond)
        )
        for b, c in islice(found, _CYCLES_PER_THING):
            yield i, things[b], things[c]
            yield things[c], things[b], i


def _bits(mask: int) -> Iterator[int]:
    while mask:
        yield (lowest := mask & -mask).bit_length() - 1
        mask ^= lowest
