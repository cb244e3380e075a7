"""Which of PuLP's solvers to use, and what it means when one gives no answer."""

import os
import re
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import chdir
from pathlib import Path
from typing import Any

import pulp

from uplanar.errors import InputError, suggestion
from uplanar.runtime import exhaustion
from uplanar.runtime.limits import OutOfMemory

_CBC = ("PULP_CBC_CMD", "COIN_CMD")  # PuLP's own copy, and one on the search path
# These are tried before any that needs a licence.
_FREE = (*_CBC, "HiGHS", "HiGHS_CMD", "SCIP_PY", "SCIP_CMD")
_REMEDY = (
    "install HiGHS (pip install highspy) or CBC (brew install cbc, apt install coinor-cbc) "
    "and choose the back end ilp, or choose sat or cp-sat"
)

_CBC_LINES = {"nodes": "Enumerated nodes", "simplex_iterations": "Total iterations"}

Listener = Callable[[str, dict[str, int]], object]

_broken: set[str] = set()  # installed, but failed on a model of one variable


def installed(name: str) -> str:
    """PuLP's name for a working solver that the user calls ``name``, or for any if it is empty."""
    for solver in _candidates(name):
        if _works(solver):
            return solver
    raise _missing(name)


def solve(
    name: str, problem: Any, cbc_options: Sequence[str], hear: Listener = lambda *_: None
) -> int:
    """PuLP's status. A solver is put to the test only once it has failed.

    ``hear`` gets the solver's name as it starts, and again with its counts when it has ended.
    """
    for solver in _candidates(name):
        short = "cbc" if solver in _CBC else solver.lower().removesuffix("_cmd").removesuffix("_py")
        hear(short, {})
        if (status := _attempt(solver, problem, cbc_options, logged=True)) is not None:
            hear(short, _counts(solver, problem))
            return status
        if _works(solver):
            # PuLP does not pass on how the program ended.
            message = f"{solver} ended without an answer, most likely for lack of memory"
            raise OutOfMemory("memory", message)
    raise _missing(name)


def _counts(solver: str, problem: Any) -> dict[str, int]:
    """PuLP passes on no statistics, so they come from CBC's log, or from HiGHS itself."""
    if solver == "HiGHS":
        info = problem.solverModel.getInfo()
        nodes, iterations = info.mip_node_count, info.simplex_iteration_count
        return {"nodes": max(0, nodes), "simplex_iterations": max(0, iterations)}
    if solver not in _CBC:
        return {}
    log = Path(tempfile.gettempdir(), _log_name())
    text = log.read_text(errors="replace")
    log.unlink()
    # These lines are left out if CBC needed no search.
    found = {
        name: re.search(rf"^{label}: +(\d+)", text, re.MULTILINE)
        for name, label in _CBC_LINES.items()
    }
    return {name: int(match[1]) if match else 0 for name, match in found.items()}


def _log_name() -> str:
    return f"cbc-{os.getpid()}.log"


def _names(name: str) -> list[str]:
    """The user's name is as in ``gurobi`` or ``GLPK_CMD``."""
    known = {solver.upper(): solver for solver in pulp.listSolvers()}
    if not name:
        return sorted(known.values(), key=lambda s: _FREE.index(s) if s in _FREE else len(_FREE))
    wanted = name.upper()
    keys = _CBC if wanted == "CBC" else (wanted, f"{wanted}_PY", f"{wanted}_CMD")
    if matches := [known[key] for key in keys if key in known]:
        return matches
    raise InputError(f"PuLP has no solver {name!r}; {suggestion(name, known.values())}")


def _candidates(name: str) -> Iterator[str]:
    return (solver for solver in _names(name) if solver not in _broken and _available(solver))


def _available(solver: str) -> bool:
    """PuLP says so of a program that exists, even one for another processor."""
    try:
        return bool(pulp.getSolver(solver, msg=False).available())
    except pulp.PulpSolverError:
        return False


def _attempt(
    name: str, problem: Any, cbc_options: Sequence[str] = (), logged: bool = False
) -> int | None:
    solver = pulp.getSolver(name, msg=False)
    if name in _CBC:
        solver.options = list(cbc_options)
        if logged:
            solver.optionsDict["logPath"] = _log_name()
    # PuLP splits its command at spaces, which the full name of a folder may have.
    solver.tmpDir = "."
    try:
        with chdir(tempfile.gettempdir()):
            status = int(problem.solve(solver))
    except (OSError, pulp.PulpSolverError) as error:
        if exhaustion.caused(error):
            raise
        return None
    return None if status == pulp.LpStatusNotSolved else status


def _works(solver: str) -> bool:
    problem, x = pulp.LpProblem("trial"), pulp.LpVariable("x", cat=pulp.LpBinary)
    problem.setObjective(x + 0)
    problem.addConstraint(x >= 1)
    if _attempt(solver, problem) != pulp.LpStatusOptimal:
        _broken.add(solver)
    return solver not in _broken


def _missing(name: str) -> InputError:
    if not name:
        return InputError(f"no solver of integer programs runs on this machine; {_REMEDY}")
    state = "does not run here" if _broken.intersection(_names(name)) else "is not installed"
    others = ", ".join(_candidates(""))
    remedy = f"these are installed: {others}" if others else _REMEDY
    return InputError(f"the PuLP solver {name!r} {state}; {remedy}")
