"""The steps of the layout, each against a slow and obvious method."""

from itertools import combinations, pairwise, permutations, product
from random import Random

from layouts import crossing_pairs, random_graph

from uplanar.crossings.budget import Budget
from uplanar.diagram.layout import LayoutResult, kernel
from uplanar.diagram.layout.cycles.acyclic import break_cycles
from uplanar.diagram.layout.cycles.feedback_arcs import FIRM, forward_order
from uplanar.diagram.layout.kernel import search as source
from uplanar.diagram.layout.order.annealing import improved, trimmed
from uplanar.diagram.layout.order.cluster_borders import with_borders
from uplanar.diagram.layout.order.from_wiring import from_wiring
from uplanar.diagram.layout.order.starts import smoothed_order, straight_rows
from uplanar.diagram.layout.order.tables import Tables
from uplanar.diagram.layout.order.to_wiring import to_wiring
from uplanar.diagram.layout.parts import split
from uplanar.diagram.layout.place.placing import placed
from uplanar.diagram.layout.ranks.assignment import shortest_ranks
from uplanar.diagram.layout.route.drawing import routed
from uplanar.graph.differences import Differences
from uplanar.runtime.limits import CountedDeadline

EVERYTHING = ("steering", "clusters", "ranks", "ports", "cycles")


def random_start(seed, features, stretch=1):
    rng = Random(seed)
    part = max(split(random_graph(rng, features)), key=lambda part: len(part.edges))
    tables = Tables(acyclic := break_cycles(part), shortest_ranks(acyclic))
    rank = [stretch * r for r in tables.shortest]
    return tables, straight_rows(tables, rank, smoothed_order(tables, rng))


def counted(tables, layering):
    return improved(tables, layering, Budget(0), 0, Random(0))


def test_a_program_over_differences_gets_its_least_optimum(effort):
    outcomes = set()
    for seed in range(60 * effort):
        rng, program = Random(seed), Differences(4)
        firm = [(*rng.sample(range(4), 2), rng.randint(-2, 2)) for _ in range(rng.randrange(6))]
        priced = [
            (*rng.sample(range(4), 2), rng.randint(-2, 2), rng.randint(1, 5)) for _ in range(6)
        ]
        for bound in firm:
            program.require(*bound)
        for bound in priced:
            program.prefer(*bound)
        options = [
            (sum(price * max(0, least - x[v] + x[u]) for u, v, least, price in priced), list(x))
            for x in product(range(7), repeat=4)
            if all(x[v] - x[u] >= least for u, v, least in firm)
        ]
        assert program.lowest() == min(options, default=(0, []))[1], seed
        outcomes.add(bool(options))
    assert outcomes == {False, True}


def test_as_few_arcs_run_backward_as_in_the_best_of_all_orders(effort):
    for seed in range(40 * effort):
        rng = Random(seed)
        arcs = {tuple(rng.sample(range(6), 2)): rng.randint(0, 3) for _ in range(18)}
        places = [forward_order(6, arcs), *permutations(range(6))]
        costs = [sum(w for (u, v), w in arcs.items() if at[u] > at[v]) for at in places]
        assert costs[0] == min(costs), seed


def test_the_search_keeps_its_cost_right_through_every_move(effort):
    for seed in range(30 * effort):
        tables, start = random_start(seed, EVERYTHING, stretch=2)
        search = kernel.RowSearch(tables.at(start, 2), start.rows, seed)
        for _ in range(4):
            search.run(8000, 900.0, -1)
            search.return_to_best()
            assert search.recount() == search.best_cost(), seed


def test_the_search_does_the_same_compiled_and_as_source():
    for seed in range(6):
        tables, start = random_start(seed, EVERYTHING)
        searches = [each.RowSearch(tables.at(start, 1), start.rows, 3) for each in (kernel, source)]
        for search in searches:
            search.run(20_000, 500.0, -1)
            search.tidy()
        assert searches[0].rows() == searches[1].rows()


def test_the_search_counts_the_inversions_between_rows(effort):
    for seed in range(30 * effort):
        tables, start = random_start(seed, ("cycles", "clusters"))
        n, copies, expected = len(start.rank), tables.table("copies"), 0
        for upper, lower in pairwise(start.rows):
            places = [
                [[i for i, item in enumerate(row) if item in (*ends, e)] for row in (upper, lower)]
                for e, ends in enumerate(tables.ends, n)
            ]
            lines = [(a[0], b[0], count) for (a, b), count in zip(places, copies) if a and b]
            pairs = combinations(lines, 2)
            expected += sum(v * w for (a, b, v), (c, d, w) in pairs if (a - c) * (b - d) < 0)
        assert counted(tables, start).crossings == expected, seed


def test_new_ranks_for_a_layering_add_no_crossing(effort):
    for seed in range(40 * effort):
        tables, start = random_start(seed, ("cycles", "clusters", "ranks"), stretch=3)
        start = improved(tables, start, Budget(1), 0.6, Random(seed), 3)
        compact = trimmed(tables, from_wiring(tables, *to_wiring(tables, start)))
        assert counted(tables, compact).crossings <= start.crossings, seed


def test_curves_add_no_crossing_to_those_of_the_rows(effort):
    for seed in range(25 * effort):
        tables, start = random_start(seed, ("clusters", "labels"))
        picture = placed(tables, layering := counted(tables, start))
        drawn = routed(picture)
        layout = LayoutResult(drawn.positions, drawn.routes, [], [], (0, 0, 0, 0), 0, 0, [], [])
        assert len(crossing_pairs(drawn.part, layout)) <= layering.crossings, seed


def test_firm_arcs_stay_forward_in_a_graph_too_large_to_search():
    rng = Random(0)
    chain = list(pairwise(rng.sample(range(150), 150)))
    arcs = {tuple(rng.sample(range(150), 2)): 1 for _ in range(300)} | dict.fromkeys(chain, FIRM)
    place = forward_order(150, arcs)
    assert all(place[u] < place[v] for u, v in chain)


def test_any_rows_get_borders_that_nest_and_never_cross(effort):
    for seed in range(60 * effort):
        tables, start = random_start(seed, ("clusters", "ranks"))
        rng, part, first = Random(seed), tables.acyclic.part, tables.first_border
        bare = [[item for item in row if item < first] for row in start.rows]
        rows = with_borders(
            tables, start._replace(rows=[rng.sample(row, len(row)) for row in bare])
        ).rows
        assert list(map(sorted, rows)) == list(map(sorted, start.rows)), seed
        left_of = set()
        for row in rows:
            left_of.update(combinations((item for item in row if item >= first), 2))
            inside = [0]
            for item in row:
                c, is_right = divmod(item - first, 2)
                if c > 0 and is_right:
                    assert inside.pop() == c, seed
                elif c > 0:
                    assert part.clusters[c].parent == inside[-1], seed
                    inside.append(c)
                elif item < len(part.nodes):
                    assert part.cluster[item] == inside[-1], seed
        assert not any((b, a) in left_of for a, b in left_of), seed


def test_a_limit_of_looks_is_shared_with_its_parts():
    whole = CountedDeadline(100)
    part = whole.part(0.5)
    assert sum(1 for _ in iter(part.remaining, 0.0)) == 49
    assert whole.remaining() == 48
