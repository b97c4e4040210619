"""Binomial and negative binomial counts whose chance of success is a beta variate."""

from math import lgamma

import numpy as np

from .._bridge.by_table import tabled_pmf
from .._bridge.calls import Prepare
from .._bridge.distinct_shapes import each_distinct
from .._bridge.kinds import Discrete
from .._checks.arrays import Integer, Parameter, Values
from .._methods.declaration import Method, Sampler
from .._methods.rules import MOST_COUNT, Rule, within
from .._programs.methods import by_formula
from .._programs.trial import Trial
from .._programs.values import Value, maximum, where
from ._category_methods import by_guide_table, cumulative

_MOST_TABULATED = 1024


def _beta_binomial(trial: Trial, n: Value, a: Value, b: Value) -> Value:
    odds = trial.gamma(a).over(trial.gamma(b))
    # The rarer outcome is counted, as its chance has all its digits.
    rarer = trial.binomial(n, 1 / (1 + maximum(odds, 1 / odds)))
    return where(odds < 1, rarer, n - rarer)


def _beta_negative_binomial(trial: Trial, n: Value, a: Value, b: Value) -> Value:
    odds = trial.gamma(b).over(trial.gamma(a))
    return trial.poisson(where(n > 0, odds * trial.gamma(maximum(n, 1)).bulk, 0))


_MIXTURE = by_formula(
    _beta_binomial,
    "Draw `gamma` variates :math:`G_1` of shape :math:`a` and :math:`G_2` of shape :math:`b`, so "
    "that :math:`G_1 / (G_1 + G_2)` is a beta variate. Return a `binom` count of :math:`n` trials "
    "with that probability of success. All three are drawn together by rejection: if the "
    "candidate for any of them is rejected, all are drawn again.",
    counts=True,
)
_WAITING_MIXTURE = by_formula(
    _beta_negative_binomial,
    "Draw `gamma` variates :math:`G_1` of shape :math:`n`, :math:`G_2` of shape :math:`b` and "
    ":math:`G_3` of shape :math:`a`. Return a `poisson` count with mean :math:`G_1 G_2 / G_3`. "
    "All four are drawn together by rejection: if the candidate for any of them is rejected, all "
    "are drawn again.",
    counts=True,
)


def _by_table(n: int, a: float, b: float) -> Sampler[Values]:
    k, left = np.arange(float(n)), np.arange(n - 1.0, -1, -1)
    logs = np.zeros(n + 1)
    np.log((left + 1) * (k + a) / ((k + 1) * (left + b))).cumsum(out=logs[1:])
    return by_guide_table.prepare(cumulative(np.exp(logs - logs.max())))


def _auto(n: Parameter, a: Parameter, b: Parameter) -> Sampler[Values]:
    if type(n) is int and type(a) is float and type(b) is float and n <= _MOST_TABULATED:
        return _by_table(n, a, b)
    return _MIXTURE.prepare(n, a, b)


def _ends_soon(n: int, a: float, b: float) -> bool:
    """Whether the beta negative binomial has less mass beyond a table than a uniform can find."""
    k = _MOST_TABULATED
    if not (0 < n < 1e6 and 2 < a < 1e6 and b < 1e6 and n * b < (a - 1) * k / 8):
        return False
    above = sum(map(lgamma, (n + k, b + k, a + n, a + b)))
    return above - sum(map(lgamma, (k, a + b + n + k, n, a, b))) < -39  # k times the pmf at k


def _waiting_auto(n: Parameter, a: Parameter, b: Parameter) -> Sampler[Values]:
    if not (type(n) is int and type(a) is float and type(b) is float and _ends_soon(n, a, b)):
        return _WAITING_MIXTURE.prepare(n, a, b)
    k, weights = np.arange(float(_MOST_TABULATED)), np.ones(_MOST_TABULATED + 1)
    ((k + n) * (k + b) / ((k + 1) * (k + (a + b + n)))).cumprod(out=weights[1:])
    return by_guide_table.prepare(cumulative(weights))


def _as_beta_binomial(prepare: Prepare) -> Prepare:
    def for_urn(M: Integer, n: Integer, r: Integer) -> Sampler[Values]:
        # If r is 0, nothing is drawn. That is a count of no trials, with any valid shape a.
        return prepare(n * (r > 0), 1.0 * (r + (r == 0)), M - n - r + 1.0)

    return for_urn


_AUTO = (
    "This uses ``inversion`` if the shapes are scalars and :math:`n` is at most "
    f"{_MOST_TABULATED}, and otherwise ``mixture``."
)
_BY_TABLE = (
    "Each variate takes one uniform, :math:`U`. Return the least integer at which the cdf reaches "
    ":math:`U`. The cdf is tabulated from 0 to :math:`n`, once for each distinct set of shapes."
)
_COUNT = (0, MOST_COUNT)


class betabinom_gen(Discrete):
    r"""The beta-binomial distribution, as `scipy.stats.betabinom`.

    This is the law of the number of successes in :math:`n` trials that share one probability of
    success, which is itself a `beta` variate. It is used for counts that vary more than a binomial
    allows.

    The probability mass function is

    .. math::

        P(X = k) = \binom{n}{k} \frac{B(k + a, n - k + b)}{B(a, b)}.

    The support is the integers with :math:`0 \le k \le n`. Here :math:`B` is the beta function.

    Parameters
    ----------
    n : int or array_like
        The number of trials, :math:`n \ge 0`.
    a : float or array_like
        The first shape of the beta distribution, :math:`a > 0`. A larger value favours success.
    b : float or array_like
        The second shape of the beta distribution, :math:`b > 0`. A larger value favours failure.

    Examples
    --------
    >>> vs.betabinom.rvs(5, 2.3, 0.63, size=3, random_state=1)
    array([4, 5, 0])
    """

    _domain = within("n a b", n=_COUNT)
    _integer_shapes = ("n",)
    _regimes = [(5, 2.3, 0.63), (40, 0.1, 0.2), (1024, 30, 70), (1025, 3, 1.5)]
    _methods = {
        "auto": Method(_auto, _AUTO),
        "mixture": _MIXTURE,
        "inversion": Method(
            each_distinct(_by_table, np.int64),
            _BY_TABLE,
            Rule("n <= 1e6", lambda n, a, b: n <= 1e6),
        ),
    }


class nhypergeom_gen(Discrete):
    r"""The negative hypergeometric distribution, as `scipy.stats.nhypergeom`.

    An urn holds :math:`M` items, of which :math:`n` are marked. Items are drawn without replacement
    until :math:`r` unmarked ones have come out. The variate is the number of marked items drawn by
    then, not the total number of draws.

    The probability mass function is

    .. math::

        P(X = k) = \frac{\binom{k + r - 1}{k} \binom{M - r - k}{n - k}}{\binom{M}{n}}.

    The support is the integers with :math:`0 \le k \le n`.

    Parameters
    ----------
    M : int or array_like
        The number of items in the urn, :math:`M \ge 0`.
    n : int or array_like
        The number of marked items, :math:`0 \le n \le M`.
    r : int or array_like
        The number of unmarked items at which the drawing stops, :math:`0 \le r \le M - n`.

    Examples
    --------
    >>> vs.nhypergeom.rvs(20, 7, 1, size=3, random_state=1)
    array([0, 1, 0])
    """

    _domain = (
        Rule(
            "0 <= n <= M <= 1e15 and 0 <= r <= M - n",
            lambda M, n, r: (n >= 0) & (n <= M) & (M <= MOST_COUNT) & (r >= 0) & (r <= M - n),
        ),
    )
    _integer_shapes = ("M", "n", "r")
    _regimes = [(20, 7, 1), (60, 20, 40), (5000, 1500, 300)]
    _methods = {
        "auto": Method(_as_beta_binomial(_auto), _AUTO),
        "mixture": Method(
            _as_beta_binomial(_MIXTURE.prepare),
            "The law is the same as `betabinom` with :math:`n` trials and the shapes "
            ":math:`a = r` and :math:`b = M - n - r + 1`. So draw a beta variate with these "
            "shapes, and return a binomial count of :math:`n` trials with that probability of "
            "success. Both are drawn together by rejection, and each attempt takes six uniforms.",
        ),
        "inversion": Method(
            _as_beta_binomial(each_distinct(_by_table, np.int64)),
            _BY_TABLE,
            Rule("n <= 1e6", lambda M, n, r: n <= 1e6),
        ),
    }


class betanbinom_gen(Discrete):
    r"""The beta negative binomial distribution, as `scipy.stats.betanbinom`.

    This is the law of the number of failures before the :math:`n`-th success, when the trials share
    one probability of success that is itself a `beta` variate. Unlike that of `nbinom`, its tail
    falls only as a power.

    The probability mass function is

    .. math::

        \begin{aligned}
            P(X = k) = {} & \binom{n + k - 1}{k} \\
            & \times \frac{B(a + n, b + k)}{B(a, b)}.
        \end{aligned}

    The support is the integers :math:`k \ge 0`. Here :math:`B` is the beta function.

    Parameters
    ----------
    n : int or array_like
        The number of successes to wait for, :math:`n \ge 0`.
    a : float or array_like
        The first shape of the beta distribution, :math:`a > 0`. A moment is finite only if its
        order is below this parameter.
    b : float or array_like
        The second shape of the beta distribution, :math:`b > 0`. A larger value favours failure.

    Examples
    --------
    >>> vs.betanbinom.rvs(5, 9.3, 1, size=3, random_state=1)
    array([0, 1, 0])
    """

    _domain = within("n a b", n=_COUNT)
    _integer_shapes = ("n",)
    _regimes = [(5, 9.3, 1), (1, 1.5, 0.4), (200, 40, 25)]
    _methods = {
        "auto": Method(
            _waiting_auto,
            f"If the shapes are scalars and the probability of a count above {_MOST_TABULATED} is "
            "negligible, this tabulates the cdf up to there, and inverts it with one uniform for "
            "each variate. Otherwise it uses ``mixture``.",
        ),
        "mixture": _WAITING_MIXTURE,
        "inversion": tabled_pmf("betanbinom"),
    }


betabinom = betabinom_gen._export("betabinom")
nhypergeom = nhypergeom_gen._export("nhypergeom")
betanbinom = betanbinom_gen._export("betanbinom")
