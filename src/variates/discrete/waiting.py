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
from ._descriptions import search_description, search_steps
from .tables import LEAST_DECAY, MOST_VARIANCE, table_or_ppf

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
    r"""The geometric distribution, as `scipy.stats.geom`.

    This is the law of the number of independent trials up to and including the first success, so it
    starts at 1. R's ``rgeom`` and some textbooks count only the failures, and start at 0. Pass
    ``loc=-1`` for that form.

    The probability mass function is

    .. math::

        P(X = k) = (1 - p)^{k - 1} p.

    The support is the integers :math:`k \ge 1`.

    Parameters
    ----------
    p : float or array_like
        The probability of success in each trial, :math:`0 < p \le 1`.

    Examples
    --------
    >>> vs.geom.rvs(0.25, size=3, random_state=1)
    array([2, 5, 1])
    """

    _domain = (
        Rule("0 < p <= 1", lambda p: (p > 0) & (p <= 1)),
        # Both rules quote the limit that a user must keep. The first only picks the exception.
        Rule("p >= 1e-15, so that counts fit in int64", lambda p: p >= 4e-18, OverflowError),
        Rule("p >= 1e-15, so that counts keep their last digits", lambda p: p >= _LEAST_P),
    )
    _regimes = [0.25, 0.999, 1e-6]
    _methods = {
        "inversion": Method(
            _geometrics.prepare,
            "Each variate takes one uniform, :math:`U`. Return "
            r":math:`X = \lceil \ln(1 - U) / \ln(1 - p) \rceil`. The probability :math:`p` must be "
            "at least :math:`10^{-15}`, or the counts would lose their last digits.",
        )
    }


class nbinom_gen(Discrete):
    r"""The negative binomial distribution, as `scipy.stats.nbinom`.

    This is the law of the number of failures before the :math:`n`-th success in independent trials,
    as in R's ``rnbinom``. Some textbooks count all the trials; pass ``loc=n`` for that form. It is
    also the law of a Poisson count whose mean is a gamma variate, and so a model for counts that
    vary more than a Poisson allows.

    The probability mass function is

    .. math::

        P(X = k) = \binom{k + n - 1}{k} p^n (1 - p)^k.

    The support is the integers :math:`k \ge 0`. When :math:`n` is not an integer, the binomial
    coefficient is defined by the gamma function.

    Parameters
    ----------
    n : float or array_like
        The number of successes to wait for, :math:`n > 0`. It need not be an integer.
    p : float or array_like
        The probability of success in each trial, :math:`0 < p \le 1`.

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
            "This uses ``inversion`` if the shapes are scalars, the variance is at most 1024, and "
            r":math:`p \ge 0.05`. Otherwise it uses ``gamma-poisson``. The time for each variate "
            "is bounded, whatever the shapes.",
        ),
        "inversion": Method(
            table_or_ppf(Kernel("nbinom_inversion"), original("nbinom"), _table_fits).prepare,
            "Each variate takes one uniform, :math:`U`. Return the least integer at which the cdf "
            "reaches :math:`U`. The cdf is first tabulated, which takes a time that grows with "
            "the standard deviation and with :math:`1/p`. For :math:`p < 10^{-4}`, or a variance "
            r"above :math:`2 \times 10^9`, SciPy's ``ppf`` is used in place of the table.",
            Rule("counts under 1e15", _far_tail_is_under(1e15)),
        ),
        "gamma-poisson": Method(
            Kernel("nbinom_gamma_poisson").prepare,
            "Draw a `gamma` variate :math:`G` of shape :math:`n`, and return a `poisson` count "
            "with mean :math:`G (1 - p) / p`. Both are drawn by rejection, in one trial of four "
            "uniforms. On average a variate takes at most 1.4 trials.",
        ),
        "convolution": Method(
            _convolution,
            "Draw :math:`n` `geom` variates, and subtract 1 from each to get the failures before "
            "each success. Return the sum. The cost grows in proportion to :math:`n`.",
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
    r"""The logarithmic, or log-series, distribution, as `scipy.stats.logser`.

    Its probabilities are proportional to the terms of the power series of :math:`-\ln(1 - p)`.
    Ecologists use it for the number of individuals of a species in a sample.

    The probability mass function is

    .. math::

        P(X = k) = \frac{-p^k}{k \ln(1 - p)}.

    The support is the integers :math:`k \ge 1`.

    Parameters
    ----------
    p : float or array_like
        The shape, :math:`0 < p < 1`. A value near 1 gives a long tail.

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
            "This uses ``inversion`` if :math:`p` is a scalar and at most 0.95, and otherwise "
            "``transform``.",
        ),
        "inversion": Method(
            Kernel("logser_inversion").prepare,
            "Each variate takes one uniform, :math:`U`. Return the least integer at which the cdf "
            "reaches :math:`U`. The cdf is first tabulated, which takes time in proportion to "
            ":math:`1 / (1 - p)`.",
            Rule("p <= 0.9999", lambda p: p <= 1 - LEAST_DECAY),
        ),
        "transform": Method(
            Kernel("logser_transform").prepare,
            "The variate is a geometric count whose probability of failure is itself random. Draw "
            "uniforms :math:`U_1` and :math:`U_2`. That probability is "
            ":math:`Q = 1 - (1 - p)^{U_1}`. Return "
            r":math:`X = 1 + \lfloor \ln(U_2) / \ln(Q) \rfloor`. Each variate takes two uniforms. "
            "The shape :math:`p` must be at most :math:`1 - 10^{-15}`, or the counts would lose "
            "their last digits.",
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
