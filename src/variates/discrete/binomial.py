"""Successes in a fixed number of trials."""

from functools import partial

import numpy as np
from numpy.random import BitGenerator

from .._bridge.kinds import Discrete
from .._bridge.originals import original
from .._checks.arrays import Counts, Integer, Mask, Real, Size
from .._core import Kernel
from .._methods.declaration import Method, no_setup
from .._methods.rules import Rule
from .._methods.trials import Envelope
from .._numerics.blocks import folded
from .tables import (
    HORMANN,
    LEAST_MEAN_FOR_HAT,
    MOST_VARIANCE,
    cauchy_envelope,
    search_description,
    search_steps,
    table_or_ppf,
)

binomials = Kernel("binom_auto")
_bernoullis = Kernel("bernoulli_inversion")


@no_setup
def _convolution(bit_generator: BitGenerator, size: Size, n: Integer, p: Real) -> Counts:
    return folded(partial(_bernoullis, bit_generator), size, n, p, dtype=np.int64)


def _table_fits(n: Integer, p: Real) -> bool | Mask:
    return n * p * (1 - p) <= MOST_VARIANCE


def _cauchy_curve(n: int, p: float) -> Envelope:
    rarer = min(p, 1 - p)
    return cauchy_envelope(
        n * p, n * p * (1 - p), lambda: float(original("binom").pmf((n + 1) * rarer // 1, n, rarer))
    )


class bernoulli_gen(Discrete):
    """1 with probability ``p``, else 0, as `scipy.stats.bernoulli`.

    Examples
    --------
    >>> vs.bernoulli.rvs(0.4, size=3, random_state=1)
    array([0, 1, 0])
    """

    _domain = (Rule("0 <= p <= 1", lambda p: (p >= 0) & (p <= 1)),)
    _regimes = [0.4, 1e-3]
    _methods = {
        "inversion": Method(_bernoullis.prepare, "0 if U ≤ 1 − p, else 1. One uniform each.")
    }


class binom_gen(Discrete):
    """The number of successes in ``n`` trials, as `scipy.stats.binom`. Exact for every int64 n.

    Examples
    --------
    >>> vs.binom.rvs(25, 0.2, size=3, random_state=1)
    array([4, 6, 0])
    >>> vs.binom.rvs(10**18, 0.5, size=3, random_state=1)
    array([500000000328139339, 499999999708928181, 499999999207302729])
    """

    _integer_shapes = ("n",)
    _domain = (Rule("n >= 0 and 0 <= p <= 1", lambda n, p: (n >= 0) & (p >= 0) & (p <= 1)),)
    _regimes = [
        *[(60, 0.4), (25, 0.2), (1, 0.5), (32, 0.5), (40, 0.97), (4096, 0.5), (4097, 0.5)],
        *[(10**6, 1.6e-5), (10**6, 0.999), (10**10, 0.3), (10**15, 1e-14)],
    ]
    _methods = {
        "auto": Method(
            binomials.prepare,
            "``inversion`` for scalar shapes with a variance up to 1024. Otherwise "
            "``transformed-rejection``, or where that does not apply, a search by the pmf's "
            "recursion. The time for each variate is bounded.",
        ),
        "inversion": Method(
            table_or_ppf(Kernel("binom_inversion"), original("binom"), _table_fits).prepare,
            "By a table of the cdf around the mean, whose set-up grows with the standard "
            "deviation. Past a variance of 2 × 10⁹, by SciPy's ppf. One uniform each.",
            Rule("n <= 1e15 or a variance up to 2e9", lambda n, p: (n <= 1e15) | _table_fits(n, p)),
        ),
        "transformed-rejection": Method(
            Kernel("binom_transformed_rejection").prepare,
            "Hörmann's BTRS. At most 1.4 trials each.",
            Rule(
                f"np and n(1 - p) >= {LEAST_MEAN_FOR_HAT}",
                lambda n, p: n * np.minimum(p, 1 - p) >= LEAST_MEAN_FOR_HAT,
            ),
            source=HORMANN,
        ),
        "cauchy-rejection": Method(
            Kernel("binom_cauchy_rejection").prepare,
            "The pmf, as a step density, under a Cauchy curve. From 2.7 to 5 trials each.",
            region=_cauchy_curve,
        ),
        "convolution": Method(
            _convolution,
            "The sum of ``n`` Bernoulli variates. The cost grows with ``n``.",
            steps=lambda n, p: n,
        ),
        "search": Method(
            Kernel("binom_search").prepare,
            search_description(r"P(k + 1) = P(k) \, \frac{n - k}{k + 1} \, \frac{p}{1 - p}"),
            Rule("a variance up to 2e9", _table_fits),
            steps=lambda n, p: search_steps(n * p, n * p * (1 - p)),
        ),
    }


bernoulli = bernoulli_gen._export("bernoulli")
binom = binom_gen._export("binom")
