"""Drawing from an urn without replacement."""

from typing import Any

import numpy as np

from .._bridge import scipy_private
from .._bridge.univariate import Discrete
from .._core import Kernel
from .._methods.declaration import Method, Rule
from .tables import LEAST_MEAN_FOR_HAT, MOST_VARIANCE

hypergeometrics = Kernel("hypergeom_auto")


def _least_mean(M: Any, n: Any, N: Any) -> Any:
    """The least expected count among the items marked or not, and drawn or not."""
    return np.minimum(n, M - n) * 1.0 * np.minimum(N, M - N) / M


class hypergeom_gen(Discrete, scipy_private.hypergeom_gen):
    """The marked items among ``N`` drawn from ``M``, of which ``n`` are marked.

    As `scipy.stats.hypergeom`, and exact for every int64 urn.

    Notes
    -----
    ``auto`` (default)
        ``inversion`` for scalar shapes with a variance up to 1024. Otherwise
        ``transformed-rejection``, or where that does not apply a search by the pmf's recursion.
        The time for each variate does not grow with the urn.
    ``inversion``
        By a table of the cdf around the mean, whose set-up grows with the deviation. Each of the
        four counts (marked or not, drawn or not) has a mean: the least must be under 2 × 10⁹.
    ``transformed-rejection``
        Under the hat of Hörmann's BTRS, if that least mean is 16 or more. At most 1.5 trials each.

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
    _methods = {
        "auto": Method(hypergeometrics),
        "inversion": Method(
            Kernel("hypergeom_inversion"),
            Rule("a least mean count up to 2e9", lambda *urn: _least_mean(*urn) <= MOST_VARIANCE),
        ),
        "transformed-rejection": Method(
            Kernel("hypergeom_transformed_rejection"),
            Rule(
                f"mean counts >= {LEAST_MEAN_FOR_HAT}",
                lambda *urn: _least_mean(*urn) >= LEAST_MEAN_FOR_HAT,
            ),
        ),
    }


hypergeom = hypergeom_gen._export("hypergeom")
