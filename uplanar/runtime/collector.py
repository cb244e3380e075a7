"""Keeping Python's cycle collector out of large solves."""

import gc
from contextlib import AbstractContextManager, nullcontext

# Vertices; a smaller solve makes too few objects for the collector's passes to matter.
_LARGE = 2000
_NO_PAUSE = nullcontext()


class _CollectorPause:
    def __enter__(self) -> None:
        self._was_enabled = gc.isenabled()
        gc.disable()

    def __exit__(self, *_: object) -> None:
        if self._was_enabled:
            gc.enable()


def collector_paused(vertices: int) -> AbstractContextManager[None]:
    """A large solve makes millions of small lists that all stay in use. Scanning them again and
    again would take as long as the solve itself, and find nothing to free.
    """
    return _CollectorPause() if vertices >= _LARGE else _NO_PAUSE
