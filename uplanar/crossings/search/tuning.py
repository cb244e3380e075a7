"""The constants of the search for few crossings, and of its kernel.

*Work* is counted in steps of the moves, as in ``budget.py``. Temperatures are in crossings.
"""

from typing import Final

# The first drawing:
STARTS = 8  # tries at levels that suit the rotations, before a solver is asked for them
LOADS = 20  # tries at adding the ways out of the outer faces, which can fail by chance
SAMPLED_DIRECTIONS = 200  # pairs of vertices, which part the directions into classes to choose from
START_WORK = 1_500  # what making a start in Python is worth, for each vertex and edge
SMOOTHING_ROUNDS = (
    12  # of moving to the neighbours' mean. Each costs a sort, and this is only a start.
)
SAMPLED_PAIRS = 3_000  # of edges, for an estimate of the crossings that takes a few milliseconds
FEW_EDGES = 500  # so few cannot cross often enough for that estimate to matter
BYTES_PER_CROSSING = 400  # by the time that it is drawn, checked and listed

# The grid, for a first drawing with many crossings:
MANY_CROSSINGS = 3_000  # from which on it pays
GRID_SHARE, GRID_WORK_PER_CROSSING = 0.3, 5_000  # it gets the less, since rerouting does the rest
MOST_SWEEPS = 20_000  # which ends it where the budget has no end
WORK_PER_DART = 3  # in one sweep
GRID_HOT, GRID_COLD = 0.7, 0.3  # in cells, the first times the grid's side: from anywhere to rest
CROWDING: Final[float] = 0.7  # the price of sharing a cell, without which all would gather in one

# Shares of what is left of the budget:
REBUILD_SHARE = (
    0.45  # for putting every vertex of the first drawing back. Most is kept for cooling.
)
IMPROVE_SHARE = 0.95  # the rest shortens the edges
FRESH_SHARE = 0.25  # for new starts, since drawings from different ones settle far apart
FRESH_SHARE_ANY_DIRECTION = 0.6  # more, since only a new start can try another direction
WORKER_SHARE = 0.9  # of the time, so that a worker's drawing arrives before the deadline

# Cooling:
HOT, COLD = 0.5, 0.08  # one more crossing is accepted once in 7 moves, and at the end hardly ever
MOST_HEATING = 2  # the factor on both where each edge is crossed often
# The work that one cooling takes to settle, as fitted to the North and Rome graphs. Each edge costs
# so much for each crossing and each free vertex, and a pin counts as a small part of a vertex.
ROUND_PER_CROSSING, ROUND_PER_VERTEX, ROUND_PER_PIN, LEAST_ROUND = 10, 150, 0.1, 10_000
FEW_ROUNDS = 3  # with work for fewer, one drawing gets it all
LEAST_HEAT = 0.2  # the share of HOT with next to no work, which could not repair much
MOST_RIVALS = 24  # drawings kept at once, which bounds the memory
RENEWED = 0.1, 0.6  # the share of the vertices that is rebuilt before a drawing is cooled again
STEP = 20_000  # work between looks at the clock: well under a millisecond
UNCROSS_WORK, UNCROSS_SECONDS = 2e8, 2.0  # granted past the budget, so that no pair crosses twice

# The choice of a move, in percent. The results change little if any is halved or doubled.
AT_A_CROSSING: Final[int] = 50
EDGE_ALONE: Final[int] = 30  # of those at a crossing
VERTEX_ALONE: Final[int] = 30
LARGE_MOVE: Final[int] = 6  # of those with several vertices
SLIDE_PERCENT: Final[int] = 25  # of the missing edges' ends, which slide to open other routes
# The size of a move. Each of these keeps its cost from growing with the graph.
MOST_IN_SMALL: Final[int] = 7  # vertices
MOST_IN_LARGE: Final[int] = 24
MOST_IN_SHORTENING: Final[int] = 3
HIGH_DEGREE: Final[int] = 16  # such a vertex is dear to put back, and mostly goes where it was
MOST_LANES: Final[int] = 48  # edges of a vertex that have a say in its place
MOST_SLIDES: Final[int] = 4  # before a vertex is placed
WINDOW: Final[int] = 400  # events among which a move is chosen
MARGIN: Final[int] = 400  # events that a vertex may go beyond its neighbours
MOVE_WORK: Final[int] = 50  # what any move costs, however small
