"""Large graphs with a few constraints, under 30 s and 2 GB. Exits 1 if a target is missed."""

import argparse
import multiprocessing
import os
import sys
from functools import partial
from pathlib import Path
from random import Random

import networkx as nx
from memory import peak_megabytes

import uplanar
from uplanar.runtime.workers import worker
from uplanar.workbench.generators.candidates import Kept, cut
from uplanar.workbench.generators.grids import grid
from uplanar.workbench.generators.sweeps import swept
from uplanar.workbench.generators.triangles import triangulation

LIMIT, MEMORY_MB, RATIO = 30, 2000, 2
SHORT = 0.5  # seconds, under which a solve is timed several times
UNDIRECTED = {"directed": 0, "mixed": 0.6, "undirected": 1}
FILES = {"cycle-on-a-line-60": "no", "undirected-levels-80": "yes", "scattered-grid-121": "yes"}


def bare_grid(rng, kind):
    """The keys without constraints, and the true points and rotations."""
    candidate = cut(rng, [grid(rng, 2500)], Kept(UNDIRECTED[kind], heights=1, rotation=1))
    keys = candidate.keys() | {"positions": {}, "rotation": {}}
    return keys, candidate.positions, candidate.rotation


def one_pin(rng, keys, points, rings):
    return {"positions": {rng.choice(list(points)): (0, 0)}}


def one_rotation(rng, keys, points, rings):
    v = rng.choice(list(rings))
    return {"rotation": {v: rng.sample(rings[v], 3)}}


def two_pins(rng, keys, points, rings):
    edge = rng.choice(keys["edges"] + keys["undirected_edges"])
    return {"positions": {v: points[v] for v in edge}}


def opposed(rng, keys, points, rings):
    """At the lowest and the highest vertex that is the hub of a wheel in the largest rigid part."""
    graph = nx.Graph(keys["edges"] + keys["undirected_edges"])

    def is_hub(v):
        ring = rings[v]
        return len(ring) == 6 and all(graph.has_edge(ring[i - 1], ring[i]) for i in range(6))

    low, *others = sorted(filter(is_hub, rings), key=lambda v: points[v][1])
    connectivity = nx.algorithms.approximation.local_node_connectivity
    high = next(v for v in reversed(others) if connectivity(graph, low, v, 3) >= 3)
    return {"rotation": {low: rings[low][::2], high: rings[high][::-2]}}


def changed(change, kind, rng):
    keys, *truth = bare_grid(rng, kind)
    bare = None if change is opposed else uplanar.Instance(**keys)
    return uplanar.Instance(**keys | change(rng, keys, *truth)), bare


def pinned(shape, size, kind, count, rng):
    return cut(rng, [shape(rng, size)], Kept(UNDIRECTED[kind], count=count)).instance(), None


def in_a_row(rng):
    """Three vertices of an undirected grid, of which no two are neighbours, in a random order."""
    edges = list(grid(rng, 900).bends)
    row = rng.sample(nx.maximal_independent_set(nx.Graph(edges), seed=rng), 3)
    positions = {v: (x, 0) for x, v in enumerate(row)}
    return uplanar.Instance(undirected_edges=edges, positions=positions), None


def from_file(path, rng):
    return uplanar.read(path), None


def cases(data):
    """Each with its name, its answer, and a function from a random source to its instances."""
    for change in (one_pin, one_rotation, two_pins, opposed):
        for kind in UNDIRECTED:
            answer = "no" if change is opposed else "yes"
            yield f"{change.__name__}, {kind}", answer, partial(changed, change, kind)
    for name, shape, *rest in (
        ("grid", grid, 2500, "directed", 5),
        ("grid", grid, 900, "undirected", 3),
        ("grid", grid, 900, "mixed", 5),
        ("triangulation", partial(triangulation, flips=5000), 900, "mixed", 5),
        ("sparse", partial(swept, fan=2), 2500, "directed", 5),
    ):
        yield "{} {}, {}, {} pins".format(name, *rest), "yes", partial(pinned, shape, *rest)
    yield "grid 900, undirected, 3 in a row", "yes", in_a_row
    for name, answer in FILES.items():
        if data and (path := data / "cases" / "hard" / f"{name}.json").exists():
            yield name, answer, partial(from_file, path)


def timed(instance, seed):
    """The result, and the CPU seconds of this process and of the solver's."""
    before = sum(os.times()[:4])
    result = uplanar.solve(instance, time_limit=10 * LIMIT, seed=seed)
    worker.stop_idle()
    return result, sum(os.times()[:4]) - before


def mean_seconds(instance, seed):
    result, seconds = timed(instance, seed)
    if seconds < SHORT:
        count = min(10, int(SHORT / max(seconds, 0.01)))
        seconds = sum(timed(instance, seed)[1] for _ in range(count)) / count
    return result, seconds


def measure(make, seed):
    instance, bare = make(Random(seed))
    result, seconds = (mean_seconds if bare else timed)(instance, seed)
    ratio = seconds / mean_seconds(bare, seed)[1] if bare else 0
    return result.status, result.method, seconds, ratio, peak_megabytes()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, nargs="?", help="the data folder, for three more files")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--only", default="", help="run the cases whose name holds this text")
    arguments = parser.parse_args()
    good = True
    for name, answer, make in cases(arguments.data):
        if arguments.only in name:
            with multiprocessing.get_context("spawn").Pool(1) as pool:
                rows = pool.starmap(measure, [(make, seed) for seed in range(arguments.seeds)])
            statuses, methods, *numbers = zip(*rows)
            seconds, ratio, peak = map(max, numbers)
            met = {*statuses} == {answer} and seconds < LIMIT and peak < MEMORY_MB
            met &= ratio <= RATIO
            line = f"{name:36} {'/'.join(sorted({*statuses})):7} {seconds:6.2f} s {peak:5.0f} MB"
            line += f" {ratio:4.2f} x bare" if ratio else " " * 12
            print(line, "/".join(sorted({*methods})), "MISSED" * (not met), flush=True)
            good &= met
    return not good


if __name__ == "__main__":
    sys.exit(main())
