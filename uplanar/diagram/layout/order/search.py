"""The search for ranks and rows with few crossings, which takes turns between several methods."""

from dataclasses import replace
from random import Random

from ....crossings.bounds.lower_bound import quick_bound
from ....crossings.budget import Budget
from ....crossings.search.anytime import few_crossings
from ....model.wiring import Wiring
from ....model.witness import Refusal
from ....runtime.limits import Deadline
from ....runtime.settings import Settings
from .annealing import fits, improved, trimmed
from .cluster_borders import with_borders
from .counted_deadline import CountedDeadline
from .from_wiring import from_wiring
from .planarity import planar_wiring
from .starts import reading_order, smoothed_order, straight_rows
from .tables import Layering, Tables
from .to_problem import MappedProblem, to_problem
from .to_wiring import to_wiring

_HOT, _WARM = 0.6, 0.25
_STRETCH = 3
_ROUND = 1500  # the work of a round, over the squared number of edges
_LEVELLING = 5000  # the work for each event of a wiring
_MOST_ROUNDS = 12  # without a gain, once nothing crosses
_EXACT_SECONDS = 3.0
_PROOF_LOOKS = 600
_FEW_EDGES = 80  # among clusters, the search on ranks does better alone
_WORTH_PROVING = 12
_MOST_EVENTS = 150_000  # in a wiring that is given ranks


class OrderSearch:
    """Collects layerings in ``found``. None has fewer crossings than the ``bound``."""

    def __init__(self, tables: Tables, settings: Settings) -> None:
        self.tables, self._settings, self._rng = tables, settings, Random(settings.seed)
        self.found: list[Layering] = []
        self.bound = 0
        self._is_clustered = len(tables.acyclic.part.clusters) > 1
        self._clusters_to_blame = False  # nothing crosses without them

    @property
    def best(self) -> Layering:
        return min(self.found, key=lambda each: each.cost)

    @property
    def standing(self) -> tuple[int, int]:
        """The fewest broken orders that were found, and the fewest crossings with those."""
        return min((each.disorder, each.crossings) for each in self.found)

    def _is_perfect(self) -> bool:
        return self.standing == (0, 0)

    def run(self, budget: Budget) -> None:
        tables, rank = self.tables, self.tables.shortest
        round_work = _ROUND * len(tables.ends) ** 2 + 100_000
        first = straight_rows(tables, rank, reading_order(tables))
        if not tables.ends or not fits(tables, len(first.rows)):
            self.found.append(self._counted(first))
        else:
            self.found.append(
                improved(tables, first, budget.part(0.03, round_work / 8), 0, self._rng)
            )
            if self.best.cost > tables.least_cost and not self._is_tidy():
                self._polish(self.best, budget.part(0.1, round_work), _HOT)
        if self._is_tidy():
            return
        clustered = self._is_clustered
        if self.best.crossings > 1.5 * _MOST_EVENTS:
            return self._polish(self.best, budget.part(0.5), _WARM)
        # With little work for its size, a graph gains more from the search without ranks.
        is_large = budget.left() < round_work
        if not self._is_perfect() and (not clustered or len(tables.ends) > _FEW_EDGES):
            self._without_ranks(budget.part(0.25 if clustered else 1 if is_large else 0.6))
        if clustered or not is_large:
            self._rounds(budget, round_work, 0.7 if clustered else 0.3)
        if not self._is_perfect() and not self._clusters_to_blame:
            self._ask_exactly()

    def _is_tidy(self) -> bool:
        """Whether the best has no crossing, and is so near to the least cost as to leave it be."""
        best = self.best
        return not best.crossings and best.cost <= 1.1 * self.tables.least_cost + 100

    def _counted(self, layering: Layering) -> Layering:
        """The crossings and cost of a layering that is too large for the kernel."""
        mapped, wiring = to_wiring(self.tables, layering)
        crossings = mapped.crossings(wiring)
        return layering._replace(
            crossings=crossings, cost=self.tables.cost(layering.rank, crossings)
        )

    def _polish(self, start: Layering, budget: Budget, heat: float) -> None:
        if fits(self.tables, len(start.rows)):
            self.found.append(improved(self.tables, start, budget, heat, self._rng))
        else:
            self.found.append(self._counted(start))

    def _take(self, mapped: MappedProblem, wiring: Wiring | None, budget: Budget) -> None:
        """Give a wiring ranks and polish it, but keep it as it is too if nothing crosses."""
        if not wiring or len(wiring.events) > _MOST_EVENTS:
            return
        if layering := from_wiring(self.tables, mapped, wiring):
            has_borders = any(max(row) >= self.tables.first_border for row in layering.rows if row)
            if self._is_clustered and not has_borders:
                layering = with_borders(self.tables, layering)
            start = trimmed(self.tables, layering)
            self._polish(start, budget, _WARM)
            if self.found[-1].crossings and not mapped.crossings(wiring):
                self._polish(start, Budget(0), 0)
        budget.spend(_LEVELLING * len(wiring.events))

    def _without_ranks(self, budget: Budget) -> None:
        mapped, share = to_problem(self.tables), budget.part(0.85)
        wiring = few_crossings(
            mapped.problem,
            mapped.copies,
            share.work,
            seed=self._rng.randrange(1 << 30),
            enough=self.bound,
            deadline=share.deadline,
        )
        share.spend(min(share.work, 1e12))
        if self._is_clustered and wiring:
            self._clusters_to_blame = not mapped.crossings(wiring)
        self._take(mapped, wiring, budget.part(1, _ROUND * len(self.tables.ends) ** 2 / 4))

    def _rounds(self, budget: Budget, work: float, fresh_share: float) -> None:
        """Search on stretched ranks, where nodes have room to pass, and compact the result."""
        tables, fresh, idle = self.tables, budget.part(fresh_share), 0
        work = min(work, budget.left() / (6 if fresh_share > 0.5 else 3))
        while not budget.is_spent() and not self._is_tidy():
            best = self.best
            if not fits(tables, _STRETCH * (len(best.rows) + 1)) or best.crossings > _MOST_EVENTS:
                return
            if best.crossings <= self.bound and not best.disorder and idle >= _MOST_ROUNDS:
                return
            if not fresh.is_spent() and fresh.left() > work / 2:
                rank = [_STRETCH * r + 1 for r in tables.shortest]
                start = straight_rows(tables, rank, smoothed_order(tables, self._rng), margin=1)
                share = fresh.part(1, work)
            else:
                share = budget.part(1, work)
                start = from_wiring(tables, *to_wiring(tables, best), _STRETCH) or best
            found = improved(tables, start, share.part(0.85), _HOT, self._rng, _STRETCH)
            self._take(*to_wiring(tables, found), share)
            idle = 0 if self.best.cost < best.cost else idle + 1

    def proven(self, crossings: int) -> int:
        """A lower bound, with a short try at raising it to this number."""
        if self.bound < crossings <= _WORTH_PROVING:
            mapped = to_problem(self.tables, visible_only=True)
            if _has_bounds(self.tables, mapped):
                found = quick_bound(
                    mapped.problem, mapped.copies, crossings, CountedDeadline(_PROOF_LOOKS)
                )
                return max(self.bound, found)
        return self.bound

    def _ask_exactly(self) -> None:
        """Settle whether there is a drawing without crossings, if the clusters are left out."""
        mapped, settings = to_problem(self.tables, visible_only=True), self._settings
        seconds = (
            max(settings.deadline.remaining(), 0.5)
            if settings.deadline.remaining() < 1e9
            else _EXACT_SECONDS
        )
        answer = planar_wiring(mapped.problem, replace(settings, deadline=Deadline(seconds)))
        if isinstance(answer, Wiring):
            self._take(mapped, answer, Budget(_ROUND * min(len(self.tables.ends), 100) ** 2))
        elif isinstance(answer, Refusal) and _has_bounds(self.tables, mapped):
            self.bound = max(self.bound, 1)


def _has_bounds(tables: Tables, mapped: MappedProblem) -> bool:
    """Whether every picture is a drawing of the problem, so that its lower bounds hold."""
    return not mapped.problem.y and all(
        bundle.minlen and not any(bundle.ports) for bundle in tables.acyclic.bundles
    )
