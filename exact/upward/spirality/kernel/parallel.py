"""The feasible set of a P-node, without trying the orders of its children.

Going through the children from left to right uses up the angles at u and at v, so it traces a
rising chain of points in a grid of at most 3 by 3. These chains are the paper's configurations. Any
number of children that take no angle may stand at a point; each step holds one child or none.
"""

from itertools import permutations
from typing import Final

from uplanar.runtime.native import Ints, Memory

from .shapes import KEYS, Mask, Shape, Shapes, key_of, remember, shared

# A point of the grid is 3 * i + j, where i is the angle used up at u and j that at v.
_POINTS: Final[int] = 9
_MOST_STEPS: Final[int] = 4  # of a chain: two at each pole
_PAIRS: Final[int] = 81  # of points
_WORK: Final[int] = 21  # numbers: one for each set of steps, and one for each point of a chain
_WORD_BITS: Final[int] = 60  # turns that a machine word holds; even, so that parities are kept
_ALL_BITS: Final[int] = 0xFFF_FFFF_FFFF_FFFF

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
    """For a word's worth of turns at once."""
    child: Shapes = children[0]
    least, most = child.least, child.most
    for child in children:
        least, most = max(least, child.least), min(most, child.most)
    memory = Memory()
    count: int = len(children)
    fitting, work = memory.ints(count * _PAIRS, 0), memory.ints(_WORK, 0)
    masks: list[Mask] = [0] * KEYS
    # A child's turn is that of the whole, less the angles used up on its left.
    for low in range(least, most + _MOST_STEPS + 1, _WORD_BITS):
        for falls in range(2):
            for i in range(count):
                _fit(children[i], falls, low, fitting, i * _PAIRS)
            for end in range(_POINTS):
                found: int = 0
                for chain in _CHAINS[end]:
                    found |= _placed(_ALL_BITS & ~found, chain, fitting, count, work)
                for odd in range(2):
                    turns: Mask = found & (_ALL_BITS // 3 << odd)
                    key = key_of(end // 3, end % 3, falls, (falls + least + odd) & 1)
                    masks[key] |= turns << (low - least)
    return shared(masks, least)


def _fit(child: Shapes, falls: int, low: int, fitting: Ints, at: int) -> None:
    """For each two points, the turns of the whole from ``low`` on at which the child spans them."""
    for start in range(_POINTS):
        i, j = start // 3, start % 3
        shift = low - i - j - child.least
        for end in range(start, _POINTS):
            if _precedes(start, end):
                key = key_of(end // 3 - i, end % 3 - j, (falls + i) & 1, 0)
                turns: Mask = child.masks[key] | child.masks[key + 1]
                turns = turns >> shift if shift >= 0 else turns << -shift
                fitting[at + _POINTS * start + end] = turns & _ALL_BITS


def _placed(turns: int, chain: list[int], fitting: Ints, children: int, work: Ints) -> int:
    """Those of the turns at which every child fits a point or gets a step of its own.

    ``work`` has those turns for each set of steps already taken, and then the chain.
    """
    steps: int = len(chain) - 1
    sets: int = 1
    sets <<= steps
    for step in range(steps + 1):
        work[sets + step] = chain[step]
    for taken in range(sets):
        work[taken] = 0 if taken else turns
    for child in range(children):
        at = child * _PAIRS
        anywhere: int = 0
        for step in range(steps + 1):
            anywhere |= fitting[at + (_POINTS + 1) * work[sets + step]]
        for taken in range(sets - 1, -1, -1):  # so that a child takes only one step
            unplaced = work[taken] & ~anywhere
            work[taken] &= anywhere
            for step in range(steps if unplaced else 0):
                if not taken >> step & 1:
                    pair = _POINTS * work[sets + step] + work[sets + step + 1]
                    work[taken | 1 << step] |= unplaced & fitting[at + pair]
    found: int = 0
    for taken in range(sets):
        found |= work[taken]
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
