"""The routes of the chains: each in turn gets the simplest curve that stays in its corridor."""

from bisect import insort

from ....geometry.bezier import rounded
from ....geometry.plane import Point, shifted
from ....runtime.limits import Deadline
from ..kernel import without_collinear
from ..model import LayoutRoute
from ..place.layered_graph import EdgeChain, LayeredGraph
from ..place.port_stubs import stub
from ..tuning import geometry as tuning
from .arcs import bow, from_ports, rounded_off
from .corridors import Corridor, Corridors
from .curves import Curve, angular, averaged, smooth
from .polylines import margins, polylines


def chain_routes(
    layered: LayeredGraph, fineness: int, is_dense: bool, latest: Deadline
) -> dict[int, LayoutRoute]:
    """``fineness`` multiplies the samples of a corridor. With 0, the polylines are only rounded.

    So are those whose turn comes after the ``latest``.
    """
    if not layered.chains:
        return {}
    if layered.part.graph.splines == "ortho":
        from .orthogonal import orthogonal_corners

        corners = zip(layered.chains, orthogonal_corners(layered))
        return {chain.edge: _square_route(layered, chain, each) for chain, each in corners}
    lines, kind = polylines(layered, is_dense), layered.part.graph.splines
    if is_dense and kind != "line":
        plain = (angular(without_collinear(line, tuning.COLLINEAR)) for line in lines)
        return {s.edge: _route(layered, s, curve) for s, curve in zip(layered.chains, plain)}
    margin = margins(layered)
    curves = [
        averaged(line, [margin[cell.row] for cell in chain.cells[:-1] for _ in range(2)])
        if kind == "spline"
        else angular(line)
        for chain, line in zip(layered.chains, lines)
    ]
    if fineness and not is_dense and latest.remaining():
        _simplify(layered, lines, curves, fineness, latest)
    if kind == "line":
        from .straight_lines import straighten  # which loads NumPy

        anchors = [*map(_anchors, layered.chains, lines)]
        straighten(layered, anchors, curves, latest)
        layered.bent = sum(len(curve.pieces) >= len(own) for curve, own in zip(curves, anchors))
    return {s.edge: _route(layered, s, curve) for s, curve in zip(layered.chains, curves)}


def _anchors(chain: EdgeChain, line: list[Point]) -> list[Point]:
    """The ends, and for a parallel edge a point in the middle that keeps it from the others."""
    if not chain.is_parallel:
        return [line[0], line[-1]]
    (x0, y0), (x1, y1) = line[len(line) // 2 - 1 :][:2]
    return [line[0], ((x0 + x1) / 2, (y0 + y1) / 2), line[-1]]


def _simplify(
    layered: LayeredGraph,
    lines: list[list[Point]],
    curves: list[Curve],
    fineness: int,
    latest: Deadline,
) -> None:
    """Short chains go first, as they gain most for the effort."""
    if sum(len(chain.cells) for chain in layered.chains) > tuning.MOST_CORRIDOR_CELLS:
        return
    corridors, effort = Corridors(layered, curves, fineness), tuning.FITTED_CELLS
    waiting = sorted(
        range(len(lines)), key=lambda s: (len(lines[s]), abs(lines[s][0][0] - lines[s][-1][0]))
    )
    for _ in range(tuning.FITTING_PASSES):
        bent = []
        for s in waiting:
            effort -= len(layered.chains[s].cells)
            if effort < 0 or not latest.remaining():
                return
            anchors = _anchors(layered.chains[s], lines[s])
            if curve := _fitted(layered, layered.chains[s], anchors, corridors.of(s)):
                curves[s] = curve
                corridors.enter(s, curve)
            if curves[s].bezier or len(curves[s].pieces) >= len(anchors):
                bent.append(s)
        waiting = bent[::-1]


def _fitted(
    layered: LayeredGraph, chain: EdgeChain, anchors: list[Point], corridor: Corridor
) -> Curve | None:
    """Add a knot where the curve is furthest outside, until it fits."""
    upright = chain.exits[0].upright, chain.exits[1].upright
    is_spline = layered.part.graph.splines == "spline"

    def attempt(knots: list[Point]) -> tuple[Curve, Point | None]:
        curve = smooth(knots, upright) if is_spline else angular(knots)
        x = curve.at(corridor.y)
        if (worst := corridor.furthest_outside(x)) < 0:
            return curve, None
        low, high = corridor.low[worst], corridor.high[worst]
        inset = min(tuning.KNOT_INSET, (high - low) / 2)
        return curve, (low + inset if x[worst] < low else high - inset, corridor.y[worst])

    knots = list(anchors)
    if is_spline and len(anchors) == 2 and not any(upright):
        line, fault = attempt(knots)
        if curve := (line if fault is None else bow(line, corridor)):
            return curve
    elif is_spline and len(anchors) == 2 and (curve := from_ports(anchors, upright, corridor)):
        return curve
    for _ in range(tuning.LEAST_KNOTS + tuning.KNOTS_PER_ROW * len(chain.cells)):
        curve, knot = attempt(knots)
        if knot is None:
            break
        if any(abs(knot[1] - y) < 1e-3 for _, y in knots):
            return None
        insort(knots, knot, key=lambda each: each[1])
    else:
        return None
    for knot in (
        [each for each in knots if each not in anchors] if len(knots) > len(anchors) + 1 else ()
    ):
        fewer = [each for each in knots if each != knot]
        simpler, fault = attempt(fewer)
        if fault is None:
            curve, knots = simpler, fewer
    if is_spline and len(anchors) < len(knots) <= tuning.MOST_TURNS + 2:
        return rounded_off(knots, upright, corridor) or curve
    return curve


def _route(layered: LayeredGraph, chain: EdgeChain, curve: Curve) -> LayoutRoute:
    edge, points = layered.part.edges[chain.edge], curve.path()
    for end, cell in enumerate((chain.cells[0], chain.cells[-1])):
        heading = points[1][0] - points[0][0], points[1][1] - points[0][1]
        lead = stub(layered.part.nodes[cell.index], chain.exits[end], chain.starts[end], heading)
        points = (shifted(lead, layered.centre(cell)) + points)[::-1]
    route = LayoutRoute(points if chain.cells[0].index == edge.tail else points[::-1])
    for cell in chain.cells:
        if cell.label:
            (width, height), y = cell.label, layered.y[cell.row]
            beside = max(curve.at([y + height * share for share in tuning.LABEL_SAMPLES]))
            route.label = beside + tuning.LABEL_GAP + width / 2, y
    return route


def _square_route(layered: LayeredGraph, chain: EdgeChain, corners: list[Point]) -> LayoutRoute:
    is_forward = chain.cells[0].index == layered.part.edges[chain.edge].tail
    route = LayoutRoute(rounded(corners if is_forward else corners[::-1], 0.0))
    for cell in chain.cells:
        if cell.label:
            route.label = cell.x + tuning.LABEL_GAP + cell.label[0] / 2, layered.y[cell.row]
    return route
