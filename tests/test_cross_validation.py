"""Every method against an independent one, on seeded random instances."""

import random
from collections import Counter
from itertools import combinations, permutations, product

import pytest
from generators import KINDS, random_instance
from hypothesis import given, settings
from hypothesis import strategies as st
from support import answer, oracle

import uplanar
from uplanar import Instance

# The oracle is slowest where the most is free.
LARGEST = {"undirected": 5, "sets": 5, "any": 6, "pins": 6, "mixed": 6}


def small(kind, seed):
    rng = random.Random(f"{kind} {seed}")
    largest = LARGEST.get(kind, 7)
    return Instance(**random_instance(rng, kind, rng.choice([rng.randint(1, largest), largest])))


@pytest.mark.parametrize("kind", KINDS)
def test_all_methods_agree_with_the_oracle(kind, effort):
    answers = Counter()
    for seed in range(45 * effort):
        instance = small(kind, seed)
        expected = oracle(instance)
        answers[expected] += 1
        for method in {"auto", *uplanar.methods(instance)} - {"exhaustive"}:
            assert answer(instance, method) == expected, (method, instance.to_dict())
    assert answers["yes"] and (answers["no"] or kind == "undirected")


@pytest.mark.parametrize("backend", ["cp-sat", "ilp"])
@pytest.mark.parametrize("kind", KINDS)
def test_back_ends_agree_with_the_oracle(kind, backend, effort):
    wanted = Counter(yes=3 * effort, no=3 * effort)
    for seed in range(60 * effort):
        instance = small(kind, seed)
        expected = oracle(instance)
        wanted[expected] -= 1
        if wanted[expected] >= 0:
            for method in {"ordering", "angles"}.intersection(uplanar.methods(instance)):
                assert answer(instance, method, backend) == expected, (method, instance.to_dict())
        if not +wanted:
            break


@pytest.mark.parametrize("kind", KINDS)
def test_tuned_path_agrees_with_plain_ordering_on_larger_instances(kind, effort):
    for seed in range(10 * effort):
        rng = random.Random(f"larger {kind} {seed}")
        instance = Instance(**random_instance(rng, kind, rng.randint(8, 14)))
        assert answer(instance) == answer(instance, "ordering"), instance.to_dict()


@st.composite
def instances(draw):
    """Unlike the generators' instances, these shrink, and owe nothing to a drawing."""
    n = draw(st.integers(1, 5))
    pairs = list(combinations(range(n), 2))
    kinds = draw(st.lists(st.sampled_from(" >>>-<"), min_size=len(pairs), max_size=len(pairs)))
    edges = [e if k == ">" else e[::-1] for e, k in zip(pairs, kinds) if k in "<>"]
    undirected = [e for e, k in zip(pairs, kinds) if k == "-"]
    point = st.tuples(st.none() | st.integers(0, 3), st.fractions(0, 4, max_denominator=2))
    positions = draw(st.dictionaries(st.integers(0, n - 1), point))
    pins = {v for v, (x, _) in positions.items() if x is not None}
    everything = edges + undirected

    def orders(neighbours):
        chosen = draw(st.sets(st.integers(0, n - 1), max_size=2))
        return {v: draw(st.permutations(neighbours(v))) for v in chosen}

    return Instance(
        vertices=range(n),
        edges=edges,
        undirected_edges=undirected,
        positions=positions,
        drawn_edges=[{"edge": e} for e in everything if set(e) <= pins and draw(st.booleans())],
        incoming=orders(lambda v: [a for a, b in edges if b == v]),
        outgoing=orders(lambda v: [b for a, b in edges if a == v]),
        rotation=orders(lambda v: [sum(e) - v for e in everything if v in e]),
    )


@settings(max_examples=200)
@given(instances())
def test_property_methods_agree_with_the_oracle(instance):
    assert answer(instance) == answer(instance, "ordering") == answer(instance, "exhaustive")


@settings(max_examples=100)
@given(instances())
def test_property_the_document_round_trips(instance):
    document = instance.to_dict()
    assert Instance.from_dict(document).to_dict() == document
    assert answer(Instance.from_dict(document)) == answer(instance)


def test_embedding_counts_match_trying_every_set_of_lists():
    counts = set()
    for seed in range(25):
        rng = random.Random(seed)
        keys = random_instance(rng, rng.choice(["plain", "levels"]), 4)
        edges = set(keys["edges"])
        ups = [permutations([b for a, b in edges if a == v]) for v in range(4)]
        downs = [permutations([a for a, b in edges if b == v]) for v in range(4)]
        expected = sum(
            oracle(
                Instance(**keys, outgoing=dict(enumerate(f[:4])), incoming=dict(enumerate(f[4:])))
            )
            == "yes"
            for f in product(*ups, *downs)
        )
        assert uplanar.count_embeddings(Instance(**keys)) == expected
        counts.add(expected)
    assert len(counts) > 3
