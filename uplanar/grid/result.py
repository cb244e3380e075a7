"""A drawing on a grid, and its documents."""

from collections.abc import Hashable, Mapping
from decimal import Decimal
from typing import Any

from ..answer_checks.grid import Sides, check_straight, straight_drawing
from ..errors import InputError
from ..formats import jsontext
from ..formats.languages import contest
from ..model.instance import Instance, text_names
from ..model.rational import DRAWING_DIGITS
from ..pictures.compose import crossing_marks
from ..pictures.figure import Figure
from ..pictures.grid import compose_on_grid
from ..pictures.output import Pictured

FORMAT = "uplanar-grid/1"
_LARGEST_SPELT_OUT = 10**15  # a longer number is easier to read by its order of magnitude


def legible(number: int) -> str:
    return f"{number:,}" if number < _LARGEST_SPELT_OUT else f"about {Decimal(number):.1e}"


class GridLayout(Pictured):
    """Straight upward edges between integer points, as :func:`uplanar.grid_layout` returns them.

    ``save`` writes a picture that shows the grid. For the suffix ``.json`` it writes the JSON of
    the Graph Drawing contest.

    Attributes
    ----------
    positions : dict
        A pair of ``int`` for each vertex.
    width, height : int
        The largest x and the largest y. They can be less than those of the grid that was given.
    crossings : int
        The number of pairs of edges that cross.
    lower_bound : int
        No drawing on the given grid has fewer crossings.
    area_bound : int
        No drawing on the given grid with the fewest crossings has a smaller :attr:`area`.
    drawing : Drawing
        The same positions, with each edge from its lower end.
    seconds : float
        The time that it took.

    Examples
    --------
    >>> import uplanar
    >>> uplanar.grid_layout([("a", "b"), ("b", "c"), ("a", "c")])
    <GridLayout: width 1, height 2, crossings 0, optimal>
    """

    status = "yes"

    def __init__(
        self, instance: Instance, positions: dict[Hashable, tuple[int, int]], sides: Sides
    ) -> None:
        self._instance, self._sides = instance, sides
        self.positions = positions
        self.drawing = straight_drawing(instance, dict(positions))
        self.crossings, pairs = check_straight(instance, self.drawing, sides)
        self._crossed = {edge[:2] for pair in pairs for edge in pair}
        self.width = max((x for x, _ in positions.values()), default=0)
        self.height = max((y for _, y in positions.values()), default=0)
        self.lower_bound, self.area_bound, self.seconds = 0, 1, 0.0

    @property
    def area(self) -> int:
        """The number of grid points that it takes up: (``width`` + 1)(``height`` + 1).

        Examples
        --------
        >>> import uplanar
        >>> uplanar.grid_layout([("a", "b"), ("b", "c")]).area
        3
        """
        return (self.width + 1) * (self.height + 1)

    @property
    def optimal(self) -> bool:
        """Whether both the crossings and the area are proven to be the least on the given grid.

        For the crossings alone, compare them with ``lower_bound``.

        Examples
        --------
        >>> import uplanar
        >>> uplanar.grid_layout([("a", "b"), ("a", "c")]).optimal
        True
        """
        return (self.crossings, self.area) == (self.lower_bound, self.area_bound)

    def __repr__(self) -> str:
        size = f"width {legible(self.width)}, height {legible(self.height)}"
        return f"<GridLayout: {size}, crossings {self.crossings}{', optimal' * self.optimal}>"

    def to_dict(self) -> dict[str, Any]:
        """Return the document of the format ``uplanar-grid/1``.

        Returns
        -------
        dict
            Vertex names stay as they are.

        Examples
        --------
        >>> import uplanar
        >>> uplanar.grid_layout([("a", "b")]).to_dict()["positions"]
        {'a': [0, 0], 'b': [0, 1]}
        """
        return self._document({v: v for v in self.positions})

    def to_json(self) -> str:
        """Return the text of that document, in which every vertex name is a string.

        Returns
        -------
        str

        Raises
        ------
        InputError
            If two names would become the same string, or the area has over 4,000 digits.

        Examples
        --------
        >>> import uplanar
        >>> "uplanar-grid/1" in uplanar.grid_layout([("a", "b")]).to_json()
        True
        """
        self._check_digits()
        return jsontext.dumps(self._document(text_names(self.positions))) + "\n"

    def _check_digits(self) -> None:
        if self.area >= 10**DRAWING_DIGITS:
            raise InputError(f"the area has more than the {DRAWING_DIGITS:,} digits of a file")

    def _document(self, name: Mapping[Any, Any]) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "status": self.status,
            "crossings": self.crossings,
            "lower_bound": self.lower_bound,
            "width": self.width,
            "height": self.height,
            "area_bound": self.area_bound,
            "optimal": self.optimal,
            "grid": list(self._sides),
            "seconds": round(self.seconds, 6),
            "positions": {name[v]: list(point) for v, point in self.positions.items()},
        }

    def _content(self, suffix: str, sources: str) -> str | bytes:
        if suffix != ".json":
            return super()._content(suffix, sources)
        self._check_digits()
        width, height = (
            used if given is None else given
            for given, used in zip(self._sides, (self.width, self.height))
        )
        return contest.write(self._instance, self.drawing, width, height)

    def _figure(self, sources: str) -> Figure:
        marks = crossing_marks([self._crossed], len(self.drawing.edges))
        return compose_on_grid(self._instance, self.drawing, sources, marks)

    def _vertex_count(self) -> int:
        return len(self.positions)
