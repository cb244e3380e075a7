"""The families: in their class, solvable or on the boundary, and complete when listed."""

import json
from collections import Counter
from itertools import combinations, permutations, product

import networkx as nx
import pytest
from support import answer, arcs, run

import uplanar
from uplanar import InputError, Instance
from uplanar.dispatch import table
from uplanar.workbench.generators import planar_graphs
from uplanar.workbench.generators.families import FAMILIES


def test_every_class_of_the_dispatcher_has_a_family():
    """Methods with the same conditions, like the two for levels, share their families."""
    first = {row.requires: row.name for row in reversed(table.METHODS)}
    general = {"ordering", "exhaustive"}  # which take every family
    assert {family.method for family in FAMILIES.values()} == {*first.values()} - general


@pytest.mark.parametrize("name", FAMILIES)
def test_planted_instances_are_in_the_class_and_solvable(name, effort):
    for size in (FAMILIES[name].smallest, 5, 24):
        for instance in uplanar.generate(name, size, 3 * effort, seed=1):
            assert FAMILIES[name].method in uplanar.methods(instance)
            assert len(instance.vertices) == size or name == "partial-embedding"
            assert answer(instance) == "yes"


@pytest.mark.parametrize("name", FAMILIES)
def test_boundary_instances_alternate(name):
    instances = list(uplanar.generate(name, 20, 2, boundary=True))
    assert all(FAMILIES[name].holds(instance) for instance in instances)
    assert [uplanar.solve(instance).status for instance in instances] == ["yes", "no"]


def test_a_seed_gives_the_same_instances_in_every_process(monkeypatch):
    def printed(seed, hash_seed):
        monkeypatch.setenv("PYTHONHASHSEED", hash_seed)
        return run("generate", "combined", "--size", 12, "--count", 3, "--boundary", "--seed", seed)

    first = printed(4, "1").stdout
    assert first == printed(4, "2").stdout != printed(5, "1").stdout
    ours = [each.to_dict() for each in uplanar.generate("combined", 12, 3, 4, boundary=True)]
    assert list(map(json.loads, first.splitlines())) == ours


def test_listing_digraphs_gives_the_known_counts():
    """Connected acyclic digraphs number 1, 4, 24 and 267. One is on K5, and so is not planar."""
    sizes = Counter(len(each.vertices) for each in uplanar.generate_all("upt-general", 5))
    assert sizes == {2: 1, 3: 4, 4: 24, 5: 266}


def test_planar_graphs_beyond_the_atlas_have_the_known_counts(effort):
    """Planar graphs number 142 on 6 vertices, and 5,974 connected ones have 8."""
    five = [list(g.edges) for g in nx.graph_atlas_g() if len(g) == 5 and nx.is_planar(g)]
    assert sum(1 for _ in planar_graphs.with_another_vertex(6, five)) == 142
    if effort > 1:
        assert Counter(map(len, planar_graphs.connected_planar_graphs(8)))[8] == 5974


def test_listing_goes_on_past_the_atlas():
    larger = (each for each in uplanar.generate_all("undirected", 9) if len(each.vertices) > 7)
    assert len(next(larger).vertices) == 8


def test_listing_pinned_digraphs_misses_and_repeats_nothing():
    def form(edges, positions):
        """Under the best renaming, with each pin as its level and its place there."""
        ys = sorted({y for _, y in positions.values()})
        place = {
            v: (sum(p < x for p, q in positions.values() if q == y), ys.index(y))
            for v, (x, y) in positions.items()
        }
        return min(
            (sorted((p[u], p[v]) for u, v in edges), sorted((p[v], at) for v, at in place.items()))
            for p in permutations(range(3))
        )

    expected = set()
    for ways in product((0, 1, -1), repeat=3):
        edges = [pair[::way] for pair, way in zip(combinations(range(3), 2), ways) if way]
        if len(edges) > 1 and nx.is_directed_acyclic_graph(nx.DiGraph(edges)):
            for heights in product((None, 0, 1, 2), repeat=3):
                for xs in permutations(range(3)):
                    pins = {v: (xs[v], y) for v, y in enumerate(heights) if y is not None}
                    expected.add(repr(form(edges, pins)))
    listed = [each for each in uplanar.generate_all("upe-general", 3) if len(each.vertices) == 3]
    assert sorted(repr(form(each.edges, each.positions)) for each in listed) == sorted(expected)


def test_listing_embeddings_counts_faces_once():
    """A transitive triangle has no symmetry: its outer face is open, or one of two."""
    listed = uplanar.generate_all("upt-fixed-embedding", 3)
    assert sum(len(each.edges) == 3 for each in listed) == 3


@pytest.mark.parametrize("name", sorted(FAMILIES.keys() - {"point-set", "combined"}))
def test_listed_instances_are_in_the_class(name):
    listed = list(uplanar.generate_all(name, max(3, FAMILIES[name].smallest)))
    assert listed and all(FAMILIES[name].holds(each) for each in listed)


def test_the_smallest_planar_dags_that_are_not_upward_have_five_vertices():
    negative = [each for each in uplanar.generate_all("upt-general", 5) if not uplanar.solve(each)]
    assert {len(each.vertices) for each in negative} == {5}
    known = nx.DiGraph(arcs("am bm ax ay bx by mx my"))
    assert any(nx.is_isomorphic(each.to_networkx(), known) for each in negative)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("upe-genral", 5), "did you mean 'upe-general'"),
        (("mixed-3-tree", 2), "from 3 to"),
        (("level", 5, -1), "the count"),
        (("level", 5.0), "whole number"),
    ],
)
def test_bad_arguments_are_refused_at_once(arguments, message):
    with pytest.raises(InputError, match=message):
        uplanar.generate(*arguments)


def test_the_command_writes_folders_and_streams(tmp_path):
    common = ["generate", "level", "--size", 5, 6, "--count", 2, "-o"]
    assert run(*common, tmp_path / "cases").returncode == 0
    assert run(*common, tmp_path / "cases.jsonl").returncode == 0
    files = [uplanar.read(path) for path in sorted((tmp_path / "cases").iterdir())]
    lines = (tmp_path / "cases.jsonl").read_text().splitlines()
    assert files == [Instance.from_dict(json.loads(line)) for line in lines] and len(files) == 4
    assert run(*common, tmp_path / "one.json").returncode == 2
    assert set(FAMILIES) <= set(run("generate", "--list").stdout.split())
