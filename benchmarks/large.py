"""The large cases, beside ``networkx.check_planarity`` in one run.

Each case runs in a process of its own, for its peak memory. Exits 1 on a missed target.
"""

import argparse
import multiprocessing
import sys
from pathlib import Path
from time import perf_counter, process_time

import datasets
import networkx as nx
import ogdf
from memory import peak_megabytes

import uplanar

LIMIT, MEMORY_MB, VERSUS_NETWORKX, GROWTH = 60, 2000, 0.3, 20
# For each family, the sizes to run. At 50,000 the ratio to NetworkX and the growth have targets.
FAMILIES = {
    "upt-st": (5000, 50000),
    "undirected": (5000, 50000),
    "upt-single-source": (5000, 50000),
    "upt-single-source-embedded": (5000, 50000),
    "upt-fixed-embedding": (5000, 50000),
    "upt-triconnected": (5000,),
    "upt-series-parallel": (5000,),
    "partial-embedding": (5000,),
    "upe-st": (5000, 50000),
    "upe-fue-st": (5000, 50000),
    "drawn-st": (5000, 50000),
    "drawn-fue-st": (5000, 50000),
    "upe-path-cycle": (5000, 50000),
    "upe-fue-path-cycle": (300,),
    "mixed-3-tree": (5000, 50000),
    "mixed-forest-triangulation": (5000, 50000),
    "simultaneous-st": (5000, 50000),
    "mixed-outerplane": (2000,),
    "mixed-plane": (5000,),
    "mixed-triangulation": (5000,),
    "simultaneous": (10, 100),
}

BY_SOLVER = ("mixed-plane", "mixed-triangulation", "simultaneous")


def mean(repeats, function, clock=process_time):
    start = clock()
    for _ in range(repeats):
        value = function()
    return (clock() - start) / repeats, value


def load(data, family, size):
    if family.startswith("drawn-"):
        return next(uplanar.generate(family.replace("drawn", "upe"), size))
    return datasets.case(data, family, size)


def measure(data, family, size, repeats):
    instance = load(data, family, size)

    def solve():
        result = uplanar.solve(instance, time_limit=LIMIT)
        return result.method, result.status == "yes" and (result.polynomial or family in BY_SOLVER)

    # A solver runs in another process, whose time only the wall clock sees.
    clock = perf_counter if family in BY_SOLVER else process_time
    seconds, (method, solved) = mean(repeats, solve, clock)
    peak = peak_megabytes()
    graph = nx.Graph((instance.edge_sets or [instance.edges + instance.undirected_edges])[0])
    reference, _ = mean(1, lambda: nx.check_planarity(graph)[0])
    return method, solved, seconds, reference, peak


def within_ogdf(prefix, instance, seconds):
    ((answer, theirs),) = ogdf.run(prefix, [instance])
    good = answer == "yes" and seconds <= theirs
    print(f"  OGDF takes {theirs:.2f} s: ratio {seconds / theirs:.2f} (target: at most 1)")
    return good


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the data folder; see docs/benchmarks.md")
    parser.add_argument("--repeats", type=int, default=3, help="runs to average at the larger size")
    parser.add_argument("--only", default="", help="run the families whose name holds this text")
    parser.add_argument("--ogdf", help="an environment with ogdf-wheel, to time on one source")
    arguments = parser.parse_args()
    print(f"{'case':33} {'method':23} {'seconds':>7} {'/networkx':>9} {'growth':>6} {'MB':>5}")
    missed = False
    for family, sizes in FAMILIES.items():
        before = None
        for size in sizes if arguments.only in family else ():
            # Equally long runs at both sizes see the same share of a busy machine's bad moments.
            repeats = arguments.repeats * max(sizes) // size
            with multiprocessing.get_context("spawn").Pool(1) as pool:
                method, solved, seconds, reference, peak = pool.apply(
                    measure, (arguments.data, family, size, repeats)
                )
            good = solved and peak < MEMORY_MB
            if size == 50000:
                good &= seconds <= VERSUS_NETWORKX * reference and seconds <= GROWTH * before
            growth = f"{seconds / before:.1f}" if before else ""
            print(
                f"{f'{family}.{size}':33} {method:23} {seconds:7.2f} {seconds / reference:9.2f} "
                f"{growth:>6} {peak:5.0f}{'' if good else '  MISSED'}"
            )
            if arguments.ogdf and (family, size) == ("upt-single-source", 50000):
                good &= within_ogdf(arguments.ogdf, load(arguments.data, family, size), seconds)
            missed |= not good
            before = seconds
    return missed


if __name__ == "__main__":
    sys.exit(main())
