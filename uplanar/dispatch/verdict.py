"""Only the answer for a graph without constraints, for those who ask about millions of them.

A small digraph goes from kernel to kernel as a list of edges, with no ``Problem``, no choice of
method and no reason. It is reduced. For what is left, the flow of ``fixed-embedding`` tries the
embedding that the planarity test has found, which usually is upward or the only one. Otherwise it
gets the test of ``spirality``. The witness of a yes is lifted and checked as in every solve.
"""

from typing import Any

from ..answer_checks.witness import check_digraph_witness
from ..errors import InternalError
from ..exact.upward.kernel import draw_as_embedded
from ..exact.upward.spirality.bearings import SearchOptions
from ..exact.upward.spirality.kernel import BlockTree
from ..exact.upward.spirality.outer_faces import RigidSearch
from ..graph.kernel import DigraphClasses, Dissolver, LeftRight, acyclic
from ..model.problem import nameless
from ..model.witness import Witness, ranks
from ..runtime.limits import LimitReached
from ..runtime.settings import Settings
from .digraphs import MOST_EDGES
from .execution import execute
from .planning import plan

_NO = frozenset(("not planar", "rotation", "component", "block", "cut"))  # findings


class Verdicts:
    """For graphs on ``0 .. n-1`` with no edge twice, and no undirected loop."""

    def __init__(self, settings: Settings) -> None:
        self._settings, self._check = settings, settings.deadline.check
        self._search = RigidSearch(SearchOptions(settings.deadline))

    def has_drawing(self, n: int, edges: list[tuple[int, int]], directed: bool = True) -> bool:
        """Raises ``LimitReached``."""
        check = self._check
        check()
        if directed and not acyclic(n, edges):
            return False
        if not directed or len(edges) > MOST_EDGES:
            return LeftRight(n, edges, check).test() and self._by_plan(n, edges, directed)
        dissolver = Dissolver(n, edges, [True] * len(edges))
        dissolver.run((), check)
        finding, witness = self._test(len(dissolver.vertices()), dissolver.edges()[0])
        if finding in _NO:
            return False
        if finding != "drawn" or witness is None:
            raise InternalError("the test gave neither a witness nor a reason")
        check_digraph_witness(edges, *dissolver.lift(ranks(witness[0]), witness[1]), check)
        return True

    def _test(self, n: int, edges: list[tuple[int, int]]) -> tuple[str, Any]:
        """A kernel's finding."""
        check, m = self._check, len(edges)
        found = draw_as_embedded(n, edges, check)
        if found[0] in ("drawn", "not planar"):
            return found
        classes = DigraphClasses(n, edges, check)
        if classes.connected() and classes.triconnected():
            return found
        # Listed in another order, the edges often get another embedding. On 9 vertices these two
        # tries find two thirds of the drawings that are left, far sooner than the full test.
        for order in ([*range(m - 1, -1, -1)], [*range(1, m, 2), *range(0, m, 2)]):
            finding, witness = draw_as_embedded(n, [edges[e] for e in order], check)
            if finding == "drawn" and witness is not None:
                return finding, (witness[0], [order[e] if e >= 0 else e for e in witness[1]])
        return BlockTree(n, edges, [True] * m, self._search, check).solve()

    def _by_plan(self, n: int, edges: list[tuple[int, int]], directed: bool) -> bool:
        planned = plan(nameless(n, edges, directed), None, self._settings.deadline)
        outcome = execute(planned, self._settings).outcome
        if isinstance(outcome, LimitReached):
            raise outcome
        return isinstance(outcome, Witness)
