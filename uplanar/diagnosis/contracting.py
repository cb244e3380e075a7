"""Contracting edges, which keeps an instance in classes that deleting would take it out of."""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress

from ..errors import InputError
from ..model.instance import Instance
from ..model.schema import Edge


def contractions(instance: Instance) -> Iterator[Instance]:
    """For each edge and each of its ends, the instance with the other end merged into that one."""
    for edges in (instance.edges, instance.undirected_edges, *instance.edge_sets):
        for u, v in edges:
            for kept, gone in ((u, v), (v, u)) if u != v else ():
                with suppress(InputError):  # a constraint has lost its meaning
                    yield _merged(instance, kept, gone)


def _merged(instance: Instance, kept: Hashable, gone: Hashable) -> Instance:
    def name(v: Hashable) -> Hashable:
        return kept if v == gone else v

    def renamed(edges: Sequence[Edge]) -> list[Edge]:
        return list(dict.fromkeys((name(u), name(v)) for u, v in edges if name(u) != name(v)))

    def orders(key: str) -> dict[Hashable, list[Hashable]]:
        """At the vertex that stays, the other's order takes the place of the edge between them."""
        table = getattr(instance, key)
        pairs = [(u, v) for u, v in instance.edges if key != "incoming"]
        pairs += ((v, u) for u, v in instance.edges if key != "outgoing")
        if key == "rotation":
            pairs += (e for u, v in instance.undirected_edges for e in ((u, v), (v, u)))
        own, other = (list(table.get(v) or (b for a, b in pairs if a == v)) for v in (kept, gone))
        i, j = (order.index(v) if v in order else -1 for order, v in ((own, gone), (other, kept)))
        spliced = own[: i + 1] + (other[j + 1 :] + other[: j + 1]) + own[i + 1 :]
        merged = {**table, kept: spliced} if table else {}
        return {
            v: [w for w in dict.fromkeys(map(name, order)) if w != v]
            for v, order in merged.items()
            if v != gone
        }

    return Instance(
        vertices=[v for v in instance.vertices if v != gone],
        edges=renamed(instance.edges),
        undirected_edges=renamed(instance.undirected_edges),
        edge_sets=list(map(renamed, instance.edge_sets)),
        positions={v: point for v, point in instance.positions.items() if v != gone},
        drawn_edges=[
            {"edge": edge, "bends": bends}
            for edge, bends in instance.drawn_edges.items()
            if gone not in edge
        ],
        outer_face=renamed(instance.outer_face),
        direction=instance.direction,
        incoming=orders("incoming"),
        outgoing=orders("outgoing"),
        rotation=orders("rotation"),
    )
