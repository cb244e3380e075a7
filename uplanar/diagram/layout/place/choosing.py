"""Which of the layerings that were found makes the best picture."""

from math import dist, inf, log, sqrt

from ..order.tables import Layering, Tables
from ..order.written_order import as_written
from ..tuning import layering as tuning
from .layered_graph import segments
from .placing import Placed, placed


def best_placements(tables: Tables, found: list[Layering], seconds: float = inf) -> list[Placed]:
    """The best first. Keeping the orders comes first, and then having no crossing at all.

    For clarity, the first crossing is weighed like any other.
    """
    for_clarity = tables.acyclic.part.for_clarity

    def standing(layering: Layering) -> tuple[int, bool]:
        return layering.disorder, layering.crossings > 0 and not for_clarity

    def blemishes(layering: Layering) -> float:
        # Length is judged by the picture, but among straight lines a long edge is itself a fault.
        is_straight = tables.acyclic.part.graph.splines == "line"
        length = tables.least_cost if is_straight else tables.cost(layering.rank, 0)
        return sqrt(sqrt(2 + max(layering.cost - length, 0) / tuning.CROSSING))

    def promise(layering: Layering) -> float:
        return blemishes(layering) + tuning.SIZE_WEIGHT * log(_cells(layering))

    top = min(map(standing, found))
    distinct = {str(each.rows): each for each in found if standing(each) == top}
    ranked = sorted(distinct.values(), key=promise)
    most = tuning.MOST_CLEAR_COMPARED if for_clarity else tuning.MOST_COMPARED
    count = min(most, 1 + tuning.COMPARED_CELLS // _cells(ranked[0]))
    chosen, smallest = ranked[:count], min(ranked, key=_cells)
    if count > 1 and smallest not in chosen:
        chosen[-1] = smallest
    pictures = [placed(tables, as_written(tables, each), seconds) for each in chosen]
    if len(pictures) == 1:
        return pictures
    sizes = list(map(_log_size, pictures))
    scores = [
        blemishes(each.layering)
        + tuning.SIZE_WEIGHT * size
        + tuning.SPRAWL_WEIGHT * max(size - min(sizes) - tuning.SPRAWL_FROM, 0)
        for each, size in zip(pictures, sizes)
    ]
    return [pictures[i] for i in sorted(range(len(pictures)), key=scores.__getitem__)]


def _cells(layering: Layering) -> int:
    return sum(map(len, layering.rows))


def _log_size(picture: Placed) -> float:
    layered = picture.layered
    cells = [cell for row in layered.rows for cell in row]
    width = max(c.x + c.right for c in cells) - min(c.x - c.left for c in cells)
    height = layered.bands[-1][1] - layered.bands[0][0]
    length = sum(dist(layered.centre(a), layered.centre(b)) for _, a, b, _ in segments(layered))
    length += sum(flat.ends[1].x - flat.ends[0].x for flat in picture.flats)
    return log(1 + width * height) + log(1 + length)
