"""A graph from and to the rows of a table, once each column's role is known."""

from decimal import Decimal
from functools import partial

from ...errors import InputError
from ...model.rational import Point
from .. import cells
from ..parsed import ParsedGraph, WritableGraph, WrittenPosition
from .headings import Spelling
from .tokens import DELIMITERS

DIRECTED = dict.fromkeys(["directed", "true", "yes", "1", "forward", ""], True)
DIRECTED |= dict.fromkeys(["undirected", "false", "no", "0", "none"], False)


def graph_of(records: list[tuple[int, dict[str, str]]], delimiter: str) -> ParsedGraph:
    parsed = ParsedGraph(notes=[f"separated by {DELIMITERS.get(delimiter, 'spaces')}"])
    written: dict[str, dict[tuple[str, str], int]] = {}
    doubtful: list[tuple[int, str]] = []  # such as a row of totals
    for line, record in records:
        ends = {end: cells.unguarded(record[end]) for end in ("source", "target") if record[end]}
        kind = record.get("type", "").lower()
        if len(ends) == 2 and kind not in DIRECTED:
            raise InputError(f"line {line}: expected directed or undirected, found {kind[:40]!r}")
        if len(ends) == 2:
            parsed.add_edge(ends["source"], ends["target"], DIRECTED[kind])
        elif not ends:
            raise InputError(f"line {line}: has neither a source nor a target")
        elif kind != "vertex":
            doubtful += ((line, v) for v in ends.values())
        for end, v in ends.items():
            parsed.vertices[v] = None
            if label := record.get(f"{end} label"):
                parsed.captions[v] = cells.unguarded(label)
                parsed.node_data[v] = {"label": parsed.captions[v]}
            if any(point := (record.get(f"{end} x", ""), record.get(f"{end} y", ""))):
                written.setdefault(v, {}).setdefault(point, line)
    joined = {v for edge in parsed.edges for v in edge[:2]}
    for line, v in [(line, v) for line, v in doubtful if v not in joined][:1]:
        parsed.warnings.append(f"line {line} has no edge, so {v!r} is read as a vertex by itself")
    numbers = (cell for points in written.values() for point in points for cell in point)
    spelling = Spelling(numbers, delimiter)
    for v, points in written.items():
        parsed.coordinates[v] = WrittenPosition(
            f"line {min(points.values())}", partial(_point, spelling, points)
        )
    return parsed


def _point(spelling: Spelling, written: dict[tuple[str, str], int]) -> Point:
    points = {(spelling.read(x), spelling.read(y)): line for (x, y), line in written.items()}
    if len(points) > 1:
        raise ValueError(f"line {max(points.values())} gives it another")
    return next(iter(points))


def write(graph: WritableGraph, delimiter: str) -> str:
    used = {v for edge in graph.edges for v in edge[:2]}
    rows: list[list[object]] = [["source", "target", "type", *"xy" * bool(graph.pins)]]
    rows += ([u, v, "directed" if directed else "undirected"] for u, v, directed in graph.edges)
    for v in graph.vertices:
        if v in graph.pins or v not in used:
            rows.append([v, "", "vertex", *map(Decimal, graph.pins.get(v, ()))])
    return cells.table(([*row, *[""] * (len(rows[0]) - len(row))] for row in rows), delimiter)
