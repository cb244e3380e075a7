"""Rows for a part with many long edges, by the global sifting of ``kernel/sifting.py``."""

from random import Random

from ....crossings.budget import WORK_PER_SECOND, Budget
from ..ranks.assignment import cluster_spans
from ..tuning import layering as tuning
from .kernel import BlockOrder, row_crossings
from .starts import nested_order
from .tables import Layering, Tables


def crossings_between(tables: Tables, rank: list[int], rows: list[list[int]]) -> int:
    items = tables.first_border + 2 * len(tables.acyclic.part.clusters)
    return row_crossings(rows, rank, tables.table("ends"), tables.table("copies"), items)


def sifted(tables: Tables, x: list[float], budget: Budget, rng: Random) -> Layering:
    """On the shortest ranks, from this rough x of the nodes, until a round hardly gains."""
    rank, ranks = tables.shortest, max(tables.shortest) + 1
    blocks = BlockOrder(block_tables(tables, x), rng.randrange(1 << 30))

    def may_go_on() -> bool:
        is_first = not blocks.rounds() and blocks.work() < tuning.FIRST_SIFTING * WORK_PER_SECOND
        return is_first or not budget.is_spent()

    while may_go_on():
        gain, rounds = blocks.gain(), blocks.rounds()
        while blocks.rounds() == rounds and may_go_on():
            before = blocks.work()
            blocks.run(tuning.ANNEALING_STEP)
            budget.spend(blocks.work() - before)
        if blocks.gain() - gain <= tuning.SIFTING_GAIN * blocks.gain():
            break
    return Layering(rank, blocks.rows(ranks), tables.table("face"), in_columns=True)


def block_tables(tables: Tables, x: list[float]) -> dict[str, list[int]]:
    """Each edge starts as a column halfway between its ends."""
    rank, part = tables.shortest, tables.acyclic.part
    place = {item: float(i) for i, item in enumerate(nested_order(tables, x))}
    top, bottom = list(rank), list(rank)
    weights = [tuning.SIFTED_EDGE * max(heft, 0) for heft in tables.table("heft")]
    link_side: list[int] = []
    link_weight: list[int] = []
    for item, (ends, weight) in enumerate(zip(tables.ends, weights), len(rank)):
        u, v = sorted(ends, key=rank.__getitem__)
        top.append(rank[u] + 1)
        bottom.append(rank[v] - 1)
        if rank[v] - rank[u] > 1:
            place[item] = (place[u] + place[v]) / 2
            link_side += 2 * u + 1, 2 * item, 2 * item + 1, 2 * v
            link_weight += weight, weight
        elif rank[v] > rank[u]:
            link_side += 2 * u + 1, 2 * v
            link_weight.append(weight)
    for first, last in zip(*cluster_spans(tables.acyclic, rank)):
        top += first, first
        bottom += last, last
    prices = tuning.PRICES[part.graph.prefer]
    per_rank = (tuning.SIFTED_EDGE * p // tuning.CROSSING for p in (prices.linger, prices.trespass))
    return {
        "numbers": [len(rank), *per_rank],
        "order": sorted(place, key=place.__getitem__),
        "top": top,
        "bottom": bottom,
        "weight": [0] * len(rank) + weights + [1, 1] * len(part.clusters),
        "home": part.cluster + tables.table("within"),
        "after": tables.table("after"),
        "ends": tables.table("ends"),
        "link_side": link_side,
        "link_weight": link_weight,
    }
