"""Mermaid's labels, shapes, states and classes in a diagram."""

import warnings
from xml.etree import ElementTree

import pytest

import uplanar
from uplanar.diagram.sources import loading
from uplanar.formats.reading import Options

SVG, LINK = "{http://www.w3.org/2000/svg}", "{http://www.w3.org/1999/xlink}href"


def styled(text):
    return loading.from_bytes(text.encode(), "g.mmd", Options())


def picture(folder, text):
    """The attributes of each piece of text, the links, and what is not honoured."""
    (folder / "g.mmd").write_text(text, encoding="utf-8")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        diagram = uplanar.draw(folder / "g.mmd")
    root = ElementTree.fromstring(diagram.to_svg())
    texts = {each.text.strip(): each.attrib for each in root.iter(f"{SVG}text")}
    links = {a.get(LINK) or a.get("href") for a in root.iter(f"{SVG}a")} - {None}
    return texts, links, diagram.unhonoured


def having(texts, key, value):
    return {text for text, own in texts.items() if own.get(key) == value}


def test_markup_in_nodes_links_and_titles(tmp_path):
    texts, links, unhonoured = picture(
        tmp_path,
        r"""flowchart LR
        subgraph s["`**title**`"]
          a["<b>tag</b> <em>slanted</em><br><font color=red>warm</font>"]
        end
        a -->|"`_link_`"| b@{ label: "**data**\n*more*" } --> c[whole]:::heavy
        d["<a href='one.html'>first</a> or <a href='https://example.org/?a=1&b=2'>second</a>"]
        e["<a href='javascript:go()'>harmful</a> \N &amp;lt; <script>x</script>"]
        classDef heavy font-weight:bold""",
    )
    assert having(texts, "font-weight", "bold") == {"title", "tag", "data", "whole"}
    assert having(texts, "font-style", "italic") == {"slanted", "link", "more"}
    assert having(texts, "fill", "red") == {"warm"}
    assert links == {"one.html", "https://example.org/?a=1&b=2"}
    assert {r"\N &lt;", "<script>x</script>", "harmful"} <= texts.keys()
    assert unhonoured == ["links that are not relative or http, https, ftp, mailto"]


LONG = "Check that every parcel has a label, a weight and an address before it leaves"


@pytest.mark.parametrize(
    ("front", "label", "lines"),
    [
        ("", LONG, {3, 4}),
        ("", "x" * 90, {1}),
        ("", "字" * 40, {3, 4}),
        ("%%{init: {'flowchart': {'wrappingWidth': 400}}}%%\n", LONG, {2}),
        ("---\nconfig:\n  markdownAutoWrap: false\n---\n", LONG, {1}),
    ],
)
def test_wrapping(front, label, lines):
    graph = styled(f'{front}graph TD\na["{label}"] -- "{label}" --> b')
    for own in (graph.nodes["a"], graph.edges[0].attributes):
        parts = own["label"].split("\\n")
        assert len(parts) in lines and (" " * (" " in label)).join(parts) == label
    assert not graph.unhonoured


def test_named_shapes():
    names = ["join", "junction", "disk", "manual-input", "in-out", "cloud", "unheard-of"]
    graph = styled("graph LR\n" + "\n".join(f"{n}@{{ shape: {n}, label: t }}" for n in names))
    shapes = [own["shape"] for own in graph.nodes.values()]
    assert shapes == ["box", "circle", "cylinder", "polygon", "parallelogram", "ellipse", "box"]
    bar = graph.nodes["join"]
    assert float(bar["height"]) > 5 * float(bar["width"]) and bar["tooltip"] == "t"
    assert bar["label"] == graph.nodes["junction"]["label"] == ""
    assert graph.unhonoured == ["the outline of cloud, unheard-of"]


@pytest.mark.parametrize(
    ("statement", "note"),
    [
        ("a[fa:fa-user Ann]", "icons in labels"),
        ("a[\"<img src='x.png'>\"]", "images in labels"),
        ('a["$$x^2$$"]', "typeset formulas in labels"),
        ('a@{ icon: "fa:user", form: square }', "a node's icon"),
        ("style a opacity:0.5,fill:red", "the style opacity"),
        ("a\nclick a call go()", "calls of JavaScript on a click"),
        ("a e@--> b\ne@{ animate: true }", "the animation or curve of a link"),
        ("%%{init: {'theme': 'dark'}}%%\na", "Mermaid's settings theme"),
    ],
)
def test_what_is_left_is_named(statement, note):
    assert styled(f"graph TD\n{statement}").unhonoured == [note]


def test_a_state_diagram():
    graph = styled(
        """stateDiagram-v2
        direction LR
        [*] --> on
        state "Switched on" as on {
          [*] --> warm
          state warm {
            [*] --> a
            a --> b
          }
          --
          c
        }
        state ask <<choice>>
        on --> ask : stop
        note left of c : cold"""
    )
    boxes = [
        (own.attributes["label"], own.attributes["style"], own.parent) for own in graph.subgraphs
    ]
    assert boxes == [
        ("Switched on", "rounded", None),
        ("", "dashed", 0),
        ("warm", "rounded", 1),
        ("", "dashed", 0),
    ]
    assert graph.subgraphs[3].members == ["c", "[note 1]"] and graph.attributes["rankdir"] == "LR"
    entering, *_, leaving, remark = graph.edges
    assert (entering.head, entering.attributes["lhead"]) == ("[start of on]", "cluster_on")
    assert (leaving.tail, leaving.attributes["ltail"]) == ("b", "cluster_on")
    assert (graph.nodes["ask"]["shape"], graph.nodes["ask"]["label"]) == ("diamond", "")
    assert remark.attributes["dir"] == "none" and not graph.warnings + graph.unhonoured


def test_a_groups_edge_to_itself_or_a_member_joins_no_two_members():
    graph = styled("stateDiagram\nstate s {\na --> b\n}\ns --> s\ns --> a")
    assert [(edge.tail, edge.head) for edge in graph.edges] == [("a", "b"), ("s", "s"), ("s", "a")]
    assert graph.subgraphs[0].members == ["a", "b", "s"] and len(graph.unhonoured) == 1


CLASSES = """classDiagram
namespace shop {
  class Cart~T~ {
    <<interface>>
    +Map~K, List~V~~ items$
    ~__total__(*args)* int
  }
}
Cart "1" *-- "many" Line : holds
Cart <|.. Basket
Line --o Order
Order ..> Cart
"""


def test_a_class_diagram(tmp_path):
    graph = styled(CLASSES)
    keys = ("dir", "arrowtail", "arrowhead", "style")
    assert [tuple(map(edge.attributes.get, keys)) for edge in graph.edges] == [
        ("back", "diamond", None, None),
        ("back", "onormal", None, "dashed"),
        ("forward", None, "odiamond", None),
        ("forward", None, "vee", "dashed"),
    ]
    assert [graph.edges[0].attributes[key] for key in ("taillabel", "headlabel")] == ["1", "many"]
    texts, _, unhonoured = picture(tmp_path, CLASSES)
    assert having(texts, "font-weight", "bold") == {"Cart<T>", "Line", "Basket", "Order"}
    assert having(texts, "font-style", "italic") == {"~__total__(*args) : int"}
    assert having(texts, "text-decoration", "underline") == {"+Map<K, List<V>> items"}
    assert {"«interface»", "shop", "holds"} <= texts.keys() and not unhonoured
