"""Evidence by clauses: a SAT solver refutes the plain encoding, and its proof is trimmed."""

from typing import Any

from ..errors import InternalError, ProofError
from ..proof_checker.formula import Formula, transitive
from ..proof_checker.part import Part
from ..proof_checker.reading import StepLimit
from ..runtime.limits import Deadline
from ..runtime.workers import entries, worker
from .drat import Replay


def clausal_evidence(
    part: Part, conflicts: int, budget: StepLimit, deadline: Deadline
) -> dict[str, Any] | None:
    """``None`` if the solver needs more conflicts than these."""
    formula = Formula(part, budget)
    clauses = list(formula.clauses())
    by_graph: dict[int, list[int]] = {}
    for edge in part.edges:
        by_graph.setdefault(edge[2], []).append(formula.number[edge])
    orders = [list(range(len(part.around))), *by_graph.values()]
    found = worker.call(entries.REFUTATION, (clauses, orders, conflicts), deadline)
    if found is None:
        return None
    triples, lines = found
    steps = [(line[0] == "d", list(map(int, line.lstrip("d").split()[:-1]))) for line in lines]
    try:
        replay = Replay([*clauses, *(transitive(*each) for each in triples)], steps, deadline)
    except ProofError as error:
        raise InternalError(f"the solver's proof failed its check: {error}") from None
    used, lemmas = replay.trimmed(deadline)
    return {
        "kind": "clauses",
        "clauses": [list(clauses[i]) for i in used if i < len(clauses)],
        "triples": [list(triples[i - len(clauses)]) for i in used if i >= len(clauses)],
        "lemmas": [{"clause": clause, "hints": hints} for clause, hints in lemmas],
    }
