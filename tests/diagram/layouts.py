"""Random graphs for the layout, and checks on its result that share no code with it."""

from itertools import combinations, pairwise
from math import dist, hypot

from uplanar.diagram.layout import Cluster, LayoutEdge, LayoutGraph, LayoutNode, Port

COMPASS = [(0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1)]
FLOW = {"TB": (1, -1), "BT": (1, 1), "LR": (0, 1), "RL": (0, -1)}


def plain(pairs, count=None, **options):
    count = count or 1 + max(map(max, pairs))
    return LayoutGraph(
        [LayoutNode(54, 36) for _ in range(count)], [LayoutEdge(*pair) for pair in pairs], **options
    )


def random_graph(rng, features=(), most=14):
    n = rng.randint(1, most)
    graph = LayoutGraph(
        [LayoutNode(rng.choice((20, 54, 54, 120)), rng.choice((20, 36, 36, 70))) for _ in range(n)],
        [],
        rankdir=rng.choice(list(FLOW)),
    )
    for _ in range(rng.randint(0, 2 * n)):
        u, v = rng.randrange(n), rng.randrange(n)
        if "cycles" in features or u != v:
            graph.edges.append(
                LayoutEdge(u, v) if "cycles" in features else LayoutEdge(min(u, v), max(u, v))
            )
    for edge in graph.edges:
        if "labels" in features and rng.random() < 0.4:
            edge.label = rng.choice((10, 60)), rng.choice((15, 30))
        if "ports" in features:
            edge.tail_port = random_port(rng, graph.nodes[edge.tail])
            edge.head_port = random_port(rng, graph.nodes[edge.head])
        if "steering" in features:
            edge.minlen, edge.weight = rng.choice((0, 1, 1, 1, 3)), rng.choice((0, 1, 1, 9))
            edge.constraint, edge.visible = rng.random() < 0.85, rng.random() < 0.85
            edge.directed = rng.random() < 0.8
    if "clusters" in features:
        for c in range(rng.randint(1, 5)):
            label = rng.choice((None, (50, 23), (200, 23)))
            graph.clusters.append(Cluster(rng.choice([None, None, *range(c)]), label))
        for node in graph.nodes:
            node.cluster = rng.choice([None, *range(len(graph.clusters))])
    if "ranks" in features:
        order = rng.sample(range(n), n)
        for kind in ("same", "same", rng.choice(("min", "source")), rng.choice(("max", "sink"))):
            if rng.random() < 0.6:
                graph.ranks.append((kind, order[: (size := rng.randint(1, 3))]))
                order = order[size:]
    if "pins" in features:
        spots = [(100.0 * x, 80.0 * y) for x in range(5) for y in range(5)]
        share = rng.choice((0.3, 1.0))
        for node, spot in zip(graph.nodes, rng.sample(spots, n)):
            if rng.random() < share:
                node.pin = spot
    return graph


def random_port(rng, node):
    if (choice := rng.random()) < 0.25:
        x, y = rng.choice(COMPASS)
        return Port((x * node.width / 2, y * node.height / 2), (x, y))
    if choice < 0.4:
        return Port((rng.randint(-1, 1) * node.width / 3, 0.0), None, (node.width / 3, node.height))
    if choice < 0.55:
        return Port(
            (0.0, rng.randint(-1, 1) * node.height / 3), None, (node.width, node.height / 3)
        )
    return None


def sampled(route, steps=24):
    points = route.points[:1]
    for i in range(0, len(route.points) - 1, 3):
        for step in range(1, steps + 1):
            control = route.points[i : i + 4]
            while len(control) > 1:
                control = [
                    tuple(a + (b - a) * step / steps for a, b in zip(p, q))
                    for p, q in pairwise(control)
                ]
            points += control
    return points


def box_at(centre, size):
    (x, y), (width, height) = centre, size
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2


def node_boxes(graph, layout):
    return [
        box_at(at, (node.width, node.height)) for at, node in zip(layout.positions, graph.nodes)
    ]


def overlap(a, b, slack=0.01):
    return all(min(a[i + 2], b[i + 2]) - max(a[i], b[i]) > slack for i in (0, 1))


def within(a, b, slack=0.01):
    return all(b[i] - slack <= a[i] and a[i + 2] <= b[i + 2] + slack for i in (0, 1))


def depth(graph, layout, v):
    axis, sign = FLOW[graph.rankdir]
    return round(sign * layout.positions[v][axis], 6)


def crossing_pairs(graph, layout):
    """Once for each crossing of two visible edges, away from the nodes that they share."""
    boxes = node_boxes(graph, layout)
    lines = {e: sampled(layout.routes[e], 12) for e, edge in enumerate(graph.edges) if edge.visible}

    def turn(a, b, c):
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    pieces = sorted(
        (min(p[1], q[1]), max(p[1], q[1]), p, q, e)
        for e, line in lines.items()
        for p, q in pairwise([(x + e * 1e-5, y + e * 3e-6) for x, y in line])
    )
    found = []
    for i, (_, top, p, q, e) in enumerate(pieces):
        for bottom, _, r, s, f in pieces[i + 1 :]:
            if bottom > top:
                break
            if e != f and turn(p, q, r) * turn(p, q, s) < 0 and turn(r, s, p) * turn(r, s, q) < 0:
                t = turn(r, s, p) / (turn(r, s, p) - turn(r, s, q))
                at = p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])
                ends = [{graph.edges[g].tail, graph.edges[g].head} for g in (e, f)]
                if not any(within(at * 2, boxes[v], 1) for v in ends[0] & ends[1]):
                    found.append((min(e, f), max(e, f)))
    return found


def faults(graph, layout):
    """All that is wrong with a layout, apart from its crossings."""
    boxes = node_boxes(graph, layout)
    found = [
        f"nodes {u} and {v} overlap"
        for u, v in combinations(range(len(boxes)), 2)
        if overlap(boxes[u], boxes[v])
    ]
    found += (
        f"node {v} is out of the picture"
        for v, box in enumerate(boxes)
        if not within(box, layout.box)
    )
    found += _cluster_faults(graph, layout, boxes)
    found += _rank_faults(graph, layout)
    for e in range(len(graph.edges)):
        found += (f"edge {e} {fault}" for fault in _edge_faults(graph, layout, boxes, e))
    backward = [
        e
        for e, edge in enumerate(graph.edges)
        if edge.directed and depth(graph, layout, edge.tail) > depth(graph, layout, edge.head)
    ]
    return found + ["turned edges are misreported"] * (backward != layout.turned)


def _around(graph, c):
    chain = []
    while c is not None:
        chain.append(c)
        c = graph.clusters[c].parent
    return chain


def _cluster_faults(graph, layout, boxes):
    drawn = {c: box for c, box in enumerate(layout.cluster_boxes) if box}
    for v, node in enumerate(graph.nodes):
        around = _around(graph, node.cluster)
        for c in {*drawn, *around}:
            if not within(boxes[v], drawn[c]) if c in around else overlap(boxes[v], drawn[c]):
                yield f"node {v} is on the wrong side of box {c}"
    for outer, inner in combinations(drawn, 2):
        nested = outer in _around(graph, inner)
        if (
            not within(drawn[inner], drawn[outer])
            if nested
            else overlap(drawn[inner], drawn[outer])
        ):
            yield f"boxes {outer} and {inner} cut each other"
    for c, box in drawn.items():
        if size := graph.clusters[c].label:
            label = box_at(layout.cluster_labels[c], size)
            if not within(label, box) or any(overlap(label, each) for each in boxes):
                yield f"the label of box {c} has no room"


def _rank_faults(graph, layout):
    depths = [depth(graph, layout, v) for v in range(len(graph.nodes))]
    for kind, members in graph.ranks:
        if len({depths[v] for v in members}) > 1:
            yield f"rank {members} is broken"
        elif members and kind != "same":
            sign = 1 if kind in ("min", "source") else -1
            rest = [
                sign * (d - depths[members[0]]) for v, d in enumerate(depths) if v not in members
            ]
            if any(d < 0 or (d == 0 and kind in ("source", "sink")) for d in rest):
                yield f"rank {members} is not the {kind}"


def _edge_faults(graph, layout, boxes, e):
    edge, route = graph.edges[e], layout.routes[e]
    if len(route.points) % 3 != 1 or len(route.points) < 4:
        yield "is no Bézier path"
    for v, port, end in ((edge.tail, edge.tail_port, 0), (edge.head, edge.head_port, -1)):
        x, y = layout.positions[v]
        goal = box_at((x + port.offset[0], y + port.offset[1]), port.size) if port else boxes[v]
        if not within(route.points[end] * 2, goal):
            yield f"misses node {v}"
    points = sampled(route)
    if not all(within(point * 2, layout.box, 0.5) for point in points):
        yield "leaves the picture"
    steps = [
        (p[0] + (q[0] - p[0]) * i / count, p[1] + (q[1] - p[1]) * i / count)
        for p, q in pairwise(points)
        for count in [1 + int(dist(p, q) / 4)]
        for i in range(count)
    ]
    for v, (node, (x, y)) in enumerate(zip(graph.nodes, layout.positions)):
        if edge.visible and v not in (edge.tail, edge.head):
            norm = hypot if node.round else max
            if any(norm(abs(a - x) / node.width, abs(b - y) / node.height) < 0.5 for a, b in steps):
                yield f"runs through node {v}"
    if edge.label:
        label = box_at(route.label, edge.label)
        if any(overlap(label, box, 1) for box in boxes) or not within(label, layout.box):
            yield "has no room for its label"
        if min(dist(route.label, point) for point in steps) > hypot(*edge.label) / 2 + 30:
            yield "is far from its label"
