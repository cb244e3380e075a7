"""The constants of the springs. Lengths are in pixels, and slopes are run over rise."""

from math import radians

from ...names import HEIGHT, ROW

# Room, so that the picture can put the names inside the vertices:
BETWEEN_BOXES, BETWEEN_EDGES, BESIDE_BOX = 18, 16, 14  # each about one arrowhead and a margin
BESIDE_CROSSING = 26  # from a box to an edge that crosses one of the box's own nearby
REACH = HEIGHT / 2 + 4  # from the centre of a box's round end to any edge but its own
PAST_ARROWHEAD = HEIGHT / 2 + 20  # from there to a crossing on one of its own
PIN_CORNERS = 12  # a pin's box is square, and takes up as much as a round one this much wider
UNEVEN_SLABS = 16  # a slab counts as at most this much taller or lower than usual, or it would rule

# The scale for pins:
FITTING_PAIRS = 90  # percent of neighbouring pins that get room. A few close ones must not set it.
PIN_SPREAD = 0.7, 2  # the least and most that the pins span, in widths of the widest row

# Relaxation:
COLUMN = 20  # between the columns that it starts from. Wider saves bends, but costs much area.
ROUNDS = 4  # after each, the rows and slabs get the room that their edges need
MOST_PASSES = 16  # in a round, so that a pull reaches across a graph of some dozen levels
MOST_MOVES, LEAST_MOVES = 80_000, 16_000  # of points in a round, which bounds the time
MOVES_PER_POINT = 5  # between those two, so that a small drawing also comes quickly
INERTIA = 0.01  # a faint pull to its old place, so that a point with no spring stays there
FLAT, FLATTEST = 2, 3.5  # a slab grows for edges past the first, and allows none past the second
FLAT_UNCROSSED = 3  # in place of the first where no crossing has to be legible
TALL = 1.5 * ROW  # a slab grows past this only to clear boxes and for the flattest edges

# Shortcuts:
MOST_LOOKS = 1_500_000  # at points, which bounds the time
SHORTCUT_PASSES = 3  # since an edge that straightens can clear the way for one seen earlier
EDGES_PER_CHANGE = 20  # a pass that changes fewer than one in so many is the last
FARTHEST = 60  # levels that an edge looks ahead from a bend, which keeps a pass near-linear
NEIGHBOURS = 5  # edges on each side among which a quick bound is sought. The exact test follows.
SHARPEST = radians(15)  # at a sharper crossing the eye changes from one edge to the other
APART = 6  # from another edge, unless the two are crossing there
PAST_BEND = 14  # from a bend to a crossing on its edge, since the picture rounds the bend
SQUEEZED = 0.7  # the share of its distance that a point keeps, where pins put it too near a box
# A picture with pins is enlarged until its boxes fit, mostly by at most this. Counting on that
# saves an eighth of the bends. A factor of 3 saves more, but pushes many names out of their boxes.
PINNED_ZOOM = 2

# Not a matter of taste: these keep the floats from causing a crossing.
DOUBT = 0.05  # two points that are closer might lie either way round
UNEVEN = 10**6  # the drawing's height over that of a slab, past which floats are not trusted
