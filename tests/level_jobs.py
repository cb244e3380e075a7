"""The three ways to the fewest crossings on levels, side by side. They run in a worker."""

from collections import Counter
from random import Random

from level_crossings import fewest_pairs, small_levels

from uplanar.answer_checks.drawing import check_drawing
from uplanar.coordinates.build import build
from uplanar.crossings.bounds.lower_bound import quick_bound
from uplanar.crossings.bounds.raising import prove
from uplanar.crossings.on_levels import LevelRoute, to_wiring
from uplanar.crossings.rows import crossing_pairs
from uplanar.formulations.levels.search import progress
from uplanar.model.problem import normalise
from uplanar.runtime.limits import NEVER
from uplanar.runtime.settings import Settings


def weighted(instance):
    problem, edge_of = normalise(instance)
    counts = Counter(edge_of)
    return problem, edge_of, [counts[e] for e in range(len(problem.edges))]


def by_levels(instance):
    """The route alone: itself, its bound, and the pairs that cross in the drawing of its orders."""
    problem, edge_of, copies = weighted(instance)
    route, bound = LevelRoute.of(problem, copies), 0
    for news in progress(route.graph, route.orders):
        if isinstance(news, int):
            bound = max(bound, news)
        else:
            route.orders = news
    ordered = route.ordered()
    drawing = build(instance, problem, edge_of, ordered)
    count = len(check_drawing(instance, drawing, crossings=True))
    assert count == crossing_pairs(problem, copies, to_wiring(ordered))
    return route, bound, count


def by_solver(instance):
    """The exact model for drawings of every kind, with no help from the route."""
    problem, _, copies = weighted(instance)
    found = []
    prove(problem, copies, None, 0, Settings(), found.append)
    return min(crossing_pairs(problem, copies, w) for w in found if not isinstance(w, int))


def compare(seeds):
    """Counts the instances of each outcome. A false bound or count fails an assertion."""
    outcomes = Counter()
    for seed in seeds:
        rng, truth = Random(seed), None
        while truth is None:
            truth = fewest_pairs(instance := small_levels(rng))
        route, bound, count = by_levels(instance)
        problem, _, copies = weighted(instance)
        assert by_solver(instance) == truth, seed
        assert bound <= truth <= count, seed
        assert quick_bound(problem, copies, truth + 1, NEVER) <= truth, seed
        graph = route.graph
        plain = graph.size() == problem.n and not (problem.incoming or problem.outgoing)
        if route.is_exact() or plain:
            assert bound == count, seed
        kind = "one free level" if graph.has_separate_levels() else "many free levels"
        outcome = "proven" if bound == count else "bound met" if bound == truth else "bound short"
        outcomes[kind, outcome if truth else "no crossing"] += 1
    return outcomes
