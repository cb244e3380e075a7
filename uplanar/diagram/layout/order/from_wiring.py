"""The shortest ranks on which a wiring can be drawn with no further crossing.

Any ranks will do on which the arcs of its completion to an st-graph rise. Crossings and joints lie
between two ranks, and count as being on the earlier.
"""

from ....crossings.completion import StCompletion
from ....crossings.rows import restricted
from ....model.wiring import Wiring
from ..ranks.assignment import rank_program
from ..tuning import layering as tuning
from .tables import Layering, Tables
from .to_problem import MappedProblem


def from_wiring(
    tables: Tables, mapped: MappedProblem, wiring: Wiring, stretch: int = 1
) -> Layering | None:
    """``None`` if it cannot meet the rank constraints. A ``stretch`` adds spare ranks."""
    acyclic, n = tables.acyclic, len(tables.acyclic.tier)
    problem = mapped.problem
    # The edges that stand for nothing in the picture are left out.
    kept = {e: e for e, edge in enumerate(problem.edges) if mapped.items[e] or max(edge) >= n}
    completion = StCompletion(problem, restricted(problem, wiring, kept))
    flipped = [False] * len(acyclic.bundles)
    for e, items in enumerate(mapped.items):
        for i in (item - n for item in items if item < tables.first_border):
            flipped[i] = completion.ends[e][1] == tables.ends[i][0]
    program = rank_program(acyclic, flipped)
    variable = acyclic.tier + [program.variable() for _ in range(n, problem.n)]
    for u, v in completion.arcs:
        program.require(variable[u], variable[v], int(v < n))
    for (u, v), flip, turned in zip(tables.ends, tables.flips, flipped):
        if flip < 0 and not turned:
            program.require(variable[u], variable[v], 0)
    for i in mapped.faces:
        u, v = tables.ends[i]
        program.attract(variable[u], variable[v], 0, tuning.STAY_FLAT)
    if not (values := program.lowest()):
        return None
    # A node's rank is the middle one of its stretch, and the rest happens after the last.
    level = [stretch * values[each] + stretch // 2 for each in variable[:n]]
    floor = [stretch * values[each] + 2 * (stretch // 2) for each in variable]
    slabs = completion.slabs(floor, max(floor) + 1, joints=problem.n - n)
    first = stretch * min(values[: acyclic.tiers])
    rows = [
        [max(item, ~item) for item in row] for row in completion.rows(level, slabs, mapped.items)
    ]
    rank, rows = [r - first for r in level], rows[first : max(floor[:n]) + 1]
    _add_unwired(tables, mapped, rank, rows)
    faces = list(tables.table("face"))
    for i, e in mapped.faces.items():
        faces[i] = tables.table("fixed_face")[i] or (1 if completion.ends[e][1] >= n else -1)
    return Layering(rank, rows, faces)


def _add_unwired(
    tables: Tables, mapped: MappedProblem, rank: list[int], rows: list[list[int]]
) -> None:
    """An edge that was left out, or was flat until its ends parted, follows its left neighbour."""
    wired = {item for items in mapped.items for item in items}
    for item, ends in enumerate(tables.ends, len(rank)):
        u, v = sorted(ends, key=rank.__getitem__)
        for r in range(rank[u] + 1, rank[v]) if item not in wired else ():
            place = {other: i for i, other in enumerate(rows[r])}
            on_left = rows[r - 1][: rows[r - 1].index(u if r == rank[u] + 1 else item)]
            rows[r].insert(max((place.get(other, -1) for other in on_left), default=-1) + 1, item)
