"""The dispatcher's table. ``auto`` takes the first row that applies, so cheaper rows come first."""

from dataclasses import dataclass
from math import inf

from ..errors import InputError, suggestion
from ..model.problem import Problem
from ..runtime.limits import NEVER, Deadline
from . import conditions

AUTO = "auto"
# Edges for each vertex. Below it a graph has many embeddings, and `relaxation` tries only a few.
_SPARSE = 1.7


@dataclass(frozen=True, eq=False)
class Method:
    name: str
    scope: str
    cost: str
    citation: str
    # ``module:function``, taking a Problem and Settings and returning an Outcome. It is named
    # rather than imported, so that nothing is loaded for a method that does not run.
    entry: str
    requires: tuple[conditions.Condition, ...] = ()
    polynomial: bool = False
    solver: bool = False  # whether it can reach a SAT, CP or ILP solver
    in_worker: bool = False  # whether it has a solver's model throughout, and so runs in the worker
    most_edges: float = inf  # past which a later row is the better choice
    fewest_edges: int = 0  # and likewise below this
    fewest_edges_if_sparse: int = 0  # and below this, in a sparse graph

    def suits_size(self, problem: Problem) -> bool:
        edges = len(problem.edges)
        sparse = self.fewest_edges_if_sparse * (edges < _SPARSE * problem.n)
        return max(self.fewest_edges, sparse) <= edges <= self.most_edges

    def obstacle(self, problem: Problem, deadline: Deadline = NEVER) -> str | None:
        """The first condition that the problem fails, or ``None`` if the method applies."""
        return conditions.first_obstacle(self.requires, problem, deadline)


# Not a row like the others: it runs before all of them, and applies when it leaves them nothing.
PRESOLVE = Method(
    "presolve",
    scope="instances that a quick refutation or the reductions settle",
    cost="O(m log m)",
    citation="",
    entry="",
    polynomial=True,
)

# The name for a solve whose reduced parts took a method that does not apply to the whole.
PARTS = Method(
    "parts",
    scope="instances whose reduced parts suit other methods than the whole does",
    cost="that of the parts' methods",
    citation="",
    entry="",
    solver=True,
)

_PLAIN = (conditions.only(), conditions.digraph)
_PLANE = (conditions.only("rotation", "outer_face"), conditions.full_rotation)
_TRICONNECTED = "Bertolazzi, Di Battista, Liotta, Mannino: Upward Drawings of Triconnected Digraphs"
_UP_TREE = (
    "Brückner, Himmel, Rutter: An SPQR-Tree-Like Embedding Representation for Upward Planarity"
)
_SPIRALITY = "Didimo, Giordano, Liotta: Upward Spirality and Upward Planarity Testing"
_EXTENSION = "Da Lozzo, Di Battista, Frati: Extending Upward Planar Graph Drawings"
_PINNED_ST = (
    conditions.only("positions", "drawn_edges", "incoming", "outgoing"),
    conditions.digraph,
    conditions.single_source,
    conditions.single_sink,
    conditions.connected,
)
_PATH_OR_CYCLE = (
    conditions.digraph,
    conditions.degree_two,
    conditions.connected,
    conditions.distinct_heights,
)
_MIXED = "Frati, Kaufmann, Pach, Tóth, Wood: On the Upward Planarity of Mixed Plane Graphs"
_TRIANGULATION = (conditions.only("rotation", "outer_face"), conditions.triangulation)
_LEVELS = (conditions.only("positions"), conditions.all_heights, conditions.unordered_levels)
_UPRIGHT = "positions", "drawn_edges", "incoming", "outgoing", "rotation", "outer_face"
_POINTS = "Giordano, Liotta, Whitesides: Embeddability Problems for Upward Planar Digraphs"

METHODS = (
    Method(
        "st-graph",
        scope="digraphs with one source and one sink",
        cost="O(m log m)",
        citation="Di Battista, Tamassia: Algorithms for Plane Representations of Acyclic Digraphs",
        entry="uplanar.exact.upward.st:solve",
        requires=(*_PLAIN, conditions.single_source, conditions.single_sink),
        polynomial=True,
    ),
    Method(
        "undirected",
        scope="graphs with only undirected edges and no constraints",
        cost="O(m log m)",
        citation="Lempel, Even, Cederbaum: An Algorithm for Planarity Testing of Graphs",
        entry="uplanar.exact.mixed.undirected:solve",
        requires=(conditions.only(), conditions.no_directed_edge),
        polynomial=True,
    ),
    Method(
        "face-sink",
        scope="single-source digraphs with a full rotation and perhaps an outer face",
        cost="O(m)",
        citation="Bertolazzi, Di Battista, Mannino, Tamassia: "
        "Optimal Upward Planarity Testing of Single-Source Digraphs",
        entry="uplanar.exact.upward.face_sink:solve",
        requires=(*_PLANE, conditions.digraph, conditions.single_source),
        polynomial=True,
    ),
    Method(
        "fixed-embedding",
        scope="digraphs with a full rotation and perhaps an outer face",
        cost="O(m^2)",
        citation=_TRICONNECTED,
        entry="uplanar.exact.upward.fixed_embedding:solve",
        requires=(*_PLANE, conditions.digraph),
        polynomial=True,
    ),
    Method(
        "single-source",
        scope="single-source digraphs",
        cost="O(m log m)",
        citation=_UP_TREE,
        entry="uplanar.exact.upward.single_source:solve",
        requires=(*_PLAIN, conditions.single_source),
        polynomial=True,
    ),
    Method(
        "partial-embedding",
        scope="biconnected single-source digraphs with any rotation, incoming and outgoing",
        cost="O(d m + m log m) for a source of degree d",
        citation=_UP_TREE,
        entry="uplanar.exact.upward.single_source:solve",
        requires=(
            conditions.only("rotation", "incoming", "outgoing"),
            conditions.digraph,
            conditions.single_source,
            conditions.no_cut_vertex,
        ),
        polynomial=True,
    ),
    Method(
        "triconnected",
        scope="triconnected digraphs, and their subdivisions",
        cost="O(m^2)",
        citation=_TRICONNECTED,
        entry="uplanar.exact.upward.triconnected:solve",
        requires=(*_PLAIN, conditions.triconnected),
        polynomial=True,
    ),
    Method(
        "series-parallel",
        scope="digraphs whose blocks are series-parallel",
        cost="O(n^4) at worst",
        citation=_SPIRALITY,
        entry="uplanar.exact.upward.spirality.series_parallel:solve",
        requires=(*_PLAIN, conditions.series_parallel),
        polynomial=True,
    ),
    Method(
        "path-extension",
        scope="directed paths and cycles with positions at distinct heights",
        cost="O(n log n)",
        citation=_EXTENSION,
        entry="uplanar.exact.extension.paths:solve",
        requires=(conditions.only("positions"), *_PATH_OR_CYCLE),
        polynomial=True,
    ),
    Method(
        "embedded-st-extension",
        scope="connected st-graphs with positions, drawn edges and full incoming and outgoing",
        cost="O(m log m)",
        citation=_EXTENSION,
        entry="uplanar.exact.extension.embedded_st:solve",
        requires=(*_PINNED_ST, conditions.full_lists),
        polynomial=True,
    ),
    Method(
        "st-extension",
        scope="connected st-graphs with positions, drawn edges and any incoming and outgoing",
        cost="O(m log m)",
        citation=_EXTENSION,
        entry="uplanar.exact.extension.st:solve",
        requires=_PINNED_ST,
        polynomial=True,
    ),
    Method(
        "embedded-path-extension",
        scope="directed paths and cycles with positions at distinct heights, and any incoming "
        "and outgoing",
        cost="O(n^3)",
        citation=_EXTENSION,
        entry="uplanar.exact.extension.embedded_paths:solve",
        requires=(conditions.only("positions", "incoming", "outgoing"), *_PATH_OR_CYCLE),
        polynomial=True,
    ),
    Method(
        "mixed-forest",
        scope="mixed triangulations whose undirected edges form a forest, with or without a "
        "rotation and an outer face",
        cost="O(n) with an outer face, O(n^2) at worst without",
        citation=_MIXED,
        entry="uplanar.exact.mixed.forests:solve",
        requires=(*_TRIANGULATION, conditions.undirected_forest),
        polynomial=True,
    ),
    Method(
        "mixed-3-tree",
        scope="mixed planar 3-trees, with or without a rotation and an outer face",
        cost="O(n)",
        citation=_MIXED,
        entry="uplanar.exact.mixed.three_trees:solve",
        requires=(*_TRIANGULATION, conditions.three_tree),
        polynomial=True,
    ),
    Method(
        "mixed-outerplane",
        scope="mixed graphs with a full rotation in which one face meets every vertex, and "
        "perhaps an outer face",
        cost="O(t n), if no inner face has more than t edges",
        citation=_MIXED,
        entry="uplanar.exact.mixed.outerplane:solve",
        requires=(*_PLANE, conditions.outerplane),
        polynomial=True,
    ),
    Method(
        "level",
        scope="graphs with a height for every vertex and at most one pin on each level",
        cost="O(m log m)",
        citation="Jünger, Leipert: Level Planar Embedding in Linear Time",
        entry="uplanar.exact.levels.level_planarity:solve",
        requires=_LEVELS,
        polynomial=True,
    ),
    Method(
        "hanani-tutte",
        scope="graphs with a height for every vertex and at most one pin on each level",
        cost="O(m w) to decide and O(n^2 w) at worst to draw, if at most w edges pass any height",
        citation="Fulek, Pelsmajer, Schaefer, Štefankovič: "
        "Hanani-Tutte, Monotone Drawings, and Level-Planarity",
        entry="uplanar.exact.levels.hanani_tutte:solve",
        requires=_LEVELS,
        polynomial=True,
    ),
    Method(
        "point-set",
        scope='instances with direction "any"',
        cost="O(n^3 log n) at worst: level, for up to n^2 directions",
        citation=_POINTS,
        entry="uplanar.exact.points.point_sets:solve",
        requires=(conditions.free_direction,),
        polynomial=True,
    ),
    Method(
        "simultaneous-st",
        scope="edge_sets of st-graphs, without positions",
        cost="O(m log m)",
        citation=_POINTS,
        entry="uplanar.exact.points.simultaneous:solve",
        requires=(conditions.only("edge_sets"), conditions.st_graphs),
        polynomial=True,
    ),
    Method(
        "spirality",
        scope="digraphs",
        cost="exponential only in the largest number of children of an R-node",
        citation=_SPIRALITY,
        entry="uplanar.exact.upward.spirality.general:solve",
        requires=_PLAIN,
        most_edges=300,  # a larger R-node may need the solver that `decomposition` has
    ),
    Method(
        "decomposition",
        scope="graphs, mixed or not, without constraints",
        cost="as spirality, but a solver takes over each R-node that proves hard",
        citation="",
        entry="uplanar.dispatch.decomposition:solve",
        requires=(conditions.only(),),
        solver=True,
    ),
    Method(
        "angles",
        scope="graphs, mixed or not, with a full rotation and perhaps an outer face",
        cost="a solver, on O(m) variables",
        citation=_TRICONNECTED,
        entry="uplanar.formulations.angles:solve",
        requires=_PLANE,
        solver=True,
        in_worker=True,
    ),
    Method(
        "relaxation",
        scope="connected graphs, mixed or not, with constraints that include at most "
        f"{conditions.FEW_HEIGHTS} positions",
        cost="as ordering at worst; usually a solver on O(k m) variables, for k fixed heights",
        citation="",
        entry="uplanar.dispatch.relaxation:solve",
        requires=(conditions.only(*_UPRIGHT), conditions.few_constraints, conditions.connected),
        solver=True,
        fewest_edges=100,  # below which the ordering model is quicker than several of strips
        fewest_edges_if_sparse=500,
    ),
    Method(
        "hybrid",
        scope='every instance without direction "any"',
        cost="as ordering at worst; with many fixed heights, usually a solver on O(m) variables",
        citation="",
        entry="uplanar.dispatch.hybrid:solve",
        requires=(conditions.only(*_UPRIGHT, "edge_sets"),),
        solver=True,
        in_worker=True,
        fewest_edges=40,  # below which the solver is done before the local search is set up
    ),
    Method(
        "ordering",
        scope="every instance",
        cost="a solver, on O(m^2) variables",
        citation="Chimani, Zeranski: Upward Planarity Testing via SAT",
        entry="uplanar.formulations.ordering.search:solve",
        solver=True,
        in_worker=True,
    ),
    Method(
        "exhaustive",
        scope=f"every instance of up to {conditions.TINY} vertices",
        cost="exponential",
        citation="",
        entry="uplanar.exact.exhaustive:solve",
        requires=(conditions.tiny,),
    ),
)


def by_name(name: str) -> Method:
    rows = {row.name: row for row in (PRESOLVE, PARTS, *METHODS)}
    if not isinstance(name, str) or name not in rows:
        raise InputError(f"unknown method {name!r}; {suggestion(name, [AUTO, *rows])}")
    return rows[name]


def first_applicable(problem: Problem, deadline: Deadline) -> Method:
    return next(
        row for row in METHODS if row.suits_size(problem) and not row.obstacle(problem, deadline)
    )
