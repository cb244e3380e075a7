"""GML's syntax: lists of keys and values, whatever they mean.

NetworkX's parser reads 1e-05 as 1, lets a quote in a comment swallow what follows, and refuses
the strings of igraph and OGDF.
"""

import re
from html.entities import name2codepoint
from typing import Any

from ...errors import InputError
from ..parsed import MOST_NESTING
from .conventions import line_at

# Each key has all its values in order. A value is a string or another such list.
Block = dict[str, list[Any]]

_GAP = r"(?:\s++|\#[^\r\n]*+)*+"
_COLOUR = r"\#[0-9A-Fa-f]{6}\b"
_KEY = r"[^\W\d][\w.:-]*+"
_BARE = r'[^\s\[\]"\#]{1,4000}+(?![^\s\[\]"\#])'  # a number or a word


def _entry(string: str) -> re.Pattern[str]:
    return re.compile(
        rf"""{_GAP}(?:
            (?P<close>\]) | (?P<end>\Z) | (?P<key>{_KEY}) (?:
                [ \t]++(?P<colour>{_COLOUR}) | {_GAP} (?:
                    (?P<open>\[) | "(?P<string>{string})" | (?P<bare>{_BARE})
        )))""",
        re.VERBOSE | re.DOTALL,
    )


_ENTRY = {False: _entry(r'[^"]*+'), True: _entry(r'(?:[^"\\]++|\\.)*+')}
_REFERENCE = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9A-Fa-f]{1,6})|(\w{1,9}));")
_ENTITIES = name2codepoint | {"apos": ord("'")}
_NEEDS = {"node": "id", "edge": "source"}


class Quoted(str):
    """A string of digits in quotes, in which zeros at the front count."""


class _SyntaxError(InputError):
    offset = 0


def parse(text: str) -> tuple[Block, list[str]]:
    """The outermost list, and warnings.

    To OGDF ``\\"`` is a quote within a string. To igraph, NetworkX and yEd it is a backslash and
    the string's end. Nearly always only one of the two readings is valid.
    """
    text = text.replace("\r\n", "\n")
    creator = re.match(rf'{_GAP}Creator\s*"([^"]*)', text)
    escapes = bool(creator and "ogdf" in creator[1].lower())
    if '\\"' not in text:
        return _read(text, escapes)[0], []
    readings, faults = [], []
    for way in (escapes, not escapes):
        try:
            readings.append(_read(text, way))
        except _SyntaxError as fault:
            faults.append(fault)
    if not readings:
        raise max(faults, key=lambda fault: fault.offset)
    if len({entries for _, entries in readings}) == 1:
        return readings[0][0], []
    line = line_at(text, text.index('\\"'))
    taken = "a quote within the string" if escapes else "the end of the string"
    return readings[0][0], [
        f'line {line}: \\" has two meanings in GML and is read as {taken}; '
        "write &quot; for a quote and &#92; for a backslash"
    ]


def _read(text: str, escapes: bool) -> tuple[Block, int]:
    """The outermost list, and the number of keys at all depths."""
    block: Block = {}
    enclosing: list[tuple[Block, str, int]] = []
    entry, at, entries = _ENTRY[escapes].match, 0, 0
    while match := entry(text, at):
        kind, key, at = match.lastgroup, match["key"], match.end()
        if kind == "end":
            if not enclosing:
                return block, entries
            _, key, start = enclosing[-1]
            raise _fault(text, start, f"its brackets do not pair up: {key} [ is never closed", at)
        if kind == "close":
            if not enclosing:
                raise _fault(text, at, "its brackets do not pair up: this ] closes nothing")
            outer, key, start = enclosing.pop()
            in_graph = len(enclosing) == 1 and enclosing[0][1] == "graph"
            if not in_graph and _NEEDS.get(key) in block:
                cause = f"this {key} is not directly inside graph [ ]; the brackets do not pair up"
                raise _fault(text, start, cause, at)
            block = outer
            continue
        entries += 1
        if kind == "open":
            if len(enclosing) >= MOST_NESTING:
                raise _fault(text, at, f"it is nested too deeply, past the limit of {MOST_NESTING}")
            key = key.lower()
            enclosing.append((block, key, at))
            block.setdefault(key, []).append(block := {})
        else:
            value = _string(match["string"], escapes) if kind == "string" else match[str(kind)]
            block.setdefault(key, []).append(value)
    raise _unexpected(text, at)


def _string(text: str, escapes: bool) -> str:
    if text.lstrip("+").isdecimal():
        return Quoted(text)
    if escapes and "\\" in text:
        text = re.sub(r'\\([\\"\n])', lambda match: match[1].strip("\n"), text)
    return _REFERENCE.sub(_character, text) if "&" in text else text


def _character(match: re.Match[str]) -> str:
    # html.unescape would drop control characters, and take &#150; for Windows-1252.
    decimal, hexadecimal, name = match.groups()
    code = _ENTITIES.get(name, -1) if name else int(decimal or hexadecimal, 10 if decimal else 16)
    return chr(code) if 0 <= code <= 0x10FFFF else match[0]


def _unexpected(text: str, at: int) -> _SyntaxError:
    match = re.compile(rf"{_GAP}(?:({_KEY}){_GAP})?(\S{{0,40}})").match(text, at)
    assert match
    key, found = match.groups()
    if key and found.startswith('"'):
        cause = "its quotes do not pair up: a string is never closed"
    else:
        wanted = f"a value for {key[:40]}" if key else "a key"
        cause = f"expected {wanted}, found {repr(found) if found else 'the end of the file'}"
    return _fault(text, match.start(2), cause)


def _fault(text: str, at: int, cause: str, reached: int = 0) -> _SyntaxError:
    fault = _SyntaxError(f"line {line_at(text, at)}: not valid GML: {cause}")
    fault.offset = reached or at
    return fault
