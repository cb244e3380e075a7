"""One solve, as a step in a search that needs a definite answer."""

from collections.abc import Hashable

from ..api import solve_with
from ..model.instance import Instance
from ..results.result import Result
from ..runtime.limits import LimitReached
from ..runtime.settings import Settings


def decided(instance: Instance, settings: Settings) -> Result:
    """Raises ``LimitReached`` in place of ``unknown``."""
    result = solve_with(settings, instance, "auto")
    if result.status == "unknown" and result.reason:
        raise LimitReached(result.reason.kind, result.reason.message)
    return result


def blamed(result: Result) -> set[Hashable]:
    """Where to look first. These vertices need not hold a conflict by themselves."""
    reason = result.reason
    return {*reason.vertices, *(v for edge in reason.edges for v in edge)} if reason else set()
