"""A batch over the Rome archive: one worker against two, memory, and a kill.

Exits 1 on a missed target. It needs two idle cores.
"""

import argparse
import json
import subprocess
import sys
import tarfile
import tempfile
import time
from contextlib import suppress
from itertools import islice
from pathlib import Path

import datasets
import psutil

SPEED_UP, MEMORY_GROWTH, FILES = 1.6, 1.15, 11_534


def start(source, rows, workers):
    command = ["-m", "uplanar", "batch", source, "-o", rows, "--workers", str(workers)]
    return psutil.Popen([sys.executable, *command], stdout=subprocess.DEVNULL)


def run(source, rows, workers):
    """Seconds, and the peak megabytes of all its processes together."""
    begun, peak, process = time.perf_counter(), 0, start(source, rows, workers)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children())))
        time.sleep(0.2)
    return time.perf_counter() - begun, peak / 1e6


def timeless(path):
    rows = (
        json.loads(line) | {"seconds": None, "processor_seconds": None}
        for line in path.read_text().splitlines()
    )
    return sorted(rows, key=lambda row: row["file"])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the data folder; see docs/benchmarks.md")
    rome = datasets.archive(parser.parse_args().data, "rome")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        one, _ = run(rome, folder / "one.jsonl", 1)
        two, _ = run(rome, folder / "two.jsonl", 2)
        rows = timeless(folder / "one.jsonl")
        decided = sum(row["status"] in ("yes", "no") for row in rows)
        print(f"decided: {decided} of {len(rows)}, {sum(r['status'] == 'yes' for r in rows)} yes")
        print(f"one worker {one:.1f} s, two {two:.1f} s: {one / two:.2f} (target: {SPEED_UP})")

        # Both uncompressed, since the unpacker's dictionary fills up over the first megabytes.
        peaks = []
        for step in (10, 1):
            with tarfile.open(rome) as whole, tarfile.open(folder / "part.tar", "w") as part:
                for member in islice(whole, 0, None, step):
                    part.addfile(member, whole.extractfile(member))
            peaks.append(run(folder / "part.tar", folder / f"{step}.jsonl", 2)[1])
        print("peak memory: {:.0f} MB for a tenth of the files, {:.0f} MB for all".format(*peaks))

        process = start(rome, folder / "broken.jsonl", 2)
        time.sleep(two / 2)
        process.kill()
        process.wait()
        kept = (folder / "broken.jsonl").read_text().count("\n")
        run(rome, folder / "broken.jsonl", 2)
        same = timeless(folder / "broken.jsonl") == timeless(folder / "two.jsonl") == rows
        print(f"killed after {kept} rows and resumed: {'the same rows' if same else 'DIFFERENT'}")
    flat = peaks[1] <= MEMORY_GROWTH * peaks[0]
    return not (decided == FILES and one / two >= SPEED_UP and flat and same)


if __name__ == "__main__":
    sys.exit(main())
