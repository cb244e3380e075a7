"""The dispatcher's choices beside the ones that it passes over, on generated instances.

Each line is the total time for the same instances, with solvers loaded.
"""

import argparse

import uplanar

# A family, its sizes, and the options to compare; the first is the automatic choice.
SAT, CP_SAT, ILP = ({"backend": name} for name in ("sat", "cp-sat", "ilp"))
SEARCHES = [{}, *({"method": name} for name in ("spirality", "decomposition", "ordering"))]
COMPARISONS = [
    ("upt-dense", (30, 120, 1000), SEARCHES),
    ("mixed-free", (30, 120), [{}, {"method": "ordering"}]),
    ("mixed-plane", (50, 400), [{}, SAT, CP_SAT, ILP, {"method": "ordering"}]),
    ("upe-general", (100,), [{}, CP_SAT, ILP]),
    ("level-partial", (200,), [{}, CP_SAT, ILP]),
    ("simultaneous", (100,), [{}, {"method": "ordering"}]),
]
PLANTED_ONLY = ("simultaneous",)  # where finding the boundary takes too long


def total(instances, options, limit):
    """Seconds, or ``None`` as soon as one instance passes the limit."""
    seconds = 0
    for instance in instances:
        uplanar.solve(uplanar.Instance(edges=[(0, 1)]), "ordering", options.get("backend"))
        result = uplanar.solve(instance, time_limit=limit, **options)
        if result.status == "unknown":
            return None
        seconds += result.seconds
    return seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=6)
    parser.add_argument("--limit", type=float, default=60, help="seconds for one instance")
    parser.add_argument("--only", default="", help="run the families whose name holds this text")
    arguments = parser.parse_args()
    for family, sizes, choices in COMPARISONS:
        for size in sizes if arguments.only in family else ():
            boundary = family not in PLANTED_ONLY
            instances = list(uplanar.generate(family, size, arguments.count, boundary=boundary))
            total(instances[:1], {}, arguments.limit)
            times = [total(instances, options, arguments.limit) for options in choices]
            for options, seconds in zip(choices, times):
                name = " ".join(f"{key}={value}" for key, value in options.items()) or "auto"
                figure = "over the limit" if seconds is None else f"{seconds:7.2f} s"
                ratio = f"{seconds / times[0]:7.2f} x auto" if seconds and times[0] else ""
                print(f"{f'{family}.{size}':24} {name:22} {figure} {ratio}", flush=True)


if __name__ == "__main__":
    main()
