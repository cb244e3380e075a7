"""Mermaid's charts as graphs."""

import pytest
from languages import edges, read, reading
from support import run

import uplanar
from uplanar import InputError

ARROWS = "--> ---> ==> ===> -.-> -..-> .-> --o --x ==o -.-x e1@--> -->|t|"
LINES = "--- ---- === -.- -..- <--> <==> <-.-> o--o x--x ---|t|"
WITH_TEXT = ["-- t -->", "--a-b-->", "-. a.b .->", "== a=b ==>", '-- "c --> d" -->', "-->|c; d|"]
SHAPES = r"[t] (t) ([t]) [[t]] [(t)] ((t)) (((t))) >t] {t} {{t}} [/t/] [\t\] [/t\] [\t/] (-t-)"


def chart(body):
    return f"flowchart TD\n{body}\n"


@pytest.mark.parametrize(
    ("link", "expected"),
    [
        *((link, "a>b") for link in [*ARROWS.split(), *WITH_TEXT]),
        *((link, "a-b") for link in [*LINES.split(), "-- t ---", "<-- t -->", "x== t ==x"]),
    ],
)
def test_links(link, expected):
    found = reading(chart(f"a {link} b"))
    assert (edges(found.instance), found.warnings) == (expected, [])
    assert found.instance.vertices == ("a", "b")


@pytest.mark.parametrize(
    ("shape", "caption"),
    [
        *((shape, "t") for shape in SHAPES.split()),
        ('["c --> d; [e]"]', "c --> d; [e]"),
        ("[c --> d; e & f]:::big", "c --> d; e & f"),
        ("[/usr/bin]", "/usr/bin"),
        ('("`**bold**\n text`")', "bold text"),
        ("[#quot;one#quot;<br/>#9829;]", '"one" ♥'),
        ('@{ shape: rect, label: "} --> c" }', "} --> c"),
        ("@{\n  label: two words\n  shape: circle\n}", "two words"),
    ],
)
def test_shapes(shape, caption):
    instance = read(chart(f"a{shape}-->b{shape}\na"))
    assert (edges(instance), instance._captions) == ("a>b", {"a": caption, "b": caption})


@pytest.mark.parametrize(
    ("text", "expected", "isolated"),
    [
        ("graph LR;a{t}-->b;b-->c;", "a>b b>c", ""),
        ("graph\na{t} --> b", "a>b", ""),
        ("flowchart\r  a\r  b === c\r", "b-c", "a"),
        (chart("a & b --> c & d --- e"), "a>c a>d b>c b>d c-e d-e", ""),
        (chart("a\n  --> b -->\n c"), "a>b b>c", ""),
        (chart("a --> x --> o --> my-task-->v1.2"), "a>x x>o o>my-task my-task>v1.2", ""),
        (
            chart("ending --> styles --> class --> 日本"),
            "ending>styles styles>class class>日本",
            "",
        ),
        (chart("%% c --> d\na --> b %% e --> f"), "a>b", ""),
        ('---\ntitle: c --> d\n---\n%%{init: {\n"a": 1}}%%\n' + chart("a --> b"), "a>b", ""),
        ("# Title\n\nc --> d\n\n```mermaid\n" + chart("a --> b") + "```\ne --> f", "a>b", ""),
        (chart("style c fill:#f9f; a --> b; classDef k fill:#fff; class a,b k"), "a>b", "c"),
        (chart('a --> b\nclick a "http://c/d;e" "c --> d"\nlinkStyle 0 color:red'), "a>b", ""),
        (chart("accTitle: c --> d\naccDescr {\nc --> d\n}\na --> b"), "a>b", ""),
        (chart("a e1@--> b\ne1@{ animate: true }"), "a>b", ""),
        (
            chart("subgraph s [c --> d]\ndirection LR\nsubgraph two words;a;end\nb\nend\na --> b"),
            "a>b",
            "",
        ),
        (chart("subgraph s\na --> b\nend\nstyle s fill:red"), "a>b", ""),
    ],
)
def test_statements(text, expected, isolated):
    found = reading(text)
    instance = found.instance
    assert (edges(instance), found.warnings) == (expected, [])
    ends = {v for edge in instance.edges + instance.undirected_edges for v in edge}
    assert set(instance.vertices) - ends == set(isolated)


@pytest.mark.parametrize(
    ("body", "expected", "warning"),
    [
        ("a --> b\na ~~~ c", "a>b", "line 3: the invisible link from 'a' to 'c'"),
        ("dev---ops", "dev>ps", "'ops' is read as an arrowhead and the node 'ps'"),
        ("a <--- b", "a-b", "the '<' of '<---' is ignored"),
        ("a&b --> c", "a&b>c", "'a&b' is one node"),
        ("a -- b\nc --> d", "a>d", "is read as one link's text"),
        ("a --> b\nx-->y", "a>b x>y", "'x' is read as a node"),
        ("a --> s\nsubgraph s\nb\nend", "a>s", "an edge ends on the group 's'"),
    ],
)
def test_a_doubt_is_a_warning(body, expected, warning):
    found = reading(chart(body))
    assert edges(found.instance) == expected and len(found.warnings) == 1
    assert warning in found.warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (chart("a -> b"), "line 2: expected a link such as -->"),
        (chart("a <-- b"), "line 2: expected a link such as -->"),
        (chart("a -->"), "expected a node's id; found nothing"),
        (chart("a b --> c"), "found 'b --> c'"),
        (chart("a[one --> b[two]"), "the text of 'a' is never closed"),
        (chart("a -->|one b\nc -->|two| d"), "line 2: expected a node's id"),
        (chart("a --> end"), "'end' closes a subgraph"),
        (chart("subgraph s\na --> b"), "line 2: this subgraph has no 'end'"),
        (chart("a --> b\nend"), "line 3: this 'end' closes no subgraph"),
        (chart("subgraph s a --> b\nend"), "a link cannot follow 'subgraph'"),
        ("---\ntitle: t\n---\nsequenceDiagram\na->>b: hello", "line 4: expected 'flowchart'"),
        ("```mermaid\npie\n```\n" * 2, "none of its 2 charts can be read; line 2: expected"),
        ("```mermaid\npie\n```\n```mermaid\ngraph\na -> b\n```", "line 6: expected a link"),
        ("stateDiagram\na -> b", "line 2: expected -->"),
        ("stateDiagram\nstate a {\nb", "line 2: this state's { is never closed"),
        ("stateDiagram\na\n--\nb", "line 3: -- divides a composite state"),
        ("stateDiagram\nnote left of a\nb --> c", "line 2: expected a colon and a text, or lines"),
        ("stateDiagram\n" + "state a {\n" * 300, "nested deeper than the limit"),
        ("classDiagram\nclass A {\n+x", "line 2: the { of 'A' is never closed"),
        ("classDiagram\nA -> B", "line 2: expected a relation such as -->"),
        ("classDiagram\nA --> B --> C", "line 2: expected a colon and a text"),
        ("classDiagram\nnamespace n {\nclass A", "line 2: this namespace's { is never closed"),
        (chart(" --> ".join([" & ".join("a" * 1500)] * 2)), "more edges than the limit"),
    ],
    ids=lambda value: repr(value)[-30:],
)
def test_a_fault_is_named(text, message):
    with pytest.raises(InputError) as caught:
        read(text, "g.mmd")
    assert message in str(caught.value)


@pytest.mark.parametrize(
    "text",
    [
        "graph LR\n{ a -- b }",
        "graph\nG\n{ // ----\na -- b }",
        'graph\n[ comment "-->" node [ id 0 label "a" ] node [ id 1 label "b" ]\n'
        "edge [ source 0 target 1 ] ]",
        "graph\na -- b\n",
    ],
)
def test_other_formats_that_begin_alike(text):
    assert edges(read(text)) == "a-b"


@pytest.mark.parametrize(
    ("label", "caption"),
    [
        (
            '["List<String> and Pair<A>, if a<b and c>d"]',
            "List<String> and Pair<A>, if a<b and c>d",
        ),
        ('["*args and **kwargs** of __init__"]', "*args and **kwargs** of __init__"),
        ('@{ label: "***all*** _of_ **it, *too***" }', "all of it, too"),
        ('@{ label: "2*3*4, a_b_c, * d * and **open" }', "2*3*4, a_b_c, * d * and **open"),
        ("@{\n label: |\n  one\n  two\n shape: rect\n}", "one two"),
        ("[\"<span style='color:#ff0000;'>#35;1 #fixed;</span>\"]", "#1 #fixed;"),
    ],
)
def test_what_is_no_markup_stays_text(label, caption):
    assert read(chart(f"a{label}"))._captions == {"a": caption}


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("[*] --> a\na-->b: c --> d %% e --> f\nb --> [*]", "[start]>a a>b b>[end]"),
        ("a --> b : one; b --> c : two; three;", "a>b b>c"),
        ("state f <<fork>>\na:::k --> f\nclass a, f k\nclassDef k fill:red", "a>f"),
        ("a --> b\nnote left of a : c --> d\nnote right of b\ne --> f\nend note", "a>b"),
        ("state --> note\nnote --> end\nhide empty description", "state>note note>end"),
        (
            'state "x" as s\n{\ndirection LR\n[*] --> a\n--\n[*] --> b\n}',
            "[start of s]>a [start of s, region 2]>b",
        ),
    ],
)
def test_state_diagrams(body, expected):
    found = reading(f"stateDiagram-v2\n{body}")
    assert (edges(found.instance), found.warnings) == (expected, [])
    assert set(found.instance.vertices) == {v for edge in found.instance.edges for v in edge}


def test_the_doubts_of_a_state_diagram():
    found = reading('stateDiagram\nstate "Go on" as s {\na\n}\nno input --> s')
    assert edges(found.instance) == "input>s" and found.instance._captions == {"s": "Go on"}
    assert "'no' and 'input' are two states" in found.warnings[0]
    assert "an edge ends on the group 's'" in found.warnings[1]


@pytest.mark.parametrize(
    ("relation", "expected"),
    [
        *((sign, "A>B") for sign in ("-->", "..>", "--|>", "..|>", "*--", "o--", "*-->", "o..>")),
        *((sign, "B>A") for sign in ("<--", "<..", "<|--", "<|..", "--*", "--o", "<--*")),
        *((sign, "A-B") for sign in ("--", "..", "<|--|>", "<-->", "*--o")),
        ('"1" --> "0..*"', "A>B"),
    ],
)
def test_the_relations_of_classes(relation, expected):
    found = reading(f"classDiagram\nA~T~ {relation} B : c --> d")
    assert (edges(found.instance), found.warnings) == (expected, [])
    assert found.instance._captions == {"A": "A<T>"}


def test_a_class_diagram():
    found = reading(
        'classDiagram\nnamespace A {\nclass A["Account"]:::k {\n<<entity>>\nx --> y\n}\n}\n'
        'note for A "n"\nlink --> `two words`\nlink A "https://example.org"\nA --() Port\nB : +x'
    )
    assert edges(found.instance) == "link>two words A>[interface 1]" and not found.warnings
    assert found.instance._captions == {"A": "Account", "[interface 1]": "Port"}
    assert len(found.instance.vertices) == 5 and "1 note left out" in found.manner


NOTES = """<!-- generated -->
```mermaid
sequenceDiagram
A->>B: hello
```
1. Broken:
   ~~~{mermaid}
   graph TD
   a -> b
   ~~~
> ```mermaid
> stateDiagram-v2
>   a --> b
> ```
::: mermaid
graph TD; c --> d
:::
"""


def test_one_of_several_charts(tmp_path):
    (path := tmp_path / "notes.md").write_text(NOTES)
    with pytest.warns(UserWarning, match="4 charts, and only chart 3, on line 12.*line 9.*chart=N"):
        assert edges(uplanar.read(path)) == "a>b"
    assert edges(uplanar.read(path, chart=4)) == "c>d"
    assert list(uplanar.draw(path, chart=4).positions) == ["c", "d"]
    done = run("draw", path, "--chart", "4", "--json")
    assert done.returncode == 0 and "warning" not in done.stderr and '"c"' in done.stdout
    for number, cause in ((1, "'sequenceDiagram'"), (5, "only 4 charts"), (0, "from 1 up")):
        with pytest.raises(InputError, match=cause):
            uplanar.read(path, chart=number)


def test_a_file_without_a_chart():
    with pytest.raises(InputError, match="has no Mermaid chart"):
        read("a -> b", chart=1)
    with pytest.raises(InputError, match="has no ```mermaid block"):
        read("# Notes\nThere is no chart in here.", "notes.md")
