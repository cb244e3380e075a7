"""Each transformation keeps the answer, has its promised form, and carries a drawing back."""

import json
import random
from collections import Counter
from itertools import count

import networkx as nx
import pytest
from generators import random_instance
from support import INSTANCES, arcs, run, strained

import uplanar
from uplanar import DrawingError, InputError, Instance, transforms


def partial_drawing(rng):
    if rng.random() < 0.5:
        return strained(rng, rng.choice(["upe-st", "upe-fue-st"]))
    return random_instance(rng, "pins", rng.randint(4, 9))


def anything_drawn(rng):
    return rng.choice([partial_drawing, lambda rng: random_instance(rng, "combined", 8)])(rng)


def partial_levels(rng):
    keys = random_instance(rng, "levels", rng.randint(4, 9))
    if rng.random() < 0.5 and (result := uplanar.solve(Instance(edges=keys["edges"]))):
        keys |= next(uplanar.embeddings(result.drawing.to_networkx()))
    return keys


def all_pinned(rng):
    keys = random_instance(rng, "levels", rng.randint(4, 9))
    keys["positions"] = {
        v: (rng.random() * 9 if x is None else x, y / 4) for v, (x, y) in keys["positions"].items()
    }
    return keys


def there_and_back(instance):
    levels = transforms.to_ordered_levels(instance).levels
    return transforms.from_ordered_levels(
        Instance(vertices=instance.vertices, edges=instance.edges), levels
    )


def no_drawn_edge(old, new):
    added = len(new.vertices) - len(old.vertices)
    return not new.drawn_edges and added <= 2 * len(old.positions) + len(old.drawn_edges)


def distinct_heights(_, new):
    return len({y for _, y in new.positions.values()}) == len(new.positions)


def only_pins(_, new):
    return not new.drawn_edges and all(new.positions[v][0] is not None for v in new.vertices)


@pytest.mark.parametrize(
    ("transform", "generate", "form"),
    [
        (transforms.remove_drawn_edges, anything_drawn, no_drawn_edge),
        (transforms.make_heights_distinct, partial_drawing, distinct_heights),
        (transforms.pin_partial_levels, partial_levels, only_pins),
        (transforms.to_ordered_levels, all_pinned, only_pins),
        (there_and_back, all_pinned, only_pins),
    ],
)
def test_the_answer_is_kept(transform, generate, form, effort):
    wanted = Counter(yes=30 * effort, no=20 * effort)
    for seed in count():
        instance = Instance(**generate(random.Random(seed)))
        expected = uplanar.solve(instance, "ordering")
        if not expected and expected.reason.kind == "partial-drawing":
            with pytest.raises(InputError, match="does not apply"):
                transform(instance)
        elif wanted[expected.status]:
            wanted[expected.status] -= 1
            transformed = transform(instance)
            result = uplanar.solve(transformed.instance, "ordering")
            assert result.status == expected.status, instance.to_dict()
            assert form(instance, transformed.instance)
            if result and not wanted["yes"] % 3:
                uplanar.verify(transformed.original, transformed.carry_back(result.drawing))
        if not wanted.total():
            break


@pytest.mark.parametrize("transform", [transforms.make_biconnected, transforms.triangulate])
def test_the_plane_transformations_keep_the_answer(transform, effort):
    wanted = Counter(yes=30 * effort, no=20 * effort)
    for seed in count():
        rng = random.Random(seed)
        instance = Instance(**strained(rng, rng.choice(["mixed-plane", "mixed-outerplane"]), 9))
        expected = uplanar.solve(instance, "angles").status
        if wanted[expected] and nx.is_weakly_connected(instance.to_networkx()):
            wanted[expected] -= 1
            transformed = transform(instance)
            result = uplanar.solve(transformed.instance, "angles")
            assert result.status == expected, instance.to_dict()
            graph = transformed.instance.to_networkx().to_undirected()
            assert nx.is_biconnected(graph)
            if transform is transforms.triangulate:
                assert len(graph.edges) == 3 * len(graph) - 6
            elif "mixed-outerplane" in uplanar.methods(instance):
                assert "mixed-outerplane" in uplanar.methods(transformed.instance)
            if result and not wanted["yes"] % 6:
                uplanar.verify(instance, transformed.carry_back(result.drawing))
        if not wanted.total():
            break


def test_an_embedded_st_graph_stays_one():
    for seed in range(40):
        instance = Instance(**strained(random.Random(seed), "upe-fue-st"))
        if uplanar.solve(instance):
            for transform in (transforms.remove_drawn_edges, transforms.make_heights_distinct):
                assert "embedded-st-extension" in uplanar.methods(transform(instance).instance)


def test_new_names_do_not_collide():
    pins = {"a": (0, 0), "a^": (1, 0)}
    transformed = transforms.make_heights_distinct(Instance(vertices=list(pins), positions=pins))
    assert len(set(transformed.instance.to_dict()["vertices"])) == 4


def test_only_a_solution_is_carried_back():
    transformed = transforms.remove_drawn_edges(uplanar.read(INSTANCES / "extension.json"))
    with pytest.raises(DrawingError):
        transformed.carry_back({"positions": {}, "edges": []})


@pytest.mark.parametrize(
    ("levels", "message"),
    [(["a", "ab"], "twice"), (["a", "bc"], "unknown vertex 'c'"), (["a"], "'b' is not pinned")],
)
def test_bad_levels(levels, message):
    with pytest.raises(InputError, match=message):
        transforms.from_ordered_levels(Instance(edges=arcs("ab")), levels)


def test_the_command_there_and_back(tmp_path):
    source, rewritten = INSTANCES / "extension.json", tmp_path / "distinct.json"
    command = ["transform", source, "make-heights-distinct"]
    assert run(*command, "-o", rewritten).returncode == 0
    result = run("solve", rewritten, "--json").stdout
    back = run(*command, "--back", "-", input=result)
    assert run("verify", source, "-", input=back.stdout).returncode == 0
    assert run(*command, "--back", "-", "-o", tmp_path / "a.svg", input=result).returncode == 0
    assert run(*command, "--back", "-", input=back.stdout).returncode == 1
    refused = run("transform", source, "to-ordered-levels")
    assert refused.returncode == 2 and "extension.json: the transformation" in refused.stderr


def test_the_command_reads_levels():
    command = ["transform", INSTANCES / "diamond.json", "from-ordered-levels"]
    done = run(*command, "--levels", "-", input='[["s"], ["b", "a"], ["t"]]')
    assert json.loads(done.stdout)["positions"]["a"] == [2, 2]
    assert run(*command).returncode == 2
