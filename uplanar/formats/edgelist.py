"""An edge to a line: two names, perhaps with an arrow between them and weights after."""

import json
import re

from ..errors import InputError
from .columns import COMMENTS, doubts_about_first_edge, is_number, roles
from .sketch import Outline, Sketch

QUOTED = r'"(?:[^"\\]++|\\.)*+"'
_TOKEN = re.compile(rf"{QUOTED}|->|<-|(?<!\S)[#{{].*|(?:(?!->|<-)\S)+")
_ARROWS = ("->", "<-", "--")
_PLAIN = re.compile(r"\w[\w.]*")


def _name(token: str, line: int) -> str:
    try:
        return str(json.loads(token, strict=False)) if token.startswith('"') else token
    except ValueError:
        raise InputError(f"line {line}: the quotes or escapes in {token[:40]} are wrong") from None


def parse(text: str) -> Sketch:
    rows = []
    for line, content in enumerate(re.split(r"\r\n?|\n", text), 1):
        if not content.lstrip().startswith(COMMENTS):
            tokens = _TOKEN.findall(content)
            if len(tokens) > 1 and tokens[-1][0] in "#{":  # a remark, or NetworkX's attributes
                tokens.pop()
            rows += [(line, tokens)] * bool(tokens)
    sketch = Sketch()
    for i, (line, tokens) in enumerate(rows[:20]):
        others = (token for _, other in rows if other != tokens for token in other[:3])
        if list(roles(tokens)[:2]) == ["source", "target"] and set(tokens[:2]).isdisjoint(others):
            sketch.notes.append(f"header on line {line}")
            rows = [row for row in rows[i:] if row[1] != tokens]
            break
    for line, tokens in rows:
        _read_row(sketch, line, tokens)
    for line, tokens in rows[:1]:
        sketch.warnings += doubts_about_first_edge(line, tokens[:2])
    words = [line for line, tokens in rows if not is_number(tokens[0])]
    if len(rows) > 2 and words == [rows[0][0]]:
        sketch.warnings.append(
            f"line {words[0]} is read as data; if it is a title, put # before it"
        )
    return sketch


def _read_row(sketch: Sketch, line: int, tokens: list[str]) -> None:
    if len(tokens) == 1 and tokens[0] not in _ARROWS:
        sketch.vertices[_name(tokens[0], line)] = None
        return
    if len(tokens) > 1 and tokens[1] not in _ARROWS:
        tokens = [tokens[0], "->", *tokens[1:]]
    end = 1
    while end + 1 < len(tokens) and tokens[end] in _ARROWS:
        u, arrow, v = tokens[end - 1 : end + 2]
        if u in _ARROWS or v in _ARROWS:
            break
        u, v = (_name(token, line) for token in (u, v)[:: -1 if arrow == "<-" else 1])
        sketch.add_edge(u, v, arrow != "--")
        end += 2
    if end == 1 or not all(map(is_number, tokens[end:])):
        raise InputError(
            f"line {line}: expected two names, as in an edge list, but there is "
            f"{tokens[min(end, len(tokens) - 1)][:40]!r}; put quotes round a name with spaces"
        )
    if tokens[end:] and (note := "numbers after two names are ignored") not in sketch.notes:
        sketch.notes.append(note)


def write(graph: Outline) -> str:
    def name(v: str) -> str:
        return v if _PLAIN.fullmatch(v) and not any(roles([v])) else json.dumps(v)

    used = {v for edge in graph.edges for v in edge[:2]}
    lines = [f"{name(u)} {'' if directed else '-- '}{name(v)}" for u, v, directed in graph.edges]
    lines += (name(v) for v in graph.vertices if v not in used)
    return "\n".join(lines or ["# no vertices"]) + "\n"
