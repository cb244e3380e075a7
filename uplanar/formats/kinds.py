"""The formats: their names and suffixes, and how a file's is told."""

import os
import re
from itertools import islice

from .languages import graph6
from .languages.conventions import MERMAID_FENCE
from .unpacking import without_packing

# Each with the name to show, and its suffixes.
FORMATS = {
    "json": ("JSON", ".json"),
    "jsonl": ("JSON Lines", ".jsonl .ndjson"),
    "node-link": ("node-link JSON", ""),
    "graphml": ("GraphML", ".graphml .graphmlz .xml"),
    "gml": ("GML", ".gml"),
    "dot": ("DOT", ".dot .gv"),
    "gexf": ("GEXF", ".gexf"),
    "mermaid": ("Mermaid", ".mmd .mermaid"),
    "edges": ("an edge list", ".edges .edgelist .el .txt"),
    "csv": ("CSV", ".csv"),
    "tsv": ("TSV", ".tsv .tab"),
    "adjlist": ("an adjacency list", ".adjlist .multiline_adjlist"),
    "matrix": ("an adjacency matrix", ".mtx"),
    "ncol": ("NCOL", ".ncol"),
    "lgl": ("LGL", ".lgl"),
    "pace": ("a graph of PACE 2024", ".gr"),
    "graph6": ("graph6", ".g6 .graph6"),
    "sparse6": ("sparse6", ".s6 .sparse6"),
    "digraph6": ("digraph6", ".d6 .digraph6"),
}
STREAMS = ("jsonl", "graph6", "sparse6", "digraph6")  # with an instance on each line
PLAIN = ("edges", "csv", "tsv", "adjlist", "matrix", "ncol", "lgl")
_READ_ONLY = ("gexf", "mermaid", "adjlist", "matrix", "ncol", "lgl", "pace", "sparse6")
WRITTEN = [kind for kind in FORMATS if kind not in _READ_ONLY]
SUFFIXES = {suffix: kind for kind, (_, own) in FORMATS.items() for suffix in own.split()}

_REMARKS = r"(?:\s++|//[^\r\n]*+|\#[^\r\n]*+|/\*.*?\*/)*+"
_NAME = r'(?:"[^"]*+"|[^\s{"]++)?'
_LINK = r"(?:--[->xo]|==[=>xo]|\.-|~~~)"
_MERMAID = (
    r"\s*+(?:---\s.*?[\r\n][ \t]*+---\s)?+(?:\s++|%%\{.*?\}%%|%%[^\r\n]*+)*+"  # front matter
    r"(?:(?:flowchart(?:-elk)?|graph)(?:"
    rf"[ \t]++(?i:TB|TD|BT|LR|RL)[ \t]*+(?:[;\r\n]|%%|\Z)(?!{_REMARKS}\{{)"
    rf"|[ \t]*+[;\r\n](?!{_REMARKS}(?:\[|{_NAME}{_REMARKS}\{{(?![^\r\n]*?-->)))(?=.*?{_LINK})"
    r")|(?:sequence|class|state|er)Diagram(?:-v2)?[ \t]*+(?:[;\r\n]|%%))"
)
MARKDOWN = (".md", ".markdown", ".mdx", ".qmd", ".rmd")
_PACE = r"(?:\s++|c[^\r\n]*+)*+p[ \t]+ocr[ \t]+[0-9]+[ \t]+[0-9]"
_SIGNS = {
    "json": r'\s*\{\s*(?:"|\}\s*\Z)',
    "gexf": r"\s*+(?:<\?.*?\?>\s*+|<!--.*?-->\s*+|<!DOCTYPE[^>]*+>\s*+)*+<(?:\w+:)?gexf\b",
    "graphml": r"\s*<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?graphml\b)",
    # Before DOT, to which "graph TD;a{b}" begins a graph.
    "mermaid": _MERMAID,
    "dot": rf"{_REMARKS}(?i:strict\s+)?(?i:di)?(?i:graph)\b{_REMARKS}{_NAME}{_REMARKS}\{{(?!')",
    "gml": rf'{_REMARKS}(?:\w++\s++(?:"[^"]*+"|[-+.\w]++){_REMARKS}){{0,9}}graph\s*\[',
}


def by_suffix(name: str) -> str | None:
    return SUFFIXES.get(os.path.splitext(without_packing(name))[1].lower())


def detect(text: str, name: str) -> str:
    """A beginning that only one format has beats the suffix, which beats a guess."""
    suffix = by_suffix(name)
    if re.match(_PACE, text):
        return "pace"
    if suffix == "pace":  # other contests and programs use it too
        suffix = None
    if suffix in STREAMS and not re.match(r"\s*\{\s*\n|\s*<", text):
        if re.match(r'\s*\{\s*"', text):
            return "jsonl"
        return suffix if suffix == "jsonl" else graph6.kind(text)
    if suffix in ("adjlist", "ncol", "lgl") and not re.match(r'\s*(?:\{\s*"|<\?xml)', text):
        return suffix  # their names are bare, so that a line may look like anything
    fenced = suffix is None and "ermaid" in text and re.search(MERMAID_FENCE, text)
    if fenced and without_packing(name).lower().endswith(MARKDOWN):
        return "mermaid"  # though it may begin with a comment as XML does
    for kind, sign in _SIGNS.items():
        if kind == "dot" and suffix in ("csv", "tsv") and not re.search(r"\}\s*+\Z", text):
            continue  # a table whose first cell is "graph"
        if re.match(sign, text, re.DOTALL):
            return "jsonl" if kind == "json" and re.match(r"\s*\{[^\n]*\}\s*\n\{", text) else kind
    from .plain.tokens import lines

    if fenced:
        return "mermaid"
    if suffix in (None, "json") and re.match(r"\s*\[\s*\[\s*[0-9]", text):
        return "edges"  # where a matrix is told from a list of pairs
    first = next(lines(text))[1]
    if (
        suffix in (None, "edges")
        and len(first) > 1
        and all(graph6.recognise(line) for _, line in islice(lines(text), 20))
    ):
        return graph6.kind(first)
    return suffix or {"{": "json", "[": "json", "<": "graphml"}.get(first[0], "edges")
