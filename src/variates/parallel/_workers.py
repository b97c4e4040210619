"""Running numbered tasks on threads or on a user's executor, and ending them on Ctrl-C."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Any, Protocol, TypeVar, runtime_checkable

from .._checks.integers import checked_int
from .._core import Stoppable

_TASKS_IN_FLIGHT = 64
# A kernel notices within 0.05 s. A task that is asleep or in another library is not waited for.
_SECONDS_TO_STOP = 0.2
_SECONDS_A_WAIT = 0.05

T = TypeVar("T")


@runtime_checkable
class Executor(Protocol):
    """An executor, or a Dask client."""

    def submit(self, *args: Any, **kwargs: Any) -> Any: ...


def worker_count(workers: int | None) -> int:
    """Return `workers`, or for None or -1 the number of CPUs that this process may use."""
    if workers is not None and workers != -1:
        return checked_int("workers", workers, 1)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _result(future: Any) -> Any:
    """Wait in short spells, because on Windows Ctrl-C does not end a wait."""
    while isinstance(future, Future) and not future.done():
        wait([future], _SECONDS_A_WAIT)
    return future.result()


def in_order(
    task: Callable[[int], T], indices: Iterable[int], workers: int | Executor
) -> Generator[T, None, None]:
    """Like `Executor.map`, but with few tasks in flight. An error or `close` ends them all."""
    if isinstance(workers, int) and workers == 1:
        yield from map(task, indices)
        return
    pool = ThreadPoolExecutor(workers) if isinstance(workers, int) else None
    executor: Any = pool or workers
    in_flight = max(_TASKS_IN_FLIGHT, 2 * workers if isinstance(workers, int) else 0)
    stoppable = Stoppable(task)
    futures: deque[Any] = deque()
    try:
        for index in indices:
            futures.append(executor.submit(stoppable, index))
            if len(futures) >= in_flight:
                yield _result(futures[0])
                futures.popleft()
        while futures:
            yield _result(futures[0])
            futures.popleft()
    finally:
        stoppable.stop()
        running = [future for future in futures if not future.cancel()]
        if pool:
            pool.shutdown(wait=not wait(running, _SECONDS_TO_STOP).not_done)
