"""The sweep that stops only at vertices, against the one that stops at every bend and all pairs."""

import random
from contextlib import nullcontext
from fractions import Fraction

import pytest
from generators import fits, random_drawing

import uplanar
from uplanar.answer_checks.neighbours import arrangement
from uplanar.coordinates.engines import table
from uplanar.model import rational
from uplanar.model.geometry import Clash, sweep
from uplanar.model.rational import x_at


def disturbed(rng):
    """A drawing with more bends, of which some move, on a grid so coarse that lines often touch."""
    points, lines = random_drawing(rng, rng.randint(2, 6))
    for _ in range(8):
        changed = []
        for line in [
            *lines.values(),
            *rng.sample([*lines.values()], bool(lines) * (rng.random() < 0.1)),
        ]:
            halves = range(2 * line[0][1] + 1, 2 * line[-1][1])
            heights = {y for _, y in line} | {Fraction(y, 2) for y in halves if rng.random() < 0.5}
            changed.append([(x_at(line, y), y) for y in sorted(heights)])
        for line in rng.choices(changed, k=rng.choice([0, 1, 1, 2, 3]) * bool(changed)):
            if len(line) > 2:
                i = rng.randrange(1, len(line) - 1)
                x, y = line[i]
                line[i] = Fraction(round(2 * x) + rng.randint(-2, 2), 2), y + (rng.random() < 0.05)
        extra = [(rng.randint(0, 3), rng.randint(0, 3))] * (rng.random() < 0.2)
        yield dict(enumerate(points + extra)), dict(enumerate(changed))


def is_plane(points, lines):
    return len(set(points)) == len(points) and all(
        fits(line, points, lines[:i]) for i, line in enumerate(lines)
    )


def test_both_sweeps_find_the_same(effort, monkeypatch):
    kinds = []
    for seed in range(60 * effort):
        monkeypatch.setattr(rational, "_LARGEST_SCALE", 2**99 if seed % 4 else 0)
        for points, lines in disturbed(random.Random(seed)):
            try:
                expected = sweep(points, lines)
                kinds.append("none")
            except Clash as clash:
                expected = None
                kinds.append(clash.kind)
            found = arrangement(points, lines)
            assert found == expected, seed
            assert bool(found) == is_plane([*points.values()], [*lines.values()]), seed
            assert not found or list(found.beside) == list(expected.beside)
    assert all(
        kinds.count(kind) > 5 for kind in ("none", "coincidence", "fall", "touch", "crossing")
    )


def test_verify_agrees_with_all_pairs_on_damaged_drawings(effort, monkeypatch):
    """One bend goes, or moves onto or just beside another edge."""
    monkeypatch.setattr(table, "_MOST_PLANAR_POINTS", -1)
    rng, verdicts = random.Random(0), []
    for instance in uplanar.generate("upe-path-cycle", 16, 4 * effort):
        drawing = uplanar.solve(instance).drawing
        at = drawing.positions
        lines = [[at[u], *bends, at[v]] for u, v, bends, _ in drawing.edges]
        bent = [e for e, line in enumerate(lines) if len(line) > 2]
        for e in rng.choices(bent, k=30) if bent else ():
            line, others = list(lines[e]), lines[:e] + lines[e + 1 :]
            x, y = line.pop(i := rng.randrange(1, len(line) - 1))
            beside = [x_at(other, y) for other in others if other[0][1] <= y <= other[-1][1]]
            if beside and rng.random() < 0.8:
                nearest = min(beside, key=lambda value: abs(value - x))
                line.insert(i, (nearest + Fraction(rng.randint(-1, 1), 10**30), y))
            edges = list(drawing.edges)
            edges[e] = edges[e]._replace(bends=tuple(line[1:-1]))
            verdicts.append(fits(line, at.values(), others))
            with nullcontext() if verdicts[-1] else pytest.raises(uplanar.DrawingError):
                uplanar.verify(instance, uplanar.Drawing(at, tuple(edges)))
    assert 0.1 < sum(verdicts) / len(verdicts) < 0.9
