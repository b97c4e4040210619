"""Waits for a success: the geometric, the negative binomial and its logarithmic limit."""

from math import inf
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
from .tables import LEAST_DECAY, MOST_VARIANCE, table_or_ppf

_geometrics = Kernel("geom_inversion")

# Below this, waits pass 2^53, where a double skips integers.
_LEAST_P = 1e-15


def _convolution(bit_generator: BitGenerator, size: Size, n: Any, p: Any) -> Any:
    def failures(count: Size, p: Any) -> Any:
        return _geometrics(bit_generator, count, p) - 1

    return folded(failures, size, n, p, dtype=np.int64)


def _table_fits(n: Any, p: Any) -> Any:
    return (p >= LEAST_DECAY) & (n * (1 - p) <= MOST_VARIANCE * p * p)


def _far_tail_is_under(limit: float) -> Any:
    """Return a test of whether the mixing gamma passes `limit` with a chance under exp(-45)."""
    return lambda n, p: (n + 10.0 * n**0.5 + 45.0) * (1.0 - p) <= limit * p


class geom_gen(Discrete, scipy_private.geom_gen):
    """The number of trials up to the first success, as `scipy.stats.geom`. It starts at 1.

    Notes
    -----
    ``inversion``
        ⌈ln(1 − U)/ln(1 − p)⌉, for p ≥ 10⁻¹⁵. One uniform each.

    Examples
    --------
    >>> vs.geom.rvs(0.25, size=3, random_state=1)
    array([2, 5, 1])
    """

    _domain = (
        Rule("0 < p <= 1", lambda p: (p > 0) & (p <= 1)),
        Rule("p >= 1e-15, so that counts fit in int64", lambda p: p >= 4e-18, OverflowError),
        Rule("p >= 1e-15, so that counts keep their last digits", lambda p: p >= _LEAST_P),
    )
    _methods = {"inversion": Method(_geometrics)}


class nbinom_gen(Discrete, scipy_private.nbinom_gen):
    """The number of failures before the ``n``-th success, as `scipy.stats.nbinom`.

    Notes
    -----
    ``auto`` (default)
        ``inversion`` for scalar shapes with a variance up to 1024 and p ≥ 0.05, else
        ``gamma-poisson``. The time for each variate is bounded.
    ``inversion``
        By a table of the cdf, whose set-up grows with the deviation and with 1/p. For p < 10⁻⁴ or
        a variance past 2 × 10⁹ by SciPy's ppf, while counts stay under 10¹⁵. One uniform each.
    ``gamma-poisson``
        A Poisson whose mean is a gamma of shape n, times (1 − p)/p. At most 1.4 trials of
        four uniforms each.
    ``convolution``
        The sum of n geometrics that start at 0, for integer n. The cost grows with n.

    Examples
    --------
    >>> vs.nbinom.rvs(6, 0.3, size=3, random_state=1)
    array([12, 17,  0])
    """

    _domain = (
        Rule("0 < n < inf and 0 < p <= 1", lambda n, p: (n > 0) & (n < inf) & (p > 0) & (p <= 1)),
        Rule("counts that fit in int64", _far_tail_is_under(9.2e18), OverflowError),
    )
    _methods = {
        "auto": Method(Kernel("nbinom_auto")),
        "inversion": Method(
            table_or_ppf(Kernel("nbinom_inversion"), stats.nbinom, _table_fits),
            Rule("counts under 1e15", _far_tail_is_under(1e15)),
        ),
        "gamma-poisson": Method(Kernel("nbinom_gamma_poisson")),
        "convolution": Method(
            _convolution,
            Rule("an integer n", lambda n, p: n % 1 == 0),
            Rule("p >= 1e-15 and n/p <= 1e17", lambda n, p: (p >= _LEAST_P) & (n <= 1e17 * p)),
            steps=lambda n, p: n,
        ),
    }


class logser_gen(Discrete, scipy_private.logser_gen):
    """The logarithmic distribution, with pmf in proportion to p^k / k, as `scipy.stats.logser`.

    Notes
    -----
    ``auto`` (default)
        ``inversion`` for a scalar p up to 0.95, else ``transform``.
    ``inversion``
        By a table of the cdf, for p ≤ 0.9999. Its set-up grows with 1/(1 − p). One uniform each.
    ``transform``
        ⌊1 + ln U2 / ln(1 − (1 − p)^U1)⌋, for p ≤ 1 − 10⁻¹⁵. Two uniforms each.

    Examples
    --------
    >>> vs.logser.rvs(0.9, size=3, random_state=1)
    array([2, 4, 1])
    """

    _domain = (
        Rule("0 < p < 1", lambda p: (p > 0) & (p < 1)),
        Rule("p <= 1 - 1e-15, so that counts keep their last digits", lambda p: p <= 1 - _LEAST_P),
    )
    _methods = {
        "auto": Method(Kernel("logser_auto")),
        "inversion": Method(
            Kernel("logser_inversion"), Rule("p <= 0.9999", lambda p: p <= 1 - LEAST_DECAY)
        ),
        "transform": Method(Kernel("logser_transform")),
    }


geom = geom_gen._export("geom")
nbinom = nbinom_gen._export("nbinom")
logser = logser_gen._export("logser")
