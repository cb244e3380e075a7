"""Finding an entry point by its name. Only the dispatcher and the worker do this."""

from importlib import import_module
from typing import Any


def load(entry: str) -> Any:
    """``entry`` is ``module:function``."""
    module, _, function = entry.partition(":")
    return getattr(import_module(module), function)
