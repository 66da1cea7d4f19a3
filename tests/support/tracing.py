"""Running a command under strace, which watches its system calls or makes them fail."""
import functools
import os
import subprocess

import pytest


@functools.cache
def may_trace():
    return subprocess.run(["strace", "-o", os.devnull, "true"]).returncode == 0


def strace(*flags):
    """The words to put before the command. The test is skipped where tracing is not allowed."""
    if not may_trace():
        pytest.skip("this system does not let strace work")
    return ["strace", *flags]
