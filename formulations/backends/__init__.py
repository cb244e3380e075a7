"""One small adapter for each solver."""

from uplanar.runtime.settings import Settings

from .base import FALSE, TRUE, Assignment, Backend

__all__ = ["FALSE", "TRUE", "Assignment", "Backend", "create"]


def create(name: str, settings: Settings, guided: bool = False) -> Backend:
    """An empty model for the solver that the settings ask for, or else for ``name``.

    Only that solver gets imported. It searches differently for each seed and variant, and always
    in the same way. ``guided`` says that "all variables true" will be close to a solution.
    """
    name, seed = settings.backend or name, settings.seed + settings.variant
    if name == "sat":
        from .sat import Cadical

        # Every third member of a portfolio keeps CaDiCaL's own settings.
        return Cadical(seed, guided and settings.variant % 3 != 2, settings.conflicts)
    if name == "cp-sat":
        from .cpsat import CpSat

        return CpSat(seed)
    from .ilp import Pulp

    return Pulp(name.partition(":")[2])
