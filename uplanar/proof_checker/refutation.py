"""Evidence by clauses: lemmas that lead from clauses of the plain encoding to a contradiction."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..errors import ProofError
from .formula import Formula, transitive
from .part import Part
from .reading import StepLimit, fields, integers, items, require


def clauses(part: Part, evidence: Mapping[str, Any], budget: StepLimit) -> str:
    fields(evidence, ("evidence",), "kind", "clauses", "triples", "lemmas")
    given, triples, lemmas = (
        items(evidence[key], ("evidence", key), budget) for key in ("clauses", "triples", "lemmas")
    )
    formula = Formula(part, budget)

    def literals(value: object, place: tuple[Any, ...]) -> frozenset[int]:
        clause = frozenset(integers(value, place, -formula.variables, formula.variables, budget))
        require(0 not in clause, "0 is no literal")
        return clause

    known = [literals(*item) for item in given]
    unconfirmed = set(known)
    for item in triples:
        things = integers(*item, 0, len(formula.number) - 1, budget)
        require(len(things) == len(set(things)) == 3, "a triple needs three different things")
        known.append(frozenset(transitive(*things)))
    premises = len(known)
    for value, place in lemmas:
        lemma = fields(value, place, "clause", "hints")
        clause = literals(lemma["clause"], (*place, "clause"))
        hints = [known[i] for i in integers(lemma["hints"], place, 0, len(known) - 1, budget)]
        budget.spend(2 * len(hints) + sum(map(len, hints)) // 2)
        if not follows(clause, hints):
            raise ProofError(f"lemma {place[-1]} does not follow from its hints")
        known.append(clause)
    require(known and not known[-1], "the last lemma is not the empty clause")

    # The proof only says which clauses it uses. Each must be one that is built here.
    for built in formula.clauses():
        unconfirmed.discard(frozenset(built))
        if not unconfirmed:
            break
    if unconfirmed:
        index = next(i for i, clause in enumerate(known) if clause in unconfirmed)
        raise ProofError(f"clause {index} is not in the encoding of this instance's part")
    return (
        "every drawing of it satisfies certain clauses on which vertex is below which and which "
        f"edge is left of which, but they contradict each other (clauses: {premises:,}, "
        f"lemmas: {len(lemmas):,})"
    )


def follows(clause: frozenset[int], hints: Sequence[frozenset[int]]) -> bool:
    """If the clause were false, each hint would force one literal, until one hint is false."""
    false = set(clause)
    for hint in hints:
        open_literals = hint - false
        if len(open_literals) != 1:
            return not open_literals
        (forced,) = open_literals
        false.add(-forced)
    return False
