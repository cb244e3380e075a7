"""``prefer``, ``like`` and ``levels``, in Python and on the command line."""

import json
from itertools import combinations
from random import Random

import networkx as nx
import pytest
from layouts import faults, plain, random_graph

import uplanar
from uplanar.cli import main
from uplanar.diagram.layout import LayoutEdge, LayoutNode, lay_out

FAN = nx.DiGraph([("r", "a"), ("r", "b"), ("r", "c")])


def changed_pairs(before, after, across=0):
    """Of the pairs that shared a row: those that changed sides or parted, and all."""
    pairs = [
        (a[across] < b[across]) != (c[across] < d[across]) or abs(c[1 - across] - d[1 - across]) > 1
        for (a, c), (b, d) in combinations(zip(before, after), 2)
        if a[1 - across] == b[1 - across]
    ]
    return sum(pairs), len(pairs)


def remember(graph, layout):
    for node, position in zip(graph.nodes, layout.positions):
        node.earlier = position


def order(diagram, names="abc"):
    return "".join(sorted(names, key=diagram.positions.get))


def test_two_new_leaves_leave_the_pairs_on_a_row_as_they_were(effort):
    changed = total = 0
    for seed in range(8 * effort):
        rng = Random(seed)
        pairs = [(rng.randrange(v), v) for v in range(1, 25)]
        pairs += (tuple(rng.sample(range(25), 2)) for _ in range(5))
        graph = plain(pairs, rankdir=("TB", "LR", "BT", "RL")[seed % 4])
        remember(graph, before := lay_out(graph))
        for leaf in (25, 26):
            graph.nodes.append(LayoutNode(54, 36))
            graph.edges.append(LayoutEdge(rng.randrange(25), leaf))
        after = lay_out(graph, seed=1)
        moved, count = changed_pairs(before.positions, after.positions, seed % 2)
        changed, total = changed + moved, total + count
        assert (faults(graph, after), after.turned) == ([], before.turned), seed
    assert total > 200 and changed <= 0.02 * total


def test_any_earlier_places_give_a_sound_picture(effort):
    for seed in range(12 * effort):
        rng = Random(seed)
        graph = random_graph(rng, ("clusters", "ranks", "cycles", "steering"), most=10)
        for node in graph.nodes:
            node.earlier = rng.choice([None, (rng.random() * 300, 72.0 * rng.randrange(4))])
        assert faults(graph, lay_out(graph)) == [], seed


def test_separate_parts_keep_their_places_among_each_other():
    graph = plain([(0, 1), (2, 3)], count=6)
    for node, place in zip(graph.nodes, [(200, 72), (200, 0), (0, 72), (0, 0), (0, 300)]):
        node.earlier = place
    at = (layout := lay_out(graph)).positions
    assert at[2][0] < at[0][0] < at[5][0] and at[4][1] > at[0][1] == at[2][1]
    assert faults(graph, layout) == []


def test_the_earlier_picture_may_be_a_diagram_its_json_or_dot(tmp_path):
    earlier = uplanar.draw(nx.DiGraph([("r", "c"), ("r", "a"), ("r", "b")]))
    files = [tmp_path / "earlier.json", tmp_path / "earlier.dot"]
    for path in files:
        earlier.save(path)
    files.append(tmp_path / "from-powershell.json")
    files[-1].write_text(earlier.to_json(), encoding="utf-16")
    assert order(uplanar.draw(FAN)) == "abc"
    for like in (earlier, earlier.to_dict(), earlier.to_json(), *files):
        assert order(uplanar.draw(FAN, like=like)) == "cab"


def test_an_earlier_picture_that_flowed_another_way_is_turned():
    earlier = uplanar.draw(nx.DiGraph([("r", "c"), ("r", "a"), ("r", "b")], rankdir="LR"))
    assert order(uplanar.draw(FAN, like=earlier)) == "cab"


def test_crossings_come_before_the_earlier_picture_if_they_are_preferred():
    graph = nx.DiGraph([("p", "a"), ("q", "b")])
    graph.add_edges_from([("r", "p"), ("r", "q")])
    earlier = uplanar.draw(graph)
    graph.add_edge("p", "b")
    assert not uplanar.draw(graph, like=earlier, prefer="crossings").unhonoured
    graph.add_edge("q", "a")
    assert uplanar.draw(graph, like=earlier).crossings == 1
    with pytest.warns(UserWarning, match="the earlier arrangement"):
        assert uplanar.draw(graph, like=earlier, prefer="crossings").crossings == 0


def test_an_earlier_picture_of_other_nodes_is_reported():
    with pytest.warns(UserWarning, match="none of these nodes"):
        uplanar.draw(FAN, like=uplanar.draw(nx.DiGraph([(1, 2)])))


@pytest.mark.parametrize("levels", ["tier", {1: 0, 2: 2, 3: 1}, [[1], {3}, [2]]])
def test_levels_come_from_an_attribute_a_mapping_or_lists(levels):
    graph = nx.DiGraph([(1, 2), (1, 3), (2, 4)])
    nx.set_node_attributes(graph, {1: 0, 2: 2, 3: 1}, "tier")
    at = uplanar.draw(graph, levels=levels).positions
    assert at[1][1] > at[3][1] > at[2][1] > at[4][1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"prefer": "crossing"}, "unknown preference 'crossing'.*crossings"),
        ({"levels": "tier"}, "no node has the attribute 'tier'"),
        ({"levels": {"a": "high"}}, "levels.*a.*high"),
        ({"levels": {"z": 1}}, "'z' is not a node"),
        ({"levels": [["a"], ["a"]]}, "on level 0 already"),
        ({"like": 3}, "like: expected a Diagram"),
        ({"like": {"nodes": []}}, "must have the format uplanar-diagram/1"),
        ({"like": {"format": "uplanar-diagram/1", "nodes": [{"id": "a"}]}}, "position"),
    ],
)
def test_a_bad_option_is_an_input_error(options, message):
    with pytest.raises(uplanar.InputError, match=message):
        uplanar.draw(FAN, **options)


def test_the_command_has_the_three_options(tmp_path, monkeypatch, capsys):
    def drawn(*options):
        assert main(["draw", "g.dot", "--json", *options]) == 0
        document = json.loads(capsys.readouterr().out)
        return document["crossings"], {node["id"]: node["position"] for node in document["nodes"]}

    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.dot").write_text("digraph { a [year=1]; b [year=2]; {p q} -> {a b} }")
    (tmp_path / "e.dot").write_text('digraph { a [pos="90,0"]; b [pos="0,0"] }')
    assert (drawn()[0], drawn("--prefer", "crossings")[0]) == (1, 0)
    (_, like), (_, levels) = drawn("--like", "e.dot"), drawn("--levels", "year")
    assert like["b"][0] < like["a"][0] and levels["b"][1] < levels["a"][1]
    assert main(["draw", "e.dot", "--like", "g.dot"]) == 2
    assert "g.dot: is no earlier picture" in capsys.readouterr().err
