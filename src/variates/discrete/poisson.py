"""The Poisson distribution."""

from math import inf

from .._bridge import scipy_private
from .._bridge.univariate import Discrete
from .._core import Kernel
from .._methods.declaration import Method, Rule
from .tables import LEAST_MEAN_FOR_HAT


class poisson_gen(Discrete, scipy_private.poisson_gen):
    """The Poisson distribution of mean ``mu``, as `scipy.stats.poisson`. Exact up to 9.2 × 10¹⁸.

    Notes
    -----
    ``auto`` (default)
        ``inversion`` for a scalar mu up to 1024. Otherwise ``transformed-rejection``, or under 16
        a search by the pmf's recursion. The time for each variate is bounded.
    ``inversion``
        By a table of the cdf around the mean, whose set-up grows with √mu, for mu ≤ 10¹⁰.
        One uniform each.
    ``transformed-rejection``
        Hörmann's BTRS in its limit for small p, for mu ≥ 16. At most 1.4 trials each.
    ``cauchy-rejection``
        The pmf as a step density under a Cauchy curve. From 2.7 to 5 trials each.
    ``process``
        Counts arrivals −ln U until their sum passes mu. It takes mu + 1 uniforms each.

    Examples
    --------
    >>> vs.poisson.rvs(4, size=3, random_state=1)
    array([3, 5, 0])
    """

    _domain = (
        Rule("0 <= mu < inf", lambda mu: (mu >= 0) & (mu < inf)),
        Rule("mu <= 9.2e18, so that counts fit in int64", lambda mu: mu <= 9.2e18, OverflowError),
    )
    _methods = {
        "auto": Method(Kernel("poisson_auto")),
        "inversion": Method(
            Kernel("poisson_inversion"),
            Rule("mu <= 1e10", lambda mu: mu <= 1e10),
        ),
        "transformed-rejection": Method(
            Kernel("poisson_transformed_rejection"),
            Rule(f"mu >= {LEAST_MEAN_FOR_HAT}", lambda mu: mu >= LEAST_MEAN_FOR_HAT),
        ),
        "cauchy-rejection": Method(Kernel("poisson_cauchy_rejection")),
        "process": Method(Kernel("poisson_process"), steps=lambda mu: mu + 1),
    }


poisson = poisson_gen._export("poisson")
