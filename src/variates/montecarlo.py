"""Plain Monte Carlo estimates of an expectation."""

import math
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple, Protocol, runtime_checkable

import numpy as np
from scipy import special

from ._bridge.signatures import Sampled, Variable
from ._checks.arrays import Real
from ._checks.extras import require
from ._checks.integers import checked_int
from ._checks.parameters import as_float
from ._numerics.callback import Callback
from ._sources.random_state import RandomStateLike
from .parallel import worker_count
from .parallel._streams import RowSampler, Splitter, Streams

_DEFAULT_SIZE, _DEFAULT_LIMIT = 10**6, 10**8
_FIRST_ROUND = 10_000
_TASKS_IN_FLIGHT = 64
# Shorter blocks leave threads waiting for the GIL, and longer ones fall out of the cache.
_BLOCKS_A_PIECE = 4


@runtime_checkable
class _Executor(Protocol):
    """An executor, or a Dask client."""

    def submit(self, *args: Any, **kwargs: Any) -> Any: ...


class ConfidenceInterval(NamedTuple):
    """The ends of an interval."""

    low: Real
    high: Real


@dataclass(frozen=True)
class Expectation:
    """A Monte Carlo estimate.

    Attributes
    ----------
    estimate, standard_error : float or ndarray
        The mean of f over the sample, and its estimated standard deviation.
    size : int
        The number of variates drawn.
    converged : bool
        False if `rtol` was given and not reached.
    """

    estimate: Real
    standard_error: Real
    size: int
    converged: bool = True

    def confidence_interval(self, confidence_level: float = 0.95) -> ConfidenceInterval:
        """Return Student's interval. It assumes that f has a finite variance."""
        if not 0 < confidence_level < 1:
            raise ValueError(f"confidence_level must lie between 0 and 1, got {confidence_level}")
        margin = (
            -float(special.stdtrit(self.size - 1, (1 - confidence_level) / 2)) * self.standard_error
        )
        return ConfidenceInterval(self.estimate - margin, self.estimate + margin)


class _Summary(NamedTuple):
    """The size and mean of some values, and the sum of their squared deviations."""

    size: int
    mean: Any
    squares: Any


def _merged(first: _Summary, second: _Summary) -> _Summary:
    if not first.size:
        return second
    size = first.size + second.size
    with np.errstate(all="ignore"):
        gap, share = second.mean - first.mean, second.size / size
        between = gap * gap * (first.size * share)
        return _Summary(size, first.mean + gap * share, first.squares + second.squares + between)


_NOTHING = _Summary(0, 0.0, 0.0)


def _summarise(f: Callback, x: Any) -> _Summary:
    values = f(x)
    with np.errstate(all="ignore"):
        mean = values.sum(axis=0) / len(x)
        if not np.isfinite(mean).all() and not np.isfinite(values).all():
            place = tuple(np.argwhere(~np.isfinite(values))[0])
            shown = "NaN" if np.isnan(values[place]) else values[place]
            raise ValueError(f"f returned {shown} at x={x[place[0]]}")
        deviations = values - mean
        return _Summary(len(x), mean, np.einsum("i...,i...->...", deviations, deviations))


def _summarise_piece(
    f: Callback, sampler: RowSampler, streams: Streams, rows: int, index: int
) -> _Summary:
    bit_generator, summary = streams(index), _NOTHING
    count = min(sampler.piece_rows, rows - index * sampler.piece_rows)
    step = max(1, sampler.piece_rows // _BLOCKS_A_PIECE)
    for start in range(0, count, step):
        x = sampler.draw(bit_generator, 0, min(step, count - start))
        summary = _merged(summary, _summarise(f, x))
    return summary


def _in_order(
    executor: _Executor, task: Callable[[int], _Summary], indices: Iterable[int]
) -> Iterator[_Summary]:
    """Like `Executor.map`, but with a bounded number of tasks in flight."""
    futures: deque[Any] = deque()
    try:
        for index in indices:
            futures.append(executor.submit(task, index))
            if len(futures) >= _TASKS_IN_FLIGHT:
                yield futures.popleft().result()
        while futures:
            yield futures.popleft().result()
    finally:
        for future in futures:
            future.cancel()


def _result(summary: _Summary) -> Expectation:
    error = np.sqrt(summary.squares / (summary.size - 1) / summary.size)
    if np.ndim(error):
        return Expectation(summary.mean, error, summary.size)
    return Expectation(float(summary.mean), float(error), summary.size)


def _shortfall(result: Expectation, rtol: float) -> float:
    """Return how many times too wide the 95% interval is. An estimate of 0 is never enough."""
    margin = result.confidence_interval().high - result.estimate
    # Values that were all equal may yet have exceptions, in up to 3 of so many draws.
    margin = np.where(result.standard_error == 0, 3 * np.abs(result.estimate) / result.size, margin)
    with np.errstate(all="ignore"):
        excess = np.divide(margin, rtol * np.abs(result.estimate))
    return float(np.max(np.nan_to_num(excess, nan=np.inf)))


def expectation(
    f: Callable[[Any], Any],
    dist: Sampled | Variable,
    size: int | None = None,
    rtol: float | None = None,
    random_state: RandomStateLike = None,
    workers: int | _Executor | None = 1,
    progress: bool = False,
) -> Expectation:
    """Estimate E f(X) by the mean over a sample, in constant memory.

    Parameters
    ----------
    f : callable
        Maps an array of variates, one a row, to their values, which may be rows too. A function
        of one variate works as well. It must be safe to call from `workers` threads at once.
        Counts are passed as floats, in which powers do not wrap round, unless it needs integers.
    dist : frozen distribution
        Univariate with scalar parameters, multivariate, or a builder's.
    size : int, optional
        The number of variates, by default 10⁶. With `rtol` it is the limit, by default 10⁸.
    rtol : float, optional
        Draw until the 95% confidence interval is within this part of the estimate on either side.
        If the limit comes first, a RuntimeWarning says so.
    random_state : None, int, RandomState, Generator, BitGenerator or SeedSequence
        By default that of `dist`. It is split as by `variates.parallel.rvs`, so the result does
        not depend on `workers`. One that cannot be split is used as it is, by one worker only.
    workers : int or distributed.Client, optional
        A number of threads, -1 for one a CPU, or a Dask client or other executor to run on.
    progress : bool, optional
        Show a progress bar. Needs the extra ``progress``.

    Returns
    -------
    Expectation
        With ``estimate``, ``standard_error``, ``size``, ``converged`` and
        ``confidence_interval()``.

    Examples
    --------
    >>> result = vs.expectation(np.exp, vs.uniform(), rtol=1e-3, random_state=1)
    >>> np.round(result.confidence_interval(), 4), result.size
    (array([1.7172, 1.7205]), 346212)
    """
    sampler = RowSampler(dist)
    callback = Callback("f", f, integers=sampler.dtype.kind == "i")
    if sampler.varies:
        raise ValueError("dist must have scalar parameters")
    if rtol is not None and not 0 < (rtol := as_float("rtol", rtol)) < math.inf:
        raise ValueError(f"rtol must be positive and finite, got {rtol}")
    default = _DEFAULT_SIZE if rtol is None else _DEFAULT_LIMIT
    limit = checked_int("size", default if size is None else size, 2)
    executor, threads = (
        (workers, 1) if isinstance(workers, _Executor) else (None, worker_count(workers))
    )
    splitter = Splitter(sampler, random_state)
    reserve = splitter.reserve if executor or threads > 1 else splitter.reserve_if_possible

    with ExitStack() as stack:
        bar = None
        if progress:
            tqdm = require("tqdm.auto", "progress").tqdm
            bar = stack.enter_context(
                tqdm(total=None if rtol else limit, unit=" draws", unit_scale=True)
            )
        if threads > 1:
            executor = stack.enter_context(ThreadPoolExecutor(threads))
        total, rows = _NOTHING, limit if rtol is None else min(limit, _FIRST_ROUND)
        while True:
            task = partial(_summarise_piece, callback, sampler, reserve(rows), rows)
            pieces = range(-(-rows // sampler.piece_rows))
            for summary in _in_order(executor, task, pieces) if executor else map(task, pieces):
                total = _merged(total, summary)
                if bar is not None:
                    bar.update(summary.size)
            result = _result(total)
            if rtol is None or (shortfall := _shortfall(result, rtol)) <= 1:
                return result
            if total.size == limit:
                message = (
                    f"rtol={rtol:g} was not reached in {limit} draws: the estimate is "
                    f"{result.estimate} with standard error {result.standard_error}"
                )
                warnings.warn(message, RuntimeWarning, stacklevel=2)
                return replace(result, converged=False)
            # Aim a little past the need, but trust a small sample's variance only so far.
            rows = min(int(total.size * (1.1 * min(shortfall, 4) ** 2 - 1)), limit - total.size)
