"""The constants of the search for a small area.

They and the kernel's were chosen on 41 North graphs. Halving or doubling any one changes the mean
area by about 2%, which is also what another seed does. *Work* is counted as in
``crossings/budget.py``.
"""

# Attempts:
ATTEMPT_WORK = 2_000  # for each vertex at first: many short attempts beat a few long ones
ATTEMPT_GROWTH = 0.05  # and this share of what its box has had, since hard boxes need longer
TURNS = 2  # of an attempt, before it starts afresh from the best drawing
HEAT = 0.25  # one more conflict is accepted once in 50 trials
HOT_SHARE, HOT = 0.3, 4.0  # so many turns start at this many times the heat, to leave an embedding
STEP = 50_000  # work between looks at the clock: about half a millisecond
STAGES = 16  # at least, in which the heat of a turn falls
LOAD_WORK = 100  # what handing a vertex or an edge to the kernel is worth
LARGEST_SIDE = 2**29  # for the compiled kernel, whose products have 64 bits

# Which box is tried next. Each has had some work, which counts for more if the box
UNLIKE, TIGHT = 4, 10  # is unlike the best drawing's, or far smaller, by the logarithms,
EXCESS_POWER = 1.5  # or has never come close to holding the drawing.
ALL_SHAPES = 3_000  # grid points; above that, only heights near the present one are tried
NEAR_HEIGHTS = 0.8, 0.9, 0.97, 1.0, 1.03, 1.1, 1.25

# The search has stalled when it has gained nothing for this many times its work before that, and
STALL_FACTOR = 2
STALL_WORK = 1_000_000  # for this much for each vertex,
STALL_SHARE = 0.05  # or this share of a long time limit, if that is more,
STALL_WORK_PER_PAIR = 100_000  # but at most this for each pair, since small graphs settle at once.

# Shortening the edges at the end:
SHORTENING_SHARE, SHORTENING_WORK = 0.1, 100_000  # of the budget, and at most for each vertex
SHORTENING_HEAT = 0.3  # times the mean squared length, from where it falls to nothing
