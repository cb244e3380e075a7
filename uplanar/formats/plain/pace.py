"""The formats of the PACE 2024 challenge: a graph on two levels, and an order of the free one."""

import re
from collections.abc import Hashable

from ...errors import InputError
from ...model.drawing import Drawing
from ...model.instance import Instance
from ..parsed import MOST_EDGES, ParsedGraph
from . import tokens

SOLUTION = ".sol"
_NUMBER = re.compile("[0-9]{1,9}")


def parse(text: str) -> ParsedGraph:
    """The fixed side is pinned at height 0, in the order of its numbers. The free side is at 1."""
    rows = [(n, content.split()) for n, content in tokens.lines(text) if content[0] != "c"]
    line, head = rows[0] if rows else (1, [])
    if head[:2] != ["p", "ocr"] or len(head) not in (5, 6) or not _are_numbers(head[2:]):
        raise InputError(
            f"line {line}: expected 'p ocr', the sizes of the two sides, the number of edges, "
            "and perhaps the cutwidth"
        )
    fixed, free, count = map(int, head[2:5])
    if (n := fixed + free) > MOST_EDGES:
        raise InputError(f"line {line}: has {n:,} vertices, and the limit is {MOST_EDGES:,}")
    listed = n if len(head) == 6 else 0
    seen: set[int] = set()
    for at, row in rows[1 : 1 + listed]:
        if len(row) != 1 or not _are_numbers(row) or not 1 <= (v := int(row[0])) <= n or v in seen:
            raise InputError(
                f"line {at}: expected one vertex of the cutwidth order, "
                f"which has each of 1 to {n} once"
            )
        seen.add(v)
    if len(seen) < listed:
        raise InputError(f"line {line}: the cutwidth order has {len(seen)} vertices, not {n}")
    edges = []
    for at, row in rows[1 + listed :]:
        u, v = sorted(map(int, row)) if len(row) == 2 and _are_numbers(row) else (0, 0)
        if not 1 <= u <= fixed < v <= n:
            raise InputError(
                f"line {at}: expected an edge from a vertex of 1 to {fixed} "
                f"to one of {fixed + 1} to {n}"
            )
        edges.append((str(u), str(v)))
    if len(edges) != count:
        raise InputError(f"line {line}: counts {count} edges, but there are {len(edges)}")
    positions = {str(v): (v, 0) if v <= fixed else (None, 1) for v in range(1, n + 1)}
    instance = Instance(vertices=list(positions), edges=edges, positions=positions)
    notes = [f"{fixed} vertices are pinned in a row, and {free} are free on the next"]
    return ParsedGraph(instance=instance, notes=notes)


def _are_numbers(words: list[str]) -> bool:
    return all(map(_NUMBER.fullmatch, words))


def free_side(instance: Instance) -> list[Hashable]:
    """The vertices that a solution lists. Raises ``InputError`` if it cannot be written."""
    free = [v for v, (x, _) in instance.positions.items() if x is None]
    heights = {instance.positions[v][1] for v in free}
    others = {y for x, y in instance.positions.values() if x is not None}
    if (
        len(instance.positions) < len(instance.vertices)
        or heights & others
        or (max(len(heights), len(others)) > 1)
    ):
        raise InputError(
            f"a {SOLUTION} file is for two levels, one with every vertex pinned and one with none"
        )
    for v in free:
        if not _NUMBER.fullmatch(str(v)):
            raise InputError(f"a {SOLUTION} file names vertices by numbers, and {v!r} is none")
    return free


def solution(instance: Instance, drawing: Drawing) -> str:
    order = sorted(free_side(instance), key=drawing.positions.__getitem__)
    return "".join(f"{v}\n" for v in order)
