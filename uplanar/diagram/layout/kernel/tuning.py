"""The numbers that tune the moves. They are compiled in, and so stand apart from ``../tuning.py``.

They were chosen by trial. Larger moves get out of deeper dead ends, but are seldom accepted.
"""

from typing import Final

SINGLE_ONE_IN: Final[int] = 3  # moves takes a single node, which is cheap and often gains
GROUP_SPREAD: Final[int] = 12  # the others take up to so many more than two, and mostly few
GROUP_TRIES: Final[int] = 4  # for each node wanted, since a neighbour may be out already
GROUP_DEGREE: Final[int] = 5  # a node of more edges joins less often, as it is dear to put back
FAR_ONE_IN: Final[int] = 4  # nodes is a neighbour's neighbour, so that siblings move together
RANK_SHIFT: Final[int] = 3  # the ranks that a node may move; each one more is searched in full
PUSH_ONE_IN: Final[int] = 3  # moves lets a node take the rank of a neighbour that is still out
SIDE_ONE_IN: Final[int] = 3  # edges tries the other side of its node, if its port has a choice
SIDE_ROUNDS: Final[int] = 3  # of choosing those sides at the start, as one choice changes others
# Which node goes back next: one with placed neighbours knows better where it belongs.
ORDER_NOISE: Final[int] = 8  # the range of the random part of its score
ONE_PLACED: Final[int] = 12  # the score for one such neighbour, which always beats none
MORE_PLACED: Final[int] = 16  # for more, which mostly beats one
CLUSTER_ONE_IN: Final[int] = 5  # steps of work moves whole clusters, which is slow
CLUSTER_NOISE: Final[int] = 3  # two numbers under this, times a crossing, blur a cluster's place
TIE_RANGE: Final[int] = 9999  # of the random numbers that choose among equal gaps
MOVE_WORK: Final[int] = 40  # for a move's fixed cost, so that work stays in step with time
