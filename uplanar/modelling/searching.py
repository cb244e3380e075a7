"""The caller's side of a search: sending the model to a worker, and hearing what it finds."""

import pickle
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from math import inf, isfinite

from ..errors import InputError
from ..formulations.open.encodings import Start
from ..formulations.open.libraries import UserModel
from ..formulations.open.libraries.base import Key
from ..formulations.open.messages import Bound, Cost, Incumbent, Job
from ..model.witness import Refusal
from ..runtime.limits import NEVER
from ..runtime.settings import Settings
from ..runtime.workers import entries, worker
from .encoded import Encoded
from .solution import ModelSolution
from .starts import first_look


class ModelSearch:
    """Of the model as it is now. Its attributes are right at every moment, so ``run`` may raise."""

    def __init__(
        self, model: UserModel, members: Sequence[Encoded], distinct: Sequence[Key]
    ) -> None:
        self.model, self.members = model, list(members)
        self.snapshot, self.column_of = model.snapshot(distinct)
        self.size = model.size()
        self.known = model.recording.variables  # those after it have no value in a solution
        self.terms = [dict(each.terms) for each in members]
        self.finals: list[Incumbent] = []  # each is the cheapest that differs from those before
        self.best: Incumbent | None = None  # for the next place
        self.bound: Cost = -inf
        self.exhausted = False  # whether there is no further solution
        self._contradicted = model.recording.contradicted
        # Packed now, because terms that are named between two runs add to both.
        self._encoded = pickle.dumps((model.recording, [each.encoding for each in members]))

    def run(self, wanted: int, settings: Settings) -> None:
        """Look for so many more solutions. Raises ``LimitReached``."""
        settings.deadline.check()
        looks = [first_look(each, settings) for each in self.members]
        if self._contradicted or any(isinstance(look, Refusal) for look in looks):
            self.exhausted = True
            return
        distinct = self.snapshot.distinct
        job = Job(
            self._encoded,
            [look if isinstance(look, Start) else None for look in looks],
            self.snapshot,
            [[v if each.value[v] else -v for v in distinct] for each in self.finals],
            wanted,
        )
        self.best, self.bound = None, -inf
        arguments = job, replace(settings, deadline=NEVER)
        pulp, observer = self.model.backend == "ilp", worker.Observer(self._hear)
        more = worker.call(entries.OPEN_MODEL, arguments, settings.deadline, pulp, observer)
        self.exhausted = not more

    def _hear(self, news: Incumbent | Bound) -> None:
        if isinstance(news, Bound):
            self.bound = news.cost
        else:
            self.best = news
        if self.best and self.best.cost <= self.bound:
            self.finals.append(self.best)
            self.best = None

    def objective(self, cost: Cost) -> int | float | None:
        """As the user has stated it."""
        if not self.snapshot.has_objective or not isfinite(cost):
            return None
        value = 0 - cost if self.snapshot.maximises else cost
        if isinstance(value, Fraction):
            return int(value) if value.denominator == 1 else float(value)
        return value


class SolutionValues:
    """One solution of a search, for all the instances in the model."""

    def __init__(self, search: ModelSearch, found: Incumbent) -> None:
        self._search, self._found = search, found
        self._solutions: dict[Encoded, ModelSolution] = {}

    def covers(self, encoded: Encoded) -> bool:
        return encoded in self._search.members

    def solution(self, encoded: Encoded) -> ModelSolution:
        if encoded not in self._solutions:
            search, found = self._search, self._found
            i = search.members.index(encoded)
            solution = ModelSolution(encoded, found.shapes[i], search.terms[i], found.value)
            self._solutions[encoded] = solution
        return self._solutions[encoded]

    def of(self, expression: object) -> float:
        terms, constant = self._search.model.affine(expression)
        return constant + sum(weight * self._of_variable(key) for key, weight in terms)

    def _of_variable(self, key: Key) -> float:
        search = self._search
        if (variable := search.model.numbers.get(key)) is None:
            if key in search.column_of:
                return self._found.columns[search.column_of[key]]
        elif variable <= search.known:
            return int(self._found.value[variable])
        else:
            # The term was defined after the solve, but the drawing has the answer.
            for encoded in search.members:
                if term := encoded.meanings.get(variable):
                    holds = self.solution(encoded).measure(term)
                    return int(holds == (encoded.terms[term] > 0))
        raise InputError(f"the variable {key} had no part in the model when it was solved")
