"""The inner loops of the graph layer, a kernel (see ``runtime/native.py``).

Everything here takes and returns plain data. A ``check`` is a deadline's: long loops call it now
and then, which is also when Python handles Ctrl-C.
"""

from typing import TYPE_CHECKING

from ...runtime.kernels import compiled_kernel

__all__ = [
    "DigraphClasses",
    "Dissolver",
    "LeftRight",
    "Neighbourhoods",
    "UpwardPlane",
    "acyclic",
    "add_block",
    "best_circulation",
    "core",
    "count_faces",
    "fans",
    "find_blocks",
    "groups",
    "keep_bimodal",
    "longest_paths",
    "ranks_on_levels",
    "real_edges",
    "remove_degree_three",
    "renumbered",
    "rings_of_vertices",
    "rotation_of",
    "rotation_of_fans",
    "spqr_nodes",
    "st_edge_order",
    "successors",
    "topological_order",
    "topological_ranks",
    "unusual_faces",
    "walk_faces",
    "witness_of_fans",
]

if TYPE_CHECKING or not (_built := compiled_kernel(__name__, __file__)):
    from .assembling import add_block, real_edges, renumbered, witness_of_fans
    from .biconnected import find_blocks
    from .classes import DigraphClasses
    from .dissolving import Dissolver, core
    from .left_right import LeftRight
    from .longest import longest_paths
    from .orders import (
        acyclic,
        groups,
        ranks_on_levels,
        successors,
        topological_order,
        topological_ranks,
    )
    from .prescribed import Neighbourhoods
    from .rings import (
        count_faces,
        fans,
        rings_of_vertices,
        rotation_of,
        rotation_of_fans,
        unusual_faces,
        walk_faces,
    )
    from .saturation import UpwardPlane, st_edge_order
    from .simplex import best_circulation
    from .triangles import keep_bimodal, remove_degree_three
    from .triconnected import spqr_nodes
else:
    globals().update({name: getattr(_built, name) for name in __all__})
