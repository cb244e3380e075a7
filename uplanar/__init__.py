"""Exact upward planarity testing and extension.

The names in ``__all__`` are the public interface. Every submodule but ``transforms`` is internal.
"""

import importlib as _importlib
import os as _os
import typing as _typing

from . import transforms
from .api import is_upward_planar, methods, solve, verify
from .book.model import BookEmbedding
from .book.spine import book_embedding
from .drawing.model import Drawing
from .enumeration import count_embeddings, embeddings
from .errors import DrawingError, InputError, InternalError, UndecidedError
from .formats.reading import read
from .instance import Instance
from .result import Reason, Result

__version__ = "0.1.0"

__all__ = [
    "BookEmbedding",
    "Drawing",
    "DrawingError",
    "InputError",
    "Instance",
    "InternalError",
    "Reason",
    "Result",
    "UPTree",
    "UndecidedError",
    "book_embedding",
    "count_embeddings",
    "embeddings",
    "generate",
    "generate_all",
    "is_upward_planar",
    "methods",
    "read",
    "solve",
    "transforms",
    "verify",
]

# Python started in a checkout imports this folder rather than the installed copy, and there
# `exact` and `formulations` lie beside the package, not inside it.
if not _os.path.isdir(_os.path.join(__path__[0], "formulations")):
    __path__.append(_os.path.dirname(__path__[0]))

# These load on first use, so that a plain solve does not pay for them.
_LAZY = {
    "UPTree": ".exact.testing.uptree.public",
    "generate": ".generators.sampling",
    "generate_all": ".generators.census",
}

if _typing.TYPE_CHECKING:
    from .exact.testing.uptree.public import UPTree
    from .generators.census import generate_all
    from .generators.sampling import generate
else:

    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module 'uplanar' has no attribute {name!r}")
        return getattr(_importlib.import_module(_LAZY[name], __name__), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *_LAZY})
