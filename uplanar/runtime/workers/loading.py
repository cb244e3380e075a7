"""Finding an entry point by its name. Only the dispatcher and the worker do this."""

from functools import cache
from importlib import import_module
from typing import Any

_imported = cache(import_module)  # which is slow even for a module that is loaded


def load(entry: str) -> Any:
    """``entry`` is ``module:function``."""
    module, _, function = entry.partition(":")
    return getattr(_imported(module), function)
