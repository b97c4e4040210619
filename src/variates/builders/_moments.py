"""Moments from other moments."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np


def moment_of_sum(first: Sequence[Any], second: Sequence[Any]) -> Any:
    """Return E (X + Y)^n for independent X and Y, from their moments of orders 0 to n."""
    n = len(first) - 1
    with np.errstate(invalid="ignore"):
        terms = [
            np.where((first[k] == 0) | (second[n - k] == 0), 0, first[k] * second[n - k])
            for k in range(n + 1)
        ]
        return sum(math.comb(n, k) * term for k, term in enumerate(terms))


def scipy_central_moments(frozen: Any, highest: int) -> list[Any]:
    """Return the central moments of a frozen distribution, of orders 0 to `highest` <= 4."""
    with np.errstate(all="ignore"):
        variance = np.asarray(frozen.var())
        shapes = frozen.stats("sk") if highest > 2 else (0, 0)
        # A law on one point has no skewness or kurtosis.
        third, fourth = np.where(
            variance == 0, 0, [shapes[0] * variance**1.5, (shapes[1] + 3) * variance**2]
        )
    return [1.0, 0.0, variance, third, fourth][: highest + 1]
