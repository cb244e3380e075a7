"""Plain text is read rightly, or with a warning or an error that says what is in doubt."""

import gzip
import re
import warnings
from contextlib import suppress

import pytest
from languages import reading, zipped

import uplanar
from uplanar import InputError

PREAMBLE = "#make.py\n# GMT Mon Jan  4 10:00:00 2021\n# \n"
PATH, FORK = "a>b; b>c", "a>b; a>c; b>c"
NUMBERS = "0>1; 0>2; 1>2"


def spelt(instance):
    """``a>b`` is a directed edge, ``a~b`` an undirected one, and ``a`` a vertex without any."""
    joined = {v for edge in instance.edges + instance.undirected_edges for v in edge}
    parts = [f"{u}>{v}" for u, v in instance.edges]
    parts += (f"{u}~{v}" for u, v in instance.undirected_edges)
    return "; ".join(parts + [v for v in instance.vertices if v not in joined])


def cases(*rows):
    names = ("name", "text", "graph", "message")
    return pytest.mark.parametrize(names[: len(rows[0])], rows, ids=lambda v: ascii(v)[:24])


@cases(
    ("g.txt", "a -> b;\nb -> c;\n", PATH),
    ("g.txt", "a->b; b->c", PATH),
    ("g.txt", "a -> b,\nb -> c\n", PATH),
    ("g.txt", "a -> b, b -> c\n", PATH),
    ("g.txt", "a b;\nb c;\n", PATH),
    ("g.txt", "a -> b; // first\nb -> c; # second, last\n", PATH),
    ("g.txt", "a-->b\nc<--b\n", PATH),
    ("g.txt", "a => b\nb\u2192c\n", PATH),
    ("g.txt", "a\t->\tb\nb\t->\tc\n", PATH),
    ("g.txt", "a\u00a0b\u2028b c", PATH),
    ("g.txt", "a\tb\nb c\n", PATH),
    ("g.txt", "a--b\nb--c--d\n", "a~b; b~c; c~d"),
    ("g.txt", "a--b;\nb --c;\n", "a~b; b~c"),
    ("g.txt", "a--b 0.5\nb--c 2\n", "a~b; b~c"),
    ("g.txt", '"a--b"--c\n', "a--b~c"),
    ("g.txt", "1 - 2\n2 <-> 3\n3 --- 4\n", "1~2; 2~3; 3~4"),
    ("g.txt", "card--wide card\ncard page\n", "card--wide>card; card>page"),
    ("g.txt", "a #1\n#1 b\n# b c\n", "a>#1; #1>b"),
    ("g.txt", "//app:main //lib:io\n//lib:io //lib:os\n", "//app:main>//lib:io; //lib:io>//lib:os"),
    ("g.txt", "%1 -> %2\n%2 -> %1\n", "%1>%2; %2>%1"),
    ("g.txt", "a {12-34}\n{12-34} a\n", "a>{12-34}; {12-34}>a"),
    ("g.txt", "#FromNodeId ToNodeId\n1 2\n1 3\n2 3\n", "1>2; 1>3; 2>3"),
    ("g.txt", "target source\nb a\nc b\n", PATH),
    ("g.txt", "0 1 2\n0 2 1\n1 2 1\n2 3 1\n3 4 1\n", f"{NUMBERS}; 2>3; 3>4"),
    ("g.txt", "a b NaN\nb c Inf\n", PATH),
    ("g.edgelist", "(0, 0) (0, 1) {}\n(0, 1) (0, 0) {}\n", "(0, 0)>(0, 1); (0, 1)>(0, 0)"),
    ("g.edgelist", "((0, 1), 'a)') ('b', 2) 1.5\n", "((0, 1), 'a)')>('b', 2)"),
    ("g.edgelist", "frozenset({1, 2}) frozenset({3})\n", "frozenset({1, 2})>frozenset({3})"),
    ("g.csv", "(0, 0),(0, 1),{'a': 1, 'b': 2}\n(0, 1),x,{}\n", "(0, 0)>(0, 1); (0, 1)>x"),
    ("g.edgelist", "a->b c; {}\n#x -- {'w': 1}\n", "a->b>c;; #x>--"),
    ("g.edgelist", "u v {}\na b {}\n", "u>v; a>b"),
    ("g.adjlist", PREAMBLE + "0 1 2\n1 2\n2\n3\n", NUMBERS + "; 3"),
    ("g.txt", PREAMBLE + "0 1 2\n1 2\n2\n", NUMBERS),
    ("g.adjlist", "0 1 2\n1 2 # a remark\n", NUMBERS),
    ("g.adjlist", PREAMBLE + "New York,b\nb\n", "New York>b"),
    ("g.adjlist", "a, b, c\nb, c\n", FORK),
    ("g.adjlist", "New York\tb\tc\n", "New York>b; New York>c"),
    ("g.adjlist", "New York,b,c\n", "New York>b; New York>c"),
    ("g.adjlist", PREAMBLE + "a 2\nb {}\nc {'w': 1}\nb 1\nc {}\nc 0\n", FORK),
    ("g.txt", "a 2\nb {}\nc {'w': 1}\nb 1\nc {}\nc 0\n", FORK),
    ("g.txt", "a b c\nb c\nc\n", FORK),
    ("g.csv", "a,b,c\nb,c,\nc,,\n", FORK),
    ("g.txt", "a: b c\nb: c\n", FORK),
    ("g.txt", "0: [1, 2]\n1 : 2\n2: []\n", NUMBERS),
    ("g.lgl", "# a\nb 0.5\nc\n# b\nc\n# z\n", FORK + "; z"),
    ("g.ncol", "#a -> 1e-05\n-> b;\n", "#a>->; ->>b;"),
    ("g.csv", "0,1,1\n0,0,1\n0,0,0\n", NUMBERS),
    ("g.csv", "0;0,5;2;\n0;0;1;\n0;0,0;0;\n", NUMBERS),
    ("g.txt", "0.0e+00 1.0e-05 1.0e+00\n0.0e+00 0.0e+00 1.0e+00\n0.0e+00 0.0e+00 0.0e+00", NUMBERS),
    ("g.txt", "[[0. 1. 1.]\n [0. 0. 1.]\n [0. 0. 0.]]", NUMBERS),
    ("g.txt", "[[0, 1, 1], [0, 0, 1], [0, 0, 0]]", NUMBERS),
    ("g.csv", "0,1,2\n0,1,1\n0,0,1\n0,0,0\n", NUMBERS),
    ("g.csv", ",0,1,2\n0,0,1,1\n1,0,0,1\n2,0,0,0\n", NUMBERS),
    ("g.csv", "a,b,c\n0,1,1\n0,0,1\n0,0,0\n", FORK),
    ("g.csv", "a,0,1,1\nb,0,0,1\nc,0,0,0\n", FORK),
    ("g.csv", "from/to,b,c,a\na,1,1,0\nb,0,1,0\nc,0,0,0\n", FORK),
    ("g.csv", ";a;b;c\na;;x;X\nb;;;x\nc\n", FORK),
    ("g.csv", ",a,b,c\na,False,True,True\nb,False,False,True\nc,False,False,False\n", FORK),
    ("g.csv", '"","V1","V2"\n"1",0,1\n"2",0,0\n', "1>2"),
    ("g.txt", '"a" "b" "c"\n"a" 0 1 1\n"b" 0 0 1\n"c" 0 0 0\n', FORK),
    ("g.txt", "     [,1] [,2]\n[1,]    0    1\n[2,]    0    0\n", "1>2"),
    ("g.txt", "  a b c\na . 1 1\nb . . 1\nc . . .\n", FORK),
    ("g.txt", "%%MatrixMarket matrix coordinate real general\n%\n3 3 2\n1 2 .5\n2 1 0\n", "1>2; 3"),
    ("g.mtx", "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n", "2~1"),
    ("g.csv", "#1,#2\n#2,a\na,#1\n", "#1>#2; #2>a; a>#1"),
    ("g.csv", '# made by hand, in May\n"#x",a\na,b\n', "#x>a; a>b"),
    ("g.csv", "Predecessor,Successor\na,b\n", "a>b"),
    ("g.csv", "Callee;Caller\nb;a\n", "a>b"),
    ("g.csv", "source,target,before,after\na,b,1,2\n", "a>b"),
    ("g.csv", "source,target,type,directed\na,b,calls,false\n", "a~b"),
    ("g.csv", "source,target,Direction\na,b,undirected\n", "a~b"),
    ("g.csv", "1,2\n3,4\n4,5\n", "1>2; 3>4; 4>5"),
    ("g.csv", "a,b\nb,c,0.5\n", PATH),
    ("g.csv", "a,b\nb,x->y\n", "a>b; b>x->y"),
    ("g.txt", "a -.-> b\nb\u2014>c\n", PATH),
    ("g.txt", "a -> b 1\nb -> c 2\n", PATH),
    ("g.txt", "# a\na b\n## b\nb c\n", PATH),
    ("g.txt", "x x[0]\nx[0] 010\n", "x>x[0]; x[0]>010"),
    ("g.txt", "a b {'w': 1, 'directed': False}\nb c {'directed': True}\n", "b>c; a~b"),
    ("g.csv", "a,b,{'directed': np.False_}\nb,c,{}\n", "b>c; a~b"),
    ("g.txt", "| from | to |\n|:--|---|\n| a | b |\n| b | c |\n", PATH),
    ("g.txt", " source | target\n--------+-------\n a | b\n b | c\n", PATH),
    ("g.txt", "source  target\n------  ------\na  b\n", "a>b"),
    ("g.txt", "id source target\n1 5 6\n2 6 7\n", "5>6; 6>7"),
    ("g.txt", "u -> v\na -> b\n", "u>v; a>b"),
    ("g.txt", "source target weight\n1 2 3\n2 3 1\n", "1>2; 2>3"),
    ("g.csv", "Task 0,Task 1,5\nTask 1,Task 2,9\n", "Task 0>Task 1; Task 1>Task 2"),
    ("g.txt", "a, b;\nb, c;\n", PATH),
    ("g.txt", "a\tb;\nb\tc\n", PATH),
    ("g.edgelist", "x: a {}\nx: b {}\n", "x:>a; x:>b"),
    ("g.tsv", "graph\t{k}\n{k}\tb\n", "graph>{k}; {k}>b"),
    ("g.txt", "source target type\na b undirected\n", "a~b"),
    ("g.csv", "source,target\nEU,NA\nNA,SA\n", "EU>NA; NA>SA"),
    ("g.csv", "u,v,w\n0,1,1\n0,2,1\n1,2,1\n", NUMBERS),
    ("g.adjlist", "0 -> 1 2\n1 -> 2\n2 ->\n", NUMBERS),
    ("g.adjlist", "a->b,c\nb->c\n", FORK),
    ("g.json", "[[0, 1, 1], [0, 0, 1], [0, 0, 0]]", NUMBERS),
    ("g.s6", ":Bd\n", "0~1; 1~2"),
    ("g", ">>sparse6<<:Bd\n", "0~1; 1~2"),
)
def test_read_without_doubt(name, text, graph):
    for saved in (text, text.replace("\n", "\r\n"), text.replace("\n", "\r")):
        found = reading(saved, name)
        assert (spelt(found.instance), found.warnings) == (graph, [])


@cases(
    ("g.txt", "0 1 2\n1\n2 0\n", "0>1; 0>2; 2>0", "--format edges"),
    ("g.txt", "1 2 3\n2 3 4\n", "1>2; 2>3", "--format adjlist"),
    ("g.txt", "1 -> 2 3\n", "1>2", "'3' is ignored as a weight"),
    ("g.txt", "0 1\n0 0\n", "0>1; 0>0", "--format matrix"),
    ("g.csv", "0,1\n0,0\n", "0>1", "--format edges"),
    ("g.csv", "0,1,0\n1,0,1\n0,1,0\n", "0~1; 1~2", "--directed"),
    ("g.txt", "3 2\n1 2\n2 3\n", "3>2; 1>2; 2>3", "counts vertices and edges"),
    ("g.txt", "#x a\na b\n", "a>b", "line 1 is skipped as a comment"),
    ("g.csv", "a,b\n#x,a\n%y,a\nb,c\n", PATH, "lines 2, 3 are each skipped as a comment"),
    ("g.csv", "source,target\n# so, it is\n", "# so>it is", "line 2 is read as data"),
    ("g.csv", "a,b\nb,c\nu,v\n", PATH + "; u>v", "line 3 is read as an edge"),
    ("g.txt", "a b\nb c\nhead tail\n", PATH + "; head>tail", "line 3 is read as an edge"),
    ("g.txt", "x y\nfrom to\na b\n", "a>b", "line 1 is skipped as a title"),
    ("g.txt", "u v\na b\n", "a>b", "line 1 is read as a header"),
    ("g.txt", "Task Needs\na b\n", "Task>Needs; a>b", "if it is a title or a header"),
    ("g.csv", "a,b\nc,d\n", "a>b; c>d", "if it is a header"),
    ("g.csv", "a,b,red\nb,c,blue\n", PATH, "only the first two cells"),
    ("g.csv", "source,target,then\na,b,c\nb,c,\n", PATH, "column 3, 'then', is ignored"),
    ("g.csv", "source,target,target2\n1,2,3\n", "1>2", "seems to name vertices"),
    ("g.csv", "source,target,bidirectional\na,b,yes\n", "a>b", "seems to give directions"),
    ("g.csv", 'source,target\na,"b,c"\nb,c\n', "a>b,c; b>c", "if it is a list"),
    ("g.csv", "source,target\n1,2.0\n2,3.0\n", "1>2.0; 2>3.0", "'2.0' and '2' are read as two"),
    ("g.txt", "a b;\nb a\nb c\n", "a>b;; b>a; b>c", "'b;' and 'b'"),
    ("g.txt", "a b\nb-a\n", "a>b; b-a", "'b-a' is read as one name"),
    ("g.txt", "A[x] --> B\nB --> A\n", "A[x]>B; B>A", "'A[x]' and 'A'"),
    ("g.txt", "a->b[w=2]\n", "a>b[w=2]", "seems to have attributes"),
    ("g.txt", "a -> b.\nb -> c.\n", "a>b.; b>c.", "'b.' and 'b'"),
    ("g.txt", "01 2\n2 1\n", "01>2; 2>1", "'01' and '1'"),
    ("g.txt", "(a b)\n(b c)\n", "(a>b); (b>c)", "the brackets of '(a' and 'b)'"),
    ("g.txt", "{1,2}\n{2,3}\n", "{1>2}; {2>3}", "the brackets of"),
    ("g.txt", "(1, 2), (2, 1)\n", "(1, 2)>(2, 1)", "could be edges"),
    ("g.txt", "a -> step 2\nb -> a\n", "a>step; b>a", "'2' is ignored as a weight"),
    ("g.txt", "0 1 2\n0 3\n", "0>1; 0>3", "other lines have none"),
    ("g.txt", "e 1 2\ne 2 3\n", "e>1; e>2", "the second and third columns"),
    ("g.txt", "3\n2\n0 1\n1 2\n", "0>1; 1>2; 3", "if they are counts"),
    ("g.txt", "from to\n0 a 5\n1 b 5\n", "0>a; 1>b", "only numbers the rows"),
    ("g.txt", "011\n001\n000\n", "011; 001; 000", "no edge was found"),
    ("g.csv", '"from,to"\n"a,b"\n', "from,to; a,b", "no edge was found"),
    ("g.csv", "source,target\na,NA\nb,a\n", "a>NA; b>a", "could stand for an empty cell"),
    ("g.csv", "# 1,a\na,b\n#,b\n", "a>b", "lines 1, 3 are each skipped as a comment"),
    ("g.txt", "#-1 a\na b\n", "a>b", "line 1 is skipped as a comment"),
    ("g.csv", "u,v,w\n0,1,0\n0,0,1\n0,0,0\n", "u>v; v>w", "could be a list of edges"),
    ("g.csv", ",\u00e9,b\ne\u0301,0,0\nb,1,0\n", "b>e\u0301", "read as one vertex"),
    ("g.csv", ",a,b\na,0,1\nb,-1,0\n", "a>b; b>a", "-1 is read as an edge"),
    ("g.adjlist", "a b 1\na c 2\n", "a>b; a>1; a>c; a>2", "begins several lines"),
    ("g.csv", "from,to\n\u00e9,b\nb,e\u0301\n", "\u00e9>b; b>\u00e9", "read as one vertex"),
    ("g.txt", "\uac00 b\nb \u1100\u1161\n", "\uac00>b; b>\uac00", "read as one vertex"),
    ("g.txt", "ab c\nc a\u200bb\n", "ab>c; c>a\u200bb", "look the same"),
    ("g.dot", 'digraph { "\u00e9" -> "e\u0301" }', "\u00e9>e\u0301", "look the same"),
    ("g.json", '{"edges": [["\u00e9", "e\u0301"]]}', "\u00e9>e\u0301", "look the same"),
)
def test_read_with_a_warning(name, text, graph, message):
    found = reading(text, name)
    assert spelt(found.instance) == graph
    assert message in "\n".join(found.warnings)
    for kind in re.findall(r"--format (\w+)", "\n".join(found.warnings)):
        again = reading(text, name, format=kind)
        assert kind == "adjlist" or not again.warnings


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g.txt", "0 1 2\n1 3\n2 3\n", "could be a weight or a neighbour"),
        ("g.csv", "a,knows,b\nb,knows,c\n", "'b' follows, which could be the name of a vertex"),
        ("g.txt", "0 1 5\n1 0 2\n2 1 0\n", "could be an adjacency matrix or a list of edges"),
        ("g.csv", ",0,1\n0,1,2\n1,2,3\n", "could be an adjacency matrix"),
        ("g.csv", ",a,b\na,0,NA\nb,0,0\n", "line 2: the entry for 'a' and 'b' is 'NA'"),
        ("g.csv", "from,b,c,d\na,1,1,0\nb,0,1,1\n", "could be a title, a header or an edge"),
        ("g.csv", ",b,c,d\na,1,1,0\nb,0,1,1\n", "--format matrix"),
        ("g.csv", "Task,Needs\na,b\n", "could be a title, a header or an edge"),
        ("g.csv", "0,1\na,b\nb,c\n", "could be a title, a header or an edge"),
        ("g.csv", "a,b,1\nsource,target,type\nb,c,\n", "line 2: this header has rows of names"),
        ("g.txt", "a-b\nb-c\n", "'a-b' could be one name or an edge"),
        ("g.txt", "(0, 1)\n(1, 2)\n", "could be one name or an edge"),
        ("g.txt", "[(0, 1), (1, 2)]", "could be one name or an edge"),
        ("g.txt", "[[0, 1],\n [1, 2],\n [2, 5]]", "is a nested list"),
        ("g.txt", "a -> b,c\n", "'c' could be a vertex, a weight or part of a name"),
        ("g.txt", "a b {c d}\n", "expected two names"),
        ("g.txt", "1 > 2\n", "'>' is no arrow"),
        ("g.txt", "a: b(2) c(3)\n", "expected only names after the colon"),
        ("g.txt", "a -> b\nNew York -> a\n", "expected one name before the arrow"),
        ("g.txt", "1. a -> b\n", "expected one name before the arrow"),
        ("g.txt", "a b\n; a remark\n", "line 2: begins with a semicolon"),
        ("g.txt", "a b\n-- so\n", "it begins with '--'"),
        ("g.txt", "app\n\u251c\u2500\u2500 lib\n\u2514\u2500\u2500 io\n", "is a tree drawn"),
        ("g.txt", "app\n+- lib\n|  \\- io\n", "is a tree drawn"),
        ("g.txt", "a<b\n", "could be one name or an edge"),
        ("g.txt", "a -> b c\n", "--format adjlist for lists"),
        ("g.adjlist", "a -> b c\nb c\n", "has '->', which would be read as a neighbour"),
        ("g.csv", "0,1,0,0\n0,0,1,0\n0,0,0,1\n", "must be square"),
        ("g.csv", "0,1,inf\ninf,0,1\ninf,inf,0\n", "have 0 for no edge"),
        ("g.edgelist", "a step 1 {}\n", "expected two names"),
        ("g.adjlist", PREAMBLE + "New York b\nb\n", "if names have spaces"),
        ("g.adjlist", "a 2\nb {}\nb 0\n", "do not fit a multiline adjacency list"),
        ("g.txt", "# a\nb\nc\n# b\nc\n", "--format lgl"),
        ("g.lgl", "a b\n", "expected '# name'"),
        ("g.txt", "1 one\n2 two\n#\n1 2\n", "TGF"),
        ("g.net", "*Vertices 2\n*Arcs\n1 2\n", "Pajek"),
        ("g.txt", "c a graph\np edge 2 1\ne 1 2\n", "DIMACS"),
        ("g.json", '{"edges": [["\u00e9", 1]], "positions": {"e\u0301": [0, 0]}}', "Unicode"),
        ("g.zip", zipped("h.zip", zipped("g.txt", "a b")), "holds a zip archive in turn"),
        ("g.gz", gzip.compress(zipped("g.txt", "a b"), mtime=0), "holds a zip archive in turn"),
        ("g.zip", zipped("g.gz", gzip.compress(b"a b", mtime=0)), "holds a compressed file"),
        ("g.xls", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0", "save the sheet as CSV"),
    ],
    ids=lambda value: ascii(value)[:24],
)
def test_refused_with_advice_that_works(name, text, message):
    with pytest.raises(InputError, match=re.escape(message)) as caught:
        reading(text, name)
    if kinds := re.findall(r"--format (\w+)", str(caught.value)):
        graphs = []
        for kind in kinds:
            with suppress(InputError):
                graphs.append(reading(text, name, format=kind).instance)
        malformed = ("expected two names", "do not fit a multiline adjacency list")
        assert graphs or message in malformed


def test_the_flags_settle_a_matrix():
    text = "0 1 5\n1 0 2\n2 1 0\n"
    assert spelt(reading(text, "g", format="edges").instance) == "0>1; 1>0; 2>1"
    assert len(reading(text, "g", format="matrix").instance.edges) == 6
    assert spelt(reading(",a,b\na,0,1\nb,1,0", "g.csv", directed=True).instance) == "a>b; b>a"
    cross = reading("from,b,c\na,1,1\nb,0,1\n", "g.csv", format="matrix")
    assert (spelt(cross.instance), cross.warnings) == (FORK, [])
    (warning,) = reading(",a,b,C\na,0,1,1\nb,0,0,1\nc,1,0,0", "g.csv", format="matrix").warnings
    assert "only a row is named 'c' and only a column 'C'" in warning


def test_one_name_in_two_spellings_has_one_position():
    text = "source,target,x,y\n\u00e9,b,1,2\ne\u0301,c,1,{}\n"
    assert reading(text.format(2), "g.csv", pin=["e\u0301"]).instance.positions == {"é": (1, 2)}
    with pytest.raises(InputError, match="line 2 gives it another"):
        reading(text.format(3), "g.csv", pin=True)


def test_python_is_told_the_keyword(tmp_path):
    (path := tmp_path / "g.txt").write_text("0 1 2\n1 3\n2 3\n")
    with pytest.raises(InputError, match='in Python: format="adjlist", format="edges"'):
        uplanar.read(path)
    with warnings.catch_warnings(action="error"):
        assert len(uplanar.read(path, format="adjlist").edges) == 4


def test_columns_with_spaces_between_them_have_coordinates():
    text = "source target x y\na b 1 2\nb c 0 3\n"
    assert reading(text, "g.txt", pin=True).instance.positions == {"a": (1, 2), "b": (0, 3)}


def test_a_flag_in_the_users_text_is_no_advice(tmp_path):
    (tmp_path / "g.dot").write_text('digraph { a -> b [dir=" --directed"] }')
    with pytest.warns(UserWarning) as caught:
        uplanar.read(tmp_path / "g.dot")
    assert "--directed" in str(caught[0].message) and "Python" not in str(caught[0].message)
