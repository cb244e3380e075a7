"""What a SAT solver writes when there is no solution: a DRAT proof, as text or in binary."""

import re
from collections.abc import Iterator

from ...errors import InputError
from ...formats import unpacking
from ...prover.drat import Step
from ...runtime.limits import Deadline

MOST_BYTES = 128 << 20

_SUFFIX = re.compile(r"\.dr(at|up)(\.gz|\.bz2|\.xz)?$", re.IGNORECASE)
_STEP = re.compile(r"(d\s+)?((?:-?[1-9][0-9]{0,9}\s+)*+)0")
_NO_STEP = re.compile(r"(c(\s.*)?|o proof .*|(s\s+)?UNSAT(ISFIABLE)?)?")


def is_drat(data: bytes, name: str) -> bool:
    """By its suffix, or by a beginning that no solution has: a second clause, or the empty one."""
    if _SUFFIX.search(name) or _is_binary(data):
        return True
    lines = [line for _, line in _lines(data[:100_000])]
    steps = [_STEP.fullmatch(line) for line in lines[:1000]]
    if not steps or steps[0] is None:
        return False
    clauses = [step[2].split() for step in steps if step]
    variables = [literal.lstrip("-") for clause in clauses for literal in clause]
    return not all(clauses) or len(set(variables)) < len(variables)


def drat_steps(data: bytes, deadline: Deadline) -> list[Step]:
    if len(data) > MOST_BYTES:
        raise unpacking.too_large(MOST_BYTES, "is")
    return list(deadline.watch(_binary_steps(data) if _is_binary(data) else _text_steps(data)))


def _is_binary(data: bytes) -> bool:
    """Text in UTF-16 has zero bytes too, but begins with its mark."""
    return data[:1] in (b"a", b"d") and b"\0" in data[:100_000]


def _lines(data: bytes) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(data.decode("utf-8-sig", "replace").split("\n"), 1):
        if not _NO_STEP.fullmatch(line.strip()):
            yield number, line.strip()


def _text_steps(data: bytes) -> Iterator[Step]:
    for number, line in _lines(data):
        if not (step := _STEP.fullmatch(line)):
            raise InputError(f"line {number}: expected literals and a final 0, found {line[:40]!r}")
        yield bool(step[1]), list(map(int, step[2].split()))


def _binary_steps(data: bytes) -> Iterator[Step]:
    """``a`` or ``d``, each literal in groups of seven bits with the lowest first, and a zero."""
    start = 0
    while start < len(data):
        end = data.find(0, start)
        if data[start] not in b"ad" or end < 0 or data[end - 1] >= 128:
            raise InputError(f"byte {start}: expected a step of a binary DRAT proof")
        literals, code, shift = [], 0, 0
        for byte in data[start + 1 : end]:
            code |= (byte & 127) << shift
            shift += 7
            if shift > 35 or (byte < 128 and code < 2):
                raise InputError(f"byte {start}: this step has a number that is no literal")
            if byte < 128:
                literals.append(-(code >> 1) if code & 1 else code >> 1)
                code = shift = 0
        yield data[start] == ord("d"), literals
        start = end + 1


def compacted(steps: list[Step], variables: int, deadline: Deadline) -> list[Step]:
    """A proof may bring variables of its own. Whatever their numbers, they now come next."""
    new: dict[int, int] = {}

    def literal(old: int) -> int:
        return new.setdefault(abs(old), variables + len(new) + 1) * (1 if old > 0 else -1)

    return [
        (deleted, [each if -variables <= each <= variables else literal(each) for each in literals])
        for deleted, literals in deadline.watch(steps)
    ]
