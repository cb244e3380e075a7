"""The numbers for placing, routing and pins. Lengths are in points."""

# The parts on the page.
LEAST_PART_GAP = 8.0  # so that parts do not touch, even with no nodesep
SIDE_BY_SIDE = 0.6  # one row of parts keeps their order, so counts as this share of its area
WIDEST = 3.0  # beyond this ratio of its sides, a picture counts as larger than it is
PAGE_WIDTH = 700.0  # a picture this wide still fits a page, whatever its ratio
SHELF_GROWTH, SHELF_WIDTHS = 1.15, 10  # the widths tried reach 3.5 times that of a square

# 4. Place: x. Prices are for each point of width.
X_UNIT = 8  # for a short edge of weight 1, with room for fractions of a weight
STRAIGHTNESS = 1, 1, 6  # times that by a segment's dummy ends, so that long edges stay straight
STEM = 3  # times that for a link of a chain, which should beat a long edge that passes by
NO_BEND = 4  # times that with splines=ortho, beyond where the ends can mend an offset
SURE_REACH = 0.6  # of that reach, which placing counts on, since other ends need room too
GROUP = 20  # times that within a `group`, which should beat the node's other edges
BOX_WIDTH = 12 * X_UNIT  # of a cluster, so that a few long edges cannot stretch it
PART_WIDTH = 1  # of the whole part, which only draws in what nothing else holds
CENTRED = 3, 2  # for a node off the middle of its children, and of its parents; under X_UNIT
RECENTRED_CELLS = 1500  # over all further programs, which are solved to centre the parents
MOST_RECENTRINGS = 3  # since centring a subtree changes its width, and so its parent's middle
CENTRING_ROUNDS = 6  # in which parents move over their children, and make room for others
CENTRING_CELLS = 15_000  # over all rounds, so that a large part gets one
SNAP = 0.05, 0.2  # of a fan's width, if even or odd: a parent so near to a child's x takes it
TITLE_LEAN = 0.45  # of its way to the next row, which an edge has gone where it passes a title
TITLE_DRIFT = 0.05  # for each point that a title is off its place, against one of widening

# 4. Place: room. More is clearer, and makes the picture larger.
LABEL_GAP = 4.0  # between an edge and its label, near enough to belong to it
PARALLEL_ROOM = 9.0  # of a node's width for each parallel edge, about an arrowhead's
BOX_GAP = 8.0  # outside a cluster, as wide as the usual margin inside
BOX_EDGE_EXTRA = 6.0  # for an edge on either side of it, lest it be taken for the box's side
DUMMY_GAP = 18.0  # between edges that pass a row, unless nodesep is less
FAN_ROOM = 9.0  # along a row for each long edge of a node, so that they can come from its sides
LEAST_NODESEP, LEAST_RANKSEP = 2.0, 4.0  # with less, routes would have no room to keep their order
LEAST_ROW_GAP = 16.0  # between the boxes of two rows, for an arrowhead
TRACK_GAP = 7.0  # between the parallel stretches of splines=ortho, to be told apart
STEEPNESS = 1 / 7  # rows move apart until their edges are so steep, since level ones merge
ROPE_GAP = 5.0  # and until edges that slant side by side are so far apart
LABELLED_STEEPNESS = 1 / 4  # of an edge from its label, beside which it is upright, to a node
MOST_WIDENING = 2.5  # times ranksep, lest the picture grow tall for a few wide edges
COLUMN_WIDENING = 5  # where long edges are columns, and so make all their way across in one gap
HUB_WIDENING = 1 / 6, 7  # or so many for each edge of a hub, whose arrowheads merge, up to a most
LONGEST_AXIS = 6000.0, 4  # of heights drawn to scale: in points, or times what the rows need

# 4. Place: ports, flat edges and loops. An arrowhead is 10 long and 7 wide.
FIELD_NEAR = 12.0  # a field this near to a side of its node counts as lying on it
FIELD_NEARLY = 1.5  # or so many times as far as from the nearest side, in a padded table
PORT_ZONES = 4  # a port within the middle one of so many may go round either side
FIRST_LANE = 16.0  # from the node, with room for an arrowhead
LANE_GAP = 7.0  # between the edges that run along a node, an arrowhead's width
MOST_SPLITS = 9  # of a fan into left and right that are tried, each at the cost of sorting it
STUB_DROP = 12.0  # within which an edge from a side turns along the ranks
STUB_RISE = 24.0  # of the control points of a stub that leaves backward
SQUARE_RISE = 0.7  # of that with splines=ortho, within the three quarters that the curve reaches
ARCH_GAP = 11.0  # between two flat edges, so that their arrowheads keep apart
FIRST_ARCH = 16.0  # beyond the nodes, with room for an arrowhead
ARCH_STUB = 14.0  # from a port to the arch, for an arrowhead
ARCH_INSET = 0.8  # each arch starts this much nearer the node's middle, so that they nest
ARCH_LANES = 3  # so many nested arches take half of the further ARCH_STUB beside a node
ARCH_RADIUS = 22.0  # above FIRST_ARCH, so that a low arch is round throughout
SHORTEST_FLAT = 26.0  # an arrowhead, and a line that can still be seen
FLAT_LABEL_ROOM = 4 * LABEL_GAP  # beside a flat edge's label, to part it from both nodes
LOOP_REACH = 18.0  # beyond the node, as in dot; each further loop adds half
LOOP_HEIGHTS = 3.0, 7.0  # the least and most of half a loop, before its first step
LOOP_STEP = 5.0  # by which each loop is higher than the one inside it
LOOP_BULGE = 0.6, 1.3  # of the first control point, in reach and height, for a drop's shape
LOOP_OVER_LABEL = 0.7  # of a label's height, so that the next loop clears its corners
LOOP_STUB = 21.0  # on a side where a loop ends, for an arrowhead and the turn
LOOP_PASSING = 12.0  # on a side that it only passes
LOOP_RADIUS = 26.0  # above LOOP_STUB, so that a small loop is round throughout

# 5. Route.
CORNER_CLEARANCE = 15.0  # of a polyline from nodes and others; above NODE_CLEARANCE, for some play
CORNER_SHARE = 5 / 6  # of nodesep, if that is less
BORDER_CLEARANCE = 9.0  # of a polyline from a box's side or a label
FAN_GAP = 13.0  # between the edges of one node as they leave its row
END_GAP = 11.0  # between them at its outline; an arrowhead is 7 wide, and more with a thick pen
LEAST_END_COSINE = 0.5  # flatter edges count as this steep, or they would take all of a node's room
ANCHOR_REACH = 0.36  # of a node's width, from its centre: any further, edges graze its corners
UPRIGHT = 0.75  # an edge that is off by less counts as upright
NEARLY_UPRIGHT = 7.0  # one that is off by less looks like a slip, and its end moves to mend that
FAN_SHARE = 0.95  # of a node's room that its fan may take, to stay clear of the next fan
FREE_SHARE = 0.9  # of the gap to a dummy or border that counts as a node's room; they need none
ROW_MARGIN = 1 / 4  # of the gap between rows, at each end; two roundings then just fit
STRAIGHTENING_ROUNDS = 3  # before the ends move, and after: more straighten long edges, slowly
SAMPLE_SPACING = 3.0  # in a corridor; under CLEARANCE, so that no corner is cut unseen
MOST_SAMPLES = 48  # between two rows, to bound the time for rows far apart
CLEARANCE = 5.0  # of a curve from anything: less gives straighter edges that seem to touch
NODE_CLEARANCE = 10.0  # of a curve from the side of a node or box, where there is room for it
CLEARANCE_SHARE = 5 / 9  # of nodesep, if that is less
TITLE_INSET = 9.0  # a title is padded by 8 on each side, so an edge still keeps 4 from its text
SLIDING_ROOM = 2.0  # times a title's length: in a longer box it can slide out of an edge's way
CURVE_GAP = 12.0  # between curves, measured square to them
KEPT_GAP = 0.4, 0.7  # of their first gap if that is less, for a short edge and a long one
CURVE_PLAY = 0.1  # of the way to its neighbour that a curve may always go, or none would fit
HIDDEN = 0.4  # of a node's size: a diamond that lies within nearly every shape
KNOT_INSET = 3.0  # from the corridor's side, as the curve swings out beside a knot
# One arc round an obstacle, the gentlest first: how far its handles reach toward the corner of
# the taut way, and how much further from the chord than the taut way that corner is put.
BOWS = [(0.67, 1.3), (0.67, 1.6), (0.67, 2.0), (0.85, 1.4), (0.85, 1.8), (1.0, 1.3), (1.0, 1.6)]
BOW_SWING = 7.0, 0.08  # beyond what it must clear: in points, and for each point of its height
BOW_SAMPLES = 16  # of a piece of an arc, between which it is taken to be straight
TURN_RADII = 90.0, 45.0  # from a corner to where its turn begins; a tighter one looks like a kink
TURN_TRIES, TURN_PUSH = 4, 1.5  # for each corner, which moves so many times what the curve lacks
TURN_SWING = 26.0  # by which a corner may move in all, lest the edge bulge
PORT_HANDLES = 0.85, 0.65, 0.5  # of a wide edge's height: how long it holds its port's direction
PORT_LEAD = 18.0  # the same for an edge with turns, for an arrowhead
MOST_TURNS = 4  # of an edge that is rounded off, since each adds tries
FIT_TOLERANCE = 0.01  # by which a curve may leave its corridor, the precision of the output
LEAST_KNOTS, KNOTS_PER_ROW = 4, 2  # tried for a curve; with more, the polyline is as simple
FITTING_PASSES = 3  # since a straightened edge makes room for its neighbours
FITTED_CELLS = 5000  # of chains, over all passes; the longest then keep their polylines
WIDE_SLAB = 200  # curves or solids between two rows, beyond which sorting them pays
NEARBY_CURVES = 8  # on each side, that then bound a curve; more matter only in a tangle
MOST_CORRIDOR_CELLS = 40_000  # beyond which sampling the corridors alone takes too long
LABEL_SAMPLES = -0.4, -0.2, 0.0, 0.2, 0.4  # of its height, where a label's text must clear its edge
LINE_CLEARANCE = 1.0  # with splines=line, where being straight matters most
LINE_COMPARISONS = 30_000_000  # of pieces with nodes and pieces; the remaining lines stay bent
TRACK_MARGIN = 12.0  # with splines=ortho, before a node, for an arrowhead
SQUARE_REACH = 0.42, 0.3  # of a box's width and of a round node's: an end moves so far off centre
EVEN_SHARE = 0.9  # of that range, over which the ends spread where no bend is at stake
STRAIGHT_PRICE = 8  # for an edge that could be one line, against 1 for an end off its place
APART_PRICE = 2  # for two ends under FAN_GAP apart, which is better than a bend
TOUCHING_GAP, TOUCHING_PRICE = 8.0, 1000  # but arrowheads must not touch
SIDE_SHARE = 0.7, 0.45  # of a box's height and of a round node's, for the ends on one side
SIDE_RUN = 6.0, 14.0  # from a node's side to the bend: at a tail, and at a head with its arrow
EXTENT_TOLERANCE = 0.3  # by which a curve may stand out of its measured box, under a line's width
SHARED_END = 1.0  # round a node, within which its own edges meet without crossing
RETRIED_EDGES = 150  # in a part that is routed again for crossings that its rows do not have
RETRIED_PLACEMENTS = 3  # the next best, which are then routed too
FINER = 6  # times the samples, for a curve that grazed another between two of them

# Pins.
LARGEST_SCALE = 40.0  # of the pins' distances; a node that needs more loses its pin
PIN_GAP = 18.0  # between pinned nodes once they have to be scaled, the usual nodesep
MOST_FREE_COMPARISONS = 50_000  # free nodes times nodes and edges; beyond, each takes its own row
LONGEST_WALK = 32  # nodes that a free one passes to find room, before it skips known full stretches
FREE_COLUMNS = [k / 2 for k in range(-8, 9)]  # tried for a free node, in its widths from the best
FREE_ROWS = 0, -0.5, 0.5, -1, 1, -2, 2  # likewise, in ranks
OFF_ROW = 30.0  # in points of edge length: for a free node that is not on the row of its peers
FREE_ANGLE = 0.3  # in radians: an edge nearer to another of its node counts as one that must bend
FREE_DETOUR, FREE_CROSSING = 120.0, 300.0  # likewise, for an edge that must bend, or that crosses
SCALE_GROWTH, SCALE_PRECISION = 1.5, 1.03  # in the search for the least scale, a program a step
WORTH_SCALING = 2.0  # pins are scaled so much more for any gain, and further for a like gain
MOST_PINNED_SPANS = 50_000  # ranks that the edges pass in all, beyond which rows take too long
PINNED_PLACEMENTS = 3  # that are tried on the pins, since the best may not fit them
PIN_CLEARANCE = 8.0  # of a route's corners from a node, which leaves room to round them
PIN_GRAZE = 2.0  # a straight edge may pass this near to a node before it bends
PIN_PARALLEL_GAP = 16.0  # between the middles of parallel edges, which bow apart
PIN_STUB = 16.0  # straight out of a port, for an arrowhead
MOST_OBSTACLES = 24  # that one way takes account of, since finding it takes cubic time
MOST_AT_ONCE = 8  # obstacles; more than these are merged
MERGED = 3  # into so many, which leaves room under MOST_OBSTACLES for further rounds

# A dense part gets no linear program and no fitted curves, which nobody could see in its tangle.
DENSE_CELLS = 5000  # from here on those two take seconds
DENSE_CROSSINGS = 0.5  # for each cell; a large tree or a chain of small graphs has far fewer
DENSE_ROUNDS = 20  # in which its cells move toward their neighbours; with few, edges zigzag
COLLINEAR = 0.05  # a corner this near to the line between its neighbours is left out

# Under a time limit. The seconds were measured, but need only be about right.
SECONDS_A_CELL = 5e-5  # to place, route, count and render; the search leaves that of the limit
SECONDS_AN_ITEM = 3e-4  # likewise for each node and edge
LEAST_SEARCH_SHARE = 0.2  # of a time limit, since some search also shortens the later steps
GRACE = (
    0.5  # seconds past the limit in which curves are still fitted, as all of a small graph's are
)
SECONDS_A_PAIR = 7e-8  # of cells, in the linear program for x on its worst shape, a huge fan
SECONDS_A_FAN_PAIR = 3e-7  # of edges at one node, to count crossings where they run together
