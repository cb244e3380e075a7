"""The table of families: a kind of drawing, what of it is kept, and the moves that change it."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial
from random import Random

from ...dispatch import conditions
from ...dispatch.table import by_name
from ...errors import InputError, suggestion
from ...model.instance import Instance
from ...model.problem import Problem, normalise
from . import moves
from .candidates import Kept
from .formulas import FORMULA_FAMILIES
from .grids import grid
from .planted import Planted
from .sweeps import bundle, largest_block, meander, swept
from .triangles import grown, triangulation


@dataclass(frozen=True)
class Family:
    name: str
    about: str
    method: str  # the first that applies to all its instances
    shape: Callable[[Random, int], Planted]
    kept: Kept
    moves: tuple[moves.Move, ...]
    requires: tuple[conditions.Condition, ...] = ()  # besides what the method does
    smallest: int = 2

    def holds(self, instance: Instance, but: Collection[conditions.Condition] = ()) -> bool:
        needs = [c for c in (*by_name(self.method).requires, *self.requires) if c not in but]
        return conditions.first_obstacle(needs, normalise(instance)[0]) is None


def _dense(rng: Random, n: int) -> Planted:
    drawing = triangulation(rng, n, 6 * n)
    return Planted(drawing.points, {edge: [] for edge in drawing.bends if rng.random() < 0.75})


def _triconnected(rng: Random, n: int) -> Planted:
    return triangulation(rng, n, 6 * n, thinned=True)


def _any_graph(rng: Random, n: int) -> Planted:
    if rng.random() < 0.4:
        return grown(rng, n, rigid=0.4, pendants=0.05)
    return swept(rng, n) if rng.random() < 0.6 else _dense(rng, n)


def _rooted_block(rng: Random, n: int) -> Planted:
    return largest_block(bundle(rng, n) if rng.random() < 0.3 else _ROOTED(rng, n))


def _path_or_cycle(rng: Random, n: int) -> Planted:
    return meander(rng, n, closed=rng.random() < 0.4, ties=False)


def _flipped(rng: Random, n: int) -> Planted:
    return triangulation(rng, n, rng.choice([2, n, 6 * n]))


def _path(problem: Problem) -> str | None:
    closed = "it is a cycle" if len(problem.edges) >= problem.n else None
    return closed or conditions.degree_two(problem)


_SPARSE = partial(swept, fan=2)
_APART = partial(swept, ties=False)
_ROOTED = partial(swept, sources=False)
_ST = partial(_ROOTED, sinks=False)

_TURN = (moves.turn_edges,)
_GRAPH = (*_TURN, *_TURN, moves.add_edge)
_PLANE = (*_TURN, *_TURN, moves.move_outer_face)
_MIXED_PLANE = (*_PLANE, moves.direct_edge)
_PINS = (moves.slide_pin, moves.slide_pin, moves.lift_pin)
_SETS = (moves.swap_names, moves.add_edge)

_EMBEDDED = Kept(rotation=1, outer_face=0.5)
_MIXED = Kept(undirected=0.3, rotation=1, outer_face=0.5)
_UPE = Kept(heights=0.5, drawn=0.3)
_UPE_FUE = Kept(heights=0.5, drawn=0.3, lists=1)

# fmt: off
_ROWS = (
    Family("upt-st", "digraphs with one source and one sink", "st-graph",
           _ST, Kept(), _GRAPH),
    Family("undirected", "undirected graphs", "undirected",
           _any_graph, Kept(undirected=1), (moves.add_edge,)),
    Family("upt-single-source", "single-source digraphs", "single-source",
           _ROOTED, Kept(), _GRAPH),
    Family("upt-single-source-embedded", "single-source digraphs with a rotation", "face-sink",
           _ROOTED, _EMBEDDED, _PLANE),
    Family("upt-fixed-embedding", "digraphs with a rotation", "fixed-embedding",
           _any_graph, _EMBEDDED, _PLANE),
    Family("partial-embedding", "single-source blocks with partial orders", "partial-embedding",
           _rooted_block, Kept(lists=0.4, rotation=0.6),
           (*_GRAPH, moves.mirror_orders, moves.shuffle_order)),
    Family("upt-triconnected", "triconnected digraphs", "triconnected",
           _triconnected, Kept(), _TURN, smallest=4),
    Family("upt-series-parallel", "digraphs with series-parallel blocks", "series-parallel",
           partial(grown, pendants=0.03), Kept(), _TURN),
    Family("upe-path-cycle", "paths and cycles pinned at distinct heights", "path-extension",
           _path_or_cycle, Kept(heights=0.6), (moves.lift_pin, moves.swap_pins)),
    Family("upe-fue-path-cycle", "the same with full lists", "embedded-path-extension",
           _path_or_cycle, Kept(heights=0.7, lists=1), (moves.lift_pin, moves.mirror_orders),
           (conditions.full_lists,)),
    Family("upe-st", "st-graphs with pins and drawn edges", "st-extension",
           _ST, Kept(heights=0.8, drawn=0.5), (*_PINS, moves.add_edge)),
    Family("upe-fue-st", "the same with full lists", "embedded-st-extension",
           _ST, Kept(heights=0.8, drawn=0.5, lists=1), (*_PINS, moves.mirror_orders)),
    Family("mixed-forest-triangulation", "mixed triangulations with a forest undirected",
           "mixed-forest",
           _flipped, Kept(undirected=0.4, forest=True, rotation=1, outer_face=0.5), _MIXED_PLANE,
           smallest=3),
    Family("mixed-3-tree", "mixed plane 3-trees", "mixed-3-tree",
           partial(triangulation, flips=0), _MIXED, _MIXED_PLANE, smallest=3),
    Family("mixed-outerplane", "mixed outerplane graphs", "mixed-outerplane",
           partial(grown, inner=False, pendants=0.1),
           Kept(undirected=0.15, rotation=1, outer_face=0.8), _MIXED_PLANE),
    Family("level", "digraphs with every height fixed", "level",
           swept, Kept(heights=1, pins=0), (moves.lift_pin, moves.add_edge)),
    Family("upe-distinct-heights", "digraphs with every vertex pinned at its own height", "level",
           _APART, Kept(heights=1), (moves.lift_pin, moves.add_edge),
           (conditions.distinct_heights,)),
    Family("point-set", "pinned digraphs with a free direction", "point-set",
           swept, Kept(heights=1, any_direction=True), (moves.slide_pin, *[moves.add_edge] * 3)),
    Family("simultaneous-st", "two st-graphs on the same vertices", "simultaneous-st",
           partial(_ST, ties=False), Kept(graphs=2), _SETS),
    Family("upt-general", "sparse digraphs", "spirality", _SPARSE, Kept(), _GRAPH),
    Family("upt-dense", "dense digraphs", "spirality", _dense, Kept(), _TURN),
    Family("upt-cut-vertices", "digraphs with many small blocks", "spirality",
           partial(grown, rigid=0.5, pendants=0.2), Kept(), _TURN),
    Family("mixed-free", "mixed graphs", "decomposition",
           _any_graph, Kept(undirected=0.3), (*_GRAPH, moves.direct_edge)),
    Family("mixed-plane", "mixed graphs with a rotation", "angles",
           _any_graph, _MIXED, _MIXED_PLANE),
    Family("mixed-triangulation", "mixed plane triangulations", "angles",
           _flipped, _MIXED, _MIXED_PLANE, (conditions.triangulation,), smallest=3),
    Family("grid-five-pins", "directed grids with diagonals and five pins", "relaxation",
           grid, Kept(count=5), (*_PINS, *_PINS, moves.swap_pins, *_TURN)),
    Family("grid-undirected-pins", "undirected grids with diagonals and three pins", "relaxation",
           grid, Kept(undirected=1, count=3), (*_PINS, moves.add_edge), smallest=3),
    Family("grid-mixed-pins", "grids with diagonals, 60% undirected, and five pins", "relaxation",
           grid, Kept(undirected=0.6, count=5),
           (*_PINS, moves.swap_pins, *_TURN, moves.direct_edge)),
    Family("grid-rotations", "mixed grids with diagonals, a pin and some rotations", "relaxation",
           grid, Kept(undirected=0.5, count=1, rotation=0.2),
           (moves.mirror_orders, moves.shuffle_order, *_TURN)),
    Family("upe-general", "digraphs with pins and drawn edges", "hybrid",
           _SPARSE, _UPE, (*_PINS, moves.add_edge)),
    Family("upe-fue-general", "the same with full lists", "hybrid",
           _SPARSE, _UPE_FUE, _PINS, (conditions.full_lists,)),
    Family("upe-few-pins", "digraphs with a tenth of the vertices pinned", "hybrid",
           _SPARSE, Kept(heights=0.1), (*_PINS, *_GRAPH)),
    Family("mixed-few-pins", "mixed graphs with a twentieth of the vertices pinned", "hybrid",
           _SPARSE, Kept(undirected=0.5, heights=0.05), (*_PINS, *_GRAPH, moves.direct_edge)),
    Family("upe-mostly-drawn", "digraphs of which about half is drawn", "hybrid",
           partial(swept, fan=4), Kept(heights=0.85, drawn=0.8), (*_PINS, moves.add_edge)),
    Family("upe-fue-path-ties", "paths with full lists, and pins that share heights", "hybrid",
           partial(meander, closed=False, ties=True), Kept(heights=0.7, lists=1), _PINS,
           (_path, conditions.full_lists)),
    Family("level-ordered", "digraphs with every vertex pinned", "hybrid",
           _SPARSE, Kept(heights=1), _PINS),
    Family("level-partial", "digraphs with every height fixed, and half pinned", "hybrid",
           _SPARSE, Kept(heights=1, pins=0.5), (*_PINS, moves.add_edge)),
    Family("simultaneous", "two digraphs on the same vertices", "hybrid",
           _APART, Kept(graphs=2), _SETS),
    Family("combined", "mixed graphs with some of every constraint", "hybrid",
           _SPARSE, Kept(undirected=0.3, heights=0.6, pins=0.8, drawn=0.3, lists=0.4, rotation=0.6),
           (*_PINS, *_GRAPH, moves.mirror_orders, moves.direct_edge)),
)
# fmt: on
FAMILIES = {family.name: family for family in _ROWS}


def family_named(name: str) -> Family:
    if not isinstance(name, str) or name not in FAMILIES:
        known = [*FAMILIES, *FORMULA_FAMILIES]
        raise InputError(f"unknown family {name!r}; {suggestion(name, known)}")
    return FAMILIES[name]
