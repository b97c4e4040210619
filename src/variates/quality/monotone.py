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

from .._checks.parameters import finite_array
from ._input import require_size

# A shorter sequence has too few runs to test their lengths.
_LEAST_FOR_LENGTHS = 100
# Runs longer than the last class still bear on the statistic, so they too must not be rare.
_LEAST_LONGER_RUNS = 20


@dataclass(frozen=True)
class RunsResult:
    """The outcome of the `~variates.quality.runs` test.

    It holds two tests, one of the lengths of the runs and one of their number. A sample of fewer
    than 100 values is too short for the test of lengths. `statistic` is then the square of
    `count_statistic`, `pvalue` equals `count_pvalue`, and all the runs form a single class.

    Attributes
    ----------
    statistic, pvalue : float
        The result of a chi-squared test of how many runs there are of each length.
    df : int
        The degrees of freedom of that test. The runs are sorted by length into this many classes:
        length 1, length 2 and so on, with a last class for length `df` or more.
    count : int
        The number of runs up and down.
    count_statistic, count_pvalue : float
        The result of a two-sided test of `count` alone. For :math:`n` independent values, the
        number of runs has the mean :math:`(2n - 1)/3` and the variance :math:`(16n - 29)/90`. The
        statistic is the count minus its mean, divided by its standard deviation. The p-value is
        exact for fewer than 100 values, and otherwise comes from the normal approximation.
    observed, expected : ndarray
        The number of runs in each class. The ends of the sample may cut a run short. So with 100
        values or more, the first run is left out, and so is the last unless it is already long
        enough for the last class.
    up, down : dict
        For each length, how many runs up and how many runs down have it. All runs are counted.
        Both are empty in a result that was pickled by version 0.1.0, which did not record them.
    """

    statistic: float
    pvalue: float
    df: int
    count: int
    count_statistic: float
    count_pvalue: float
    observed: NDArray[np.int64] = field(repr=False, compare=False)
    expected: NDArray[np.float64] = field(repr=False, compare=False)
    up: dict[int, int] = field(default_factory=dict, repr=False, compare=False)
    down: dict[int, int] = field(default_factory=dict, repr=False, compare=False)

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update({"up": {}, "down": {}}, **state)


def runs(u: ArrayLike) -> RunsResult:
    """Test the number and the lengths of the runs up and down in a sequence.

    A run up is a stretch in which each value is above the one before. Its length is the number
    of rises in it.

    Parameters
    ----------
    u : array_like
        At least two numbers. Only their order matters, so they need not be uniforms. A tie counts
        as a fall, and the p-values hold only if ties are rare.

    Returns
    -------
    RunsResult

    Examples
    --------
    >>> result = vs.quality.runs(vs.uniform.rvs(size=10_000, random_state=vs.MinStd(1)))
    >>> result.count, result.observed, result.expected.round()
    (6610, array([4088, 1819,  559,  142]), array([4165., 1833.,  528.,  139.]))

    This sequence falls once, rises twice and falls twice.

    >>> result = vs.quality.runs([8, 1, 4, 9, 5, 2])
    >>> result.count, result.up, result.down
    (3, {2: 1}, {1: 1, 2: 1})
    """
    given = np.ravel(u)
    values = given if given.dtype.kind in "iu" else finite_array("u", given)
    n = values.size
    require_size(n, 2, "the runs test")
    rises = values[1:] > values[:-1]
    turns = np.flatnonzero(np.diff(rises))
    count = turns.size + 1
    every = np.diff(turns, prepend=-1, append=n - 2)
    up, down = _tally(every[int(not rises[0]) :: 2]), _tally(every[int(rises[0]) :: 2])
    if n < _LEAST_FOR_LENGTHS:
        z, p = _exact_count_test(count, n)
        mean = np.array([(2 * n - 1) / 3])
        return RunsResult(z * z, p, 1, count, z, p, np.array([count]), mean, up, down)
    z = (count - (2 * n - 1) / 3) / math.sqrt((16 * n - 29) / 90)

    classes = 1
    while 2 * n * _probability("-" + "+" * (classes + 2)) >= _LEAST_LONGER_RUNS:
        classes += 1
    lengths = every[1:]
    if lengths.size and lengths[-1] < classes:
        lengths = lengths[:-1]
    observed = np.bincount(np.minimum(lengths, classes), minlength=classes + 1)[1:]
    expected, covariance = _moments(classes, n)
    excess = observed - expected
    statistic = float(excess @ np.linalg.solve(covariance, excess))
    pvalue, count_pvalue = special.chdtrc(classes, statistic), 2 * special.ndtr(-abs(z))
    by_count = count, z, float(count_pvalue)
    return RunsResult(
        statistic, float(pvalue), classes, *by_count, observed, expected.copy(), up, down
    )


def _tally(lengths: NDArray[np.int64]) -> dict[int, int]:
    counts = np.bincount(lengths)
    return {int(length): int(counts[length]) for length in np.flatnonzero(counts)}


def _exact_count_test(count: int, n: int) -> tuple[float, float]:
    """Return the standard score of a number of runs, and the chance of one as far from the mean."""
    runs, chances = np.arange(n), np.eye(n)[1]
    for size in range(3, n + 1):
        # Of the places for a new greatest value, one in each run adds no run, two add one, and
        # the others add two.
        one_fewer, two_fewer = np.append(0, chances[:-1]), np.append([0, 0], chances[:-2])
        chances = (runs * chances + 2 * one_fewer + (size - runs) * two_fewer) / size
    excess = (3 * runs - (2 * n - 1)) / 3
    deviation = math.sqrt(chances @ excess**2) or 1.0
    pvalue = chances[np.abs(excess) >= abs(excess[count])].sum()
    return float(excess[count] / deviation), min(float(pvalue), 1.0)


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
