"""Only the answer for a graph without constraints, for those who ask about millions of them.

A small digraph goes from kernel to kernel as a list of edges, with no ``Problem``, no choice of
method and no reason. It is reduced, and what is left gets the test of ``spirality``. The witness of
a yes is lifted and checked as in every solve.
"""

from ..answer_checks.witness import check_digraph_witness
from ..errors import InternalError
from ..exact.upward.spirality.bearings import SearchOptions
from ..exact.upward.spirality.kernel import BlockTree
from ..exact.upward.spirality.outer_faces import RigidSearch
from ..graph.kernel import Dissolver, LeftRight, acyclic
from ..model.problem import nameless
from ..model.witness import Witness, ranks
from ..runtime.limits import LimitReached
from ..runtime.settings import Settings
from .digraphs import MOST_EDGES
from .execution import execute
from .planning import plan


class Verdicts:
    """For graphs on ``0 .. n-1`` with no edge twice, and no undirected loop."""

    def __init__(self, settings: Settings) -> None:
        self._settings, self._check = settings, settings.deadline.check
        self._search = RigidSearch(SearchOptions(settings.deadline))

    def has_drawing(self, n: int, edges: list[tuple[int, int]], directed: bool = True) -> bool:
        """Raises ``LimitReached``."""
        check = self._check
        check()
        if (directed and not acyclic(n, edges)) or not LeftRight(n, edges, check).test():
            return False
        if not directed or len(edges) > MOST_EDGES:
            return self._by_plan(n, edges, directed)
        dissolver = Dissolver(n, edges, [True] * len(edges))
        dissolver.run((), check)
        left, all_true, _ = dissolver.edges()
        tree = BlockTree(len(dissolver.vertices()), left, all_true, self._search, check)
        finding, witness = tree.solve()
        if finding in ("block", "cut"):
            return False
        if finding != "drawn" or witness is None:
            raise InternalError("the spirality test gave neither a witness nor a reason")
        check_digraph_witness(edges, *dissolver.lift(ranks(witness[0]), witness[1]), check)
        return True

    def _by_plan(self, n: int, edges: list[tuple[int, int]], directed: bool) -> bool:
        planned = plan(nameless(n, edges, directed), None, self._settings.deadline)
        outcome = execute(planned, self._settings).outcome
        if isinstance(outcome, LimitReached):
            raise outcome
        return isinstance(outcome, Witness)
