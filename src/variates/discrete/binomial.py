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
from ._descriptions import HORMANN, cauchy_envelope, search_description, search_steps
from .tables import LEAST_MEAN_FOR_HAT, MOST_VARIANCE, table_or_ppf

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
    r"""The Bernoulli distribution, as `scipy.stats.bernoulli`.

    This is the outcome of a single trial: 1 for a success, and 0 for a failure. It is `binom` with
    one trial.

    The probability mass function is

    .. math::

        P(X = k) = p^k (1 - p)^{1 - k}.

    The support is the two integers with :math:`0 \le k \le 1`.

    Parameters
    ----------
    p : float or array_like
        The probability of success, :math:`0 \le p \le 1`.

    Examples
    --------
    >>> vs.bernoulli.rvs(0.4, size=3, random_state=1)
    array([0, 1, 0])
    """

    _domain = (Rule("0 <= p <= 1", lambda p: (p >= 0) & (p <= 1)),)
    _regimes = [0.4, 1e-3]
    _methods = {
        "inversion": Method(
            _bernoullis.prepare,
            r"Each variate takes one uniform, :math:`U`. If :math:`U \le 1 - p`, return "
            ":math:`X = 0`. Otherwise return :math:`X = 1`.",
        )
    }


class binom_gen(Discrete):
    r"""The binomial distribution, as `scipy.stats.binom`.

    This is the law of the number of successes in :math:`n` independent trials that each succeed
    with probability :math:`p`. R calls ``n`` the ``size``; here ``size`` is the number of variates
    to draw.

    The probability mass function is

    .. math::

        P(X = k) = \binom{n}{k} p^k (1 - p)^{n - k}.

    The support is the integers with :math:`0 \le k \le n`. The variates are exact for every
    :math:`n` that fits in int64.

    Parameters
    ----------
    n : int or array_like
        The number of trials, :math:`n \ge 0`.
    p : float or array_like
        The probability of success in each trial, :math:`0 \le p \le 1`.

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
            "This uses ``inversion`` if the shapes are scalars and the variance is at most 1024. "
            "Otherwise it uses ``transformed-rejection``, where that applies. If the mean number "
            "of successes or of failures is too small for that method, it draws the number of "
            "whichever outcome is rarer. To do so, it adds up the probabilities of 0, 1, 2 and so "
            "on until their sum reaches a uniform. The time for each variate is bounded, whatever "
            "the shapes.",
        ),
        "inversion": Method(
            table_or_ppf(Kernel("binom_inversion"), original("binom"), _table_fits).prepare,
            "Each variate takes one uniform, :math:`U`. Return the least integer at which the cdf "
            "reaches :math:`U`. To set up, the probabilities are tabulated outwards from the mean "
            "until they are negligible, which takes time in proportion to the standard deviation. "
            r"For a variance above :math:`2 \times 10^9`, SciPy's ``ppf`` is used in place of the "
            "table.",
            Rule("n <= 1e15 or a variance up to 2e9", lambda n, p: (n <= 1e15) | _table_fits(n, p)),
        ),
        "transformed-rejection": Method(
            Kernel("binom_transformed_rejection").prepare,
            "This is Hörmann's algorithm BTRS, a rejection method that makes each candidate from "
            "one uniform by a simple formula. Let :math:`f` be the probability mass function, "
            r":math:`m = \lfloor (n + 1) p \rfloor` the mode, and "
            r":math:`\sigma = \sqrt{np (1 - p)}` the standard deviation. To set up, compute "
            r":math:`b = 1.15 + 2.53 \sigma`, :math:`a = 0.0248 b + 0.01 p - 0.0873` and "
            r":math:`h = (2.83 + 5.1 / b) \sigma f(m)`."
            "\n\n"
            "Draw uniforms :math:`U_1` and :math:`U_2`. Let :math:`V = U_2 - 1/2` and "
            r":math:`W = 1/2 - |V|`. Accept :math:`X = \lfloor (2a/W + b) V + np + 1/2 \rfloor` "
            "if :math:`h U_1 < (a / W^2 + b) f(X)`, and otherwise start again. When :math:`p` is "
            "above 1/2, draw the number of failures in this way, and subtract it from :math:`n`. "
            "On average a variate takes at most 1.4 trials.",
            Rule(
                f"np >= {LEAST_MEAN_FOR_HAT} and n(1 - p) >= {LEAST_MEAN_FOR_HAT}",
                lambda n, p: n * np.minimum(p, 1 - p) >= LEAST_MEAN_FOR_HAT,
            ),
            source=HORMANN,
        ),
        "cauchy-rejection": Method(
            Kernel("binom_cauchy_rejection").prepare,
            "Picture the probabilities as bars of width 1, and cover them with a Cauchy curve. "
            "Let :math:`f` be the probability mass function, "
            r":math:`m = \lfloor (n + 1) p \rfloor` the mode, and "
            r":math:`w = 1 + \sqrt{2np (1 - p)}` the width of the curve."
            "\n\n"
            "Draw uniforms :math:`U_1` and :math:`U_2`. Take the Cauchy variate "
            r":math:`Y = \tan(\pi (U_2 - 1/2))`. Accept :math:`X = \lfloor wY + np + 1/2 \rfloor` "
            "if :math:`1.5 U_1 < (1 + Y^2) f(X) / f(m)`, and otherwise start again. On average a "
            "variate takes from 2.7 to 5 trials.",
            region=_cauchy_curve,
        ),
        "convolution": Method(
            _convolution,
            "Draw :math:`n` uniforms, one for each trial, and count those that exceed "
            ":math:`1 - p`. The cost grows in proportion to :math:`n`.",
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
