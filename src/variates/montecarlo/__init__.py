"""Monte Carlo estimates of an expectation, plain or by importance sampling."""

import math
from collections.abc import Callable
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from .._bridge.signatures import Sampled, Variable
from .._checks.arrays import Real
from .._checks.errors import warn
from .._checks.extras import require
from .._checks.integers import checked_int
from .._checks.parameters import as_float
from .._numerics.callback import Callback
from .._sources.numpy_private import GLOBAL_STATE
from .._sources.random_state import RandomStateLike
from ..parallel._rows import RowSampler
from ..parallel._streams import Splitter
from ..parallel._workers import Executor, in_order, worker_count
from ._doubts import LEAST_HITS, ROUNDING, Doubt, doubt_about
from ._importance import Weights
from ._pieces import summarise_block, summarise_piece
from ._summary import Summary

_DEFAULT_SIZE, _DEFAULT_LIMIT = 10**6, 10**8
_FIRST_ROUND = 10_000


class ConfidenceInterval(NamedTuple):
    """The ends of an interval."""

    low: Real
    high: Real


@dataclass(frozen=True)
class Expectation:
    r"""The Monte Carlo estimate that `~variates.expectation` returns.

    Attributes
    ----------
    estimate : float or ndarray
        The mean of the function's values over the sample.
    standard_error : float or ndarray
        An estimate of the standard deviation of that mean.
    size : int
        The number of variates drawn.
    converged : bool
        False if the accuracy `rtol` was not reached, or if the standard error cannot be trusted. In
        either case a warning has given the reason.
    effective_size : float
        The effective sample size :math:`(\sum w)^2 / \sum w^2`, where :math:`w` runs over the
        importance weights. Without a proposal it equals `size`. It takes no account of the
        function, so it is small even for a good proposal if that proposal aims at a rare event.
    """

    estimate: Real
    standard_error: Real
    size: int
    converged: bool = True
    effective_size: float = field(default=math.nan, compare=False, repr=False)
    _is_event: bool = field(default=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        if math.isnan(self.effective_size):
            object.__setattr__(self, "effective_size", float(self.size))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"effective_size": float(state["size"])} | state)

    def __repr__(self) -> str:
        names = ["estimate", "standard_error", "size", "converged"]
        names += ["effective_size"] if self.effective_size != self.size else []
        return f"Expectation({', '.join(f'{name}={getattr(self, name)!r}' for name in names)})"

    def confidence_interval(self, confidence_level: float = 0.95) -> ConfidenceInterval:
        """Return a confidence interval for the true mean.

        This is Student's t interval, which assumes that the function's values have a finite
        variance. There is one exception. If the function returns booleans, and either True or False
        came up fewer than ten times, this is the exact interval of Clopper and Pearson.
        """
        if not 0 < confidence_level < 1:
            raise ValueError(f"confidence_level must lie between 0 and 1, got {confidence_level}")
        tail, n = (1 - confidence_level) / 2, self.size
        margin = self._student_margin(confidence_level)
        low, high = self.estimate - margin, self.estimate + margin
        if self._is_event:
            hits = np.rint(np.multiply(self.estimate, n))
            exact_low = np.where(hits > 0, special.betaincinv(hits, n - hits + 1, tail), 0)
            exact_high = np.where(hits < n, special.betainccinv(hits + 1, n - hits, tail), 1)
            few = np.minimum(hits, n - hits) < LEAST_HITS
            low, high = _real(np.where(few, exact_low, low)), _real(np.where(few, exact_high, high))
        return ConfidenceInterval(low, high)

    def _student_margin(self, level: float) -> Real:
        return -float(special.stdtrit(self.size - 1, (1 - level) / 2)) * self.standard_error


def _real(values: Any) -> Real:
    return values if np.ndim(values) else float(values)


def _result(summary: Summary, converged: bool = True, laps: float = 1) -> Expectation:
    moments, weights = summary.moments, summary.weights
    # Further laps of a cycle add nothing to the first.
    error, effective = moments.standard_error * math.sqrt(max(laps, 1)), float(moments.size)
    if weights is not None:
        total = moments.size * float(weights.mean) ** 2
        effective *= total and total / (total + float(weights.squares))
        error = np.maximum(error, ROUNDING * np.abs(moments.estimate))
    return Expectation(
        _real(moments.estimate), _real(error), moments.size, converged, effective, summary.is_event
    )


def _shortfall(result: Expectation, rtol: float) -> float:
    """Return how many times too wide the 95% interval is. An estimate of 0 is never enough."""
    with np.errstate(all="ignore"):
        margin = result._student_margin(0.95)
        # Values that were all equal may yet have exceptions, in up to 3 of so many draws.
        unseen = 3 * (np.abs(result.estimate) / result.size)
        margin = np.where(result.standard_error == 0, unseen, margin)
        excess = np.divide(margin, rtol * np.abs(result.estimate))
    return float(np.max(np.nan_to_num(excess, nan=np.inf)))


def expectation(
    f: Callable[[Any], Any],
    dist: Sampled | Variable,
    size: int | None = None,
    rtol: float | None = None,
    random_state: RandomStateLike = None,
    workers: int | Executor | None = 1,
    progress: bool = False,
    *,
    proposal: Sampled | Variable | None = None,
) -> Expectation:
    """Estimate the mean of :math:`f(X)` by Monte Carlo, with its standard error.

    The function *f* is averaged over a sample from `dist`. The sample is drawn in blocks and is not
    kept, so the memory used does not grow with its size.

    Parameters
    ----------
    f : callable
        It takes an array with one variate in each row, and returns a number or a row of numbers for
        each variate. A function of a single variate works too. If there are several workers, it
        must be safe to call from several threads at once. Integer variates are passed as floats,
        unless *f* needs integers, so that raising them to a large power does not overflow int64.
    dist : frozen distribution
        The law of :math:`X`. It may be univariate with scalar parameters, multivariate, or the
        result of a builder.
    size : int, optional
        The number of variates, by default :math:`10^6`. If you give `rtol`, it is the most that
        will be drawn, by default :math:`10^8`.
    rtol : float, optional
        The relative accuracy to reach. Drawing goes on until the 95% confidence interval extends no
        more than `rtol` times the estimate to either side. If `size` is reached first, a
        RuntimeWarning says so.
    random_state : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms, by default that of `dist`, or else that of `proposal`. It is split
        into streams as in `variates.parallel.rvs`, so the result does not depend on `workers`. A
        generator that cannot be split is used as it is, by one worker only.
    workers : int or distributed.Client, optional
        The number of threads, or -1 for one thread on each CPU. You may also pass a Dask client or
        another executor to run on.
    progress : bool, optional
        Whether to show a progress bar. This needs the optional package tqdm.
    proposal : frozen distribution, optional
        A distribution for importance sampling. The variates are drawn from it instead of from
        `dist`, and each value of *f* is weighted by the density of `dist` divided by that of
        `proposal`. The proposal must be able to reach every point where *f* times the density of
        `dist` is not 0. It works best if it favours the points where that product is large.

    Returns
    -------
    Expectation
        It holds ``estimate``, ``standard_error``, ``size``, ``converged`` and ``effective_size``,
        and has the method ``confidence_interval()``.

    Warns
    -----
    RuntimeWarning
        If the standard error cannot be trusted. That happens if the values of *f* have a heavy
        tail, if an event occurred rarely or never, if the proposal misses part of the support, or
        if the generator has gone round its whole cycle. See :doc:`/monte_carlo`.

    Examples
    --------
    >>> result = vs.expectation(np.exp, vs.uniform(), rtol=1e-3, random_state=1)
    >>> np.round(result.confidence_interval(), 4), result.size
    (array([1.7172, 1.7205]), 346212)

    The chance that a normal is above 6 is 9.866e-10:

    >>> rare = vs.expectation(lambda x: x > 6, vs.norm(), proposal=vs.norm(6), random_state=1)
    >>> f"{rare.estimate:.3g} ± {rare.standard_error:.1g}"
    '9.86e-10 ± 3e-12'
    """
    sampler = target = RowSampler(dist)
    callback = Callback("f", f, integers=sampler.dtype.kind == "i")
    if sampler.varies:
        raise ValueError("dist must have scalar parameters")
    if rtol is not None and not 0 < (rtol := as_float("rtol", rtol)) < math.inf:
        raise ValueError(f"rtol must be positive and finite, got {rtol}")
    default = _DEFAULT_SIZE if rtol is None else _DEFAULT_LIMIT
    limit = checked_int("size", default if size is None else size, 2)
    workers = workers if isinstance(workers, Executor) else worker_count(workers)
    weigher = None
    if proposal is not None:
        sampler = RowSampler(proposal, name="proposal")
        weigher = Weights(target, sampler)
        own = getattr(target.dist, "random_state", GLOBAL_STATE)
        random_state = own if random_state is None and own is not GLOBAL_STATE else random_state
    splitter = Splitter(sampler, random_state)
    reserve = splitter.reserve_if_possible if workers == 1 else splitter.reserve
    summarise = partial(summarise_block, callback, weigher)

    with ExitStack() as stack:
        bar = None
        if progress:
            tqdm = require("tqdm.auto", "progress").tqdm
            bar = stack.enter_context(
                tqdm(total=None if rtol else limit, unit=" draws", unit_scale=True)
            )
        total, rows = None, limit if rtol is None else min(limit, _FIRST_ROUND)
        while rows:
            task = partial(summarise_piece, summarise, sampler, reserve(rows), rows)
            pieces = range(-(-rows // sampler.piece_rows))
            for summary in stack.enter_context(closing(in_order(task, pieces, workers))):
                total = summary if total is None else total.merged(summary)
                if bar is not None:
                    bar.update(summary.moments.size)
            assert total is not None
            result, laps = _result(total), splitter.laps()
            doubt = doubt_about(total, wary=result.size < min(limit, _DEFAULT_SIZE))
            shortfall = 0 if rtol is None else _shortfall(result, rtol)
            more = 0 if rtol is None or laps > 1 else _more_rows(result.size, shortfall, doubt)
            rows = min(more, limit - result.size)

    assert total is not None
    if laps > 1:
        doubt = Doubt(
            f"the draws went about {laps:.3g} times round the cycle of {splitter.source!r}, and "
            "so repeat",
            "use a generator with a longer period",
        )
    elif weigher is not None:
        figures = result.size, result.estimate, result.standard_error
        doubt = weigher.doubt_about_reach(callback, *figures) or doubt
    if doubt is None and shortfall <= 1:
        return result
    result = _result(total, False, laps)
    _warn(result, rtol if shortfall > 1 else None, doubt)
    return result


def _more_rows(size: int, shortfall: float, doubt: Doubt | None) -> int:
    if shortfall > 1:
        # Aim a little past the need, but trust a small sample's variance only so far.
        return int(size * (1.1 * min(shortfall, 4) ** 2 - 1))
    return 3 * size if doubt and (doubt.passes_with_size or size < _DEFAULT_SIZE) else 0


def _warn(result: Expectation, missed_rtol: float | None, doubt: Doubt | None) -> None:
    figures = f"the estimate is {result.estimate} with standard error {result.standard_error}"
    if missed_rtol:
        figures = f"rtol={missed_rtol:g} was not reached in {result.size} draws: {figures}"
    if doubt:
        figures += f", but that error cannot be trusted: {doubt.cause}. To mend it, {doubt.remedy}"
    warn(figures)
