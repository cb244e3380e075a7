"""The numbers for cycles, ranks and order. Work is in steps of the kernels."""

from math import log
from typing import NamedTuple

# The effort, and the parts.
WORK_PER_PAIR = 20_000  # of edges: a small part soon runs out of things to try
WORK_PER_EDGE = 600_000  # from 30 edges on; more buys few crossings for much waiting
MOST_WORK = 4e8  # for a whole graph, which is a few seconds
WIDE_ROWS_CELLS = 20_000  # from which a step of the search was measured to take twice as long
WIDE_ROWS_SHARE = 0.4  # of the fixed work then; more gains little, and with 0.15 none is done
COMPILED_SPEED = 1e8  # work in a second; slower kernels get less work, so as to take as long
EARLIER_SHARE = 0.25  # of the work for the fewest crossings, to try an earlier arrangement
SEARCH_SHARE = 0.85  # of a time limit; placing and routing need the rest
MOST_WEIGHT = 1000.0  # of an edge, which keeps the linear programs within 64 bits

# 1. Cycles.
RETRY_ARC_WORK = 10_000  # arcs looked at from a random order; there are up to MOST_TURNINGS such
FEEDBACK_ARC_WORK = 400_000  # arcs looked at in the first search; more may turn fewer edges
MOST_TURNINGS = 20  # random orders, each of which may find another way to break the cycles
TURNING_EDGES = 1500  # over all of those, so that a large part tries few
RIVAL_EDGES = 250  # over all further ways whose crossings are searched, since they share the work
FIRST_TURNING_SHARE = 0.5  # of the work, for the likeliest way if it has rivals
MOST_SEARCHES = 8  # depth first, that take the edges in other orders than the written one
MANY_TURNED, FEWEST_SHARE = 12, 0.5  # from so many, the fewest are turned if they are this share
EARLY_SHARE = 0.5  # of the nodes: a source that is written later is an input from the side
START_MARK = 30.0  # points; a smaller node has no room for a name, and only marks the start
TURNED_EDGE = 3  # ranks of length that an edge against the flow is as bad as
FIRST_SEARCH_FAVOUR = 0.75  # another search has to be a quarter better than the written one

# 2. Ranks. Prices are whole numbers, so the unit leaves room for fractions of a weight.
RANK_UNIT = 16  # for each rank that an edge of weight 1 spans
CLUSTER_HEIGHT = 3 * RANK_UNIT  # for each rank of a box: more gives lower boxes and longer edges
INNER_EDGE = 3  # times its weight within a box, so that edges from outside seldom stretch that
PEER_RANK = 8 * RANK_UNIT  # for each rank between two nodes that have the same neighbours
TWIN_RANK = RANK_UNIT // 2  # between the tops of like clusters, which lengthens no edge
EARLIER_RANK = 64 * RANK_UNIT  # between a node and its row in an earlier picture
HOLLOW_RANKS = 3  # that boxes must lose for each edge that is turned to tighten one
MOST_RETURNING = 2  # such edges for one box, since more would hide the flow
HOLLOW_EDGES = 4000  # over all such tries, so that a large part makes few
STAY_FLAT = 4 * RANK_UNIT  # for each rank between the ends of an edge that was found flat

# 3. Order: the prices of a layering. The less a fault costs, the more of it buys off a crossing.
CROSSING = 1000  # the unit, with room for the small prices below
DISORDER = 40 * CROSSING  # for breaking an order that was asked for, which is a last resort
FREE_DRIFT = 2  # for each rank from a node's first one where ranks are free, only to break ties
FREE_LENGTH = 40  # for each rank that an edge of weight 1 spans there: a crossing is worth 25
LINE_LENGTH = 500  # for a rank of length with splines=line, where a long edge may have to bend
LIGHTEST, HEAVIEST = 0.25, 25  # weights, so that no length is free and none outweighs all else


class LayeringPrices(NamedTuple):
    adjacent: int  # for edges that cross at a node that they share, which a port forces
    border: int  # for passing the side of a box, which most edges at a box have to
    trespass: int  # for each rank in a box that holds neither end, as that suggests a tie
    linger: int  # for each rank in a box that holds one end, which the edge makes wider
    stray: int  # for each rank outside a box that holds both ends
    guides: int  # for two invisible edges that cross, since authors hold rows in order by them
    over_guide: int  # for a visible edge that crosses an invisible one
    flip: int  # for an undirected edge against its written direction
    detour: int  # for each node that a flat edge arches over
    against_reading: int  # for a flat edge from right to left
    arrowless_against_reading: int  # below a detour, so that one can stand between two spouses
    from_far_side: int  # for a flat edge whose port looks away; ports count above the direction


PRICES = {
    # One crossing buys nothing that changes what the picture says. Two or three do.
    "clarity": LayeringPrices(
        adjacent=700,
        border=100,
        trespass=600,
        linger=120,
        stray=6000,
        guides=3000,
        over_guide=100,
        flip=3000,
        detour=600,
        against_reading=2500,
        arrowless_against_reading=300,
        from_far_side=2600,
    ),
    # Every fault is better than a crossing.
    "crossings": LayeringPrices(
        adjacent=400,
        border=20,
        trespass=150,
        linger=0,
        stray=20,
        guides=0,
        over_guide=0,
        flip=120,
        detour=100,
        against_reading=600,
        arrowless_against_reading=60,
        from_far_side=700,
    ),
}

# For clarity alone. A peer is a node or a cluster that has an order with others of its kind.
MOST_HEFT = 10  # crossings that one of a heavy edge counts for; it is the root of the weight
LENGTH = 200  # for each rank that an edge of weight 1 spans
DRIFT = CROSSING  # for each rank from a node's shortest; with the length, it takes two crossings
SLIDE = 30  # the same for a node that can move without making its edges longer
SIBLING_ORDER = 300  # for a node that passes all its siblings, so that no crossing is paid for it
CLUSTER_ORDER = 600  # likewise for a cluster, whose place is more often meant
SERIES_ORDER = 4000  # for each pair of numbered clusters out of order, as readers count on it
TWIN_ORDER = 1200  # for each pair that one of two like clusters has the other way round
EARLIER_ORDER = 30 * CROSSING  # for each pair that changes sides, below an order that was asked for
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
QUICK_PRICING = (
    2e6  # the sum of the squares of the rows' lengths, up to which pricing takes no time
)
LEAST_PRICINGS = 12  # times that in work, without which annealing would hardly get to move a node

# 3. Order: the sweeps, and sifting.
SWEPT_EDGES = 150  # from which they give the first layering; annealing does not need them below
MOST_SWEEPS, SWEEP_GAIN = 8, 0.98  # down and up; they end once one leaves this share of crossings
TANGLED_SPANS = 20_000  # ranks that the edges pass, beyond which only sifting is tried
TANGLED_LENGTH = 8  # if they are also so many for each edge: sweeps pay for each, sifting does not
SWEEP_SHARE = 0.8  # at most, of the work or the time
SWEEP_WORK = 400  # for each segment, which stands for the Python of a sweep and a count
SIFTED_SPANS = 4000  # ranks that the edges pass, from which annealing alone gets too few moves
SIFTED_EDGE = 10  # the weight of an edge in sifting, where the side of a box has 1
FIRST_SIFTING = 0.3  # seconds of work that the first round always gets, as it halves crossings
SIFTING_GAIN = 0.002  # sifting ends with a round that adds under this share to its gain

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
CLEAR_IDLE_ROUNDS = 3, 8  # for clarity, without a gain: if nothing crosses, and otherwise
SHORTEST_SHARE = 0.5  # of the work, for the shortest ranks; the rest is for leaving them
MOST_FREED_EDGES = 1000  # beyond which the shortest ranks need all the work
TWIN_SHARE = 1 / 3  # of the nodes in like clusters, beyond which a part keeps its shortest ranks
CLEAR_GAIN = 3  # crossings that leaving them must save, beyond paying for the longer edges
ADDED_RANK = 1.25  # and so many more for each rank by which the picture grows
MOST_GROWTH = 1.8  # times the ranks; beyond, the stages of a flow are no longer to be seen
CLEAR_SHARE = 0.1  # of the crossings must go, since a reader of a tangle notices no less
FROM_BEST_ONE_IN = 3  # of those rounds starts from the best layering, and the others afresh
LEAST_COOLING = 0.25  # of a round: with less work in all, one mild cooling gains the most
TWIN_WORK = 2e7  # at most, for making like clusters alike, which is beyond the budget
CLEAR_ENOUGH = 250  # over the least cost: a few siblings out of order, but no other fault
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
MOST_CLEAR_COMPARED = 4  # for clarity, whose layerings differ less in size
SIZE_WEIGHT = 0.3  # of log(area times length), against the fourth root of the crossings
SPRAWL_FROM = log(3)  # over the smallest area times length, beyond which a picture sprawls
SPRAWL_WEIGHT = 0.5  # the further weight of size from there on
