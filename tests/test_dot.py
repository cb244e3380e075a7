"""DOT, against Graphviz itself where that is installed."""

import json
import shutil
import subprocess
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import arcs

import uplanar
from uplanar import InputError


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "g.dot").write_text(text, encoding="utf-8")
        return uplanar.read(tmp_path / "g.dot", **options)

    return read


@pytest.mark.parametrize(
    ("text", "directed", "undirected"),
    [
        ("digraph { a -> b -> c [dir=none]; c -> d [dir=back] }", "dc", "ab bc"),
        ("digraph { {a b} -> subgraph s {c; d -> e} }", "de ac ad ae bc bd be", ""),
        (
            'DiGraph "x" { a:p:n -> b:s // c -> d\n /* e -> f */ "" + "b" -> <c>\n# 7\n}',
            "ab bc",
            "",
        ),
        ("digraph { { edge [dir=none] a -> b } b -> c }", "bc", "ab"),
        ("strict graph { a -- b; b -- a; a, b -- c [dir=forward] }", "ac bc", "ab"),
        ("digraph { subgraph s {a} subgraph s {b} -> c }", "ac bc", ""),
    ],
)
def test_edges(read, text, directed, undirected):
    instance = read(text)
    assert (list(instance.edges), list(instance.undirected_edges)) == (
        arcs(directed),
        arcs(undirected),
    )


def test_pins(read):
    text = 'digraph { a [pos="1,2.5!"] b [pos="3,4"] node [pin=true] c [pos="5, 6"] d; b }'
    assert read(text).positions == {"a": (1, 2.5), "c": (5, 6)}
    assert read(text, pin="b").positions["b"] == (3, 4)
    with pytest.raises(InputError, match="'d': it has no coordinates"):
        read(text, pin=["a,d"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("digraph {\na -> }", "line 2: expected a name, found '}'"),
        ("digraph { a -> b", "found the end of the file"),
        ("graph { a -> b }", "-> cannot join vertices in a graph"),
        ('digraph { a -> "b }', "never closed"),
        ("digraph { 1a -> b }", "begins '1a' needs quotes"),
        ("digraph { my-task }", "a name with '-' needs quotes"),
        ("digraph {}\ndigraph {}", "line 2: a second graph"),
        ('digraph {\n\na [pos="1!"] }', "line 3: the position of 'a'"),
    ],
)
def test_faults(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


NAME = st.sampled_from(["a", "b", '"a"', "c:p", "-1.5", '"x \\" y"', "é", '"a"+"b"', "<d>"])
WAY = st.sampled_from(["", "", "[dir=none]", "[color=red, dir=back][weight=2]", "[key=k]"])


def statements(inner):
    group = st.tuples(st.sampled_from(["", "subgraph s", "subgraph t"]), inner).map(
        "{0[0]} {{ {0[1]} }}".format
    )
    chain = st.lists(NAME | group, min_size=1, max_size=3).map(" -> ".join)
    one = st.tuples(chain, WAY).map(" ".join) | st.sampled_from(["edge [dir=none]", "x=y", "a, b"])
    return st.lists(one, max_size=3).map(";\n".join)


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
@settings(max_examples=150)
@given(st.sampled_from(["", "strict"]), statements(st.recursive(NAME, statements, max_leaves=4)))
def test_property_graphviz_reads_the_same_graph(read, strict, body):
    text = f"{strict} digraph {{ {body.replace('[key=k]', '') if strict else body} }}"
    done = subprocess.run(
        ["dot", "-Kcirco", "-Tdot_json"], input=text.encode(), capture_output=True
    )
    theirs = json.loads(done.stdout)
    names = {
        each["_gvid"]: each["name"] for each in theirs.get("objects", ())[theirs["_subgraph_cnt"] :]
    }
    expected = Counter(
        (
            *(names[edge[end]] for end in ("tail", "head")[:: -1 if way == "back" else 1]),
            way == "none",
        )
        for edge in theirs.get("edges", ())
        for way in [edge.get("dir")]
    )
    ours = read(text)
    found = Counter([(*e, False) for e in ours.edges] + [(*e, True) for e in ours.undirected_edges])
    assert (set(ours.vertices), found) == (set(names.values()), expected)
