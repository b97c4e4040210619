"""Counts whose probabilities fall as a power."""

from math import inf

import numpy as np

from .._bridge.by_table import tabled_pmf
from .._bridge.kinds import Discrete
from .._methods.rules import MOST_SHAPE, NOT_NEGATIVE, Rule, within
from .._programs.functions import box_cox, clip, cut_exponential_quantile, log1m_exp
from .._programs.methods import by_formula
from .._programs.trial import Trial
from .._programs.values import Operand, Value, as_value, exp, floor, log1p


def _rounded_pareto(trial: Trial, a: Value, log_end: Value, last: Operand) -> Value:
    def mean_height(k: Value) -> Value:
        """The mean of (x / k)^(−a) from k to k + 1, which is least at k = 1."""
        return k * box_cox(log1p(1 / k), 1 - a)

    judge, u = trial.uniform(), trial.uniform()
    k = clip(floor(exp(cut_exponential_quantile(u, a - 1, log_end))), 1, last)
    trial.require(judge * mean_height(k) <= mean_height(as_value(1)))
    return k


def _yule_simon(trial: Trial, alpha: Value) -> Value:
    rate = abs(log1m_exp(trial.exponential() / alpha))
    return 1 + floor(trial.exponential() / rate)


class zipf_gen(Discrete):
    r"""The Zipf, or zeta, distribution, as `scipy.stats.zipf`.

    Each positive integer :math:`k` has a probability proportional to :math:`k^{-a}`. The law
    describes ranks, such as that of a word in a list ordered by frequency.

    The probability mass function is

    .. math::

        P(X = k) = \frac{1}{\zeta(a) \, k^a}.

    The support is the integers :math:`k \ge 1`. Here :math:`\zeta` is Riemann's zeta function.

    When :math:`a` is near 1, some variates are too large for int64: about one in 80 when it is 1.1.
    A call that draws one raises OverflowError. Use `zipfian` for the same law with a greatest
    value.

    Parameters
    ----------
    a : float or array_like
        The exponent, :math:`a > 1`.

    Examples
    --------
    >>> vs.zipf.rvs(6.6, size=3, random_state=1)
    array([1, 1, 1])
    """

    _domain = (Rule("1 < a <= 1e100", lambda a: (a > 1) & (a <= MOST_SHAPE)),)
    _regimes = [6.6, 1.8, 2.5]
    _methods = {
        "rejection": by_formula(
            lambda trial, a: _rounded_pareto(trial, a, as_value(inf), 2.0**63),
            "Draw uniforms :math:`U_1` and :math:`U_2`. Take the Pareto variate "
            ":math:`Y = (1 - U_2)^{1/(1 - a)}`, whose density is proportional to :math:`y^{-a}`. "
            r"Round it down to get the candidate :math:`X = \lfloor Y \rfloor`. Let "
            ":math:`g(k) = k ((1 + 1/k)^{1 - a} - 1) / (1 - a)`, which is proportional to the "
            "probability of proposing :math:`k` divided by its true probability. Accept the "
            r"candidate if :math:`U_1 \le g(1) / g(X)`, and otherwise start again.",
            source="L. Devroye, Non-Uniform Random Variate Generation (1986), as named in "
            "the manual of R's UnivRNG",
            counts=True,
        ),
        "inversion": tabled_pmf("zipf"),
    }


class zipfian_gen(Discrete):
    r"""The Zipf distribution on finitely many ranks, as `scipy.stats.zipfian`.

    Each integer :math:`k` from 1 to :math:`n` has a probability proportional to :math:`k^{-a}`. The
    law describes the popularity of :math:`n` items, such as the words of a vocabulary or the keys
    in a cache. Unlike `zipf`, it allows an exponent of 1 or less.

    The probability mass function is

    .. math::

        P(X = k) = \frac{1}{H k^a}.

    The support is the integers with :math:`1 \le k \le n`. The constant is
    :math:`H = \sum_{j=1}^{n} j^{-a}`.

    Parameters
    ----------
    a : float or array_like
        The exponent, :math:`a \ge 0`. At 0 the law is uniform.
    n : int or array_like
        The number of ranks, :math:`n \ge 1`.

    Examples
    --------
    >>> vs.zipfian.rvs(0.75, 15, size=3, random_state=1)
    array([8, 2, 1])
    """

    _domain = within("a n", a=NOT_NEGATIVE, n=(1, 9e15))
    _integer_shapes = ("n",)
    _regimes = [(0.75, 15), (1.25, 10), (0, 6), (1, 2000)]
    _methods = {
        "rejection": by_formula(
            lambda trial, a, n: _rounded_pareto(trial, a, log1p(n), n),
            "Draw uniforms :math:`U_1` and :math:`U_2`. Take "
            ":math:`Y = (1 + U_2 ((n + 1)^{1 - a} - 1))^{1/(1 - a)}`, whose density is "
            "proportional to :math:`y^{-a}` between 1 and :math:`n + 1`. Round it down to get the "
            r"candidate :math:`X = \lfloor Y \rfloor`. Let "
            ":math:`g(k) = k ((1 + 1/k)^{1 - a} - 1) / (1 - a)`, which is proportional to the "
            "probability of proposing :math:`k` divided by its true probability. Accept the "
            r"candidate if :math:`U_1 \le g(1) / g(X)`, and otherwise start again. If "
            ":math:`a = 1`, use the limits :math:`Y = (n + 1)^{U_2}` and "
            r":math:`g(k) = k \ln(1 + 1/k)`.",
            counts=True,
        ),
        "inversion": tabled_pmf("zipfian", lambda k, a, n: -a * np.log(k)),
    }


class yulesimon_gen(Discrete):
    r"""The Yule-Simon distribution, as `scipy.stats.yulesimon`.

    This law arises when groups gain members in proportion to their size, while new groups keep
    appearing. It describes counts such as the number of species in a genus, and its tail falls as a
    power.

    The probability mass function is

    .. math::

        P(X = k) = \alpha \, B(k, \alpha + 1).

    The support is the integers :math:`k \ge 1`. Here :math:`B` is the beta function.

    Parameters
    ----------
    alpha : float or array_like
        The tail index, :math:`\alpha > 0`. A moment is finite only if its order is below this
        parameter.

    Examples
    --------
    >>> vs.yulesimon.rvs(11, size=3, random_state=1)
    array([1, 3, 2])
    """

    _domain = within("alpha")
    _regimes = [11, 0.9, 2]
    _methods = {
        "mixture": by_formula(
            _yule_simon,
            "The variate is a geometric count whose probability of success is itself random. Draw "
            "uniforms :math:`U_1` and :math:`U_2`. That probability is "
            r":math:`P = U_1^{1/\alpha}`. Return "
            r":math:`X = 1 + \lfloor \ln(U_2) / \ln(1 - P) \rfloor`.",
            counts=True,
        ),
        "inversion": tabled_pmf("yulesimon"),
    }


zipf = zipf_gen._export("zipf")
zipfian = zipfian_gen._export("zipfian")
yulesimon = yulesimon_gen._export("yulesimon")
