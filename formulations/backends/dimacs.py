"""No solver: the clauses as a DIMACS file."""

from collections.abc import Iterable, Sequence

from .base import FALSE, TRUE
from .clausal import Clausal


class Dimacs(Clausal):
    def __init__(self) -> None:
        super().__init__()
        self._lines = [f"{TRUE} 0"]

    def _clause(self, literals: Sequence[int]) -> None:
        self._lines.append(" ".join(map(str, literals)) + " 0")

    def _solve(self) -> Iterable[int] | None:
        raise NotImplementedError("a file is solved elsewhere")

    def file(self, kind: str) -> bytes:
        lines = self._lines + [f"{FALSE} 0"] * self.contradicted
        return "\n".join([f"p cnf {self.variables} {len(lines)}", *lines, ""]).encode()
