"""A whole proof: a part, steps that simplify it, and evidence that what remains has no drawing."""

from collections.abc import Mapping
from typing import Any

from ..errors import suggestion
from ..model.instance import Instance
from ..model.values import Place, as_list, as_object, check_format, fault, found
from . import angles, direct, refutation
from .part import Edge, Part
from .reading import StepLimit, fields, integers, items, names

FORMAT = "uplanar-proof/1"
EVIDENCE = {
    "cycle": direct.cycle,
    "heights": direct.heights,
    "geometry": direct.geometry,
    "kuratowski": direct.kuratowski,
    "angles": angles.angles,
    "clauses": refutation.clauses,
}


def check(instance: Instance, document: object, budget: StepLimit | None = None) -> str:
    """What the proof shows, in words.

    Raises ``ProofError`` if it does not show that the instance has no drawing, and ``InputError``
    if it is ill formed or too much work.
    """
    check_format(as_object(document, (), "a proof"), "proof")
    proof = fields(document, (), "format", "part", "steps", "evidence")
    budget = budget or StepLimit()
    part = named_part(instance, proof["part"], budget)
    words = f"take the part with {_size(part)}"
    steps = items(proof["steps"], ("steps",), budget)
    for step, place in steps:
        (v,) = names([fields(step, place, "contract")["contract"]], place, budget)
        budget.spend(100 + sum(len(part.around[w]) for w, _ in part.around.get(v, ())))
        part.contract(v)
    if steps:
        words += f", and contract directed paths to leave {_size(part)}"
    evidence = as_object(proof["evidence"], ("evidence",), "an object")
    kind = evidence.get("kind")
    if not isinstance(kind, str) or kind not in EVIDENCE:
        raise fault(("evidence", "kind"), f"{found(kind)}; {suggestion(found(kind), EVIDENCE)}")
    return f"{words}: {EVIDENCE[kind](part, evidence, budget)}"


def named_part(instance: Instance, value: object, budget: StepLimit) -> Part:
    named: Mapping[str, Any] = fields(value, ("part",), "vertices", "edges")

    def edge(value: object, place: Place) -> Edge:
        entries = as_list(value, place, "an edge")
        if len(entries) != (3 if instance.edge_sets else 2):
            shape = "[u, v, edge set]" if instance.edge_sets else "[u, v]"
            raise fault(place, f"expected {shape}, {found(value)}")
        u, v = names(entries[:2], place, budget)
        return u, v, sum(integers(entries[2:], place, 0, len(instance.edge_sets) - 1, budget))

    edges = [edge(*item) for item in items(named["edges"], ("part", "edges"), budget)]
    return Part(instance, names(named["vertices"], ("part", "vertices"), budget), edges)


def _size(part: Part) -> str:
    n, m = len(part.around), len(part.edges)
    return f"{n:,} {'vertex' if n == 1 else 'vertices'} and {m:,} edge{'s' * (m != 1)}"
