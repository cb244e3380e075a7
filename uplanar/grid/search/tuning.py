"""The constants of the search on a grid, and of its kernel.

*Work* is counted as in ``crossings/budget.py``, and a *round* is the work of one cooling of the
search with bends. A *share* is of what is left. Temperatures are in crossings.
"""

from typing import Final

# The index of boxes. More strips find fewer boxes in vain, but cost more when a box changes.
STRIPS_PER_ROOT: Final[int] = 4  # of the number of boxes
MOST_STRIPS: Final[int] = 256

# A move. Other mixes of the kinds of line did about as well.
PLACES: Final[int] = 32  # on its line; with 16, large graphs settled a little worse
LEVEL_PERCENT: Final[int] = 20  # of the lines, since no edge limits a level move
ALONG_PERCENT: Final[int] = 25  # follow one of the point's segments, as it must in a thin face
OWN_SCALE_PERCENT: Final[int] = 70  # have the length that has suited the point so far
SCALES: Final[int] = 6  # the others span the box, halved fewer times than this
OPEN_PLACES: Final[int] = 4  # a line suits a point if it has about so many good places
MOST_HALVINGS: Final[int] = 28  # which leave a step or two of the largest box
TRADE_REACH: Final[int] = 3  # in steps of the grid, to the vertex with which one may trade places
CROWDED: Final[int] = 12  # points for each vertex; with more, one can get round another
MOVE_WORK: Final[int] = 40  # what any move costs, however small
STEP = 50_000  # work between looks at the clock: about half a millisecond
REPORTS = 20  # of the best drawing in one cooling, so that Ctrl-C loses little
LOAD_WORK = 200  # what handing a point or a segment to the kernel is worth

# Making a drawing valid:
PLACES_TRIED: Final[int] = 8  # by a point in one round
PATIENCE: Final[int] = 12  # rounds, after which the box counts as crowded
CLASH_HEAT: Final[float] = 0.25  # then one more clash is accepted once in 50 tries
FEW_TRIES, MANY_TRIES = 30, 1_000  # rounds, where failure does no harm and where it does

# Boxes:
LARGEST_SIDE = 2**29  # for the compiled kernel, whose products have 64 bits
SLOWER_IN_PYTHON = 100  # than compiled. Pins beyond that side need Python's integers.
LARGEST_FOR_FLOATS = 2**200  # an angle takes a fourth power of a length
FREE_SIDE = 2**24  # stands for one without limit. A longer one only takes longer to shrink.
MARGINS = 1, 4, 16  # beyond the last pin, times their extent. Too much room lets vertices stray.
ROOM_FOR_BENDS = 256  # grid steps between neighbours in a row, so that rounding hardly matters

# Cooling. A move changes the count by more where each edge is crossed often.
HOT, HOT_PER_CROSSING = 0.35, 0.22  # the second for each crossing that an edge adds on average
COLD, COLD_SHARE = 0.06, 0.04  # the second of the hot temperature
QUENCH = 0.06  # the first share is cold, to keep the best drawing near the start. It may be enough.
REHEATING = 0.7, 3.0  # factors on the hot temperature, from a touch to nearly a fresh start
SETTLING = 0.5, 1.1  # likewise after unbending; more would lose what the bends have found
MENDING = 0.6  # the factor after rounding, which undoes the damage and keeps the rest
MENDING_WORK = 100_000  # for each vertex, some hundreds of moves

# Taking out bends:
BENT_HEAT = 0.08  # low enough to keep the crossings as they are
STIFFNESS = 5, 1_000  # temperatures for each radian: from a nudge to more than many crossings
PRICE = 0.003, 30  # crossings that may be paid to lose a bend: none until two thirds of the time
WORK_PER_BEND = 800  # with less, making the bends would leave no time to take any out
RELOADING = 0.6  # with this share of the points left, a smaller index pays for itself

# A pass, and the shares of its steps:
FIRST_ROUNDS, GROWTH, MOST_ROUNDS = 4, 1.7, 400  # easy graphs end early, and others need restarts
PROBE_SHARE = 0.06  # of the whole search, for a quick drawing that tells how crossed the graph is
FEWEST_ROUNDS = 0.2  # with less, the search with bends does not get far beyond its start
TANGLED = 10  # crossings for each edge; with more, moving vertices beats rerouting edges
SHORTENING_SHARE = 0.35  # for short edges, which give such a graph its overall shape
BENT_SHARE, UNBENDING_SHARE, COARSENING_SHARE = 0.5, 0.5, 0.5  # each step needs the others
BENT_SEARCH_SHARE = 0.95  # the rest shortens the edges, which leaves fewer bends
# The search is futile after so many rounds without a gain, and so many times the work before that.
FUTILE_ROUNDS, FUTILE_FACTOR = 3_000, 3
# Fewer rounds, or at most so much work, once straight edges cross no more than the best with bends.
FUTILE_ROUNDS_AT_PAR, FUTILE_WORK_AT_PAR = 400, 5e9

# Shrinking the box:
FIRST_CUT, LEAST_CUT = 0.5, 0.02  # the share of a side that is cut off, halved after each failure
AMPLE = 16  # grid steps for each vertex; a side longer than that is cut to a sixteenth at once
MENDING_SHARE = 0.2  # for one cut, so that a failure leaves time for smaller ones
