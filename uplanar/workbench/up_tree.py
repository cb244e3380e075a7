"""``uplanar.UPTree``: the UP-tree with the names of an instance."""

from __future__ import annotations

import random
from collections.abc import Hashable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from ..dispatch.conditions import UP_TREE, first_obstacle
from ..errors import InputError
from ..exact.upward.refusals import is_acyclic
from ..exact.upward.uptree.builder import Builder
from ..exact.upward.uptree.counting import all_choices, count_choices, fans_of
from ..exact.upward.uptree.nodes import CAP, EDGE, Choice, Chooser, Node
from ..formats.objects import GraphLike, as_instance
from ..graph.blocks import blocks
from ..graph.traversal import successors
from ..model.problem import normalise
from ..runtime.limits import NEVER
from .enumeration import NamedLists, named_lists

if TYPE_CHECKING:
    pass


class UPTree:
    """All the upward embeddings of a biconnected digraph with one source, without listing them.

    Each node of the tree offers a choice, such as the order of some parallel paths. Each way of
    choosing at all the nodes gives one embedding. Iterating over the tree yields each embedding
    once, in the form of :func:`embeddings`.

    Parameters
    ----------
    graph : Instance or networkx.DiGraph
        Biconnected and acyclic, with one source and no constraints.
    leftmost : pair of names
        The edge that is to be the leftmost out of the source.

    Raises
    ------
    InputError
        If the graph is not of that kind, or the edge does not leave the source.

    References
    ----------
    Brückner, Himmel and Rutter, "An SPQR-Tree-Like Embedding Representation for Upward Planarity".

    Examples
    --------
    >>> import uplanar
    >>> paths = uplanar.Instance(edges=[e for v in "abc" for e in (("s", v), (v, "t"))])
    >>> tree = uplanar.UPTree(paths, leftmost=("s", "a"))
    >>> sorted(embedding["outgoing"]["s"] for embedding in tree)
    [['a', 'b', 'c'], ['a', 'c', 'b']]
    """

    def __init__(self, graph: GraphLike, leftmost: tuple[Hashable, Hashable]) -> None:
        self._instance = as_instance(graph)
        self._problem = problem = normalise(self._instance)[0]
        if obstacle := first_obstacle(UP_TREE, problem):
            raise InputError(f"there is no UP-tree: {obstacle}")
        if not is_acyclic(problem):
            raise InputError("there is no UP-tree: the graph has a directed cycle")
        (self._block,) = blocks(problem, problem.sources())
        self._names = [self._instance.vertices[v] for v in self._block.vertices]
        edges = [(self._names[u], self._names[v]) for u, v in self._block.edges]
        e = next((e for e in self._block.edges_at(0) if leftmost in (edges[e], [*edges[e]])), None)
        if e is None:
            raise InputError(f"{leftmost!r} is not an edge out of the source {self._names[0]!r}")
        self._root = Builder(self._block, NEVER).root(e)

    @property
    def root(self) -> UPNode | None:
        """The node that stands for all the graph but the leftmost edge.

        It is ``None`` if there is no embedding, or no other edge.

        Examples
        --------
        >>> import uplanar
        >>> paths = uplanar.Instance(edges=[e for v in "abc" for e in (("s", v), (v, "t"))])
        >>> tree = uplanar.UPTree(paths, leftmost=("s", "a"))
        >>> tree.root.poles
        ('s', 'a')
        """
        return UPNode(self, self._root.rest) if self._root and self._root.rest else None

    def count(self) -> int:
        """Count the embeddings, without listing them.

        Returns
        -------
        int

        Examples
        --------
        >>> import uplanar
        >>> paths = uplanar.Instance(edges=[e for v in "abc" for e in (("s", v), (v, "t"))])
        >>> tree = uplanar.UPTree(paths, leftmost=("s", "a"))
        >>> tree.count()
        2
        """
        return count_choices(self._root) if self._root else 0

    def __iter__(self) -> Iterator[NamedLists]:
        """Each embedding once, lazily, as ``{"incoming": ..., "outgoing": ...}``."""
        for choose in all_choices(self._root) if self._root else ():
            yield self._embedding(choose)

    def sample(self, seed: random.Random | int | None = None) -> NamedLists:
        """Pick an embedding uniformly at random.

        Parameters
        ----------
        seed : int or random.Random, optional
            The source of chance.

        Returns
        -------
        dict
            The ``"incoming"`` and ``"outgoing"`` neighbours of each vertex, from left to right.

        Raises
        ------
        ValueError
            If there is no embedding.

        Examples
        --------
        >>> import uplanar
        >>> paths = uplanar.Instance(edges=[e for v in "abc" for e in (("s", v), (v, "t"))])
        >>> tree = uplanar.UPTree(paths, leftmost=("s", "a"))
        >>> tree.sample(seed=1)["outgoing"]["s"][0]
        'a'
        """
        rng = seed if isinstance(seed, random.Random) else random.Random(seed)

        def choose(node: Node, _: bool) -> Choice:
            count = len(node.children)
            return rng.sample(range(count), count) if node.kind == "P" else rng.choice(node.layouts)

        return self._embedding(choose)

    def _embedding(self, choose: Chooser) -> NamedLists:
        if self._root is None:
            raise ValueError("there is no upward embedding with this leftmost edge")
        fans = fans_of(self._problem, self._block, self._root, choose)
        return named_lists(self._instance, self._problem, fans)

    def _reaches(self, u: int, v: int) -> bool:
        after = successors(len(self._names), self._block.edges)
        reached, stack = {u}, [u]
        while stack:
            new = set(after[stack.pop()]) - reached
            reached |= new
            stack += new
        return v in reached


class UPNode:
    """A node of a :class:`~uplanar.UPTree`. It stands for a part of the graph.

    Attributes
    ----------
    poles : pair of names
        The two vertices at which the part meets the rest.
    choices : int
        How many options the node offers: k! for a P-node with k children, 2 for an R-node that can
        be reversed, and otherwise 1.
    marker : str
        The paper's name for the small graph that stands for this part in its parent's skeleton.

    Examples
    --------
    >>> import uplanar
    >>> paths = uplanar.Instance(edges=[e for v in "abc" for e in (("s", v), (v, "t"))])
    >>> tree = uplanar.UPTree(paths, leftmost=("s", "a"))
    >>> [(node.kind, node.choices) for node in tree.root.children if node.choices > 1]
    [('P', 2)]
    """

    def __init__(self, tree: UPTree, node: Node) -> None:
        self._tree, self._node = tree, node
        self.poles = tree._names[node.u], tree._names[node.v]
        self.marker = node.marker
        self.choices = node.choices

    @cached_property
    def children(self) -> tuple[UPNode, ...]:
        """The nodes of the smaller parts.

        An R-node that cannot be reversed is merged into its parent, unless that is a P-node.

        Examples
        --------
        >>> import uplanar
        >>> paths = uplanar.Instance(edges=[e for v in "abc" for e in (("s", v), (v, "t"))])
        >>> tree = uplanar.UPTree(paths, leftmost=("s", "a"))
        >>> len(tree.root.children)
        2
        """
        found, stack = [], list(self._node.children)
        while stack:
            child = stack.pop()
            if _is_fixed(child) and self._node.kind != "P":
                stack += child.children
            else:
                found.append(UPNode(self._tree, child))
        return tuple(found[::-1])

    @property
    def kind(self) -> str:
        """The kind of part, as a letter.

        ``"Q"`` is one edge. ``"S"`` has parts in series, ``"P"`` has parts in parallel, and ``"R"``
        is rigid.

        Examples
        --------
        >>> import uplanar
        >>> paths = uplanar.Instance(edges=[e for v in "abc" for e in (("s", v), (v, "t"))])
        >>> tree = uplanar.UPTree(paths, leftmost=("s", "a"))
        >>> tree.root.kind
        'S'
        """
        contracted = len(self.children) > len(self._node.children)
        return "R" if contracted else self._node.kind

    @property
    def parent_marker(self) -> str:
        """The marker that stands for the rest of the graph in this node's skeleton.

        Examples
        --------
        >>> import uplanar
        >>> paths = uplanar.Instance(edges=[e for v in "abc" for e in (("s", v), (v, "t"))])
        >>> tree = uplanar.UPTree(paths, leftmost=("s", "a"))
        >>> tree.root.parent_marker
        'Muv'
        """
        node, reaches = self._node, self._tree._reaches
        if node.marker == CAP:
            return EDGE if reaches(node.u, node.v) or reaches(node.v, node.u) else "Ms"
        indegree = sum(v == node.v for _, v in self._tree._block.edges)
        return CAP if node.into_v == indegree else EDGE

    def __repr__(self) -> str:
        return f"<UPNode: {self.kind}, {self.marker} at {self.poles!r}>"


def _is_fixed(node: Node) -> bool:
    """An R-node with one layout, or an S-node that becomes one by taking such a child in."""
    parts = node.children if node.kind == "S" else [node]
    return any(part.kind == "R" and len(part.layouts) == 1 for part in parts)
