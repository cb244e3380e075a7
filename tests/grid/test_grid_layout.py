"""``grid_layout`` and ``uplanar grid``: what they take, refuse and write."""

import json
import pickle
import random
import re
from itertools import permutations, product

import networkx as nx
import numpy as np
import pytest
from support import arcs

import uplanar
from uplanar.cli.parser import main
from uplanar.grid import layout
from uplanar.grid.constraints import grid_problem
from uplanar.pictures.output import PICTURES
from uplanar.runtime.limits import LimitReached

DIAMOND = arcs("sa sb at bt")
TASK = {
    "nodes": [{"id": v, "x": 0, "y": 0} for v in range(4)],
    "edges": [{"source": u, "target": v} for u in (0, 1) for v in (2, 3)],
    "width": 3,
    "height": 1,
}


@pytest.fixture
def task(tmp_path):
    (path := tmp_path / "task.json").write_text(json.dumps(TASK))
    return path


def test_names_come_back_unchanged_with_plain_integers():
    graph = nx.relabel_nodes(nx.DiGraph(DIAMOND), {"s": (0, 1), "t": 7})
    found = uplanar.grid_layout(graph, width=np.int64(5))
    assert set(found.positions) == set(graph)
    assert {type(value) for point in found.positions.values() for value in point} == {int}
    assert (found.width, found.height, found.crossings, found.optimal) == (1, 2, 0, True)
    for given in (found, found.drawing, json.loads(found.to_json())):
        uplanar.verify(graph, given)
    assert pickle.loads(pickle.dumps(found)).to_dict() == found.to_dict()


@pytest.mark.parametrize("vertices", ["", "a", "abc"])
def test_a_graph_without_edges(vertices):
    found = uplanar.grid_layout(uplanar.Instance(vertices=list(vertices)))
    assert found.optimal and found.area == max(1, len(vertices)) and "<svg" in found.to_svg()


def test_pins_heights_undirected_and_straight_drawn_edges_are_kept():
    instance = uplanar.Instance(
        edges=DIAMOND,
        undirected_edges=arcs("ab"),
        positions={"s": (2, 1), "a": (0, 3), "t": (None, 5)},
        drawn_edges=[{"edge": ("s", "a")}],
    )
    found = uplanar.grid_layout(instance)
    uplanar.verify(instance, found.drawing)
    assert (found.width, found.height) == (2, 5)


def test_parallel_edges_coincide_and_each_counts():
    instance = uplanar.Instance(edges=arcs("ac ac ad ad bc bc bc bd bd bd"))
    found = uplanar.grid_layout(instance, height=1)
    uplanar.verify(instance, found)
    assert (found.crossings, len(found.drawing.edges)) == (6, 10)


@pytest.mark.parametrize(
    ("keys", "sides", "message"),
    [
        ({"edges": arcs("ab bc ca")}, {}, "directed cycle"),
        ({"edges": arcs("aa")}, {}, "loop"),
        ({"edges": arcs("ab bc")}, {"height": 1}, "path from 'a' puts 'c' at height 2"),
        ({"edges": DIAMOND}, {"width": 0, "height": 2}, "3 points for 4 vertices"),
        ({"edges": arcs("sa sb sc")}, {"width": 1, "height": 1}, "3 vertices must lie at height 1"),
        ({"edges": DIAMOND}, {"width": 0}, "grid"),
        ({"undirected_edges": arcs("ab")}, {"height": 0}, "both ends of the edge"),
        ({"undirected_edges": arcs("ab bc ca")}, {"height": 1}, "odd cycle"),
        (
            {"undirected_edges": arcs("ab ac ad bc bd cd")},
            {"width": 3, "height": 2},
            "within width",
        ),
        ({"edges": DIAMOND, "positions": {"s": (0, 0), "t": (0, 1)}}, {}, "fixed at height 1"),
        ({"edges": DIAMOND, "positions": {"s": (0.5, 0)}}, {}, "whole numbers"),
        ({"edges": DIAMOND, "positions": {"s": (None, -1)}}, {}, r"begins at \(0, 0\)"),
        ({"edges": DIAMOND, "positions": {"s": (4, 0)}}, {"width": 3}, "width is 3"),
        ({"edges": DIAMOND, "positions": {"a": (1, 1), "b": (1, 1)}}, {}, "'a' and 'b'"),
        (
            {
                "vertices": ["m"],
                "edges": ["ab"],
                "positions": {"a": (0, 0), "m": (0, 1), "b": (0, 2)},
            },
            {},
            "among the pins",
        ),
        ({"edges": DIAMOND, "outgoing": {"s": ["a", "b"]}}, {}, "cannot keep outgoing"),
        ({"edges": arcs("sa sb sc"), "rotation": {"s": list("abc")}}, {}, "cannot keep rotation"),
        ({"edges": DIAMOND, "outer_face": arcs("sa")}, {}, "cannot keep outer_face"),
        ({"edge_sets": [DIAMOND]}, {}, "cannot keep edge_sets"),
        ({"edges": DIAMOND}, {"width": -1}, "the width must be a whole number"),
        ({"edges": DIAMOND}, {"height": 2.5}, "the height must be a whole number"),
    ],
)
def test_what_cannot_be_drawn_says_why(keys, sides, message):
    keys = keys | {"edges": [tuple(edge) for edge in keys.get("edges", ())]}
    with pytest.raises(uplanar.InputError, match=message):
        uplanar.grid_layout(uplanar.Instance(**keys), **sides)


def test_a_grid_is_called_too_small_at_once_only_if_the_vertices_cannot_rise_in_it(effort):
    outcomes = set()
    for seed in range(150 * effort):
        rng = random.Random(seed)
        n, width, height = rng.randint(2, 5), rng.randint(0, 1), rng.randint(0, 2)
        edges = [sorted(rng.sample(range(n), 2)) for _ in range(rng.randint(0, 3))]
        fixed = {v: (None, rng.randint(0, height)) for v in range(n) if rng.random() < 0.25}
        fits = any(
            all(at[u][1] < at[v][1] for u, v in edges)
            and all(at[v][1] == y for v, (_, y) in fixed.items())
            for at in permutations(product(range(width + 1), range(height + 1)), n)
        )
        try:
            grid_problem(
                uplanar.Instance(vertices=range(n), edges=edges, positions=fixed), (width, height)
            )
            outcomes.add("accepted")
        except uplanar.InputError as error:
            assert not fits, seed
            if counts := re.search(r"(\d+) vertices must .* room for (\d+)", str(error)):
                assert int(counts[1]) > int(counts[2])
                outcomes.add("crowded")
    assert outcomes == {"accepted", "crowded"}


def test_a_task_of_the_contest_gives_the_grid_unless_it_is_overruled(task):
    found = uplanar.grid_layout(task)
    assert (found.crossings, found.lower_bound, found.to_dict()["grid"]) == (1, 1, [3, 1])
    assert uplanar.grid_layout(uplanar.read(task), height=3).crossings == 0
    task.write_text(json.dumps(TASK | {"width": "100%"}))
    assert uplanar.solve(task) and uplanar.grid_layout(task, width=1).optimal
    with pytest.raises(uplanar.InputError, match="width: '100%' is not a number"):
        uplanar.grid_layout(task)


def test_the_command_writes_an_entry_and_a_document_that_verify_accepts(task, tmp_path, capsys):
    entry, document = tmp_path / "entry.json", tmp_path / "document.json"
    assert main(["grid", str(task), "--json", "-o", str(entry)]) == 0
    document.write_text(capsys.readouterr().out)
    written = json.loads(entry.read_text())
    assert written | {"nodes": TASK["nodes"]} == TASK
    positions = {str(node["id"]): [node["x"], node["y"]] for node in written["nodes"]}
    assert positions == json.loads(document.read_text())["positions"]
    for path in (entry, document):
        assert main(["verify", str(task), str(path)]) == 0
        assert "crossings: 1" in capsys.readouterr().out
    assert main(["grid", str(task), "--height", "0"]) == 2
    assert "task.json: there is no drawing" in capsys.readouterr().err


@pytest.mark.parametrize("suffix", PICTURES)
def test_every_picture_format(suffix, tmp_path):
    if suffix in (".png", ".pdf"):
        pytest.importorskip("matplotlib")
    uplanar.grid_layout([("first", "second")]).save(path := tmp_path / f"figure{suffix}")
    content = path.read_bytes()
    assert content.startswith((b"\x89PNG", b"%PDF")) or b"second" in content


@pytest.mark.parametrize("sources", ["bottom", "top", "left"])
def test_the_cells_of_a_picture_are_square_and_the_vertices_on_their_corners(sources):
    found = uplanar.grid_layout(arcs("sa sb sc at bt ct tu"))
    figure = found._figure(sources)
    ruling = [line.points for line in figure.lines if not line.kind]
    xs, ys = (sorted({round(p[i], 3) for p, q in ruling if p[i] == q[i]}) for i in (0, 1))
    assert sorted((len(xs), len(ys))) == sorted((found.width + 1, found.height + 1))
    assert xs[1] - xs[0] == pytest.approx(ys[1] - ys[0])
    centres = {tuple(round(value, 3) for value in box.centre) for box in figure.vertices.values()}
    assert centres <= set(product(xs, ys))


def test_a_search_that_is_stopped_gives_its_best_or_says_unknown(task, monkeypatch, capsys):
    def interrupted(best, settings):
        best.offer([(0, 0), (2, 0), (0, 1), (1, 1)], 1)
        raise KeyboardInterrupt

    def late(best, settings):
        raise LimitReached("time-limit", "time ran out")

    monkeypatch.setattr(layout, "minimize", interrupted)
    assert main(["grid", str(task), "--json"]) == 130
    assert json.loads(capsys.readouterr().out).items() >= {"width": 2, "optimal": False}.items()
    monkeypatch.setattr(layout, "minimize", late)
    assert main(["grid", str(task), "--json"]) == 3
    assert json.loads(capsys.readouterr().out)["reason"]["kind"] == "time-limit"
    with pytest.raises(uplanar.UndecidedError, match="time ran out"):
        uplanar.grid_layout(task)


def test_a_miscounted_drawing_is_never_returned(task, monkeypatch):
    square = [(0, 0), (1, 0), (0, 1), (1, 1)]
    monkeypatch.setattr(layout, "minimize", lambda best, settings: best.offer(square, 0))
    with pytest.raises(uplanar.InternalError, match="has 1 crossings"):
        uplanar.grid_layout(task)
