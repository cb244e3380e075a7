"""The numbers for cycles, ranks and order. Work is in steps of the kernels."""

from math import log
from typing import NamedTuple

# The effort, and the parts.
WORK_PER_PAIR = 20_000  # of edges: a small part soon runs out of things to try
WORK_PER_EDGE = 600_000  # from 30 edges on; more buys few crossings for much waiting
MOST_WORK = 4e8  # for a whole graph, which is a few seconds
COMPILED_SPEED = 1e8  # work in a second; slower kernels get less work, so as to take as long
SEARCH_SHARE = 0.85  # of a time limit; placing and routing need the rest
MOST_WEIGHT = 1000.0  # of an edge, which keeps the linear programs within 64 bits

# 1. Cycles.
RETRY_ARC_WORK = 10_000  # arcs looked at from a random order; there are up to MOST_TURNINGS such
FEEDBACK_ARC_WORK = 400_000  # arcs looked at in the first search; more may turn fewer edges
MOST_TURNINGS = 20  # random orders, each of which may find another way to break the cycles
TURNING_EDGES = 1500  # over all of those, so that a large part tries few
RIVAL_EDGES = 250  # over all further ways whose crossings are searched, since they share the work
FIRST_TURNING_SHARE = 0.5  # of the work, for the likeliest way if it has rivals
WRITTEN_ORDER_FAVOUR = 0.9  # another way needs edges a tenth shorter to pass the written one

# 2. Ranks. Prices are whole numbers, so the unit leaves room for fractions of a weight.
RANK_UNIT = 16  # for each rank that an edge of weight 1 spans
CLUSTER_HEIGHT = 3 * RANK_UNIT  # for each rank of a box: more gives lower boxes and longer edges
STAY_FLAT = 4 * RANK_UNIT  # for each rank between the ends of an edge that was found flat

# 3. Order: the prices of a layering. The less a fault costs, the more of it buys off a crossing.
CROSSING = 1000  # the unit, with room for the small prices below
DISORDER = 40 * CROSSING  # for breaking an order that was asked for, which is a last resort
ADJACENT = 400  # for edges that cross at a node that they share, which a port forces
BORDER_CROSSING = 20  # for passing the side of a box, which most edges at a box have to
TRESPASS = 150  # for each rank in a box that holds neither end, as that suggests a tie
DRIFT = 2  # for each rank from a node's first one, only to break ties
LENGTH = 40  # for each rank that an edge of weight 1 spans: a crossing is worth 25
LINE_LENGTH = 500  # the same with splines=line, where a long edge may have to bend
LIGHTEST, HEAVIEST = 0.25, 25  # weights: no length is free, and no rank costs over a crossing
FLIP = 120  # for an undirected edge against its written direction: three ranks of length
DETOUR = 100  # for each node that a flat edge arches over
AGAINST_READING = 600  # for a flat edge from right to left, which is better than a crossing
FROM_FAR_SIDE = 700  # for a flat edge whose port looks away; ports count above the direction
TIDY_FACTOR, TIDY_SLACK = 1.1, 100  # with no crossing and so near the least cost, the search ends

# 3. Order: the annealing. A temperature is in crossings.
HOT = 0.6  # one more crossing is then taken one time in five, so the start is left behind
WARM = 0.25  # one time in fifty, for polishing what another method found
COLD = 0.03  # at the end, when only a rank or so of length is still given up
ANNEALING_STEP = 50_000  # work at one temperature, and between looks at the clock
WORK_PER_ITEM = 300  # stands for the Python around a search, for each item of the rows
WORK_PER_EVENT = 5000  # likewise for giving ranks to a wiring
LARGEST_GRID = 6_000_000  # ranks times items; the kernel's seven tables then take 340 MB
MOST_EVENTS = 150_000  # in a wiring that is given ranks, which would take too long beyond
STRETCH = 3  # ranks for each, so that a node has a spare one above and below to pass by
SMOOTHING_ROUNDS = 12  # of a random start: more untangle it further, and make starts alike

# 3. Order: the turns of the methods. A share is of the work that is left.
ROUND_WORK = 1500  # of a cooling, for each pair of edges: longer ones settle better, but are fewer
LEAST_ROUND_WORK = 100_000  # so that a tiny part still cools in steps
DESCENT_SHARE, DESCENT_ROUNDS = 0.03, 1 / 8  # at first, for moves that gain; easy parts end there
FIRST_SHARE = 0.1  # for one cooling on the shortest ranks, which gives the lowest pictures
HOPELESS_CROSSINGS = 1.5 * MOST_EVENTS  # no search would get under MOST_EVENTS from here
HOPELESS_SHARE = 0.5  # such a part is only polished, and needs the time for its routes
BEFORE_POLISH = 0.85  # of a method's turn; the rest polishes its result on compact ranks
POLISH_ROUNDS = 1 / 4  # at most, after the search without ranks, whose result is good already
MOST_POLISHED_EDGES = 100  # that count for polishing an exact drawing, which is beyond the budget
IDLE_ROUNDS = 12  # without a gain, once nothing crosses; more may find a shorter picture


class MethodMix(NamedTuple):
    few_edges: int  # up to which the search without ranks is not run
    without_ranks: float  # the share of that search
    fresh: float  # of the rest, for rounds from random starts; then the best is improved
    least_rounds: int  # a round is shortened until there is room for so many


# The search without ranks does not see clusters, and annealing seldom reorders them once it has
# cooled. So with clusters that search gets little, and there are more and shorter fresh rounds.
WITHOUT_CLUSTERS = MethodMix(0, 0.6, 0.3, 3)
WITH_CLUSTERS = MethodMix(80, 0.25, 0.7, 6)

# 3. Order: the exact methods, and the lower bound. Each limit alone allows a few seconds.
EXACT_STEPS, EXACT_STEPS_PER_EDGE = 20_000, 4  # of a CountedDeadline; easy graphs take 1 an edge
EXACT_STEPS_PER_JOB = 2000  # for each call of a solver, so that there are about ten at most
EXACT_CONFLICTS = 20_000  # for each model
EXACT_MEGABYTES = 400  # of a model, since the time to build it grows with its size
LEAST_EXACT_SECONDS = 0.5  # under a time limit, which the search has all but used up by then
WORTH_PROVING = 12  # crossings; the bound seldom meets a greater number
BOUND_STEPS = 600  # for the bound: more prove a few more pictures, and delay every other

# 4. Place: the choice among layerings.
COMPARED_CELLS = 6000  # that may be placed to compare layerings, since placing is slow
MOST_COMPARED = 8  # layerings, the most promising first
SIZE_WEIGHT = 0.3  # of log(area times length), against the fourth root of the crossings
SPRAWL_FROM = log(3)  # over the smallest area times length, beyond which a picture sprawls
SPRAWL_WEIGHT = 0.5  # the further weight of size from there on
