"""The steps of the layout, in order. It follows Sugiyama, Tagawa and Toda (1981).

Each phase has a folder, whose ``__init__.py`` says what it needs and what holds afterwards.
"""

from collections.abc import Iterator
from dataclasses import replace
from math import inf

from ...crossings.budget import WORK_PER_SECOND, Budget
from ...runtime.limits import Deadline
from ...runtime.settings import Settings
from .assembling import assembled
from .bound import lower_bound
from .cycles.acyclic import ways_to_break_cycles
from .model import LayoutGraph, LayoutResult
from .order.search import reduce_crossings
from .order.tables import Tables
from .parts import LayoutPart, split
from .place.choosing import best_placements
from .ranks.hollow_boxes import with_tight_boxes
from .route.drawing import PartDrawing, route_edges
from .tuning import geometry
from .tuning import layering as tuning


def lay_out(
    graph: LayoutGraph, *, time_limit: float | None = None, threads: int = 1, seed: int = 0
) -> LayoutResult:
    """Place the nodes, edges, labels and clusters of a graph, with few crossings.

    Without a ``time_limit`` the effort is a count of work, so one seed always gives one layout.

    >>> from uplanar.diagram.layout import LayoutEdge, LayoutNode
    >>> layout = lay_out(LayoutGraph([LayoutNode(54, 36), LayoutNode(54, 36)], [LayoutEdge(0, 1)]))
    >>> layout.positions, layout.crossings
    ([(27.0, 90.0), (27.0, 18.0)], 0)
    """
    settings = Settings(deadline=Deadline(time_limit), threads=threads, seed=seed)
    return _laid_out(graph, settings)


def _laid_out(graph: LayoutGraph, settings: Settings) -> LayoutResult:
    if any(cluster.rankdir not in (None, graph.rankdir) for cluster in graph.clusters):
        from .nested import with_own_directions

        def piece(own: LayoutGraph) -> LayoutResult:
            deadline = settings.deadline.part(len(own.nodes) / max(len(graph.nodes), 1))
            return _laid_out(own, replace(settings, deadline=deadline))

        return with_own_directions(graph, piece)
    latest = Deadline(settings.deadline.remaining() + geometry.GRACE)  # for placing and routing
    parts, drawings = split(graph), []
    for part, budget in zip(parts, _budgets(parts, settings.deadline)):
        if any(node.pin for node in part.nodes):
            from .pinned import among_pins  # rare, and slow to load

            drawings.append(among_pins(part, budget, settings, latest))
        elif not part.for_clarity and any(node.earlier for node in part.nodes):
            drawings.append(_fewest_or_as_earlier(part, budget, settings, latest))
        else:
            drawings.append(_drawn(part, budget, settings, latest))
    return assembled(graph, drawings)


def _drawn(part: LayoutPart, budget: Budget, settings: Settings, latest: Deadline) -> PartDrawing:
    seconds = settings.deadline.remaining()
    acyclic = ways_to_break_cycles(part)  # 1. cycles/
    ranked = [Tables(*with_tight_boxes(each)) for each in acyclic]  # 2. ranks/
    budget = _leaving_time(budget, ranked[0], settings.deadline)
    tables, layerings = reduce_crossings(ranked, budget, settings)  # 3. order/
    placements = best_placements(tables, layerings, seconds)  # 4. place/
    drawing = route_edges(placements, latest)  # 5. route/
    drawing.bound = lower_bound(drawing, settings) if part.graph.wants_bound else 0
    return drawing


def _fewest_or_as_earlier(
    part: LayoutPart, budget: Budget, settings: Settings, latest: Deadline
) -> PartDrawing:
    """Crossings come first, so the earlier arrangement is kept only if it has no more."""
    clear = replace(part, graph=replace(part.graph, prefer="clarity"))
    kept = _drawn(clear, budget.part(tuning.EARLIER_SHARE), settings, latest)
    if (
        not kept.crossings
        or (free := _drawn(part, budget, settings, latest)).crossings >= kept.crossings
    ):
        return kept
    free.unhonoured.append("the earlier arrangement, where another has fewer crossings")
    return free


def _leaving_time(budget: Budget, tables: Tables, deadline: Deadline) -> Budget:
    """The search ends early enough for the later steps, whose time goes with the cells."""
    cells = sum(abs(tables.shortest[u] - tables.shortest[v]) + 1 for u, v in tables.ends)
    if (left := deadline.remaining()) == inf:
        return budget.part(tuning.WIDE_ROWS_SHARE) if cells > tuning.WIDE_ROWS_CELLS else budget
    seconds = _search_seconds(left, tables.acyclic.part.graph, cells)
    return Budget(budget.work, budget.deadline.within(seconds))


def _search_seconds(left: float, graph: LayoutGraph, cells: int) -> float:
    items = len(graph.nodes) + len(graph.edges)
    later = geometry.SECONDS_AN_ITEM * items + geometry.SECONDS_A_CELL * cells
    return max(left - later, geometry.LEAST_SEARCH_SHARE * left)


def _budgets(parts: list[LayoutPart], deadline: Deadline) -> Iterator[Budget]:
    """Each is made when its part's turn comes, and so gets the time that the others left."""
    sizes = [len(part.edges) for part in parts]
    works = [min(tuning.WORK_PER_PAIR * m, tuning.WORK_PER_EDGE) * m for m in sizes]
    scale = min(1.0, tuning.MOST_WORK / (sum(works) or 1))
    scale *= WORK_PER_SECOND / tuning.COMPILED_SPEED
    rest = sum(works)
    if parts and (left := deadline.remaining()) < inf:
        deadline = deadline.within(_search_seconds(left, parts[0].graph, 0))
    for work in works:
        if deadline.remaining() < inf:
            yield Budget(inf, deadline.part(tuning.SEARCH_SHARE * work / (rest or 1)))
        else:
            yield Budget(work * scale)
        rest -= work
