"""Writing a complete encoding, with a map that is enough to read a solution back."""

import os
from dataclasses import replace
from time import monotonic
from typing import TYPE_CHECKING, Any

from ... import api
from ...dispatch import table
from ...errors import Inapplicable, InputError, suggestion
from ...formats import jsontext
from ...formats.objects import GraphLike, as_instance
from ...formats.writing import Path, check_distinct, check_output, write_together
from ...model.problem import Problem, normalise
from ...presolve.refute import unsound
from ...runtime.limits import MEMORY_LIMIT, NEVER, LimitReached
from ...runtime.settings import Settings
from ...runtime.workers import entries, worker

if TYPE_CHECKING:
    pass

MODELS = {".cnf": "dimacs", ".dimacs": "dimacs", ".lp": "lp", ".mps": "mps"}
ENCODINGS = ("ordering", "angles")


def export(
    instance: GraphLike,
    path: Path,
    *,
    encoding: str = "ordering",
    memory_limit: float = MEMORY_LIMIT,
) -> str:
    """Write a model for another solver. It has a solution exactly if the instance has a drawing.

    Parameters
    ----------
    instance : Instance or networkx.Graph
        The graph and its constraints.
    path : str or path-like
        A ``.cnf`` (DIMACS), ``.lp`` or ``.mps`` file.
    encoding : {"ordering", "angles"}
        ``"ordering"`` takes any instance, and is cubic in size. ``"angles"`` is smaller, and takes
        a graph whose only constraints are a full ``rotation`` and perhaps an ``outer_face``.
    memory_limit : float
        Megabytes. A model that is expected to be larger is not built.

    Returns
    -------
    str
        The name of a second file, which maps the variables to their meaning for :func:`decode`.

    Raises
    ------
    InputError
        If the encoding does not apply, the model is too large, or a file cannot be written.

    Examples
    --------
    >>> import uplanar
    >>> uplanar.export(uplanar.Instance(edges=[(0, 1), (0, 2)]), "fork.cnf")
    'fork.cnf.map.json'
    """
    name = os.fsdecode(path)
    kind = MODELS[check_output(name, MODELS)]
    check_output(map_name := f"{name}.map.json", None)
    check_distinct(name, map_name)
    if encoding not in ENCODINGS:
        raise InputError(f"unknown encoding {encoding!r}; {suggestion(encoding, ENCODINGS)}")
    backend = "sat" if kind == "dimacs" else "ilp"
    settings = api.settings_for(backend, None, monotonic(), 1, memory_limit)
    instance = as_instance(instance)
    document = instance.to_dict()
    problem, _ = normalise(instance)
    try:
        model, meanings = built(problem, encoding, kind, settings)
    except LimitReached as limit:
        raise InputError(limit.args[1]) from None
    names = document.get("vertices", [])
    edges = [
        {"source": names[u], "target": names[v], "graph": graph}
        for (u, v), graph in zip(problem.edges, problem.graph_of)
    ]
    chart = {"format": "uplanar-map/1", "encoding": encoding, "instance": document, "edges": edges}
    text = jsontext.dumps(chart | {"literals": meanings}) + "\n"
    write_together({map_name: text, name: model})
    return map_name


def built(problem: Problem, encoding: str, kind: str, settings: Settings) -> tuple[bytes, Any]:
    """The model's file and its tables of literals, which are the same on every run."""
    if obstacle := table.by_name(encoding).obstacle(problem):
        raise Inapplicable(f"the encoding {encoding!r} does not apply: {obstacle}")
    sound = None if unsound(problem, settings.deadline) else problem
    job = sound, encoding, kind, replace(settings, deadline=NEVER)
    model, meanings = worker.call(entries.EXPORT, job, settings.deadline, kind != "dimacs")
    return model, meanings
