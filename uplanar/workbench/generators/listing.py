"""Every instance of a family up to a small size, once up to renaming.

Graphs come from ``planar_graphs``. Constraints are added a kind at a time, and a choice is kept
only if no symmetry of what is there already turns it into a smaller one.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, permutations, product
from typing import Any

import networkx as nx

from ...dispatch import conditions
from ...dispatch.table import by_name
from ...errors import InputError, whole_number
from ...graph.embedding import Embedding
from ...model.instance import Instance
from ...model.problem import nameless, normalise
from .candidates import Kept
from .families import Family, family_named
from .formulas import FORMULA_FAMILIES
from .planar_graphs import acyclic_choices, connected_planar_graphs

Keys = dict[str, Any]
Stage = Callable[["nx.Graph[int]", Keys, Kept], Iterator[Keys]]

# Conditions that can be judged only once the orders and positions are there.
_ABOUT_CONSTRAINTS = (
    conditions.all_heights,
    conditions.few_constraints,
    conditions.full_lists,
    conditions.full_rotation,
    conditions.outerplane,
)
# Those that can be judged before the edges have directions.
_ABOUT_SHAPE = (
    conditions.degree_two,
    conditions.no_cut_vertex,
    conditions.series_parallel,
    conditions.three_tree,
    conditions.triangulation,
    conditions.triconnected,
)
# The 71,885 graphs of this size are found in minutes. The million of the next would have to be
# held in memory, before any edge has a direction.
_LARGEST = 9


def generate_all(family: str, size: int) -> Iterator[Instance]:
    """List every connected, planar and acyclic instance of a family, up to a size.

    Instances that differ only in their names, or in positions with the same order, count as one. No
    instance has a drawn edge.

    Parameters
    ----------
    family : str
        One of those that ``uplanar generate --list`` shows, but not ``"point-set"`` or a
        ``formula`` family.
    size : int
        The most vertices, up to 9. There are millions of digraphs with 8, and far more with
        constraints, so they are made one at a time.

    Returns
    -------
    iterator of Instance

    Raises
    ------
    InputError
        If the family is unknown or cannot be listed, or the size is out of range.

    Examples
    --------
    >>> import uplanar
    >>> len(list(uplanar.generate_all("upt-general", 3)))
    5
    """
    if isinstance(family, str) and family in FORMULA_FAMILIES:
        raise InputError(f"{family} cannot be listed: even its smallest instances are too large")
    row = family_named(family)
    whole_number(size, "the size for listing every instance", 1, _LARGEST)
    if row.kept.any_direction:
        raise InputError(f"{family} cannot be listed: its points have no finite normal form here")
    return _all_instances(row, size)


def _all_instances(family: Family, size: int) -> Iterator[Instance]:
    kept = family.kept
    stages: list[Stage] = [_directions]
    if replace(kept, undirected=0, forest=False) != Kept():
        stages += _second_graph, _orders, _outer_face, _positions
    shape = [each for each in by_name(family.method).requires if each in _ABOUT_SHAPE]
    for graph in connected_planar_graphs(size):
        if not conditions.first_obstacle(shape, nameless(len(graph), list(graph.edges), False)):
            symmetries = list(nx.isomorphism.GraphMatcher(graph, graph).isomorphisms_iter())
            yield from _extend(family, graph, {"vertices": list(graph)}, symmetries, stages)


def _extend(
    family: Family,
    graph: "nx.Graph[int]",
    keys: Keys,
    symmetries: list[dict[int, int]],
    stages: Sequence[Stage],
) -> Iterator[Instance]:
    if not stages:
        instance = Instance(**keys | {"outer_face": keys.get("outer_face", [])[:1]})
        if family.holds(instance):
            yield instance
        return
    if stages[0] is _orders and not family.holds(Instance(**keys), but=_ABOUT_CONSTRAINTS):
        return
    for choice in stages[0](graph, keys, family.kept):
        if len(symmetries) == 1:
            yield from _extend(family, graph, keys | choice, symmetries, stages[1:])
            continue
        own = _form(choice, {v: v for v in graph})
        forms = [_form(choice, symmetry) for symmetry in symmetries]
        if own == min(forms):
            left = [symmetry for symmetry, form in zip(symmetries, forms) if form == own]
            yield from _extend(family, graph, keys | choice, left, stages[1:])


def _form(choice: Keys, name: dict[int, int]) -> list[Any]:
    """The renamed constraints, in a form that is equal exactly when they mean the same."""

    def edges(pairs: Any) -> list[tuple[int, int]]:
        return sorted((name[u], name[v]) for u, v in pairs)

    def order(listed: Sequence[int], cyclic: bool) -> list[int]:
        names = [name[w] for w in listed]
        start = names.index(min(names)) if cyclic and names else 0
        return names[start:] + names[:start]

    form: list[Any] = []
    for key, value in choice.items():
        if key in ("edges", "outer_face"):
            form.append(edges(value))
        elif key == "edge_sets":
            form.append(list(map(edges, value)))
        elif key == "positions":
            form.append(sorted((name[v], -1 if x is None else x, y) for v, (x, y) in value.items()))
        elif key != "undirected_edges":  # which are the rest of the graph
            form.append(sorted((name[v], order(o, key == "rotation")) for v, o in value.items()))
    return form


def _options(share: float, without: Any, *options: Any) -> list[Any]:
    """What a family allows, if it has this share of the options."""
    return [without] * (share < 1) + list(options) * (share > 0)


def _directions(graph: "nx.Graph[int]", keys: Keys, kept: Kept) -> Iterator[Keys]:
    edges = list(graph.edges)
    options = [_options(1 - kept.undirected, None, (u, v), (v, u)) for u, v in edges]
    for arcs in acyclic_choices(len(graph), options):
        if kept.graphs > 1:
            yield {"edge_sets": [arcs]}
        else:
            taken = set(arcs)
            loose = [(u, v) for u, v in edges if (u, v) not in taken and (v, u) not in taken]
            yield {"edges": arcs, "undirected_edges": loose}


def _second_graph(graph: "nx.Graph[int]", keys: Keys, kept: Kept) -> Iterator[Keys]:
    if kept.graphs == 1:
        yield {}
        return
    for arcs in acyclic_choices(
        len(graph), [(None, (u, v), (v, u)) for u, v in combinations(graph, 2)]
    ):
        second: nx.Graph[int] = nx.Graph(arcs)
        if len(second) == len(graph) and nx.is_connected(second) and nx.is_planar(second):
            yield {"edge_sets": [*keys["edge_sets"], arcs]}


def _orders(graph: "nx.Graph[int]", keys: Keys, kept: Kept) -> Iterator[Keys]:
    def options(neighbours: list[int], share: float, cyclic: bool) -> list[tuple[int, ...]]:
        if len(neighbours) < 2 + cyclic or not share:
            return [()]
        sizes = [len(neighbours)] if share == 1 else [0, *range(2 + cyclic, len(neighbours) + 1)]
        orders = (order for k in sizes for order in permutations(neighbours, k))
        return [order for order in orders if not (cyclic and order) or order[0] == min(order)]

    arcs = keys.get("edges", ())
    slots = {}
    for v in graph:
        slots["incoming", v] = options([a for a, b in arcs if b == v], kept.lists, False)
        slots["outgoing", v] = options([b for a, b in arcs if a == v], kept.lists, False)
        slots["rotation", v] = options(list(graph[v]), kept.rotation, True)
    for orders in product(*slots.values()):
        choice: Keys = {"incoming": {}, "outgoing": {}, "rotation": {}}
        for (key, v), order in zip(slots, orders):
            if order:
                choice[key][v] = order
        if kept.rotation < 1 or len(_faces(keys | choice)) == len(graph.edges) - len(graph) + 2:
            yield choice


def _faces(keys: Keys) -> list[list[tuple[int, int]]]:
    embedding = Embedding.prescribed(normalise(Instance(**keys))[0])
    return [[(embedding.origin[a ^ 1], embedding.origin[a]) for a in f] for f in embedding.faces()]


def _outer_face(graph: "nx.Graph[int]", keys: Keys, kept: Kept) -> Iterator[Keys]:
    """A whole face, so that symmetries compare faces; one of its darts will stand for it."""
    faces = _faces(keys) if kept.outer_face else []
    yield from _options(kept.outer_face, {}, *({"outer_face": face} for face in faces))


def _positions(graph: "nx.Graph[int]", keys: Keys, kept: Kept) -> Iterator[Keys]:
    def levels(rest: frozenset[int], y: int) -> Iterator[dict[int, Any]]:
        if not rest or kept.heights < 1:
            yield {}
        for level in (c for k in range(len(rest)) for c in combinations(sorted(rest), k + 1)):
            counts = range(len(level) * (kept.pins == 1), len(level) * (kept.pins > 0) + 1)
            for pins in (order for k in counts for order in permutations(level, k)):
                own = {v: (pins.index(v) if v in pins else None, y) for v in level}
                yield from (own | higher for higher in levels(rest.difference(level), y + 1))

    for positions in levels(frozenset(graph if kept.heights or kept.count else ()), 0):
        if kept.count and len(positions) != min(kept.count, len(graph)):
            continue
        yield {"positions": positions}
