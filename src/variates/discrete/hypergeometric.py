"""Drawing from an urn without replacement."""

import numpy as np

from .._bridge.kinds import Discrete
from .._checks.arrays import Integer, Real
from .._core import Kernel
from .._methods.declaration import Method
from .._methods.rules import Rule
from .tables import HORMANN, LEAST_MEAN_FOR_HAT, MOST_VARIANCE

hypergeometrics = Kernel("hypergeom_auto")


def _least_mean(M: Integer, n: Integer, N: Integer) -> Real:
    """The least expected count among the items marked or not, and drawn or not."""
    return np.minimum(n, M - n) * 1.0 * np.minimum(N, M - N) / M


class hypergeom_gen(Discrete):
    """The marked items among ``N`` drawn from ``M``, of which ``n`` are marked.

    As `scipy.stats.hypergeom`, and exact for every int64 urn. An item is marked or not, and drawn
    or not. The *mean counts* below are the expected numbers of these four kinds.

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
            "``inversion`` for scalar shapes with a variance up to 1024. Otherwise "
            "``transformed-rejection``, or where that does not apply, a search by the pmf's "
            "recursion. The time for each variate does not grow with the urn.",
        ),
        "inversion": Method(
            Kernel("hypergeom_inversion").prepare,
            "By a table of the cdf around the mean, whose set-up grows with the standard "
            "deviation. One uniform each.",
            Rule("a least mean count up to 2e9", lambda *urn: _least_mean(*urn) <= MOST_VARIANCE),
        ),
        "transformed-rejection": Method(
            Kernel("hypergeom_transformed_rejection").prepare,
            "Rejection under the hat of Hörmann's BTRS. At most 1.5 trials each.",
            Rule(
                f"mean counts >= {LEAST_MEAN_FOR_HAT}",
                lambda *urn: _least_mean(*urn) >= LEAST_MEAN_FOR_HAT,
            ),
            source=HORMANN,
        ),
    }


hypergeom = hypergeom_gen._export("hypergeom")
