"""NP-hard instances under a limit of 60 s and 2 GB. Exits 1 if any is not answered within it."""

import argparse
import multiprocessing
import random
import subprocess
import sys
from pathlib import Path

import networkx as nx
import ogdf
from large import LIMIT, MEMORY_MB, load
from memory import peak_megabytes

import uplanar

SIZES = {
    "upt-general": 5000,
    "upt-dense": 5000,
    "upe-general": 400,
    "upe-fue-general": 400,
    "level-ordered": 400,
    "level-partial": 400,
    "mixed-free": 200,
    "combined": 200,
}
REVERSALS = 20


def measure(instance, threads):
    result = uplanar.solve(instance, time_limit=LIMIT, threads=threads)
    return result.status, result.method, result.seconds, peak_megabytes()


def run(label, instance, threads, answers=("yes",)):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        status, method, seconds, peak = pool.apply(measure, (instance, threads))
    good = status in answers and peak < MEMORY_MB
    line = f"{label:52} {status:7} {method:14} {seconds:6.2f} s {peak:5.0f} MB"
    print(line + "  MISSED" * (not good), flush=True)
    return good and status


def negative(label, instance, rng, threads):
    """Reverse more and more edges, keeping it planar and acyclic, until the answer is no."""
    graph = nx.DiGraph(instance.edges)
    for reversals in (REVERSALS * 2**i for i in range(6)):
        for u, v in rng.sample(list(graph.edges), reversals):
            graph.remove_edge(u, v)
            graph.add_edge(*((u, v) if nx.has_path(graph, u, v) else (v, u)))
        spoilt = uplanar.Instance.from_networkx(graph)
        status = run(f"{label}, {reversals} more reversed", spoilt, threads, ("yes", "no"))
        if status != "yes":
            return bool(status)
    return False


def largest(prefix, threads):
    """Double the size of a planted dense digraph until each tool passes the limit."""
    tools = {"uplanar", "OGDF"}
    size = 100
    while tools:
        instance = next(uplanar.generate("upt-dense", size))
        if "uplanar" in tools and not run(f"uplanar at {size}", instance, threads):
            tools.remove("uplanar")
        if "OGDF" in tools:
            try:
                ((answer, seconds),) = ogdf.run(prefix, [instance], LIMIT)
                print(f"{f'OGDF at {size}':52} {answer:22} {seconds:6.2f} s", flush=True)
            except subprocess.TimeoutExpired:
                print(f"OGDF at {size}: over {LIMIT} s", flush=True)
                tools.remove("OGDF")
        size *= 2


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the data folder; see docs/benchmarks.md")
    parser.add_argument("--seeds", type=int, default=2, help="generated instances of each kind")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--only", default="", help="run the families whose name holds this text")
    parser.add_argument("--largest", metavar="OGDF", help="instead find each tool's largest size")
    arguments = parser.parse_args()
    if arguments.largest:
        return largest(arguments.largest, arguments.threads)
    good = True
    for family, size in SIZES.items():
        if arguments.only in family:
            instances = {"given": load(arguments.data, family, size)}
            planted = uplanar.generate(family, size, arguments.seeds)
            instances |= {f"planted {i}": instance for i, instance in enumerate(planted)}
            for seed, (name, instance) in enumerate(instances.items()):
                label = f"{family}.{size} {name}"
                good &= bool(run(label, instance, arguments.threads))
                if family.startswith("upt"):
                    good &= negative(label, instance, random.Random(seed), arguments.threads)
    return not good


if __name__ == "__main__":
    sys.exit(main())
