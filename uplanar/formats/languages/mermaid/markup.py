"""A label's text as HTML, from the mix of tags, Markdown and ``#quot;`` that Mermaid takes.

It takes linear time. What only looks like a tag, as in ``List<String>``, stays text.
"""

import re

TAG = re.compile(r"<(/?)([a-z][a-z0-9]*+)(?=[\s/>])([^<>]*+)>", re.IGNORECASE)
_TAGS = re.compile(
    "a|b|big|blockquote|br|center|cite|code|del|div|em|font|h[1-6]|hr|i|img|ins|kbd|li|mark|ol|p"
    "|pre|s|samp|small|span|strike|strong|sub|sup|table|tbody|td|th|thead|tr|tt|u|ul",
    re.IGNORECASE,
)
_ATTRIBUTES = re.compile(r"(?:\s*+/)?\s*+|.*=.*", re.DOTALL)
_PIECE = re.compile(rf"{TAG.pattern}|\\[*_\\]|\n|\*++|_++|[<>]|(?<!&)#\w++;", re.IGNORECASE)
_EMPHASIS = {1: "i", 2: "b"}


def as_html(label: str, markdown: bool = False) -> str:
    label = label.strip().replace("\\n", "\n")
    if not _PIECE.search(label):
        return label
    closed = {tag[2] for tag in TAG.finditer(label) if tag[1]}
    pieces: list[str] = []
    waiting: dict[str, list[int]] = {"*": [], "_": []}  # the pieces that could begin emphasis
    at = 0
    for match in _PIECE.finditer(label):
        pieces.append(label[at : match.start()])
        at, piece = match.end(), match[0]
        if markdown and piece[0] in waiting:
            _add_emphasis(pieces, waiting, match)
        elif match[2] and _is_tag(match, closed):
            pieces.append(piece)
        elif piece == "\n":
            pieces.append("<br>")
        elif markdown and piece in ("\\*", "\\_", "\\\\"):
            pieces.append(piece[1])
        else:
            pieces.append(as_text(piece))
    return "".join([*pieces, label[at:]])


def as_text(text: str) -> str:
    """Without tags or Markdown, but with Mermaid's references."""
    text = re.sub(r"(?<!&)#(?:([0-9]{1,7})|([A-Za-z]\w*+));", _reference, text)
    return text.replace("<", "&lt;").replace(">", "&gt;")


def _reference(match: re.Match[str]) -> str:
    from html.entities import html5

    if match[1]:
        return f"&#{match[1]};"
    return f"&{match[2]};" if f"{match[2]};" in html5 else match[0]


def _is_tag(match: re.Match[str], closed: set[str]) -> bool:
    """``Pair<A>`` and ``a<b and c>d`` have none."""
    name = match[2]
    parameter = len(name) == 1 and name.isupper() and name not in closed
    return bool(_TAGS.fullmatch(name) and _ATTRIBUTES.fullmatch(match[3]) and not parameter)


def _add_emphasis(pieces: list[str], waiting: dict[str, list[int]], run: re.Match[str]) -> None:
    """A run of marks ends emphasis if it follows text, and begins it if text follows.

    An underscore inside a word does neither.
    """
    mark, count = run[0][0], len(run[0])
    before = run.string[run.start() - 1] if run.start() else " "
    after = run.string[run.end() : run.end() + 1] or " "
    openers, endings = waiting[mark], ""
    closes = not before.isspace() and not (
        after.isalnum() and (mark == "_" or not before.isalnum())
    )
    opens = not after.isspace() and not (before.isalnum() and (mark == "_" or not after.isalnum()))
    if count == 1 and before.isalnum() and after.isalnum():  # a product, as in 2*n
        closes = opens = False
    while closes and count and openers:
        marks, bracket, tags = pieces[openers[-1]].partition("<")
        used = min(count, len(marks), 2)
        pieces[openers[-1]] = f"{marks[used:]}<{_EMPHASIS[used]}>{bracket}{tags}"
        endings, count = f"{endings}</{_EMPHASIS[used]}>", count - used
        if used == len(marks):
            openers.pop()
    pieces += [endings, mark * count]
    if opens and 0 < count <= 3:  # more are a rule or a blank to fill in
        openers.append(len(pieces) - 1)
