"""Your own constraints and objectives on large graphs, in each of the three libraries.

A time covers formulating, solving and drawing. The first line of each graph is the plain
``ordering`` method on SAT, and the ratios are to that. Every run starts a worker of its own.

    kept      ten `below` constraints that the solution without them keeps
    broken    ten that it breaks, taken from another drawing of the graph
    lowest    those ten, and as few vertices as possible below the middle one
    wishes    the heaviest set of forty random `below` terms, with weights from 1 to 9
"""

import argparse
import random
from itertools import permutations
from time import monotonic

import pulp
from ortools.sat.python import cp_model
from pysat.formula import WCNF

import uplanar
from uplanar.runtime.accounting import Account
from uplanar.runtime.workers import worker

LIBRARIES = {"python-sat": WCNF, "cp-sat": cp_model.CpModel, "pulp": pulp.LpProblem}
TASKS = ("kept", "broken", "lowest", "wishes")


def heights(result):
    return {v: y for v, (_, y) in result.drawing.positions.items()}


def tasks(instance, rng):
    """For each, the pairs that must be in order, and those that cost something if they are."""
    own = heights(uplanar.formulate(instance, WCNF()).solve())
    vertices, edges = (rng.sample(each, len(each)) for each in (instance.vertices, instance.edges))
    other = heights(uplanar.solve(uplanar.Instance(vertices=vertices, edges=edges)))
    pairs = list(permutations(instance.vertices, 2))
    kept = rng.sample([(u, v) for u, v in pairs if own[u] < own[v]], 10)
    broken = rng.sample([(u, v) for u, v in pairs if own[u] > own[v] and other[u] < other[v]], 10)
    middle = sorted(own, key=own.get)[len(own) // 2]
    return {
        "kept": (kept, []),
        "broken": (broken, []),
        "lowest": (broken, [(1, (v, middle)) for v in instance.vertices]),
        "wishes": ([], [(rng.randint(1, 9), pair) for pair in rng.sample(pairs, 40)]),
    }


def run(instance, model, required, costly, limit):
    up = uplanar.formulate(instance, model)
    terms = [up.below(*pair) for pair in required]
    costs = [(weight, up.below(*pair)) for weight, pair in costly]
    if isinstance(model, WCNF):
        model.extend([term] for term in terms)
        for weight, term in costs:
            model.append([-term], weight=weight)
    else:
        for term in terms:
            model.add(term == 1)
        if costs:
            minimise = model.minimize if isinstance(model, cp_model.CpModel) else model.setObjective
            minimise(sum(weight * term for weight, term in costs))
    return up.solve(time_limit=limit)


def timed(solve, *arguments):
    worker.stop_idle()
    started = monotonic()
    with Account() as account:
        found = solve(*arguments)
        _ = found.drawing
    return found, monotonic() - started, account.processor_seconds


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--size", type=int, default=200)
    parser.add_argument("--count", type=int, default=3, help="graphs")
    parser.add_argument("--limit", type=float, default=60, help="seconds for one solve")
    parser.add_argument("--libraries", nargs="+", choices=LIBRARIES, default=list(LIBRARIES))
    parser.add_argument("--tasks", nargs="+", choices=TASKS, default=TASKS)
    arguments = parser.parse_args()
    graphs = uplanar.generate("upt-general", arguments.size, arguments.count, boundary=False)
    for seed, instance in enumerate(graphs):
        _, plain, used = timed(uplanar.solve, instance, "ordering", "sat", arguments.limit)
        print(f"{instance}\n  {'plain ordering':18} {plain:6.1f} s {used:6.1f} s of processor")
        posed = tasks(instance, random.Random(seed))
        for task in arguments.tasks:
            for name in arguments.libraries:
                job = instance, LIBRARIES[name](), *posed[task], arguments.limit
                found, seconds, used = timed(run, *job)
                figures = f"{seconds:6.1f} s {used:6.1f} s of processor {seconds / plain:5.1f} x"
                rounds = found.statistics.get("rounds")
                print(f"  {task:7} {name:10} {figures}  {found}, {rounds} rounds", flush=True)


if __name__ == "__main__":
    main()
