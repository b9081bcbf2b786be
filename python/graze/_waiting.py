"""Ctrl-C for the calls that the library cannot do in pieces."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

_Answer = TypeVar("_Answer")


def interruptibly(work: Callable[[], _Answer], *, is_long: bool) -> _Answer:
    """Leaves long work to another thread, and waits for it. After Ctrl-C that thread ends by itself."""
    if not is_long or threading.current_thread() is not threading.main_thread():
        return work()
    answer: Future[_Answer] = Future()

    def run() -> None:
        try:
            answer.set_result(work())
        except BaseException as error:
            answer.set_exception(error)

    try:
        threading.Thread(target=run, name="graze", daemon=True).start()
    except RuntimeError:  # There is no thread to be had.
        return work()
    while not answer.done():
        wait([answer], timeout=0.05)  # A signal does not end every kind of wait.
    return answer.result()
