"""Keeping Python's cycle collector out of large solves."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

# Vertices; a smaller solve makes too few objects for the collector's passes to matter.
_LARGE = 2000


@contextmanager
def collector_paused(vertices: int) -> Iterator[None]:
    """A large solve makes millions of small lists that all stay in use. Scanning them again and
    again would take as long as the solve itself, and find nothing to free.
    """
    pause = vertices >= _LARGE and gc.isenabled()
    if pause:
        gc.disable()
    try:
        yield
    finally:
        if pause:
            gc.enable()
