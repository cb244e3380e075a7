"""Blocks that crowd a few cut vertices, in ways that the product's families seldom reach."""

import networkx as nx
from generators import random_planar
from support import arcs

import uplanar
from uplanar import Instance


def grown(rng, graph, steps):
    """Series and parallel steps, which favour the edges just made and so nest and pile up."""
    edges = list(graph.edges)
    for _ in range(steps if edges else 0):
        u, v = edge = rng.choice(rng.choice([edges, edges[:2], edges[-4:]]))
        new = max(graph) + 1
        if rng.random() < 0.25:
            graph.remove_edge(u, v)
            edges.remove(edge)
        edges += [(u, new), (new, v)]
        graph.add_edges_from(edges[-2:])
    return graph


def planar(rng):
    rings = random_planar(rng, rng.randint(2, 11), rng.choice([0.6, 0.8, 1]))
    graph = nx.Graph(dict(enumerate(rings)))
    return grown(rng, graph, rng.choice([0, 3, 8, 12]))


def two_tree(rng):
    return grown(rng, nx.path_graph(2), rng.randint(1, 16))


def glued(rng, make):
    """Several graphs, often on the same few cut vertices."""
    graph = make(rng)
    for _ in range(rng.choice([0, 1, 2, 4])):
        other = make(rng)
        if len(graph) + len(other) <= 36:
            name = {v: max(graph) + 1 + v for v in other}
            name[rng.choice(list(other))] = rng.choice(rng.choice([list(graph), [0, 1]]))
            graph.update(nx.relabel_nodes(other, name))
    return graph


def small_block(rng):
    if rng.random() < 0.3:
        return grown(rng, nx.path_graph(2), rng.randint(0, 6))
    return nx.Graph(dict(enumerate(random_planar(rng, rng.randint(4, 6)))))


def oriented(rng, graph):
    order = rng.sample(list(graph), len(graph))
    rank = {v: i for i, v in enumerate(order)}
    edges = [tuple(sorted(edge, key=rank.get)) for edge in graph.edges]
    return {"vertices": rng.sample(order, len(order)), "edges": rng.sample(edges, len(edges))}


# Blocks that can have `m` on the outer face only in a small angle, and one that never can.
AWKWARD = [
    "ag ak be ca cg db gf ha hb hd he hf hk jg ke mj mk",
    "af be cg da dc dg dh dj ef ha hc he hf if ij mb mc",
    "ag cg eb eg eh ei fb ha ia ib if ma mc mf mg",
    "ba bc bm ca da ed em mc md",
    "ab ae am bc ce dc dm mb mc",
    "ab am ca cb cd cm de dm mb me",
    "ab ac ad am bc bm de dm mc me",
]
HIDDEN = "sa sb st ab at bt ma mb"


def nested(rng):
    """Blocks that meet at their awkward vertices, so that they must be drawn round each other."""
    edges, cuts = [], ["0"]
    way = rng.choice([1, -1])
    for i in range(rng.randint(2, 4)):
        block = arcs(HIDDEN if i == 0 and rng.random() < 0.6 else rng.choice(AWKWARD))
        name = {w: f"{w}{i}" for edge in block for w in edge}
        name["m" if rng.random() < 0.85 else rng.choice(list(name))] = rng.choice(cuts)
        way *= -1 if rng.random() < 0.3 else 1
        edges += [(name[a], name[b])[::way] for a, b in block]
        cuts += [name["m"]] * 2 + [rng.choice(list(name.values()))]
    return {"edges": edges}


def general(rng):
    if rng.random() < 0.4:
        return nested(rng)
    if rng.random() < 0.5:
        return oriented(rng, glued(rng, planar))
    # Blocks that are upward planar each, so that the cut vertices decide.
    graph = glued(rng, small_block)
    edges = []
    for block in nx.biconnected_components(graph):
        keys = oriented(rng, graph.subgraph(block))
        edges += keys["edges"] if uplanar.is_upward_planar(Instance(**keys)) else []
    return {"edges": edges}
