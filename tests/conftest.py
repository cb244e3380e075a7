import compileall
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

EFFORT = int(os.environ.get("UPLANAR_EFFORT", 1))

settings.register_profile(
    "seeded",
    max_examples=50 * EFFORT,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_configure(config):
    """Where Python is told to write no bytecode, each command in a test would compile anew."""
    # Idle threads of NumPy's BLAS spin at each start, and take the time from the tests beside them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if not hasattr(config, "workerinput"):
        for folder in ("uplanar", "exact", "formulations"):
            compileall.compile_dir(config.rootpath / folder, quiet=2)


@pytest.fixture(scope="session")
def data():
    """The folder of labelled cases and benchmark graphs; see CONTRIBUTING.md."""
    folder = os.environ.get("UPLANAR_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("UPLANAR_DATA names no folder")
    return Path(folder)


@pytest.fixture(scope="session")
def effort():
    """How many times the usual number of random instances to try."""
    return EFFORT
