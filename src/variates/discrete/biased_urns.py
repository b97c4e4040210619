"""Urns whose marked items are more or less likely to be drawn than the others."""

import numpy as np

from .._bridge.distinct_shapes import each_distinct
from .._bridge.kinds import Discrete
from .._checks.arrays import Integer, Mask, Real, Values
from .._core import Kernel
from .._methods.declaration import Method, Sampler
from .._methods.rules import MOST_COUNT, Rule, within
from .tables import MOST_VARIANCE

_wallenius_table, _clocks = Kernel("wallenius_inversion"), Kernel("wallenius_clocks")
_MOST_TABULATED = 1024


def _wallenius(M: Integer, n: Integer, N: Integer, odds: Real) -> Sampler[Values]:
    is_cheap = np.ndarray not in map(type, (M, n, N, odds)) and N <= _MOST_TABULATED
    return (_wallenius_table if is_cheap else _clocks).prepare(M, n, N, odds)


def _has_short_table(M: Integer, n: Integer, N: Integer, odds: Real) -> bool | Mask:
    most = 4 * MOST_VARIANCE
    return (n <= most) | (most >= N) | (M - n <= most) | (most >= M - N)


_URN = (
    Rule(
        "0 <= n, N <= M <= 1e15",
        lambda M, n, N, odds: (n >= 0) & (n <= M) & (N >= 0) & (N <= M) & (M <= MOST_COUNT),
    ),
    within("M n N odds")[-1],
)


class nchypergeom_fisher_gen(Discrete):
    r"""Fisher's noncentral hypergeometric distribution, as `scipy.stats.nchypergeom_fisher`.

    An urn holds :math:`M` items, of which :math:`n` are marked. Each item is taken or left
    independently, and the odds of being taken are ``odds`` times as great for a marked item. The
    variate is the number of marked items taken, given that :math:`N` are taken in all; it is also
    the law of one cell of a 2 × 2 table with fixed margins.

    The probability mass function is

    .. math::

        P(X = k) = \frac{1}{C} \binom{n}{k} \binom{M - n}{N - k} \omega^k.

    The support is the integers with :math:`k \ge \max(0, N + n - M)` and :math:`k \le \min(n, N)`.
    Here :math:`\omega` is ``odds``, and the constant is

    .. math::

        C = \sum_{j=0}^{N} \binom{n}{j} \binom{M - n}{N - j} \omega^j.

    Parameters
    ----------
    M : int or array_like
        The number of items in the urn, :math:`M \ge 0`.
    n : int or array_like
        The number of marked items, :math:`0 \le n \le M`.
    N : int or array_like
        The number of items taken, :math:`0 \le N \le M`.
    odds : float or array_like
        The odds ratio, written :math:`\omega`, with :math:`\omega > 0`. At 1 the law is
        `hypergeom`.

    Examples
    --------
    >>> vs.nchypergeom_fisher.rvs(140, 80, 60, 0.5, size=3, random_state=1)
    array([28, 30, 18])
    """

    _domain = (*_URN, Rule("min(n, N, M - n, M - N) <= 8e9", _has_short_table))
    _integer_shapes = ("M", "n", "N")
    _regimes = [(140, 80, 60, 0.5), (20, 7, 18, 30), (20_000, 5000, 3000, 1.5)]
    _methods = {
        "inversion": Method(
            Kernel("fisher_inversion").prepare,
            "Each variate takes one uniform, :math:`U`. Return the least integer at which the cdf "
            "reaches :math:`U`. To set up, the probabilities are tabulated outwards from the "
            "mode, each from its neighbour, until they are negligible.",
        )
    }


class nchypergeom_wallenius_gen(Discrete):
    r"""Wallenius' noncentral hypergeometric distribution, as `scipy.stats.nchypergeom_wallenius`.

    An urn holds :math:`M` items, of which :math:`n` are marked, and :math:`N` are drawn one at a
    time without replacement. At each draw, a marked item is ``odds`` times as likely to be chosen
    as an unmarked one. The variate is the number of marked items drawn.

    The probability mass function is

    .. math::

        \begin{aligned}
            P(X = k) = {} & \binom{n}{k} \binom{M - n}{N - k} \\
            & \times D \int_0^\infty g(t) \, e^{-Dt} \,dt.
        \end{aligned}

    Here :math:`\omega` is ``odds``, :math:`g(t) = (1 - e^{-\omega t})^k (1 - e^{-t})^{N - k}`, and
    :math:`D = \omega (n - k) + M - n - (N - k)` is the weight of the items left in the urn. When no
    item is left, the variate is simply :math:`n`. The support is the integers with
    :math:`k \ge \max(0, N + n - M)` and :math:`k \le \min(n, N)`.

    Parameters
    ----------
    M : int or array_like
        The number of items in the urn, :math:`M \ge 0`.
    n : int or array_like
        The number of marked items, :math:`0 \le n \le M`.
    N : int or array_like
        The number of items drawn, :math:`0 \le N \le M`.
    odds : float or array_like
        The weight of a marked item, written :math:`\omega`, with :math:`\omega > 0`. An unmarked
        item has weight 1, so at 1 the law is `hypergeom`.

    Examples
    --------
    >>> vs.nchypergeom_wallenius.rvs(140, 80, 60, 0.5, size=3, random_state=1)
    array([26, 28, 16])
    """

    _domain = _URN
    _integer_shapes = ("M", "n", "N")
    _regimes = [
        (140, 80, 60, 0.5),
        (20, 7, 18, 0.1),
        (1200, 100, 1024, 0.4),
        (1200, 100, 1025, 0.4),
    ]
    _methods = {
        "auto": Method(
            _wallenius,
            "This uses ``inversion`` if the shapes are scalars and :math:`N` is at most "
            f"{_MOST_TABULATED}, and otherwise ``clocks``.",
        ),
        "clocks": Method(
            _clocks.prepare,
            "Give each item a clock that rings after an exponential time, with rate "
            r":math:`\omega` if the item is marked and 1 if not. The first :math:`N` to ring are "
            "the items drawn. At least :math:`k` of them are marked exactly when the :math:`k`-th "
            "marked clock rings before the :math:`(N + 1 - k)`-th unmarked one."
            "\n\n"
            "Find the largest such :math:`k` by bisection. Each step draws only those two ringing "
            "times, from their distribution given the times that earlier steps drew. There are "
            r"about :math:`\log_2 N` steps, and each takes four gamma variates.",
        ),
        "inversion": Method(
            each_distinct(_wallenius_table.prepare, np.int64),
            "Each variate takes one uniform, :math:`U`. Return the least integer at which the cdf "
            "reaches :math:`U`. To set up, tabulate the probabilities of the number of marked "
            "items drawn so far. At first that number is certain to be 0. Update the table after "
            "each of the :math:`N` draws in turn.",
            Rule("N <= 1e5", lambda M, n, N, odds: N <= 1e5),
        ),
    }


nchypergeom_fisher = nchypergeom_fisher_gen._export("nchypergeom_fisher")
nchypergeom_wallenius = nchypergeom_wallenius_gen._export("nchypergeom_wallenius")
