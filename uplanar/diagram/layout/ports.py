"""How an edge leaves its port, given the way along y that it has to travel."""

from typing import Literal, NamedTuple

from ...geometry.plane import Point
from .model import LayoutNode, Port
from .tuning import geometry as tuning


class Exit(NamedTuple):
    """An edge that leaves sideways or backward then runs along a ``side`` of the node.

    That is -1 or 1 for low or high x, and 0 while either would do.
    """

    point: Point = (0.0, 0.0)  # from the node's centre
    way: Literal["centre", "ahead", "sideways", "back"] = "centre"
    side: int = 0
    upright: bool = False  # it has to leave along y

    @property
    def has_stub(self) -> bool:
        return self.way in ("sideways", "back")


FROM_CENTRE = Exit()


def sign(value: float) -> int:
    return (value > 0) - (value < 0)


def exit_of(node: LayoutNode, port: Port | None, travel: int, side: int = 0) -> Exit:
    """``side`` is taken where the port leaves the choice."""
    if port is None:
        return FROM_CENTRE
    (x, y), (width, height) = port.offset, port.size
    if port.direction:
        out_x, out_y = port.direction
        if out_y * travel > 0:
            return Exit(port.offset, "ahead", upright=not out_x)
        if out_x:
            return Exit(port.offset, "sideways" if not out_y else "back", sign(out_x))
        return Exit(
            port.offset, "back", sign(round(tuning.PORT_ZONES * x / max(node.width, 1.0))) or side
        )
    # How far the field is from the node's border, each way.
    ahead, back = ((node.height - height) / 2 - way * y for way in (travel, -travel))
    beside = {s: (node.width - width) / 2 - s * x for s in (-1, 1)}
    near = max(tuning.FIELD_NEAR, tuning.FIELD_NEARLY * min(ahead, back, *beside.values()))
    if ahead > near:
        if sides := [s for s in beside if beside[s] <= near]:
            side = sides[0] if len(sides) == 1 else side
            return Exit((x + side * width / 2, y), "sideways", side)
        return Exit((x, y - travel * height / 2), "back", side)
    return Exit((x, y + travel * height / 2), "ahead", upright=True)


def order_key(node: LayoutNode, leaving: Exit, travel: int) -> int:
    """Edges that travel the same way from a node do not cross if they keep this order."""
    x, y = leaving.point
    if not leaving.has_stub:
        return round(x)
    around = node.width + node.height / 2 - travel * y
    if leaving.way == "back":
        around += node.height + node.width / 2 - leaving.side * x
    return leaving.side * round(around)
