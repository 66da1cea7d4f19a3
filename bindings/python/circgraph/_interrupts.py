"""Ctrl-C during a call into the library.

Python runs a signal's handler only between its own instructions, of which there are none while C
works. But it does write the signal's number to a wake-up socket at once, so a thread that waits on
that socket can cancel the call."""
import contextlib
import os
import signal
import socket
import threading
from typing import Callable, Iterator


def watch(receiver: socket.socket, cancel: Callable[[], None], heard: bytearray) -> None:
    while numbers := receiver.recv(64):
        heard.extend(numbers)
        if signal.SIGINT in numbers:
            cancel()


@contextlib.contextmanager
def catching_interrupts(cancel: Callable[[], None], handle: Callable[[], None]) -> Iterator[None]:
    """On Ctrl-C, calls `cancel` at once, and `handle` in place of raising KeyboardInterrupt.

    It does nothing off the main thread, or where the program has a handler of its own."""
    if (threading.current_thread() is not threading.main_thread()
            or signal.getsignal(signal.SIGINT) is not signal.default_int_handler):
        yield
        return
    receiver, sender = socket.socketpair()
    sender.setblocking(False)
    heard = bytearray()
    watcher = threading.Thread(target=watch, args=(receiver, cancel, heard), daemon=True)
    signal.signal(signal.SIGINT, lambda number, frame: handle())
    earlier_socket = signal.set_wakeup_fd(sender.fileno(), warn_on_full_buffer=False)
    try:
        watcher.start()
        yield
    finally:
        signal.set_wakeup_fd(earlier_socket)
        sender.shutdown(socket.SHUT_WR)
        if watcher.is_alive():
            watcher.join()
        sender.close()
        receiver.close()
        if heard and earlier_socket != -1:  # An event loop was listening, and must hear them too.
            with contextlib.suppress(OSError):
                os.write(earlier_socket, heard)
        signal.signal(signal.SIGINT, signal.default_int_handler)
