"""The Poisson distribution."""

from math import inf

from .._bridge.kinds import Discrete
from .._bridge.originals import original
from .._core import Kernel
from .._methods.declaration import Method
from .._methods.rules import Rule
from .tables import HORMANN, LEAST_MEAN_FOR_HAT, cauchy_envelope, search_description, search_steps


class poisson_gen(Discrete):
    """The Poisson distribution of mean ``mu``, as `scipy.stats.poisson`. Exact up to 9.2 × 10¹⁸.

    Examples
    --------
    >>> vs.poisson.rvs(4, size=3, random_state=1)
    array([3, 5, 0])
    """

    _domain = (
        Rule("0 <= mu < inf", lambda mu: (mu >= 0) & (mu < inf)),
        Rule("mu <= 9.2e18, so that counts fit in int64", lambda mu: mu <= 9.2e18, OverflowError),
    )
    _regimes = [20, 0.01, 4, 15.9, 16, 100, 1024, 1024.5, 1e5]
    _methods = {
        "auto": Method(
            Kernel("poisson_auto").prepare,
            "``inversion`` for a scalar ``mu`` up to 1024. Otherwise ``transformed-rejection``, or "
            "under 16, a search by the pmf's recursion. The time for each variate is bounded.",
        ),
        "inversion": Method(
            Kernel("poisson_inversion").prepare,
            "By a table of the cdf around the mean, whose set-up grows with √mu. One uniform each.",
            Rule("mu <= 1e10", lambda mu: mu <= 1e10),
        ),
        "transformed-rejection": Method(
            Kernel("poisson_transformed_rejection").prepare,
            "Hörmann's BTRS for the binomial, in its limit for small p. At most 1.4 trials each.",
            Rule(f"mu >= {LEAST_MEAN_FOR_HAT}", lambda mu: mu >= LEAST_MEAN_FOR_HAT),
            source=HORMANN,
        ),
        "cauchy-rejection": Method(
            Kernel("poisson_cauchy_rejection").prepare,
            "The pmf, as a step density, under a Cauchy curve. From 2.7 to 5 trials each.",
            region=lambda mu: cauchy_envelope(
                mu, mu, lambda: float(original("poisson").pmf(mu // 1, mu))
            ),
        ),
        "process": Method(
            Kernel("poisson_process").prepare,
            "Count arrivals, with gaps of −ln U between them, up to the time ``mu``. It takes mu + "
            "1 uniforms each.",
            steps=lambda mu: mu + 1,
        ),
        "search": Method(
            Kernel("poisson_search").prepare,
            search_description(r"P(k + 1) = P(k) \, \mu / (k + 1)"),
            Rule("mu <= 1e10", lambda mu: mu <= 1e10),
            steps=lambda mu: search_steps(mu, mu),
        ),
    }


poisson = poisson_gen._export("poisson")
