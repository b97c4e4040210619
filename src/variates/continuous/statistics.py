"""The Kolmogorov-Smirnov statistics and the studentised range."""

import math
from collections.abc import Callable
from functools import partial
from math import inf, pi

import numpy as np
from scipy import special

from .._bridge.by_table import tabled
from .._bridge.kinds import Continuous
from .._bridge.originals import original
from .._checks.arrays import Array, Values
from .._core import Kernel
from .._methods.declaration import Method
from .._methods.rules import MOST_COUNT, MOST_SHAPE, UP_TO_INFINITY, Rule, within
from .._numerics.cdf import table_of_cdf
from .._numerics.formula import Function
from .._numerics.quadrature import over_log_odds, quantiles_at_log_odds
from .._numerics.quantiles import Quantiles
from .._programs.functions import depth_below
from .._programs.methods import by_formula, by_quantile
from .._programs.trial import Trial
from .._programs.values import Value, exp, expm1, log, minimum, normal_quantile_split, sqrt, where


def _kolmogorov(u: Value) -> Value:
    """Each tail has a series of its own, whose first terms are solved by Newton's method."""
    # With t = π² / (8x²), the cdf is 4√(t/π)·(exp(−t) + exp(−9t) + …).
    level = log(4 / math.sqrt(pi) / u)
    t = level + log(level) / 2
    for _ in range(3):
        t = t - (t - level - log(t) / 2 - exp(-8 * t)) / (1 - 0.5 / t)

    # With y = exp(−2x²), half of the sf is y − y⁴ + y⁹ − …
    half = (1 - u) / 2
    cube = half * half * half
    y = half * (1 + cube * (1 + 4 * cube))
    for _ in range(3):
        y2 = y * y
        y3 = y2 * y
        y5 = y3 * y2
        y7 = y5 * y2
        series = y * (1 - y3 * (1 - y5 * (1 - y7 * (1 - y7 * y2))))
        y = y - (series - half) / (1 - y3 * (4 - y5 * (9 - 16 * y7)))
    return sqrt(where(u < 0.3, (pi * pi / 8) / t, -log(y) / 2))


def _studentized_range(trial: Trial, k: Value, df: Value) -> Value:
    log_top, log_share = log(trial.uniform()) / k, log(trial.uniform()) / (k - 1)
    top, above = exp(log_top), -expm1(log_top)
    greatest = normal_quantile_split(top - 0.5, minimum(top, above))
    between = top * exp(log_share)
    width = depth_below(greatest, between, top * -expm1(log_share), above + between)
    return trial.studentised(width, df)


def _mean_of(given: Callable[[Array, Array], Array]) -> Function:
    """Return the function of x that is the mean of ``given(x, t)`` over a level's log odds t."""

    def mean(x: Array) -> Array:
        with np.errstate(all="ignore"):
            return over_log_odds(lambda owner, t: given(x[owner], t)[None], len(x), 1e-11)[0]

    return mean


def _range_quantiles(k: float, df: float) -> Quantiles:
    def log_within(width: Array, t: Array) -> Array:
        log_top = special.log_expit(t) / k
        outside = np.exp(special.log_ndtr(special.ndtri_exp(log_top) - width) - log_top)
        return (k - 1) * np.log1p(-np.minimum(outside, 1))

    cdf = _mean_of(lambda width, t: np.exp(log_within(width, t)))
    sf = _mean_of(lambda width, t: -np.expm1(log_within(width, t)))
    widths = table_of_cdf(cdf, sf, (0, inf), 1, 1e-11)
    if df > 1e15:
        return widths.quantiles

    gammas = partial(special.gammaincinv, df / 2), partial(special.gammainccinv, df / 2)

    def deviation(t: Array) -> Array:
        return np.sqrt(quantiles_at_log_odds(*gammas, t) / (df / 2))

    cdf = _mean_of(lambda q, t: widths.cdf(q * deviation(t)))
    sf = _mean_of(lambda q, t: widths.sf(q * deviation(t)))
    return table_of_cdf(cdf, sf, (0, inf), 1, 1e-10).quantiles


def _tabled_statistic(name: str, noise: Callable[[int], float]) -> dict[str, Method[Values]]:
    def quantiles(n: int) -> Quantiles:
        law = original(name)(n)
        return table_of_cdf(law.cdf, law.sf, law.support(), 0.7 / n**0.5, noise(n)).quantiles

    # SciPy's cdf takes n steps for each value.
    return tabled(name, quantiles, Rule("n <= 10000", lambda n: n <= 10_000))


_SAMPLE_SIZE = within("n", n=(1, MOST_COUNT))


class ksone_gen(Continuous):
    r"""The law of the one-sided Kolmogorov-Smirnov statistic, as `scipy.stats.ksone`.

    The statistic is the largest amount by which the empirical cdf of a sample exceeds the true cdf.
    Its law is the same for every continuous distribution that the sample may come from.

    The standard cdf is

    .. math::

        \begin{aligned}
            F(x) = {} & 1 - x \sum_{j=0}^{\lfloor n - nx \rfloor} \binom{n}{j} (x + j/n)^{j - 1} \\
            & \times (1 - x - j/n)^{n - j}.
        \end{aligned}

    The support is :math:`0 \le x \le 1`.

    Parameters
    ----------
    n : int or array_like
        The size of the sample, :math:`n \ge 1`.

    Examples
    --------
    >>> vs.ksone.rvs(1000, size=3, random_state=1)
    array([0.04840475, 0.03636383, 0.02873021])
    """

    _domain = _SAMPLE_SIZE
    _integer_shapes = ("n",)
    _regimes = [1000, 1, 2, 25]
    _methods = {
        "cycles": Method(
            Kernel("ksone_cycles").prepare,
            "The statistic is the highest point of a random walk whose steps are equally likely "
            "to come in any order. A result called Spitzer's lemma gives the law of such a "
            "maximum. Cut the steps into groups, whose sizes are the lengths of the cycles of a "
            "random permutation, and add up the totals of the groups whose total is positive. "
            "Only these totals have to be drawn, and not the sample itself."
            "\n\n"
            "To draw the cycles' lengths, choose :math:`L_1` uniformly from 1 to :math:`n`, then "
            ":math:`L_2` uniformly from 1 to :math:`n - L_1`, and so on until they add up to "
            ":math:`n`. For each cycle draw a `gamma` variate :math:`G_j` of shape :math:`L_j`. "
            "Let :math:`T` be the total of these and one more exponential variate. Return the sum "
            r"of :math:`\max(L_j / n - G_j / T, 0)` over the cycles. There are about "
            r":math:`\ln n` cycles, and each takes about three uniforms.",
        ),
        **_tabled_statistic("ksone", lambda n: 0),
    }


class kstwo_gen(Continuous):
    r"""The law of the two-sided Kolmogorov-Smirnov statistic, as `scipy.stats.kstwo`.

    The statistic is the largest distance between the empirical cdf of a sample and the true cdf.
    Its law is the same for every continuous distribution that the sample may come from.

    The density has no simple formula. If :math:`U_{(1)} \le \dots \le U_{(n)}` are :math:`n`
    independent uniforms in increasing order, the statistic is

    .. math::

        X = \frac{1}{2n} + \max_{1 \le j \le n} \left| U_{(j)} - \frac{2j - 1}{2n} \right|.

    The support is :math:`1/(2n) \le x \le 1`.

    For a sample of more than 140, SciPy's cdf is an approximation. The methods ``inversion`` and
    ``table`` are made from that cdf, and can be off by about :math:`10^{-6}` in probability. The
    default method does not use it.

    Parameters
    ----------
    n : int or array_like
        The size of the sample, :math:`n \ge 1`.

    Examples
    --------
    >>> vs.kstwo.rvs(10, size=3, random_state=1)
    array([0.29106117, 0.20001769, 0.2595235 ])
    """

    _domain = _SAMPLE_SIZE
    _integer_shapes = ("n",)
    _regimes = [10, 1, 2, 135]
    _methods = {
        "spacings": Method(
            Kernel("kstwo_spacings").prepare,
            "Draw :math:`n + 1` exponential variates. The sum of the first :math:`j`, divided by "
            "the sum of them all, is the sorted uniform :math:`U_{(j)}`. Compute the statistic "
            "from these."
            "\n\n"
            "A sample of 128 or more is not drawn in full. Instead its middle value is drawn as a "
            "`beta` variate, and each half is then treated in the same way. A part is skipped if "
            "its probability of holding the largest distance is below :math:`2^{-63}`.",
        ),
        **_tabled_statistic("kstwo", lambda n: 1e-6 if n > 140 else 1e-11),
    }


class kstwobign_gen(Continuous):
    r"""The Kolmogorov distribution, as `scipy.stats.kstwobign`.

    This is the limit, as the sample size :math:`n` grows, of the law of :math:`\sqrt{n}` times the
    two-sided Kolmogorov-Smirnov statistic, `kstwo`. It is also the law of the largest absolute
    value of a Brownian bridge.

    The standard cdf is

    .. math::

        F(x) = 1 - 2 \sum_{j=1}^{\infty} (-1)^{j - 1} e^{-2 j^2 x^2}.

    The support is :math:`x > 0`.

    Examples
    --------
    >>> vs.kstwobign.rvs(size=3, random_state=1)
    array([0.77639616, 0.99108818, 0.3334863 ])
    """

    _methods = {
        "inversion": by_quantile(
            _kolmogorov,
            "Solve :math:`F(x) = U` for :math:`x` by three steps of Newton's method, using the "
            "first five terms of the series above."
            "\n\n"
            "That series converges slowly near 0. So when :math:`U` is below 0.3, the method uses "
            "the first two terms of another series for the cdf, "
            r":math:`(\sqrt{2\pi} / x) (e^{-t} + e^{-9t} + \dots)`, where "
            r":math:`t = \pi^2 / (8x^2)`.",
        )
    }


class studentized_range_gen(Continuous):
    r"""The studentised range distribution, as `scipy.stats.studentized_range`.

    This is the law of the range of :math:`k` independent normals, divided by an independent
    estimate of their standard deviation. Tukey's test uses it to compare the means of :math:`k`
    groups, and R has its cdf as ``ptukey``.

    The standard cdf is an average over the value :math:`s` of that estimate:

    .. math::

        F(x) = \int_0^\infty R(xs) \, g(s) \,ds.

    The support is :math:`x > 0`. The cdf of the range is

    .. math::

        \begin{aligned}
            R(w) = {} & k \int_{-\infty}^\infty \phi(z) \\
            & \times (\Phi(z) - \Phi(z - w))^{k - 1} \,dz,
        \end{aligned}

    where :math:`\phi` and :math:`\Phi` are the standard normal density and cdf. With :math:`\nu`
    for ``df`` and :math:`\Gamma` for the gamma function, the density of the estimate is

    .. math::

        g(s) = \frac{2 (\nu/2)^{\nu/2}}{\Gamma(\nu/2)} \, s^{\nu - 1} e^{-\nu s^2 / 2}.

    Parameters
    ----------
    k : float or array_like
        The number of normals, :math:`k > 1`. It need not be an integer.
    df : float or array_like
        The degrees of freedom of the estimate, written :math:`\nu`, with :math:`\nu > 0`. An
        infinite value gives the range itself.

    Examples
    --------
    >>> vs.studentized_range.rvs(3, 10, size=3, random_state=1)
    array([2.20018093, 0.46462225, 1.38066702])
    """

    _domain = (
        *within("k df", k=(1, MOST_SHAPE), df=UP_TO_INFINITY),
        Rule("k > 1", lambda k, df: k > 1),
        Rule("k >= 1.06 or df >= 0.2", lambda k, df: (k >= 1.06) | (df >= 0.2)),
    )
    _regimes = [(3, 10), (2, 1), (200, 60)]
    _methods = {
        "extremes": by_formula(
            _studentized_range,
            "Only the largest and the smallest of the normals are drawn, each by inversion. Draw "
            "uniforms :math:`U_1` and :math:`U_2`. With :math:`A = U_1^{1/k}`, the largest is "
            r":math:`Z_1 = \Phi^{-1}(A)`. Given that, the smallest is "
            r":math:`Z_2 = \Phi^{-1}(A - A U_2^{1/(k - 1)})`. Draw a `gamma` variate :math:`G` of "
            r"shape :math:`\nu/2` by rejection, and return "
            r":math:`X = (Z_1 - Z_2) / \sqrt{2G / \nu}`.",
        ),
        **tabled(
            "studentized_range",
            _range_quantiles,
            Rule("k >= 2 and df >= 0.5", lambda k, df: (k >= 2) & (df >= 0.5)),
        ),
    }


ksone = ksone_gen._export("ksone")
kstwo = kstwo_gen._export("kstwo")
kstwobign = kstwobign_gen._export("kstwobign")
studentized_range = studentized_range_gen._export("studentized_range")
