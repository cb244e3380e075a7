"""Writes docs/gallery.md and redraws its pictures: python docs/scripts/gallery.py"""

import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import uplanar

DOCS = Path(__file__).resolve().parent.parent
ROOT, FOLDER = DOCS.parent, DOCS / "gallery"
sys.path.insert(0, str(ROOT / "benchmarks"))

import diagrams  # noqa: E402  # the benchmark's graphs, and its count of crossings

FAMILIES = {
    "Package dependencies": diagrams.packages,
    "A pipeline with clusters": diagrams.pipeline,
    "A state machine": diagrams.automaton,
    "Database tables": diagrams.tables,
}
SIZE = 24
RENDER = """
import sys, pygraphviz
pygraphviz.AGraph(sys.argv[1]).draw(sys.argv[2], prog="dot")
"""
OPENING = f"""# Gallery

`python docs/scripts/gallery.py` writes this page and draws its pictures.

## Diagrams beside dot's

Each pair shows one file, drawn by Graphviz's dot and by [`uplanar draw`](diagrams.md). The graphs
are small random ones of the [benchmark's](benchmarks.md#diagrams-beside-dot) four kinds. Each is
the first that its generator gives at size {SIZE}; none was picked for its result.
"""
GRID = """## On a grid

These are drawings of [`uplanar grid`](grid.md), with ten seconds for each. Edges that cross are red
if they are few.

| graph | picture |
|---|---|"""
CONTEST = """
Three graphs of the [Graph Drawing 2019 live challenge](benchmarks.md#straight-edges-on-a-grid),
with other numbers for the vertices. `python benchmarks/grid.py DATA --keep FOLDER` draws them.

| graph | picture |
|---|---|
| Graph 5: 32 crossings, which is the fewest | ![Graph 5 of the contest](gallery/contest-05.svg) |
| Graph 7: no crossings | ![Graph 7 of the contest](gallery/contest-07.svg) |
| Graph 9: 4 crossings; the best known was 38 | ![Graph 9 of the contest](gallery/contest-09.svg) |
"""
EXAMPLES = """## Exact answers

These are the files in [`instances/`](../instances/README.md). For a yes, the picture is that of
`uplanar solve FILE -o OUT.svg`: black was given, and blue was found. For a no, it is that of
`uplanar explain FILE -o OUT.svg`, with the conflict in red. The [glossary](glossary.md) explains
the terms.

| example | picture |
|---|---|"""


def pair(title, family, scratch):
    name = family.__name__
    path, placed = scratch / f"{name}.dot", scratch / "placed.dot"
    path.write_text("\n".join(["digraph {", *family(random.Random(0), SIZE), "}"]))
    theirs = diagrams.measured(["-c", diagrams.DOT, path, placed], placed)["crossings"]
    ours = diagrams.measured(["-m", "uplanar", "draw", path, "-o", placed], placed)["crossings"]
    subprocess.run([sys.executable, "-c", RENDER, path, FOLDER / f"{name}-dot.svg"], check=True)
    uplanar.draw(path).save(FOLDER / f"{name}.svg")
    yield f"### {title}\n"
    captions = f"dot: {counted(theirs)}", f"uplanar: {counted(ours)}"
    pictures = (
        f"![{title}, drawn by dot](gallery/{name}-dot.svg)",
        f"![{title}, drawn by uplanar](gallery/{name}.svg)",
    )
    if is_wide(FOLDER / f"{name}-dot.svg"):
        yield from map("| {} |\n|---|\n| {} |\n".format, captions, pictures)
    else:
        yield "| {} | {} |\n|---|---|\n| {} | {} |\n".format(*captions, *pictures)


def is_wide(picture):
    """Two such pictures side by side would be too small to read."""
    width, height = re.search(r'width="(\d+)pt" height="(\d+)pt"', picture.read_text()).groups()
    return int(width) > 2 * int(height)


def counted(crossings):
    return f"{crossings or 'no'} crossing{'s' * (crossings != 1)}"


def divisors(number):
    """An edge leads from each divisor to its multiples by a prime."""
    found = [d for d in range(1, number + 1) if number % d == 0]
    primes = [p for p in found if sum(p % d == 0 for d in found) == 2]
    return [(d, d * p) for d in found for p in primes if d * p in found]


def on_a_grid():
    planar = next(uplanar.generate("upt-dense", 24))
    number = {v: i for i, v in enumerate(planar.vertices)}
    graphs = {
        "pipeline": ("`pipeline.dot`", uplanar.read(ROOT / "instances" / "pipeline.dot")),
        "divisors": ("The divisors of 60", divisors(60)),
        "tree": ("A binary tree of 31 vertices", [(v // 2, v) for v in range(2, 32)]),
        "planar": (
            "A random upward planar graph",
            [(number[u], number[v]) for u, v in planar.edges],
        ),
    }
    for name, (title, graph) in graphs.items():
        found = uplanar.grid_layout(graph, time_limit=10)
        found.save(FOLDER / f"grid-{name}.svg")
        size = f"{found.width + 1} by {found.height + 1} points{', proven optimal' * found.optimal}"
        picture = f"![{name}, on a grid](gallery/grid-{name}.svg)"
        yield f"| {title}: {counted(found.crossings)}, {size} | {picture} |"


def example(file, text):
    instance = uplanar.read(ROOT / "instances" / file)
    picture = FOLDER / f"{file}.svg"
    if result := uplanar.solve(instance):
        result.save(picture)
    else:
        uplanar.explain(instance, picture=picture)
    return f"| `{file}`: **{result.status}**. {text} | ![{file}](gallery/{picture.name}) |"


def main():
    FOLDER.mkdir(exist_ok=True)
    lines = [OPENING]
    with tempfile.TemporaryDirectory() as scratch:
        for title, family in FAMILIES.items():
            lines += pair(title, family, Path(scratch))
    table = (ROOT / "instances" / "README.md").read_text()
    rows = re.findall(r"^\| `(\S+)` \| \w+ \| (.*) \|$", table, re.M)
    lines += [GRID, *on_a_grid(), CONTEST, EXAMPLES, *(example(*row) for row in rows)]
    (DOCS / "gallery.md").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
