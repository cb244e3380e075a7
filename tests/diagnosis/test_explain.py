"""Conflicts are negative and minimal, by the exhaustive method and on plain documents."""

import json
import random
from xml.etree import ElementTree

import pytest
from brute_force import weakenings
from generators import KINDS, random_instance
from support import INSTANCES, arcs, oracle, run, tidied

import uplanar
from uplanar import InputError, Instance, UndecidedError
from uplanar.diagnosis.highlight import highlight
from uplanar.pictures.figure import ALERT

HARD = arcs("am bm ax ay bx by mx my")


@pytest.mark.parametrize("kind", sorted(set(KINDS) - {"undirected"}))
def test_conflicts_are_minimal(kind, effort):
    found = 0
    for seed in range(400 * effort):
        instance = Instance(**random_instance(random.Random(seed), kind, 6))
        if not uplanar.solve(instance):
            conflict = uplanar.explain(instance)
            assert oracle(conflict) == "no"
            assert set(conflict.edges) <= set(instance.edges)
            assert all(instance.positions[v][1] == y for v, (_, y) in conflict.positions.items())
            for weaker in weakenings(conflict.to_dict()):
                assert oracle(tidied(weaker)) == "yes", (instance.to_dict(), weaker)
            assert any(box.colour == ALERT for box in highlight(instance, conflict, "top").boxes)
            if (found := found + 1) == 8 * effort:
                break
    assert found >= 3


def test_a_small_conflict_is_found_in_a_large_graph():
    large = next(uplanar.generate("upt-general", 300))
    conflict = uplanar.explain(Instance(edges=[*large.edges, (0, "a"), *HARD]))
    assert sorted(conflict.edges) == sorted(HARD)


def test_there_is_nothing_to_explain_in_a_yes_and_no_guess_past_the_limit():
    with pytest.raises(InputError, match="has a drawing"):
        uplanar.explain(Instance(edges=HARD[1:]))
    with pytest.raises(UndecidedError):
        uplanar.explain(Instance(edges=HARD), time_limit=0)


def test_the_command_prints_the_conflict_and_draws_it_in_red(tmp_path):
    text = json.dumps({"edges": [*HARD, *arcs("xp pq")]})
    done = run("explain", "-", "--json", "-o", tmp_path / "conflict.svg", input=text)
    assert sorted(map(tuple, json.loads(done.stdout)["edges"])) == sorted(HARD)
    lines = ElementTree.parse(tmp_path / "conflict.svg").iterfind(".//*[@data-ends]/{*}polyline")
    assert sorted(line.get("stroke") == ALERT for line in lines) == [False] * 2 + [True] * 8
    uplanar.explain(Instance.from_dict(json.loads(text)), picture=tmp_path / "same.svg")
    assert (tmp_path / "same.svg").read_text() == (tmp_path / "conflict.svg").read_text()
    assert "a -> m" in run("explain", "-", input=text).stdout
    fine = run("explain", INSTANCES / "extension.json", "-o", tmp_path / "none.json")
    assert (fine.returncode, fine.stdout[:3]) == (0, "yes")
    assert not (tmp_path / "none.json").exists()


def test_a_large_picture_starts_from_a_spanning_forest(monkeypatch):
    """So that it has some shape, even if time runs out after the first solve."""
    monkeypatch.setattr("uplanar.diagnosis.highlight.gather", lambda *_: ())
    complete = Instance(edges=[(u, v) for v in range(25) for u in range(v)])
    assert len(highlight(complete, complete, "bottom").routes) == 24
