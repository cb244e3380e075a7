"""An instance, whose constraints become pins, levels and orders."""

from collections.abc import Hashable
from itertools import cycle

from ...model.instance import Instance
from ...model.problem import normalise
from ...model.witness import Witness
from ...runtime.settings import Settings
from ..layout.order.planarity import decided
from ..styled import StyledGraph, literal
from .assembly import Looks, SourceEdge, assemble
from .colours import LINES
from .pins import coordinate

_EFFORT = 4  # times the usual, since without a solution the rotation is lost


def styled(instance: Instance) -> StyledGraph:
    """It is drawn top-down, unless that would mirror its pins or its rotation."""
    looks = Looks(nodes={v: {"label": literal(text)} for v, text in instance._captions.items()})
    looks.edges = [SourceEdge(u, v, True, {}) for u, v in instance.edges]
    looks.edges += [SourceEdge(u, v, False, {}) for u, v in instance.undirected_edges]
    for each, colour in zip(instance.edge_sets, cycle(LINES)):
        looks.edges += [SourceEdge(u, v, True, {"color": colour}) for u, v in each]
    graph = assemble(instance.vertices, looks)
    name = {key: own for own, key in graph.keys.items()}
    for v, (x, y) in instance.positions.items():
        if x is None:
            graph.levels[name[v]] = coordinate(v, y)
        else:
            graph.pins[name[v]] = coordinate(v, x), coordinate(v, y)
    if (graph.pins and instance.direction == "up") or instance.rotation:
        graph.attributes["rankdir"] = "BT"
    if instance.drawn_edges:
        graph.unhonoured.append("the courses of drawn_edges")
    if not (instance.rotation and _embed(graph, instance, name)):
        _add_lists(graph, instance, name)
    return graph


def _add_lists(graph: StyledGraph, instance: Instance, name: dict[Hashable, str]) -> None:
    copies: dict[tuple[str, str], list[int]] = {}
    for i, edge in enumerate(graph.edges):
        if edge.directed and edge.tail != edge.head:
            copies.setdefault((edge.tail, edge.head), []).append(i)
    for lists, step in ((instance.outgoing, 1), (instance.incoming, -1)):
        for v, others in lists.items():
            pairs = ([name[v], name[w]][::step] for w in others)
            graph.orders.append((name[v], [i for a, b in pairs for i in copies.get((a, b), ())]))


def _embed(graph: StyledGraph, instance: Instance, name: dict[Hashable, str]) -> bool:
    """A rotation leaves open which edges are leftmost. A solution of the instance settles that."""
    problem, edge_of = normalise(instance)
    witness = decided(problem, Settings(), _EFFORT)
    if not isinstance(witness, Witness):
        why = "no upward drawing has" if witness else "takes too long to place"
        graph.unhonoured.append(f"the rotation, which {why}")
        return False
    copies: dict[int, list[int]] = {}
    height = {name[v]: h for v, h in zip(instance.vertices, witness.height)}
    for i, (edge, e) in enumerate(zip(graph.edges, edge_of)):
        copies.setdefault(e, []).append(i)
        if height[edge.tail] > height[edge.head]:
            edge.tail, edge.head = edge.head, edge.tail
        edge.directed = True
    for fans in witness.fans(problem):
        for v, fan in zip(instance.vertices, fans):
            graph.orders.append((name[v], [i for e in fan for i in copies[e]]))
    return True
