"""Large constrained instances, with one thread. Exits 1 if any takes over 30 s or 2 GB.

Each is solved in a process of its own, whose peak memory includes the worker's.
"""

import argparse
import json
import lzma
import multiprocessing
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import pairwise
from pathlib import Path
from random import Random
from typing import NamedTuple

from memory import peak_megabytes
from obstructed import cycle_on_a_line, ladder_on_a_line, undirected_levels

import uplanar

LIMIT = 30
MEMORY_MB = 2000


class Shape(NamedTuple):
    size: int
    make: Callable[[int, int], uplanar.Instance]  # from a size and a seed
    answers: tuple[str, ...] = ("yes",)


def planted(family, size, seed):
    return next(uplanar.generate(family, size, seed=seed))


def two_meshes(size, seed):
    """Two diamond meshes on the same rows, each in its own order and less a tenth of its edges."""
    rng, side = Random(seed), round(size**0.5)
    names = rng.sample(range(side * side), side * side)
    sets = []
    for _ in range(2):
        rows = [rng.sample(names[i * side : (i + 1) * side], side) for i in range(side)]
        edges = [
            (u, v)
            for lower, upper in pairwise(rows)
            for i, u in enumerate(lower)
            for v in upper[i : i + 2]
        ]
        sets.append(rng.sample(edges, len(edges) * 9 // 10))
    return uplanar.Instance(edge_sets=sets)


SHAPES = {
    "upe-general": Shape(20_000, partial(planted, "upe-general")),
    "upe-fue-general": Shape(20_000, partial(planted, "upe-fue-general")),
    "level-ordered": Shape(20_000, partial(planted, "level-ordered")),
    "level-partial": Shape(20_000, partial(planted, "level-partial")),
    "simultaneous": Shape(1_000, partial(planted, "simultaneous")),
    "two-meshes": Shape(5_000, two_meshes),
    "cycle-on-a-line": Shape(3_000, cycle_on_a_line, ("no",)),
    "ladder-on-a-line": Shape(3_000, ladder_on_a_line, ("no",)),
    "undirected-levels": Shape(3_000, undirected_levels, ("no",)),
}


def measure(document):
    result = uplanar.solve(uplanar.Instance.from_dict(document), time_limit=LIMIT, threads=1)
    return result.status, result.method, result.seconds, peak_megabytes()


def run(label, document, answers):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        status, method, seconds, peak = pool.submit(measure, document).result()
    good = status in answers and peak < MEMORY_MB
    line = f"{label:40} {status:7} {method:14} {seconds:6.2f} s {peak:5.0f} MB"
    print(line + "  MISSED" * (not good), flush=True)
    return good


def documents(family, shape, seeds, folder):
    for seed in range(seeds):
        yield f"{family}.{shape.size} seed {seed}", shape.make(shape.size, seed).to_dict()
    for path in sorted(folder.glob(f"{family}.*.json.xz")) if folder else ():
        yield path.name, json.loads(lzma.decompress(path.read_bytes()))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", help="with more, as FAMILY.N.json.xz")
    parser.add_argument("--seeds", type=int, default=5, help="generated instances of each family")
    parser.add_argument("--only", choices=SHAPES, metavar="FAMILY", help=", ".join(SHAPES))
    arguments = parser.parse_args()
    if arguments.folder and not arguments.folder.is_dir():
        parser.error(f"{arguments.folder} is not a folder")
    good = True
    for family, shape in SHAPES.items():
        if arguments.only in (None, family):
            for label, document in documents(family, shape, arguments.seeds, arguments.folder):
                good &= run(label, document, shape.answers)
    return not good


if __name__ == "__main__":
    sys.exit(main())
