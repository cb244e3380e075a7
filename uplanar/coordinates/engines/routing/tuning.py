"""The constants of the insertion of edges, and of the bundling that takes over from it."""

MOST_BENDS = 10_000_000  # some gigabytes

FIRST_BITS = 80  # of the grid, below the unit: room for gaps nested some dozens deep
LEAST_STEP = 256  # grid points; far more than rounding loses
LENIENCE = 16  # an edge that can be straight may leave this much less room, since bends multiply
SMOOTHING_WORK = 300_000  # edges looked at for the preferred x, which bounds the time
SMOOTHING_ROUNDS = 2, 30  # the least and the most. They only tidy a start that is right already.

SAMPLE_EDGES, SAMPLE_BENDS = 12, 10_000  # after so many of both, the total is estimated
MANY_BENDS = 20  # for each edge; from there on, copying edges is much faster than routing each
REACH_IN_BENDS = 8  # the front is rerouted over the levels in which an edge bends so often
LEVELS_PER_BEND = 10  # bundling must not reroute more levels than this for each bend expected
BUNDLE_STEP = 64  # grid points for each place; in one, rounding moves the front back by under half
