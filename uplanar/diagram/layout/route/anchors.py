"""Where within its node each edge aims, so that the arrowheads of a fan keep apart.

An *anchor* lies on the level line through the node's centre, which is inside nearly every shape.
Anchors keep the order of their fan, so they add no crossing. The time is linear.
"""

from itertools import accumulate, pairwise
from math import atan2, cos, hypot, sin

from ....geometry.plane import Point
from ..model import LayoutNode
from ..tuning import geometry as tuning


def spread(node: LayoutNode, goals: list[Point], has_loops: bool) -> list[float]:
    """The x of the anchors, for edges that head for these points. All is from the node's centre."""
    reach = tuning.ANCHOR_REACH * node.width
    low, high = -reach, 0.0 if has_loops else reach
    angles = [atan2(x, abs(y)) for x, y in goals]
    offsets = [0.0, *accumulate(_lack(node, *pair) for pair in pairwise(angles))]
    if offsets[-1] > high - low:
        return [low + (high - low) * each / offsets[-1] for each in offsets]
    upright = [each for each, (x, _) in zip(offsets, goals) if abs(x) < tuning.UPRIGHT]
    first = -upright[0] if len(upright) == 1 else -offsets[-1] / 2
    first = min(max(first, low), high - offsets[-1])
    return [first + each for each in offsets]


def _lack(node: LayoutNode, left: float, right: float) -> float:
    """How far apart the anchors of two rays must be, for them to leave the node well apart."""
    middle = (left + right) / 2
    across, along = abs(sin(middle)) / max(node.width, 1.0), cos(middle) / max(node.height, 1.0)
    radius = 0.5 / (hypot(across, along) if node.round else max(across, along))
    lack = max(tuning.END_GAP - radius * max(right - left, 0.0), 0.0)
    return lack / max(cos(middle), tuning.LEAST_END_COSINE)
