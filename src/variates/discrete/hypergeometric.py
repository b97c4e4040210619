"""Drawing from an urn without replacement."""

import numpy as np

from .._bridge.kinds import Discrete
from .._checks.arrays import Integer, Real
from .._core import Kernel
from .._methods.declaration import Method
from .._methods.rules import Rule
from ._descriptions import HORMANN
from .tables import LEAST_MEAN_FOR_HAT, MOST_VARIANCE

hypergeometrics = Kernel("hypergeom_auto")


def _least_mean(M: Integer, n: Integer, N: Integer) -> Real:
    """The least expected count among the items marked or not, and drawn or not."""
    return np.minimum(n, M - n) * 1.0 * np.minimum(N, M - N) / M


class hypergeom_gen(Discrete):
    r"""The hypergeometric distribution, as `scipy.stats.hypergeom`.

    An urn holds :math:`M` items, of which :math:`n` are marked, and :math:`N` are drawn without
    replacement. The variate is the number of marked items drawn. R's ``rhyper(size, m, n, k)`` has
    the shapes ``(m + n, m, k)`` here.

    The probability mass function is

    .. math::

        P(X = k) = \frac{\binom{n}{k} \binom{M - n}{N - k}}{\binom{M}{N}}.

    The support is the integers with :math:`k \ge \max(0, N + n - M)` and :math:`k \le \min(n, N)`.
    The variates are exact for every urn whose size fits in int64.

    Each item is marked or not, and drawn or not, which makes four kinds of item. The expected
    numbers of the four kinds are the *mean counts*, on which the ranges of the methods depend.

    Parameters
    ----------
    M : int or array_like
        The number of items in the urn, :math:`M \ge 1`.
    n : int or array_like
        The number of marked items, :math:`0 \le n \le M`.
    N : int or array_like
        The number of items drawn, :math:`0 \le N \le M`.

    Examples
    --------
    >>> vs.hypergeom.rvs(4 * 10**9, 2 * 10**9, 100, size=3, random_state=1)
    array([49, 53, 32])
    """

    _integer_shapes = ("M", "n", "N")
    _domain = (
        Rule(
            "M > 0, 0 <= n <= M and 0 <= N <= M",
            lambda M, n, N: (M > 0) & (n >= 0) & (n <= M) & (N >= 0) & (N <= M),
        ),
    )
    _regimes = [
        *[(200, 90, 60), (20, 7, 12), (64, 32, 32), (52, 48, 50), (1000, 900, 800)],
        *[(16_000, 8000, 8000), (17_000, 8500, 8500), (10**6, 3000, 5300), (10**6, 3000, 5400)],
    ]
    _methods = {
        "auto": Method(
            hypergeometrics.prepare,
            "This uses ``inversion`` if the shapes are scalars and the variance is at most 1024. "
            "Otherwise it uses ``transformed-rejection``, where that applies. If a mean count is "
            "too small for that method, it draws the number of items of the rarest kind, and "
            "works out the variate from that. To draw the number, it adds up the probabilities of "
            "0, 1, 2 and so on until their sum reaches a uniform. The time for each variate does "
            "not grow with the urn.",
        ),
        "inversion": Method(
            Kernel("hypergeom_inversion").prepare,
            "Each variate takes one uniform, :math:`U`. Return the least integer at which the cdf "
            "reaches :math:`U`. To set up, the probabilities are tabulated outwards from the mean "
            "until they are negligible, which takes time in proportion to the standard deviation.",
            Rule(
                "one of the four mean counts to be at most 2e9",
                lambda *urn: _least_mean(*urn) <= MOST_VARIANCE,
            ),
        ),
        "transformed-rejection": Method(
            Kernel("hypergeom_transformed_rejection").prepare,
            "Draw the number of items of the kind that has the least mean count, and work out the "
            "variate from it. That number is drawn by the ``transformed-rejection`` method of "
            "`binom`, Hörmann's BTRS, with its own mean, variance, mode and probabilities in "
            r"place of the binomial's, and with :math:`p = \min(N, M - N) / M`. On average a "
            "variate takes at most 1.5 trials, of two uniforms each.",
            Rule(
                f"mean counts >= {LEAST_MEAN_FOR_HAT}",
                lambda *urn: _least_mean(*urn) >= LEAST_MEAN_FOR_HAT,
            ),
            source=HORMANN,
        ),
    }


hypergeom = hypergeom_gen._export("hypergeom")
