"""Whether the children of an embedded skeleton have shapes that fit together.

The paper tries every combination of the children's shapes, each with a flow. This search has the
same worst case but seldom meets it. It works on the flow's planar dual: every angle of the skeleton
gets a *bearing*, which grows clockwise round its vertex and is even where edges leave. A child's
shape is then a matter of differences between the four bearings at its corners. Bounds on bearings
propagate as in Bellman-Ford, which decides everything for children with one range of shapes. The
search branches only on a child that the lowest bearings do not satisfy.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from uplanar.graph.embedding import Embedding
from uplanar.limits import Deadline

from .shapes import Shape, Shapes

_FAR = 1 << 28

Pieces = list[tuple[int, int, int, int, int]]
# The least and the most for each bearing, and the ranges of shapes still open to each child.
State = tuple[list[int], list[int], list[Pieces]]
# A child's angles left and right at u and right and left at v, and what to add to the last three.
Corners = tuple[int, int, int, int, int, int, int]


@dataclass(frozen=True)
class Effort:
    """With a ``solver``, the search hands over what is left after ``patience`` dead ends."""

    deadline: Deadline
    solver: Callable[[Sequence[Corners], State], list[int] | None] | None = None
    patience: int = 20


class Bearings:
    """``children`` has the sets of the last edges, from their first ends; others have no shape.

    The faces left of the darts ``outside`` may have any sum, and all other faces are inner ones.
    """

    def __init__(
        self,
        embedding: Embedding,
        children: Sequence[Shapes],
        outside: Sequence[int],
        effort: Effort,
    ) -> None:
        self._children, self._effort, self._deadline = children, effort, effort.deadline
        self.previous = previous = [0] * len(embedding.next)
        for dart, following in enumerate(embedding.next):
            previous[following] = dart
        # A full turn round a vertex adds 2, so its first dart carries that jump.
        self.jump = jump = [0] * len(previous)
        for dart in {v: d for d, v in reversed(list(enumerate(embedding.origin)))}.values():
            jump[dart] = 2
        self.offset = offset = _offsets(embedding, jump, outside)
        self.corners = [
            (previous[d], d, previous[d + 1], d + 1, jump[d], offset[d], offset[d] + jump[d + 1])
            for d in range(len(previous) - 2 * len(children), len(previous), 2)
        ]
        self._beside: list[list[int]] = [[] for _ in previous]
        for child, corners in enumerate(self.corners):
            for angle in corners[:4]:
                self._beside[angle].append(child)
        self._failures = [0] * len(children)
        self._choosy = [i for i, child in enumerate(children) if len(child.pieces) > 1]

    def fix(self, bearings: Iterable[tuple[int, int]], start: State | None = None) -> State | None:
        """The state once these angles have these bearings, unless that is plainly impossible."""
        if start is None:
            count = len(self._beside)
            start = [-_FAR] * count, [_FAR] * count, [child.pieces for child in self._children]
        state = low, high, _ = start[0][:], start[1][:], start[2][:]
        changed = []
        for angle, bearing in bearings:
            if not low[angle] <= bearing <= high[angle]:
                return None
            low[angle] = high[angle] = bearing
            changed += self._beside[angle]
        return state if self._propagate(state, changed) else None

    def shape(self, child: int, x: Sequence[int]) -> Shape:
        a, b, c, d, p, q, r = self.corners[child]
        return Shape(x[b] + p - x[a], x[d] + r - x[c] - q, x[a] & 1, x[d] + r - x[a])

    def search(self, first: State) -> list[int] | None:
        """Bearings that give every child one of its shapes."""
        solver, patience = self._effort.solver, self._effort.patience
        # Starting over lets the children that failed go first, ahead of choices that do not matter.
        while patience or solver is None:
            dead_ends = 0
            stack: list[tuple[State, int, Pieces]] = [(first, -1, [])]
            while stack and dead_ends <= patience:
                (low, high, pieces), i, part = stack.pop()
                if i >= 0:
                    low, high, pieces = low[:], high[:], [*pieces[:i], part, *pieces[i + 1 :]]
                    if not self._propagate((low, high, pieces), [i]):
                        dead_ends += 1
                        self._failures[i] += 1
                        continue
                unmet = (
                    i
                    for i in sorted(self._choosy, key=self._failures.__getitem__, reverse=True)
                    if len(pieces[i]) > 1 and self.shape(i, low) not in self._children[i]
                )
                if (i := next(unmet, -1)) < 0:
                    return low
                stack += (((low, high, pieces), i, part) for part in (pieces[i][1:], pieces[i][:1]))
            if not stack:
                return None
            if solver is not None:
                break
            patience += patience // 2 + 1
        assert solver is not None
        return solver(self.corners, first)

    def _propagate(self, state: State, changed: list[int]) -> bool:
        """The innermost loop of most solves, hence comparisons in place of ``min`` and ``max``."""
        low, high, pieces = state
        beside, corners = self._beside, self.corners
        queue = list(dict.fromkeys(changed))
        waiting = set(queue)
        for child in self._deadline.watch(queue):
            a, b, c, d, p, q, r = corners[child]
            from_a, to_b, from_c, to_d = low[a], high[b] + p, low[c] + q, high[d] + r
            most_a = most_c = -_FAR * 2
            least_b = least_d = _FAR * 2
            kept = []
            for piece in pieces[child]:
                at_u, at_v, falls, least_turn, most_turn = piece
                # The earliest and latest bearing of the left path as it leaves u and reaches v.
                first = from_c + at_v
                early = from_a if from_a > first - most_turn else first - most_turn
                late = to_b - at_u if to_b - at_u < to_d - least_turn else to_d - least_turn
                early += (early ^ falls) & 1
                late -= (late ^ falls) & 1
                parity = falls + least_turn
                first = first if first > early + least_turn else early + least_turn
                last = to_d if to_d < late + most_turn else late + most_turn
                first += (first ^ parity) & 1
                last -= (last ^ parity) & 1
                if early <= late and first <= last:
                    kept.append(piece)
                    most_a = late if late > most_a else most_a
                    least_b = early + at_u if early + at_u < least_b else least_b
                    most_c = last - at_v if last - at_v > most_c else most_c
                    least_d = first if first < least_d else least_d
            if not kept:
                self._failures[child] += 1
                return False
            pieces[child] = kept
            touched: list[int] = []
            if most_a < high[a]:
                high[a] = most_a
                touched += beside[a]
            if least_b - p > low[b]:
                low[b] = least_b - p
                touched += beside[b]
            if most_c - q < high[c]:
                high[c] = most_c - q
                touched += beside[c]
            if least_d - r > low[d]:
                low[d] = least_d - r
                touched += beside[d]
            for other in touched:
                if other not in waiting:
                    waiting.add(other)
                    queue.append(other)
            waiting.remove(child)
        return True


def _offsets(embedding: Embedding, jump: Sequence[int], outside: Sequence[int]) -> list[int]:
    """For each dart, the odd number that turns a bearing at its far end into one at its near end.

    They are chosen along a spanning tree of the dual so that every inner face has its sum of -2,
    whatever the bearings are.
    """
    faces = [[embedding.next[a] for a in face] for face in embedding.faces()]
    face_of = {dart: i for i, face in enumerate(faces) for dart in face}
    order = [face_of[dart] for dart in outside]
    entry = dict.fromkeys(order, -1)
    for face in order:
        for dart in faces[face]:
            if face_of[dart ^ 1] not in entry:
                entry[face_of[dart ^ 1]] = dart ^ 1
                order.append(face_of[dart ^ 1])
    offset = [1, -1] * (len(jump) // 2)
    for face in reversed(order[len(outside) :]):
        dart = entry[face]
        offset[dart] -= 2 + sum(jump[d ^ 1] + offset[d] - 1 for d in faces[face])
        offset[dart ^ 1] = -offset[dart]
    return offset
