"""One instance in one model: its encoding, and the terms that have been defined on it."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import partial
from itertools import combinations, permutations

from ..dispatch import table
from ..errors import Inapplicable, InputError
from ..formulations.backends import TRUE
from ..formulations.backends.memory import CLAUSES, admit
from ..formulations.open.encodings import (
    AngleTerms,
    CrossingTerms,
    OpenEncoding,
    OrderingTerms,
    Refuted,
    Start,
)
from ..formulations.open.recording import Recording
from ..formulations.ordering.complete import BYTES_PER_TRIPLE, most_triples
from ..formulations.ordering.crossings import mandatory_part
from ..formulations.ordering.size import estimate
from ..model.geometry import Clash, sweep
from ..model.instance import Instance
from ..model.problem import Problem, normalise
from ..model.witness import Refusal
from ..presolve.refute import unsound
from ..runtime.limits import NEVER, LimitReached
from ..runtime.settings import Settings
from .names import Names

# The name of an encoding's method, with the numbers of the vertices or edges that it takes.
Term = tuple[str, tuple[int, ...]]

_LARGER_WITH_CROSSINGS = 4  # than the plain encoding, which needs no variable for each side


class Encoded:
    encoding: OpenEncoding

    def __init__(self, instance: Instance, crossings: bool, optional: Iterable[object]) -> None:
        self.instance, self.crossings = instance, crossings
        self.problem, self.edge_of = normalise(instance)
        self.names = Names(instance, self.problem, self.edge_of)
        self.optional = frozenset(self.names.edge(edge, "optional") for edge in optional)
        self.method = ""
        # What must be drawn, whatever is dropped.
        self.mandatory = self.problem
        if self.optional:
            self.mandatory = mandatory_part(self.problem, self.optional)
        self.terms: dict[Term, int] = {}  # with its literal
        self.meanings: dict[int, Term] = {}  # by variable
        self.start: Start | Refusal | None = None  # what is known without the user's part

    @property
    def plain(self) -> bool:
        return not self.crossings and not self.optional

    def write(self, model: Recording, method: str, complete: bool, settings: Settings) -> None:
        """Every ``InputError`` comes before the first change to the model."""
        problem, self.method = self.problem, method
        if method == "angles" and not self.plain:
            raise InputError('crossings and optional edges need encoding="ordering"')
        if obstacle := table.by_name(method).obstacle(problem):
            raise Inapplicable(f"the encoding {method!r} does not apply: {obstacle}")
        self.start = unsound(self.mandatory, NEVER)
        clashes = self._clashes()
        check_size = partial(
            _check_size, problem, self.crossings, self.optional, complete, settings
        )
        if self.start or model.contradicted:
            model.clause()
        elif method == "angles":
            self.encoding = AngleTerms(model, problem, check_size)
        elif self.plain:
            check_size()
            self.encoding = OrderingTerms(model, problem)
        else:
            check_size()
            lost = {clash[0] for clash in clashes if len(clash) == 1}
            sound = replace(
                problem, drawn={e: c for e, c in problem.drawn.items() if e not in lost}
            )
            self.encoding = CrossingTerms(model, sound, self.optional, self.crossings)
            for clash in clashes:
                model.clause(*map(self.encoding.dropped, clash))
        if model.contradicted:
            self.encoding = Refuted(model, problem)
        elif complete:
            self.encoding.complete()
            self._define_all()

    def _clashes(self) -> list[tuple[int, ...]]:
        """The drawn edges that cannot be kept, and the pairs of them that cannot both be."""
        problem = self.problem
        if self.plain or _clash(problem, problem.x, problem.drawn) is None:
            return []
        alone = [e for e in problem.drawn if _clash(problem, problem.x, [e])]
        clashes: list[tuple[int, ...]] = [(e,) for e in alone]
        if self.optional.issuperset(alone):
            for pair in combinations(sorted(problem.drawn.keys() - alone), 2):
                if clash := _clash(problem, {v for e in pair for v in problem.edges[e]}, pair):
                    if self.crossings:
                        fault = clash.explain(problem.labels.__getitem__, problem.describe)
                        raise InputError(f"crossings need drawn edges that stay apart, but {fault}")
                    clashes.append(pair)
        return clashes

    def _define_all(self) -> None:
        """So that a model which the user has solved gives a value to a term that is named later."""
        for edges in self.problem.edges_by_graph() if self.method == "ordering" else ():
            for pair in permutations(edges, 2):
                self.literal("left", *pair)
            for pair in combinations(edges, 2) if self.crossings else ():
                self.literal("may_cross", *pair)

    def literal(self, kind: str, *arguments: int) -> int:
        term = kind, arguments
        if term not in self.terms:
            self.terms[term] = literal = getattr(self.encoding, kind)(*arguments)
            if abs(literal) != TRUE:
                self.meanings.setdefault(abs(literal), term)
        return self.terms[term]


def _clash(problem: Problem, pins: Iterable[int], edges: Collection[int]) -> Clash | None:
    try:
        sweep({v: (problem.x[v], problem.y[v]) for v in pins}, {e: problem.drawn[e] for e in edges})
    except Clash as clash:
        return clash
    return None


def _check_size(
    problem: Problem, crossings: bool, optional: Collection[int], complete: bool, settings: Settings
) -> None:
    plain = not crossings and not optional
    # An optional edge says nothing of heights.
    problem = replace(
        problem, directed=[d and e not in optional for e, d in enumerate(problem.directed)]
    )
    size = estimate(problem, settings.memory_limit * 1e6) * (1 if plain else _LARGER_WITH_CROSSINGS)
    if complete:
        by_level = crossings or bool(problem.outer_face and not plain)
        size += BYTES_PER_TRIPLE * most_triples(problem, by_level)
    try:
        admit(size, CLAUSES, "sat", settings)
    except LimitReached as reached:
        raise InputError(reached.args[1]) from None
