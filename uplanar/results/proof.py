"""A proof that an instance has no drawing."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from ..errors import InputError
from ..formats import jsontext
from ..model.instance import Instance
from ..proof_checker.formula import transitive


class Proof:
    """What :func:`prove` returns: evidence that an instance has no drawing.

    Attributes
    ----------
    kind : str
        The evidence: ``"cycle"``, ``"heights"``, ``"geometry"``, ``"kuratowski"``, ``"angles"`` or
        ``"clauses"``.
    summary : str
        What the proof shows, in words.
    part : Instance
        The part of the instance that the proof is about, with its constraints.

    Examples
    --------
    >>> import uplanar
    >>> proof = uplanar.prove(uplanar.Instance(edges=[(0, 1), (1, 2), (2, 0), (2, 3)]))
    >>> proof.kind, len(proof.part.edges)
    ('cycle', 3)
    """

    def __init__(self, document: dict[str, Any], summary: str, part: Instance) -> None:
        self._document = document
        self.kind: str = document["evidence"]["kind"]
        self.summary = summary
        self.part = part

    def __repr__(self) -> str:
        return f"<Proof: {self.kind}, on {len(self.part.vertices)} vertices>"

    def to_dict(self) -> dict[str, Any]:
        """Return the document, in the format ``uplanar-proof/1``.

        Returns
        -------
        dict
            A copy, in which every vertex name is a string.

        Examples
        --------
        >>> import uplanar
        >>> uplanar.prove(uplanar.Instance(edges=[(0, 0)])).to_dict()["evidence"]
        {'kind': 'cycle', 'path': ['0', '0']}
        """
        copy: dict[str, Any] = json.loads(json.dumps(self._document))
        return copy

    def to_json(self) -> str:
        """Return the text of a proof file.

        Returns
        -------
        str

        Examples
        --------
        >>> import uplanar
        >>> "uplanar-proof/1" in uplanar.prove(uplanar.Instance(edges=[(0, 0)])).to_json()
        True
        """
        return jsontext.dumps(self._document) + "\n"

    def to_dimacs(self) -> tuple[str, str]:
        """Return a proof by clauses as two files for an outside checker.

        Returns
        -------
        tuple of str
            The clauses that the proof uses, in DIMACS, and their refutation, in DRAT.

        Raises
        ------
        InputError
            If ``kind`` is not ``"clauses"``.

        Examples
        --------
        >>> import uplanar
        >>> pins = {"a": (0, 0), "b": (1, 0), "c": (0, 1), "d": (1, 1)}
        >>> cross = uplanar.Instance(edges=[("a", "d"), ("b", "c")], positions=pins)
        >>> formula, refutation = uplanar.prove(cross).to_dimacs()
        >>> formula[:5], refutation.splitlines()[-1]
        ('p cnf', '0')
        """
        if self.kind != "clauses":
            raise InputError(f"a proof of the kind {self.kind!r} has no clauses")
        evidence = self._document["evidence"]
        clauses = [*evidence["clauses"], *(transitive(*each) for each in evidence["triples"])]
        lemmas = [lemma["clause"] for lemma in evidence["lemmas"]]
        variables = max((abs(literal) for each in clauses + lemmas for literal in each), default=0)
        return f"p cnf {variables} {len(clauses)}\n{_lines(clauses)}", _lines(lemmas)


def _lines(clauses: Iterable[Sequence[int]]) -> str:
    return "".join(" ".join(map(str, [*clause, 0])) + "\n" for clause in clauses)
