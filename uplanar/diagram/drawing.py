"""``draw``, step by step."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from dataclasses import replace
from math import inf
from time import monotonic
from typing import TYPE_CHECKING, Any

from ..errors import InputError, InternalError, for_python, kind_of, printable
from ..formats.writing import Path
from ..runtime.kernels import running_compiled
from ..runtime.settings import Settings, settings_for
from .counting import delivered_crossings
from .graphviz import measuring, safety
from .layout import lay_out
from .layout.model import PINS_SCALED
from .options import DrawOptions, arrange, draw_options
from .placement import place
from .request import request
from .result import Diagram, complaint
from .styled import StyledGraph

if TYPE_CHECKING:
    from ..formats.objects import GraphLike

_told_of_kernels = False


def draw(
    graph: GraphLike,
    *,
    time_limit: float | None = None,
    threads: int = 1,
    seed: int = 0,
    allow_files: bool = False,
    chart: int | None = None,
    prefer: str = "clarity",
    like: Diagram | Mapping[str, Any] | Path | None = None,
    levels: Any = None,
) -> Diagram:
    """Draw any graph as a clear layered diagram, keeping its labels and looks.

    Parameters
    ----------
    graph : path, open file, Instance or graph
        A file may be in any supported format. A graph may be one of NetworkX, graphviz, pydot,
        pygraphviz, igraph or rustworkx, a pandas table of edges, or a list of pairs. It may have
        cycles and loops.
    time_limit : float, optional
        Search for fewer crossings for this many seconds. Without it the effort is fixed, and the
        same input always gives the same picture.
    threads : int
        How many solvers may run at once, if an exact method needs one and there is a time limit.
    seed : int
        Another seed may give another picture.
    allow_files : bool
        Open the images, fonts and style sheets that the graph names.
    chart : int, optional
        Which Mermaid chart of a Markdown file, as for :func:`read`.
    prefer : {"clarity", "crossings"}
        ``"crossings"`` puts the fewest crossings before all else, such as peers sharing a row.
    like : Diagram, dict or path, optional
        An earlier picture: a diagram, its JSON, or DOT with positions. The nodes that it shares
        with this graph keep their rows and their order.
    levels : str, mapping or list of lists, optional
        The row of each node, as a number: the name of an attribute, a mapping from nodes, or the
        nodes of each row. The least comes first. Nodes without one go where they fit.

    Returns
    -------
    Diagram

    Raises
    ------
    InputError
        If the graph cannot be read, or Graphviz fails on it.

    Warns
    -----
    UserWarning
        One names what the picture does not show. There is also one for each guess in reading,
        and one for the first picture that may have more crossings for lack of compiled kernels.

    Examples
    --------
    >>> import networkx as nx, uplanar
    >>> graph = nx.DiGraph([("test", "fix", {"label": "fails"}), ("test", "ship")])
    >>> graph.nodes["test"]["shape"] = "diamond"
    >>> diagram = uplanar.draw(graph)
    >>> diagram.crossings, diagram.positions["test"][1] > diagram.positions["ship"][1]
    (0, True)
    """
    # A command that has read its graph by itself needs none of these.
    from ..formats import libraries, objects, reading
    from .sources import loading

    settings = settings_for(None, time_limit, monotonic(), threads, seed=seed)
    wanted = draw_options(prefer, like, levels)
    name, source = "", None
    try:
        with ExitStack() as blaming:
            given = objects.content_of(graph, "a path, an Instance or a NetworkX graph")
            if isinstance(given, libraries.GraphText):
                name, source = (
                    f"{reading.display_name(given.name)}: " * bool(given.name),
                    given.name,
                )
                blaming.enter_context(objects.blame(given))
                options = objects.options_for(given, chart)
                styled = loading.from_bytes(given.content, given.name, options)
            elif chart is not None:
                raise InputError("chart chooses among those of a file, so it needs a path")
            else:
                styled = loading.from_object(given)
            diagram = diagram_of(styled, settings, allow_files, source or None, wanted=wanted)
    except InputError as error:
        raise InputError(for_python(error.args[0])) from None
    for warning in [*styled.warnings, *[complaint(diagram._notices)] * bool(diagram.unhonoured)]:
        warnings.warn(printable(name + for_python(warning)), stacklevel=2)
    if notice := missing_kernels(diagram):
        warnings.warn(notice, stacklevel=2)
    return diagram


def missing_kernels(diagram: Diagram) -> str | None:
    """What to say, once in a process, if a picture may be the worse for interpreted kernels."""
    global _told_of_kernels
    if _told_of_kernels or diagram.proven_fewest or running_compiled():
        return None
    _told_of_kernels = True
    return (
        "the kernels are not compiled, so the search is short and the picture may have far "
        "more crossings than it needs; install uplanar again with a C compiler at hand"
    )


def diagram_of(
    graph: StyledGraph,
    settings: Settings,
    allow_files: bool,
    source: Path | None = None,
    announce: Callable[[str], None] = lambda step: None,
    wanted: DrawOptions | None = None,
    wants_bound: bool = True,
) -> Diagram:
    wanted = wanted or DrawOptions()
    if wanted.levels is not None:
        from .levels import set_levels

        set_levels(graph, wanted.levels)
    graph.data = None  # so that a pickle holds only what is drawn
    announce("measuring")
    cleaned, left_out = safety.cleaned(graph, allow_files)
    measures = measuring.measure(cleaned)
    asked = request(graph, measures)
    asked.unhonoured += arrange(asked.graph, graph, wanted)
    if graph.attributes.get("pack") or graph.attributes.get("packmode"):
        from .graphviz.packing import packer

        asked.graph.packer = packer(graph.attributes)
    asked.graph.wants_bound = wants_bound
    announce("laying out")
    left = max(settings.deadline.remaining(), 0)
    layout = lay_out(
        asked.graph,
        time_limit=None if left == inf else left,
        threads=settings.threads,
        seed=settings.seed,
    )
    announce("placing labels and counting crossings")
    placement = place(graph, measures, asked, layout)
    crossings = delivered_crossings(graph, placement, asked.graph.rankdir in ("LR", "RL"))
    layout = replace(layout, crossings=crossings, bound=layout.bound if placement.lines else 0)
    if layout.bound > crossings:
        raise InternalError(f"the lower bound {layout.bound} is above the {crossings} crossings")
    notes = graph.unhonoured + asked.unhonoured + layout.unhonoured + left_out + measures.messages
    if "inputscale" not in graph.attributes:  # pins without a unit have no distances to keep
        notes = [note for note in notes if kind_of(note) != PINS_SCALED]
    path = None if source is None or source == "-" else os.path.abspath(source)
    return Diagram(graph, cleaned, placement, layout, list(dict.fromkeys(notes)), allow_files, path)
