"""The search for heights that suit several edge sets."""

from collections import Counter

from constrained import agrees_with_ordering
from edge_sets import several_sets

from uplanar.dispatch.simultaneous import SimultaneousSearch
from uplanar.model.witness import Refusal, Witness
from uplanar.presolve.refute import refute
from uplanar.runtime.limits import NEVER
from uplanar.runtime.settings import Settings


def test_the_search_agrees_with_ordering(effort):
    ends = Counter()

    def decide(problem):
        if refute(problem, NEVER):
            return None
        outcome = SimultaneousSearch(problem, Settings()).go_on(0.02)
        ends[outcome.message[:5] if isinstance(outcome, Refusal) else type(outcome)] += 1
        return outcome

    assert agrees_with_ordering(several_sets, decide, 100 * effort)["ties"]
    print(ends)
    assert ends["graph"] and ends["for a"] and ends[type(None)] < ends[Witness] / 10
