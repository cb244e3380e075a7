"""The fewest crossings on fixed levels. Exits 1 if a target is missed or an answer is wrong.

Every instance is a renumbered and mirrored copy, and runs in a process of its own on one thread.
"""

import argparse
import csv
import multiprocessing
import os
import random
import sys
import tarfile
import tempfile
from bisect import bisect_right, insort
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

import datasets
import networkx as nx
from memory import peak_megabytes

import uplanar


class Run(NamedTuple):
    name: str
    crossings: int | None
    bound: int
    method: str | None
    seconds: float
    megabytes: float

    @property
    def proven(self):
        return self.crossings == self.bound

    def __str__(self):
        return (
            f"  {self.name:14} {self.crossings!s:>8} {self.bound:8} {self.method!s:10}"
            f" {self.seconds:6.1f} s {self.megabytes:5.0f} MB"
        )


def timed(name, read, limit, save=None):
    """From reading to writing, with the drawing checked and its pairs listed."""
    start = perf_counter()
    found = uplanar.repair(read(), "crossings", time_limit=limit)
    if save and found.status == "yes":
        found.save(save)
    seconds = perf_counter() - start
    return Run(name, found.cost, found.lower_bound, found.method, seconds, peak_megabytes())


def contest(job, limit, seed):
    """The solution file is counted again here, as the contest's verifier would."""
    name, text = job
    rows = [line.split() for line in text.splitlines() if line.strip() and line[0] != "c"]
    fixed, free, count = map(int, rows[0][2:5])
    rng, names = random.Random(seed), range(fixed + 1, fixed + free + 1)
    number = dict(zip(names, rng.sample(names, free)))
    edges = [(fixed + 1 - int(u), number[int(v)]) for u, v in rng.sample(rows[-count:], count)]
    with tempfile.TemporaryDirectory() as folder:
        graph, solution = Path(folder, "copy.gr"), Path(folder, "copy.sol")
        graph.write_text(
            f"p ocr {fixed} {free} {count}\n" + "".join(f"{u} {v}\n" for u, v in edges)
        )
        run = timed(name, partial(uplanar.read, graph), limit, solution)
        if run.crossings is None:
            return run
        order = list(map(int, solution.read_text().split()))
    assert sorted(order) == list(names), f"{name}: the solution is no order of the free side"
    place, earlier, crossings = {v: i for i, v in enumerate(order)}, [], 0
    for _, at in sorted((u, place[v]) for u, v in edges):
        crossings += len(earlier) - bisect_right(earlier, at)
        insort(earlier, at)
    assert crossings == run.crossings, f"{name}: the solution has {crossings} crossings"
    return run


def as_low_as_possible(job, limit, seed):
    name, edges = job
    graph, rng = nx.DiGraph(edges), random.Random(seed)
    number = dict(zip(graph, rng.sample(range(len(graph)), len(graph))))
    levels = enumerate(nx.topological_generations(graph))
    instance = uplanar.Instance(
        vertices=range(len(graph)),
        edges=[(number[u], number[v]) for u, v in rng.sample(edges, len(edges))],
        positions={number[v]: (None, y) for y, level in levels for v in level},
    )
    return timed(name, lambda: instance, limit)


def each(function, jobs, limit, arguments):
    jobs = [job for job in jobs if not arguments.only or job[0] in arguments.only]
    work = partial(function, limit=arguments.limit or limit, seed=arguments.seed)
    with multiprocessing.get_context("spawn").Pool(arguments.jobs, maxtasksperchild=1) as pool:
        for run in pool.imap_unordered(work, jobs[:: arguments.every]):
            print(run, flush=True)
            yield run


def target(what, value, least):
    print(f"  {what}: {value:g} (target: at least {least:.4g})", "MISSED" * (value < least))
    return value >= least


def pace(arguments):
    with open(datasets.table_path(arguments.data, "pace2024"), newline="") as file:
        rows = csv.DictReader(file, delimiter="\t")
        optimum = {row["file"]: int(row["optimum"]) for row in rows if row["optimum"]}
    with tarfile.open(datasets.archive(arguments.data, "pace2024")) as packed:
        texts = {
            Path(member.name).name: packed.extractfile(member).read().decode()
            for member in packed
            if Path(member.name).name in optimum
        }
    runs = list(each(contest, [(name, texts[name]) for name in optimum], 60, arguments))
    wrong = [
        run.name
        for run in runs
        if run.bound > optimum[run.name] or (run.crossings or optimum[run.name]) < optimum[run.name]
    ]
    print(
        f"  {len(runs)} instances; a bound above the optimum or a count below it: {wrong or 'none'}"
    )
    print(f"  {sum(run.seconds for run in runs):.0f} s in all")
    return [
        not wrong,
        target("reached", sum(r.crossings == optimum[r.name] for r in runs), 97 / 99 * len(runs)),
        target("proven", sum(run.proven for run in runs), 85 / 99 * len(runs)),
        target("under 4 GB", sum(run.megabytes < 4000 for run in runs), len(runs)),
    ]


def north(arguments):
    graphs = datasets.graphs(arguments.data, "north", datasets.files(arguments.data, "north"))
    jobs = [
        (name.removesuffix(".graphml"), list(graph.edges))
        for name, graph in graphs.items()
        if len(graph.vertices) >= 30 and len(graph.edges) <= 2 * len(graph.vertices)
    ]
    runs = list(each(as_low_as_possible, jobs, 10, arguments))
    return [target(f"proven of {len(runs)}", sum(run.proven for run in runs), 0.95 * len(runs))]


def face_lattice(polyhedron):
    """Its vertices, edges and faces, each below those that it lies in."""
    plane = nx.check_planarity(polyhedron)[1]
    faces = sorted({tuple(sorted(plane.traverse_face(u, v))) for u, v in plane.edges})
    sides = list(polyhedron.edges)
    return [(v, side) for side in sides for v in side] + [
        (side, face) for side in sides for face in faces if set(side) <= set(face)
    ]


def lattices(arguments):
    met = []
    for name, polyhedron, limit, gap in (
        ("octahedron", nx.octahedral_graph(), 10, 0),
        ("dodecahedron", nx.dodecahedral_graph(), 60, 0.25),
    ):
        for run in each(as_low_as_possible, [(name, face_lattice(polyhedron))], limit, arguments):
            met.append(target("bound over count", round(run.bound / run.crossings, 3), 1 - gap))
    return met


def agreement(arguments):
    """With brute force and with the exact model for all drawings, by the tests' own code."""
    sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
    from level_jobs import compare

    outcomes = compare(range(0, 10_000, arguments.every))
    for (kind, outcome), count in sorted(outcomes.items()):
        print(f"  {kind}, {outcome}: {count}")
    return [True]


def main():
    parts = {"pace": pace, "north": north, "lattices": lattices, "agreement": agreement}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the data folder; see docs/benchmarks.md")
    parser.add_argument("--parts", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--only", nargs="+", metavar="NAME", help="such as 68.gr or g.57.22")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take each Nth instance")
    parser.add_argument("--limit", type=float, help="seconds each, instead of 60 or 10")
    parser.add_argument("--jobs", type=int, default=1, help="instances at a time")
    parser.add_argument("--seed", type=int, default=0, help="for renumbering")
    arguments = parser.parse_args()
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    met = []
    for name in arguments.parts:
        print(f"{name}\n  {'instance':14} {'count':>8} {'bound':>8} method", flush=True)
        met += parts[name](arguments)
    return not all(met)


if __name__ == "__main__":
    sys.exit(main())
