"""`uplanar draw` beside dot: crossings, area, ink and CPU time, for DOT files or generated graphs.

Both run as commands, with the Graphviz inside PyGraphviz, and are measured from the DOT that they
write. Every point at which two visible edges cross counts, also if the edges share an end. Exits 1
if, over all graphs, we have more than 0.7 of dot's crossings or 1.25 times its area or ink.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
from itertools import pairwise
from math import dist, floor
from pathlib import Path
from statistics import geometric_mean

from uplanar.diagram.sources import loading
from uplanar.diagram.styled import visible
from uplanar.formats import reading
from uplanar.geometry.bezier import flattened
from uplanar.geometry.plane import between

TARGETS = {"crossings": 0.7, "area": 1.25, "ink": 1.25}
CELL = 40  # points, of the grid in which pieces of edges meet
BUNDLE = 12  # points from an edge's end, within which edges touch rather than cross
# dot's picture is not stretched and its edges are not merged, since ours are not.
DOT = """
import os, sys, pygraphviz
graph = pygraphviz.AGraph(sys.argv[1])
graph.graph_attr.update(ratio="", concentrate="false")
graph.layout("dot")
graph.write(sys.argv[2])
os._exit(0)
"""


def packages(rng, n):
    """Dependencies, in which a few libraries serve many."""
    used = [0]
    for v in range(1, n):
        for u in dict.fromkeys(rng.choices(used, k=rng.choice([1, 1, 2, 3]))):
            yield f"package{v} -> package{u}"
            used.append(u)
        used += [v, v]


def pipeline(rng, n):
    """Steps in clusters, most of whose edges stay inside."""
    yield "rankdir=LR; node [shape=box]"
    stages = [range(start, min(start + 6, n)) for start in range(0, n, 6)]
    for i, stage in enumerate(stages):
        yield f'subgraph cluster_{i} {{ label="stage {i}"; {"; ".join(map(str, stage))} }}'
        yield from (f"{rng.randrange(stage[0], v)} -> {v}" for v in stage[1:])
        for earlier in rng.sample(stages[:i], min(i, 2)):
            yield f"{rng.choice(earlier)} -> {rng.choice(stage)}"


def automaton(rng, n):
    """Cycles and loops, with a label on every edge."""
    yield "rankdir=LR; node [shape=circle]"
    for v in range(n := n // 2):
        for letter, step in (("a", 1), ("b", rng.randint(-6, 4))):
            yield f"{v} -> {min(max(v + step, 0), n - 1)} [label={letter}]"


def tables(rng, n):
    """Records whose fields refer to other records."""
    yield "rankdir=LR; node [shape=record]"
    for v in range(n // 2):
        keys = rng.sample(range(v), min(v, rng.choice([1, 1, 2, 3])))
        yield f'{v} [label="<id> table {v}{"".join(f"|<{u}> key {u}" for u in keys)}"]'
        yield from (f"{v}:{u} -> {u}:id" for u in keys)


FAMILIES = (packages, pipeline, automaton, tables)


def generated(folder, count):
    for family in FAMILIES:
        for seed in range(count):
            rng = random.Random(seed)
            path = folder / f"{family.__name__}-{seed}.dot"
            path.write_text("\n".join(["digraph {", *family(rng, rng.randint(20, 70)), "}"]))
            yield path


def meeting(p, q, r, s):
    """The point at which two segments cross, if they do."""
    (ax, ay), (bx, by) = (q[0] - p[0], q[1] - p[1]), (s[0] - r[0], s[1] - r[1])
    if not (cross := ax * by - ay * bx):
        return None
    dx, dy = r[0] - p[0], r[1] - p[1]
    t, u = (dx * by - dy * bx) / cross, (dx * ay - dy * ax) / cross
    return between(p, q, t) if 0 <= t < 1 and 0 <= u < 1 else None


def crossings(lines):
    grid, found = {}, set()
    for i, line in enumerate(lines):
        for p, q in pairwise(line):
            xs, ys = (sorted(floor(point[axis] / CELL) for point in (p, q)) for axis in (0, 1))
            for x in range(xs[0], xs[1] + 1):
                for y in range(ys[0], ys[1] + 1):
                    for j, r, s in (cell := grid.setdefault((x, y), [])):
                        if j != i and (point := meeting(p, q, r, s)):
                            found.add((i, j, point))
                    cell.append((i, p, q))
    return sum(
        not all(min(dist(point, lines[k][0]), dist(point, lines[k][-1])) < BUNDLE for k in pair)
        for *pair, point in found
    )


def measured(command, output):
    started = os.times()
    subprocess.run([sys.executable, *command], check=True, capture_output=True)
    seconds = sum(os.times()[2:4]) - sum(started[2:4])  # the processor time of the children
    graph = loading.from_file(output, reading.Options(format="dot"))
    lines = []
    for edge in graph.edges:
        if visible(edge.attributes) and (pos := edge.attributes.get("pos")):
            words = [word for word in pos.split(";")[0].split() if word[0] not in "se"]
            lines.append(flattened([tuple(map(float, w.split(","))) for w in words], 12))
    left, bottom, right, top = map(float, graph.attributes["bb"].split(","))
    return {
        "crossings": crossings(lines),
        "area": max((right - left) * (top - bottom), 1),
        "ink": max(sum(dist(p, q) for line in lines for p, q in pairwise(line)), 1),
        "seconds": seconds,
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="default: generated graphs")
    parser.add_argument("--count", type=int, default=5, help="graphs of each generated family")
    arguments = parser.parse_args()
    rows = []
    print("| graph | crossings | dot's | area to dot's | ink to dot's | seconds | dot's |")
    print("|---" * 7 + "|")
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "out.dot")
        for path in arguments.files or generated(Path(folder), arguments.count):
            ours = measured(["-m", "uplanar", "draw", path, "-o", out], out)
            theirs = measured(["-c", DOT, path, out], out)
            rows.append((ours, theirs))
            report(path.stem, rows[-1:])
    for i, family in enumerate(() if arguments.files else FAMILIES):
        report(family.__name__, rows[i * arguments.count :][: arguments.count])
    ratios = report(f"all {len(rows)}", rows)
    return any(ratios[key] > most for key, most in TARGETS.items())


def report(name, rows):
    """Crossings and seconds are totals. The ratios of area and ink are geometric means."""
    counts, seconds = (
        [sum(row[side][key] for row in rows) for side in (0, 1)] for key in ("crossings", "seconds")
    )
    area, ink = (geometric_mean(a[key] / b[key] for a, b in rows) for key in ("area", "ink"))
    cells = [name, *counts, *(f"{value:.2f}" for value in (area, ink, *seconds))]
    print("|", " | ".join(map(str, cells)), "|", flush=True)
    return {"crossings": counts[0] / max(counts[1], 1), "area": area, "ink": ink}


if __name__ == "__main__":
    sys.exit(main())
