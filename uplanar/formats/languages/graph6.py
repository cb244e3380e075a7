"""nauty's graph6, digraph6 and sparse6: one graph to a line, six bits to a character."""

import re

from ...errors import InputError
from ..parsed import MOST_EDGES, ParsedGraph, WritableGraph

MOST_VERTICES = 2_000  # the matrix is quadratic
_LINE = re.compile(r"(?:>>(?:di)?graph6<<)?(&?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")
_SPARSE = re.compile(r"(?:>>sparse6<<)?:(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")


def _bits(text: str) -> str:
    return "".join(f"{ord(c) - 63:06b}" for c in text)


def _letters(bits: str) -> str:
    return "".join(chr(63 + int(bits[i : i + 6].ljust(6, "0"), 2)) for i in range(0, len(bits), 6))


def _shape(line: str) -> tuple[bool, int, str] | None:
    """Whether it is directed, its size and its matrix; if that has the right length."""
    if match := _LINE.fullmatch(line):
        size = match[2]
        n = int(_bits(size[len(size) // 4 :]), 2)
        if len(match[3]) == ((n * n if match[1] else n * (n - 1) // 2) + 5) // 6:
            return bool(match[1]), n, match[3]
    return None


def recognise(line: str) -> bool:
    return _shape(line) is not None or _SPARSE.fullmatch(line) is not None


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
    if (shape := _shape(line)) is None:
        raise InputError("is not graph6 or digraph6: its length or a character is wrong")
    directed, n, matrix = shape
    if n > MOST_VERTICES:
        raise InputError(f"has {n:,} vertices, and the limit for this format is {MOST_VERTICES:,}")
    names = list(map(str, range(n)))
    if directed:
        pairs = [divmod(one.start(), n) for one in re.finditer("1", _bits(matrix)[: n * n])]
    else:
        import networkx as nx

        pairs = list(nx.from_graph6_bytes(line.encode()).edges)
    return ParsedGraph(dict.fromkeys(names), [(names[u], names[v], directed) for u, v in pairs])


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
