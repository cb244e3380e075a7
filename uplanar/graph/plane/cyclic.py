"""Cyclic orders, each as a list of different numbers that may start anywhere."""


def starting_with(ring: list[int], first: int) -> list[int]:
    start = ring.index(first)
    return ring[start:] + ring[:start]


def keeps(ring: list[int], order: list[int]) -> bool:
    """Whether the members of ``order``, which are all in the ring, go round it in that order."""
    listed = set(order)
    return not order or starting_with([e for e in ring if e in listed], order[0]) == order


def agree(first: list[int], second: list[int]) -> bool:
    """Whether the two have their common members in the same order."""
    known = set(first)
    return keeps(first, [e for e in second if e in known])


def merged(kept: list[int], other: list[int]) -> list[int]:
    """``kept``, with each further member of ``other`` behind the one that it follows there."""
    behind: dict[int, list[int]] = {e: [] for e in kept}
    leader = next((e for e in reversed(other) if e in behind), kept[-1])
    for e in starting_with(other, leader) if leader in other else other:
        if e in behind:
            leader = e
        else:
            behind[leader].append(e)
    return [each for e in kept for each in (e, *behind[e])]
