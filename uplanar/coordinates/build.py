"""A drawing from a witness, with pins and drawn edges exactly where the instance has them."""

from collections.abc import Sequence
from itertools import pairwise

from ..graph.traversal import groups
from ..model.drawing import Drawing, DrawnEdge
from ..model.instance import Instance
from ..model.problem import Problem
from ..model.rational import Number, Point, turn_back
from ..model.witness import Witness, ranks
from . import heights
from .frame import Frame
from .layered import Layers
from .names import box_width
from .routed import route
from .task import Layout, Task

# Past this many meetings of an edge with a level, not each of them gets a point.
_LAYERED_POINTS = 20_000
_COMPACTING_WORK = 5_000

Ends = Sequence[tuple[int, int]]


def build(instance: Instance, problem: Problem, edge_of: list[int], witness: Witness) -> Drawing:
    """``edge_of`` gives the problem's edge for each edge of the instance."""
    problem = problem.upright(witness.direction)
    height = ranks(witness.height)
    rising = problem.rising(height)
    ends = [rising[e] for e in edge_of]
    copies = groups(edge_of)
    frames = [
        Frame(
            problem.n, ends, [c for item in order for c in (copies[item] if item >= 0 else [item])]
        )
        for order in witness.orders
    ]
    if len(frames) == 1 and not witness.binding:
        frames[0], y = compacted(problem, frames[0], ends, height)
    else:
        y = _shared_heights(problem, height)

    level = ranks(y)
    points = sum(level[v] - level[u] for u, v in ends)
    drawn = {copies[e][0]: line for e, line in problem.drawn.items()}
    pins, bends = problem.x, {}
    for frame in frames:
        task = Task(frame, ends, y, pins, drawn)
        if points <= _LAYERED_POINTS:
            widths = [box_width(instance._captions.get(v, v)) for v in instance.vertices]
            stretch = len(frames) == 1 and not problem.y
            x, y, own = Layers(task, widths, stretch).draw()
        else:
            x, own = (route if pins else _in_columns)(task)
        pins = dict(enumerate(x))
        bends.update(own)

    def final(point: Point) -> Point:
        return point if witness.direction is None else turn_back(point, witness.direction)

    names = instance.vertices
    return Drawing(
        {name: final(point) for name, point in zip(names, zip(x, y))},
        tuple(
            DrawnEdge(
                names[u],
                names[v],
                tuple(bends[e] if witness.direction is None else map(final, bends[e])),
                problem.graph_of[edge_of[e]] if instance.edge_sets else None,
            )
            for e, (u, v) in enumerate(ends)
        ),
        witness.direction,
    )


def compacted(
    problem: Problem, frame: Frame, ends: Ends, height: list[int]
) -> tuple[Frame, list[Number]]:
    """Let vertices slide past those that they are not stacked on, a few times over."""
    surplus = [len(up) - len(down) for up, down in zip(frame.up, frame.down)]
    rounds = max(1, min(8, _COMPACTING_WORK // (len(frame.items) + 1)))

    def length(y: Sequence[Number]) -> Number:
        return sum(y[v] - y[u] for u, v in ends)

    start: tuple[Frame, list[Number]] = frame, list(height)
    for i in range(rounds):
        if i % 4 < 2:
            column = frame.gathered(height, downward=i % 2 == 1)
        else:
            column = frame.columns(height, lean=1 if i % 2 else -1)
        arcs = set(frame.stacking(height, column))
        y = heights.assign(problem.n, arcs, problem.y, surplus)
        if not problem.y:
            # Hanging from the top suits some graphs, and standing on the ground others.
            flipped = heights.assign(
                problem.n, {(v, u) for u, v in arcs}, {}, [-s for s in surplus]
            )
            y = min(y, [-h for h in flipped], key=length)
            y = list(ranks(y))
        height = ranks(y)
        frame = Frame(problem.n, ends, [item for _, item in sorted(zip(column, frame.items))])
    return start if not problem.y and length(start[1]) <= length(y) else (frame, y)


def _shared_heights(problem: Problem, height: list[int]) -> list[Number]:
    """The levels stay as they are, for a binding witness or for several graphs that share them."""
    count = len(set(height))
    fixed = {height[v]: y for v, y in problem.y.items()}
    y = heights.assign(count, list(pairwise(range(count))), fixed, [0] * count)
    return [y[level] for level in height]


def _in_columns(task: Task) -> Layout:
    """Linear size: an edge is in its own column on every level that it passes."""
    frame, ends, levels, level = task.frame, task.ends, task.levels, task.level
    column = frame.columns(level)
    x: list[Number] = [column[own[len(own) // 2]] for own in frame.own]
    bends: dict[int, Sequence[Point]] = {}
    for e, at in zip(frame.items, column):
        if e >= 0:
            u, v = ends[e]
            first, last = level[u] + 1, level[v] - 1
            own: list[Point] = []
            if first < last:
                if at != x[u]:
                    own.append((at, levels[first]))
                if at != x[v]:
                    own.append((at, levels[last]))
            elif first == last and not x[u] == at == x[v]:
                own.append((at, levels[first]))
            bends[e] = own
    return x, bends
