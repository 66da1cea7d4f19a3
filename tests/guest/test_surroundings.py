"""Each long call gives the same result, quietly, whatever process it finds itself in."""
import os
import re
import subprocess

import pytest

from support.project import BUILD
from support.tracing import strace

HOST = BUILD / "tests" / "guest" / "print-digests"


def lines_of(*command, **environment):
    done = subprocess.run(command, capture_output=True, text=True, check=True,
                          env={**os.environ, "LC_ALL": "C", **environment})
    assert done.stderr == ""
    return done.stdout.splitlines()


@pytest.fixture(scope="module")
def plain():
    return lines_of(HOST)


def test_no_call_prints_or_sets_a_signal_handler(plain, tmp_path):
    assert len(plain) > 80
    assert all(re.fullmatch(r"[\w ,'-]+: [0-9a-f]{16}", line) for line in plain[:-2])
    trace = tmp_path / "trace"
    lines_of(*strace("-f", "--seccomp-bpf", "-e", "trace=rt_sigaction", "-o", trace), HOST)
    handled = set(re.findall(r"rt_sigaction\((\w+), \{", trace.read_text()))
    # That one is the C library's own, for its threads.
    assert handled <= {"SIGRT_1"} and "exited with 0" in trace.read_text()


# Both have a decimal comma, and in Turkish the capital of "i" is not "I".
@pytest.mark.parametrize("language, charmap", [("de_DE", "ISO-8859-1"), ("tr_TR", "ISO-8859-9")])
def test_the_hosts_locale_neither_matters_nor_changes(plain, tmp_path, language, charmap):
    subprocess.run(["localedef", "-i", language, "-f", charmap, tmp_path / language], check=True)
    lines = lines_of(HOST, LOCPATH=str(tmp_path), LC_ALL=language)
    assert lines[:-1] == plain[:-1]
    assert lines[-1] == "the host's half is 0,5"


def test_a_child_that_is_forked_in_the_midst_of_a_call_can_make_it(plain):
    assert lines_of(HOST, "fork") == plain
