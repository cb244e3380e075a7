"""``uplanar-dot`` and ``uplanar draw`` beside PyGraphviz running dot, each in a fresh process.

    python benchmarks/dot_speed.py small FOLDER    # each DOT file there; a median ratio up to 2.5
    python benchmarks/dot_speed.py dense           # clustered graphs; no slower than dot

Times are processor seconds with those of child processes, but for the limit, which is on the clock.
Exits 1 if a target is missed.
"""

import argparse
import os
import subprocess
import sys
from pathlib import Path
from random import Random
from statistics import median, quantiles
from tempfile import TemporaryDirectory
from time import monotonic

DOT = "import sys, pygraphviz; pygraphviz.AGraph(sys.argv[1]).draw(sys.argv[2], 'svg', 'dot')"
OURS = "import sys; from uplanar.cli.dot import main; sys.exit(main())"  # as the installed script
MEDIAN_RATIO, TIME_LIMIT, GRACE = 2.5, 5, 3


def timed(arguments: list[object], patience: float | None = None) -> tuple[float, float]:
    """Processor time and time on the clock. A run that is stopped counts as far as it got."""
    import resource

    def used() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    before, started = used(), monotonic()
    try:
        command = [sys.executable, *map(str, arguments)]
        subprocess.run(command, check=True, capture_output=True, timeout=patience)
    except subprocess.TimeoutExpired:
        print(f"  (stopped after {patience} s)")
    return used() - before, monotonic() - started


def small(folder: Path, repeats: int, step: int, output: Path) -> bool:
    ratios: dict[str, list[float]] = {"uplanar-dot": [], "uplanar draw": []}
    print(f"{'file':36} {'dot':>6} {'uplanar-dot':>12} {'uplanar draw':>13}")
    for path in sorted([*folder.glob("*.dot"), *folder.glob("*.gv")])[::step]:
        commands = (
            ["-c", DOT, path, output],
            ["-c", OURS, "-Tsvg", path, "-o", output],
            ["-m", "uplanar", "draw", path, "-o", output],
        )
        try:
            theirs, *ours = (min(timed(each)[0] for _ in range(repeats)) for each in commands)
        except subprocess.CalledProcessError as error:
            print(f"{path.name:36} fails in {'dot' if DOT in error.cmd else 'uplanar'}")
            continue
        print(f"{path.name:36} {theirs:6.3f} {ours[0]:12.3f} {ours[1]:13.3f}", flush=True)
        for own, seconds in zip(ratios.values(), ours):
            own.append(seconds / theirs)
    for name, own in ratios.items():
        low, _, high = quantiles(own)
        print(f"{name}: median {median(own):.2f} times dot; quartiles {low:.2f} and {high:.2f}")
    return median(ratios["uplanar-dot"]) <= MEDIAN_RATIO


def modules(count: int, seed: int = 0) -> str:
    """Imports, six for each module: half within its folder of 25, and nearly all to later ones."""
    rng, edges = Random(seed), set()
    while len(edges) < 6 * count:
        u = rng.randrange(count)
        v = u // 25 * 25 + rng.randrange(25) if rng.random() < 0.5 else rng.randrange(count)
        if u != v < count:
            edges.add((u, v) if rng.random() < 0.04 else (min(u, v), max(u, v)))
    lines = ["digraph { rankdir=LR; node [shape=box]"]
    for first in range(0, count, 25):
        members = " ".join(f"m{v}" for v in range(first, min(first + 25, count)))
        lines.append(f'subgraph cluster_{first} {{ label="folder {first // 25}"; {members} }}')
    return "\n".join([*lines, *(f"m{u} -> m{v}" for u, v in sorted(edges)), "}"])


def dense(sizes: list[int], patience: float, output: Path) -> bool:
    good = True
    for count in sizes:
        path = output.with_name(f"{count}.dot")
        path.write_text(modules(count))
        draw: list[object] = ["-m", "uplanar", "draw", path, "-o", output]
        theirs, ours = timed(["-c", DOT, path, output], patience)[0], timed(draw)[0]
        limited = timed([*draw, "--time-limit", TIME_LIMIT])[1]
        print(
            f"{count} nodes: dot {theirs:.1f} s, uplanar {ours:.1f} s, ratio {ours / theirs:.2f}; "
            f"with a limit of {TIME_LIMIT} s, {limited:.1f} s (at most {TIME_LIMIT + GRACE})",
            flush=True,
        )
        good &= ours <= theirs and limited <= TIME_LIMIT + GRACE
    return good


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("part", choices=("small", "dense"))
    parser.add_argument("folder", nargs="?", type=Path, default=Path("tests/diagram/graphs"))
    parser.add_argument("--repeats", type=int, default=3, help="of which the best counts")
    parser.add_argument("--step", type=int, default=1, help="take only every so many files")
    parser.add_argument("--sizes", type=int, nargs="+", default=[350, 1000])
    parser.add_argument("--patience", type=float, default=120, help="seconds that dot gets")
    arguments = parser.parse_args()
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    with TemporaryDirectory() as folder:
        output = Path(folder, "out.svg")
        if arguments.part == "small":
            return not small(arguments.folder, arguments.repeats, arguments.step, output)
        return not dense(arguments.sizes, arguments.patience, output)


if __name__ == "__main__":
    sys.exit(main())
