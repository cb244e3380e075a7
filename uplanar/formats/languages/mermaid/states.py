"""Mermaid's state diagrams. A composite state is a subgraph, and so is each of its regions."""

import re

from .chart import STOP, ChartLink, ChartParser
from .markup import as_html

_BLANK = r"[^\S\n]*+"
_NAME = r'(?:[^\s:;{}"%<>-]|%(?!%)|(?<=\w)-(?=\w))++'
_ID = re.compile(rf"{_BLANK}({_NAME})")
_ARROW = re.compile(r"\s*+-->\s*+")
# A semicolon ends the text only if a transition follows it.
_TEXT = re.compile(rf"{_BLANK}:((?:(?!%%|;{_BLANK}(?:\n|\Z|{_NAME}{_BLANK}-->))[^\n])*+)")
_KEYWORD = re.compile(r"(state|note|classDef|class|style|click)[^\S\n]++(?!-->|:)", re.IGNORECASE)
_IGNORED = re.compile(r"#[^\n]*+|hide empty description\b|scale\s++[0-9]++\s++width\b", re.I)
_ALIAS = re.compile(r'"([^"]*+)"\s*+as\s++', re.IGNORECASE)
_PSEUDOSTATE = re.compile(rf"{_BLANK}(?:<<|\[\[)(fork|join|choice)(?:>>|\]\])", re.IGNORECASE)
_OPENING, _CLOSING, _DIVIDER = re.compile(r"\s*+\{"), re.compile(r"\}"), re.compile(r"--(?!>)")
_SIDE = re.compile(r"(left|right)\s++of\b", re.IGNORECASE)
_NOTE_BODY = re.compile(r"(.*?)\n[^\S\n]*+end[^\S\n]++note\b", re.IGNORECASE | re.DOTALL)
_COMMANDS = {name.lower(): name for name in ("classDef", "class", "style", "click")}
_TERMINAL = "[*]"


class StateParser(ChartParser):
    def read(self) -> None:
        self._regions: dict[str, int] = {}  # of each composite state, so far
        self._homes: dict[str, tuple[str, int]] = {}  # a composite state and one of its regions
        self._subjects: dict[str, str] = {}  # of the notes, which stand beside them
        super().read()
        self.check_closed("this state's { is never closed")
        self._homes |= {n: self._homes[v] for n, v in self._subjects.items() if v in self._homes}
        chart = self.chart
        for name, (composite, region) in self._homes.items():
            chart.parents[name] = composite
            if self._regions[composite] > 1:
                chart.parents[name] = inner = f"[region {region} of {composite}]"
                chart.parents[inner], chart.subgraphs[inner] = composite, ""
                chart.shapes[inner] = "region"
        for name in self._regions:
            below = [line for lines in chart.compartments.pop(name, ()) for line in lines]
            chart.subgraphs[name] = "<br>".join([chart.labels[name] or as_html(name), *below])

    def statement(self) -> None:
        if self.take(_CLOSING):
            if not self.open:
                raise self.fault("this } closes no state")
            self.open.pop()
        elif self.take(_DIVIDER):
            if not self.open:
                raise self.fault("-- divides a composite state, but this is in none")
            self._regions[self.open[-1][0]] += 1
        elif keyword := self.take(_KEYWORD):
            if (word := keyword[1].lower()) in _COMMANDS:
                self.command(_COMMANDS[word])
            elif word == "note":
                self._note()
            else:
                self._declaration()
        elif not self.take(_IGNORED):
            self._transition()

    def _state(self, terminal: str = "start") -> str:
        """``[*]`` is the start or the end of the region in which it stands."""
        name, shape = self.need(_ID, "a state's id")[1], "rounded"
        if name == _TERMINAL:
            name, shape = f"[{terminal}{self._within()}]", terminal
        self.chart.labels.setdefault(name, None)
        self.chart.shapes.setdefault(name, "stop" if shape == "end" else shape)
        self._place(name)
        self.classed(name)
        return name

    def _within(self) -> str:
        if not self.open:
            return ""
        composite = self.open[-1][0]
        region = self._regions[composite]
        return f" of {composite}" + f", region {region}" * (region > 1)

    def _place(self, name: str) -> None:
        """As in Mermaid, a state is inside the last composite one that names it."""
        if self.open and all(name != outer for outer, _ in self.open):
            self._homes[name] = self.open[-1][0], self._regions[self.open[-1][0]]

    def _describe(self, name: str, text: str) -> None:
        """The first description takes the place of the id, and others go below it."""
        if self.chart.labels[name] is None:
            self.chart.labels[name] = as_html(text, markdown=True) or None
        elif text.strip():
            self.chart.compartments.setdefault(name, [[]])[0].append(as_html(text, markdown=True))

    def _declaration(self) -> None:
        alias, name = self.take(_ALIAS), self._state()
        if alias:
            self._describe(name, alias[1])
        if kind := self.take(_PSEUDOSTATE):
            self.chart.shapes[name] = kind[1].lower()
        elif text := self.take(_TEXT):
            self._describe(name, text[1])
        elif self.take(_OPENING):
            self.enter(name)
            self._regions.setdefault(name, 1)
        elif not self.sees(_CLOSING):
            self.need(STOP, "{, <<choice>>, <<fork>> or <<join>>, or 'state \"two words\" as id'")

    def _transition(self) -> None:
        name = self._state()
        if self.take(_ARROW):
            target, text = self._state("end"), self.take(_TEXT)
            label = as_html(text[1], markdown=True) if text else ""
            self.chart.links.append(
                ChartLink(name, target, "forward", "solid", ("", "arrow"), label)
            )
            name = target
        elif text := self.take(_TEXT):
            self._describe(name, text[1])
        if other := self.sees(_ID):
            both = f"{name[:40]!r} and {other[1][:40]!r} are two states, as in Mermaid"
            self.doubt("words", f"{both}; for one, write 'state \"two words\" as id'")
        elif not self.sees(_CLOSING):
            self.need(STOP, "-->, a colon and a text, or the end of the line")

    def _note(self) -> None:
        if alias := self.take(_ALIAS):
            self.need(_ID, "the note's id")
            self._place(self.add_note(alias[1]))
            return
        side = self.need(_SIDE, "'left of' or 'right of'")[1].lower()
        name = self._state()
        text = self.take(_TEXT) or self.need(
            _NOTE_BODY, "a colon and a text, or lines and 'end note'"
        )
        note = self.add_note(text[1])
        self._subjects[note] = name
        ends = (note, name) if side == "left" else (name, note)
        self.chart.links.append(ChartLink(*ends, "", "dashed"))
