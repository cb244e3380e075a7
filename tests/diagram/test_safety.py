"""A graph from a stranger opens no file and runs no script, and cannot take the process down."""

import os
import sys
import warnings
from xml.etree import ElementTree

import networkx as nx
import pytest
from painted import drawn

import uplanar
from uplanar.diagram.graphviz import child, process, svg

pytestmark = pytest.mark.filterwarnings("ignore:.*not honoured")
BREAKOUT = '\\"/><script>alert(1)</script><g onload=\\"alert(1)'
LINK = "{http://www.w3.org/1999/xlink}href"


def elements(text):
    return [(e.tag.rpartition("}")[2], e.attrib) for e in ElementTree.fromstring(text).iter()]


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_no_named_file_is_opened(tmp_path, monkeypatch):
    """To open a pipe that nobody writes to is to hang."""
    os.mkfifo(pipe := tmp_path / "secret.png")
    monkeypatch.setattr(process, "LEAST_SECONDS", 15)
    diagram = drawn(
        tmp_path,
        f"""digraph {{ stylesheet="{pipe}"; imagepath="{tmp_path}"; fontpath="{tmp_path}"
        _background="I 0 0 9 9 {len(str(pipe))} -{pipe}"
        a [image="{pipe}"]; b [shapefile="{pipe}"]; c [shape=epsf shapefile="{pipe}"]
        d [label=<<table><tr><td><iMg
            src = '{pipe}' /></td><td><IMG SRC="{pipe}"></IMG></td></tr></table>> fontname="{pipe}"]
        e [label=<<table><tr><td><<!-- -->img src="{pipe}"/></td></tr></table>>]
        a -> b [headlabel=<<table><tr><td><img src="{pipe}"/></td></tr></table>>] }}""",
    )
    assert "image, shapefile, <IMG>" in " ".join(diagram.unhonoured)
    assert diagram.to_bytes("png") and diagram.to_bytes("pdf")
    assert "secret.png" not in str(elements(diagram.to_svg()))


def test_a_flag_opens_them(tmp_path):
    drawn(tmp_path, "digraph { a [width=3 height=2] }").save(tmp_path / "a.png")
    text = f'digraph {{ a [image="{tmp_path / "a.png"}" shape=none label=""] }}'
    assert drawn(tmp_path, text).sizes["a"] == (54, 36)
    diagram = drawn(tmp_path, text, allow_files=True)
    assert diagram.sizes["a"][0] > 200 and not diagram.unhonoured
    assert "image" in dict(elements(diagram.to_svg()))


def test_only_harmless_links_are_kept(tmp_path):
    bad = ["javascript:run()", " JaVa\tScript:run()", "&#106;avascript:run()", "data:,run"]
    bad += ["file:///run", "java&#10;script&colon;run()", "\\N", "\\L:run()", "vbscript:run"]
    bad += ["&amp;#106;avascript:run()"]
    good = ["https://example.org/?a=1&b=2", "page.html#top", "mailto:a@example.org", "a/b:c"]
    lines = [
        f'"javascript:run({i})" [label=javascript URL="{link}"]'
        f'; a -> b [headhref="{link}" headlabel=h]'
        f'; t{i} [label=<<table href="{link.replace("&b", "&amp;b")}"><tr><td>x</td></tr></table>>]'
        for i, link in enumerate(bad + good)
    ]
    diagram = drawn(tmp_path, "digraph {" + ";".join(lines) + "}")
    links = {own[LINK] for _, own in elements(diagram.to_svg()) if LINK in own}
    assert links >= set(good)
    for link in links - set(good):
        assert ":" not in link.partition("#")[0], link
    assert "links that are not" in " ".join(diagram.unhonoured)
    assert b"(javascript" not in diagram.to_bytes("pdf")


def test_text_stays_text(tmp_path):
    keys = "label xlabel tooltip fontname color fillcolor fontcolor class id target URL style layer"
    hostile = " ".join(f'{key}="{BREAKOUT}"' for key in keys.split())
    markup = BREAKOUT.replace('\\"', "&quot;").replace("<", "&lt;").replace(">", "&gt;")
    diagram = drawn(
        tmp_path,
        f"""digraph "</title>{BREAKOUT}" {{ {hostile}; layers="{BREAKOUT}:b"
        subgraph "cluster{BREAKOUT}" {{ "-->{BREAKOUT}" [{hostile}] }} a -> b [{hostile}]
        a [id="\\G" label=<<font face="{markup}" color="{markup}">x</font>>] }}""",
    )
    picture, page = diagram.to_svg(), diagram.to_bytes("html").decode()
    for tag, own in elements(picture):
        assert tag != "script" and not any(key.startswith("on") for key in own)
    assert "&lt;script&gt;alert(1)" in picture
    assert page.count("<script") == 1 and "<script>alert" not in page


def test_a_label_from_another_format_is_no_markup():
    labels = ['<<img src="a.png"/>>', "<b>x</b>", "C:\\new\\N", "a &amp; b", "ends\\", "{a|b}"]
    graph = nx.DiGraph()
    graph.add_nodes_from(labels)
    graph.add_nodes_from((i, {"label": label}) for i, label in enumerate(labels))
    with warnings.catch_warnings(action="error"):
        picture = ElementTree.fromstring(uplanar.draw(graph).to_svg())
    assert [text.text for text in picture.findall(".//{*}text")] == labels * 2


def test_the_svg_is_checked_whatever_graphviz_wrote():
    written = b"""<?xml-stylesheet href="a.css"?><svg xmlns:xlink="x" onload="run()"><script>run()
        </script><foreignObject><p>run()</p></foreignObject><image xlink:href="run.png"/>
        <a xlink:href="javascript:run()"><path d="M0,0" fill="url(run.svg)"/></a></svg>"""
    assert svg.rewritten(written, {}, False).split() == [
        *("<svg", 'xmlns:xlink="x">', "<a><path", 'd="M0,0"/></a></svg>'),
    ]
    with pytest.raises(uplanar.InputError, match="faulty SVG"):
        svg.rewritten(b"<svg><g></svg>", {}, False)


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@pytest.mark.parametrize(
    ("program", "message"),
    [
        ("import os; os.kill(os.getpid(), 11)", "g.dot: Graphviz crashed on this graph: Segm"),
        ("import time; time.sleep(60)", "g.dot: Graphviz hangs on this graph"),
        ("raise SystemExit('Error: out of memory')", r"failed on this graph \(out of memory\)"),
        (f"raise SystemExit({child.MISSING})", "pip install"),
    ],
)
def test_a_crash_or_hang_is_a_clear_error(program, message, tmp_path, monkeypatch):
    (tmp_path / "child.py").write_text(program)
    monkeypatch.setattr(child, "__file__", str(tmp_path / "child.py"))
    monkeypatch.setattr(process, "may_fork", lambda: False)
    monkeypatch.setattr(process, "LEAST_SECONDS", 0.3 if "sleep" in program else 30)
    with pytest.raises(uplanar.InputError, match=message):
        drawn(tmp_path, "digraph { a }")
