"""Random instances: planted in a drawing, or walked from there to the edge of solvability."""

from collections.abc import Iterator
from itertools import islice
from random import Random

from ...api import solve
from ...errors import InputError, whole_number
from ...model.instance import Instance
from .candidates import Candidate, cut
from .families import Family, family_named
from .formulas import FEWEST_VARIABLES, FORMULA_FAMILIES, MOST_VARIABLES

_LARGEST = 1_000_000  # vertices; an instance of that size already takes gigabytes to make
_WALKS = 20  # before settling for an instance that is solvable whatever is done to it
_MOST_FAILED_MOVES = 100  # moves in a row that leave the class


def generate(
    family: str, size: int, count: int = 1, seed: int = 0, *, boundary: bool = False
) -> Iterator[Instance]:
    """Make random instances of a family. By default each is cut from a drawing, and so has one.

    Parameters
    ----------
    family : str
        One of those that ``uplanar generate --list`` shows.
    size : int
        The number of vertices; for a ``formula`` family, of the formula's variables.
    count : int
        The number of instances.
    seed : int
        A seed gives the same instances on every run of one release.
    boundary : bool
        Make instances with and without a drawing in turn, each one small change from the other
        answer. Finding them takes some solves.

    Returns
    -------
    iterator of Instance

    Raises
    ------
    InputError
        If the family is unknown, or a number is out of range.

    Examples
    --------
    >>> import uplanar
    >>> instances = uplanar.generate("level", 20, count=4, boundary=True)
    >>> [uplanar.solve(each).status for each in instances]
    ['yes', 'no', 'yes', 'no']
    """
    row = (isinstance(family, str) and FORMULA_FAMILIES.get(family)) or family_named(family)
    if isinstance(row, Family):
        whole_number(size, f"the size of {family}", row.smallest, _LARGEST)
    else:
        whole_number(size, f"the size of {family}", FEWEST_VARIABLES, MOST_VARIABLES)
    whole_number(count, "the count", 0)
    whole_number(seed, "the seed", 0)
    streams = (Random(f"{family} {size} {seed} {i}") for i in range(count))
    if not isinstance(row, Family):
        return (row.instance(rng, size, not (boundary and i % 2)) for i, rng in enumerate(streams))
    if boundary:
        return (_boundary_pair(row, rng, size)[i % 2] for i, rng in enumerate(streams))
    return (planted(row, rng, size).instance() for rng in streams)


def planted(family: Family, rng: Random, size: int) -> Candidate:
    return cut(rng, [family.shape(rng, size) for _ in range(family.kept.graphs)], family.kept)


def walk(family: Family, rng: Random, candidate: Candidate) -> Iterator[Candidate]:
    """One move after another, within the class. It ends when none will do."""
    failures = 0
    while failures < _MOST_FAILED_MOVES:
        failures += 1
        moved = rng.choice(family.moves)(rng, candidate)
        if moved is not None and moved != candidate and _belongs(family, moved):
            candidate, failures = moved, 0
            yield candidate


def _belongs(family: Family, candidate: Candidate) -> bool:
    try:
        return family.holds(candidate.instance())
    except InputError:  # as when a list names an edge that has been turned round
        return False


def _boundary_pair(family: Family, rng: Random, size: int) -> tuple[Instance, Instance]:
    """A solvable instance and a negative neighbour, if possible one that presolve leaves open."""
    fallback = None
    for _ in range(_WALKS):
        candidates = [planted(family, rng, size)]
        steps = walk(family, rng, candidates[0])
        # Gallop to a `no`, then bisect for a step at which the answer changes.
        yes, no, quick = 0, None, False
        while no is None or no > yes + 1:
            if no is None:
                candidates += islice(steps, len(candidates) if len(candidates) < 4 * size else 0)
                if len(candidates) == yes + 1:
                    break
            middle = len(candidates) - 1 if no is None else (yes + no) // 2
            if result := solve(candidates[middle].instance()):
                yes = middle
            else:
                no, quick = middle, result.method == "presolve"
        if no is not None or fallback is None:
            fallback = candidates[yes].instance(), candidates[yes if no is None else no].instance()
        if no is not None and not quick:
            break
    assert fallback is not None
    return fallback
