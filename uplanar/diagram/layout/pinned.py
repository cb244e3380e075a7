"""A part with pins: the better of a drawing without rows, which needs less room, and one with."""

from math import inf

from ...crossings.budget import Budget
from ...errors import Notice
from ...runtime.limits import Deadline
from ...runtime.settings import Settings
from .cycles.acyclic import ways_to_break_cycles
from .model import PINS_SCALED
from .order.search import likeliest_first, reduce_crossings
from .order.tables import Tables
from .parts import LayoutPart
from .place.choosing import best_placements
from .place.pins import least_scale, meet_pins, scale_for_rows
from .ranks.assignment import shortest_ranks
from .route.drawing import PartDrawing, route_edges
from .route.without_rows import without_rows
from .tuning import geometry as tuning


def among_pins(
    part: LayoutPart, budget: Budget, settings: Settings, latest: Deadline
) -> PartDrawing:
    seconds = settings.deadline.remaining()
    scale, dropped = least_scale(part)
    ranked = [Tables(each, shortest_ranks(each)) for each in ways_to_break_cycles(part)]
    tables = likeliest_first(ranked)[0]
    best = without_rows(tables, scale, latest)
    free = sum(not node.pin for node in part.nodes)
    is_free = free > 0
    # A few new nodes do not move the pinned ones, if the pins themselves leave them room.
    stays = scale == 1 and is_free and (2 * free <= len(part.nodes) or not best.crossings)
    spans = sum(abs(tables.shortest[u] - tables.shortest[v]) for u, v in tables.ends)
    has_room = spans < tuning.MOST_PINNED_SPANS and scale_for_rows(part) < tuning.LARGEST_SCALE
    if has_room and latest.remaining() and (best.crossings or best.unhonoured or is_free):
        placements = best_placements(*reduce_crossings([tables], budget, settings), seconds)
        for placed in placements[: tuning.PINNED_PLACEMENTS]:
            if (needed := meet_pins(placed.layered)) < inf:
                with_rows = route_edges([placed], latest)
                if stays and needed > 1 and len(with_rows.unhonoured) >= len(best.unhonoured):
                    continue
                if _is_better(with_rows, best, needed / scale, is_free):
                    best, scale, is_free = with_rows, needed, False
    if scale > 1:
        note = f"the distances of pins (scaled by {scale:.3g} to make room)"
        best.unhonoured.append(Notice(note, PINS_SCALED))
    best.unhonoured += ["pins that all but coincide"] * dropped
    return best


def _is_better(new: PartDrawing, old: PartDrawing, growth: float, wins_ties: bool) -> bool:
    if len(new.unhonoured) != len(old.unhonoured):
        return len(new.unhonoured) < len(old.unhonoured)
    if new.crossings == old.crossings:
        return growth < (tuning.WORTH_SCALING if wins_ties else 1.0)
    is_worth = growth <= tuning.WORTH_SCALING or growth * new.crossings <= old.crossings
    return new.crossings < old.crossings and is_worth
