"""The search for few crossings on any ranks, which takes turns between three methods.

They are annealing on ranks (``annealing.py``), the search without ranks of ``crossings/search/``,
and the exact methods of ``solve``. The first two both take out a few nodes and put them back, yet
neither can replace the other; ``annealing.py`` has the figures.
"""

from math import inf
from random import Random

from ....crossings.budget import Budget
from ....crossings.search.anytime import few_crossings
from ....model.wiring import Wiring
from ....runtime.settings import Settings
from ..tuning import layering as tuning
from .annealing import fits, improved, is_worthwhile, priced, trimmed
from .cluster_borders import with_borders
from .from_wiring import from_wiring
from .planarity import planar_wiring
from .starts import smoothed_order, straight_rows
from .sweeps import estimated, first_layering
from .tables import Layering, Tables
from .to_problem import MappedProblem, to_problem
from .to_wiring import to_wiring


class OrderSearch:
    """Collects layerings in ``found``."""

    def __init__(self, tables: Tables, settings: Settings) -> None:
        self.tables, self._settings, self._rng = tables, settings, Random(settings.seed)
        self.found: list[Layering] = []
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
        tables = self.tables
        round_work = tuning.ROUND_WORK * len(tables.ends) ** 2 + tuning.LEAST_ROUND_WORK
        first = first_layering(tables, budget, self._rng)
        if not is_worthwhile(tables, first, budget):
            return self.found.append(estimated(tables, first))
        if not tables.ends:
            self.found.append(priced(self.tables, first))
        else:
            descent = budget.part(tuning.DESCENT_SHARE, tuning.DESCENT_ROUNDS * round_work)
            self._polish(first, descent, 0)
            if self.best.cost > tables.least_cost and not self._is_tidy():
                self._polish(self.best, budget.part(tuning.FIRST_SHARE, round_work), tuning.HOT)
        if self._is_tidy():
            return
        if self.best.crossings > tuning.HOPELESS_CROSSINGS:
            return self._polish(self.best, budget.part(tuning.HOPELESS_SHARE), tuning.WARM)
        clustered = self._is_clustered
        # With little work for its size, a graph gains more from the search without ranks.
        is_large = budget.left() < round_work and not clustered
        mix = tuning.WITH_CLUSTERS if clustered else tuning.WITHOUT_CLUSTERS
        if not self._is_perfect() and len(tables.ends) > mix.few_edges:
            self._without_ranks(budget.part(1 if is_large else mix.without_ranks))
        if not is_large:
            self._rounds(budget, min(round_work, budget.left() / mix.least_rounds), mix.fresh)
        is_owed = self.standing[0] or not tables.acyclic.part.for_clarity
        if is_owed and not self._is_perfect() and not self._clusters_to_blame:
            self._ask_exactly()

    def _is_tidy(self) -> bool:
        """Whether the best has no crossing, and is so near to the least cost as to leave it be."""
        enough = tuning.TIDY_FACTOR * self.tables.least_cost + tuning.TIDY_SLACK
        return not self.best.crossings and self.best.cost <= enough

    def _polish(self, start: Layering, budget: Budget, heat: float) -> None:
        if fits(self.tables, len(start.rows)):
            self.found.append(improved(self.tables, start, budget, heat, self._rng))
        else:
            self.found.append(priced(self.tables, start))

    def _take(self, mapped: MappedProblem, wiring: Wiring | None, budget: Budget) -> None:
        """Give a wiring ranks and polish it, but keep it as it is too if nothing crosses."""
        if not wiring or len(wiring.events) > tuning.MOST_EVENTS:
            return
        if layering := from_wiring(self.tables, mapped, wiring):
            has_borders = any(max(row) >= self.tables.first_border for row in layering.rows if row)
            if self._is_clustered and not has_borders:
                layering = with_borders(self.tables, layering)
            start = trimmed(self.tables, layering)
            self._polish(start, budget, tuning.WARM)
            if self.found[-1].crossings and not mapped.crossings(wiring):
                self._polish(start, Budget(0), 0)
        budget.spend(tuning.WORK_PER_EVENT * len(wiring.events))

    def _without_ranks(self, budget: Budget) -> None:
        mapped, share = to_problem(self.tables), budget.part(tuning.BEFORE_POLISH)
        wiring = few_crossings(
            mapped.problem,
            mapped.copies,
            share.work,
            seed=self._rng.randrange(1 << 30),
            deadline=share.deadline,
        )
        share.spend(share.work if share.work < inf else 0)
        if self._is_clustered and wiring:
            self._clusters_to_blame = not mapped.crossings(wiring)
        work = tuning.POLISH_ROUNDS * tuning.ROUND_WORK * len(self.tables.ends) ** 2
        self._take(mapped, wiring, budget.part(1, work))

    def _rounds(self, budget: Budget, work: float, fresh_share: float) -> None:
        """Search on stretched ranks, where nodes have room to pass, and compact the result."""
        tables, fresh, idle = self.tables, budget.part(fresh_share), 0
        while not budget.is_spent() and not self._is_tidy():
            best = self.best
            if (
                not fits(tables, tuning.STRETCH * (len(best.rows) + 1))
                or best.crossings > tuning.MOST_EVENTS
            ):
                return
            if not best.crossings and not best.disorder and idle >= tuning.IDLE_ROUNDS:
                return
            if not fresh.is_spent() and fresh.left() > work / 2:
                rank = [tuning.STRETCH * r + 1 for r in tables.shortest]
                start = straight_rows(tables, rank, smoothed_order(tables, self._rng), margin=1)
                share = fresh.part(1, work)
            else:
                share = budget.part(1, work)
                start = from_wiring(tables, *to_wiring(tables, best), tuning.STRETCH) or best
            found = improved(
                tables,
                start,
                share.part(tuning.BEFORE_POLISH),
                tuning.HOT,
                self._rng,
                tuning.STRETCH,
            )
            self._take(*to_wiring(tables, found), share)
            idle = 0 if self.best.cost < best.cost else idle + 1

    def _ask_exactly(self) -> None:
        """Look for a drawing without crossings, with the clusters left out."""
        mapped = to_problem(self.tables, visible_only=True)
        if wiring := planar_wiring(mapped.problem, self._settings):
            edges = min(len(self.tables.ends), tuning.MOST_POLISHED_EDGES)
            self._take(mapped, wiring, Budget(tuning.ROUND_WORK * edges**2))
