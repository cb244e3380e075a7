"""The picture of one part."""

from dataclasses import dataclass
from math import inf
from random import Random

from ...crossings.budget import Budget
from ...errors import Notice
from ...runtime.settings import Settings
from .cycles.acyclic import break_cycles
from .order.search import OrderSearch
from .order.tables import Tables
from .parts import LayoutPart
from .place.choosing import best_pictures
from .place.pins import LARGEST_SCALE, least_scale, meet_pins, scale_for_rows
from .route.counting import crossings_of
from .route.drawing import PartDrawing, Placed, routed
from .route.without_rows import breaks_clusters, breaks_ranks, without_rows

PINS_SCALED = "pins scaled"  # a kind of Notice
_WORTH_SCALING = 2.0  # pins are scaled so much more for any gain, and further for a like gain
_MOST_BENDS = 50_000  # in rows among pins
_RETRIED_EDGES = 150
_FINER = 6
_MOST_TURNINGS = 20
_TURNING_EDGES = 1500  # over all turnings that are compared
_RIVAL_EDGES = 250  # over all further turnings that are searched
_FIRST_SHARE = 0.5


@dataclass
class Picture:
    drawn: PartDrawing
    crossings: int
    bound: int  # no picture has fewer
    unhonoured: list[str]


def picture_of(part: LayoutPart, budget: Budget, settings: Settings) -> Picture:
    if any(node.pin for node in part.nodes):
        return _with_pins(part, budget, settings)
    ordering = _searched(part, budget, settings)
    first, *others = best_pictures(ordering.tables, ordering.found)
    picture = _finished(ordering, first)
    # Stubs and loops can cross edges at their own node, which the rows do not show.
    if picture.crossings and not first.layering.crossings and len(part.edges) < _RETRIED_EDGES:
        pictures = [picture, *(_finished(ordering, each) for each in others[:3])]
        picture = min(pictures, key=lambda each: each.crossings)
    picture.bound = ordering.proven(picture.crossings)
    return picture


def _searched(part: LayoutPart, budget: Budget, settings: Settings) -> OrderSearch:
    """If the likeliest way to break the cycles leaves crossings, a small part tries others."""
    first, *others = _turnings(part)
    others = others[: _RIVAL_EDGES // len(part.edges)] if others else []
    best = OrderSearch(first, settings)
    best.run(budget.part(_FIRST_SHARE) if others else budget)
    for i, tables in enumerate(others):
        if not best.standing[1] or budget.is_spent():
            break
        rival = OrderSearch(tables, settings)
        rival.run(budget.part(1 / (len(others) - i)))
        best = min(best, rival, key=lambda each: each.standing)
    return best


def _turnings(part: LayoutPart) -> list[Tables]:
    """Ways to break the cycles by equally few edges, those with shorter edges first.

    The one nearest to the written order is only passed by clearly shorter ones.
    """
    first = Tables(break_cycles(part))
    found = {first.acyclic.backward: first}
    for attempt in range(
        min(_MOST_TURNINGS, _TURNING_EDGES // len(part.edges)) if first.acyclic.turned else 0
    ):
        acyclic = break_cycles(part, Random(attempt))
        is_new = acyclic.backward not in found and acyclic.steps == first.acyclic.steps
        if is_new and acyclic.turned <= first.acyclic.turned:
            found[acyclic.backward] = Tables(acyclic)
    fewest = min(each.acyclic.turned for each in found.values())
    return sorted(
        (each for each in found.values() if each.acyclic.turned == fewest),
        key=lambda each: each.least_cost * (0.9 if each is first else 1),
    )


def _finished(ordering: OrderSearch, placed: Placed) -> Picture:
    """A nearly level curve can graze another between two samples, and is then fitted again."""
    best, foreseen = _routed(ordering, placed, 1), placed.layering.crossings
    if best.crossings > foreseen and (not foreseen or len(best.drawn.routes) < _RETRIED_EDGES):
        plain = _routed(ordering, placed, 0)
        if plain.crossings < best.crossings:
            options = [best, _routed(ordering, placed, _FINER), *[plain] * (not plain.crossings)]
            best = min(options, key=lambda each: each.crossings)
    return best


def _routed(ordering: OrderSearch, placed: Placed, fineness: int) -> Picture:
    drawn = routed(placed.layered, placed.flats, fineness)
    lost = {
        "a left-to-right order": placed.layering.disorder,
        "splines=line for edges that would hit a node or add a crossing": placed.layered.bent,
    }
    unhonoured = ordering.tables.acyclic.unhonoured + [name for name in lost if lost[name]]
    return Picture(drawn, crossings_of(drawn), ordering.bound, unhonoured)


def _with_pins(part: LayoutPart, budget: Budget, settings: Settings) -> Picture:
    """The better of a picture without rows, which needs less room, and one with them."""
    scale, dropped = least_scale(part)
    tables = _turnings(part)[0]
    drawn = without_rows(tables, scale)
    picture = Picture(drawn, crossings_of(drawn), 0, _lost_without_rows(tables, drawn))
    is_free = not all(node.pin for node in part.nodes)
    bends = sum(abs(tables.shortest[u] - tables.shortest[v]) for u, v in tables.ends)
    has_room = bends < _MOST_BENDS and scale_for_rows(part) < LARGEST_SCALE
    if has_room and (picture.crossings or picture.unhonoured or is_free):
        ordering = OrderSearch(tables, settings)
        ordering.run(budget)
        for placed in best_pictures(tables, ordering.found)[:3]:
            if (needed := meet_pins(placed.layered)) < inf:
                ranked = _finished(ordering, placed)
                if _is_better(ranked, picture, needed / scale, is_free):
                    picture, scale, is_free = ranked, needed, False
    if scale > 1:
        note = f"the distances of pins (scaled by {scale:.3g} to make room)"
        picture.unhonoured.append(Notice(note, PINS_SCALED))
    picture.unhonoured += ["pins that all but coincide"] * dropped
    return picture


def _lost_without_rows(tables: Tables, drawn: PartDrawing) -> list[str]:
    part = drawn.part
    lost = {
        "clusters among pins": breaks_clusters(drawn),
        "ranks among pins": breaks_ranks(drawn),
        "a left-to-right order": bool(part.orders or part.node_orders),
        "splines=ortho with pins": part.graph.splines == "ortho",
    }
    return tables.acyclic.unhonoured + [name for name, is_lost in lost.items() if is_lost]


def _is_better(new: Picture, old: Picture, growth: float, wins_ties: bool) -> bool:
    if len(new.unhonoured) != len(old.unhonoured):
        return len(new.unhonoured) < len(old.unhonoured)
    if new.crossings == old.crossings:
        return growth < (_WORTH_SCALING if wins_ties else 1.0)
    is_worth = growth <= _WORTH_SCALING or growth * new.crossings <= old.crossings
    return new.crossings < old.crossings and is_worth
