"""Mermaid's class diagrams. A namespace is a subgraph."""

import re

from .chart import GAP, STOP, ChartLink, ChartParser
from .markup import as_html, as_text

_BLANK = r"[^\S\n]*+"
_ID = re.compile(rf"{_BLANK}(?:`([^`]++)`|(\w++(?:[.-]\w++)*+))")
_GENERIC = re.compile(r"~(?:[^~\n]|(?<=\w)~\w(?:[^~\n]|(?<=\w)~\w[^~\n]*+~)*+~)++~")
_LABEL = re.compile(rf'{_BLANK}\[{_BLANK}"([^"]*+)"{_BLANK}\]')
_ANNOTATION = re.compile(rf"{_BLANK}<<([^<>\n]++)>>")
_END = r"<\||\|>|[<>*]|o\b|\(\)"
_COUNT = rf'(?:"([^"]*+)"{_BLANK})?'
_RELATION = re.compile(
    rf"{_BLANK}{_COUNT}({_END})?{_BLANK}(--|\.\.){_BLANK}({_END})?{_BLANK}{_COUNT}"
)
# A semicolon ends the text only if a relation follows it.
_TEXT = re.compile(rf"{_BLANK}:((?:(?!%%|;{_BLANK}(?:\n|\Z|\w++{_RELATION.pattern}))[^\n])*+)")
_KEYWORD = re.compile(
    r"(class|namespace|note|classDef|cssClass|style|click|link|callback)"
    rf"[^\S\n]++(?!:|{_RELATION.pattern})"
)
_FOR, _STRING = re.compile(r"for\s"), re.compile(rf'{_BLANK}"([^"]*+)"')
_OPENING, _CLOSING = re.compile(r"\s*+\{"), re.compile(rf"{_BLANK}\}}")
_MEMBER = re.compile(r"(?:[^{}\n%]|%(?!%)|\{[^{}\n]*+\})++")
_METHOD = re.compile(r"(.*\))([$*]?)\s*+:?\s*+(.*)")
_HEADS = {
    **{"<|": "inheritance", "|>": "inheritance", "<": "dependency", ">": "dependency"},
    **{"*": "composition", "o": "aggregation", "()": "lollipop", "": ""},
}
_CLASSIFIERS = {"$": "u", "*": "i"}  # static is underlined, and abstract in italics


class ClassParser(ChartParser):
    def read(self) -> None:
        self._generics: dict[str, str] = {}
        super().read()
        self.check_closed("this namespace's { is never closed")
        for name, generic in self._generics.items():
            label = self.chart.labels[name] or as_text(name)
            self.chart.labels[name] = label + as_text(_bracketed(f"_{generic}")[1:])

    def statement(self) -> None:
        if self.take(_CLOSING):
            if not self.open:
                raise self.fault("this } closes nothing")
            self.open.pop()
        elif annotation := self.take(_ANNOTATION):
            self._add_member(self._class(*self._name()), annotation[0])
        elif not (keyword := self.take(_KEYWORD)):
            self._relation()
        elif keyword[1] == "class":
            self._declaration()
        elif keyword[1] == "namespace":
            self._namespace()
        elif keyword[1] == "note":
            self._note()
        else:
            self.command(keyword[1])

    def _name(self) -> tuple[str, str]:
        """With its type parameters."""
        match, generic = self.need(_ID, "a class's name"), self.take(_GENERIC)
        self.classed(name := match[1] or match[2])
        return name, generic[0] if generic else ""

    def _class(self, name: str, generic: str) -> str:
        self.chart.labels.setdefault(name, None)
        self.chart.shapes[name] = "class"
        self.chart.compartments.setdefault(name, [[], []])
        if generic:
            self._generics.setdefault(name, generic)
        return name

    def _place(self, name: str) -> None:
        if self.open and name != self.open[-1][0]:
            self.chart.parents[name] = self.open[-1][0]

    def _declaration(self) -> None:
        self._place(name := self._class(*self._name()))
        if label := self.take(_LABEL):
            self.chart.labels[name] = as_html(label[1], markdown=True)
        while annotation := self.take(_ANNOTATION):
            self._add_member(name, annotation[0])
        self.classed(name)
        if not self.take(_OPENING):
            self._stop("{ or the end of the line, or `backticks` round a name with signs")
            return
        start = self.at
        while self.take(GAP) and not self.take(_CLOSING):
            if not (member := self.take(_MEMBER)):
                self.at = start
                raise self.fault(f"the {{ of {name[:40]!r} is never closed")
            self._add_member(name, member[0])

    def _add_member(self, name: str, text: str) -> None:
        """One with parentheses is a method, and what follows those is its type."""
        attributes, methods = self.chart.compartments[name]
        if annotation := _ANNOTATION.fullmatch(text := text.strip()):
            self.chart.annotations.setdefault(name, []).append(f"«{as_text(annotation[1])}»")
        elif text:
            mark = text[-1] if text[-1] in _CLASSIFIERS else ""
            text = text.removesuffix(mark)
            if method := _METHOD.fullmatch(text):
                text, mark = method[1] + f" : {method[3]}" * bool(method[3]), method[2] or mark
            text = as_text(_bracketed(text))
            tag = _CLASSIFIERS.get(mark)
            (methods if method else attributes).append(f"<{tag}>{text}</{tag}>" if tag else text)

    def _namespace(self) -> None:
        name, label = self._name()[0], self.take(_LABEL)
        self.need(_OPENING, "{ after the namespace's name")
        key = f"{self.open[-1][0][:-1]}.{name}]" if self.open else f"[namespace {name}]"
        self.chart.subgraphs[key] = as_html(label[1]) if label else as_text(name)
        self._place(key)
        self.enter(key)

    def _note(self) -> None:
        name = self._class(*self._name()) if self.take(_FOR) else None
        self._place(note := self.add_note(self.need(_STRING, "the note's text in quotes")[1]))
        if name is not None:
            self.chart.links.append(ChartLink(note, name, "", "dotted"))

    def _relation(self) -> None:
        first = self._name()
        if not (relation := self.take(_RELATION)):
            text = self.take(_TEXT)
            self._add_member(self._class(*first), text[1] if text else "")
            self._stop("a relation such as --> or <|--, or a colon and a member")
            return
        heads = _HEADS[relation[2] or ""], _HEADS[relation[4] or ""]
        # Each lollipop is a node of its own, even if several have one name.
        u, v = (
            self.add_unnamed("interface", as_text(end[0]))
            if head == "lollipop"
            else self._class(*end)
            for end, head in zip((first, self._name()), heads)
        )
        label = as_html(text[1], markdown=True) if (text := self.take(_TEXT)) else ""
        line = "solid" if relation[3] == "--" else "dashed"
        counts = as_html(relation[1] or ""), as_html(relation[5] or "")
        self.chart.links.append(ChartLink(u, v, _way(heads), line, heads, label, counts))
        self._stop("a colon and a text, or the end of the line")

    def _stop(self, what: str) -> None:
        if not self.sees(_CLOSING):
            self.need(STOP, what)


def _way(heads: tuple[str, str]) -> str:
    """Towards an arrowhead, or else from the whole, which has the diamond, to its part."""
    whole = [head in ("composition", "aggregation") for head in heads]
    arrow = [bool(head) and not diamond for head, diamond in zip(heads, whole)]
    first, second = arrow if any(arrow) else whole[::-1]
    return "none" if first == second else "back" if first else "forward"


def _bracketed(text: str) -> str:
    """``List~int~`` is ``List<int>``. A tilde that follows no name is a sign of visibility."""
    parts = text.split("~")
    depth, pieces = 0, [parts[0]]
    for i, part in enumerate(parts[1:], 1):
        may_open = re.match(r"\w[\w?\[(]", parts[i - 1][-1:] + part[:1]) and parts[i - 1]
        if may_open and len(parts) - i > depth + 1:
            depth, sign = depth + 1, "<"
        else:
            depth, sign = max(depth - 1, 0), ">" if depth else "~"
        pieces += [sign, part]
    return "".join(pieces)
