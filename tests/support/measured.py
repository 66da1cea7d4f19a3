"""Runs the command under a cap on its memory, and measures it with GNU time."""
import functools
import resource
import subprocess
import tempfile
from dataclasses import dataclass

from support.project import COMMAND

CAP = 512 << 20


@dataclass
class Measured:
    exit_code: int
    errors: str
    seconds: float  # Of CPU time.
    megabytes: float  # At the peak.


@functools.cache
def is_sanitized():
    """A sanitizer reserves terabytes of addresses, so it cannot start under a cap."""
    program = COMMAND.read_bytes()
    return b"__asan_init" in program or b"__tsan_init" in program


def timed(function, *arguments, **keywords):
    """The result, and the CPU seconds of the processes that it ran."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    result = function(*arguments, **keywords)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return result, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def measure(*arguments, folder=None, cap=None, most_seconds=600):
    """`cap` is what `ulimit -v` limits, in bytes. A run that passes `most_seconds` is ended."""
    def set_limits():
        resource.setrlimit(resource.RLIMIT_CPU, (most_seconds, most_seconds))
        if cap and not is_sanitized():
            resource.setrlimit(resource.RLIMIT_AS, (cap, cap))

    with tempfile.NamedTemporaryFile("r") as figures:
        done, seconds = timed(
            subprocess.run, ["time", "-f", "%M", "-o", figures.name, COMMAND, *map(str, arguments)],
            cwd=folder, preexec_fn=set_limits, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
            text=True, errors="replace")
        return Measured(done.returncode, done.stderr, seconds,
                        int(figures.read().split()[-1]) / 1024)


def measure_done(*arguments):
    """As measure(), for a run that must succeed."""
    measured = measure(*arguments)
    assert measured.exit_code == 0, measured.errors
    return measured
