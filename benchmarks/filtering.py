"""``uplanar filter`` on DAGs of 9 vertices, beside ``networkx.check_planarity`` in one run.

Ours is the whole command, with starting, reading and writing. NetworkX is timed on graphs that are
already built. Both are processor times. Exits 1 on a missed target.
"""

import argparse
import random
import resource
import subprocess
import sys
from itertools import combinations
from time import process_time

import networkx as nx

N, TARGET = 9, 0.25
SHAPES = 2000  # NetworkX is slow to make them, so each gets several orientations


def any_graph(rng):
    """All labelled graphs are equally likely, as nearly all of nauty's are. Most are not planar."""
    return [pair for pair in combinations(range(N), 2) if rng.random() < 0.5]


def planar(least, most):
    def make(rng):
        graph, wanted = nx.Graph(), rng.randint(least, most)
        for pair in rng.sample(pairs := list(combinations(range(N), 2)), len(pairs)):
            if graph.number_of_edges() < wanted:
                graph.add_edge(*pair)
                if graph.number_of_edges() > 8 and not nx.is_planar(graph):
                    graph.remove_edge(*pair)
        return list(graph.edges)

    return make


KINDS = {
    "any": any_graph,
    "planar, 9 to 14 edges": planar(9, 14),
    "planar, 15 to 21 edges": planar(15, 21),
}


def dags(make, count, seed):
    rng = random.Random(seed)
    shapes = [make(rng) for _ in range(min(SHAPES, count // 50 + 1))]
    for _ in range(count):
        height = rng.sample(range(N), N)
        yield [(u, v) if height[u] < height[v] else (v, u) for u, v in rng.choice(shapes)]


def digraph6(edges):
    cells = (N * N + 5) // 6 * 6
    matrix = sum(1 << (cells - 1 - u * N - v) for u, v in edges)
    return bytes([38, 63 + N, *(63 + (matrix >> at & 63) for at in range(cells - 6, -1, -6)), 10])


def ours(graphs):
    """The seconds, and how many are upward planar."""
    command = [sys.executable, "-m", "uplanar", "filter", "--keep", "yes"]
    lines = b"".join(map(digraph6, graphs))
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    kept = subprocess.run(command, input=lines, stdout=subprocess.PIPE, check=True).stdout
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return sum(after[:2]) - sum(before[:2]), kept.count(b"\n")


def theirs(graphs):
    built = [nx.Graph(edges) for edges in graphs]
    for graph in built:
        graph.add_nodes_from(range(N))
    start = process_time()
    for graph in built:
        nx.check_planarity(graph)
    return process_time() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=50_000, help="graphs of a kind for each seed")
    parser.add_argument("--seeds", type=int, default=5)
    arguments = parser.parse_args()
    print(f"{'DAGs':23} {'seed':>4} {'yes':>5} {'ours, us':>8} {'NetworkX':>8} {'ratio':>5}")
    missed = False
    for name, make in KINDS.items():
        for seed in range(arguments.seeds):
            graphs = list(dags(make, arguments.count, seed))
            seconds, yes = ours(graphs)
            sample = graphs[::10]
            own, reference = seconds / len(graphs), theirs(sample) / len(sample)
            missed |= (over := own > TARGET * reference)
            print(
                f"{name:23} {seed:4} {yes / len(graphs):5.0%} {own * 1e6:8.0f} "
                f"{reference * 1e6:8.0f} {own / reference:5.2f}{'  MISSED' * over}"
            )
    return missed


if __name__ == "__main__":
    sys.exit(main())
