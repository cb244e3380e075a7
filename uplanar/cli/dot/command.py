"""Each graph of each file in each format. A fault ends the work on its file, but not the rest."""

import os
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from math import inf

from ...diagram import engines
from ...diagram.graphviz import offered, process, safety, writing
from ...diagram.sources.dot import styled
from ...diagram.styled import StyledGraph, flag
from ...errors import InputError, InternalError, kind_of, printable
from ...formats import text, unpacking
from ...formats.languages.dot_syntax import DotParser
from ...formats.languages.dot_writing import codec_of
from ...formats.writing import same_file
from ...runtime import exhaustion
from ...runtime.limits import LimitReached
from ...runtime.settings import Settings
from .. import outputs, terminal
from .flags import USAGE, DotFlags, UsageError

_FAILED, _NO_INPUT = 1, 2
_ALLOW_FILES = "UPLANAR_ALLOW_FILES"
_XML_DECLARATION = b'<?xml version="1.0" encoding="UTF-8" standalone="no"?>\n'
_WHOLE_GRAPH = ("dot", "gv", "canon")  # the formats that may replace their input

_Render = Callable[[str], tuple[bytes, list[str]]]


def run(argv: Sequence[str]) -> int:
    flags = DotFlags(argv[0])
    try:
        try:
            flags.read(argv[1:])
        except InputError as error:
            raise UsageError(*error.args) from None
        with exhaustion.AsLimit("drawing"):
            return _answered(flags) if flags.letters & {"V", "?", "c"} else _DotRun(flags).run()
    except UsageError as error:
        _tell(f"Error: {error}")
        print("\n" + USAGE.format(name=flags.name), file=sys.stderr, end="")
    except (InputError, InternalError, LimitReached) as error:
        _tell(f"Error: {error.args[-1]}")
    except KeyboardInterrupt:
        return terminal.INTERRUPTED
    except BrokenPipeError:
        return terminal.BROKEN_PIPE
    return _FAILED


def _answered(flags: DotFlags) -> int:
    """-c registers Graphviz's plugins, and those are built in."""
    if "V" in flags.letters:
        _tell(outputs.version_line(flags.name))
    elif "?" in flags.letters:
        terminal.emit(USAGE.format(name=flags.name).encode())
    return 0


def _tell(line: str) -> None:
    print(printable(line), file=sys.stderr)


class _DotRun:
    def __init__(self, flags: DotFlags) -> None:
        self._flags = flags
        self._allow_files = flag(dict(os.environ), _ALLOW_FILES, False)
        formats = flags.formats or ["dot"]
        self._targets = outputs.paired(formats, [] if "O" in flags.letters else flags.outputs)
        self._begun: set[str] = set()  # the files to which a further graph is appended
        self._graphs = 0

    def run(self) -> int:
        flags = self._flags
        for name in flags.formats:
            if others := offered.instead_of(name):
                _tell(f'Format: "{name}" not recognized. Use one of: {" ".join(others)}')
                return _FAILED
        if flags.engine != "dot" and flags.engine not in offered.engines():
            _tell(f'There is no layout engine support for "{flags.engine}"')
            _tell(f"Use one of: {' '.join(offered.engines())}")
            return _FAILED
        self._spare_inputs()
        for word in flags.ignored:
            self._warn(f"{word} is ignored")
        if "P" in flags.letters:
            return self._file("-", _plugins())
        statuses = [self._file(path) for path in flags.files or ["-"]]
        return min(max(statuses), _FAILED) if self._graphs else max(statuses)

    def _spare_inputs(self) -> None:
        files = self._flags.files or ["-"]
        for kind, path in self._targets:
            is_rewrite = offered.family(kind) in _WHOLE_GRAPH and len(files) == 1
            if path and not is_rewrite and any(same_file(each, path) for each in files):
                raise InputError(f"{path}: is an input file; choose another name for the output")

    def _file(self, path: str, data: bytes | None = None) -> int:
        name = "<stdin>" if path == "-" else path
        try:
            data = data or unpacking.raw(path)
        except InputError as error:
            _tell(f"Error: {self._flags.name}: can't open {name}: it {error}")
            return _NO_INPUT
        try:
            # All are read first, so that a faulty file is never written over with a part of it.
            graphs = self._graphs_in(data, name)
            is_rewritten = any(out and same_file(path, out) for _, out in self._targets)
            for index, graph in enumerate(list(graphs) if is_rewritten else graphs):
                self._write(graph, path, name, index)
        except InputError as error:
            _tell(f"Error: {name}: {error}")
            return _FAILED
        return 0

    def _graphs_in(self, data: bytes, name: str) -> Iterator[StyledGraph]:
        given = self._flags.given
        content, guess = text.decode(data, codec_of(given["graph"].get("charset", "utf-8")), False)
        if guess:
            self._warn(f"{name}: {guess}")
        try:
            for parser in DotParser.each(content, given):
                for doubt in parser.doubts:
                    self._warn(f"{name}: {doubt}")
                yield styled(parser)
        except InputError as error:  # editors look for the place in dot's words
            raise InputError(re.sub(r"\A(?=line \d)", "syntax error in ", str(error))) from None

    def _write(self, graph: StyledGraph, path: str, name: str, index: int) -> None:
        with terminal.working("drawing", inf) as announce, process.fonts_loaded_once():
            render, notes = self._laid_out(graph, announce)
            announce("rendering")
            rendered = [render(kind) for kind, _ in self._targets]
        notes += (note for _, own in rendered for note in own)
        for note in dict.fromkeys(notes):
            advice = note.replace("--allow-files", f"{_ALLOW_FILES}=1")
            is_files = kind_of(note) == safety.FILES_LEFT_OUT
            self._warn(f"{name}: not honoured: {advice if is_files else note}")
        for (kind, output), (content, _) in zip(self._targets, rendered):
            if "O" in self._flags.letters:
                output = outputs.automatic_name(path, kind, index)
            if output in self._begun and not outputs.can_be_joined(kind):
                self._warn(f"{output}: holds several pictures, of which one will show; use -O")
            outputs.write_in_place(output, self._finished(content, kind), output in self._begun)
            self._begun.update(filter(None, [output]))
        self._graphs += 1

    def _laid_out(
        self, graph: StyledGraph, announce: Callable[[str], None]
    ) -> tuple[_Render, list[str]]:
        """With what is missing from the picture. Wishes about its layout are told only with -v."""
        flags, y_down = self._flags, "y" in self._flags.letters
        if all(offered.family(kind) == "canon" for kind, _ in self._targets):
            return lambda _: (writing.encoded(graph), []), []
        engine = engines.chosen(graph, flags.engine, flags.kept)
        if engine != "dot":
            other = engines.OtherEngine(
                graph, engine, self._allow_files, y_down, "x" in flags.letters
            )
            return other.render, other.left_out
        from ...diagram.drawing import diagram_of, missing_kernels

        diagram = diagram_of(
            graph,
            Settings(),
            self._allow_files,
            announce=announce,
            wants_bound="v" in flags.letters,
        )
        if notice := missing_kernels(diagram):
            self._warn(notice)
        notes = list(diagram._notices)
        if "v" in flags.letters:
            _tell(f"{flags.name}: {diagram._summary()}")
        else:
            notes = [note for note in notes if _is_loss(kind_of(note))]
        return lambda kind: diagram._as_graphviz(kind, y_down), notes

    def _finished(self, content: bytes, kind: str) -> bytes:
        if offered.family(kind) == "svg" and not content.startswith(b"<?xml "):
            return _XML_DECLARATION + content
        if offered.family(kind) in ("ps", "ps2", "eps") and self._flags.libraries:
            libraries = b"".join(map(_library, self._flags.libraries))
            return content.replace(b"\n%%EndSetup\n", b"\n%b%%%%EndSetup\n" % libraries, 1)
        return content

    def _warn(self, message: str) -> None:
        if "q" not in self._flags.letters:
            _tell(f"Warning: {message}")


def _is_loss(kind: str) -> bool:
    return kind in (safety.FILES_LEFT_OUT, safety.LINKS_LEFT_OUT) or kind.startswith(process.SAID)


def _library(path: str) -> bytes:
    try:
        return unpacking.raw(path) + b"\n"
    except InputError as error:
        raise InputError(f"the library {path} {error}") from None


def _plugins() -> bytes:
    kinds = {"engines": offered.engines(), "formats": offered.formats()}
    edges = (f'{kind} -> "{name}";' for kind, names in kinds.items() for name in names)
    return f"digraph Plugins {{ rankdir=LR; {' '.join(edges)} }}".encode()
