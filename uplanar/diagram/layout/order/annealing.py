"""Improving one layering by the kernel's annealing, whose moves take nodes out and put them back.

``crossings/search/`` has moves of the same kind, and both are needed. It has no ranks, which makes
it the stronger on tangled graphs; only this one knows clusters, ports, flat edges and lengths. On
62 DOT files from public projects, at equal work:

- Without that search, 5 pictures had more crossings and none fewer, 7% more in all.
- Without this one, pictures were 6% larger and their edges 6% longer, and two that had been free
  of crossings got 3 and 6. One got 34 in place of 105, at half as much width again.

They share ``Budget`` and the random numbers. Their moves work on different data, rows here and a
planarized drawing there, and have nothing to share.
"""

from random import Random

from ....crossings.budget import Budget
from ..kernel import RowSearch
from ..ranks.assignment import cluster_spans
from ..tuning import layering as tuning
from .sweeps import estimated
from .tables import Layering, Tables


def fits(tables: Tables, ranks: int) -> bool:
    """Whether the search has the memory for so many ranks."""
    return (
        ranks * (tables.first_border + 2 * len(tables.acyclic.part.clusters)) <= tuning.LARGEST_GRID
    )


def pricing_work(layering: Layering) -> int:
    return sum(len(row) ** 2 for row in layering.rows)


def is_worthwhile(tables: Tables, start: Layering, budget: Budget) -> bool:
    """Whether the search fits, and would have time for more than to price its start."""
    work = pricing_work(start)
    has_time = work < tuning.QUICK_PRICING or tuning.LEAST_PRICINGS * work < budget.left()
    return has_time and fits(tables, len(start.rows))


def improved(
    tables: Tables, start: Layering, budget: Budget, heat: float, rng: Random, stretch: int = 1
) -> Layering:
    """Anneal from a temperature of so many crossings. With none, only take moves that gain.

    ``stretch`` is how many of the start's ranks stand for one of the picture.
    """
    search = RowSearch(tables.at(start, stretch), start.rows, rng.randrange(1 << 30))
    enough = tables.least_cost if stretch == 1 else 0
    while search.best_cost() > enough and (progress := budget.progress()) < 1:
        temperature = tuning.CROSSING * (heat + (tuning.COLD - heat) * progress) if heat else 0.0
        before = search.work()
        search.run(tuning.ANNEALING_STEP, temperature, enough)
        budget.spend(search.work() - before)
    search.return_to_best()
    before = search.work()
    if heat and budget.deadline.remaining():
        search.tidy()
    budget.spend(search.work() - before + tuning.WORK_PER_ITEM * sum(map(len, start.rows)))
    rows, rank = search.rows(), list(start.rank)
    for r, row in enumerate(rows):
        for item in row:
            if item < len(rank):
                rank[item] = r
    crossings, disorder = search.counts()
    disorder += tables.misordered(rows)
    found = Layering(rank, rows, search.faces(), search.best_cost(), crossings, disorder)
    return trimmed(tables, found) if stretch == 1 else found


def priced(tables: Tables, layering: Layering) -> Layering:
    """As it is, with its crossings and cost."""
    if fits(tables, len(layering.rows)):
        return improved(tables, layering, Budget(0), 0, Random(0))
    return estimated(tables, layering._replace(cost=0))


def trimmed(tables: Tables, layering: Layering) -> Layering:
    """Without the borders beyond a cluster's nodes, and the empty ranks that no edge asks for."""
    rank, borders = layering.rank, tables.first_border
    top, bottom = cluster_spans(tables.acyclic, rank)
    kept = set(rank)
    for bundle in tables.acyclic.bundles:
        first = min(rank[bundle.tail], rank[bundle.head])
        kept.update(range(first, first + bundle.minlen))

    def is_needed(item: int, r: int) -> bool:
        return item < borders or top[(item - borders) // 2] <= r <= bottom[(item - borders) // 2]

    number = {r: i for i, r in enumerate(sorted(kept))}
    rows = [[item for item in layering.rows[r] if is_needed(item, r)] for r in number]
    return layering._replace(rank=[number[r] for r in rank], rows=rows)
