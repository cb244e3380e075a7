"""Methods that a program brings with it."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from time import monotonic
from typing import Any

from .answer_checks.drawing import checked_drawing
from .dispatch import table
from .errors import DrawingError, Inapplicable, InputError
from .model.drawing import Drawing
from .model.instance import Instance
from .model.witness import Refusal
from .results.result import Result
from .results.solution import Solution
from .runtime.accounting import Account, process_seconds

Function = Callable[[Instance], Any]


def is_embedding(value: object) -> bool:
    """Whether it is a ``networkx.PlanarEmbedding``, without loading NetworkX to ask."""
    return hasattr(value, "neighbors_cw_order")


@dataclass(frozen=True)
class Custom:
    name: str
    function: Function
    applies: Callable[[Instance], object] | None = None
    polynomial: bool = False

    def takes(self, instance: Instance) -> bool:
        return self.applies is None or bool(self.applies(instance))

    def verdict(self, instance: Instance) -> tuple[str, Drawing | None]:
        """The status that the function gives, and its drawing, verified, if it gives one."""
        return self.understood(instance, self.function(instance))

    def understood(self, instance: Instance, value: Any) -> tuple[str, Drawing | None]:
        if is_embedding(value):
            return "yes", None
        if isinstance(value, Result):
            value = value.drawing or value.status
        elif isinstance(value, Mapping) and value.get("status") in ("no", "unknown"):
            value = value["status"]
        if isinstance(value, Drawing | Mapping):
            return "yes", checked_drawing(instance, value)
        for status, plain in (("yes", True), ("no", False), ("unknown", None)):
            if value in (status, plain):
                return status, None
        raise InputError(
            f"the method {self.name!r} returned {value!r:.60}; expected True, False, None, a "
            "status, a drawing, a PlanarEmbedding or a result"
        )

    def solve(self, instance: Instance, ours: Callable[[], Result]) -> Result:
        """A ``yes`` without a drawing is confirmed by ``ours``, which is not timed."""
        if not self.takes(instance):
            raise Inapplicable(f"the method {self.name!r} does not apply: its own test says so")
        started = monotonic()
        with Account(clock=process_seconds) as account:  # it may use threads and programs
            status, drawing = self.verdict(instance)
        seconds = monotonic() - started
        detail: Refusal | Solution
        if drawing is not None:
            return _Given(instance, self, seconds, drawing, ours)._costing(account)
        if status == "yes":
            confirmed = ours()
            if confirmed.status == "no":
                raise DrawingError(f"the method {self.name!r} says yes, but there is no drawing")
            status, detail = confirmed.status, confirmed._detail
        else:
            kind = "infeasible" if status == "no" else "undecided"
            detail = Refusal(kind, f"the method {self.name!r} says so")
        polynomial = self.polynomial and status == "no"
        return Result(instance, status, self.name, polynomial, seconds, detail)._costing(account)


class _Given(Result):
    """With the method's own drawing. What needs a witness gets one of ours."""

    def __init__(
        self,
        instance: Instance,
        method: Custom,
        seconds: float,
        drawing: Drawing,
        ours: Callable[[], Result],
    ) -> None:
        super().__init__(instance, "yes", method.name, method.polynomial, seconds, Refusal("", ""))
        self.drawing, self.reason, self._ours = drawing, None, ours

    def _solution(self) -> Solution:
        return self._ours()._solution()


REGISTERED: dict[str, Custom] = {}


def register_method(
    name: str,
    function: Function | None,
    *,
    applies: Callable[[Instance], object] | None = None,
    polynomial: bool = False,
) -> None:
    """Give a name to a method of your own.

    :func:`solve`, :func:`methods`, :func:`crosscheck` and :func:`batch` then know it by that name.
    ``"auto"`` never chooses it.

    Parameters
    ----------
    name : str
        Letters, digits and hyphens.
    function : callable or None
        Takes an :class:`Instance`. Returns ``True``, ``False``, ``None`` for unknown, a status, a
        drawing, a result, or a ``networkx.PlanarEmbedding`` that it holds to be upward. With
        ``None`` in place of a function, the name is forgotten.
    applies : callable, optional
        Takes an instance, and tells whether the method can decide it. The default is always.
    polynomial : bool
        Whether the method's answers are to be reported as found in polynomial time.

    Raises
    ------
    InputError
        If the name is ill formed or is one of uplanar's own, or a function is not callable.

    Notes
    -----
    The method's drawing is verified. A ``yes`` without one is confirmed by ``"auto"``, which is not
    timed. A ``no`` is taken on trust. Only :func:`batch` can stop the method at a time limit.

    Examples
    --------
    >>> import uplanar
    >>> uplanar.register_method("tiny", lambda _: True, applies=lambda g: len(g.edges) == 1)
    >>> uplanar.solve(uplanar.Instance(edges=[("a", "b")]), method="tiny")
    <Result: yes, by tiny>
    >>> uplanar.register_method("tiny", None)
    """
    if not isinstance(name, str) or not re.fullmatch(r"\w[\w.-]*", name):
        raise InputError(f"a method's name is made of letters, digits and hyphens, unlike {name!r}")
    if name in (table.AUTO, *(row.name for row in (table.PRESOLVE, table.PARTS, *table.METHODS))):
        raise InputError(f"{name!r} is one of uplanar's own methods")
    if function is None:
        REGISTERED.pop(name, None)
    elif not callable(function) or not (applies is None or callable(applies)):
        raise InputError(f"the method {name!r} and its test must be functions")
    else:
        REGISTERED[name] = Custom(name, function, applies, polynomial)
