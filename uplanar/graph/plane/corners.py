"""The terms in which the search and the solver both state the problem of one R-node.

Every angle of the embedded skeleton gets an integer *bearing*, which grows clockwise round its
vertex and is even where edges leave. Each child of the node lies between two angles at its pole u
and two at its pole v. Its shape is a matter of the differences between those four bearings.
"""

from dataclasses import dataclass


@dataclass(slots=True)
class Corners:
    """The four angles beside one child. Left and right are as seen walking from u to v."""

    left_u: int
    right_u: int
    right_v: int
    left_v: int
    # What to add to the bearing of each angle, to compare it with that of `left_u`.
    right_u_shift: int
    right_v_shift: int
    left_v_shift: int


@dataclass(slots=True)
class ShapeRange:
    """Shapes that differ only in their turn, which goes in steps of two."""

    at_u: int  # how much of the angle round u the child takes up
    at_v: int
    falls: int  # 1 if its left path leaves u downward
    least_turn: int
    most_turn: int
