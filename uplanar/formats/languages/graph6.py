"""nauty's graph6, digraph6 and sparse6: one graph to a line, six bits to a character."""

import re
from functools import cache
from itertools import chain
from math import isqrt
from operator import getitem

from ...errors import InputError
from ..parsed import MOST_EDGES, ParsedGraph, WritableGraph

MOST_VERTICES = 2_000  # the matrix is quadratic
HEADERS = (b">>graph6<<", b">>digraph6<<", b">>sparse6<<")
_LINE = re.compile(rb"(?:>>(?:di)?graph6<<)?(&?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")
_SPARSE = re.compile(r"(?:>>sparse6<<)?:(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")
# For each character, the places of the ones among its six bits.
_ONES = [[i for i in range(6) if (code - 63) >> (5 - i) & 1] for code in range(127)]
# Up to this size, as far as all graphs can be listed, a table gives each character's edges.
# It takes a few milliseconds to make, which some hundred lines repay.
_TABULATED = 12


def _bits(text: str) -> str:
    return "".join(f"{ord(c) - 63:06b}" for c in text)


def _letters(bits: str) -> str:
    return "".join(chr(63 + int(bits[i : i + 6].ljust(6, "0"), 2)) for i in range(0, len(bits), 6))


def _shape(line: bytes) -> tuple[bool, int, bytes] | None:
    """Whether it is directed, its size and its matrix; if that has the right length."""
    if match := _LINE.fullmatch(line):
        mark, size, matrix = match.groups()
        n = size[0] - 63 if len(size) == 1 else int(_bits(size[len(size) // 4 :].decode()), 2)
        if len(matrix) == ((n * n if mark else n * (n - 1) // 2) + 5) // 6:
            return bool(mark), n, matrix
    return None


def numbered(line: bytes) -> tuple[int, list[tuple[int, int]], bool] | None:
    """The size, the edges and whether they are directed, if the line is graph6 or digraph6."""
    if (shape := _shape(line)) is None:
        return None
    directed, n, matrix = shape
    if n > MOST_VERTICES:
        raise InputError(f"has {n:,} vertices, and the limit for this format is {MOST_VERTICES:,}")
    if n <= _TABULATED:
        return n, [*chain.from_iterable(map(getitem, _table(n, directed), matrix))], directed
    pairs = (_pair(6 * k + i, n, directed) for k, code in enumerate(matrix) for i in _ONES[code])
    return n, [pair for pair in pairs if max(pair) < n], directed


def _pair(cell: int, n: int, directed: bool) -> tuple[int, int]:
    """A cell of the padding has an end that is no vertex."""
    if directed:
        return divmod(cell, n)
    v = (1 + isqrt(1 + 8 * cell)) // 2  # the upper triangle is listed column by column
    return cell - v * (v - 1) // 2, v


@cache
def _table(n: int, directed: bool) -> list[list[list[tuple[int, int]]]]:
    rows = ([_pair(k + i, n, directed) for i in range(6)] for k in range(0, n * n, 6))
    return [[[row[i] for i in ones if max(row[i]) < n] for ones in _ONES] for row in rows]


def _ascii(line: str) -> bytes:
    return line.encode() if line.isascii() else b""


def recognise(line: str) -> bool:
    return _shape(_ascii(line)) is not None or _SPARSE.fullmatch(line) is not None


def kind(text: str) -> str:
    """Of the first graph."""
    start = text.lstrip()[:13]
    return "digraph6" if "&" in start else "sparse6" if ":" in start else "graph6"


def _sparse(line: str) -> ParsedGraph:
    import networkx as nx

    if not (match := _SPARSE.fullmatch(line)):
        raise InputError("is not sparse6: a character is wrong")
    if (n := int(_bits(match[1][len(match[1]) // 4 :]), 2)) > MOST_EDGES:
        raise InputError(f"has {n:,} vertices, and the limit for this format is {MOST_EDGES:,}")
    graph = nx.from_sparse6_bytes(line.encode())  # type: ignore[call-overload]  # the stub says str
    edges = [(str(u), str(v), False) for u, v in graph.edges()]
    return ParsedGraph(dict.fromkeys(map(str, range(n))), edges)


def parse(text: str) -> ParsedGraph:
    line = text.strip()
    if line.startswith(";"):
        raise InputError("is incremental sparse6; convert it, as with nauty's copyg -s")
    if line.startswith((":", ">>sparse6")):
        return _sparse(line)
    if (graph := numbered(_ascii(line))) is None:
        raise InputError("is not graph6 or digraph6: its length or a character is wrong")
    n, pairs, directed = graph
    names = list(map(str, range(n)))
    return ParsedGraph(
        dict.fromkeys(names), [(names[u], names[v], directed) for u, v in sorted(pairs)]
    )


def write(graph: WritableGraph, directed: bool) -> str:
    n = len(graph.vertices)
    if n > MOST_VERTICES:
        raise InputError(
            f"graph6 and digraph6 are limited to {MOST_VERTICES:,} vertices, not {n:,}"
        )
    number = {v: i for i, v in enumerate(graph.vertices)}
    bits = bytearray(b"0" * (n * n if directed else n * (n - 1) // 2))
    for a, b, _ in graph.edges:
        u, v = number[a], number[b]
        if directed or u != v:
            bits[u * n + v if directed else max(u, v) * (max(u, v) - 1) // 2 + min(u, v)] = ord("1")
    size = _letters(f"{n:06b}") if n < 63 else "~" + _letters(f"{n:018b}")
    return f"{'&' * directed}{size}{_letters(bits.decode())}\n"
