"""Programs that some tests drive, and that a user's machine may lack."""

import os
import shutil

import pytest


def require(program):
    """Its path. Without it the test is skipped, or fails where TEST_REQUIRE_TOOLS is set, as it is in CI."""
    path = shutil.which(program) or shutil.which(program, path="/usr/sbin")
    if path is None:
        stop = pytest.fail if os.environ.get("TEST_REQUIRE_TOOLS") else pytest.skip
        stop(f"needs {program}, which is not installed")
    return path
