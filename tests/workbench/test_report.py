"""Tables and plots of a batch's rows."""

import csv
import io
import json

import pytest
from support import run

import uplanar
from uplanar import InputError

NASTY = "=cmd|' /C calc'!A0 $x_$ & \\input{y}"


@pytest.fixture
def rows(tmp_path):
    def row(file, requested, status, seconds, vertices):
        values = {"file": file, "requested": requested, "status": status, "seconds": seconds}
        return json.dumps({"format": "uplanar-batch/1", **values, "vertices": vertices}) + "\n"

    lines = [
        row("a/1.json", "auto", "yes", 1, 10),
        row("a/2.json", "auto", "no", 2, 10),
        row("a/3.json", "auto", "yes", 6, 20),
        row("a/1.json", "ordering", "no", 4, 10),
        row("a/3.json", "ordering", "unknown", 60, 20),
        row(f"{NASTY}/4.json", "auto", "error", None, None),
    ]
    (tmp_path / "rows.jsonl").write_text("".join(lines) + lines[0][:40])
    return tmp_path / "rows.jsonl"


def test_the_figures(rows):
    report = uplanar.report(rows)
    keys = ("method", "yes", "no", "unknown", "error", "total s", "median s", "most s")
    assert [tuple(line[key] for key in keys) for line in report.summary] == [
        ("auto", 2, 1, 0, 1, 9, 2, 6),
        ("ordering", 0, 1, 1, 0, 4, 4, 4),
    ]
    assert report.contradictions == ["a/1.json"]
    assert [line["vertices"] for line in uplanar.report(rows, "vertices").summary] == [10, 20, None]


def test_names_stay_text(rows):
    report = uplanar.report(rows, "collection")
    assert list(csv.reader(io.StringIO(report.to_csv())))[1][0] == "'" + NASTY
    assert r"\$x\_\$ \& \textbackslash{}input\{y\}" in report.to_latex()


def test_the_command_writes_tables_and_plots(rows, tmp_path):
    pytest.importorskip("matplotlib")
    outputs = ["-o", "t.tex", "--cactus", "c.svg", "--scaling", "s.png"]
    done = run("report", rows, "--by", "collection", "method", *outputs, cwd=tmp_path)
    assert (
        done.returncode == 0
        and done.stderr == "uplanar: warning: a/1.json has both a yes and a no\n"
    )
    assert (tmp_path / "t.tex").read_text().count(r"\\") == 4
    assert "a, ordering" in (tmp_path / "c.svg").read_text()
    assert (tmp_path / "s.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("[1]", "line 1: expected a row"),
        ("oops", "line 1: is no row"),
        ('{"file": "a", "status": "yes", "seconds": "1"}', "line 1: seconds: expected a number"),
    ],
)
def test_bad_rows(line, message, tmp_path):
    (tmp_path / "rows.jsonl").write_text(line + "\n")
    with pytest.raises(InputError, match=message):
        uplanar.report(tmp_path / "rows.jsonl")


def test_the_figures_of_models(tmp_path):
    def row(status, processor, **statistics):
        values = {"file": status, "status": status, "seconds": 1, "processor_seconds": processor}
        return json.dumps({**values, "requested": "ordering", "statistics": statistics}) + "\n"

    path = tmp_path / "rows.jsonl"
    path.write_text(
        row("yes", 0.5, solver="highs", variables=10, simplex_iterations=7)
        + row("no", 1.5, solver="highs", variables=30, **{NASTY: 1})
        + row("unknown", 9, solver="highs", variables=50)
    )
    (line,) = uplanar.report(path, figures=["processor", "variables", "conflicts"]).summary
    assert list(line.values())[-7:] == [2, 1, 1.5, 30, 50, None, None]
    by_status = uplanar.report(path, "status", figures="variables").summary
    assert [line["most variables"] for line in by_status] == [30, 50, 10]
    everything = uplanar.report(path, figures="all")
    assert next(csv.reader(io.StringIO(everything.to_csv())))[-1] == f"most {NASTY}"
    assert r"most simplex\_iterations" in everything.to_latex()
    assert r"\input" not in everything.to_latex()
    assert "median rounds" in run("report", path, "--figures", "rounds,rows").stdout
    with pytest.raises(InputError, match="did you mean 'variables'"):
        uplanar.report(path, figures="varaibles")
    path.write_text(row("yes", 1, rows="many"))
    with pytest.raises(InputError, match=r"line 1: statistics.*rows.*expected a number"):
        uplanar.report(path)
