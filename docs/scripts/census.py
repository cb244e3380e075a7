"""Counts the minimal digraphs that are not upward planar, checks them, and draws the smallest.

``count`` needs nauty. It saves the acyclic ones in ``docs/minimal.d6``, which the others read.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from functools import cache
from itertools import islice, permutations
from pathlib import Path

import networkx as nx
import numpy as np

import uplanar
from uplanar.dispatch.verdict import Verdicts
from uplanar.formats.languages import graph6
from uplanar.formats.parsed import WritableGraph
from uplanar.runtime.settings import Settings

DOCS = Path(__file__).parents[1]
LIST = DOCS / "minimal.d6"
LARGEST = 8  # 9 vertices would have hundreds of millions of candidates
BATCH = 10_000  # lines for NumPy to decode at once
CELL, COLUMNS = 170, 5  # of the gallery
LOOKS = (
    "rankdir=BT; ranksep=0.3; nodesep=0.35; edge [arrowsize=0.6]; "
    'node [shape=circle, label="", width=0.14, style=filled, fillcolor="#1f6fd0"];'
)

has_drawing = Verdicts(Settings()).has_drawing


def nauty(name):
    return shutil.which(f"nauty-{name}") or shutil.which(name) or sys.exit(f"{name} is missing")


def candidates(n):
    """The acyclic orientations of the graphs that can lie under a minimal digraph.

    Such a graph is connected and has no leaf. It is planar, or becomes so without any one edge.
    """
    graphs = subprocess.check_output([nauty("geng"), "-qc", "-d2", str(n)]).split()
    kept = []
    for line in graphs:
        _, edges, _ = graph6.numbered(line)
        if has_drawing(n, edges, False) or all(has_drawing(n, e, False) for e in smaller(edges)):
            kept.append(line + b"\n")
    with tempfile.TemporaryFile() as file:
        file.writelines(kept)
        file.seek(0)
        with subprocess.Popen([nauty("directg"), "-qa"], stdin=file, stdout=subprocess.PIPE) as run:
            yield from run.stdout
    if run.returncode:
        sys.exit("directg failed")


def smaller(edges):
    return (edges[:i] + edges[i + 1 :] for i in range(len(edges)))


def matrices(n, lines):
    """The adjacency matrix of each digraph6 line."""
    letters = np.frombuffer(b"".join(lines), np.uint8).reshape(len(lines), -1)[:, 2:-1] - 63
    bits = np.unpackbits(letters[:, :, None], axis=2)[:, :, 2:].reshape(len(lines), -1)
    return bits[:, : n * n].reshape(-1, n, n).astype(np.int64)


def pair_bits(n):
    """A bit for each pair of places, in the upper triangle of a matrix."""
    bits = np.zeros((n, n), np.int64)
    bits[np.triu_indices(n, 1)] = 1 << np.arange(n * (n - 1) // 2)
    return bits


def holders(n, obstructions):
    """For each DAG whose ``n`` vertices are in topological order, whether it holds one of these."""
    bits, places = pair_bits(n), np.array(list(permutations(range(n))))
    holds = np.zeros(bits.sum() + 1, bool)
    for edges in obstructions:
        tails, heads = (places[:, ends] for ends in zip(*edges))
        holds[bits[tails, heads].sum(1)[(tails < heads).all(1)]] = True
    for bit in bits[bits > 0]:
        without, with_it = holds.reshape(-1, 2, bit).swapaxes(0, 1)
        with_it |= without
    return holds


def hold_a_smaller(matrix, holds):
    """Whether each DAG is still negative without some vertex, by the table of ``holders``."""
    n = matrix.shape[1]
    reach = (matrix + np.eye(n)).astype(np.float32)
    for _ in range((n - 1).bit_length()):
        reach = np.minimum(reach @ reach, 1)
    order = np.argsort(-reach.sum(2))
    ordered = matrix[np.arange(len(matrix))[:, None, None], order[:, :, None], order[:, None, :]]
    weights = [np.insert(np.insert(pair_bits(n - 1), v, 0, 0), v, 0, 1).ravel() for v in range(n)]
    return holds[ordered.reshape(len(matrix), n * n) @ np.transpose(weights)].any(1)


def minimal(n, lines, holds):
    """The edges of the minimal ones among these, and of their reverses.

    Reversing every edge keeps a digraph minimal and negates its ``lean``. So a graph that leans the
    negative way needs no test: it is listed with its reverse.
    """
    matrix = matrices(n, lines)
    lean = (matrix.sum(2) ** 3 - matrix.sum(1) ** 3).sum(1)
    wanted = np.flatnonzero(lean >= 0)
    for i in wanted[~hold_a_smaller(matrix[wanted], holds)].tolist():
        edges = graph6.numbered(lines[i].strip())[1]
        if not has_drawing(n, edges) and all(has_drawing(n, rest) for rest in smaller(edges)):
            yield from [edges, [(v, u) for u, v in edges]] if lean[i] else [edges]


def as_line(n, edges):
    graph = WritableGraph(list(range(n)), [(u, v, True) for u, v in edges], {}, {})
    return graph6.write(graph, directed=True).encode()


def count(largest):
    found = []
    for n in range(3, largest + 1):
        lines, tried = candidates(n), 0
        holds = holders(n - 1, [graph6.numbered(line.strip())[1] for line in found])
        while batch := list(islice(lines, BATCH)):
            found += (as_line(n, edges) for edges in minimal(n, batch, holds))
            tried += len(batch)
        print(f"{n} vertices: {tried:,} candidates, {len(found):,} minimal so far", file=sys.stderr)
    return found


@cache
def listed():
    return [nx.DiGraph(graph6.numbered(line)[1]) for line in LIST.read_bytes().split()]


def is_subdivision(graph):
    """Whether a vertex with one edge in and one out could give way to a single edge."""
    return any(graph.in_degree(v) == graph.out_degree(v) == 1 for v in graph)


def table():
    planar = [graph for graph in listed() if nx.is_planar(graph)]
    columns = planar, [g for g in planar if not is_subdivision(g)], listed()
    own, plain, acyclic = (Counter(map(len, column)) for column in columns)
    print("| vertices | planar and acyclic | of those, no subdivision | not planar | cycle | all |")
    print("|---|---|---|---|---|---|")
    for n in range(2, max(acyclic) + 1):
        cells = n, own[n], plain[n], acyclic[n] - own[n], 1, acyclic[n] + 1
        print("|", " | ".join(f"{cell:,}" for cell in cells), "|")


def check_listed(largest):
    """Each has a proof that the checker accepts, and a checked witness without any one edge."""
    graphs = [graph for graph in listed() if len(graph) <= largest]
    for graph in graphs:
        uplanar.verify(graph, uplanar.prove(graph))
        assert all(has_drawing(len(graph), rest) for rest in smaller(list(graph.edges)))
    print(f"{len(graphs):,} graphs are proven minimal")


def check_by_sat(largest):
    """The planar ones again, with neither nauty nor the compiled test."""

    def drawable(edges):
        return bool(uplanar.solve(uplanar.Instance(edges=edges), "ordering"))

    every = (list(each.edges) for each in uplanar.generate_all("upt-general", largest))
    again = [nx.DiGraph(e) for e in every if not drawable(e) and all(map(drawable, smaller(e)))]
    ours = [graph for graph in listed() if len(graph) <= largest and nx.is_planar(graph)]
    assert len(again) == len(ours), (len(again), len(ours))
    assert all(any(nx.is_isomorphic(graph, own) for own in ours) for graph in again)
    print(f"the SAT model finds the same {len(again)} planar ones with up to {largest} vertices")


def gallery():
    """The planar ones that are no subdivisions, up to 6 vertices and up to reversal."""
    shown = []
    for graph in sorted(listed(), key=lambda graph: (len(graph), graph.size())):
        wanted = len(graph) <= 6 and nx.is_planar(graph) and not is_subdivision(graph)
        if wanted and not any(nx.is_isomorphic(graph.reverse(), other) for other in shown):
            shown.append(graph)
    cells = []
    for i, graph in enumerate(shown):
        dot = " ".join([LOOKS, *(f"{u} -> {v};" for u, v in graph.edges)])
        with tempfile.TemporaryDirectory() as folder:
            (source := Path(folder, "graph.dot")).write_text(f"digraph {{ {dot} }}")
            uplanar.draw(source, prefer="crossings").save(picture := Path(folder, "graph.svg"))
            box, body = re.search(
                r'viewBox="(.*?)".*?>(.*)</svg>', picture.read_text(), re.S
            ).groups()
        x, y = CELL * (i % COLUMNS), (CELL + 30) * (i // COLUMNS)
        alone = nx.is_isomorphic(graph, graph.reverse())
        caption = f"{len(graph)} vertices, {graph.size()} edges{' *' * (not alone)}"
        body = re.sub(r' id="[^"]*"|<title>.*?</title>', "", body)
        cells += (
            f'<svg x="{x}" y="{y}" width="{CELL}" height="{CELL}" viewBox="{box}">{body}</svg>',
            f'<text x="{x + CELL // 2}" y="{y + CELL + 12}">{caption}</text>',
        )
    width, height = CELL * COLUMNS, y + CELL + 30
    (DOCS / "minimal.svg").write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" '
        'font-family="sans-serif" font-size="12" text-anchor="middle">\n'
        '<rect width="100%" height="100%" fill="white"/>\n' + "\n".join(cells) + "\n</svg>\n"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", choices=("count", "table", "prove", "compare", "draw"))
    parser.add_argument("--largest", type=int, choices=range(5, LARGEST + 1), default=LARGEST)
    arguments = parser.parse_args()
    if arguments.task == "count":
        LIST.write_bytes(b"".join(count(arguments.largest)))
    if arguments.task in ("count", "table"):
        table()
    elif arguments.task == "prove":
        check_listed(arguments.largest)
    elif arguments.task == "compare":
        check_by_sat(arguments.largest)
    else:
        gallery()


if __name__ == "__main__":
    main()
