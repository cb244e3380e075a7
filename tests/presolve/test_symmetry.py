"""Constraints that a symmetry meets, components that pins put in a row, and opposed orders."""

import random
from itertools import permutations, product

import pytest
from constrained import agrees_with_ordering, few_constraints, without_workers
from support import answer, arcs

import uplanar
from uplanar import Instance
from uplanar.dispatch.execution import execute
from uplanar.dispatch.planning import plan
from uplanar.graph.embedding import Embedding
from uplanar.graph.planarity import planar_embedding
from uplanar.graph.plane.cyclic import keeps
from uplanar.graph.plane.flips import OrderConflict, given_orders, reembedded
from uplanar.model.problem import normalise
from uplanar.presolve.refute import refute
from uplanar.presolve.rigid_orders import conflicting_orders
from uplanar.presolve.split import split
from uplanar.presolve.symmetry import SymmetricReduction
from uplanar.runtime.limits import NEVER
from uplanar.runtime.settings import Settings

WHEEL = arcs("ab bc cd da ha hb hc hd")


@pytest.mark.parametrize(
    "keys",
    [
        {"positions": {"a": (3, 4)}},
        {"positions": {"a": (0, 0), "c": (5, 1)}},
        {"positions": {"a": (0, 1), "c": (5, 0)}},
        {"positions": {"a": (0, 1), "b": (5, 0)}, "drawn_edges": [{"edge": "ab"}]},
        {"rotation": {"h": list("abc")}},
        {"rotation": {"h": list("cba")}, "positions": {"a": (0, 1), "c": (5, 0)}},
    ],
)
def test_an_undirected_graph_stays_polynomial(keys):
    keys["drawn_edges"] = [{"edge": tuple(each["edge"])} for each in keys.get("drawn_edges", ())]
    instance = Instance(undirected_edges=WHEEL, **keys)
    assert uplanar.solve(instance).polynomial and answer(instance) == "yes"


def test_heights_that_no_path_orders_are_kept():
    edges = arcs("ab bc ac ad bd ae be ce")
    instance = Instance(edges=edges, positions={"d": (0, 9), "e": (0, 1), "c": (0, 0)})
    assert answer(instance) == answer(instance, "ordering")
    (step,) = plan(normalise(instance)[0]).steps
    assert len(step.reduction.kernel.y) == 3


def _by_plan(takes_effect):
    def decide(problem):
        planned = plan(problem)
        return execute(planned, Settings()).outcome if takes_effect(planned) else None

    return decide


def test_symmetries_change_no_answer(effort, monkeypatch):
    def make(rng):
        pins, orders = rng.choice([(1, 0), (2, 0), (2, 0), (3, 0), (0, 1), (1, 1), (2, 1)])
        shapes = rng.choice([["rigid"], ["rigid"], ["rigid", "triangles", "grown", "grid"]])
        return few_constraints(rng, 9, pins, orders, rng.choice([1, 1, 2]), (0, 2, 4, 9), shapes)

    def dropped(planned):
        reductions = (step.reduction for step in planned.steps)
        return any(isinstance(each, SymmetricReduction) and each.acts for each in reductions)

    without_workers(monkeypatch)
    seen = agrees_with_ordering(make, _by_plan(dropped), 100 * effort)
    assert seen["ties"] and seen["components"]


def test_components_that_pins_put_in_a_row_are_solved_apart(effort, monkeypatch):
    def make(rng):
        moved = (1, 2, 9)
        return few_constraints(rng, 7, rng.randint(4, 6), 0, 2, moved, ["rigid", "rigid", "grown"])

    def parted(planned):
        heights = [{step.part.problem.y[v] for v in step.part.problem.x} for step in planned.steps]
        return sum(map(len, heights)) > len(set().union(*heights))

    def make_with_ties(rng):
        keys = make(rng)
        (u, (_, y)), (v, (x, _)) = min(keys["positions"].items()), max(keys["positions"].items())
        others = {w: point for w, point in keys["positions"].items() if w < v - 2 or w == u}
        return keys | {"positions": others | {v: (x, y)}, "drawn_edges": []}

    without_workers(monkeypatch)
    agrees_with_ordering(make_with_ties, _by_plan(parted), 100 * effort)


def test_pins_that_order_components_in_a_circle_keep_them_together():
    positions = {"a": (0, 0), "c": (1, 0), "d": (0, 1), "b": (1, 1)}
    crossed = Instance(edges=arcs("ab cd"), positions=positions)
    assert len(list(split(normalise(crossed)[0]))) == 1 and answer(crossed) == "no"


def test_opposed_rotations_are_refuted_by_presolve():
    rotation = {"a": list("bhd"), "c": list("bhd")}
    result = uplanar.solve(Instance(undirected_edges=WHEEL, rotation=rotation))
    assert (result.status, result.method, result.polynomial) == ("no", "presolve", True)
    assert (result.reason.kind, sorted(result.reason.vertices)) == ("flip", ["a", "c"])


def test_conflicting_orders_have_no_drawing(effort, monkeypatch):
    def make(rng):
        return few_constraints(rng, 10, rng.choice([0, 2, 3]), rng.randint(5, 9), rng.randint(1, 2))

    def decide(problem):
        if not given_orders(problem) or refute(problem, NEVER):
            return None
        return conflicting_orders(problem, NEVER) or execute(plan(problem), Settings()).outcome

    without_workers(monkeypatch)
    seen = agrees_with_ordering(make, decide, 100 * effort)
    assert seen["ties"] and seen["components"]


def _is_planar(problem, rings):
    faces = Embedding.from_rings(problem.n, problem.edges, rings).faces()
    return len(faces) == len(problem.edges) - problem.n + 2


def test_reembedding_agrees_with_trying_every_rotation(effort):
    seen = set()
    for seed in range(400 * effort):
        rng = random.Random(seed)
        keys = few_constraints(rng, 8, 0, 0, shapes=["swept", "grown", "grown", "grid"])
        problem, _ = normalise(Instance(**keys))
        choices = [[[*own[:1], *p] for p in permutations(own[1:])] for own in problem.incident]
        if any(problem.components) or sum(len(own) ** 0.5 - 1 for own in choices) > 6:
            continue
        for v, own in enumerate(problem.incident):
            if len(own) > 2:
                edges = rng.sample(own, rng.randint(3, len(own)))
                problem.rotation[v] = [problem.other(e, v) for e in edges]
        orders = given_orders(problem)
        for v, edges, _ in orders:
            choices[v] = [ring for ring in choices[v] if keeps(ring, edges)]
        possible = any(_is_planar(problem, rings) for rings in product(*choices))
        start = planar_embedding(problem.n, problem.edges, NEVER).rings()
        try:
            rings = reembedded(problem, [[d >> 1 for d in ring] for ring in start], orders, NEVER)
        except OrderConflict:
            assert not possible, keys
        else:
            assert _is_planar(problem, rings) and all(keeps(rings[v], e) for v, e, _ in orders)
        seen.add(possible)
    assert seen == {True, False}
