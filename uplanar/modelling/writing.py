"""The public function."""

from collections.abc import Hashable, Iterable
from time import monotonic
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from ..api import settings_for
from ..errors import InputError, suggestion
from ..formats.objects import GraphLike, as_instance
from ..formulations.open.libraries import UserModel, adapter_for
from ..runtime.collector import collector_paused
from ..runtime.limits import MEMORY_LIMIT
from .encoded import Encoded
from .formulation import Formulation

if TYPE_CHECKING:
    pass

_ENCODINGS = ("ordering", "angles")

# What has been written into each model. A solve must keep all of it, whoever asks.
_written: WeakKeyDictionary[Any, tuple[UserModel, list[Encoded]]] = WeakKeyDictionary()


def formulate(
    instance: GraphLike,
    model: Any,
    *,
    crossings: bool = False,
    optional: Iterable[Iterable[Hashable]] = (),
    encoding: str = "ordering",
    complete: bool = False,
    memory_limit: float = MEMORY_LIMIT,
) -> Formulation:
    """Write an instance into your own model, so that you can add constraints and an objective.

    Parameters
    ----------
    instance : Instance or networkx.Graph
        The graph and its constraints.
    model : cp_model.CpModel, pulp.LpProblem or pysat.formula.WCNF
        It gains variables and constraints. It may have some already, or hold other instances.
    crossings : bool
        Whether edges may cross. Any two then may, until you restrict ``may_cross``.
    optional : iterable of edges
        Edges that may be left out, together with their places in the instance's constraints.
    encoding : {"ordering", "angles"}
        ``"angles"`` is linear in size, and takes a graph whose only constraints are a full
        ``rotation`` and perhaps an ``outer_face``.
    complete : bool
        Whether to write all the transitivity, which is cubic in size. Any solver will then do.
    memory_limit : float
        Megabytes. A model that is expected to be larger is not written.

    Returns
    -------
    Formulation
        It has the terms, and solves the model.

    Raises
    ------
    InputError
        If an argument is ill formed, the encoding does not apply, or the model is too large.

    Examples
    --------
    >>> import uplanar
    >>> from ortools.sat.python import cp_model
    >>> model = cp_model.CpModel()
    >>> up = uplanar.formulate(uplanar.Instance(edges=[("s", "a"), ("s", "b")]), model)
    >>> _ = model.add(up.below("b", "a") == 1)
    >>> at = up.solve().drawing.positions
    >>> at["b"][1] < at["a"][1]
    True
    """
    adapter = adapter_for(model)
    if encoding not in _ENCODINGS:
        raise InputError(f"unknown encoding {encoding!r}; {suggestion(encoding, _ENCODINGS)}")
    for name, flag in (("crossings", crossings), ("complete", complete)):
        if flag not in (True, False):
            raise InputError(f"{name} must be True or False, not {flag!r:.80}")
    if isinstance(optional, str) or not isinstance(optional, Iterable):
        raise InputError(f"optional must be a list of edges, not {optional!r:.80}")
    settings = settings_for(adapter.backend, None, monotonic(), 1, memory_limit)
    encoded = Encoded(as_instance(instance), bool(crossings), optional)
    user, members = _written.get(model) or (adapter(model), [])
    with collector_paused(len(encoded.problem.edges) ** 2):
        encoded.write(user.recording, encoding, bool(complete), settings)
        user.flush()
    defined = complete and encoding == "ordering"
    user.reserve(0 if defined else encoded.encoding.most_late_variables())
    members.append(encoded)
    _written[model] = user, members
    return Formulation(model, user, members, memory_limit)
