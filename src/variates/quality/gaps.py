"""The gap test: how long a sequence stays away from an interval."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._checks.parameters import as_float
from ._cutting import pooled
from ._input import checked_uniforms, require_size
from .cells import ChiSquareResult, _pearson

_LEAST_GAPS = 200
_NARROWEST, _WIDEST = 1e-4, 0.9


def gap(u: ArrayLike, low: float = 0.0, high: float = 0.125) -> ChiSquareResult:
    """Test the lengths of the gaps between visits to an interval.

    A *visit* is a value that is at least `low` and below `high`, and a *gap* is the run of other
    values between two visits. If the interval has the width :math:`p`, a gap should have the length
    :math:`k` with probability :math:`p (1 - p)^k`. A chi-squared test compares the observed lengths
    with these probabilities.

    The test catches lagged Fibonacci generators, which add two earlier outputs to make the next.
    The *lags* say how far back those two outputs are. With such a generator, two successive visits
    are too seldom exactly the longer lag apart. The fault shows best when :math:`p` is about 2
    divided by that lag.

    Parameters
    ----------
    u : array_like
        The values to test, in [0, 1]. There must be enough that 200 visits are expected.
    low, high : float, optional
        The ends of the interval, in [0, 1]. Its width must be from 0.0001 to 0.9.

    Returns
    -------
    ChiSquareResult
        Its cells count the gaps of length 0, 1, 2 and so on, with the rare lengths merged. The
        statistic is infinite if there are fewer than half as many visits as expected.

    Examples
    --------
    Each output of this generator is the sum of those 5 and 17 places back.

    >>> fibonacci = vs.MRG(1, a=[0] * 4 + [1] + [0] * 11 + [1], m=2**32)
    >>> result = vs.quality.gap(vs.uniform.rvs(size=10**6, random_state=fibonacci))
    >>> result.observed[15:18], result.expected[15:18].round(), result.pvalue < 1e-9
    (array([2067, 1040, 1806]), array([2111., 1847., 1616.]), True)
    """
    low, high = as_float("low", low), as_float("high", high)
    if not 0 <= low < high <= 1:
        raise ValueError(f"low and high must satisfy 0 <= low < high <= 1, got {low} and {high}")
    if not _NARROWEST <= round(high - low, 12) <= _WIDEST:
        raise ValueError(f"high - low must be from {_NARROWEST} to {_WIDEST}, got {high - low}")
    values = checked_uniforms(u)
    need = math.ceil(round(_LEAST_GAPS / (high - low), 3))
    require_size(values.size, need, f"a gap test on [{low}, {high})")
    return _gap_in_blocks([values], low, high)


def _gap_in_blocks(
    blocks: Iterable[NDArray[np.float64]], low: float, high: float
) -> ChiSquareResult:
    """Run the test on a sequence that is too long to hold."""
    size, visits = 0, []
    for block in blocks:
        visits.append(size + np.flatnonzero((low <= block) & (block < high)))
        size += block.size
    lengths = np.diff(np.concatenate(visits), prepend=-1) - 1

    # The cells depend on the size alone. They are cut for half of the gaps that it should give.
    p = high - low
    fewest = size * p / 2
    longest = math.ceil(math.log(fewest) / -math.log1p(-p))
    at_most = -np.expm1(np.arange(1, longest + 1) * math.log1p(-p))
    edges = pooled(fewest * at_most, fewest)
    observed = np.bincount(np.searchsorted(edges, lengths), minlength=len(edges) + 1)
    chances = np.diff(at_most[edges], prepend=0, append=1)
    if lengths.size < fewest:
        return ChiSquareResult(math.inf, 0.0, len(edges), observed, size * p * chances)
    return _pearson(observed, lengths.size * chances)
