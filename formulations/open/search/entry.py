"""The worker's job."""

import pickle
from dataclasses import replace

from uplanar.errors import InputError
from uplanar.runtime.settings import Settings

from ..messages import CpSatSnapshot, IlpSnapshot, Job, WcnfSnapshot
from .benders import Benders, Unbounded
from .lazy import LazySolver
from .maxsat import MaxSat
from .optimiser import Optimiser


def solve(job: Job, settings: Settings) -> bool:
    """Reports incumbents and bounds. False if there are fewer solutions than are wanted."""
    try:
        return _solve(job, settings)
    except Unbounded:
        aimless = replace(job.snapshot, costs={}, offset=0, has_objective=False)  # type: ignore[call-arg]
    optimiser = _optimiser(job._replace(snapshot=aimless), settings)
    optimiser.report = lambda news: None
    if optimiser.next_best():
        raise InputError("the objective is unbounded; give your variables bounds")
    return False


def _solve(job: Job, settings: Settings) -> bool:
    optimiser = _optimiser(job, settings)
    for literals in job.excluded:
        optimiser.exclude(literals)
    for _ in range(job.wanted):
        if (best := optimiser.next_best()) is None:
            return False
        optimiser.exclude([v if best.value[v] else -v for v in job.snapshot.distinct])
    return True


def _optimiser(job: Job, settings: Settings) -> Optimiser:
    """OR-Tools and HiGHS can clash in one process, so only the one that is needed is loaded."""
    snapshot = job.snapshot
    recording, encodings = pickle.loads(job.encoded)
    recording.variables = snapshot.variables
    lazy = LazySolver(recording, encodings, settings)
    lazy.start_near(job.starts)
    if isinstance(snapshot, WcnfSnapshot):
        return MaxSat(lazy, snapshot)
    if isinstance(snapshot, CpSatSnapshot):
        from .cpsat import CpSatMaster

        return Benders(lazy, snapshot, lambda: CpSatMaster(snapshot, settings))
    from .ilp import IlpMaster

    assert isinstance(snapshot, IlpSnapshot)
    return Benders(lazy, snapshot, lambda: IlpMaster(snapshot, settings))
