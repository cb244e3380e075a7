"""The labelled cases and the public benchmark graphs, where a data folder is given."""

import csv
import tarfile
from collections import Counter

import pytest
from support import answer, json_lines

import uplanar


@pytest.fixture(scope="module")
def cases(data):
    rows = json_lines(data / "cases" / "labelled.jsonl")
    return [(row, uplanar.Instance.from_dict(row["instance"])) for row in rows]


def graphs(data, name, folder, wanted, **options):
    with tarfile.open(data / "benchmarks" / f"{name}.tar.xz") as archive:
        for member in archive:
            if (file := member.name.rpartition("/")[2]) in wanted:
                (folder / "graph").write_bytes(archive.extractfile(member).read())
                yield file, uplanar.read(folder / "graph", **options)


def labels(data, name):
    with open(data / "benchmarks" / f"{name}.tsv", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def test_auto_answers_every_labelled_case(cases):
    assert [row["id"] for row, instance in cases if answer(instance) != row["answer"]] == []


def test_the_cases_marked_polynomial_need_no_solver(cases):
    results = [uplanar.solve(instance) for row, instance in cases if row["polynomial"]]
    assert results and all(result.polynomial for result in results)


def test_every_other_method_wherever_it_applies(cases):
    for row, instance in cases:
        for method in set(uplanar.methods(instance)) - {"ordering", "angles", "exhaustive"}:
            assert uplanar.solve(instance, method, None, 60).status == row["answer"], row["id"]


@pytest.mark.parametrize(("backend", "largest"), [("sat", 12), ("cp-sat", 12), ("ilp", 8)])
def test_encodings_on_each_back_end(cases, backend, largest):
    ran = Counter()
    for row, instance in cases:
        methods = ["ordering"] * (len(instance.vertices) <= largest)
        methods += ["angles"] * ("angles" in uplanar.methods(instance))
        for method in methods:
            ran[method] += 1
            assert uplanar.solve(instance, method, backend, 60).status == row["answer"], row["id"]
    assert len(ran) == 2


def test_embedding_counts(data):
    for row in json_lines(data / "cases" / "embedding-counts.jsonl"):
        instance = uplanar.Instance.from_dict(row["instance"])
        assert uplanar.count_embeddings(instance) == row["upward_embeddings"]
        listed = list(uplanar.embeddings(instance))
        assert len(listed) == len(set(map(repr, listed))) == row["upward_embeddings"]
        for lists in listed:
            assert answer(uplanar.Instance(edges=instance.edges, **lists)) == "yes"


@pytest.mark.parametrize("method", ["auto", "spirality"])
def test_north(data, tmp_path, method):
    expected = {row["file"]: row["upward_planar"] for row in labels(data, "north")}
    found = {
        name: answer(graph, method) for name, graph in graphs(data, "north", tmp_path, expected)
    }
    assert found == expected
    assert Counter(found.values()) == {"yes": 813, "no": 464}


def test_a_sample_of_rome(data, tmp_path):
    rows = [row for row in labels(data, "rome") if row["orientation"] == "as-listed"][::10]
    expected = {row["file"]: row["upward_planar"] for row in rows}
    directed = graphs(data, "rome", tmp_path, expected, directed=True)
    assert {name: uplanar.solve(graph).status for name, graph in directed} == expected
    for _, graph in graphs(data, "rome", tmp_path, expected):
        assert not graph.edges and uplanar.solve(graph).status == "yes"


def test_crosscheck_passes_on_the_small_labelled_cases(data):
    agreement = uplanar.crosscheck(data / "cases" / "labelled.jsonl", max_vertices=7)
    assert agreement and agreement.table["(label)"].total() == agreement.instances > 100
