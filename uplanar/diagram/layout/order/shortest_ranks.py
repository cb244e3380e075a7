"""The search for a clear layering: annealing on the shortest ranks, from several starts.

The first start is the written order, or that of an earlier picture, and it is kept unless another
is cheaper. Most small graphs end there. No rank is added, and few nodes leave theirs.
"""

from random import Random

from ....crossings.budget import Budget
from ..ranks.peers import twin_clusters
from ..tuning import layering as tuning
from .annealing import improved, is_worthwhile, priced
from .families import OrderedPeers
from .starts import earlier_order, smoothed_order, straight_rows
from .sweeps import estimated, first_layering
from .tables import Layering, Tables
from .written_order import mirror_image


def clear_layerings(tables: Tables, budget: Budget, seed: int) -> list[Layering]:
    rng, part = Random(seed), tables.acyclic.part
    has_earlier = any(node.earlier for node in part.nodes)
    if has_earlier:
        first = straight_rows(tables, tables.shortest, earlier_order(tables))
    else:
        first = first_layering(tables, budget, rng)
    if not is_worthwhile(tables, first, budget):
        return [estimated(tables, first)]
    if not tables.ends:
        return [priced(tables, first)]
    work = tuning.ROUND_WORK * len(tables.ends) ** 2 + tuning.LEAST_ROUND_WORK
    descent = tuning.DESCENT_ROUNDS * work
    found = [improved(tables, first, budget.part(tuning.DESCENT_SHARE, descent), 0, rng)]
    if has_earlier:
        if not _is_good(tables, found[0]):
            found = [improved(tables, found[0], budget.part(1, work), tuning.WARM, rng)]
        return found
    found += _rounds(tables, found[0], budget, work, rng)
    best = min(found, key=lambda each: each.cost)
    if twins := _twin_families(tables, best):
        tables.add_families(twins)
        return [improved(tables, best, Budget(min(descent, tuning.TWIN_WORK)), 0, rng)]
    return found


def _is_good(tables: Tables, layering: Layering) -> bool:
    return layering.cost <= tables.least_cost + tuning.CLEAR_ENOUGH


def _rounds(
    tables: Tables, best: Layering, budget: Budget, work: float, rng: Random
) -> list[Layering]:
    """Coolings from the best so far and from random starts, in turn, until they stop gaining."""
    is_clustered = len(tables.acyclic.part.clusters) > 1
    mix = tuning.WITH_CLUSTERS if is_clustered else tuning.WITHOUT_CLUSTERS
    if budget.left() < tuning.LEAST_COOLING * work:
        return [improved(tables, best, budget, tuning.WARM, rng)]
    work = min(work, budget.left() / mix.least_rounds)
    found: list[Layering] = []
    idle = 0
    while not budget.is_spent() and not _is_good(tables, best):
        if idle >= tuning.CLEAR_IDLE_ROUNDS[best.crossings > 0]:
            break
        start, share = best, budget.part(1, work)
        if len(found) % tuning.FROM_BEST_ONE_IN and budget.left() > work:
            start = straight_rows(tables, tables.shortest, smoothed_order(tables, rng))
        cooled = improved(tables, start, share.part(tuning.BEFORE_POLISH), tuning.HOT, rng)
        mirrored = priced(tables, cooled._replace(rows=mirror_image(tables, cooled)))
        found.append(improved(tables, min(cooled, mirrored, key=lambda it: it.cost), share, 0, rng))
        idle = 0 if found[-1].cost < best.cost else idle + 1
        best = min(best, found[-1], key=lambda each: each.cost)
    return found


def _twin_families(tables: Tables, layering: Layering) -> list[OrderedPeers]:
    """For clusters that are written alike but came out differently: the order of the first."""
    place = {item: i for row in layering.rows for i, item in enumerate(row)}
    found: list[OrderedPeers] = []
    for twins in twin_clusters(tables.acyclic.part):
        orders = [
            sorted(range(len(own)), key=[(layering.rank[v], place[v]) for v in own].__getitem__)
            for own in twins
        ]
        if any(order != orders[0] for order in orders):
            found += (OrderedPeers([own[i] for i in orders[0]], tuning.TWIN_ORDER) for own in twins)
    return found
