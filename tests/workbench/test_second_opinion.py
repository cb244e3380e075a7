"""`angles` on the embedding that a method found, where `ordering` is too large to ask."""

import random

import networkx as nx
import pytest
from generators import KINDS, random_instance
from support import arcs

import uplanar
from uplanar import Instance
from uplanar.dispatch import execution, table
from uplanar.model.witness import Witness, impossible
from uplanar.runtime.workers import loading
from uplanar.workbench.experiments import voters

OPINION = "angles/sat (embedding)"


def checked(instances, function=None):
    return uplanar.crosscheck(instances, function, methods=["angles"], backends=["sat"])


def replace_method(monkeypatch, name, changed):
    load, entry = loading.load, table.by_name(name).entry

    def lying(*arguments):
        return changed(load(entry)(*arguments))

    monkeypatch.setattr(loading, "load", lambda each: lying if each == entry else load(each))


def test_it_agrees_on_every_kind_of_instance(effort):
    rngs = {(kind, seed): random.Random(seed) for kind in KINDS for seed in range(3 * effort)}
    instances = [Instance(**random_instance(rng, kind, 8)) for (kind, _), rng in rngs.items()]
    agreement = checked([*instances, *uplanar.generate("upt-triconnected", 12, 2, boundary=True)])
    assert agreement and agreement.table[OPINION].keys() == {"yes", "no"}


def test_a_large_instance_gets_it_and_no_ordering_model(monkeypatch):
    monkeypatch.setattr(voters, "_MEGABYTES_PER_SECOND", 0.2)  # so that 150 vertices are many
    instance = next(uplanar.generate("upt-series-parallel", 150))
    agreement = uplanar.crosscheck(instance, backends=["sat"], time_limit=None)
    assert agreement and agreement.table[OPINION] == {"yes": 1}
    assert agreement.table["ordering/sat"] == {"unknown": 1}


def test_a_false_no_is_caught(monkeypatch):
    replace_method(monkeypatch, "triconnected", lambda _: impossible())
    (fault,) = checked(uplanar.generate("upt-triconnected", 40)).disagreements
    assert (fault.verdicts, fault.wrong) == ({"auto": "no", OPINION: "yes"}, ["auto"])


def test_a_false_embedding_is_caught_even_if_our_own_check_misses_it(monkeypatch):
    def swapped(witness):
        return Witness(witness.height, [sorted(witness.orders[0])])

    def too_large(_):
        raise uplanar.InputError("the drawing is too large")

    replace_method(monkeypatch, "triconnected", swapped)
    monkeypatch.setattr(execution, "check_witness", lambda *_: None)
    monkeypatch.setattr("uplanar.dispatch.direct.check_digraph_witness", lambda *_: None)
    monkeypatch.setattr(uplanar.Result, "drawing", property(too_large))
    (fault,) = checked(uplanar.generate("upt-triconnected", 40)).disagreements
    assert fault.verdicts == {"auto": "yes", OPINION: voters.REJECTED}


def embedding_with(ring):
    embedding = nx.PlanarEmbedding()
    embedding.set_data({"m": list(ring), **{v: ["m"] for v in ring}})
    return embedding


@pytest.mark.parametrize(
    ("ring", "verdict"),
    [("abxy", "yes"), ("axby", voters.NOT_UPWARD), ("abx", "InputError: the embedding does not")],
)
def test_the_embedding_of_a_users_method_is_tested(ring, verdict):
    agreement = checked(Instance(edges=arcs("am bm mx my")), lambda _: embedding_with(ring))
    assert bool(agreement) == (verdict == "yes")
    for fault in agreement.disagreements:
        assert fault.wrong == ["<lambda>"] and fault.verdicts["<lambda>"].startswith(verdict)


def test_a_method_that_takes_any_planar_embedding_is_shrunk():
    def careless(instance):
        return nx.check_planarity(instance.to_networkx().to_undirected())[1]

    fault, *_ = checked(uplanar.generate("upt-series-parallel", 14, 3), careless).disagreements
    assert fault.wrong == ["careless"] and len(fault.minimal.edges) < len(fault.original.edges)
