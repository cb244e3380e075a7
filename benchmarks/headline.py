"""Reruns the README's figures, from the published archives. Exits 1 if a target is missed."""

import argparse
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import datasets

# For each figure: the section of docs/benchmarks.md that has it, and the script that measures it.
FIGURES = {
    "crossings": ("Fewest crossings", "crossings.py DATA --ogdf OGDF --parts north --limits 1"),
    "drawings": ("Drawings beside dot", "drawings.py DATA"),
    "diagrams": ("Diagrams beside dot", "diagrams.py"),
    "speed": ("North and Rome, beside OGDF", "versus.py DATA --ogdf OGDF"),
    "proofs": ("Proofs", "proofs.py DATA --cpu"),
    "levels": ("Crossings on fixed levels", "levels_crossings.py DATA --parts pace"),
    "size": ("NP-hard instances", "hard.py DATA --largest OGDF"),
    "pins": ("Many constraints", "frontier.py"),
    "grid": ("Straight edges on a grid", "grid.py DATA --only contest-short"),
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the data folder; see docs/benchmarks.md")
    parser.add_argument("--ogdf", default=sys.prefix, help="the environment with ogdf-wheel")
    parser.add_argument("--only", nargs="+", choices=FIGURES, default=list(FIGURES))
    arguments = parser.parse_args()
    if {"crossings", "drawings"} & set(arguments.only) and not shutil.which("dot"):
        raise SystemExit("dot is not installed; it comes with Graphviz")
    for name in datasets.COLLECTIONS:
        datasets.label(arguments.data, name, arguments.ogdf)
    given, failed = {"DATA": str(arguments.data), "OGDF": arguments.ogdf}, []
    for figure in arguments.only:
        section, command = FIGURES[figure]
        script, *words = (given.get(word, word) for word in command.split())
        print(f"\n## {section}\n$ python benchmarks/{script} {shlex.join(words)}", flush=True)
        if subprocess.run([sys.executable, Path(__file__).with_name(script), *words]).returncode:
            failed.append(figure)
    print(f"\nfailed, or missed a target: {', '.join(failed)}" if failed else "\nall targets met")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
