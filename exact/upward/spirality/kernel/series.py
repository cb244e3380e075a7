"""The feasible set of two parts in series, and each one's share of a shape in it."""

from .shapes import KEYS, Mask, Shape, Shapes, key_of, remember, runs, shared

_in_series: dict[object, Shapes] = {}
_series_shares: dict[object, tuple[Shape, Shape]] = {}


def series(first: Shapes, second: Shapes) -> Shapes:
    found = _in_series.get((first, second))
    if found is None:
        found = _added_turns(first, second)
        remember(_in_series, (first, second), found)
    return found


def _added_turns(first: Shapes, second: Shapes) -> Shapes:
    """Turns add up (Lemma 7), less 1 for the small angle at the joint."""
    masks: list[Mask] = [0] * KEYS
    stretches = [runs(mask) for mask in second.masks]
    low: int
    high: int
    for key in range(KEYS):
        at_u, middle, start, end = key // 12, key % 12 // 4, key >> 1 & 1, key & 1
        for at_v in range(3 if first.masks[key] else 0):
            for last in range(2):
                for low, high in stretches[key_of(2 - middle, at_v, 1 - end, last)]:
                    spread: Mask = first.masks[key]
                    done: int = 0
                    while done < high - low:
                        step = min(done + 2, high - low - done)
                        spread |= spread << step
                        done += step
                    masks[key_of(at_u, at_v, start, last)] |= spread << low
    return shared(masks, first.least + second.least - 1)


def share_series(first: Shapes, second: Shapes, shape: Shape) -> tuple[Shape, Shape]:
    """A shape for each of the two that makes up one of their composition's."""
    found = _series_shares.get((first, second, shape))
    if found is None:
        at_u, at_v, falls, turn = shape
        found = _split_turn(first, second, at_u, at_v, falls, turn)
        remember(_series_shares, (first, second, shape), found)
    return found


def _split_turn(
    first: Shapes, second: Shapes, at_u: int, at_v: int, falls: int, turn: int
) -> tuple[Shape, Shape]:
    for middle in range(3):
        for end in range(2):
            others = runs(second.masks[key_of(2 - middle, at_v, 1 - end, (falls + turn) & 1)])
            for low, high in runs(first.masks[key_of(at_u, middle, falls, end)]):
                for other_low, other_high in others:
                    # The first's turn lies in its run, and leaves the second a turn in its own.
                    least = max(first.least + low, turn + 1 - second.least - other_high)
                    most = min(first.least + high, turn + 1 - second.least - other_low)
                    if least <= most:
                        # The least winding looks best.
                        own = min(range(least, most + 1, 2), key=abs)
                        rest = 2 - middle, at_v, 1 - end, turn + 1 - own
                        return (at_u, middle, falls, own), rest
    raise AssertionError("the shape is not in the composition")
