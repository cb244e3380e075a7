"""Other programs' formats: as they write them, as people save them, and there and back."""

import bz2
import gzip
import json
import lzma
import warnings
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import INSTANCES, arcs, run

import uplanar
from uplanar import InputError, Instance

PATH = tuple(arcs("ab bc"))
YED = """<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
<key for="node" id="d6" yfiles.type="nodegraphics"/><graph edgedefault="directed" id="G">
<node id="n0"><data key="d6"><y:ShapeNode><y:Geometry height="30.0" width="50.0" x="0.0" y="100.0"/>
<y:NodeLabel x="5" y="6">Start
here<y:LabelModel><y:SmartNodeLabelModel/></y:LabelModel> </y:NodeLabel></y:ShapeNode></data></node>
<node id="n1"><data key="d6"><y:ShapeNode><y:Geometry height="30.0" width="30.0" x="7.5" y="-20.0"/>
<y:NodeLabel>End</y:NodeLabel></y:ShapeNode></data></node>
<edge id="e0" source="n0" target="n1"><data key="d9"><y:EdgeLabel>no</y:EdgeLabel></data></edge>
</graph></graphml>"""


@pytest.fixture
def read(tmp_path):
    def read(content, name="input", **options):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return uplanar.read(tmp_path / name, **options)

    return read


SAMPLES = {
    "g.dot": "/* hello */ digraph G { a -> b -> c }",
    "g.gml": 'Creator "x"\ngraph [ directed 1 node [ id 1 label "a" ] node [ id 2 label "b" ]\n'
    'node [ id 3 label "c" ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]',
    "g.edges": "# a remark\na b 0.5\nb\tc {'weight': 2, 'colour': 'red'}\n",
    "g.txt": "a -> b->c\n",
    "g.csv": "Source,Target,Weight\na,b,1\nb,c,2\n",
    "g.tsv": "a\tb\nb\tc\n",
    "g.json": '{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}],\n'
    '"links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}',
}
SAVINGS = {
    "plain": str.encode,
    "windows": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "unmarked": lambda text: text.encode("utf-16-be"),
    "blank": lambda text: ("\n\n" + text.replace("\n", "\n\n")).encode(),
    **{m.__name__: lambda text, m=m: m.compress(text.encode()) for m in (gzip, bz2, lzma)},
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("name", SAMPLES)
def test_by_suffix_in_any_case_or_by_content(read, name, saving):
    for own in (name, name.upper(), "nameless"):
        assert read(SAVINGS[saving](SAMPLES[name]), own) == Instance(edges=PATH)


@pytest.mark.parametrize(
    "text",
    [
        "sep=;\nFROM;TO\na;b\nb;c",
        "Dependencies, as of May\n\n Source , Target \na, b\n,\n b ,c\n",
        "Report;;\n;;\nweight;target;source\n1,5;b;a\n2;c;b\n;;\n",
        '"source","target","Type"\n"a","b","Directed"\nsource,target,Type\nb,c,\n',
        "source|target|type\na|b|calls\nb|c|imports\n",
        "The first title\nsource target\na b\nb c\n",
        "a b 0,5\nb c 1,5\n",
    ],
)
def test_tables_as_people_save_them(read, text):
    assert read(text, "g.csv") == Instance(edges=PATH)


def test_a_row_of_totals_is_not_read_silently(read):
    with pytest.warns(UserWarning, match="line 3 has no edge, so 'Total' is read as a vertex"):
        read("source,target,weight\na,b,1\nTotal,,1\n")


def test_vertices_that_are_named_like_headings(read):
    for text in ("u,v\nv,w\n", "source target\nsource a\n"):
        with pytest.warns(UserWarning, match="line 1 is read as an edge"):
            assert len(read(text).edges) == 2


@given(
    st.lists(st.integers(-(10**7), 10**7), min_size=1, max_size=3),
    st.sampled_from(["{:,.2f}", "{:.2f}"]),
    st.booleans(),
)
def test_property_numbers_in_either_spelling(read, cents, style, continental):
    swap = str.maketrans(",.", ".," if continental else ",.")
    rows = [f"v{i};w;{style.format(c / 100).translate(swap)};0" for i, c in enumerate(cents)]
    positions = read("\n".join(["source;target;x;y", *rows]), pin=True).positions
    assert [x for x, _ in positions.values()] == [Fraction(c, 100) for c in cents]


@pytest.mark.parametrize(
    "text",
    [
        "source,target,x1,y1,x2,y2\na,b,0.5,-1,1234.5,2",
        "Source;Target;X;Y\na;b;0,5;\u22121\nb;;1.234,5;2",
        'source,target,x,y\na,b,"0,5",-1\nb,,"1 234,5",2',
    ],
)
def test_coordinates_pin_only_on_request(read, text):
    assert not read(text).positions
    assert read(text, pin=True).positions == {"a": (0.5, -1), "b": (1234.5, 2)}
    assert read(text, pin=["b"], flow="down").positions == {"b": (-1234.5, -2)}


def test_yed_is_turned_the_right_way_up_and_shows_its_labels(read):
    assert not read(YED).positions
    instance = read(YED, pin=["n0", "End"])
    assert instance.positions == {"n0": (25, -115), "n1": (22.5, 5)}
    assert ">Start here</text>" in uplanar.solve(instance).to_svg()
    with pytest.warns(UserWarning, match="try --flow up"):
        instance = read(YED, pin=True, flow="down")
    assert "'n0' ('Start here')" in uplanar.solve(instance).reason.message


def test_gml_keeps_repeats_and_the_order_of_ends(read):
    text = (
        "graph [ node [ id 0 graphics [ x 1.5 y 2 ] ] node [ id 1 ]"
        + " edge [ source 1 target 0 ]" * 2
        + " ]"
    )
    assert read(text).undirected_edges == read(text, directed=True).edges == (("1", "0"),) * 2
    assert read(text, pin=True).positions == {"0": (1.5, -2)}


def test_a_code_page_is_guessed_aloud_or_named(read):
    with pytest.warns(UserWarning, match="line 2: byte 0xe9 .* Windows-1252"):
        assert read("a b\nb café".encode("cp1252")).vertices[-1] == "café"
    assert read("a дом".encode("cp1251"), encoding="cp1251").vertices[-1] == "дом"


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("g.csv", "task,needs\na,b\nb,c\n", "line 1: ['task', 'needs'] could be a title, a header"),
        ("g.csv", "source,from,target\na,a,b\n", "'source' and 'from' mean the same"),
        ("g.csv", "source,target\na,b\nSmith, J.,c\n", "line 3: has more cells"),
        ("g.csv", 'source,target\na,"b\nb,c\n', "line 2: a quote is never closed"),
        ("g.csv", "source,target,directed\na,b,maybe\n", "line 2: expected directed or undirected"),
        ("g.csv", "source;target;x;y\na;b;1,234;0\n", "could be a decimal or thousands"),
        ("g.csv", "source;target;x;y\na;b;1,5;0.5\n", "both decimal points and decimal commas"),
        ("g.csv", "source,target,x,y\na,b,0,0\na,c,0,1\n", "line 3 gives it another"),
        ("g.txt", "a b\nNew York Boston\n", "line 2: expected two names"),
        ("notes", "Dear all,\nthis is, as you see, prose\n", "line 2: 'this' could be a vertex"),
        ("notes", "hello\n", "no edge was found"),
        ("g.txt", "a ->\n", "line 1: expected two names"),
        ("g.txt", "a b\n", "no vertex has coordinates"),
        ("g.gml", "graph [\nnode [ id ] ]", "line 2: not valid GML"),
        ("g.gml", "graph [ node [ id 1 ]", "do not pair up"),
        ("g.gml", "graph [ edge [ source 1 target 2 ] ]", "edge 1: no node has the id 1"),
        ("g.json", '{"nodes": [], "links": [{"source": 1}]}', "links[0]['source']: '1' is not"),
        ("g.json", '{"edges": []}', "says itself what is pinned"),
        ("g.g6", "Bw\nBw\n", "line 2: a second graph"),
        ("g.d6", "&Bw", "length or a character is wrong"),
        ("g.gz", gzip.compress(b"a b\n" * 99, mtime=0)[:-9], "damaged or cut short"),
        ("g.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0", "if this is a text file"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_what_is_wrong_or_ambiguous_is_named(read, name, content, message):
    with pytest.raises(InputError) as caught:
        read(content, name, pin=True)
    assert name in str(caught.value) and message in str(caught.value)


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_what_networkx_writes_and_reads(read, tmp_path):
    graph = nx.relabel_nodes(nx.gn_graph(70, seed=1), str)
    pairs = {
        "g.gml": (nx.write_gml, nx.read_gml),
        "g.graphml": (nx.write_graphml, nx.read_graphml),
        "g.edgelist": (nx.write_edgelist, lambda p: nx.read_edgelist(p, create_using=nx.DiGraph)),
    }
    for name, (write, load) in pairs.items():
        write(graph, tmp_path / name)
        uplanar.write(instance := uplanar.read(tmp_path / name), tmp_path / name)
        assert set(instance.edges) == set(load(tmp_path / name).edges) == set(graph.edges)
    assert set(read(json.dumps(nx.node_link_data(graph))).edges) == set(graph.edges)
    uplanar.write(graph, tmp_path / "g.json", format="node-link")
    document = json.loads((tmp_path / "g.json").read_text())
    back = nx.node_link_graph(document | {"links": document["edges"]})  # its key before 3.6
    assert set(back.edges) == set(graph.edges)
    uplanar.write(plain := graph.to_undirected(), tmp_path / "g.g6")
    assert (tmp_path / "g.g6").read_bytes() == nx.to_graph6_bytes(plain, header=False)


def test_digraph6_by_its_definition(read):
    """Five vertices, and the rows 00101 00000 00000 01001 00000 in groups of six bits."""
    assert read("&DI?AO?\n").edges == (("0", "2"), ("0", "4"), ("3", "1"), ("3", "4"))


HOLD_PINS = ["json", "jsonl", "node-link", "graphml", "gml", "dot", "csv", "tsv"]
AWKWARD = [
    "source",
    "target",
    "node",
    "=1+1",
    "'=x",
    "-1",
    "007",
    "a b",
    "a,b",
    "#",
    "->",
    "[]",
    'q"',
    "<b>&amp;",
]
NAMES = st.sampled_from(AWKWARD) | st.text(
    st.characters(exclude_categories=["C", "Z"]), min_size=1, max_size=4
)


@st.composite
def graphs(draw, names=NAMES, pins=True):
    vertices = draw(st.lists(names, min_size=1, max_size=5, unique=True))
    edges = st.lists(st.tuples(*[st.sampled_from(vertices)] * 2), max_size=4)
    number = st.integers(-9999, 9999).map(lambda k: Fraction(k, 8))
    positions = st.dictionaries(st.sampled_from(vertices), st.tuples(number, number))
    return Instance(
        vertices=vertices,
        edges=draw(edges),
        undirected_edges=draw(edges),
        positions=draw(positions) if pins else {},
    )


def there_and_back(instance, kind, folder):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        uplanar.write(instance, folder / "g", format=kind)
        pin = bool(instance.positions) and kind not in ("json", "jsonl")
        back = uplanar.read(folder / "g", pin=pin, format=kind)
    same = [
        (set(each.vertices), each.edges, each.undirected_edges, each.positions)
        for each in (instance, back)
    ]
    return same[0] == same[1], [str(w.message) for w in caught if "does not keep" in str(w.message)]


@pytest.mark.parametrize("kind", [*HOLD_PINS, "edges"])
@given(data=st.data())
def test_property_each_format_round_trips_what_it_holds(kind, data, tmp_path):
    names = NAMES.filter(lambda name: "\\" not in name) if kind == "dot" else NAMES
    instance = data.draw(graphs(names, kind != "edges"))
    assert there_and_back(instance, kind, tmp_path) == (True, [])


@pytest.mark.parametrize("kind", [*HOLD_PINS, "edges"])
@given(graphs(st.text(' \\"\n\r\t\0a,\ud800', max_size=3), pins=False))
def test_property_a_name_that_cannot_be_kept_is_never_lost_silently(kind, tmp_path, instance):
    try:
        same, losses = there_and_back(instance, kind, tmp_path)
    except InputError as error:
        assert "cannot be written" in str(error)
    else:
        assert same != bool(losses)


@given(st.integers(1, 70), st.data())
def test_property_digraph6_round_trips(tmp_path, n, data):
    pairs = data.draw(st.sets(st.tuples(*[st.integers(0, n - 1)] * 2)))
    instance = Instance.from_dict({"vertices": list(range(n)), "edges": sorted(pairs)})
    assert there_and_back(instance, "digraph6", tmp_path) == (True, [])


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("name", [*SAMPLES, "g.graphml", "g.d6"])
@settings(max_examples=75)
@given(
    st.lists(
        st.tuples(
            st.floats(0, 1), st.integers(0, 4), st.text('"<>[]{},;&#\\\n\r -~1e', max_size=3)
        ),
        max_size=3,
    )
)
def test_property_a_damaged_file_is_read_or_clearly_refused(read, name, damage):
    text = (SAMPLES | {"g.graphml": YED, "g.d6": "&DI?AO?"})[name]
    for share, length, insertion in damage:
        at = int(share * len(text))
        text = text[:at] + insertion + text[at + length :]
    try:
        assert isinstance(read(text, name, pin=name == "g.graphml"), Instance)
    except InputError as error:
        assert name in str(error)


def test_convert_says_what_it_read_and_what_is_lost(tmp_path):
    done = run("convert", INSTANCES / "extension.json", "-o", tmp_path / "g.GML.gz")
    assert "9 vertices, 12 directed edges, 5 pins" in done.stdout
    assert all(word in done.stderr for word in ("fixed heights", "drawn_edges", "--pin"))
    back = run("convert", tmp_path / "g.GML.gz", "--pin")
    assert json.loads(back.stdout)["positions"]["assets"] == [3, 2]
    assert run("convert", "-", "--to", "digraph6", input="Bw\nA_\n").stdout == "&BX?\n&AO\n"
    thirds = json.dumps({"edges": [[0, 1]], "positions": {"0": ["1/3", 0]}})
    assert "every digit" in run("convert", "-", "--to", "dot", input=thirds).stderr
    assert (
        run("convert", "-", "--to", "csv", input="=a @b")
        .stdout.split()[1]
        .startswith('"\'=a","\'@b"')
    )


def test_networkx_terms():
    graph = nx.DiGraph(arcs("sa sb sc at bt"))
    nx.set_node_attributes(graph, {"a": (0.5, 1)}, "at")
    instance = Instance.from_networkx(graph, pos="at", levels=[{"s"}, ["a", "b"]])
    assert instance.positions == {"s": (None, 0), "a": (0.5, 1), "b": (None, 1)}
    embedding = nx.check_planarity(graph)[1]
    assert Instance.from_networkx(graph, embedding=embedding).rotation["s"] == tuple(
        embedding.neighbors_cw_order("s")
    )
    nx.set_node_attributes(graph, dict(zip("sabct", (0, 1, 1, 1, 2))), "subset")
    assert uplanar.solve(graph, pos=nx.multipartite_layout(graph, align="horizontal"))
    assert not uplanar.solve(graph, levels={"t": 0, "s": 1})
    with pytest.raises(InputError, match="its level is 2"):
        uplanar.solve(graph, pos={"a": (0, 1)}, levels={"a": 2})
    with pytest.raises(InputError, match="goes with a NetworkX graph"):
        uplanar.solve(instance, pos={})
