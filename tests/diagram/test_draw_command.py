"""``uplanar draw``, and the formats that a diagram is saved in."""

import json
import os
import struct
import subprocess

import pytest
from painted import GRAPHS, drawn
from support import COMMAND, ROOT

import uplanar
from uplanar.cli import main
from uplanar.diagram import rendering

CYCLE = "digraph { a -> b -> c -> a [label=x] }"
SAMPLE = ROOT / "tests" / "released" / "1"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.dot").write_text(CYCLE)
    return tmp_path


def test_a_pipe_gives_the_same_picture_every_time_and_one_line():
    runs = [
        subprocess.run(
            [*COMMAND, "draw", "-Tsvg"],
            input=(GRAPHS / "states.dot").read_bytes(),
            capture_output=True,
            env=os.environ | {"PYTHONHASHSEED": seed, "PATH": ""},
            check=True,
        )
        for seed in "12"
    ]
    assert runs[0].stdout == runs[1].stdout and runs[0].stdout.startswith(b"<svg")
    (line,) = runs[0].stderr.decode().splitlines()
    assert line.startswith("uplanar: 0 crossings (proven fewest), ") and "turned: '" in line


@pytest.mark.parametrize(
    ("flags", "name", "start"),
    [
        ("-o g.png", "g.png", b"\x89PNG"),
        ("-o g.PDF", "g.PDF", b"%PDF"),
        ("-o g.html", "g.html", b"<!DOCTYPE html>"),
        ("-Tdot -og.txt", "g.txt", b"digraph"),
        ("-Tpng:cairo", None, b"\x89PNG"),
        ("", None, b"<svg"),
        ("--json", None, b'{\n  "format": "uplanar-diagram/1"'),
    ],
)
def test_formats(flags, name, start, folder, capsysbinary):
    assert main(["draw", "g.dot", *flags.split()]) == 0
    out, err = capsysbinary.readouterr()
    assert ((folder / name).read_bytes() if name else out).startswith(start)
    assert not (name and out) and b"1 edge turned" in err


def test_json_beside_a_picture_and_attributes_from_flags(folder, capsys):
    (folder / "g.txt").write_text("a b\nb c\n")
    line = "draw g.txt --json -o g.svg -Grankdir=LR -Nwidth=2 -E color=red"
    assert main(line.split()) == 0
    a, b, _ = json.loads(capsys.readouterr().out)["nodes"]
    assert a["position"][0] < b["position"][0] and a["size"][0] == 144
    assert 'stroke="red"' in (folder / "g.svg").read_text()


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("g.dot -o g.dot", "is an input file"),
        ("g.dot -Tsvg -o g.dot", "is an input file"),
        ("g.dot -o g.doc", "must end in one of .svg"),
        ("g.dot -Tsgv", "unknown output format 'sgv'"),
        ("g.dot --json -Tsvg", "cannot share standard output"),
        ("g.dot -G=1", "expected NAME=VALUE"),
        ("g.dot --time-limit -1", "zero or more"),
        ("g.dot -Nwidth=1e6", "g.dot: the node 'a' is larger than the limit"),
        ("none.dot", "none.dot: cannot be read"),
        ("bad.dot", "bad.dot: line 2: a name that begins '1i' needs quotes"),
    ],
)
def test_errors(flags, message, folder, capsys):
    (folder / "bad.dot").write_text("digraph {\n a [width=1in] }")
    assert main(["draw", *flags.replace("-G=1", "-G =1").split()]) == 2
    out, err = capsys.readouterr()
    assert message in err and not out and (folder / "g.dot").read_text() == CYCLE


def test_saving_spares_the_input_and_repeats_itself(folder):
    diagram = uplanar.draw("g.dot")
    with pytest.raises(uplanar.InputError, match="is an input file"):
        diagram.save(folder / "g.dot")
    assert diagram._repr_svg_().startswith("<svg")
    pdf = diagram.to_bytes("pdf")
    assert pdf == diagram.to_bytes("pdf") and b"(D:20" not in pdf


def test_a_png_that_is_too_large_is_scaled_down(folder, monkeypatch):
    monkeypatch.setattr(rendering, "_MOST_PIXELS", 10_000)
    with pytest.warns(UserWarning, match="lowered to"):
        content = drawn(folder, "digraph { dpi=600; a -> b }").to_bytes("png")
    width, height = struct.unpack(">II", content[16:24])
    assert 9_500 < width * height < 10_500


def test_the_document_still_has_all_that_the_released_one_has():
    def outline(value):
        """All but the lengths, which depend on the fonts and the layout."""
        if isinstance(value, dict):
            return {key: outline(each) for key, each in value.items()}
        if isinstance(value, list):
            return "curve" if value and isinstance(value[0], list) else list(map(outline, value))
        return float if isinstance(value, float) else value

    def within(old, new):
        if isinstance(old, dict):
            return all(key in new and within(each, new[key]) for key, each in old.items())
        if isinstance(old, list):
            return len(old) == len(new) and all(map(within, old, new))
        return old == new

    released = json.loads((SAMPLE / "diagram.json").read_text())
    now = json.loads(uplanar.draw(SAMPLE / "diagram.dot").to_json())
    assert within(outline(released), outline(now))


def test_the_example_in_the_docs_has_no_crossing():
    assert uplanar.draw(ROOT / "docs" / "shop.dot", prefer="crossings").crossings == 0
