"""DOT, against Graphviz itself where that is installed."""

import json
import shutil
import subprocess
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from languages import edges, reading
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


@pytest.mark.parametrize(
    ("text", "encoding", "name"),
    [
        ('digraph { charset=latin1; "Ã©É»" }', "latin-1", "Ã©É»"),
        ('digraph { "É»" graph [charset="ISO-8859-1"] }', "latin-1", "É»"),
        ('digraph { "成功"; charset="Big-5" }', "big5", "成功"),  # its last byte is a backslash
        ("digraph { charset=cp1251 дом }", "cp1251", "дом"),
        ("/* charset=big5 */ digraph { charset=l1 é }", "latin-1", "é"),
        ('digraph { é [charset=latin1 label="charset=latin1"] { charset=latin1 } }', "utf-8", "é"),
        ("digraph { charset=unheard é }", "utf-8", "é"),
        ("digraph { charset=latin1 é }", "utf-8-sig", "é"),
    ],
)
def test_charset(text, encoding, name):
    found = reading(text.encode(encoding))
    assert (found.instance.vertices, found.warnings) == ((name,), [])


@pytest.mark.parametrize("end", ["\r", "\r\n", "\n"])
def test_line_ends(end):
    text = end.join(["// one", "digraph {", "# two", 'a -> "b\\', 'c" // three', "bc -> d", "}"])
    assert edges(reading(text).instance) == "a>bc bc>d"
    with pytest.raises(InputError, match="line 7: expected a name"):
        reading(text.replace("> d", ">"))


@pytest.mark.parametrize(
    ("text", "expected", "warning"),
    [
        ("digraph { a -> b [dir=left] }", "a>b", "dir='left' is not forward, back, both or none"),
        ("graph { edge [dir=Back] a -- b -- c }", "a-b b-c", "so it is read as none"),
        ('digraph { a [pos="0,0" pin=maybe] }', "", "pin='maybe' is read as false"),
        ('digraph { a [pos="0,0,1!"] }', "", "z, is left out"),
        ("digraph { a → b }", "", "'→' is read as a name"),
        ("digraph { a\xa0-> b }", "a\xa0>b", "is read as a name"),
    ],
)
def test_what_graphviz_tolerates_is_read_with_a_warning(text, expected, warning):
    found = reading(text)
    assert edges(found.instance) == expected and len(found.warnings) == 1
    assert warning in found.warnings[0]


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
@settings(max_examples=75)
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
