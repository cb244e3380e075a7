"""Graphviz's own engines, such as neato, for a graph that asks for one. The same guards hold."""

from ..errors import InputError
from .graphviz import offered, safety, writing
from .rendering import DATA_FORMATS, Renderer
from .styled import StyledGraph


def chosen(graph: StyledGraph, default: str, kept: int) -> str:
    """The graph's ``layout`` beats the command's. ``kept`` is the number of neato's -n."""
    engine = graph.attributes.get("layout") or default
    if engine != default and engine != "dot" and engine not in offered.engines():
        names = " ".join(offered.engines())
        raise InputError(f'Layout type: "{engine[:40]}" not recognized. Use one of: {names}')
    return f"nop{kept}" if kept and engine in ("dot", "neato") else engine


class OtherEngine:
    """It lays the graph out again for each format, with the same result."""

    def __init__(
        self, graph: StyledGraph, engine: str, allow_files: bool, y_down: bool, pruned: bool
    ) -> None:
        self._graph = graph
        self._cleaned, self.left_out = safety.cleaned(graph, allow_files)
        switches = ("Y_invert",) * y_down + ("Reduce",) * pruned
        self._renderer = Renderer(allow_files, engine, switches)

    def render(self, output_format: str) -> tuple[bytes, list[str]]:
        kind = offered.family(output_format)
        if kind == "canon":
            return writing.encoded(self._graph), []
        graph = safety.with_other_attributes(
            self._cleaned, self._graph, placed=False, comments=kind in DATA_FORMATS
        )
        return self._renderer.render(graph, None, output_format)
