"""Plain text, whose suffix says little: choosing between edges, lists, a table and a matrix."""

import re
from itertools import islice

from ...errors import InputError
from .. import normalization
from ..parsed import ParsedGraph, ambiguous
from . import adjacency, edgelist, matrices, matrix_market, name_checks, tables, tokens

# Each of these would pass for an edge list with a few odd edges.
_NOT_READ = {
    "Pajek": r"(?i)(?:\s++|%[^\n]*+)*+\*(?:vertices[ \t]+[0-9]|network\b)",
    "DIMACS": r"(?:\s++|c\b[^\n]*+)*+p[ \t]+[a-z]+[ \t]+[0-9]+[ \t]+[0-9]+\s",
    "LEDA": r"(?:\s++|#[^\n]*+)*+LEDA\.GRAPH\s",
    "UCINET DL": r"(?i)\s*dl[\s,]+n\s*=",
    "PlantUML": r"\s*@startuml\b",
}
# As package managers and NetworkX print a tree.
_BRANCH = r"(?m)^[ \t|\u2502]*+(?:[\u2514\u251c\u255f\u2559][\u2500-\u257f]++|[+|`\\]-++) \S"


def parse(text: str, kind: str, name: str, stated: bool, directed: bool) -> ParsedGraph:
    """``stated`` says that the user chose the format, and not the suffix of ``name``."""
    if matrix_market.BANNER.match(text) and (kind == "matrix" or not stated):
        parsed = matrix_market.parse(text, directed)
    elif kind == "adjlist":
        parsed = adjacency.parse(text)
    elif kind == "lgl":
        parsed = adjacency.parse_lgl(text)
    elif kind == "ncol":
        parsed = edgelist.parse_ncol(text)
    elif kind == "matrix":
        parsed = matrices.parse(text, directed)
    elif kind == "edges" and stated:
        parsed = tables.parse(text, spreadsheet=False, stated=True)
    else:
        parsed = _by_content(text, kind, name, directed)
    normalization.unify(parsed)
    if kind in ("edges", "csv", "tsv"):
        settled = bool(stated or parsed.title or parsed.warnings)
        parsed.warnings += name_checks.about(parsed, settled)
    return parsed


def _by_content(text: str, kind: str, name: str, directed: bool) -> ParsedGraph:
    for title, sign in _NOT_READ.items():
        if re.match(sign, text):
            raise InputError(f"is in the {title} format, which is not read; save it as GraphML")
    if re.search(_BRANCH, text[:2000]):
        raise InputError("is a tree drawn with characters; write each edge as a -> b")
    if adjacency.recognise(text):
        return adjacency.parse(text)
    if adjacency.looks_like_lgl(text):
        raise ambiguous(
            "lines such as '# a' could be comments, or begin lists of neighbours as in LGL; use "
            "--format edges or --format lgl",
            "edges lgl",
        )
    if line := _end_of_vertex_list(text):
        raise ambiguous(
            f"line {line}: this # could be a comment, or end a list of vertices with labels as in "
            "TGF, which is not read; delete the lines above it, or use --format edges",
            "edges",
        )
    warnings: list[str] = []
    edges_expected = name.lower().endswith((".edges", ".edgelist", ".el"))
    parsed = matrices.guess(text, directed, edges_expected, warnings)
    parsed = parsed or tables.parse(text, spreadsheet=kind != "edges")
    parsed.warnings += warnings
    return parsed


def _end_of_vertex_list(text: str) -> int | None:
    """The line of a lone ``#``, if the lines above it begin with the names that edges below use."""
    if not re.search(r"(?m)^#[ \t\r]*$", text):
        return None
    lines = tokens.lines(text)
    above: list[list[str]] = []
    for line, content in lines:
        if content == "#":
            names = {row[0] for row in above}
            below = [row.split()[:2] for _, row in islice(lines, 200)]
            labelled = len(names) == len(above) and any(not names >= set(row) for row in above)
            edges = below and all(len(row) == 2 and names >= set(row) for row in below)
            return line if labelled and edges else None
        above.append(content.split())
    return None
