"""Whether the left-to-right lists of a drawing keep the prescribed orders and outer faces."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any, Protocol

from ..errors import DrawingError

Lists = Mapping[Any, Sequence[Any]]


class Prescribed(Protocol):
    """What an ``Instance`` and a ``Problem`` have in common."""

    @property
    def incoming(self) -> Lists: ...
    @property
    def outgoing(self) -> Lists: ...
    @property
    def rotation(self) -> Lists: ...
    @property
    def outer_face(self) -> Sequence[tuple[Any, Any]]: ...


def check_orders(
    wanted: Prescribed, below: Lists, above: Lists, height: Callable[[Any], Any]
) -> None:
    """``below`` and ``above`` give each vertex's neighbours left to right, a name per copy."""
    check_lists(wanted, below, above)
    check_outer_faces(wanted, below, above, height)


def check_outer_faces(
    wanted: Prescribed, below: Lists, above: Lists, height: Callable[[Any], Any]
) -> None:
    for u, v in wanted.outer_face:
        if not _is_outer(u, v, below, above, height):
            raise not_outer(u, v)


def not_outer(u: Any, v: Any) -> DrawingError:
    return DrawingError(f"the face left of the walk from {u!r} to {v!r} is not the outer one")


def check_lists(wanted: Prescribed, below: Lists, above: Lists) -> None:
    """The part of ``check_orders`` that holds with crossings too."""
    for key, lists, actual in (
        ("incoming", wanted.incoming, below),
        ("outgoing", wanted.outgoing, above),
    ):
        for v, order in lists.items():
            seen = _among(actual[v], order)
            if seen != list(order):
                raise DrawingError(
                    f"the {key} order at {v!r} is {seen!r}, but must be {list(order)!r}"
                )
    for v, order in wanted.rotation.items():
        seen = _among([*above[v], *reversed(below[v])], order)
        if len(seen) > 1 and seen[0] == seen[-1]:
            seen.pop()
        start = seen.index(order[0]) if order else 0
        if seen[start:] + seen[:start] != list(order):
            raise DrawingError(f"the rotation at {v!r} is {seen!r}, but must be {list(order)!r}")


def _among(actual: Iterable[Hashable], listed: Iterable[Hashable]) -> list[Hashable]:
    keep = set(listed)
    return [w for w, _ in groupby(w for w in actual if w in keep)]


def _is_outer(u: Any, v: Any, below: Lists, above: Lists, height: Callable[[Any], Any]) -> bool:
    """A face is outer exactly when it passes underneath the lowest vertex on its boundary."""
    clockwise: dict[Any, dict[Any, Any]] = {}
    corners = []
    start = u, v
    while True:
        if v not in clockwise:
            ring = list(dict.fromkeys([*above[v], *reversed(below[v])]))
            clockwise[v] = dict(zip(ring, ring[1:] + ring[:1]))
        w = clockwise[v][u]
        corners.append((v, not below[v] and w == above[v][0]))
        u, v = v, w
        if (u, v) == start:
            break
    lowest = min(height(v) for v, _ in corners)
    return any(underneath for v, underneath in corners if height(v) == lowest)
