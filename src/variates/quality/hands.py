"""The poker test: how many different digits a hand of them holds."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._checks.integers import checked_int
from ._cutting import LEAST_EXPECTED, pooled
from ._digits import MOST_BINS, digits
from ._input import checked_uniforms, require_size
from .cells import ChiSquareResult, _pearson

_LEAST_HANDS = 200


def poker(u: ArrayLike, hand: int = 5, bins: int = 10) -> ChiSquareResult:
    """Test how many different digits appear in each group of successive uniforms.

    The interval from 0 to 1 is cut into equal bins, and each uniform is read as a digit: the number
    of its bin. The digits are dealt into groups, called *hands*, that do not overlap. A chi-squared
    test compares the numbers of different digits in the hands with what chance would give.

    Parameters
    ----------
    u : array_like
        The values to test, in [0, 1]. There must be enough for 200 hands.
    hand : int, optional
        The number of digits in a hand, from 2 to 256.
    bins : int, optional
        The number of possible digits.

    Returns
    -------
    ChiSquareResult
        Its cells count the hands with one different digit, with two, and so on. Rare cells are
        merged.

    Examples
    --------
    >>> result = vs.quality.poker(vs.uniform.rvs(size=500_000, random_state=vs.MinStd(1)))
    >>> result.observed
    array([   10,  1332, 17977, 50432, 30249])
    >>> result.expected.round().tolist()
    [10.0, 1350.0, 18000.0, 50400.0, 30240.0]
    """
    hand, bins = checked_int("hand", hand, 2, 256), checked_int("bins", bins, 2, MOST_BINS)
    values, chances = checked_uniforms(u), _chances(hand, bins)
    at_most = chances.cumsum()
    # With very many bins or very few, nearly all hands are alike, and the others must be met too.
    rarer = np.minimum(at_most[:-1], chances[::-1].cumsum()[-2::-1]).max()
    least = max(_LEAST_HANDS, math.ceil(LEAST_EXPECTED / rarer))
    require_size(values.size, least * hand, f"a poker test with hands of {hand} from {bins} digits")

    count = values.size // hand
    hands = digits(values[: count * hand], bins).reshape(count, hand)
    hands.sort(axis=1)
    changes = np.count_nonzero(hands[:, 1:] != hands[:, :-1], axis=1)
    edges = pooled(count * at_most, count)
    observed = np.bincount(np.searchsorted(edges, changes), minlength=len(edges) + 1)
    return _pearson(observed, count * np.diff(at_most[edges], prepend=0, append=1))


def _chances(hand: int, bins: int) -> NDArray[np.float64]:
    """Return the probabilities of 1, 2, ... different digits, by dealing one at a time."""
    seen = np.arange(1, min(hand, bins) + 1) / bins
    chances = np.zeros(seen.size)
    chances[0] = 1
    for _ in range(hand - 1):
        fresh = chances * (1 - seen)
        chances *= seen
        chances[1:] += fresh[:-1]
    return chances
