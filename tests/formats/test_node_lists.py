"""Lists of nodes that name their parents, headings in words, and JSON in no known form."""

import json

import networkx as nx
import pytest
from languages import edges, read, reading

from uplanar import InputError, Instance

A, B = {"id": "a"}, {"id": "b"}


@pytest.mark.parametrize(
    "document",
    [
        [A | {"parentIds": []}, B | {"parentIds": ["a"]}, {"id": "c", "parentIds": ["a"]}],
        [A | {"parent": None}, B | {"parent": "a"}, {"id": "c", "parent": "a"}],
        [A | {"parent_id": 0}, B | {"parent_id": "a"}, {"id": "c", "parent_id": A}],
        [A | {"children": ["b", "c"]}, B | {"parents": ["a"]}, {"id": "c"}],
        {"version": 1, "tasks": [{"name": "a"}, *({"name": v, "needs": ["a"]} for v in "bc")]},
        {"nodes": [A, B | {"dependsOn": ["a"]}, {"id": "c", "dependsOn": {"a": "^1.0"}}]},
        {"a": {}, "b": {"deps": ["a"]}, "c": {"deps": "a"}},
        {"name": "a", "children": [{"name": "b", "children": []}, {"name": "c"}]},
        [["a", "b"], ["a", "c"]],
    ],
)
def test_nodes_in_json(document):
    found = reading(json.dumps(document))
    assert (edges(found.instance), found.warnings) == ("a>b a>c", [])
    assert found.instance.vertices == ("a", "b", "c")


def test_other_lists_of_nodes_are_not_dropped_in_silence():
    found = reading(json.dumps([A, B | {"parents": ["a"], "rivals": ["a"]}]))
    assert "1['rivals'] names nodes, but is not read" in found.warnings[0]
    found = reading(json.dumps({"nodes": [A, B | {"parents": ["a"]}], "links": []}))
    assert "nodes[1]['parents'] is not read" in found.warnings[0]


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        (
            [A | {"rivals": []}],
            "objects with the keys 'id', 'rivals', which name no edges; JSON is",
        ),
        ({"people": [A]}, "has the keys 'people', which name no edges; JSON is read as"),
        (["a", "b"], "or a list of objects or of pairs, found ['a', 'b']; JSON is read as"),
        ([A | {"parents": ["z"]}], "['parents'][0]: 'z' is not one of the nodes"),
        ([{"parents": []}], "the node has no 'id'"),
        ([A | {"parents": []}, A], "the name 'a' is taken"),
    ],
)
def test_json_that_is_refused(document, cause):
    with pytest.raises(InputError) as caught:
        read(json.dumps(document), "g.json")
    assert cause in str(caught.value)


@pytest.mark.parametrize(
    "text",
    [
        "caller_file,target_file,how\na,b,read\na,c,call",
        "Report\n\nTo Station;From Station\nb;a\nc;a",
        "weight,srcModule,dstModule\n1,a,b\n2,a,c",
        "from_date,to_date,sender_id,recipient\n1,2,a,b\n3,4,a,c",
        "id,parent_id\na,\nb,a\nc,a",
        "Name\tManager\na\t\nb\ta\nc\ta",
    ],
)
def test_headings_in_words(text):
    found = reading(text, "g.csv")
    assert (edges(found.instance), found.warnings) == ("a>b a>c", [])


def test_a_table_of_nodes_with_labels_and_several_parents():
    instance = read('id,name,parents\n1,Root,\n2,Left,1\n3,Both,"1, 2"\n4,,2 3', "g.csv")
    assert edges(instance) == "1>2 1>3 2>3 2>4 3>4"
    assert instance._captions == {"1": "Root", "2": "Left", "3": "Both"}


def test_parents_as_databases_and_pandas_write_them():
    assert edges(read("id,parent\n1,NULL\n2,1.0\n3,0\n4,3", "g.csv")) == "1>2 3>4"
    assert edges(read("parent,child\n0,a\na b,b", "g.csv")) == "0>a a b>b"
    assert not read("id,name,parent", "g.csv").vertices


def test_headings_that_could_be_an_edge():
    assert edges(read("from_a,to_b\nto_b,c", "g.csv")) == "from_a>to_b to_b>c"
    assert edges(read("from_a,to_b\nc,d", "g.csv", format="edges")) == "from_a>to_b c>d"
    for text, name in (("from_a,to_b\nfrom_c,d", "g.csv"), ("from_a,to_b\nc,d", "g.txt")):
        assert "line 1 is read as a header" in reading(text, name).warnings[0]


def test_a_table_with_empty_cells_is_refused_for_its_true_fault():
    with pytest.raises(
        InputError, match=r"no heading says.*up to column 4 but line 2 up to column 2"
    ):
        read("Part,Title,Uses,Spare\n1,Nut,,\n2,Bolt,1,x", "g.csv")


@pytest.mark.parametrize(
    "vertices",
    ["abc", set("cab"), frozenset("bca"), dict.fromkeys("abc"), iter("abc"), nx.path_graph("abc")],
    ids=lambda given: type(given).__name__,
)
def test_any_iterable_of_vertices(vertices):
    assert Instance(vertices=vertices).vertices == ("a", "b", "c")


def test_sets_are_sorted_and_a_file_still_needs_a_list():
    instance = Instance(vertices={"a", 2, 1}, edges={(2, 3), (10, 1), (1, 2)})
    assert instance.vertices[:3] == ("a", 1, 2) and instance.edges == ((1, 2), (2, 3), (10, 1))
    with pytest.raises(InputError, match="expected a list of names"):
        Instance.from_dict({"vertices": "abc"})
