"""One way to write the same constraints in the three libraries, each by its own means."""

from itertools import combinations

import pulp
from ortools.sat.python import cp_model
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF


class CpSat:
    def __init__(self):
        self.model = cp_model.CpModel()

    def variable(self):
        return self.model.new_bool_var("x")

    def negated(self, term):
        return ~term

    def at_least(self, count, terms):
        if count == 1:
            self.model.add_bool_or(terms)
        else:
            self.model.add(sum(terms) >= count)

    def optimise(self, weighted, maximise=False):
        """Returns the factor by which the library's objective differs."""
        (self.model.maximize if maximise else self.model.minimize)(sum(w * t for w, t in weighted))
        return 1

    def own_solve(self):
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        return solver.value if solver.solve(self.model) == cp_model.OPTIMAL else None

    def state(self):
        return str(self.model.proto)


class Ilp:
    def __init__(self):
        self.model, self._count = pulp.LpProblem(), 0

    def variable(self):
        self._count += 1
        return self.model.add_variable(f"x{self._count}", cat=pulp.LpBinary)

    def negated(self, term):
        return 1 - term

    def at_least(self, count, terms):
        self.model += pulp.lpSum(terms) >= count

    def optimise(self, weighted, maximise=False):
        self.model.sense = pulp.LpMaximize if maximise else pulp.LpMinimize
        self.model.setObjective(pulp.lpSum(w * t for w, t in weighted))
        return 1

    def own_solve(self):
        solved = self.model.solve(pulp.PULP_CBC_CMD(msg=False)) == pulp.LpStatusOptimal
        return pulp.value if solved else None

    def state(self):
        return repr(self.model), [v.varValue for v in self.model.variables()], self.model.status


class Sat:
    def __init__(self):
        self.model = WCNF()

    def variable(self):
        self.model.nv += 1
        return self.model.nv

    def negated(self, term):
        return -term

    def at_least(self, count, terms):
        self.model.extend(map(list, combinations(terms, len(terms) - count + 1)))

    def optimise(self, weighted, maximise=False):
        for weight, term in weighted:
            self.model.append([-term], weight=-weight if maximise else weight)
        return -1 if maximise else 1

    def own_solve(self):
        plain = WCNF()  # RC2 takes no weight below 0
        plain.extend(self.model.hard)
        for clause, weight in zip(self.model.soft, self.model.wght):
            plain.append(clause if weight > 0 else [-clause[0]], weight=round(abs(weight) * 100))
        with RC2(plain) as solver:
            true = solver.compute()
        return None if true is None else set(true).__contains__

    def state(self):
        return self.model.to_dimacs(), self.model.nv, self.model.topw


LIBRARIES = [Sat, CpSat, Ilp]
