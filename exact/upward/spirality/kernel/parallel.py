"""The feasible set of a P-node, without trying the orders of its children.

Going through the children from left to right uses up the angles at u and at v, so it traces a
rising chain of points in a grid of at most 3 by 3. These chains are the paper's configurations. Any
number of children that take no angle may stand at a point; each step holds one child or none.
"""

from itertools import permutations
from typing import Final

from .shapes import KEYS, Mask, Shape, Shapes, key_of, remember, shared

# A point of the grid is 3 * i + j, where i is the angle used up at u and j that at v.
_POINTS: Final[int] = 9
_MOST_STEPS: Final[int] = 4  # of a chain: two at each pole

_in_parallel: dict[object, Shapes] = {}
_parallel_shares: dict[object, list[tuple[int, Shape]]] = {}


def _precedes(start: int, end: int) -> bool:
    return start // 3 <= end // 3 and start % 3 <= end % 3


def _all_chains() -> list[list[list[int]]]:
    chains = [[[0]]]
    for end in range(1, _POINTS):
        earlier = [point for point in range(end) if _precedes(point, end)]
        chains.append([[*chain, end] for point in earlier for chain in chains[point]])
    return chains


_CHAINS = _all_chains()  # that end at each point


def _slice(falls: int, turn: int, start: int, end: int) -> Shape:
    """The shape of the child that spans these two points, from those of the whole."""
    i, j = start // 3, start % 3
    return end // 3 - i, end % 3 - j, (falls + i) & 1, turn - i - j


def _spans(child: Shapes, falls: int, turn: int, start: int, end: int) -> bool:
    at_u, at_v, own_falls, own_turn = _slice(falls, turn, start, end)
    return child.has(at_u, at_v, own_falls, own_turn)


def parallel(children: list[Shapes]) -> Shapes:
    if len(children) > _MOST_STEPS + 1:
        # Past one for each step, more copies of a child only join another at its point.
        copies: dict[Shapes, int] = {}
        for child in children:
            copies[child] = min(copies.get(child, 0) + 1, _MOST_STEPS + 1)
        children = [child for child, count in copies.items() for _ in range(count)]
    question = tuple(sorted(children, key=id))
    found = _in_parallel.get(question)
    if found is None:
        found = _side_by_side(children)
        remember(_in_parallel, question, found)
    return found


def _side_by_side(children: list[Shapes]) -> Shapes:
    """For all turns at once."""
    child: Shapes = children[0]
    least: int = child.least
    for child in children:
        least = min(least, child.least)
    masks: list[Mask] = [0] * KEYS
    for falls in range(2):
        fitting = [_fitting(child, falls, least) for child in children]
        for end in range(_POINTS):
            found: Mask = 0
            for chain in _CHAINS[end]:
                found |= _placed(~found, chain, fitting)
            even: Mask = (1 << 2 * found.bit_length()) // 3
            masks[key_of(end // 3, end % 3, falls, (falls + least) & 1)] = found & even
            masks[key_of(end // 3, end % 3, falls, (falls + least + 1) & 1)] = found & ~even
    return shared(masks, least)


def _fitting(child: Shapes, falls: int, least: int) -> list[Mask]:
    """For each two points, the turns of the whole at which the child can span them."""
    masks: list[Mask] = [0] * (_POINTS * _POINTS)
    for start in range(_POINTS):
        for end in range(start, _POINTS):
            if _precedes(start, end):
                at_u, at_v, own_falls, back = _slice(falls, 0, start, end)
                key = key_of(at_u, at_v, own_falls, 0)
                turns: Mask = child.masks[key] | child.masks[key + 1]
                masks[_POINTS * start + end] = turns << (child.least - least - back)
    return masks


def _placed(turns: Mask, chain: list[int], fitting: list[list[Mask]]) -> Mask:
    """Those of the turns at which every child fits a point or gets a step of its own."""
    steps: int = len(chain) - 1
    point: int
    taken: int
    states = {0: turns}  # for each set of steps already taken
    for fits in fitting:
        anywhere: Mask = 0
        for point in chain:
            anywhere |= fits[(_POINTS + 1) * point]
        following: dict[int, Mask] = {}
        for taken, mask in states.items():
            if mask & anywhere:
                following[taken] = following.get(taken, 0) | mask & anywhere
            unplaced: Mask = mask & ~anywhere
            for step in range(steps if unplaced else 0):
                on_step: Mask = unplaced & fits[_POINTS * chain[step] + chain[step + 1]]
                if on_step and not taken >> step & 1:
                    more: int = taken | 1 << step
                    following[more] = following.get(more, 0) | on_step
        states = following
        if not states:
            break
    found: Mask = 0
    for mask in states.values():
        found |= mask
    return found


def share_parallel(children: list[Shapes], shape: Shape) -> list[tuple[int, Shape]]:
    """The children from left to right, each with its part of a shape of the P-node."""
    question = tuple(children), shape
    found = _parallel_shares.get(question)
    if found is None:
        at_u, at_v, falls, turn = shape
        for chain in _CHAINS[3 * at_u + at_v]:
            found = _along_chain(children, falls, turn, chain)
            if found is not None:
                break
        assert found is not None, "the shape is not in the composition"
        if len(children) <= _MOST_STEPS:  # a wider one would take much room, and seldom recurs
            remember(_parallel_shares, question, found)
    return found


def _along_chain(
    children: list[Shapes], falls: int, turn: int, chain: list[int]
) -> list[tuple[int, Shape]] | None:
    spans = []
    unplaced: list[int] = []
    for i in range(len(children)):
        for point in chain:
            if _spans(children[i], falls, turn, point, point):
                spans.append((point, point, i))
                break
        else:
            unplaced.append(i)
            if len(unplaced) == len(chain):
                return None
    for steps in permutations(range(len(chain) - 1), len(unplaced)):
        own = [(chain[step], chain[step + 1], i) for i, step in zip(unplaced, steps)]
        if False not in [_spans(children[i], falls, turn, start, end) for start, end, i in own]:
            spans = sorted(spans + own)
            # Steps that hold no child become padding.
            ends = [0, *[end for _, end, _ in spans[:-1]], chain[-1]]
            return [
                (spans[k][2], _slice(falls, turn, ends[k], ends[k + 1])) for k in range(len(spans))
            ]
    return None
