"""Large instances that a small part keeps from having a drawing, and drawable ones like them."""

from collections.abc import Callable
from itertools import pairwise
from random import Random
from typing import Any

import networkx as nx

import uplanar
from uplanar import Instance
from uplanar.dispatch.planning import plan
from uplanar.model.problem import normalise

Keys = dict[str, Any]

_AROUND = 60  # vertices round a change, among which it must leave no drawing


def _scattered(graph: nx.Graph, rng: Random, share: float, levels: int) -> Instance:
    """Pins on so many of the vertices, no two of them neighbours, in random places."""
    pins: dict[int, None] = {}
    for v in rng.sample(sorted(graph), len(graph)):
        if len(pins) < share * len(graph) and not any(w in pins for w in graph[v]):
            pins[v] = None
    positions = {v: (x, rng.randrange(levels)) for x, v in enumerate(pins)}
    return Instance(undirected_edges=list(graph.edges), positions=positions)


def cycle_on_a_line(size: int, seed: int, share: float = 1 / 3, levels: int = 1) -> Instance:
    return _scattered(nx.cycle_graph(size), Random(seed), share, levels)


def ladder_on_a_line(size: int, seed: int, share: float = 1 / 3, levels: int = 1) -> Instance:
    return _scattered(nx.ladder_graph(size // 2), Random(seed), share, levels)


def undirected_levels(size: int, seed: int, share: float = 1 / 3, levels: int = 3) -> Instance:
    """A path, with pins on some of its even vertices."""
    rng = Random(seed)
    pins = rng.sample(range(0, size, 2), int(share * size))
    positions = {v: (x, rng.randrange(levels)) for x, v in enumerate(pins)}
    return Instance(undirected_edges=list(pairwise(range(size))), positions=positions)


def meander(size: int, seed: int, share: float = 1 / 3, swapped: bool = False) -> Instance:
    """A cycle that crosses a line at up to half of its vertices, which are pinned there.

    It has a drawing, unless two pins are ``swapped``. Random arches above and
    below the line make many closed curves, and those that are next to each other are then joined.
    """
    rng, count = Random(seed), int(share * size) // 2 * 2
    above, below = _arches(rng, count), _arches(rng, count)
    curves = nx.utils.UnionFind()
    for u, v in (*above.items(), *below.items()):
        curves.union(u, v)
    for u, v in pairwise(range(count)):
        if curves[u] != curves[v]:
            curves.union(u, v)
            side = rng.choice([above, below])
            a, b = side[u], side[v]
            side.update({u: v, v: u, a: b, b: a})
    arches = [[u, v] for side in (above, below) for u, v in side.items() if u < v]
    for i, free in enumerate(range(count, size)):
        (arches[i] if i < count else rng.choice(arches)).insert(1, free)
    x = list(range(count))
    if swapped:
        i = rng.randrange(count - 5)
        x[i], x[i + 5] = x[i + 5], x[i]
    edges = [edge for arch in arches for edge in pairwise(arch)]
    return Instance(undirected_edges=edges, positions={v: (x[v], 0) for v in range(count)})


def _arches(rng: Random, count: int) -> dict[int, int]:
    """The other end of each of so many points, such that no two arches cross."""
    other: dict[int, int] = {}
    open_ends: list[int] = []
    for v in range(count):
        if open_ends and (len(open_ends) == count - v or rng.random() < 0.5):
            other[v] = u = open_ends.pop()
            other[u] = v
        else:
            open_ends.append(v)
    return other


def _swap_pins(rng: Random, keys: Keys) -> list[str]:
    """Two on one level, with at most one between them."""
    at = keys["positions"]
    y = at[rng.choice(list(at))][1]
    row = sorted((v for v in at if at[v][1] == y and at[v][0] is not None), key=at.get)
    i = rng.randrange(len(row) + 1)
    pair = row[i :: rng.choice([1, 2])][:2]
    at.update(zip(pair, [at[v] for v in reversed(pair)]))
    return pair


def _reverse_edge(rng: Random, keys: Keys) -> list[str]:
    edges = rng.choice(keys.get("edge_sets") or [keys["edges"]])
    i = rng.randrange(len(edges))
    u, v = edges[i]
    edges[i] = v, u
    for key, at, other in ("outgoing", u, v), ("incoming", v, u):
        if other in keys.get(key, {}).get(at, ()):
            keys[key][at].remove(other)
    return [u, v]


def _change_list(rng: Random, keys: Keys) -> list[str]:
    """Reverse an order, or give one to a vertex that had none."""
    v = rng.choice(keys["edges"])[0]
    if len(ring := keys.get("rotation", {}).get(v, [])) > 2:
        ring.reverse()
    else:
        heads = [w for u, w in keys["edges"] if u == v]
        keys.setdefault("outgoing", {})[v] = rng.sample(heads, len(heads))
    return [v]


def _graft_sets(rng: Random, keys: Keys) -> list[str]:
    """A small graph, and a path through it that leaves it no drawing, each beside an edge."""
    while True:
        (graph,) = uplanar.generate("upt-dense", 12, seed=rng.randrange(10**6))
        order = nx.lexicographical_topological_sort(nx.DiGraph(graph.edges), lambda _: rng.random())
        if not uplanar.solve(small := Instance(edge_sets=[graph.edges, list(pairwise(order))])):
            break
    names = {v: f"graft {v}" for v in small.vertices}
    keys["vertices"] += names.values()
    for edges, own in zip(keys["edge_sets"], small.edge_sets):
        u, v = rng.choice(edges)
        at = uplanar.solve(Instance(edges=own)).drawing.positions
        a, *_, b = sorted(at, key=lambda w: at[w][1])
        edges += [(u, names[a]), (names[b], v), *((names[c], names[d]) for c, d in own)]
    return list(names.values())


CHANGES: dict[str, Callable[[Random, Keys], list[str]]] = {
    "swap": _swap_pins,
    "reverse": _reverse_edge,
    "list": _change_list,
    "graft": _graft_sets,
}


def hidden(family: str, change: str, size: int, seed: int, tries: int = 300) -> Instance:
    """An instance of the family with one change, after which presolve finds no fault.

    ``ordering`` confirms that the surroundings of the change have no drawing. Raises
    ``LookupError`` if no such change is found.
    """
    (planted,) = uplanar.generate(family, size, seed=seed)
    rng, document = Random(seed), planted.to_dict()
    graph = nx.Graph(edge for edges in _edge_lists(document) for edge in edges)
    for _ in range(tries):
        keys = _copied(document)
        changed = CHANGES[change](rng, keys)
        graph.add_nodes_from(changed)
        layers = nx.bfs_layers(graph, changed)
        near = dict(zip((v for layer in layers for v in layer), range(_AROUND)))
        part = _induced(keys, near)
        if _quick_no(part) or uplanar.solve(part, "ordering"):
            continue
        if not _quick_no(instance := Instance.from_dict(keys)):
            return instance
    raise LookupError(f"no {change} in {family} leaves a small obstruction")


def _quick_no(instance: Instance) -> bool:
    return plan(normalise(instance)[0]).refusal is not None


def _edge_lists(keys: Keys) -> list[list[Any]]:
    return [*keys.get("edge_sets", ()), keys.get("edges", []), keys.get("undirected_edges", [])]


def _copied(keys: Keys) -> Keys:
    """Deep enough for the changes."""
    copy = {key: value.copy() for key, value in keys.items() if not isinstance(value, str)}
    for key in keys.keys() & {"incoming", "outgoing", "rotation"}:
        copy[key] = {v: order[:] for v, order in keys[key].items()}
    if "edge_sets" in keys:
        copy["edge_sets"] = [edges[:] for edges in keys["edge_sets"]]
    return copy


def _induced(keys: Keys, near: dict[str, int]) -> Instance:
    def inside(edges: list[Any]) -> list[Any]:
        return [(u, v) for u, v in edges if u in near and v in near]

    part: Keys = {key: inside(keys.get(key, [])) for key in ("edges", "undirected_edges")}
    part["edge_sets"] = [inside(edges) for edges in keys.get("edge_sets", ())]
    part["positions"] = {v: at for v, at in keys.get("positions", {}).items() if v in near}
    part["drawn_edges"] = [each for each in keys.get("drawn_edges", ()) if inside([each["edge"]])]
    for key in ("incoming", "outgoing", "rotation"):
        orders = keys.get(key, {})
        part[key] = {v: [w for w in orders[v] if w in near] for v in near if v in orders}
    return Instance(vertices=list(near), **part)
