"""Which searches run, on which way of breaking the cycles.

For clarity that is the one on the shortest ranks, and the one with free ranks only where much may
be gained. For the fewest crossings it is always the latter.
"""

from ....crossings.budget import Budget
from ....runtime.settings import Settings
from ..ranks.assignment import is_graded
from ..ranks.peers import twin_clusters, with_twins_level
from ..tuning import layering as tuning
from .annealing import is_worthwhile
from .shortest_ranks import clear_layerings
from .tables import Layering, Tables


def reduce_crossings(
    ranked: list[Tables], budget: Budget, settings: Settings
) -> tuple[Tables, list[Layering]]:
    """For the fewest crossings, a small part tries other ways to break its cycles if need be."""
    first, *others = likeliest_first(ranked)
    if first.acyclic.part.for_clarity:
        return _for_clarity(first, budget, settings)
    from .free_ranks import OrderSearch  # which most pictures do without, and is slow to import

    others = others[: tuning.RIVAL_EDGES // len(first.acyclic.part.edges)] if others else []
    best = OrderSearch(first, settings)
    best.run(budget.part(tuning.FIRST_TURNING_SHARE) if others else budget)
    for i, tables in enumerate(others):
        if not best.standing[1] or budget.is_spent():
            break
        rival = OrderSearch(tables, settings)
        rival.run(budget.part(1 / (len(others) - i)))
        best = min(best, rival, key=lambda each: each.standing)
    return best.tables, best.found


def likeliest_first(ranked: list[Tables]) -> list[Tables]:
    """The way that follows the written order leads, unless another is clearly better.

    For the fewest crossings it leads only in a part that is small enough to try others too.
    """
    part = ranked[0].acyclic.part

    def badness(tables: Tables) -> tuple[float, ...]:
        acyclic = tables.acyclic
        if not part.for_clarity:
            leads = acyclic.is_first and len(part.edges) <= tuning.RIVAL_EDGES
            return not leads, acyclic.turned, tables.least_cost
        cost = tables.least_cost + tuning.TURNED_EDGE * tuning.LENGTH * acyclic.turned
        return (cost * (tuning.FIRST_SEARCH_FAVOUR if acyclic.is_first else 1),)

    return sorted(ranked, key=badness)


def _for_clarity(
    tables: Tables, budget: Budget, settings: Settings
) -> tuple[Tables, list[Layering]]:
    acyclic, rank = tables.acyclic, tables.shortest
    part = acyclic.part
    has_earlier = any(node.earlier for node in part.nodes)
    in_twins = sum(len(members) for twins in twin_clusters(part) for members in twins)
    is_regular = is_graded(acyclic, rank) or in_twins > tuning.TWIN_SHARE * len(rank)
    is_held = has_earlier or is_regular
    is_large = len(part.edges) > tuning.MOST_FREED_EDGES
    share = budget if is_held or is_large else budget.part(tuning.SHORTEST_SHARE)
    found = clear_layerings(tables, share, settings.seed)
    best = min(found, key=lambda each: (each.disorder, each.cost))
    may_gain = tuning.CLEAR_GAIN < best.crossings < tuning.MOST_EVENTS and not budget.is_spent()
    if not (best.disorder or (may_gain and not is_held)) or not is_worthwhile(tables, best, budget):
        return tables, found
    from .free_ranks import OrderSearch

    # An order that was asked for counts above the rows of peers.
    free = Tables(acyclic if best.disorder else with_twins_level(acyclic, rank), rank, free=True)
    search = OrderSearch(free, settings)
    search.run(budget)

    def is_clear_gain(other: Layering) -> bool:
        if other.disorder != best.disorder:
            return other.disorder < best.disorder
        if len(other.rows) > tuning.MOST_GROWTH * len(best.rows):
            return False
        taller = max(len(other.rows) - len(best.rows), 0)
        longer = max(free.cost(other.rank, 0) - free.cost(best.rank, 0), 0) / tuning.CROSSING
        price = tuning.CLEAR_GAIN + tuning.ADDED_RANK * taller + longer
        return best.crossings - other.crossings >= max(price, tuning.CLEAR_SHARE * best.crossings)

    better = list(filter(is_clear_gain, search.found))
    return (free, better) if better else (tables, found)
