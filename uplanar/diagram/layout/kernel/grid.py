"""A drawing on ranks that can be changed, and changed back.

Each rank has a row of *items*. The nodes are numbered first. Then come the *wires*: one for each
edge, which stands in every row that the edge passes, and a left and a right border for each
cluster. Cluster 0 is the whole graph, and clusters are numbered in preorder. *Gap* ``g`` of a row
lies just before its item ``g``.
"""

from typing import Final

from ....runtime.native import Ints, Memory, copy

NEVER: Final[int] = 1 << 44  # the price of what is forbidden
LIST_BITS: Final[int] = 16  # the low ones of a key give the place in a list, the rest the port


class RankGrid:
    memory: Memory
    nodes: int
    edges: int
    clusters: int
    ranks: int
    items: int
    work: int
    ends: Ints  # by dart: 2e is the tail of e, and 2e + 1 its head
    darts: Ints
    dart_start: Ints
    cluster: Ints  # by node
    parent: Ints
    after: Ints  # by cluster: the first that is not within it
    top: Ints
    bottom: Ints
    rank: Ints
    face: Ints  # by flat edge: -1 if it arches toward the rank before, and 1 if the one after
    key: Ints  # by dart: edges leave a node in the order of their ports, and then of their list
    placed: Ints
    routed: Ints
    rows: Ints
    size: Ints
    places: Ints
    _old_rows: Ints
    _old_size: Ints  # -1 for a row that has not changed
    _old_rank: Ints
    _old_face: Ints
    _old_key: Ints

    def __init__(self, tables: dict[str, list[int]], ranks: int) -> None:
        memory = self.memory = Memory()
        self.nodes, self.edges = len(tables["cluster"]), len(tables["ends"]) // 2
        self.clusters, self.ranks, self.work = len(tables["parent"]), ranks, 0
        self.items = self.nodes + self.edges + 2 * self.clusters
        self.ends = memory.copy_of(tables["ends"])
        self.darts = memory.copy_of(tables["darts"])
        self.dart_start = memory.copy_of(tables["dart_start"])
        self.cluster = memory.copy_of(tables["cluster"])
        self.parent = memory.copy_of(tables["parent"])
        self.after = memory.copy_of(tables["after"])
        self.top = memory.copy_of(tables["top"])
        self.bottom = memory.copy_of(tables["bottom"])
        self.rank = memory.copy_of(tables["rank"])
        self.face = memory.copy_of(tables["face"])
        self._old_rank = memory.copy_of(tables["rank"])
        self._old_face = memory.copy_of(tables["face"])
        self.key = memory.copy_of(tables["first_key"])
        self._old_key = memory.copy_of(tables["first_key"])
        self.placed = memory.ints(self.nodes, 1)
        self.routed = memory.ints(self.edges, 1)
        self.rows = memory.ints(ranks * self.items, 0)
        self.places = memory.ints(ranks * self.items, 0)
        self._old_rows = memory.ints(ranks * self.items, 0)
        self.size = memory.ints(ranks, 0)
        self._old_size = memory.ints(ranks, -1)

    def item(self, r: int, i: int) -> int:
        return self.rows[r * self.items + i]

    def place(self, r: int, item: int) -> int:
        return self.places[r * self.items + item]

    def border(self, c: int) -> int:
        """The item that is the cluster's left border. The next is its right border."""
        return self.nodes + self.edges + 2 * c

    def holds(self, c: int, v: int) -> bool:
        return c <= self.cluster[v] < self.after[c]

    def beyond(self, item: int, c: int) -> int:
        """The cluster of the gap after an item, if ``c`` is that of the gap before."""
        border = item - self.nodes - self.edges
        if border < 0:
            return c
        return self.parent[border >> 1] if border & 1 else border >> 1

    def passing(self, e: int, r: int) -> int:
        """The item by which an edge meets a rank."""
        if self.rank[self.ends[2 * e]] == r:
            return self.ends[2 * e]
        return self.ends[2 * e + 1] if self.rank[self.ends[2 * e + 1]] == r else self.nodes + e

    def first_rank(self, e: int) -> int:
        return min(self.rank[self.ends[2 * e]], self.rank[self.ends[2 * e + 1]])

    def last_rank(self, e: int) -> int:
        return max(self.rank[self.ends[2 * e]], self.rank[self.ends[2 * e + 1]])

    def resize(self, r: int, at: int, change: int) -> None:
        """Open so many places in a row, or close them. ``put`` has to fill those that open."""
        start = r * self.items
        if self._old_size[r] < 0:
            self._old_size[r] = self.size[r]
            copy(self._old_rows, start, self.rows, start, self.size[r])
        source = at if change > 0 else at - change
        for i in range(source, self.size[r]):
            self.places[start + self.rows[start + i]] = i + change
        copy(self.rows, start + source + change, self.rows, start + source, self.size[r] - source)
        self.size[r] += change

    def put(self, r: int, at: int, item: int) -> None:
        self.rows[r * self.items + at] = item
        self.places[r * self.items + item] = at

    def insert(self, r: int, gap: int, item: int) -> None:
        self.resize(r, gap, 1)
        self.put(r, gap, item)

    def remove(self, r: int, item: int) -> None:
        self.resize(r, self.place(r, item), -1)

    def commit(self) -> None:
        for r in range(self.ranks):
            self._old_size[r] = -1
        copy(self._old_rank, 0, self.rank, 0, self.nodes)
        copy(self._old_face, 0, self.face, 0, self.edges)
        copy(self._old_key, 0, self.key, 0, 2 * self.edges)

    def undo(self) -> None:
        for r in range(self.ranks):
            if self._old_size[r] >= 0:
                self.size[r] = self._old_size[r]
                self._old_size[r] = -1
                for i in range(self.size[r]):
                    self.put(r, i, self._old_rows[r * self.items + i])
        for v in range(self.nodes):
            self.rank[v] = self._old_rank[v]
            self.placed[v] = 1
        for e in range(self.edges):
            self.face[e] = self._old_face[e]
            self.routed[e] = 1
        copy(self.key, 0, self._old_key, 0, 2 * self.edges)
