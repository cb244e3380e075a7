"""Every method that applies against all the others, and a disagreement made as small as it goes."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

from ... import api
from ...diagnosis.contracting import contractions
from ...diagnosis.shrinking import shrink
from ...errors import InputError
from ...formats.objects import as_instance
from ...formats.reading import Options
from ...model.instance import Instance
from ...registry import Function
from .grids import aligned
from .sources import Sources, as_paths
from .voters import ABSENT, DRAWN, NO, SAID, UNKNOWN, Voter, ours, proved, theirs, voters_for

_LABEL, _PROOF = "(label)", "(proof)"
_COLUMNS = ("yes", "no", "unknown", "wrong")
_ours, _proved, _theirs = ours, proved, theirs  # the names in earlier pickles of a Disagreement


@dataclass
class Disagreement:
    """An instance on which :func:`crosscheck` found a method to be wrong.

    Attributes
    ----------
    name : str
        The instance's file, or its number.
    original : Instance
        The instance as it was given.
    verdicts : dict
        What each method said of it.
    wrong : list of str
        The methods at fault.

    Examples
    --------
    >>> import uplanar
    >>> edge = uplanar.Instance(edges=[("a", "b")])
    >>> (fault,) = uplanar.crosscheck(edge, lambda _: False, methods=[]).disagreements
    >>> fault.verdicts, fault.wrong
    ({'auto': 'yes', '<lambda>': 'no'}, ['<lambda>'])
    """

    name: str
    original: Instance
    verdicts: dict[str, str]
    wrong: list[str]
    _voters: dict[str, Voter] = field(repr=False)

    @cached_property
    def minimal(self) -> Instance:
        """A smaller instance that shows the same fault.

        On first use, parts are dropped and edges contracted for as long as the fault stays.

        Examples
        --------
        >>> import uplanar
        >>> path = uplanar.Instance(edges=[(0, 1), (1, 2), (2, 3)])
        >>> agreement = uplanar.crosscheck(path, lambda g: len(g.edges) < 2, methods=[])
        >>> len(agreement.disagreements[0].minimal.edges)
        2
        """
        # "auto" and the table's later methods may be wrong only because they call an earlier one.
        culprits = sorted((n for n in self.wrong if n != _LABEL), key=lambda name: name == "auto")
        if not culprits:
            return self.original
        culprit = self._voters[culprits[0]]
        said = self.verdicts[culprits[0]]
        right = [name for name, verdict in self.verdicts.items() if verdict in (DRAWN, NO)]
        right.sort(key=lambda name: name != _PROOF)
        judges = [name for name in right if name not in (*self.wrong, _LABEL)] or ["auto"]

        def judge(part: Instance) -> str:
            """By the first method that still applies."""
            return next(filter(None, (self._voters[name](part) for name in judges)), ABSENT)

        def shows(part: Instance) -> bool:
            if said not in (SAID, NO):
                return culprit(part).partition(":")[0] == said.partition(":")[0]
            return culprit(part) == said and judge(part) == (DRAWN if said == NO else NO)

        smaller: Instance | None = self.original
        while smaller is not None:
            *_, smallest = smaller, *shrink(smaller, shows)
            smaller = next(filter(shows, contractions(smallest)), None)
        return smallest


@dataclass
class Agreement:
    """What :func:`crosscheck` returns.

    It is true if there was no disagreement. Printing it shows the table.

    Attributes
    ----------
    instances : int
        How many instances were checked.
    table : dict
        For each method, a ``Counter`` of ``"yes"``, ``"no"``, ``"unknown"`` and ``"wrong"``.
    disagreements : list of Disagreement
        One for each instance on which a method was wrong.

    Examples
    --------
    >>> import uplanar
    >>> agreement = uplanar.crosscheck(uplanar.Instance(edges=[(0, 1)]), methods=["exhaustive"])
    >>> bool(agreement), agreement.table["exhaustive"]
    (True, Counter({'yes': 1}))
    """

    instances: int = 0
    table: dict[str, Counter[str]] = field(default_factory=dict)
    disagreements: list[Disagreement] = field(default_factory=list)

    def __bool__(self) -> bool:
        return not self.disagreements

    def __str__(self) -> str:
        rows = [[name, *(row[key] for key in _COLUMNS)] for name, row in self.table.items()]
        verdict = f"instances: {self.instances}, disagreements: {len(self.disagreements)}"
        return f"{aligned([['method', *_COLUMNS], *rows])}\n{verdict}"


def crosscheck(
    instances: Any,
    function: Function | None = None,
    *,
    methods: Sequence[str] | None = None,
    backends: Sequence[str] = api.BACKENDS,
    time_limit: float | None = 10,
    max_vertices: int | None = None,
    prove: bool = False,
    **reading: Any,
) -> Agreement:
    """Run several methods on the same instances, and compare their answers.

    Every drawing is verified, and a right one settles who is wrong. A crash counts as wrong, and
    ``"unknown"`` does not.

    Models of ``ordering`` are too large at thousands of vertices, so the second opinion there is
    that of ``angles`` on the embedding that ``"auto"`` found. It counts as the method
    ``"angles/BACKEND (embedding)"``. After a ``no`` for a graph without constraints it tries some
    planar embedding, which decides if the graph is triconnected. If a method of your own returns a
    ``networkx.PlanarEmbedding``, ``angles`` tests that one too.

    Parameters
    ----------
    instances : Instance, networkx.Graph, path, or an iterable of these
        A path is as in :func:`batch`.
    function : callable, optional
        A method of your own, as in :func:`register_method`.
    methods : sequence of str, optional
        The methods to run besides ``"auto"``. The default is all that apply, and then a model
        that is far too large for the time limit is not built, and counts as ``"unknown"``.
    backends : sequence of str
        Each method that always needs a solver runs once on each of these.
    time_limit : float, optional
        Seconds for each solve.
    max_vertices : int, optional
        Skip instances with more vertices.
    prove : bool
        Where no method has a drawing, make and check a proof that there is none. It counts as the
        method ``"(proof)"``, and shows that every ``yes`` is wrong.
    **reading
        The keywords of :func:`read`.

    Returns
    -------
    Agreement

    Raises
    ------
    InputError
        If there is no instance, a file cannot be read, or a method or back end is unknown.

    Examples
    --------
    >>> import uplanar
    >>> path = uplanar.Instance(edges=[(0, 1), (1, 2), (2, 3)])
    >>> def short(instance):
    ...     return len(instance.edges) < 2
    >>> uplanar.crosscheck(path, short, methods=["exhaustive"]).disagreements[0].wrong
    ['short']
    """
    voters = voters_for(function, methods, backends, time_limit)
    if prove:
        voters[_PROOF] = partial(proved, time_limit)
    agreement = Agreement()
    for name, instance, label in _cases(instances, Options(**reading)):
        if max_vertices is None or len(instance.vertices) <= max_vertices:
            _compare(agreement, voters, name, instance, label)
    if not agreement.instances:
        raise InputError("there is no instance to check")
    order = [*voters, _LABEL]
    agreement.table = dict(sorted(agreement.table.items(), key=lambda row: order.index(row[0])))
    return agreement


def _compare(
    agreement: Agreement, voters: dict[str, Voter], name: str, instance: Instance, label: object
) -> None:
    verdicts: dict[str, str] = {}
    for who, voter in voters.items():
        if (who != _PROOF or DRAWN not in verdicts.values()) and (verdict := voter(instance)):
            verdicts[who] = verdict
    if label in ("yes", "no"):
        verdicts[_LABEL] = SAID if label == "yes" else NO
    # A verified drawing settles it. Failing that, a `no` stands against a bare `yes`.
    said = set(verdicts.values())
    allowed = {UNKNOWN, DRAWN, SAID} if DRAWN in said or NO not in said else {UNKNOWN, NO}
    wrong = [who for who, verdict in verdicts.items() if verdict not in allowed]
    agreement.instances += 1
    for who, verdict in verdicts.items():
        column = "wrong" if who in wrong else verdict.partition(",")[0]
        agreement.table.setdefault(who, Counter())[column] += 1
    if wrong:
        agreement.disagreements.append(Disagreement(name, instance, verdicts, wrong, voters))


def _cases(instances: Any, options: Options) -> Iterator[tuple[str, Instance, object]]:
    one = isinstance(instances, str | os.PathLike | Instance) or hasattr(instances, "adj")
    if not one and not isinstance(instances, Iterable):
        raise InputError(f"expected instances, graphs or paths, found {instances!r:.60}")
    for i, each in enumerate([instances] if one else instances, 1):
        if not isinstance(each, str | os.PathLike):
            yield f"instance {i}", as_instance(each), None
            continue
        for name, reading in Sources(as_paths(each), options).readings():
            yield name, reading.instance, reading.answer
