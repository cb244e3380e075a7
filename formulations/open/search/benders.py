"""A ``CpModel`` or an integer program, by logic-based Benders decomposition.

The user's own solver is the *master*. At first it has only the user's part, and so proposes values
for the *linking* variables: those of ours that the user has mentioned. CaDiCaL then finds a drawing
with these values, or cores of them, which the master must avoid from then on. A few constraints on
a large graph are settled in this way without the master ever seeing the graph. CaDiCaL is also told
those of the user's constraints that are clauses or small sums of terms.

If that goes on for long, the master gets the whole encoding, with every cut that CaDiCaL has needed
and the best solution as a hint. CaDiCaL still turns what it proposes into drawings, so it is
restarted only for values that no drawing has. Its bound holds throughout, since it never has more
than the whole model's constraints.
"""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from math import inf
from typing import Literal, NamedTuple

from uplanar.errors import InputError, InternalError

from ...backends import Assignment
from ...backends.base import Terms
from ...backends.sat import ConflictBudgetExceeded
from ...maxsat import shrunk
from ..encodings import OpenEncoding
from ..messages import Cost, Incumbent, Snapshot
from ..recording import Writer
from .lazy import Drawn, LazySolver
from .optimiser import Optimiser

Ending = Literal["optimal", "infeasible", "unbounded", "stopped", "failed"]

# A master that is done sooner is not listened to meanwhile, since each proposal costs a drawing.
_QUICK_SECONDS = 2.0
_FIRST_CONFLICTS, _FIRST_ROUNDS = 10_000, 200  # for one proposal; doubled whenever it is too few
_LITERALS_PER_PROPOSAL = 30  # shrinking a core takes a solve for each; so many count as a failure


class Unbounded(Exception):
    """The user's part is. So is the whole model if it has any solution, as ours are all 0 or 1."""


class Proposal(NamedTuple):
    cost: Cost
    columns: Sequence[float]
    value: Assignment  # of those of the recording's variables that the master has


class Master(Writer):
    """A solver with the user's part in it, which takes the recording's literals."""

    linear = True
    proposal: Proposal | None = None  # the best of the last search
    least: Cost  # what the ranges of the variables allow; 0 without an objective
    prices: Mapping[int, float]  # of our variables in the objective, without their signs
    patience = 0  # how many proposals may fail before it gets the whole encoding
    most_triples = 0  # that it is better off with from the start, once it has the encoding

    @abstractmethod
    def search(
        self,
        seconds: float,
        start: Incumbent | None,
        hear: Callable[[Proposal], bool] | None,
        hear_bound: Callable[[Cost], None],
    ) -> Ending:
        """``hear`` gets each better proposal, and stops the search by returning true."""

    @abstractmethod
    def completed(self, value: Assignment, seconds: float) -> Proposal | None:
        """A proposal with these values of the linking variables, if one turns up in the time."""

    @abstractmethod
    def users_sums(self) -> Iterator[tuple[Terms, float, float]]:
        """Those of the user's constraints that only count our literals, each with low and high."""

    def watch(self, encodings: Sequence[OpenEncoding]) -> None:
        """It now has these in full, and may look for their missing triples by itself."""


class Benders(Optimiser):
    def __init__(self, lazy: LazySolver, snapshot: Snapshot, master: Callable[[], Master]) -> None:
        super().__init__()
        self._lazy, self._linking = lazy, snapshot.linking
        self._master, self._users_part = master(), master()
        self._work = _FIRST_CONFLICTS + lazy.conflicts_for(_FIRST_ROUNDS)
        self._cores: list[list[int]] = []  # that the master has yet to be told
        self._spent, self._quick = 0.0, True
        self._copied: int | None = None  # of the recording, once the master is to have all of it
        # Sums of angles are what the master is good at and CaDiCaL is not.
        self._on_demand = any(encoding.vertical for encoding in lazy.encodings)
        if self._on_demand:
            lazy.share(self._users_part.users_sums())
            lazy.recording.replay_within(self._master, self._linking)
        self.raise_bound(self._master.least)

    def exclude(self, literals: Sequence[int]) -> None:
        self._cores.append(list(literals))
        if self._on_demand:
            self._lazy.sat.clause(*(-literal for literal in literals))

    def _optimise(self) -> None:
        if self._on_demand:
            with suppress(ConflictBudgetExceeded):
                if not isinstance(found := self._lazy.solve([], self._work), Drawn):
                    return self.raise_bound(inf)
                self._try(found)
        while not self.finished:
            self._inform_master()
            self._round()

    def _inform_master(self) -> None:
        master, lazy = self._master, self._lazy
        if self._copied is None and (not self._on_demand or self._spent >= master.patience):
            self._copied, self._quick = 0, False
            lazy.tighten(master.most_triples)
            master.watch(lazy.encodings)
        if self._copied is not None:
            self._copied = lazy.recording.replay(master, self._copied)
        while self._cores:
            master.clause(*(-literal for literal in self._cores.pop()))

    def _round(self) -> None:
        master, quick = self._master, self._quick
        if master.contradicted:
            return self.raise_bound(inf)
        heard: list[Proposal] = []

        def hear(proposal: Proposal) -> bool:
            heard[:] = [proposal]
            return not self._realise(proposal) or self.finished

        seconds = _QUICK_SECONDS if quick else inf
        ending = master.search(seconds, self.best, None if quick else hear, self.raise_bound)
        if ending == "infeasible":
            if self.best:
                raise InternalError("the solver finds no solution, though one is known")
            return self.raise_bound(inf)
        if ending == "unbounded":
            raise Unbounded
        if ending == "failed":
            raise InputError("the solver failed on the numbers in the model; try scaling them")
        if proposal := master.proposal:
            if ending == "optimal":
                self.raise_bound(proposal.cost)
            if not any(proposal is each for each in heard):
                self._realise(proposal)
        self._quick &= ending == "optimal"

    def _realise(self, proposal: Proposal) -> bool:
        """False if the proposal would be better than the best, and has not become a drawing."""
        if self.best and proposal.cost >= self.best.cost:
            return True
        lazy = self._lazy
        drawn = None if self._copied is None else lazy.read(proposal.value)
        with suppress(ConflictBudgetExceeded):
            drawn = drawn or self._drawn_with(
                [v if proposal.value[v] else -v for v in self._linking]
            )
        if drawn:
            self.offer(Incumbent(proposal.cost, proposal.columns, *drawn))
        self._spent += not drawn
        return bool(drawn)

    def _drawn_with(self, wanted: list[int]) -> Drawn | None:
        """If there is none, literals are given up core by core, and what is left is tried."""
        lazy, whole = self._lazy, len(wanted)
        try:
            while not isinstance(found := lazy.solve(wanted, self._work), Drawn):
                self._cores.append(core := shrunk(lazy.sat, found))
                self._spent += len(core) / _LITERALS_PER_PROPOSAL
                if not core:
                    self.raise_bound(inf)
                    return None
                wanted.remove(min(core, key=self._reluctance))
        except ConflictBudgetExceeded:
            self._work *= 2
            raise
        if len(wanted) == whole:
            return found
        self._try(found)
        return None

    def _reluctance(self, literal: int) -> tuple[float, bool]:
        """To give it up. One that has no price may be there to meet a constraint."""
        price = self._master.prices.get(abs(literal)) or inf
        return price, self.best is None or self.best.value[literal]

    def _try(self, drawn: Drawn) -> None:
        """The user's part may well allow this drawing."""
        if proposal := self._users_part.completed(drawn.value, _QUICK_SECONDS):
            self.offer(Incumbent(proposal.cost, proposal.columns, *drawn))
