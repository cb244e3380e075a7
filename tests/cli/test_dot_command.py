"""``uplanar-dot``: dot's command line, and the programs that run it through a link named dot."""

import json
import os
import re
import shutil
import subprocess
import sys

import networkx as nx
import pytest
from support import ROOT

import uplanar
from uplanar.cli.dot.command import run

LINKED = 'digraph G { top [URL="https://example.org/top"]; top -> low }'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("UPLANAR_ALLOW_FILES", raising=False)
    (tmp_path / "g.gv").write_text(LINKED)
    (tmp_path / "two.gv").write_text("digraph { p -> q }\ngraph { r -- s }")
    return tmp_path


@pytest.fixture
def dot(folder, capsysbinary):
    def call(flags, text=None):
        if text is not None:
            (folder / "in.gv").write_text(text)
        status = run(["dot", *flags.split(), *["in.gv"] * (text is not None)])
        out, err = capsysbinary.readouterr()
        return status, out.decode(errors="replace"), err.decode()

    return call


@pytest.fixture
def link(folder, monkeypatch):
    """The only dot on the path. It notes each call, and so would show one of itself."""
    if sys.platform == "win32":
        pytest.skip("needs links")
    (folder / "bin").mkdir()
    script = folder / "bin" / "uplanar-dot"
    script.write_text(
        f"#!{sys.executable}\nimport sys\nsys.path.insert(0, {str(ROOT)!r})\n"
        f"print(*sys.argv[1:], file=open({str(folder / 'calls')!r}, 'a'), flush=True)\n"
        "from uplanar.cli.dot import main\nsys.exit(main())"
    )
    script.chmod(0o755)
    for name in ("dot", "circo"):
        (folder / "bin" / name).symlink_to(script)
    monkeypatch.setenv("PATH", f"{folder / 'bin'}{os.pathsep}{os.environ['PATH']}")
    return lambda: (folder / "calls").read_text().splitlines()


def test_it_writes_dot_with_bare_numerals_and_sizes_and_says_nothing(dot):
    status, out, err = dot("", 'digraph { 1 -> -2.5; r [shape=record label="<p>x|y" mine=z] }')
    assert (status, err) == (0, "") and "  1 -> -2.5 [" in out and "mine=z" in out
    assert out.count("width=") == out.count("height=") == 3
    assert len(re.search('rects="(.*?)"', out)[1].split()) == 2


@pytest.mark.parametrize(
    ("flags", "status", "said"),
    [
        ("-V", 0, r"\Adot - graphviz version \d+\.\d+\.\d+ \(.+\)\n\Z"),
        ("-T?", 1, r'Format: "\?" not recognized. Use one of: canon .* xdot '),
        ("-Tpng:", 1, "Use one of: png:"),
        ("-K?", 1, "Use one of: circo dot fdp neato"),
        ("-Z", 1, "option -Z unrecognized\n\nUsage: dot"),
        ("-o", 1, "Missing argument for -o"),
        ("none.gv", 2, "can't open none.gv"),
        ("-Tsvg g.gv -o g.gv", 1, "is an input file"),
        ("g.gv -o none/g.dot", 1, "cannot be written"),
        ("g.gv -Glayout=other", 1, 'Layout type: "other" not recognized'),
    ],
)
def test_questions_and_faults(flags, status, said, dot, folder):
    found, out, err = dot(flags)
    assert (found, out) == (status, "") and re.search(said, err)
    assert (folder / "g.gv").read_text() == LINKED


def test_a_faulty_file_does_not_stop_the_next(dot, folder):
    (folder / "bad.gv").write_text(faulty := "digraph { a }\ndigraph { b -> }")
    status, out, err = dot("-Tplain bad.gv two.gv")
    assert status == 1 and "bad.gv: syntax error in line 2" in err
    assert re.findall(r"node (\w)", out) == list("apqrs")
    assert dot("-Tcanon bad.gv -o bad.gv")[0] == 1 and (folder / "bad.gv").read_text() == faulty
    assert dot("", " // nothing\n") == (0, "", "")


def test_outputs_pair_with_formats_or_are_named_after_the_input(dot, folder):
    status, out, _ = dot("-oa.png -Kdot -Tpng -T cmapx -o a.map -Tplain g.gv")
    assert status == 0 and out.startswith("graph 1 ")
    assert (folder / "a.png").read_bytes()[1:4] == b"PNG"
    assert 'href="https://example.org/top"' in (folder / "a.map").read_text()
    assert dot("-O -Tsvg:svg two.gv") == (0, "", "")
    assert ">r<" in (folder / "two.gv.2.svg.svg").read_text()
    assert ">p<" in (folder / "two.gv.svg.svg").read_text()
    assert dot("-Tcanon -o/dev/stdout g.gv")[1].startswith("digraph G")


def test_flags_beat_the_graphs_defaults_but_not_what_is_a_nodes_own(dot):
    text = "digraph { rankdir=LR node [shape=egg] a; b [shape=egg]; { node [shape=star] c } a->b }"
    document = json.loads(dot("-Tjson -Nshape=box -Grankdir=BT -Acolor=red", text)[1])
    nodes = [each for each in document["objects"] if "pos" in each]
    assert [each["shape"] for each in nodes] == ["box", "egg", "star"]
    assert document["rankdir"] == "BT" and document["edges"][0]["color"] == "red"


@pytest.mark.parametrize("kind", ["dot", "xdot"])
def test_y_may_grow_downward(kind, dot):
    out = dot(f"-y -T{kind} g.gv")[1]
    top, low = map(float, re.findall(r'pos="[0-9.]+,([0-9.]+)"', out))
    assert top < low and re.search(r'bb="0,[0-9.]{3,},[0-9.]+,0"', out)


def test_other_engines_are_graphvizs_own(dot):
    ring = "graph { a -- b -- c -- d -- a }"
    by_flag = dot("-Tplain -Kcirco", ring)
    assert by_flag == dot("-Tplain", ring.replace("{", "{ layout=circo;")) != dot("-Tplain", ring)
    out = dot("-n -Tplain", 'graph { a [pos="0,0"]; b [pos="720,0"]; a -- b }')[1]
    a, b = map(float, re.findall(r"node \w (\S+)", out))
    assert b - a == pytest.approx(10)


@pytest.mark.parametrize("engine", ["dot", "neato"])
def test_images_load_only_with_the_variable(engine, dot, monkeypatch):
    dot("-Tpng -oi.png g.gv")
    text = 'digraph { a [image="i.png" URL="javascript:run()"] }'
    status, out, err = dot(f"-Tsvg -K{engine}", text)
    assert status == 0 and "<image" not in out and "UPLANAR_ALLOW_FILES=1" in err
    assert dot(f"-q -Tsvg -K{engine}", text) == (0, out, "")
    monkeypatch.setenv("UPLANAR_ALLOW_FILES", "1")
    out = dot(f"-Tsvg -K{engine}", text)[1]
    assert "<image" in out and "javascript" not in out


def test_a_small_graph_loads_no_large_library_and_starts_no_second_python():
    program = "import sys; from uplanar.cli.dot import main; main(); print(*sys.modules)"
    command = [sys.executable, "-c", program, "-Tsvg", "-og.svg", "g.gv"]
    loaded = subprocess.check_output(command, env=os.environ | {"PYTHONPATH": str(ROOT)}, text=True)
    slow = {"numpy", "networkx", "pygraphviz", "uplanar.api", "uplanar.dispatch", "argparse"}
    assert not slow.union(["subprocess"] * (sys.platform == "linux")).intersection(loaded.split())


def test_the_graphviz_package(link, folder):
    graphviz = pytest.importorskip("graphviz")
    graph = graphviz.Digraph()
    graph.edge("näme", "b")
    assert graphviz.version()[0] >= 12
    assert ">näme<" in graph._repr_image_svg_xml()
    assert graph.pipe(format="png", renderer="cairo")[1:4] == b"PNG"
    assert (folder / graph.render("out", format="pdf")).read_bytes()[:4] == b"%PDF"
    assert len(link()) == 4


def test_pydot_and_networkx(link):
    pydot = pytest.importorskip("pydot")
    assert b"<svg" in pydot.graph_from_edges([("a", "b")]).create_svg(prog="circo")
    graph = nx.DiGraph([(1, 2), (2, "two words"), (2, "é")])
    at = nx.nx_pydot.graphviz_layout(graph, prog="dot")
    assert at[1][1] > at[2][1] > at["two words"][1] == at["é"][1] and len(link()) == 2


def test_sphinx(link, folder):
    pytest.importorskip("sphinx")
    (folder / "conf.py").write_text("extensions = ['sphinx.ext.graphviz']; html_theme = 'basic'")
    (folder / "index.rst").write_text("Title\n=====\n\n.. graphviz:: g.gv\n")
    subprocess.run([sys.executable, "-m", "sphinx", "-qW", ".", "site"], check=True)
    assert 'href="https://example.org/top"' in (folder / "site" / "index.html").read_text()
    assert len(list((folder / "site" / "_images").glob("*.png"))) == len(link()) == 1


@pytest.mark.skipif(not shutil.which("doxygen"), reason="needs Doxygen")
def test_doxygen(link, folder):
    (folder / "a.h").write_text(
        "/** A. */ class Base {};\n"
        '/** B. \\dot\n digraph { n [URL="\\ref Base"] }\n \\enddot */ class Leaf : public Base {};'
    )
    settings = "HAVE_DOT=YES GENERATE_LATEX=NO QUIET=YES COLLABORATION_GRAPH=NO GENERATE_LEGEND=NO"
    (folder / "Doxyfile").write_text("\n".join([*settings.split(), "GRAPHICAL_HIERARCHY=NO"]))
    done = subprocess.run(["doxygen"], capture_output=True, text=True, check=True)
    page = (folder / "html" / "classLeaf.html").read_text()
    assert len(re.findall('<area [^>]*href="classBase.html"', page)) == 2
    assert link() and "error" not in done.stderr.lower()


@pytest.mark.skipif(not shutil.which("plantuml"), reason="needs PlantUML")
def test_plantuml(link, folder, monkeypatch):
    monkeypatch.setenv("GRAPHVIZ_DOT", str(folder / "bin" / "dot"))
    (folder / "c.puml").write_text("@startuml\nBase <|-- Leaf : extends\n@enduml\n")
    subprocess.run(["plantuml", "-tsvg", "c.puml"], check=True)
    picture = (folder / "c.svg").read_text()
    assert ">extends<" in picture and "Exception" not in picture and link()


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
@pytest.mark.parametrize(
    ("label", "forks"), [("x", 1), ('<table href="u"><tr><td>x</td></tr></table>', 2)]
)
def test_one_process_measures_and_renders_unless_that_would_show(label, forks, folder):
    (folder / "h.gv").write_text(f"digraph {{ a [label=<{label}>]; a -> b }}")
    program = (
        "import os, sys; from uplanar.cli.dot import main\n"
        "os.register_at_fork(before=lambda: print('fork', file=sys.stderr)); main()"
    )
    command = [sys.executable, "-c", program, "-Tsvg", "h.gv"]
    done = subprocess.run(command, env=os.environ | {"PYTHONPATH": str(ROOT)}, capture_output=True)
    assert done.stderr.split() == [b"fork"] * forks
    assert done.stdout.endswith(uplanar.draw("h.gv").to_bytes("svg"))
