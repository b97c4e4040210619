"""The test of runs up and down.

Run lengths depend on each other, so Pearson's statistic on their counts is not χ². Their exact
means and covariances are worked out here from the probabilities of patterns of rises and falls.
"""

import itertools
import math
from dataclasses import dataclass, field
from functools import cache, lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from .cells import checked_uniforms, require_size

_LEAST_SIZE = 100
# Runs longer than the last class still bear on the statistic, so they too must not be rare.
_LEAST_LONGER_RUNS = 20


@dataclass(frozen=True)
class RunsResult:
    """The outcome of the runs test.

    Attributes
    ----------
    statistic, pvalue : float
        The χ² test on how many runs there are of each length.
    df : int
        Its degrees of freedom, which is the number of classes of length.
    count : int
        The number of runs up and down.
    count_statistic, count_pvalue : float
        The two-sided normal test on that number alone: mean (2n − 1)/3, variance (16n − 29)/90.
    observed, expected : ndarray
        The runs of length 1, 2, ... and in the last place `df` or more. Runs whose class depends
        on an end of the sample are left out.
    """

    statistic: float
    pvalue: float
    df: int
    count: int
    count_statistic: float
    count_pvalue: float
    observed: NDArray[np.int64] = field(repr=False, compare=False)
    expected: NDArray[np.float64] = field(repr=False, compare=False)


def runs(u: ArrayLike) -> RunsResult:
    """Test the number and the lengths of the runs up and down in a sequence of uniforms.

    Parameters
    ----------
    u : array_like
        At least 100 values in [0, 1]. A tie counts as a fall.

    Returns
    -------
    RunsResult

    Examples
    --------
    >>> result = vs.quality.runs(vs.uniform.rvs(size=10_000, random_state=vs.MinStd(1)))
    >>> result.count, result.observed, result.expected.round()
    (6610, array([4088, 1819,  559,  142]), array([4165., 1833.,  528.,  139.]))
    """
    values = checked_uniforms(u)
    n = values.size
    require_size(n, _LEAST_SIZE, "the runs test")
    turns = np.flatnonzero(np.diff(np.diff(values) > 0))
    count = turns.size + 1
    z = (count - (2 * n - 1) / 3) / math.sqrt((16 * n - 29) / 90)

    classes = 1
    while 2 * n * _probability("-" + "+" * (classes + 2)) >= _LEAST_LONGER_RUNS:
        classes += 1
    lengths = np.diff(turns, append=n - 2)
    if lengths.size and lengths[-1] < classes:
        lengths = lengths[:-1]
    observed = np.bincount(np.minimum(lengths, classes), minlength=classes + 1)[1:]
    expected, covariance = _moments(classes, n)
    excess = observed - expected
    statistic = float(excess @ np.linalg.solve(covariance, excess))
    pvalue, count_pvalue = special.chdtrc(classes, statistic), 2 * special.ndtr(-abs(z))
    return RunsResult(
        statistic, float(pvalue), classes, count, z, float(count_pvalue), observed, expected.copy()
    )


@cache
def _probability(pattern: str) -> float:
    """Return the probability that successive uniforms rise and fall as in a string of + and -."""
    orders = [1]  # how many orderings so far give the last value each rank
    for sign in pattern:
        if sign == "+":
            orders = [0, *itertools.accumulate(orders)]
        else:
            orders = [0, *itertools.accumulate(reversed(orders))][::-1]
    return sum(orders) / math.factorial(len(pattern) + 1)


@lru_cache(maxsize=8)
def _moments(classes: int, n: int) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Return the mean and covariance of the counts of each class among n uniforms."""
    patterns = [
        (length - 1, other + sign * length + (other if length < classes else ""))
        for length in range(1, classes + 1)
        for sign, other in ("+-", "-+")
    ]
    mean, covariance = np.zeros(classes), np.zeros((classes, classes))
    for row, first in patterns:
        mean[row] += (n - len(first)) * _probability(first)
        for column, second in patterns:
            # Patterns further apart than this share no value, and are independent.
            for offset in range(-len(second), len(first) + 1):
                left, right = (first, second) if offset >= 0 else (second, first)
                start = abs(offset)
                merged = left + right[len(left) - start :]
                joint = _probability(merged) if merged.startswith(right, start) else 0.0
                apart = _probability(first) * _probability(second)
                covariance[row, column] += (n - len(merged)) * (joint - apart)
    return mean, covariance
