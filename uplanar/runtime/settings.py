"""What a method is given besides the problem."""

from dataclasses import dataclass
from math import inf

from .limits import MEMORY_LIMIT, NEVER, Deadline


@dataclass(frozen=True)
class Settings:
    backend: str | None = None
    deadline: Deadline = NEVER
    threads: int = 1
    memory_limit: float = MEMORY_LIMIT
    seed: int = 0
    variant: int = 0  # in a portfolio, which of the differently set solvers this one is
    conflicts: float = inf  # that CaDiCaL may have in one model: a limit that needs no clock
