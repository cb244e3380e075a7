"""Peak memory."""

import resource
import sys

from uplanar.runtime.workers import worker


def peak_megabytes():
    """This process and its solver's, each at its own peak."""
    worker.stop_idle()
    whose = (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
    total = sum(resource.getrusage(who).ru_maxrss for who in whose)
    return total / (2**20 if sys.platform == "darwin" else 2**10)
