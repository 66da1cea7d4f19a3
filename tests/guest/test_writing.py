"""Whatever befalls the writing of a file, the old one stays whole."""
import os
import pathlib
import resource
import shutil
import signal
import subprocess
import sys
import tempfile

import pytest

from support.project import BUILD, COMMAND, EXAMPLES, ROOT, run
from support.tracing import strace

NOBODY = 65534
OLD = b"% The old file.\n2 3\n1 2\n2 3\n"
NEW = b"2 3\n1 2\n2 3\n"
BOARD = EXAMPLES / "four-channel.kicad_pcb"
GATES = ROOT / "tests" / "guest" / "data" / "gates.bench"


@pytest.fixture
def file(tmp_path):
    """A netlist alone in its folder. The tests convert it onto itself."""
    path = tmp_path / "folder" / "a.hgr"
    path.parent.mkdir()
    path.write_bytes(OLD)
    return path


def convert(file, *before, command=COMMAND, **how):
    return subprocess.run([*before, command, "convert", file, "-o", file], capture_output=True,
                          text=True, **how)


def injecting(mishap):
    return strace("-o", os.devnull, "-e", f"inject={mishap}")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def has_nameless_files(folder):
    try:
        os.close(os.open(folder, os.O_TMPFILE | os.O_WRONLY))
    except OSError:
        return False
    return True


def expect_refusal(done, file, cause):
    assert (done.returncode, done.stderr) == (2, f"circgraph: {file}: cannot write: {cause}\n")
    assert contents(file.parent) == {file.name: OLD}


@pytest.mark.parametrize("call", ["write", "fsync", "/^rename"])
def test_a_full_disk_leaves_the_old_file_and_no_other(file, call):
    expect_refusal(convert(file, *injecting(f"{call}:error=ENOSPC:when=1")), file,
                   "No space left on device")


def test_the_old_file_is_as_safe_where_files_cannot_be_nameless(file):
    without_proc = [*injecting("/access$:error=ENOENT"), "-e"]
    expect_refusal(convert(file, *without_proc, "inject=fsync:error=EIO"), file,
                   "Input/output error")
    assert convert(file, *without_proc, "inject=linkat:error=EIO").returncode == 0
    assert contents(file.parent) == {file.name: NEW}


def test_a_quota_that_ends_in_the_midst_of_the_file_is_an_error_and_no_signal(file):
    done = convert(file, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (5, 5)))
    expect_refusal(done, file, "File too large")


@pytest.mark.parametrize("call", ["fchmod", "write", "fsync", "linkat", "/^rename"])
def test_a_kill_leaves_the_old_file(file, call):
    nameless = has_nameless_files(file.parent)
    if call == "linkat" and not nameless:
        pytest.skip("this file system has no nameless files")
    assert convert(file, *injecting(f"{call}:signal=KILL")).returncode == -signal.SIGKILL
    assert file.read_bytes() == OLD
    if nameless and call != "/^rename":
        assert contents(file.parent) == {file.name: OLD}
    assert convert(file).returncode == 0 and file.read_bytes() == NEW


@pytest.mark.parametrize("file_mode, folder_mode", [(0o666, 0o555), (0o444, 0o777)])
def test_a_folder_or_file_that_may_not_be_written_is_left_alone(file_mode, folder_mode):
    """Root may write anything, so then another user runs a copy of the command."""
    user = {"user": NOBODY, "group": NOBODY, "extra_groups": []} if os.geteuid() == 0 else {}
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o755)
        shutil.copy(BUILD / "lib" / "libcircgraph.so.1", folder)
        file = pathlib.Path(folder, "folder", "a.hgr")
        file.parent.mkdir()
        file.write_bytes(OLD)
        file.chmod(file_mode)
        file.parent.chmod(folder_mode)
        done = convert(file, command=shutil.copy(COMMAND, folder), env={"LD_LIBRARY_PATH": folder},
                       **user)
        expect_refusal(done, file, "Permission denied")


def test_the_new_file_has_the_old_ones_permissions_and_owner(file):
    owner = (NOBODY, NOBODY) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
    os.chown(file, *owner)
    file.chmod(0o640)
    assert convert(file, umask=0o077).returncode == 0
    facts = file.stat()
    assert (facts.st_mode & 0o777, facts.st_uid, facts.st_gid) == (0o640, *owner)
    assert contents(file.parent) == {file.name: NEW}


def test_a_first_file_heeds_the_umask_and_may_have_the_longest_name(file):
    output = file.with_name("n" * 251 + ".hgr")
    subprocess.run([COMMAND, "convert", file, "-o", output], umask=0o027, check=True)
    assert output.read_bytes() == NEW and output.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize("target", ["a.hgr", "not yet there.hgr"])
def test_symbolic_links_stay_and_lead_to_the_new_file(file, tmp_path, target):
    first, second = tmp_path / "first.hgr", file.with_name("second.hgr")
    first.symlink_to("folder/second.hgr")
    second.symlink_to(target)
    run("convert", file, "-o", first)
    assert first.is_symlink() and second.is_symlink()
    assert file.with_name(target).read_bytes() == NEW


def test_a_circle_of_links_is_an_error(file):
    link = file.with_name("link.hgr")
    link.symlink_to(link)
    assert "symbolic links" in run("convert", file, "-o", link, exit_code=2).stderr


def test_a_pipe_whose_reader_leaves_is_an_error_and_no_signal(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with subprocess.Popen([sys.executable, "-c", f"open({str(pipe)!r}, 'rb').close()"]):
        done = run("convert", BOARD, "--format", "kicad-board", "-o", pipe, exit_code=2)
    assert "Broken pipe" in done.stderr and pipe.is_fifo()


WRITING_VERBS = [
    ["place", BOARD, "--placer", "sequential", "-o", "a.kicad_pcb", "--report", "a.html"],
    ["check", BOARD, "--report", "a.html"],
    ["analyze", BOARD, "--report", "a.html"],
    ["convert", BOARD, "-o", "a.csv"],
    ["matrix", "R", GATES, "-o", "a.mtx"],
    ["graph", GATES, "-o", "a.dot"],
    ["partition", GATES, "-k", "2", "-o", "a.part", "--write-lp", "a.lp"],
    ["cover", GATES, "--decompose", "-o", "a.csv"],
]


def interrupt(arguments, folder, call):
    return subprocess.run([*injecting(f"{call}:signal=INT"), COMMAND, *arguments], cwd=folder,
                          capture_output=True, text=True)


@pytest.mark.parametrize("arguments", WRITING_VERBS, ids=lambda arguments: arguments[0])
def test_ctrl_c_at_the_last_moment_gives_130_and_no_file(arguments, tmp_path):
    done = interrupt(arguments, tmp_path, "fsync")
    assert done.returncode == 130 and "nothing was written" in done.stderr
    assert contents(tmp_path) == {}


def test_ctrl_c_after_the_first_file_lets_the_rest_be_written(tmp_path):
    assert interrupt(WRITING_VERBS[0], tmp_path, "/^rename").returncode == 0
    assert set(contents(tmp_path)) >= {"a.kicad_pcb", "a.html"}
