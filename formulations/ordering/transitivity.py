"""Transitivity on demand: sort by a solution's literals, and forbid the cycles that turn up."""

from collections.abc import Callable

from ..backends import Assignment, Backend

Cycle = tuple[int, int, int]  # the literals "a before b", "b before c", "c before a"

# One misplaced item is in as many cycles as there are pairs round it, and a few put it right.
_CYCLES_PER_INSERTION = 30


def insert(
    row: list[int], item: int, before: Callable[[int, int], int], value: Assignment
) -> list[Cycle]:
    """Put ``item`` into the sorted ``row`` as well as possible; return the cycles in the way."""
    literals = [before(other, item) for other in row]
    precedes = [value[literal] for literal in literals]
    place = sum(precedes)
    cycles: list[Cycle] = []
    if not all(precedes[:place]):
        ahead: list[int] = []  # the indices so far that should come after the item
        for j, is_before in enumerate(precedes):
            if not is_before:
                ahead.append(j)
                continue
            for i in ahead[-_CYCLES_PER_INSERTION:]:
                if value[between := before(row[i], row[j])]:
                    cycles.append((between, literals[j], -literals[i]))
            if len(cycles) >= _CYCLES_PER_INSERTION:
                break
    row.insert(place, item)
    return cycles


def forbid_cycle(model: Backend, cycle: Cycle) -> None:
    """Forbid it in both directions."""
    a, b, c = cycle
    if a != -b and b != -c and c != -a:
        model.not_all_equal(a, b, c)
