"""From angles and strips to a witness, by completion to an st-graph whose edges keep the strips.

Four switches a, b, c, d that follow each other round a face are a *zigzag* if one of b and c is
large and the other small, and the heights of both lie within those of a and d. An edge from the
large one then cuts off a face with one source and one sink, and leaves a and d as neighbours. A
face can be drawn exactly if this leaves two switches, in whichever order it is done. The time is
linear.

A large angle on a level first gets a short edge into the next strip. So no new edge needs to join
two vertices of one level.
"""

from collections import deque

from uplanar.graph.embedding import Embedding
from uplanar.graph.plane.completion import witness_from_st_graph
from uplanar.model.witness import Witness, ranks
from uplanar.runtime.limits import NEVER

from .encoding import StripsAssignment


def complete(embedding: Embedding, solution: StripsAssignment) -> Witness | list[int]:
    """The witness, or an angle of each face that cannot be drawn."""
    n, darts = embedding.n, len(embedding.next)
    full = embedding.copy()
    origin = full.origin
    up, large, label = solution.rising[:], set(solution.large), solution.label[:]
    for a in sorted(large):
        if label[origin[a]] & 1:
            large ^= {a, full.add_edge(a, ~full.add_vertex()) ^ 1}
            label.append(label[origin[a]] + (-1 if up[a] else 1))
            up += not up[a], up[a]

    def is_zigzag(a: int, b: int, c: int, d: int) -> bool:
        way = 1 if up[b] else -1
        top, low, high, bottom = (way * label[origin[angle]] for angle in (a, b, c, d))
        return (b in large) != (c in large) and top >= high and bottom <= low

    stuck, leftmost = [], -1
    for face in full.faces():
        if large.isdisjoint(face):
            continue
        switches = deque(a for a in face if up[a] == up[full.next[a]])
        failures = 0
        while len(switches) > 2 and failures < len(switches):
            a, b, c, d = (switches[i] for i in range(-4, 0))
            if not is_zigzag(a, b, c, d):
                switches.rotate(-1)
                failures += 1
                continue
            failures = 0
            for _ in range(3):
                switches.pop()
            if b in large:
                new = full.add_edge(d, b)
                up += up[b], not up[b]
                if d in large:
                    large.add(new)
                switches.append(new)
            else:
                full.add_edge(a, c)
                up += up[c], not up[c]
                switches.append(d)
        if len(switches) > 2:
            stuck.append(min(face))
        elif switches[0] in large:
            leftmost = full.next[switches[0 if up[switches[0]] else 1]]
    if stuck:
        return stuck
    witness = witness_from_st_graph(full, up, leftmost, n, darts // 2, NEVER)
    keys = [(own, 0 if own & 1 else h) for own, h in zip(label, witness.height)]
    return Witness(ranks(keys), witness.orders)
