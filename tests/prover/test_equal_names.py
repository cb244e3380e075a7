"""Names such as 1, 1.0 and True are one vertex, though they print differently."""

import json
import pickle
import random
from fractions import Fraction

import pytest
from generators import KINDS, random_instance

import uplanar
from uplanar import Instance, ProofError

FALSE_PROOF = {
    "format": "uplanar-proof/1",
    "part": {"vertices": ["m", "2.0"], "edges": [["m", "2.0"]]},
    "steps": [],
    "evidence": {"kind": "cycle", "path": ["m", "2.0", "m"]},
}


def test_a_spelling_is_not_taken_for_another_vertex():
    path = Instance(vertices=[2], edges=[("2.0", "m"), ("m", 2.0)])
    assert repr(path.edges) == "(('2.0', 'm'), ('m', 2))"
    # An earlier release kept the spelling, and its pickles still do.
    earlier = pickle.loads(pickle.dumps(path))
    earlier.__dict__["edges"] = (("2.0", "m"), ("m", 2.0))
    for instance in (path, earlier):
        with pytest.raises(ProofError):
            uplanar.verify(instance, FALSE_PROOF)


def test_a_pin_under_another_spelling_gives_a_proof_by_heights():
    falling = Instance(edges=[(3, 4)], positions={3.0: (0, 1), Fraction(4): (0, 0)})
    assert uplanar.prove(falling).kind == "heights"


def respelt(rng, keys):
    def name(v):
        return rng.choice([int, float, complex])(v)

    def row(names):
        return [name(v) for v in names]

    keys = dict(keys)
    for key in sorted(keys.keys() & {"edges", "undirected_edges", "outer_face"}):
        keys[key] = list(map(row, keys[key]))
    for key in sorted(keys.keys() & {"incoming", "outgoing", "rotation"}):
        keys[key] = {name(v): row(order) for v, order in keys[key].items()}
    keys["positions"] = {name(v): at for v, at in keys.get("positions", {}).items()}
    keys["drawn_edges"] = [d | {"edge": row(d["edge"])} for d in keys.get("drawn_edges", ())]
    keys["edge_sets"] = [list(map(row, own)) for own in keys.get("edge_sets", ())]
    return keys


@pytest.mark.parametrize("kind", KINDS)
def test_spellings_change_no_document(kind, effort):
    for seed in range(5 * effort):
        rng = random.Random(seed)
        keys = random_instance(rng, kind, 6)
        plain, instance = Instance(**keys), Instance(**respelt(rng, keys))
        assert instance.to_dict() == plain.to_dict()
        evidence = uplanar.solve(instance) or uplanar.prove(instance)
        uplanar.verify(plain, json.loads(evidence.to_json()))
