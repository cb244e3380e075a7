"""dot's command line, as https://graphviz.org/doc/info/command.html describes it."""

import os
import re
from collections.abc import Iterator, Sequence

from ...errors import InputError
from ..outputs import attribute

USAGE = """\
Usage: {name} [-Vv?] [-(GNEA)name=val] [-(KTlso)<val>] [-Oqxy] [-n<v>] <dot files>

 -Tformat[:renderer]  write this format (default: dot); -T? lists them; may be repeated
 -ofile               write to this file; the first -o goes with the first -T, and so on
 -O                   write FILE.format for each input FILE
 -Gname=val           set an attribute of the graph
 -Nname=val           set the default of an attribute for nodes
 -Ename=val           set the default of an attribute for edges
 -Aname=val           set all three
 -Kengine             lay out with this engine; all but dot are Graphviz's own; -K? lists them
 -n[2]                keep the given positions, and with 2 the given routes, as neato does
 -s[scale]            the units of an input position in an inch (72)
 -x                   leave out isolated nodes and peninsulas, for neato
 -Ln<i>, -LT<v>       the iterations and the temperature, for fdp
 -lfile               add this library to PostScript
 -y                   make y grow downward in the formats that list coordinates
 -q                   print no warnings
 -v                   also print the crossings, and the attributes that were not honoured
 -P                   draw the formats and engines that there are
 -V                   print the version, and exit
 -?                   print this, and exit
 --filepath=folder    look for images here

Images, fonts and style sheets that a graph names are opened only with UPLANAR_ALLOW_FILES=1.
"""

# A link with one of these names stands for that engine, as it does with Graphviz.
_ENGINE_NAMES = ("neato", "fdp", "sfdp", "circo", "twopi", "osage", "patchwork")
_OWNERS = {"G": ["graph"], "N": ["node"], "E": ["edge"], "A": ["graph", "node", "edge"]}
_FDP_ATTRIBUTES = {"n": "maxiter", "T": "T0"}
_NUMBER = r"[0-9]+\.?[0-9]*|\.[0-9]+"


class UsageError(InputError):
    pass


class DotFlags:
    def __init__(self, program: str) -> None:
        name = os.path.splitext(os.path.basename(program))[0]
        self.name = self.engine = name if name in _ENGINE_NAMES else "dot"
        self.files: list[str] = []
        self.formats: list[str] = []
        self.outputs: list[str] = []
        self.libraries: list[str] = []
        self.given: dict[str, dict[str, str]] = {"graph": {}, "node": {}, "edge": {}}
        self.letters: set[str] = set()  # of the flags without a value
        self.kept = 0  # by -n: 1 for the positions, and 2 for the routes too
        self.ignored: list[str] = []

    def read(self, arguments: Sequence[str]) -> None:
        """As dot does, it stops at the first flag that only asks a question."""
        rest = iter(arguments)
        for word in rest:
            word = {"--help": "-?", "--version": "-V"}.get(word, word)
            if word == "-" or not word.startswith("-"):
                self.files.append(word)
            elif word.startswith("--filepath="):
                self.given["graph"]["imagepath"] = word.partition("=")[2]
            else:
                self._flag(word[1], word[2:], rest)
            if self.letters & {"V", "?"}:
                return

    def _flag(self, letter: str, value: str, rest: Iterator[str]) -> None:
        if letter in "TKo":
            value = value or next(rest, "")
            if not value:
                raise UsageError(f"Missing argument for -{letter} flag")
        if letter in _OWNERS:
            for owner in _OWNERS[letter]:
                self.given[owner] |= attribute(letter, value)
        elif letter == "T":
            self.formats.append(value.lower())
        elif letter == "K":
            self.engine = value
        elif letter == "o":
            self.outputs.append(value)
        elif letter == "l":
            self.libraries += filter(None, [value or next(rest, "")])
        elif letter == "n" and re.fullmatch("[1-9]?", value):
            self.kept = min(int(value or 1), 2)
        elif letter == "s" and re.fullmatch(_NUMBER, value or "72"):
            self.given["graph"]["inputscale"] = value if float(value or 0) else "72"
        elif letter == "L" and value[:1] in _FDP_ATTRIBUTES and re.fullmatch(_NUMBER, value[1:]):
            self.given["graph"][_FDP_ATTRIBUTES[value[0]]] = value[1:]
        elif letter == "L" and value[:1] in tuple("gOUCT"):
            self.ignored.append(f"-L{value}")
        elif letter in "nsL":
            raise UsageError(f'Invalid parameter "{value}" for -{letter} flag')
        elif letter in "OPVcqvxy?":
            if value != "0":  # as in -q0
                self.letters.add(letter)
        else:
            raise UsageError(f"{self.name}: option -{letter}{value} unrecognized")
