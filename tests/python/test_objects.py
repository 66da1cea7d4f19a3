"""Lifetimes, errors, callbacks and Ctrl-C."""
import copy
import gc
import os
import signal
import subprocess
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest

import circgraph
from circgraph import Context, Limit, LogLevel, Slots, Stop
from support.project import DATA, EXAMPLES, ROOT

EXAMPLE = EXAMPLES / "four-channel.kicad_pcb"
EMPTY_NETLIST = b"(export (components) (nets))"


def endless_search(**options):
    """It would run for hours; the time limit only keeps a failing test from hanging."""
    return Slots.random(60).solve(effort="thorough", work=1000, time_limit=60, **options)


def test_what_is_borrowed_outlives_its_lender():
    with Context():
        board = circgraph.read(EXAMPLE).board
        matrix = circgraph.Matrix(board, "Q")
    values, alive = matrix.data, weakref.ref(matrix)
    del matrix
    gc.collect()
    assert alive() is not None and set(values) == {1} and len(board.circuit.references) == 90
    del values
    assert alive() is None


def test_objects_give_their_memory_back():
    with Context(limits={Limit.MEMORY: 4 << 20}):
        for _ in range(20):
            circgraph.read(EXAMPLE).board.circuit
        with pytest.raises(circgraph.LimitError):
            [circgraph.read(EXAMPLE) for _ in range(20)]


def test_failures_are_exceptions_that_python_knows(tmp_path):
    with pytest.raises(OSError, match="absent.brd"):
        circgraph.read(tmp_path / "absent.brd")
    with pytest.raises(ValueError, match="formt.*format") as caught:
        circgraph.read(EXAMPLE, formt="kicad-board")
    assert caught.value.status == circgraph.Status.ERR_ARGUMENT


def test_mistakes_that_c_could_not_see_are_stopped():
    design = circgraph.read(EXAMPLE)
    placement = circgraph.Placement(design.board)
    for error, mistake in [
        (TypeError, lambda: design.to_bytes(design.board)),
        (TypeError, lambda: circgraph.check(design, design)),
        (TypeError, lambda: circgraph.check(design.circuit)),
        (TypeError, lambda: circgraph.read(7)),
        (TypeError, lambda: copy.copy(circgraph.Builder())),
        (ValueError, lambda: circgraph.read(f"{EXAMPLE}\0")),
        (ValueError, lambda: placement.__setitem__(2 ** 32, circgraph.Pose(0, 0))),
        (ValueError, lambda: circgraph.Graph(2, [(0, 1)], weights=[])),
        (OverflowError, lambda: circgraph.Graph(2, [(0, 2 ** 32 + 1)])),
        (IndexError, lambda: placement[90]),
        (KeyError, lambda: placement["U99"]),
    ]:
        with pytest.raises(error):
            mistake()


def test_warnings_point_at_the_caller_or_go_to_the_log():
    with pytest.warns(circgraph.CircgraphWarning, match="no components") as caught:
        circgraph.read_bytes(EMPTY_NETLIST)
    assert caught[0].filename == __file__
    heard = []
    with Context(log=lambda *message: heard.append(message)) as context:
        circgraph.read_bytes(EMPTY_NETLIST)
    assert heard == [(LogLevel.WARNING, context.warnings[0])]


def test_an_exception_in_a_callback_cancels_the_call_and_is_raised_again():
    def fail(*_):
        raise ZeroDivisionError("mine")

    with pytest.raises(ZeroDivisionError, match="mine"):
        endless_search(progress=fail)
    with Context(log=fail), pytest.raises(ZeroDivisionError, match="mine"):
        circgraph.read_bytes(EMPTY_NETLIST)
    assert Slots.random(6).solve("exact").stop == Stop.DONE


def test_progress_can_stop_a_search_with_its_best_result():
    result = endless_search(start=range(60), progress=lambda stage, *_: "measuring" not in stage)
    assert result.stop == Stop.CANCELED and len(set(result.positions)) == 60
    assert Slots.random(6).solve("exact").stop == Stop.DONE


def test_another_thread_can_cancel_until_the_context_is_cleared():
    with Context() as context:
        threading.Timer(0.2, context.cancel).start()
        assert endless_search().stop == Stop.CANCELED
        with pytest.raises(circgraph.CanceledError):
            circgraph.read(DATA / "boards" / "three-parts.brd")
        context.clear()
        assert circgraph.read(DATA / "boards" / "three-parts.brd").circuit.counts == (3, 2, 6)


@pytest.mark.parametrize("progress", [None, lambda *_: False], ids=["silent", "with progress"])
def test_ctrl_c_cancels_a_long_call(progress):
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    context, late = Context(), []
    timers = [threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]),
              threading.Timer(30, lambda: (late.append(True), context.cancel()))]
    try:
        with context, pytest.raises(KeyboardInterrupt):
            for timer in timers:
                timer.start()
            endless_search(progress=progress)
        assert not late and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        for timer in timers:
            timer.cancel()
        signal.signal(signal.SIGINT, earlier)
    with context:
        assert Slots.random(6).solve("exact").stop == Stop.DONE


def test_threads_share_a_board():
    board = circgraph.read(EXAMPLE).board
    with ThreadPoolExecutor(4) as pool:
        lengths = set(pool.map(lambda _: circgraph.measure(board)["total_mm"], range(16)))
    assert lengths == {circgraph.measure(board)["total_mm"]}


def test_it_needs_only_the_standard_library_and_exits_quietly():
    program = f"import circgraph; kept = circgraph.read({str(EXAMPLE)!r}); print(kept.circuit)"
    done = subprocess.run([sys.executable, "-S", "-c", program], capture_output=True, text=True,
                          env={**os.environ, "PYTHONPATH": ROOT / "bindings" / "python"})
    assert (done.stderr, done.stdout[:23]) == ("", "<Circuit of 90 elements")
