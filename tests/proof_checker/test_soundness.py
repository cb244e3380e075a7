"""No proof is accepted for an instance that has a drawing, however the proof came about."""

import copy
import random
from collections import Counter
from contextlib import suppress
from itertools import combinations, count, islice, pairwise, permutations

import pytest
from generators import KINDS, random_instance
from pysat.solvers import Minisat22

import uplanar
from uplanar import InputError, Instance, ProofError
from uplanar.graph import elements
from uplanar.proof_checker.formula import Formula, transitive
from uplanar.proof_checker.reading import StepLimit
from uplanar.prover.counting import ear_orders
from uplanar.prover.direct import direct_proof
from uplanar.prover.parts import distinct_edges, document_of, spanned
from uplanar.runtime.limits import NEVER


def instances(kind, status, seed):
    for i in count():
        rng = random.Random(f"{seed} {kind} {i}")
        instance = Instance(**random_instance(rng, kind, rng.randint(3 + 2 * (status == "no"), 8)))
        if uplanar.solve(instance).status == status:
            yield rng, instance


def satisfiable(part):
    formula = Formula(part, StepLimit())
    with Minisat22(bootstrap_with=formula.clauses()) as solver:
        # Edges of different sets are never compared, and nor is an edge with a vertex.
        for things in (part.around, part.edges):
            for i, j, k in combinations([formula.number[thing] for thing in things], 3):
                solver.append_formula([transitive(i, j, k), transitive(k, j, i)])
        return solver.solve()


def contracted(part, rng):
    steps = []
    for v in rng.sample(list(part.around), len(part.around)):
        with suppress(ProofError):
            part.contract(v)
            steps.append(v)
    return steps


def refused(instance, document):
    try:
        uplanar.verify(instance, document)
    except (ProofError, InputError):
        return True
    return False


@pytest.mark.parametrize("kind", KINDS)
def test_no_evidence_holds_for_a_solvable_instance_or_a_part_of_it(kind, effort):
    """With every set of vertices, the evidence by angles is as strong as it can be."""
    for rng, instance in islice(instances(kind, "yes", "plain"), 20 * effort):
        edges = distinct_edges(instance)
        assert satisfiable(spanned(instance, edges)), instance.to_dict()
        everyone = list(map(str, instance.vertices))
        assert refused(instance, document_of(instance, edges, {"kind": "geometry"}, alone=everyone))
        some = [edge for edge in edges if rng.random() < 0.75]
        steps = contracted(part := spanned(instance, some), rng)
        assert satisfiable(part), (instance.to_dict(), some, steps)
        for order in ear_orders(some, NEVER) if len(some) < 11 and kind != "sets" else ():
            names = list(spanned(instance, order).around)
            sets = [list(s) for size in range(len(names) + 1) for s in combinations(names, size)]
            evidence = {"kind": "angles", "sets": sets}
            assert refused(instance, document_of(instance, order, evidence, steps[:1]))
            assert refused(instance, document_of(instance, order, evidence)), instance.to_dict()


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "undirected"])
def test_the_plain_encoding_misses_no_negative_instance(kind, effort):
    for _, instance in islice(instances(kind, "no", "complete"), 4 * effort):
        if direct_proof(instance, NEVER) is None:
            assert not satisfiable(spanned(instance, distinct_edges(instance))), instance.to_dict()


@pytest.mark.parametrize("kind", ["plane", "lists", "combined"])
def test_contracting_undoes_subdividing(kind, effort):
    for seed in range(15 * effort):
        keys = random_instance(random.Random(seed), kind, 6) | {"drawn_edges": []}
        plain = Instance(**keys)
        middle = {e: "{}~{}".format(*e) for e in plain.edges}
        middle |= {(v, u): name for (u, v), name in middle.items()}
        keys["edges"] = [half for e in plain.edges for half in pairwise([e[0], middle[e], e[1]])]
        keys["undirected_edges"] = [e for e in plain.undirected_edges if e not in middle]
        keys["outer_face"] = [(u, middle.get((u, v), v)) for u, v in plain.outer_face]
        for key in ("incoming", "outgoing", "rotation"):
            orders = getattr(plain, key).items()
            keys[key] = {v: [middle.get((v, w), w) for w in order] for v, order in orders}
        expected, part = (spanned(i, distinct_edges(i)) for i in (plain, Instance(**keys)))
        for name in dict.fromkeys(middle.values()):
            part.contract(name)
        for field in ("around", "arcs", "incoming", "outgoing", "rotation", "outer", "pins"):
            assert getattr(part, field) == getattr(expected, field), (seed, field)


def neighbours(instance, rng):
    """The instance with one element dropped or changed, in random order."""
    keys = instance.to_dict()
    changes = []

    def replaced(key, i, value):
        return {key: [*keys[key][:i], *value, *keys[key][i + 1 :]]}

    for i, edge in enumerate(keys.get("edges", ())):
        changes.append(replaced("edges", i, [edge[::-1]]))
        loose = [*keys.get("undirected_edges", ()), edge]
        changes.append(replaced("edges", i, []) | {"undirected_edges": loose})
    for i, edges in enumerate(keys.get("edge_sets", ())):
        for j in range(len(edges)):
            moved = replaced("edge_sets", i, [edges[:j] + edges[j + 1 :]])
            changes.append({"edge_sets": [*moved["edge_sets"], [edges[j]]]})
    for v, (x, y) in keys.get("positions", {}).items():
        for point in ([rng.randint(-3, 12), y], [x, f"{rng.randint(-4, 20)}/2"]):
            changes.append({"positions": keys["positions"] | {v: point}})
    for i, drawn in enumerate(keys.get("drawn_edges", ())):
        bends = [[rng.randint(-3, 12), y] for _, y in drawn["bends"]]
        changes.append(replaced("drawn_edges", i, [drawn | {"bends": bends}]))
    for key in ("incoming", "outgoing", "rotation"):
        for v, order in keys.get(key, {}).items():
            changes.append({key: keys[key] | {v: rng.sample(order, len(order))}})
    for i, dart in enumerate(keys.get("outer_face", ())):
        other = rng.choice(keys.get("edges") or [dart])
        changes += (replaced("outer_face", i, [each]) for each in (dart[::-1], other))
    changes.append({"direction": "any" if instance.direction == "up" else "up"})
    changes += (*elements.edges(instance), *elements.positions(instance))
    changes += elements.details(instance)
    for change in rng.sample(changes, len(changes)):
        with suppress(InputError):
            if isinstance(change, dict):
                yield Instance.from_dict(keys | change)
            else:
                yield elements.without(instance, [change])


def places(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from places(value[key], (*path, key))


def mutated(document, instance, rng):
    """Values are dropped, doubled, swapped, nudged, or replaced by hostile ones."""
    document, names = copy.deepcopy(document), list(map(str, instance.vertices))
    hostile = [True, False, None, 0, -1, 1.0, 10**30, -(2**61), "", [], {}, [[]], "clauses"]
    for _ in range(rng.choice([1, 1, 2, 4])):
        *path, key = rng.choice(list(places(document))[2:] or [("format",)])
        holder = document
        for step in path:
            holder = holder[step]
        value, way = holder[key], rng.randrange(5)
        if way == 0 and key != "format":
            del holder[key]
        elif way == 1 and isinstance(holder, list):
            holder.insert(rng.randint(0, len(holder)), copy.deepcopy(value))
        elif way == 2:
            holder[key] = copy.deepcopy(rng.choice(hostile))
        elif type(value) is int:
            holder[key] = rng.choice([-value, value + 1, value - 1, rng.randint(-30, 30)])
        elif isinstance(value, str):
            holder[key] = rng.choice(names)
        elif isinstance(value, list) and path == ["part"] and key == "edges":
            width = 2 + bool(instance.edge_sets)
            holder[key] += [list(e[:width]) for e in distinct_edges(instance)[:: rng.randint(2, 9)]]
        elif isinstance(value, list):
            rng.shuffle(value)
        elif isinstance(document.get("steps"), list):
            document["steps"].append({"contract": rng.choice(names)})
    return document


@pytest.mark.parametrize("kind", KINDS)
def test_neither_a_proof_nor_its_mutations_survive_a_change_that_allows_a_drawing(kind, effort):
    tried = Counter()
    for rng, instance in islice(instances(kind, "no", "changed"), 3 * effort):
        proof = uplanar.prove(instance, clausal=rng.random() < 0.3)
        document = proof.to_dict()
        uplanar.verify(instance, document)
        # Few changes to the whole allow a drawing, but most changes to the proof's part do.
        for whole in (instance, proof.part):
            for changed in islice(neighbours(whole, rng), 10):
                if uplanar.solve(changed):
                    tried[proof.kind] += 1
                    assert refused(changed, document), (changed.to_dict(), document)
                    for _ in range(8):
                        mutant = mutated(document, changed, rng)
                        assert refused(changed, mutant), (changed.to_dict(), mutant)
    print(f"solvable neighbours: {tried.total()} {dict(tried)}")
    assert tried


def test_no_path_is_evidence_in_a_solvable_instance(effort):
    for kind in ("mixed", "levels", "combined", "any", "sets"):
        for _, instance in islice(instances(kind, "yes", "paths"), effort):
            edges, names = distinct_edges(instance), list(map(str, instance.vertices))
            for path in permutations(names[:5], 2):
                for evidence in (
                    {"kind": "heights", "path": list(path)},
                    {"kind": "heights", "path": [*path, names[-1]]},
                    {"kind": "cycle", "path": [*path, path[0]]},
                    {"kind": "cycle", "path": [*path, names[-1], path[0]]},
                ):
                    assert refused(instance, document_of(instance, edges, evidence, alone=names))
