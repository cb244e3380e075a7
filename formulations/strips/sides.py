"""The left-to-right order of the pins on a level, and of the drawn edges that pass it.

The level's line runs from face to face. Once two of its items come out the wrong way round, every
edge and pin gets a variable "it is on the line, at the right item or beyond", which the left item
must not have. It spreads across each face that the line can cross in only one way. Across any other
it is spread as the last solution had it, which may exclude drawings, and so ends ``exact``.
"""

from itertools import pairwise

from uplanar.model.witness import Witness

from ..backends import FALSE, TRUE
from .encoding import StripsAssignment, StripsEncoding

_SHORT_FACE = 12  # edges; the clauses that a face gets up to this length are quadratic in it


class PinOrders:
    def __init__(self, encoding: StripsEncoding) -> None:
        self._encoding, self.exact = encoding, True
        self._beyond: dict[tuple[int, int, int], dict[int, int]] = {}
        self._crossing: dict[int, list[int]] = {}  # by level and dart: it rises across the line

    def hold(self, solution: StripsAssignment, witness: Witness) -> bool:
        """Whether the witness keeps all the orders. If not, this solution is now forbidden."""
        encoding, kept = self._encoding, True
        problem, label = encoding.problem, solution.label
        for level, ordered in enumerate(encoding.levels.ordered):
            if len(ordered) < 2:
                continue
            items = []
            for e in witness.orders[0]:
                low, high = sorted(problem.edges[e], key=label.__getitem__)
                if label[low] <= 2 * level + 1 <= label[high]:
                    items.append(next((~v for v in (low, high) if label[v] == 2 * level + 1), e))
            row = list(dict.fromkeys(items))
            for left, right in pairwise(ordered):
                if stretch := row[row.index(right) : row.index(left) + 1]:
                    kept = False
                    if (left, right, level) in self._beyond:
                        self._link(level, self._beyond[left, right, level], stretch, solution)
                    else:
                        self._beyond[left, right, level] = self._spread(level, left, right)
        return kept

    def _spread(self, level: int, left: int, right: int) -> dict[int, int]:
        encoding, model = self._encoding, self._encoding.model
        origin, following = encoding.embedding.origin, encoding.embedding.next
        pins = set(encoding.levels.members[level])
        beyond = {e: -model.variable() for e in range(len(origin) // 2)}
        beyond |= {~v: -model.variable() for v in pins} | {left: FALSE, right: TRUE}
        crossing = self._crossings(level)
        for face, outer in zip(encoding.faces, encoding.outer):
            reached, unclear = -model.variable(), model.variable()
            model.clause(-unclear, outer, *(encoding.large[a] for a in face))
            if len(face) <= _SHORT_FACE and pins.isdisjoint(origin[a] for a in face):
                for skipped in face:
                    model.clause(-unclear, outer, *(crossing[a] for a in face if a != skipped))
            # A rising dart has the face of its own angle on its right.
            for a in face:
                model.clause(-crossing[a], -beyond[a >> 1], unclear, reached)
                model.clause(-crossing[a ^ 1], -reached, beyond[a >> 1])
                if origin[a] in pins:
                    before, after = encoding.rising[a], encoding.rising[following[a]]
                    model.clause(-before, after, -beyond[~origin[a]], unclear, reached)
                    model.clause(before, -after, -reached, beyond[~origin[a]])
        return beyond

    def _crossings(self, level: int) -> list[int]:
        if level not in self._crossing:
            at_least, origin = self._encoding.at_least, self._encoding.embedding.origin
            self._crossing[level] = [
                self._encoding.model.choice(
                    at_least(v, 2 * level + 1), FALSE, at_least(origin[dart ^ 1], 2 * level + 2)
                )
                for dart, v in enumerate(origin)
            ]
        return self._crossing[level]

    def _link(
        self, level: int, beyond: dict[int, int], stretch: list[int], solution: StripsAssignment
    ) -> None:
        """Spread along these items, for as long as they meet the line as they do now."""
        encoding, self.exact = self._encoding, False

        def changes(item: int) -> list[int]:
            if item >= 0:
                return [-self._crossing[level][2 * item + (not solution.rising[2 * item])]]
            darts = (d for e in encoding.problem.incident[~item] for d in (2 * e, 2 * e + 1))
            return [
                -encoding.large[d] if d in solution.large else -encoding.rising[d]
                for d in darts
                if solution.rising[d] or d in solution.large
            ]

        for first, second in pairwise(stretch):
            encoding.model.clause(-beyond[first], *changes(first), *changes(second), beyond[second])
