"""Straight edges on a grid by naive geometry and brute force, with none of the package's."""

from itertools import combinations, count, product
from math import inf

from uplanar.grid.problem import GridProblem
from uplanar.model.problem import Problem


def side(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def lies_on(p, a, b):
    """Strictly inside a segment that is not horizontal."""
    return (a[1] < p[1] < b[1] or b[1] < p[1] < a[1]) and not side(a, b, p)


def cross(a, b, c, d):
    return side(a, b, c) * side(a, b, d) < 0 and side(c, d, a) * side(c, d, b) < 0


def crossings_of(grid, points):
    """Asserts that the drawing is valid, and counts each pair of copies."""
    problem = grid.problem
    assert len(set(points)) == len(points) == problem.n
    for v, (x, y) in enumerate(points):
        assert type(x) is type(y) is int
        assert 0 <= x <= (inf if grid.width is None else grid.width)
        assert 0 <= y <= (inf if grid.height is None else grid.height)
        assert (problem.x.get(v, x), problem.y.get(v, y)) == (x, y)
    lines = [(points[u], points[v]) for u, v in problem.edges]
    for (a, b), directed in zip(lines, problem.directed):
        assert a[1] < b[1] if directed else a[1] != b[1]
        assert not any(lies_on(p, a, b) for p in points)
    pairs = combinations(zip(lines, grid.copies), 2)
    return sum(i * j for (one, i), (other, j) in pairs if cross(*one, *other))


def fewest_crossings(grid, width, height, below=inf):
    """In this box, if some drawing has fewer than ``below``; otherwise ``None``."""
    problem = grid.problem
    order = []  # each vertex has as many edges as possible to those before it
    while len(order) < problem.n:
        rest = [v for v in range(problem.n) if v not in order]
        order.append(max(rest, key=lambda v: _ties(problem, v, order)))
    edges = list(zip(problem.edges, problem.directed, grid.copies))
    at, best = {}, None

    def place(lines, crossings):
        nonlocal best, below
        if len(at) == problem.n:
            best = below = crossings
            return
        v = order[len(at)]
        own = [edge for edge in edges if v in edge[0] and sum(edge[0]) - v in at]
        for p in product(range(width + 1), range(height + 1)):
            if crossings >= below:
                return
            if p in at.values() or (problem.x.get(v, p[0]), problem.y.get(v, p[1])) != p:
                continue
            at[v] = p
            if all(at[a][1] < at[b][1] or (at[a][1] > at[b][1] and not d) for (a, b), d, _ in own):
                new = [(at[a], at[b], copies) for (a, b), _, copies in own]
                if not any(lies_on(p, a, b) for a, b, _ in lines) and not any(
                    lies_on(q, a, b) for a, b, _ in new for q in at.values()
                ):
                    more = sum(i * j for a, b, i in new for c, d, j in lines if cross(a, b, c, d))
                    if crossings + more < below:
                        place(lines + new, crossings + more)
            del at[v]

    place([], 0)
    return best


def _ties(problem, v, placed):
    own = [sum(edge) - v for edge in problem.edges if v in edge]
    return v in problem.x, sum(w in placed for w in own), len(own)


def least_area(grid, crossings):
    """Of a drawing with at most so many crossings. There must be one."""
    most = [inf if length is None else length for length in (grid.width, grid.height)]
    for area in count(max(grid.problem.n, 1)):
        boxes = [(w, area // (w + 1) - 1) for w in range(area) if area % (w + 1) == 0]
        for w, h in boxes:
            if (
                w <= most[0]
                and h <= most[1]
                and fewest_crossings(grid, w, h, crossings + 1) is not None
            ):
                return area


def grid_of(n, edges, width=None, height=None, *, directed=None, copies=None, x=(), y=()):
    directed = directed or [True] * len(edges)
    problem = Problem(list(map(str, range(n))), list(edges), directed, [0] * len(edges))
    problem.x, problem.y = dict(x), dict(y)
    return GridProblem(problem, copies or [1] * len(edges), width, height)


def random_grid(rng, n, side_length, *, plane=True, plain=False):
    """A problem and a drawing of it. Unless it is plain, it may have every kind of constraint."""
    points = rng.sample(list(product(range(side_length + 1), repeat=2)), n)
    pairs = [(u, v) for u, v in product(range(n), repeat=2) if points[u][1] < points[v][1]]
    rng.shuffle(pairs)
    edges, wanted = [], rng.randint(n - 2, 3 * n)
    for u, v in pairs:
        a, b = points[u], points[v]
        crossed = plane and any(cross(a, b, points[c], points[d]) for c, d in edges)
        if len(edges) < wanted and not crossed and not any(lies_on(p, a, b) for p in points):
            edges.append((u, v))
    if plain:
        return grid_of(n, edges), points
    loose, levelled, pinned = (rng.choice([0, 0, share]) for share in (0.5, 0.6, 0.3))
    x = {v: points[v][0] for v in range(n) if rng.random() < pinned}
    y = {v: points[v][1] for v in range(n) if v in x or rng.random() < levelled}
    directed = [rng.random() >= loose for _ in edges]
    edges = [e if d or rng.random() < 0.5 else e[::-1] for e, d in zip(edges, directed)]
    copies = [rng.choice([1, 1, 1, 2, 3]) for _ in edges]
    box = [rng.choice([None, side_length]) for _ in range(2)]
    return grid_of(n, edges, *box, directed=directed, copies=copies, x=x, y=y), points


def spiral(turns):
    """The family of Di Battista, Tamassia and Tollis. Every embedding needs exponential area."""
    edges = [(0, 1)]
    for s in range(2, 2 * turns, 2):
        t = s + 1
        edges += (s, s - 2), (t - 2, t), (s, t - 2), (s - 2, t)
        if s > 2:
            edges += (s, t - 4), (s - 4, t)
    return grid_of(2 * turns, edges)
