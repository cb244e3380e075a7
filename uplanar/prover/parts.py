"""Parts of an instance, as the checker's ``Part`` and as instances of their own."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from ..model.components import component_labels
from ..model.instance import Instance
from ..proof_checker.part import Edge, Part, every_edge
from ..proof_checker.proof import named_part
from ..proof_checker.reading import StepLimit


def ends(edges: Iterable[Edge]) -> list[str]:
    return list(dict.fromkeys(v for edge in edges for v in edge[:2]))


def distinct_edges(instance: Instance) -> list[Edge]:
    """One for each pair of neighbours in each edge set, a directed one if there is one."""
    chosen: dict[tuple[frozenset[str], int], Edge] = {}
    for edge, directed in every_edge(instance).items():
        if directed or (frozenset(edge[:2]), edge[2]) not in chosen:
            chosen[frozenset(edge[:2]), edge[2]] = edge
    return list(chosen.values())


def spanned(instance: Instance, edges: Sequence[Edge]) -> Part:
    return Part(instance, ends(edges), edges)


def instance_of(
    part: Part, sets: int, pinned: bool = True, names: Mapping[str, Hashable] | None = None
) -> Instance:
    """With so many edge sets. If that is none, the part's edges must be of one."""
    name = names or {v: v for v in part.around}

    def pairs(darts: Iterable[Sequence[str]]) -> list[tuple[Hashable, Hashable]]:
        return [(name[dart[0]], name[dart[1]]) for dart in darts]

    keys: dict[str, Any] = {"vertices": [name[v] for v in part.around]}
    arcs = [(*way, g) for u, v, g in part.edges for way in {(u, v), (v, u)} if way in part.arcs]
    if sets:
        keys["edge_sets"] = [pairs(arc[:2] for arc in arcs if arc[2] == g) for g in range(sets)]
    else:
        keys["edges"] = pairs(arc[:2] for arc in arcs)
        loose = [(u, v) for u, v, _ in part.edges if part.arcs.isdisjoint([(u, v), (v, u)])]
        keys["undirected_edges"] = pairs(loose)
    if pinned:
        fixed = {v: (None, y) for v, y in part.height.items()} | part.pins
        keys["positions"] = {name[v]: at for v, at in fixed.items()}
        keys["direction"] = "any" if part.any_direction else "up"
        keys["drawn_edges"] = [
            {"edge": (name[u], name[v]), "bends": line[1:-1]} for (u, v), line in part.drawn.items()
        ]
    for key, least in (("incoming", 2), ("outgoing", 2), ("rotation", 3)):
        orders = getattr(part, key).items()
        keys[key] = {name[v]: [name[w] for w in row] for v, row in orders if len(row) >= least}
    if part.outer:
        index = {v: i for i, v in enumerate(part.around)}
        label = component_labels(len(index), [(index[u], index[v]) for u, v, _ in part.edges])
        keys["outer_face"] = pairs({label[index[d[0]]]: d for d in sorted(part.outer)}.values())
    return Instance(**keys)


def part_of_proof(instance: Instance, document: Mapping[str, Any]) -> Instance:
    """What a proof that has been checked is about, in the instance's own names."""
    part = named_part(instance, document["part"], StepLimit())
    listed = every_edge(instance)
    edges = [(u, v, g) if (u, v, g) in listed else (v, u, g) for u, v, g in part.edges]
    names = {str(v): v for v in instance.vertices}
    own = instance_of(Part(instance, part.around, edges), len(instance.edge_sets), names=names)
    return own._caption(instance._captions)


def document_of(
    instance: Instance,
    edges: Sequence[Edge],
    evidence: dict[str, Any],
    contracted: Sequence[str] = (),
    alone: Sequence[str] = (),
) -> dict[str, Any]:
    width = 3 if instance.edge_sets else 2
    return {
        "format": "uplanar-proof/1",
        "part": {
            "vertices": list(dict.fromkeys([*ends(edges), *alone])),
            "edges": [list(edge[:width]) for edge in edges],
        },
        "steps": [{"contract": v} for v in contracted],
        "evidence": evidence,
    }
