"""The one writer of DOT: names, values and statements, so that Graphviz reads what is meant."""

import codecs
import re
from collections.abc import Mapping

from ...coordinates.names import legible

_BARE = re.compile(r"(?!(?i:strict|graph|digraph|subgraph|node|edge)\Z)[A-Za-z_][A-Za-z_0-9]*")
# What dot itself writes without quotes. Programs look a node up in its output by that spelling.
_BARE_TO_DOT = re.compile(r"-?(?:\.[0-9]+|[0-9]+\.?[0-9]*)|(?![\0-\x7f]*\Z)[^\W\d]\w*")
_LINE_END = re.compile(r"\\[nlr]|\n")
# Older versions of Graphviz cannot read a string with 16,384 bytes on one line.
_LONG_RUN = r"[^\n]{2000}[^\\\n](?=[^\n]{2})"
# Graphviz's names that Python lacks. Windows added a few characters to Big5.
_CODECS = {"big5": "cp950", "big-5": "cp950", "iso-ir-100": "latin-1"}


class Html(str):
    """A value that DOT writes between < and >."""


def codec_of(name: str) -> str | None:
    try:
        codec = codecs.lookup(_CODECS.get(name.lower(), name)).name
        keeps_ascii = b"\\a+{~\x1b".decode(codec) == "\\a+{~\x1b"
    except (LookupError, ValueError):
        return None
    return codec if keeps_ascii and codec not in ("utf-8", "ascii", "idna") else None


def literal(text: str) -> str:
    """The label that shows just this text."""
    escaped = text.replace("\\", "\\\\").replace("&", "&amp;")
    return re.sub(r"\r\n?|\n", r"\\n", escaped)


def _word(text: str) -> str:
    """DOT has no way to write a lone backslash before a quote, a line's end or the string's."""
    if isinstance(text, Html):
        return f"<{text}>"
    if _BARE.fullmatch(text):
        return text
    if text.isascii() and "\0" not in text and "\\" not in text and '"' not in text:
        return _in_lines(f'"{text}"')  # as the routes are, which make up most of a large picture
    if "\0" in text or not text.isascii():
        text = re.sub("[\0\ud800-\udfff]", lambda match: legible(match[0]), text)
    even = re.sub(r'(?<!\\)(\\(?:\\\\)*)(?=["\r\n]|\Z)', r"\1\\", text)
    return _in_lines('"' + even.replace('"', '\\"') + '"')


def _in_lines(written: str) -> str:
    return re.sub(_LONG_RUN, "\\g<0>\\\\\n", written) if len(written) > 4000 else written


def _word_as_dot(text: str) -> str:
    is_bare = len(text) < 1000 and not isinstance(text, Html) and _BARE_TO_DOT.fullmatch(text)
    return text if is_bare else _word(text)


def _value(key: str, value: str) -> str:
    # Graphviz 14 can crash when it frees a label whose first line is empty.
    blank = key.endswith("label") and not isinstance(value, Html) and _LINE_END.match(value)
    return f" {value}" if blank else value


class DotWriter:
    def __init__(
        self,
        name: str | None = None,
        directed: bool = True,
        strict: bool = False,
        as_dot: bool = False,
    ):
        """``as_dot``, numerals and words beyond ASCII have no quotes either."""
        self._word = _word_as_dot if as_dot else _word
        kind = "strict " * strict + ("digraph" if directed else "graph")
        self._lines = [f"{kind} {_word(name) + ' ' if name else ''}{{"]
        self._link, self._depth = "->" if directed else "--", 1

    def defaults(self, kind: str, attributes: Mapping[str, str]) -> None:
        """For the ``graph``, each ``node`` or each ``edge``."""
        if attributes:
            self._statement(kind, attributes)

    def node(self, name: str, attributes: Mapping[str, str]) -> None:
        self._statement(self._word(name), attributes)

    def edge(self, tail: str, head: str, attributes: Mapping[str, str]) -> None:
        self._statement(f"{self._word(tail)} {self._link} {self._word(head)}", attributes)

    def open_subgraph(self, name: str | None) -> None:
        opening = "{" if name is None else f"subgraph {_word(name)} {{"
        self._lines.append("  " * self._depth + opening)
        self._depth += 1

    def close_subgraph(self) -> None:
        self._depth -= 1
        self._lines.append("  " * self._depth + "}")

    def text(self) -> str:
        return "\n".join([*self._lines, "}\n"])

    def _statement(self, subject: str, attributes: Mapping[str, str]) -> None:
        word = self._word
        pairs = ", ".join(f"{_word(k)}={word(_value(k, v))}" for k, v in attributes.items())
        self._lines.append("  " * self._depth + subject + f" [{pairs}]" * bool(pairs) + ";")
