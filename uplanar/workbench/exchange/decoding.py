"""From a map and an outside solver's solution to a checked result."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import pairwise
from time import monotonic
from typing import Any

from ...answer_checks.witness import check_witness
from ...api import settings_for
from ...errors import DrawingError, InternalError, ProofError
from ...formats.reading import as_text, blame, display_name, read_json, read_unpacked
from ...formats.writing import Path
from ...graph.embedding import Embedding, unfixed_vertices
from ...graph.plane.completion import witness_from_angles
from ...model import values
from ...model.directions import Cone
from ...model.drawing_schema import entry
from ...model.instance import Instance
from ...model.problem import Problem, normalise
from ...model.witness import Refusal, Witness, ranks
from ...presolve.refute import unsound
from ...prover.drat import Replay
from ...results.result import Result
from ...results.solution import Solution
from ...runtime.limits import NEVER, LimitReached
from ...runtime.settings import Settings
from .exporting import built
from .refutations import compacted, drat_steps, is_drat
from .solutions import true_variables

# The entries of one of the map's tables, each with the truth of its literal in the literal's place.
Table = Callable[[str], list[tuple[Any, ...]]]
_WIDTHS = {"below": 3, "left": 4, "rises": 2, "large": 3, "outer": 3}


def decode(map_path: Path, solution_path: Path, *, time_limit: float | None = 600) -> Result:
    """Turn another solver's solution to an exported model into a checked result.

    Parameters
    ----------
    map_path : str or path-like
        The map of variables that :func:`export` wrote.
    solution_path : str or path-like
        The solver's output: a SAT solver's literals, or names with values, as in ``x7 1``. Or
        a SAT solver's DRAT proof, as text or in binary, that there is no solution.
    time_limit : float, optional
        Seconds after which to stop checking a proof.

    Returns
    -------
    Result
        A proof gives ``"no"``. A bare claim that there is no solution gives ``"unknown"``.

    Raises
    ------
    DrawingError
        If the solution is false.
    ProofError
        If the proof is false.
    InputError
        If a file cannot be read.

    Examples
    --------
    >>> import pathlib, uplanar
    >>> from pysat.formula import CNF
    >>> from pysat.solvers import Solver
    >>> map_path = uplanar.export(uplanar.Instance(edges=[(0, 1), (0, 2)]), "fork.cnf")
    >>> with Solver(bootstrap_with=CNF(from_file="fork.cnf")) as solver:
    ...     literals = solver.get_model() if solver.solve() else []
    >>> _ = pathlib.Path("fork.out").write_text(" ".join(map(str, literals)))
    >>> uplanar.decode(map_path, "fork.out").status
    'yes'
    """
    started = monotonic()
    settings = settings_for("sat", time_limit, started)
    with blame(map_path):
        chart = values.as_object(read_json(map_path), (), "a map of variables")
        values.check_format(chart, "map")
        instance = Instance.from_dict(entry(chart, "instance", ()))
        encoding = entry(chart, "encoding", ())
        if encoding not in ("ordering", "angles"):
            raise values.fault(
                ("encoding",), f"expected ordering or angles, {values.found(encoding)}"
            )
        tables = _tables(chart)
    with blame(solution_path):
        data = read_unpacked(solution_path)
        if is_drat(data, display_name(solution_path)):
            status, why = _refuted(instance, encoding, data, display_name(solution_path), settings)
            return Result(instance, status, encoding, False, monotonic() - started, why)
        true = true_variables(as_text(data))
    if true is None:
        claim = Refusal(
            "unchecked",
            "the solver says that there is no drawing, which is not checked; "
            "its DRAT proof could be",
        )
        return Result(instance, "unknown", encoding, False, monotonic() - started, claim)
    true.add(1)

    def table(key: str) -> list[tuple[Any, ...]]:
        return [(*row[:-1], (abs(row[-1]) in true) == (row[-1] > 0)) for row in tables.get(key, ())]

    problem, edge_of = normalise(instance)
    try:
        if unsound(problem, NEVER):
            raise InternalError("the instance has no drawing")
        witness = (_ordered if encoding == "ordering" else _angled)(problem, table)
        check_witness(problem, witness := replace(witness, binding=True))
    except (InternalError, LookupError, StopIteration) as error:
        checked = isinstance(error, InternalError)
        cause = (error.__cause__ or error) if checked else "it does not fit the map"
        raise DrawingError(f"{display_name(solution_path)} is no solution: {cause}") from None
    solution = Solution(instance, problem, edge_of, witness)
    return Result(instance, "yes", encoding, False, monotonic() - started, solution)


def _refuted(
    instance: Instance, encoding: str, proof: bytes, name: str, settings: Settings
) -> tuple[str, Refusal]:
    """The model is built anew from the instance, so no file can change its clauses."""
    deadline = settings.deadline
    try:
        steps = drat_steps(proof, deadline)
        header, *lines = built(normalise(instance)[0], encoding, "dimacs", settings)[0].splitlines()
        clauses = [list(map(int, line.split()[:-1])) for line in deadline.watch(lines)]
        Replay(clauses, compacted(steps, int(header.split()[2]), deadline), deadline)
    except LimitReached as limit:
        return "unknown", Refusal(*limit.args)
    except ProofError as error:
        raise ProofError(f"{name} is no proof for this model: {error}") from None
    return "no", Refusal("infeasible", "the solver's proof that there is no drawing is checked")


def _tables(chart: Mapping[str, Any]) -> Mapping[str, Any]:
    tables = values.as_object(entry(chart, "literals", ()), ("literals",), "an object", [*_WIDTHS])
    for key, rows in tables.items():
        for i, row in enumerate(values.as_list(rows, ("literals", key), "a list")):
            if not isinstance(row, list) or list(map(type, row)) != [int] * _WIDTHS[key]:
                raise values.fault(("literals", key, i), f"expected {_WIDTHS[key]} integers")
    return tables


def _ordered(problem: Problem, table: Table) -> Witness:
    """In a total order, a thing's place is the number of things before it."""
    lower = [0] * problem.n
    for u, v, below in table("below"):
        lower[v if below else u] += 1
    before = []
    for edges in problem.edges_by_graph():
        alone = set(range(problem.n)).difference(*(problem.edges[e] for e in edges))
        before.append(dict.fromkeys([*edges, *(~v for v in sorted(alone))], 0))
    for graph, a, b, left in table("left"):
        before[graph][b if left else a] += 1
    if any(
        (lower[u] < lower[v]) != below or lower[u] == lower[v] for u, v, below in table("below")
    ):
        raise InternalError("its `below` literals are no order")
    if any((before[g][a] < before[g][b]) != left for g, a, b, left in table("left")):
        raise InternalError("its `left` literals are no order")
    direction = None
    if problem.any_direction:
        cone = Cone(
            replace(problem, edges=list(pairwise(sorted(range(problem.n), key=lower.__getitem__))))
        )
        if cone.empty:
            raise InternalError("no direction gives its vertical order")
        direction = cone.between(cone.low, cone.high)
    return Witness(ranks(lower), [sorted(own, key=own.__getitem__) for own in before], direction)


def _angled(problem: Problem, table: Table) -> Witness:
    if unfixed_vertices(problem):
        raise InternalError("the map's instance has no full rotation")
    embedding = Embedding.prescribed(problem)
    rises = {row[0]: row[1] for row in table("rises")}
    rising = [way for e in range(len(problem.edges)) for way in (rises[e], not rises[e])]
    large, outer = (
        [2 * e + (problem.edges[e][0] != v) for v, e, holds in table(key) if holds]
        for key in ("large", "outer")
    )
    if any(rising[a] != rising[embedding.next[a]] for a in large):
        raise InternalError("a flat angle is large")
    return witness_from_angles(embedding, rising, large, outer)
