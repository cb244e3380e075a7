"""What a method is given besides the problem."""

from dataclasses import dataclass
from math import inf
from numbers import Real

from ..errors import InputError, suggestion, whole_number
from .limits import MEMORY_LIMIT, NEVER, Deadline

BACKENDS = ("sat", "cp-sat", "ilp")
_MOST_THREADS = 64  # each is a process with its own model, so more is most likely a slip
_LARGEST_SEED = 10**9  # the solvers take 31 bits, and each thread adds its number


@dataclass(frozen=True)
class Settings:
    backend: str | None = None
    deadline: Deadline = NEVER
    threads: int = 1
    memory_limit: float = MEMORY_LIMIT
    seed: int = 0
    variant: int = 0  # in a portfolio, which of the differently set solvers this one is
    conflicts: float = inf  # that CaDiCaL may have in one model: a limit that needs no clock


def settings_for(
    backend: object,
    time_limit: object,
    clock_start: float,
    threads: object = 1,
    memory_limit: object = MEMORY_LIMIT,
    seed: object = 0,
) -> Settings:
    """Checked options, with a time limit that has been running since ``clock_start``."""
    if backend is not None and not (
        isinstance(backend, str) and (backend in BACKENDS or backend.startswith("ilp:"))
    ):
        raise InputError(f"unknown back end {backend!r}; {suggestion(backend, BACKENDS)}")
    threads = whole_number(threads, "the number of threads", 1, _MOST_THREADS)
    seed = whole_number(seed, "the seed", 0, _LARGEST_SEED)
    seconds = None if time_limit is None else _amount(time_limit, "time", "seconds")
    megabytes = _amount(memory_limit, "memory", "megabytes")
    return Settings(backend, Deadline(seconds, clock_start), threads, megabytes, seed)


def _amount(value: object, what: str, unit: str) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not float(value) >= 0:
        raise InputError(f"the {what} limit must be zero or more {unit}, not {value!r}")
    return float(value)
