"""Small changes to a draft, each of which may cost it its drawing.

A move returns a changed copy, or ``None`` if it finds nothing to change.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from random import Random

from ..rational import Number, tidy
from .drafts import Draft

Move = Callable[[Random, Draft], Draft | None]


def _near(rng: Random, draft: Draft, v: int, steps: int) -> int:
    for _ in range(steps):
        v = rng.choice(draft.neighbours(v) or list(draft.y))
    return v


def _beside(rng: Random, value: Number, others: set[Number]) -> Number:
    """A new number just above or below ``value``, before the next of the others."""
    way = rng.choice([1, -1])
    gap = min((step for other in others if (step := (other - value) * way) > 0), default=2)
    return tidy(value + way * Fraction(gap, 2))


def _free_pins(draft: Draft) -> list[int]:
    held = {v for edge in draft.drawn for v in edge}
    return [v for v in draft.positions if v not in held]


def turn_edges(rng: Random, draft: Draft) -> Draft | None:
    """Move a free vertex past some of its neighbours, which reverses the edges to them."""
    v = rng.choice(list(draft.y))
    if v in draft.positions:
        return None
    y = draft.y | {v: _beside(rng, draft.y[_near(rng, draft, v, 1)], set(draft.y.values()))}
    same = all((y[v] < y[w]) == (draft.y[v] < y[w]) for w in draft.neighbours(v))
    return None if same else replace(draft, y=y)


def add_edge(rng: Random, draft: Draft) -> Draft | None:
    u = rng.choice(list(draft.y))
    u, v = sorted((u, _near(rng, draft, u, rng.randint(2, 5))), key=draft.y.__getitem__)
    i = rng.randrange(len(draft.graphs))
    if draft.y[u] == draft.y[v] or {(u, v), (v, u)} & set(draft.graphs[i]):
        return None
    graphs = [[*edges, (u, v)] if j == i else edges for j, edges in enumerate(draft.graphs)]
    # In a graph without directions it gets none either.
    undirected = len(draft.loose) == len(draft.graphs[0])
    return replace(
        draft, graphs=graphs, loose=draft.loose | {frozenset((u, v))} if undirected else draft.loose
    )


def direct_edge(rng: Random, draft: Draft) -> Draft | None:
    """One undirected edge gets a direction, and another loses its own."""
    edges = [frozenset(edge) for edge in draft.graphs[0]]
    loose = [edge for edge in edges if edge in draft.loose]
    if not loose:
        return None
    return replace(draft, loose=draft.loose - {rng.choice(loose)} | {rng.choice(edges)})


def slide_pin(rng: Random, draft: Draft) -> Draft | None:
    """Sideways, to just beside another pin."""
    xs = {v: x for v, (x, _) in draft.positions.items() if x is not None}
    movable = [v for v in _free_pins(draft) if v in xs]
    if not movable:
        return None
    v = rng.choice(movable)
    rivals = sorted(xs, key=lambda w: abs(float(draft.y[w] - draft.y[v])))[: rng.choice([3, 6, 12])]
    x = _beside(rng, xs[rng.choice(rivals)], set(xs.values()))
    return replace(draft, positions=draft.positions | {v: (x, draft.y[v])})


def lift_pin(rng: Random, draft: Draft) -> Draft | None:
    """To the height of another vertex or just beside it, but not past a neighbour."""
    if not (movable := _free_pins(draft)):
        return None
    v, y = rng.choice(movable), draft.y
    around = [y[w] for w in draft.neighbours(v)]
    heights = sorted(set(y.values()))
    low = max((h for h in around if h < y[v]), default=heights[0] - 9)
    high = min((h for h in around if h > y[v]), default=heights[-1] + 9)
    new = rng.choice([h for h in heights if low <= h <= high])
    if len(heights) == len(y) or rng.random() < 0.3:
        new = _beside(rng, new, set(heights))
    if not low < new < high:
        return None
    return replace(
        draft, y=y | {v: new}, positions=draft.positions | {v: (draft.positions[v][0], new)}
    )


def swap_pins(rng: Random, draft: Draft) -> Draft | None:
    """Two vertices trade their places, whatever their edges want."""
    if len(movable := _free_pins(draft)) < 2:
        return None
    u, v = rng.sample(movable, 2)
    return replace(
        draft, positions=draft.positions | {u: draft.positions[v], v: draft.positions[u]}
    )


def mirror_orders(rng: Random, draft: Draft) -> Draft | None:
    """Reverse every order at a vertex, and perhaps at some vertices near it."""
    v = rng.choice(list(draft.y))
    chosen = {v, *(_near(rng, draft, v, rng.randint(1, 3)) for _ in range(rng.choice([0, 1, 4])))}
    incoming, outgoing, rotation = (
        {w: order[::-1] if w in chosen else order for w, order in table.items()}
        for table in (draft.incoming, draft.outgoing, draft.rotation)
    )
    return replace(draft, incoming=incoming, outgoing=outgoing, rotation=rotation)


def shuffle_order(rng: Random, draft: Draft) -> Draft | None:
    """Put one order's entries at random, or forget it."""
    places = [(key, v) for key in ("incoming", "outgoing", "rotation") for v in getattr(draft, key)]
    if not places:
        return None
    key, v = rng.choice(places)
    table = getattr(draft, key)
    return replace(draft, **{key: table | {v: rng.sample(table[v], rng.randint(0, len(table[v])))}})


def move_outer_face(rng: Random, draft: Draft) -> Draft | None:
    if not draft.outer_face:
        return None
    u = _near(rng, draft, draft.outer_face[0][0], rng.randint(0, 6))
    return replace(draft, outer_face=[*draft.outer_face[1:], (u, _near(rng, draft, u, 1))])


def swap_names(rng: Random, draft: Draft) -> Draft | None:
    """In the last graph only."""
    u = rng.choice(list(draft.y))
    v = _near(rng, draft, u, rng.randint(1, 3))
    name = {u: v, v: u}
    last = [(name.get(a, a), name.get(b, b)) for a, b in draft.graphs[-1]]
    return replace(draft, graphs=[*draft.graphs[:-1], last])
