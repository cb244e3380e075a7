"""What ``draw`` takes over from dot: its formats, its flags, ``pack`` and ``quantum``."""

import gzip
import os
import re
import shutil
import subprocess
import sys
from random import Random

import pytest
from painted import drawn
from support import COMMAND, ROOT

import uplanar
from uplanar.cli import main
from uplanar.diagram.graphviz import offered
from uplanar.diagram.layout.tuning import geometry

pytestmark = pytest.mark.filterwarnings("ignore:.*not honoured")
HERE = os.environ | {"PYTHONPATH": str(ROOT)}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "one.dot").write_text("digraph { p -> q }")
    (tmp_path / "two.dot").write_text("digraph { node [shape=egg]; r; s [shape=egg] }")
    return tmp_path


def test_every_format_is_written_and_leaves_no_other_file(folder):
    diagram = drawn(folder, 'digraph { a [URL="a.html" shape=box]; a -> b }')
    before = set(folder.iterdir())
    contents = {kind: diagram.to_bytes(kind) for kind in offered.formats()}
    assert all(contents.values()) and set(folder.iterdir()) == before
    assert gzip.decompress(contents["svgz"]) == contents["svg"]
    assert b"_draw_" in contents["xdot"] and b"pos=" not in contents["canon"]
    assert b'url "data:image/png' in contents.get("vrml", b'url "data:image/png')


def test_several_outputs_and_files(folder, capsys):
    assert (
        main(["draw", "-Kdot", "-Tsvg", "-oa.txt", "-Teps", "-ob.txt", "-oc.pdf", "one.dot"]) == 0
    )
    starts = [(folder / name).read_bytes()[:4] for name in ("a.txt", "b.txt", "c.pdf")]
    assert starts == [b"<svg", b"%!PS", b"%PDF"]
    assert main(["draw", "-O", "-Tpng", "one.dot", "two.dot"]) == 0
    assert {path.name for path in folder.glob("*.png")} == {"one.dot.png", "two.dot.png"}
    assert main(["draw", "-Tsvg", "-o", os.devnull, "one.dot"]) == 0
    assert main(["draw", "-Tplain", "-Nshape=box", "-o/dev/stdout", "one.dot", "two.dot"]) == 0
    shapes = re.findall(r"node (\w) .* solid (\w+)", capsys.readouterr().out)
    assert shapes == [("p", "box"), ("q", "box"), ("r", "box"), ("s", "egg")]
    assert main(["draw", "one.dot", "two.dot", "-o", "both.svg"]) == 2
    with pytest.raises(SystemExit, match="0"):
        main(["draw", "-V"])
    assert "dot - graphviz version" in capsys.readouterr().err


def test_dot_has_numerals_bare_and_sizes(folder):
    text = drawn(folder, 'digraph { node [shape=record]; 7 [label="<p>x|y"]; 7:p -> 8 }')
    written = text.to_bytes("dot").decode()
    assert "  7 -> 8 " in written
    assert [written.count(f" {key}=") for key in ("width", "height", "rects")] == [2, 2, 2]


def test_quantum_pack_and_curved(folder):
    diagram = drawn(folder, "digraph { quantum=2; a [shape=box]; a -> b [label=x] }")
    left, _, right, _ = diagram.routes[0].label
    assert diagram.sizes["a"] == (144, 144) and right - left < 20
    at = drawn(folder, "digraph { pack=40; a -> b; c -> d }").positions
    assert abs(at["a"][0] - at["c"][0]) >= 54 + 80 or abs(at["a"][1] - at["c"][1]) >= 108 + 80
    at = drawn(folder, "digraph { packmode=array_1; a; b; c }").positions
    assert len({x for x, _ in at.values()}) == 1
    spelt = [drawn(folder, f"digraph {{ splines={s}; a -> b }}") for s in ("curved", "Curved")]
    assert len(spelt[0].unhonoured) == len(spelt[1].unhonoured)


@pytest.mark.parametrize("settings", ["", "margin=1 pad=0.3", "dpi=144", 'size="0.5,0.5"'])
def test_a_link_in_pdf_lies_on_its_node(settings, folder):
    text = f'digraph {{ {settings}; a -> b -> Word; Word [URL="https://example.org/a(b)"] }}'
    drawn(folder, text).save("g.pdf")
    content = (folder / "g.pdf").read_bytes()
    assert b"/URI (https://example.org/a" in content
    if shutil.which("pdftotext"):
        done = subprocess.run(["pdftotext", "-bbox", "g.pdf", "-"], capture_output=True, text=True)
        height = float(re.search(r'height="(.*?)"', done.stdout)[1])
        x0, y0, x1, y1 = map(float, re.findall(r'"(.*?)"', re.search(".*>Word<", done.stdout)[0]))
        left, bottom, right, top = map(float, re.search(rb"/Rect \[(.*?)\]", content)[1].split())
        assert left <= x0 < x1 <= right and bottom <= height - y1 < height - y0 <= top
        assert not done.stderr


def test_text_stays_text_in_formats_that_are_programs(folder):
    diagram = drawn(
        folder,
        'digraph "g\nRUN" { "n\nRUN" [label="a} RUN {\\" [b] $c" fontname="f RUN" style="RUN(x)" '
        'comment="\nRUN" shape=box URL="a" tooltip="t\\nrectangle (0,0) (9,9) javascript:RUN x"]; '
        '"n\nRUN" -> m; m [label=<<font face="f RUN">é</font>>] }',
    )
    written = {kind: diagram.to_bytes(kind) for kind in ("ps", "tk", "pic", "pov", "fig", "ismap")}
    for kind, content in written.items():
        assert not re.search(rb"(?m)^RUN|x RUN|/f RUN|javascript", content), kind
    assert rb'-text "a\} RUN \{\" \[b\] \$c"' in written["tk"]
    assert rb'"a} RUN {\(dq [b] $c" at' in written["pic"] and "é".encode() in written["fig"]
    assert rb'"a} RUN {\" [b] $c", ' in written["pov"]


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
@pytest.mark.parametrize(
    ("fault", "message"),
    [("os.kill(os.getpid(), 11)", "crashed on this graph"), ("time.sleep(60)", "hangs on this")],
)
def test_a_crash_or_hang_in_a_forked_graphviz_is_a_clear_error(fault, message):
    program = (
        "import os, time; from uplanar.cli import main\n"
        "from uplanar.diagram.graphviz import child, process\n"
        "limit, process.LEAST_SECONDS = child._limit, 0.3\n"
        f"child._limit = lambda seconds: (limit(seconds), {fault})\n"
        "raise SystemExit(main(['draw', 'one.dot']))"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, env=HERE)
    assert done.returncode == 2 and f"one.dot: Graphviz {message}" in done.stderr


def test_forking_gives_the_picture_that_a_new_process_gives():
    forked = subprocess.run([*COMMAND, "draw", "one.dot"], capture_output=True, env=HERE).stdout
    pytest.importorskip("pygraphviz")  # after which no process is forked

    assert forked == uplanar.draw("one.dot").to_bytes("svg")


def test_a_dense_graph_keeps_its_edges_off_the_nodes(folder, monkeypatch):
    monkeypatch.setattr(geometry, "DENSE_CELLS", 50)
    monkeypatch.setattr(geometry, "DENSE_CROSSINGS", 0.01)
    rng = Random(0)
    edges = " ".join("v{} -> v{}".format(*sorted(rng.sample(range(24), 2))) for _ in range(70))
    text = f"digraph {{ node [shape=box]; subgraph cluster {{ label=c; v3 v4 v9 }} {edges} }}"
    diagram = drawn(folder, text, time_limit=0.1)

    def holders(x, y):
        for v, (at_x, at_y) in diagram.positions.items():
            if abs(x - at_x) < diagram.sizes[v][0] / 2 and abs(y - at_y) < diagram.sizes[v][1] / 2:
                yield v

    for v, at in diagram.positions.items():
        assert list(holders(*at)) == [v]
    for route in diagram.routes:
        for (x0, y0), (x1, y1) in zip(route.curve[::3], route.curve[3::3]):
            for t in (k / 20 for k in range(20)):
                assert set(holders(x0 + t * (x1 - x0), y0 + t * (y1 - y0))) <= set(route[:2])
