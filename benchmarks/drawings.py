"""The upward planar North graphs, drawn by uplanar and by Graphviz's dot with the same node sizes.

Exits 1 if one of our drawings takes over a second.
"""

import argparse
import json
import re
import subprocess
import sys
from html import escape
from itertools import pairwise
from math import dist
from pathlib import Path
from statistics import median
from time import perf_counter

from versus import load

import uplanar
from uplanar.coordinates import names

SECONDS, SHOWN = 1, 20


def dot_source(instance):
    def inches(pixels):
        return f"{pixels / 72:.3f}"

    lines = [
        f"digraph {{ rankdir=BT; ranksep={inches(32)}; nodesep={inches(20)}; pad=0.28;",
        f"node [shape=box, style=rounded, fixedsize=true, height={inches(names.HEIGHT)}, "
        "fontname=Helvetica, fontsize=12]; edge [arrowsize=0.8];",
        *(f"{v} [width={inches(names.box_width(v))}];" for v in instance.vertices),
        *(f"{u} -> {v};" for u, v in instance.edges),
    ]
    return "\n".join([*lines, "}"])


def dot(instance, *flags):
    command = ["dot", *flags]
    return subprocess.run(
        command, input=dot_source(instance), capture_output=True, text=True, check=True
    )


def bends(line):
    """Corners of more than three degrees or so."""
    line = [p for p, q in pairwise([*line, None]) if p != q]
    return sum(
        dist(p, q) + dist(q, r) > 1.0004 * dist(p, r) for p, q, r in zip(line, line[1:], line[2:])
    )


def length(line):
    return sum(dist(p, q) for p, q in pairwise(line))


def theirs(instance):
    done = dot(instance, "-v", "-Gsplines=polyline", "-Tjson")
    layout = json.loads(done.stdout)
    _, _, width, height = map(float, layout["bb"].split(","))
    centre = [tuple(map(float, node["pos"].split(","))) for node in layout["objects"]]
    lines = [
        ([tuple(map(float, p.split(","))) for p in edge["pos"].split()[1::3]], edge)
        for edge in layout["edges"]
    ]
    return {
        "bends": sum(bends(line) for line, _ in lines),
        "area": width * height,
        "length": sum(
            length([centre[e["tail"]], *line[1:-1], centre[e["head"]]]) for line, e in lines
        ),
        "crossed": int(re.findall(r"(\d+) crossings", done.stderr)[-1]) > 0,
    }


def ours(instance):
    start = perf_counter()
    result = uplanar.solve(instance)
    uplanar.verify(instance, result.drawing)
    result.to_svg()
    seconds = perf_counter() - start
    figure = result._figure("bottom")
    boxes = list(figure.vertices.values())
    lines = [
        [boxes[line.ends[0]].centre, *inner, boxes[line.ends[1]].centre]
        for line, inner, _ in figure.routes
    ]
    corners = [
        (b.centre[0] + s * b.width / 2, b.centre[1] + s * b.height / 2)
        for b in boxes
        for s in (1, -1)
    ]
    xs, ys = zip(*corners, *(point for line in lines for point in line))
    return {
        "bends": sum(map(bends, lines)),
        "area": (max(xs) - min(xs)) * (max(ys) - min(ys)),
        "length": sum(map(length, lines)),
        "crossed": False,
        "seconds": seconds,
        "boxed": figure.labels_inside,
    }


def gallery(instances, path):
    """Evenly spaced by size."""
    rows = []
    for instance in sorted(instances, key=lambda i: len(i.edges))[20 :: len(instances) // SHOWN]:
        picture = dot(instance, "-Tsvg").stdout
        picture = re.sub(r'(\d)pt"', r'\1"', picture[picture.index("<svg") :])
        pair = uplanar.solve(instance).to_svg() + picture
        rows.append(f"<section><h2>{escape(repr(instance))}</h2>{pair}</section>")
    path.write_text("<!DOCTYPE html><meta charset=utf-8>\n" + "\n".join(rows), encoding="utf-8")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the data folder; see docs/benchmarks.md")
    parser.add_argument("--gallery", type=Path, help="write twenty pairs of pictures, as HTML")
    arguments = parser.parse_args()
    instances = [each for each, answer in zip(*load(arguments.data, "north")) if answer == "yes"]
    runs = {"uplanar": list(map(ours, instances)), "dot": list(map(theirs, instances))}
    print(f"{len(instances)} graphs   crossed   bends   area, Mpx   length, kpx")
    for tool, run in runs.items():
        crossed, bent, area, long = (
            sum(each[k] for each in run) for k in ("crossed", "bends", "area", "length")
        )
        print(f"{tool:12} {crossed:7} {bent:7} {area / 1e6:11.1f} {long / 1e3:13.0f}")
    for key in ("area", "length"):
        ratio = median(a[key] / b[key] for a, b in zip(*runs.values()))
        print(f"median {key} ratio: {ratio:.2f}")
    print(f"with names inside the vertices: {sum(each['boxed'] for each in runs['uplanar'])}")
    slowest = max(each["seconds"] for each in runs["uplanar"])
    print(f"slowest solve, draw, verify and SVG: {slowest:.2f} s (target: {SECONDS})")
    if arguments.gallery:
        gallery(instances, arguments.gallery)
    return slowest > SECONDS


if __name__ == "__main__":
    sys.exit(main())
