"""Abandoning a call that takes too long."""

import threading
from collections.abc import Callable
from typing import TypeVar, cast

from .._core import Stoppable

Result = TypeVar("Result")

#: A set-up or a test cannot be made smaller, so it is given this many times the limit of a sample.
PATIENCE = 5


class TooSlow(Exception):
    """A call was abandoned."""


def within(seconds: float, task: Callable[[], Result]) -> Result:
    """Return what `task` does, unless it has to be interrupted, as Ctrl-C would."""
    if seconds > threading.TIMEOUT_MAX:
        return task()
    expired = threading.Event()

    def run(_: int) -> Result:
        timer.start()
        return task()

    def stop() -> None:
        expired.set()
        stoppable.stop()

    stoppable, timer = Stoppable(run), threading.Timer(seconds, stop)
    try:
        return cast(Result, stoppable(0))
    except KeyboardInterrupt:
        if not expired.is_set():
            raise
        raise TooSlow(f"it took more than {seconds:g} s") from None
    finally:
        timer.cancel()
        if timer.is_alive():
            timer.join()
