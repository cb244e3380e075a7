"""Splitting and reducing edge sets."""

import pytest
from constrained import agrees_with_ordering, without_workers
from edge_sets import several_sets
from support import answer, arcs

import uplanar
from uplanar import Instance
from uplanar.dispatch.execution import execute
from uplanar.dispatch.planning import plan
from uplanar.model.problem import normalise
from uplanar.presolve.set_reduction import SetReduction
from uplanar.presolve.split import split
from uplanar.runtime.limits import NEVER
from uplanar.runtime.settings import Settings

# The source x must hang inside a face whose lowest vertex is s, or s in one whose lowest is x.
CROWN = arcs("sa sb xa xb at bt")


def _steps(**keys):
    return plan(normalise(Instance(**keys))[0]).steps


def _is_split(problem, planned):
    return len(planned.steps) > len(list(split(problem)))


def _is_reduced(_, planned):
    return any(
        isinstance(step.reduction, SetReduction) and step.reduction.kernel is not step.part.problem
        for step in planned.steps
    )


@pytest.mark.parametrize(
    ("takes_effect", "satellites", "followers"), [(_is_split, 2, 1), (_is_reduced, 0, 3)]
)
def test_no_answer_changes(takes_effect, satellites, followers, effort, monkeypatch):
    def make(rng):
        return several_sets(rng, rng.randint(0, satellites), rng.randint(0, followers))

    def decide(problem):
        planned = plan(problem)
        return execute(planned, Settings()).outcome if takes_effect(problem, planned) else None

    without_workers(monkeypatch)
    assert agrees_with_ordering(make, decide, 100 * effort)["ties"]


def test_sets_that_share_one_vertex_need_no_solver():
    instance = Instance(edge_sets=[CROWN, arcs("tp tq yp yq pz qz")])
    assert uplanar.solve(instance).polynomial and answer(instance) == "yes"


def test_sets_that_share_two_free_vertices_stay_together():
    assert len(_steps(edge_sets=[CROWN, arcs("sp sq xp xq pz qz")])) == 1


def test_distinct_heights_leave_each_set_to_level_planarity():
    positions = {v: (None, y) for y, v in enumerate("sxabt")}
    steps = _steps(edge_sets=[CROWN, arcs("sa st xa xt sb xb")], positions=positions)
    assert [step.method.name for step in steps] == ["level", "level"]


def test_pins_at_one_height_leave_the_sets_apart():
    positions = {"s": (0, 0), "x": (0, 1), "a": (0, 2), "c": (1, 2), "b": (2, 2), "t": (0, 3)}
    keys = {"edge_sets": [CROWN, arcs("sb sc xc xb"), []], "positions": positions}
    assert [step.part.problem.graphs for step in _steps(**keys)] == [1, 1]
    assert answer(Instance(**keys)) == "yes"


def test_a_part_may_have_a_component_without_a_pin():
    # The second set ties the two components of the first together, and is then split off.
    hanging = [(u.upper(), v.upper()) for u, v in CROWN]
    positions = {"a": (0, 1), "b": (1, 1), "A": (None, 1), "t": (0, 2), "T": (None, 3)}
    sets = [CROWN + hanging + arcs("sc"), arcs("tT")]
    assert answer(Instance(edge_sets=sets, positions=positions | {"c": (2, 1)})) == "yes"


def test_sets_must_agree_on_the_order_of_a_level():
    # Each set keeps a from between b and c, or b from between a and c.
    sets = [arcs("fb fc ga"), arcs("fa fc gb")]
    positions = {"g": (None, 0), "f": (None, 1), "a": (None, 2), "b": (None, 2), "c": (None, 2)}
    assert answer(Instance(edge_sets=sets, positions=positions)) == "yes"
    assert answer(Instance(edge_sets=[*sets, arcs("fa fb gc")], positions=positions)) == "no"


def test_a_vertex_goes_only_if_it_can_return_at_one_height():
    def left(first, second):
        problem, _ = normalise(Instance(edge_sets=[CROWN + arcs(first), CROWN + arcs(second)]))
        return "'v'" in SetReduction(problem, NEVER).kernel.labels

    assert not left("av", "av") and not left("sv va", "sv vb") and not left("sv", "sv vb")
    assert left("av", "bv") and left("sv", "vt") and left("sv va", "xv vb")
