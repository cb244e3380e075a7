"""Solve and prove large instances with a small obstruction. Exits 1 if a solve takes over 30 s, or
a proof over twice as long as its solve and five seconds more.
"""

import argparse
import sys
from functools import partial
from itertools import product
from time import perf_counter

from obstructed import cycle_on_a_line, hidden, ladder_on_a_line, meander, undirected_levels

import uplanar

LIMIT = 30
HIDDEN = {
    "upe-general": ("swap", "reverse", "list"),
    "upe-fue-general": ("swap", "list"),
    "upe-fue-path-ties": ("swap",),
    "upe-mostly-drawn": ("list",),
    "level-ordered": ("swap", "list"),
    "level-partial": ("swap", "list"),
    "combined": ("swap", "list"),
    "simultaneous": ("graft",),
}
SHAPES = {
    "cycle-on-a-line": cycle_on_a_line,
    "cycle-on-a-line, a tenth pinned": partial(cycle_on_a_line, share=0.1),
    "ladder-on-a-line": ladder_on_a_line,
    "undirected-levels": undirected_levels,
    "meander, swap": partial(meander, share=0.5, swapped=True),
    **{f"{f}, {change}": partial(hidden, f, change) for f in HIDDEN for change in HIDDEN[f]},
}


def run(label, instance):
    result = uplanar.solve(instance, time_limit=LIMIT)
    line, good = f"{label:48} {result.status:7} {result.seconds:6.2f} s", result.status == "no"
    if good:
        started = perf_counter()
        try:
            proof = uplanar.prove(instance, time_limit=2 * LIMIT)
        except uplanar.UndecidedError:
            line, good = f"{line}  no proof", False
        else:
            seconds = perf_counter() - started
            uplanar.verify(instance, proof.to_dict())
            line += f"  proof {seconds:6.2f} s, {len(proof.part.vertices)} vertices"
            good = seconds <= 2 * result.seconds + 5
    print(line + "  MISSED" * (not good), flush=True)
    return good


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[2_000, 20_000], help="vertices")
    parser.add_argument("--seeds", type=int, default=1, help="instances of each shape and size")
    parser.add_argument("--only", default="", metavar="TEXT", help="shapes with this in their name")
    arguments = parser.parse_args()
    good = True
    for (name, make), size, seed in product(
        SHAPES.items(), arguments.sizes, range(arguments.seeds)
    ):
        if arguments.only in name:
            good &= run(f"{name}, {size}, seed {seed}", make(size, seed))
    return not good


if __name__ == "__main__":
    sys.exit(main())
