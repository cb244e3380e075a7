"""The variables "u is below v", made on first use, and keeping them and the heights in agreement.

They are the solver's steady variables. Those that clauses have had a say in move the vertices, and
the others follow the vertices. So a vertex can pass many others in one move.
"""

from uplanar.runtime.native import Ints
from uplanar.runtime.native_arrays import NONE

from .solver import RepairingSolver
from .storage import GrowingInts, PairMap
from .tiers import TierHeights
from .trail import ALWAYS, IMPOSSIBLE, RestoringTrail


class HeightVariables:
    solver: RepairingSolver
    tiers: TierHeights
    _trail: RestoringTrail
    _pairs: GrowingInts  # each is two tiers, the literal, and the first's last pair with a level
    _last_pair: Ints
    _literals: PairMap
    _flips: int  # of the solver, when the heights last agreed with it

    def __init__(self, solver: RepairingSolver, tiers: TierHeights) -> None:
        self.solver, self.tiers, self._trail = solver, tiers, solver.trail
        self._pairs, self._literals = GrowingInts(), PairMap()
        self._last_pair = tiers.graph.memory.ints(tiers.count, NONE)
        self._flips = self._trail.steady_flips

    def numbers(self) -> int:
        return self._pairs.room + 2 * self._literals.room + self.tiers.arcs.arcs.room

    def below(self, u: int, v: int) -> int:
        """The literal "u is strictly lower than v". A new one agrees with the heights."""
        tiers = self.tiers
        if not (0 <= u < tiers.graph.n and 0 <= v < tiers.graph.n):
            raise IndexError(u, v)
        a, b = tiers.tier[u], tiers.tier[v]
        if a == b or tiers.high[b] <= tiers.low[a]:
            return IMPOSSIBLE
        if tiers.high[a] <= tiers.low[b]:
            return ALWAYS
        if a < b:
            return self._literal(b, a, tiers.place[v] < tiers.place[u]) ^ 1
        return self._literal(a, b, tiers.place[u] < tiers.place[v])

    def _literal(self, a: int, b: int, holds: bool) -> int:
        """That the free tier ``a`` is below ``b``."""
        literal = self._literals.get(a, b)
        if literal == NONE:
            literal = self.solver.variable(True) + int(not holds)
            self._literals.put(a, b, literal)
            self._pairs.push(a)
            self._pairs.push(b)
            self._pairs.push(literal)
            self._pairs.push(self._last_pair[a])
            if b < self.tiers.levels:
                self._link(a, b, literal)
                self._last_pair[a] = self._pairs.size - 4
        return literal

    def _link(self, a: int, level: int, literal: int) -> None:
        """What is below a level is below the next one that has a variable."""
        pairs = self._pairs.at
        under: int = NONE
        over: int = NONE
        pair = self._last_pair[a]
        while pair != NONE:
            other = pairs[pair + 1]
            if other < level and (under == NONE or other > pairs[under + 1]):
                under = pair
            if other > level and (over == NONE or other < pairs[over + 1]):
                over = pair
            pair = pairs[pair + 3]
            self._trail.work += 1
        if under != NONE:
            self.solver.require_one_of(pairs[under + 2] ^ 1, literal, IMPOSSIBLE, IMPOSSIBLE)
        if over != NONE:
            self.solver.require_one_of(literal ^ 1, pairs[over + 2], IMPOSSIBLE, IMPOSSIBLE)

    def agree(self) -> bool:
        """After a repair, whether values and heights agree. If not, take a step that needs another:
        forbid cycles, or move the vertices and let the values follow.
        """
        trail, tiers, pairs = self._trail, self.tiers, self._pairs.at
        if self._flips == trail.steady_flips:
            return True
        tiers.reset_arcs()
        for i in range(0, self._pairs.size, 4):
            if trail.firm(pairs[i + 2]):
                turned = 1 - trail.holds[pairs[i + 2]]
                tiers.arcs.arc(pairs[i + turned], pairs[i + 1 - turned])
        trail.work += tiers.count + (tiers.graph.n + tiers.arcs.arcs.size + self._pairs.size) // 8
        if not tiers.sort():
            self._forbid_cycles()
            return False
        tiers.move()
        for i in range(0, self._pairs.size, 4):
            u, v = tiers.vertex(pairs[i]), tiers.vertex(pairs[i + 1])
            trail.prefer(pairs[i + 2] ^ int(tiers.place[u] > tiers.place[v]))
        trail.work += 2 * tiers.count + tiers.arcs.arcs.size // 2
        self._flips = trail.steady_flips
        return False

    def soften(self) -> None:
        """Let every value follow the vertices again, so that old repairs do not hinder new ones."""
        for i in range(0, self._pairs.size, 4):
            self._trail.soften(self._pairs.at[i + 2])

    def _forbid_cycles(self) -> None:
        """Each is cut into triangles, of which there are far fewer than of whole cycles."""
        tiers, cycles = self.tiers, self.tiers.arcs.cycles.at
        start: int = 1
        while start < tiers.arcs.cycles.size:
            length = cycles[start - 1]
            first = self._apex(start, length)
            u = tiers.vertex(cycles[start + first])
            for i in range(first + 1, first + length):
                if cycles[start + i % length] < tiers.levels:
                    break
                v = tiers.vertex(cycles[start + i % length])
                w = tiers.vertex(cycles[start + (i + 1) % length])
                a, b, c = self.below(u, v), self.below(v, w), self.below(u, w)
                self.solver.require_one_of(a ^ 1, b ^ 1, c, IMPOSSIBLE)
                if w != u:
                    self.solver.require_one_of(a, b, c ^ 1, IMPOSSIBLE)
            start += length + 1

    def _apex(self, start: int, length: int) -> int:
        """Where a cycle has its highest level, or else its first tier.

        The next level on it is no higher, so the free vertices between the two are the whole fault.
        """
        cycles = self.tiers.arcs.cycles.at
        best: int = 0
        for i in range(1, length):
            a, b = cycles[start + i], cycles[start + best]
            if (a > b) if max(a, b) < self.tiers.levels else (a < b):
                best = i
        return best

    def vertices_of(self, variables: set[int]) -> list[int]:
        """The free vertices that these variables speak of."""
        pairs = self._pairs.at
        found = []
        for i in range(0, self._pairs.size, 4):
            if pairs[i + 2] >> 1 in variables:
                for j in range(i, i + 2):
                    if pairs[j] >= self.tiers.levels:
                        found.append(self.tiers.vertex(pairs[j]))
        return found
