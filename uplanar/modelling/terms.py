"""The terms, by the names of the instance and in the types of the user's library."""

from collections.abc import Hashable, Iterable
from typing import Any

from ..errors import InputError
from ..formulations.backends import FALSE, TRUE
from ..formulations.open.libraries import UserModel
from .encoded import Encoded


class TermSource:
    """The half of a ``Formulation`` that is used before a solve."""

    def __init__(self, user: UserModel, encoded: Encoded) -> None:
        self._user, self._encoded, self._names = user, encoded, encoded.names

    def _term(self, kind: str, *arguments: int) -> Any:
        literal = self._encoded.literal(kind, *arguments)
        self._user.flush()
        return self._user.term(literal)

    def below(self, u: Hashable, v: Hashable) -> Any:
        """Return the term "u is strictly lower than v".

        On an undirected edge this is its orientation. Two vertices share a height only if the
        instance fixes both at it, and the term is then 0 both ways.

        Parameters
        ----------
        u, v : names

        Returns
        -------
        term

        Examples
        --------
        >>> import uplanar
        >>> from pysat.formula import WCNF
        >>> up = uplanar.formulate(uplanar.Instance(undirected_edges=[("a", "b")]), WCNF())
        >>> up.below("a", "b") == -up.below("b", "a")
        True
        """
        return self._term("below", self._names.vertex(u, "below"), self._names.vertex(v, "below"))

    def left(self, e: Iterable[Hashable], f: Iterable[Hashable]) -> Any:
        """Return the term "e and f share some heights, and e is left of f at all of them".

        The heights of an edge are those strictly between its ends. So the term is 0 both ways if
        one edge ends before the other starts, if they cross, or if either is dropped.

        Parameters
        ----------
        e, f : edges
            With ``edge_sets``, of one set.

        Returns
        -------
        term

        Examples
        --------
        >>> import uplanar
        >>> from pysat.formula import WCNF
        >>> up = uplanar.formulate(uplanar.Instance(edges=[("s", "a"), ("s", "b")]), WCNF())
        >>> up.model.append([up.left(("s", "b"), ("s", "a"))])
        >>> up.solve().value(up.left(("s", "a"), ("s", "b")))
        0
        """
        pair, graph_of = self._names.pair(e, f, "left"), self._encoded.problem.graph_of
        if graph_of[pair[0]] != graph_of[pair[1]]:
            raise InputError(f"left: {e!r} and {f!r} are in different edge sets, and have no order")
        return self._user.term(FALSE) if pair[0] == pair[1] else self._term("left", *pair)

    def may_cross(self, e: Iterable[Hashable], f: Iterable[Hashable]) -> Any:
        """Return the term "e and f are allowed to cross". At 0 they do not.

        It needs ``crossings=True``. Edges of different ``edge_sets`` are always allowed to.

        Parameters
        ----------
        e, f : edges

        Returns
        -------
        term

        Examples
        --------
        >>> import uplanar
        >>> from pysat.formula import WCNF
        >>> edges = [("a", "c"), ("b", "d")]
        >>> up = uplanar.formulate(uplanar.Instance(edges=edges), WCNF(), crossings=True)
        >>> up.model.append([-up.may_cross(*edges)])
        >>> up.solve().crossings
        []
        """
        if not self._encoded.crossings:
            raise InputError("may_cross needs formulate(..., crossings=True)")
        first, second = sorted(self._names.pair(e, f, "may_cross"))
        if self._encoded.problem.graph_of[first] != self._encoded.problem.graph_of[second]:
            return self._user.term(TRUE)
        return self._user.term(FALSE) if first == second else self._term("may_cross", first, second)

    def dropped(self, e: Iterable[Hashable]) -> Any:
        """Return the term "e is left out".

        Parameters
        ----------
        e : edge
            One of those listed in ``optional``.

        Returns
        -------
        term

        Examples
        --------
        >>> import uplanar
        >>> from pysat.formula import WCNF
        >>> cycle = uplanar.Instance(edges=[(0, 1), (1, 0)])
        >>> up = uplanar.formulate(cycle, WCNF(), optional=[(1, 0)])
        >>> up.solve().value(up.dropped((1, 0)))
        1
        """
        if (edge := self._names.edge(e, "dropped")) not in self._encoded.optional:
            raise InputError(f"dropped: the edge {e!r} is not among those listed in optional")
        return self._term("dropped", edge)

    def large(self, v: Hashable, u: Hashable) -> Any:
        """Return the term "the angle at v, clockwise after its edge to u, is large".

        The large angles are the one under each source and the one over each sink. The term needs
        ``encoding="angles"``.

        Parameters
        ----------
        v, u : names
            The ends of an edge, in either order.

        Returns
        -------
        term

        Examples
        --------
        >>> import uplanar
        >>> from pysat.formula import WCNF
        >>> up = uplanar.formulate(uplanar.Instance(edges=[(0, 1)]), WCNF(), encoding="angles")
        >>> up.solve().value(up.large(0, 1))
        1
        """
        if self._encoded.method != "angles":
            raise InputError('large needs formulate(..., encoding="angles")')
        return self._term(
            "large", self._names.vertex(v, "large"), self._names.edge_at(v, u, "large")
        )
