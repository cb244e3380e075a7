"""`ordering` on `ilp` on every family that has a polynomial method, which gives the right answers.

The instances are `yes` and `no` in turn, one change apart. The target is that each is decided
within 10 s at 60 vertices. Times are those of the processor.
"""

import argparse
import sys

import uplanar
from uplanar.dispatch.table import by_name
from uplanar.workbench.generators.families import FAMILIES

TARGET_SIZE = 60


def solved(instances, backend, limit):
    results = []
    for instance in instances:
        uplanar.solve(uplanar.Instance(edges=[(0, 1)]), "ordering", backend)  # loads the solver
        results.append(uplanar.solve(instance, "ordering", backend, limit))
    return results


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, nargs="+", default=[TARGET_SIZE, 120, 200])
    parser.add_argument("--count", type=int, default=16)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--limit", type=float, default=10, help="seconds for one instance")
    parser.add_argument("--only", default="", help="run the families whose name holds this text")
    parser.add_argument("--versus", metavar="BACKEND", help="compare the total time with this")
    arguments = parser.parse_args()
    names = [name for name, row in FAMILIES.items() if by_name(row.method).polynomial]
    missed = 0
    print(f"{'family':32} {'yes':>4} {'no':>4} {'open':>4} {'total s':>8} {'most s':>7} nodes")
    for size in arguments.size:
        for name in (name for name in names if arguments.only in name):
            made = uplanar.generate(name, size, arguments.count, arguments.seed, boundary=True)
            instances = list(made)
            results = solved(instances, "ilp", arguments.limit)
            statuses = [result.status for result in results]
            for instance, status in zip(instances, statuses):
                if status not in ("unknown", uplanar.solve(instance).status):
                    sys.exit(f"{name}.{size}: a wrong {status} for {instance.to_dict()}")
            counts = " ".join(f"{statuses.count(each):4}" for each in ("yes", "no", "unknown"))
            times = [result.processor_seconds for result in results]
            nodes = sum(result.statistics.get("nodes", 0) for result in results)
            line = f"{f'{name}.{size}':32} {counts} {sum(times):8.2f} {max(times):7.2f} {nodes:5}"
            if other := arguments.versus:
                theirs = solved(instances, other, arguments.limit)
                ratio = sum(times) / sum(result.processor_seconds for result in theirs)
                undecided = sum(result.status == "unknown" for result in theirs)
                line += f" {ratio:6.2f} x {other}, which leaves {undecided} open"
            print(line, flush=True)
            missed += statuses.count("unknown") if size <= TARGET_SIZE else 0
    sys.exit(f"missed: {missed} open at up to {TARGET_SIZE} vertices" if missed else 0)


if __name__ == "__main__":
    main()
