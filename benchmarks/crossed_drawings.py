"""What a repair of crossings costs after its search: coordinates, the exact check and the files.

Times are CPU seconds. Exits 1 on a missed target.
"""

import argparse
import random
import sys
from collections import Counter
from pathlib import Path
from statistics import mean
from time import process_time

import datasets
from memory import peak_megabytes
from versus import load

import uplanar
from uplanar.answer_checks.drawing import check_own_drawing
from uplanar.coordinates.build import build
from uplanar.crossings.search.anytime import few_crossings
from uplanar.model.problem import normalise

NORTH_MEAN, NORTH_MOST, LARGE_MOST, MEMORY_MB = 0.1, 0.4, 7, 700
SMALL_WORK, LARGE_WORK = 2e6, 5e8  # of the search: about 0.02 s and 5 s
# Vertices, edges and pins.
SIZES = (120, 400), (500, 750), (2000, 3000), (2000, 3000, 10), (5000, 7500)


def random_dag(vertices, count, pins=0):
    rng, edges = random.Random(vertices), set()
    while len(edges) < count:
        edges.add(tuple(sorted(rng.sample(range(vertices), 2))))
    pinned = rng.sample(sorted({v for edge in edges for v in edge}), pins)
    positions = {v: (rng.randrange(vertices), v) for v in pinned}
    return uplanar.Instance(edges=sorted(edges), positions=positions)


def timed(function):
    started = process_time()
    return function(), process_time() - started


def drawn(instance, work):
    """The repair, and the seconds that it took after the search."""
    problem, edge_of = normalise(instance)
    wiring = few_crossings(problem, list(Counter(edge_of).values()), work)

    def finish():
        found = uplanar.Repair(instance, "crossings")
        found.status, found.drawing = "yes", build(instance, problem, edge_of, wiring)
        ends = [edge[:2] for edge in found.drawing.edges]
        pairs = check_own_drawing(instance, found.drawing, crossings=True)
        found.changes = [(ends[e], ends[f]) for e, f in pairs]
        return found

    return timed(finish)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the data folder; see docs/benchmarks.md")
    parser.add_argument("--north-only", action="store_true", help="leave out the large graphs")
    arguments = parser.parse_args()
    north = [each for each, answer in zip(*load(arguments.data, "north")) if answer == "no"]
    repairs, seconds = zip(*(drawn(instance, SMALL_WORK) for instance in north))
    boxed = sum(found._figure("bottom").labels_inside for found in repairs)
    print(f"{len(north)} North graphs, {boxed} with names inside the vertices")
    print(f"mean {mean(seconds):.3f} s (target: {NORTH_MEAN}), ", end="")
    print(f"slowest {max(seconds):.2f} s (target: {NORTH_MOST})")
    missed = mean(seconds) > NORTH_MEAN or max(seconds) > NORTH_MOST
    if arguments.north_only:
        return missed

    large = [random_dag(*size) for size in SIZES] + datasets.own_dags(arguments.data)
    print(f"vertices   edges  pins   crossings   drawn (target: {LARGE_MOST})   JSON    SVG")
    for instance in large:
        found, took = drawn(instance, LARGE_WORK)
        files = "".join(f"{timed(write)[1]:7.2f}" for write in (found.to_json, found.to_svg))
        print(f"{len(instance.vertices):8} {len(instance.edges):7}", end="")
        print(f"{len(instance.positions):6} {found.cost:11}", end="")
        print(f"{took:20.2f}{files}", flush=True)
        missed |= took > LARGE_MOST
    print(f"peak memory, with the search: {peak_megabytes():.0f} MB (target: {MEMORY_MB})")
    return missed or peak_megabytes() > MEMORY_MB


if __name__ == "__main__":
    sys.exit(main())
