"""Replaying a SAT solver's DRAT proof, and trimming it to lemmas with hints."""

from array import array
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..errors import ProofError
from ..runtime.limits import Deadline
from .propagation import Propagator

Step = tuple[bool, list[int]]  # whether the clause is deleted or else added, and its literals


class Trimmed(NamedTuple):
    """Hints count the premises that are ``used``, and then the lemmas."""

    used: list[int]
    lemmas: list[tuple[list[int], list[int]]]


class Replay:
    """Checks each step in turn, up to the first conflict. Without one, raises ``ProofError``."""

    def __init__(
        self, premises: Sequence[Sequence[int]], steps: Sequence[Step], deadline: Deadline
    ) -> None:
        self._premises = len(premises)
        everything = [*premises, *(literals for deleted, literals in steps if not deleted)]
        variables = max((abs(literal) for each in everything for literal in each), default=0)
        self._propagator = propagator = Propagator(
            variables, len(everything), sum(map(len, everything))
        )
        self._clauses: list[list[int]] = []
        self._hints: dict[int, Sequence[int]] = {}
        self._copies: dict[tuple[int, ...], list[int]] = {}
        for clause in deadline.watch(premises):
            if propagator.conflict() < 0:
                self._add(list(dict.fromkeys(clause)))
        for number, (deleted, given) in enumerate(steps, 1):
            if propagator.conflict() >= 0:
                break
            deadline.check()
            literals = list(dict.fromkeys(given))
            if deleted:
                if copies := self._copies.get(tuple(sorted(literals))):
                    propagator.delete(copies.pop())
                continue
            hints: list[int] = []
            if propagator.follows(literals, hints):
                self._hints[len(self._clauses)] = array("i", hints)
            elif not propagator.resolvents_follow(literals):
                raise ProofError(f"step {number} does not follow from the clauses before it")
            self._add(literals)
        if propagator.conflict() < 0:
            raise ProofError("it ends without a contradiction")

    def _add(self, literals: list[int]) -> None:
        self._copies.setdefault(tuple(sorted(literals)), []).append(len(self._clauses))
        self._clauses.append(literals)
        self._propagator.add(literals)

    def trimmed(self, deadline: Deadline) -> Trimmed:
        """Only what the contradiction needs, for a proof without RAT steps."""
        last: list[int] = []
        self._propagator.explain(self._propagator.conflict(), 0, last)
        used: list[int] = []
        order: list[tuple[int, list[int], Sequence[int]]] = []
        end = len(self._clauses)
        seen = {end}
        stack: list[tuple[int, list[int], Sequence[int], Iterator[int]]]
        stack = [(end, [], last, iter(last))]
        while stack:
            for hint in stack[-1][3]:
                if hint not in seen:
                    seen.add(hint)
                    if 0 <= hint < self._premises:
                        used.append(hint)
                        continue
                    literals, hints = self._lemma(hint)
                    stack.append((hint, literals, hints, iter(hints)))
                    break
            else:
                deadline.check()
                order.append(stack.pop()[:3])
        used.sort()
        new = {old: i for i, old in enumerate([*used, *(lemma[0] for lemma in order)])}
        return Trimmed(used, [(clause, [new[h] for h in hints]) for _, clause, hints in order])

    def _lemma(self, hint: int) -> tuple[list[int], Sequence[int]]:
        if hint >= 0:
            return self._clauses[hint], self._hints[hint]
        hints: list[int] = []
        return [self._propagator.unit(~hint, hints)], hints
