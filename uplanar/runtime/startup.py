"""For a command that is run hundreds of times on small inputs, where starting is most of it."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS_BETWEEN_COLLECTIONS = 200_000  # more than loading the modules and a small graph make


@contextmanager
def quick_start() -> Iterator[None]:
    """Only for a process that ends afterwards, since it changes settings for good."""
    # No matrix is multiplied, and idle threads would cost time and rule out forking.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.freeze()  # or else Python would search all objects for cycles as it exits
