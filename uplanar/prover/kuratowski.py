"""A subdivided K5 or K3,3 in a graph that is not planar, at any size.

A breadth-first tree needs few of the other edges to stop being planar, and halving finds those.
What remains is mostly long paths, each of which then counts as one edge.
"""

from collections.abc import Sequence

from ..graph.gathering import gather
from ..graph.planarity import is_planar, renumbered
from ..runtime.limits import Deadline

Path = list[int]


def kuratowski_paths(edges: Sequence[tuple[int, int]], deadline: Deadline) -> list[Path]:
    """The nine or ten paths, in a simple graph that is not planar."""
    paths = _smoothed([list(edge) for edge in edges])
    keep_tree = True
    while len(paths) > 10 or not _is_kuratowski(paths):
        tree, others = _tree(paths) if keep_tree else ([], paths)
        fewer = _smoothed(tree + _needed(tree, others, deadline))
        keep_tree = 4 * len(fewer) < 3 * len(paths)
        paths = fewer
    return paths


def _is_kuratowski(paths: list[Path]) -> bool:
    """Every other smoothed graph with at most ten edges that is not planar is K3,3 and an edge."""
    return len(paths) == 9 or len({v for path in paths for v in (path[0], path[-1])}) == 5


def _needed(kept: list[Path], others: list[Path], deadline: Deadline) -> list[Path]:
    def not_planar(dropped: list[int]) -> bool:
        deadline.check()
        vertices, edges = renumbered([(path[0], path[-1]) for path in kept + without(dropped)])
        return not is_planar(len(vertices), edges, deadline)

    def without(dropped: list[int]) -> list[Path]:
        gone = set(dropped)
        return [path for i, path in enumerate(others) if i not in gone]

    dropped: list[int] = []
    for dropped in gather(range(len(others)), not_planar):  # noqa: B007
        pass
    return without(dropped)


def _around(paths: list[Path]) -> dict[int, dict[int, Path]]:
    around: dict[int, dict[int, Path]] = {}
    for path in paths:
        around.setdefault(path[0], {})[path[-1]] = around.setdefault(path[-1], {})[path[0]] = path
    return around


def _tree(paths: list[Path]) -> tuple[list[Path], list[Path]]:
    """A breadth-first forest and the other paths, in which neighbours stand close together."""
    around = _around(paths)
    tree, others, seen, done = [], [], set(), set()
    for root in around:
        queue = [] if root in seen else [root]
        seen.add(root)
        for v in queue:
            done.add(v)
            for w, path in around[v].items():
                if w not in seen:
                    seen.add(w)
                    queue.append(w)
                    tree.append(path)
                elif w not in done:
                    others.append(path)
    return tree, others


def _smoothed(paths: list[Path]) -> list[Path]:
    """Without leaves, joined where only two meet, and with one between any two ends."""
    around = _around(paths)
    pending = list(around)
    while pending:
        v = pending.pop()
        if v in around and len(around[v]) <= 2:
            own = around.pop(v)
            for w in own:
                del around[w][v]
                pending.append(w)
            if len(own) == 2:
                (u, long), (w, short) = sorted(own.items(), key=lambda item: -len(item[1]))
                if w not in around[u]:
                    if long[0] == v:
                        long.reverse()
                    long += short[1:] if short[0] == v else short[-2::-1]
                    around[u][w] = around[w][u] = long
    return [path for v, own in around.items() for w, path in own.items() if v < w]
