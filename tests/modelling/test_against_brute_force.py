"""Random instances, constraints and objectives in all three libraries; 2,000 at effort 100."""

import random
from collections import Counter
from fractions import Fraction
from itertools import combinations, product

import pytest
from all_drawings import edges_of, term_values
from generators import random_instance
from pairwise import gaps_between
from user_models import LIBRARIES, Sat

import uplanar
from uplanar.modelling import starts
from uplanar.runtime.workers import entries

KINDS = ["plain", "mixed", "undirected", "levels", "pins", "lists", "combined", "any", "sets"]
KINDS += ["plane", "mixed-plane"]
MODES = ["ordering", "optional", "crossings", "crossings and optional", "angles"]
CASES = 4  # for each mode, at an effort of 1


class Case:
    """A literal is the index of a term or of one of two free variables, and its wanted value."""

    def __init__(self, mode, seed):
        self.rng = rng = random.Random(f"{mode} {seed}")
        self.crossings = "crossings" in mode
        self.kind = rng.choice(KINDS[-2:]) if mode == "angles" else KINDS[seed % len(KINDS)]
        self.instance = self._instance("optional" in mode)
        self.edges = edges = list(edges_of(self.instance))
        self.optional = self._optional() if "optional" in mode else []
        self.options = {
            "crossings": self.crossings,
            "optional": [self.name(e) for e in self.optional],
            "encoding": "angles" if mode == "angles" else "ordering",
            "complete": rng.random() < 0.3,
        }
        pairs = [pair for pair in combinations(edges, 2) if pair[0][2] == pair[1][2]]
        share = rng.choice([0, 0.5, 0.8]) if self.crossings else 1
        self.uncrossed = [pair for pair in pairs if rng.random() < share]
        self.terms = self._terms(mode, pairs)
        crossable = {frozenset(pair) for pair in pairs if pair not in self.uncrossed}
        self.possible = term_values(self.instance, self.terms, self.optional, crossable)
        count = len(self.terms) + 2
        self.rules = []
        for size in rng.choices([1, 2, 2, 3, 4], k=rng.randint(0, 3)):
            literals = [(rng.randrange(count), rng.randint(0, 1)) for _ in range(size)]
            self.rules.append((rng.randint(1, (size + 1) // 2), literals))
        scale = rng.choice([1, 1, Fraction(1, 4), Fraction(1, 100)])
        self.weights = [scale * rng.choice([-3, -1, 1, 2, 7, 40]) for _ in range(count)]
        self.aim = rng.choice([None, min, max])

    def _instance(self, optional):
        rng = self.rng
        while True:
            keys = random_instance(rng, self.kind, rng.randint(3, 5))
            if optional and (arcs := keys.get("edges")) and rng.random() < 0.4:
                u, v = rng.choice(arcs)
                loop = rng.random() < 0.3 and not keys.get("outer_face")
                keys["edges"] = [*arcs, (v, v if loop else u)]
            instance = uplanar.Instance(**keys)
            if len(edges_of(instance)) <= (6 if self.crossings else 9):
                return instance

    def _optional(self):
        cyclic = [e for e in self.edges if (e[1], e[0], e[2]) in self.edges]
        chosen = self.rng.sample(self.edges, min(len(self.edges), self.rng.randint(1, 3)))
        return list(dict.fromkeys([*cyclic[-2:], *chosen]))[:3]

    def _terms(self, mode, pairs):
        rng, vertices = self.rng, self.instance.vertices
        darts = [e[:2][::way] for e in self.edges for way in (1, -1)]
        pools = [[("below", *dart) for dart in darts], [("dropped", e) for e in self.optional]]
        if mode == "angles":
            pools += 2 * [[("large", *dart) for dart in darts]]
        if mode != "angles" or rng.random() < 0.4:
            pools.append([("below", *two) for two in product(vertices, repeat=2)])
            pools += 2 * [[("left", *pair[::way]) for pair in pairs for way in (1, -1)]]
        if self.crossings:
            pools.append([("may_cross", *pair) for pair in pairs if pair not in self.uncrossed])
        pools = [pool for pool in pools if pool]
        terms = [rng.choice(rng.choice(pools)) for _ in range(rng.randint(2, 5) * bool(pools))]
        terms += [(kind, *of[::-1]) for kind, *of in terms[:1] if kind in ("left", "below")]
        return list(dict.fromkeys(terms))

    def name(self, item):
        return item[: 2 + bool(self.instance.edge_sets)] if isinstance(item, tuple) else item

    def term(self, up, kind, *of):
        return getattr(up, kind)(*map(self.name, of))

    def write(self, library):
        early = library.variable()
        up = uplanar.formulate(self.instance, library.model, **self.options)
        late = library.variable()
        for pair in self.uncrossed * self.crossings:
            library.at_least(1, [library.negated(self.term(up, "may_cross", *pair))])
        return up, [*(self.term(up, *term) for term in self.terms), early, late]

    def restrict(self, library, things):
        for count, literals in self.rules:
            own = [things[i] if wanted else library.negated(things[i]) for i, wanted in literals]
            library.at_least(count, own)
        weights = [w if isinstance(w, int) else float(w) for w in self.weights]
        if self.aim:
            return library.optimise(list(zip(weights, things)), self.aim is max)
        for thing in things[-2:]:  # so that they are in the model
            library.at_least(1, [thing, library.negated(thing)])

    def costs(self):
        """For each solution."""
        return {
            values: sum(w * value for w, value in zip(self.weights, values))
            for terms, own in product(self.possible, product((0, 1), repeat=2))
            for values in [terms + own]
            if all(sum(values[i] == v for i, v in lits) >= count for count, lits in self.rules)
        }

    def check_drawing(self, found, terms, values):
        """By geometry that shares nothing with the product's check."""
        drawing, (dx, dy) = found.drawing, found.drawing.direction or (0, 1)
        at = {v: (dy * x - dx * y, dx * x + dy * y) for v, (x, y) in drawing.positions.items()}
        lines = {}
        for u, v, bends, graph in drawing.edges:
            e = (u, v, graph or 0) if (u, v, graph or 0) in self.edges else (v, u, 0)
            lines[e] = [at[u], *((dy * x - dx * y, dx * x + dy * y) for x, y in bends), at[v]]

        def sides(e, f):
            gaps = gaps_between(lines[e], lines[f]) if e in lines and f in lines else {}
            return {gap < 0 for gap in gaps.values() if gap} if len(gaps) > 1 else set()

        assert all(len(sides(*pair)) < 2 for pair in self.uncrossed)
        assert set(self.edges) - lines.keys() <= set(self.optional)
        for (kind, *of), value in zip(terms, values):
            if kind == "below":
                assert value == (at[of[0]][1] < at[of[1]][1])
            elif kind == "left":
                assert value == (sides(*of) == {True})
            elif kind == "may_cross":
                assert value or len(sides(*of)) < 2
            elif kind == "dropped":
                assert value == (of[0] not in lines)
        if not found.crossings:
            uplanar.verify(found.instance, found)


def check_library(case, library, seed):
    up, things = case.write(library)
    if isinstance(library, Sat):  # the quickest, so it also lists all that the terms can be
        listed = [(f, tuple(map(f.value, things[:-2]))) for f in up.solutions(things[:-2])]
        assert sorted(values for _, values in listed) == sorted(case.possible)
        for found, values in listed[-3:]:
            case.check_drawing(found, case.terms, values)
    factor, costs = case.restrict(library, things), case.costs()
    before = library.state()
    found = up.solve(seed=seed)
    assert library.state() == before
    assert found.status == ("yes" if costs else "no")
    own = library.own_solve() if case.options["complete"] else None
    assert (own is not None) == bool(costs and case.options["complete"])
    if not costs:
        return
    best = float(case.aim(costs.values())) if case.aim else None
    assert found.optimal and found.bound == found.objective
    if case.aim:
        assert factor * found.objective == pytest.approx(best)
    for result, value in [(found, found.value), *([(up.result(own), own)] if own else [])]:
        values = tuple(round(value(thing)) for thing in things)
        assert values in costs and (not case.aim or costs[values] == pytest.approx(best))
        case.check_drawing(result, case.terms, values)
    if seed % 3 == LIBRARIES.index(type(library)):
        chosen = [things[-1], *things[:2]]
        wanted = {}
        for values, cost in sorted(costs.items(), key=lambda c: c[1], reverse=case.aim is max):
            wanted.setdefault((values[-1], *values[:2]), float(cost))
        listed = {tuple(map(f.value, chosen)): f for f in up.solutions(chosen, seed=seed)}
        assert listed.keys() == wanted.keys()
        if case.aim:
            objectives = [factor * f.objective for f in listed.values()]
            assert objectives == pytest.approx([wanted[values] for values in listed])
            assert objectives == pytest.approx(list(wanted.values()))
            assert next(iter(listed.values())).optimal
            assert all(
                factor * f.objective == pytest.approx(best) for f in listed.values() if f.optimal
            )
    late = case._terms("ordering", [p for p in combinations(case.edges, 2) if p[0][2] == p[1][2]])
    case.check_drawing(found, late, [found.value(case.term(up, *term)) for term in late])


@pytest.mark.filterwarnings("ignore:PULP_CBC_CMD is deprecated")
@pytest.mark.parametrize("mode", MODES)
def test_agreement(mode, effort, monkeypatch):
    seen = Counter()
    for i in range(CASES * effort):
        seed = (i + CASES * MODES.index(mode)) % max(400, CASES * effort)  # a slice has every kind
        case = Case(mode, seed)
        with monkeypatch.context() as patch:
            if case.rng.random() < 0.4:
                patch.setattr(entries, "OPEN_MODEL", "impatient:solve")
            if case.rng.random() < 0.4:
                patch.setattr(starts, "_FEW_EDGES", 0)
            try:
                for library in LIBRARIES:
                    check_library(case, library(), seed)
            except uplanar.InputError as error:
                assert case.crossings and "drawn edges that stay apart" in str(error), seed
                seen["refused"] += 1
            except Exception as error:
                error.add_note(f"seed {seed}: {case.instance.to_dict()} {case.options}")
                raise
        seen["yes" if case.costs() else "no"] += 1
    print(mode, seen)
    assert seen["yes"] and (seen["no"] or effort == 1) and seen["refused"] <= effort // 5
