"""North and Rome, uplanar beside OGDF in one run. Exits 1 on a wrong answer or a missed target."""

import argparse
import sys
from collections import Counter
from itertools import accumulate
from pathlib import Path
from time import process_time

import datasets
import ogdf
from memory import peak_megabytes

import uplanar

SPEED, MEMORY_MB = 40, 1000


def load(data, name):
    """The instances and their answers."""
    rows = datasets.table(data, name)
    graphs = datasets.graphs(data, name, [row["file"] for row in rows])
    instances = []
    for row in rows:
        graph = graphs[row["file"]]
        if row.get("orientation") == "ascending":
            graph = datasets.ascending(graph)
        instances.append(graph)
    return instances, [row["upward_planar"] for row in rows]


def solve_all(instances):
    run, methods = [], Counter()
    solve = uplanar.solve  # loads the library, which is not timed for OGDF either
    for instance in instances:
        start = process_time()
        result = solve(instance)
        run.append((result.status, process_time() - start))
        methods[result.method] += 1
    print(f"methods: {dict(methods.most_common())}")
    return run


def report(name, runs, labels):
    """Prints a table, and returns whether uplanar met its targets."""
    print(f"{name:8} {'yes':>5} {'no':>5} {'wrong':>5} {'total s':>8} {'worst s':>8}")
    total, wrong = {}, {}
    for tool, run in runs.items():
        answers, seconds = zip(*run)
        total[tool] = sum(seconds)
        wrong[tool] = sum(a != b for a, b in zip(answers, labels, strict=True))
        print(
            f"{tool:8} {answers.count('yes'):5} {answers.count('no'):5} {wrong[tool]:5} "
            f"{total[tool]:8.2f} {max(seconds):8.3f}"
        )
    speed = total["OGDF"] / total["uplanar"]
    print(f"speed over OGDF's: {speed:.1f} (target: at least {SPEED})")
    return not wrong["uplanar"] and speed >= SPEED


def cactus(runs, path):
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 3.2), layout="constrained")
    for axes, (name, tools) in zip(figure.subplots(1, len(runs)), runs.items()):
        for tool, run in tools.items():
            axes.plot(list(accumulate(sorted(seconds for _, seconds in run))), label=tool)
        axes.set(title=name.title(), xlabel="instances solved", ylabel="total seconds")
        axes.legend()
    figure.savefig(path)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the data folder; see docs/benchmarks.md")
    parser.add_argument("--ogdf", default=sys.prefix, help="the environment with ogdf-wheel")
    parser.add_argument("--plot", help="write a cactus plot here; needs Matplotlib")
    arguments = parser.parse_args()
    sets = {name: load(arguments.data, name) for name in ("north", "rome")}
    runs = {name: {"uplanar": solve_all(instances)} for name, (instances, _) in sets.items()}
    memory = peak_megabytes()  # before the compiler and OGDF count as children
    print(f"peak memory: {memory:.0f} MB (target: under {MEMORY_MB})")
    good = memory < MEMORY_MB
    for name, (instances, labels) in sets.items():
        runs[name]["OGDF"] = ogdf.run(arguments.ogdf, instances)
        good &= report(name, runs[name], labels)
    if arguments.plot:
        cactus(runs, arguments.plot)
    return not good


if __name__ == "__main__":
    sys.exit(main())
