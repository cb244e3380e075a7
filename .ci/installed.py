"""Try an installed uplanar, whose inner loops should be "compiled" or "interpreted"."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parent.parent / "instances"


def uplanar(*arguments: object) -> str:
    command = [sys.executable, "-m", "uplanar", *map(str, arguments)]
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


with tempfile.TemporaryDirectory() as folder:
    assert f"inner loops: {sys.argv[1]}" in uplanar("--version")
    pinned, crossed = EXAMPLES / "extension.json", EXAMPLES / "planar-not-upward.json"
    uplanar("solve", pinned, "--method", "ordering", "-o", "result.json")
    uplanar("verify", pinned, "result.json")
    uplanar("solve", pinned, "-o", "page.html")
    uplanar("repair", crossed, "--minimize", "crossings", "-o", "repair.json")
    uplanar("verify", crossed, "repair.json")
    assert json.loads(Path(folder, "repair.json").read_text())["cost"] == 1
    uplanar("grid", crossed, "-o", "grid.json")
    assert "crossings: 1" in uplanar("verify", crossed, "grid.json")
    assert "<svg" in uplanar("draw", crossed, "-Tsvg")
    dot = [Path(sys.executable).with_name("uplanar-dot"), "-Tplain"]
    assert b"edge a b" in subprocess.check_output(dot, input=b"digraph { a -> b }")
