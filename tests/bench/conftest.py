import os
import shutil

import pytest

from bench.machine import Machine
from tests.harness.tools import require


@pytest.fixture(scope="session")
def machine():
    """Without PocketBase, and one core will do."""
    if not shutil.which("taskset"):
        pytest.skip("the benchmark needs Linux and taskset")
    cores = os.sched_getaffinity(0)
    return Machine(min(cores), max(cores), require("wrk"), shutil.which("taskset"), "")
