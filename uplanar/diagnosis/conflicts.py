"""A minimal part of an instance that has no drawing either."""

from __future__ import annotations

import os
import warnings
from collections import deque
from collections.abc import Iterator, Mapping
from time import monotonic
from typing import Any

from ..api import settings_for
from ..errors import InputError, UndecidedError
from ..formats.objects import GraphLike, as_instance
from ..formats.writing import Path, write_whole
from ..graph import elements
from ..model.instance import Instance
from ..pictures.output import PICTURES, check_picture, rendered
from ..proof_checker.proof import check
from ..prover.parts import part_of_proof
from ..results.proof import Proof
from ..results.result import Result
from ..runtime import alarm, exhaustion
from ..runtime.limits import MEMORY_LIMIT, LimitReached
from ..runtime.settings import Settings
from .deciding import blamed, decided
from .shrinking import shrink


def explain(
    instance: GraphLike,
    *,
    time_limit: float | None = None,
    picture: Path | None = None,
    memory_limit: float = MEMORY_LIMIT,
    threads: int = 1,
    seed: int = 0,
    proof: Proof | Mapping[str, Any] | None = None,
) -> Instance:
    """Find the part of an instance that is to blame for a ``no``.

    This part, the conflict, cannot be drawn even by itself. Remove any one edge or constraint from
    it, and the rest of it can be drawn.

    Parameters
    ----------
    instance : Instance or networkx.Graph
        An instance that has no drawing.
    time_limit : float, optional
        Seconds after which to give up.
    picture : path, optional
        A file in which to draw the whole instance, with that part in red. If a limit keeps it
        from being drawn, that is a ``UserWarning``.
    memory_limit : float
        Megabytes. A solver's model that is expected to be larger is not built.
    threads : int
        How many solvers, each with other settings, may run at once.
    seed : int
        Varies the search.
    proof : Proof or dict, optional
        Check this proof and take its part, which need not be minimal, in place of a search.

    Returns
    -------
    Instance
        The conflict.

    Raises
    ------
    InputError
        If the instance has a drawing, or the picture cannot be written.
    ProofError
        If the proof is wrong.
    UndecidedError
        If a limit is reached first.

    Examples
    --------
    >>> import uplanar
    >>> uplanar.explain(uplanar.Instance(edges=[(0, 1), (1, 0), (1, 2)])).edges
    ((0, 1), (1, 0))
    """
    settings = settings_for(None, time_limit, monotonic(), threads, memory_limit, seed)
    instance = as_instance(instance)
    suffix = None if picture is None else check_picture(picture, suffixes=PICTURES)
    if proof is None:
        conflict = _minimal(instance, settings)
    else:
        check(instance, document := proof.to_dict() if isinstance(proof, Proof) else proof)
        conflict = part_of_proof(instance, document)
    if picture is not None and suffix is not None:
        from .highlight import highlight

        name = os.fsdecode(picture)
        try:
            with (
                exhaustion.AsLimit("drawing"),
                alarm.cut_off(alarm.drawing_time(time_limit), "drawing"),
            ):
                content = rendered(highlight(instance, conflict, "bottom", settings), suffix)
        except LimitReached as limit:
            warnings.warn(f"{name} is not written: {limit.args[1]}", stacklevel=2)
        else:
            write_whole(name, content)
    return conflict


def _minimal(instance: Instance, settings: Settings) -> Instance:
    try:
        with exhaustion.AsLimit("explaining"):
            result = decided(instance, settings)
            if result:
                raise InputError("the instance has a drawing, so there is nothing to explain")
            return deque(conflicts(instance, result, settings), maxlen=1)[0]
    except LimitReached as limit:
        raise UndecidedError(f"no minimal conflict was found: {limit.args[1]}") from None


def conflicts(instance: Instance, result: Result, settings: Settings) -> Iterator[Instance]:
    """Ever smaller ones, from the instance itself, whose ``result`` is no, to a minimal one."""
    yield instance
    suspects = blamed(result)
    others = [each for each in elements.vertices(instance) if each.vertices[0] not in suspects]
    if others and not decided(part := elements.without(instance, others), settings):
        yield (instance := part)
    yield from shrink(instance, lambda part: not decided(part, settings))
