"""Straight edges on a grid: the contest, North and brute force. Exits 1 if a target is missed."""

import argparse
import csv
import json
import random
import sys
import tarfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import median, quantiles

import datasets
import numpy as np
from crossings import renumbered

import uplanar

LONG, SHORT, NORTH = 300, 90, 5  # seconds for a graph
SMALL = 200  # seeded graphs for brute force


def recounted(instance, positions):
    """The crossings, by trying every pair. It shares nothing with uplanar's own check."""
    small = max(map(max, positions.values())) < 2**30
    kind = np.int64 if small else object
    points = np.array(list(positions.values()), kind)
    low, high = (np.array([positions[e[end]] for e in instance.edges], kind) for end in (0, 1))
    assert len(set(positions.values())) == len(points) and (low[:, 1] < high[:, 1]).all()

    def side(a, b, c):
        u, v = b - a, c - a
        return np.sign(u[..., 0] * v[..., 1] - u[..., 1] * v[..., 0])

    total = 0
    for e, (a, b) in enumerate(zip(low, high)):
        between = (a[1] < points[:, 1]) & (points[:, 1] < b[1])
        assert not (between & (side(a, b, points) == 0)).any(), "a vertex lies on an edge"
        c, d = low[:e], high[:e]
        total += int(
            ((side(a, b, c) * side(a, b, d) < 0) & (side(c, d, a) * side(c, d, b) < 0)).sum()
        )
    return total


def laid_out(seconds, task):
    instance, width, height = task
    found = uplanar.grid_layout(instance, width=width, height=height, time_limit=seconds)
    assert recounted(instance, found.positions) == found.crossings
    assert width is None or all(
        0 <= x <= width and 0 <= y <= height for x, y in found.positions.values()
    )
    return found


def contest_graphs(data):
    """By name, each renumbered and without its coordinates, with its grid."""
    with tarfile.open(datasets.archive(data, "gd2019")) as packed:
        members = [member for member in packed if member.name.endswith(".json")]
        for member in sorted(members, key=lambda member: member.name):
            document, name = json.load(packed.extractfile(member)), Path(member.name).name
            vertices = [node["id"] for node in document["nodes"]]
            edges = [(edge["source"], edge["target"]) for edge in document["edges"]]
            copy = renumbered(vertices, edges, random.Random(name))
            yield name, (copy, document["width"], document["height"])


def contest(arguments, pool, seconds):
    with open(datasets.table_path(arguments.data, "gd2019"), newline="") as file:
        best = {row["file"]: int(row["best_known"]) for row in csv.DictReader(file, delimiter="\t")}
    tasks = dict(contest_graphs(arguments.data))
    tasks = {name: task for name, task in tasks.items() if name in (arguments.graphs or tasks)}
    print(f"{seconds} s each\ngraph\tbest known\tcrossings\tbound\twidth\theight\tseconds")
    found = {}
    for name, layout in zip(tasks, pool.map(partial(laid_out, seconds), tasks.values())):
        found[name] = layout.crossings
        figures = layout.crossings, layout.lower_bound, layout.width, layout.height
        print(name, best[name], *figures, f"{layout.seconds:.0f}", sep="\t", flush=True)
        if arguments.keep:
            for suffix in (".json", ".svg"):
                layout.save((arguments.keep / f"{seconds}s-{name}").with_suffix(suffix))
    below = sum(found[name] < best[name] for name in found)
    above = sum(found[name] > best[name] for name in found)
    print(f"{below} below the best known, and {above} above")
    if seconds == LONG:
        return not above and below >= 4
    return all(found[name] <= 1.03 * best[name] for name in found)


def north(arguments, pool):
    rows = datasets.table(arguments.data, "north")
    wanted = [row["file"] for row in rows if row["upward_planar"] == "yes"][:: arguments.every]
    tasks = [
        (renumbered(graph.vertices, graph.edges, random.Random(name)), None, None)
        for name, graph in datasets.graphs(arguments.data, "north", wanted).items()
    ]
    found = list(pool.map(partial(laid_out, NORTH), tasks))
    shares = [layout.area / len(layout.positions) for layout in found]
    crossed = sum(layout.crossings > 0 for layout in found)
    seconds = [layout.seconds for layout in found]
    print(
        f"{len(found)} graphs, {crossed} with a crossing, "
        f"{sum(layout.optimal for layout in found)} proven optimal\n"
        f"grid points a vertex: quartiles {', '.join(f'{q:.2f}' for q in quantiles(shares))} "
        f"(target for the median: 2.5), at most {max(shares):.1f}\n"
        f"seconds: {sum(seconds):.0f} in all, at most {max(seconds):.1f}"
    )
    return not crossed and median(shares) <= 2.5


def against_brute_force(seed):
    """Whether the area is the least, and whether that is proven. Every fifth graph may cross."""
    sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "grid"))
    from grid_oracle import least_area, random_grid

    rng, plane = random.Random(seed), seed % 5 > 0
    n = rng.choice([4, 5, 6, 6, 7, 7, 7, 7]) if plane else 5  # with crossings, 6 take minutes
    grid, _ = random_grid(rng, n, 40, plane=plane, plain=True)
    found = laid_out(None, (renumbered(range(n), grid.problem.edges, rng), None, None))
    is_least = found.area == least_area(grid, 0 if plane else found.crossings)
    return is_least and not (plane and found.crossings), found.optimal


def small(arguments, pool):
    least, proven = zip(*pool.map(against_brute_force, range(0, SMALL, arguments.every)))
    print(f"{len(least)} graphs of up to 7 vertices: {sum(least)} least, {sum(proven)} proven")
    return all(least)


def main():
    parts = {
        "contest": partial(contest, seconds=LONG),
        "contest-short": partial(contest, seconds=SHORT),
        "north": north,
        "small": small,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the data folder; see docs/benchmarks.md")
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--jobs", type=int, default=1, help="graphs to lay out at once")
    parser.add_argument("--graphs", nargs="+", metavar="NAME", help="of the contest, as 08.json")
    parser.add_argument("--every", type=int, default=1, metavar="K", help="each K-th of a sample")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="save the contest's drawings")
    arguments = parser.parse_args()
    with ProcessPoolExecutor(arguments.jobs) as pool:
        met = [parts[name](arguments, pool) for name in arguments.only]
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
