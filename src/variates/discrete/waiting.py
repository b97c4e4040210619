"""Waits for a success: the geometric, the negative binomial and its logarithmic limit."""

from collections.abc import Callable
from math import inf

import numpy as np
from numpy.random import BitGenerator

from .._bridge.kinds import Discrete
from .._bridge.originals import original
from .._checks.arrays import Counts, Mask, Real, Size
from .._core import Kernel
from .._methods.declaration import Method, no_setup
from .._methods.rules import Rule
from .._numerics.blocks import folded
from .tables import LEAST_DECAY, MOST_VARIANCE, search_description, search_steps, table_or_ppf

_geometrics = Kernel("geom_inversion")

# Below this, waits pass 2^53, where a double skips integers.
_LEAST_P = 1e-15


@no_setup
def _convolution(bit_generator: BitGenerator, size: Size, n: Real, p: Real) -> Counts:
    def failures(count: Size, p: Real) -> Counts:
        return _geometrics(bit_generator, count, p) - 1

    return folded(failures, size, n, p, dtype=np.int64)


def _table_fits(n: Real, p: Real) -> bool | Mask:
    return (p >= LEAST_DECAY) & (n * (1 - p) <= MOST_VARIANCE * p * p)


def _far_tail_is_under(limit: float) -> Callable[[Real, Real], bool | Mask]:
    """Return a test of whether the mixing gamma passes `limit` with a chance under exp(-45)."""
    return lambda n, p: (n + 10.0 * n**0.5 + 45.0) * (1.0 - p) <= limit * p


class geom_gen(Discrete):
    """The number of trials up to the first success, as `scipy.stats.geom`. It starts at 1.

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
    _regimes = [0.25, 0.999, 1e-6]
    _methods = {
        "inversion": Method(
            _geometrics.prepare, "⌈ln(1 − U)/ln(1 − p)⌉, for p ≥ 10⁻¹⁵. One uniform each."
        )
    }


class nbinom_gen(Discrete):
    """The number of failures before the ``n``-th success, as `scipy.stats.nbinom`.

    Examples
    --------
    >>> vs.nbinom.rvs(6, 0.3, size=3, random_state=1)
    array([12, 17,  0])
    """

    _domain = (
        Rule("0 < n < inf and 0 < p <= 1", lambda n, p: (n > 0) & (n < inf) & (p > 0) & (p <= 1)),
        Rule("counts that fit in int64", _far_tail_is_under(9.2e18), OverflowError),
    )
    _regimes = [
        (6, 0.3),
        (0.2, 0.5),
        (1, 0.05),
        (1, 0.0499),
        (512, 0.5),
        (513, 0.5),
        (2, 1e-4),
        (2, 9e-5),
        (1e9, 1 - 1e-8),
    ]
    _methods = {
        "auto": Method(
            Kernel("nbinom_auto").prepare,
            "``inversion`` for scalar shapes with a variance up to 1024 and p ≥ 0.05, else "
            "``gamma-poisson``. The time for each variate is bounded.",
        ),
        "inversion": Method(
            table_or_ppf(Kernel("nbinom_inversion"), original("nbinom"), _table_fits).prepare,
            "By a table of the cdf, whose set-up grows with the standard deviation and with 1/p. "
            "For p < 10⁻⁴ or a variance past 2 × 10⁹, by SciPy's ppf. One uniform each.",
            Rule("counts under 1e15", _far_tail_is_under(1e15)),
        ),
        "gamma-poisson": Method(
            Kernel("nbinom_gamma_poisson").prepare,
            "A Poisson whose mean is (1 − p)/p times a gamma of shape ``n``. At most 1.4 trials of "
            "four uniforms each.",
        ),
        "convolution": Method(
            _convolution,
            "The sum of ``n`` geometrics that start at 0. The cost grows with ``n``.",
            Rule("an integer n", lambda n, p: n % 1 == 0),
            Rule("p >= 1e-15 and n/p <= 1e17", lambda n, p: (p >= _LEAST_P) & (n <= 1e17 * p)),
            steps=lambda n, p: n,
        ),
        "search": Method(
            Kernel("nbinom_search").prepare,
            search_description(r"P(k + 1) = P(k) \, (1 - p) \, \frac{n + k}{k + 1}"),
            Rule("p >= 1e-4 and a variance up to 2e9", _table_fits),
            steps=lambda n, p: search_steps(n * (1 - p) / p, n * (1 - p) / p / p),
        ),
    }


class logser_gen(Discrete):
    """The logarithmic distribution, with pmf in proportion to p^k / k, as `scipy.stats.logser`.

    Examples
    --------
    >>> vs.logser.rvs(0.9, size=3, random_state=1)
    array([2, 4, 1])
    """

    _domain = (
        Rule("0 < p < 1", lambda p: (p > 0) & (p < 1)),
        Rule("p <= 1 - 1e-15, so that counts keep their last digits", lambda p: p <= 1 - _LEAST_P),
    )
    _regimes = [0.6, 0.02, 0.95, 0.951, 0.99]
    _methods = {
        "auto": Method(
            Kernel("logser_auto").prepare,
            "``inversion`` for a scalar ``p`` up to 0.95, else ``transform``.",
        ),
        "inversion": Method(
            Kernel("logser_inversion").prepare,
            "By a table of the cdf, whose set-up grows with 1/(1 − p). One uniform each.",
            Rule("p <= 0.9999", lambda p: p <= 1 - LEAST_DECAY),
        ),
        "transform": Method(
            Kernel("logser_transform").prepare,
            "⌊1 + ln U2 / ln(1 − (1 − p)^U1)⌋, for p ≤ 1 − 10⁻¹⁵. Two uniforms each.",
        ),
        "search": Method(
            Kernel("logser_search").prepare,
            search_description(r"P(k + 1) = P(k) \, p \, k / (k + 1)", least=1),
            Rule("p <= 0.9999", lambda p: p <= 1 - LEAST_DECAY),
            steps=lambda p: -p / (1 - p) / np.log1p(-p),
        ),
    }


geom = geom_gen._export("geom")
nbinom = nbinom_gen._export("nbinom")
logser = logser_gen._export("logser")
