"""Successes in a fixed number of trials."""

from functools import partial
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from scipy import stats

from .._bridge import scipy_private
from .._bridge.univariate import Discrete
from .._checks.arrays import Size
from .._core import Kernel
from .._methods.declaration import Method, Rule
from .._numerics.blocks import folded
from .tables import LEAST_MEAN_FOR_HAT, MOST_VARIANCE, table_or_ppf

binomials = Kernel("binom_auto")
_bernoullis = Kernel("bernoulli_inversion")


def _convolution(bit_generator: BitGenerator, size: Size, n: Any, p: Any) -> Any:
    return folded(partial(_bernoullis, bit_generator), size, n, p, dtype=np.int64)


def _table_fits(n: Any, p: Any) -> Any:
    return n * p * (1 - p) <= MOST_VARIANCE


class bernoulli_gen(Discrete, scipy_private.bernoulli_gen):
    """1 with probability ``p``, else 0, as `scipy.stats.bernoulli`.

    Notes
    -----
    ``inversion``
        0 if U ≤ 1 − p, else 1. One uniform each.

    Examples
    --------
    >>> vs.bernoulli.rvs(0.4, size=3, random_state=1)
    array([0, 1, 0])
    """

    _domain = (Rule("0 <= p <= 1", lambda p: (p >= 0) & (p <= 1)),)
    _methods = {"inversion": Method(_bernoullis)}


class binom_gen(Discrete, scipy_private.binom_gen):
    """The number of successes in ``n`` trials, as `scipy.stats.binom`. Exact for every int64 n.

    Notes
    -----
    ``auto`` (default)
        ``inversion`` for scalar shapes with a variance up to 1024. Otherwise
        ``transformed-rejection``, or where that does not apply a search by the pmf's recursion.
        The time for each variate is bounded.
    ``inversion``
        By a table of the cdf around the mean, whose set-up grows with the deviation. Past a
        variance of 2 × 10⁹ by SciPy's ppf, for n ≤ 10¹⁵. One uniform each.
    ``transformed-rejection``
        Hörmann's BTRS, if np and n(1 − p) are 16 or more. At most 1.4 trials each.
    ``cauchy-rejection``
        The pmf as a step density under a Cauchy curve. From 2.7 to 5 trials each.
    ``convolution``
        The sum of n Bernoulli variates. The cost grows with n.

    Examples
    --------
    >>> vs.binom.rvs(25, 0.2, size=3, random_state=1)
    array([4, 6, 0])
    >>> vs.binom.rvs(10**18, 0.5, size=3, random_state=1)
    array([500000000328139339, 499999999708928181, 499999999207302729])
    """

    _integer_shapes = ("n",)
    _domain = (Rule("n >= 0 and 0 <= p <= 1", lambda n, p: (n >= 0) & (p >= 0) & (p <= 1)),)
    _methods = {
        "auto": Method(binomials),
        "inversion": Method(
            table_or_ppf(Kernel("binom_inversion"), stats.binom, _table_fits),
            Rule("n <= 1e15 or a variance up to 2e9", lambda n, p: (n <= 1e15) | _table_fits(n, p)),
        ),
        "transformed-rejection": Method(
            Kernel("binom_transformed_rejection"),
            Rule(
                f"np and n(1 - p) >= {LEAST_MEAN_FOR_HAT}",
                lambda n, p: n * np.minimum(p, 1 - p) >= LEAST_MEAN_FOR_HAT,
            ),
        ),
        "cauchy-rejection": Method(Kernel("binom_cauchy_rejection")),
        "convolution": Method(_convolution, steps=lambda n, p: n),
    }


bernoulli = bernoulli_gen._export("bernoulli")
binom = binom_gen._export("binom")
