"""One drawing that is being improved: the kernel's annealer, driven within a budget."""

from collections.abc import Sequence
from random import Random

from ...model.problem import Problem
from ...model.rational import Point
from ...model.wiring import Wiring
from ..budget import Budget
from . import tuning
from .moves import Annealer
from .tables import CrossingPrices, wire_graph


class Attempt:
    """The problem is upright, and ``direction`` says how it was turned to be so."""

    def __init__(
        self, problem: Problem, copies: Sequence[int], prices: CrossingPrices | None, rng: Random
    ) -> None:
        self._problem = problem
        self.graph = wire_graph(problem, copies, prices)
        self._annealer = Annealer(self.graph, rng.getrandbits(30))
        self.direction: Point | None = None

    @property
    def cost(self) -> int:
        """Of the best drawing so far."""
        return self._annealer.best_cost()

    @property
    def crossings(self) -> int:
        """How many points that drawing has where wires cross, whatever they cost."""
        return self._annealer.best_crossings()

    def load(self, wiring: Wiring) -> bool:
        """Start from this drawing. False if the ways out of the outer faces cannot be added."""
        self.direction = wiring.direction
        return any(self._annealer.load(wiring.events, wiring.leaving) for _ in range(tuning.LOADS))

    def wiring(self) -> Wiring:
        return Wiring(*self._annealer.best_wiring(self._problem.n), self.direction)

    def rebuild(self, budget: Budget, count: int) -> None:
        """Take so many vertices out and put them back one by one, unless the budget ends first."""
        annealer = self._annealer
        annealer.begin_afresh(count if count < self._problem.n else self.graph.vertex_count())
        taken, budget = annealer.missing(), budget.part(1)
        while True:
            before = annealer.work()
            unfinished = annealer.go_on_afresh(tuning.STEP)
            budget.spend(annealer.work() - before)
            if not unfinished:
                return
            # The later vertices take longer than the earlier, so a slow start is never made up.
            if budget.progress() >= min(1, 1.1 - annealer.missing() / max(taken, 1)):
                return annealer.give_up_afresh()

    def anneal(self, budget: Budget, hot: float, cold: float, enough: int) -> None:
        """Go on from the current drawing, cooling as the budget is used."""
        annealer = self._annealer
        while self.cost > enough and (progress := budget.progress()) < 1:
            before = annealer.work()
            annealer.run(tuning.STEP, hot * (cold / hot) ** progress, enough)
            budget.spend(annealer.work() - before)

    def return_to_best(self) -> None:
        self._annealer.return_to_best()

    def uncross(self, budget: Budget) -> None:
        """Let no two edges cross twice, as far as the constraints and the budget allow."""
        annealer = self._annealer
        before = self.cost + 1
        while (stubborn := annealer.uncross()) and self.cost < before:
            before = self.cost
            for edge in stubborn:
                if budget.is_spent():
                    return
                work = annealer.work()
                annealer.reroute(edge)
                budget.spend(annealer.work() - work)

    def shorten(self, budget: Budget) -> None:
        """Among drawings as good as the best, move on to those with shorter edges."""
        self._annealer.return_to_best()
        while self._problem.edges and not budget.is_spent():
            before = self._annealer.work()
            self._annealer.shorten(tuning.STEP)
            budget.spend(self._annealer.work() - before)
